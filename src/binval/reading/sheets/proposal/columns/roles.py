"""Giving each column its role, by its heading, its cells and the columns beside it."""

from collections import Counter, defaultdict
from dataclasses import replace

from binval.reading.sheets.applying.tables import Table
from binval.reading.sheets.mapping import LABEL_ROLES, ByText, SheetMapping
from binval.reading.sheets.proposal.clues.headings import OF_COUNTS, OF_LABELS, OF_REMARKS
from binval.reading.sheets.proposal.clues.looks import NUMBERS, RESULTS, WHOLE
from binval.reading.sheets.proposal.clues.texts import stem_of
from binval.reading.sheets.proposal.columns import count_parts, singles
from binval.reading.sheets.proposal.columns.column import LABEL, STRAY, UNUSED, Column, Columns
from binval.reading.sheets.proposal.columns.headed.belied import correct_meanings
from binval.reading.sheets.proposal.columns.headed.meanings import read_headings
from binval.reading.sheets.proposal.columns.headed.neighbours import (
    find_both_outcomes,
    find_lettered_doses,
    find_level_numbers,
    find_sizes,
    unname_levels,
)
from binval.reading.sheets.proposal.columns.last_resorts import reconsider
from binval.reading.sheets.proposal.columns.shares import find_shares
from binval.reading.sheets.proposal.columns.unnamed import find_unnamed_results
from binval.reading.sheets.proposal.columns.verdict_columns import find_verdicts

_MAY_HEAD_RESULTS = ("replicate", "sample", "method", "target", "pool", "matrix")


def judge_columns(tables: list[Table], given: SheetMapping, mentions_ct: bool) -> Columns:
    """A result's role that the user gives, and that it would have anyway, changes no other."""
    columns = _judge(tables, given, mentions_ct)
    if not any(column.is_given and column.role != LABEL for column in columns.all):
        return columns
    labels = {name: role for name, role in given.roles.items() if role in LABEL_ROLES}
    unaided = _judge(tables, replace(given, roles=ByText(labels)), mentions_ct)
    pairs = [pair for pair in zip(columns.all, unaided.all, strict=True) if pair[0].is_given]
    if any(stated.role != column.role for stated, column in pairs):
        return columns
    for stated, column in pairs:
        column.heading, column.meaning, column.is_given = stated.heading, stated.meaning, True
    return unaided


def _judge(tables: list[Table], given: SheetMapping, mentions_ct: bool) -> Columns:
    """Each step settles the columns that it is sure of, and leaves the others open."""
    columns = Columns.of(tables)
    read_headings(columns, given)
    correct_meanings(columns)
    _unheaded(columns)
    _labels(columns)
    singles.find_ticks(columns)
    find_level_numbers(columns)
    find_lettered_doses(columns)
    find_sizes(columns)
    unname_levels(columns)
    find_both_outcomes(columns)
    count_parts.find_pairs(columns)
    find_verdicts(columns)
    singles.find_worded_series(columns)
    singles.find_results(columns, given)
    singles.find_cts(columns, given, mentions_ct)
    find_unnamed_results(columns, given)
    _rest_of_a_series(columns)
    count_parts.find_counts(columns)
    find_shares(columns)
    reconsider(columns)
    _rest(columns)
    return columns


def _unheaded(columns: Columns) -> None:
    """Such a column goes on with the results to its left, or else has no heading at all."""
    is_leading, before = True, None
    for column in columns.all:
        if (
            not column.is_headed
            and not column.is_given
            and not (before and _goes_on(before, column))
        ):
            is_value = column.looks.mostly(*RESULTS, *NUMBERS)
            is_sum = before and before.looks.mostly("sign") and not column.looks.mostly("sign")
            column.headings, column.own, column.heading, column.meaning = [], [], "", None
            column.role = LABEL if is_leading else STRAY if is_value and not is_sum else UNUSED
        is_leading &= not column.is_headed or column.meaning in OF_LABELS
        before = column


def _goes_on(before: Column, column: Column) -> bool:
    are_results = all(
        c.looks.mostly("sign", "binary") or c.looks.is_empty for c in (before, column)
    )
    are_results &= before.meaning not in (*OF_COUNTS, "total", "laboratory")
    is_filled = bool(column.lowest) and column.looks.total() > len(column.cells) / 4
    return is_filled and (are_results or column.meaning == "ct")


def _labels(columns: Columns) -> None:
    """A word such as `Replicate` or `Method` may also stand over the results themselves."""
    named = dict.fromkeys(columns.meaning(*OF_LABELS, *OF_REMARKS))
    uses = Counter(column.heading for column in named)
    signed = Counter(column.meaning for column in named if column.looks.mostly("sign", "binary"))
    others = (c for c in columns.all if c not in named and c.role not in (LABEL, UNUSED))
    has_results = any(not column.looks.mostly("text", "date") for column in others)
    has_main = bool(columns.meaning("result", "positives", "ct"))
    first = columns.all[0]
    if first.meaning == "result" and first.role is None and _holds_codes(first):
        first.meaning, first.role = None, LABEL  # the corner of a table on its side
    for column in named:
        looks = column.looks
        spans = uses[column.heading] > 1 and (looks.mostly(*RESULTS, "binary") or looks.is_empty)
        is_numbered = signed[column.meaning] > 1 and stem_of(column.lowest) is not None
        spans |= is_numbered and looks.mostly("sign", "binary")  # `Replicate (1)`
        is_only = not has_results and column is columns.all[-1] and looks.mostly(*RESULTS)
        has_counts = looks.mostly("ratio") and column is not columns.all[0] and not has_main
        may_head = column.meaning in _MAY_HEAD_RESULTS and (spans or is_only or has_counts)
        if may_head or _holds_signs_after_all(column, is_only):
            column.meaning = None
        else:
            column.role = LABEL


def _holds_codes(column: Column) -> bool:
    is_each_once = len(set(column.cells)) == len(column.cells) > 3
    return is_each_once and column.looks.mostly("text")


def _holds_signs_after_all(column: Column, is_only: bool) -> bool:
    """`Duplicate` or `Kit` over + and -, or `GM content` over `detected`. Letters may be codes."""
    are_letters = all(len(cell) < 2 and cell.isalpha() for cell in column.cells if cell)
    fits = column.meaning == "replicate" or (is_only and column.meaning == "concentration")
    fits |= column.meaning == "method" and not column.is_constant
    return fits and column.looks.mostly("sign") and not are_letters


def _rest_of_a_series(columns: Columns) -> None:
    """`Sample 1` holds results if `Sample 5` does, though its words are unknown or no Ct."""
    series: dict[str | None, dict[str, str | None]] = defaultdict(dict)
    for result in columns.role("result", "ct"):
        series[stem_of(result.lowest)][result.lowest] = result.role
    for column in (c for c in columns.role(None) if not c.meaning or c.heading != c.lowest):
        roles = series[stem] if (stem := stem_of(column.lowest)) else {}
        is_unread = column.looks.mostly("text") or column.looks.is_empty
        if len(roles) > 1 and column.lowest not in roles and is_unread:
            column.heading, column.meaning = column.lowest, None
            column.role = next(iter(roles.values()))


def _rest(columns: Columns) -> None:
    """What follows the results and is made of them, such as a verdict or a share, is not used."""
    first = min((column.index for column in columns.results), default=None)
    for column in columns.role(None):
        is_summary = column.meaning in ("agreement", "errors", "sensitivity", "specificity")
        follows = first is not None and column.index > first
        if column.total and not is_summary and column.looks.mostly("ratio", *WHOLE):
            column.role = "total"
        elif is_summary or column.total or (follows and column.looks.mostly("percent", "sign")):
            column.role = UNUSED
        else:
            column.role = LABEL
