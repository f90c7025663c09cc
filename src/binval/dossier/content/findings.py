"""The records that share a finding or a note, and so a sentence in the templates."""

from collections.abc import Iterable, Sequence
from typing import TypeVar

from binval.analysis.conclusions import finding
from binval.analysis.fitness.criteria import Assessment
from binval.analysis.fitness.detection_limits import DetectionLimit
from binval.analysis.result import Result

Noted = TypeVar("Noted", Result, DetectionLimit, Assessment)


def with_finding(results: Iterable[Result], *findings: str) -> list[Result]:
    return [result for result in results if finding(result) in findings]


def with_note(records: Iterable[Noted], code: str) -> list[Noted]:
    return [record for record in records if any(note.code == code for note in record.notes)]


def varying(results: Iterable[Result]) -> list[Result]:
    """Those for which a figure of the laboratories would show something."""
    return [r for r in results if len(r.analysed) > 1 and not r.has_note("all_results_equal")]


def pod_varies_by_level(results: Sequence[Result]) -> bool:
    """Whether a figure of the POD by level would show something."""
    levels = {(result.matrix, result.level) for result in results}
    return len(levels) > 1 and len({result.pod for result in results} - {None}) > 1


def codes_about(records: Iterable[Result | DetectionLimit], *paths: str) -> list[str]:
    """The codes of the notes that qualify any of these fields."""
    notes = (note for record in records for note in record.notes)
    return list(dict.fromkeys(n.code for n in notes if any(map(n.qualifies, paths))))
