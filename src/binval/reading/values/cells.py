"""The value in one cell of a spreadsheet, with what spreadsheets do to values in mind."""

import re
from contextlib import suppress

from binval.reading.problems import BadValueError, quoted
from binval.reading.values import marks, quantities
from binval.reading.values.text import narrow

_ISO_DATE = r"\d{4}-\d\d-\d\d([ T]\d\d:\d\d(:\d\d)?)?"
_MONTH = "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)"
# As a workbook holds a date, and as CSV shows one: 05/03/2026, 05-Mar, Mar-05, 3月5日.
DATE = re.compile(
    rf"{_ISO_DATE}|\d{{1,4}}([-/.])\d\d?\3\d{{1,4}}|\d\d?[-./] ?[^\W\d]{{3,4}}\.?([- ]\d{{2,4}})?"
    rf"|{_MONTH}[- ]\d\d?|\d\d?月\d\d?日",
    re.IGNORECASE,
)
# Fewer forms than above, as 1.2.3 and 10-low are fair names.
_DATE_FOR_LABEL = re.compile(rf"{_ISO_DATE}|\d\d?:\d\d:00|\d\d?-{_MONTH}", re.IGNORECASE)
FAILED_FORMULA = re.compile(r"#(?!N/A)[A-Z][A-Z/0]+[!?]?|Err:\d+")
SLASHED_SIGNS = re.compile(r"[-−+?](?: ?/ ?[-−+?]){2,}")  # two would be a doubtful result: +/-
UNCALCULATED = "#FORMULA"  # stands in for a formula whose value was never saved

_SHARE = r"(\d+(?:[.,]\d+)? ?%?)"
_RANGE = r"(?:[(\[][^()\[\]]*\d ?%? ?(?:-|,|;|to) ?\d[^()\[\]]*[)\]])"  # a confidence interval
_COUNT = r"(\d+) ?(?:/|of|out of|sur|von|de) ?(\d+)"
_COUNT_FIRST = re.compile(rf"\(?{_COUNT}\)?(?:[ (\[=,;]+{_SHARE} ?[)\]]?)? ?{_RANGE}?")
_SHARE_FIRST = re.compile(rf"{_SHARE}[ (\[,;]+{_COUNT} ?[)\]]? ?{_RANGE}?")
_WITH_SHARE = re.compile(rf"(\d+) ?\( ?{_SHARE} ?\)")
_TICK = re.compile(r"[(\[]?[xX×✕✖✗✘✓✔√☑☒✅○◯〇●■レ]\ufe0f?[)\]]?")
_CT = re.compile(r"([<>≤≥]?) ?(-?\d+(?:[.,]\d+)?)")


def ratio_in(cell: str) -> str | None:
    """`15/20 (75 %)` from the forms that reports use, such as `75% (15/20)` or `15 sur 20`."""
    plain = " ".join(narrow(cell[:99]).lower().split())
    plain = re.sub(rf"(?<=\d)([a-h*]|[{marks.SUPERSCRIPTS}]+)(?= ?[()])", "", plain)
    if match := _COUNT_FIRST.fullmatch(plain):
        positives, replicates, share = match.groups()
        share = None if re.search(r"[(\[][1-9][)\]]$", plain) else share  # a footnote's number
    elif match := _SHARE_FIRST.fullmatch(plain):
        share, positives, replicates = match.groups()
    elif match := re.fullmatch(r"(\d+) ?中 ?(\d+)", plain):
        share, positives, replicates = None, match[2], match[1]
    else:
        return None
    return f"{positives}/{replicates}" + (f" ({share})" if share else "")


def count_with_share(cell: str) -> tuple[str, str] | None:
    """The two numbers of `15 (75 %)`."""
    match = _WITH_SHARE.fullmatch(narrow(cell[:99]))
    return (match[1], match[2]) if match else None


def is_tick(cell: str) -> bool:
    return bool(_TICK.fullmatch(narrow(cell[:9])))


def is_empty_box(cell: str) -> bool:
    return narrow(cell) in ("", "-", "—", "☐", "□", "[ ]", "[]", "( )", "()")


def count(cell: str) -> int:
    if not cell:
        raise BadValueError("is empty; write the count, or empty the whole row if there is none")
    with suppress(BadValueError):
        return quantities.whole(cell)
    with suppress(BadValueError):
        return quantities.whole((count_with_share(cell) or marks.on_a_result(cell))[0])
    return quantities.whole(refuse_date_result(cell))


def ct_value(cell: str) -> tuple[str, float] | None:
    """A Ct, with the sign before it if it is a bound: `>40`."""
    match = _CT.fullmatch(narrow(marks.on_a_result(cell)[0][:30]))
    return (match[1], float(match[2].replace(",", "."))) if match else None


def ct_band(text: str) -> tuple[float, float] | None:
    """The ends of `35-40` or `35-any`."""
    match = re.fullmatch(r"(\d\d?(?:\.\d+)?) ?- ?(\d\d?(?:\.\d+)?|any)", narrow(text).lower())
    band = match and (float(match[1]), float(match[2].replace("any", "inf")))
    return band if band and band[0] <= band[1] else None


def refuse_date_label(cell: str) -> str:
    if _DATE_FOR_LABEL.fullmatch(cell):
        raise BadValueError(
            f"{quoted(cell)} is a date or time, which is what Excel makes of 1-10, 1.2 or 1:10; "
            "format the column as text and type the value again"
        )
    return _refuse_failed_formula(cell)


def refuse_date_result(cell: str) -> str:
    if len(cell) > 2 and DATE.fullmatch(cell):
        raise BadValueError(
            f"{quoted(cell)} is a date, which is what Excel makes of a count such as 3/5; "
            "format the column as text and type the count again, or write 3 of 5",
            kind="date",
        )
    return _refuse_failed_formula(cell)


def _refuse_failed_formula(cell: str) -> str:
    if cell == UNCALCULATED:
        raise BadValueError(
            "its formula was never calculated; the workbook must be opened and saved",
            kind="formula",
        )
    if FAILED_FORMULA.fullmatch(cell):
        raise BadValueError(f"its formula failed with {cell}; fix it, or type the value")
    return cell
