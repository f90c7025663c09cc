"""A result set as release 1.0.0 gave it: its interval of σr², AOAC's limits, and the notes."""

from collections import defaultdict
from collections.abc import Iterator

from binval.records.verify.superseded.intervals_1_0 import pod_and_repeatability
from binval.records.verify.superseded.keys_1_0 import VARIANCES, Json, note

_GROUPS = ("variances", "iso5725", "wilrich", "ordanova", "likelihood", "intervals")
_FINDING = ("recommended_test", "laboratory_effect")
_TESTING = ("tests", *_FINDING, "power")


def result(shared: Json, confidence: float) -> Json:
    """`shared` is today's result, cut down to the keys of 1.0.0."""
    counts = analysed_counts(shared)
    sizes, repeatability = [n for _, n in counts], None
    if len(sizes) > 1 and max(sizes) > 1:
        _, repeatability = pod_and_repeatability(counts, confidence)
    old = shared | {"intervals": shared["intervals"] | {"repeatability": repeatability}}
    if len(set(sizes)) > 1:
        old["aoac"] = old["aoac"] | {"intervals": dict.fromkeys(old["aoac"]["intervals"])}

    about: defaultdict[str, list[str]] = defaultdict(list)
    finders = (_on_variances, _on_tests, _on_intervals, _on_other_measures)
    for found in (*_on_design(old, sizes), *(one for find in finders for one in find(old))):
        about[found["code"]] += found["about"]
    notes = [
        note(code, *(f for f in dict.fromkeys(fields) if f.rpartition(".")[0] not in fields))
        for code, fields in about.items()
    ]
    return old | {"notes": notes}


def analysed_counts(result: Json) -> list[tuple[int, int]]:
    kept = (one for one in result["laboratories"] if one["replicates"] and not one["excluded"])
    return [(one["positives"], one["replicates"]) for one in kept]


def _everywhere(variance: str) -> list[str]:
    return [f"{group}.{variance}" for group in _GROUPS]


def _on_design(result: Json, sizes: list[int]) -> Iterator[Json]:
    if not sizes:
        yield note("no_results", "pod", "blank", "langton", "aoac", *_GROUPS, *_TESTING)
        return
    always = [
        *_everywhere("between_laboratory"),
        *("likelihood.overdispersion", "intervals.overdispersion", "langton.odds_ratio"),
        *_TESTING,
    ]
    limits = [f"aoac.intervals.{k}" for k, v in result["aoac"]["intervals"].items() if v is None]
    aoac = [*limits, *(f"aoac.{k}" for k, v in result["aoac"].items() if v is None)]
    if len(sizes) == 1:
        intervals = ("intervals.pod", "intervals.repeatability", "blank.specificity_interval")
        between = (*_everywhere("reproducibility"), "langton.concordance")
        yield note("single_laboratory", *always, *between, *intervals, *aoac)
    if max(sizes) == 1:
        within = (*_everywhere("repeatability"), "langton.accordance")
        yield note("no_replicates", *always, *within, *aoac)
    if len(set(sizes)) > 1:
        weighted = ("replicates", "langton.accordance", "langton.concordance")
        yield note("unequal_replicates", *weighted, *limits)
    rarer = min(result["positives"], result["replicates"] - result["positives"])
    decided = result["laboratory_effect"] is not None
    if rarer == 0:
        lost = ("likelihood.overdispersion", "langton.odds_ratio", *_FINDING, "power")
        yield note("all_results_equal", *(lost if decided else ()), *aoac)
    if rarer == 1 and decided:
        yield note("single_discordant_result", *_FINDING)


def _on_variances(result: Json) -> Iterator[Json]:
    known = result["known_pod"] is not None
    for group in _GROUPS[:3]:
        prefix = "wilrich_" if group == "wilrich" and known else ""
        if (result[group]["between_laboratory"] or 0) < 0:
            yield note(f"{prefix}negative_between_laboratory", f"{group}.between_laboratory")
        for name in VARIANCES:
            if (result[group][name] or 0) > 0.25:
                yield note(f"{prefix}above_quarter", f"{group}.{name}")
    if known and result["laboratory_effect"] is not None:
        affected = (f"{group}.{name}" for group in _GROUPS[:2] for name in VARIANCES[1:])
        yield note("known_pod", *affected, "tests.potthoff_whittinghill.p_value")


def _on_tests(result: Json) -> Iterator[Json]:
    tests, effect = result["tests"], result["laboratory_effect"]
    for name, test in tests.items():
        if test["reason"]:
            yield note(test["reason"], f"tests.{name}")
    untested = effect is False and result["recommended_test"] is None
    if untested and tests["nass"]["reason"] == "zero_variance":
        yield note("zero_variance", *_FINDING)
    if effect is not None and effect != tests["exact"]["rejected"]:
        yield note("tests_disagree", "laboratory_effect")
    if tests["exact"]["draws"]:
        yield note("exact_test_simulated", "tests.exact.p_value")
    if result["power"] and result["power"]["draws"]:
        yield note("power_simulated", "power")


def _on_intervals(result: Json) -> Iterator[Json]:
    intervals, effect = result["intervals"], result["laboratory_effect"]
    for name in VARIANCES:
        if _outside(result["variances"][name], intervals[name]):
            yield note("estimate_outside_interval", f"intervals.{name}")
    if _outside(result["pod"], intervals["pod"]):
        yield note("pod_outside_interval", "intervals.pod", "blank.specificity_interval")
    if intervals["overdispersion"] and effect == (intervals["overdispersion"][0] == 0):
        code = "interval_includes_zero" if effect else "interval_excludes_zero"
        yield note(code, "intervals.overdispersion")
    if _outside(result["known_pod"], intervals["pod"] or intervals["pod_wilson"]):
        yield note("known_pod_outside_interval", "known_pod")
    if effect:
        yield note("wilson_too_narrow", "intervals.pod_wilson", "blank.specificity_wilson")


def _outside(value: float | None, interval: list[float] | None) -> bool:
    return value is not None and interval is not None and not interval[0] <= value <= interval[1]


def _on_other_measures(result: Json) -> Iterator[Json]:
    langton, aoac = result["langton"], result["aoac"]
    if langton["accordance"] == 1 and langton["concordance"] not in (None, 1):
        yield note("complete_accordance", "langton.odds_ratio")
    if aoac is None:
        return
    if aoac["s_R"] and aoac["intervals"]["s_R"] and aoac["s_R"] > aoac["intervals"]["s_R"][1]:
        yield note("aoac_estimate_above_limit", "aoac.intervals.s_R")
    if aoac["p_value"] is not None and aoac["p_value"] < 0.10:
        yield note("aoac_not_homogeneous", "aoac.p_value")
