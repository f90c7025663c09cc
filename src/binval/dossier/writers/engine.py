"""Running WeasyPrint: imported late, quiet, repeatable, and able to load only binval's fonts."""

import contextlib
import gc
import io
import logging
import mimetypes
import os
import sys
import threading
import warnings
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import Any

from binval.display.fonts import FACES
from binval.dossier.templating.templates import Templates
from binval.errors import BinvalError
from binval.temporary import TemporaryFolder

_LOCK = threading.Lock()  # Pango, the log and the environment are shared by all threads
_INSTALL_PANGO = {
    "darwin": "brew install pango",
    "win32": "install MSYS2, then in its UCRT64 shell: pacman -S mingw-w64-ucrt-x86_64-pango",
}
_INSTALL_PANGO_ON_LINUX = (
    "sudo apt-get install libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 "
    "(on Fedora: sudo dnf install pango)"
)


@cache
def load_weasyprint() -> Any:
    try:
        # It prints a banner when Pango is missing, and warns of a machine without fonts, of which
        # a dossier needs none.
        with contextlib.redirect_stdout(io.StringIO()), warnings.catch_warnings():
            warnings.filterwarnings("ignore", "No fonts configured")
            import weasyprint
    except OSError as error:
        line = _INSTALL_PANGO.get(sys.platform, _INSTALL_PANGO_ON_LINUX)
        raise BinvalError(
            f"a PDF needs the Pango library, which was not found. To get it: {line}. "
            "An .html dossier needs nothing more"
        ) from error
    mimetypes.add_type("application/yaml", ".yaml")
    mimetypes.add_type("application/json", ".json")
    return weasyprint


@lru_cache(maxsize=4)
def font_configuration(templates: Templates, faces: tuple[str, ...]) -> Any:
    """One for each set of fonts: sharing it saves time and memory, and mixing would alter pages."""
    fonts = load_weasyprint().text.fonts

    class Fonts(fonts.FontConfiguration):  # type: ignore[name-defined,misc]
        """WeasyPrint removes its copies of the fonts in `__del__`, which fails as Python exits."""

        def __init__(self) -> None:
            super().__init__()
            self._temporary = TemporaryFolder()
            self._folder = self._temporary.path

        def __del__(self) -> None:
            pass

    return Fonts()


def asset_fetcher(refused: list[str]) -> Any:
    """Serves binval's fonts and the page's own data, and notes every other address."""
    urls = load_weasyprint().urls

    class AssetFetcher(urls.URLFetcher):  # type: ignore[name-defined,misc]
        def fetch(self, url: str, headers: Any = None) -> Any:
            if url.startswith("data:"):
                return super().fetch(url, headers)
            if url in FACES and (path := FACES[url].path):
                return urls.URLFetcherResponse(url, path.read_bytes())
            refused.append(url)
            raise ValueError(url)

    return AssetFetcher()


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
