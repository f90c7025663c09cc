"""The kinds of outcome, each of which has its own sentences in the templates."""

from collections.abc import Iterable, Sequence
from typing import TypeVar

from binval.analysis.analysis import Analysis
from binval.analysis.comparisons import Comparison
from binval.analysis.criteria import Assessment
from binval.analysis.detection_limits import DetectionLimit
from binval.analysis.result import Result
from binval.dossier.selections import place_of

Noted = TypeVar("Noted", Result, DetectionLimit, Assessment)

# Where several hold, the first is the one to tell.
_WITHOUT_A_TEST = (
    "no_results",
    "single_laboratory",
    "no_replicates",
    "all_results_equal",
    "single_discordant_result",
)


def finding(result: Result) -> str:
    """`effect`, `not_detected`, `zero_variance`, or one of the cases in which no test decides."""
    if result.recommended_test:
        return "effect" if result.laboratory_effect else "not_detected"
    return next((code for code in _WITHOUT_A_TEST if result.has_note(code)), "zero_variance")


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


def with_precision(results: Iterable[Result]) -> list[Result]:
    """Those that give both repeatability and reproducibility."""
    return [result for result in results if result.laboratory_effect is not None]


def _restored_pairs(analysis: Analysis) -> list[tuple[Result, Result]]:
    reported = {place_of(result): result for result in analysis.results}
    return [(reported[place_of(result)], result) for result in analysis.with_exclusions_restored]


def changed_by_restoring(analysis: Analysis) -> list[Result]:
    """Restored result sets whose finding on a laboratory effect is not the dossier's."""
    pairs = _restored_pairs(analysis)
    return [after for before, after in pairs if after.laboratory_effect != before.laboratory_effect]


def most_moved_by_restoring(analysis: Analysis) -> tuple[Result, Result] | None:
    """The result set whose POD rests most on the exclusions: as reported, and restored."""
    moves = [
        (abs(after.pod - before.pod), (before, after))
        for before, after in _restored_pairs(analysis)
        if before.pod is not None and after.pod is not None and before.pod != after.pod
    ]
    return max(moves, key=lambda move: move[0])[1] if moves else None


def differing(comparisons: Iterable[Comparison]) -> list[Comparison]:
    """Those whose interval excludes 0."""
    return [c for c in comparisons if c.interval and not c.interval[0] <= 0 <= c.interval[1]]


def codes_about(records: Iterable[Result | DetectionLimit], *paths: str) -> list[str]:
    """The codes of the notes that qualify any of these fields."""
    notes = (note for record in records for note in record.notes)
    return list(dict.fromkeys(n.code for n in notes if any(map(n.qualifies, paths))))
