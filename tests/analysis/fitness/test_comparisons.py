import math

import pytest

from binval.analysis.fitness.comparisons import compare_methods
from binval.reading.loading import parse
from binval.stats.precision.likelihood import likelihood_intervals

METHODS = "methods: {new: New, old: Old}\nreference: old\n"


def compare(text):
    return compare_methods(parse(text.encode(), "study.yaml"))


def one(new, old, more=""):
    (comparison,) = compare(f"{METHODS}{more}\nresults:\n  new: {new}\n  old: {old}")
    return comparison


def codes(comparison):
    return [note.code for note in comparison.notes]


def test_the_published_dlpod_of_bird_2017():
    comparison = one([10, 11] + [12] * 9, [12] * 11, "replicates: 12")
    assert (comparison.pod_difference, *comparison.aoac_interval) == pytest.approx(
        (-0.02, -0.06, 0.01), abs=0.005
    )
    assert (comparison.paired, comparison.notes) == (None, ())


def test_the_interval_combines_the_two_at_the_studys_confidence():
    new, old = [7, 8, 6, 9], [3, 6, 4, 5]
    comparison = one(new, old, "replicates: 10\nsettings: {confidence: 0.9}")
    (a, b), (c, d) = (likelihood_intervals(x, 10, confidence=0.9).pod for x in (new, old))
    assert comparison.pod_difference == 0.3  # 0.75 − 0.45 is not, in floating point
    assert comparison.interval == pytest.approx(
        (0.3 - math.hypot(0.75 - a, d - 0.45), 0.3 + math.hypot(b - 0.75, 0.45 - c))
    )


def test_only_laboratories_with_both_methods_count():
    comparison = one(
        "{A: 4/4, B: 2/4, C: 0/4, D: 0/4, E: 0/4}",
        "{A: 3/4, B: 1/4, C: 4/4, E: '????', F: 4/4}",
        "exclusions: [{laboratory: C, method: old, reason: Thawed.}]",
    )
    assert (comparison.laboratories, comparison.left_out) == (2, ("C", "D", "E", "F"))
    assert (comparison.pod, comparison.reference_pod) == (0.75, 0.5)
    assert codes(comparison) == ["unmatched_laboratories"]


def test_pairs_go_by_laboratory_and_position():
    comparison = one("{A: '++-?', B: '+--+'}", "{B: '++-+', A: '+-++'}", "paired: true")
    table = comparison.paired
    assert (table.pa, table.na, table.pd, table.nd) == (3, 1, 1, 2)
    assert (comparison.pod, comparison.reference_pod) == (4 / 7, 6 / 8)
    assert codes(comparison) == ["unequal_replicates", "incomplete_pairs"]


@pytest.mark.parametrize(
    ("new", "old", "null", "code"),
    [
        ("{A: '++'}", "{B: '+-'}", "pod_difference", "no_common_laboratory"),
        ("{A: '++'}", "{A: '+-'}", "interval", "single_laboratory"),
        ("{A: [pos], B: [neg]}", "{A: [pos], B: [pos]}", "aoac_interval", "no_replicates"),
        ("{A: '+?', B: '+?'}", "{A: '?+', B: '?+'}", "paired", "no_complete_pair"),
    ],
)
def test_each_null_has_its_note(new, old, null, code):
    comparison = one(new, old, "paired: true")
    assert getattr(comparison, null) is None
    assert [(note.code, note.about) for note in comparison.notes] == [(code, (null,))]


def test_a_blank_has_no_sensitivity():
    comparison = one("{A: '--', B: '--'}", "{A: '--', B: '--'}", "paired: true")
    assert (comparison.paired.sensitivity, codes(comparison)) == (None, ["no_positive_pair"])


def test_each_method_meets_the_reference_of_its_own_matrix_and_level():
    comparisons = compare("""
methods: {a: A, ref: Reference, b: B}
reference: ref
levels:
  - {name: low, matrix: egg, results: {a: [1/4], ref: [2/4], b: [4/4]}}
  - {name: low, matrix: milk, results: {a: [1/4], ref: [0/4]}}
  - {name: high, matrix: milk, results: {a: [4/4]}}
""")
    assert [(c.method, c.matrix, c.pod_difference) for c in comparisons] == [
        ("a", "egg", -0.25),
        ("b", "egg", 0.5),
        ("a", "milk", 0.25),
    ]


def test_without_a_reference_nothing_is_compared():
    assert compare("results: [3/4, 4/4]") == ()
    assert compare("methods: {a: A, b: B}\nresults: {a: [3/4], b: [4/4]}") == ()
