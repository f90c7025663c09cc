"""The look of every figure, and its way onto the page as SVG."""

import io
import re
import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import matplotlib as mpl
from markupsafe import Markup, escape
from matplotlib.backends.backend_svg import FigureCanvasSVG
from matplotlib.figure import Figure

from binval.display.fonts import FONT_FAMILIES

FONT_SIZE = 8.5
MARKERS = "os^Dv<>PX"
DASHES = ("solid", "dashed", "dotted", "dashdot")
INK, GREY, LIGHT_GREY = "#1a1a1a", "#707070", "#dcdcdc"


@dataclass(frozen=True)
class Palette:
    """Colours that also differ in lightness; markers and dashes tell series apart as well."""

    accent: str = "#1b3f66"
    contrast: str = "#c8641b"
    tint: str = "#e6edf5"

    def series(self, index: int) -> str:
        return (self.accent, self.contrast, GREY, INK)[index % 4]


_STYLE: Any = {
    "font.family": ["STIXGeneral"],
    "font.size": FONT_SIZE,
    "text.color": INK,
    "text.parse_math": False,  # a $ in a label is a dollar sign
    "axes.titlesize": FONT_SIZE,
    "axes.linewidth": 0.6,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.titley": 1.0,  # a fixed place saves measuring every label
    "axes.titlepad": 4,
    "axes.facecolor": "none",
    "xtick.major.width": 0.6,
    "ytick.major.width": 0.6,
    "xtick.major.size": 2.5,
    "ytick.major.size": 2.5,
    "xtick.major.pad": 2,
    "ytick.major.pad": 2,
    "lines.linewidth": 1.1,
    "lines.markersize": 4,
    "legend.frameon": False,
    "svg.fonttype": "none",
    "svg.hashsalt": "binval",
}
# As rcdefaults() sets them, without its reading of every style that matplotlib ships.
_DEFAULTS: Any = {key: value for key, value in mpl.rcParamsDefault.items() if key != "backend"}
_SVG = re.compile(r"<svg[^>]*?( width=.*?) xmlns=[^>]*>(.*)", re.S)
_LOCK = threading.RLock()


@contextmanager
def style() -> Iterator[None]:
    """Draw and save inside this: it sets aside the user's matplotlibrc, which is global."""
    with _LOCK, mpl.rc_context(), warnings.catch_warnings():
        # Text stays text in the SVG, so the page's fonts supply what this one lacks.
        warnings.filterwarnings("ignore", "Glyph .* missing from font|Matplotlib currently does")
        mpl.rcParams.update(_DEFAULTS | _STYLE)
        yield


def new_figure(width_mm: float, height_mm: float, **options: Any) -> Figure:
    return Figure(figsize=(width_mm / 25.4, height_mm / 25.4), **options)


def inline_svg(figure: Figure, name: str, alternative: str) -> Markup:
    """The figure as an HTML element, with ids of its own and a text alternative."""
    stream = io.StringIO()
    no_metadata = dict.fromkeys(("Creator", "Date", "Format", "Type"))
    figure.patch.set_visible(False)
    with mpl.rc_context({"svg.hashsalt": name}):
        # Unlike savefig, this draws the figure once and not twice.
        FigureCanvasSVG(figure).print_svg(stream, metadata=no_metadata)  # type: ignore[no-untyped-call]
    size, content = _SVG.findall(stream.getvalue())[0]
    content = re.sub(r"<defs>\s*<style.*?</defs>", "", content, count=1, flags=re.S)
    content = re.sub(r'<g id="[^"]*"', "<g", content)
    content = re.sub(r'(<\w[^<>]*?) style="([^"]*)"', _as_attributes, content)
    title = f"<title>{escape(alternative)}</title>"
    look = f'font-family="{FONT_FAMILIES}" stroke-linejoin="round"'
    return Markup(f'<svg{size} role="img" {look}>{title}{content}')


def _as_attributes(element: re.Match[str]) -> str:
    """WeasyPrint would check each `style` as CSS, which is slow. The font is the page's."""
    styles = re.findall(r"([\w-]+): ([^;]+)", element[2])
    return element[1] + "".join(
        f' {key}="{value}"' for key, value in styles if key != "font-family"
    )
