import dataclasses
from pathlib import Path
from typing import get_args

import pytest

from binval.analysis.analysis import analyze
from binval.analysis.fitness.criteria import assess
from binval.analysis.fitness.measured import Estimates
from binval.reading.loading import load, parse
from binval.study.model import Criterion, Measure

STUDIES = Path(__file__).parents[3] / "studies"
LISTERIA = "replicates: 5\nresults: [5, 5, 5, 5, 3, 5, 3, 5, 5, 5]"
SHALLOW = """
unit: cfu/g
levels:
  - {name: low, concentration: 1, results: [3/8, 4/8, 3/8, 4/8]}
  - {name: high, concentration: 2, results: [5/8, 4/8, 4/8, 5/8]}
"""


def analysed(text):
    return analyze(parse(text.encode(), "study.yaml"))


def judged(analysis, **criterion):
    study = dataclasses.replace(analysis.study, criteria=(Criterion(**criterion),))
    estimates = {
        field.name: getattr(analysis, field.name) for field in dataclasses.fields(Estimates)
    }
    return assess(study, Estimates(**estimates))


def one(analysis, **criterion):
    (assessment,) = judged(analysis, **criterion)
    return assessment


@pytest.fixture(scope="module")
def listeria():
    return analysed(LISTERIA)


@pytest.fixture(scope="module")
def paired():
    return analyze(load(STUDIES / "simulated-paired.yaml"))


def test_no_criteria_give_no_verdict(listeria):
    assert listeria.criteria == ()


@pytest.mark.parametrize(
    ("measure", "published"),
    [
        ("laboratories", 10),
        ("replicates", 5),
        ("pod", 0.92),
        ("repeatability", 0.06),
        ("between_laboratory", 0.0164444),
        ("reproducibility", 0.0764444),
        ("accordance", 0.88),
        ("concordance", 0.8471111),
        ("laboratory_effect_p", 0.0228182),
    ],
)
def test_each_measure_of_a_result_set(listeria, measure, published):
    below, above = published - 1e-6, published + 1e-6
    assert one(listeria, measure=measure, at_least=below, at_most=above).outcome == "met"
    assert one(listeria, measure=measure, at_least=above).outcome == "not_met"
    assert one(listeria, measure=measure, at_most=below).outcome == "not_met"


@pytest.mark.parametrize("limit", ["0.95", "95 %", "19/20"])
def test_a_value_on_a_limit_meets_it(limit):
    criteria = f"criteria: [{{measure: pod, at_least: {limit}, at_most: {limit}}}]"
    assert analysed(f"results: [10/10, 9/10]\n{criteria}").criteria[0].outcome == "met"


def test_only_rounding_error_is_forgiven(listeria):
    assert one(listeria, measure="pod", at_least=0.92 + 2e-16).outcome == "met"
    assert one(listeria, measure="pod", at_least=0.92 + 1e-10).outcome == "not_met"


def test_the_whole_interval_must_meet_the_limits(listeria):
    def outcome(**limits):
        return one(listeria, measure="pod", judge="interval", **limits).outcome

    assert outcome(at_least=0.71, at_most=0.995) == "met"  # 0.715 to 0.990
    assert outcome(at_least=0.72) == outcome(at_most=0.98) == "not_met"
    assert one(listeria, measure="pod", at_least=0.72).interval is None


def test_variances_are_those_of_iso_5725():
    assessment = one(analysed("results: [4/8, 4/8, 4/8]"), measure="between_laboratory", at_least=0)
    assert (assessment.observed, assessment.outcome) == (0, "met")


def test_counts_leave_out_excluded_laboratories_and_missing_results():
    analysis = analysed("""
results: {A: '++++', B: '+-+?', C: '+-', D: '??'}
exclusions: [{laboratory: C, reason: Thawed.}]
""")
    assert one(analysis, measure="laboratories", at_least=3).observed == 2
    assert one(analysis, measure="replicates", at_least=4).observed == 3


RATES = {"pod", "sensitivity", "specificity", "ppa", "npa"}
VARIANCES = {"repeatability", "between_laboratory", "reproducibility"}
WITH_INTERVAL = {
    "interval": {*RATES, *VARIANCES, "pod_difference", "lod50", "lod95", "rlod"},
    "wilson_interval": RATES,
    "aoac_interval": {"pod", "pod_difference"},
}


@pytest.fixture(scope="module")
def known():
    return analysed("""
methods: [PCR, culture]
reference: culture
paired: true
levels:
  - {concentration: 0, results: {PCR: [0/4, 0/4]}}
  - {concentration: 3, results: {PCR: [3/4, 4/4]}}
  - name: low
    concentration: 1
    expected: positive
    results: {PCR: ['+++-', '+---'], culture: ['++--', '++--']}
""")


@pytest.mark.parametrize("judge", WITH_INTERVAL)
def test_a_measure_without_an_interval_never_meets_one(known, judge):
    for measure in get_args(Measure):
        level = None if "lod" in measure or measure == "specificity" else "low"
        found = one(known, measure=measure, method="PCR", level=level, at_least=-1, judge=judge)
        assert found.observed is not None
        if measure in WITH_INTERVAL[judge]:
            assert (len(found.interval), found.reason) == (2, None), measure
        else:
            assert (found.outcome, found.reason) == ("not_assessable", "no_interval"), measure


def codes(assessment):
    return [note.code for note in assessment.notes]


def test_ten_laboratories_without_a_miss_meet_95_percent_only_if_they_are_taken_as_alike():
    analysis = analysed(f"replicates: 12\nresults: {[12] * 10}")
    own, *others = (one(analysis, measure="pod", at_least=0.95, judge=j) for j in WITH_INTERVAL)
    assert (own.outcome, codes(own)) == ("not_met", ["not_shown", "all_results_equal"])
    for other in others:
        assert (other.outcome, codes(other)) == (
            "met",
            ["laboratories_taken_as_alike", "not_met_on_own_interval"],
        )
        assert other.interval == pytest.approx((120 / 123.841459, 1))


def test_wilsons_interval_is_doubted_under_a_laboratory_effect(listeria):
    assessment = one(listeria, measure="pod", at_least=0.8, judge="wilson_interval")
    assert assessment.outcome == "met"
    # The likelihood's lower limit, 0.715, is below 0.8.
    assert codes(assessment) == ["laboratories_differ", "not_met_on_own_interval"]


@pytest.mark.parametrize(
    ("limits", "straddles"),
    [
        ({"at_least": 0.8}, True),
        ({"at_least": 0.995}, False),
        ({"at_most": 0.8}, True),
        ({"at_most": 0.7}, False),
        ({"at_least": 0.8, "at_most": 0.9}, True),
        ({"at_least": 0.1, "at_most": 0.7}, False),
    ],
)
def test_an_interval_that_straddles_a_limit_shows_no_failure(listeria, limits, straddles):
    assessment = one(listeria, measure="pod", judge="interval", **limits)  # 0.715 to 0.990
    assert (assessment.outcome, assessment.has_note("not_shown")) == ("not_met", straddles)


def test_aoacs_interval_goes_with_aoacs_difference(paired):
    criterion = {"measure": "pod_difference", "level": "high", "at_least": -0.1}
    own, aoac = (one(paired, **criterion, judge=j) for j in ("interval", "aoac_interval"))
    assert (own.observed, aoac.observed) == (0, 1 / 80)
    assert aoac.has_note("unequal_replicates")


def test_an_rlod_without_an_estimate_has_a_limit_to_judge():
    analysis = analysed("methods: [a, b]\nreference: b\nresults: {a: [15/20], b: [20/20]}")

    def outcome(**criterion):
        assessment = one(analysis, measure="rlod", **criterion)  # 1.474 and above
        return assessment.reason or assessment.outcome, assessment.has_note("not_shown")

    assert outcome(at_most=2.5) == ("not_estimable", False)
    assert outcome(at_most=2.5, judge="interval") == ("not_met", True)
    assert outcome(at_most=1.4, judge="interval") == ("not_met", False)
    assert outcome(at_least=1.4, judge="interval") == ("met", False)


def test_a_rate_is_of_the_panel_or_of_the_level_that_is_named():
    panel = analyze(load(STUDIES / "simulated-panel.yaml"))
    criterion = {"measure": "sensitivity", "at_least": 0.93}
    whole, part = one(panel, **criterion), one(panel, **criterion, level="infected")
    assert [(a.counts, a.outcome) for a in (whole, part)] == [
        ((90, 95), "met"),
        ((29, 32), "not_met"),
    ]
    assert one(panel, **criterion, level="healthy").reason == "no_known_samples"


def test_a_criterion_can_name_one_of_two_references():
    analysis = analysed("""
methods: [a, b, c]
comparisons: [{method: a, reference: b}, {method: a, reference: c}]
results: {a: [4/4], b: [3/4], c: [2/4]}
""")
    criterion = {"measure": "pod_difference", "at_most": 0.3}
    both = [(a.reference, a.outcome) for a in judged(analysis, **criterion)]
    assert both == [("b", "met"), ("c", "not_met")]
    assert one(analysis, **criterion, reference="c").observed == 0.5


def test_an_rlod_is_judged_again_with_the_exclusions_restored():
    (assessment,) = analysed("""
methods: [a, b]
reference: b
results: {a: [4/8, 4/8, 0/8], b: [4/8, 4/8, 7/8]}
exclusions: [{laboratory: 3, reason: Thawed.}]
criteria: [{measure: rlod, at_most: 1.2}]
""").criteria
    assert (assessment.observed, assessment.outcome) == (pytest.approx(1), "met")
    assert codes(assessment) == ["changed_by_exclusions"]


def test_an_unbounded_limit_matters_only_on_its_own_side():
    analysis = analysed(SHALLOW + "settings: {slope: free}")
    above = one(analysis, measure="lod95", at_most=1e99, judge="interval")
    assert (above.outcome, above.interval[1], above.unit) == ("not_met", None, "cfu/g")
    assert codes(above) == ["lod_outside_tested_range", "unbounded_limit", "not_shown"]
    assert one(analysis, measure="lod95", at_least=1, judge="interval").outcome == "met"
    assert one(analysis, measure="lod50", at_least=1e-99, judge="interval").outcome == "not_met"


def test_the_setting_picks_the_curve_and_there_is_no_fallback(paired):
    assert one(paired, measure="lod95", method="PCR", at_most=9).observed == (
        paired.detection_limits[0].fixed_slope.lod95
    )
    free = analyze(parse(paired.study.record + b"  slope: free\n", "study.yaml"))
    assert one(free, measure="lod95", method="PCR", at_most=9).reason == "not_estimable"


def test_a_criterion_covers_all_that_it_does_not_narrow(paired):
    def places(**criterion):
        return [(a.method, a.level) for a in judged(paired, at_most=1, **criterion)]

    levels = ("blank", "low", "high")
    assert places(measure="pod") == [(m, level) for level in levels for m in ("PCR", "culture")]
    assert places(measure="pod", level="low") == [("PCR", "low"), ("culture", "low")]
    assert places(measure="deviation_sum") == [("PCR", level) for level in levels]
    assert places(measure="lod50") == [("PCR", None), ("culture", None)]


def test_deviations_are_counted_against_the_reference():
    analysis = analysed("""
methods: {new: New, old: Old}
reference: old
paired: true
results: {new: {A: '+---+'}, old: {A: '-++++'}}
""")
    measures = ("deviation_difference", "deviation_sum", "pod_difference")
    assert [one(analysis, measure=m, at_most=1).observed for m in measures] == [2, 4, -0.4]


@pytest.mark.parametrize(
    ("text", "criterion", "reason"),
    [
        (LISTERIA, {"measure": "pod_difference"}, "no_comparison"),
        (LISTERIA, {"measure": "rlod"}, "no_comparison"),
        (LISTERIA, {"measure": "specificity"}, "no_known_samples"),
        (LISTERIA, {"measure": "lod50"}, "no_detection_curve"),
        (SHALLOW, {"measure": "lod50", "level": "low"}, "level_has_no_lod"),
        (SHALLOW, {"measure": "pod", "matrix": "egg"}, "no_result_set"),
        ("results: [8/8, 8/8]", {"measure": "laboratory_effect_p"}, "no_test"),
        ("results: [7/8]", {"measure": "reproducibility"}, "not_estimable"),
        ("results: [7/8]", {"measure": "pod", "judge": "interval"}, "no_interval"),
        (
            "methods: {a: A, b: B}\nreference: b\nresults: {a: [7/8], b: [8/8]}",
            {"measure": "deviation_sum"},
            "not_paired",
        ),
    ],
)
def test_what_cannot_be_assessed_says_why(text, criterion, reason):
    assessment = one(analysed(text), at_most=1, **criterion)
    assert (assessment.outcome, assessment.reason) == ("not_assessable", reason)


def test_a_p_value_that_the_exact_test_contradicts_is_noted():
    analysis = analysed("replicates: 5\nresults: [5, 5, 5, 5, 3]")
    assessment = one(analysis, measure="laboratory_effect_p", at_least=0.05)
    assert assessment.outcome == "not_met"
    assert [note.code for note in assessment.notes] == ["tests_disagree"]


def test_each_assessment_carries_its_criterion(paired):
    assert {assessment.outcome for assessment in paired.criteria} == {"met"}
    for assessment in paired.criteria:
        criterion = paired.study.criteria[assessment.criterion - 1]
        for name in ("measure", "at_least", "at_most", "judge", "source"):
            assert getattr(assessment, name) == getattr(criterion, name)
