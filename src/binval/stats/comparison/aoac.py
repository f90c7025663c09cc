"""The POD statistics of AOAC's Official Methods of Analysis, Appendix J (2012)."""

import math
from dataclasses import dataclass

from binval.stats.comparison.aoac_limits import AoacIntervals, aoac_intervals
from binval.stats.counts import Positives, Replicates
from binval.stats.effect.chi_squared import chi_squared
from binval.stats.precision.variances import iso5725_variances
from binval.stats.tally import Tally

HOMOGENEITY_ALPHA = 0.10


@dataclass(frozen=True)
class Aoac:
    """What the data cannot give is None. Limits need equal replicates."""

    lpod: float
    s_r: float | None
    s_L: float | None
    s_R: float | None
    p_value: float | None
    intervals: AoacIntervals


def aoac_statistics(positives: Positives, replicates: Replicates) -> Aoac:
    """LPOD, the three standard deviations, their 95 % limits and the homogeneity p.

    LPOD is the pooled POD. s_r, s_L and s_R are the roots of the ISO 5725 variances with the POD
    unknown, and p is that of the chi-squared test.

    >>> aoac = aoac_statistics([7, 9, 6, 10, 5, 7, 5, 7, 11, 9], 12)
    >>> [round(value, 4) for value in (aoac.lpod, aoac.s_r, aoac.s_L, aoac.s_R)]
    [0.6333, 0.4735, 0.1046, 0.485]
    """
    tally = Tally.of(positives, replicates)
    variances = iso5725_variances(positives, replicates)
    return Aoac(
        lpod=float(tally.pod),
        s_r=_root(variances.repeatability),
        s_L=_root(variances.between_laboratory),
        s_R=_root(variances.reproducibility),
        p_value=chi_squared(tally).one(HOMOGENEITY_ALPHA).p_value,
        intervals=aoac_intervals(tally, variances),
    )


def _root(variance: float | None) -> float | None:
    return None if variance is None else math.sqrt(variance)
