"""Columns that make up a count, side by side. Beside other results they are totals to check."""

from binval.reading.invented import EXPECTED
from binval.reading.sheets.mapping import PAIR_ROLES
from binval.reading.sheets.proposal.clues.headings import (
    OF_COUNTS,
    OF_LABELS,
    is_total,
    meaning_of,
    outcome_counted,
)
from binval.reading.sheets.proposal.clues.looks import NUMBERS, WHOLE
from binval.reading.sheets.proposal.clues.texts import are_ranks
from binval.reading.sheets.proposal.columns.column import (
    LABEL,
    UNUSED,
    Column,
    Columns,
    are_numbered,
    give,
)
from binval.reading.values.ranges import samples_in
from binval.reading.values.vocabulary import is_in, mentioned_in, words

_OF_SCORES = ("headings.agreement", "results.agreement")


def find_pairs(columns: Columns) -> None:
    """PA, NA, PD and ND. Alone, such letters mean other things."""
    named = columns.meaning(*PAIR_ROLES)
    if len({column.meaning for column in named}) < 3:
        for column in named:
            column.meaning = "negatives" if words(column.heading) == "nd" else None
        return
    lacking = set(PAIR_ROLES) - {column.meaning for column in named}
    unknown = [c for c in columns.meaning(None) if c.looks.mostly(*WHOLE) and c.own]
    beside = [c for c in unknown if named[0].index - 2 < c.index < named[-1].index + 2]
    is_checked = bool(columns.meaning("replicates", "total"))
    if len(named) == 3 and len(beside) == 1 and beside[0] is not columns.all[0] and is_checked:
        beside[0].meaning = lacking.pop()
        named += beside
    for column in named:
        column.role = column.meaning
    sizes = columns.meaning("replicates", "total")
    give("replicates", (column for column in sizes if " " not in words(column.heading)))
    others = (column for column in columns.role(None) if column is not columns.all[0])
    give(UNUSED, (column for column in others if not column.looks.mostly("text")))


def find_counts(columns: Columns) -> None:
    by_status = {c for c in columns.all if not set(c.headings).isdisjoint(EXPECTED.values())}
    if by_status:
        give(UNUSED, set(columns.meaning(*OF_COUNTS, "total")) - by_status)
    _agreement(columns)
    named = columns.meaning("positives")
    has_rivals = len(named) > 1 or bool(columns.role("positives"))
    for column in named:
        is_share = column.looks.mostly("decimal") and has_rivals
        column.role = "rate" if is_share or column.looks.mostly("percent") else "positives"
    give("frequency", _tallies(columns))
    for column in columns.meaning("negatives", "missing", "replicates", "rate"):
        _beside_positives(column, columns)
    for column in columns.meaning("total", "frequency"):
        _total(column, columns)
    _singular_replicates(columns)


def _agreement(columns: Columns) -> None:
    for meaning in ("agreement", "errors"):
        named = [c for c in columns.meaning(meaning) if not c.looks.mostly("percent", "decimal")]
        if columns.results or columns.meaning("positives"):
            give("total", (c for c in named if is_total(c.heading) and c.looks.mostly("ratio")))
        elif named:
            columns.counted = meaning
            give("positives", named)
            give("negatives", columns.meaning("errors"))


def _beside_positives(column: Column, columns: Columns) -> None:
    is_number = column.looks.is_empty or column.looks.mostly(*WHOLE, "ratio")
    is_of_results = meaning_of(column.heading) or outcome_counted(column.heading)
    is_counted = columns.role("positives") and (columns.is_sized or columns.role("replicates"))
    is_score = columns.role("result") and not mentioned_in(column.heading).isdisjoint(_OF_SCORES)
    if column.meaning == "rate" and (is_score or (is_counted and not is_of_results)):
        column.role = UNUSED  # `Share correct`, `Flow rate`
    elif column.meaning == "rate":
        column.role = "rate" if is_number or column.looks.mostly(*NUMBERS) else UNUSED
    elif not is_number:
        lists = column.meaning == "replicates" and any(samples_in(c) > 1 for c in column.cells)
        column.meaning, column.role = "sample" if lists else None, LABEL
    elif column.meaning == "replicates" and _numbers_rows(column, columns):
        column.meaning, column.role = "replicate", LABEL
    elif column.meaning == "replicates" and _repeats_the_size(column, columns):
        column.role = UNUSED
    else:
        column.role = column.meaning


def _numbers_rows(column: Column, columns: Columns) -> bool:
    """A column `Replicates` beside one single result numbers them, unless it never changes."""
    roles = [result.role for result in columns.results]
    is_single = set(roles) in ({"result"}, {"ct"}) and (len(roles) == 1 or _is_index(column))
    return is_single and len(set(column.cells) - {""}) > 1


def _repeats_the_size(column: Column, columns: Columns) -> bool:
    """Whether it says on each row of a single result how many such rows the level has."""
    numbers = [len(set(c.cells) - {""}) for c in columns.all if c.meaning == "replicate"]
    roles = [result.role for result in columns.results]
    is_single = roles in (["result"], ["ct"], ["result", "result"])
    return is_single and set(column.cells) - {""} in ({str(size)} for size in numbers)


def _total(column: Column, columns: Columns) -> None:
    """Beside positives, `Total` is the number of replicates."""
    beside = {other.role for other in columns.all if other.group == column.group}
    is_size = beside & {"positives", "negatives", "rate"} and not column.looks.mostly("ratio")
    is_sum = columns.role("result", "count", "ct") or beside & {"replicates", "missing"} == {
        "replicates"
    }
    if column.looks.mostly("percent", "decimal", "text"):
        column.role = UNUSED
    elif is_size and not is_sum and not _is_index(column):
        column.role = "replicates"
    elif column.meaning == "total":
        column.role = "total"
    elif not columns.results and column is not columns.all[0]:
        column.role = "count"


def _is_index(column: Column) -> bool:
    first = column.cells[:9]
    return len(first) > 2 and first == [str(n + 1) for n in range(len(first))]


def _tallies(columns: Columns) -> list[Column]:
    """In `Lab, Result, Count`, as a pivot table gives it, a row is not one result."""
    results = columns.role("result")
    named = columns.meaning("frequency", "replicates", "total")
    tally = next((column for column in named if column.looks.mostly(*WHOLE)), None)
    if not tally or not 0 < len(results) < 3 or are_numbered(results) or _is_index(tally):
        return []
    labels = [column for column in columns.role(LABEL) if column.meaning in OF_LABELS]
    rows = list(zip(*(column.cells for column in (*labels, *results)), strict=True))
    if columns.is_numbered and len({row[: len(labels)] for row in rows}) == len(rows):
        return []  # each replicate has one row
    numbers = set(tally.cells) - {""}
    is_numbering = "1" in numbers and len(numbers) < 4 and are_ranks(list(numbers))
    is_numbering &= not is_in("headings.frequency", tally.heading)
    return [tally] if len(set(rows)) == len(rows) and not is_numbering else []


def _singular_replicates(columns: Columns) -> None:
    """`Lab, Positives, Replicate`"""
    if columns.role("positives") and not columns.role("replicates", "negatives"):
        named = (c for c in columns.role(LABEL) if c.meaning == "replicate" and not c.is_given)
        give(
            "replicates",
            (c for c in named if c.looks.mostly("whole") and not columns.rows_repeat()),
        )
