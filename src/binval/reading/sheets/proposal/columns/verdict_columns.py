"""Columns that judge the results beside them, as `Pass` and `Fail` do. They are not counted."""

from itertools import combinations, islice

from binval.reading.sheets.proposal.clues.looks import RESULTS, word_meaning
from binval.reading.sheets.proposal.clues.texts import are_answers, roles_in
from binval.reading.sheets.proposal.columns.column import LABEL, UNUSED, Column, Columns, give

_MOST_COLUMNS = 6


def find_verdicts(columns: Columns) -> None:
    """By their words, by their place beside counts, or by following the expected results."""
    named, unnamed = columns.meaning("result"), columns.meaning(None)
    counts = columns.meaning("positives", "negatives", "agreement")
    has_counts = any(c.looks["whole"] or c.looks["ratio"] for c in counts)
    has_ratios = any(c.looks.mostly("ratio") for c in (*named, *unnamed, *counts))
    has_ratios = has_ratios and bool(named) and not columns.rows_repeat()
    has_signs = any(c.looks.mostly(*RESULTS) and not c.holds_verdicts for c in named + unnamed)
    for column in named:
        is_lone = column.heading in column.own and not column.looks.mostly("ratio", "run", "whole")
        if (has_ratios and is_lone) or (column.holds_verdicts and (has_counts or has_signs)):
            column.role = UNUSED
    truths = [column for column in columns.role(LABEL) if column.meaning == "expected"]
    for truth in truths[:1]:
        pairs = combinations(islice(columns.meaning("result", None), _MOST_COLUMNS), 2)
        give(UNUSED, [later for first, later in pairs if _judges(later, first, truth)])


def _judges(column: Column, result: Column, truth: Column) -> bool:
    """Whether it has one text wherever the result is as expected, and others only elsewhere."""
    texts: dict[bool, list[str]] = {True: [], False: []}
    agreed = set()
    for text, *signs in zip(column.cells, result.cells, truth.cells, strict=True):
        found, expected = (word_meaning(sign) if sign else None for sign in signs)
        if {found, expected} <= {"positive", "negative"}:
            texts[found == expected].append(text)
            agreed |= {found} if found == expected else set()
    good, bad = set(texts[True]), set(texts[False])
    if len(agreed) < 2 or len(good) > 1 or good & bad or len(texts[True]) < 2 * len(texts[False]):
        return False
    # A method that always gives the same result would look alike.
    is_result = not bad and column.looks.mostly("sign") and not are_answers(good)
    return not is_result and not roles_in(column.lowest)
