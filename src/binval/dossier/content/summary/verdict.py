"""The summary as a whole: its verdict, its answers, its figure and how far it can be trusted."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from operator import attrgetter
from typing import Literal

from binval.analysis import conclusions
from binval.analysis.analysis import Analysis
from binval.analysis.fitness.criteria import Assessment
from binval.analysis.result import Result
from binval.dossier.content.criteria_rows import (
    JudgedCriterion,
    are_met,
    judged_criteria,
    worst_first,
)
from binval.dossier.content.selections import with_note
from binval.dossier.content.shape import Shape
from binval.dossier.content.summary import answers, remarks
from binval.dossier.content.summary.answers import (
    AgreementAnswer,
    ComparisonAnswer,
    EffectAnswer,
    LimitAnswer,
)
from binval.dossier.content.summary.detection_answers import (
    SharesAnswer,
    detection_answer,
    false_positives_answer,
)
from binval.dossier.content.summary.estimates import MOST_ROWS, MainResults, main_results
from binval.dossier.content.summary.remarks import Remark

Subject = Literal["criteria", "comparison", "not_compared", "effect", "panel", "limit", "counts"]
SummaryFigure = Literal["pod_by_laboratory", "detection_curve", "overview"]
_LONGEST_REASON = 100


@dataclass(frozen=True)
class Answers:
    """None where the study cannot answer the question."""

    detection: SharesAnswer | None
    false_positives: SharesAnswer | None
    limit: LimitAnswer | None
    comparison: ComparisonAnswer | None
    agreement: AgreementAnswer | None
    effect: EffectAnswer | None


@dataclass(frozen=True)
class Summary:
    subject: Subject  # of the verdict
    answers: Answers
    criteria: Sequence[JudgedCriterion]  # in the study's order
    in_box: Sequence[Remark]
    on_effect: Remark | None
    on_comparison: Remark | None
    figure: SummaryFigure | None
    main: MainResults
    weakest_test: Result | None  # of those that detected no effect, the one with the least power
    strongest_effect: Result | None
    unseen_share: float | None
    at_usual_alpha: conclusions.EffectsAtLevel | None
    reason_for_exclusion: str | None  # where there is one, and it is short enough to quote

    @property
    def outcomes(self) -> dict[str, int]:
        """How many criteria have each outcome that occurs, the worst first."""
        return dict(Counter(criterion.outcome for criterion in worst_first(self.criteria)))

    @property
    def counts_the_undecided(self) -> bool:
        """Whether none fails, and a count of one other outcome would flatter the study."""
        return self.outcomes.keys() - {"met"} == {"not_shown", "not_assessable"}

    @property
    def other_outcomes(self) -> dict[str, int]:
        """Those that the headline does not count; all, where it counts two together."""
        return self.outcomes if self.counts_the_undecided else dict(list(self.outcomes.items())[1:])

    @property
    def also_not_met(self) -> list[JudgedCriterion]:
        """The failed criteria after the first, unless the headline implies them."""
        failed = [criterion for criterion in self.criteria if criterion.outcome == "not_met"]
        return failed[1:] if len(failed) < min(len(self.criteria), MOST_ROWS) else []

    @property
    def is_qualified(self) -> bool:
        harmless = (
            "criteria_hold_without_exclusions",
            "exclusions_are_partial",
            "criteria_met_on_estimates",  # as the study's own criteria ask
        )
        return any(remark.kind not in harmless for remark in self.in_box)

    @property
    def doubt_on_limit(self) -> str | None:
        """The gravest that the box does not tell."""
        told = {remark.code for remark in self.in_box}
        doubts = self.answers.limit.doubts if self.answers.limit else ()
        return next((code for code in doubts if code not in told), None)

    @property
    def tabled_criteria(self) -> list[JudgedCriterion]:
        return worst_first(self.criteria)[:MOST_ROWS]

    def has_namesake(self, case: Assessment) -> bool:
        """Whether another criterion judges the same value in another way."""
        subject = attrgetter("measure", "matrix", "level", "method", "reference")
        others = (criterion.worst for criterion in self.criteria)
        return any(subject(c) == subject(case) and c.judge != case.judge for c in others)

    def judges_as_alike(self, measure: str) -> bool:
        """Whether the table gives this measure an interval that takes laboratories as alike."""
        cases = [c.worst for c in self.tabled_criteria if c.worst.measure == measure]
        return bool(with_note(cases, "laboratories_taken_as_alike"))


def summarize(analysis: Analysis, shape: Shape) -> Summary:
    found = Answers(
        detection_answer(analysis, shape),
        false_positives_answer(analysis, shape),
        answers.limit_answer(analysis, shape),
        answers.comparison_answer(analysis),
        answers.agreement_answer(analysis, shape),
        answers.effect_answer(analysis),
    )
    criteria = judged_criteria(analysis.criteria)
    subject = "criteria" if criteria else _main_finding(found, bool(analysis.study.method_pairs))
    on_effect = list(remarks.on_the_effect(shape, found.effect)) if found.effect else []
    on_comparisons = list(remarks.on_the_comparisons(analysis, shape))
    in_box = _on_the_verdict(analysis, shape, subject, found, criteria)
    effect_remark, boxed = _placed(on_effect, subject == "effect")
    comparison_remark, also_boxed = _placed(on_comparisons, subject == "comparison")
    in_box += boxed + also_boxed
    if shape.excluded and not criteria:
        in_box += _on_exclusions(subject, found, on_effect + on_comparisons)
    if shape.partly_excluded:
        in_box.append(Remark("exclusions_are_partial", shape.partly_excluded))
    in_box += remarks.on_bare_estimates(criteria)
    quiet = [result for result in shape.tested if result.power and not result.laboratory_effect]
    effects = [result for result in shape.tested if result.laboratory_effect]
    laboratories = shape.fewest_laboratories
    return Summary(
        subject,
        found,
        criteria,
        in_box,
        effect_remark,
        comparison_remark,
        figure=_figure(analysis, shape),
        main=main_results(analysis.results, shape),
        weakest_test=min(quiet, key=lambda r: r.power.at[1].power if r.power else 0, default=None),
        strongest_effect=min(effects, key=lambda r: r.tests.exact.p_value or 0, default=None),
        unseen_share=conclusions.unseen_share(laboratories, analysis.study.confidence)
        if laboratories
        else None,
        at_usual_alpha=conclusions.at_usual_alpha(analysis),
        reason_for_exclusion=_one_short_reason(analysis) if shape.excluded else None,
    )


def _one_short_reason(analysis: Analysis) -> str | None:
    reasons = {
        " ".join(each.reason.split()).removesuffix(".") for each in analysis.study.exclusions
    }
    reason = reasons.pop() if len(reasons) == 1 else None
    return reason if reason and len(reason) <= _LONGEST_REASON else None


def _main_finding(found: Answers, sets_out_to_compare: bool) -> Subject:
    """What was detected comes before what was not."""
    in_order: list[tuple[Subject, object]] = [
        ("comparison", found.comparison and found.comparison.detected),
        ("effect", found.effect and found.effect.kind in ("detected", "detected_by_exact_tests")),
        ("comparison", found.comparison),
        ("not_compared", sets_out_to_compare),
        ("panel", all(a and a.in_panel for a in (found.detection, found.false_positives))),
        ("limit", found.limit and found.limit.kind != "mixed_units"),
        ("effect", found.detection and found.effect and found.effect.tested),
    ]
    return next((subject for subject, holds in in_order if holds), "counts")


def _on_the_verdict(
    analysis: Analysis,
    shape: Shape,
    subject: Subject,
    found: Answers,
    criteria: Sequence[JudgedCriterion],
) -> list[Remark]:
    study, in_box = analysis.study, []
    if study.reading and study.reading.totals not in (None, study.totals):
        in_box.append(Remark("changed_after_reading"))
    if study.method_pairs and not found.comparison and subject != "not_compared":
        in_box.append(Remark("not_compared"))
    if contradicted := with_note(analysis.results, "known_pod_outside_interval"):
        in_box.append(Remark("known_pod_contradicted", contradicted))
    if criteria:
        in_box += remarks.on_criteria(criteria, shape)
        if found.effect and (found.effect.gained or found.effect.lost):
            in_box.append(Remark("exclusions_decide_effect"))
        if are_met(criteria):
            in_box += _in_spite_of_criteria(found)
    has_series = any(limit.method in shape.candidates for limit in analysis.detection_limits)
    if has_series and not found.limit and subject in ("counts", "effect"):
        in_box.append(Remark("no_limit"))
    # The verdict gives the LOD50, which an assumed slope hardly moves.
    if found.limit and (subject == "limit" or (criteria and are_met(criteria))):
        doubts = [code for code in found.limit.doubts if code != "slope_assumed"]
        told = {remark.code for remark in in_box}
        in_box += [Remark("curve_in_doubt", code=code) for code in doubts[:1] if code not in told]
    return in_box


def _in_spite_of_criteria(found: Answers) -> Iterator[Remark]:
    if found.comparison and found.comparison.detected:
        yield Remark("difference_detected", found.comparison.detected)
    if found.effect and found.effect.is_confirmed:
        yield Remark("effect_detected")


def _placed(found: list[Remark], bears_on_verdict: bool) -> tuple[Remark | None, list[Remark]]:
    """An answer has room for one remark. Any other that could overturn it goes in the box."""
    free = [remark for remark in found if not (bears_on_verdict and remark.overturns)]
    first = free[0] if free else None
    return first, [remark for remark in found if remark.overturns and remark is not first]


def _on_exclusions(subject: Subject, found: Answers, told: list[Remark]) -> list[Remark]:
    """Without criteria, the box still says what the exclusions do to the verdict."""
    if subject == "effect" and found.effect:
        changes = bool(found.effect.gained or found.effect.lost)
    elif subject == "comparison":
        changes = any(remark.kind == "difference_changes_when_restored" for remark in told)
    else:
        return [Remark("results_excluded")]
    return [] if changes else [Remark("finding_holds_without_exclusions")]


def _figure(analysis: Analysis, shape: Shape) -> SummaryFigure | None:
    if not shape.results_vary:
        return None
    if len(analysis.results) == 1:
        return "pod_by_laboratory"
    curves = [limit for limit in analysis.detection_limits if limit.chosen]
    return "detection_curve" if 0 < len(curves) <= 2 and not analysis.comparisons else "overview"
