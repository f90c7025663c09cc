"""The results in each row of a table, by its layout."""

from collections import defaultdict
from dataclasses import dataclass

from binval.reading.problems import BadValueError, quoted
from binval.reading.sheets import cells
from binval.reading.sheets.layouts import Layout
from binval.reading.sheets.records import Record, Records
from binval.reading.sheets.table import Column
from binval.reading.study_file import entries
from binval.reading.values import symbols
from binval.study.model import Entry

Parts = dict[int, Entry]  # by column; a row of counts has one part, under its positives

_SINGLE = {result: entries.from_results("", (result,)) for result in (True, False, None)}


@dataclass
class ValueReader:
    records: Records
    layout: Layout
    planned: int | None

    def __post_init__(self) -> None:
        self._known: dict[str, Entry] = {}
        filled = (r.row[c.index] for c in self.layout.values for r in self.records.data)
        runs = (cell for cell in filled if cell.isdecimal() and not cell.strip("01"))
        self._longest_run = max(map(len, runs), default=0) if self.layout.kind == "entries" else 0
        self._widths = self._used_columns() if self.layout.kind == "replicates" else {}

    def _used_columns(self) -> dict[frozenset[tuple[str, str]], int]:
        """Last columns that every laboratory left empty at a level were not planned there."""
        columns = self.layout.values
        by_set = defaultdict(list)
        for record in self.records.data:
            by_set[_result_set(record)].append(record.row)
        widths = {}
        for key, rows in by_set.items():
            last = max(
                (n for row in rows for n, c in enumerate(columns) if row[c.index]), default=-1
            )
            if len(rows) > 1 and 0 <= last < len(columns) - 1:
                widths[key] = last + 1
                self.records.log.warn(
                    rows[0].number,
                    f"no laboratory has a result after {quoted(columns[last].heading)} at this "
                    "level, so those cells are not counted as missing; write ? if they are",
                )
        return widths

    def read(self, record: Record) -> Parts | None:
        """No parts if the laboratory reported nothing; None if a cell is faulty."""
        if self.layout.kind != "results" and not any(
            record.row[c.index] for c in self.layout.values
        ):
            return {}
        if self.layout.kind == "counts":
            return self._counts(record)
        parts, sound = {}, True
        width = self._widths.get(_result_set(record)) if self._widths else None
        for column in self.layout.values[:width]:
            try:
                if entry := self._part(record, record.row[column.index]):
                    parts[column.index] = entry
            except BadValueError as error:
                sound = False
                self._error(record, column, str(error))
        return parts if sound else None

    def _part(self, record: Record, cell: str) -> Entry | None:
        if self.layout.kind != "entries":
            if cell not in self._known:
                self._known[cell] = _SINGLE[cells.result(cell)]
            return self._known[cell]
        if not cell:
            return None
        planned = self.planned or self._planned_in(record)
        entry = cells.entry("", cell, planned)
        if not planned and cell.isdecimal() and len(cell) < self._longest_run:
            raise BadValueError(
                f"{quoted(cell)} has fewer digits than other cells, as when Excel drops leading "
                "zeros; put spaces between the results, or give --replicates if it is a count"
            )
        if doubt := entries.doubt(cell, entry):
            self.records.log.warn(record.row.number, doubt)
        return entry

    def _planned_in(self, record: Record) -> int | None:
        """The row's own `Replicates`, beside a column a level."""
        sizes = [record.row[c.index] for c in self.layout.checks if c.role == "replicates"]
        return cells.count(sizes[0]) or None if sizes and sizes[0] else None

    def _counts(self, record: Record) -> Parts | None:
        positives = self.layout.values[0]
        typed = record.row[positives.index]
        others = [record.row[c.index] for c in self.layout.values if c.role == "negatives"]
        if not typed and not any(others):
            size = next((cell for c in self.layout.values if (cell := record.row[c.index])), "")
            message = f"no positives are given beside {quoted(size)}, so the row is not reported"
            self.records.log.warn(record.row.number, f"{message}; write 0 if there were none")
            return {}
        if typed and symbols.is_result(typed) and symbols.result(typed) is None:
            return {}
        counts = {}
        for column in self.layout.values:
            cell = record.row[column.index]
            if cell or column is positives:
                try:
                    counts[column.role or ""] = cells.count(cell)
                except BadValueError as error:
                    self._error(record, column, str(error))
                    return None
        try:
            return {positives.index: _entry(counts, self.planned)}
        except BadValueError as error:
            self._error(record, positives, str(error))
            return None

    def _error(self, record: Record, column: Column, message: str) -> None:
        place = self.records.table.cell(record.row, column)
        code = record.labels["laboratory"]
        self.records.log.error(record.row.number, f"{place}, laboratory {code}: {message}")


def _result_set(record: Record) -> frozenset[tuple[str, str]]:
    return frozenset(item for item in record.labels.items() if item[0] != "laboratory")


def _entry(counts: dict[str, int], planned: int | None) -> Entry:
    positives, missing = counts["positives"], counts.get("missing", 0)
    sizes = [counts[role] for role in ("replicates", "total") if role in counts]
    if "negatives" in counts:
        valid = positives + counts["negatives"]
    elif sizes and missing and len(set(sizes)) == 1:
        raise BadValueError(
            f"it is not clear whether the {missing} missing are among the {sizes[0]} replicates; "
            "add a column 'Negatives'"
        )
    elif sizes:
        valid = min(sizes)
    elif planned:
        valid = planned - missing
    else:
        raise BadValueError(
            f"{positives} does not say out of how many; give the number of replicates in a "
            "column 'Replicates', or with --replicates"
        )
    if positives > valid:
        raise BadValueError(f"{positives} positives of {valid} replicates cannot be; correct one")
    if wrong := [size for size in sizes if size not in (valid, valid + missing)]:
        raise BadValueError(
            f"the row has {valid} results, which does not match its total of {wrong[0]}; "
            "correct it, or count the rest in a column 'Missing'"
        )
    return Entry("", positives, valid, missing)
