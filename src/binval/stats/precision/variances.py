"""Unbiased estimates of the repeatability, between-laboratory and reproducibility variances.

Takeshita and Suzuki give them for equal replicates. The one-way analysis of variance below
equals theirs then, and stays unbiased when replicates differ.
"""

from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from binval.stats.counts import Floats, KnownPod, Positives, Replicates, exact_pod, optional
from binval.stats.tally import Tally, ratio


@dataclass(frozen=True)
class Variances:
    """Three variances. One that the design cannot give is None.

    Attributes
    ----------
    repeatability : float or None
        σr², within a laboratory. It needs replicates.
    between_laboratory : float or None
        σL². It needs replicates and two laboratories.
    reproducibility : float or None
        σR² = σr² + σL². It needs two laboratories.
    """

    repeatability: float | None
    between_laboratory: float | None
    reproducibility: float | None


class VarianceArrays(NamedTuple):
    repeatability: Floats
    between_laboratory: Floats
    reproducibility: Floats

    def one(self) -> Variances:
        return Variances(*map(optional, self))


def unbiased_variances(
    positives: Positives, replicates: Replicates, *, known_pod: KnownPod = None
) -> Variances:
    """Unbiased estimates of the repeatability, between-laboratory and reproducibility variances.

    They are raw: σ̂L² can be negative, and any of them can exceed 1/4.

        σ̂r² = Σ x_i(n_i − x_i)/n_i / (N − L),   σ̂L² = (B − σ̂r²)/n̄,   σ̂R² = σ̂r² + σ̂L²

    With the POD unknown, B = Σ n_i(p̂_i − p̂)²/(L − 1) and n̄ = (N − Σn_i²/N)/(L − 1). With a known
    POD p, B = Σ n_i(p̂_i − p)²/L and n̄ = N/L.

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
    Variances
        σ̂r², σ̂L² and σ̂R².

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
    The Listeria study of [1]_, with the POD unknown and then known:

    >>> from binval import stats
    >>> listeria = [5, 5, 5, 5, 3, 5, 3, 5, 5, 5]
    >>> raw = stats.unbiased_variances(listeria, 5)
    >>> raw.repeatability, round(raw.between_laboratory, 3), round(raw.reproducibility, 3)
    (0.06, 0.016, 0.076)
    >>> stats.unbiased_variances(listeria, 5, known_pod=0.9)
    Variances(repeatability=0.06, between_laboratory=0.014, reproducibility=0.074)
    """
    return estimate_variances(Tally.of(positives, replicates), exact_pod(known_pod)).one()


def iso5725_variances(
    positives: Positives, replicates: Replicates, *, known_pod: KnownPod = None
) -> Variances:
    """The unbiased estimates under ISO 5725's rule: a negative σ̂L² is 0, and σ̂R² is summed again.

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
    Variances
        σ̂r², σ̂L² and σ̂R². They are never negative, but any can exceed 1/4.

    Raises
    ------
    StudyError
        If a count is impossible, or another argument is out of range.

    References
    ----------
    .. [1] ISO 5725-2:2019, Accuracy (trueness and precision) of measurement methods and results,
       Part 2.

    Examples
    --------
    Laboratories that agree exactly have B = 0, so the raw σ̂L² is −σ̂r²/n:

    >>> from binval import stats
    >>> stats.unbiased_variances([1, 1, 1], 2).between_laboratory
    -0.25
    >>> stats.iso5725_variances([1, 1, 1], 2)
    Variances(repeatability=0.5, between_laboratory=0.0, reproducibility=0.5)
    """
    raw = unbiased_variances(positives, replicates, known_pod=known_pod)
    if raw.between_laboratory is not None and raw.between_laboratory < 0:
        return Variances(raw.repeatability, 0.0, raw.repeatability)
    return raw


def wilrich_variances(positives: Positives, replicates: Replicates) -> Variances:
    """Wilrich's (2010) estimates, which are the unbiased ones with the POD unknown.

    His between-laboratory *parameter* differs from the model's: σL² = (L − 1)/L · σL;W².

    Parameters
    ----------
    positives : sequence of int
        The number of positive results in each laboratory, x_i.
    replicates : int or sequence of int
        The number of valid results, n_i: one number for all laboratories, or one for each.

    Returns
    -------
    Variances
        σ̂r², σ̂L² and σ̂R², raw.

    Raises
    ------
    StudyError
        If a count is impossible.

    References
    ----------
    .. [1] Wilrich P.-T. The determination of precision of qualitative measurement methods by
       interlaboratory experiments. Accred. Qual. Assur. (2010).
    .. [2] Takeshita J., Suzuki T. A model and method for analyzing the precision of binary
       measurement methods based on beta-binomial distributions, and related statistical tests.
       arXiv:2008.13619.

    Examples
    --------
    Here σ̂r² = (0 + 1)/(8 − 2), B = 1/2 and σ̂L² = (1/2 − 1/6)/4:

    >>> from binval import stats
    >>> estimates = stats.wilrich_variances([4, 2], 4)
    >>> round(estimates.repeatability, 4), round(estimates.between_laboratory, 4)
    (0.1667, 0.0833)
    """
    return unbiased_variances(positives, replicates)


def estimate_variances(tally: Tally, known_pod: Fraction | None = None) -> VarianceArrays:
    """Each estimate is one ratio of whole numbers, so signs and comparisons with 1/4 are exact."""
    L, N, scale = tally.L, tally.N, tally.scale
    within, total, undefined = tally.scaled_within, tally.scaled_total, tally.undefined()
    if N == L:
        reproducibility = ratio(total, N * (N - 1)) if N > 1 else undefined
        return VarianceArrays(undefined, undefined, reproducibility)
    repeatability = ratio(within, scale * (N - L))
    if L == 1:
        return VarianceArrays(repeatability, undefined, undefined)

    # σ̂L² = excess / (scale · (N − L) · weight), with B and n̄ multiplied out.
    if known_pod is None:
        weight = N * (N - 1) - tally.M
        excess = total * (N - L) - within * N * (N - 1)
    else:
        a, b = known_pod.as_integer_ratio()
        X, within = tally.X.astype(object), within.astype(object)
        about_known_pod = scale * (X * b * (b - 2 * a) + N * a * a)  # b² · scale · Σ(y − p)²
        weight = N * b * b
        excess = about_known_pod * (N - L) - within * weight
    denominator = scale * (N - L) * weight
    return VarianceArrays(
        repeatability, ratio(excess, denominator), ratio(excess + within * weight, denominator)
    )


def model_variances(pod: float | Floats, overdispersion: float | Floats) -> VarianceArrays:
    """The true variances under the beta-binomial model."""
    total = np.asarray(pod * (1 - pod))
    return VarianceArrays(total * (1 - overdispersion), total * overdispersion, total)
