"""Acceptance criteria as release 1.0.0 judged them, on its own results."""

import math
from collections.abc import Iterator

from binval.records.verify.superseded.keys_1_0 import VARIANCES, Json, note
from binval.records.verify.superseded.results_1_0 import analysed_counts
from binval.study.model import Criterion, Study

_PLACE = ("method", "matrix", "level")


def assessments(study: Study, results: Json) -> list[Json]:
    return [
        _judged(number, criterion, observation)
        for number, criterion in enumerate(study.criteria, start=1)
        for observation in _observations(criterion, results, study.paired)
    ]


def _observations(criterion: Criterion, results: Json, paired: bool) -> list[Json]:
    measure, wanted = criterion.measure, {key: getattr(criterion, key) for key in _PLACE}
    if measure in ("pod_difference", "deviation_difference", "deviation_sum"):
        found = [(c, _of_comparison(measure, c, paired)) for c in results["comparisons"]]
        otherwise = "no_comparison"
    elif measure in ("lod50", "lod95"):
        found = [(c, _of_curve(measure, c)) for c in results["detection_limits"]]
        otherwise = "no_detection_curve" if criterion.level is None else "level_has_no_lod"
    else:
        found = [(r, _of_result(measure, r)) for r in results["results"]]
        otherwise = "no_result_set"
    covered = [
        {key: source.get(key) for key in _PLACE} | observation
        for source, observation in found
        if all(wanted[key] in (None, source.get(key)) for key in _PLACE)
    ]
    return covered or [wanted | {"reason": otherwise}]


def _of_result(measure: str, result: Json) -> Json:
    if measure == "laboratory_effect_p":
        p_value = result["tests"].get(result["recommended_test"], {}).get("p_value")
        caveats = [*_carried(result["notes"], "tests_disagree")]
        return {"observed": p_value, "reason": "no_test", "caveats": caveats}
    sizes = [n for _, n in analysed_counts(result)]
    values = {"laboratories": len(sizes), "replicates": min(sizes, default=0), "pod": result["pod"]}
    return {
        "observed": (values | result["iso5725"] | result["langton"])[measure],
        "interval": result["intervals"].get(measure),
        "caveats": [*_carried(result["notes"], "known_pod")] if measure in VARIANCES[1:] else [],
    }


def _of_comparison(measure: str, comparison: Json, paired: bool) -> Json:
    if measure == "pod_difference":
        return {"observed": comparison[measure], "interval": comparison["interval"]}
    if comparison["paired"]:
        return {"observed": comparison["paired"][measure]}
    return {} if paired else {"reason": "not_paired"}


def _of_curve(measure: str, curve: Json) -> Json:
    name = f"{curve['slope']}_slope"
    judged = [n for n in curve["notes"] if {f"{name}.{measure}", f"{name}.slope"} & {*n["about"]}]
    return {
        "observed": curve[name] and curve[name][measure],
        "interval": curve[name] and curve[name]["intervals"][measure],
        "unit": curve["unit"],
        "caveats": [
            *_carried(judged, "lod_outside_tested_range", "slope_not_one"),
            *_carried(curve["notes"], "slope_not_positive", "positive_blanks"),
        ],
    }


def _carried(notes: list[Json], *codes: str) -> Iterator[str]:
    return (code for code in codes if any(one["code"] == code for one in notes))


def _judged(number: int, criterion: Criterion, observation: Json) -> Json:
    value, by_interval = observation.get("observed"), criterion.judge == "interval"
    interval = observation.get("interval") if by_interval else None
    outcome, reason = "not_assessable", None
    if value is None:
        reason = observation.get("reason", "not_estimable")
    elif by_interval and interval is None:
        reason = "no_interval"
    else:
        low, high = interval or (value, value)
        met = _holds(criterion.at_least, low, 1) and _holds(criterion.at_most, high, -1)
        outcome = "met" if met else "not_met"
    notes = [note(c, "observed") for c in observation.get("caveats", ()) if value is not None]
    if interval and None in interval:
        notes.append(note("unbounded_limit", "interval"))
    stated = ("measure", "at_least", "at_most", "judge", "source")
    return {
        "criterion": number,
        **{key: getattr(criterion, key) for key in stated},
        **{key: observation.get(key) for key in (*_PLACE, "observed", "unit")},
        **{"interval": interval, "outcome": outcome, "reason": reason, "notes": notes},
    }


def _holds(limit: float | None, value: float | None, side: int) -> bool:
    if limit is None or value is None:
        return limit is None
    return side * value >= side * limit or math.isclose(value, limit, rel_tol=1e-12)
