"""What follows from the numbers. Every view words these, and draws no conclusion of its own."""

from collections.abc import Iterable

from binval.analysis.analysis import Analysis
from binval.analysis.fitness.comparisons import Comparison
from binval.analysis.result import Result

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


def with_precision(results: Iterable[Result]) -> list[Result]:
    """Those that give both repeatability and reproducibility."""
    return [result for result in results if result.laboratory_effect is not None]


def _restored_pairs(analysis: Analysis) -> list[tuple[Result, Result]]:
    reported = {_place(result): result for result in analysis.results}
    return [(reported[_place(result)], result) for result in analysis.with_exclusions_restored]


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


def _place(result: Result) -> tuple[str | None, ...]:
    return result.matrix, result.level, result.method
