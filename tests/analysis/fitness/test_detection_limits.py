import math
from pathlib import Path

import pytest

from binval.analysis.fitness.detection_limits import estimate_detection_limits
from binval.analysis.result import Note
from binval.reading.loading import load, parse

STUDIES = Path(__file__).parents[3] / "studies"
HALF, NEARLY_ALL = "results: [10/20, 10/20, 10/20]", "results: [19/20, 19/20, 19/20]"


def estimate(*levels, more=""):
    text = f"{more}\nlevels:\n" + "".join(f"  - {{{level}}}\n" for level in levels)
    return estimate_detection_limits(parse(text.encode(), "study.yaml"))


def about(limit, code):
    return [field for note in limit.notes if note.code == code for field in note.about]


def test_the_simulated_series_recovers_the_model_that_made_it():
    (limit,) = estimate_detection_limits(load(STUDIES / "simulated-dilution.yaml"))
    assert (limit.unit, limit.laboratories, len(limit.levels)) == ("copies/reaction", 12, 6)
    assert (limit.chosen, limit.probit) == (limit.fixed_slope, None)
    assert limit.notes == (Note("several_laboratories", ("probit",)),)
    for fit in (limit.fixed_slope, limit.free_slope):
        assert fit.intervals.lod50[0] < math.log(2) / 0.7 < fit.intervals.lod50[1]
        assert fit.intervals.sigma[0] < 0.4 < fit.intervals.sigma[1]


def test_each_matrix_has_its_own_curve():
    egg, milk = estimate(
        f"matrix: egg, concentration: 7, {NEARLY_ALL}",
        f"matrix: milk, concentration: 20, {HALF}",
        f"matrix: egg, concentration: 2, {HALF}",
        f"matrix: milk, concentration: 70, {NEARLY_ALL}",
        f"matrix: flour, concentration: 1, {HALF}",
        more="settings: {slope: free}",
    )
    assert [(level.concentration, level.pod) for level in egg.levels] == [(2, 0.5), (7, 0.95)]
    assert (egg.chosen.lod50, milk.chosen.lod95) == pytest.approx((2, 70))
    assert about(egg, "sigma_zero") == ["fixed_slope.sigma", "free_slope.sigma"]
    assert about(egg, "lod_outside_tested_range") == ["fixed_slope.lod50", "fixed_slope.lod95"]


def test_blanks_and_repeated_concentrations_make_no_series():
    levels = (f"name: {i}, concentration: {c}, {HALF}" for i, c in enumerate([0, 1, 1]))
    assert estimate(*levels) == ()


def test_excluded_results_are_left_out():
    (limit,) = estimate(
        "concentration: 2, results: {A: 10/20, B: 10/20, C: 0/20}",
        "concentration: 7, results: {C: 1/20, B: 19/20, A: 19/20}",
        more="exclusions: [{laboratory: C, reason: Thawed.}]",
    )
    assert (limit.laboratories, limit.free_slope.lod95) == (2, pytest.approx(7))


def test_a_level_with_every_result_excluded_is_not_a_concentration():
    (limit,) = estimate(
        f"concentration: 2, {HALF}",
        "name: high, concentration: 7, results: [19/20]",
        more="exclusions: [{laboratory: 1, level: high, reason: Thawed.}]",
    )
    assert about(limit, "single_concentration") == ["fixed_slope", "free_slope"]
    assert (limit.chosen, len(limit.levels)) == (None, 1)


@pytest.mark.parametrize("second", ["7, unit: cfu/kg", "2, unit: cfu/kg", "7"])
def test_units_are_never_mixed(second):
    (limit,) = estimate(
        f"concentration: 2, unit: cfu/g, {HALF}", f"concentration: {second}, {HALF}"
    )
    assert (limit.unit, limit.levels, limit.fixed_slope, limit.free_slope) == (None, (), None, None)
    assert about(limit, "mixed_units") == ["fixed_slope", "free_slope", "probit"]


def test_what_the_fit_leaves_out_is_noted():
    (limit,) = estimate(
        "concentration: 0, results: [0/20, 1/20, 0/20]",
        f"concentration: 2, unit: cfu/g, {HALF}",
        f"concentration: 7, unit: cfu/g, {NEARLY_ALL}",
        f"name: natural, {HALF}",
    )
    assert limit.free_slope.lod50 == pytest.approx(2)
    assert limit.notes[-2:] == (Note("positive_blanks"), Note("levels_without_concentration"))


@pytest.mark.parametrize(("high", "noted"), [(2.2, True), (8.6, False), (2000, True)])
def test_a_slope_that_the_data_contradict_is_noted(high, noted):
    (limit,) = estimate(f"concentration: 2, {HALF}", f"concentration: {high}, {NEARLY_ALL}")
    assert bool(about(limit, "slope_not_one")) is noted


def test_unbounded_limits_are_noted():
    (limit,) = estimate(f"concentration: 1, {HALF}", "concentration: 2, results: [12/20, 12/20]")
    assert about(limit, "unbounded_limit") == [
        "free_slope.intervals.lod50",
        "free_slope.intervals.lod95",
    ]


def alone(*counts, more=""):
    levels = (f"name: {i}, concentration: {c}, results: [{x}]" for i, (c, x) in enumerate(counts))
    return estimate(*levels, more=more)


def test_the_simulated_series_of_one_laboratory_recovers_the_model_that_made_it():
    (limit,) = estimate_detection_limits(load(STUDIES / "simulated-one-laboratory.yaml"))
    for fit in (limit.fixed_slope, limit.free_slope, limit.probit):
        assert fit.intervals.lod50[0] < math.log(2) / 0.45 < fit.intervals.lod50[1]
    assert {note.code for note in limit.notes} == {"single_laboratory"}


def test_one_laboratory_needs_one_fractional_concentration():
    (limit,) = alone((0, "0/5"), (2, "10/20"))
    assert limit.chosen.lod50 == pytest.approx(2)
    assert about(limit, "single_concentration") == ["free_slope", "probit"]
    assert about(limit, "fit_untested") == ["fixed_slope.goodness_of_fit"]
    assert about(limit, "slope_assumed") == ["fixed_slope.lod95"]
    assert alone((2, "20/20")) == ()


def test_the_setting_picks_probit():
    (limit,) = alone((2, "10/20"), (7, "19/20"), more="settings: {slope: probit}")
    assert limit.chosen is limit.probit
    assert limit.chosen.slope == pytest.approx(1.644854 / math.log(3.5))


def test_a_slope_through_two_concentrations_is_flagged():
    two = (2, "10/20"), (7, "19/20")
    assert about(*alone(*two), "slope_from_two_levels") == ["free_slope.lod95", "probit.lod95"]
    assert about(*alone((1, "5/20"), *two), "slope_from_two_levels") == []


def test_the_one_laboratory_that_is_not_excluded_gets_its_own_curve():
    (limit,) = estimate(
        "concentration: 2, results: {A: 0/20, B: 10/20}",
        "concentration: 7, results: {A: 1/20, B: 19/20}",
        more="exclusions: [{laboratory: A, reason: Thawed.}]",
    )
    assert (limit.laboratories, limit.probit.lod95) == (1, pytest.approx(7))


@pytest.mark.parametrize(("alpha", "poor"), [(0.05, ["fixed_slope.goodness_of_fit"]), (0.01, [])])
def test_a_poor_fit_is_flagged_at_alpha(alpha, poor):
    """R's glm gives p = 0.0101 with the slope fixed, 0.23 with it free and 0.054 for probit."""
    counts = ((20, "4/24"), (40, "7/23"), (60, "14/20"), (90, "12/12"))
    (limit,) = alone(*counts, more=f"settings: {{alpha: {alpha}}}")
    assert about(limit, "poor_fit") == poor
