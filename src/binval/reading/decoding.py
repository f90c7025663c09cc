"""From bytes to text, in the encodings that editors and spreadsheets save."""

import codecs
import re
from contextlib import suppress

from binval.reading.problems import ProblemLog, quoted

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # before UTF-16, whose mark begins it
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_CODE_PAGES = (  # name, codec, what text in it holds, and what it does not
    ("Windows-1251", "cp1251", r"\b[А-яЁё]{3,}\b", r"[А-яЁё][±µ¶·ЅѕЈјЂЃѓЉЊЌЋЏђљњќћџ]"),
    ("Shift JIS", "cp932", r"[ぁ-ヿ]{2}|(?<![A-Za-z])[一-龥]{2}", r"[\ue000-\uf8ff\uff61-\uff9f]"),
    ("Windows-1252", "cp1252", "", r"[\xa1-\xff]{4}"),
)


def decode(data: bytes, log: ProblemLog) -> str:
    """The text of a study file or a mapping, for which nothing can be asked."""
    text = as_unicode(data, log)
    if text is None:
        text = _code_page(data, log)
    if text is None:
        log.stop(None, "is not text in an encoding that binval knows; save it as UTF-8")
    return with_line_feeds(text)


def with_line_feeds(text: str) -> str:
    return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")


def as_unicode(data: bytes, log: ProblemLog) -> str | None:
    """None if the bytes are in some code page."""
    codec = next((codec for mark, codec in _MARKS if data.startswith(mark)), None)
    if codec is None and data.count(0) > len(data) // 4:
        codec = "utf-16-be" if data[::2].count(0) > data[1::2].count(0) else "utf-16-le"
    try:
        return data.decode(codec or "utf-8")
    except UnicodeDecodeError as error:
        if codec:
            log.stop(None, "is not a text file, or is damaged; save it again as UTF-8")
        marked = data.decode(errors="replace")
        if 2 * marked.count("\ufffd") <= len(marked) - len(marked.encode("ascii", "ignore")):
            message = "this line is not UTF-8, though others are; type its special characters again"
            log.stop(data.count(b"\n", 0, error.start) + 1, message)
        return None


def _code_page(data: bytes, log: ProblemLog) -> str | None:
    """A file does not say which code page it is in, so show the user what the guess gave."""
    for name, codec, likely, unlikely in _CODE_PAGES:
        with suppress(UnicodeDecodeError):
            text = data.decode(codec)
            first = re.search(r"[^\x00-\x7f]", text)
            if first and re.search(likely, text) and not re.search(unlikely, text):
                sample = text[max(first.start() - 12, 0) : first.end() + 12]
                sample = next(line for line in re.split("[\r\n]", sample) if not line.isascii())
                log.warn(
                    text.count("\n", 0, first.start()) + 1,
                    f"not UTF-8, so read as {name}; if {quoted(sample)} is wrong, save as UTF-8",
                )
                return text
    return None
