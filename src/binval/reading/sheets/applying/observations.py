"""Every result cell of every table, unpivoted, with all its labels and its place.

They are kept as parallel lists, one for each label, which is much faster than an object each.
"""

import re
from bisect import bisect_right
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import accumulate, chain
from typing import TypeVar

from binval.reading.note_values import place_in_english
from binval.reading.problems import shortened
from binval.reading.sheets.applying.tables import Series, Table
from binval.reading.sheets.grids.grid import Place
from binval.reading.sheets.mapping import (
    CAPTION,
    FILE_NAME,
    HEADINGS,
    ROW_NUMBER,
    SHEET_NAME,
    UPPER_CAPTION,
    SheetMapping,
    part_name,
)
from binval.reading.values.text import likeness

T = TypeVar("T")

UNHEADED = (FILE_NAME, SHEET_NAME, HEADINGS, CAPTION, UPPER_CAPTION, ROW_NUMBER)


def interleaved(columns: Sequence[list[T]]) -> list[T]:
    """Row by row, which is the order of the observations."""
    return (
        columns[0] if len(columns) == 1 else list(chain.from_iterable(zip(*columns, strict=True)))
    )


def code_of(label: str) -> str:
    """What must agree for a key to match: `Sample 07`, `S7` and `7` give 7, `Lot B` gives b."""
    match = re.fullmatch(r"\D*?0*(\d+)|\D+ ([A-Z])", label)
    return likeness(match[1] or match[2] if match else label)


class Observations:
    def __init__(self, tables: list[Table], mapping: SheetMapping) -> None:
        self.tables, self.mapping = tables, mapping
        self.keys: list[Table] = []
        self._starts = list(accumulate((len(t.rows) * len(t.series) for t in tables), initial=0))
        self._values: dict[tuple[str, bool], list[str]] = {}
        self._texts: dict[str, list[str]] = {}

    def __len__(self) -> int:
        return self._starts[-1]

    def names(self) -> list[str]:
        """Of the labels. One that is split is known by its parts."""
        whole = [name for table in self.tables for name in table.names]
        whole += [n for key in self.keys for n in key.label_columns if n not in key.spec.key]
        whole += [ROW_NUMBER] * bool(self.mapping.roles.get(ROW_NUMBER))
        names = []
        for name in dict.fromkeys(whole):
            parts = max(map(len, self.mapping.split.get(name, {}).values()), default=0)
            names += [part_name(name, n) for n in range(parts)] or [name]
        return list(dict.fromkeys(names))

    def values(self, name: str, filled: bool = True) -> list[str]:
        """One label of every observation. `filled` lets an empty cell repeat the one above."""
        if (name, filled) not in self._values:
            found = list(chain.from_iterable(_spread(t, name, filled) for t in self.tables))
            if not any(found):
                found = self._part(name, filled) or found
            self._values[name, filled] = found  # two keys may each look the other up
            for key in self.keys:
                if name in key.label_columns and name not in key.spec.key:
                    looked_up = self._from_key(key, name)
                    found = [own or other for own, other in zip(found, looked_up, strict=True)]
            self._values[name, filled] = found
        return self._values[name, filled]

    def texts(self, name: str) -> list[str]:
        """The distinct texts of a label, in their order."""
        if name not in self._texts:
            self._texts[name] = list(filter(None, dict.fromkeys(self.values(name))))
        return self._texts[name]

    def described(self, name: str) -> str:
        """A label's name, as a sentence has it."""
        return place_in_english(self.source_of(name))

    def source_of(self, name: str) -> dict[str, str]:
        """Where a label comes from, as a note holds it."""
        whole, _, part = name.partition(", part ")
        if part:
            return self.source_of(whole) | {"part": part.replace(", part ", ".")}
        if name != ROW_NUMBER and (line := re.fullmatch(r"(column|row) (\w{1,7})", name)):
            return {line[1]: line[2]}
        for table in (t for t in (*self.tables, *self.keys) if name in t.label_columns):
            return {"row_headed" if table.grid.is_turned else "column_headed": shortened(name)}
        if name.startswith(f"{HEADINGS} "):
            return {"heading_row": name.split()[-1]}
        return {"unheaded": name} if name in UNHEADED else {"label": shortened(name)}

    def again(self) -> "Observations":
        """Cut up anew, after the mapping has changed."""
        tables = [Table(table.source, table.spec, self.mapping) for table in self.tables]
        found = Observations(tables, self.mapping)
        found.keys = self.keys
        return found

    def cells(self) -> list[str]:
        """The text of every observation's main cell."""
        by_table = ([t.grid.column(s.first, t.rows) for s in t.series] for t in self.tables)
        return list(chain.from_iterable(map(interleaved, by_table)))

    def cells_of(self, *roles: str) -> Counter[str]:
        """How often each text stands in the columns with these roles."""
        found: Counter[str] = Counter()
        for table in self.tables:
            for role, column in (place for series in table.series for place in series.places):
                found.update(table.grid.column(column, table.rows) if role in roles else ())
        return found

    def headings(self) -> set[str]:
        return {text for t in self.tables for texts in t.headings.values() for text in texts}

    def add_key(self, key: Table) -> None:
        self.keys.append(key)
        self._values.clear()
        self._texts.clear()

    def _part(self, name: str, filled: bool) -> list[str] | None:
        match = re.fullmatch(r"(.+), part (\d+)", name)
        if not match or not (parts := self.mapping.split.get(match[1])):
            return None
        whole = self.values(match[1], filled)
        padding = [""] * int(match[2])
        part = {
            label: [*parts.get(label, [label]), *padding][int(match[2]) - 1] for label in set(whole)
        }
        return list(map(part.__getitem__, whole))

    def _from_key(self, key: Table, name: str) -> list[str]:
        ours, theirs = [], []
        for heading, label in key.spec.key.items():
            listed, used = key.by_row(heading, True) or [], self.values(label)
            same = matching(set(listed), set(used))
            theirs.append([same[cell] for cell in listed])
            ours.append(list(map(same.__getitem__, used)))
        cells = key.by_row(name, False) or []
        merged = any(area.left == key.label_columns[name] for area in key.grid.merged)
        cells = key.by_row(name, True) or [] if merged else cells
        by_code = dict(zip(zip(*theirs, strict=True), cells, strict=False))
        return [by_code.get(codes, "") for codes in zip(*ours, strict=True)]

    def locate(self, index: int) -> tuple[Table, int, Series]:
        """An observation's table, its row in the grid, and its series."""
        position = bisect_right(self._starts, index) - 1
        table = self.tables[position]
        row, series = divmod(index - self._starts[position], len(table.series))
        return table, table.rows[row], table.series[series]

    def start_of(self, position: int) -> int:
        """The index of a table's first observation."""
        return self._starts[position]

    def place(self, index: int, name: str | None = None) -> Place:
        """The cell of an observation, or of one of its labels."""
        table, row, series = self.locate(index)
        whole = re.sub(r", part \d+$", "", name or "")
        if whole in table.label_columns:
            return Place(table.grid, row, table.label_columns[whole])
        if whole in table.tiers:
            return Place(table.grid, table.heading_rows[table.tiers.index(whole)], series.first)
        return Place(table.grid, row, series.first)

    def heading_place(self, name: str) -> Place:
        """Where a label is introduced."""
        whole = re.sub(r", part \d+$", "", name)
        for table in (*self.tables, *self.keys):
            if whole in table.label_columns:
                return Place(table.grid, table.heading_rows[-1], table.label_columns[whole])
        first = next((n for n, label in enumerate(self.values(name)) if label), 0)
        table = self.locate(first)[0]
        if whole in table.tiers:
            return self.place(first, name)
        return Place(table.grid, table.area.top, table.area.left)


def matching(listed: Iterable[str], used: Iterable[str]) -> dict[str, str]:
    """For the codes of a key and of the results, a form in which those of one sample agree."""
    exact = {label: likeness(label) for label in (*listed, *used)}
    in_key = {exact[label] for label in listed}
    if any(exact[label] in in_key for label in used if label):
        return exact
    loose = {label: code_of(label) for label in exact}
    stay_apart = all(
        len({loose[x] for x in side}) == len({exact[x] for x in side}) for side in (listed, used)
    )
    return loose if stay_apart else exact


def _spread(table: Table, name: str, filled: bool) -> list[str]:
    if (by_row := table.by_row(name, filled)) is not None:
        return interleaved([by_row] * len(table.series))
    whole = table.labels.get(name, "")
    return [series.labels.get(name, whole) for series in table.series] * len(table.rows)
