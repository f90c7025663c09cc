"""Columns that no role would read rightly. They are refused."""

import re

from binval.reading.problems import listed, quoted
from binval.reading.sheets.grids.grid import Place
from binval.reading.sheets.proposal.clues.headings import meaning_of
from binval.reading.sheets.proposal.clues.looks import WHOLE, word_meaning
from binval.reading.sheets.proposal.columns.column import CROSSED, STRAY, UNUSED, Columns
from binval.reading.sheets.proposal.draft import Draft


def refuse_unreadable(columns: Columns, draft: Draft) -> None:
    for column in columns.role(CROSSED):
        raise draft.notes.refusal(
            columns.heading_place(column),
            "these columns seem to cross the results of two methods; head them, in one row, 'PA' "
            "(both positive), 'NA' (both negative), 'PD' (only the reference negative) and 'ND'",
        )
    for column in (c for c in columns.results if c.looks.mostly("ratio") and not c.is_given):
        sides = [meaning_of(side) for side in re.split(r"[/:]", column.lowest)]
        if sides == ["positives", "negatives"]:
            message = "these seem to be positives/negatives; give each a column of its own"
            raise draft.notes.refusal(columns.heading_place(column), message)
    rates = [c for c in columns.role(UNUSED) if c.meaning in ("sensitivity", "specificity")]
    sizes = [c for c in columns.role("positives", "negatives") if len(set(c.cells)) == 1]
    if len(rates) == len(sizes) == len(columns.results) == 2 and not sizes[0].is_given:
        message = "rates and numbers of samples are no counts; give columns TP, FN, TN and FP"
        raise draft.notes.refusal(columns.heading_place(rates[0]), message)
    for column, table in ((c, table) for c in columns.role(STRAY) for table in columns.tables):
        index = columns.place_in(table, column)
        for row in (row for row in table.body if table.grid[row, index]):
            raise draft.notes.refusal(
                Place(table.grid, row, index),
                f"it holds {quoted(table.grid[row, index])} but has no heading; give its column "
                "one, or check this row for a stray separator or decimal comma",
            )
    _refuse_grades(columns, draft)


def _refuse_grades(columns: Columns, draft: Draft) -> None:
    """`Strong positive, Weak, Negative` are levels, unless every row has the same sum."""
    numbers = [c for c in columns.all if c.looks.mostly(*WHOLE) and c.role != "replicates"]
    signs = [column for column in numbers if re.fullmatch(r"\+{2,4}", column.lowest)]
    negatives = [column for column in numbers if word_meaning(column.lowest) == "negative"]
    counted = {*signs, *columns.role("count", "positives")}.difference(negatives)
    grades = [column for column in numbers if column in counted]
    if len(negatives) != 1 or len(grades) < 2 or any(column.is_given for column in grades):
        return
    cells = zip(*(column.cells for column in (*grades, *negatives)), strict=True)
    rows = {tuple(int(cell[:9]) for cell in row) for row in cells if all(map(str.isdecimal, row))}
    is_large = any(row[-1] > 1 for row in rows)  # as a negative sample's positives seldom are
    add_up = is_large and len(set(map(sum, rows))) == 1 < len({row[-1] for row in rows})
    if add_up or (signs and columns.role("positives")):
        message = (
            f"{listed([column.lowest for column in grades], 4)} seem to be grades of one result; "
            "add them up under 'Positives' and 'Missing', or if they are levels, give them the "
            "role 'count' in a mapping"
        )
        raise draft.notes.refusal(columns.heading_place(grades[0]), message)
