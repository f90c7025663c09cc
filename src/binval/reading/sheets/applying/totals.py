"""Checking a table's own totals and rates against its data."""

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations

from binval.reading.problems import BadValueError
from binval.reading.sheets.applying.cell_reader import CellReader
from binval.reading.sheets.applying.measures import MismatchError, check_rate
from binval.reading.sheets.applying.observations import Observations
from binval.reading.sheets.applying.results import Results, total_of
from binval.reading.sheets.applying.tables import Series, Table
from binval.reading.sheets.grids.grid import Place
from binval.reading.sheets.mapping import CAPTION, MORE_POSITIVES, PAIR_ROLES, TICK_ROLES
from binval.reading.sheets.notices import Notices
from binval.reading.values import cells
from binval.reading.values.text import likeness
from binval.study.model import Entry

_MOST_NAMES = 5  # whose combinations are tried

Scope = Sequence[int]  # positions among a table's series


def check_totals(
    observations: Observations, results: Results, notes: Notices, lenient: bool
) -> None:
    """`lenient` makes a mismatch a warning: a total may leave out what is marked or hidden."""
    checkers: list[_Checker] = []
    typed = list(results.entries)
    for index, entry in results.as_typed.items():
        typed[index] = entry
    for position, table in enumerate(observations.tables):
        entries = typed[slice(*map(observations.start_of, (position, position + 1)))]
        checkers.append(_Checker(table, entries, CellReader(observations.mapping), checkers))
    for place, error in (fault for checker in checkers for fault in checker.faults()):
        if not lenient:
            notes.fault(place, error)
        elif isinstance(error, MismatchError):
            notes.keep("warnings", place, error.note)
        else:
            cell = place.grid[place.row or 0, place.column or 0]
            notes.add("warnings", place, "total_unreadable", text=cell)


class _Checker:
    """A total is right if it fits any of the things that it could sum."""

    def __init__(
        self, table: Table, entries: list[Entry | None], reader: CellReader, all: list["_Checker"]
    ) -> None:
        self.table, self.entries, self.reader, self.all = table, entries, reader, all
        self._groups: dict[tuple[str, ...], dict[tuple[str, ...], list[int]]] = {}
        self._sums: dict[tuple[object, ...], Entry] = {}

    def faults(self) -> Iterator[tuple[Place, BadValueError]]:
        for summary in self.table.summaries:
            yield from self._in_column(summary)
        for previous, row in zip([-1, *self.table.totals], self.table.totals, strict=False):
            yield from self._in_row(row, previous)

    def _in_column(self, summary: Series) -> Iterator[tuple[Place, BadValueError]]:
        table, scopes = self.table, _scopes_of(self.table, summary)
        sums = [self._over([n], scopes[0]) for n in range(len(table.rows))]
        for role, column in summary.places:
            typed = table.cells(column, role)
            pairs = zip(typed, sums, strict=True)
            are_sizes = all(not cell or cell in map(str, _sizes(total)) for cell, total in pairs)
            if role == "total" and are_sizes and len(typed) > 1:
                continue
            each = _one_by_one(table) if role == "replicates" else []
            for number in (n for n, total in enumerate(sums) if any(_sizes(total))):
                readings = (self._over([number], scope) for scope in (*scopes, *each))
                if errors := self._errors(typed[number], role, readings):
                    yield Place(table.grid, table.rows[number], column), errors[0]

    def _in_row(self, row: int, previous: int) -> Iterator[tuple[Place, BadValueError]]:
        table = self.table
        for position, series in enumerate((*table.series, *table.summaries)):
            is_sum = position >= len(table.series)
            scopes = _scopes_of(table, series) if is_sum else _spans_from(position, row, table)
            if is_sum and series.form == "replicates":
                scopes += _one_by_one(table)
            for role, column in series.places:
                cell = table.grid[row, column]
                is_grade = MORE_POSITIVES in series.columns and role.endswith("positives")
                if role in PAIR_ROLES or is_grade or (role == "ct" and "/" not in cell):
                    continue
                readings = (e for scope in scopes for e in self._readings(row, previous, scope))
                summed = "sum" if role == "total" else TICK_ROLES.get(role, role)
                if errors := self._errors(cell, summed, readings):
                    yield Place(table.grid, row, column), errors[0]

    def _readings(self, row: int, previous: int, scope: Scope) -> Iterator[Entry]:
        """What a row may sum: the block above it, all that some labels cover, or every table."""
        table, roles = self.table, self.reader.mapping.roles
        start, stop = bisect_left(table.rows, previous), bisect_left(table.rows, row)
        yield self._over(range(start, stop) or range(len(table.rows)), scope)
        names = [n for n in (*table.label_columns, CAPTION) if roles.get(n) not in (None, "ignore")]
        own, carried = {}, {}
        for name in names[:_MOST_NAMES]:
            column = table.label_columns.get(name)
            label = "" if column is None else likeness(table.grid[row, column])
            if (label,) in self._grouped((name,)):
                own[name] = label
            elif labels := table.by_row(name, True):
                carried[name] = likeness(labels[max(stop - 1, 0)])
        for size in range(len(carried) + 1):
            for chosen in combinations(carried, size):
                # One row's own counts are no total of several rows.
                is_one_row = size == len(carried) and "laboratory" in map(roles.get, chosen)
                if not is_one_row or "replicate" in roles.values():
                    yield self._sum(own | {name: carried[name] for name in chosen}, scope)
        alike = (other for other in self.all if len(other.table.series) == len(table.series))
        yield total_of(other._sum({}, scope) for other in alike)

    def _grouped(self, names: tuple[str, ...]) -> dict[tuple[str, ...], list[int]]:
        if names not in self._groups:
            columns = [map(likeness, self.table.by_row(name, True) or ()) for name in names]
            groups = self._groups[names] = defaultdict(list)
            for number, *labels in zip(range(len(self.table.rows)), *columns, strict=False):
                groups[tuple(labels)].append(number)
        return self._groups[names]

    def _sum(self, labels: dict[str, str], scope: Scope) -> Entry:
        key = (*labels.items(), *scope)
        if key not in self._sums:
            rows = self._grouped(tuple(labels)).get(tuple(labels.values()), [])
            self._sums[key] = self._over(rows, scope)
        return self._sums[key]

    def _over(self, rows: Iterable[int], scope: Scope) -> Entry:
        step = len(self.table.series)
        return total_of(self.entries[row * step + n] for row in rows for n in scope)

    def _errors(self, cell: str, role: str, readings: Iterable[Entry]) -> list[BadValueError]:
        """None, if the cell is no number or fits one of the readings."""
        errors = []
        for entry in readings if re.match(r"[(\d]", cell) else ():
            try:
                self._require_agreement(cells.refuse_date_result(cell), role, entry)
            except BadValueError as error:
                errors.append(error)
            else:
                return []
        return errors

    def _require_agreement(self, cell: str, role: str, entry: Entry) -> None:
        negatives = entry.replicates - entry.positives
        fitting = {
            "replicates": _sizes(entry),
            "negatives": (negatives,),
            "missing": (entry.missing,),
            "sum": (entry.positives, *_sizes(entry)),  # under a column of totals
        }.get(role, (entry.positives,))
        if ratio := self.reader.ratio(cell):
            if ratio[0] not in fitting or ratio[1] not in _sizes(entry):
                raise MismatchError("total_differs", cell, entry)
        elif role == "rate" or re.fullmatch(r"[\d.,]+ ?%|0[.,]\d+", cell):
            counted = negatives if role == "negatives" else entry.positives
            check_rate(cell, Entry("", counted, entry.replicates, entry.missing))
        elif cells.count(cell) not in fitting:
            raise MismatchError("total_differs", cell, entry)


def _sizes(entry: Entry) -> tuple[int, int]:
    return entry.replicates, entry.replicates + entry.missing


def _one_by_one(table: Table) -> list[Scope]:
    """One column of replicates may serve several counts."""
    return [[n] for n in range(len(table.series))]


def _spans_from(position: int, row: int, table: Table) -> list[Scope]:
    """A total may be of its own column, or be merged over the empty cells that follow it."""
    stop, is_filled = position + 1, table.grid[row, table.series[position].first]
    while is_filled and stop < len(table.series) and not table.grid[row, table.series[stop].first]:
        stop += 1
    return [[position], range(position, stop)]


def _scopes_of(table: Table, summary: Series) -> list[Scope]:
    """Which series a column of totals may sum: those under its headings, those just before, all."""
    series, everything = list(enumerate(table.series)), range(len(table.series))
    under = [n for n, other in series if summary.labels.items() <= other.labels.items()]
    before = (other.first for other in table.summaries if other.labels == summary.labels)
    start = max((column for column in before if column < summary.first - 2), default=-1)
    just_before = [n for n, other in series if start < other.first < summary.first]
    return [under or everything, just_before, everything]
