"""Xu's (2011) test, on unbiased estimates of each laboratory's squared deviation."""

import numpy as np

from binval.stats.counts import Positives, Replicates
from binval.stats.significance import Approximation, EffectTest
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
    n, X, W = tally.n, tally.positives, tally.discordant_pairs
    # Sums over each group's laboratories, of (p̂_i − p̂)² and of v_i.
    group_pod = X / (n * tally.laboratories)
    about_group = (X * (n * tally.laboratories - X) / tally.laboratories - W) / n**2
    squares = about_group + tally.laboratories * (group_pod - tally.pod[..., None]) ** 2
    v, w = W / (n * n * (n - 1.0)), n / tally.N
    U = squares - (1 - 2 * w) * v - tally.laboratories * (v * w * w).sum(axis=-1, keepdims=True)
    Z = (U * n * (n - 1)).sum(axis=-1) / (tally.binomial_variance * np.sqrt(2.0 * tally.M))
    return Approximation.of(tally, Z, None, unreplicated_laboratory=bool(n.min() < 2))
