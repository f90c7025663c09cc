"""The value in one cell, with what spreadsheets do to values in mind."""

import re

from binval.reading.problems import BadValueError, quoted
from binval.reading.study_file import entries
from binval.reading.values import quantities, symbols
from binval.study.model import Entry

_ISO_DATE = r"\d{4}-\d\d-\d\d([ T]\d\d:\d\d(:\d\d)?)?"
_MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)"
# As a workbook holds a date, and as CSV shows one: 05/03/2026, 05-Mar, Mar-05, 3月5日.
_DATE = re.compile(
    rf"{_ISO_DATE}|\d{{1,4}}([-/.])\d\d?\3\d{{1,4}}|\d\d?[-./] ?[^\W\d]{{3,4}}\.?([- ]\d{{2,4}})?"
    rf"|{_MONTH}[- ]\d\d?|\d\d?月\d\d?日",
    re.IGNORECASE,
)
# Fewer forms than above, as 1.2.3 and 10-low are fair names.
_DATE_FOR_LABEL = re.compile(rf"{_ISO_DATE}|\d\d?:\d\d:00|\d\d?-{_MONTH}", re.IGNORECASE)
_FAILED_FORMULA = re.compile(r"#(?!N/A)[A-Z][A-Z/0]+[!?]?|Err:\d+")
UNCALCULATED = "#FORMULA"  # stands in for a formula whose value was never saved


def result(cell: str) -> symbols.Result:
    return symbols.result(refuse_date_result(cell))


def count(cell: str) -> int:
    if not cell:
        raise BadValueError("is empty; write the count, or empty the whole row if there is none")
    return quantities.whole(refuse_date_result(cell))


def entry(code: str, cell: str, planned: int | None) -> Entry:
    """A cell that holds all of a laboratory's results at one level."""
    if re.fullmatch(r"0[.,]\d*[1-9]\d*|[\d.,]+ ?%", cell) and cell != "0,1":
        raise BadValueError(
            f"{quoted(cell)} is a proportion, not a count; format the cell as text and write "
            "positives/replicates, as in 3/5"
        )
    if planned is None and cell.isdecimal() and not entries.digits_are_results(cell, None):
        raise BadValueError(
            f"{quoted(cell)} does not say out of how many; write {cell[:9]}/n with the number of "
            "replicates for n, add a column 'Replicates', or give --replicates"
        )
    if planned is None and symbols.is_result(cell) and symbols.result(cell) is not None:
        raise BadValueError(
            f"{quoted(cell)} is one result where a count such as 3/5 belongs; leave the cell empty "
            "if nothing was reported, or head columns of single results 'Rep 1', 'Rep 2', ..."
        )
    return entries.from_text(code, refuse_date_result(cell), planned)


def looks_like_entry(cell: str) -> bool:
    """Whether the cell is meant for results, be it ever so faulty."""
    if cell[0].isdecimal() or _DATE.fullmatch(cell) or _FAILED_FORMULA.fullmatch(cell):
        return True
    try:
        return any(value is not None for value in symbols.results(cell))
    except BadValueError:
        return False


def refuse_date_label(cell: str) -> str:
    if _DATE_FOR_LABEL.fullmatch(cell):
        raise BadValueError(
            f"{quoted(cell)} is a date or time, which is what Excel makes of 1-10, 1.2 or 1:10; "
            "format the column as text and type the value again"
        )
    return _refuse_failed_formula(cell)


def refuse_date_result(cell: str) -> str:
    if len(cell) < 3:
        return cell
    if _DATE.fullmatch(cell):
        raise BadValueError(
            f"{quoted(cell)} is a date, which is what Excel makes of a count such as 3/5; "
            "format the column as text and type the count again, or write 3 of 5"
        )
    return _refuse_failed_formula(cell)


def _refuse_failed_formula(cell: str) -> str:
    if cell == UNCALCULATED:
        raise BadValueError("its formula was never calculated; open the workbook and save it")
    if _FAILED_FORMULA.fullmatch(cell):
        raise BadValueError(f"its formula failed with {cell}; mend it, or type the value")
    return cell
