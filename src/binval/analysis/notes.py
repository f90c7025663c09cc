"""The caveats on a result set, as codes. Each view has its own words for them."""

from collections import defaultdict
from collections.abc import Iterator

from binval.analysis.result import Note, Result
from binval.stats.variances import Variances

_VARIANCES = ("repeatability", "between_laboratory", "reproducibility")
_SETS_OF_VARIANCES = ("variances", "iso5725", "wilrich", "ordanova", "likelihood", "intervals")
_TESTING = ("tests", "recommended_test", "laboratory_effect", "power")
_OVERDISPERSION = ("likelihood.overdispersion", "intervals.overdispersion")


def notes_on(result: Result) -> tuple[Note, ...]:
    about: defaultdict[str, list[str]] = defaultdict(list)
    for find in (_on_design, _on_variances, _on_tests, _on_intervals, _on_other_measures):
        for note in find(result):
            about[note.code] += note.about
    # A field that lies within another field of the same note adds nothing.
    return tuple(
        Note(code, tuple(f for f in dict.fromkeys(fields) if f.rpartition(".")[0] not in fields))
        for code, fields in about.items()
    )


def _everywhere(*variances: str) -> tuple[str, ...]:
    return tuple(f"{group}.{name}" for name in variances for group in _SETS_OF_VARIANCES)


def _on_design(result: Result) -> Iterator[Note]:
    sizes = [laboratory.replicates for laboratory in result.analysed]
    if not sizes:
        yield Note(
            "no_results", ("pod", "blank", "langton", "aoac", *_SETS_OF_VARIANCES, *_TESTING)
        )
        return
    always = (*_everywhere("between_laboratory"), *_OVERDISPERSION, "langton.odds_ratio", *_TESTING)
    if len(sizes) == 1:
        intervals = ("intervals.pod", "intervals.repeatability", "blank.specificity_interval")
        between = (*_everywhere("reproducibility"), "langton.concordance")
        yield Note("single_laboratory", (*always, *between, *intervals))
    if max(sizes) == 1:
        yield Note("no_replicates", (*always, *_everywhere("repeatability"), "langton.accordance"))
    if len(set(sizes)) > 1:
        yield Note(
            "unequal_replicates", ("replicates", "langton.accordance", "langton.concordance")
        )

    rarer = min(result.positives, result.replicates - result.positives)
    testing = ("recommended_test", "laboratory_effect") if result.laboratory_effect is False else ()
    if rarer == 0:
        power = ("power",) if testing else ()
        undefined = ("likelihood.overdispersion", "langton.odds_ratio") if testing else ()
        yield Note("all_results_equal", (*undefined, *testing, *power))
    if rarer == 1 and testing:
        yield Note("single_discordant_result", testing)


def _on_variances(result: Result) -> Iterator[Note]:
    for group in ("variances", "iso5725", "wilrich"):
        variances: Variances = getattr(result, group)
        # With a known POD, Wilrich's estimates are others than the dossier's own.
        prefix = "wilrich_" if group == "wilrich" and result.known_pod is not None else ""
        if (variances.between_laboratory or 0) < 0:
            yield Note(f"{prefix}negative_between_laboratory", (f"{group}.between_laboratory",))
        for name in _VARIANCES:
            if (getattr(variances, name) or 0) > 0.25:
                yield Note(f"{prefix}above_quarter", (f"{group}.{name}",))
    if result.known_pod is not None and result.laboratory_effect is not None:
        affected = [
            f"{group}.{name}" for group in ("variances", "iso5725") for name in _VARIANCES[1:]
        ]
        yield Note("known_pod", (*affected, "tests.potthoff_whittinghill.p_value"))


def _on_tests(result: Result) -> Iterator[Note]:
    for name, test in vars(result.tests).items():
        if test.reason:
            yield Note(test.reason, (f"tests.{name}",))
    effect, exact = result.laboratory_effect, result.tests.exact
    if (
        effect is False
        and result.recommended_test is None
        and result.tests.nass.reason == "zero_variance"
    ):
        yield Note("zero_variance", ("recommended_test", "laboratory_effect"))
    if effect is not None and effect != exact.rejected:
        yield Note("tests_disagree", ("laboratory_effect",))
    if exact.draws:
        yield Note("exact_test_simulated", ("tests.exact.p_value",))
    if result.power and result.power.draws:
        yield Note("power_simulated", ("power",))


def _on_intervals(result: Result) -> Iterator[Note]:
    intervals = result.intervals
    for name in _VARIANCES:
        estimate, interval = getattr(result.variances, name), getattr(intervals, name)
        if estimate is not None and interval and not interval[0] <= estimate <= interval[1]:
            yield Note("estimate_outside_interval", (f"intervals.{name}",))
    if (
        result.pod is not None
        and intervals.pod
        and not intervals.pod[0] <= result.pod <= intervals.pod[1]
    ):
        yield Note("pod_outside_interval", ("intervals.pod", "blank.specificity_interval"))
    if intervals.overdispersion and result.laboratory_effect == (intervals.overdispersion[0] == 0):
        code = "interval_includes_zero" if result.laboratory_effect else "interval_excludes_zero"
        yield Note(code, ("intervals.overdispersion",))
    interval = intervals.pod or intervals.pod_wilson
    if (
        result.known_pod is not None
        and interval
        and not interval[0] <= result.known_pod <= interval[1]
    ):
        yield Note("known_pod_outside_interval", ("known_pod",))
    if result.laboratory_effect:
        yield Note("wilson_too_narrow", ("intervals.pod_wilson", "blank.specificity_wilson"))


def _on_other_measures(result: Result) -> Iterator[Note]:
    langton = result.langton
    if langton.accordance == 1 and langton.concordance not in (None, 1):
        yield Note("complete_accordance", ("langton.odds_ratio",))
    if result.aoac is None:
        return
    fields = [f"aoac.{name}" for name, value in vars(result.aoac).items() if value is None]
    limits = [
        f"aoac.intervals.{n}" for n, value in vars(result.aoac.intervals).items() if not value
    ]
    for caveat in result.aoac.caveats:
        if caveat == "estimate_above_limit":
            yield Note("aoac_estimate_above_limit", ("aoac.intervals.s_R",))
        elif caveat == "not_homogeneous":
            yield Note("aoac_not_homogeneous", ("aoac.p_value",))
        else:
            yield Note(caveat, (*limits, *(() if caveat == "unequal_replicates" else fields)))
