"""Numbers as the ISO/IEC Directives, Part 2, set them."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Context, Decimal

THIN_SPACE, SPACE, MINUS = "\u202f", "\u00a0", "\u2212"
_MOST_DECIMALS = 20
_MOST_DIGITS = 5
_MOST_SHARED = 4  # decimals
_LEAST_POWER = Decimal("0.001")
_EXACT = Context(prec=400, rounding=ROUND_HALF_UP)  # wide enough for any float


@dataclass(frozen=True)
class NumberKind:
    """How many digits a kind of number shows, and the values it must not be mistaken for."""

    decimals: int
    significant: int = 0
    limits: tuple[float, ...] = ()
    ceiling: float = math.inf  # a limit only for a row with a value above it
    noise: float = 0  # a smaller value is what is left of subtracting two equal numbers


KINDS = {
    "share": NumberKind(3, limits=(0, 1)),
    "percent": NumberKind(2, limits=(0, 1)),  # decimals of the share: whole per cent
    "fine_percent": NumberKind(3, limits=(0, 1)),
    "power": NumberKind(3),  # often simulated, so further digits would mean nothing
    "difference": NumberKind(3, limits=(-1, 0, 1)),
    "variance": NumberKind(3, 3, (0,), ceiling=0.25),
    "measure": NumberKind(3, 3, (0, 1)),
    "statistic": NumberKind(2, 3, noise=1e-8),
    "df": NumberKind(2, limits=(0,)),
    "ratio": NumberKind(2, 3, (1,)),
    "amount": NumberKind(0, 3),
    "p_value": NumberKind(3),
}
_POSITIVE = ("amount", "ratio")


def decimals_for(
    kind: str,
    values: Iterable[float],
    limits: Iterable[float] = (),
    *,
    lower_ends: Sequence[float] = (),
) -> int:
    """The decimals that a row of values shares.

    There are enough for each value to show its significant digits and its side of every limit.
    The lower ends of intervals, often close to 0, need only show their side, except for amounts
    and ratios.
    """
    rule = KINDS[kind]
    values = [value for value in values if abs(value) >= rule.noise]
    numbers = [_decimal(value) for value in (*values, *(lower_ends if kind in _POSITIVE else ()))]
    bounds = [_decimal(limit) for limit in (*rule.limits, *limits)]
    if any(number > rule.ceiling for number in numbers):
        bounds.append(_decimal(rule.ceiling))
    if kind == "p_value":
        numbers = [number for number in numbers if number >= _smallest_p(bounds)]
    decimals = rule.decimals
    if rule.significant:
        needs = [rule.significant - 1 - number.adjusted() for number in numbers if number] or [0]
        # One small value must not give all the others digits that mean nothing.
        most = max(min(needs), _MOST_SHARED) if kind in ("variance", "measure") else max(needs)
        decimals = max(decimals, min(max(needs), most))
    numbers += map(_decimal, lower_ends)
    while decimals < _MOST_DECIMALS and any(
        _rounded(number, decimals).compare(bound) != number.compare(bound)
        for number in numbers
        for bound in bounds
    ):
        decimals += 1
    return min(decimals, _MOST_DECIMALS)


@dataclass(frozen=True)
class NumberStyle:
    decimal_sign: str = ","

    def text(self, kind: str, value: float, decimals: int, limits: Sequence[float] = ()) -> str:
        number = _decimal(value)
        if kind == "p_value" and number < (smallest := _smallest_p(map(_decimal, limits))):
            return f"<{SPACE}{self._typeset(smallest)}"
        if kind == "power" and not _LEAST_POWER <= number <= 1 - _LEAST_POWER:
            side, bound = ("<", _LEAST_POWER) if number < _LEAST_POWER else (">", 1 - _LEAST_POWER)
            return f"{side}{SPACE}{self.text(kind, float(bound), decimals)}"
        if kind.endswith("percent") or kind == "power":
            return f"{self._typeset(_rounded(number * 100, decimals - 2))}{SPACE}%"
        if kind == "df" and number == round(number):
            decimals = 0
        if kind in _POSITIVE and number:  # a far limit would show a dozen digits that mean nothing
            needed = decimals_for(kind, [value], limits)
            decimals = min(decimals, max(needed, _MOST_DIGITS - 1 - number.adjusted()))
        return self.fixed(value, decimals)

    def fixed(self, value: float, decimals: int) -> str:
        return self._typeset(_rounded(_decimal(value), decimals))

    def plain(self, value: float) -> str:
        """A number that was chosen, not estimated: all of its digits and no more."""
        return self._typeset(_decimal(value).normalize())

    def plain_percent(self, share: float) -> str:
        return f"{self._typeset((_decimal(share) * 100).normalize())}{SPACE}%"

    def _typeset(self, number: Decimal) -> str:
        digits = f"{number.copy_abs():,f}".replace(",", THIN_SPACE).replace(".", self.decimal_sign)
        return MINUS + digits if number < 0 else digits


def _decimal(value: float) -> Decimal:
    """The decimal digits without rounding noise, so that 0,1235 rounds as a reader would."""
    return Decimal(f"{value:.12g}")


def _rounded(number: Decimal, decimals: int) -> Decimal:
    return _EXACT.quantize(number, Decimal(1).scaleb(-decimals))


def _smallest_p(limits: Iterable[Decimal]) -> Decimal:
    return min([Decimal("0.001"), *(limit for limit in limits if limit > 0)])
