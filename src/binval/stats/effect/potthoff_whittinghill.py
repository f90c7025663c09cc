"""Potthoff and Whittinghill's (1966) test."""

from fractions import Fraction

import numpy as np

from binval.stats.counts import KnownPod, Positives, Replicates, exact_pod
from binval.stats.effect.significance import Approximation, EffectTest
from binval.stats.tally import Tally


def potthoff_whittinghill_test(
    positives: Positives, replicates: Replicates, *, known_pod: KnownPod = None, alpha: float = 0.05
) -> EffectTest:
    """Potthoff and Whittinghill's test for a laboratory effect.

    It refers c1·J + c2 to χ²(ν), which matches three moments of J = S1/p + S0/(1 − p). S1 and S0
    count the ordered pairs of positive and of negative results within laboratories; p is the known
    POD, or else the value that minimizes J.

    Parameters
    ----------
    positives : sequence of int
        The number of positive results in each laboratory, x_i.
    replicates : int or sequence of int
        The number of valid results, n_i: one number for all laboratories, or one for each.
    known_pod : float or Fraction, optional
        The true POD, strictly between 0 and 1. By default it is estimated from the counts.
    alpha : float, default 0.05
        The significance level, strictly between 0 and 1.

    Returns
    -------
    EffectTest
        The statistic c1·J + c2 and its p-value, or the reason why the test does not apply.

    Raises
    ------
    StudyError
        If a count is impossible, or another argument is out of range.

    References
    ----------
    .. [1] Potthoff R.F., Whittinghill M. Testing for homogeneity: I. The binomial and multinomial
       distributions. Biometrika 53 (1966) 167–182.
    .. [2] Takeshita J., Suzuki T. A model and method for analyzing the precision of binary
       measurement methods based on beta-binomial distributions, and related statistical tests.
       arXiv:2008.13619.

    Examples
    --------
    Here S1 = S0 = 12 and p = 1/2, so J = 48. With c1 = 1/2, c2 = −6 and ν = 6:

    >>> from binval import stats
    >>> test = stats.potthoff_whittinghill_test([4, 0], 4)
    >>> round(test.statistic, 3), round(test.df, 3), round(test.p_value, 4)
    (18.0, 6.0, 0.0062)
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
