"""Verifying an archive."""

from collections.abc import Iterator
from pathlib import Path

from binval.errors import BinvalError
from binval.records.archive import bags, layout
from binval.records.archive.layout import Revision
from binval.records.digests import sha256, sha256_of_file
from binval.records.verdicts import Finding, Verdict
from binval.records.verify.pdf_file import PdfFile
from binval.records.verify.recomputing import recompute


def verify_archive(archive: Path) -> Verdict:
    layout.require_archive(archive)
    studies = {id: layout.revisions_of(archive, id) for id in layout.ids_in(archive)}
    verdict = Verdict(list(_outside_the_bags(archive, studies)))
    total = confirmed = 0
    for revisions in studies.values():
        for index, revision in enumerate(revisions):
            damage = bags.damage_in(revision.bag)
            verdict.findings += damage
            damaged = {finding.path for finding in damage}
            if revision.bag / bags.INFO not in damaged:
                verdict.findings += _in_the_chain(revision, revisions[:index])
            total += 1
            confirmed += _check_contents(revision, damaged, verdict)
    verdict.remarks = [
        f"Studies: {len(studies)}. Revisions: {total}. "
        f"Revisions whose results were recomputed and agree: {confirmed}.",
        *dict.fromkeys(verdict.remarks),
        "The dossiers' pages were not compared; for that, verify a dossier.pdf itself.",
    ]
    return verdict


def _outside_the_bags(archive: Path, studies: dict[str, list[Revision]]) -> Iterator[Finding]:
    marker, folder = archive / layout.MARKER, archive / layout.STUDIES
    if (digest := sha256_of_file(marker)) is None:
        if studies:
            yield Finding("missing", marker, "every archive has this file")
    elif digest != sha256(layout.MARKER_TEXT):
        yield Finding("changed", marker, "it is not as it was written")
    expected = {marker, archive / layout.WORK, *([folder] if folder.is_dir() else [])}
    yield from bags.unexpected_in(archive, expected)
    yield from bags.unexpected_in(folder, {folder / id for id in studies})
    for id, revisions in studies.items():
        yield from bags.unexpected_in(folder / id, {revision.bag for revision in revisions})
        if not revisions:
            yield Finding("missing revision", folder / id, "the study's folder holds none")


def _in_the_chain(revision: Revision, earlier: list[Revision]) -> Iterator[Finding]:
    info, bag = bags.info_of(revision), revision.bag
    stated = (info.get(bags.ID), info.get(bags.REVISION))
    if stated != (revision.id, str(revision.number)):
        yield Finding("inconsistent", bag, f"it was added as revision {stated[1]} of '{stated[0]}'")
        return
    named = info.get(bags.PREVIOUS)
    previous = next((other for other in earlier if str(other.number) == named), None)
    if named and previous is None:
        message = f"revision {revision.number} names it as the one before"
        yield Finding("missing revision", bag.parent / named, message)
        yield from _possibly_missing(revision, named, earlier)
    elif earlier and previous != earlier[-1]:
        message = f"revision {earlier[-1].number} was not there when this one was added"
        yield Finding("broken chain", bag, message)
    if previous and bags.digest_of(previous) != info.get(bags.PREVIOUS_DIGEST):
        message = f"revision {named} is no longer what it was when this one was added"
        yield Finding("broken chain", bag, message)


def _possibly_missing(revision: Revision, named: str, earlier: list[Revision]) -> Iterator[Finding]:
    """A lost revision takes with it the word on which came before it."""
    numbers = range(
        earlier[-1].number + 1 if earlier else 1, int(named) if named.isdecimal() else 0
    )
    for number in numbers[-100:]:
        message = f"unless it was never added, which only the missing revision {named} could tell"
        yield Finding("missing revision", revision.bag.parent / str(number), message)


def _check_contents(revision: Revision, damaged: set[Path], verdict: Verdict) -> bool:
    """Whether the results were confirmed. Damaged files have been named, and are left alone."""
    study, results, dossier = (revision.bag / name for name in layout.PAYLOAD)
    if damaged & {study, results}:
        return False
    files = {path.name: path.read_bytes() for path in (study, results)}
    if dossier not in damaged and _attachments(dossier) != files:
        message = "the study and results attached to it are not those beside it"
        verdict.findings.append(Finding("inconsistent", dossier, message))
    recomputed = recompute(files[study.name], files[results.name], results, verdict)
    if recomputed is None:
        return False
    found = recomputed.analysis.study
    if (found.id, found.revision) != (revision.id, revision.number):
        message = f"it is revision {found.revision} of '{found.id}'"
        verdict.findings.append(Finding("inconsistent", study, message))
    return True


def _attachments(dossier: Path) -> dict[str, bytes]:
    try:
        attached = PdfFile(dossier.read_bytes(), dossier).attachments()
    except BinvalError:
        return {}
    return {name: data for name, data, _ in attached}
