"""Collecting what is wrong with a file, so that one run reports all of it."""

import difflib
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from typing import NoReturn

from binval.errors import Problem, StudyError
from binval.study import limits
from binval.study.model import ReadingNote


class BadValueError(Exception):
    """One value cannot be read. Whoever knows its place turns this into a problem."""

    def __init__(self, message: str, *, kind: str | None = None) -> None:
        super().__init__(message)
        self.kind = kind  # errors of one kind have one cause, which is told once


class ProblemLog:
    """The problems and warnings of one file."""

    def __init__(self, file: str | None = None) -> None:
        self.file = file
        self.problems: dict[Problem, None] = {}  # an ordered set: aliases repeat their faults
        self.warnings: dict[Problem, ReadingNote | None] = {}
        self._errors = 0

    def error(self, line: int | None, message: str) -> None:
        self.add(Problem(message, self.file, line))

    def add(self, problem: Problem) -> None:
        self.problems[problem] = None
        self._errors += 1
        if self._errors >= limits.PROBLEMS:
            self.stop(None, "too many problems to go on; correct these first")

    def warn(self, line: int | None, message: str, note: ReadingNote | None = None) -> None:
        """A warning that a spreadsheet can cause needs a note: use `note_values.warn`."""
        if len(self.warnings) < limits.PROBLEMS:
            self.warnings[Problem(message, self.file, line)] = note

    def stop(self, line: int | None, message: str) -> NoReturn:
        """Give up on a problem that reading cannot get past."""
        raise StudyError(*self._by_line(), Problem(message, self.file, line)) from None

    def stop_on_problems(self) -> None:
        if self.problems:
            raise StudyError(*self._by_line())

    @contextmanager
    def at(self, line: int | None, subject: str) -> Iterator[None]:
        """Record a bad value met in the block as a problem of `subject`, and carry on."""
        try:
            yield
        except BadValueError as error:
            self.error(line, f"{subject}: {error}")

    def _by_line(self) -> list[Problem]:
        return sorted(self.problems, key=lambda p: (p.file or "", p.sheet or "", p.line or 0))


def shortened(text: str) -> str:
    """A user's value inside a message: on one line, and not too long."""
    line = " ".join(text[:200].split())
    return line if len(line) <= 60 else f"{line[:57]}..."


def quoted(text: str) -> str:
    return f"'{shortened(text)}'"


def listed(names: Collection[str], most: int = 15) -> str:
    shown = ", ".join(quoted(name) for name, _ in zip(names, range(most), strict=False))
    return shown if len(names) <= most else f"{shown} and {len(names) - most} more"


def nearest(name: str, known: Collection[str]) -> str | None:
    if len(known) > 50:  # too slow, and among many short codes the nearest means little
        return None
    folded = {other.casefold(): other for other in known}
    close = difflib.get_close_matches(name[:100].casefold(), folded, n=1)
    return folded[close[0]] if close else None


def choose_from(name: str, known: Collection[str]) -> str:
    """The remedy for a name that is not among the known ones."""
    if not known:
        return "the study has none, so remove it"
    close = nearest(name, known)
    return f"did you mean {quoted(close)}?" if close else f"use one of {listed(known)}"
