"""A row among the laboratories that is unlike them, under a word that the vocabulary lacks."""

import re
from collections import Counter
from collections.abc import Collection, Sequence
from statistics import fmean, median

from binval.reading.problems import quoted
from binval.reading.sheets.applying.tables import Table, nameable
from binval.reading.sheets.grids.grid import Place
from binval.reading.sheets.proposal.clues.looks import Look, Looks, sample_of, word_meaning
from binval.reading.sheets.proposal.clues.texts import shape_of
from binval.reading.sheets.proposal.draft import Draft
from binval.reading.values.vocabulary import mentioned_in, words

_MOST_STRANGERS = 4
_SIZE = re.compile(r"(?:\d+ ?/ ?)?(\d{1,9})(?![\d.,/%])")
_COUNT = re.compile(r"\d{1,9}(?=$| ?/)")
_OF_SUMS = {"other.total", "other.statistic"}
_OF_NO_LABORATORY = {*_OF_SUMS, "headings.expected"}
_SUMS: dict[Look, tuple[Look, ...]] = {  # how sums and means look, beside results of each look
    "sign": ("whole", "decimal", "percent", "ratio"),
    "binary": ("whole", "decimal", "percent", "ratio"),
    "ratio": ("decimal", "percent"),
    "whole": ("decimal", "percent"),
}


def ask_about_strangers(
    table: Table, rows: Sequence[int], codes: int, values: Sequence[int], draft: Draft
) -> None:
    """Only at the top or bottom of `rows`. `codes` and `values` are columns of the table."""
    cells = table.grid.column(codes, rows)
    texts = list(filter(None, dict.fromkeys(cells)))
    shapes = Counter(map(shape_of, sample_of(texts)))
    usual, count = shapes.most_common(1)[0] if texts else ("", 0)
    is_coded = count > 2 and shapes.total() - count <= min(_MOST_STRANGERS, count - 1)
    for text in _at_the_ends(texts, usual) if is_coded else texts[2:][-1:]:
        if not nameable(text) or draft.given.rows.get(text) or not _is_worded(text):
            continue
        own = [row for row, cell in zip(rows, cells, strict=True) if cell == text]
        if draft.given.rows.get(table.grid.row_name(own[0])):
            continue
        looks, others = _looks(table, own, values), _looks(table, rows[: len(rows) // 2], values)
        is_short = len(own) == 1 and sum(size > 1 for size in Counter(cells).values()) >= count
        is_short &= table.grid.rows[own[0]].count("") > table.grid.rows[rows[0]].count("")
        may_be_key = is_coded and len(own) == 1 and _is_like_a_key(table, own[0], rows, values)
        is_statistic = mentioned_in(text) & _OF_SUMS or _is_mean(table, own, rows, values)
        is_odd = is_coded and (is_short or may_be_key or is_statistic)
        may_sum = is_coded or "other.total" in mentioned_in(text)
        is_large = may_sum and _is_far_larger(table, own[0], rows, values)
        is_sum = is_large or _is_summary(looks, others)
        if looks and (is_sum or (is_odd and not _is_acronym(text))):
            answers = {"no: leave it out": {"rows": {text: "ignore"}}}
            if may_be_key:
                key = {"rows": {text: "heading"}, "roles": {text: "expected"}}
                answers = {"no: it gives the expected results": key} | answers
            answers["yes"] = {"rows": {text: "results"}}
            draft.ask(Place(table.grid, own[0], codes), f"Is {quoted(text)} a laboratory?", answers)


def _at_the_ends(texts: list[str], usual: str) -> list[str]:
    coded = [n for n, text in enumerate(texts) if shape_of(text) == usual]
    return [*texts[: coded[0]], *texts[coded[-1] + 1 :]]


def _is_worded(text: str) -> bool:
    """Not a code such as `7b`, nor `Expert lab`."""
    groups = mentioned_in(text)
    if groups & _OF_NO_LABORATORY:
        return True
    return "headings.laboratory" not in groups and not any(map(str.isdecimal, words(text)))


def _looks(table: Table, rows: Sequence[int], values: Collection[int]) -> Looks:
    return Looks.of(table.grid[row, column] for row in rows[:20] for column in list(values)[:99])


def _is_summary(own: Looks, others: Looks) -> bool:
    for look, sums in _SUMS.items():
        if others.mostly(look) or (look == "whole" and others.mostly("whole", "binary")):
            return not any(others[s] for s in sums) and 3 * sum(own[s] for s in sums) >= own.total()
    return False


def _is_far_larger(table: Table, row: int, rows: Sequence[int], values: Sequence[int]) -> bool:
    """As a sum of some laboratories is, by its replicates or else by its count."""
    for column in values[:99]:
        own, *cells = table.grid.column(column, [row, *(n for n in rows[:99] if n != row)])
        size, sizes = _SIZE.match(own), [int(m[1]) for m in map(_SIZE.match, cells) if m]
        if size and sizes and int(size[1]) > 2 * max(*sizes, 1 if "/" in own else 12):
            return True
    return False


def _is_mean(table: Table, own: list[int], rows: Sequence[int], values: Sequence[int]) -> bool:
    """Whether each count is the others' mean or median, rounded, and lies between theirs."""
    if len(own) > 1:
        return False
    others, is_between = [row for row in rows[:99] if row not in own], False
    for column in values[:99]:
        cell, *cells = table.grid.column(column, [*own, *others])
        count, counts = _COUNT.match(cell), [int(m[0]) for m in map(_COUNT.match, cells) if m]
        if not (count and counts):
            return False
        if min(abs(int(count[0]) - middle(counts)) for middle in (fmean, median)) > 0.5:
            return False
        is_between |= min(counts) < int(count[0]) < max(counts)
    return is_between


def _is_like_a_key(table: Table, row: int, rows: Sequence[int], values: Sequence[int]) -> bool:
    """Whether its single results are all alike, or are nearly all what others found."""
    own = [table.grid[row, column] for column in values[:99]]
    if len(own) < 2 or not Looks.of(own).mostly("sign", "binary"):
        return False
    signs = [word_meaning(cell) if cell else None for cell in own]
    columns = (table.grid.column(column, rows[:99]) for column in values[:99])
    found = ([word_meaning(cell) for cell in cells if cell] for cells in columns)
    agreed = (5 * seen.count(sign) > 2 * len(seen) for sign, seen in zip(signs, found, strict=True))
    return len(set(signs)) == 1 or sum(agreed) >= 0.8 * len(own)


def _is_acronym(text: str) -> bool:
    """Such as `NRL`, which is a laboratory."""
    return text.isupper() and text.isascii() and len(text) < 6
