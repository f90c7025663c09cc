"""Numbers as people write them, read exactly and never guessed."""

import re
from fractions import Fraction

from binval.reading.problems import BadValueError, quoted
from binval.reading.values.text import narrow

_LONGEST = 60
_PLAIN = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?0?\d\d?)?", re.ASCII)
_AMBIGUOUS = re.compile(r"[+-]?[1-9]\d{0,2},\d{3}")
# A separator between groups of three digits, then perhaps a different sign before decimals.
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}([ ,.'’])\d{3}(\1\d{3})*((?!\1)[.,]\d+)?")
_TIMES_TEN = re.compile(r" ?[x×*] ?10\^")


def number(text: str, example: str = "12 or 0.5") -> Fraction:
    """Read `0.5`, `0,5`, `1e-3`, `2 x 10^3` or `1 000`."""
    plain = _TIMES_TEN.sub("e", " ".join(narrow(text).lower().split()))
    if _AMBIGUOUS.fullmatch(plain):
        whole, decimal = plain.replace(",", ""), plain.replace(",", ".")
        raise BadValueError(
            f"{quoted(text)} is ambiguous, as the comma may mark thousands or decimals; "
            f"write {whole} or {decimal}"
        )
    if not _PLAIN.fullmatch(plain) and (grouped := _GROUPED.fullmatch(plain)):
        plain = plain.replace(grouped[1], "")
    plain = plain.replace(",", ".")
    if len(plain) > _LONGEST or not _PLAIN.fullmatch(plain):
        raise BadValueError(f"{quoted(text)} is not a number; write one such as {example}, alone")
    return Fraction(plain)


def proportion(text: str) -> Fraction:
    """Read `0.95`, `95 %` or `19/20`."""
    if ratio := re.fullmatch(r"(\d{1,20})/([1-9]\d{0,20})", text):
        return Fraction(int(ratio[1]), int(ratio[2]))
    return number(text[:-1]) / 100 if text.endswith("%") else number(text)


def probability(text: str) -> Fraction:
    value = proportion(text)
    if not (0 < value < 1 and 0 < float(value) < 1):
        raise BadValueError(
            f"{quoted(text)} is not strictly between 0 and 1; "
            "write a proportion (0.5) or a percentage with its sign (50 %)"
        )
    return value


def whole(text: str, least: int = 0) -> int:
    value = number(text, example="12")
    if value.denominator != 1 or value < least:
        raise BadValueError(f"{quoted(text)} must be a whole number, {least} or more")
    return int(value)


def concentration(text: str) -> float:
    value = number(text)
    if value < 0:
        raise BadValueError(f"{quoted(text)} is negative; give the amount, not its logarithm")
    return float(value)
