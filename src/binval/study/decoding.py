"""From bytes to text, in the encodings that editors and spreadsheets save."""

import codecs
import re
from contextlib import suppress

from binval.study.findings import Findings, quoted

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # before UTF-16, whose mark begins it
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
# Western text has accents here and there; other scripts have runs of bytes above ASCII.
_OTHER_SCRIPT = re.compile(rb"[\x80-\x9f\xc0-\xff]{3}|(?:[\x81-\x84\x88-\x8f][\x40-\xfc]){2}")
_NOT_ASCII = r"[^\x00-\x7f]"
_CODE_PAGES = (  # name, codec, and the characters that text in it would not hold
    ("Shift JIS", "cp932", r"[\x80\ue000-\uf8ff\uff61-\uff9f]"),
    ("Windows-1251", "cp1251", r"[ЂЃѓЉЊЌЋЏђљњќћџ]"),
    ("Windows-1252", "cp1252", r"\x00"),
)


def decode(data: bytes, findings: Findings) -> str:
    """The text of a file, with line feeds for line ends."""
    text = _unicode(data, findings)
    if text is None:
        text = _code_page(data, findings)
    if text is None:
        findings.stop(None, "is not text in an encoding that binval knows; save it as UTF-8")
    return text.lstrip("\ufeff").rstrip("\x1a").replace("\r\n", "\n").replace("\r", "\n")


def _unicode(data: bytes, findings: Findings) -> str | None:
    codec = next((codec for mark, codec in _MARKS if data.startswith(mark)), None)
    if codec is None and data.count(0) > len(data) // 4:
        codec = "utf-16-be" if data[::2].count(0) > data[1::2].count(0) else "utf-16-le"
    try:
        return data.decode(codec or "utf-8")
    except UnicodeDecodeError:
        if codec:
            findings.stop(None, "is not a text file, or is damaged; save it again as UTF-8")
        return None


def _code_page(data: bytes, findings: Findings) -> str | None:
    """A file does not say which code page it is in, so show the user what the guess gave."""
    for name, codec, unlikely in _CODE_PAGES if _OTHER_SCRIPT.search(data) else _CODE_PAGES[-1:]:
        with suppress(UnicodeDecodeError):
            text = data.decode(codec)
            first = re.search(_NOT_ASCII, text)
            if first and not re.search(unlikely, text):
                sample = text[max(first.start() - 12, 0) : first.end() + 12]
                sample = next(line for line in re.split("[\r\n]", sample) if not line.isascii())
                findings.warn(
                    text.count("\n", 0, first.start()) + 1,
                    f"not UTF-8, so read as {name}; if {quoted(sample)} is wrong, save as UTF-8",
                )
                return text
    return None
