"""The objects of a PDF that WeasyPrint is about to write, as plain values.

Reading the written file back would add a tenth to the time of a dossier.
"""

import re
from collections.abc import Iterator
from typing import Any

from binval.dossier.writers.page_digests import (
    PageDigester,
    PdfReference,
    PdfStream,
    without_png_filters,
)

# pydyf escapes every parenthesis within a string, and writes no comments.
_TOKEN = re.compile(
    rb"<<|>>|[\[\]]|\((?:\\.|[^\\)])*\)|<[0-9A-Fa-f]*>|\d+ \d+ R|/?[^\s/\[\]()<>]+", re.DOTALL
)
_WORDS = {b"true": True, b"false": False}


def page_digests_of(pdf: Any) -> list[str]:
    def load(reference: PdfReference) -> Any:
        return _plain(pdf.objects[reference.number])

    digester = PageDigester(load)
    return [digester.page(load(PdfReference(number))) for number in pdf.pages["Kids"][::3]]


def _plain(item: Any) -> Any:
    if not hasattr(item, "stream"):
        return _parsed(item.data)
    import pydyf

    entries = _parsed(pydyf.Dictionary(item.extra).data)
    written = pydyf.Stream(item.stream).data  # without compression
    data = written.partition(b"\nstream\n")[2].removesuffix(b"\nendstream")
    if parameters := entries.get("/DecodeParms"):
        size = entries["/Width"], entries["/Height"]
        data = without_png_filters(data, size, parameters.get("/Colors", 1))
    return PdfStream(entries, data)


def _parsed(text: bytes) -> Any:
    return next(_values(iter(_TOKEN.findall(text))))


def _values(tokens: Iterator[bytes]) -> Iterator[Any]:
    """Up to the end of the array or dictionary that has been opened."""
    for token in tokens:
        if token in (b"]", b">>"):
            return
        if token == b"[":
            yield list(_values(tokens))
        elif token == b"<<":
            items = list(_values(tokens))
            yield dict(zip(items[::2], items[1::2], strict=False))
        else:
            yield _value(token)


def _value(token: bytes) -> Any:
    if token.startswith(b"/"):
        unescaped = re.sub(rb"#([0-9A-Fa-f]{2})", lambda m: bytes([int(m[1], 16)]), token)
        return unescaped.decode(errors="replace")
    if token.startswith(b"("):
        return re.sub(rb"\\(.)", rb"\1", token[1:-1])
    if token.startswith(b"<"):
        return bytes.fromhex(token[1:-1].decode())
    if token.endswith(b" R"):
        return PdfReference(*map(int, token.split()[:2]))
    try:
        return int(token) if token.isdigit() else float(token)
    except ValueError:
        return _WORDS.get(token)
