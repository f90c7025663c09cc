"""Sorting a table's rows into laboratories' records, totals and notes, each with its labels."""

import re
import unicodedata
from collections import Counter
from dataclasses import dataclass, field
from functools import lru_cache

from binval.reading.problems import BadValueError, ProblemLog, quoted
from binval.reading.sheets import headings
from binval.reading.sheets.cells import refuse_date_label
from binval.reading.sheets.header import Header
from binval.reading.sheets.table import Row, Table
from binval.reading.values import text
from binval.study import limits

Labels = dict[str, str]  # by role

_NOTE = re.compile(r"[*†‡#(]|.*[:=]|(\S+ +){3}", re.DOTALL)
_NAMES_OF_A_LEVEL = ("matrix", "material", "sample", "level")


@dataclass(slots=True)
class Record:
    row: Row
    labels: Labels


@dataclass(slots=True)
class Total:
    row: Row
    labels: Labels  # those that narrow it
    carried: Labels  # those of the rows above, which may narrow it too


@dataclass
class Records:
    """Reads the rows. An empty label takes that of the row above, as merged cells leave it."""

    table: Table
    header: Header
    log: ProblemLog
    data: list[Record] = field(default_factory=list)
    totals: list[Total] = field(default_factory=list)
    taken_from_above: dict[str, int] = field(default_factory=dict)  # the first such row, by role

    def __post_init__(self) -> None:
        roles = (*headings.LABEL_ROLES, "laboratory")
        self.columns = {c.role: c for c in self.header.columns if c.role and c.role in roles}
        self._above: Labels = {}
        self._codes: set[str] = set()
        self._sets: set[tuple[str | None, ...]] = set()
        self._entries: set[tuple[str, object]] = set()
        self._rows: Counter[tuple[str | None, ...]] = Counter()
        self._repeated: set[str] = set()
        self._spellings: dict[tuple[str, str], str] = {}
        self._checked: dict[tuple[str, str], str] = {}
        for row in self.header.body:
            self._read(row)
        for role in self._repeated.intersection(self.taken_from_above) - {"concentration", "unit"}:
            message = f"the {role} is empty here, so it was taken from the row above"
            self.log.warn(self.taken_from_above[role], message)

    def _read(self, row: Row) -> None:
        if row.cells == self.header.row.cells:
            return
        typed = {role: row[c.index] for role, c in self.columns.items() if row[c.index]}
        kinds = {role: _kind(label) for role, label in typed.items()}
        cells = row.filled()
        if misplaced := _MISPLACED.get(kinds.get("laboratory") or ""):
            self.log.stop(row.number, misplaced)
        if kinds.get("laboratory") == "statistic" or self._is_note(cells, typed):
            message = f"{quoted(cells[0])} is not a laboratory, so this row was not used"
            self.log.warn(row.number, message)
        elif summed := [role for role, kind in kinds.items() if self._sums(role, kind, typed)]:
            narrowing = {r: self._label(row, r) for r in typed if r not in summed}
            carried = {r: label for r, label in self._above.items() if r not in summed}
            self.totals.append(Total(row, narrowing, carried))
        elif "laboratory" not in typed and len(cells) == len(typed):
            self._above |= self._stated(row, typed)  # a heading over the rows below
        else:
            self.data.append(record := Record(row, self._labels(row, typed)))
            self._check_size(record, has_results=len(cells) > len(typed))

    def _check_size(self, record: Record, has_results: bool) -> None:
        """Refuse early what no layout could bring within the limits."""
        self._codes.add(record.labels["laboratory"])
        if len(self._codes) > limits.LABORATORIES:
            self.log.stop(record.row.number, limits.TOO_MANY_LABORATORIES)
        result_set = tuple(map(record.labels.get, ("matrix", "level", "method")))
        self._sets.add(result_set)
        if len(self._sets) > limits.RESULT_SETS:
            self.log.stop(record.row.number, limits.TOO_MANY_SETS)
        if has_results:
            self._entries.add((record.labels["laboratory"], result_set))
        if len(self._entries) > limits.ENTRIES:
            self.log.stop(record.row.number, limits.TOO_MANY_ENTRIES)
        self._rows[labels := tuple(map(record.labels.get, self.columns))] += 1
        if self._rows[labels] > limits.REPLICATES:
            self.log.stop(record.row.number, limits.TOO_MANY_REPLICATES)

    @property
    def rows_repeat(self) -> bool:
        """Whether two rows have the same labels, as when each holds a single result."""
        return len({frozenset(record.labels.items()) for record in self.data}) < len(self.data)

    def all_labels(self) -> list[Labels]:
        """Of the data and of the totals, for a change that must reach both."""
        of_totals = [labels for total in self.totals for labels in (total.labels, total.carried)]
        return [record.labels for record in self.data] + of_totals

    def _is_note(self, cells: list[str], typed: Labels) -> bool:
        return len(cells) == 1 and bool(_NOTE.match(cells[0]) or (not typed and len(cells[0]) > 20))

    def _sums(self, role: str, kind: str | None, typed: Labels) -> bool:
        """Beside a laboratory's code only the bare word is a total: `Total count` is a method."""
        if kind != "total":
            return False
        if role == "laboratory" or "laboratory" not in typed:
            return True
        return role in self._above and headings.words(typed[role]) in ("total", "all", "sum")

    def _stated(self, row: Row, typed: Labels) -> Labels:
        labels = {role: self._label(row, role) for role in typed}
        if any(labels.get(r, self._above.get(r)) != self._above.get(r) for r in _NAMES_OF_A_LEVEL):
            self._above.pop("concentration", None)  # a new level does not inherit it
        return labels

    def _labels(self, row: Row, typed: Labels) -> Labels:
        labels = self._stated(row, typed)
        for role, column in self.columns.items():
            if role in labels:
                if labels[role] == self._above.get(role):
                    self._repeated.add(role)
            elif role in self._above and self.table.is_sheet:
                labels[role] = self._above[role]
                self.taken_from_above.setdefault(role, row.number)
            elif role not in ("concentration", "unit"):
                message = f"{self.table.cell(row, column)}: the {role} is empty; fill it in"
                self.log.error(row.number, message)
                labels[role] = "?"
        self._above = dict(labels)
        return labels

    def _label(self, row: Row, role: str) -> str:
        typed = row[self.columns[role].index]
        if (role, typed) not in self._checked:
            try:
                label = text.name(refuse_date_label(typed))
            except BadValueError as error:
                place = self.table.cell(row, self.columns[role])
                self.log.error(row.number, f"{place}: {error}")
                label = typed[:100]
            # `Low` and `low` are one level, but codes and units depend on their case.
            exact = role in ("laboratory", "unit")
            same = unicodedata.normalize("NFC", label) if exact else text.likeness(label)
            label = self._spellings.setdefault((role, same), label)
            self._checked[role, typed] = label
        return self._checked[role, typed]


_MISPLACED = {
    "header": "a second table starts here, with other columns; join the two under one header",
    "sideways": "the laboratories seem to run across the columns; transpose the table, so that "
    "each laboratory has a row",
}


@lru_cache(maxsize=4096)
def _kind(label: str) -> str | None:
    words = headings.words(label)
    if headings.TOTAL.fullmatch(words):
        return "total"
    if headings.STATISTIC.fullmatch(words) or not any(map(str.isalnum, label)):
        return "statistic"
    if headings.NOT_A_CODE.fullmatch(words):
        return "sideways"
    return "header" if re.fullmatch("lab|laboratory|collaborator|participant", words) else None
