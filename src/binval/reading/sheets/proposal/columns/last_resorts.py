"""Second thoughts on columns, once the others have their roles."""

import re
from collections import Counter

from binval.reading.sheets.proposal.clues.headings import meaning_of, outcome_counted
from binval.reading.sheets.proposal.clues.looks import NUMBERS, WHOLE
from binval.reading.sheets.proposal.columns.column import (
    LABEL,
    UNUSED,
    Column,
    Columns,
    bounds,
    give,
)
from binval.reading.values.vocabulary import mentioned_in, without

_OF_COUNTING = {"other.counting", "headings.replicates", "headings.result"}
_DOSE = re.compile(r"(?i)[ck]on[cz]|dos|.*濃度")
_OF_SIZES = ("replicates", "total", "frequency")


def reconsider(columns: Columns) -> None:
    others = [column for column in columns.all[1:] if not column.is_given]
    for column in (c for c in others if c.role == "ct" and _counts_wells(c, columns)):
        column.role, column.meaning = "count", None
    if not columns.role("positives") and all(c.role == "negatives" for c in columns.results):
        _for_want_of_results(others, columns)
    counts = [column for column in others if column.role in ("count", "rate")]
    if any(column.looks.mostly("ratio") for column in columns.role("count")):
        give(UNUSED, filter(_is_a_remark, counts))
    if len(columns.results) == 1 and columns.role("replicates"):
        for column in filter(_counts_negatives, set(others) & set(columns.results)):
            column.role = column.meaning = "negatives"
    _unname_measurements(columns)


def _is_a_remark(column: Column) -> bool:
    """`Temperature of the control`, beside ratios."""
    return column.looks.mostly(*NUMBERS) and "headings.remark" in mentioned_in(column.lowest)


def _unname_measurements(columns: Columns) -> None:
    """A `Titre` after the result, which hardly two rows share, was measured and not added."""
    first = min((column.index for column in columns.role("result")), default=None)
    for column in (c for c in columns.role(LABEL) if first is not None and c.index > first):
        if column.meaning != "concentration" or column.is_given or _DOSE.match(column.heading):
            continue
        sizes = Counter(cell for cell in column.cells if cell.strip("0.,"))
        if len(sizes) > 2 and 2 * list(sizes.values()).count(1) > len(sizes):
            column.meaning = "remark"


def _counts_negatives(column: Column) -> bool:
    """`No. of (-) results`, but not `Positives (negative control)` or a level `Negative`."""
    if column.role not in ("count", "positives"):
        return False
    rest = without(column.lowest, "headings.negatives")
    is_level = column.role == "count" and not mentioned_in(rest) & _OF_COUNTING
    is_other = mentioned_in(rest) & {"labels.level", "labels.control"}
    return outcome_counted(column.lowest) == "negatives" and not is_level and not is_other


def _counts_wells(column: Column, columns: Columns) -> bool:
    """`Wells with Ct < 40`, beside the number of wells. Which of them it counts is asked."""
    is_bounded = any(bounds(size, column) for size in columns.role("replicates"))
    is_whole = column.looks.mostly(*WHOLE) and not column.looks["decimal"]
    return is_bounded and is_whole and "headings.replicates" in mentioned_in(column.heading)


def _for_want_of_results(others: list[Column], columns: Columns) -> None:
    """`7/8` under `n/N`, signs under `Overall result`, or counts under `Total positive`."""
    for column in (c for c in others if c.meaning in _OF_SIZES or "/" in c.lowest):
        counted, role = outcome_counted(column.lowest), None
        first = column.lowest.partition("/")[0].strip()
        is_other = len(first) > 1 and meaning_of(first) not in (None, "positives", "negatives")
        is_open = not columns.results and not meaning_of(column.lowest)
        sizes = (size for size in columns.role("replicates") if bounds(size, column))
        if column.looks.mostly("ratio") and not columns.results and not is_other:
            role = outcome_counted(first) or "positives"
        elif column.looks.mostly("sign") and column.meaning == "total" and not columns.results:
            role = "result"
        elif column.looks.mostly(*WHOLE) and column.meaning in _OF_SIZES:
            role = counted or ("count" if is_open and any(sizes) else None)
        if role and not columns.role(role):
            column.role, column.total = role, None
            column.meaning = None if role == "count" else role
