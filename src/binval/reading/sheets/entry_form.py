"""A workbook in which to enter results."""

import io
from collections.abc import Sequence
from itertools import product
from typing import Any

from binval.errors import StudyError
from binval.reading.problems import BadValueError, ProblemLog, quoted
from binval.reading.sheets.grids.grid import Grid, letters
from binval.reading.sheets.mapping import SheetMapping
from binval.reading.sheets.notices import Notices
from binval.reading.sheets.proposal.draft import Draft
from binval.reading.sheets.reader import read_grids
from binval.reading.values import amounts, text
from binval.study import limits

_RESULTS = ("positive", "negative", "inconclusive")
_TITLE = "Choose each result from the list. Leave a row empty if nothing was reported."
_HEADER_ROW = 3


def entry_form(
    laboratories: Sequence[str], levels: Sequence[str], methods: Sequence[str], replicates: int
) -> bytes:
    """A row for each laboratory, level and method, and a column for each replicate."""
    are_doses = bool(levels) and all(map(_is_number, levels))
    labels = {
        "Laboratory": _checked(laboratories, "laboratory"),
        "Concentration" if are_doses else "Level": _checked(levels, "level"),
        "Method": _checked(methods, "method"),
    }
    labels = {heading: names for heading, names in labels.items() if names}
    optional = ["Unit"] if are_doses else ["Concentration", "Unit"] * bool(levels)
    header = [*labels, *optional, *(f"Rep {n + 1}" for n in range(replicates))]
    size = len(laboratories) * (len(levels) or 1) * (len(methods) or 1)
    if size > limits.ENTRIES or (size + _HEADER_ROW) * len(header) > limits.VALUES:
        raise StudyError(limits.over(limits.ENTRIES, "rows, or 1 000 000 cells"))
    rows = [[*names, *[""] * len(optional)] for names in product(*labels.values())]
    _require_readable(header, rows, replicates)
    return _workbook(header, rows, replicates)


def _is_number(name: str) -> bool:
    return amounts.looks_like_amount(name) and not amounts.has_unit(name)


def _checked(names: Sequence[str], what: str) -> list[str]:
    try:
        checked = list(map(text.name, names))
    except BadValueError as error:
        raise StudyError(f"a {what}'s name {error}") from None
    if len(set(map(text.likeness, checked))) < len(checked):
        raise StudyError(f"a {what} is named twice; give each once")
    return checked


def _require_readable(header: list[str], rows: list[list[str]], replicates: int) -> None:
    """A name such as `Total` would not come back as it was meant."""
    grid = Grid([header, *([*row, *["negative"] * replicates] for row in rows)], "the new workbook")
    study = read_grids([grid], {}, Draft(SheetMapping(), Notices(ProblemLog())), {}).study
    if sum(len(result_set.entries) for result_set in study.result_sets) != len(rows):
        read = {lab.code for lab in study.laboratories}
        read |= {name for s in study.result_sets for name in (s.level, s.method) if name}
        name = next((cell for row in rows for cell in row if cell and cell not in read), "")
        raise StudyError(
            f"in a sheet, {quoted(name)} has a meaning of its own; choose another name"
        )


def _workbook(header: list[str], rows: list[list[str]], replicates: int) -> bytes:
    import openpyxl
    from openpyxl.styles import Border, Font, PatternFill, Side
    from openpyxl.worksheet.datavalidation import DataValidation

    book = openpyxl.Workbook()
    book.properties.creator = "binval"
    sheet: Any = book.active
    sheet.title, sheet["A1"] = "Results", _TITLE
    first = len(header) - replicates
    border = Border(*[Side("thin", color="BFBFBF")] * 4)
    for number, row in enumerate([header, *rows], _HEADER_ROW):
        for column in range(len(header)):
            cell = sheet.cell(number, column + 1)
            cell.number_format, cell.border = "@", border
            if column < len(row) and row[column]:
                cell.value, cell.data_type = row[column], "s"  # or a leading = makes a formula
            if row is header:
                cell.font, cell.fill = Font(bold=True), PatternFill("solid", fgColor="E7ECF2")
    for column, heading in enumerate(header):
        texts = [heading, *(row[column] for row in rows if column < first)]
        sheet.column_dimensions[letters(column)].width = min(max(*map(len, texts), 11) + 3, 45)
    choices = DataValidation("list", formula1=f'"{",".join(_RESULTS)}"', allow_blank=True)
    choices.showErrorMessage, choices.error = True, "Choose positive, negative or inconclusive."
    last = f"{letters(len(header) - 1)}{_HEADER_ROW + len(rows)}"
    choices.add(f"{letters(first)}{_HEADER_ROW + 1}:{last}")
    sheet.add_data_validation(choices)
    sheet.freeze_panes = f"B{_HEADER_ROW + 1}"
    return _saved(book)


def _saved(book: Any) -> bytes:
    """`book.save` goes through temporary files, and hides the cause when there is no room."""
    from zipfile import ZIP_DEFLATED, ZipFile

    from openpyxl.drawing.spreadsheet_drawing import SpreadsheetDrawing
    from openpyxl.worksheet._writer import WorksheetWriter
    from openpyxl.writer.excel import ExcelWriter

    package = ZipFile(stream := io.BytesIO(), "w", ZIP_DEFLATED)

    class InMemory(ExcelWriter):  # type: ignore[misc]
        def write_worksheet(self, sheet: Any) -> None:
            writer = WorksheetWriter(sheet, io.BytesIO())
            writer.write()
            sheet._drawing, sheet._rels = SpreadsheetDrawing(), writer._rels
            package.writestr(sheet.path[1:], writer.read())
            self.manifest.append(sheet)

    InMemory(book, package).save()
    return stream.getvalue()
