"""Giving a data frame the headings that pandas' own reshaping leaves out."""

import pandas

from binval.reading.sheets.grids.grid import cell_text
from binval.reading.sheets.proposal.clues.headings import OF_COUNTS, meaning_of
from binval.reading.values import symbols

_COUNT_HEADINGS = {True: "positives", False: "negatives", None: "missing"}


def as_table(frame: pandas.DataFrame) -> pandas.DataFrame:
    return _with_index(_with_headings(frame))


def _with_headings(frame: pandas.DataFrame) -> pandas.DataFrame:
    """Head the columns that `pivot`, `crosstab`, `agg` and a bare array leave."""
    above = frame.columns.get_level_values(0)
    if frame.columns.nlevels == 2 and {meaning_of(str(name)) for name in above} == {"result"}:
        frame = frame.droplevel(0, axis="columns")
    if frame.columns.nlevels > 1:
        return frame
    across = meaning_of(str(frame.columns.name or ""))
    if across == "result" or frame.columns.dtype == bool:
        return frame.rename(columns=_count_heading)
    if across in (None, "replicate") and frame.columns.equals(pandas.RangeIndex(frame.shape[1])):
        return frame.rename(columns=lambda position: f"Rep {position + 1}")
    if "sum" in frame.columns and "count" in frame.columns:  # not `size`, which counts NaN too
        return frame.rename(columns={"sum": "positives", "count": "replicates", "mean": "POD"})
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
    headings = [str(name) for name in frame.columns.get_level_values(-1)]
    meanings = set(map(meaning_of, headings))
    if "laboratory" in meanings:
        return frame
    if not frame.index.equals(pandas.RangeIndex(len(frame))):
        unnamed_codes = frame.index.nlevels == 1 and not meanings & {"result", "replicate"}
        return frame.rename_axis("laboratory").reset_index() if unnamed_codes else frame
    if meanings <= {*OF_COUNTS, "total"} or all(name.startswith("Rep ") for name in headings):
        return frame.assign(laboratory=range(1, len(frame) + 1))
    return frame
