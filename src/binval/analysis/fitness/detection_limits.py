"""The detection curves of each method and matrix whose levels have concentrations."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Literal

from binval.analysis.kept import count_tables, has_positive_blank, kept_entries
from binval.analysis.result import Note
from binval.stats.counts import Interval, Ints
from binval.stats.detection.fits import DetectionFit, NotEstimable
from binval.stats.detection.limit import fit_detection_curve
from binval.stats.detection.one_laboratory import Slope
from binval.stats.wilson import wilson_interval
from binval.study.model import ResultSet, Study

FIT_NAMES: dict[Slope, str] = {"fixed": "fixed_slope", "free": "free_slope", "probit": "probit"}

# A fit that is None has one note about it, whose code is a `NotEstimable` or "mixed_units". The
# other notes are about the fields shown here.
DetectionCaveat = Literal[
    "mixed_units",  # every fit: the levels do not all give the same unit, so nothing is fitted
    "single_laboratory",  # such as "fixed_slope.sigma": the curve holds for that laboratory only
    "lod_outside_tested_range",  # such as "fixed_slope.lod95": it is an extrapolation
    "unbounded_limit",  # such as "free_slope.intervals.sigma": a limit is None
    "sigma_zero",  # such as "fixed_slope.sigma": the range of laboratories is a point
    "poor_fit",  # such as "probit.goodness_of_fit": its p is below alpha
    "fit_untested",  # such as "free_slope.goodness_of_fit": no degree of freedom is left
    "slope_assumed",  # "fixed_slope.lod95": under two levels are fractional, too few to check it
    "slope_from_two_levels",  # such as "probit.lod95": one laboratory's slope, with no third level
    "slope_not_one",  # "fixed_slope.slope": the free slope's interval excludes 1
    "positive_blanks",  # no field: a blank was positive, which the model does not allow for
    "levels_without_concentration",  # no field: such levels were left out of the fits
]

_Fit = DetectionFit | NotEstimable | DetectionCaveat


@dataclass(frozen=True)
class DetectionLevel:
    """A level that the curve is fitted to, pooled over the laboratories that are kept.

    Attributes
    ----------
    level : str or None
        As the study names it.
    concentration : float
        Its concentration, above 0.
    positives, replicates : int
        The totals of positive and of valid results.
    pod : float
        The pooled POD.
    pod_wilson : (float, float)
        Wilson's interval of it.
    """

    level: str | None
    concentration: float
    positives: int
    replicates: int
    pod: float
    pod_wilson: Interval


@dataclass(frozen=True, kw_only=True)
class DetectionLimit:
    """The detection curves of one method in one matrix.

    Attributes
    ----------
    method, matrix : str or None
        As the study names them.
    unit : str or None
        The unit of concentration.
    laboratories : int
        How many have a result at one of the levels or more.
    levels : tuple of DetectionLevel
        By rising concentration. Empty when units are mixed.
    slope : {"fixed", "free", "probit"}
        The fit that conclusions and criteria use.
    fixed_slope, free_slope : DetectionFit or None
        The fits with b = 1, and with b estimated.
    probit : DetectionFit or None
        The probit curve, for one laboratory.
    notes : tuple of Note
        The caveats, and the reason for each None.
    """

    method: str | None
    matrix: str | None
    unit: str | None
    laboratories: int
    levels: tuple[DetectionLevel, ...]
    slope: Slope
    fixed_slope: DetectionFit | None
    free_slope: DetectionFit | None
    probit: DetectionFit | None = None
    notes: tuple[Note, ...]

    @property
    def chosen(self) -> DetectionFit | None:
        fit: DetectionFit | None = getattr(self, FIT_NAMES[self.slope])
        return fit

    def has_note(self, code: str) -> bool:
        return any(note.code == code for note in self.notes)


def estimate_detection_limits(study: Study) -> tuple[DetectionLimit, ...]:
    groups: dict[tuple[str | None, str | None], list[ResultSet]] = defaultdict(list)
    for result_set in study.result_sets:
        groups[result_set.method, result_set.matrix].append(result_set)
    return tuple(_estimate(study, group) for group in groups.values() if _is_series(study, group))


def _is_series(study: Study, group: list[ResultSet]) -> bool:
    """With the slope fixed, one laboratory needs only one concentration, if it is fractional."""
    spiked = [result_set for result_set in group if result_set.concentration]
    if len({(s.concentration, s.unit) for s in spiked}) > 1:
        return True
    x, n = count_tables(study, spiked)
    return bool(n.any(axis=1).sum() == 1 and 0 < x.sum() < n.sum())


def _estimate(study: Study, group: list[ResultSet]) -> DetectionLimit:
    spiked = sorted((s for s in group if s.concentration), key=lambda s: s.concentration or 0)
    x, n = count_tables(study, spiked)
    one_unit = len({s.unit for s in spiked}) == 1
    levels = _levels(spiked, x, n, study.confidence) if one_unit else ()
    concentrations = [s.concentration or 0 for s in spiked]

    def fit(slope: Slope) -> _Fit:
        if not one_unit:
            return "mixed_units"
        return fit_detection_curve(concentrations, x, n, slope=slope, confidence=study.confidence)

    fits = {name: fit(slope) for slope, name in FIT_NAMES.items()}
    fitted = {name: fit for name, fit in fits.items() if isinstance(fit, DetectionFit)}
    return DetectionLimit(
        method=group[0].method,
        matrix=group[0].matrix,
        unit=spiked[0].unit if one_unit else None,
        laboratories=int(n.any(axis=1).sum()),
        levels=levels,
        slope=study.settings.slope,
        **{name: fitted.get(name) for name in fits},
        notes=(
            *(n for name, fit in fits.items() for n in _fit_notes(name, fit, levels, study.alpha)),
            *_slope_notes(fitted, levels),
            *_left_out_notes(study, group),
        ),
    )


def _levels(
    result_sets: list[ResultSet], x: Ints, n: Ints, confidence: float
) -> tuple[DetectionLevel, ...]:
    pooled = zip(result_sets, x.sum(axis=0).tolist(), n.sum(axis=0).tolist(), strict=True)
    return tuple(
        DetectionLevel(
            result_set.level,
            result_set.concentration,
            positives,
            replicates,
            positives / replicates,
            wilson_interval(positives, replicates, confidence=confidence),
        )
        for result_set, positives, replicates in pooled
        if replicates and result_set.concentration
    )


def _fit_notes(
    name: str, fit: _Fit, levels: tuple[DetectionLevel, ...], alpha: float
) -> Iterator[Note]:
    if not isinstance(fit, DetectionFit):
        yield _note(fit, name)
        return
    lowest, highest = levels[0].concentration, levels[-1].concentration
    lods = {"lod50": fit.lod50, "lod95": fit.lod95}
    # The margin keeps an LOD that falls on a tested concentration from being flagged by rounding.
    if outside := [k for k, lod in lods.items() if not lowest / 1.0001 < lod < highest * 1.0001]:
        yield _note("lod_outside_tested_range", *(f"{name}.{key}" for key in outside))
    if unbounded := [k for k, limits in vars(fit.intervals).items() if limits and None in limits]:
        yield _note("unbounded_limit", *(f"{name}.intervals.{key}" for key in unbounded))
    if fit.sigma == 0:
        yield _note("sigma_zero", f"{name}.sigma")
    if fit.sigma is None:
        lost = ("sigma", "intervals.sigma", "laboratory_range", "icc")
        yield _note("single_laboratory", *(f"{name}.{key}" for key in lost))
    if fit.goodness_of_fit is None:
        yield _note("fit_untested", f"{name}.goodness_of_fit")
        if name != "fixed_slope" and fit.sigma is None:
            yield _note("slope_from_two_levels", f"{name}.lod95")
    elif fit.goodness_of_fit.p_value < alpha:
        yield _note("poor_fit", f"{name}.goodness_of_fit")


def _slope_notes(
    fitted: Mapping[str, DetectionFit], levels: tuple[DetectionLevel, ...]
) -> Iterator[Note]:
    if "fixed_slope" not in fitted:
        return
    if free := fitted.get("free_slope"):
        low, high = free.intervals.slope or (None, None)
        if (low is not None and low > 1) or (high is not None and high < 1):
            yield _note("slope_not_one", "fixed_slope.slope")
    with_positives = {level.concentration for level in levels if level.pod > 0}
    if len(with_positives & {level.concentration for level in levels if level.pod < 1}) < 2:
        yield _note("slope_assumed", "fixed_slope.lod95")


def _left_out_notes(study: Study, group: list[ResultSet]) -> Iterator[Note]:
    if has_positive_blank(study, group):
        yield _note("positive_blanks")
    if any(s.concentration is None and kept_entries(study, s) for s in group):
        yield _note("levels_without_concentration")


def _note(code: NotEstimable | DetectionCaveat, *about: str) -> Note:
    return Note(code, about)
