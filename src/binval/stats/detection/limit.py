"""The limit of detection, from a detection curve with a random laboratory effect.

    POD_i(c) = 1 − exp(−a_i·c^b),    ln a_i ~ Normal(μ, σ²)

The model is that of Uhlig et al. (2015) and, with b = 1, of Jarvis, Wilrich and Wilrich (2019).
"""

import math
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from binval.errors import StudyError
from binval.stats.counts import Floats, Interval, check_probability
from binval.stats.detection.curve_likelihood import PIVOT, SIGMA, SLOPE
from binval.stats.detection.profile import FLAT, Profile
from binval.stats.detection.series import DilutionSeries

# Beyond these a limit counts as unbounded, and an estimate as out of range.
FARTHEST_LOD = 1e6  # times the highest concentration tested, or the lowest divided by it
LARGEST_SIGMA = 100.0
STEEPEST_SLOPE = 100.0  # times the fitted slope

_RANGE = 1.96  # σ either side of the median holds 95 % of laboratories

Limits: TypeAlias = tuple[float | None, float | None]  # None where unbounded

NotEstimable = Literal[
    "single_concentration",  # fewer than two concentrations above 0 have results
    "single_laboratory",  # fewer than two laboratories have results
    "no_fractional_level",  # no concentration has both positives and negatives
    "single_fractional_level",  # only one has, and the free slope needs two
    "uniform_laboratories",  # each laboratory's results are all alike, so σ has no finite estimate
    "separation",  # in each laboratory every positive lies above every negative: no finite slope
    "slope_not_positive",  # the fitted POD does not rise with the concentration
    "out_of_range",  # an LOD lies a millionfold outside the concentrations, or σ or σ/b is over 100
]


@dataclass(frozen=True)
class DetectionIntervals:
    """Profile-likelihood intervals, each (low, high). A limit is None where it is unbounded.

    Attributes
    ----------
    lod50, lod95 : tuple
        The intervals of the two LODs.
    sigma : tuple
        The interval of σ, whose lower limit stops at 0.
    slope : tuple or None
        The interval of b, whose lower limit stops at 0. None when the slope is fixed.
    """

    lod50: Limits
    lod95: Limits
    sigma: Limits
    slope: Limits | None


@dataclass(frozen=True)
class LaboratoryRange:
    """Where the LODs of 95 % of laboratories lie, if σ is as estimated: LOD × exp(±1.96σ/b).

    Attributes
    ----------
    lod50, lod95 : (float, float)
        The range of each LOD. It is no confidence interval.
    """

    lod50: Interval
    lod95: Interval


class DetectionCurve(NamedTuple):
    """PODs in the median laboratory, and at the ends of the range of laboratories."""

    median: Floats
    low: Floats
    high: Floats


@dataclass(frozen=True)
class DetectionFit:
    """A fitted curve POD_i(c) = 1 − exp(−a_i·c^b), with ln a_i ~ Normal(μ, σ²).

    Attributes
    ----------
    scale : float or None
        e^μ. None only where a steep slope and the unit put it beyond 1e±300.
    slope, sigma : float
        b and σ.
    lod50, lod95 : float
        Where the median laboratory's POD is 0.5 and 0.95, in the unit of the concentrations.
    intervals : DetectionIntervals
        The confidence intervals.
    laboratory_range : LaboratoryRange
        Where the LODs of 95 % of laboratories lie.
    """

    scale: float | None
    slope: float
    sigma: float
    lod50: float
    lod95: float
    intervals: DetectionIntervals
    laboratory_range: LaboratoryRange

    @np.errstate(divide="ignore", over="ignore")
    def curve(self, concentrations: ArrayLike) -> DetectionCurve:
        rate = math.log(2) * (np.asarray(concentrations, dtype=float) / self.lod50) ** self.slope
        effects = (0, -_RANGE * self.sigma, _RANGE * self.sigma)
        return DetectionCurve(*(-np.expm1(-rate * math.exp(effect)) for effect in effects))


def fit_detection_curve(
    concentrations: ArrayLike,
    positives: ArrayLike,
    replicates: ArrayLike,
    *,
    slope: Literal["fixed", "free"] = "fixed",
    confidence: float = 0.95,
) -> DetectionFit | NotEstimable:
    """Fit the curve by maximum likelihood, or give the reason why the data allow no fit.

    `positives` has a row for each laboratory and a column for each concentration. `replicates` is
    one number, one for each column, or a like table with 0 where a laboratory has no result.
    Blanks are left out. LOD_P = (−ln(1 − P)/e^μ)^(1/b).

    >>> fit = fit_detection_curve([1, 100], [[4, 8], [4, 8], [4, 8]], 8)
    >>> round(fit.lod50, 3), round(fit.lod95, 3), fit.sigma
    (1.0, 4.322, 0.0)
    >>> fit_detection_curve([1, 100], [[4, 8], [4, 8], [4, 8]], 8, slope="free")
    'single_fractional_level'
    """
    check_probability(confidence, "confidence")
    if slope not in ("fixed", "free"):
        raise StudyError(f"slope must be 'fixed' or 'free', not {slope!r}")
    series = DilutionSeries.of(concentrations, positives, replicates)
    if obstacle := _obstacle(series, slope == "free"):
        return obstacle
    return _summary(Profile.of(series, slope == "free", confidence))


def _obstacle(series: DilutionSeries, free_slope: bool) -> NotEstimable | None:
    t, fractional = series.log_concentration, len(series.fractional_levels)
    if len(np.unique(t)) < 2:
        return "single_concentration"
    if series.L < 2:
        return "single_laboratory"
    if fractional == 0:
        return "no_fractional_level"
    if free_slope and fractional == 1:
        return "single_fractional_level"
    first_positive = np.minimum.reduceat(np.where(series.positives, t, np.inf), series.starts)
    last_negative = np.maximum.reduceat(np.where(series.negatives, t, -np.inf), series.starts)
    if (np.isinf(first_positive) | np.isinf(last_negative)).all():
        return "uniform_laboratories"
    if free_slope and (last_negative < first_positive).all():
        return "separation"
    return None


def _summary(profile: Profile) -> DetectionFit | NotEstimable:
    mu, b, sigma, pivot = map(float, profile.best.parameters)
    if b < FLAT:
        return "slope_not_positive"
    tested, margin = profile.series.log_concentration, math.log(FARTHEST_LOD)
    bounds = (float(tested.min()) - margin, float(tested.max()) + margin)
    at50, at95 = profile.pivoted(0.5), profile.pivoted(0.95)
    log50, log95 = (float(at.best.parameters[PIVOT]) for at in (at50, at95))
    if log50 < bounds[0] or log95 > bounds[1] or max(sigma, sigma / b) > LARGEST_SIGMA:
        return "out_of_range"
    lod50, lod95, spread = math.exp(log50), math.exp(log95), math.exp(_RANGE * sigma / b)
    log_scale, free_slope = mu - b * pivot, SLOPE in profile.free
    limits50 = _lod_limits(at50, bounds)
    return DetectionFit(
        scale=math.exp(log_scale) if abs(log_scale) < math.log(1e300) else None,
        slope=b,
        sigma=sigma,
        lod50=lod50,
        lod95=lod95,
        intervals=DetectionIntervals(
            lod50=limits50,
            lod95=_lod_limits(at95, bounds) if free_slope else _scaled(limits50, lod95 / lod50),
            sigma=_limits(profile, SIGMA, LARGEST_SIGMA),
            slope=_limits(profile, SLOPE, STEEPEST_SLOPE * b) if free_slope else None,
        ),
        laboratory_range=LaboratoryRange(*((v / spread, v * spread) for v in (lod50, lod95))),
    )


def _lod_limits(profile: Profile, bounds: Interval) -> Limits:
    low, high = (profile.limit(PIVOT, bound) for bound in bounds)
    return None if low is None else math.exp(low), None if high is None else math.exp(high)


def _scaled(limits: Limits, factor: float) -> Limits:
    low, high = (None if limit is None else limit * factor for limit in limits)
    return low, high


def _limits(profile: Profile, index: int, largest: float) -> Limits:
    return profile.limit(index, 0.0) or 0.0, profile.limit(index, largest)
