"""Giving WeasyPrint a Pango: the user's own, or else the one that was installed with binval."""

import importlib.util
import os
import re
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, nullcontext
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from binval.dossier.writers.ascii_paths import in_ascii
from binval.errors import BinvalError

# The macOS wheel has each library twice. Pango links to these, and a second copy would crash it.
_FILES = {
    "darwin": {
        "gobject": "libgobject-2.0.0.dylib",
        "pango": "libpango-1.0.0.dylib",
        "pangoft2": "libpangoft2-1.0.0.dylib",
        "harfbuzz": "libharfbuzz.0.dylib",
        "harfbuzz-subset": "libharfbuzz-subset.0.dylib",
        "fontconfig": "libfontconfig.1.dylib",
    },
    "win32": {
        "gobject": "gobject-2.0-0.dll",
        "pango": "pango-1.0-0.dll",
        "pangoft2": "pangoft2-1.0-0.dll",
        "harfbuzz": "harfbuzz.dll",
        "harfbuzz-subset": "harfbuzz-subset.dll",
        "fontconfig": "fontconfig-1.dll",
    },
}
_SEARCH_DLL_LOAD_DIR = 0x100  # Windows then looks beside a library for those that it needs
_WEASYPRINT_LOOKS_IN = (
    r"C:\msys64\ucrt64\bin;C:\msys64\mingw64\bin;C:\Program Files\GTK3-Runtime Win64\bin"
)
_HOMEBREW = Path("/opt/homebrew/lib")  # on Apple silicon, where only Homebrew's Python looks
_REMEDIES = {
    "darwin": "install binval again, which brings Pango with it, or run: brew install pango",
    "win32": (
        "install binval again with a Python for x86-64, which brings Pango with it; or install "
        "MSYS2, run `pacman -S mingw-w64-ucrt-x86_64-pango` in its UCRT64 shell, and name its "
        r"ucrt64\bin folder in WEASYPRINT_DLL_DIRECTORIES"
    ),
    "linux": (
        "sudo apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 "
        "(on Fedora: sudo dnf install pango)"
    ),
}


@dataclass(frozen=True)
class _PangoFolder:
    libraries: Path
    font_settings: Path | None = None


def with_pango(import_weasyprint: Callable[[], Any], system: str = sys.platform) -> Any:
    """Import with each Pango in turn, until one loads."""
    if system == "linux":
        try:
            with _opening(_by_soname):
                return import_weasyprint()
        except (OSError, AttributeError):
            _forget_weasyprint()
    detail, cause = "was not found", None
    for folder in _folders(system):
        try:
            with _loading_from(folder, system) if folder else nullcontext():
                return import_weasyprint()
        except (OSError, AttributeError) as error:  # the latter if a library is too old
            _forget_weasyprint()
            cause = error
            if folder:  # a PC's rules may forbid unsigned libraries, and its keeper needs the place
                detail = f"is in {folder.libraries} but did not load ({_reason(error)})"
    raise BinvalError(
        f"a PDF needs the Pango library, which {detail}. "
        f"To get it: {_REMEDIES.get(system, _REMEDIES['linux'])}. "
        "A dossier in HTML (.html) or Word (.docx) needs no Pango"
    ) from cause


def _folders(system: str) -> list[_PangoFolder | None]:
    """In the order to try. None leaves the search to WeasyPrint."""
    if system not in _FILES or "weasyprint" in sys.modules:
        return [None]
    folders = []
    if (wheel := importlib.util.find_spec("gstreamer_libs")) and wheel.origin:
        root = Path(wheel.origin).parent
        libraries = root / ("bin" if system == "win32" else "lib")
        folders.append(_PangoFolder(libraries, root / "etc" / "fonts"))
    if system == "darwin" and (_HOMEBREW / _FILES[system]["pangoft2"]).exists():
        folders.insert(0, _PangoFolder(_HOMEBREW))
    # A search that fails can leave another program's GLib loaded, which would spoil the next try.
    return [None, *folders] if _has_own(system) else [*folders, None]


def _has_own(system: str) -> bool:
    if system == "darwin":
        from ctypes.util import find_library

        return find_library("pangoft2-1.0") is not None
    places = os.environ.get("WEASYPRINT_DLL_DIRECTORIES", _WEASYPRINT_LOOKS_IN).split(";")
    names = (prefix + _FILES[system]["pangoft2"] for prefix in ("lib", ""))
    return any(os.access(Path(place, name), os.F_OK) for name in names for place in places if place)


@contextmanager
def _opening(choose: Callable[[str], tuple[str, int]]) -> Iterator[None]:
    """For each name that WeasyPrint tries, `choose` gives the file and added flags, or raises."""
    from cffi import FFI

    by_name = FFI.dlopen

    def chosen(ffi: Any, name: Any, flags: int = 0) -> Any:
        if sys._getframe(1).f_globals.get("__name__") != "weasyprint.text.ffi":
            return by_name(ffi, name, flags)
        file, added = choose(name)
        return by_name(ffi, file, flags | added)

    FFI.dlopen = chosen
    try:
        yield
    finally:
        FFI.dlopen = by_name


def _by_soname(name: str) -> tuple[str, int]:
    """WeasyPrint tries Windows' names first, and cffi runs a compiler and a linker for each."""
    if ".so." not in name:
        raise OSError(name)
    return name, 0


@contextmanager
def _loading_from(folder: _PangoFolder, system: str) -> Iterator[None]:
    """WeasyPrint asks cffi for each library by name, and could get parts of different Pangos."""

    def in_folder(name: str) -> tuple[str, int]:
        file = _FILES[system].get(re.sub(r"^lib|(-\d|\.).*", "", name))
        if file is None:  # one that WeasyPrint can do without
            raise OSError(name)
        return str(folder.libraries / file), _SEARCH_DLL_LOAD_DIR if system == "win32" else 0

    # The wheel's Fontconfig looks for its settings where it was built, and reads them for each PDF.
    settings = None if "FONTCONFIG_PATH" in os.environ else folder.font_settings
    if settings:
        os.environ["FONTCONFIG_PATH"] = str(in_ascii(settings) or settings)
    try:
        with _opening(in_folder):
            yield
    except BaseException:
        if settings:
            del os.environ["FONTCONFIG_PATH"]
        raise


def _forget_weasyprint() -> None:
    """Modules left by a failed import would be missing as attributes after the next."""
    for name in [name for name in sys.modules if name.partition(".")[0] == "weasyprint"]:
        del sys.modules[name]


def _reason(error: Exception) -> str:
    return str(error).partition(".  Additionally")[0]  # cffi goes on about its other searches
