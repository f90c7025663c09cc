"""Where things are in an archive. Stored archives depend on all of it, so it never changes."""

import os
import re
from dataclasses import dataclass
from pathlib import Path

from binval.errors import BinvalError, Problem
from binval.protected import ARCHIVE_MARKER, enclosing_archive
from binval.records.archive.litter import is_litter
from binval.records.digests import sha256, sha256_of_file

MARKER, STUDIES = ARCHIVE_MARKER, "studies"
WORK = ".binval-work"  # the lock, and a revision while it is being added
STUDY, RESULTS, DOSSIER = PAYLOAD = ("data/study.yaml", "data/results.json", "data/dossier.pdf")

MARKER_TEXT = b"""binval archive, format 1

This folder keeps the records of collaborative studies of yes/no test methods.
It can be read without binval. Change nothing in it by hand.

Each folder studies/ID/REVISION is a BagIt bag (RFC 8493):

  data/study.yaml          the study, exactly as it was given
  data/results.json        the results at full precision
  data/dossier.pdf         the dossier
  manifest-sha256.txt      the SHA-256 of those three files
  bag-info.txt             the id, the revision, and the digest of the revision before
  tagmanifest-sha256.txt   the SHA-256 of the other .txt files

The digest of a revision is the SHA-256 of its tagmanifest-sha256.txt.
To check a bag, run this in its folder:

  sha256sum -c manifest-sha256.txt tagmanifest-sha256.txt

The folder .binval-work is no part of the record.
"""
GIT_RULES = ".gitattributes"
GIT_RULES_TEXT = b"# These files have checksums, so git must not convert line endings.\n* -text\n"
_FORMAT = re.compile(rb"binval archive, format (\d{1,9})\s")
_REVISION = re.compile(r"0|[1-9][0-9]*")


@dataclass(frozen=True)
class Revision:
    id: str
    number: int
    bag: Path


def is_archive(folder: Path) -> bool:
    """Also one that has lost its marker, or whose first addition was cut short."""
    return (
        (folder / MARKER).exists()
        or (folder / WORK).is_dir()
        or any(folder.glob(f"{STUDIES}/*/*/{STUDY}"))
    )


def is_occupied(place: Path) -> bool:
    """Whether it is a file, or a folder with something in it that someone put there."""
    if not place.is_dir():
        return place.exists()
    return not all(map(is_litter, place.glob("[!.]*")))


def first_files(archive: Path) -> dict[str, bytes]:
    """Those that a new archive lacks, the marker last. A user's own rules for git are kept."""
    own = archive / GIT_RULES
    is_users = os.path.lexists(own) and sha256_of_file(own) != sha256(GIT_RULES_TEXT)
    files = {f"{STUDIES}/{GIT_RULES}" if is_users else GIT_RULES: GIT_RULES_TEXT}
    files[MARKER] = MARKER_TEXT
    return {name: data for name, data in files.items() if not os.path.lexists(archive / name)}


def require_archive(folder: Path) -> None:
    if not is_archive(folder):
        around = enclosing_archive(folder)
        remedy = f"give the whole of {around}" if around else "`binval archive add` starts one"
        raise BinvalError(Problem(f"is not an archive; {remedy}", str(folder)))
    marker = folder / MARKER
    stated = _FORMAT.match(marker.read_bytes()) if marker.is_file() else None
    if stated and int(stated[1]) > 1:
        message = f"is an archive of format {int(stated[1])}; upgrade binval to open it"
        raise BinvalError(Problem(message, str(folder)))


def ids_in(archive: Path) -> list[str]:
    folders = (path for path in paths_in(archive / STUDIES) if not path.name.startswith("."))
    return sorted(
        (p.name for p in folders if _is_real_folder(p) and not is_litter(p)), key=str.casefold
    )


def revisions_of(archive: Path, id: str) -> list[Revision]:
    """From the earliest to the latest."""
    bags = paths_in(archive / STUDIES / id)
    found = [bag for bag in bags if _REVISION.fullmatch(bag.name) and _is_real_folder(bag)]
    return sorted((Revision(id, int(bag.name), bag) for bag in found), key=lambda r: r.number)


def paths_in(folder: Path) -> list[Path]:
    """Unlike glob, this does not take a folder that cannot be read for an empty one."""
    # By name, as Windows would sort paths without regard to case.
    return sorted(folder.iterdir(), key=lambda path: path.name) if folder.is_dir() else []


def _is_real_folder(path: Path) -> bool:
    return path.is_dir() and not path.is_symlink()
