"""HTML to PDF/A-3b and PDF/UA-1, with the same bytes on every run."""

import datetime
import logging
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from binval.display.fonts import FACES
from binval.dossier.templating.assets import outside_problem
from binval.dossier.templating.templates import Templates
from binval.dossier.writers.engine import (
    asset_fetcher,
    font_configuration,
    load_weasyprint,
    running,
    write_pdf,
)
from binval.dossier.writers.page_digests import digests_as_info, origin_digest
from binval.dossier.writers.unwritten import page_digests_of
from binval.errors import BinvalError, Problem

_INSTALL_FONT = (
    "For Chinese, Japanese and Korean run `pip install noto-cjk-sans-jp-regular` (binval's cjk "
    "extra); for other scripts install a font that has them, such as one of the Noto family"
)
_BASE = "file:///house-style/"  # never read: it brings relative addresses to the fetcher


@dataclass(frozen=True)
class Attachment:
    name: str
    data: bytes
    relationship: str  # Source or Data, as PDF/A-3 names them


def html_to_pdf(
    page: str,
    templates: Templates,
    attachments: Sequence[Attachment],
    date: datetime.date | None,
    info: Mapping[str, str],
) -> bytes:
    """`info` goes into the document's information dictionary, with the digests of the pages."""
    weasyprint = load_weasyprint()
    # Attachments must be dated, and the clock would change the bytes.
    stamp = datetime.datetime.combine(date or datetime.date(1970, 1, 1), datetime.time())
    files = [
        weasyprint.Attachment(
            string=a.data, name=a.name, relationship=a.relationship, created=stamp, modified=stamp
        )
        for a in sorted(attachments, key=lambda a: a.name)
    ]
    finish = partial(_finish, info, origin_digest(((a.name, a.data) for a in attachments), info))
    refused: list[str] = []
    with running() as log:
        document = weasyprint.HTML(string=page, base_url=_BASE, url_fetcher=asset_fetcher(refused))
        fonts = font_configuration(templates, tuple(url for url in FACES if url in page))
        pdf = write_pdf(document, fonts, files, finish)
    problems = [outside_problem(templates, url.removeprefix(_BASE)) for url in refused]
    if problems := problems or _logged_problems(log, page, templates):
        raise BinvalError(*dict.fromkeys(problems))
    return pdf


def _logged_problems(
    log: Sequence[logging.LogRecord], page: str, templates: Templates
) -> list[Problem]:
    """WeasyPrint only logs what it cannot draw, and would leave boxes or gaps in the pages."""
    problems, characters = [], set()
    for record in log:
        text, details = str(record.msg), record.args if isinstance(record.args, tuple) else ()
        if text.startswith(".notdef"):
            characters.add(str(details[0]))
        elif text.startswith(("Failed to load image", "Failed to render SVG")):
            message = "an image cannot be read; save it again as SVG, PNG or JPEG"
            problems.append(Problem(message, templates.folder or None))
        elif templates.overrides and (place := re.search(r" at (\d+):\d+", record.getMessage())):
            problem = _style_problem(record.getMessage(), place, page, templates)
            problems += [problem] if problem.line else []  # else it is not in a style sheet
    if characters:
        named = ", ".join(f"{c} (U+{ord(c):04X})" for c in sorted(characters)[:20])
        problems.append(Problem(f"no font has the characters {named}. {_INSTALL_FONT}"))
    return problems


def _style_problem(warning: str, place: re.Match[str], page: str, templates: Templates) -> Problem:
    """WeasyPrint counts lines within the one style sheet that the templates make together."""
    lines = page.partition("<style>")[2].split("\n")
    line = lines[int(place[1]) - 1].strip() if int(place[1]) <= len(lines) else ""
    remedy = "fix the style, or put it within @media screen if it is only for HTML"
    return templates.problem_at(line, f"{warning.replace(place[0], '').rstrip('.')}; {remedy}")


def _finish(info: Mapping[str, str], origin: str, pdf: Any) -> None:
    entries = {**info, **digests_as_info([origin, *page_digests_of(pdf)])}
    pdf.info.update({key: f"({value})" for key, value in entries.items()})
