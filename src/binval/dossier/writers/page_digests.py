"""The digests that a dossier keeps of its own pages, for any later release to check.

They cover what a page draws, and not how the file stores it, so they survive signing and saving
again. Stored dossiers depend on every step here: never change one.
"""

import hashlib
import re
import struct
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

KEY = "BinvalPages"
_IN_ONE_KEY = 400  # PDF/A limits the length of a string
_NAME = re.compile(rb"/[^\s\0/\[\]()<>{}%]+")
_ALWAYS_USED = {"/DefaultGray", "/DefaultRGB", "/DefaultCMYK"}
_STORAGE = {"/Length", "/Filter", "/DecodeParms", "/DL"}


@dataclass(frozen=True)
class PdfReference:
    number: int
    generation: int = 0


@dataclass(frozen=True)
class PdfStream:
    entries: dict[str, Any]
    data: bytes  # decoded


class PageDigester:
    """`load` gives PDF objects as plain values, with names as str and strings as bytes."""

    def __init__(self, load: Callable[[PdfReference], Any]) -> None:
        self._load = load
        self._loaded: dict[PdfReference, Any] = {}
        self._digests: dict[PdfReference, bytes] = {}

    def page(self, page: Mapping[str, Any]) -> str:
        contents = self._resolved(page.get("/Contents")) or []
        parts = contents if isinstance(contents, list) else [contents]
        content = b"\n".join(self._resolved(part).data for part in parts).strip()
        crop = page.get("/CropBox", page.get("/MediaBox"))
        drawn = {
            "/Contents": content,
            "/Resources": self._used(page.get("/Resources"), content),
            "/MediaBox": page.get("/MediaBox"),
            "/CropBox": crop,
            **{box: page.get(box, crop) for box in ("/BleedBox", "/TrimBox", "/ArtBox")},
            "/Rotate": self._resolved(page.get("/Rotate", 0)) % 360,
            "/UserUnit": page.get("/UserUnit", 1),
            "/Group": page.get("/Group"),
        }
        return self._digest(drawn).hex()

    def _used(self, resources: Any, content: bytes) -> dict[str, Any]:
        """All pages share one list of resources, and a change must point to the right page."""
        names = {name.decode("latin-1") for name in set(_NAME.findall(content))} | _ALWAYS_USED
        kinds = {k: self._resolved(v) for k, v in (self._resolved(resources) or {}).items()}
        return {
            kind + name: named[name]
            for kind, named in kinds.items()
            if isinstance(named, dict)
            for name in names.intersection(named)
        }

    def _resolved(self, value: Any) -> Any:
        if not isinstance(value, PdfReference):
            return value
        if value not in self._loaded:
            self._loaded[value] = self._load(value)
        return self._loaded[value]

    def _digest(self, value: Any) -> bytes:
        if not isinstance(value, PdfReference):
            return hashlib.sha256(self._spelt(value)).digest()
        if value not in self._digests:
            self._digests[value] = self._digest(self._resolved(value))
        return self._digests[value]

    def _spelt(self, value: Any) -> bytes:
        if isinstance(value, PdfStream):
            entries = {key: item for key, item in value.entries.items() if key not in _STORAGE}
            if "/Resources" in entries:
                entries["/Resources"] = self._used(entries["/Resources"], value.data)
            return b"S" + self._digest(entries) + value.data
        if isinstance(value, dict):
            pairs = sorted((key, item) for key, item in value.items() if item is not None)
            return b"D" + b"".join(self._digest(part) for pair in pairs for part in pair)
        if isinstance(value, list):
            return b"A" + b"".join(map(self._digest, value))
        if isinstance(value, bytes):
            return b"B" + value
        if isinstance(value, str | bool | None):
            return b"N" + str(value).encode()
        # Programs hold numbers in single precision, and write them again with other digits.
        (number,) = struct.unpack("f", struct.pack("f", value))
        return f"R{number + 0.0:.5g}".encode()


def origin_digest(attachments: Iterable[tuple[str, bytes]], info: Mapping[str, str]) -> str:
    """Ties the pages to the attached files, and to what the file says that it was made with."""
    lines = [f"{name} {hashlib.sha256(data).hexdigest()}" for name, data in attachments]
    lines += [f"{k} {v}" for k, v in info.items() if k.startswith("Binval") and KEY not in k]
    return hashlib.sha256("\n".join(sorted(lines)).encode()).hexdigest()


def digests_as_info(digests: Sequence[str]) -> dict[str, str]:
    """For the information dictionary: the digest of the origin, then one for each page."""
    starts = range(0, len(digests), _IN_ONE_KEY)
    return {_key(n): " ".join(digests[s : s + _IN_ONE_KEY]) for n, s in enumerate(starts)}


def digests_in(info: Mapping[str, str]) -> list[str]:
    return [digest for n in range(len(info)) for digest in info.get(_key(n), "").split()]


def _key(index: int) -> str:
    return f"{KEY}{index + 1}" if index else KEY


def without_png_filters(data: bytes, size: tuple[int, int], colours: int) -> bytes:
    """The samples of a deflated 8-bit picture. pypdf takes seconds over a large logo."""
    from PIL import Image

    mode = {1: "L", 3: "RGB"}[colours]
    try:
        return Image.frombytes(mode, size, data, "zip", mode).tobytes()
    except ValueError:  # WeasyPrint calls a 16-bit picture 8-bit, so it can only be taken as stored
        return data
