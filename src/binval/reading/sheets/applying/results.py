"""The results in each observation's cells."""

import re
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cache, partial

from binval.reading.note_values import note
from binval.reading.problems import BadValueError, quoted
from binval.reading.sheets.applying.cell_reader import SINGLE, CellReader
from binval.reading.sheets.applying.labels import by_role, names_with, ranged_labels
from binval.reading.sheets.applying.measures import from_measures, from_pairs, from_ticks
from binval.reading.sheets.applying.observations import Observations, interleaved
from binval.reading.sheets.applying.outcome_joining import OutcomeJoiner
from binval.reading.sheets.applying.tables import Series, Table
from binval.reading.sheets.grids.grid import Place
from binval.reading.sheets.mapping import PAIR_ROLES
from binval.reading.sheets.notices import Notices
from binval.reading.values import cells, entry_text, ranges
from binval.study.model import Entry, ReadingNote

_PLAIN_NUMBER = re.compile(r"\d+([.,]\d+)?")


@dataclass
class Results:
    entries: list[Entry | None] = field(default_factory=list)  # None where a cell is empty
    single: list[bool] = field(default_factory=list)  # whether the cell is for one result
    references: dict[int, Entry] = field(default_factory=dict)  # from tables of agreement
    as_typed: dict[int, Entry] = field(default_factory=dict)  # of counts that were joined
    faults: list[tuple[int, Place, BadValueError]] = field(default_factory=list)
    doubts: list[tuple[int, ReadingNote]] = field(default_factory=list)


def read_results(observations: Observations) -> Results:
    found, reader = Results(), CellReader(observations.mapping)
    sizes, scale = by_role("replicates", observations), observations.mapping.rates
    for position, table in enumerate(observations.tables):
        start, stop = map(observations.start_of, (position, position + 1))
        step, columns = len(table.series), []
        in_percent = scale == "percent" or max(bare_rates(table).values(), default=0) > 1
        for first, series in enumerate(table.series, start):
            own = _SeriesReader(reader, table, series, found, range(first, stop, step), in_percent)
            columns.append(own.read(sizes[first:stop:step]))
        found.entries += interleaved(columns)
        found.single += [series.form in ("result", "ct") for series in table.series] * len(
            table.rows
        )
    if any(times := by_role("frequency", observations, filled=False)):
        _repeat(found, times, observations)
    elif names := ranged_labels(observations):
        _spread_over_ranges(found, names, observations)
    if names_with("outcome", observations):
        _join(found, OutcomeJoiner(observations, reader))
    return found


def _spread_over_ranges(found: Results, names: list[str], observations: Observations) -> None:
    """An empty result is missing for each sample, if its laboratory reported anything."""
    codes = by_role("laboratory", observations)
    reported = {code for code, entry in zip(codes, found.entries, strict=True) if entry}
    labels = zip(*(observations.values(name) for name in names), strict=True)
    for index, (own, entry) in enumerate(zip(labels, found.entries, strict=True)):
        if found.single[index] and codes[index] in reported:
            n, entry = max(map(ranges.samples_in, own)), entry or SINGLE[None]
            found.entries[index] = Entry(
                "", n * entry.positives, n * entry.replicates, n * entry.missing
            )
        found.single[index] = False


def _join(found: Results, joiner: OutcomeJoiner) -> None:
    """The first observation of each group gets the whole count."""
    found.faults = [fault for fault in found.faults if not joiner.outcomes[fault[0]]]
    for group in joiner.groups():
        for index in group:
            found.entries[index] = None
        try:
            if entry := joiner.entry(group):
                found.entries[group[0]] = entry
                found.as_typed |= {index: joiner.as_typed(index, entry) for index in group}
        except BadValueError as error:
            found.faults.append((group[0], joiner.observations.place(group[0]), error))


def bare_rates(table: Table) -> dict[str, float]:
    """The rates without a % sign from which counts must be worked out."""
    columns = (column for s in table.series if (column := _counted_rate(s)) is not None)
    return _bare_numbers(cell for column in columns for cell in table.cells(column, "rate"))


def _counted_rate(series: Series) -> int | None:
    """Beside a count, a rate is only checked."""
    if "rate" in series.columns and series.columns.keys().isdisjoint(("positives", "negatives")):
        return series.columns["rate"][0]
    return None


def _bare_numbers(typed: Iterable[str]) -> dict[str, float]:
    return {c: float(c.replace(",", ".")) for c in set(typed) if _PLAIN_NUMBER.fullmatch(c)}


def _repeat(found: Results, times: list[str], observations: Observations) -> None:
    """Each result as often as its frequency says."""
    for index, (entry, typed) in enumerate(zip(found.entries, times, strict=True)):
        found.single[index] = False
        try:
            n = cells.count(typed or "0")
        except BadValueError as error:
            found.faults.append((index, observations.place(index), error))
        else:
            found.entries[index] = entry and Entry(
                "", n * entry.positives, n * entry.replicates, n * entry.missing
            )


@dataclass
class _SeriesReader:
    reader: CellReader
    table: Table
    series: Series
    found: Results
    indices: range
    in_percent: bool  # of the table's bare rates

    def read(self, sizes: list[str]) -> list[Entry | None]:
        form = self.series.form
        typed = self.table.cells(self.series.first, form)
        if self.series.is_ticked:
            ticks = zip(*(self._cells(*place) for place in self.series.places), strict=True)
            return self._each(partial(from_ticks, list(self.series.columns)), list(ticks))
        if form in ("result", "ct"):
            return self._each(self.reader.ct if form == "ct" else self.reader.result, typed)
        for summary in (s for s in self.table.summaries_over(self.series) if not s.is_total):
            for column in summary.columns.get("replicates", [])[:1]:
                beside = self.table.cells(column, "replicates")
                sizes = [size or other for size, other in zip(sizes, beside, strict=True)]
        if form == "count":
            return self._counts(typed, sizes)
        roles = [role for role, _ in self.series.places]
        rows = list(zip(*(self._cells(*place) for place in self.series.places), strict=True))
        if not set(roles).isdisjoint(PAIR_ROLES):
            return self._pairs(roles, rows)
        entries = self._each(partial(from_measures, self.reader, roles), rows, sizes)
        for index, cell, row, entry in zip(self.indices, typed, rows, entries, strict=True):
            if not entry and not cell and any(other.strip("0").isdecimal() for other in row):
                self.found.doubts.append((index, note("empty_positives")))
        return entries

    def _cells(self, role: str, column: int) -> list[str]:
        """Among rates of 50 and 100, a 1 is 1 %."""
        typed = self.table.cells(column, role)
        if role != "rate":
            return typed
        numbers = _bare_numbers(typed)
        is_counted = column == _counted_rate(self.series)
        if (self.in_percent and is_counted) or max(numbers.values(), default=0) > 1:
            return [f"{cell} %" if cell in numbers else cell for cell in typed]
        return typed

    def _each(
        self, read: Callable[..., Entry | None], *columns: Sequence[object]
    ) -> list[Entry | None]:
        """Each distinct value is read once."""
        read = cache(read)
        with suppress(BadValueError):
            return list(map(read, *columns))
        entries: list[Entry | None] = []
        for index, row, *values in zip(self.indices, self.table.rows, *columns, strict=True):
            entries.append(None)
            try:
                entries[-1] = read(*values)
            except BadValueError as error:
                column = self._column_of(error, row)
                self.found.faults.append((index, Place(self.table.grid, row, column), error))
        return entries

    def _column_of(self, error: BadValueError, row: int) -> int:
        columns = (column for columns in self.series.columns.values() for column in columns)
        meant = (c for c in columns if str(error).startswith(quoted(self.table.grid[row, c])))
        return next(meant, self.series.first)

    def _counts(self, typed: list[str], sizes: list[str]) -> list[Entry | None]:
        # A run shorter than the others has lost its leading zeros to Excel, or is a count.
        longest = max((len(cell) for cell in set(typed) if not cell.strip("01")), default=0)
        entries = self._each(partial(self.reader.count, longest_run=longest), typed, sizes)
        for index, cell, entry in (
            zip(self.indices, typed, entries, strict=True) if longest > 2 else ()
        ):
            if entry and (doubt := entry_text.doubt(cell, entry)):
                self.found.doubts.append((index, doubt))
        return entries

    def _pairs(self, roles: list[str], rows: list[tuple[str, ...]]) -> list[Entry | None]:
        references = self._each(partial(from_pairs, self.reader, roles, 1), rows)
        self.found.references |= {i: e for i, e in zip(self.indices, references, strict=True) if e}
        pairs = zip(references, rows, strict=True)
        return [entry and from_pairs(self.reader, roles, 0, row) for entry, row in pairs]


def total_of(entries: Iterable[Entry | None]) -> Entry:
    positives = replicates = missing = 0
    for entry in filter(None, entries):
        positives += entry.positives
        replicates += entry.replicates
        missing += entry.missing
    return Entry("", positives, replicates, missing)


def drop_unreported(results: Results, cells: list[str], codes: list[str]) -> None:
    """A laboratory whose cells are all empty has no results."""
    reported = {code for code, cell in zip(codes, cells, strict=True) if cell}
    for index in (n for n, code in enumerate(codes) if code not in reported):
        results.entries[index], results.single[index] = None, False


def report_faults(results: Results, codes: list[str], notes: Notices) -> None:
    for index, place, error in sorted(results.faults, key=lambda fault: fault[0]):
        notes.fault(place, error, f"laboratory {codes[index]}")
