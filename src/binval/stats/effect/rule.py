"""Takeshita and Suzuki's rule for choosing the test that decides on a laboratory effect."""

from fractions import Fraction
from typing import Literal

import numpy as np

from binval.stats.counts import Bools, KnownPod, Positives, Replicates, check_probability, exact_pod
from binval.stats.effect.nass import nass
from binval.stats.effect.significance import design_obstacles, first_reason
from binval.stats.effect.xu import xu
from binval.stats.tally import Tally

SPARSE_BELOW = 25


def recommended_test(
    positives: Positives, replicates: Replicates, *, known_pod: KnownPod = None
) -> Literal["nass", "xu"] | None:
    """Nass's test when Nq < 25 or Xu's cannot be applied, else Xu's; None if no test decides.

    Nq is the number of results of the rarer kind, or its expectation under a known POD.

    Parameters
    ----------
    positives : sequence of int
        The number of positive results in each laboratory, x_i.
    replicates : int or sequence of int
        The number of valid results, n_i: one number for all laboratories, or one for each.
    known_pod : float or Fraction, optional
        The true POD, strictly between 0 and 1. By default it is estimated from the counts.

    Returns
    -------
    {"nass", "xu"} or None
        The test that decides on a laboratory effect.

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
    The rarer kind has 4 results in the first study, and 25 in the second:

    >>> from binval import stats
    >>> stats.recommended_test([5, 5, 5, 5, 3, 5, 3, 5, 5, 5], 5)
    'nass'
    >>> stats.recommended_test([5, 5, 5, 5, 5], 12)
    'xu'
    """
    tally = Tally.of(positives, replicates)
    if tally.single_discordant_result:
        return None
    if picks_xu(tally, exact_pod(known_pod)):
        return "xu" if xu(tally).applicable else None
    return "nass" if nass(tally).applicable else None


def laboratory_effect(
    positives: Positives, replicates: Replicates, *, known_pod: KnownPod = None, alpha: float = 0.05
) -> bool | None:
    """Whether the recommended test rejects; None with one laboratory or no replicates.

    False means that no effect was detected, not that there is none.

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
    bool or None
        Whether a laboratory effect was detected.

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
    The Listeria study of [1]_, and then one laboratory alone:

    >>> from binval import stats
    >>> stats.laboratory_effect([5, 5, 5, 5, 3, 5, 3, 5, 5, 5], 5)
    True
    >>> print(stats.laboratory_effect([3], 5))
    None
    """
    check_probability(alpha, "alpha")
    tally, pod = Tally.of(positives, replicates), exact_pod(known_pod)
    if first_reason(design_obstacles(tally)):
        return None
    return bool(rule_rejects(tally, nass(tally).rejects(alpha), xu(tally).rejects(alpha), pod))


def rule_rejects(
    tally: Tally, nass_rejects: Bools, xu_rejects: Bools, known_pod: Fraction | None = None
) -> Bools:
    chosen = np.where(picks_xu(tally, known_pod), xu_rejects, nass_rejects)
    return np.asarray(chosen & ~tally.single_discordant_result)


def picks_xu(tally: Tally, known_pod: Fraction | None) -> Bools:
    Nq = tally.minority if known_pod is None else tally.N * min(known_pod, 1 - known_pod)
    return np.asarray((Nq >= SPARSE_BELOW) & (tally.n.min() >= 2))
