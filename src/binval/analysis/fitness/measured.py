"""Where the analysis keeps the value of each measure that a criterion can name."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

from binval.analysis.fitness.comparisons import Comparison
from binval.analysis.fitness.detection_limits import FIT_NAMES, DetectionLimit
from binval.analysis.fitness.diagnostic import EXPECTED, Diagnostic, rate_over
from binval.analysis.fitness.relative_limits import RelativeDetectionLimit
from binval.analysis.result import Note, Result
from binval.stats.comparison.rates import Rate
from binval.stats.counts import Limits
from binval.study.model import COMPARISON_MEASURES, Criterion, Judge, Measure, Study

DETECTION_MEASURES = ("lod50", "lod95")

NotAssessable = Literal[
    "no_result_set",  # the criterion covers no result set
    "no_comparison",  # it covers no comparison of a method with a reference
    "no_detection_curve",  # it covers no method and matrix that has a detection curve
    "level_has_no_lod",  # it narrows an LOD or an RLOD to a level, but they span levels
    "no_known_samples",  # it covers no level that is expected to give the result in question
    "not_paired",  # deviations, PPA and NPA need paired samples
    "no_test",  # the recommended test does not apply, so it has no p-value
    "not_estimable",  # the data do not give the measure; the notes on the results say why
    "no_interval",  # the measure has no interval of the kind to be judged, or the data give none
]

AssessmentCaveat = Literal[
    "tests_disagree",  # the exact test and the recommended one disagree at alpha
    "lod_outside_tested_range",  # the LOD that was judged is an extrapolation
    "slope_from_two_levels",  # it rests on one laboratory's slope through two concentrations
    "slope_not_one",  # it rests on a slope of 1, which the free slope's interval excludes
    "slope_not_positive",  # it rests on a slope of 1, but the POD does not rise at all
    "poor_fit",  # the curve fits the results poorly
    "positive_blanks",  # the LOD's model does not allow for the false positives that were seen
    "few_replicates",  # the RLOD that was judged is biased away from 1
    "known_pod",  # the variance that was judged uses the known POD
    "changed_by_exclusions",  # the outcome is another with the excluded results restored
    "unbounded_limit",  # a limit of the interval that was judged is None
    "not_shown",  # the interval straddles the limit: the data show neither success nor failure
    "all_results_equal",  # the interval fails, though it depends only on the number of laboratories
    "laboratories_taken_as_alike",  # Wilson's or AOAC's interval is too narrow if they differ
    "laboratories_differ",  # and a laboratory effect was detected in the results that it is from
    "not_met_on_own_interval",  # met on Wilson's or AOAC's interval, and not on binval's
    "unequal_replicates",  # the limits that were judged are binval's extension of AOAC's
]


@dataclass(frozen=True)
class Estimates:
    """All that criteria are judged on."""

    results: Sequence[Result]
    comparisons: Sequence[Comparison]
    detection_limits: Sequence[DetectionLimit]
    relative_detection_limits: Sequence[RelativeDetectionLimit]
    diagnostic: Sequence[Diagnostic]


@dataclass(frozen=True)
class MeasuredValue:
    method: str | None
    matrix: str | None
    level: str | None
    value: float | None = None
    intervals: Mapping[Judge, Limits | None] = field(default_factory=dict)
    reference: str | None = None
    unit: str | None = None
    counts: tuple[int, int] | None = None  # behind a share
    reason: NotAssessable = "not_estimable"  # why, if there is no value
    caveats: tuple[AssessmentCaveat, ...] = ()


def observe(study: Study, criterion: Criterion, estimates: Estimates) -> list[MeasuredValue]:
    """All that the criterion covers, or one value that says why it covers nothing."""
    measure, narrowed = criterion.measure, criterion.level is not None
    found: Iterable[MeasuredValue]
    otherwise: NotAssessable
    if measure == "rlod":
        found = map(_of_relative_limit, estimates.relative_detection_limits)
        otherwise = "level_has_no_lod" if narrowed else "no_comparison"
    elif measure in COMPARISON_MEASURES:
        found = (_of_comparison(criterion, one) for one in estimates.comparisons)
        otherwise = "no_comparison"
    elif measure in DETECTION_MEASURES:
        found = (_of_curve(measure, limit) for limit in estimates.detection_limits)
        otherwise = "level_has_no_lod" if narrowed else "no_detection_curve"
    elif measure in EXPECTED:
        found = _of_known_samples(study, criterion, estimates)
        otherwise = "no_known_samples"
    else:
        found = (_of_result(criterion, result) for result in estimates.results)
        otherwise = "no_result_set"
    covered = [
        v for v in found if criterion.covers(v) and criterion.reference in (None, v.reference)
    ]
    place = (criterion.method, criterion.matrix, criterion.level)
    return covered or [MeasuredValue(*place, reference=criterion.reference, reason=otherwise)]


def _of_result(criterion: Criterion, result: Result) -> MeasuredValue:
    measure, place = criterion.measure, (result.method, result.matrix, result.level)
    if measure == "laboratory_effect_p":
        test, caveats = result.deciding_test, _carried(result.notes, "tests_disagree")
        p_value = test.p_value if test else None
        return MeasuredValue(*place, p_value, reason="no_test", caveats=caveats)
    if measure == "pod":
        intervals: dict[Judge, Limits | None] = {
            "interval": result.intervals.pod,
            "wilson_interval": result.intervals.pod_wilson,
            "aoac_interval": result.aoac.intervals.lpod if result.aoac else None,
        }
        counts = (result.positives, result.replicates)
        extended = _extended(criterion, result.notes)
        return MeasuredValue(*place, result.pod, intervals, counts=counts, caveats=extended)
    values = {
        "laboratories": len(result.analysed),
        "replicates": min((laboratory.replicates for laboratory in result.analysed), default=0),
        **vars(result.iso5725),
        **vars(result.langton),
    }
    notes = [note for note in result.notes if note.qualifies(f"iso5725.{measure}")]
    intervals = {"interval": getattr(result.intervals, measure, None)}
    return MeasuredValue(*place, values[measure], intervals, caveats=_carried(notes, "known_pod"))


def _of_comparison(criterion: Criterion, comparison: Comparison) -> MeasuredValue:
    measure, paired = criterion.measure, comparison.paired
    placed = MeasuredValue(
        comparison.method, comparison.matrix, comparison.level, reference=comparison.reference
    )
    if measure == "pod_difference":
        by_aoac = criterion.judge == "aoac_interval"
        return replace(
            placed,
            value=comparison.dlpod if by_aoac else comparison.pod_difference,
            intervals={"interval": comparison.interval, "aoac_interval": comparison.aoac_interval},
            caveats=_extended(criterion, comparison.notes),
        )
    if paired is None:
        no_data = comparison.has_note("no_complete_pair") or not comparison.laboratories
        return replace(placed, reason="not_estimable" if no_data else "not_paired")
    if measure in ("ppa", "npa"):
        return _with_rate(placed, getattr(paired, measure))
    return replace(placed, value=getattr(paired, measure))


def _of_curve(measure: Measure, limit: DetectionLimit) -> MeasuredValue:
    fit, name = limit.chosen, FIT_NAMES[limit.slope]
    judged = {f"{name}.{measure}", f"{name}.slope", f"{name}.goodness_of_fit"}
    notes = [note for note in limit.notes if judged.intersection(note.about)]
    return MeasuredValue(
        limit.method,
        limit.matrix,
        None,
        getattr(fit, measure) if fit else None,
        {"interval": getattr(fit.intervals, measure) if fit else None},
        unit=limit.unit,
        caveats=_carried(notes, "lod_outside_tested_range", "slope_not_one", "poor_fit")
        + _carried(notes, "slope_from_two_levels")
        + _carried(limit.notes, "slope_not_positive", "positive_blanks"),
    )


def _of_relative_limit(limit: RelativeDetectionLimit) -> MeasuredValue:
    return MeasuredValue(
        limit.method,
        limit.matrix,
        None,
        limit.rlod,
        {"interval": limit.interval},
        reference=limit.reference,
        caveats=_carried(limit.notes, "few_replicates", "positive_blanks"),
    )


def _of_known_samples(
    study: Study, criterion: Criterion, estimates: Estimates
) -> Iterator[MeasuredValue]:
    """Over the whole panel, unless the criterion names a level."""
    expected = EXPECTED[criterion.measure]
    known = [result for result in estimates.results if result.expected == expected]
    if criterion.level is not None:
        for result in filter(criterion.covers, known):
            placed = MeasuredValue(result.method, result.matrix, result.level)
            yield _with_rate(placed, rate_over([result], expected, study.confidence))
        return
    places = {(result.method, result.matrix) for result in known}
    for one in estimates.diagnostic:
        placed = MeasuredValue(one.method, one.matrix, None)
        if (one.method, one.matrix) not in places:
            placed = replace(placed, reason="no_known_samples")
        yield _with_rate(placed, getattr(one, criterion.measure))


def _with_rate(placed: MeasuredValue, rate: Rate | None) -> MeasuredValue:
    if rate is None:
        return placed
    return replace(
        placed,
        value=rate.estimate,
        intervals={"interval": rate.interval, "wilson_interval": rate.wilson},
        counts=(rate.correct, rate.results),
    )


def _extended(criterion: Criterion, notes: Sequence[Note]) -> tuple[AssessmentCaveat, ...]:
    return _carried(notes, "unequal_replicates") if criterion.judge == "aoac_interval" else ()


def _carried(notes: Sequence[Note], *codes: AssessmentCaveat) -> tuple[AssessmentCaveat, ...]:
    return tuple(code for code in codes if any(note.code == code for note in notes))
