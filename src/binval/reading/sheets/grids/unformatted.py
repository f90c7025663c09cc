"""xls, and any workbook that openpyxl cannot open, through calamine: values and no formatting."""

import io
import re
import struct
from collections.abc import Iterator

import python_calamine as calamine

from binval.reading.sheets.grids.filling import Filler
from binval.reading.sheets.grids.grid import Area, Grid, TooManyCellsError, cell_text
from binval.study import limits

# calamine gives an error such as #REF! as an empty cell. In xls, such a cell can only be pointed
# out: it is a BOOLERR or FORMULA record with an error code.
_FAILED_IN_XLS = re.compile(
    rb"\x05\x02\x08\x00(....)..[\x00\x07\x0f\x17\x1d\x24]\x01"
    rb"|\x06\x00..(....)..\x02\x00[\x00\x07\x0f\x17\x1d\x24]...\xff\xff",
    re.DOTALL,
)


def read_unformatted(data: bytes) -> Iterator[Grid]:
    try:
        book = calamine.CalamineWorkbook.from_filelike(io.BytesIO(data))
    except calamine.PasswordError:
        raise PermissionError from None
    for about in book.sheets_metadata:
        if about.typ == calamine.SheetTypeEnum.WorkSheet:
            hidden = about.visible != calamine.SheetVisibleEnum.Visible
            grid = Grid(sheet=about.name, hidden=hidden, unformatted=True)
            try:
                _fill(Filler(grid), book.get_sheet_by_name(about.name))
            except TooManyCellsError:
                grid = Grid(sheet=about.name, hidden=hidden, too_large=True)
            yield grid


def _fill(filler: Filler, sheet: calamine.CalamineSheet) -> None:
    last_row, last_column = sheet.end or (-1, -1)
    if (last_row + 1) * (last_column + 1) > limits.VALUES:
        raise TooManyCellsError
    for row, values in enumerate(sheet.to_python(skip_empty_area=False) if sheet.end else ()):
        for column, value in enumerate(values):
            filler.put(row, column, cell_text(value))
    filler.grid.merged = [Area(*start, *end) for start, end in sheet.merged_cell_ranges or ()]


def failed_formulas(xls: bytes) -> list[tuple[int, int]]:
    """The row and column of each, in whichever sheet."""
    return [struct.unpack("<HH", match[1] or match[2]) for match in _FAILED_IN_XLS.finditer(xls)]
