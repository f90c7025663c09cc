"""Columns of results whose headings are labels, such as `Low` or `Rep 1`."""

import re

from binval.reading.sheets.mapping import PAIR_ROLES, SheetMapping
from binval.reading.sheets.proposal.clues.headings import (
    OF_DOSES,
    OF_REMARKS,
)
from binval.reading.sheets.proposal.clues.looks import RESULTS, WHOLE, look_of
from binval.reading.sheets.proposal.clues.texts import are_answers, common_role, roles_in, stem_of
from binval.reading.sheets.proposal.columns.column import (
    LABEL,
    SINGLE_ROLES,
    UNUSED,
    VERDICTS,
    Column,
    Columns,
    are_numbered,
    give,
    pooled_looks,
    siblings,
)
from binval.reading.sheets.proposal.columns.headed.neighbours import denies, may_be_level
from binval.reading.values.vocabulary import groups_of, mentioned_in, words

_MOST_COUNTED = 299  # a column that always holds more gives the size of a sample, as of seeds


def find_unnamed_results(columns: Columns, given: SheetMapping) -> None:
    unnamed = columns.unnamed
    groups, first = siblings(unnamed), columns.all[0]
    is_apart = groups.get(first) == (first,) and not first.looks.mostly("ratio")
    is_labelled = any(column.meaning not in OF_REMARKS for column in columns.role(LABEL))
    if is_apart and len(columns.all) > 1 and not is_labelled:
        unnamed.pop(0).role = LABEL
    unnamed = [c for c in unnamed if len(groups[c]) > 1 or not _is_always_large(c)]
    values = _with_results(unnamed, columns)
    is_alone = not (_has_main(columns) or columns.meaning("rate", "negatives"))
    if not is_alone and all(column.looks.is_empty for column in values):
        return
    if not values and is_alone and (worded := list(filter(_says_and_denies, unnamed))):
        give("result", worded)
        return
    if not values:
        give("rate", (column for column in unnamed if column.looks.mostly("percent")))
        values = [] if columns.results or columns.meaning("rate") else _with_faults(unnamed)
    ends_apart = len(values) > 3 and are_numbered(values[:-1]) and not are_numbered(values)
    if ends_apart and _sums(values[-1], values[:-1]):
        values = values[:-1]
    are_single = _are_single(values, columns, given)
    for column in values:
        has_signs = column.looks.mostly("sign") and len(column.cells) > 3
        is_single = (are_single or has_signs) and not column.looks.mostly("ratio", "run")
        column.role = "result" if is_single else "count"
    if not are_single and any(column.looks for column in values):
        give(UNUSED, (column for column in values if not column.looks and column.own))
    if values and are_single:
        give("total", (c for c in unnamed if c.role is None and _sums(c, values)))


def _says_and_denies(column: Column) -> bool:
    """`Clot` and `No clot`, whose meaning is then asked."""
    typed = {words(cell) for cell in column.cells if cell and look_of(cell) != "void"}
    typed = {text for text in typed if look_of(text) != "sign"} if len(typed) > 2 else typed
    return len(typed) == 2 and denies(*sorted(typed, key=len, reverse=True))


def _has_main(columns: Columns) -> bool:
    """A column that the user calls a `count` is one of several, and says nothing of the others."""
    named = columns.meaning("positives", "agreement", "errors")
    counts = [column for column in columns.role("count") if not column.is_given]
    return bool(named or counts or columns.role("positives", *SINGLE_ROLES, *PAIR_ROLES))


def _with_results(unnamed: list[Column], columns: Columns) -> list[Column]:
    """Signs and ratios are results. Bare numbers need a heading that fits, or no rival."""
    groups = siblings(unnamed)
    by_group = {first: pooled_looks(group) for first, group in groups.items() if first is group[0]}
    looks = {column: by_group[groups[column][0]] for column in unnamed}
    in_series = {column for column in unnamed if len(groups[column]) > 1}
    clear = {c for c in unnamed if c not in in_series and _is_clear(c, columns)}
    signed = (c for c in in_series if looks[c]["sign"] and looks[c].mostly("sign", "binary"))
    clear |= {*signed, *(c for c in in_series if looks[c].mostly(*RESULTS) or c.looks["ratio"])}
    bare = [
        c
        for c in unnamed
        if c not in clear and (looks[c].mostly(*WHOLE, "run") or c.looks.is_empty)
    ]
    labelled = [column for column in bare if column in in_series or column.is_labelled]
    if _has_main(columns):
        digits = [column for column in labelled if looks[column].mostly("binary")]
        bare = digits if are_numbered(digits) or columns.role("result") else []
    elif clear:
        beside_signs = not pooled_looks(clear).mostly("ratio")
        if beside_signs:
            labelled = [c for c in labelled if not (c.is_constant and c.looks.mostly("whole"))]
        bare = labelled + [c for c in bare if beside_signs and c.looks.mostly("binary")]
        bare = [c for c in bare if c in in_series or not (beside_signs and c.looks["decimal"])]
        bare = [c for c in bare if c in in_series or not (beside_signs and c.counts_up)]
    elif _is_complete(columns) or columns.role("count"):
        bare = labelled
    chosen = clear.union(bare)
    if any(column.looks.mostly(*RESULTS) and not column.holds_verdicts for column in chosen):
        chosen = {column for column in chosen if not column.holds_verdicts}
    return [column for column in unnamed if column in chosen]


def _is_always_large(column: Column) -> bool:
    cell = max(column.cells, default="")
    is_repeated = column.is_constant and column.looks.total() > 2
    is_repeated &= not any(roles_in(text) - {"matrix"} for text in column.headings)
    is_round = cell.isdecimal() and (not column.looks["run"] or cell.rstrip("0") == "1")
    return is_repeated and is_round and int(cell[:9]) > _MOST_COUNTED


def _is_complete(columns: Columns) -> bool:
    """Whether a rate, or the negatives, already make up a count with the replicates."""
    if any(column.looks for column in columns.meaning("rate")):
        return columns.is_sized
    negatives = [c for c in columns.meaning("negatives") if c.looks and not may_be_level(c)]
    return bool(negatives and columns.meaning("replicates"))


def _is_clear(column: Column, columns: Columns) -> bool:
    """Beside results, a lone column of signs may be a verdict, or the answer to some question."""
    looks = column.looks
    if _is_label_before_results(column, columns):
        return False
    if looks["ratio"] or (looks.mostly("date") and roles_in(column.lowest)):
        return True
    if not looks.mostly(*RESULTS) or (looks.mostly("sign") and columns.meaning("positives")):
        return False
    if not columns.role("positives", *SINGLE_ROLES) and not any(
        c.looks["ratio"] for c in columns.all
    ):
        return True
    found = {words(cell) for cell in column.cells if cell}
    is_constant = len(found) == 1 and min(found).isalpha()
    is_answer = (is_constant or are_answers(column.cells)) and not roles_in(column.lowest)
    return not is_answer and not any(groups_of(word) & VERDICTS for word in found)


def _is_label_before_results(column: Column, columns: Columns) -> bool:
    """A level `Weak positive` before counts, or a code `24/5501` before signs."""
    later = [other for other in columns.all if other.index > column.index]
    if column.looks.mostly("ratio"):
        has_signs = any(other.role == "result" and other.looks.mostly("sign") for other in later)
        return has_signs and not column.is_labelled
    if column.is_labelled and mentioned_in(column.lowest).isdisjoint(OF_DOSES):
        return False
    are_levels = all(
        (len(text) > 3 or not text.isascii()) and "level" in roles_in(text)
        for text in set(column.cells) - {""}
    )
    return are_levels and any(other.looks.mostly("ratio") for other in later)


def _with_faults(unnamed: list[Column]) -> list[Column]:
    """Where nothing looks like a result, the likeliest columns get errors that say why."""
    groups = siblings(unnamed)
    series = {group[0] for group in groups.values() if len(group) > 1 and stem_of(group[0].lowest)}
    odd = (c for c in unnamed if c.looks["decimal"] or c.looks["date"])
    numbers = {column for column in odd if column.looks.mostly("decimal", "date", *WHOLE)}
    return [column for column in unnamed if column in numbers or groups[column][0] in series]


def _are_single(values: list[Column], columns: Columns, given: SheetMapping) -> bool:
    """Whether a 1 is one result, or a count of one."""
    looks, headings = pooled_looks(values), [column.lowest for column in values]
    if looks.mostly("sign", "text") or (looks.is_empty and are_numbered(values)):
        return True
    if not looks.mostly("binary", "sign") or looks["whole"] > max(looks.total() / 5, 1):
        return False
    if columns.is_numbered or common_role(headings) == "replicate":
        return True
    is_sized = looks["whole"] or given.replicates or columns.is_sized
    is_series = len(values) > 2 and len(siblings(values)[values[0]]) == len(values)
    if is_series and common_role(headings) in ("pool", "matrix", "method") and not is_sized:
        return stem_of(headings[0]) is not None or columns.rows_repeat()  # `Plate 1`, `Plate 2`
    if are_numbered(values):
        return (
            not given.replicates or bool(looks["sign"]) or _fit_the_plan(values, given.replicates)
        )
    if looks["whole"] or given.replicates or columns.meaning("replicates"):
        return False
    in_series = all(len(group) > 1 for group in siblings(values).values())
    is_nested = len(set(headings)) < len(headings) or len(set(map(stem_of, headings))) > 1
    return (
        (in_series and is_nested) or common_role(headings) == "laboratory" or columns.rows_repeat()
    )


def _fit_the_plan(values: list[Column], replicates: int) -> bool:
    numbers = (re.search(r"\d{1,9}$", column.lowest) for column in values)
    in_turn = all(int(number[0]) <= len(values) for number in numbers if number)
    return in_turn and (replicates == len(values) or not pooled_looks(values)["whole"])


def _sums(column: Column, values: list[Column]) -> bool:
    """Whether a column of unknown heading counts the positives of each row."""
    if not column.looks.mostly(*WHOLE) or column.index < values[-1].index:
        return False
    rows = zip(column.cells, *(value.cells for value in values), strict=True)
    return all(total == str(sum(cell in ("+", "1") for cell in row)) for total, *row in rows)
