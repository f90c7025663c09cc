"""What follows from the numbers. Every view words these, and draws no conclusion of its own."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Literal, NamedTuple

from binval.analysis.analysis import Analysis
from binval.analysis.fitness.comparisons import Comparison, compare_methods
from binval.analysis.fitness.criteria import Assessment
from binval.analysis.result import Result
from binval.stats.effect.screening import least_p_value
from binval.stats.effect.significance import EffectTest

EffectOutcome = Literal["detected", "not_detected", "not_testable"]
StudyOutcome = Literal[
    "detected",
    "may_be_chance",  # in a result set, but not once the number of sets is allowed for
    "detected_by_exact_tests",  # over the whole study, but by no set's recommended test
    "not_detected",
    "not_testable",
]
DifferenceOutcome = Literal["detected", "not_detected", "same_results", "not_compared"]
CriterionOutcome = Literal["not_met", "not_shown", "not_assessable", "met"]

# Where several hold, the first is the one to tell.
_WITHOUT_A_TEST = (
    "no_results",
    "single_laboratory",
    "no_replicates",
    "all_results_equal",
    "single_discordant_result",
)

USUAL_ALPHA = 0.05


class EffectsAtLevel(NamedTuple):
    """In how many testable result sets each test detects a laboratory effect at `alpha`."""

    alpha: float
    recommended: int
    exact: int
    none_at_either: bool  # no test detects one at `alpha`, nor at the study's own level


def finding(result: Result) -> str:
    """`effect`, `not_detected`, `zero_variance`, or one of the cases in which no test decides."""
    if result.recommended_test:
        return "effect" if result.laboratory_effect else "not_detected"
    return next((code for code in _WITHOUT_A_TEST if result.has_note(code)), "zero_variance")


def effect_outcome(result: Result) -> EffectOutcome:
    """As people are told it: where nothing could be tested, nothing is "not detected"."""
    if result.laboratory_effect:
        return "detected"
    return "not_detected" if result.testable else "not_testable"


def has_p_values(result: Result) -> bool:
    """With one differing result or none, the design fixes them. One that rejects is still shown."""
    if result.laboratory_effect is None:
        return False
    fixed = result.has_note("all_results_equal") or result.has_note("single_discordant_result")
    return not fixed or any(test.rejected for test in vars(result.tests).values())


def could_stand_out(result: Result, alpha: float) -> bool:
    """Whether any arrangement of these positives would mark a laboratory."""
    sizes = [laboratory.replicates for laboratory in result.analysed]
    if any(laboratory.marked for laboratory in result.analysed):
        return True
    return len(sizes) > 1 and least_p_value(result.positives, sizes) < alpha


def chance_agreement(result: Result) -> float:
    """p² + q²: how often two independent results agree."""
    pod = result.pod or 0
    return pod**2 + (1 - pod) ** 2


def with_precision(results: Iterable[Result]) -> list[Result]:
    """Those that give both repeatability and reproducibility."""
    return [result for result in results if result.laboratory_effect is not None]


def _restored_pairs(analysis: Analysis) -> list[tuple[Result, Result]]:
    reported = {_place(result): result for result in analysis.results}
    return [(reported[_place(result)], result) for result in analysis.with_exclusions_restored]


def changed_by_restoring(analysis: Analysis) -> list[Result]:
    """Restored result sets whose finding on a laboratory effect is not the dossier's."""
    pairs = _restored_pairs(analysis)
    return [
        after
        for before, after in pairs
        if bool(after.laboratory_effect) != bool(before.laboratory_effect)
    ]


def study_outcome(analysis: Analysis) -> StudyOutcome:
    """The finding on a laboratory effect, over all result sets."""
    overall = analysis.laboratory_effect
    if any(result.laboratory_effect for result in analysis.results):
        return "may_be_chance" if overall.detected is False else "detected"
    if overall.detected:
        return "detected_by_exact_tests"
    return "not_detected" if overall.tested else "not_testable"


def at_usual_alpha(analysis: Analysis) -> EffectsAtLevel | None:
    """None where the study tests at that level itself, or tests nothing."""
    tested = [result for result in analysis.results if result.testable]
    if analysis.study.alpha == USUAL_ALPHA or not tested:
        return None

    def rejecting(tests: Iterable[EffectTest | None], alpha: float = USUAL_ALPHA) -> int:
        return sum(t.p_value < alpha for t in tests if t and t.p_value is not None)

    recommended = [result.deciding_test for result in tested]
    exact = [result.tests.exact for result in tested]
    at_either = rejecting(recommended + exact, max(analysis.study.alpha, USUAL_ALPHA))
    return EffectsAtLevel(USUAL_ALPHA, rejecting(recommended), rejecting(exact), not at_either)


def restored_comparisons(analysis: Analysis) -> list[tuple[Comparison, Comparison]]:
    """Each comparison, with what it is when the exclusions are restored."""
    if not analysis.with_exclusions_restored:
        return []
    restored = compare_methods(replace(analysis.study, exclusions=()))
    return list(zip(analysis.comparisons, restored, strict=True))


def with_changed_finding(pairs: Iterable[tuple[Comparison, Comparison]]) -> list[Comparison]:
    """The restored comparisons whose finding on a difference is not the dossier's."""
    return [after for before, after in pairs if bool(after.detected) != bool(before.detected)]


def unseen_share(laboratories: int, confidence: float) -> float:
    """The largest share of laboratories whose fault a study of this size could miss altogether."""
    return float(1 - (1 - confidence) ** (1 / laboratories))


def difference_outcome(comparison: Comparison) -> DifferenceOutcome:
    """Where no result differs, there was no difference to detect."""
    if comparison.detected is None:
        return "not_compared"
    if comparison.detected:
        return "detected"
    if comparison.paired:
        return "not_detected" if comparison.paired.deviation_sum else "same_results"
    pods = {comparison.pod, comparison.reference_pod}
    return "same_results" if pods in ({0}, {1}) else "not_detected"


def criterion_outcome(assessment: Assessment) -> CriterionOutcome:
    """An interval that straddles its limit does not meet it, but shows no failure either."""
    return "not_shown" if assessment.has_note("not_shown") else assessment.outcome


def _place(result: Result) -> tuple[str | None, ...]:
    return result.matrix, result.level, result.method
