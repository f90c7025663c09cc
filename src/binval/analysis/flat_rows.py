"""A result set as one flat row, for data frames and spreadsheets."""

from binval.analysis.result import Result
from binval.stats.counts import Interval

Row = dict[str, str | float | bool | None]


def row_of(result: Result) -> Row:
    test, intervals = result.deciding_test, result.intervals
    row: Row = {
        "method": result.method,
        "matrix": result.matrix,
        "level": result.level,
        "concentration": result.concentration,
        "unit": result.unit,
        "laboratories": len(result.analysed),
        "positives": result.positives,
        "replicates": result.replicates,
        **_with_limits("pod", result.pod, intervals.pod),
    }
    for name, estimate in vars(result.variances).items():
        row |= _with_limits(name, estimate, getattr(intervals, name))
    overdispersion = result.likelihood.overdispersion if result.likelihood else None
    return {
        **row,
        **_with_limits("overdispersion", overdispersion, intervals.overdispersion),
        **vars(result.langton),
        "recommended_test": result.recommended_test,
        "p_value": test.p_value if test else None,
        "exact_p_value": result.tests.exact.p_value,
        "laboratory_effect": result.laboratory_effect,
        "notes": " ".join(note.code for note in result.notes),
    }


def _with_limits(name: str, estimate: float | None, interval: Interval | None) -> Row:
    low, high = interval or (None, None)
    return {name: estimate, f"{name}_low": low, f"{name}_high": high}
