"""Where the exact test rejects, for every possible study of a design with equal replicates."""

import math
from functools import lru_cache

import numpy as np

from binval.stats.binomial import binomial_pmf
from binval.stats.convolution import convolve
from binval.stats.counts import Bools, Ints
from binval.stats.tally import Tally

MOST_RESULTS = 1000  # the weights below fall to 2 to the power of −N


def exact_rejects(tally: Tally, alpha: float) -> Bools:
    """The caller keeps the work in bounds: it grows with N × the size of the joint distribution."""
    critical = _critical_values(tally.L, tally.n.item(), alpha)
    return np.asarray(tally.discordant_pairs < critical[tally.minority])


@lru_cache(maxsize=8)  # a plan's PODs and overdispersions share them
def _critical_values(laboratories: int, n: int, alpha: float) -> Ints:
    """For each X up to N/2, the least W = Σx_i(n − x_i) at which the test does not reject."""
    joint = convolve(
        [n] * laboratories,
        lambda x, n: binomial_pmf(x, n, 0.5),  # any p gives the same distribution given X
        scale=n,
        largest_total=laboratories * n // 2,
        largest_key=laboratories * n * n,
        budget=math.inf,
    )
    assert joint is not None
    at_most = joint.weights.cumsum(axis=0)
    # The margin keeps a p-value of exactly α from rejecting by rounding.
    return np.asarray(joint.keys[(at_most < alpha * (1 - 1e-12) * at_most[-1]).sum(axis=0)])
