"""The answers on the limit of detection, the reference, precision and the laboratories."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from binval.analysis import conclusions
from binval.analysis.analysis import Analysis
from binval.analysis.fitness.comparisons import Comparison
from binval.analysis.fitness.detection_limits import FIT_NAMES, DetectionLimit
from binval.analysis.result import Result
from binval.dossier.content.shape import Shape

# Where several hold, the first is the one to tell.
CURVE_DOUBTS = (
    "slope_not_positive",
    "poor_fit",
    "slope_not_one",
    "slope_from_two_levels",
    "positive_blanks",
    "lod_outside_tested_range",
    "slope_assumed",
)


@dataclass(frozen=True)
class LimitAnswer:
    kind: Literal["one", "range", "mixed_units"]
    lowest: DetectionLimit
    highest: DetectionLimit
    curves: int
    unfitted: int
    doubts: Sequence[str]  # of CURVE_DOUBTS
    extrapolated: Sequence[str]  # among the LODs that the answer quotes


@dataclass(frozen=True)
class ComparisonAnswer:
    kind: Literal["detected", "not_detected", "same_results"]
    compared: Sequence[Comparison]
    detected: Sequence[Comparison]
    largest: Comparison  # by its difference where one is detected, and else by its interval's reach
    reach: float  # the largest difference that an interval allows
    samples: int | None  # if all are comparisons of one pair of methods, on the same samples
    deviations: int

    @property
    def with_more(self) -> list[Comparison]:
        return [c for c in self.detected if (c.pod_difference or 0) > 0]

    @property
    def with_fewer(self) -> list[Comparison]:
        return [c for c in self.detected if (c.pod_difference or 0) < 0]

    @property
    def direction(self) -> Literal["more", "fewer"] | None:
        """Of positive results, if all that was detected is one method erring one way."""
        ways = {(c.method, c.reference, (c.pod_difference or 0) > 0) for c in self.detected}
        return None if len(ways) != 1 else "more" if ways.pop()[2] else "fewer"


@dataclass(frozen=True)
class AgreementAnswer:
    kind: Literal["both", "within", "between", "too_few", "all_equal"]
    result: Result  # the one with the least agreement
    chance: float
    differing: int  # results of the rarer kind, over all the sets
    results: int


@dataclass(frozen=True)
class EffectAnswer:
    kind: conclusions.StudyOutcome
    found: Sequence[Result]
    tested: int
    total: int
    gained: Sequence[Result]  # with an effect only when the exclusions are restored
    lost: Sequence[Result]
    disputed: Sequence[Result]  # by the exact test

    @property
    def is_disputed(self) -> bool:
        """Whether there is one result set, and the finding is that its two tests disagree."""
        return self.total == 1 and bool(self.disputed) and not self.gained

    @property
    def is_confirmed(self) -> bool:
        """Whether an effect was detected somewhere that the exact test agrees."""
        agreed = any(not result.has_note("tests_disagree") for result in self.found)
        return self.kind == "detected" and agreed


def doubts_about(limit: DetectionLimit) -> list[str]:
    """The notes that weaken the curve that conclusions use, gravest first."""
    name = FIT_NAMES[limit.slope]
    own = {n.code for n in limit.notes if any(field.startswith(name) for field in n.about)}
    own |= {code for code in ("slope_not_positive", "positive_blanks") if limit.has_note(code)}
    return [code for code in CURVE_DOUBTS if code in own]


def limit_answer(analysis: Analysis, shape: Shape) -> LimitAnswer | None:
    limits = [limit for limit in analysis.detection_limits if limit.method in shape.candidates]
    lods = [(limit.chosen.lod50, limit) for limit in limits if limit.chosen]
    fitted = [limit for _, limit in sorted(lods, key=lambda pair: pair[0])]
    if not fitted:
        return None
    doubts = {code for limit in fitted for code in doubts_about(limit)}
    quoted = ("lod50", "lod95") if len(limits) == 1 else ("lod50",)
    extrapolated = [key for key in quoted if any(_is_extrapolated(one, key) for one in fitted)]
    doubts -= set() if extrapolated else {"lod_outside_tested_range"}
    one_unit = len({limit.unit for limit in fitted}) == 1
    return LimitAnswer(
        "one" if len(fitted) == 1 else "range" if one_unit else "mixed_units",
        fitted[0],
        fitted[-1],
        len(fitted),
        len(limits) - len(fitted),
        [code for code in CURVE_DOUBTS if code in doubts],
        extrapolated,
    )


def _is_extrapolated(limit: DetectionLimit, key: str) -> bool:
    notes = (note for note in limit.notes if note.code == "lod_outside_tested_range")
    return any(note.qualifies(f"{FIT_NAMES[limit.slope]}.{key}") for note in notes)


def comparison_answer(analysis: Analysis) -> ComparisonAnswer | None:
    compared = [comparison for comparison in analysis.comparisons if comparison.interval]
    if not compared:
        return None
    detected = [comparison for comparison in compared if comparison.detected]
    reach = max(map(_reach, compared))
    # A further comparison comes into the summary only if it detects something, or is the only kind.
    main = [c for c in compared if c.reference == analysis.study.reference or c.detected]
    compared = main or compared
    same = all(conclusions.difference_outcome(c) == "same_results" for c in compared)
    tables = [comparison.paired for comparison in compared if comparison.paired]
    one_pair = len({(comparison.method, comparison.reference) for comparison in compared}) == 1
    widest = max(compared, key=_reach)
    return ComparisonAnswer(
        "detected" if detected else "same_results" if same else "not_detected",
        compared,
        detected,
        max(detected, key=lambda c: abs(c.pod_difference or 0), default=widest),
        reach,
        sum(t.samples for t in tables) if one_pair and len(tables) == len(compared) else None,
        sum(table.deviation_sum for table in tables),
    )


def _reach(comparison: Comparison) -> float:
    return max(map(abs, comparison.interval or (0,)))


def agreement_answer(analysis: Analysis, shape: Shape) -> AgreementAnswer | None:
    results = [r for r in analysis.results if r.method in shape.candidates and r.replicates > 1]
    if not results:
        return None
    rarer = [min(r.positives, r.replicates - r.positives) for r in results]
    telling = [result for result, count in zip(results, rarer, strict=True) if count > 1]
    result = min(telling or results, key=_agreement)
    kind: Literal["both", "within", "between", "too_few", "all_equal"] = "both"
    if not telling:
        kind = "too_few" if any(rarer) else "all_equal"
    elif result.langton.concordance is None:
        kind = "within"
    elif result.langton.accordance is None:
        kind = "between"
    chance, total = conclusions.chance_agreement(result), sum(r.replicates for r in results)
    return AgreementAnswer(kind, result, chance, sum(rarer), total)


def _agreement(result: Result) -> tuple[bool, float]:
    """Result sets with both measures come first."""
    measures = [m for m in (result.langton.accordance, result.langton.concordance) if m is not None]
    return len(measures) < 2, min(measures)


def effect_answer(analysis: Analysis) -> EffectAnswer | None:
    if not conclusions.with_precision(analysis.results):
        return None
    changed = conclusions.changed_by_restoring(analysis)
    return EffectAnswer(
        conclusions.study_outcome(analysis),
        [result for result in analysis.results if result.laboratory_effect],
        analysis.laboratory_effect.tested,
        len(analysis.results),
        [result for result in changed if result.laboratory_effect],
        [result for result in changed if not result.laboratory_effect],
        [result for result in analysis.results if result.has_note("tests_disagree")],
    )
