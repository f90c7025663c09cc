"""The designs that a plan is asked for: checked, and of a number that can be computed."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from itertools import islice, product
from numbers import Real
from typing import Any, Self

from binval.errors import StudyError
from binval.stats.design.operating import seconds_needed
from binval.study import limits

AXES = ("laboratories", "replicates", "pod", "overdispersion")
MOST_DESIGNS = 10_000
MOST_MINUTES = 20
_REMEDY = "give fewer values, or split the grid"


def _whole(most: int) -> tuple[str, Callable[[float], bool]]:
    return f"a whole number from 2 to {most}", lambda value: 2 <= value <= most and value % 1 == 0


_CHANCE: tuple[str, Callable[[float], bool]] = (
    "a number above 0 and below 1",
    lambda value: 0 < value < 1,
)
_RULES = {
    "laboratories": _whole(limits.LABORATORIES),
    "replicates": _whole(limits.REPLICATES),
    "pod": _CHANCE,
    "overdispersion": ("a number from 0 to 1", lambda value: 0 <= value <= 1),
    "alpha": _CHANCE,
    "power": _CHANCE,
}


@dataclass(frozen=True)
class DesignGrid:
    """Values to be crossed, each once and in the order given."""

    laboratories: tuple[int, ...]
    replicates: tuple[int, ...]
    pod: tuple[float, ...]
    overdispersion: tuple[float, ...]
    alpha: float

    @classmethod
    def of(
        cls,
        laboratories: object,
        replicates: object,
        pod: object,
        overdispersion: object,
        alpha: float,
    ) -> Self:
        labs, sizes, pods, overdispersions, (level,) = checked(
            laboratories=_listed(laboratories),
            replicates=_listed(replicates),
            pod=_listed(pod),
            overdispersion=_listed(overdispersion),
            alpha=[alpha],
        )
        grid = cls(tuple(map(int, labs)), tuple(map(int, sizes)), pods, overdispersions, level)
        grid._refuse_too_large()
        return grid

    @property
    def axes(self) -> dict[str, tuple[float, ...]]:
        return {name: getattr(self, name) for name in AXES}

    def _refuse_too_large(self) -> None:
        counts = [len(values) for values in self.axes.values()]
        if (designs := math.prod(counts)) > MOST_DESIGNS:
            crossed = " × ".join(map(str, counts))
            excess = limits.over(MOST_DESIGNS, "designs", _REMEDY)
            raise StudyError(f"the grid is too large: {crossed} = {designs} is {excess}")
        runs = len(self.pod) * (len(self.overdispersion) + 1)  # one more for the size
        seconds = sum(seconds_needed(*pair) for pair in product(self.laboratories, self.replicates))
        if (minutes := math.ceil(runs * seconds / 60)) > MOST_MINUTES:
            excess = limits.over(MOST_MINUTES, "minutes", _REMEDY)
            raise StudyError(
                f"the grid is too large: its {designs} designs would take about {minutes} minutes, "
                f"which is {excess}"
            )


def checked(**arguments: list[Any]) -> list[tuple[float, ...]]:
    """The distinct values of each argument, or an error that names every faulty argument."""
    problems = [problem for item in arguments.items() if (problem := _problem(*item))]
    if problems:
        raise StudyError(*problems)
    return [tuple(dict.fromkeys(float(v) + 0.0 for v in values)) for values in arguments.values()]


def _listed(values: Any) -> list[Any]:
    if isinstance(values, str | bytes):
        return [values]
    try:
        return list(islice(values, MOST_DESIGNS + 1))
    except TypeError:
        return [values]


def _problem(name: str, values: list[Any]) -> str | None:
    if not values:
        return f"{name} is empty; give at least one value"
    if len(values) > MOST_DESIGNS:
        return f"the grid is too large: {name} is {limits.over(MOST_DESIGNS, 'values', _REMEDY)}"
    wanted, holds = _RULES[name]
    for value in values:
        if not holds(_number(value)):
            shown = repr(value) if isinstance(value, str) else value
            return f"{name} must be {wanted}, not {shown}"
    return None


def _number(value: Any) -> float:
    """NaN, which breaks every rule, for anything but a number."""
    if isinstance(value, bool) or not isinstance(value, Real | Decimal):
        return math.nan
    try:
        return float(value)
    except (OverflowError, ValueError):
        return math.nan
