"""The study's own acceptance criteria, each judged wherever it applies. None is built in."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from binval.analysis.fitness.diagnostic import EXPECTED
from binval.analysis.fitness.measured import (
    AssessmentCaveat,
    Estimates,
    MeasuredValue,
    NotAssessable,
    observe,
)
from binval.analysis.result import Note, Result
from binval.stats.counts import Limits
from binval.study.model import Criterion, Judge, Measure, Study

Outcome = Literal["met", "not_met", "not_assessable"]


@dataclass(frozen=True, kw_only=True)
class Assessment:
    """A criterion, judged on one result set, comparison, detection curve or panel.

    Attributes
    ----------
    criterion : int
        Its place among the study's criteria, from 1.
    measure : str
        What is judged, such as "pod".
    method, matrix, level : str or None
        Where it is judged.
    reference : str or None
        What the method is compared with, for a measure that compares.
    at_least, at_most : float or None
        The criterion's limits.
    judge : {"estimate", "interval", "wilson_interval", "aoac_interval"}
        Which must lie within the limits.
    source : str or None
        Where the criterion comes from.
    observed : float or None
        The estimate; a whole number for a count.
    counts : (int, int) or None
        The numerator and the denominator of a share.
    interval : tuple or None
        (low, high), only when it was judged. A limit is None where it is unbounded.
    unit : str or None
        The unit of an LOD.
    outcome : {"met", "not_met", "not_assessable"}
        The verdict. The note "not_shown" marks a "not_met" whose interval straddles the limit.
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
    reference: str | None = None
    at_least: float | None
    at_most: float | None
    judge: Judge
    source: str | None
    observed: float | None
    counts: tuple[int, int] | None = None
    interval: Limits | None
    unit: str | None
    outcome: Outcome
    reason: NotAssessable | None
    notes: tuple[Note, ...]

    def has_note(self, code: str) -> bool:
        return any(note.code == code for note in self.notes)


def assess(study: Study, estimates: Estimates) -> tuple[Assessment, ...]:
    return tuple(
        _judge(number, criterion, value, estimates.results)
        for number, criterion in enumerate(study.criteria, start=1)
        for value in observe(study, criterion, estimates)
    )


def case_key(one: Assessment) -> tuple[int | str | None, ...]:
    """The same for a case whether or not the exclusions are restored."""
    return one.criterion, one.method, one.matrix, one.level, one.reference


def with_exclusions_noted(
    assessments: Sequence[Assessment], restored: Sequence[Assessment]
) -> tuple[Assessment, ...]:
    """Note each outcome that is another when the same criteria are judged without exclusions."""
    note = Note("changed_by_exclusions", ("outcome",))
    outcomes = {case_key(one): one.outcome for one in restored}
    return tuple(
        one
        if one.outcome == outcomes.get(case_key(one), "not_assessable")
        else replace(one, notes=(*one.notes, note))
        for one in assessments
    )


def _judge(
    number: int, criterion: Criterion, found: MeasuredValue, results: Sequence[Result]
) -> Assessment:
    interval = found.intervals.get(criterion.judge)
    # An RLOD can have a limit to judge, and no estimate.
    judged = (found.value, found.value) if criterion.judge == "estimate" else interval
    outcome: Outcome = "not_assessable"
    reason: NotAssessable | None = None
    if found.value is None and interval is None:
        reason = found.reason
    elif judged is None:
        reason = "no_interval"
    else:
        outcome = "met" if _meets(criterion, *judged) else "not_met"
    notes = [Note(caveat, ("observed",)) for caveat in found.caveats if reason != found.reason]
    if interval:
        codes = _on_the_interval(criterion, found, interval, results)
        notes += [Note(code, ("outcome" if code == "not_shown" else "interval",)) for code in codes]
    return Assessment(
        criterion=number,
        measure=criterion.measure,
        method=found.method,
        matrix=found.matrix,
        level=found.level,
        reference=found.reference,
        at_least=criterion.at_least,
        at_most=criterion.at_most,
        judge=criterion.judge,
        source=criterion.source,
        observed=found.value,
        counts=None if found.value is None else found.counts,
        interval=interval,
        unit=found.unit,
        outcome=outcome,
        reason=reason,
        notes=tuple(notes),
    )


def _on_the_interval(
    criterion: Criterion, found: MeasuredValue, interval: Limits, results: Sequence[Result]
) -> Iterator[AssessmentCaveat]:
    low, high = interval
    if None in interval:
        yield "unbounded_limit"
    # With its ends swapped, an interval meets the limits if any part of it does.
    reaches = _meets(
        criterion, math.inf if high is None else high, -math.inf if low is None else low
    )
    if reaches and not _meets(criterion, low, high):
        yield "not_shown"
        if criterion.judge == "interval" and found.counts and found.value in (0, 1):
            yield "all_results_equal"
    if criterion.judge != "interval":
        behind = [result for result in results if _is_behind(result, found, criterion.measure)]
        if any(result.laboratory_effect for result in behind):
            yield "laboratories_differ"
        elif len({entry.code for result in behind for entry in result.analysed}) > 1:
            yield "laboratories_taken_as_alike"
        own = found.intervals.get("interval")
        if own and _meets(criterion, low, high) and not _meets(criterion, *own):
            yield "not_met_on_own_interval"


def _is_behind(result: Result, found: MeasuredValue, measure: Measure) -> bool:
    if result.matrix != found.matrix or result.method not in (found.method, found.reference):
        return False
    if measure in EXPECTED and found.level is None:
        return result.expected == EXPECTED[measure]
    return result.level == found.level


def _meets(criterion: Criterion, low: float | None, high: float | None) -> bool:
    """An unbounded limit meets nothing on its side."""
    if criterion.at_least is not None and (low is None or _exceeds(criterion.at_least, low)):
        return False
    return criterion.at_most is None or (high is not None and not _exceeds(high, criterion.at_most))


def _exceeds(value: float, limit: float) -> bool:
    """By more than rounding error: a value on a limit meets it."""
    return value > limit and not math.isclose(value, limit, rel_tol=1e-12)
