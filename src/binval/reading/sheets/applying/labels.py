"""Each observation's labels by role: its laboratory, method and level."""

import unicodedata
from dataclasses import dataclass
from typing import NamedTuple

from binval.reading.invented import OTHER_SAMPLES
from binval.reading.problems import BadValueError, quoted
from binval.reading.sheets.applying.observations import Observations
from binval.reading.sheets.mapping import NONE, ByText
from binval.reading.sheets.notices import Notices
from binval.reading.values import amounts, cells, symbols, text
from binval.reading.values.amounts import Amount
from binval.study import limits

ONE_LABORATORY = "1"  # the code, where neither the sheet nor the mapping gives one


class Level(NamedTuple):
    matrix: str
    name: str
    concentration: float | None
    unit: str | None
    expected: str


@dataclass
class Labels:
    """Lists with an item for each observation."""

    laboratories: list[str]
    methods: list[str]
    levels: list[int]  # a position in `distinct_levels`, or -1 if the observation is left out
    distinct_levels: list[Level]


def names_with(role: str, observations: Observations) -> list[str]:
    return [n for n in observations.names() if observations.mapping.roles.get(n) == role]


def ranged_labels(observations: Observations) -> list[str]:
    """The names of those in which `1-4` stands for four samples."""
    given = set(map(text.likeness, observations.mapping.sample_ranges or ()))
    return [name for name in observations.names() if text.likeness(name) in given]


def by_role(role: str, observations: Observations, filled: bool = True) -> list[str]:
    """Several labels with one role are joined, as in `milk, Salmonella`."""
    columns = [observations.values(name, filled) for name in names_with(role, observations)]
    if renamed := observations.mapping.names:
        new = {label: renamed.get(label, label) for column in columns for label in set(column)}
        columns = [list(map(new.__getitem__, column)) for column in columns]
    for name, levels in observations.mapping.sample_levels.items() if role == "level" else ():
        level_of = ByText({sample: level for level, own in levels.items() for sample in own})
        rest = "" if columns else OTHER_SAMPLES
        columns += [[level_of.get(s, rest) for s in observations.values(name)]] if levels else []
    if len(columns) > 1:
        return [", ".join(filter(None, dict.fromkeys(row))) for row in zip(*columns, strict=True)]
    return columns[0] if columns else [""] * len(observations)


def is_void(cell: str) -> bool:
    """Whether a cell for a concentration says that there is none."""
    return symbols.fold(cell) in ("", "-", "—", "n/a", "n.a.", "na", "nan", "#n/a", "/")


class LabelReader:
    def __init__(self, observations: Observations, notes: Notices) -> None:
        self.observations, self.mapping, self.notes = observations, observations.mapping, notes

    def read(self) -> Labels:
        codes = self._checked("laboratory", self.mapping.laboratory)
        codes = codes if any(codes) else [ONE_LABORATORY] * len(codes)
        self._limit(codes, limits.LABORATORIES, limits.TOO_MANY_LABORATORIES)
        methods = self._checked("method")
        self._limit(methods, limits.RESULT_SETS, limits.TOO_MANY_SETS)
        return Labels(codes, methods, *self._levels())

    def _limit(self, labels: list, most: int, message: str) -> None:  # type: ignore[type-arg]
        if len(distinct := list(dict.fromkeys(labels))) > most:
            raise self.notes.refusal(self.observations.place(labels.index(distinct[most])), message)

    def _checked(self, role: str, default: str | None = None) -> list[str]:
        """`Low` and `low` are one level, but codes and units depend on their case."""
        labels = by_role(role, self.observations)
        spellings: dict[str, str] = {}
        checked = {"": default or ""}
        for typed in filter(None, dict.fromkeys(labels)):
            try:
                label = text.name(cells.refuse_date_label(typed))
            except BadValueError as error:
                self._fault(role, labels.index(typed), error)
                label = typed[:100]
            exact = role in ("laboratory", "unit")
            same = unicodedata.normalize("NFC", label) if exact else text.likeness(label)
            checked[typed] = spellings.setdefault(same, label)
            if len(spellings) > limits.LABORATORIES:
                return labels  # to be refused, so the rest need no time
        if role in ("laboratory", "matrix", "method") and any(labels) and not default:
            self._require(role, labels)
        return list(map(checked.__getitem__, labels))

    def _require(self, role: str, labels: list[str]) -> None:
        for index in (n for n, label in enumerate(labels) if not label) if not all(labels) else ():
            self._fault(role, index, BadValueError(f"the {role} is empty; fill it in", kind=role))

    def _fault(self, role: str, index: int, error: BadValueError) -> None:
        name = next(iter(names_with(role, self.observations)), None)
        if name and any(name in key.label_columns for key in self.observations.keys):
            name = next(iter(self.observations.keys[0].spec.key.values()))
            code = quoted(self.observations.values(name)[index])
            error = BadValueError(f"the key gives {code} no {role}; add it there", kind="key")
        self.notes.fault(self.observations.place(index, name), error)

    def _levels(self) -> tuple[list[int], list[Level]]:
        names, expected = self._checked("level"), by_role("expected", self.observations)
        typed = self._concentrations(names)
        rows = list(
            zip(self._checked("matrix"), names, typed, self._checked("unit"), expected, strict=True)
        )
        self._limit(rows, 5 * limits.RESULT_SETS, limits.TOO_MANY_SETS)
        stated = {row: self._level(row, rows, typed) for row in dict.fromkeys(rows)}
        amounts_of: dict[tuple[str, str], Level] = {}
        for row, level in stated.items():
            if level and level.name and level.concentration is not None:
                self._agree(amounts_of.setdefault(level[:2], level), level, rows, row)
        positions: dict[Level, int] = {}
        position_of = dict.fromkeys(stated, -1)
        for row, level in stated.items():
            if level:
                whole = amounts_of.get(level[:2], level)._replace(expected=level.expected)
                position_of[row] = positions.setdefault(whole, len(positions))
        levels = list(map(position_of.__getitem__, rows))
        self._limit(levels, limits.RESULT_SETS + (-1 in levels), limits.TOO_MANY_SETS)
        if any(names) or any(expected):
            role = "level" if any(names) else "expected"
            self._require(role, ["".join(row[1:3]) or row[4] for row in rows])
        return levels, list(positions)

    def _concentrations(self, names: list[str]) -> list[str]:
        typed = by_role("concentration", self.observations, filled=False)
        if self.mapping.empty_concentration in ("blank", "ignore") or all(typed):
            return typed
        # A level that is named takes no concentration from the rows of another.
        above, stated = by_role("concentration", self.observations), set(typed)
        rows = zip(typed, above, names, strict=True)
        return [own or ("" if name and last in stated else last) for own, last, name in rows]

    def _level(self, row: tuple[str, ...], rows: list, typed: list[str]) -> Level | None:  # type: ignore[type-arg]
        matrix, name, cell, unit, expected = row
        amount = None
        try:
            given = self.mapping.concentrations.get(name) or self.mapping.concentrations.get(cell)
            if given:
                amount = None if given.lower() == NONE else self._amount(given, unit, [given])
            elif is_void(cell) and self.mapping.empty_concentration == "ignore":
                return None
            elif is_void(cell):
                amount = Amount(0.0) if self.mapping.empty_concentration == "blank" else None
            elif amounts.is_vague(cell):
                name = name or " ".join(filter(None, (text.name(cell), self.mapping.unit or unit)))
            else:
                amount = self._amount(cells.refuse_date_label(cell), unit, typed, stated=True)
        except BadValueError as error:
            self._fault("concentration" if cell else "level", rows.index(row), error)
        unit = self.mapping.unit or unit
        if self.mapping.logarithm not in (None, NONE):
            unit = amounts.without_logarithm(unit) or ""
        with self.notes.at(
            self.observations.place(rows.index(row)) if expected else self.observations.place(0)
        ):
            expected = self._status(expected)
        if amount is None:
            return Level(matrix, name, None, unit if row[3] else None, expected)
        return Level(matrix, name, amount.value, amount.unit or unit or None, expected)

    def _amount(self, cell: str, unit: str, column: list[str], stated: bool = False) -> Amount:
        grid = self.observations.tables[0].grid
        is_doubtful = len(cell) > 4 and cell[-4] in ".,"
        sign = amounts.decimal_sign(set(column)) if is_doubtful or " " in cell else None
        value, own_unit = amounts.amount(cell, sign, grid.decimal_comma and stated)
        base = self.mapping.logarithm
        in_unit = amounts.logarithm_in(own_unit or self.mapping.unit or unit)
        plain_unit = own_unit or (unit and not self.mapping.unit) or not stated
        if base not in (None, NONE) and (in_unit or not plain_unit) and (stated or cell != "0"):
            return Amount(
                amounts.power(base or "", value), own_unit and amounts.without_logarithm(own_unit)
            )
        if value < 0:
            raise BadValueError(
                f"{quoted(cell)} is negative; if the concentrations are logarithms, say so in "
                "their unit, as in 'log10 cfu/g'",
                kind="negative",
            )
        return Amount(value, own_unit)

    def _status(self, expected: str) -> str:
        meaning = self.mapping.words.get(expected)
        if meaning is None and expected:
            meaning = {True: "positive", False: "negative"}.get(symbols.result(expected))  # type: ignore[arg-type]
        return meaning if meaning in ("positive", "negative") else ""

    def _agree(self, first: Level, level: Level, rows: list, row: tuple[str, ...]) -> None:  # type: ignore[type-arg]
        if (first.concentration, first.unit) != (level.concentration, level.unit):
            here, above = (f"{x.concentration:g} {x.unit or ''}".strip() for x in (level, first))
            error = BadValueError(
                f"level {quoted(level.name)} has the concentration {quoted(here)} here and "
                f"{quoted(above)} above; make them agree, or name two levels"
            )
            self._fault("concentration", rows.index(row), error)
