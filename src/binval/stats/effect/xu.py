"""Xu's (2011) test, on unbiased estimates of each laboratory's squared deviation."""

import numpy as np

from binval.stats.counts import Positives, Replicates
from binval.stats.effect.significance import Approximation, EffectTest
from binval.stats.tally import Tally


def xu_test(positives: Positives, replicates: Replicates, *, alpha: float = 0.05) -> EffectTest:
    """Xu's test for a laboratory effect, which needs two results or more from every laboratory.

    It refers Z = Σn_i(n_i − 1)U_i / (p̂q̂·√(2M)) to the standard normal distribution. With
    M = Σn_i(n_i − 1), v_i = p̂_i(1 − p̂_i)/(n_i − 1) and w_i = n_i/N,

        U_i = (p̂_i − p̂)² − (1 − 2w_i)v_i − Σw_j²v_j

    The weighting for unequal replicates is binval's.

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
        The statistic Z and its p-value, or the reason why the test does not apply. `df` is None.

    Raises
    ------
    StudyError
        If a count is impossible, or another argument is out of range.

    References
    ----------
    .. [1] Xu. Statistical issues in meta-analysis. Dissertation, 2011, section 5.2.
    .. [2] Takeshita J., Suzuki T. A model and method for analyzing the precision of binary
       measurement methods based on beta-binomial distributions, and related statistical tests.
       arXiv:2008.13619.

    Examples
    --------
    Here U_i = p̂q̂ = 1/4 and M = 24, so Z = 24/√48:

    >>> from binval import stats
    >>> test = stats.xu_test([4, 0], 4)
    >>> round(test.statistic, 3), test.rejected
    (3.464, True)
    """
    return xu(Tally.of(positives, replicates)).one(alpha)


@np.errstate(divide="ignore", invalid="ignore")
def xu(tally: Tally) -> Approximation:
    """Σn_i(n_i − 1)U_i is multiplied out, into sums over the pairs of results in a laboratory."""
    N, M, W, pq = tally.N, tally.M, tally.discordant_pairs, tally.binomial_variance
    p, q = tally.pod, (N - tally.X) / N
    products = tally.positive_pairs * q * q + tally.negative_pairs * p * p - 2 * W * pq
    bias = 2 * W / N - M / N**2 * tally.weighted_variances  # from estimating the POD
    Z = (products + bias) / (pq * np.sqrt(2.0 * M))
    return Approximation.of(tally, Z, None, unreplicated_laboratory=bool(tally.n.min() < 2))
