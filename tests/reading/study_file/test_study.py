from fractions import Fraction

import pytest
from reading.helpers import counts, problem, problems, read, warnings

TWO_METHODS = "methods: {a: A, b: B}\nreference: b\n"
LEVELS = """\
methods: [pcr]
levels:
  - {name: low, matrix: egg, results: {pcr: {1: 1/2, 2: 1/2}}}
  - {name: high, matrix: ham, results: {pcr: {1: 2/2}}}
"""


@pytest.mark.parametrize("nothing", ["", "2: ,", "2: [],", "2: '',", "2: null,", "2: {},"])
def test_a_laboratory_without_results_is_not_reported(nothing):
    study = read(f"levels:\n- results: {{{nothing} 1: 1/2}}\n- results: {{2: 1/2, 1: '? ?'}}")
    first, second = study.result_sets
    assert ([entry.code for entry in first.entries], first.not_reported) == (["1"], ("2",))
    assert (second.entries[1].replicates, second.not_reported) == (0, ())


def test_declared_laboratories_close_the_list():
    declared = "laboratories: {'01': A, '02': }\n"
    assert read(declared + "results: {01: 1/2}").result_sets[0].not_reported == ("02",)
    assert "'1' is not under 'laboratories'" in problem(declared + "results: {1: 1/2}")


def test_unnamed_levels_are_named_and_must_differ():
    source = "unit: cfu\nlevels:\n- {concentration: 0.50, results: [1/2]}\n- {results: [1/2]}\n"
    assert list(counts(read(source))) == ["0.50 cfu", "2"]
    assert read("levels: [{concentration: 1, results: [1/2]}]").result_sets[0].level is None
    twice = "levels:\n- {name: a, results: [1/2]}\n- {name: a, results: [1/2]}\n"
    assert "line 2 and on line 3" in problem(twice)


def test_result_sets_follow_the_order_of_the_methods():
    study = read(TWO_METHODS + "known_pod: {b: 0.5}\nresults: {b: [1/2], a: [2/2]}")
    pods = [(s.method, s.known_pod) for s in study.result_sets]
    assert pods == [("a", None), ("b", Fraction(1, 2))]


def test_an_empty_result_set_is_allowed_but_not_an_empty_study():
    assert counts(read("levels: [{results: }, {results: [1/2]}]")) == {"1": {}, "2": {"1": (1, 2)}}
    for results in ("", "[0/0]", "['? ?']"):
        assert "no positive or negative result" in problem(f"results: {results}")
    assert "is excluded" in problem("results: [1/2]\nexclusions: [{laboratory: 1, reason: x}]")


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("exclusions: [{laboratory: 3, reason: x}]", "laboratory '3' is not in the study"),
        ("exclusions: [{laboratory: 2, level: lwo, reason: x}]", "did you mean 'low'"),
        ("exclusions: [{laboratory: 2, matrix: cod, reason: x}]", "use one of 'egg', 'ham'"),
        ("exclusions: [{laboratory: 2, method: elisa, reason: x}]", "not under 'methods'"),
        ("exclusions: [{laboratory: 2, matrix: egg, level: high, reason: x}]", "together"),
        ("exclusions: [{laboratory: 2}]", "has no 'reason'"),
        ("exclusions: [{laboratory: 2, reason: ' '}]", "has no 'reason'"),
        ("exclusions: [2]", "key: value"),
        ("criteria: [{measure: pod, at_least: 0.9, level: mid}]", "level 'mid' is not"),
        ("criteria: [{measure: pod, at_least: 0.9, matrix: cod}]", "matrix 'cod' is not"),
        ("criteria: [{measure: pod, at_least: 0.9, method: x}]", "not under 'methods'"),
        ("criteria: [{measure: pod}]", "no limit"),
        ("criteria: [{measure: pod, at_least: 95}]", "95 %"),
        ("criteria: [{measure: pod, at_least: 0,95}]", "comma"),
        ("criteria: [{measure: pod, at_least: 0.9, at_most: 0.5}]", "swap"),
        ("criteria: [{measure: lod50, at_most: 5 %}]", "not a number"),
        ("criteria: [{measure: lod59, at_most: 5}]", "did you mean 'lod"),
        ("approvals: [{role: Director}]", "has no 'name'"),
        ("settings: {alpha: 5}", "between 0 and 1"),
        ("settings: {paper: a5}", "'a5' is not known"),
        ("settings: {aoac: maybe}", "neither true nor false"),
        ("setings: {}", "did you mean 'settings'"),
        ("reference: culture", "not under 'methods'"),
        ("method: PCR", "move its text under 'methods'"),
        ("paired: true", "needs 'reference'"),
        ("results: {pcr: [1/2]}", "cannot stand beside 'levels'"),
        ("revision: 1.5", "whole number"),
        ("format: 0", "whole number"),
        ("format: 2\nsomething_new: 1", "needs a newer binval"),
    ],
)
def test_each_mistake_gets_one_problem_on_its_line(line, words):
    message = problem(LEVELS + line)
    assert message.startswith("s.yaml:5: ")
    assert words in message


def test_results_must_go_by_method_exactly_when_there_are_methods():
    assert "list it under 'methods'" in problem("results: {pcr: {1: 1/2}}")
    assert "list it under 'methods'" in problem("replicates: 2\nresults: {pcr: {1: 1, 2: 2}}")
    assert "not under 'methods'" in problem(TWO_METHODS + "results: {1: 1/2}")
    assert "go by method" in problem(TWO_METHODS + "results: [1/2]")


def test_pairs_must_line_up():
    paired = TWO_METHODS + "paired: yes\nresults:\n  a: {1: %s, 2: 1/2}\n  b: {1: %s}\n"
    assert read(paired % ("+-?", "+--")).paired
    assert "s.yaml:6: laboratory 1: a count does not show" in problem(paired % ("+-", "1/2"))
    assert "2 results cannot be paired with the reference's 3" in problem(paired % ("+-", "+--"))


def test_several_mistakes_are_reported_in_one_run_in_order():
    found = problems(
        """\
        exclusions: [{laboratory: 9, reason: x}]
        date: 03/04/2026
        colour: blue
        results:
          1: 6/5
          1: 1/5
          2: + x
        settings: {alpha: 2}
        """
    )
    assert [int(message.split(":")[1]) for message in found] == [1, 2, 3, 5, 6, 7, 8]


@pytest.mark.parametrize(
    ("source", "words"),
    [
        ("levels: [{results: {01: 1/2}}, {results: {1: 1/2}}]", "counted as two laboratories"),
        (TWO_METHODS + "results: {a: [1/2]}", "method 'b' has no results"),
        ("results: [1/2]\nsettings: {alpha: 0.95}", "alpha is above 0.5"),
        ("results: [1/2]\nsettings: {confidence: 5 %}", "confidence is below 0.5"),
        (LEVELS + "exclusions: [{laboratory: 2, level: , reason: x}]", "selects all"),
        (LEVELS + "exclusions: [{laboratory: 2, level: high, reason: x}]", "excludes nothing"),
    ],
)
def test_likely_slips_are_warnings(source, words):
    assert words in warnings(read(source))


@pytest.mark.parametrize(
    ("source", "words"),
    [
        ("results: {1: 3/5, 2: 4/5, Razem: 7/10}", "'Razem' is counted as a laboratory"),
        ("results: {1: 3/5, Lab 01: 4/5}", "'1' and 'Lab 01' are counted as two"),
        ("results: {1: 3/5, 1*: 4/5}", "'1' and '1*' are counted as two"),
        ("name: Blank\nresults: {1: 0/5}", "give it 'concentration: 0'"),
    ],
)
def test_likely_slips_are_pointed_out(source, words):
    assert words in warnings(read(source))


def test_equal_laboratories_are_no_totals():
    assert read("results: {A: 3/5, B: 3/5, C: 0/0}").warnings == ()
