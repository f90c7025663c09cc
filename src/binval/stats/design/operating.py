"""The operating characteristics of a design: how its tests and estimators would behave."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from binval.stats.counts import Floats
from binval.stats.design.exact_region import MOST_RESULTS, exact_rejects
from binval.stats.design.outcomes import Outcomes, exact_outcomes, law_size, sampled_outcomes
from binval.stats.effect.chi_squared import chi_squared
from binval.stats.effect.nass import nass
from binval.stats.effect.potthoff_whittinghill import potthoff_whittinghill
from binval.stats.effect.rule import rule_rejects
from binval.stats.effect.xu import xu
from binval.stats.precision.variances import estimate_variances, model_variances
from binval.stats.simulation import DRAWS

_LARGEST_LAW = 1_500_000  # cells; 20 × 24 fits


@dataclass(frozen=True)
class Rejections:
    """The chance that each test rejects. A test that does not apply to a study does not reject.

    Attributes
    ----------
    chi_squared, potthoff_whittinghill, nass, xu : float
        For the four approximate tests.
    exact : float or None
        For the exact test. None when the design is simulated.
    recommended : float
        For the recommended test, chosen anew for each study.
    """

    chi_squared: float
    potthoff_whittinghill: float
    nass: float
    xu: float
    exact: float | None
    recommended: float


@dataclass(frozen=True)
class Spread:
    """An estimator over repeated studies.

    Attributes
    ----------
    true : float
        The value that it estimates.
    mean, sd : float
        Its mean and standard deviation.
    low, high : float
        Its 2.5 and 97.5 percentiles.
    """

    true: float
    mean: float
    sd: float
    low: float
    high: float


@dataclass(frozen=True)
class Estimators:
    """How the unbiased estimators scatter over repeated studies.

    Attributes
    ----------
    pod : Spread
        The pooled POD.
    repeatability, between_laboratory, reproducibility : Spread
        The three variances.
    """

    pod: Spread
    repeatability: Spread
    between_laboratory: Spread
    reproducibility: Spread


@dataclass(frozen=True)
class AboveQuarter:
    """The chance that an unbiased estimate exceeds 1/4.

    Attributes
    ----------
    repeatability, between_laboratory, reproducibility : float
        For each variance.
    """

    repeatability: float
    between_laboratory: float
    reproducibility: float


@dataclass(frozen=True)
class Unrealistic:
    """The chance of an unbiased estimate outside the range 0 to 1/4 that a variance can take.

    Attributes
    ----------
    negative_between_laboratory : float
        The chance that σ̂L² is below 0.
    above_quarter : AboveQuarter
        The chance that each estimate is above 1/4.
    """

    negative_between_laboratory: float
    above_quarter: AboveQuarter


@dataclass(frozen=True)
class Design:
    """A design, the method that it is to study, and what to expect. Fields are the JSON's keys.

    Attributes
    ----------
    laboratories, replicates : int
        The number of laboratories, and of results in each.
    pod, overdispersion : float
        The method's true p and λ.
    alpha : float
        The significance level.
    draws : int or None
        The number of simulated studies; None when the figures are exact.
    size, power : Rejections
        The chance of finding a laboratory effect at λ = 0, and at `overdispersion`.
    estimators : Estimators
        The scatter of the estimates.
    unrealistic : Unrealistic
        The chance of an estimate that no variance can equal.
    single_discordant_result : float
        The chance that one result differs from all others, so that no effect is found.
    """

    laboratories: int
    replicates: int
    pod: float
    overdispersion: float
    alpha: float
    draws: int | None
    size: Rejections
    power: Rejections
    estimators: Estimators
    unrealistic: Unrealistic
    single_discordant_result: float


def operating_characteristics(
    laboratories: int, n: int, pod: float, overdispersion: float, alpha: float
) -> Design:
    """For at least two laboratories and two replicates, analysed with the POD unknown."""
    outcomes = design_outcomes(laboratories, n, pod, overdispersion)
    tally = outcomes.tally
    variances = estimate_variances(tally)
    truths = (pod, *map(float, model_variances(pod, overdispersion)))
    spreads = (
        _spread(outcomes, *pair) for pair in zip(truths, (tally.pod, *variances), strict=True)
    )
    return Design(
        laboratories,
        n,
        pod,
        overdispersion,
        alpha,
        outcomes.draws,
        size=_size(laboratories, n, pod, alpha),
        power=_rejections(outcomes, alpha),
        estimators=Estimators(*spreads),
        unrealistic=Unrealistic(
            outcomes.chance(variances.between_laboratory < 0),
            AboveQuarter(*(outcomes.chance(estimates > 0.25) for estimates in variances)),
        ),
        single_discordant_result=outcomes.chance(tally.single_discordant_result),
    )


def design_outcomes(laboratories: int, n: int, pod: float, overdispersion: float) -> Outcomes:
    source = exact_outcomes if _is_exact(laboratories, n) else sampled_outcomes
    return source(laboratories, n, pod, overdispersion)


def seconds_needed(laboratories: int, n: int) -> float:
    """A rough time for one POD and overdispersion, on one core of a desktop computer."""
    if _is_exact(laboratories, n):
        return 0.002 + 2e-7 * law_size(laboratories, n)
    return DRAWS * (5e-7 + 3e-10 * n + 2e-8 * min(laboratories, 6 * n))


def _is_exact(laboratories: int, n: int) -> bool:
    return laboratories * n <= MOST_RESULTS and law_size(laboratories, n) <= _LARGEST_LAW


@lru_cache(maxsize=8)  # a plan's overdispersions share it
def _size(laboratories: int, n: int, pod: float, alpha: float) -> Rejections:
    return _rejections(design_outcomes(laboratories, n, pod, 0.0), alpha)


def _rejections(outcomes: Outcomes, alpha: float) -> Rejections:
    tally, chance = outcomes.tally, outcomes.chance
    by_nass, by_xu = nass(tally).rejects(alpha), xu(tally).rejects(alpha)
    return Rejections(
        chi_squared=chance(chi_squared(tally).rejects(alpha)),
        potthoff_whittinghill=chance(potthoff_whittinghill(tally).rejects(alpha)),
        nass=chance(by_nass),
        xu=chance(by_xu),
        exact=None if outcomes.draws else chance(exact_rejects(tally, alpha)),
        recommended=chance(rule_rejects(tally, by_nass, by_xu)),
    )


def _spread(outcomes: Outcomes, true: float, estimates: Floats) -> Spread:
    mean = float(outcomes.weights @ estimates)
    sd = float(np.sqrt(outcomes.weights @ (estimates - mean) ** 2))
    order = np.argsort(estimates)
    # A percentile is the smallest value whose cumulative probability reaches the level.
    reached = np.searchsorted(outcomes.weights[order].cumsum(), [0.025 - 1e-10, 0.975 - 1e-10])
    low, high = estimates[order[reached]].tolist()
    return Spread(true, round(mean, 13) + 0.0, sd, low, high)  # noise must not give 0 a sign
