"""The kinds of outcome, each of which has its own sentences in the templates."""

from collections.abc import Iterable

from binval.analysis.analysis import Analysis
from binval.analysis.comparisons import Comparison
from binval.analysis.detection_limits import DetectionLimit
from binval.analysis.result import Result
from binval.dossier.selections import place_of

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


def with_note(results: Iterable[Result], code: str) -> list[Result]:
    return [result for result in results if result.has_note(code)]


def varying(results: Iterable[Result]) -> list[Result]:
    """Those for which a figure of the laboratories would show something."""
    return [r for r in results if len(r.analysed) > 1 and not r.has_note("all_results_equal")]


def with_precision(results: Iterable[Result]) -> list[Result]:
    """Those that give both repeatability and reproducibility."""
    return [result for result in results if result.laboratory_effect is not None]


def changed_by_restoring(analysis: Analysis) -> list[Result]:
    """Restored result sets whose finding on a laboratory effect is not the dossier's."""
    found = {place_of(result): result.laboratory_effect for result in analysis.results}
    restored = analysis.with_exclusions_restored
    return [result for result in restored if result.laboratory_effect != found[place_of(result)]]


def differing(comparisons: Iterable[Comparison]) -> list[Comparison]:
    """Those whose interval excludes 0."""
    return [c for c in comparisons if c.interval and not c.interval[0] <= 0 <= c.interval[1]]


def codes_about(records: Iterable[Result | DetectionLimit], *paths: str) -> list[str]:
    """The codes of the notes that qualify any of these fields."""
    notes = (note for record in records for note in record.notes)
    return list(dict.fromkeys(n.code for n in notes if any(map(n.qualifies, paths))))
