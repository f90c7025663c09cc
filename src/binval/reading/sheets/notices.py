"""What reading a sheet noticed: for the user now, and for whoever signs later."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any, Literal, NamedTuple

from binval.errors import StudyError
from binval.reading.note_values import note
from binval.reading.problems import BadValueError, ProblemLog
from binval.reading.sheets.grids.grid import Place
from binval.study import limits
from binval.study.model import ReadingNote

Heading = Literal["steps", "pooled", "left_out", "warnings"]

_TOLD_SINGLY = 3


class Notice(NamedTuple):
    heading: Heading
    place: Place | None
    note: ReadingNote


class _Fault(NamedTuple):
    place: Place
    subject: str
    message: str
    has_one_cause: bool


class Notices:
    def __init__(self, log: ProblemLog) -> None:
        self.log = log
        self.kept: dict[Notice, None] = {}
        self._faults: dict[str, list[_Fault]] = defaultdict(list)  # by kind

    def add(self, heading: Heading, place: Place | None, code: str, **values: Any) -> None:
        """`note_sentences.py` has the codes."""
        self.keep(heading, place, note(code, **values))

    def keep(self, heading: Heading, place: Place | None, said: ReadingNote) -> None:
        if len(self.kept) < limits.PROBLEMS:
            self.kept[Notice(heading, place, said)] = None

    def used_for(self, place: Place, code: str) -> None:
        """Corrects the notice that a note in the sheet was not used."""
        corrected = {"note_unused": code, "above_header": "above_header_as_note"}
        for notice in [n for n in self.kept if n.place == place]:
            stated = notice.note.stated
            if new := corrected.get(stated.pop("code")):
                del self.kept[notice]
                self.add(notice.heading, place, new, **stated)

    def fault(self, place: Place, error: BadValueError, subject: str = "") -> None:
        """Errors that differ only in their values are of one kind."""
        kind = error.kind or re.sub(r"'[^']*'|\d+", "", str(error))
        self._faults[kind].append(_Fault(place, subject, str(error), bool(error.kind)))

    @property
    def has_faults(self) -> bool:
        return bool(self._faults)

    @contextmanager
    def at(self, place: Place) -> Iterator[None]:
        try:
            yield
        except BadValueError as error:
            self.fault(place, error)

    def stop_on_faults(self) -> None:
        """Each cause is told once, with the other cells that it concerns."""
        for faults in self._faults.values():
            first, *others = dict.fromkeys(faults)
            if first.has_one_cause or len(others) >= _TOLD_SINGLY:
                message = first.message + _likewise(first, others)
                self.log.add(first.place.problem(message, first.subject))
            else:
                for fault in (first, *others):
                    self.log.add(fault.place.problem(fault.message, fault.subject))
        self.log.stop_on_problems()

    def refusal(self, place: Place, message: str) -> StudyError:
        return StudyError(place.problem(message))


def _likewise(first: _Fault, others: Sequence[_Fault]) -> str:
    if not others:
        return ""
    near = [f.place.problem("") for f in others[:8] if f.place.grid.rows is first.place.grid.rows]
    names = [problem.cell or f"line {problem.line}" for problem in near]
    more = [f"{len(others) - len(near)} more"] if len(others) > len(near) else []
    return f" (likewise {' and '.join(filter(None, (', '.join(names), *more)))})"
