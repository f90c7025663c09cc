"""Reading a PDF that may be anything."""

import hashlib
import io
import logging
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import pypdf

from binval.errors import BinvalError, Problem

# pypdf logs each flaw that it works round, and without a handler Python would print them.
logging.getLogger("pypdf").addHandler(logging.NullHandler())


class PdfFile:
    def __init__(self, data: bytes, path: Path) -> None:
        self.data, self.path = data, path
        if b"%PDF-" not in data[:1024]:
            message = "is not a PDF; give a dossier in PDF, or the folder of an archive"
            raise BinvalError(Problem(message, str(path)))
        with self._reading():
            self._reader = pypdf.PdfReader(io.BytesIO(data))
            if self._reader.is_encrypted and not self._reader.decrypt(""):
                message = "is locked with a password; verify a copy without one"
                raise BinvalError(Problem(message, str(path)))

    def attachments(self) -> list[tuple[str, bytes, bool]]:
        """Each one's name and content, and whether that fits the checksum stored with it."""
        with self._reading():
            files = [(a.name, a.content, a.checksum) for a in self._reader.attachment_list]
        return [(name, data, _fits(data, checksum)) for name, data, checksum in files]

    def info(self, key: str) -> str:
        with self._reading():
            info = self._reader.metadata
            return str(info[f"/{key}"]) if info and f"/{key}" in info else ""

    def page_lines(self) -> list[list[str]]:
        with self._reading():
            texts = [page.extract_text() for page in self._reader.pages]
        return [[" ".join(line.split()) for line in text.splitlines()] for text in texts]

    def annotated_pages(self) -> list[int]:
        """Those with a comment, stamp, field or signature, any of which can cover the text."""
        with self._reading():
            return [
                number
                for number, page in enumerate(self._reader.pages, start=1)
                if any(a.get_object().get("/Subtype") != "/Link" for a in page.annotations or ())
            ]

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            yield
        except BinvalError:
            raise
        except Exception as error:  # on a broken file pypdf raises errors of every kind
            message = f"is a damaged PDF ({str(error) or type(error).__name__}); get another copy"
            raise BinvalError(Problem(message, str(self.path))) from error


def _fits(data: bytes, checksum: object) -> bool:
    # pypdf decodes a checksum that happens to look like text.
    return getattr(checksum, "original_bytes", checksum) in (
        None,
        hashlib.md5(data, usedforsecurity=False).digest(),
    )
