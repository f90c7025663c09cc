import pytest
from reading.helpers import counts, problem, problems, read, warnings

from binval.study.model import Entry

POSITIVE = [
    "1",
    "+",
    "pos",
    "positive",
    "P",
    "detected",
    "D",
    "yes",
    "Y",
    "true",
    "present",
    "＋",
    "1.0",
    "pos.",
]
NEGATIVE = [
    *[
        "0",
        "-",
        "–",
        "−",
        "neg",
        "negative",
        "N",
        "ND",
        "no",
        "false",
        "absent",
        "A",
        "n.d.",
        "0.0",
    ],
    "not detected",
]
MISSING = [
    "?",
    "NA",
    "N/A",
    "NT",
    "invalid",
    "inconclusive",
    "equivocal",
    "indeterminate",
    "—",
    "n.a.",
    "#N/A",
    ".nan",
]
MEANINGS = [
    (cased, meaning)
    for words, meaning in ((POSITIVE, True), (NEGATIVE, False), (MISSING, None))
    for word in words
    for cased in sorted({word, word.upper(), word.lower(), word.title()})
]


def entry(value, top=""):
    return read(f"{top}\nresults:\n  4: {value}\n  9: 1/1\n").result_sets[0].entries[0]


def test_every_symbol_in_every_case_and_place():
    for word, meaning in MEANINGS:
        item = f'"{word}"' if word[0] == "#" else word
        for value in (f"[+, {item}, 0]", f'"+ {word} 0"', f'"+,{word},0"', f'"+; {word}; 0"'):
            assert entry(value).results == (True, meaning, False), value


@pytest.mark.parametrize(
    "value",
    [
        *("00111", "++-+-", "+ + - + -", "1,1,0,0,1", "3/5", "3 of 5", "3 out of 5", "3 / 5"),
        *("{positives: 3, replicates: 5}", "{Positives: 3, REPLICATES: 5.0}", "3/5 (60 %)"),
        *("PPNPN", "PAPAP", "yynny", "DNDDNDD", "[1, 1, 0, 0, 1]", "++−+–", "３／５", "++-+ -"),
        *("[ + , - , + , - , + ]", "[yes, no, true, false, Y]"),
    ],
)
def test_three_positives_of_five(value):
    found = entry(value)
    assert (found.positives, found.replicates, found.missing) == (3, 5, 0)


@pytest.mark.parametrize(
    ("value", "results"),
    [
        ("[+, ?, -]", (True, None, False)),
        ("[?, ?, +]", (None, None, True)),
        ("[+,-,?]", (True, False, None)),
        ("[+, null, ~, '']", (True, None, None, None)),
        ("1,,0", (True, None, False)),
        ("PNAN", (True, None, False)),
        ("P NA ND", (True, None, False)),
        ("ND", (False,)),
        ("NA", (None,)),
        ("\n    - +\n    - -\n    - ?  # lost\n    - -", (True, False, None, False)),
    ],
)
def test_results_in_order(value, results):
    missing = results.count(None)
    assert entry(value) == Entry("4", results.count(True), len(results) - missing, missing, results)


@pytest.mark.parametrize(
    "value",
    [
        *("6/5", "-1/5", "2.5/5", "3/-5", "1/0", "3/5 (40 %)", "maybe", "+ x +", "[1, 2]", "+/-"),
        *(
            "+ ++ +++",
            "day",
            "3/5¹",
            "10-1",
            "0.6",
            "60 %",
            "[3/5]",
            "[+ + -]",
            "1 1 O 1",
            "2026-03-05",
        ),
    ],
)
def test_a_bad_entry_is_named_with_its_laboratory(value):
    message = problem(f"results:\n  1: 1/5\n  4: {value}\n")
    assert message.startswith("s.yaml:3: laboratory 4: ")
    assert value.strip("[]").split(", ")[-1] in message


@pytest.mark.parametrize("count", ["0", "1", "3", "10", "11", "12"])
def test_a_bare_count_needs_its_denominator(count):
    message = problem(f"results:\n  4: {count}\n")
    assert f"{count}/n" in message
    assert "replicates: n" in message


@pytest.mark.parametrize(
    ("digits", "planned", "positives", "ordered"),
    [
        *(("10", 12, 10, False), ("10", 2, 1, True), ("1", 2, 1, False), ("08", 8, 8, False)),
        *(("00111", 5, 3, True), ("100", 100, 100, False), ("100", 3, 1, True), ("0", 1, 0, True)),
    ],
)
def test_digits_with_planned_replicates(digits, planned, positives, ordered):
    found = entry(digits, f"replicates: {planned}")
    assert (found.positives, found.replicates, found.missing) == (positives, planned, 0)
    assert (found.results is not None) == ordered


def test_digits_that_may_be_meant_the_other_way_are_pointed_out():
    assert "read as three results" in warnings(read("results: {1: 100}"))
    assert "read as a count" in warnings(read("replicates: 12\nresults: {1: 0011}"))
    assert "more positives than the 5" in problem("replicates: 5\nresults: {1: 1111}")


def test_one_word_does_not_stand_for_all_the_replicates():
    assert "0/8" in problem("replicates: 8\nresults: {1: ND}")
    assert entry("NT", "replicates: 8") == Entry("4", 0, 0, 8, (None,))


def test_a_shortfall_is_missing_and_a_surplus_is_a_warning():
    assert entry("3/5", "replicates: 8").missing == 3
    assert entry("+ ? -", "replicates: 8").missing == 6
    assert entry("{positives: 3, missing: 2}", "replicates: 8") == Entry("4", 3, 6, 2)
    study = read("replicates: 2\nresults: {A: 3/3}")
    assert counts(study) == {"": {"A": (3, 3)}}
    assert "more results than the 2 planned from laboratory 'A'" in warnings(study)


def test_a_count_as_a_mapping_is_checked():
    assert "more positives" in problem("results: {1: {positives: 6, replicates: 5}}")
    assert "'replicates' is not given" in problem("results: {1: {positives: 3}}")
    assert "did you mean 'positives'" in problem("results: {1: {postives: 3, replicates: 5}}")


def test_every_bad_item_of_a_list_is_reported_on_its_line():
    found = problems("results:\n  1:\n    - +\n    - x\n    - z\n")
    assert [message[:9] for message in found] == ["s.yaml:4:", "s.yaml:5:"]
