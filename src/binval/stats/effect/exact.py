"""The exact conditional test of equal PODs. It is binval's addition to the paper's four."""

from dataclasses import dataclass

import numpy as np

from binval.stats.binomial import binomial_pmf
from binval.stats.convolution import JointDistribution, convolve
from binval.stats.counts import (
    Ints,
    Positives,
    Replicates,
    check_probability,
    checked_counts,
    settled,
)
from binval.stats.effect.significance import EffectTest, design_obstacles, first_reason
from binval.stats.simulation import DRAWS, SEED
from binval.stats.tally import Tally

_BUDGET = 1.5e8  # additions for each half of the laboratories; 30 × 24 takes under 1e8
_COUNTS_AT_ONCE = 2_000_000


@dataclass(frozen=True)
class ExactTest(EffectTest):
    """An `EffectTest` whose `df` and `critical_value` are always None.

    Attributes
    ----------
    draws : int or None
        The number of draws when the p-value was simulated; None when it is exact.
    """

    draws: int | None = None


def exact_test(positives: Positives, replicates: Replicates, *, alpha: float = 0.05) -> ExactTest:
    """The exact conditional test for a laboratory effect.

    The p-value is P(Σx_i²/n_i ≥ observed) given X, under the multivariate hypergeometric
    distribution. It is exact for equal replicates up to at least 30 × 24, and for any study of up
    to 60 results. Past a fixed work budget it is (hits + 1)/(draws + 1) from seeded draws, and
    `draws` is set.

    Parameters
    ----------
    positives : sequence of int
        The number of positive results in each laboratory, x_i.
    replicates : int or sequence of int
        The number of valid results, n_i: one number for all laboratories, or one for each.
    alpha : float, default 0.05
        The significance level, strictly between 0 and 1.

    Returns
    -------
    ExactTest
        The statistic Σx_i²/n_i and its p-value, or the reason why the test does not apply.

    Raises
    ------
    StudyError
        If a count is impossible, or another argument is out of range.

    Examples
    --------
    Of the 300 ways to place two negatives among 25 results, 50 put both in one laboratory:

    >>> from binval import stats
    >>> test = stats.exact_test([5, 5, 5, 5, 3], 5)
    >>> round(test.p_value, 4), test.rejected, test.draws
    (0.1667, False, None)
    """
    check_probability(alpha, "alpha")
    x, n = checked_counts(positives, replicates)
    tally = Tally.of_studies(x, n)
    if reason := first_reason(design_obstacles(tally)):
        return ExactTest(applicable=False, reason=reason)
    # Σx²/n = X − Σx(n − x)/n. The last sum, and so the test, ignores both the laboratories' order
    # and which kind of result is called positive.
    sizes = np.sort(n)
    exact = 1.0 if tally.minority == 0 else _convolved(tally, sizes)
    p_value = settled(_simulated(tally, sizes) if exact is None else exact)
    return ExactTest(
        applicable=True,
        statistic=float(tally.X - tally.within),
        p_value=p_value,
        rejected=p_value < alpha,
        draws=DRAWS if exact is None else None,
    )


def _convolved(tally: Tally, sizes: Ints) -> float | None:
    """Build the distribution of each half of the laboratories, and join the two at the observed X.

    The halves' cost decides which studies are simulated, and stored dossiers rely on that.
    """
    X, observed = int(tally.minority), int(tally.scaled_within)
    # Any p gives the same conditional distribution; this one keeps the weights in range.
    p = X / tally.N

    def distribution_of(half: Ints) -> JointDistribution | None:
        return convolve(
            half.tolist(),
            lambda x, n: binomial_pmf(x, n, p),
            scale=tally.scale,
            largest_total=X,
            largest_key=observed,
            budget=_BUDGET,
        )

    middle = len(sizes) // 2
    large = distribution_of(sizes[middle:])
    small = large and distribution_of(sizes[:middle])
    if large is None or small is None:
        return None
    totals = np.arange(max(0, X - large.weights.shape[1] + 1), small.weights.shape[1])
    at_most = large.weights[:, X - totals].cumsum(axis=0)
    rows = np.searchsorted(large.keys, observed - small.keys, side="right") - 1
    return float((small.weights[:, totals] * at_most[rows]).sum() / binomial_pmf(X, tally.N, p))


def _simulated(tally: Tally, sizes: Ints) -> float:
    generator = np.random.default_rng(SEED)
    threshold = tally.within * (1 + 1e-13)  # ties count as hits
    hits, at_once = 0, max(1, _COUNTS_AT_ONCE // tally.L)
    for done in range(0, DRAWS, at_once):
        x = generator.multivariate_hypergeometric(
            sizes, int(tally.minority), size=min(at_once, DRAWS - done)
        )
        hits += int(((x * (sizes - x) / sizes).sum(axis=1) <= threshold).sum())
    return (hits + 1) / (DRAWS + 1)
