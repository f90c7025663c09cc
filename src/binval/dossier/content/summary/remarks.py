"""What could overturn a finding. Each remark stands once: in the verdict's box, or in an answer."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Literal

from binval.analysis.analysis import Analysis
from binval.dossier.content.criteria_rows import JudgedCriterion, are_met
from binval.dossier.content.selections import with_note
from binval.dossier.content.shape import Shape
from binval.dossier.content.summary.answers import EffectAnswer

RemarkKind = Literal[
    "changed_after_reading",
    "known_pod_contradicted",
    "not_compared",
    "criteria_rest_on_exclusions",
    "criteria_met_by_exclusions",
    "criteria_hold_without_exclusions",
    "criteria_met_if_alike",
    "criteria_met_only_if_alike",
    "criteria_on_the_limit",
    "criteria_met_on_estimates",
    "exclusions_decide_effect",
    "difference_detected",
    "effect_detected",
    "no_limit",
    "criteria_in_doubt",  # with the code of the note
    "interval_depends_on_laboratories",
    "curve_in_doubt",  # with the code of the note
    "exact_test_doubts",
    "exact_test_detects",
    "effect_rests_on_exclusions",
    "effect_when_restored",
    "difference_changes_when_restored",
    "paired_test_detects",
    "paired_test_doubts",
    "finding_holds_without_exclusions",
    "results_excluded",
    "exclusions_are_partial",
    "curves_spread",
    "laboratories_marked",
]

_CRITERIA_DOUBTS = (
    "slope_not_positive",
    "poor_fit",
    "slope_not_one",
    "slope_from_two_levels",
    "positive_blanks",
    "lod_outside_tested_range",
    "laboratories_differ",
    "tests_disagree",
    "known_pod",
    "few_replicates",
)


@dataclass(frozen=True)
class Remark:
    kind: RemarkKind
    records: Sequence[Any] = ()
    code: str = ""

    @property
    def overturns(self) -> bool:
        return self.kind not in ("curves_spread", "laboratories_marked")


def on_criteria(criteria: Sequence[JudgedCriterion], shape: Shape) -> Iterator[Remark]:
    if resting := [criterion for criterion in criteria if criterion.rests_on_exclusions]:
        kind: RemarkKind = (
            "criteria_met_by_exclusions" if are_met(resting) else "criteria_rest_on_exclusions"
        )
        yield Remark(kind, resting)
    elif shape.excluded:
        yield Remark("criteria_hold_without_exclusions")
    cases = [case for criterion in criteria for case in criterion.cases]
    doubted = (Remark("criteria_in_doubt", with_note(cases, c), c) for c in _CRITERIA_DOUBTS)
    if gravest := next((remark for remark in doubted if remark.records), None):
        yield gravest
    met = [criterion for criterion in criteria if criterion.outcome == "met"]
    if decided := [c for c in met if with_note(c.cases, "not_met_on_own_interval")]:
        yield Remark("criteria_met_only_if_alike", decided)
    elif pooled := [c for c in met if with_note(c.cases, "laboratories_taken_as_alike")]:
        yield Remark("criteria_met_if_alike", pooled)
    if are_met(criteria) and (narrow := [c for c in criteria if c.is_on_the_limit]):
        yield Remark("criteria_on_the_limit", narrow)
    if with_note(cases, "all_results_equal"):
        yield Remark("interval_depends_on_laboratories")


def on_bare_estimates(criteria: Sequence[JudgedCriterion]) -> Iterator[Remark]:
    """Of no weight once a criterion has failed."""
    bare = [criterion for criterion in criteria if criterion.ignores_uncertainty]
    if bare and all(criterion.outcome != "not_met" for criterion in criteria):
        yield Remark("criteria_met_on_estimates", bare)


def on_the_effect(shape: Shape, effect: EffectAnswer) -> Iterator[Remark]:
    disputed = () if effect.is_disputed else effect.disputed  # else the finding tells it
    if doubted := [result for result in disputed if result.laboratory_effect]:
        yield Remark("exact_test_doubts", doubted)
    missed = [result for result in disputed if not result.laboratory_effect]
    if missed and effect.kind != "detected_by_exact_tests":
        yield Remark("exact_test_detects", missed)
    if effect.lost:
        yield Remark("effect_rests_on_exclusions", effect.lost)
    if effect.gained and effect.kind not in ("not_detected", "not_testable"):  # else it is told
        yield Remark("effect_when_restored", effect.gained)
    if shape.spreading and effect.kind != "detected":
        yield Remark("curves_spread", shape.spreading)
    if 0 < 2 * len(shape.marked) < shape.review.laboratories_analysed:  # else none stands apart
        yield Remark("laboratories_marked")


def on_the_comparisons(analysis: Analysis, shape: Shape) -> Iterator[Remark]:
    disputed = with_note(analysis.comparisons, "paired_test_disagrees")
    if missed := [comparison for comparison in disputed if not comparison.detected]:
        yield Remark("paired_test_detects", missed)
    if doubted := [comparison for comparison in disputed if comparison.detected]:
        yield Remark("paired_test_doubts", doubted)
    if changed := shape.restored.changed_comparisons:
        yield Remark("difference_changes_when_restored", changed)
