"""What `binval.batch` returns."""

from dataclasses import dataclass
from pathlib import Path

from binval.errors import BinvalError, Problem


@dataclass(frozen=True)
class Failure:
    """A file or folder that gave no dossier, with every cause."""

    path: Path
    problems: tuple[Problem, ...]


@dataclass(frozen=True, kw_only=True)
class Batch:
    made: tuple[Path, ...]  # the PDFs that this run wrote
    unchanged: tuple[Path, ...]  # those that were up to date
    failures: tuple[Failure, ...]
    warnings: tuple[Problem, ...]
    index: Path
    summary: Path


def failure_of(path: Path, cause: BaseException | str) -> Failure:
    """Problems without a place of their own are placed at the study."""
    if isinstance(cause, BinvalError):
        problems = cause.problems
    elif isinstance(cause, str):
        problems = (Problem(cause),)
    else:
        fault = f"{type(cause).__name__}: {cause}"
        problems = (Problem(f"binval failed ({fault}); `binval report` on it shows where"),)
    return Failure(path, tuple(p if p.file else Problem(p.message, str(path)) for p in problems))
