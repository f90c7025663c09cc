"""The outcome for one result set. Field names are the keys of the results JSON."""

from dataclasses import dataclass
from typing import Literal

from binval.analysis.laboratory import LaboratoryResult
from binval.analysis.review import Review, review_of
from binval.stats.comparison.aoac import Aoac
from binval.stats.counts import Interval
from binval.stats.effect.exact import ExactTest
from binval.stats.effect.significance import EffectTest
from binval.stats.precision.langton import Langton
from binval.stats.precision.likelihood import Likelihood
from binval.stats.precision.variances import Variances


@dataclass(frozen=True)
class Note:
    """A caveat, or the reason for a null. `about` names the fields that it qualifies."""

    code: str
    about: tuple[str, ...] = ()

    def qualifies(self, path: str) -> bool:
        """Whether the field at this dotted path is, or lies within, one that the note is about."""
        return any(f"{path}.".startswith(f"{field}.") for field in self.about)


@dataclass(frozen=True)
class EffectTests:
    chi_squared: EffectTest
    potthoff_whittinghill: EffectTest
    nass: EffectTest
    xu: EffectTest
    exact: ExactTest


@dataclass(frozen=True)
class Intervals:
    pod: Interval | None = None
    overdispersion: Interval | None = None
    repeatability: Interval | None = None
    between_laboratory: Interval | None = None
    reproducibility: Interval | None = None
    pod_wilson: Interval | None = None  # valid only without a laboratory effect


@dataclass(frozen=True)
class PowerAt:
    overdispersion: float
    power: float


@dataclass(frozen=True)
class Power:
    """How often the recommended rule rejects, in this design and at the observed POD."""

    size: float
    at: tuple[PowerAt, ...]
    draws: int | None  # a number when simulated


@dataclass(frozen=True)
class Blank:
    false_positive_rate: float
    specificity: float
    specificity_interval: Interval | None
    specificity_wilson: Interval | None


@dataclass(frozen=True, kw_only=True)
class Result:
    method: str | None
    matrix: str | None
    level: str | None
    concentration: float | None
    unit: str | None
    known_pod: float | None
    expected: Literal["positive", "negative"] | None  # as the level states it
    laboratories: tuple[LaboratoryResult, ...]  # all that reported, excluded ones too
    not_reported: tuple[str, ...]
    positives: int  # this and all that follows is without excluded laboratories
    replicates: int
    pod: float | None
    blank: Blank | None
    variances: Variances
    iso5725: Variances
    wilrich: Variances
    ordanova: Variances
    langton: Langton
    tests: EffectTests
    recommended_test: Literal["nass", "xu"] | None
    laboratory_effect: bool | None
    likelihood: Likelihood | None  # this and `aoac` are None only without any result
    intervals: Intervals
    power: Power | None
    aoac: Aoac | None
    notes: tuple[Note, ...]

    @property
    def analysed(self) -> tuple[LaboratoryResult, ...]:
        return tuple(laboratory for laboratory in self.laboratories if laboratory.analysed)

    @property
    def review(self) -> Review:
        return review_of([self])

    @property
    def deciding_test(self) -> EffectTest | None:
        test: EffectTest | None = getattr(self.tests, self.recommended_test or "", None)
        return test

    def has_note(self, code: str) -> bool:
        return any(note.code == code for note in self.notes)
