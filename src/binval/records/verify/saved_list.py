"""Checking an archive against a list that `archive list --json` gave earlier."""

import json
from pathlib import Path
from typing import Any

from binval.errors import BinvalError, Problem
from binval.files import reading
from binval.records.archive import bags, layout
from binval.records.archive.layout import Revision
from binval.records.digests import sha256_of_file
from binval.records.verdicts import Finding, Verdict


def read_saved_list(path: Path) -> list[dict[str, Any]]:
    with reading(path):
        data = path.read_bytes()
    try:
        saved = json.loads(data)  # from bytes it takes UTF-16 too, which PowerShell writes
    except (ValueError, RecursionError):
        saved = None
    if not isinstance(saved, list) or not all(map(_is_listed, saved)):
        message = "is not a list of revisions; give the output of `binval archive list --json`"
        raise BinvalError(Problem(message, str(path)))
    if not saved:
        raise BinvalError(Problem("lists no revision, so it can show nothing", str(path)))
    return saved


def _is_listed(entry: Any) -> bool:
    return (
        isinstance(entry, dict)
        and isinstance(entry.get("id"), str)
        and type(entry.get("revision")) is int
        and isinstance(entry.get("digest", 0), str | None)
    )


def check_against(
    saved: list[dict[str, Any]], archive: Path, revisions: list[Revision], verdict: Verdict
) -> None:
    """A digest stands for a bag's files only if they fit it, so this follows the other checks."""
    present = {(revision.id, revision.number): revision for revision in revisions}
    listed = {(entry["id"], entry["revision"]) for entry in saved}
    for entry in saved:
        bag = Path(f"{archive}/{layout.STUDIES}/{entry['id']}/{entry['revision']}")  # only to name
        revision = present.get((entry["id"], entry["revision"]))
        if revision is None:
            verdict.findings.append(Finding("missing revision", bag, "the saved list has it"))
        elif entry["digest"] is None:
            message = "the saved list has no digest for it, as it was damaged then"
            verdict.findings.append(Finding("inconsistent", bag, message))
        elif not bags.has_digest(revision, entry["digest"]):
            message = "its digest is not the one in the saved list"
            verdict.findings.append(Finding("changed", bag, message))
        elif not bags.damage_in(revision.bag) and entry.get("sha256") not in (
            None,
            sha256_of_file(revision.bag / layout.STUDY),
        ):
            message = "its study's SHA-256 is not the one in the saved list"
            verdict.findings.append(Finding("changed", bag, message))
    verdict.remarks.append(
        f"Revisions in the saved list: {len(listed)}. "
        f"Revisions that it does not have: {len(present.keys() - listed)}."
    )
