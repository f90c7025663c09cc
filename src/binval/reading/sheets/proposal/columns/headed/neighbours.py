"""Headings of counts whose meaning shows only beside one another."""

import re
from collections import defaultdict

from binval.reading.sheets.proposal.clues.headings import (
    OF_RESULTS,
    is_total,
    meaning_of,
    outcome_counted,
)
from binval.reading.sheets.proposal.clues.looks import NUMBERS, WHOLE
from binval.reading.sheets.proposal.clues.texts import roles_in
from binval.reading.sheets.proposal.columns.column import (
    LABEL,
    Column,
    Columns,
    bounds,
)
from binval.reading.values import cells
from binval.reading.values.vocabulary import is_in, without, words

_BESIDE_PORTIONS = (
    *("other.counting", "other.filler", "other.spiking", "other.tested", "headings.pool"),
)


def find_lettered_doses(columns: Columns) -> None:
    """Beside y or k, x is the dose if it has decimals. Otherwise that is asked."""
    letters = {words(column.heading): column for column in columns.meaning("positives")}
    if letters.keys() in ({"x", "y"}, {"x", "k"}) and columns.rows_repeat():
        x = letters.pop("x")
        if x.looks["decimal"]:
            x.role, x.meaning = LABEL, "concentration"
        else:
            letters.popitem()[1].meaning = None


def find_sizes(columns: Columns) -> None:
    """Beside one count, a column that bounds it and names the portions gives the replicates."""
    counted = columns.meaning("positives") or columns.meaning("rate", "negatives")
    if len(counted) != 1 or columns.meaning("replicates", "total") or counted[0].looks["ratio"]:
        return
    [count] = counted
    if any(c is not count or may_be_level(c) for c in columns.meaning("negatives")):
        return
    levels = [column for column in columns.unnamed if "level" in roles_in(column.lowest)]
    for column in columns.unnamed:
        is_size = column.looks.mostly("whole") if count.meaning == "rate" else bounds(column, count)
        is_inoculated = levels == [column] and count.meaning != "rate"
        is_inoculated = is_inoculated and _are_inoculated(column, columns)
        if is_size and (is_inoculated or _are_portions(column, count)):
            column.meaning = "replicates"


def _are_inoculated(column: Column, columns: Columns) -> bool:
    """`Tubes inoculated` is no level, and nor is `Inoculated` where a column gives the levels."""
    rest = without(column.lowest, "other.spiking", "other.spiked_samples")
    return meaning_of(rest) == "replicates" or (
        not rest and columns.has_levels and column.is_constant
    )


def _are_portions(column: Column, count: Column) -> bool:
    """`Swabs` or `Number of bottles`, unless the count's own heading has a number."""
    noun = without(column.lowest, *_BESIDE_PORTIONS)
    is_plural = noun.endswith("s") and is_in("other.portion", noun[:-1])
    return is_plural and not (re.search(r"\d", count.heading) or is_in("other.pools", noun))


def unname_levels(columns: Columns) -> None:
    """In `Lab, Negative, Low, Positive` all three are levels, and none says what is counted."""
    named, unnamed = columns.meaning("positives", "negatives"), columns.unnamed
    ratios = [column for column in named if column.looks.mostly("ratio")]
    beside_ratios = ratios == named and any(column.looks.mostly("ratio") for column in unnamed)
    levels = (c for c in unnamed if any("level" in roles_in(text) for text in c.headings))
    beside_levels = all(map(may_be_level, named)) and any(c.looks.mostly(*WHOLE) for c in levels)
    has_blank = any(column.meaning == "negatives" and may_be_level(column) for column in ratios)
    has_blank |= _differ_in_size(ratios)
    others = [column for column in unnamed if column.looks.mostly("ratio")]
    is_pair = len(named) == len(others) == 1 and len(set(named[0].cells)) > 2
    if is_pair and not others[0].is_labelled and _add_up(*named, *others):
        others[0].meaning = "negatives" if named[0].meaning == "positives" else "positives"
    elif beside_ratios or beside_levels or (has_blank and not _are_complements(ratios)):
        for column in named:
            column.meaning = None
    for meaning in ("positives", "agreement"):
        _unname_rivals(columns, meaning)


def find_both_outcomes(columns: Columns) -> None:
    """Counts under `Growth` and `No growth`. As ratios, they must add up."""
    counts = [column for column in columns.unnamed if column.looks.mostly(*WHOLE, "ratio")]
    are_counts = any(column.looks["whole"] or column.looks["ratio"] for column in counts)
    if columns.meaning("positives", "negatives") or not are_counts:
        return
    firsts = {column.lowest: column for column in reversed(counts[:99])}
    for said in (heading for heading in firsts if outcome_counted(heading) == "positives"):
        for denied in (heading for heading in firsts if denies(heading, said)):
            if firsts[said].looks["ratio"] and not _add_up(firsts[said], firsts[denied]):
                continue
            meanings = {said: "positives", denied: "negatives"}
            for column in (c for c in counts if c.lowest in meanings):
                column.heading, column.meaning = column.lowest, meanings[column.lowest]


def find_level_numbers(columns: Columns) -> None:
    """Numbers under a longer heading for the level, without which rows would stand twice."""
    named = [c for c in columns.unnamed if c.looks.mostly(*NUMBERS) and c.asks_for_level]
    has_others = len(columns.unnamed) + len(columns.meaning(*OF_RESULTS)) > 1
    if len(named) == 1 and has_others and not columns.has_levels and columns.rows_repeat():
        named[0].role, named[0].meaning = LABEL, "level"


def _unname_rivals(columns: Columns, meaning: str) -> None:
    """`Positives by PCR` beside `Positives by culture`."""
    groups = defaultdict(list)
    for column in columns.meaning(meaning):
        if not column.looks.mostly("percent", "decimal") and not is_total(column.heading):
            groups[column.group, column.looks.mostly("ratio")].append(column)
    for group in (g for g in groups.values() if len({column.heading for column in g}) > 1):
        columns.counted = meaning if meaning == "agreement" else columns.counted
        for column in group:
            column.meaning = None


def may_be_level(column: Column) -> bool:
    rest = without(column.heading, "headings.replicates")  # `Negative samples`
    return "level" in roles_in(column.heading) and not rest.endswith("s")


def denies(denied: str, said: str) -> bool:
    return without(denied, "other.negation") == without(said, "other.with") != words(denied)


def _differ_in_size(ratios: list[Column]) -> bool:
    """`Positive swabs` out of 25 and `Negative swabs` out of 15 are not the same swabs."""
    meanings = {column.meaning for column in ratios[:2] if column.group == ratios[0].group}
    if meanings != {"positives", "negatives"}:
        return False
    rows = _ratios_by_row(*ratios[:2])
    return 2 * sum(n != m for _, n, _, m in rows) > len(rows) > 1


def _are_complements(columns: list[Column]) -> bool:
    meanings = {column.meaning for column in columns[:2]}
    return (
        len(columns) % 2 == 0 and meanings == {"positives", "negatives"} and _add_up(*columns[:2])
    )


def _add_up(one: Column, other: Column) -> bool:
    """Whether two ratios make a whole in every row, and not only as 8/8 and 0/8 do."""
    rows = _ratios_by_row(one, other)
    return all(a + b == n == m for a, n, b, m in rows) and any(a and b for a, _, b, _ in rows)


def _ratios_by_row(one: Column, other: Column) -> list[list[int]]:
    rows = zip(*(map(cells.ratio_in, column.cells) for column in (one, other)), strict=True)
    found = [re.findall(r"(\d{1,9})/(\d{1,9})", f"{a} {b}") for a, b in rows if a and b]
    return [[int(n) for ratio in row for n in ratio] for row in found]
