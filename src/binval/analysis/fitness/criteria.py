"""The study's own acceptance criteria, each judged wherever it applies. None is built in."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from binval.analysis.fitness.comparisons import Comparison
from binval.analysis.fitness.detection_limits import DetectionLimit
from binval.analysis.fitness.measured import (
    COMPARISON_MEASURES,
    DETECTION_MEASURES,
    MeasuredValue,
    NotAssessable,
    observe_comparisons,
    observe_curves,
    observe_results,
)
from binval.analysis.result import Note, Result
from binval.stats.detection.limit import Limits
from binval.study.model import Criterion, Measure, Study

Outcome = Literal["met", "not_met", "not_assessable"]


@dataclass(frozen=True, kw_only=True)
class Assessment:
    """A criterion, judged on one result set, comparison or detection curve.

    Attributes
    ----------
    criterion : int
        Its place among the study's criteria, from 1.
    measure : str
        What is judged, such as "pod".
    method, matrix, level : str or None
        Where it is judged.
    at_least, at_most : float or None
        The criterion's limits.
    judge : {"estimate", "interval"}
        Which must lie within the limits.
    source : str or None
        Where the criterion comes from.
    observed : float or None
        The estimate; a whole number for a count.
    interval : tuple or None
        (low, high), only when it was judged. A limit is None where it is unbounded.
    unit : str or None
        The unit of an LOD.
    outcome : {"met", "not_met", "not_assessable"}
        The verdict.
    reason : str or None
        Why it is not assessable, as a code such as "no_interval".
    notes : tuple of Note
        The caveats that bear on the value judged.
    """

    criterion: int
    measure: Measure
    method: str | None
    matrix: str | None
    level: str | None
    at_least: float | None
    at_most: float | None
    judge: Literal["estimate", "interval"]
    source: str | None
    observed: float | None
    interval: Limits | None
    unit: str | None
    outcome: Outcome
    reason: NotAssessable | None
    notes: tuple[Note, ...]


def assess(
    study: Study,
    results: Sequence[Result],
    comparisons: Sequence[Comparison],
    detection_limits: Sequence[DetectionLimit],
) -> tuple[Assessment, ...]:
    """One assessment for all that each criterion covers, or one that says why it covers nothing."""

    def observations(criterion: Criterion) -> list[MeasuredValue]:
        measure = criterion.measure
        if measure in COMPARISON_MEASURES:
            found = observe_comparisons(measure, comparisons, study.paired)
            return _covered(criterion, found, "no_comparison")
        if measure in DETECTION_MEASURES:
            found = observe_curves(measure, detection_limits)
            narrowed = criterion.level is not None
            return _covered(
                criterion, found, "level_has_no_lod" if narrowed else "no_detection_curve"
            )
        return _covered(criterion, observe_results(measure, results), "no_result_set")

    return tuple(
        _judge(number, criterion, observation)
        for number, criterion in enumerate(study.criteria, start=1)
        for observation in observations(criterion)
    )


def with_exclusions_noted(
    assessments: Sequence[Assessment], restored: Sequence[Assessment]
) -> tuple[Assessment, ...]:
    """Note each outcome that is another when the same criteria are judged without exclusions."""
    note = Note("changed_by_exclusions", ("outcome",))
    return tuple(
        one if one.outcome == other.outcome else replace(one, notes=(*one.notes, note))
        for one, other in zip(assessments, restored, strict=True)
    )


def _covered(
    criterion: Criterion, observations: Iterator[MeasuredValue], otherwise: NotAssessable
) -> list[MeasuredValue]:
    covered = list(filter(criterion.covers, observations))
    return covered or [
        MeasuredValue(criterion.method, criterion.matrix, criterion.level, reason=otherwise)
    ]


def _judge(number: int, criterion: Criterion, observation: MeasuredValue) -> Assessment:
    value = observation.value
    interval = observation.interval if criterion.judge == "interval" else None
    outcome: Outcome = "not_assessable"
    reason: NotAssessable | None = None
    if value is None:
        reason = observation.reason
    elif criterion.judge == "interval" and interval is None:
        reason = "no_interval"
    else:
        outcome = "met" if _meets(criterion, *(interval or (value, value))) else "not_met"
    notes = [Note(caveat, ("observed",)) for caveat in observation.caveats if value is not None]
    if interval and None in interval:
        notes.append(Note("unbounded_limit", ("interval",)))
    return Assessment(
        criterion=number,
        measure=criterion.measure,
        method=observation.method,
        matrix=observation.matrix,
        level=observation.level,
        at_least=criterion.at_least,
        at_most=criterion.at_most,
        judge=criterion.judge,
        source=criterion.source,
        observed=value,
        interval=interval,
        unit=observation.unit,
        outcome=outcome,
        reason=reason,
        notes=tuple(notes),
    )


def _meets(criterion: Criterion, low: float | None, high: float | None) -> bool:
    """An unbounded limit meets nothing on its side."""
    if criterion.at_least is not None and (low is None or _exceeds(criterion.at_least, low)):
        return False
    return criterion.at_most is None or (high is not None and not _exceeds(high, criterion.at_most))


def _exceeds(value: float, limit: float) -> bool:
    """By more than rounding error: a value on a limit meets it."""
    return value > limit and not math.isclose(value, limit, rel_tol=1e-12)
