"""Headings that mislead, as the cells below them and the columns beside them show."""

import re

from binval.reading.sheets.proposal.clues.headings import (
    OF_COUNTS,
    OF_REMARKS,
    likely_meaning,
    meaning_of,
)
from binval.reading.sheets.proposal.clues.looks import NUMBERS, WHOLE
from binval.reading.sheets.proposal.clues.texts import (
    are_answers,
    are_ranks,
    common_role,
    names_a_control,
    roles_in,
    stem_of,
)
from binval.reading.sheets.proposal.columns.column import Column, Columns
from binval.reading.sheets.proposal.columns.headed.portions import (
    gives_the_size,
    outcome_of_portions,
)
from binval.reading.values import amounts
from binval.reading.values.cells import ct_value
from binval.reading.values.vocabulary import is_in, words

_WELL = re.compile(r"[A-P][012]?\d")
_WEIGHT = re.compile(r"(?i)[(\[](?:[mk]?g|ml)[)\]]")
_FILE_NUMBER = re.compile(r"\d\d/\d{3,}")
_MOST_COLUMNS = 99
_OF_TIERS = {"level": "level", "concentration": "level", "method": "method"}  # their texts' roles


def correct_meanings(columns: Columns) -> None:
    for column in (c for c in columns.all[:_MOST_COLUMNS] if not c.is_given):
        if _is_the_corner_of_a_tier(column, columns):
            column.heading = column.lowest
            column.meaning = likely_meaning(column.lowest, column.looks.mostly(*NUMBERS))
        if _holds_results(column, columns):
            column.meaning = None
        elif gives_the_size(column, columns):
            column.meaning = "replicates"
        else:
            column.meaning = _by_cells(column, columns) or column.meaning


def _is_the_corner_of_a_tier(column: Column, columns: Columns) -> bool:
    """`Level` above `Ward` heads `Low` and `High` to its right."""
    if column.meaning not in _OF_TIERS or column.heading not in column.headings[:-1]:
        return False
    tier = column.headings.index(column.heading)
    beside = {other.headings[tier] for other in columns.all if other.index > column.index}
    role = _OF_TIERS[column.meaning]
    is_below = common_role(set(column.cells)) == role or column.looks.mostly("decimal")
    is_headed = column.lowest != column.heading and not meaning_of(column.lowest)
    return is_headed and common_role(beside) == role and not is_below


def _holds_results(column: Column, columns: Columns) -> bool:
    """A laboratory called `Institute` or `機関A`, or an `Aerobic bottle` beside another bottle."""
    looks = column.looks
    if column.meaning == "laboratory" and column is not columns.all[0]:
        are_cts = looks["decimal"] and looks.mostly(*NUMBERS) and stem_of(column.heading)
        return bool(are_cts) or (looks.mostly("ratio") and not columns.meaning("positives"))
    if column.meaning != "remark" or not _has_outcomes(column) or names_a_control(column.heading):
        return False
    others = [c for c in columns.all if c is not column and c.meaning not in OF_REMARKS]
    if meaning_of(column.heading):  # `Observation`
        return all(c.meaning and c.meaning not in ("result", "ct", *OF_COUNTS) for c in others)
    noun = words(column.heading).split()[-1]
    alike = (c for c in others if words(c.lowest).endswith(f" {noun}") and _has_outcomes(c))
    return is_in("other.portion", noun) and any(alike)


def _has_outcomes(column: Column) -> bool:
    is_worded = column.holds_verdicts or are_answers(column.cells)
    return column.looks.mostly("sign") and not (is_worded or column.is_constant)


def _by_cells(column: Column, columns: Columns) -> str | None:
    typed, heading, looks = set(column.cells) - {""}, column.heading, column.looks
    if column.meaning == "positives" and len(typed) > 3 and all(map(_WELL.fullmatch, typed)):
        return "pool"  # `Pos`
    if not column.meaning and looks.mostly("ratio") and _are_file_numbers(column):
        return "remark"
    if column.meaning == "rate" and looks.mostly("text") and common_role(typed) == "level":
        return "level"  # `Taux`
    is_open = column.meaning in ("replicate", "sample") or (looks["decimal"] and not column.meaning)
    if is_open and _WEIGHT.search(heading) and _are_near(typed):
        return "remark"  # `Test portion (g)`
    if column.meaning == "replicate" and _WEIGHT.search(heading) and looks.mostly("whole"):
        return "target"  # sizes, which may be methods or matrices
    if is_in("other.person", heading) and columns.meaning("laboratory"):
        return "pool"
    first, _, last = words(heading).partition(" ")
    if column is columns.all[0] and meaning_of(last) == "laboratory" and not roles_in(first):
        is_counted = looks.mostly("sign", "ratio")
        return None if is_counted or column.meaning not in (None, "remark") else "laboratory"
    return None if column.meaning or heading not in column.own else _of_numbers(column, columns)


def _are_file_numbers(column: Column) -> bool:
    """`25/880, 25/881`, which have a year before the stroke."""
    typed = list(filter(None, column.cells))
    are_alike = all(_FILE_NUMBER.fullmatch(cell) and cell[:3] == typed[0][:3] for cell in typed)
    return are_alike and len(typed) > 5 and typed == sorted(set(typed))


def _are_near(cells: set[str]) -> bool:
    """As weighings of one amount are."""
    numbers = [found[1] for found in map(ct_value, cells) if found]
    return len(numbers) == len(cells) > 0 and max(numbers) < 1.5 * min(numbers)


def _of_numbers(column: Column, columns: Columns) -> str | None:
    """Under a heading that says nothing as a whole."""
    first, _, last = words(column.heading).partition(" ")
    unit = columns.tables[0].units.get(column.index, "")
    if column.looks.mostly(*NUMBERS) and amounts.unit_in(unit) and not columns.has_levels:
        return "concentration"
    if not column.looks.mostly(*WHOLE):
        return None
    if outcome := outcome_of_portions(column, columns):
        return outcome
    is_ranked = column.cells[0] == "1" and are_ranks(list(set(column.cells) - {""}))
    is_occasion = is_in("other.occasion", last) and not roles_in(first)
    return "pool" if is_ranked and is_occasion and column is not columns.all[-1] else None
