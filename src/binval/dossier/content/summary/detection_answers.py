"""The answers on detection and on false positives: counts first, then rates."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from binval.analysis.analysis import Analysis
from binval.analysis.fitness.diagnostic import Diagnostic
from binval.analysis.result import Result
from binval.dossier.content.shape import Shape
from binval.stats.comparison.rates import Rate
from binval.stats.precision.likelihood import complement

ShareField = Literal["pod", "sensitivity", "specificity"]


@dataclass(frozen=True)
class Share:
    record: Result | Diagnostic
    rate: Rate

    @property
    def wrong(self) -> int:
        return self.rate.results - self.rate.correct

    @property
    def is_known(self) -> bool:
        """Whether the record says what the samples held."""
        record = self.record
        return not isinstance(record, Result) or bool(record.concentration or record.expected)


@dataclass(frozen=True)
class SharesAnswer:
    field: ShareField
    shares: Sequence[Share]
    in_panel: bool

    @property
    def kind(self) -> Literal["all", "none", "one", "range"]:
        """Whether every result is correct, none is, or else whether there is one share."""
        if self.correct in (0, self.results):
            return "all" if self.correct else "none"
        return "one" if len(self.shares) == 1 else "range"

    @property
    def with_analyte(self) -> bool:
        """Whether the record says so of all the samples."""
        return all(share.is_known for share in self.shares)

    @property
    def is_of_unknown_samples(self) -> bool:
        return not any(share.is_known for share in self.shares)

    @property
    def is_one_series(self) -> bool:
        """Whether a concentration and its unit are enough to name each result set."""
        results = [share.record for share in self.shares if isinstance(share.record, Result)]
        amounts = {(r.concentration, r.unit) for r in results if r.concentration and r.unit}
        return (
            len(amounts) == len(self.shares) and len({(r.method, r.matrix) for r in results}) == 1
        )

    @property
    def on_blanks(self) -> bool:
        return all(getattr(share.record, "concentration", None) == 0 for share in self.shares)

    @property
    def correct(self) -> int:
        return sum(share.rate.correct for share in self.shares)

    @property
    def results(self) -> int:
        return sum(share.rate.results for share in self.shares)

    @property
    def wrong(self) -> int:
        return self.results - self.correct

    @property
    def lowest(self) -> Share:
        return min(self.shares, key=lambda share: share.rate.estimate)

    @property
    def highest(self) -> Share:
        return max(reversed(self.shares), key=lambda share: share.rate.estimate)

    @property
    def if_alike(self) -> float:
        """With all results equal: the limit that holds for every share, by Wilson's interval."""
        return self._weakest([share.rate.wilson for share in self.shares])

    @property
    def if_some_fail(self) -> float | None:
        """The same by the likelihood interval, which one laboratory does not give."""
        intervals = [share.rate.interval for share in self.shares if share.rate.interval]
        return self._weakest(intervals) if len(intervals) == len(self.shares) else None

    @property
    def holds_either_way(self) -> bool:
        """With about one result from each laboratory, Wilson's limit is the more cautious."""
        other = self.if_some_fail
        return other is not None and (self.if_alike <= other) == bool(self.correct)

    def _weakest(self, intervals: Sequence[tuple[float, float]]) -> float:
        return min(low for low, _ in intervals) if self.correct else max(h for _, h in intervals)


def detection_answer(analysis: Analysis, shape: Shape) -> SharesAnswer | None:
    if panel := _of_panel(analysis, shape, "sensitivity"):
        return panel
    shares = [
        Share(r, Rate(r.positives, r.replicates, r.pod, r.intervals.pod, r.intervals.pod_wilson))
        for r in analysis.results
        if r.method in shape.candidates and r.expected != "negative"
        if r.pod is not None and r.intervals.pod_wilson
    ]
    return SharesAnswer("pod", shares, in_panel=False) if shares else None


def false_positives_answer(analysis: Analysis, shape: Shape) -> SharesAnswer | None:
    if panel := _of_panel(analysis, shape, "specificity"):
        return panel
    shares = []
    for r in analysis.results:
        if r.method in shape.candidates and r.expected == "negative" and r.intervals.pod_wilson:
            negatives, interval = r.replicates - r.positives, r.intervals.pod
            limits = (interval and complement(interval), complement(r.intervals.pod_wilson))
            shares.append(
                Share(r, Rate(negatives, r.replicates, negatives / r.replicates, *limits))
            )
    return SharesAnswer("specificity", shares, in_panel=False) if shares else None


def _of_panel(analysis: Analysis, shape: Shape, field: ShareField) -> SharesAnswer | None:
    panels = [panel for panel in analysis.diagnostic if panel.method in shape.candidates]
    shares = [Share(panel, rate) for panel in panels if (rate := getattr(panel, field))]
    return SharesAnswer(field, shares, in_panel=True) if shape.has_panel and shares else None
