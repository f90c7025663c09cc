"""Validation dossiers for yes/no test methods, from collaborative study data.

The names in `__all__`, and those in `binval.stats.__all__`, are the public API and are kept in
every release. Modules below them are internal.
"""

import importlib
from typing import TYPE_CHECKING, Any

from binval._version import __version__
from binval.errors import BinvalError, StudyError

if TYPE_CHECKING:
    from binval import stats
    from binval.analysis.analysis import Analysis, analyze
    from binval.dossier.report import report
    from binval.planning.plan import plan
    from binval.reading.loading import load
    from binval.records.batch.run import batch
    from binval.study import Study

__all__ = [
    "Analysis",
    "BinvalError",
    "Study",
    "StudyError",
    "__version__",
    "analyze",
    "batch",
    "load",
    "plan",
    "report",
    "stats",
]

# Each name is imported at first use, so that a command loads only the libraries that it needs.
_HOMES = {
    "Analysis": "analysis.analysis",
    "Study": "study",
    "analyze": "analysis.analysis",
    "batch": "records.batch.run",
    "load": "reading.loading",
    "plan": "planning.plan",
    "report": "dossier.report",
}


def __getattr__(name: str) -> Any:
    if name == "stats":
        return importlib.import_module("binval.stats")
    if name not in _HOMES:
        raise AttributeError(f"module 'binval' has no attribute {name!r}")
    return getattr(importlib.import_module(f"binval.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
