"""Pearson's chi-squared test of equal PODs."""

import numpy as np

from binval.stats.counts import Floats, Positives, Replicates
from binval.stats.effect.significance import Approximation, EffectTest
from binval.stats.tally import Tally


def chi_squared_test(
    positives: Positives, replicates: Replicates, *, alpha: float = 0.05
) -> EffectTest:
    """Pearson's chi-squared test for a laboratory effect.

    It refers I = Σn_i(p̂_i − p̂)²/(p̂q̂) to χ²(L − 1), with no continuity correction.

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
        The statistic I and its p-value, or the reason why the test does not apply.

    Raises
    ------
    StudyError
        If a count is impossible, or another argument is out of range.

    References
    ----------
    .. [1] Takeshita J., Suzuki T. A model and method for analyzing the precision of binary
       measurement methods based on beta-binomial distributions, and related statistical tests.
       arXiv:2008.13619.

    Examples
    --------
    Here p̂ = 3/4, so I = 2·8·(1/4)²/(3/16) = 16/3:

    >>> from binval import stats
    >>> test = stats.chi_squared_test([8, 4], 8)
    >>> round(test.statistic, 3), test.df, round(test.p_value, 3), test.rejected
    (5.333, 1.0, 0.021, True)
    """
    return chi_squared(Tally.of(positives, replicates)).one(alpha)


def chi_squared(tally: Tally) -> Approximation:
    return Approximation.of(tally, dispersion_index(tally), np.asarray(tally.L - 1.0))


@np.errstate(invalid="ignore")
def dispersion_index(tally: Tally) -> Floats:
    return tally.between / tally.binomial_variance
