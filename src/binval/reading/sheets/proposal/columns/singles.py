"""Columns headed as single results, as boxes to tick, or as Ct values."""

from collections import defaultdict

from binval.reading.sheets.mapping import TICK_ROLES, SheetMapping
from binval.reading.sheets.proposal.clues.looks import NUMBERS, RESULTS, WHOLE, word_meaning
from binval.reading.sheets.proposal.clues.texts import stem_of
from binval.reading.sheets.proposal.columns.column import (
    LABEL,
    UNUSED,
    Column,
    Columns,
    are_numbered,
    give,
    siblings,
)
from binval.reading.values import cells

_LEAST_CT, _MOST_CT = 5, 60
_BOXES = {counted: role for role, counted in TICK_ROLES.items()}


def find_ticks(columns: Columns) -> None:
    """An X under either `Positive` or `Negative`."""
    groups: dict[tuple[str, ...], dict[Column, str]] = defaultdict(dict)
    are_letters = len({c.lowest for c in columns.all if len(c.lowest) == 1}) > 4
    for column in columns.role(None):
        own = word_meaning(column.lowest) if column.lowest and not are_letters else None
        role = _BOXES.get(column.meaning or "") or (own and f"ticked {own}")
        if role:
            above = tuple(filter(None, column.headings))[:-1]
            groups[column.group if column.meaning in _BOXES else above][column] = role
    boxes = {
        column: role
        for group in groups.values()
        if {"ticked positive", "ticked negative"} <= set(group.values())
        for column, role in group.items()
    }
    typed = [cell for column in boxes for cell in column.cells if not cells.is_empty_box(cell)]
    if 2 * sum(map(cells.is_tick, typed)) >= len(typed) > 0:
        for column, role in boxes.items():
            column.heading = column.heading if column.meaning in _BOXES else column.lowest
            column.role, column.meaning = role, TICK_ROLES[role]


def find_worded_series(columns: Columns) -> None:
    """Two or three unknown words under `Lab 1, Lab 2, Lab 3`, where nothing else is a result."""
    rest = [column for column in columns.role(None) if not column.counts_up]
    rest = [column for column in rest if column.meaning not in ("agreement", "errors")]
    if columns.results or any(c.meaning or c.looks.mostly(*RESULTS) for c in rest):
        return
    groups = siblings(rest)
    if any(c.looks.mostly(*NUMBERS) and (c.is_labelled or len(groups[c]) > 1) for c in rest):
        return
    codes = [c for c in columns.role(LABEL) if c.meaning == "laboratory" and not c.is_given]
    worded = [c for c in rest + codes if c.looks.mostly("text") and stem_of(c.lowest) is not None]
    for column in worded if are_worded_results(worded) else ():
        column.meaning, column.role = None, "result"


def are_worded_results(columns: list[Column]) -> bool:
    typed = {cell for column in columns for cell in column.cells if cell}
    is_series = len(columns) > 2 and len({stem_of(c.lowest) for c in columns}) == 1
    return is_series and 1 < len(typed) < 5


def find_results(columns: Columns, given: SheetMapping) -> None:
    named = columns.meaning("result", "positives", "negatives", "agreement")
    is_sized = columns.is_sized
    repeats = any(column.looks.mostly("binary") for column in named) and columns.rows_repeat()
    for column in sorted(named, key=lambda column: column.meaning == "agreement"):
        if not _is_single(column, is_sized, repeats, columns.is_numbered, given):
            _reconsider(column, is_sized)
        elif column.meaning != "agreement":
            column.role = "result"
        elif any(
            c.meaning != "agreement" and (c.looks.mostly("sign") or c.role)
            for c in columns.role("result", None)
        ):
            column.role = UNUSED
        else:
            column.role, columns.counted = "result", "agreement"


def _is_single(
    column: Column, is_sized: bool, repeats: bool, is_numbered: bool, given: SheetMapping
) -> bool:
    """Under `Result` or `Detected`, a 1 is one result unless something says out of how many."""
    looks = column.looks
    are_digits = looks.mostly("binary") and looks["whole"] <= looks.total() / 5
    if column.meaning == "result":
        if are_digits:
            return repeats or not (is_sized or given.replicates)
        return looks.mostly("sign", "text") or looks.is_empty
    if are_digits:
        spans = column.heading != column.lowest and are_numbered([column])
        is_planned = given.replicates and not is_numbered
        return (repeats or spans) and not (is_sized or is_planned or column.meaning == "negatives")
    are_dashes = is_sized and set(column.cells) <= {"", "-"}
    return looks.mostly("sign") and not are_dashes


def _reconsider(column: Column, is_sized: bool) -> None:
    """`Result` may also head Ct values or counts."""
    if column.meaning != "result":
        return
    if column.looks.mostly("decimal") and _are_cts(column):
        column.meaning = "ct"
    elif is_sized and column.looks.mostly(*WHOLE) and column.heading == column.lowest:
        column.meaning = "positives"
    else:
        column.meaning = None


def _are_cts(column: Column) -> bool:
    values = [found[1] for cell in column.cells if (found := cells.ct_value(cell))]
    usual = sum(_LEAST_CT <= value <= _MOST_CT for value in values)
    return usual > 0.8 * sum(value > 0 for value in values)


def find_cts(columns: Columns, given: SheetMapping, mentions_ct: bool) -> None:
    """A laboratory's own call stands before its Ct, unless the user gives a cut-off."""
    unnamed = columns.meaning(None)[not columns.role(LABEL) :]
    named = columns.meaning("ct") or _unnamed_cts(unnamed, bool(mentions_ct or given.ct_cutoff))
    calls = [*columns.role("result"), *filter(_holds_calls, set(unnamed).difference(named))]
    calls += columns.role(*TICK_ROLES)
    has_counts = columns.meaning("positives", "agreement") or columns.role("positives", "count")
    has_counts = has_counts or (columns.meaning("replicates") and columns.meaning("rate"))
    if named and given.ct_cutoff and not has_counts and not any(c.is_given for c in calls):
        give(UNUSED, calls)
        calls = []
    give(UNUSED if has_counts or calls else "ct", named)


def _unnamed_cts(unnamed: list[Column], is_expected: bool) -> list[Column]:
    """With the columns that are numbered like them, which may have only whole numbers or none."""
    found = [column for column in unnamed if column.looks["decimal"] and _are_cts(column)]
    groups = siblings(unnamed)
    firsts = {groups[column][0] for column in found}
    found = [c for c in unnamed if groups[c][0] in firsts or (found and c.looks.is_empty)]
    return found if is_expected or any(column.looks["void"] for column in found) else []


def _holds_calls(column: Column) -> bool:
    is_numbered = column.looks.mostly("binary") and stem_of(column.lowest) is not None
    return is_numbered or column.looks.mostly("sign", "ratio")
