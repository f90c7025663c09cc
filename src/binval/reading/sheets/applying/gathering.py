"""Gathering the observations of one laboratory in one result set into its entry."""

import re
from bisect import bisect_left
from collections import defaultdict
from dataclasses import dataclass, field

from binval.reading.problems import BadValueError, quoted
from binval.reading.sheets.applying.cell_reader import SINGLE
from binval.reading.sheets.applying.labels import Labels, by_role, ranged_labels
from binval.reading.sheets.applying.observations import Observations
from binval.reading.sheets.applying.results import Results, total_of
from binval.reading.sheets.notices import Notices
from binval.reading.values import entry_text
from binval.study import limits
from binval.study.model import Entry

Spot = tuple[int, str, str]  # level, method and laboratory
_NUMBER = re.compile(r"\d{1,9}")


def grouped(labels: Labels) -> dict[Spot, list[int]]:
    """The observations of each laboratory in each result set."""
    groups = defaultdict(list)
    for index, spot in enumerate(
        zip(labels.levels, labels.methods, labels.laboratories, strict=True)
    ):
        groups[spot].append(index)
    return {spot: indices for spot, indices in groups.items() if spot[0] >= 0}


@dataclass
class _Slot:
    """Single results, by the name of their replicate. None stands for an empty cell."""

    first: int
    results: dict[object, Entry | None] = field(default_factory=dict)
    is_across: bool = False  # whether they have a column each


class Gatherer:
    def __init__(self, observations: Observations, results: Results, notes: Notices) -> None:
        self.observations, self.results, self.notes = observations, results, notes
        self.replicates = by_role("replicate", observations, filled=False)
        self.pools = by_role("pool", observations)
        self.order = {
            name: n for n, name in enumerate(dict.fromkeys((*self.replicates, *self.pools)))
        }
        self.may_repeat = "frequency" in observations.mapping.roles.values()
        self.may_repeat |= bool(ranged_labels(observations))
        self._orders: dict[tuple[tuple[object, ...], bool], list[object]] = {}

    def entries(self, groups: dict[Spot, list[int]]) -> dict[Spot, Entry | None]:
        found: dict[Spot, Entry | None] = {}
        slots: dict[int, dict[Spot, _Slot]] = defaultdict(dict)
        for spot, indices in groups.items():
            if len(indices) > limits.REPLICATES:
                place = self.observations.place(indices[limits.REPLICATES])
                raise self.notes.refusal(place, limits.TOO_MANY_REPLICATES)
            if all(map(self.results.single.__getitem__, indices)):
                found[spot], slots[spot[0]][spot] = None, self._slot(spot[2], indices)
            else:
                found[spot] = self._pooled(spot[2], indices)
        for of_level in slots.values():
            _mark_skipped_replicates(list(of_level.values()))
            in_order = {spot: self._in_order(slot) for spot, slot in of_level.items()}
            self._drop_unplanned(in_order, of_level)
            found |= {spot: self._entry(cells, of_level[spot]) for spot, cells in in_order.items()}
        return found

    def _pooled(self, code: str, indices: list[int]) -> Entry | None:
        entries = self.results.entries
        if len(indices) == 1:
            return entries[indices[0]]
        filled = [index for index in indices if entries[index]]
        seen: dict[tuple[str, str], int] = {}
        is_mixed = len({self.results.single[index] for index in filled}) > 1
        for index in filled if not self.may_repeat else ():
            number = "" if is_mixed else self.replicates[index]
            first = seen.setdefault((self.pools[index], number), index)
            if first != index:
                self._repeated(f"laboratory {code}", first, index)
        parts = [entries[index] for index in filled]
        if parts and all(part and part.results for part in parts):
            return entry_text.from_results(
                "", tuple(r for p in parts if p for r in p.results or ())
            )
        return total_of(parts) if parts else None

    def _slot(self, code: str, indices: list[int]) -> _Slot:
        entries = list(map(self.results.entries.__getitem__, indices))
        names: list[object] = list(map(self.replicates.__getitem__, indices))
        is_across = len(indices) > 1 and indices[1] - indices[0] < len(
            self.observations.locate(indices[0])[0].series
        )
        if not all(names):
            names = [name or index for name, index in zip(names, indices, strict=True)]
        if len(set(names)) < len(names):
            names = [(self.pools[index], name) for name, index in zip(names, indices, strict=True)]
        results = dict(zip(names, entries, strict=True))
        if len(results) < len(names):
            results, seen = {}, {}  # type: ignore[var-annotated]
            for name, index, entry in zip(names, indices, entries, strict=True):
                results[name] = results.get(name) or entry
                if entry and seen.setdefault(name, index) != index:
                    what = f"replicate {quoted(self.replicates[index])} of laboratory {code}"
                    self._repeated(what, seen[name], index)
        return _Slot(indices[0], results, is_across)

    def _repeated(self, what: str, first: int, index: int) -> None:
        other = self.observations.place(first)
        earlier = other.problem("")
        same_sheet = other.grid is self.observations.place(index).grid
        where = f"in cell {earlier.cell}" if earlier.cell else f"on line {earlier.line}"
        where += "" if same_sheet else f" of {quoted(earlier.sheet or earlier.file or '')}"
        message = (
            f"{what} has results for this level here and {where}; remove one, tell them apart in "
            "a column 'Level', 'Matrix', 'Method' or 'Day', or mark a sum as 'Total'"
        )
        self.notes.fault(self.observations.place(index), BadValueError(message, kind="twice"))

    def _in_order(self, slot: _Slot) -> list[Entry | None]:
        """In the order of the replicates, not of the rows, so that pairs line up."""
        key = (tuple(slot.results), slot.is_across)
        if key not in self._orders:
            self._orders[key] = self._sorted(list(slot.results), slot.is_across)
        return list(map(slot.results.__getitem__, self._orders[key]))

    def _sorted(self, names: list[object], is_across: bool) -> list[object]:
        parts = [name if isinstance(name, tuple) else ("", name) for name in names]
        if not all(isinstance(name, str) for _, name in parts):
            return names
        pattern = re.compile(r"\D*(\d{1,9})" if is_across else r"(\d{1,9})")
        numbers = [pattern.fullmatch(name) for _, name in parts]
        ranks = (
            [int(m[1]) for m in numbers if m] if all(numbers) else [self.order[n] for _, n in parts]
        )
        keys = [
            (self.order.get(pool, 0), rank) for (pool, _), rank in zip(parts, ranks, strict=True)
        ]
        return [names[n] for n in sorted(range(len(names)), key=keys.__getitem__)]

    def _drop_unplanned(
        self, cells: dict[Spot, list[Entry | None]], slots: dict[Spot, _Slot]
    ) -> None:
        """Last columns that every laboratory left empty in a result set were not planned there."""
        by_method = defaultdict(list)
        for spot in (spot for spot, slot in slots.items() if slot.is_across):
            by_method[spot[1]].append(spot)
        for spots in by_method.values():
            if len(spots) < 2 or any(cells[spot][-1] for spot in spots):
                continue
            if width := max((n + 1 for s in spots for n, c in enumerate(cells[s]) if c), default=0):
                cells |= {spot: cells[spot][:width] for spot in spots}
                self.notes.add(
                    "warnings",
                    self.observations.place(slots[spots[0]].first)._replace(column=None),
                    "empty_replicates",
                    last=width,
                )

    def _entry(self, cells: list[Entry | None], slot: _Slot) -> Entry | None:
        if not any(cells):
            table = self.observations.locate(slot.first)[0]
            roles = self.observations.mapping.roles
            in_rows = any(roles.get(name) == "laboratory" for name in table.label_columns)
            if slot.is_across or not in_rows or table.grid[self.observations.place(slot.first)[1:]]:  # type: ignore[index]
                return None
        return entry_text.from_results("", tuple(map(_RESULTS.__getitem__, map(id, cells))))


_RESULTS = {id(entry): result for result, entry in SINGLE.items()} | {id(None): None}


def _mark_skipped_replicates(slots: list[_Slot]) -> None:
    """Where another has replicates 1, 2 and 3, a laboratory with 1 and 3 misses a result.

    Left out, it would not be counted, and the results after it would be paired wrongly. With
    under half of the replicates, a laboratory is taken to follow another plan.
    """
    names = set().union(*(slot.results for slot in slots))
    numbers = [name for name in names if isinstance(name, str) and _NUMBER.fullmatch(name)]
    if len(numbers) < len(names) or not any(len(slot.results) == len(names) for slot in slots):
        return  # the laboratories have sample codes of their own
    numbers.sort(key=int)
    for slot in (slot for slot in slots if len(names) > len(slot.results) >= len(names) / 2):
        last = max(int(str(name)) for name in slot.results)
        for name in numbers[: bisect_left(numbers, last, key=int)]:
            slot.results.setdefault(name, None)
