"""What the test for a laboratory effect could have found in a result set's design."""

from collections.abc import Sequence

from binval.analysis.result import Power, PowerAt, Result
from binval.stats.design.power import design_power

REPORTED = (0.05, 0.1, 0.5)


def power_of(
    result: Result, alpha: float, overdispersions: Sequence[float] = REPORTED
) -> Power | None:
    """None where no test can be made, or the POD is 0 or 1 and so leaves no room for an effect."""
    if result.laboratory_effect is None or result.pod is None or result.pod in (0, 1):
        return None
    design = design_power(
        [laboratory.replicates for laboratory in result.analysed],
        result.pod,
        [0.0, *overdispersions],
        alpha=alpha,
        known_pod=result.known_pod,
    )
    size, *powers = design.powers
    return Power(size, tuple(map(PowerAt, overdispersions, powers)), design.draws)


def power_curve(result: Result, alpha: float) -> Power:
    """The power over the whole range of overdispersion, for a result set that has `power`."""
    curve = power_of(result, alpha, sorted((*REPORTED, 0.2, 0.3, 0.75, 1.0)))
    if curve is None:
        raise ValueError("this result set has no power to draw")
    return curve
