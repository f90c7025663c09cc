"""Checking a table's own totals and PODs against its data."""

from collections import defaultdict
from collections.abc import Iterable

from binval.reading.problems import BadValueError, quoted
from binval.reading.sheets import cells
from binval.reading.sheets.layouts import Layout
from binval.reading.sheets.records import Labels, Record, Records, Total
from binval.reading.sheets.table import Column, Row
from binval.reading.sheets.values import Parts
from binval.reading.study_file import entries
from binval.reading.values import quantities, symbols
from binval.study.model import Entry

Scope = tuple[tuple[str, str], ...]


class TotalChecker:
    def __init__(self, records: Records, layout: Layout, rows: list[tuple[Record, Parts]]) -> None:
        self.records = records
        self.layout = layout
        self.rows = rows
        # Under these columns a total sums that column; under the others, whole rows.
        self.summed_alone = {column.index for column in layout.values if layout.kind != "counts"}
        roles = {column.role for column in (*layout.values, *layout.checks)}
        self.total_is_size = bool(roles & {"positives", "negatives"})
        self._groups: dict[tuple[str, ...], dict[Scope, list[Parts]]] = {}
        self._sums: dict[tuple[Scope, int | None], Entry] = {}

    def check(self) -> None:
        for record, parts in self.rows:
            for column in self.layout.checks if parts else ():
                readings = [_sum(parts.values())]
                if column.role == "replicates" and self.layout.kind == "entries":
                    readings += [max(parts.values(), key=lambda part: part.replicates)]
                self._compare(record.row, column, readings)
        for total in self.records.totals:
            for column in (*self.layout.values, *self.layout.checks):
                if total.row[column.index]:
                    self._compare(total.row, column, self._readings(total, column))

    def _readings(self, total: Total, column: Column) -> list[Entry]:
        """What a total may sum: the block above it, or all the rows that its own labels cover."""
        above = {
            role: label
            for role, label in total.carried.items()
            if role not in ("laboratory", "unit")
        }
        scopes = [above, *({role: above[role]} for role in above), {}]
        part = column.index if column.index in self.summed_alone else None
        return [self._sum_over(scope | total.labels, part) for scope in scopes]

    def _sum_over(self, labels: Labels, part: int | None) -> Entry:
        scope = tuple(sorted(labels.items()))
        roles = tuple(sorted(labels))
        if roles not in self._groups:
            self._groups[roles] = defaultdict(list)
            for record, parts in self.rows:
                key = tuple((role, record.labels.get(role, "")) for role in roles)
                self._groups[roles][key].append(parts)
        if (scope, part) not in self._sums:
            rows = self._groups[roles][scope]
            if part is None:
                found = _sum(entry for parts in rows for entry in parts.values())
            else:
                found = _sum(parts[part] for parts in rows if part in parts)
            self._sums[scope, part] = found
        return self._sums[scope, part]

    def _compare(self, row: Row, column: Column, readings: list[Entry]) -> None:
        cell = row[column.index]
        no_value = symbols.is_result(cell) and not symbols.result(cell) and cell != "0"
        if no_value or cell == cells.UNCALCULATED:
            return
        role = "replicates" if column.role == "total" and self.total_is_size else column.role
        with self.records.log.at(row.number, self.records.table.cell(row, column)):
            if not any(_agrees(cells.refuse_date_result(cell), role, entry) for entry in readings):
                raise BadValueError(
                    f"the {'POD' if role == 'pod' else 'total'} {quoted(cell)} does not match the "
                    f"data, which have {readings[0].positives} positives in "
                    f"{readings[0].replicates} results; correct whichever is wrong, or delete it"
                )


def _sum(parts: Iterable[Entry]) -> Entry:
    positives = replicates = missing = 0
    for part in parts:
        positives += part.positives
        replicates += part.replicates
        missing += part.missing
    return Entry("", positives, replicates, missing)


def _agrees(cell: str, role: str | None, entry: Entry) -> bool:
    sizes = (entry.replicates, entry.replicates + entry.missing)
    if count := entries.ratio(cell):
        return count[0] == entry.positives and count[1] in sizes
    if role == "pod" or cell.endswith("%"):
        return entries.rounds_to(cell, entry.positives, entry.replicates)
    expected = {
        "replicates": sizes,
        "negatives": (entry.replicates - entry.positives,),
        "missing": (entry.missing,),
    }
    return quantities.number(cell) in expected.get(role or "", (entry.positives,))
