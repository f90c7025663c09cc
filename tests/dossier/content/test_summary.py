"""The summary never reassures where something further on gives cause for doubt."""

import json

import pytest
from edge_studies import counts
from pages import prose

from binval.reading.loading import parse


def summary(**record):
    return prose(parse(json.dumps(record).encode(), "made-up.yaml")).partition("Contents")[0]


def series(*levels, replicates=8):
    return [counts(x, replicates, concentration=c, unit="cfu") for c, x in levels]


def test_mcnemar_is_told_though_the_interval_includes_zero():
    text = summary(
        methods={"kit": None, "agar": None},
        reference="agar",
        paired=True,
        results={"kit": ["+++-----"] * 8, "agar": ["++++----"] * 8},
    )
    assert "McNemar’s test detected a difference (p = 0,008): the method missed 8 samples" in text
    assert "no difference was detected" not in text


def test_a_difference_has_its_direction():
    results = {"kit": ["1/12"] * 8, "agar": ["11/12"] * 8}
    text = summary(methods={"kit": None, "agar": None}, reference="agar", results=results)
    assert "The method gave fewer positive results than the reference" in text


def test_methods_that_share_no_level():
    levels = [{"results": {method: ["1/4", "2/4"]}} for method in ("kit", "agar")]
    text = summary(methods={"kit": None, "agar": None}, reference="agar", levels=levels)
    assert "The methods cannot be compared" in text


@pytest.mark.parametrize(
    ("limit", "words"),
    [
        (0.94, "The outcome of criterion 1 then changes"),
        (0.9, "No criterion’s outcome then changes"),
    ],
)
def test_a_criterion_that_rests_on_an_exclusion(limit, words):
    text = summary(
        **counts([8, 8, 8, 7, 8, 7, 7, 6], 8),
        exclusions=[{"laboratory": 8, "reason": "Late."}],
        criteria=[{"measure": "pod", "at_least": limit}],
    )
    assert words in text
    assert "The POD goes from 0,946 to 0,922" in text


def test_a_restored_finding_keeps_the_exact_tests_doubt():
    text = summary(**counts([5, 5, 5, 5, 3], 5), exclusions=[{"laboratory": 5, "reason": "Late."}])
    assert "a laboratory effect is detected (the exact test disagrees)" in text


def test_an_exclusion_that_removes_no_result_is_not_dwelt_on():
    exclusions = [{"laboratory": 3, "reason": "Late."}]
    assert "restored" not in summary(results=["3/5", "4/5", "?????"], exclusions=exclusions)


def test_laboratories_that_differ_only_over_all_levels():
    low, high = [1, 1, 1, 4, 4, 4], [3, 3, 3, 7, 7, 7]
    text = summary(levels=series((0.5, low), (0.6, low), (0.7, low), (1.4, high), (1.5, high)))
    assert "Taken over all levels, the laboratories differ" in text


def test_an_lod_from_a_falling_pod_or_beside_positive_blanks():
    levels = series((0, [3, 2, 3, 2]), (1, [7, 7, 7, 7]), (10, [4, 4, 4, 4]))
    text = summary(levels=levels, criteria=[{"measure": "lod50", "at_most": 9}])
    assert "so the LODs should not be relied on" in text
    assert "met (there were positive blanks; the POD does not rise with the concentration)" in text


def test_a_criterion_on_a_known_pod_says_so():
    criteria = [{"measure": "between_laboratory", "at_most": 0.005}]
    text = summary(**counts([5] * 10, 5, known_pod=0.9), criteria=criteria)
    assert "observed 0,0100; not met (this uses the known POD)" in text
    assert "take the POD as known to be 0,9" in text


def test_accordance_with_unequal_replicates_is_named_as_a_mean():
    text = summary(**counts([1, 1, 20, 20, 20], [2, 2, 20, 20, 20]))
    assert "agreed 60 % of the time (averaged over the laboratories)" in text


def test_a_marked_laboratory_is_named():
    assert "Laboratory 6 stands out" in summary(**counts([11, 12, 11, 12, 11, 2], 12))
