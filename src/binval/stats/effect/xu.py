"""Xu's (2011) test, on unbiased estimates of each laboratory's squared deviation."""

import numpy as np

from binval.stats.counts import Positives, Replicates
from binval.stats.effect.significance import Approximation, EffectTest
from binval.stats.tally import Tally


def xu_test(positives: Positives, replicates: Replicates, *, alpha: float = 0.05) -> EffectTest:
    """Refer Z = Σn_i(n_i − 1)U_i / (p̂q̂·√(2M)) to the standard normal distribution.

    With v_i = p̂_i(1 − p̂_i)/(n_i − 1) and w_i = n_i/N,
    U_i = (p̂_i − p̂)² − (1 − 2w_i)v_i − Σw_j²v_j. The weighting for unequal replicates is binval's.

    >>> round(xu_test([5, 5, 5, 5, 3, 5, 3, 5, 5, 5], 5).statistic, 3)
    2.011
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
