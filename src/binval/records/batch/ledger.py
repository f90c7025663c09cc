"""A batch's own record of what it wrote, kept in a hidden folder beside the dossiers."""

import json
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from binval.files import write_whole
from binval.records.digests import sha256


@dataclass(frozen=True, kw_only=True)
class LedgerEntry:
    """Files that the batch wrote. It is stored before they are, so a kill orphans none."""

    key: str = ""  # a digest of all that they were made from
    digests: dict[str, str] = field(default_factory=dict)  # by suffix
    source: str = ""  # the study's path, seen from the output folder
    id: str = ""
    study_sha256: str = ""
    abstract: dict[str, Any] = field(default_factory=dict)
    set_aside: bool = False


def key_of(*ingredients: object) -> str:
    return sha256(json.dumps(ingredients, default=str).encode())


def write_entry(path: Path, entry: LedgerEntry) -> None:
    # The index takes its numbers from here, so damage must not pass unseen.
    text = json.dumps(asdict(entry)).encode()
    write_whole(path, sha256(text).encode() + b"\n" + text)


def read_entry(path: Path) -> LedgerEntry:
    """A damaged entry reads as an empty one, which matches no study and no file."""
    try:
        digest, _, text = path.read_bytes().partition(b"\n")
        return LedgerEntry(**json.loads(text)) if digest == sha256(text).encode() else LedgerEntry()
    except (OSError, TypeError):
        return LedgerEntry()
