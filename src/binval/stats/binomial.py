"""Binomial coefficients and probabilities that do not overflow."""

import numpy as np
from scipy import special

from binval.stats.counts import Floats, Ints


def log_choose(n: int | Ints, k: int | Ints) -> Floats:
    return np.asarray(special.gammaln(n + 1) - special.gammaln(k + 1) - special.gammaln(n - k + 1))


def binomial_pmf(x: int | Ints, n: int, p: float) -> Floats:
    logarithm = log_choose(n, x) + special.xlogy(x, p) + special.xlog1py(n - x, -p)
    return np.asarray(np.exp(logarithm))
