"""Columns that judge the results beside them, as `Pass` and `Fail` do. They are not counted."""

from statistics import median

from binval.reading.sheets.proposal.clues.looks import NUMBERS, RESULTS, look_of, word_meaning
from binval.reading.sheets.proposal.clues.texts import are_answers, names_a_control, roles_in
from binval.reading.sheets.proposal.columns.column import (
    LABEL,
    UNUSED,
    Column,
    Columns,
    give,
    siblings,
)
from binval.reading.sheets.proposal.columns.singles import are_worded_results
from binval.reading.values.cells import ct_value

_MOST_COLUMNS = 6
_NO_CT = 99


def find_verdicts(columns: Columns) -> None:
    """By their words, by their place beside counts, or by following the expected results."""
    give(UNUSED, _lone_checks(columns))
    named, unnamed = columns.meaning("result"), columns.meaning(None)
    counts = columns.meaning("positives", "negatives", "agreement")
    has_counts = any(c.looks["whole"] or c.looks["ratio"] for c in counts)
    has_ratios = any(c.looks.mostly("ratio") for c in (*named, *unnamed, *counts))
    has_ratios = has_ratios and bool(named) and not columns.rows_repeat()
    others = [*named, *(column for column in unnamed if not are_answers(column.cells))]
    has_signs = any(c.looks.mostly(*RESULTS) and not c.holds_verdicts for c in others)
    for column in named:
        is_lone = column.heading in column.own and not column.looks.mostly("ratio", "run", "whole")
        if (has_ratios and is_lone) or (column.holds_verdicts and (has_counts or has_signs)):
            column.role = UNUSED
    signs = [c for c in columns.meaning("result", None) if c.looks.mostly("sign", "binary")]
    if 1 < len(signs) < 4:
        later = [c for c in columns.all if c.index > signs[1].index and not c.is_given]
        later = [c for c in later if c.meaning != "result" and are_answers(c.cells)]
        give(UNUSED, [c for c in later if _compares(c, *signs[:2])])
    truths = [column for column in columns.role(LABEL) if column.meaning == "expected"]
    for truth, result in zip(truths[:1], columns.meaning("result"), strict=False):
        later = [c for c in columns.meaning("result", None) if c.index > result.index]
        give(UNUSED, [c for c in later[:_MOST_COLUMNS] if _judges(c, result, truth)])


def _lone_checks(columns: Columns) -> list[Column]:
    """`OK`, or yes and no, under an unknown heading. Counts and Ct values stand before them."""
    unnamed = columns.meaning(None)
    groups = siblings(unnamed)
    lone = [c for c in unnamed if len(groups[c]) == 1 and c is not columns.all[0]]
    lone = [c for c in lone if not roles_in(c.lowest) or names_a_control(c.lowest)]
    if not (checks := [c for c in lone if c.holds_verdicts or are_answers(c.cells)]):
        return []
    others = [c for c in unnamed if c not in checks and (len(groups[c]) > 2 or c.is_labelled)]
    numbers = [c for c in others if c.looks.mostly(*NUMBERS) and not c.looks.mostly("binary")]
    worded = [c for c in others if c.looks.mostly("text") and len(groups[c]) > 2]
    counts = columns.meaning("agreement", "negatives", *["rate"] * columns.is_sized)
    counts = [c for c in counts if c.looks["whole"] + c.looks["ratio"] + c.looks["percent"]]
    if counts or len(numbers) > 1 or are_worded_results(worded):
        return checks
    cts = columns.meaning("ct")
    return [c for c in checks if cts and (len(cts) > 2 or not _is_called_by(c, cts[0]))]


def _is_called_by(column: Column, ct: Column) -> bool:
    """Whether it may be the laboratory's own call, which says yes to the lower Ct values."""
    said: dict[bool, list[float]] = {True: [], False: []}
    for cell, value in zip(column.cells, map(ct_value, ct.cells), strict=True):
        if cell and (meaning := word_meaning(cell)) != "missing":
            said[meaning == "positive"].append(value[1] if value and value[1] else _NO_CT)
    if column.holds_verdicts or not said[True]:
        return not column.holds_verdicts and set(said[False]) <= {_NO_CT}
    if not said[False]:
        return _NO_CT not in said[True]
    return median(said[True]) < median(said[False])


def _compares(column: Column, one: Column, other: Column) -> bool:
    """Whether it says in its own words if two results agree, as they do in some rows only."""
    rows = (row for row in zip(column.cells, one.cells, other.cells, strict=True) if all(row))
    found = {(text, word_meaning(a) == word_meaning(b)) for text, a, b in rows}
    sides = [set(side) for side in zip(*found, strict=True)]
    return [len(found), *map(len, sides)] == [2, 2, 2] and not are_answers(one.cells)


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
    # A retest is empty where all is well, and a method that always fails gives one result.
    [text] = good
    is_result = look_of(text) == "sign" and not are_answers(good) and len(text) > 1
    is_result |= text in ("", "+", "-") or (text == "0" and not bad)
    return not is_result and not roles_in(column.lowest)
