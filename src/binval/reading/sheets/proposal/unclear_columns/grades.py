"""`Weakly positive` beside `Positive`: another level, or a grade of the same tests' results."""

import re
from collections import defaultdict
from typing import Any

from binval.reading.problems import listed, quoted
from binval.reading.sheets.mapping import MORE_POSITIVES
from binval.reading.sheets.proposal.clues.headings import meaning_of
from binval.reading.sheets.proposal.clues.typed_counts import TypedCount, typed_count
from binval.reading.sheets.proposal.columns.column import LABEL, UNUSED, Column, Columns, give
from binval.reading.sheets.proposal.draft import Draft
from binval.reading.values.vocabulary import mentioned_in, without


def settle_grades(columns: Columns, draft: Draft) -> None:
    groups = defaultdict(list)
    for column in columns.role("count", "positives", "negatives", LABEL):
        is_count = column.role != LABEL or (_is_weak(column) and any(_counts(column)))
        if is_count and not column.total:
            groups[tuple(filter(None, column.headings))[:-1]].append(column)
    for group in groups.values():
        weak = list(filter(_is_weak, group))
        plain = [column for column in group if column not in weak]
        if not weak or not plain or not all(map(_is_positive, plain)):
            continue
        if any(column.is_given for column in group):
            continue
        if len(plain) == 1 and all("other.of_which" in mentioned_in(c.lowest) for c in weak):
            plain[0].role = plain[0].meaning = "positives"
            give(UNUSED, weak)
        elif not _differ_in_size(group):
            excess = _share_in_excess(group, columns, draft)
            if excess <= 0.5 or not all(map(_is_strong, plain)):  # which hold no weak ones
                _ask(plain, weak, excess, columns, draft)


def _is_weak(column: Column) -> bool:
    groups = mentioned_in(column.lowest)
    is_signed = re.fullmatch(r"\(\+\)|w ?\+|\+ ?w", column.lowest)
    return bool(is_signed) or ("other.weak" in groups and "labels.control" not in groups)


def _is_strong(column: Column) -> bool:
    return column.lowest.startswith(("強", "++")) or "other.strong" in mentioned_in(column.lowest)


def _is_positive(column: Column) -> bool:
    rest = without(column.lowest.removeprefix("強"), "other.strong")
    return not rest or not rest.strip("+ ") or meaning_of(rest) == "positives"


def _counts(column: Column) -> list[TypedCount | None]:
    return list(map(typed_count, column.cells))


def _differ_in_size(group: list[Column]) -> bool:
    """Whether some row has two numbers of tests, as only levels may."""
    rows = zip(*map(_counts, group), strict=True)
    return any(len({count.size for count in row if count and count.size}) > 1 for row in rows)


def _share_in_excess(group: list[Column], columns: Columns, draft: Draft) -> float:
    """The share of the rows that have more positives than tests."""
    excess = []
    sizes = [_counts(column) for column in columns.role("replicates", "total")]
    for number, row in enumerate(zip(*map(_counts, group), strict=True)):
        own = {count.size for count in row if count and count.size}
        beside = [n.size or n.number for size in sizes if (n := size[number])]
        most = max(own or beside, default=draft.given.replicates)
        if most and any(row):
            excess.append(sum(count.number for count in row if count) > most)
    return sum(excess) / max(len(excess), 1)


def _fit_within(weak: list[Column], plain: Column) -> bool:
    rows = zip(_counts(plain), *map(_counts, weak), strict=True)
    return all(sum(c.number for c in parts if c) <= whole.number for whole, *parts in rows if whole)


def _ask(
    plain: list[Column], weak: list[Column], excess: float, columns: Columns, draft: Draft
) -> None:
    first, *others = (column.lowest for column in plain)
    positives = {first: "positives"} | dict.fromkeys(others, MORE_POSITIVES)
    headings = [column.lowest for column in weak]
    roles = {
        "more positives of the same tests": positives | dict.fromkeys(headings, MORE_POSITIVES),
        f"some of those under {quoted(first)}": positives | dict.fromkeys(headings, "ignore"),
        "the positives of another level": dict.fromkeys([*positives, *headings], "count"),
    }
    if excess:  # adding them up then needs a slip in the sheet, which is refused by its row
        more, some, level = roles
        is_within = _fit_within(weak, plain[0]) and not _is_strong(plain[0])
        order = [some, level, more] if is_within else [level, more]
        if weak[0].looks["ratio"]:
            order.sort(key=lambda label: label != level)
        roles = {label: roles[label] for label in order}
    answers: dict[str, dict[str, Any]] = {label: {"roles": own} for label, own in roles.items()}
    # A ratio's size leaves out what is missing.
    if len(weak) == 1 and not weak[0].looks["ratio"] and not excess:
        doubtful = {"roles": positives | {headings[0]: "missing"}, "missing_included": True}
        answers["doubtful results of the same tests"] = doubtful
    text = f"Beside {quoted(first)}, what is counted under {listed(headings, 3)}?"
    draft.ask(columns.heading_place(weak[0]), text, answers)
