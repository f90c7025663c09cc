"""Listing an archive, and taking copies out of it."""

import difflib
import json
from dataclasses import dataclass
from pathlib import Path

from binval.errors import BinvalError, Problem
from binval.files import refuse_existing, write_whole
from binval.records.archive import bags, layout
from binval.records.archive.layout import Revision
from binval.records.digests import sha256_of_file


@dataclass(frozen=True, kw_only=True)
class Listed:
    """Field names are the keys of `archive list --json`. None is what damage has hidden."""

    id: str
    revision: int
    title: str | None
    added: str | None
    sha256: str | None  # of the study file
    digest: str | None
    path: str  # of the bag, within the archive


def listing(archive: Path) -> list[Listed]:
    layout.require_archive(archive)
    return [
        Listed(
            id=id,
            revision=revision.number,
            title=title_of(revision),
            added=bags.info_of(revision).get(bags.ADDED),
            sha256=sha256_of_file(revision.bag / layout.STUDY),
            digest=bags.digest_of(revision),
            path=revision.bag.relative_to(archive).as_posix(),
        )
        for id in layout.ids_in(archive)
        for revision in layout.revisions_of(archive, id)
    ]


def find(archive: Path, id: str, number: int | None) -> Revision:
    """The revision of that number, or the latest."""
    layout.require_archive(archive)
    ids = layout.ids_in(archive)
    revisions = layout.revisions_of(archive, id) if id in ids else []
    if not revisions:
        known = {other.casefold(): other for other in ids if other != id}
        near = difflib.get_close_matches(id.casefold(), known, 1)
        remedy = f"did you mean '{known[near[0]]}'?" if near else "`binval archive list` names them"
        raise BinvalError(Problem(f"has no study '{id}'; {remedy}", str(archive)))
    for revision in reversed(revisions):
        if number in (None, revision.number):
            return revision
    numbers = ", ".join(str(revision.number) for revision in revisions)
    raise BinvalError(
        Problem(f"has no revision {number} of '{id}'; it has {numbers}", str(archive))
    )


def copy_out(revision: Revision, folder: Path, *, overwrite: bool) -> list[Path]:
    """The copies are named by the id, since a study that states none takes it from its file."""
    require_whole(revision)
    copies = {folder / (revision.id + Path(name).suffix): name for name in layout.PAYLOAD}
    if not overwrite:
        for path in copies:
            refuse_existing(path)
    for path, name in copies.items():
        write_whole(path, (revision.bag / name).read_bytes())
    return list(copies)


def require_whole(revision: Revision) -> None:
    """Stray files are let pass here: they do not touch the record's own files."""
    if damage := [found for found in bags.damage_in(revision.bag) if found.kind != "unexpected"]:
        remedy = Problem("is damaged; restore it from a backup", str(revision.bag))
        raise BinvalError(*map(str, damage), remedy)


def title_of(revision: Revision) -> str | None:
    try:
        return str(json.loads((revision.bag / layout.RESULTS).read_bytes())["study"]["title"])
    except (OSError, ValueError, LookupError, TypeError, RecursionError):
        return None
