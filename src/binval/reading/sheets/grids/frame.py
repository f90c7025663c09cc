"""pandas data frames."""

from collections.abc import Iterable
from typing import Any

import numpy
import pandas

from binval.reading.problems import ProblemLog
from binval.reading.sheets.grids.grid import TOO_MANY_CELLS, Grid, cell_text, tidy_rows
from binval.study import limits


def require_frame(frame: object, log: ProblemLog) -> pandas.DataFrame:
    if not isinstance(frame, pandas.DataFrame):
        log.stop(None, f"expected a pandas DataFrame, not {type(frame).__name__}")
    if frame.size + frame.shape[1] > limits.VALUES:
        log.stop(None, TOO_MANY_CELLS)
    if frame.empty:
        log.stop(None, "has no rows or no columns; fill it with results")
    return frame


def grid_of(frame: pandas.DataFrame, name: str) -> Grid:
    """Its rows are numbered from 1 in messages, and the column names stand above them."""
    headings = [frame.columns.get_level_values(n) for n in range(frame.columns.nlevels)]
    body = zip(*(_cells(column) for _, column in frame.items()), strict=True)
    lines: list[Iterable[object]] = [*headings, *body]
    rows = tidy_rows(list(map(_text, line)) for line in lines)
    return Grid(list(rows), name, is_frame=True, first_line=1 - len(headings))


def _cells(column: "pandas.Series[Any]") -> list[object]:
    # By way of text, as 0.1 in 32 bits would otherwise become 0.100000001490116.
    if str(column.dtype).lower().startswith("float32"):
        column = column.astype("string").astype("Float64")
    return list(column.astype(object).where(column.notna(), ""))


def _text(cell: object) -> str:
    """A list in a cell is a laboratory's results."""
    if isinstance(cell, list | tuple | numpy.ndarray):
        items = pandas.Series(list(cell), dtype=object)
        return " ".join(map(cell_text, items.where(items.notna(), "?")))
    return cell_text(cell)
