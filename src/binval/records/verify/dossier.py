"""Verifying a dossier in PDF."""

import difflib
from collections.abc import Iterator
from itertools import zip_longest
from pathlib import Path

from binval.dossier.report import RESULTS_ATTACHMENT, STUDY_ATTACHMENT, dossier_pdf, making_of
from binval.dossier.templating.templates import Templates
from binval.errors import BinvalError, Problem
from binval.records.verdicts import Finding, Verdict
from binval.records.verify.pdf_file import PdfFile
from binval.records.verify.recomputing import Recomputed, recompute

_ATTACHED = (STUDY_ATTACHMENT, RESULTS_ATTACHMENT)


def verify_dossier(path: Path, house_style: Templates) -> Verdict:
    try:
        pdf = PdfFile(path.read_bytes(), path)
    except OSError as error:
        message = f"cannot be read ({error.strerror}); give a dossier in PDF, or an archive"
        raise BinvalError(Problem(message, str(path))) from error
    verdict = Verdict()
    files = _attached_files(pdf, verdict)
    recomputed = files and recompute(files[0], files[1], path, verdict)
    if not recomputed:
        verdict.remarks.append("The pages were not compared, as the results were not confirmed.")
        return verdict
    study = recomputed.analysis.study
    verdict.remarks[:0] = [
        f"Study {study.id}, revision {study.revision}, SHA-256 {study.sha256}.",
        "The attached results follow from the attached study.",
    ]
    _check_pages(pdf, recomputed, house_style, verdict)
    return verdict


def _attached_files(pdf: PdfFile, verdict: Verdict) -> list[bytes] | None:
    """The study and the results, if both are whole."""
    attached = pdf.attachments()
    names = [name for name, _, _ in attached]
    if not set(_ATTACHED) <= set(names) and not pdf.info("BinvalTemplates"):
        raise BinvalError(
            Problem(
                f"is not a dossier of binval's: {' and '.join(_ATTACHED)} are not attached. "
                "Printing to PDF drops them; verify the original file",
                str(pdf.path),
            )
        )
    whole = {}
    for name, data, fits in attached:
        if name not in _ATTACHED or names.count(name) > 1:
            message = f"the attachment {name} is one more than binval made"
            verdict.findings.append(Finding("unexpected", pdf.path, message))
        elif fits:
            whole[name] = data
        else:
            message = f"the attachment {name} does not fit its checksum"
            verdict.findings.append(Finding("changed", pdf.path, message))
    for name in (name for name in _ATTACHED if name not in names):
        verdict.findings.append(Finding("missing", pdf.path, f"{name} is no longer attached"))
    return [whole[name] for name in _ATTACHED] if len(whole) == len(_ATTACHED) else None


def _check_pages(pdf: PdfFile, stored: Recomputed, style: Templates, verdict: Verdict) -> None:
    if pdf.info("BinvalTemplates") == Templates().digest:
        style = Templates()
    try:
        _require_same_making(pdf, stored, style)
        again = PdfFile(dossier_pdf(stored.analysis, style), pdf.path)
    except BinvalError as obstacle:
        verdict.remarks.append(f"The pages were not compared: {obstacle}.")
        return
    if again.data == pdf.data:
        verdict.remarks.append("The dossier was made again, and is the same byte for byte.")
    elif differences := tuple(_page_differences(pdf, again)):
        message = "the text is not that of the dossier made again from the attached study"
        verdict.findings.append(Finding("pages differ", pdf.path, message, differences))
    else:
        verdict.remarks.append(
            "The dossier was made again, and the pages have the same text. The bytes differ, "
            "which signing or saving again would explain, but so would a change to drawings, "
            "images or fonts: those were not compared."
        )
        if pages := ", ".join(map(str, pdf.annotated_pages())):
            verdict.remarks.append(f"Comments, stamps or signatures lie over these pages: {pages}.")


def _require_same_making(pdf: PdfFile, stored: Recomputed, style: Templates) -> None:
    making, software = making_of(style), vars(stored.analysis.software)
    then = [f"{name}-{stored.stored_software[name]}" for name in software]
    now = [f"{name}-{version}" for name, version in software.items()]
    if not pdf.info("BinvalRenderer"):
        raise BinvalError("the file no longer says what it was made with")
    then += pdf.info("BinvalRenderer").split()
    now += making["BinvalRenderer"].split()
    if then != now:
        raise BinvalError(
            f"it was made with {', '.join(v for v in then if v not in now) or 'other software'}, "
            f"and this is {', '.join(v for v in now if v not in then) or 'not the same'}"
        )
    if pdf.info("BinvalTemplates") != making["BinvalTemplates"]:
        these = f"those in {style.folder}" if style.folder else "the built-in ones"
        raise BinvalError(
            f"it was made with other templates than {these}; give its house style with --templates"
        )


def _page_differences(found: PdfFile, expected: PdfFile) -> Iterator[str]:
    pages, expected_pages = found.page_lines(), expected.page_lines()
    if len(pages) != len(expected_pages):
        yield f"it has {len(pages)} pages, and should have {len(expected_pages)}"
    pairs: Iterator[tuple[list[str], list[str]]] = zip_longest(pages, expected_pages, fillvalue=[])
    for number, (lines, right) in enumerate(pairs, start=1):
        if " ".join(lines).split() == " ".join(right).split():
            continue
        for change, a, b, c, d in difflib.SequenceMatcher(None, lines, right).get_opcodes():
            if change != "equal":
                has, wants = (" ".join(part)[:200] for part in (lines[a:b], right[c:d]))
                yield f"page {number} reads “{has}”, and should read “{wants}”"
