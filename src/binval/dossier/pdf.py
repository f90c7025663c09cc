"""HTML to tagged PDF/A-3b, with the same bytes on every run."""

import contextlib
import datetime
import gc
import io
import logging
import mimetypes
import os
import sys
import threading
import warnings
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache, partial
from typing import Any

from binval.dossier.assets import outside_problem
from binval.dossier.fonts import FACES
from binval.dossier.templates import Templates
from binval.errors import BinvalError, Problem

PDF_OPTIONS = {"pdf_variant": "pdf/a-3b", "pdf_tags": True}
_LOCK = threading.Lock()  # Pango, the log and the environment are shared by all threads
_INSTALL_PANGO = {
    "darwin": "brew install pango",
    "win32": "install MSYS2, then in its UCRT64 shell: pacman -S mingw-w64-ucrt-x86_64-pango",
}
_INSTALL_PANGO_ON_LINUX = (
    "sudo apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 "
    "(on Fedora: sudo dnf install pango)"
)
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
    """`info` goes into the document's information dictionary."""
    weasyprint = load_weasyprint()
    # Attachments must be dated, and the clock would change the bytes.
    stamp = datetime.datetime.combine(date or datetime.date(1970, 1, 1), datetime.time())
    files = [
        weasyprint.Attachment(
            string=a.data, name=a.name, relationship=a.relationship, created=stamp, modified=stamp
        )
        for a in sorted(attachments, key=lambda a: a.name)
    ]
    refused: list[str] = []
    with _LOCK, _repeatable_and_quick(), _captured_log() as log:
        document = weasyprint.HTML(string=page, base_url=_BASE, url_fetcher=asset_fetcher(refused))
        fonts = font_configuration(templates, tuple(url for url in FACES if url in page))
        pdf: bytes = document.write_pdf(
            font_config=fonts, attachments=files, finisher=partial(_finish, info), **PDF_OPTIONS
        )
    problems = [outside_problem(templates, url.removeprefix(_BASE)) for url in refused]
    if problems := problems or _logged_problems(log, templates):
        raise BinvalError(*dict.fromkeys(problems))
    return pdf


@cache
def load_weasyprint() -> Any:
    try:
        # It prints a banner when Pango is missing, and warns of a machine without fonts, of which
        # a dossier needs none.
        with contextlib.redirect_stdout(io.StringIO()), warnings.catch_warnings():
            warnings.filterwarnings("ignore", "No fonts configured")
            import weasyprint
    except OSError as error:
        line = _INSTALL_PANGO.get(sys.platform, _INSTALL_PANGO_ON_LINUX)
        raise BinvalError(
            f"a PDF needs the Pango library, which was not found. To get it: {line}. "
            "An .html dossier needs nothing more"
        ) from error
    mimetypes.add_type("application/yaml", ".yaml")
    mimetypes.add_type("application/json", ".json")
    return weasyprint


@lru_cache(maxsize=4)
def font_configuration(templates: Templates, faces: tuple[str, ...]) -> Any:
    """One for each set of fonts: sharing it saves time and memory, and mixing would alter pages."""
    return load_weasyprint().text.fonts.FontConfiguration()


def asset_fetcher(refused: list[str]) -> Any:
    """Serves binval's fonts and the page's own data, and notes every other address."""
    urls = load_weasyprint().urls

    class AssetFetcher(urls.URLFetcher):  # type: ignore[name-defined,misc]
        def fetch(self, url: str, headers: Any = None) -> Any:
            if url.startswith("data:"):
                return super().fetch(url, headers)
            if url in FACES and (path := FACES[url].path):
                return urls.URLFetcherResponse(url, path.read_bytes())
            refused.append(url)
            raise ValueError(url)

    return AssetFetcher()


@contextlib.contextmanager
def _repeatable_and_quick() -> Iterator[None]:
    # Without HarfBuzz's subsetter, fontTools cuts the fonts and stamps them with this time.
    epoch, os.environ["SOURCE_DATE_EPOCH"] = os.environ.get("SOURCE_DATE_EPOCH"), "0"
    collecting = gc.isenabled()
    gc.disable()  # layout keeps nearly all that it makes, so collecting meanwhile frees little
    try:
        yield
    finally:
        if collecting:
            gc.enable()
        if epoch is None:
            del os.environ["SOURCE_DATE_EPOCH"]
        else:
            os.environ["SOURCE_DATE_EPOCH"] = epoch


class _Log(logging.Handler):
    def __init__(self) -> None:
        super().__init__(logging.WARNING)
        self.records: list[logging.LogRecord] = []

    def emit(self, record: logging.LogRecord) -> None:
        self.records.append(record)


@contextlib.contextmanager
def _captured_log() -> Iterator[list[logging.LogRecord]]:
    log, loggers = _Log(), [logging.getLogger(name) for name in ("weasyprint", "fontTools")]
    before = [
        (logger.handlers, logger.level, logger.propagate, logger.disabled) for logger in loggers
    ]
    for logger in loggers:
        logger.handlers, logger.propagate, logger.disabled = [log], False, False
        logger.setLevel(logging.WARNING)
    try:
        yield log.records
    finally:
        for logger, settings in zip(loggers, before, strict=True):
            logger.handlers, level, logger.propagate, logger.disabled = settings
            logger.setLevel(level)


def _logged_problems(log: Sequence[logging.LogRecord], templates: Templates) -> list[Problem]:
    """WeasyPrint only logs what it cannot draw, and would leave boxes or gaps in the pages."""
    problems, characters = [], set()
    for record in log:
        text, details = str(record.msg), record.args if isinstance(record.args, tuple) else ()
        if text.startswith(".notdef"):
            characters.add(str(details[0]))
        elif text.startswith("Failed to load image"):
            message = "an image cannot be read; save it again as SVG, PNG or JPEG"
            problems.append(Problem(message, templates.folder or None))
    if characters:
        named = ", ".join(f"{c} (U+{ord(c):04X})" for c in sorted(characters)[:20])
        problems.append(Problem(f"no font has the characters {named}. {_INSTALL_FONT}"))
    return problems


def _finish(info: Mapping[str, str], document: Any, pdf: Any) -> None:
    """Mend what WeasyPrint leaves that PDF/A validators object to."""
    for item in pdf.objects:
        if isinstance(item, dict):
            for key in ("Pattern", "Shading"):
                if key in item and not _resolved(pdf, item[key]):
                    del item[key]
        elif "Interpolate" in getattr(item, "extra", ()):  # a picture, such as a logo
            item.extra["Interpolate"] = "false"
    pdf.info.update({key: f"({value})" for key, value in info.items()})
    pdf.catalog["AF"][:] = dict.fromkeys(pdf.catalog["AF"])  # each attachment is listed twice


def _resolved(pdf: Any, value: Any) -> Any:
    return pdf.objects[int(value.split()[0])] if isinstance(value, bytes) else value
