"""Potthoff and Whittinghill's (1966) test."""

from fractions import Fraction

import numpy as np

from binval.stats.counts import KnownPod, Positives, Replicates, exact_pod
from binval.stats.effect.significance import Approximation, EffectTest
from binval.stats.tally import Tally


def potthoff_whittinghill_test(
    positives: Positives, replicates: Replicates, *, known_pod: KnownPod = None, alpha: float = 0.05
) -> EffectTest:
    """Refer c1·J + c2 to χ²(ν), which matches three moments of J = S1/p + S0/(1 − p).

    S1 and S0 count the ordered pairs of positive and of negative results within laboratories;
    p is the known POD, or else the value that minimizes J.

    >>> round(potthoff_whittinghill_test([5, 5, 5, 5, 3, 5, 3, 5, 5, 5], 5).p_value, 4)
    0.0904
    """
    return potthoff_whittinghill(Tally.of(positives, replicates), exact_pod(known_pod)).one(alpha)


@np.errstate(divide="ignore", invalid="ignore")
def potthoff_whittinghill(tally: Tally, known_pod: Fraction | None = None) -> Approximation:
    n, M, S1, S0 = tally.n, tally.M, tally.positive_pairs, tally.negative_pairs
    if known_pod is None:
        p, q = (np.sqrt(S) / (np.sqrt(S1) + np.sqrt(S0)) for S in (S1, S0))
    else:
        p, q = np.float64(known_pod), np.float64(1 - known_pod)
    # The paper misprints this constant: see docs/method.md.
    denominator = M / (p * q) + 2 * float(tally.laboratories @ (n * (n - 1.0) * (n - 4)))
    c1 = 2 * M / denominator
    df = c1 * c1 * M
    return Approximation.of(
        tally,
        c1 * (S1 / p + S0 / q - M) + df,
        df,
        no_agreeing_pairs=known_pod is None and (S1 == 0) | (S0 == 0),
        zero_variance=denominator == 0,
    )
