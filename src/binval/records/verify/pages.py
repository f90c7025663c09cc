"""Checking a dossier's pages against the digests that it keeps of them."""

import difflib
from collections import defaultdict
from collections.abc import Iterator

from binval.dossier.writers.page_digests import KEY, digests_in, origin_digest
from binval.records.verdicts import Finding, Verdict
from binval.records.verify.pdf_file import PdfFile
from binval.records.verify.recomputing import Recomputed


def check_pages(pdf: PdfFile, stored: Recomputed | None, verdict: Verdict) -> bool:
    """Whether the pages match their digests. `stored` is None if the results were not confirmed."""
    _name_annotations(pdf, verdict)
    digests, before = digests_in(pdf.info()), len(verdict.findings)
    if stored and bool(digests) != stored.has_page_digests:
        version = stored.stored_software["binval"]
        if digests:
            message = f"it has digests of its pages, so binval {version} did not make it"
            verdict.findings.append(Finding("inconsistent", pdf.path, message))
        else:
            message = (
                f"binval {version} stores digests of the pages in the metadata ({KEY}), and they "
                "are gone; verify the original file"
            )
            verdict.findings.append(Finding("missing", pdf.path, message))
    elif stored and not digests:
        message = f"binval {stored.stored_software['binval']} stored no digests of the pages"
        verdict.cautions.append(Finding("not checked", pdf.path, message))
    if not digests:
        return False
    attached = ((name, data) for name, data, _ in pdf.attachments())
    if digests[0] != origin_digest(attached, pdf.info()):
        message = "its attachments or binval's metadata are not those that the pages were made with"
        verdict.findings.append(Finding("changed", pdf.path, message))
    if changes := tuple(_changes(digests[1:], pdf.page_digests())):
        message = "the pages do not match the digests stored with them"
        verdict.findings.append(Finding("pages differ", pdf.path, message, changes))
    return len(verdict.findings) == before


def _changes(stored: list[str], found: list[str]) -> Iterator[str]:
    if len(found) != len(stored):
        yield f"it has {len(found)} pages, and should have {len(stored)}"
    for change, a, b, c, d in difflib.SequenceMatcher(None, stored, found, False).get_opcodes():
        if change == "equal":
            continue
        for index in range(c, d):
            if found[index] in stored:
                yield f"page {index + 1} was made as page {stored.index(found[index]) + 1}"
            else:
                yield f"page {index + 1} was {'altered' if index - c < b - a else 'added'}"
        for index in range(a + d - c, b):
            if stored[index] not in found:
                yield f"what was made as page {index + 1} is gone"


def _name_annotations(pdf: PdfFile, verdict: Verdict) -> None:
    pages: dict[tuple[bool, str], dict[str, None]] = defaultdict(dict)
    for annotation in pdf.annotations():
        pages[annotation.can_cover, annotation.name][str(annotation.page)] = None
    for (can_cover, name), numbers in pages.items():
        where = f"{name} on page{'s' * (len(numbers) > 1)} {', '.join(numbers)}"
        if can_cover:
            message = f"{where}, which can hide what is printed there"
            verdict.cautions.append(Finding("covered", pdf.path, message))
        else:
            unchecked = "; binval does not check signatures" if name == "signature" else ""
            verdict.remarks.append(f"{pdf.path}: added since it was made: {where}{unchecked}.")
    if pdf.is_scripted():
        message = "it holds a script or an XFA form, with which a viewer can show other content"
        verdict.cautions.append(Finding("covered", pdf.path, message))
