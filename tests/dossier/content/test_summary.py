"""The summary never reassures where something further on gives cause for doubt."""

import json
import re

import pytest
from edge_studies import counts, series
from pages import prose

from binval.reading.loading import parse

METHODS = {"methods": {"kit": None, "agar": None}, "reference": "agar"}


def summary(**record):
    text = prose(parse(json.dumps(record).encode(), "made-up.yaml"))
    return text[text.index(" Summary ") : text.index(" Contents ")]


def box(**record):
    return re.split(r" In (?:\d+ laboratories|one laboratory), ", summary(**record))[0]


def test_a_paired_test_that_disagrees_with_the_interval_is_told():
    # Six laboratories lean one way, so the sign-flip p is 2/2⁶; one of them widens the interval.
    results = {"kit": ["+++++++-"] * 5 + ["--------"], "agar": ["++++++++"] * 6}
    text = summary(**METHODS, paired=True, results=results)
    assert "No difference was detected. The paired test, unlike the interval, detects" in text


def test_a_difference_has_its_direction():
    text = box(**METHODS, results={"kit": ["1/12"] * 8, "agar": ["11/12"] * 8})
    assert "The method “kit” gave fewer positive results than “agar”." in text


def test_methods_that_share_no_level_are_not_compared():
    levels = [{"results": {method: ["1/4", "2/4"]}} for method in ("kit", "agar")]
    text = summary(**METHODS, levels=levels)
    assert text.startswith(" Summary The methods cannot be compared.")
    assert "match the reference" not in text


@pytest.mark.parametrize(
    ("limit", "words"),
    [
        (0.94, "results of laboratory 8 restored, criterion 1 would no longer be met"),
        (0.9, "8 results of laboratory 8 changes no criterion’s outcome"),
    ],
)
def test_a_criterion_that_rests_on_an_exclusion(limit, words):
    assert words in box(
        **counts([8, 8, 8, 7, 8, 7, 7, 6], 8),  # 53/56 without the last, and 59/64 with it
        exclusions=[{"laboratory": 8, "reason": "Late."}],
        criteria=[{"measure": "pod", "at_least": limit}],
    )


def test_an_exclusion_that_removes_no_result_is_not_dwelt_on():
    exclusions = [{"laboratory": 3, "reason": "Late."}]
    assert "restor" not in summary(results=["3/5", "4/5", "?????"], exclusions=exclusions)


def test_an_exact_test_that_disagrees_stands_in_the_box():
    text = box(**counts([5, 5, 5, 5, 3], 5))
    assert "detects a laboratory effect, but the exact test does not." in text
    assert "more than chance" not in text


def test_laboratories_that_differ_only_over_all_levels():
    low, high = [1, 1, 1, 4, 4, 4], [3, 3, 3, 7, 7, 7]
    text = summary(levels=series((0.5, low), (0.6, low), (0.7, low), (1.4, high), (1.5, high)))
    assert "does show a spread between laboratories" in text


def test_a_criterion_that_is_met_on_a_falling_curve():
    levels = series((0, [3, 2, 3, 2]), (1, [7, 7, 7, 7]), (10, [4, 4, 4, 4]))
    text = box(levels=levels, criteria=[{"measure": "lod50", "at_most": 9}])
    assert "is met." in text
    assert "Detection does not rise with the concentration" in text


def test_a_criterion_on_a_known_pod_says_so():
    criteria = [{"measure": "between_laboratory", "at_most": 0.005}]
    text = box(**counts([5] * 10, 5, known_pod=0.9), criteria=criteria)
    assert "A criterion is judged on a variance that takes the POD as known" in text


def test_accordance_with_unequal_replicates_is_named_as_a_mean():
    text = summary(**counts([1, 1, 20, 20, 20], [2, 2, 20, 20, 20]))
    assert "agreed 60 % of the time within a laboratory, averaged over the laboratories" in text


def test_a_marked_laboratory_is_named():
    assert "laboratory 6 stand out" in summary(**counts([11, 12, 11, 12, 11, 2], 12))


def test_the_table_has_eight_criteria_at_most_and_those_not_met_first():
    criteria = [{"measure": "laboratories", "at_least": least} for least in range(1, 12)]
    text = summary(**counts([3] * 10, 6), criteria=criteria)
    assert "1 of 11 acceptance criteria is not met." in text
    assert re.findall(r"≥ (\d+) 10 (not met|met)", text) == [
        ("11", "not met"),
        *((str(least), "met") for least in range(1, 8)),
    ]


def test_without_replicates_equal_results_have_one_limit():
    # Wilson's limit for 10 of 10 is 10/(10 + z²); the likelihood's, 79.8 %, would read backwards.
    assert "the POD is at least 72,2 %. " in summary(**counts([1] * 10, 1))


@pytest.mark.parametrize(
    ("positives", "words"),
    [
        # Nass gives 0.030 and the exact test 0.167; for Listeria they give 0.023 and 0.039.
        ([5, 5, 5, 5, 3], "the recommended test detects a laboratory effect, but the exact test"),
        ([5, 5, 5, 5, 3, 5, 3, 5, 5, 5], "both the recommended test and the exact test detect"),
        # Pearson's statistic is 7.46 on 4 degrees of freedom, where chi-squared gives 0.11.
        ([2, 3, 4, 5, 5], "neither the recommended test nor the exact test detects"),
    ],
)
def test_an_unusual_alpha_comes_with_the_finding_at_the_usual_one(positives, words):
    assert f"At 5 %, {words}" in box(**counts(positives, 5, settings={"alpha": 0.2}))


def test_an_unusual_alpha_implies_no_effect_where_there_is_none():
    text = box(**counts([3] * 5, 5, settings={"alpha": 0.2}))
    assert "the results analysed, no laboratory effect is detected at 20 % or at 5 %." in text


def test_an_unusual_alpha_over_several_result_sets():
    levels = [counts(each, 5) for each in ([5, 5, 5, 5, 3], [3] * 5, [5] * 5)]
    text = box(levels=levels, settings={"alpha": 0.01})
    assert "a laboratory effect in 1 of the 2 result sets tested, and the exact test in 0." in text


def test_each_criterion_says_what_it_is_judged_on():
    judges = "estimate", "interval", "wilson_interval", "aoac_interval"
    criteria = [{"measure": "pod", "at_least": 0.95, "judge": judge} for judge in judges]
    text = summary(**counts([12] * 10, 12), criteria=criteria)
    assert "2 (POD, by its interval): the study gives 120/120, but the interval (0,798 to" in text
    assert re.findall(r"(\d)\. POD, by [^≥]+≥ \S+ \S+ = 1,000 (.+?) (?:met|not shown)", text) == [
        ("2", "0,798 to 1,000 (likelihood)"),
        ("1", "the estimate"),
        ("3", "0,969 to 1,000 (Wilson)"),  # 120/(120 + z²)
        ("4", "0,969 to 1,000 (AOAC)"),
    ]


@pytest.mark.parametrize(
    ("reasons", "told"),
    [
        (["Arrived warm.", "Arrived  warm"], "the reason given is “Arrived warm”."),
        (["Arrived warm.", "Wrong medium."], "Clause 4 says why."),
        (["Arrived warm. " * 10] * 2, "Clause 4 says why."),
    ],
)
def test_one_short_reason_for_exclusion_is_quoted(reasons, told):
    exclusions = [{"laboratory": str(n), "reason": text} for n, text in enumerate(reasons, 1)]
    assert f"was excluded; {told}" in summary(**counts([1, 2, 5, 6], 6), exclusions=exclusions)


def test_a_contradicted_known_pod_is_given():
    assert "takes the POD as known to be 0,6, which" in box(**counts([5] * 10, 5, known_pod=0.6))


@pytest.mark.parametrize(("scope", "is_told"), [({"level": "low"}, True), ({}, False)])
def test_an_exclusion_of_part_of_a_laboratory_names_the_part(scope, is_told):
    levels = [counts([3, 4, 2, 3], 6, name=name) for name in ("low", "high")]
    text = box(levels=levels, exclusions=[{"laboratory": 1, "reason": "Late.", **scope}])
    assert ("Results were excluded only for “low”." in text) == is_told


def test_a_criterion_on_a_slope_through_two_concentrations():
    levels = [counts([10], 20, concentration=2), counts([19], 20, concentration=7)]
    criteria = [{"measure": "lod95", "at_most": 9}]
    text = box(levels=levels, criteria=criteria, settings={"slope": "free"})
    assert "is met." in text
    assert "An LOD95 rests on a slope fitted through two concentrations" in text


def test_criteria_that_are_met_say_how_narrowly_and_on_what():
    criteria = [{"measure": "laboratories", "at_least": 4}, {"measure": "pod", "at_least": 0.75}]
    text = box(**counts([6] * 4, 8), criteria=criteria)
    assert "Criterion 2 is met on an estimate, with no allowance for its uncertainty." in text
    assert "Criterion 2 is met with nothing to spare." in text


def test_laboratories_that_differ_are_told_beside_criteria_that_are_met():
    text = box(**counts([0, 8] * 3, 8), criteria=[{"measure": "laboratories", "at_least": 4}])
    assert "The tests find that the laboratories differ." in text


@pytest.mark.parametrize(
    ("laboratories", "words"),
    [
        ([], "None of the 2 acceptance criteria is shown to be met."),
        ([{"measure": "laboratories", "at_least": 4}], "2 of 3 acceptance criteria are left"),
    ],
)
def test_the_headline_does_not_count_one_kind_of_open_criterion_alone(laboratories, words):
    unsettled = [
        {"measure": "pod", "at_least": 0.7, "judge": "interval"},
        {"measure": "lod50", "at_most": 2},
    ]
    text = box(**counts([6] * 4, 8), criteria=unsettled + laboratories)
    assert words in text
    assert re.search("In all: 1 not shown(,| and) 1 not assessable", text)


def test_a_criterion_that_cannot_be_assessed_says_what_it_lacks():
    text = box(**counts([6] * 4, 8), criteria=[{"measure": "lod50", "at_most": 2}])
    assert "LOD50 needs a curve fitted to a series of concentrations." in text


def test_blanks_alone_are_headlined_by_their_counts():
    text = box(**counts([0, 0, 1, 0, 2, 0], 6, concentration=0))
    assert text.startswith(" Summary On blanks, 3 of 36 results were positive.")


def test_no_laboratory_stands_out_where_half_would():
    assert "stand out" not in summary(**counts([0] * 5 + [8] * 5, 8))


@pytest.mark.parametrize(
    ("limit", "words"),
    [  # the lower limits of 120/120 are 0.969 by Wilson, and 0.798 by the likelihood
        (0.95, "is met only on an interval that takes laboratories as alike, and not on the one"),
        (0.7, "is met on an interval that holds only if laboratories are alike"),
    ],
)
def test_the_box_says_whether_the_kind_of_interval_decides(limit, words):
    criteria = [{"measure": "pod", "at_least": limit, "judge": "wilson_interval"}]
    assert words in box(**counts([12] * 10, 12), criteria=criteria)
