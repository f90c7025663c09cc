"""pandas data frames."""

from typing import Any

import numpy
import pandas

from binval.reading.problems import ProblemLog
from binval.reading.sheets.headings import COUNT_ROLES, role_of
from binval.reading.sheets.reading import study_from
from binval.reading.sheets.table import TOO_MANY_CELLS, Table, cell_text, tidy_rows
from binval.reading.values import symbols
from binval.study import limits
from binval.study.model import Study

_COUNT_HEADINGS = {True: "positives", False: "negatives", None: "missing"}


def from_frame(frame: object, replicates: int | None, **stated: str | None) -> Study:
    log = ProblemLog("data frame")
    return study_from(_table(frame, log), log, replicates, **stated)[0]


def _table(frame: object, log: ProblemLog) -> Table:
    """Rows are numbered from 1 in messages, and the column names are row 0."""
    if not isinstance(frame, pandas.DataFrame):
        log.stop(None, f"expected a pandas DataFrame, not {type(frame).__name__}")
    if frame.size > limits.VALUES:
        log.stop(None, TOO_MANY_CELLS)
    if frame.empty:
        log.stop(None, "has no rows or no columns; fill it with results")
    frame = _with_index(_with_headings(frame, log))
    grid = zip(*(_cells(column) for _, column in frame.items()), strict=True)
    numbered = enumerate([list(frame.columns), *grid])
    rows = tidy_rows(((number, list(map(_text, row))) for number, row in numbered), log)
    return Table(rows, "a data frame", is_sheet=False)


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


def _with_headings(frame: pandas.DataFrame, log: ProblemLog) -> pandas.DataFrame:
    """Head the columns that `pivot`, `crosstab`, `agg` and a bare array leave."""
    above = {role_of(str(heading)) for heading in frame.columns.get_level_values(0)}
    if frame.columns.nlevels == 2 and above == {"result"}:
        frame = frame.droplevel(0, axis="columns")
    if frame.columns.nlevels > 1:
        log.stop(None, "the columns have several levels; stack all but one into rows")
    across = role_of(str(frame.columns.name))
    if across == "result" or frame.columns.dtype == bool:
        return frame.rename(columns=_count_heading)
    if across in (None, "replicate") and frame.columns.equals(pandas.RangeIndex(frame.shape[1])):
        return frame.rename(columns=lambda position: f"Rep {position + 1}")
    if "sum" in frame.columns and "count" in frame.columns:  # not `size`, which counts NaN too
        return frame.rename(columns={"sum": "positives", "count": "replicates"})
    return frame


def _count_heading(result: object) -> str:
    text = cell_text(result)
    return _COUNT_HEADINGS[symbols.result(text)] if symbols.is_result(text) else text


def _with_index(frame: pandas.DataFrame) -> pandas.DataFrame:
    """Turn an index that means something into columns."""
    if any(frame.index.names):
        index = frame.index.to_frame()
        copies = [name for name in index if name in frame and index[name].equals(frame[name])]
        return frame.drop(columns=copies).reset_index(allow_duplicates=True)
    roles = {role_of(str(heading)) for heading in frame.columns}
    if "laboratory" in roles:
        return frame
    if not frame.index.equals(pandas.RangeIndex(len(frame))):
        unnamed_codes = frame.index.nlevels == 1 and not roles & {"result", "replicate"}
        return frame.rename_axis("laboratory").reset_index() if unnamed_codes else frame
    if roles <= set(COUNT_ROLES) or all(str(name).startswith("Rep ") for name in frame.columns):
        return frame.assign(laboratory=range(1, len(frame) + 1))
    return frame
