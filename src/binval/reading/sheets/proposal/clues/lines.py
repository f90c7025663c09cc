"""What a row looks like on its own: a field of a form, data, units or a note."""

import re
from collections.abc import Sequence
from itertools import groupby
from string import ascii_uppercase

from binval.reading.sheets.proposal.clues.headings import (
    OF_LABELS,
    OF_REMARKS,
    meaning_of,
    outcome_counted,
)
from binval.reading.sheets.proposal.clues.looks import NUMBERS, RESULTS, look_of
from binval.reading.sheets.proposal.clues.texts import names_a_blank, roles_in
from binval.reading.values import amounts
from binval.reading.values.cells import is_tick
from binval.reading.values.vocabulary import is_in, mentioned_in

Row = Sequence[str]

MOST_CELLS = 60  # of a row, that are looked at
COLONS = (":", "：", "=")
_PER_AMOUNT = re.compile(r"(?i)[^\W\d]{2,} ?/ ?\d* ?(k?g|[mµμu]?l|cm[2²])")  # `eggs/10 L`


def filled(row: Row) -> list[str]:
    return [cell for cell in row[: 5 * MOST_CELLS] if cell][:MOST_CELLS]


def indent(row: Row) -> int:
    """The column of its first text."""
    return next((n for n, cell in enumerate(row) if cell), len(row))


def is_field(row: Row) -> bool:
    """Whether the row is part of a form: `Laboratory: | 17`."""
    cells = filled(row)
    names, values = cells[::2], cells[1::2]
    if not cells or any(look_of(cell) == "ratio" for cell in values):
        return False
    if all(name.endswith(COLONS) for name in names):
        return True
    known = [meaning_of(name) in (*OF_LABELS, *OF_REMARKS, "replicates") for name in names]
    runs = {len(list(run)) for is_filled, run in groupby(row[:MOST_CELLS], bool) if is_filled}
    is_named = all(known) or (runs == {2} and any(known))  # gaps part the fields
    return is_named and len(names) == len(values) and not any(map(_is_a_heading, values))


def _is_a_heading(text: str) -> bool:
    is_of_counts = mentioned_in(text) >= {"headings.positives", "headings.replicates"}
    is_of_results = is_in("headings.result", text.partition(" ")[0])  # `Result in 25 g`
    is_of_results |= "headings.replicates" in mentioned_in(text) and bool(outcome_counted(text))
    return bool(meaning_of(text)) or is_of_results or (is_of_counts and "/" in text)


def has_results(row: Row) -> bool:
    """A and D are results, but not in a run of letters such as A, B, C, D."""
    cells = filled(row)
    if look_of(cells[0] if cells else "") == "ratio" and cells[0][0] != "1":  # not a dilution
        return True
    cells = [cell for cell, _ in groupby(cells[1:] or cells)]
    for before, cell, after in zip(["", *cells], cells, [*cells[1:], ""], strict=False):
        is_lettered = len(cell) == 1 and any(
            len(pair) == 2 and pair.upper() in ascii_uppercase
            for pair in (before + cell, cell + after)
        )
        if not is_lettered and look_of(cell) in RESULTS:
            return True
    return False


def has_values(row: Row) -> bool:
    cells = filled(row)
    return any(look_of(cell) not in ("text", "date") for cell in cells[1:] or cells) or any(
        map(is_tick, cells[1:])
    )


def gives_units(row: Row) -> bool:
    cells = filled(row)
    if any(look_of(c) in (*NUMBERS, "ratio") or amounts.has_unit(c) or "=" in c for c in cells):
        return False
    if any(cell[0].isalpha() and _is_worded_result(cell) for cell in cells):
        return False  # a control's row, beside a column of units
    if len(cells) == 1 and _PER_AMOUNT.fullmatch(cells[0]):
        return not mentioned_in(cells[0]) & {"headings.result", "headings.positives"}
    if set(cells) == {"%"} or all(cell[0] in "([" and not roles_in(cell) for cell in cells):
        return True
    units = [cell for cell in cells if amounts.is_unit(cell) and cell[0] != "%"]
    heads_counts = any(meaning_of(cell) == "positives" and cell[0] != "(" for cell in cells)
    is_corner = units == [row[0]] and len(set(cells)) == len(row) > 3  # beside names
    return bool(units) and not heads_counts and not is_corner


def _is_worded_result(cell: str) -> bool:
    return (len(cell) > 3 and look_of(cell) in ("sign", "void")) or names_a_blank(cell)


def is_note(text: str) -> bool:
    return bool(re.match(r"[*†‡#(※¹²³⁴ᵃᵇᶜ]|.*[:=：。]|(\S+ +){3}", text, re.DOTALL))
