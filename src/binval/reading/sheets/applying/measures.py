"""A count from cells side by side: positives, negatives, missing results, replicates and rates."""

import re
from fractions import Fraction

from binval.reading.note_values import in_english, note
from binval.reading.problems import BadValueError, quoted
from binval.reading.sheets.applying.cell_reader import SINGLE, CellReader, UnknownSizeError
from binval.reading.sheets.mapping import MORE_POSITIVES, PAIR_ROLES, TICK_ROLES, SheetMapping
from binval.reading.values import cells, entry_text, marks, quantities, symbols
from binval.study import limits
from binval.study.model import Entry

# For each of the pair roles, the result of the method and that of the reference.
_PAIRS = ((True, True), (False, False), (True, False), (False, True))
_TICKED = dict(zip(TICK_ROLES, (True, False, None), strict=True))


class UnclearSizeError(BadValueError):
    """A number of replicates that may or may not include the missing results."""


def from_pairs(
    reader: CellReader, roles: list[str], side: int, row: tuple[str, ...]
) -> Entry | None:
    """The results of the method (side 0) or of the reference (side 1)."""
    typed = dict(zip(roles, row, strict=True))
    if all(reader.says_nothing(typed.get(role, "")) for role in PAIR_ROLES):
        return None
    numbers = [reader.number(typed.get(role) or "0") for role in PAIR_ROLES]
    if sum(numbers) > limits.REPLICATES:
        raise BadValueError(limits.TOO_MANY_REPLICATES)
    if size := typed.get("replicates"):
        _check_sizes([cells.count(size)], sum(numbers), 0)
    pairs = zip(_PAIRS, numbers, strict=True)
    return entry_text.from_results("", tuple(pair[side] for pair, n in pairs for _ in range(n)))


def from_ticks(roles: list[str], row: tuple[str, ...]) -> Entry | None:
    ticked = []
    for role, cell in zip(roles, row, strict=True):
        if cells.is_tick(marks.on_a_result(cell)[0]) or cell == "1":
            ticked.append(role)
        elif not cells.is_empty_box(cell) and cell != "0":
            raise BadValueError(f"{quoted(cell)} is no tick; write X, or leave the cell empty")
    if len(ticked) > 1:
        raise BadValueError("more than one result is ticked; keep only the right one")
    return SINGLE[_TICKED[ticked[0]]] if ticked else None


def from_measures(
    reader: CellReader, roles: list[str], row: tuple[str, ...], size: str
) -> Entry | None:
    """A count from cells of positives, negatives, missing results, replicates and rates."""
    typed = [
        (role, cell) for role, cell in zip(roles, row, strict=True) if not reader.says_nothing(cell)
    ]
    counted = {"positives", "negatives"}.intersection(roles) or {"rate"}
    if {*counted, MORE_POSITIVES}.isdisjoint(role for role, _ in typed):
        return None
    if "positives" in roles and not row[roles.index("positives")]:
        raise BadValueError("is empty; write the count, or empty the whole row if there is none")
    numbers: dict[str, int] = {}
    sizes, rates = [], []
    for role, cell in typed:
        if role != "replicates" and (ratio := reader.ratio(cell)):
            numbers.setdefault("positives" if role == "rate" else role, ratio[0])
            sizes.append(ratio[1])
        elif role == "rate":
            rates.append(cell)
        elif role == "replicates":
            sizes.append(cells.count(cell))
        else:
            numbers[role] = reader.number(cell)
    _add_more_positives(reader, typed, numbers)
    in_ratio = len(sizes) > sum(role == "replicates" for role, _ in typed)
    sizes = sizes or ([cells.count(size)] if size and len(numbers.keys() & counted) < 2 else [])
    valid = _valid(numbers, sizes, reader.mapping, in_ratio, typed[0][1])
    if "positives" not in numbers:
        numbers["positives"] = (
            valid - numbers["negatives"]
            if numbers.get("negatives") is not None
            else _from_rate(rates[0], valid)
        )
    if not 0 <= numbers["positives"] <= valid:
        role = "positives" if "positives" in roles else "negatives"
        raise BadValueError(f"{numbers[role]} {role} of {valid} replicates cannot be; correct one")
    # Beside `Valid`, a larger number under `Tested` counts the missing results too.
    has_both = roles.count("replicates") > 1 and not in_ratio and sizes and min(sizes) == valid
    missing = numbers.get("missing", max(sizes) - valid if has_both else 0)
    entry = Entry("", numbers["positives"], valid, missing)
    _check_sizes(sizes, valid, entry.missing)
    for rate in rates:
        check_rate(rate, entry)
    return entry


def _add_more_positives(
    reader: CellReader, typed: list[tuple[str, str]], numbers: dict[str, int]
) -> None:
    for cell in (cell for role, cell in typed if role == MORE_POSITIVES):
        if "positives" not in numbers:
            raise BadValueError(f"{quoted(cell)} has no count of positives to add to; give one")
        numbers["positives"] += (reader.ratio(cell) or [reader.number(cell)])[0]


def _valid(
    numbers: dict[str, int], sizes: list[int], mapping: SheetMapping, in_ratio: bool, cell: str
) -> int:
    missing = numbers.get("missing", 0)
    if "positives" in numbers and "negatives" in numbers:
        return numbers["positives"] + numbers["negatives"]
    if not sizes:
        if mapping.replicates is None:
            raise UnknownSizeError(cell)
        return mapping.replicates - missing
    if missing and len(set(sizes)) == 1 and not in_ratio:
        if mapping.missing_included is None:
            raise UnclearSizeError(cell)
        return sizes[0] - missing * mapping.missing_included
    return min(sizes)


def _check_sizes(sizes: list[int], valid: int, missing: int) -> None:
    if wrong := [size for size in sizes if size not in (valid, valid + missing)]:
        raise BadValueError(
            f"the row has {valid} results, which does not match its total of {wrong[0]}; "
            "correct it, or count the rest in a column 'Missing'"
        )


def _from_rate(cell: str, valid: int) -> int:
    """The one count that the rate can have been rounded from."""
    rate = quantities.number(cells.refuse_date_result(cell).rstrip("% ％"))
    is_percentage = rate > 1 or cell.endswith(("%", "％"))
    exact = rate * valid / (100 if is_percentage else 1)
    decimals = len(re.sub(r"^\d*[.,]?|\D", "", cell))
    half_step = Fraction(valid, 2 * 10**decimals * (100 if is_percentage else 1))
    if exact.denominator > 1 and (
        abs(exact - round(exact)) >= 2 * half_step or half_step > Fraction(1, 2)
    ):
        raise BadValueError(
            f"{quoted(cell)} is not the rate of any one count of {valid}; give the positives"
        )
    return round(exact)


def check_rate(cell: str, entry: Entry) -> None:
    """A rate may be of the valid results or of all. What is no number says nothing."""
    if number := re.match(r"\d+([.,]\d+)? ?%?", symbols.fold(cell)):
        sizes = (entry.replicates, entry.replicates + entry.missing)
        if not any(entry_text.rounds_to(number[0], entry.positives, size) for size in sizes):
            raise MismatchError("rate_differs", cell, entry)


class MismatchError(BadValueError):
    """A total or a rate that is not that of the data."""

    def __init__(self, code: str, cell: str, entry: Entry) -> None:
        self.note = note(code, text=cell, positives=entry.positives, count=entry.replicates)
        super().__init__(f"{in_english(self.note)}; correct whichever is wrong, or delete it")
