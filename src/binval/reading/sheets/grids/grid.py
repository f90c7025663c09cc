"""A sheet as rows of text, whatever file it came from."""

import datetime
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from itertools import zip_longest
from typing import NamedTuple

from binval.errors import Problem
from binval.reading.problems import quoted
from binval.reading.values import text
from binval.study import limits

TOO_MANY_CELLS = limits.over(
    limits.VALUES, "cells", "delete cells far from the table, or split the study"
)

# What people and programs put round a value to stop a spreadsheet from converting it.
_PROTECTED = re.compile(r"""="([^"]*)"|'([-+\d][^']*)""")
_AREA = re.compile(r"([A-Z]{1,4})([1-9]\d{0,6}):([A-Z]{1,4})([1-9]\d{0,6})")


class Area(NamedTuple):
    """A rectangle of cells, counted from 0 and with both ends included."""

    top: int
    left: int
    bottom: int
    right: int

    def __str__(self) -> str:
        return f"{letters(self.left)}{self.top + 1}:{letters(self.right)}{self.bottom + 1}"

    @staticmethod
    def parse(typed: str) -> "Area | None":
        match = _AREA.fullmatch(typed.upper().replace("$", "").replace(" ", ""))
        if not match:
            return None
        area = Area(int(match[2]) - 1, _index(match[1]), int(match[4]) - 1, _index(match[3]))
        return area if area.top <= area.bottom and area.left <= area.right else None

    @property
    def columns(self) -> range:
        return range(self.left, self.right + 1)

    def turned(self) -> "Area":
        return Area(self.left, self.top, self.right, self.bottom)


@dataclass(eq=False)
class Grid:
    rows: list[list[str]] = field(default_factory=list)  # each ends with its last filled cell
    file: str = ""
    sheet: str | None = None
    file_alias: str | None = None  # the names that the mapping has it read under
    sheet_alias: str | None = None
    is_alone: bool = False  # in its workbook, so that messages need not name it
    hidden: bool = False
    too_large: bool = False  # so its cells were not read
    merged: list[Area] = field(default_factory=list)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    struck: set[tuple[int, int]] = field(default_factory=set)
    corrected: set[tuple[int, int]] = field(default_factory=set)  # struck in part, which is dropped
    comments: list[tuple[int, int, str]] = field(default_factory=list)  # row, column and text
    unformatted: bool = False  # whether the format's reader is blind to all of the above
    decimal_comma: bool = False  # whether 1.000 may mean a thousand
    is_frame: bool = False  # a data frame has no cell names, and no merged cells to fill in
    first_line: int = 1
    is_turned: bool = False

    def __getitem__(self, place: tuple[int, int]) -> str:
        row, column = place
        cells = self.rows[row] if row < len(self.rows) else ()
        return cells[column] if column < len(cells) else ""

    def column(self, index: int, rows: Iterable[int]) -> list[str]:
        return [c[index] if index < len(c) else "" for c in map(self.rows.__getitem__, rows)]

    def turned(self, area: Area) -> "Grid":
        """Rows as columns, as far as `area` reaches. Cells keep their names."""
        part = [row[: area.right + 1] for row in self.rows[: area.bottom + 1]]
        return replace(
            self,
            rows=[list(cells) for cells in zip_longest(*part, fillvalue="")],
            merged=[merge.turned() for merge in self.merged],
            hidden_rows=self.hidden_columns,
            hidden_columns=self.hidden_rows,
            struck={(column, row) for row, column in self.struck},
            corrected={(column, row) for row, column in self.corrected},
            comments=[(column, row, said) for row, column, said in self.comments],
            is_turned=True,
        )

    def row_place(self, row: int) -> dict[str, str]:
        """As a note holds it."""
        return {"column": letters(row)} if self.is_turned else {"row": str(row + self.first_line)}

    def column_place(self, column: int) -> dict[str, str]:
        if self.is_turned:
            return {"row": str(column + self.first_line)}
        return {"column": letters(column)}

    def row_name(self, row: int) -> str:
        """As a mapping and a message name it: `row 5`."""
        return " ".join(*self.row_place(row).items())

    def column_name(self, column: int) -> str:
        return " ".join(*self.column_place(column).items())


class Place(NamedTuple):
    """A whole sheet, one of its rows, or one cell."""

    grid: Grid
    row: int | None = None
    column: int | None = None

    def problem(self, message: str, subject: str = "") -> Problem:
        grid, row, column = self
        if grid.is_turned:
            row, column = column, row
        line = None if row is None else row + grid.first_line
        cell = None if row is None or column is None else f"{letters(column)}{line}"
        where = [] if grid.sheet is None or grid.is_alone else [f"sheet {quoted(grid.sheet)}"]
        if cell and grid.is_frame:
            cell, heading = None, grid[(column or 0, 0) if grid.is_turned else (0, column or 0)]
            where.append(f"column {quoted(heading)}")
        elif cell:
            where.append(f"cell {cell}")
        where += [subject] if subject else []
        message = f"{', '.join(where)}: {message}" if where else message
        return Problem(message, grid.file, line, sheet=grid.sheet, cell=cell)


class TooManyCellsError(Exception):
    pass


def tidy_rows(rows: Iterable[list[str]]) -> Iterator[list[str]]:
    """Rows without stray spaces, each ending with its last filled cell."""
    room = limits.VALUES
    tidied = _Tidied()
    for raw in rows:
        cells = list(map(tidied.__getitem__, raw))
        while cells and not cells[-1]:
            cells.pop()
        if (room := room - len(cells)) < 0:
            raise TooManyCellsError
        yield cells


class _Tidied(dict[str, str]):
    def __missing__(self, raw: str) -> str:
        cell = text.trim(raw)
        if cell[:1] in ("=", "'") and (protected := _PROTECTED.fullmatch(cell)):
            cell = text.trim(protected[1] or protected[2] or "")
        self[raw] = cell
        return cell


def cell_text(value: object) -> str:
    """A typed cell as a spreadsheet shows it: 1 for 1.0, 0.3 for 0.1 + 0.2."""
    if isinstance(value, float):
        return f"{value:.15g}"
    if isinstance(value, datetime.date):
        return value.isoformat()[:10]
    return str(value)


def percentage(share: float) -> str:
    """With every digit, and not only those that the cell's format shows."""
    return f"{cell_text(100.0 * share)} %"


def letters(index: int) -> str:
    return (letters(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def _index(name: str) -> int:
    return (_index(name[:-1]) + 1) * 26 + ord(name[-1]) - ord("A") if name else -1
