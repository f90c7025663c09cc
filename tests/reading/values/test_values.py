import datetime
from fractions import Fraction

import pytest
from reading.helpers import problem, read


def study_with(line, name="s.yaml"):
    return read(f"{line}\nresults: [1/2]", name)


def refusal(line):
    return problem(f"{line}\nresults: [1/2]")


@pytest.mark.parametrize(
    ("typed", "value"),
    [
        ("0,5", 0.5),
        ("1e-3", 0.001),
        ("1,5E3", 1500),
        ("0,125", 0.125),
        ("1.000", 1),
        ("０．５", 0.5),
        *(("1 000", 1000), ("1,000,000", 1e6), ("1.000,5", 1000.5), ("2 x 10^3", 2000), ("-0", 0)),
    ],
)
def test_numbers(typed, value):
    assert study_with(f"concentration: {typed}").result_sets[0].concentration == value


@pytest.mark.parametrize(
    "typed", ["-1", ".inf", "nan", "1e999", "1-10", "<1", "5 cfu", "5 %", "1,2,3", "10³"]
)
def test_what_is_no_concentration(typed):
    assert f"s.yaml:1: concentration: '{typed}'" in refusal(f"concentration: {typed}")


@pytest.mark.parametrize("line", ["concentration: 1,000", "replicates: 1,000", "date: 03/04/2026"])
def test_what_is_ambiguous_is_not_guessed(line):
    assert "is ambiguous" in refusal(line)


@pytest.mark.parametrize("typed", ["0.95", "95 %", "95%", "0,95", "95,0 %", "19/20"])
def test_proportions(typed):
    study = study_with(f"known_pod: {typed}\ncriteria:\n- measure: POD\n  at least: {typed}")
    assert study.result_sets[0].known_pod == Fraction(95, 100)
    assert study.criteria[0].at_least == 0.95


@pytest.mark.parametrize("typed", ["0", "1", "95", "100 %", "-0.1", "0." + "9" * 30])
def test_a_known_pod_is_strictly_between_0_and_1(typed):
    assert "between 0 and 1" in refusal(f"known_pod: {typed}")


@pytest.mark.parametrize(
    "typed",
    [
        *("2026-03-14", "14.03.2026", "14 March 2026", "2026/03/14", "March 14, 2026", "20260314"),
        *("14/03/2026", "3/14/2026", "14-Mar-2026", "14th of March 2026", "2026-03-14 09:30:00"),
        *("2026-03-14T09:30:00Z", "Saturday, 14 March 2026", "2026年3月14日", "Mar. 14, 2026"),
    ],
)
def test_dates(typed):
    assert study_with(f"date: {typed}").date == datetime.date(2026, 3, 14)


@pytest.mark.parametrize("typed", ["2026-02-30", "14/03/26", "March 2026", "2026", "soon"])
def test_what_is_no_date(typed):
    assert "is not a date" in refusal(f"date: {typed}")


def test_dates_that_read_one_way():
    assert study_with("date: 03.04.2026").date == datetime.date(2026, 4, 3)
    assert study_with("date: 04/04/2026").date == datetime.date(2026, 4, 4)


@pytest.mark.parametrize(
    "id", [".", "..", ".a", "a.", "a/b", "a b", "é", "CON", "nul.x", "a" * 101]
)
def test_an_id_must_be_a_safe_file_name(id):
    assert refusal(f"id: {id}").startswith("s.yaml:1: id: ")


@pytest.mark.parametrize(
    ("stem", "id"),
    [
        ("my study (1)", "my-study--1-"),
        (".a.", "-a-"),
        ("aux", "study-aux"),
        ("a" * 200, "a" * 100),
        ("牛乳2026", "2026-8a1b1bf5"),
        ("鶏肉2026", "2026-ddb2e218"),
        ("牛乳", "study-7077ce35"),
        ("Müller", "Muller-a7842989"),
        ("Mu\u0308ller", "Muller-a7842989"),
        ("-Молоко (γάλα), Straße", "Moloko-gala-Strasse-9915aee2"),
        ("con.é", "con-e-87a67caa"),
        ("é" * 200, "e" * 91 + "-df20b2aa"),
    ],
)
def test_the_default_id_and_title_come_from_the_stem(stem, id):
    study = study_with("", f"folder/{stem}.YAML")
    assert (study.id, study.title, study.id_is_stated) == (id, stem, False)
    assert study_with(f"id: {id}").id_is_stated


def test_stems_in_other_scripts_get_different_ids():
    assert study_with("", "試験.yaml").id != study_with("", "検出.yaml").id
    assert study_with("", "a\udcff\x1b.yaml").title == "a--"


def test_the_example_for_a_count_is_a_whole_number():
    assert "write one such as 12, alone" in str(refusal("replicates: several"))


@pytest.mark.parametrize(
    "text", ["<b>", "{{ 7*7 }}", "$x_$", "[bold]", "=1+1", "<1 CFU/25 g", "αБ検"]
)
def test_text_stays_as_typed(text):
    study = read(f"title: '{text}'\nname: '{text}'\nresults: {{'{text}': 1/2}}")
    assert {study.title, study.result_sets[0].level, study.laboratories[0].code} == {text}
