"""Verifying an archive."""

from collections.abc import Iterator
from pathlib import Path

from binval.errors import BinvalError
from binval.records.archive import bags, layout
from binval.records.archive.layout import Revision
from binval.records.archive.litter import is_litter
from binval.records.digests import sha256, sha256_of_file
from binval.records.verdicts import Finding, Verdict
from binval.records.verify.pages import check_pages
from binval.records.verify.pdf_file import PdfFile
from binval.records.verify.recomputing import Recomputed, recompute
from binval.records.verify.saved_list import check_against, read_saved_list

_MOST_LITTER = 10


def verify_archive(archive: Path, saved_list: Path | None = None) -> Verdict:
    layout.require_archive(archive)
    saved = saved_list and read_saved_list(saved_list)
    studies = {id: layout.revisions_of(archive, id) for id in layout.ids_in(archive)}
    verdict = Verdict(list(_outside_the_bags(archive, studies)))
    total = confirmed = fitting = 0
    for revisions in studies.values():
        for index, revision in enumerate(revisions):
            damage = bags.damage_in(revision.bag)
            verdict.findings += damage
            damaged = {finding.path for finding in damage}
            if revision.bag / bags.INFO not in damaged:
                verdict.findings += _in_the_chain(revision, revisions[:index])
            total += 1
            recomputed = _check_results(revision, damaged, verdict)
            confirmed += recomputed is not None
            fitting += _check_dossier(revision, recomputed, damaged, verdict)
    verdict.remarks = [
        f"Studies: {len(studies)}. Revisions: {total}. "
        f"Revisions whose results were recomputed and agree: {confirmed}. "
        f"Dossiers whose pages match their digests: {fitting}.",
        *dict.fromkeys(verdict.remarks),
    ]
    if litter := [path.relative_to(archive).as_posix() for path in _litter_in(archive)]:
        more = f" and {len(litter) - _MOST_LITTER} more" if litter[_MOST_LITTER:] else ""
        names = ", ".join(litter[:_MOST_LITTER]) + more
        verdict.remarks.append(f"Files for git or a file manager, and of no record: {names}.")
    if saved:
        check_against(saved, archive, [r for rs in studies.values() for r in rs], verdict)
    else:
        verdict.remarks.append(
            "A study or a latest revision that was removed shows only with --against and a list "
            "saved earlier."
        )
    return verdict


def _litter_in(folder: Path) -> Iterator[Path]:
    for path in layout.paths_in(folder):
        if not is_litter(path):
            if not path.is_symlink() and path.name != layout.WORK:
                yield from _litter_in(path)
        elif path.name != layout.GIT_RULES or sha256_of_file(path) != sha256(layout.GIT_RULES_TEXT):
            yield path


def _outside_the_bags(archive: Path, studies: dict[str, list[Revision]]) -> Iterator[Finding]:
    marker, folder = archive / layout.MARKER, archive / layout.STUDIES
    if not studies:
        yield Finding("missing", folder, "the archive holds no study")
    if sha256_of_file(marker) is None:
        if studies:
            yield Finding("missing", marker, "every archive has this file")
    # No digest covers the marker, so its line endings do not matter.
    elif not bags.fits_but_for_line_endings(marker, sha256(layout.MARKER_TEXT)):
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
    if previous and not bags.has_digest(previous, info.get(bags.PREVIOUS_DIGEST)):
        message = f"revision {named} is no longer what it was when this one was added"
        yield Finding("broken chain", bag, message)


def _possibly_missing(revision: Revision, named: str, earlier: list[Revision]) -> Iterator[Finding]:
    """A lost revision takes with it the word on which came before it."""
    numbers = range(
        earlier[-1].number + 1 if earlier else 1, int(named) if named.isdecimal() else 0
    )
    for number in numbers[-100:]:
        message = f"unless it was never added, which only the missing revision {named} could show"
        yield Finding("missing revision", revision.bag.parent / str(number), message)


def _check_results(revision: Revision, damaged: set[Path], verdict: Verdict) -> Recomputed | None:
    """Damaged files have been named, and are left alone."""
    study, results = revision.bag / layout.STUDY, revision.bag / layout.RESULTS
    if damaged & {study, results}:
        return None
    recomputed = recompute(study.read_bytes(), results.read_bytes(), results, verdict)
    if recomputed is None:
        return None
    found = recomputed.analysis.study
    if (found.id, found.revision) != (revision.id, revision.number):
        message = f"it is revision {found.revision} of '{found.id}'"
        verdict.findings.append(Finding("inconsistent", study, message))
    agent, named = bags.info_of(revision).get(bags.AGENT), recomputed.stored_software["binval"]
    if revision.bag / bags.INFO not in damaged and agent != f"binval {named}":
        message = f"they name binval {named}, but the bag was made by {agent or 'no named program'}"
        verdict.findings.append(Finding("inconsistent", results, message))
    return recomputed


def _check_dossier(
    revision: Revision, stored: Recomputed | None, damaged: set[Path], verdict: Verdict
) -> bool:
    """Whether its pages match their digests."""
    *beside, dossier = (revision.bag / name for name in layout.PAYLOAD)
    if dossier in damaged:
        return False
    try:
        pdf = PdfFile(dossier.read_bytes(), dossier)
        attached = sorted((name, data) for name, data, _ in pdf.attachments())
        if damaged.isdisjoint(beside) and attached != sorted(
            (path.name, path.read_bytes()) for path in beside
        ):
            message = "the study and results attached to it are not those beside it"
            verdict.findings.append(Finding("inconsistent", dossier, message))
        return check_pages(pdf, stored, verdict)
    except BinvalError as error:
        verdict.findings.append(Finding("changed", dossier, f"it {error.problems[0].message}"))
        return False
