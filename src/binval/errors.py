"""Errors that a user can mend. Anything else that escapes is a fault in binval."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Problem:
    """What is wrong and how to mend it, with its place where there is one."""

    message: str
    file: str | None = None
    line: int | None = None

    def __str__(self) -> str:
        place = ":".join(str(part) for part in (self.file, self.line) if part is not None)
        return f"{place}: {self.message}" if place else self.message


class BinvalError(Exception):
    """The work could not be done; `problems` holds every cause that was found."""

    def __init__(self, *problems: Problem | str) -> None:
        # Passing the problems on as `args` lets the error cross a process boundary.
        super().__init__(*problems)
        self.problems = tuple(p if isinstance(p, Problem) else Problem(p) for p in problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


class StudyError(BinvalError, ValueError):
    """A study, or the design of one, is not valid."""
