"""Every earlier release, and how to get the results that it gave."""

import json
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from binval.analysis.analysis import analyze
from binval.records.verify.superseded.comparisons_1_0 import comparisons
from binval.records.verify.superseded.criteria_1_0 import assessments
from binval.records.verify.superseded.curves_1_0 import curves
from binval.records.verify.superseded.keys_1_0 import RESULTS, Json, later_words, with_keys
from binval.records.verify.superseded.results_1_0 import result
from binval.study.model import Study


@dataclass(frozen=True)
class Release:
    later_words: Callable[[Any], list[str]]  # those in a study file that it could not read
    results: Callable[[Study, Json], Json]  # from a study and today's results for it
    has_page_digests: bool


def _results_1_0(study: Study, today: Json) -> Json:
    results = _without_criteria_1_0(study, today)
    criteria = assessments(study, results)
    if criteria and results["with_exclusions_restored"]:
        whole = replace(study, exclusions=())
        restored = _without_criteria_1_0(whole, json.loads(analyze(whole).to_json()))
        for one, other in zip(criteria, assessments(whole, restored), strict=True):
            if one["outcome"] != other["outcome"]:
                one["notes"].append({"code": "changed_by_exclusions", "about": ["outcome"]})
    return results | {"criteria": criteria}


def _without_criteria_1_0(study: Study, today: Json) -> Json:
    shared, confidence = with_keys(today, RESULTS), study.settings.confidence
    return {
        "format": 1,
        "study": shared["study"],
        **{
            key: [result(one, confidence) for one in shared[key]]
            for key in ("results", "with_exclusions_restored")
        },
        "comparisons": comparisons(study),
        "detection_limits": curves(study, shared["detection_limits"]),
    }


EARLIER: dict[tuple[int, ...], Release] = {
    (1, 0, 0): Release(later_words, _results_1_0, has_page_digests=False),
}
