"""The account of every result: received = excluded + analysed, and beside them the missing."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Protocol

from binval.analysis.laboratory import LaboratoryResult


class Reported(Protocol):
    """A result set's outcome, as far as the review needs it."""

    @property
    def laboratories(self) -> Sequence[LaboratoryResult]: ...
    @property
    def not_reported(self) -> Sequence[str]: ...


@dataclass(frozen=True)
class Review:
    """Laboratories are counted once, however many of the result sets they appear in."""

    laboratories_analysed: int
    laboratories_excluded: int  # of those with a valid result
    laboratories_without_results: int  # not reported, or with no valid result
    missing: int
    received: int
    excluded: int
    analysed: int
    fewest_replicates: int | None
    most_replicates: int | None


def review_of(results: Iterable[Reported]) -> Review:
    results = list(results)
    entries = [laboratory for result in results for laboratory in result.laboratories]
    analysed = [entry for entry in entries if entry.analysed]
    excluded = [entry for entry in entries if entry.excluded and entry.replicates]
    without = {code for result in results for code in result.not_reported}
    without |= {entry.code for entry in entries if not entry.replicates}
    sizes = [entry.replicates for entry in analysed]
    return Review(
        laboratories_analysed=len({entry.code for entry in analysed}),
        laboratories_excluded=len({entry.code for entry in excluded}),
        laboratories_without_results=len(without),
        missing=sum(entry.missing for entry in entries),
        received=sum(entry.replicates for entry in entries),
        excluded=sum(entry.replicates for entry in excluded),
        analysed=sum(sizes),
        fewest_replicates=min(sizes, default=None),
        most_replicates=max(sizes, default=None),
    )
