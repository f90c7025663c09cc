"""The study as the rest of binval sees it: immutable, checked, and free of file syntax."""

import datetime
import hashlib
import json
import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Literal, Protocol

from binval.errors import Problem

if TYPE_CHECKING:
    import pandas

Measure = Literal[
    "laboratories",
    "replicates",
    "pod",
    "repeatability",
    "between_laboratory",
    "reproducibility",
    "accordance",
    "concordance",
    "laboratory_effect_p",
    "pod_difference",
    "deviation_difference",
    "deviation_sum",
    "lod50",
    "lod95",
    "rlod",
    "sensitivity",
    "specificity",
    "ppa",
    "npa",
]
COMPARISON_MEASURES = (
    "pod_difference",
    "deviation_difference",
    "deviation_sum",
    "rlod",
    "ppa",
    "npa",
)
Judge = Literal["estimate", "interval", "wilson_interval", "aoac_interval"]


@dataclass(frozen=True)
class Entry:
    """What one laboratory reported for one result set."""

    code: str
    positives: int
    replicates: int  # valid results: the denominator, which may be 0
    missing: int = 0  # marked missing or inconclusive, or short of the planned number
    results: tuple[bool | None, ...] | None = None  # in order; None when only a count was given


@dataclass(frozen=True)
class ResultSet:
    """One method at one level of one matrix."""

    entries: tuple[Entry, ...]
    not_reported: tuple[str, ...] = ()  # laboratories of the study that have no entry here
    method: str | None = None  # a key of `Study.methods`
    matrix: str | None = None
    level: str | None = None
    concentration: float | None = None
    unit: str | None = None
    planned_replicates: int | None = None
    known_pod: Fraction | None = None  # the decimal as typed
    expected: Literal["positive", "negative"] | None = None  # as stated for the samples

    @property
    def is_blank(self) -> bool:
        return self.concentration == 0


class Placed(Protocol):
    """Anything that belongs to a method, a matrix and a level."""

    @property
    def method(self) -> str | None: ...
    @property
    def matrix(self) -> str | None: ...
    @property
    def level(self) -> str | None: ...


@dataclass(frozen=True, kw_only=True)
class Selection:
    """Narrows an exclusion or a criterion; None selects all."""

    method: str | None = None
    matrix: str | None = None
    level: str | None = None

    def covers(self, item: Placed) -> bool:
        return (
            self.method in (None, item.method)
            and self.matrix in (None, item.matrix)
            and self.level in (None, item.level)
        )


@dataclass(frozen=True, kw_only=True)
class Exclusion(Selection):
    laboratory: str
    reason: str


@dataclass(frozen=True, kw_only=True)
class Criterion(Selection):
    measure: Measure
    reference: str | None = None  # narrows a measure that compares; None selects all
    at_least: float | None = None
    at_most: float | None = None
    judge: Judge = "estimate"
    source: str | None = None


@dataclass(frozen=True)
class Approval:
    """One who approves the dossier.

    Attributes
    ----------
    role, name : str
        The capacity in which they sign, and who they are.
    date : datetime.date or None
        The date of approval.
    """

    role: str
    name: str
    date: datetime.date | None = None


@dataclass(frozen=True)
class Method:
    key: str
    description: str | None = None


@dataclass(frozen=True)
class MethodPair:
    """A method, and the one that it is compared with."""

    method: str
    reference: str
    paired: bool | None = None  # None leaves it to the study's `paired`


@dataclass(frozen=True)
class Laboratory:
    code: str
    name: str | None = None


@dataclass(frozen=True)
class Settings:
    alpha: float = 0.05
    confidence: float = 0.95
    decimal_sign: Literal["comma", "point"] = "comma"
    paper: Literal["a4", "letter"] = "a4"
    aoac: bool = False
    slope: Literal["fixed", "free", "probit"] = "fixed"
    language: str = "en"


@dataclass(frozen=True)
class SourceFile:
    """A file of one laboratory's results is known by that laboratory's code, and has no name."""

    sha256: str
    name: str | None = None
    laboratory: str | None = None


@dataclass(frozen=True)
class Totals:
    positive: int
    negative: int
    missing: int


@dataclass(frozen=True)
class ReadingNote:
    """A `code` and its values, for any language to word. A later release's is kept as it stands."""

    as_json: str  # to be immutable

    @property
    def stated(self) -> dict[str, Any]:
        return dict(json.loads(self.as_json))


@dataclass(frozen=True, kw_only=True)
class Reading:
    """How the results were taken from spreadsheets. A note that a user typed is plain text."""

    files: tuple[SourceFile, ...] = ()
    mapping: str = "{}"  # as JSON, to be immutable
    totals: Totals | None = None  # as read, which shows a later change to the results
    steps: tuple[ReadingNote | str, ...] = ()
    pooled: tuple[ReadingNote | str, ...] = ()
    left_out: tuple[ReadingNote | str, ...] = ()
    warnings: tuple[ReadingNote | str, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Study:
    """A collaborative study. Make one with `binval.load`, `from_counts` or `from_frame`.

    Attributes
    ----------
    id, title : str
        The identifier and the title of its dossier.
    revision : int
        The revision of the dossier.
    changes : str or None
        What this revision changed.
    date : datetime.date or None
        The date of issue.
    organizer, committee, analyte, scope, protocol, remarks, conclusion : str or None
        Free text.
    source : str or None
        The citation of the data.
    approvals : tuple of Approval
        With none, the dossier is a draft.
    sha256 : str
        The digest of the study file, or of the one that binval wrote from a sheet or counts.
    warnings : tuple of Problem
        What reading it noticed.
    """

    id: str
    title: str
    result_sets: tuple[ResultSet, ...]  # level by level, and method by method within a level
    laboratories: tuple[Laboratory, ...]  # all of them, declared or met in the results
    record: bytes = field(repr=False)  # the study file's exact bytes, or the imported study
    format: int = 1  # of the study file
    revision: int = 1
    changes: str | None = None
    date: datetime.date | None = None
    organizer: str | None = None
    committee: str | None = None
    analyte: str | None = None
    scope: str | None = None
    protocol: str | None = None
    source: str | None = None
    remarks: str | None = None
    conclusion: str | None = None
    approvals: tuple[Approval, ...] = ()
    method: str | None = None  # describes the only method, when `methods` is empty
    methods: tuple[Method, ...] = ()
    reference: str | None = None
    paired: bool = False
    comparisons: tuple[MethodPair, ...] = ()  # as stated; `method_pairs` has them all
    italics: tuple[str, ...] = ()  # names, such as those of species
    exclusions: tuple[Exclusion, ...] = ()
    criteria: tuple[Criterion, ...] = ()
    settings: Settings = Settings()
    reading: Reading | None = None
    warnings: tuple[Problem, ...] = field(default=(), compare=False)  # what reading it noticed
    id_is_stated: bool = field(default=False, compare=False)  # else it is the file's stem

    @staticmethod
    def from_counts(
        positives: Iterable[int] | Mapping[str, int],
        replicates: int | Iterable[int] | Mapping[str, int],
        *,
        known_pod: float | Fraction | None = None,
        id: str | None = None,
        title: str | None = None,
    ) -> "Study":
        """A study of one level, from each laboratory's positives and replicates.

        Parameters
        ----------
        positives : iterable of int, or mapping of str to int
            The number of positive results in each laboratory. Laboratories are numbered from 1,
            unless this is a mapping by code.
        replicates : int, iterable of int, or mapping of str to int
            The number of valid results: one number for all laboratories, or one for each.
        known_pod : float or Fraction, optional
            The true POD, strictly between 0 and 1. By default it is estimated from the counts.
        id : str, optional
            The identifier that the dossier carries.
        title : str, optional
            The title of the dossier.

        Returns
        -------
        Study
            A study with one result set.

        Raises
        ------
        StudyError
            With every problem that was found.

        Examples
        --------
        >>> import binval
        >>> study = binval.Study.from_counts({"A": 5, "B": 3}, {"A": 5, "B": 4}, id="trial")
        >>> (result,) = binval.analyze(study).results
        >>> study.id, [(laboratory.code, laboratory.pod) for laboratory in result.laboratories]
        ('trial', [('A', 1.0), ('B', 0.75)])
        """
        from binval.reading.from_counts import from_counts

        return from_counts(positives, replicates, known_pod=known_pod, id=id, title=title)

    @staticmethod
    def from_frame(
        frame: "pandas.DataFrame",
        *,
        replicates: int | None = None,
        mapping: Mapping[str, Any] | str | os.PathLike[str] | None = None,
        id: str | None = None,
        title: str | None = None,
    ) -> "Study":
        """A study from a data frame in any layout that binval reads from a spreadsheet.

        Parameters
        ----------
        frame : pandas.DataFrame
            The results. The names of its columns are the headings.
        replicates : int, optional
            The number planned in each laboratory, for a frame of bare counts.
        mapping : dict or path-like, optional
            How to read the frame, or the path of a file that says so. It answers the `questions` of
            a `StudyError`.
        id : str, optional
            The identifier that the dossier carries.
        title : str, optional
            The title of the dossier.

        Returns
        -------
        Study
            The study. Its `warnings` hold what reading noticed.

        Raises
        ------
        StudyError
            With every problem that was found, and the questions that only you can answer.

        Examples
        --------
        >>> import pandas as pd
        >>> import binval
        >>> frame = pd.DataFrame({"Lab": ["A", "B"], "Positives": [8, 4], "Replicates": [8, 8]})
        >>> binval.analyze(binval.Study.from_frame(frame)).results[0].pod
        0.75
        """
        from binval.reading.from_frame import from_frame

        return from_frame(frame, mapping, replicates, id=id, title=title)

    @property
    def sha256(self) -> str:
        return hashlib.sha256(self.record).hexdigest()

    @property
    def alpha(self) -> float:
        """Under its name in the results JSON, as is `confidence`."""
        return self.settings.alpha

    @property
    def confidence(self) -> float:
        return self.settings.confidence

    @property
    def totals(self) -> Totals:
        """Of all results, excluded ones too."""
        entries = [entry for result_set in self.result_sets for entry in result_set.entries]
        positive, valid = sum(e.positives for e in entries), sum(e.replicates for e in entries)
        return Totals(positive, valid - positive, sum(entry.missing for entry in entries))

    @property
    def method_pairs(self) -> tuple[MethodPair, ...]:
        """Each method against `reference`, and then the further comparisons."""
        pairs = {
            (method.key, self.reference): self.paired
            for method in self.methods
            if self.reference is not None and method.key != self.reference
        }
        for pair in self.comparisons:
            pairs[pair.method, pair.reference] = self.paired if pair.paired is None else pair.paired
        return tuple(MethodPair(*methods, paired) for methods, paired in pairs.items())

    def exclusions_in(self, result_set: ResultSet) -> tuple[Exclusion, ...]:
        return tuple(exclusion for exclusion in self.exclusions if exclusion.covers(result_set))
