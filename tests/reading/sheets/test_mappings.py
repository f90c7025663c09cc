"""Questions, and the mappings that answer them."""

import pickle
import re
from pathlib import Path

import pytest
import yaml
from reading.helpers import counts, problem, read, save, warnings

import binval
from binval.reading.note_values import in_english
from binval.reading.sheets import mapping, mapping_file

DOCS = Path(__file__).parents[3] / "docs"


def sheet(text, **given):
    return read(text.replace("|", "\n"), "s.csv", mapping=given)


def question(text, **given):
    with pytest.raises(binval.StudyError) as caught:
        sheet(text, **given)
    [only] = caught.value.problems
    assert caught.value.questions == (only,)
    return only


def as_text(study):
    return "".join(
        f"{name}{': ' * bool(name)}{', '.join(f'{c} {x}/{n}' for c, (x, n) in found.items())}\n"
        for name, found in counts(study).items()
    )


def test_each_layout_in_the_manual_gives_the_result_below_it():
    page = (DOCS / "spreadsheets.md").read_text("utf-8")
    examples = re.findall(r"```csv\n(.*?)```\n```text\n(.*?)```", page, re.DOTALL)
    assert len(examples) == page.count("```csv") > 10
    for source, result in examples:
        assert as_text(read(source, "s.csv")) == result


def test_the_manual_of_mappings_is_true_and_whole():
    page = (DOCS / "mappings.md").read_text("utf-8")
    source, given, result = re.findall(r"```(?:csv|yaml|text)\n(.*?)```", page, re.DOTALL)
    assert as_text(read(source, "s.csv", mapping=yaml.safe_load(given))) == result
    names = (*mapping_file.KEYS, *mapping_file.TABLE_KEYS, *mapping.ROLES, *mapping.ROW_ROLES)
    assert [name for name in names if f"`{name}`" not in page] == []


# A sheet, the cell that is asked about, and what each answer gives.
QUESTIONS = [
    ("Lab,1,2,3|A,P,D,N", "C2", ["A 1/2", "A 2/3"]),
    ("Lab,1,2,3|A,1,-,0", "C2", ["A 1/2", "A 1/3"]),
    ("Lab,1,2,3|A,+,(+),-", "C2", ["A 2/3", "A 1/3", "A 1/2"]),
    ("Lab,x,n|A,1,2|B,-,2", "B3", ["A 1/2", "A 1/2, B 0/2"]),
    ("Lab,x,n,Missing|A,1,4,1", "B2", ["A 1/3", "A 1/4"]),
    ("Lab,n,% positive|A,100,0|B,100,1", "C3", ["A 0/100, B 1/100", "A 0/100, B 100/100"]),
    ("Lab,n,Hit rate|A,200,0.5|B,200,1", "C2", ["A 100/200, B 200/200", "A 1/200, B 2/200"]),
    ("Lab,P,N|A,3,5", "C1", ["A 3/5", "A 3/8"]),
    ("Lab,Foo,Bar|A,3,8|B,5,8", "C1", ["A 3/8, B 5/8"]),
    (
        "Lab,Blank,Low|A,7/8,5/8",
        "B2",
        ["Blank: A 1/8|Low: A 5/8", "Blank: A 7/8|Low: A 5/8", "Blank: A 1/8|Low: A 3/8"],
    ),
    ("Lab,Sample,Correct,n|A,u,7,8|A,v,5,8", "C2", ["u: A 7/8|v: A 5/8", "u: A 1/8|v: A 5/8"]),
    ("Lab,x,n|A,1,2|B,2,3|Razem,3,5", "A4", ["A 1/2, B 2/3", "A 1/2, B 2/3, Razem 3/5"]),
    (
        "Lab,Dose (log2),x,n|A,3,1,2|A,4,2,2",
        "B1",
        ["8: A 1/2|16: A 2/2", "1000: A 1/2|10000: A 2/2"],
    ),
    ("Lab,Dose,Result|A,5,+|A,5,+|A,,-", "B4", ["5: A 2/2|0: A 0/1", "A 2/2", "A 2/3"]),
    ("Lab,1,2,3,4,5|A,+,,,+,|B,,+,,,", "C2", ["A 2/5, B 1/5", "A 2/2, B 1/1"]),
    ("Lab,Day,x,n|A,1,3,8|A,2,5,8|A,Both,8,16", "B4", ["A 8/16"]),
    ("Lab,Day 1,Day 2,Days 1-2|A,3/8,5/8,8/16", "D1", ["A 8/16"]),
    ("Lab,Low,High,Low+High|A,3/8,5/8,8/16", "D1", ["Low: A 3/8|High: A 5/8"]),
    ("Lab,Rep 1,Rep 2,Accredited|A,+,-,+|B,-,-,-", "D1", ["A 1/2, B 0/2", "A 2/3, B 0/3"]),
    ("Number of negative results|Lab,Low|A,3/8", "B3", ["Low: A 5/8", "Low: A 3/8"]),
    ("Lab,Low|A,3/8|Values are negatives/total", "B2", ["Low: A 5/8", "Low: A 3/8"]),
    ("Lab,N,False negative rate|A,8,25%", "C2", ["A 6/8", "A 2/8"]),
    ("Lab,Rep,Negative|A,1,yes|A,2,no|A,3,no", "C2", ["A 2/3", "A 1/3"]),
    ("Lab,Sample,stx1,stx2|A,1,+,+|A,2,-,+", "C1", []),
    (
        "Sample,Inoculated,Lab A,Lab B|1,yes,+,-|2,no,-,-",
        "B1",
        ["expected positive: Lab A 1/1, Lab B 0/1|expected negative: Lab A 0/1, Lab B 0/1"],
    ),
    (
        "Lab,Positive samples,Negative samples|A,11/12,6/6",
        "C2",
        ["Positive samples: A 11/12|Negative samples: A 0/6"],
    ),
    ("Lab,x,n|A,3,8||Excluded laboratories|Lab,x,n|B,1,8", "B6", []),
    ("Lab,x,n,Run valid|A,3,8,TRUE|B,1,8,FALSE", "B3", []),
    ("Lab,1,2,Note|A,+,-,|B,+,+,excluded", "B3", ["A 1/2, B 2/2"]),
]


@pytest.mark.parametrize(("text", "cell", "readings"), QUESTIONS)
def test_each_answer_gives_its_reading(text, cell, readings):
    asked = question(text)
    assert asked.cell == cell
    assert pickle.loads(pickle.dumps(asked)) == asked
    found = [as_text(sheet(text, **choice.mapping)) for choice in asked.choices[: len(readings)]]
    assert found == [f"{reading}\n".replace("|", "\n") for reading in readings]
    lines = re.findall(r"\n  \S.*:((?:\n    .*)+)", asked.message)
    assert list(map(yaml.safe_load, lines)) == [choice.mapping for choice in asked.choices]


def test_a_choice_keeps_the_answers_before_it():
    text = "Lab,Target,Ct|A,u,30|A,u,41|A,v,30|A,v,31"
    second = question(text, **question(text, unit="g").choices[0].mapping)
    assert (second.key, second.choices) == ("ct_cutoff", ())
    assert second.mapping == {"unit": "g", "roles": {"Target": "matrix"}}
    study = sheet(text, **second.mapping, ct_cutoff=40)
    assert [found["A"] for found in counts(study).values()] == [(1, 2), (2, 2)]


def test_ct_values():
    text = "Lab,1,2,3,4,5,6,7,8|A,40,40.01,Undetermined,NaN,No Ct,NA,,0|B,,,,,,,,"
    text = text.replace("Lab", "Ct values|Lab")
    assert "Every Ct of laboratory B" in question(text, ct_cutoff=40).text
    study = sheet(text, ct_cutoff=40, without_ct="not reported")
    assert counts(study) == {"": {"A": (1, 8)}}
    assert re.findall(r"are (\S+) count as negative: (\d)", warnings(study)) == [
        ("empty", "1"),
        ("'NA'", "1"),
    ]
    assert counts(sheet(text, ct_cutoff="any", without_ct="negative"))[""] == {
        "A": (2, 8),
        "B": (0, 8),
    }


def test_a_ct_on_a_strict_cutoff_is_asked_about():
    assert counts(sheet("Positive: Ct < 36|Lab,Ct|A,35.9|A,36.1")) == {"": {"A": (1, 2)}}
    assert question("Positive: Ct < 36|Lab,Ct|A,35.9|A,36").key == "ct_cutoff"


def test_the_limit_of_a_control_is_no_cutoff():
    assert question("Positive control must have Ct ≤ 30|Lab,Ct|A,37|A,29").key == "ct_cutoff"


def test_a_sheet_that_sums_the_others():
    header = ["Positives", "Replicates"]
    sheets = {"Lab 1": [header, [1, 4]], "Lab 2": [header, [2, 4]], "Razem": [header, [3, 8]]}
    study = read(save([], "xlsx", **sheets), "s.xlsx", mapping={"rows": {"Razem": "total"}})
    assert counts(study) == {"": {"Lab 1": (1, 4), "Lab 2": (2, 4)}}


def test_a_panel_is_not_pooled_as_replicates():
    text = "Lab,Sample 1,Sample 2,Sample 3|" + "".join(f"{n},+,-,+|" for n in range(1, 9))
    assert "different materials" in question(text).text
    assert len(sheet(text, **question(text).choices[0].mapping).result_sets) == 3


@pytest.mark.parametrize(
    ("text", "line", "before"),
    [
        ("Lab,L0,L1|A,0/2,1/2", "concentrations: {L0: none}", [("L0", None), ("L1", None)]),
        ("Lab,2x LoD|A,1/2", "concentrations: {2x LoD: none}", [("2x LoD", None)]),
        ("Lab,Level,x,n|A,0,1,2|A,2,1,2", "roles: {Level: level}", [("0", None), ("2", None)]),
        ("Lab,Dose,Unit,x,n|A,1,log cfu,1,2", "logarithm: none", [(None, 1)]),
        (
            "Lab,PCR,Culture|A,1/2,1/2",
            "roles: {headings: level}",
            [("PCR", None), ("Culture", None)],
        ),
        (
            "Lab,Day 1,Day 2|A,1/2,1/2",
            "roles: {headings: level}",
            [("Day 1", None), ("Day 2", None)],
        ),
        ("Lab,Target,Result|A,u,+|A,u,-|A,v,+|A,v,+", "roles: {Target: pool}", [(None, None)]),
        ("Lab,1,2|Expected,+,-|A,+,-", "rows: {Expected: ignore}", [(None, None)]),
        ("Lab,Expected,Result|A,+,+|A,-,-", "roles: {Expected: ignore}", [(None, None)]),
        ("Lab,Blank|A,2/2", "counts: positives", [("Blank", 0)]),
        ("Lab,Dose,Result|A,5,+|A,5,+|A,,-", "empty_concentration: above", [(None, 5)]),
    ],
)
def test_the_upgrade_steps_restore_the_levels_of_1_0_0(text, line, before):
    assert f"`{line}`" in (DOCS / "spreadsheets.md").read_text("utf-8")
    study = sheet(text, **yaml.safe_load(line))
    assert [(s.level, s.concentration) for s in study.result_sets] == before


def test_a_mapping_can_say_everything():
    text = "junk,junk|,,|u,v,w|q,1,0|r,1,1|s,0,0"
    table = {"range": "A3:C5", "cells": "result", "labels": {"Food": "milk"}}
    roles = {"column A": "laboratory", "headings": "method", "Food": "matrix"}
    study = sheet(text, tables=[table], roles=roles, reference="w", paired=True, names={"q": "Q"})
    assert as_text(study) == "milk v: Q 1/1, r 1/1\nmilk w: Q 0/1, r 1/1\n"
    assert (study.reference, study.paired) == ("w", True)
    assert "the note 's 0 0' was not used" in map(in_english, study.reading.left_out)


def test_marks_exclude_an_entry_or_make_results_missing():
    text = "Lab,Level,Result,Status|A,a,+,void|A,a,+,|A,b,+,void|A,b,-,void|B,a,+,|B,b,+,"
    study = sheet(text, marks={"Status": {"void": "Thawed"}}, roles={"Status": "ignore"})
    assert [(e.laboratory, e.level, e.reason) for e in study.exclusions] == [("A", "b", "Thawed")]
    assert study.result_sets[0].entries[0].results == (None, True)


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ({"role": {}}, "did you mean 'roles'"),
        ({"roles": {"x": "positve"}}, "did you mean 'positives'"),
        ({"ct_cutoff": 400}, "is no Ct"),
        ({"tables": [{"range": "B2"}]}, "is not a range"),
        ({"tables": [{"range": "X8:Y9"}]}, "is empty"),
        ({"encoding": "rot13"}, "is not known"),
        ("absent.yaml", "cannot be read"),
    ],
)
def test_a_faulty_mapping(given, words):
    assert words in problem("Lab,x,n\nA,1,2", "s.csv", mapping=given)


def test_a_role_for_nothing_is_pointed_out():
    assert "no heading or label" in warnings(sheet("Lab,x,n|A,1,2", roles={"Dya": "pool"}))


def test_a_study_file_raises_no_question_and_infers_nothing():
    study = read("levels:\n- {name: L0, results: {A: 8/8}}\n- {name: 2x LoD, results: {A: D P}}")
    assert [(s.concentration, s.entries[0].positives) for s in study.result_sets] == [
        (None, 8),
        (None, 2),
    ]
    assert study.reading is None


def test_the_record_names_no_laboratory_whose_file_or_sheet_it_is(tmp_path):
    def form(code):
        return [
            ["Northgate Institute" if code == "L7" else "Southgate Institute"],
            ["Laboratory code:", code],
            ["Contact:", "Northgate"],
            [],
            ["Sample", "Result", "Note"],
            [1, "+", "x"],
            [2, "-"],
        ]

    for name, code in ("Northgate", "L7"), ("Southgate", "L9"):
        (tmp_path / f"{name}.csv").write_bytes(save(form(code), "csv"))
    (tmp_path / "Westgate.csv").write_bytes(save(form("L3")[:-2], "csv"))
    book = save(
        [["Read me"]], "xlsx", Westgate=form("L3")[:-2], Northgate=form("L7"), Southgate=form("L9")
    )
    for study in binval.load(tmp_path), read(book, "s.xlsx"):
        assert counts(study) == {"": {"L7": (1, 2), "L9": (1, 2)}}
        assert b"gate" not in study.record
    assert [file.laboratory for file in binval.load(tmp_path).reading.files] == ["L7", "L9", None]
    (tmp_path / "Northgate (1).csv").write_bytes(save(form("L7"), "csv"))
    with pytest.raises(binval.StudyError, match="laboratory L7 has results in each of"):
        binval.load(tmp_path)
