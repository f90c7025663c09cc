"""Dates as people write them."""

import datetime
import re

from binval.reading.problems import BadValueError, quoted

# Not calendar.month_name, which follows the locale.
_MONTHS = (
    *("january", "february", "march", "april", "may", "june", "july"),
    *("august", "september", "october", "november", "december"),
)
_TIME = re.compile(r"[t ]\d\d?:\d\d(:\d\d(\.\d+)?)? ?(z|[ap]m|[+-]\d\d(:?\d\d)?)?$")
_WEEKDAY = re.compile(r"^(mon|tue|wed|thu|fri|sat|sun)[a-z]*")


def date(text: str) -> datetime.date:
    readings = {day for parts in _readings(text[:100].lower()) if (day := _valid(*parts))}
    if not readings:
        raise BadValueError(f"{quoted(text)} is not a date; write year-month-day, as in 2026-03-14")
    if len(readings) > 1:
        either = " or ".join(map(str, sorted(readings)))
        raise BadValueError(
            f"{quoted(text)} is ambiguous, as day or month may come first; write {either}"
        )
    return readings.pop()


def _readings(text: str) -> list[tuple[str, str, str]]:
    """Every (year, month, day) that the text could stand for."""
    text = _WEEKDAY.sub("", _TIME.sub("", text))
    text = re.sub(r"(?<=\d)(st|nd|rd|th)\b|\bof\b|[年月日]", " ", text)
    match re.findall(r"\d+|[^\W\d]+", text):
        case [digits] if len(digits) == 8:
            return [(digits[:4], digits[4:6], digits[6:])]
        case [year, month, day] if len(year) == 4 and year.isdecimal():
            return [(year, month, day)]
        case [day, month, year] if "." in text and day.isdecimal():
            return [(year, month, day)]  # where dates have full stops, the day comes first
        case [first, second, year]:
            return [(year, second, first), (year, first, second)]
    return []


def _valid(year: str, month: str, day: str) -> datetime.date | None:
    named = [n for n, name in enumerate(_MONTHS, 1) if len(month) > 2 and name.startswith(month)]
    try:
        found = datetime.date(int(year), named[0] if named else int(month), int(day))
    except (ValueError, OverflowError):
        return None
    return found if found.year >= 1000 else None
