"""Reading a PDF that may be anything."""

import hashlib
import io
import logging
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import pypdf
from pypdf import generic

from binval.dossier.writers.page_digests import (
    PageDigester,
    PdfReference,
    PdfStream,
    without_png_filters,
)
from binval.errors import BinvalError, Problem
from binval.records.verify.annotations import Annotation, annotation_of

# pypdf logs each flaw that it works round, and without a handler Python would print them.
logging.getLogger("pypdf").addHandler(logging.NullHandler())

_ENCRYPTED = "is encrypted, and binval cannot open it; verify a copy without a password"
_MOST_PIXELS = 200_000_000  # Pillow, and so WeasyPrint, refuses a larger picture


class PdfFile:
    def __init__(self, data: bytes, path: Path) -> None:
        self.data, self.path = data, path
        if b"%PDF-" not in data[:1024]:
            message = "is not a PDF; give a dossier in PDF, or the folder of an archive"
            raise BinvalError(Problem(message, str(path)))
        with self._reading():
            self._reader = pypdf.PdfReader(io.BytesIO(data))
            if self._reader.is_encrypted and not self._reader.decrypt(""):
                raise BinvalError(Problem(_ENCRYPTED, str(path)))

    def attachments(self) -> list[tuple[str, bytes, bool]]:
        """Each one's name and content, and whether that matches the checksum stored with it."""
        with self._reading():
            files = [(a.name, a.content, a.checksum) for a in self._reader.attachment_list]
        return [(name, data, _fits(data, checksum)) for name, data, checksum in files]

    def info(self) -> dict[str, str]:
        with self._reading():
            info: Any = self._reader.metadata or {}
            return {key.removeprefix("/"): str(info[key]) for key in info}

    def page_digests(self, *, with_fonts: bool = True) -> list[str]:
        def load(reference: PdfReference) -> Any:
            pointer = generic.IndirectObject(reference.number, reference.generation, self._reader)
            item = _plain(self._reader.get_object(pointer))
            is_font = isinstance(item, dict) and item.get("/Type") == "/Font"
            return None if is_font and not with_fonts else item

        digester = PageDigester(load)
        with self._reading():
            return [digester.page(_plain(page)) for page in self._reader.pages]

    def page_lines(self) -> list[list[str]]:
        with self._reading():
            texts = [page.extract_text() for page in self._reader.pages]
        return [[" ".join(line.split()) for line in text.splitlines()] for text in texts]

    def annotations(self) -> list[Annotation]:
        with self._reading():
            found = (
                annotation_of(entries, number)
                for number, page in enumerate(self._reader.pages, start=1)
                for item in page.annotations or ()
                if isinstance(entries := item.get_object(), dict)
            )
            return [annotation for annotation in found if annotation]

    def is_scripted(self) -> bool:
        with self._reading():
            root: Any = self._reader.root_object
            places = (("/Names", "/JavaScript"), ("/OpenAction", "/JS"), ("/AcroForm", "/XFA"))
            return any(outer in root and key in root[outer] for outer, key in places)

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            yield
        except BinvalError:
            raise
        except Exception as error:  # on a broken file pypdf raises errors of every kind
            message = f"is a damaged PDF ({str(error) or type(error).__name__}); get another copy"
            # Also for a cipher that pypdf lacks, or has only with the cryptography package.
            if b"/Encrypt" in self.data:
                message = _ENCRYPTED
            raise BinvalError(Problem(message, str(self.path))) from error


def _plain(item: Any) -> Any:
    if isinstance(item, generic.IndirectObject):
        return PdfReference(item.idnum, item.generation)
    if isinstance(item, dict):
        entries = {str(key): _plain(value) for key, value in item.items()}
        if isinstance(item, generic.StreamObject):
            return PdfStream(entries, _decoded(item, entries))
        return entries
    if isinstance(item, list):
        return [_plain(value) for value in item]
    if isinstance(item, generic.BooleanObject):
        return item.value
    if isinstance(item, generic.NullObject):
        return None
    return bytes(item.original_bytes) if hasattr(item, "original_bytes") else item


def _decoded(stream: generic.StreamObject, entries: dict[str, Any]) -> bytes:
    """A picture that is still stored as WeasyPrint stored it is decoded the quick way."""
    width, height = entries.get("/Width"), entries.get("/Height")
    small = isinstance(width, int) and isinstance(height, int) and width * height <= _MOST_PIXELS
    if small and entries.get("/Filter") == "/FlateDecode":
        for colours, stated in ((1, {}), (3, {"/Colors": 3})):
            if entries.get("/DecodeParms") == {"/Predictor": 15, "/Columns": width, **stated}:
                size = entries["/Width"], entries["/Height"]
                return without_png_filters(stream._data, size, colours)
    return stream.get_data()


def _fits(data: bytes, checksum: object) -> bool:
    # pypdf decodes a checksum that happens to look like text.
    return getattr(checksum, "original_bytes", checksum) in (
        None,
        hashlib.md5(data, usedforsecurity=False).digest(),
    )
