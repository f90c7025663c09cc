"""Fonts come from binval's dependencies, so that a dossier looks the same on every machine."""

import importlib.util
import io
from collections.abc import Collection
from dataclasses import dataclass
from functools import cache
from pathlib import Path

FONT_SCHEME = "binval-font:"
_MATPLOTLIB = "mpl-data/fonts/ttf/"


@dataclass(frozen=True)
class Face:
    family: str
    package: str
    file: str
    weight: str = "normal"
    style: str = "normal"

    @property
    def url(self) -> str:
        return FONT_SCHEME + Path(self.file).name

    @property
    def path(self) -> Path | None:
        spec = importlib.util.find_spec(self.package)
        return Path(spec.origin).parent / self.file if spec and spec.origin else None


_TEXT = (
    Face("Dossier Text", "matplotlib", _MATPLOTLIB + "STIXGeneral.ttf"),
    Face("Dossier Text", "matplotlib", _MATPLOTLIB + "STIXGeneralItalic.ttf", style="italic"),
    Face("Dossier Text", "matplotlib", _MATPLOTLIB + "STIXGeneralBol.ttf", weight="bold"),
    Face("Dossier Text", "matplotlib", _MATPLOTLIB + "STIXGeneralBolIta.ttf", "bold", "italic"),
)
_FALLBACKS = (
    Face("Dossier Serif", "matplotlib", _MATPLOTLIB + "DejaVuSerif.ttf"),
    Face("Dossier Sans", "matplotlib", _MATPLOTLIB + "DejaVuSans.ttf"),
    Face("Dossier CJK", "noto_cjk_sans_jp_regular", "NotoSansCJKjp-Regular.otf"),
)
FONT_FAMILIES = ", ".join([*(face.family for face in (_TEXT[0], *_FALLBACKS)), "serif"])
FACES = {face.url: face for face in (*_TEXT, *_FALLBACKS)}


def faces_for(text: str) -> tuple[Face, ...]:
    """The text faces, and the fallbacks that `text` needs: each one costs time and bytes."""
    faces = list(_TEXT)
    lacking = {c for c in set(text) if not c.isspace()} - _characters(_TEXT[0])
    for face in _FALLBACKS:
        if lacking and lacking & _characters(face):
            faces.append(face)
            lacking -= _characters(face)
    return tuple(faces)


@cache
def _characters(face: Face) -> frozenset[str]:
    from matplotlib.ft2font import FT2Font

    path = face.path
    return frozenset(map(chr, FT2Font(str(path)).get_charmap())) if path else frozenset()


def web_font(face: Face, characters: Collection[str]) -> bytes:
    """The face as WOFF, cut down to the characters in use."""
    from fontTools import subset
    from fontTools.ttLib import TTFont

    options = subset.Options(hinting=False)
    options.drop_tables += ["FFTM"]  # FontForge's time stamps, which fontTools warns about
    subsetter = subset.Subsetter(options)
    subsetter.populate(text="".join(characters))
    stream = io.BytesIO()
    with TTFont(face.path, recalcTimestamp=False) as font:
        subsetter.subset(font)
        font.flavor = "woff"
        font.save(stream)
    return stream.getvalue()
