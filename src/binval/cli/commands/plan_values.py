"""Lists and ranges of numbers, as typed after an option of `binval plan`."""

import re
from decimal import Decimal

import typer

from binval.planning.designs import MOST_DESIGNS

_NUMBER = r"(?:[0-9]{1,20}(?:\.[0-9]{0,20})?|\.[0-9]{1,20})(?:[eE][-+]?[0-9]{1,2})?"
_ITEM = re.compile(rf"(-?{_NUMBER})(?:\s*[-–]\s*({_NUMBER})(?:\s*:\s*({_NUMBER}))?)?")


def read_values(text: str, option: str) -> list[Decimal]:
    """Read `5,8,12`, `5-15` or `5-30:5`. With no step given, a range counts in its last digit.

    >>> [str(value) for value in read_values("0.01, 0.1-0.3", "--overdispersion")]
    ['0.01', '0.1', '0.2', '0.3']
    """
    values: list[Decimal] = []
    for item in map(str.strip, text.split(",")):
        try:
            values += _item(item)
        except ValueError as error:
            raise typer.BadParameter(f"{item!r} {error}", param_hint=f"'{option}'") from None
        if len(values) > MOST_DESIGNS:  # enough for the grid to be refused
            break
    return values


def _item(item: str) -> list[Decimal]:
    if not (match := _ITEM.fullmatch(item)):
        raise ValueError("is not a number or a range; write 0.9, 5,8,12, 5-15 or 5-30:5")
    if match[2] is None:
        return [Decimal(item)]
    first, last = Decimal(match[1]), Decimal(match[2])
    last_digit = min(0, *(int(end.as_tuple().exponent) for end in (first, last)))
    step = Decimal(match[3]) if match[3] else Decimal(10) ** last_digit
    if last < first:
        raise ValueError("runs backwards; put the smaller number first")
    if step == 0:
        raise ValueError("has a step of 0; give a larger one")
    steps = min(int((last - first) / step), MOST_DESIGNS)
    return [first + index * step for index in range(steps + 1)]
