"""One laboratory's results as text: in order, or as a count."""

import re
from fractions import Fraction

from binval.reading.note_values import note
from binval.reading.problems import BadValueError, quoted
from binval.reading.values import quantities, symbols
from binval.study.model import Entry, ReadingNote

_NUMBER = r"-?\d+(?:[.,]\d+)?"
_RATIO = re.compile(rf"({_NUMBER}) ?(?:/|of|out of) ?({_NUMBER})(?: ?[(=] ?({_NUMBER} ?%?) ?\)?)?")
_BARE = re.compile(r"-?\d+(\.\d+)?")


def ratio(text: str) -> tuple[int, int] | None:
    """Positives and replicates from `7/12`, `7 of 12` or `7/12 (58 %)`; None for other forms."""
    match = _RATIO.fullmatch(symbols.fold(text))
    if not match:
        return None
    try:
        positives, replicates = quantities.whole(match[1]), quantities.whole(match[2])
    except BadValueError:
        raise BadValueError(
            f"{quoted(text)} is not a count; positives and replicates are whole numbers, 0 or more"
        ) from None
    check(text, positives, replicates)
    if match[3] and not rounds_to(match[3], positives, replicates):
        raise BadValueError(f"in {quoted(text)} the count and the percentage disagree; correct one")
    return positives, replicates


def rounds_to(text: str, positives: int, replicates: int) -> bool:
    """Whether a printed POD, as a proportion or a percentage, is that of the count."""
    digits = symbols.fold(text).rstrip("% ").replace(",", ".")
    printed = quantities.number(digits)
    step = Fraction(1, 10 ** min(len(digits.partition(".")[2]), 9))
    pod = Fraction(positives, replicates or 1)
    as_proportion = "%" not in text and (printed == pod or (step < 1 and abs(printed - pod) < step))
    return as_proportion or abs(printed - 100 * pod) < step


def from_text(code: str, text: str, planned: int | None) -> Entry:
    if count := ratio(text):
        return Entry(code, *count)
    folded = symbols.fold(text)
    if _BARE.fullmatch(folded) and not digits_are_results(folded, planned):
        positives = quantities.whole(text)
        if planned is None:
            raise BadValueError(
                f"{quoted(text)} does not say out of how many; write {positives}/n with the "
                "number of replicates for n, or give 'replicates: n' for the level"
            )
        check(text, positives, planned)
        return Entry(code, positives, planned)
    results = symbols.results(text)
    if planned and planned > 1 and results in ((True,), (False,)):
        raise BadValueError(
            f"{quoted(text)} is one result where {planned} are planned; write a count such as "
            f"{planned * bool(results[0])}/{planned}, or each result, with ? for a missing one"
        )
    return from_results(code, results)


def digits_are_results(digits: str, planned: int | None) -> bool:
    if digits.strip("01"):
        return False
    return len(digits) == planned if planned else digits not in ("0", "1", "10", "11")


def doubt(text: str, entry: Entry) -> ReadingNote | None:
    """Digits that the rules read one way, and that their writer may have meant the other."""
    if text == "100" and entry.results:
        return note("hundred_as_results")
    if re.fullmatch("0[01]{2,}", text) and not entry.results:
        return note("digits_as_count", text=text, count=entry.replicates)
    return None


def from_results(code: str, results: tuple[symbols.Result, ...]) -> Entry:
    missing = results.count(None)
    return Entry(code, results.count(True), len(results) - missing, missing, results)


def check(text: str, positives: int, replicates: int) -> None:
    if positives > replicates:
        raise BadValueError(
            f"{quoted(text)} has more positives than the {replicates} replicates; "
            "correct the count, which is positives/replicates"
        )
