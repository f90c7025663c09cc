"""Columns of results whose headings are labels, such as `Low` or `Rep 1`."""

import re
from collections import defaultdict

from binval.reading.sheets.mapping import PAIR_ROLES, SheetMapping
from binval.reading.sheets.proposal.clues.headings import (
    OF_DOSES,
    OF_REMARKS,
    OF_RESULTS,
    is_total,
    meaning_of,
    outcome_counted,
)
from binval.reading.sheets.proposal.clues.looks import NUMBERS, RESULTS, WHOLE, look_of
from binval.reading.sheets.proposal.clues.texts import are_answers, common_role, roles_in, stem_of
from binval.reading.sheets.proposal.columns.column import (
    LABEL,
    SINGLE_ROLES,
    UNUSED,
    VERDICTS,
    Column,
    Columns,
    are_numbered,
    bounds,
    give,
    pooled_looks,
    siblings,
)
from binval.reading.values import cells
from binval.reading.values.vocabulary import groups_of, is_in, mentioned_in, without, words

_BESIDE_PORTIONS = (
    *("other.counting", "other.filler", "other.spiking", "other.tested", "headings.pool"),
)
_MOST_COUNTED = 100  # a column that always holds more gives the size of a sample, as of seeds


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
    if any(c is not count or _may_be_level(c) for c in columns.meaning("negatives")):
        return
    levels = [column for column in _open(columns) if "level" in roles_in(column.lowest)]
    for column in _open(columns):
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
    named, unnamed = columns.meaning("positives", "negatives"), _open(columns)
    ratios = [column for column in named if column.looks.mostly("ratio")]
    beside_ratios = ratios == named and any(column.looks.mostly("ratio") for column in unnamed)
    levels = (c for c in unnamed if any("level" in roles_in(text) for text in c.headings))
    beside_levels = all(map(_may_be_level, named)) and any(c.looks.mostly(*WHOLE) for c in levels)
    has_blank = any(column.meaning == "negatives" and _may_be_level(column) for column in ratios)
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
    counts = [column for column in _open(columns) if column.looks.mostly(*WHOLE, "ratio")]
    are_counts = any(column.looks["whole"] or column.looks["ratio"] for column in counts)
    if columns.meaning("positives", "negatives") or not are_counts:
        return
    firsts = {column.lowest: column for column in reversed(counts[:99])}
    for said in (heading for heading in firsts if outcome_counted(heading) == "positives"):
        for denied in (heading for heading in firsts if _denies(heading, said)):
            if firsts[said].looks["ratio"] and not _add_up(firsts[said], firsts[denied]):
                continue
            meanings = {said: "positives", denied: "negatives"}
            for column in (c for c in counts if c.lowest in meanings):
                column.heading, column.meaning = column.lowest, meanings[column.lowest]


def find_level_numbers(columns: Columns) -> None:
    """Numbers under a longer heading for the level, without which rows would stand twice."""
    named = [c for c in _open(columns) if c.looks.mostly(*NUMBERS) and c.asks_for_level]
    has_others = len(_open(columns)) + len(columns.meaning(*OF_RESULTS)) > 1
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


def _open(columns: Columns) -> list[Column]:
    return [column for column in columns.meaning(None) if not column.total]


def _may_be_level(column: Column) -> bool:
    rest = without(column.heading, "headings.replicates")  # `Negative samples`
    return "level" in roles_in(column.heading) and not rest.endswith("s")


def _denies(denied: str, said: str) -> bool:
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


def find_unnamed_results(columns: Columns, given: SheetMapping) -> None:
    unnamed = _open(columns)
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
    return len(typed) == 2 and _denies(*sorted(typed, key=len, reverse=True))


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
    negatives = [c for c in columns.meaning("negatives") if c.looks and not _may_be_level(c)]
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
