"""Gathering a table's rows into the levels and results of a study file."""

import re
from bisect import bisect_left
from dataclasses import dataclass, field

from binval.reading.problems import quoted
from binval.reading.sheets import cells
from binval.reading.sheets.amounts import amount_in_name
from binval.reading.sheets.layouts import Layout
from binval.reading.sheets.records import Labels, Record, Records
from binval.reading.sheets.values import Parts
from binval.reading.study_file import entries
from binval.reading.study_file.nodes import Node, tree
from binval.reading.study_file.write import entry_value
from binval.reading.values import symbols, text
from binval.study import limits
from binval.study.model import Entry


@dataclass
class _Slot:
    """One laboratory in one result set: a whole entry, or single results by their replicate."""

    line: int
    entry: Entry | None = None
    results: dict[str, tuple[int, symbols.Result]] = field(default_factory=dict)


@dataclass
class _Level:
    line: int
    labels: Labels = field(default_factory=dict)
    slots: dict[str | None, dict[str, _Slot]] = field(default_factory=dict)  # by method and code


def _mark_skipped_replicates(level: _Level) -> None:
    """Where another has replicates 1, 2 and 3, a laboratory with 1 and 3 misses a result.

    Left out, it would not be counted, and the results after it would be paired wrongly. With
    under half of the replicates, a laboratory is taken to follow another plan.
    """
    slots = [slot for slots in level.slots.values() for slot in slots.values()]
    names = {name for slot in slots for name in slot.results}
    if not all(name.isdecimal() and len(name) < 10 for name in names):
        return
    if not any(len(slot.results) == len(names) for slot in slots):
        return  # the laboratories have sample codes of their own
    in_order = sorted(names, key=int)
    for slot in (slot for slot in slots if 2 * len(slot.results) >= len(names)):
        last = max(map(int, slot.results), default=0)
        for name in in_order[: bisect_left(in_order, last, key=int)]:
            slot.results.setdefault(name, (slot.line, None))


class Assembly:
    def __init__(self, records: Records, layout: Layout, planned: int | None) -> None:
        self.log = records.log
        self.layout = layout
        self.planned = planned
        self.levels: dict[tuple[str | None, ...], _Level] = {}
        self.order: dict[str, int] = {}  # of replicates' names, as first met
        self.spread: dict[int, Labels] = {column.index: {} for column in layout.values}
        for column in layout.values if layout.spread else ():
            header = records.header.row
            with self.log.at(header.number, records.table.cell(header, column)):
                name = text.name(cells.refuse_date_label(column.heading))
                self.spread[column.index] = {layout.spread or "": name}

    def add(self, record: Record, parts: Parts) -> None:
        if self.layout.kind == "replicates":
            results = tuple(part.results[0] for part in parts.values() if part.results)
            self._put(record, record.labels, entries.from_results("", results) if parts else None)
            return
        for column in self.layout.values[: 1 if self.layout.kind == "counts" else None]:
            labels = record.labels | self.spread[column.index]
            self._put(record, labels, parts.get(column.index))

    def _put(self, record: Record, labels: Labels, entry: Entry | None) -> None:
        line, code = record.row.number, labels["laboratory"]
        slots = self._level(labels, line).slots.setdefault(labels.get("method"), {})
        slot = slots.get(code) or slots.setdefault(code, _Slot(line))
        if entry is None:
            return
        if self.layout.kind == "results" and entry.results:
            name = record.row[self.layout.replicate.index] if self.layout.replicate else ""
            self.order.setdefault(name, len(self.order))
            first, _ = slot.results.setdefault(name or f"\n{line}", (line, entry.results[0]))
            if first != line:
                self._repeated(f"replicate {quoted(name)} of laboratory {code}", first, line)
        elif slot.entry:
            self._repeated(f"laboratory {code}", slot.line, line)
        else:
            slot.line, slot.entry = line, entry

    def _repeated(self, what: str, first: int, line: int) -> None:
        self.log.error(
            line,
            f"{what} has two rows for one level, on line {first} and on line {line}; remove one, "
            "tell them apart in a column 'Level', 'Matrix' or 'Method', or mark a sum as 'Total'",
        )

    def _level(self, labels: Labels, line: int) -> _Level:
        key: tuple[str | None, ...] = (labels.get("matrix"), labels.get("level"))
        if "level" not in labels:
            key += (labels.get("concentration"), labels.get("unit"))
        if key not in self.levels:
            if len(self.levels) == limits.RESULT_SETS:
                self.log.stop(line, limits.TOO_MANY_SETS)
            self.levels[key] = _Level(line)
        level = self.levels[key]
        for role in ("matrix", "level", "concentration", "unit"):
            if role in labels and level.labels.setdefault(role, labels[role]) != labels[role]:
                self.log.error(
                    line,
                    f"level {quoted(labels['level'])} has the {role} {quoted(labels[role])} here "
                    f"and {quoted(level.labels[role])} above; make them agree, or name two levels",
                )
        return level

    def document(self) -> dict[str, Node]:
        methods = dict.fromkeys(m for level in self.levels.values() for m in level.slots if m)
        references = [m for m in methods if re.match(r"(?i)ref(erence)?\b", m)]
        return {
            "methods": tree(methods),
            "reference": tree(references[0] if len(references) == 1 < len(methods) else None),
            "levels": Node([self._level_node(level) for level in self.levels.values()]),
        }

    def _level_node(self, level: _Level) -> Node:
        name = level.labels.get("level")
        implied = amount_in_name(name) if name and "concentration" not in level.labels else {}
        keys = {"name" if role == "level" else role: label for role, label in level.labels.items()}
        _mark_skipped_replicates(level)
        results = {
            method: Node({code: self._entry_node(slot) for code, slot in slots.items()}, level.line)
            for method, slots in level.slots.items()
        }
        stated = {**keys, **implied, "replicates": self.planned}
        by_method = Node({method or "": node for method, node in results.items()}, level.line)
        nodes = {key: tree(value, level.line) for key, value in stated.items()}
        return Node(nodes | {"results": results.get(None, by_method)}, level.line)

    def _entry_node(self, slot: _Slot) -> Node:
        entry = slot.entry
        if slot.results:
            # In the order of the replicates, not of the rows, so that pairs line up.
            names = list(slot.results)
            if all(name.isdecimal() and len(name) < 10 for name in names):
                names.sort(key=int)
            elif all(name in self.order for name in names):
                names.sort(key=self.order.__getitem__)
            entry = entries.from_results("", tuple(slot.results[name][1] for name in names))
        return tree(entry and entry_value(entry, None), slot.line)
