"""Headings that begin with the test portions, such as `Bottles set up` and `Bottles positive`."""

import re

from binval.reading.sheets.proposal.clues.headings import (
    BRACKETS,
    OF_LABELS,
    meaning_of,
    outcome_counted,
)
from binval.reading.sheets.proposal.clues.looks import WHOLE
from binval.reading.sheets.proposal.clues.texts import (
    roles_in,
)
from binval.reading.sheets.proposal.columns.column import Column, Columns, bounds
from binval.reading.values import amounts
from binval.reading.values.vocabulary import is_in, words

_MOST_COLUMNS = 99


def gives_the_size(column: Column, columns: Columns) -> bool:
    """`Bottles set up` or `Strips per dose`, which no count to its right exceeds."""
    first, _, rest = words(column.heading).partition(" ")
    is_run = words(column.heading) == "run"
    is_run = is_run and sum(other.heading == column.heading for other in columns.all) > 1
    is_plural = _were_tested(first, rest)
    is_plural |= _counted_of(column, columns) is not None and not _outcome(column)
    is_open = column.meaning in (None, "laboratory", "level", "concentration", "pool")
    if not ((is_run or is_plural) and is_open and column.looks.mostly("whole")):
        return False
    if columns.meaning("positives") and columns.meaning("negatives"):
        return False
    later = [c for c in columns.all if c.index > column.index and c.looks.mostly(*WHOLE)]
    counts = [c for c in later if c.meaning in (None, "positives", "negatives")]
    counts = [c for c in counts if c.group == column.group] or counts
    if not counts and is_plural and column.is_constant and not columns.is_sized:
        return any(c.looks.mostly("percent") and c.is_labelled for c in columns.all)
    is_only = not any(c.group == column.group for c in columns.meaning("replicates", "total"))
    differs = any(count.cells != column.cells for count in counts)
    is_only &= not any(re.search(r"\b[nN] ?=", count.lowest) for count in counts)
    return is_only and differs and all(bounds(column, count) for count in counts)


def outcome_of_portions(column: Column, columns: Columns) -> str | None:
    """Of `Bottles with growth`, where no other column counts the results."""
    first, _, rest = words(column.heading).partition(" ")
    if columns.meaning("positives", "negatives") or not column.looks["whole"]:
        return None
    is_of_portions = _are_portions(first) and not roles_in(rest)
    return _outcome(column) if is_of_portions or _counted_of(column, columns) is column else None


def _outcome(column: Column) -> str | None:
    return outcome_counted(BRACKETS.sub(" ", column.heading))


def _counted_of(column: Column, columns: Columns) -> Column | None:
    """Of just two headings with one noun, as `Cans incubated` and `Cans positive`, the last."""
    noun, _, rest = words(column.heading).partition(" ")
    if len(noun) < 4 or not noun.endswith("s") or not rest or re.search(r"\d| per ", f" {rest}"):
        return None
    alike = [c for c in columns.all[:_MOST_COLUMNS] if words(c.heading).startswith(f"{noun} ")]
    is_pair = len(alike) == 2 and not _outcome(alike[0]) and meaning_of(noun) not in OF_LABELS
    return alike[1] if is_pair and _outcome(alike[1]) else None


def _were_tested(noun: str, rest: str) -> bool:
    per, _, label = rest.partition(" ")
    if per == "per" and meaning_of(label) in ("laboratory", "level", "concentration"):
        return noun.endswith("s") and not (is_in("other.pools", noun) or amounts.unit_in(noun))
    return _are_portions(noun) and (is_in("other.examined", rest) or is_in("other.tested", rest))


def _are_portions(word: str) -> bool:
    nouns = (word[:-1], word.removesuffix("es")) if word.endswith("s") else ()
    return any(is_in("other.portion", noun) for noun in nouns)
