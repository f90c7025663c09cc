"""The ways to write a positive, a negative and a missing result."""

import re

from binval.reading.problems import BadValueError, quoted
from binval.reading.values.text import narrow

Result = bool | None

_POSITIVE = "1 + +ve pos positive p detected d yes y true present"
_NEGATIVE = "0 - -ve neg negative n nd no false absent a undetected"
_MISSING = "? — na n/a #n/a nt n/t nan invalid inconclusive equivocal indeterminate missing"
_WORDS: dict[str, Result] = {
    **dict.fromkeys(_POSITIVE.split(), True),
    **dict.fromkeys([*_NEGATIVE.split(), "not_detected", "non_detected"], False),
    **dict.fromkeys([*_MISSING.split(), "not_tested", "not_reported", "not_done", ""], None),
}
# Results may run together within one notation. A mixture such as "day" or "10-1" is no such run.
_RUN = re.compile(r"[-+?—]+|[01?]+|[pa?]+|(?:n[at]?|[p?])++|(?:n[at]?|[y?])++|(?:n[adt]|[d?])++")
_IN_RUN = re.compile(r"n[adt]|.")
_SHORTEST_GROUP = 4  # shorter runs among others, as in "+ ++ +++", are grades of one result


def fold(text: str) -> str:
    """Lower case, with one kind of dash, full-width forms narrowed and phrases as one word."""
    text = narrow(text).casefold()
    return re.sub(
        r"\b(no[tn])[ -](detected|tested|reported|done)", r"\1_\2", " ".join(text.split())
    )


def is_result(text: str) -> bool:
    return text in _WORDS or _word(fold(text)) in _WORDS


def result(text: str) -> Result:
    """Read exactly one result."""
    try:
        return _WORDS[text if text in _WORDS else _word(fold(text))]
    except KeyError:
        raise BadValueError(
            f"{quoted(text)} is not a result; write + or 1 for positive, - or 0 for negative, "
            "and ? for missing or inconclusive"
        ) from None


def results(text: str) -> tuple[Result, ...]:
    """Read results that are set apart by spaces, commas or semicolons, or run together."""
    folded = fold(text)
    words = re.split(r" ?[,;|] ?| ", folded.removesuffix(",").strip())
    if not is_result(words[0]) and _are_runs(words):
        words = [word for run in words for word in _IN_RUN.findall(run)]
    try:
        return tuple(map(result, words))
    except BadValueError as error:
        if len(words) == 1:
            return (result(text),)  # fails again, now showing the value as typed
        raise BadValueError(f"in {quoted(text)}, {error}") from None


def _word(folded: str) -> str:
    """Undo what scripts and abbreviations add: `1.0`, `.nan`, `n.d.`, `pos.`."""
    if re.fullmatch(r"[01][.,]0+", folded):
        return folded[0]
    return folded.replace(".", "") if re.fullmatch(r"\.?[a-z][a-z.]+", folded) else folded


def _are_runs(words: list[str]) -> bool:
    """One run of results, or even groups of them such as `+++++ ++-++ +-`."""
    size = len(words[0])
    grouped = size >= _SHORTEST_GROUP and all(len(word) == size for word in words[:-1])
    return (len(words) == 1 or grouped) and all(map(_RUN.fullmatch, words))
