"""From the gathered entries to the keys of a study file."""

from collections import Counter, defaultdict
from dataclasses import replace

from binval.reading.documents.nodes import Node, tree
from binval.reading.invented import EXPECTED, METHOD, REFERENCE, REFERENCE_FOR
from binval.reading.sheets.applying.cell_reader import SINGLE
from binval.reading.sheets.applying.gathering import Gatherer, Spot
from binval.reading.sheets.applying.labels import Labels, Level, by_role
from binval.reading.sheets.applying.observations import Observations
from binval.reading.sheets.applying.results import Results
from binval.reading.sheets.grids.grid import Place
from binval.reading.sheets.mapping import NONE, ByText, SheetMapping
from binval.reading.sheets.notices import Notices
from binval.reading.study_file.write import entry_value
from binval.reading.values import entry_text
from binval.study import limits
from binval.study.model import Entry


def is_negative(level: Level, mapping: SheetMapping) -> bool:
    """Whether the level's samples should give negative results."""
    if mapping.negative_levels is not None:
        return bool(ByText(dict.fromkeys(mapping.negative_levels, True)).get(name_of(level)))
    return level.expected == "negative" or (level.concentration == 0 and not level.expected)


def name_of(level: Level) -> str:
    if level.name or (level.concentration is None and not level.expected):
        return level.name
    if level.concentration is None:
        return EXPECTED[level.expected]
    return " ".join(filter(None, (_digits(level.concentration), level.unit)))[
        : limits.NAME_CHARACTERS
    ]


def _rounded(level: Level) -> Level:
    """For its name. A power of ten has more digits than its logarithm bears out."""
    return level._replace(concentration=level.concentration and float(f"{level.concentration:.3g}"))


def _digits(concentration: float) -> str:
    return repr(concentration).removesuffix(".0")


class Assembly:
    def __init__(
        self,
        observations: Observations,
        labels: Labels,
        groups: dict[Spot, list[int]],
        results: Results,
        notes: Notices,
    ) -> None:
        self.observations, self.mapping = observations, observations.mapping
        self.labels, self.groups, self.results, self.notes = labels, groups, results, notes
        self.names = self._level_names()

    def document(self, marked: dict[int, str]) -> dict[str, Node]:
        excluded = self._excluded(marked) if self.mapping.marked == "exclude" else {}
        entries = Gatherer(self.observations, self.results, self.notes).entries(self.groups)
        lines = {spot: self._line(indices[0]) for spot, indices in self.groups.items()}
        if self.results.references:
            entries, lines = self._with_references(entries, lines)
        self._check_limits(entries)
        by_level: dict[int, dict[str, dict[str, Node]]] = defaultdict(lambda: defaultdict(dict))
        turned = [self._counts_negatives(level) for level in self.labels.distinct_levels]
        for (level, method, code), entry in entries.items():
            value = entry and entry_value(_opposite(entry) if turned[level] else entry, None)
            line = lines[level, method, code]
            by_level[level][method][code] = (
                Node(value, line) if isinstance(value, str) else tree(value, line)
            )
        methods = dict.fromkeys(method for found in by_level.values() for method in found if method)
        has_pairs = bool(self.results.references) and REFERENCE in methods
        reference = self.mapping.reference or (REFERENCE if has_pairs else None)
        paired = has_pairs if self.mapping.paired is None else self.mapping.paired
        return {
            "methods": tree(methods),
            "reference": tree(None if reference == NONE else reference),
            "paired": tree(paired or None),
            "laboratories": tree(self._laboratories()),
            "levels": Node([self._level(position, found) for position, found in by_level.items()]),
            "exclusions": tree(self._exclusions(excluded)),
        }

    def _line(self, index: int) -> int | None:
        """For the messages of later checks, which know of one file and no sheets."""
        if len(tables := self.observations.tables) > 1 or tables[0].grid.is_turned:
            return None
        return tables[0].rows[index // len(tables[0].series)] + tables[0].grid.first_line

    def _check_limits(self, entries: dict[Spot, Entry | None]) -> None:
        if len({spot[:2] for spot in entries}) > limits.RESULT_SETS:
            self.notes.log.stop(None, limits.TOO_MANY_SETS)
        if sum(map(bool, entries.values())) > limits.ENTRIES:
            self.notes.log.stop(None, limits.TOO_MANY_ENTRIES)

    def _level_names(self) -> list[str | None]:
        """A study's only level needs no name, and one that holds both kinds of sample needs two."""
        levels = self.labels.distinct_levels
        if self.mapping.logarithm not in (None, NONE):
            rounded = list(map(_rounded, levels))
            levels = rounded if len(set(rounded)) == len(levels) else levels
        shared = Counter((level.matrix, name_of(level)) for level in levels)
        names: list[str | None] = []
        for position, level in enumerate(levels, 1):
            name = name_of(level)
            if shared[level.matrix, name] > 1 and level.expected:
                name += f", {EXPECTED[level.expected]}"
            names.append(name or str(position) if len(levels) > 1 else level.name or None)
        return names

    def _counts_negatives(self, level: Level) -> bool:
        if self.mapping.counts in ("agreement", "errors"):
            return is_negative(level, self.mapping) == (self.mapping.counts == "agreement")
        return self.mapping.counts == "negatives"

    def _level(self, position: int, by_method: dict[str, dict[str, Node]]) -> Node:
        level = self.labels.distinct_levels[position]
        concentration, expected = level.concentration, level.expected
        if concentration is None and expected == "negative" and not level.name:
            concentration = 0.0
        if concentration != 0 and not expected and is_negative(level, self.mapping):
            expected = "negative"
        stated = {
            "name": self.names[position],
            "matrix": level.matrix,
            "concentration": None if concentration is None else _digits(concentration),
            "unit": level.unit,
            "expected": expected,
            "replicates": self.mapping.replicates,
        }
        results = {method: Node(entries) for method, entries in by_method.items()}
        nodes = {key: tree(value) for key, value in stated.items() if value}
        return Node(nodes | {"results": results.get("", Node(results))})

    def _laboratories(self) -> dict[str, str | None]:
        """Each code in the order of the sheet, with its name if a label gives one."""
        names = by_role("laboratory name", self.observations, filled=False)
        found: dict[str, str | None] = dict.fromkeys(self.labels.laboratories)
        for code, name in zip(self.labels.laboratories, names, strict=True) if any(names) else ():
            found[code] = found[code] or name
        return found

    def _with_references(
        self, entries: dict[Spot, Entry | None], lines: dict[Spot, int | None]
    ) -> tuple[dict[Spot, Entry | None], dict[Spot, int | None]]:
        references = list(map(self.results.references.get, range(len(self.observations))))
        other_side = replace(self.results, entries=references)
        gathered = Gatherer(self.observations, other_side, self.notes).entries(self.groups)
        several = len(set(self.labels.methods)) > 1
        both, their_lines = {}, {}
        for (level, method, code), entry in entries.items():
            reference = REFERENCE_FOR + method if several else REFERENCE
            for name, side in (reference, gathered[level, method, code]), (method or METHOD, entry):
                both[level, name, code], their_lines[level, name, code] = (
                    side,
                    lines[level, method, code],
                )
        self.notes.add("steps", None, "agreement_table")
        return both, their_lines

    def _excluded(self, marked: dict[int, str]) -> dict[Spot, str]:
        """An exclusion takes a whole entry. Marked results among others can only be missing."""
        excluded, dropped = {}, []
        entries = self.results.entries
        for spot, indices in self.groups.items():
            filled = [index for index in indices if entries[index]]
            if not (chosen := [index for index in filled if index in marked]):
                continue
            if len(chosen) == len(filled):
                excluded[spot] = marked[chosen[0]]
                continue
            dropped += chosen
            for index in chosen:
                entry = entries[index] or SINGLE[None]
                lost = Entry("", 0, 0, entry.replicates + entry.missing)
                entries[index] = SINGLE[None] if self.results.single[index] else lost
                self.results.references.pop(index, None)
        if dropped:
            place, codes = self.observations.place, self.labels.laboratories
            cells = [_cell_of(place(n)) | {"laboratory": codes[n]} for n in dropped]
            self.notes.add("left_out", None, "marked_missing", places=cells, most=30)
        return excluded

    def _exclusions(self, excluded: dict[Spot, str]) -> list[dict[str, object]]:
        """Each as wide as it can be: the whole laboratory, one method, one level, or one entry."""
        reported = defaultdict(list)
        for spot, indices in self.groups.items() if excluded else ():
            if any(self.results.entries[index] for index in indices):
                reported[spot[2]].append(spot)
        found: dict[tuple[int | None, str | None, str], str] = {}
        for (level, method, code), reason in excluded.items():
            for at, by in (None, None), (None, method), (level, None), (level, method):
                covered = (s for s in reported[code] if at in (None, s[0]) and by in (None, s[1]))
                if all(excluded.get(spot) == reason for spot in covered):
                    found[at, by, code] = reason
                    break
        return [self._exclusion(*scope, reason) for scope, reason in found.items()]

    def _exclusion(
        self, at: int | None, method: str | None, code: str, reason: str
    ) -> dict[str, object]:
        stated = {"laboratory": code, "method": method}
        if at is not None:
            stated |= {"matrix": self.labels.distinct_levels[at].matrix, "level": self.names[at]}
        return {key: value for key, value in (stated | {"reason": reason}).items() if value}


def _cell_of(place: Place) -> dict[str, str]:
    """A data frame's cells have no names."""
    cell = place.problem("").cell
    return {"cell": cell} if cell else place.grid.row_place(place.row or 0)


def _opposite(entry: Entry) -> Entry:
    if entry.results is None:
        return replace(entry, positives=entry.replicates - entry.positives)
    return entry_text.from_results("", tuple(r if r is None else not r for r in entry.results))
