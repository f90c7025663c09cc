"""Errors that a user can mend. Anything else that escapes is a fault in binval."""

from dataclasses import dataclass, field
from typing import Any


@dataclass(frozen=True)
class Problem:
    """What is wrong and how to mend it, with its place where there is one."""

    message: str
    file: str | None = None
    line: int | None = None
    sheet: str | None = field(default=None, kw_only=True)
    cell: str | None = field(default=None, kw_only=True)  # such as B3

    def __str__(self) -> str:
        place = ":".join(str(part) for part in (self.file, self.line) if part is not None)
        return f"{place}: {self.message}" if place else self.message


@dataclass(frozen=True)
class Choice:
    """An answer to a question. Read again with `mapping`, which holds earlier answers too."""

    label: str
    mapping: dict[str, Any] = field(hash=False)


@dataclass(frozen=True, kw_only=True)
class Question(Problem):
    """What only the user can say about a sheet. Its `message` adds how to answer it."""

    text: str
    choices: tuple[Choice, ...] = ()  # the likeliest first
    key: str | None = None  # of the mapping, where the answer is a value to type
    mapping: dict[str, Any] = field(default_factory=dict, hash=False)  # the answers so far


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

    @property
    def questions(self) -> tuple[Question, ...]:
        """Those of the problems that an answer would settle."""
        return tuple(problem for problem in self.problems if isinstance(problem, Question))
