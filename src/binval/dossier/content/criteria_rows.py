"""Each acceptance criterion with its cases, and the worst of them, which gives its outcome."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import get_args

from binval.analysis.conclusions import CriterionOutcome, criterion_outcome
from binval.analysis.fitness.criteria import Assessment

_WORST_FIRST = get_args(CriterionOutcome)
_ON_THE_VALUE = (
    "poor_fit",
    "slope_not_one",
    "slope_from_two_levels",
    "lod_outside_tested_range",
    "positive_blanks",
    "laboratories_taken_as_alike",
    "laboratories_differ",
)
_OF_THE_DESIGN = ("laboratories", "replicates")
_NOT_ESTIMATES = (*_OF_THE_DESIGN, "deviation_difference", "deviation_sum", "laboratory_effect_p")


@dataclass(frozen=True)
class JudgedCriterion:
    cases: list[Assessment]
    worst: Assessment

    @property
    def outcome(self) -> CriterionOutcome:
        return criterion_outcome(self.worst)

    @property
    def summary_codes(self) -> list[str]:
        """The notes that its row in the summary needs."""
        codes = [c for c in codes_of_case(self.worst) if c in (self.worst.reason, *_ON_THE_VALUE)]
        return [*codes, *["changed_by_exclusions"] * self.rests_on_exclusions]

    @property
    def rests_on_exclusions(self) -> bool:
        return any(case.has_note("changed_by_exclusions") for case in self.cases)

    @property
    def ignores_uncertainty(self) -> bool:
        """Whether it is met, and on an estimate alone."""
        case = self.worst
        return self.outcome == "met" and case.judge == "estimate" and is_estimate(case)

    @property
    def is_on_the_limit(self) -> bool:
        """Whether it is met so narrowly that one result could change that."""
        case = self.worst
        if self.outcome != "met" or case.judge != "estimate" or case.measure in _OF_THE_DESIGN:
            return False
        return case.observed in (case.at_least, case.at_most)

    @property
    def unit(self) -> str | None:
        """That of its cases, where they share one."""
        units = {case.unit for case in self.cases} - {None}
        return units.pop() if len(units) == 1 else None


def is_estimate(case: Assessment) -> bool:
    """A count or a p-value has no uncertainty to allow for."""
    return case.measure not in _NOT_ESTIMATES


def codes_of_case(case: Assessment) -> list[str]:
    return [*filter(None, [case.reason]), *(note.code for note in case.notes)]


def judged_criteria(assessments: Sequence[Assessment]) -> list[JudgedCriterion]:
    groups = (list(cases) for _, cases in groupby(assessments, lambda case: case.criterion))
    return [JudgedCriterion(cases, min(cases, key=_rank)) for cases in groups]


def are_met(criteria: Sequence[JudgedCriterion]) -> bool:
    return all(criterion.outcome == "met" for criterion in criteria)


def worst_first(criteria: Sequence[JudgedCriterion]) -> list[JudgedCriterion]:
    return sorted(criteria, key=lambda criterion: _WORST_FIRST.index(criterion.outcome))


def _rank(case: Assessment) -> tuple[int, float]:
    """By outcome, and then by the margin that is left to the limits."""
    low, high = case.interval or (case.observed, case.observed)
    margins = [math.inf]
    if case.at_least is not None:
        margins.append(-math.inf if low is None else low - case.at_least)
    if case.at_most is not None:
        margins.append(-math.inf if high is None else case.at_most - high)
    return _WORST_FIRST.index(criterion_outcome(case)), min(margins)
