"""A count that lacks a part, which may stand under a word that the vocabulary lacks."""

from binval.reading.problems import quoted
from binval.reading.sheets.mapping import PAIR_ROLES, PLACING_ROLES
from binval.reading.sheets.proposal.clues.headings import meaning_of, outcome_counted, speaks_of_ct
from binval.reading.sheets.proposal.clues.looks import NUMBERS, WHOLE
from binval.reading.sheets.proposal.columns.column import LABEL, UNUSED, Column, Columns, bounds
from binval.reading.sheets.proposal.draft import Draft
from binval.reading.values.vocabulary import mentioned_in, words

_OTHER_PART = {"positives": "negatives", "negatives": "positives"}


def settle_missing_parts(columns: Columns, draft: Draft) -> None:
    _fourth_of_a_table(columns, draft)
    _other_kind_of_sample(columns, draft)
    parts = columns.role("positives", "negatives", "replicates", "rate", "missing")
    if len(parts) != 1 or draft.given.replicates or len(columns.role("count")) > 1:
        return
    [part] = parts
    if part.role in _OTHER_PART or part.role == "rate":
        _size_under_other_words(part, columns, draft)
    for column in _beside(columns):
        is_known = meaning_of(column.heading) or column.meaning in PLACING_ROLES
        if is_known or not column.looks.mostly(*NUMBERS) or column.group != part.group:
            continue
        rows, heading = _numbers(part, column), quoted(column.own[0])
        is_whole, is_count = column.looks.mostly(*WHOLE), column.role == "count"
        if part.role in _OTHER_PART and is_whole and _have_one_sum(rows):
            role = _OTHER_PART[part.role]
            text = f"Do the numbers under {heading} count the {role}?"
            answers = {"yes": role, "no": "count" if is_count else "ignore"}
            _ask(column, text, answers, columns, draft)
        if part.role == "rate" and is_whole and _are_sizes(rows):
            _ask_if_size(column, columns, draft)
        if part.role == "replicates" and is_count and _are_rates(rows):
            text = f"Are the numbers under {heading} percentages of positive results?"
            _ask(column, text, {"yes": "rate", "no": "ignore"}, columns, draft)
        if part.role == "replicates" and is_count and _is_a_number_of(column, columns):
            answers = {f"the {role}": role for role in _OTHER_PART}
            _ask(column, f"What is counted under {heading}?", answers, columns, draft)


def _fourth_of_a_table(columns: Columns, draft: Draft) -> None:
    """Of agreements and deviations."""
    lacking = set(PAIR_ROLES) - {column.role for column in columns.all}
    unknown = [c for c in columns.unknown_numbers(UNUSED) if not (c.is_given or c.total)]
    if len(lacking) == 1 and unknown:
        column, role = min(unknown, key=lambda c: c.is_constant), lacking.pop()
        text = f"Do the numbers under {quoted(column.own[0])} count the {role}s?"
        _ask(column, text, {"yes": role, "no": "ignore"}, columns, draft)


def _other_kind_of_sample(columns: Columns, draft: Draft) -> None:
    """A `Specificity` beside one count of unknown heading may be half of the results."""
    halves = [c for c in columns.role(UNUSED) if c.meaning in ("sensitivity", "specificity")]
    halves = [c for c in halves if c.looks.mostly("ratio") and c.own and not c.is_given]
    if len(halves) == 1 == len(columns.results) and not columns.results[0].meaning:
        text = (
            f"What is {quoted(columns.results[0].lowest)}, beside {quoted(halves[0].lowest)}? To "
            "read both, head them 'Sensitivity' and 'Specificity'."
        )
        _ask(halves[0], text, {"the positives; read only that": "ignore"}, columns, draft)


def _beside(columns: Columns) -> list[Column]:
    """Those that could hold the missing part."""
    found = (column for column in columns.all[1:] if column.role in (LABEL, "count"))
    return [column for column in found if column.own and not column.is_given]


def _ask(column: Column, text: str, roles: dict[str, str], columns: Columns, draft: Draft) -> None:
    answers = {label: {column.own[0]: role} for label, role in roles.items()}
    draft.ask_roles(columns.heading_place(column), text, answers)


def _ask_if_size(column: Column, columns: Columns, draft: Draft) -> None:
    text = f"Does {quoted(column.own[0])} give the number of replicates?"
    _ask(column, text, {"yes": "replicates", "no": "ignore"}, columns, draft)


def _size_under_other_words(part: Column, columns: Columns, draft: Draft) -> None:
    """`Swabs run` beside `Swabs positive`, or `N per level`, whose other words mislead."""
    nouns = set(words(part.lowest).split())
    for column in _beside(columns):
        is_constant = column.is_constant and len(column.cells) > 1
        is_size = column.looks.mostly("whole") if part.role == "rate" else bounds(column, part)
        if not (is_size and is_constant) or column.meaning == "concentration":
            continue
        shared = [word for word in words(column.lowest).split() if word in nouns and len(word) > 3]
        is_counted = mentioned_in(column.lowest) & {"other.counting", "headings.replicates"}
        if shared or (is_counted and column.meaning not in (None, "laboratory")):
            _ask_if_size(column, columns, draft)


def _is_a_number_of(column: Column, columns: Columns) -> bool:
    """`Turbid tubes` or `No. failing`, and not the name of a level or an analyte."""
    counts = mentioned_in(column.lowest) & {"other.counting", "headings.replicates"}
    is_unexplained = columns.has_levels and not outcome_counted(column.lowest)
    return bool(counts or is_unexplained) and (
        speaks_of_ct(column.lowest) or not column.is_labelled
    )


def _numbers(one: Column, other: Column) -> list[tuple[float, float]]:
    found = []
    for row in zip(one.cells, other.cells, strict=True):
        a, b = (cell[:20].rstrip("% ").replace(",", ".") for cell in row)
        if all(text.replace(".", "", 1).isdecimal() for text in (a, b)):
            found.append((float(a), float(b)))
    return found


def _have_one_sum(rows: list[tuple[float, float]]) -> bool:
    """But for a total or a few lost results."""
    sums = [a + b for a, b in rows]
    usual = max(set(sums), key=sums.count, default=0)
    alike = [a for a, b in rows if a + b == usual]
    return len(set(alike)) > 1 and len(alike) >= max(0.7 * len(rows), 3)


def _are_sizes(rows: list[tuple[float, float]]) -> bool:
    sizes = [size for _, size in rows]
    return len(sizes) > 2 and min(sizes) > 1 and 2 * len(set(sizes)) <= len(sizes) + 1


def _are_rates(rows: list[tuple[float, float]]) -> bool:
    """Whether most exceed the replicates, and all are a whole number of them to within 1 %."""
    are_whole = (n and abs(rate - 100 * round(rate * n / 100) / n) < 1 for n, rate in rows)
    return 2 * sum(n < rate <= 100 for n, rate in rows) > len(rows) and all(are_whole)
