"""Nass's (1959) test: chi-squared, rescaled to the statistic's exact conditional moments."""

from fractions import Fraction

import numpy as np

from binval.stats.counts import Floats, Positives, Replicates
from binval.stats.effect.chi_squared import dispersion_index
from binval.stats.effect.significance import Approximation, EffectTest
from binval.stats.tally import Tally, ratio


def nass_test(positives: Positives, replicates: Replicates, *, alpha: float = 0.05) -> EffectTest:
    """Nass's test for a laboratory effect, which suits sparse data.

    It refers cI to χ²(ν). I is the statistic of `chi_squared_test`, and c = 2E/V and ν = cE for the
    mean E and variance V of I given the total of positives X.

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
    EffectTest
        The statistic cI and its p-value, or the reason why the test does not apply.

    Raises
    ------
    StudyError
        If a count is impossible, or another argument is out of range.

    References
    ----------
    .. [1] Nass C.A.G. The χ² test for small expectations in contingency tables, with special
       reference to accidents and absenteeism. Biometrika 46 (1959) 365–385.
    .. [2] Takeshita J., Suzuki T. A model and method for analyzing the precision of binary
       measurement methods based on beta-binomial distributions, and related statistical tests.
       arXiv:2008.13619.

    Examples
    --------
    The Listeria study of [2]_:

    >>> from binval import stats
    >>> test = stats.nass_test([5, 5, 5, 5, 3, 5, 3, 5, 5, 5], 5)
    >>> round(test.statistic, 1), test.rejected
    (26.2, True)
    """
    return nass(Tally.of(positives, replicates)).one(alpha)


@np.errstate(divide="ignore", invalid="ignore")
def nass(tally: Tally) -> Approximation:
    mean = (tally.L - 1) * tally.N / max(tally.N - 1, 1)
    variance = _conditional_variance(tally)
    c = 2 * mean / variance
    return Approximation.of(
        tally,
        c * dispersion_index(tally),
        c * mean,
        single_discordant_result=tally.single_discordant_result,
        zero_variance=variance == 0,
    )


def _conditional_variance(tally: Tally) -> Floats:
    """V for each study, in fractions, so that a variance of 0 is found exactly."""
    L, N = tally.L, tally.N
    if N < 4:  # at most one result can differ from the rest
        return tally.undefined()
    inverse_sizes = sum(map(Fraction, tally.laboratories.tolist(), tally.n.tolist()))
    s = Fraction(N * inverse_sizes - L * L, N - 2)
    rho, mu = Fraction((L - 1) * (N - L), N - 1), Fraction(N - 2, N - 1)
    first, second = Fraction(2 * N, N - 3) * (rho - s), Fraction(N * N, N - 1) * s

    # V = first·(μ − τ) + second·τ, and τ = (N²/t − 4)/(N − 2) with t = X(N − X). So V = a + b/t.
    slope = (second - first) / (N - 2)
    a, b = first * mu - 4 * slope, N * N * slope
    products, position = np.unique(tally.X * (N - tally.X), return_inverse=True)
    t = np.maximum(products, 1).astype(object)  # 0 when all results are equal, and V is not used
    variances = ratio(
        t * (a.numerator * b.denominator) + b.numerator * a.denominator,
        t * (a.denominator * b.denominator),
    )
    return np.asarray(variances[position]).reshape(tally.X.shape)
