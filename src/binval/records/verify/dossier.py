"""Verifying a dossier in PDF."""

import difflib
from collections.abc import Iterator
from dataclasses import replace
from itertools import zip_longest
from pathlib import Path

from binval.dossier.report import (
    LANGUAGE_KEY,
    PANGO_KEY,
    RESULTS_ATTACHMENT,
    STUDY_ATTACHMENT,
    dossier_pdf,
    making_of,
)
from binval.dossier.templating.templates import Templates
from binval.dossier.writers.page_digests import digests_in
from binval.errors import BinvalError, Problem
from binval.records.verdicts import Finding, Verdict
from binval.records.verify.pages import check_pages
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
        check_pages(pdf, None, verdict)
        return verdict
    study, version = recomputed.analysis.study, recomputed.stored_software["binval"]
    is_earlier = verdict.corrections or not recomputed.has_page_digests
    verdict.remarks[:0] = [
        f"Study {study.id}, revision {study.revision}, SHA-256 {study.sha256}.",
        "The attached results follow from the attached study."
        + (f" They were recomputed by the rules of binval {version}." if is_earlier else ""),
    ]
    if check_pages(pdf, recomputed, verdict):
        verdict.remarks.append("Every page matches the digest stored with it.")
    if recomputed.has_page_digests:
        _make_again(pdf, recomputed, house_style, verdict)
    return verdict


def _attached_files(pdf: PdfFile, verdict: Verdict) -> list[bytes] | None:
    """The study and the results, if both are whole."""
    attached = pdf.attachments()
    names = [name for name, _, _ in attached]
    if not set(_ATTACHED) <= set(names) and "BinvalTemplates" not in pdf.info():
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
            message = f"the attachment {name} does not match its checksum"
            verdict.findings.append(Finding("changed", pdf.path, message))
    for name in (name for name in _ATTACHED if name not in names):
        verdict.findings.append(Finding("missing", pdf.path, f"{name} is no longer attached"))
    return [whole[name] for name in _ATTACHED] if len(whole) == len(_ATTACHED) else None


def _make_again(pdf: PdfFile, stored: Recomputed, style: Templates, verdict: Verdict) -> None:
    """Digests can be renewed along with the pages, which only this would show."""
    if pdf.info().get("BinvalTemplates") == Templates().digest:
        style = Templates()
    style = replace(style, language=pdf.info().get(LANGUAGE_KEY))
    try:
        _require_same_making(pdf, stored, style)
        again = PdfFile(dossier_pdf(stored.analysis, style), pdf.path)
    except BinvalError as obstacle:
        verdict.remarks.append(f"The dossier was not made again: {obstacle}.")
        return
    if again.data == pdf.data:
        verdict.remarks.append("The dossier was made again, and is the same byte for byte.")
    elif digests_in(again.info())[1:] == pdf.page_digests():
        verdict.remarks.append(
            "The dossier was made again, and the pages have the same text and drawings. The bytes "
            "differ, as after signing or saving again."
        )
    else:
        _name_differences(pdf, again, verdict)


def _name_differences(pdf: PdfFile, again: PdfFile, verdict: Verdict) -> None:
    differences = tuple(_page_differences(pdf, again))
    then, now = pdf.info().get(PANGO_KEY), again.info()[PANGO_KEY]
    if then not in (None, now) and not verdict.findings:
        # Each Pango spaces letters in its own way, and has its own edition of the rules for breaks.
        message = f"it was made with Pango {then}, and made again with {now}. " + (
            "The text differs as below; see whether lines only break elsewhere"
            if differences
            else "The text is the same, and the drawings cannot be compared"
        )
        verdict.cautions.append(Finding("other Pango", pdf.path, message, differences))
    elif differences:
        message = "the text is not that of the dossier made again from the attached study"
        verdict.findings.append(Finding("pages differ", pdf.path, message, differences))
    elif not verdict.findings:
        _compare_drawings(pdf, again, verdict)


def _compare_drawings(pdf: PdfFile, again: PdfFile, verdict: Verdict) -> None:
    """Each HarfBuzz cuts fonts in its own way, so those are left out."""
    pairs = zip(*(file.page_digests(with_fonts=False) for file in (pdf, again)), strict=True)
    if pages := [str(number) for number, (a, b) in enumerate(pairs, start=1) if a != b]:
        message = (
            f"the drawing on page{'s' * (len(pages) > 1)} {', '.join(pages)} is not that of the "
            "dossier made again, though the text is. Another Pango would explain it, but so would "
            "a page that was altered along with its digest"
        )
        verdict.cautions.append(Finding("covered", pdf.path, message))
    else:
        verdict.remarks.append(
            "The dossier was made again, and the pages have the same text and drawings. The "
            "embedded fonts differ, as they may on another computer."
        )


def _require_same_making(pdf: PdfFile, stored: Recomputed, style: Templates) -> None:
    making, software = making_of(style), vars(stored.analysis.software)
    then = [f"{name}-{stored.stored_software[name]}" for name in software]
    now = [f"{name}-{version}" for name, version in software.items()]
    info = pdf.info()
    if not info.get("BinvalRenderer"):
        raise BinvalError("the file no longer says what it was made with")
    then += info["BinvalRenderer"].split()
    now += making["BinvalRenderer"].split()
    if then != now:
        raise BinvalError(
            f"it was made with {', '.join(v for v in then if v not in now) or 'other software'}, "
            f"and this is {', '.join(v for v in now if v not in then) or 'not the same'}"
        )
    if info.get("BinvalTemplates") != making["BinvalTemplates"]:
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
