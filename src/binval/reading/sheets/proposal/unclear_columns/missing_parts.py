"""A count that lacks a part, which may stand under a word that the vocabulary lacks."""

from binval.reading.problems import quoted
from binval.reading.sheets.mapping import PLACING_ROLES
from binval.reading.sheets.proposal.clues.headings import meaning_of, speaks_of_ct
from binval.reading.sheets.proposal.clues.looks import NUMBERS, WHOLE
from binval.reading.sheets.proposal.columns.column import LABEL, Column, Columns, bounds
from binval.reading.sheets.proposal.draft import Draft
from binval.reading.values.vocabulary import mentioned_in, words

_OTHER_PART = {"positives": "negatives", "negatives": "positives"}


def settle_missing_parts(columns: Columns, draft: Draft) -> None:
    parts = columns.role("positives", "negatives", "replicates", "rate", "missing")
    unknown = [
        column
        for column in columns.role(LABEL, "count")
        if column.own and column.looks.mostly(*NUMBERS) and column is not columns.all[0]
        if not (column.is_given or meaning_of(column.heading) or column.meaning in PLACING_ROLES)
    ]
    if len(parts) != 1 or draft.given.replicates or len(columns.role("count")) > 1:
        return
    [part] = parts
    if part.role in _OTHER_PART or part.role == "rate":
        _size_under_other_words(part, columns, draft)
    for column in (column for column in unknown if column.group == part.group):
        rows, heading = _numbers(part, column), column.own[0]
        is_whole, is_count = column.looks.mostly(*WHOLE), column.role == "count"
        if part.role in _OTHER_PART and is_whole and _add_up(rows):
            role = _OTHER_PART[part.role]
            text = f"Do the numbers under {quoted(heading)} count the {role}?"
            answers = {"yes": role, "no": "count" if is_count else "ignore"}
        elif part.role == "rate" and is_whole and _are_sizes(rows):
            text = f"Does {quoted(heading)} give the number of replicates?"
            answers = {"yes": "replicates", "no": "ignore"}
        elif part.role == "replicates" and is_count and _are_rates(rows):
            text = f"Are the numbers under {quoted(heading)} percentages of positive results?"
            answers = {"yes": "rate", "no": "ignore"}
        elif part.role == "replicates" and is_count and _is_a_number_of(column):
            text = f"What is counted under {quoted(heading)}?"
            answers = {f"the {role}": role for role in _OTHER_PART}
        else:
            continue
        roles = {label: {heading: role} for label, role in answers.items()}
        draft.ask_roles(columns.heading_place(column), text, roles)


def _size_under_other_words(part: Column, columns: Columns, draft: Draft) -> None:
    """`Swabs run` beside `Swabs positive`, or `N per level`, whose other words mislead."""
    nouns = set(words(part.lowest).split())
    for column in columns.role(LABEL, "count"):
        is_open = column.own and not column.is_given and column is not columns.all[0]
        is_constant = len(set(column.cells) - {""}) == 1 < len(column.cells)
        is_size = column.looks.mostly("whole") if part.role == "rate" else bounds(column, part)
        if not (is_open and is_size and is_constant) or column.meaning == "concentration":
            continue
        shared = [word for word in words(column.lowest).split() if word in nouns and len(word) > 3]
        is_counted = mentioned_in(column.lowest) & {"other.counting", "headings.replicates"}
        if shared or (is_counted and column.meaning not in (None, "laboratory")):
            heading = column.own[0]
            text = f"Does {quoted(heading)} give the number of replicates?"
            answers = {"yes": {heading: "replicates"}, "no": {heading: "ignore"}}
            draft.ask_roles(columns.heading_place(column), text, answers)


def _is_a_number_of(column: Column) -> bool:
    """`Turbid tubes` or `No. failing`, and not the name of a level or an analyte."""
    counts = mentioned_in(column.lowest) & {"other.counting", "headings.replicates"}
    return bool(counts) and (speaks_of_ct(column.lowest) or not column.is_labelled)


def _numbers(one: Column, other: Column) -> list[tuple[float, float]]:
    found = []
    for row in zip(one.cells, other.cells, strict=True):
        a, b = (cell[:20].rstrip("% ").replace(",", ".") for cell in row)
        if all(text.replace(".", "", 1).isdecimal() for text in (a, b)):
            found.append((float(a), float(b)))
    return found


def _add_up(rows: list[tuple[float, float]]) -> bool:
    """To one sum, but for a total or a few lost results."""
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
