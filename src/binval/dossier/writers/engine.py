"""Running WeasyPrint: imported late, quiet, repeatable, and able to load only binval's fonts."""

import contextlib
import gc
import hashlib
import importlib
import io
import logging
import math
import mimetypes
import os
import re
import threading
import warnings
from collections.abc import Callable, Iterator, Sequence
from functools import cache, lru_cache
from itertools import product
from typing import Any

from binval.display.fonts import FACES
from binval.dossier.templating.pictures import without_cmyk
from binval.dossier.templating.templates import Templates
from binval.dossier.writers.accessibility import with_ua_claim
from binval.dossier.writers.ascii_paths import folder_for_fonts
from binval.dossier.writers.pango import with_pango

PDF_OPTIONS = {"pdf_variant": "pdf/a-3b", "pdf_tags": True}
_DELIMITER = re.compile(rb"(?!^)[\s()<>\[\]{}/%#]")  # a font family's name can hold one
_LOOK_OF_A_LETTER = ("font_style", "font_weight", "font_size", "direction")  # all that SVG can set
_LOCK = threading.RLock()  # Pango, the log and the environment are shared by all threads


@cache
def load_weasyprint() -> Any:
    # It prints a banner when Pango is missing, and warns of a machine without fonts, of which a
    # dossier needs none.
    with _LOCK, contextlib.redirect_stdout(io.StringIO()), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "No fonts configured")
        weasyprint = with_pango(lambda: importlib.import_module("weasyprint"))
    mimetypes.add_type("application/yaml", ".yaml")
    mimetypes.add_type("application/json", ".json")
    return weasyprint


def pango_version() -> str:
    number = load_weasyprint().text.ffi.pango.pango_version()
    return f"{number // 10000}.{number // 100 % 100}.{number % 100}"


@lru_cache(maxsize=4)
def font_configuration(templates: Templates, faces: tuple[str, ...]) -> Any:
    """One for each set of fonts: sharing it saves time and memory, and mixing would alter pages."""
    fonts = load_weasyprint().text.fonts

    class Fonts(fonts.FontConfiguration):  # type: ignore[name-defined,misc]
        """WeasyPrint removes its copies of the fonts in `__del__`, which fails as Python exits."""

        def __init__(self) -> None:
            super().__init__()
            self._temporary, self._folder = folder_for_fonts()

        def __del__(self) -> None:
            pass

    return Fonts()


def asset_fetcher(refused: list[str]) -> Any:
    """Serves binval's fonts and the page's own data, and notes every other address."""
    urls = load_weasyprint().urls

    class AssetFetcher(urls.URLFetcher):  # type: ignore[name-defined,misc]
        def fetch(self, url: str, headers: Any = None) -> Any:
            if url.startswith("data:"):
                # A picture within an SVG logo is first seen here.
                with contextlib.closing(super().fetch(url, headers)) as response:
                    kind, data = without_cmyk(response.content_type, response.read())
                return urls.URLFetcherResponse(url, data, {"Content-Type": kind})
            if url in FACES and (path := FACES[url].path):
                return urls.URLFetcherResponse(url, path.read_bytes())
            refused.append(url)
            raise ValueError(url)

    return AssetFetcher()


def write_pdf(
    html: Any, fonts: Any, attachments: Sequence[Any], finish: Callable[[Any], None]
) -> bytes:
    """`finish` is given the PDF's objects, just before they are written."""

    def finisher(document: Any, pdf: Any) -> None:
        _correct(pdf)
        _retag_tables(document, pdf)
        finish(pdf)

    with _repeating_captions():
        document = html.render(font_config=fonts, **PDF_OPTIONS)
    _make_accessible(document)
    with _fonts_told_apart(), _reusing_letters():
        data: bytes = document.write_pdf(attachments=attachments, finisher=finisher, **PDF_OPTIONS)
    return data


@contextlib.contextmanager
def _replaced(owner: Any, name: str, replacement: Any) -> Iterator[None]:
    original = getattr(owner, name)
    setattr(owner, name, replacement)
    try:
        yield
    finally:
        setattr(owner, name, original)


def _repeating_captions() -> contextlib.AbstractContextManager[None]:
    """CSS repeats a table's head but not its caption, and cannot tell the first part from the rest.

    So `<caption data-continued="WORDS">` is laid out again, with the words, above each later part.
    """
    block = load_weasyprint().layout.block
    lay_out = block.block_container_layout

    def with_caption(
        context: Any, box: Any, bottom_space: float, skip_stack: Any, *rest: Any, **named: Any
    ) -> Any:
        caption = _continued_caption(box, skip_stack) if box.is_table_wrapper else None
        if caption is None:
            return lay_out(context, box, bottom_space, skip_stack, *rest, **named)
        caption.position_x, caption.position_y = box.content_box_x(), box.position_y
        caption = block.block_level_layout(context, caption, -math.inf, None, box)[0]
        height = caption.margin_height()
        result = lay_out(context, box, bottom_space + height, skip_stack, *rest, **named)
        if (part := result[0]) is not None:
            for child in part.children:
                child.translate(dy=height)
            caption.index = 0
            caption.translate(dy=part.content_box_y() - caption.position_y)
            part.children, part.height = [caption, *part.children], part.height + height
        return result

    return _replaced(block, "block_container_layout", with_caption)


def _continued_caption(table: Any, skip_stack: dict[int, Any] | None) -> Any:
    """None unless the caption asks for it, and some rows stand on an earlier page."""
    boxes, first = load_weasyprint().formatting_structure.boxes, table.children[0]
    if not (isinstance(first, boxes.TableCaptionBox) and skip_stack and skip_stack.get(1)):
        return None
    if (words := first.element.get("data-continued")) is None:
        return None
    caption = line = first.deepcopy()
    caption.style = caption.style.copy()
    # A break here would start the table again, without end.
    caption.style["break_inside"] = caption.style["break_after"] = "avoid"
    while line.children and not isinstance(line, boxes.LineBox):
        line = line.children[-1]
    if words and isinstance(line, boxes.LineBox):
        line.children.append(boxes.TextBox.anonymous_from(line, f" {words}"))
    return caption


def _fonts_told_apart() -> contextlib.AbstractContextManager[None]:
    """A bold face borrows the characters that it lacks from the regular one.

    Pango then describes the two alike, and WeasyPrint would draw the glyph numbers of both from
    the file that it met first: wrong characters, without a warning.
    """
    weasyprint = load_weasyprint()
    fonts, stream_class = weasyprint.text.fonts, weasyprint.pdf.stream.Stream

    def add_font(stream: Any, pango_font: Any) -> tuple[Any, float]:
        described, description, size = fonts.get_pango_font_key(pango_font)
        key, known = (described, fonts.get_pango_font_hb_face(pango_font)), stream._fonts
        if key not in known:
            font = weasyprint.pdf.fonts.Font(pango_font, description, size)
            while any(font.hash == other.hash for other in known.values()):  # six capitals
                digest = hashlib.sha256(font.hash.encode()).digest()
                font.hash = "".join(chr(ord("A") + byte % 26) for byte in digest[:6])
            font.name = b"/%s+%s" % (font.hash.encode(), font.name.partition(b"+")[2])
            known[key] = font
        return known[key], size

    return _replaced(stream_class, "add_font", add_font)


def _reusing_letters() -> contextlib.AbstractContextManager[None]:
    """WeasyPrint lays out every letter of a figure or formula twice, though few of them differ."""
    weasyprint = load_weasyprint()
    lay_out, known = weasyprint.text.line_break.split_first_line, {}
    svg_style = importlib.import_module("weasyprint.svg.text").Style

    def once(text: str, style: Any, *rest: Any, **named: Any) -> Any:
        if len(text) != 1 or not isinstance(style, svg_style):
            return lay_out(text, style, *rest, **named)
        key = (text, *style["font_family"], *(style[name] for name in _LOOK_OF_A_LETTER))
        if key not in known:
            layout, *_ = known[key] = lay_out(text, style, *rest, **named)
            layout.reactivate(style)
            layout.reactivate = lambda _: None
        return known[key]

    return _replaced(weasyprint.text.line_break, "split_first_line", once)


def _make_accessible(document: Any) -> None:
    # WeasyPrint claims one standard only, and puts added metadata where readers do not look.
    rdf = document.metadata.generate_rdf_metadata
    document.metadata.generate_rdf_metadata = lambda *variant: with_ua_claim(rdf(*variant))
    # Each element within a link gets a link of its own, but not the tag that PDF/UA asks of one.
    for page in document.pages:
        page.links = [link for link in page.links if link[3].element_tag.partition(":")[0] == "a"]


def _retag_tables(document: Any, pdf: Any) -> None:
    """WeasyPrint loses count of the columns after a cell that spans, and names wrong headers.

    A scope on each header says the same without counting. Each page's part is a table of its own,
    so a cell that spans rows ends with the page, and empty cells take its place on the next.
    """
    boxes = load_weasyprint().formatting_structure.boxes
    for page in document.pages:
        for table in page._page_box.descendants(placeholders=True):
            if isinstance(table, boxes.TableBox):
                rows = [row.children for group in table.children for row in group.children]
                if all(hasattr(cell, "mark") for row in rows for cell in row):  # not a CSS table
                    _retag_table(table, pdf)


def _retag_table(table: Any, pdf: Any) -> None:
    for group in table.children:
        taken: set[tuple[int, int]] = set()
        for y, row in enumerate(group.children):
            for cell in row.children:
                tag, depth = cell.mark, min(cell.rowspan, len(group.children) - y)
                taken.update(
                    product(range(cell.grid_x, cell.grid_x + cell.colspan), range(y, y + depth))
                )
                tag.pop("ID", None)
                tag["A"].pop("Headers", None)
                if "RowSpan" in tag["A"]:
                    tag["A"]["RowSpan"] = depth
                if tag["S"] == "/TH":
                    tag["A"]["Scope"] = "/Row" if cell.element.get("scope") == "row" else "/Column"
            if row.children:
                gaps = [x for x in range(len(table.column_widths)) if (x, y) not in taken]
                _fill_row(row.children, gaps, pdf)


def _fill_row(cells: Sequence[Any], gaps: list[int], pdf: Any) -> None:
    import pydyf

    first = cells[0].mark
    for filled, x in enumerate(gaps):
        empty = pydyf.Dictionary(
            {"Type": "/StructElem", "S": "/TD", "P": first["P"], "Pg": first["Pg"]}
        )
        pdf.add_object(empty)
        place = filled + sum(cell.grid_x < x for cell in cells)
        _resolved(pdf, first["P"])["K"].insert(place, empty.reference)


def _correct(pdf: Any) -> None:
    """Correct what WeasyPrint leaves that PDF/A validators object to."""
    for item in pdf.objects:
        if isinstance(item, dict):
            for key in ("Pattern", "Shading"):
                if key in item and not _resolved(pdf, item[key]):
                    del item[key]
            for key in {"BaseFont", "FontName"}.intersection(item):
                item[key] = _DELIMITER.sub(lambda found: b"#%02X" % ord(found[0]), item[key])
        elif "Interpolate" in getattr(item, "extra", ()):  # a picture, such as a logo
            item.extra["Interpolate"] = "false"
    pdf.catalog["AF"][:] = dict.fromkeys(pdf.catalog["AF"])  # each attachment is listed twice


def _resolved(pdf: Any, value: Any) -> Any:
    return pdf.objects[int(value.split()[0])] if isinstance(value, bytes) else value


@contextlib.contextmanager
def running() -> Iterator[list[logging.LogRecord]]:
    """Lay out and write inside this. It gives the warnings, which would otherwise be printed."""
    with _LOCK, _repeatable_and_quick(), _captured_log() as log:
        yield log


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
