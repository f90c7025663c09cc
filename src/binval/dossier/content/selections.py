"""Ways for the templates to pick out and name records, so that they need compute nothing."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from binval.analysis.laboratory import LaboratoryResult
from binval.analysis.result import Result
from binval.study.model import Entry, Exclusion, ResultSet, Study

FACETS = ("matrix", "level", "method")

LaboratoryCell = tuple[LaboratoryResult | None, Entry | None, list[Exclusion]]


class SetNames:
    """Names a record by those of matrix, level and method that tell result sets apart."""

    def __init__(self, study: Study) -> None:
        sets = study.result_sets
        self.facets = [f for f in FACETS if len({getattr(s, f) for s in sets}) > 1]

    def of(self, record: Any) -> str:
        return ", ".join(filter(None, (getattr(record, facet, None) for facet in self.facets)))

    def of_each(self, records: Iterable[Any]) -> list[str]:
        return [self.of(record) for record in records]

    def lines(self, records: Iterable[Any], characters: int) -> int:
        """About how many lines the labels take in a column of that width."""
        return sum(math.ceil(len(label) / characters) for label in self.of_each(records))


def levels_of(study: Study) -> list[ResultSet]:
    """One result set to stand for each level."""
    return list({(s.matrix, s.level): s for s in study.result_sets}.values())


def untested(study: Study) -> list[tuple[str, list[ResultSet]]]:
    """Each method that lacks some levels, with those levels."""
    tested, levels = {place_of(s) for s in study.result_sets}, levels_of(study)
    gaps = (
        (method.key, [s for s in levels if (s.matrix, s.level, method.key) not in tested])
        for method in study.methods
    )
    return [(method, missed) for method, missed in gaps if missed]


def absences(results: Sequence[Result]) -> list[tuple[list[str], list[Result]]]:
    """Laboratories that did not report, grouped by the result sets that they missed."""
    missed: defaultdict[str, list[int]] = defaultdict(list)
    for index, result in enumerate(results):
        for code in result.not_reported:
            missed[code].append(index)
    groups: defaultdict[tuple[int, ...], list[str]] = defaultdict(list)
    for code, indices in missed.items():
        groups[tuple(indices)].append(code)
    return [(codes, [results[i] for i in indices]) for indices, codes in groups.items()]


def overfilled(study: Study) -> list[str]:
    """Laboratories with more results than were planned."""
    codes = (
        entry.code
        for s in study.result_sets
        for entry in s.entries
        if s.planned_replicates and entry.replicates > s.planned_replicates
    )
    return list(dict.fromkeys(codes))


def marked_laboratories(results: Iterable[Result]) -> list[tuple[Result, LaboratoryResult]]:
    return [(r, laboratory) for r in results for laboratory in r.laboratories if laboratory.marked]


def laboratory_rows(
    study: Study, results: Sequence[Result]
) -> Iterator[tuple[str, list[LaboratoryCell]]]:
    """For each laboratory: its outcome, its entry and its exclusions in each of the results."""
    sets = {place_of(s): s for s in study.result_sets}
    columns: list[dict[str, LaboratoryCell]] = []
    for result in results:
        result_set = sets[place_of(result)]
        exclusions = study.exclusions_in(result_set)
        columns.append(
            {
                entry.code: (outcome, entry, [e for e in exclusions if e.laboratory == entry.code])
                for outcome, entry in zip(result.laboratories, result_set.entries, strict=True)
            }
        )
    for laboratory in study.laboratories:
        yield laboratory.code, [column.get(laboratory.code, (None, None, [])) for column in columns]


def place_of(record: Result | ResultSet) -> tuple[str | None, ...]:
    return record.matrix, record.level, record.method
