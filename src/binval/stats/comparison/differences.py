"""A method against the reference: the difference of two PODs, and agreement on shared samples."""

import math
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

from scipy import special

from binval.stats.counts import Interval, settled


@dataclass(frozen=True)
class Agreement:
    """The 2 × 2 table of a paired study.

    Attributes
    ----------
    pa, na : int
        Positive and negative agreements.
    pd : int
        Positive deviations: the method is positive and the reference negative.
    nd : int
        Negative deviations: the method is negative and the reference positive.
    samples : int
        PA + NA + PD + ND.
    deviation_difference, deviation_sum : int
        ND − PD, and ND + PD.
    sensitivity : float or None
        (PA + PD)/(PA + PD + ND). None when no result is positive.
    reference_sensitivity : float or None
        (PA + ND)/(PA + PD + ND). None likewise.
    relative_trueness : float
        (PA + NA)/samples.
    p_value : float
        Of McNemar's exact test, two-sided.
    """

    pa: int
    na: int
    pd: int
    nd: int
    samples: int
    deviation_difference: int
    deviation_sum: int
    sensitivity: float | None
    reference_sensitivity: float | None
    relative_trueness: float
    p_value: float


def difference_limits(
    pod: float, interval: Interval, reference_pod: float, reference_interval: Interval
) -> Interval:
    """Limits of `pod` − `reference_pod` from the limits of each, as AOAC's are for dLPOD.

    The distances from the two PODs to their limits add in quadrature.

    >>> [round(limit, 3) for limit in difference_limits(0.8, (0.5, 0.9), 0.5, (0.5, 0.9))]
    [-0.2, 0.4]
    """
    (low, high), (reference_low, reference_high) = interval, reference_interval
    difference = pod - reference_pod
    return (
        max(difference - math.hypot(pod - low, reference_high - reference_pod), -1.0),
        min(difference + math.hypot(high - pod, reference_pod - reference_low), 1.0),
    )


def paired_agreement(pairs: Iterable[tuple[bool | None, bool | None]]) -> Agreement | None:
    """Tabulate (method, reference) results on the samples that have both; None if none has.

    >>> paired_agreement([(True, True), (False, True), (None, True)]).sensitivity
    0.5
    """
    table = Counter(pairs)
    pa, na, pd, nd = table[True, True], table[False, False], table[True, False], table[False, True]
    detected = pa + pd + nd
    if detected + na == 0:
        return None
    return Agreement(
        pa=pa,
        na=na,
        pd=pd,
        nd=nd,
        samples=detected + na,
        deviation_difference=nd - pd,
        deviation_sum=nd + pd,
        sensitivity=(pa + pd) / detected if detected else None,
        reference_sensitivity=(pa + nd) / detected if detected else None,
        relative_trueness=(pa + na) / (detected + na),
        p_value=_mcnemar(pd, nd),
    )


def _mcnemar(pd: int, nd: int) -> float:
    """Twice the smaller tail of PD under the binomial law with PD + ND trials and p = 1/2."""
    return settled(2 * float(special.bdtr(min(pd, nd), pd + nd, 0.5)))
