"""pandas data frames."""

import pandas

from binval.study import limits
from binval.study.findings import Findings
from binval.study.model import Study
from binval.study.sheets.headings import COUNT_ROLES, role_of
from binval.study.sheets.reading import study_from
from binval.study.sheets.table import TOO_MANY_CELLS, Table, cell_text, tidy_rows


def from_frame(frame: object, replicates: int | None, **stated: str | None) -> Study:
    findings = Findings("data frame")
    return study_from(_table(frame, findings), findings, replicates, **stated)[0]


def _table(frame: object, findings: Findings) -> Table:
    """Rows are numbered from 1 in messages, and the column names are row 0."""
    if not isinstance(frame, pandas.DataFrame):
        findings.stop(None, f"expected a pandas DataFrame, not {type(frame).__name__}")
    if frame.columns.nlevels > 1:
        findings.stop(None, "the columns have several levels; stack all but one into rows")
    if frame.size > limits.VALUES:
        findings.stop(None, TOO_MANY_CELLS)
    if frame.empty:
        findings.stop(None, "has no rows or no columns; fill it with results")
    if frame.columns.equals(pandas.RangeIndex(frame.shape[1])):
        frame = frame.rename(columns=lambda position: f"Rep {position + 1}")
    frame = _with_index(frame)
    grid = frame.astype(object).where(frame.notna(), "").to_numpy().tolist()
    numbered = enumerate([list(frame.columns), *grid])
    rows = tidy_rows(((number, list(map(cell_text, row))) for number, row in numbered), findings)
    return Table(rows, "a data frame", is_sheet=False)


def _with_index(frame: pandas.DataFrame) -> pandas.DataFrame:
    """Turn an index that means something into columns."""
    if any(frame.index.names):
        return frame.reset_index(allow_duplicates=True)
    roles = {role_of(str(heading)) for heading in frame.columns}
    if "laboratory" in roles:
        return frame
    if not frame.index.equals(pandas.RangeIndex(len(frame))):
        unnamed_codes = frame.index.nlevels == 1 and not roles & {"result", "replicate"}
        return frame.rename_axis("laboratory").reset_index() if unnamed_codes else frame
    if roles <= set(COUNT_ROLES) or all(str(name).startswith("Rep ") for name in frame.columns):
        return frame.assign(laboratory=range(1, len(frame) + 1))
    return frame
