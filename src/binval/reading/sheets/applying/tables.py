"""One table of a grid, cut up as its mapping says: headings, labels, and series of result cells."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain
from pathlib import PurePath

from binval.reading.sheets.grids.grid import Area, Grid
from binval.reading.sheets.mapping import (
    CAPTION,
    FILE_NAME,
    HEADINGS,
    LABEL_ROLES,
    MEASURE_ROLES,
    MORE_POSITIVES,
    ROW_NUMBER,
    SHEET_NAME,
    TICK_ROLES,
    WHOLE_ROLES,
    SheetMapping,
    TableMapping,
    base_name,
    part_name,
)
from binval.reading.values import text
from binval.study import limits

LONGEST_NAME = limits.NAME_CHARACTERS - 20  # leaves room for `, part 1`
DITTO = {"〃", "″", '"', "''", "同上", "ditto", "dito", "idem"}
_VALUE_ROLES = (*WHOLE_ROLES, *MEASURE_ROLES)
_REPEATABLE = ("replicates", "rate", MORE_POSITIVES)  # within one count


@dataclass
class Series:
    """A column of results, or the columns that together give a count."""

    labels: dict[str, str]  # from the headings, by name
    columns: dict[str, list[int]] = field(default_factory=dict)  # by role
    is_total: bool = False

    @property
    def form(self) -> str:
        """The role of its first column. Ticks make up one result."""
        return "result" if self.is_ticked else next(iter(self.columns))

    @property
    def is_ticked(self) -> bool:
        return next(iter(self.columns)) in TICK_ROLES

    @property
    def places(self) -> list[tuple[str, int]]:
        """Each column, with its role."""
        return [(role, column) for role, columns in self.columns.items() for column in columns]

    @property
    def first(self) -> int:
        """The column to point at."""
        main = (r for r in self.columns if r not in ("replicates", "missing", MORE_POSITIVES))
        return self.columns[next(main, self.form)][0]


def nameable(cell: str) -> bool:
    """Whether a mapping can refer to the text."""
    return 0 < len(cell) <= LONGEST_NAME and not text.CONTROL.search(cell)


def heading_texts(grid: Grid, area: Area, heading_rows: int) -> dict[int, list[str]]:
    """The headings over each column, from the top. A heading spans the empty cells to its right."""
    rows = [r for r in range(area.top, area.bottom + 1) if _has_text(grid, r, area)][:heading_rows]
    typed = {c: [" ".join(grid[r, c].split()) for r in rows] for c in area.columns}
    ends = {(m.top, m.left): m.right for m in grid.merged if m.top in rows and m.right > m.left}
    texts = {column: list(cells) for column, cells in typed.items()}
    for tier, row in enumerate(rows):
        start = None
        for column in area.columns:
            if typed[column][tier]:
                start = column
            elif start is not None and (row, start) in ends:
                start = start if column <= ends[row, start] else None
            elif start is not None and not _spans(typed[start], typed[column], tier):
                start = None
            if start is not None:
                texts[column][tier] = typed[start][tier]
    return texts


def _spans(left: list[str], here: list[str], tier: int) -> bool:
    """A heading ends at the next one above it, and where it or this column has none below."""
    return not any(here[:tier]) and any(left[tier + 1 :]) == any(here[tier + 1 :])


def _has_text(grid: Grid, row: int, area: Area) -> bool:
    return row < len(grid.rows) and any(grid.rows[row][area.left : area.right + 1])


class Table:
    def __init__(self, grid: Grid, spec: TableMapping, mapping: SheetMapping) -> None:
        area = spec.range or Area(0, 0, 0, 0)
        self.source, self.spec, self._mapping = grid, spec, mapping
        self.grid = grid.turned(area) if spec.turned else grid
        self.area = area = area.turned() if spec.turned else area
        filled = [r for r in range(area.top, area.bottom + 1) if _has_text(self.grid, r, area)]
        count = spec.heading_rows or 1
        self.heading_rows, self.body = filled[:count], filled[count + bool(spec.units) :]
        self.units = {
            c: self.grid[r, c]
            for r in filled[count : count + bool(spec.units)]
            for c in area.columns
        }
        self.headings = heading_texts(self.grid, area, count)
        self.tiers = [HEADINGS] if count == 1 else [f"{HEADINGS} {n + 1}" for n in range(count)]
        self.label_columns: dict[str, int] = {}  # by name
        self.totals: list[int] = []
        self.ignored: list[int] = []
        self.subtotals: list[int] = []  # columns that sum some others, and are not used
        self.series: list[Series] = []
        self.summaries: list[Series] = []  # checked against the series, and no data
        self._captions: dict[int, str] = {}
        self._more_headings: dict[str, int] = {}
        self._labels: dict[str, list[str]] = {}
        self.labels = {
            FILE_NAME: grid.file_alias or PurePath(base_name(grid.file)).stem,
            SHEET_NAME: grid.sheet_alias or grid.sheet or "",
            **spec.labels,
        }
        values = self._sort_columns()
        self._lines = self._sort_rows()
        self._make_series(values)
        self.rows = self._with_results()

    def column_names(self, column: int) -> Iterable[str]:
        """What a mapping may call a column, the closest first."""
        yield self.grid.column_name(column)
        texts = self.headings[column]
        for tier in reversed(range(len(texts))):
            beside = (self.headings.get(column + step, texts[:0]) for step in (-1, 1))
            spans = any(other[tier : tier + 1] == [texts[tier]] for other in beside)
            if texts[tier] and (not spans or not any(texts[tier + 1 :])):
                yield texts[tier]

    def _sort_columns(self) -> list[int]:
        """Names the columns of labels, and gives the others."""
        values, headings = [], set(chain.from_iterable(self.headings.values()))
        for column in self.area.columns:
            names = list(self.column_names(column))
            if self.spec.key:
                self.label_columns.setdefault(names[min(1, len(names) - 1)], column)
                continue
            renamed = filter(None, map(self._mapping.names.get, names[1:]))
            names += [name for name in renamed if name not in headings]
            name = next((name for name in names if self._mapping.roles.get(name)), "")
            if self._mapping.roles.get(name) in (*LABEL_ROLES, "frequency"):
                self.label_columns.setdefault(name, column)
            elif any(self.grid[row, column] for row in chain(self.heading_rows, self.body)):
                values.append(column)
        return values

    def _sort_rows(self) -> list[int]:
        by_number = {**self.spec.rows, **self._mapping.rows}
        by_number = {name.lower(): role for name, role in by_number.items()}
        by_text = any(not re.fullmatch(r"row \d+|column [a-z]{1,3}", name) for name in by_number)
        if not by_number:
            return self.body
        if {"total", "ignore"}.intersection(map(self._mapping.rows.get, self.labels.values())):
            return []  # the whole table, by its caption or the name of its sheet or file
        lines = []
        for row in self.body:
            role = by_number.get(self.grid.row_name(row).lower())
            if by_text:
                role = next(filter(None, map(self._role_of_row, self._texts_naming(row))), role)
            if role == "heading":
                self._more_headings[self.title_of(row)] = row
            elif role == "total":
                self.totals.append(row)
            elif role == "ignore":
                self.ignored.append(row)
            else:
                lines.append(row)
                if role == "caption":
                    self._captions[row] = self.title_of(row)
        return lines

    def role_of(self, row: int) -> str:
        """What a row below the headings was taken for."""
        if row in self._captions or row in self._more_headings.values():
            return "caption" if row in self._captions else "heading"
        if row in self.totals:
            return "total"
        return "results" if row in self._lines else "ignore"

    def _role_of_row(self, label: str) -> str | None:
        role: str | None = self._mapping.rows.get(label) or self.spec.rows.get(label)
        return role

    def _texts_naming(self, row: int) -> Iterable[str]:
        return filter(
            None, (self.title_of(row), *(self.grid[row, c] for c in self.label_columns.values()))
        )

    def title_of(self, row: int) -> str:
        """The first text in a row."""
        return " ".join(next(filter(None, self.grid.rows[row][self.area.left :]), "").split())

    def _make_series(self, columns: list[int]) -> None:
        found: list[Series] = []
        open_counts: dict[object, Series] = {}
        for column in columns:
            role, labels, is_total = self._meaning(column)
            names = (*self.column_names(column), *labels.values())
            if "subtotal" in map(self._mapping.roles.get, names):
                self.subtotals.append(column)
                continue
            key = (tuple(labels.items()), is_total, role in TICK_ROLES)
            series = open_counts.get(key) if role in MEASURE_ROLES else None
            if series is None or (role in series.columns and role not in _REPEATABLE):
                found.append(series := Series(labels, is_total=is_total))
                if role in MEASURE_ROLES:
                    open_counts[key] = series
            series.columns.setdefault(role, []).append(column)
        # Counts with fewer labels than the results beside them sum those, or give their size.
        shapes = {(frozenset(s.labels.items()), _is_whole(s)) for s in found if _stands_alone(s)}
        for series in found:
            own = frozenset(series.labels.items())
            sums = not _is_whole(series) and any(own < o or (own == o and w) for o, w in shapes)
            (self.summaries if sums or not _stands_alone(series) else self.series).append(series)

    def _meaning(self, column: int) -> tuple[str, dict[str, str], bool]:
        """A column's role, the labels over it, and whether it is a total."""
        roles = self._mapping.roles
        labels: dict[str, str] = {}
        for name, heading in zip(self.tiers, self.headings[column], strict=False):
            parts = self._mapping.split.get(name, {}).get(heading)
            if parts and roles.get(heading) not in MEASURE_ROLES:
                labels |= {part_name(name, n): part for n, part in enumerate(parts)}
            elif heading:
                labels[part_name(name, 0) if self._mapping.split.get(name) else name] = heading
        own = roles.get(self.grid.column_name(column))
        totals = [name for name, label in labels.items() if roles.get(label) == "total"]
        named = [name for name, label in labels.items() if roles.get(label) in _VALUE_ROLES]
        role = own if own in _VALUE_ROLES else roles[labels[named[-1]]] if named else None
        is_total = own == "total" or bool(totals)
        for name in (*totals, *(named if own == "total" else named[-1:] * (role in MEASURE_ROLES))):
            del labels[name]
        cells = self._mapping.cells or self.spec.cells or "count"
        # In a column that counts each row's results, a row of expected results has a count too.
        counts_rows = cells == "result" and not labels and (is_total or role in MEASURE_ROLES)
        more = {} if counts_rows else self._more_headings
        labels |= {name: cell for name, row in more.items() if (cell := self.grid[row, column])}
        return role or ("total" if is_total else cells), labels, is_total

    def _with_results(self) -> list[int]:
        """A row with labels, but with no laboratory and no result, only heads the rows below."""
        roles = self._mapping.roles
        codes = [c for name, c in self.label_columns.items() if roles.get(name) == "laboratory"]
        numbers = [c for name, c in self.label_columns.items() if roles.get(name) == "replicate"]
        cells = [c for series in self.series for cs in series.columns.values() for c in cs]
        has_ct = any("ct" in series.columns for series in self.series)
        needed = [*codes, *cells, *numbers, *(self.label_columns.values() if has_ct else ())]
        rows = [row for row in self._lines if row not in self._captions]
        if self.spec.key or not needed:
            return rows
        first = self.grid.column(needed[0], rows)
        return [
            row
            for row, cell in zip(rows, first, strict=True)
            if cell or any(self.grid[row, column] for column in needed)
        ]

    @cached_property
    def names(self) -> list[str]:
        """Of all the labels that its results have."""
        above = dict.fromkeys(name for series in self.series for name in series.labels)
        captions = [CAPTION] if self._captions else []
        return list(dict.fromkeys((*self.labels, *captions, *self.label_columns, *above)))

    def by_row(self, name: str, filled: bool) -> list[str] | None:
        """A label for each row, if rows have it. `filled` lets an empty cell repeat the last."""
        if name == ROW_NUMBER:
            return [str(number + 1) for number in range(len(self.rows))]
        if name == CAPTION and self._captions:
            first = self.labels.get(CAPTION, "")
            return self._filled([self._captions.get(row, "") for row in self._lines], first)
        if name not in self.label_columns:
            return None
        if not filled or self.grid.is_frame:
            return _without_ditto(self.grid.column(self.label_columns[name], self.rows))
        if name not in self._labels:
            cells = self.grid.column(self.label_columns[name], self._lines)
            self._labels[name] = self._filled(_without_ditto(cells))
        return self._labels[name]

    def _filled(self, cells: list[str], last: str = "") -> list[str]:
        if not all(cells):
            cells = [(last := cell or last) for cell in cells]
        if len(self._lines) == len(self.rows):
            return cells
        by_line = dict(zip(self._lines, cells, strict=True))
        return [by_line[row] for row in self.rows]

    def cells(self, column: int, role: str) -> list[str]:
        """A merged cell of sizes holds for each of its rows."""
        cells = self.grid.column(column, self.rows)
        if role == "replicates" and not all(cells):
            merges = (m for m in self.grid.merged if m.left == column and self.grid[m.top, column])
            bottom = self.area.bottom
            under = {r: m.top for m in merges for r in range(m.top, min(m.bottom, bottom) + 1)}
            cells = self.grid.column(column, (under.get(row, row) for row in self.rows))
        return cells

    def summaries_over(self, series: Series) -> list[Series]:
        return [s for s in self.summaries if s.labels.items() <= series.labels.items()]


def _without_ditto(cells: list[str]) -> list[str]:
    marks, last = {cell for cell in set(cells) if cell.casefold() in DITTO}, ""
    return [last if cell in marks else (last := cell) for cell in cells] if marks else cells


def _is_whole(series: Series) -> bool:
    return series.form in WHOLE_ROLES


def _stands_alone(series: Series) -> bool:
    return not series.is_total and not series.columns.keys() <= {"replicates", "missing"}
