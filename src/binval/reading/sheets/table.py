"""A sheet as rows of text, whatever file it came from."""

import datetime
import re
from collections.abc import Iterable
from dataclasses import dataclass

from binval.reading.problems import ProblemLog, quoted
from binval.reading.values import text
from binval.study import limits

TOO_MANY_CELLS = limits.over(
    limits.VALUES, "cells", "delete cells far from the table, or split the study"
)
# What people and programs put round a value to stop a spreadsheet from converting it.
_PROTECTED = re.compile(r"""="([^"]*)"|'([-+\d][^']*)""")


@dataclass(frozen=True, slots=True)
class Row:
    number: int
    cells: list[str]

    def __getitem__(self, index: int) -> str:
        return self.cells[index] if index < len(self.cells) else ""

    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]


@dataclass(frozen=True)
class Column:
    index: int
    heading: str
    role: str | None = None


@dataclass(frozen=True)
class Table:
    rows: list[Row]  # without the empty ones
    origin: str  # for telling the user how the file was read
    is_sheet: bool = True  # a data frame has no cell names such as A1, and no merged cells
    decimal_comma: bool = False  # whether 1.000 may mean a thousand
    hides_percent: bool = False  # whether 0.001 may be a cell that shows 0.1 %

    def cell(self, row: Row, column: Column) -> str:
        if self.is_sheet:
            return f"cell {letters(column.index)}{row.number}"
        return f"column {quoted(column.heading)}"


def tidy_rows(numbered: Iterable[tuple[int, list[str]]], log: ProblemLog) -> list[Row]:
    rows = []
    count = 0
    for number, raw in numbered:
        if not any(raw):
            continue
        while not raw[-1]:
            raw.pop()
        count += len(raw)
        if count > limits.VALUES:
            log.stop(number, TOO_MANY_CELLS)
        cells = list(map(_tidy, raw))
        if any(cells):
            rows.append(Row(number, cells))
    return rows


def cell_text(value: object) -> str:
    """A typed cell as a spreadsheet shows it: 1 for 1.0, 0.3 for 0.1 + 0.2."""
    if isinstance(value, float):
        return f"{value:.15g}"
    if isinstance(value, datetime.date):
        return value.isoformat()[:10]
    return str(value)


def letters(index: int) -> str:
    return (letters(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def _tidy(cell: str) -> str:
    cell = text.trim(cell)
    if cell[:1] in ("=", "'") and (protected := _PROTECTED.fullmatch(cell)):
        return text.trim(protected[1] or protected[2] or "")
    return cell
