"""A detection curve for each method and matrix that was tested at two concentrations or more."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

import numpy as np

from binval.analysis.kept import kept_entries
from binval.analysis.result import Note
from binval.stats.counts import Interval, Ints
from binval.stats.detection.limit import DetectionFit, NotEstimable, fit_detection_curve
from binval.stats.wilson import wilson_interval
from binval.study.model import ResultSet, Study

# A fit that is None has one note about it ("fixed_slope" or "free_slope"), whose code is a
# `NotEstimable` or "mixed_units". The other notes are about the fields shown here.
DetectionCaveat = Literal[
    "mixed_units",  # both fits: the levels do not all give the same unit, so nothing is fitted
    "lod_outside_tested_range",  # such as "fixed_slope.lod95": it is an extrapolation
    "unbounded_limit",  # such as "free_slope.intervals.sigma": a limit is None
    "sigma_zero",  # such as "fixed_slope.sigma": the range of laboratories is a point
    "slope_not_one",  # "fixed_slope.slope": the free slope's interval excludes 1
    "positive_blanks",  # no field: a blank was positive, which the model does not allow for
    "levels_without_concentration",  # no field: such levels were left out of the fits
]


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
    slope : {"fixed", "free"}
        The fit that conclusions and criteria use.
    fixed_slope, free_slope : DetectionFit or None
        The fits with b = 1, and with b estimated.
    notes : tuple of Note
        The caveats, and the reason for each None.
    """

    method: str | None
    matrix: str | None
    unit: str | None
    laboratories: int
    levels: tuple[DetectionLevel, ...]
    slope: Literal["fixed", "free"]
    fixed_slope: DetectionFit | None
    free_slope: DetectionFit | None
    notes: tuple[Note, ...]

    @property
    def chosen(self) -> DetectionFit | None:
        return self.fixed_slope if self.slope == "fixed" else self.free_slope


def estimate_detection_limits(study: Study) -> tuple[DetectionLimit, ...]:
    groups: dict[tuple[str | None, str | None], list[ResultSet]] = defaultdict(list)
    for result_set in study.result_sets:
        groups[result_set.method, result_set.matrix].append(result_set)
    return tuple(
        _estimate(study, group)
        for group in groups.values()
        if len({(s.concentration, s.unit) for s in group if s.concentration}) > 1
    )


def _estimate(study: Study, group: list[ResultSet]) -> DetectionLimit:
    spiked = sorted((s for s in group if s.concentration), key=lambda s: s.concentration or 0)
    x, n = _tables(study, spiked)
    one_unit = len({s.unit for s in spiked}) == 1
    levels = _levels(spiked, x, n, study.settings.confidence) if one_unit else ()
    concentrations = [s.concentration or 0 for s in spiked]

    def fit(slope: Literal["fixed", "free"]) -> DetectionFit | NotEstimable | DetectionCaveat:
        if not one_unit:
            return "mixed_units"
        return fit_detection_curve(
            concentrations, x, n, slope=slope, confidence=study.settings.confidence
        )

    fixed, free = fit("fixed"), fit("free")
    notes = [*_fit_notes("fixed_slope", fixed, levels), *_fit_notes("free_slope", free, levels)]
    if isinstance(fixed, DetectionFit) and isinstance(free, DetectionFit) and _excludes_one(free):
        notes.append(_note("slope_not_one", "fixed_slope.slope"))
    return DetectionLimit(
        method=group[0].method,
        matrix=group[0].matrix,
        unit=spiked[0].unit if one_unit else None,
        laboratories=int(n.any(axis=1).sum()),
        levels=levels,
        slope=study.settings.slope,
        fixed_slope=fixed if isinstance(fixed, DetectionFit) else None,
        free_slope=free if isinstance(free, DetectionFit) else None,
        notes=(*notes, *_left_out_notes(study, group)),
    )


def _tables(study: Study, result_sets: list[ResultSet]) -> tuple[Ints, Ints]:
    """Positives and replicates, with a row for each laboratory and a column for each level."""
    rows = {laboratory.code: row for row, laboratory in enumerate(study.laboratories)}
    counts = np.zeros((2, len(rows), len(result_sets)), dtype=np.int64)
    for column, result_set in enumerate(result_sets):
        for entry in kept_entries(study, result_set):
            counts[:, rows[entry.code], column] = entry.positives, entry.replicates
    return counts[0], counts[1]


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
    name: str,
    fit: DetectionFit | NotEstimable | DetectionCaveat,
    levels: tuple[DetectionLevel, ...],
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


def _excludes_one(fit: DetectionFit) -> bool:
    low, high = fit.intervals.slope or (None, None)
    return (low is not None and low > 1) or (high is not None and high < 1)


def _left_out_notes(study: Study, group: list[ResultSet]) -> Iterator[Note]:
    if any(entry.positives for s in group if s.is_blank for entry in kept_entries(study, s)):
        yield _note("positive_blanks")
    if any(s.concentration is None and kept_entries(study, s) for s in group):
        yield _note("levels_without_concentration")


def _note(code: NotEstimable | DetectionCaveat, *about: str) -> Note:
    return Note(code, about)
