import dataclasses
from pathlib import Path
from typing import get_args

import pytest

from binval.analysis.analysis import analyze
from binval.analysis.fitness.criteria import assess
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
    return assess(study, analysis.results, analysis.comparisons, analysis.detection_limits)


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


@pytest.mark.parametrize("measure", get_args(Measure))
def test_a_measure_without_an_interval_never_meets_one(paired, measure):
    level = None if measure.startswith("lod") else "low"
    assessment = one(
        paired, measure=measure, method="PCR", level=level, at_most=99, judge="interval"
    )
    assert assessment.observed is not None
    if measure in {"pod", "repeatability", "between_laboratory", "reproducibility"} | {
        "pod_difference",
        "lod50",
        "lod95",
    }:
        assert (assessment.outcome, assessment.reason) == ("met", None)
    else:
        assert (assessment.outcome, assessment.reason) == ("not_assessable", "no_interval")


def test_an_unbounded_limit_matters_only_on_its_own_side():
    analysis = analysed(SHALLOW + "settings: {slope: free}")
    above = one(analysis, measure="lod95", at_most=1e99, judge="interval")
    assert (above.outcome, above.interval[1], above.unit) == ("not_met", None, "cfu/g")
    assert [note.code for note in above.notes] == ["lod_outside_tested_range", "unbounded_limit"]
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
    assert {assessment.outcome for assessment in paired.criteria} == {"met", "not_met"}
    for assessment in paired.criteria:
        criterion = paired.study.criteria[assessment.criterion - 1]
        for name in ("measure", "at_least", "at_most", "judge", "source"):
            assert getattr(assessment, name) == getattr(criterion, name)
