"""The POD statistics of AOAC's Official Methods of Analysis, Appendix J (2012)."""

import math
from dataclasses import dataclass
from typing import Literal

from binval.stats.aoac_limits import AoacIntervals, aoac_intervals
from binval.stats.chi_squared import chi_squared
from binval.stats.counts import Positives, Replicates
from binval.stats.tally import Tally
from binval.stats.variances import iso5725_variances

HOMOGENEITY_ALPHA = 0.10

AoacCaveat = Literal[
    "unequal_replicates",  # no limits: they need equal replicates
    "single_laboratory",  # no s_L, s_R or p
    "no_replicates",  # no s_r, s_L or p, and no limits but Wilson's for LPOD
    "all_results_equal",  # no p, and no limits for s_r, s_L or s_R
    "estimate_above_limit",  # s_R exceeds its upper limit, which stops at √(n/(4(n − 1)))
    "not_homogeneous",  # p < 0.10, the level at which AOAC judges it
]


@dataclass(frozen=True)
class Aoac:
    """What the design cannot give is None, and `caveats` says why."""

    lpod: float
    s_r: float | None
    s_L: float | None
    s_R: float | None
    p_value: float | None
    intervals: AoacIntervals
    caveats: tuple[AoacCaveat, ...]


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
    s_R = _root(variances.reproducibility)
    homogeneity = chi_squared(tally).one(HOMOGENEITY_ALPHA)
    intervals = aoac_intervals(tally, variances)
    caveats: dict[AoacCaveat, object] = {
        "unequal_replicates": tally.n.size > 1,
        "single_laboratory": tally.L == 1,
        "no_replicates": tally.N == tally.L,
        "all_results_equal": tally.all_results_equal,
        "estimate_above_limit": s_R and intervals.s_R and s_R > intervals.s_R[1],
        "not_homogeneous": homogeneity.rejected,
    }
    return Aoac(
        lpod=float(tally.pod),
        s_r=_root(variances.repeatability),
        s_L=_root(variances.between_laboratory),
        s_R=s_R,
        p_value=homogeneity.p_value,
        intervals=intervals,
        caveats=tuple(caveat for caveat, holds in caveats.items() if holds),
    )


def _root(variance: float | None) -> float | None:
    return None if variance is None else math.sqrt(variance)
