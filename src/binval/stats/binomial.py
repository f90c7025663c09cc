"""Binomial coefficients and probabilities that do not overflow."""

import numpy as np
from scipy import special

from binval.stats.counts import Floats, Ints


def log_choose(n: int | Ints, k: int | Ints) -> Floats:
    return np.asarray(special.gammaln(n + 1) - special.gammaln(k + 1) - special.gammaln(n - k + 1))


def binomial_pmf(x: int | Ints, n: int, p: float) -> Floats:
    logarithm = log_choose(n, x) + special.xlogy(x, p) + special.xlog1py(n - x, -p)
    return np.asarray(np.exp(logarithm))


@np.errstate(divide="ignore")
def beta_binomial_pmf(n: int, pod: float, overdispersion: float) -> Floats:
    """P(x) for x = 0, ..., n. Products stay sound at λ = 0, where beta functions do not.

    >>> beta_binomial_pmf(2, 0.5, 0.5).round(3).tolist()
    [0.375, 0.25, 0.375]
    """
    if overdispersion == 1:
        return np.bincount([0, n], weights=[1 - pod, pod]).astype(float)
    steps = np.arange(n) * overdispersion / (1 - overdispersion)
    positive, negative = (np.append(0, np.log(p + steps).cumsum()) for p in (pod, 1 - pod))
    logarithm = log_choose(n, np.arange(n + 1)) + positive + negative[::-1]
    weights = np.exp(logarithm - logarithm.max())
    return np.asarray(weights / weights.sum())
