"""The analysis of a whole study. Terminal, JSON, HTML and PDF are all views of it."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, is_dataclass, replace
from typing import TYPE_CHECKING, Any

import numpy as np
import scipy

from binval._version import __version__
from binval.analysis.fitness.comparisons import Comparison, compare_methods
from binval.analysis.fitness.criteria import Assessment, assess, with_exclusions_noted
from binval.analysis.fitness.detection_limits import DetectionLimit, estimate_detection_limits
from binval.analysis.fitness.measured import DETECTION_MEASURES
from binval.analysis.flat_rows import row_of
from binval.analysis.result import Result
from binval.analysis.result_sets import analyze_result_set
from binval.study.model import Study

if TYPE_CHECKING:
    import pandas as pd

FORMAT = 1


@dataclass(frozen=True)
class Software:
    binval: str = __version__
    numpy: str = np.__version__
    scipy: str = scipy.__version__


@dataclass(frozen=True, kw_only=True)
class Analysis:
    """Everything that binval found. Attributes carry the names of the results JSON."""

    format: int = FORMAT
    software: Software = Software()
    study: Study
    results: tuple[Result, ...]
    with_exclusions_restored: tuple[Result, ...]
    comparisons: tuple[Comparison, ...]
    detection_limits: tuple[DetectionLimit, ...]
    criteria: tuple[Assessment, ...]

    def to_json(self) -> str:
        """Strict JSON at full precision; what cannot be estimated is null."""
        text = json.dumps(self, default=_plain, allow_nan=False, ensure_ascii=False, indent=2)
        return text + "\n"

    def to_frame(self) -> "pd.DataFrame":
        """A row for each result set. The variances are the raw unbiased estimates."""
        import pandas as pd

        return pd.DataFrame([row_of(result) for result in self.results])


def analyze(study: Study) -> Analysis:
    """Analyse every result set, then compare methods, fit detection limits and assess criteria."""
    if not isinstance(study, Study):
        raise TypeError("analyze takes a Study; read a file with binval.load(path) first")
    results = tuple(analyze_result_set(study, result_set) for result_set in study.result_sets)
    whole = replace(study, exclusions=())
    unexcluded = tuple(
        analyze_result_set(whole, result_set) if _has_exclusions(result) else result
        for result_set, result in zip(study.result_sets, results, strict=True)
    )
    restored = tuple(r for r, kept in zip(unexcluded, results, strict=True) if r is not kept)
    comparisons, detection_limits = compare_methods(study), estimate_detection_limits(study)
    criteria = assess(study, results, comparisons, detection_limits)
    if criteria and restored:
        criteria = with_exclusions_noted(criteria, _assess_restored(whole, unexcluded))
    return Analysis(
        study=study,
        results=results,
        with_exclusions_restored=restored,
        comparisons=comparisons,
        detection_limits=detection_limits,
        criteria=criteria,
    )


def _has_exclusions(result: Result) -> bool:
    return any(laboratory.excluded for laboratory in result.laboratories)


def _assess_restored(whole: Study, results: Sequence[Result]) -> tuple[Assessment, ...]:
    needs_curves = any(criterion.measure in DETECTION_MEASURES for criterion in whole.criteria)
    curves = estimate_detection_limits(whole) if needs_curves else ()  # they are slow to fit
    return assess(whole, results, compare_methods(whole), curves)


def _plain(value: object) -> Mapping[str, Any]:
    if isinstance(value, Study):
        names = ("id", "title", "revision", "sha256", "alpha", "confidence")
        return {name: getattr(value, name) for name in names}
    if is_dataclass(value):
        return vars(value)
    raise TypeError(f"{type(value).__name__} has no place in the results")
