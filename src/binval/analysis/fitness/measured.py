"""Where the analysis keeps the value of each measure that a criterion can name."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from binval.analysis.fitness.comparisons import Comparison
from binval.analysis.fitness.detection_limits import DetectionLimit
from binval.analysis.result import Note, Result
from binval.stats.detection.limit import Limits
from binval.study.model import Measure

COMPARISON_MEASURES = ("pod_difference", "deviation_difference", "deviation_sum")
DETECTION_MEASURES = ("lod50", "lod95")

NotAssessable = Literal[
    "no_result_set",  # the criterion covers no result set
    "no_comparison",  # it covers no comparison of a method with the reference
    "no_detection_curve",  # it covers no method and matrix with two concentrations above 0
    "level_has_no_lod",  # it narrows an LOD to a level, but a curve spans levels
    "not_paired",  # deviations need a paired study
    "no_test",  # the recommended test does not apply, so it has no p-value
    "not_estimable",  # the data do not give the measure; the notes on the results say why
    "no_interval",  # `judge: interval`, but the measure has none, or the data give none
]

AssessmentCaveat = Literal[
    "tests_disagree",  # the exact test and the recommended one disagree at alpha
    "lod_outside_tested_range",  # the LOD that was judged is an extrapolation
    "slope_not_one",  # it rests on a slope of 1, which the free slope's interval excludes
    "slope_not_positive",  # it rests on a slope of 1, but the POD does not rise at all
    "positive_blanks",  # the LOD's model does not allow for the false positives that were seen
    "known_pod",  # the variance that was judged uses the known POD
    "changed_by_exclusions",  # the outcome is another with the excluded results restored
    "unbounded_limit",  # a limit of the interval that was judged is None
]


@dataclass(frozen=True)
class MeasuredValue:
    method: str | None
    matrix: str | None
    level: str | None
    value: float | None = None
    interval: Limits | None = None
    unit: str | None = None
    reason: NotAssessable = "not_estimable"  # why, if there is no value
    caveats: tuple[AssessmentCaveat, ...] = ()


def observe_results(measure: Measure, results: Sequence[Result]) -> Iterator[MeasuredValue]:
    for result in results:
        place = (result.method, result.matrix, result.level)
        if measure == "laboratory_effect_p":
            test = result.deciding_test
            caveats = _carried(result.notes, "tests_disagree")
            yield MeasuredValue(
                *place, test.p_value if test else None, reason="no_test", caveats=caveats
            )
        else:
            interval = getattr(result.intervals, measure, None)
            notes = [note for note in result.notes if note.qualifies(f"iso5725.{measure}")]
            caveats = _carried(notes, "known_pod")
            yield MeasuredValue(*place, _value(measure, result), interval, caveats=caveats)


def _value(measure: Measure, result: Result) -> float | None:
    values = {
        "laboratories": len(result.analysed),
        "replicates": min((laboratory.replicates for laboratory in result.analysed), default=0),
        "pod": result.pod,
        "repeatability": result.iso5725.repeatability,
        "between_laboratory": result.iso5725.between_laboratory,
        "reproducibility": result.iso5725.reproducibility,
        "accordance": result.langton.accordance,
        "concordance": result.langton.concordance,
    }
    return values[measure]


def observe_comparisons(
    measure: Measure, comparisons: Sequence[Comparison], paired: bool
) -> Iterator[MeasuredValue]:
    for comparison in comparisons:
        place = (comparison.method, comparison.matrix, comparison.level)
        if measure == "pod_difference":
            yield MeasuredValue(*place, comparison.pod_difference, comparison.interval)
        elif comparison.paired:
            yield MeasuredValue(*place, getattr(comparison.paired, measure))
        else:
            yield MeasuredValue(*place, reason="not_estimable" if paired else "not_paired")


def observe_curves(measure: Measure, limits: Sequence[DetectionLimit]) -> Iterator[MeasuredValue]:
    for limit in limits:
        fit, name = limit.chosen, f"{limit.slope}_slope"
        judged = {f"{name}.{measure}", f"{name}.slope"}
        notes = [note for note in limit.notes if judged.intersection(note.about)]
        yield MeasuredValue(
            limit.method,
            limit.matrix,
            None,
            getattr(fit, measure) if fit else None,
            getattr(fit.intervals, measure) if fit else None,
            limit.unit,
            caveats=_carried(notes, "lod_outside_tested_range", "slope_not_one")
            + _carried(limit.notes, "slope_not_positive", "positive_blanks"),
        )


def _carried(notes: Sequence[Note], *codes: AssessmentCaveat) -> tuple[AssessmentCaveat, ...]:
    return tuple(code for code in codes if any(note.code == code for note in notes))
