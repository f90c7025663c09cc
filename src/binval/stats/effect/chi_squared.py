"""Pearson's chi-squared test of equal PODs."""

import numpy as np

from binval.stats.counts import Floats, Positives, Replicates
from binval.stats.effect.significance import Approximation, EffectTest
from binval.stats.tally import Tally


def chi_squared_test(
    positives: Positives, replicates: Replicates, *, alpha: float = 0.05
) -> EffectTest:
    """Refer I = Σn_i(p̂_i − p̂)²/(p̂q̂) to χ²(L − 1), with no continuity correction.

    >>> round(chi_squared_test([8, 4], 8).p_value, 3)
    0.021
    """
    return chi_squared(Tally.of(positives, replicates)).one(alpha)


def chi_squared(tally: Tally) -> Approximation:
    return Approximation.of(tally, dispersion_index(tally), np.asarray(tally.L - 1.0))


@np.errstate(invalid="ignore")
def dispersion_index(tally: Tally) -> Floats:
    return tally.between / tally.binomial_variance
