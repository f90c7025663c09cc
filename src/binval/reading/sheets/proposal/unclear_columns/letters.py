"""Columns headed by single letters, as programs for statistics take them."""

from itertools import permutations

from binval.reading.problems import quoted
from binval.reading.sheets.proposal.columns.column import LABEL, Column, Columns, bounds
from binval.reading.sheets.proposal.draft import Draft
from binval.reading.values.vocabulary import words


def settle_letters(columns: Columns, draft: Draft) -> None:
    letters = [c for c in columns.role("positives") if len(c.heading) == 1 and not c.is_given]
    if len(letters) == 1 and letters[0].heading.isalpha():
        _dose_or_positives(letters[0], columns, draft)
        _negatives_or_all(letters[0], columns, draft)
    _all_unknown(columns, draft)


def _dose_or_positives(letter: Column, columns: Columns, draft: Draft) -> None:
    unknown = columns.unknown_numbers(LABEL)[:9]
    if not unknown or not columns.rows_repeat():
        return
    sizes = (c for c in unknown if any(bounds(c, other) for other in unknown))
    size = None if columns.role("replicates") else next(sizes, None)
    sized = {size.own[0]: "replicates"} if size else {}
    others = [column for column in reversed(unknown) if column is not size]
    others.sort(key=lambda column: (column.is_constant, len(column.own[0]) > 1))
    x, (y, *more) = letter.heading, [column.own[0] for column in others[:3]]
    answers = {
        f"{own}; {x} is the concentration": {own: "positives", x: "concentration"} | sized
        for own in (y, *more)
    }
    answers[f"{x}; {y} is the concentration"] = {x: "positives", y: "concentration"} | sized
    answers[f"{x}; {y} is something else"] = {x: "positives"}
    text = f"Which column counts the positives, {quoted(y)} or {quoted(x)}?"
    draft.ask_roles(columns.heading_place(letter), text, answers)


def _negatives_or_all(letter: Column, columns: Columns, draft: Draft) -> None:
    """N, beside P or Y."""
    sizes = [c for c in columns.role("replicates") if words(c.heading) == "n" and not c.is_given]
    if not sizes or words(letter.heading) not in ("p", "y") or letter.group:
        return
    size, n = sizes[0], sizes[0].heading
    rows = zip(letter.cells, size.cells, strict=True)
    exceeds = any(a.isdecimal() and b.isdecimal() and int(a[:9]) > int(b[:9]) for a, b in rows)
    if exceeds or len(columns.role("replicates", "total")) > 1:
        size.role = "negatives"
    elif not columns.role("negatives"):
        text = f"Beside {quoted(letter.heading)}, what does {quoted(n)} count?"
        answers = {"all results": {n: "replicates"}, "the negatives": {n: "negatives"}}
        draft.ask_roles(columns.heading_place(size), text, answers)


def _all_unknown(columns: Columns, draft: Draft) -> None:
    """Three letters, over decimals, a steady number, and a count that never exceeds it."""
    letters = [c for c in columns.all if len(c.lowest) == 1 and c.lowest.isalpha()]
    if len(letters) != 3 or any(column.meaning or column.is_given for column in letters):
        return
    for dose, size, count in permutations(letters):
        if dose.looks["decimal"] and bounds(size, count):
            x, n, y = dose.lowest, size.lowest, count.lowest
            answers = {
                f"the {role}": {x: "concentration", n: "replicates", y: role}
                for role in ("positives", "negatives")
            }
            text = f"If {x} is the concentration and {n} the replicates, what does {y} count?"
            draft.ask_roles(columns.heading_place(count), text, answers)
