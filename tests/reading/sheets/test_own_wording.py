"""Sheets in their authors' own words, with columns and tables beside the results. All made up."""

import pytest
from reading.sheets.first_answers import check, read
from reading.sheets.test_organizers_workbooks import COUNTS, READ, workbook

import binval

CTS = "Lab,Copies,Ct,{}|A,5,31.2,{}|A,5,No Ct,{}|A,5,33.1,{}|B,5,No Ct,{}|B,5,No Ct,{}|B,5,32.5,{}"
FORM = "{}||Lab:,{}||Sample,Level,Result|1,Low,+|2,Low,-|3,High,+|4,High,+"


@pytest.mark.parametrize(
    ("rows", "found"),
    [
        ("Lab,Rep,Result,n|A,1,+,3|A,2,-,3|A,3,+,3|B,1,+,3|B,2,+,3|B,3,+,3", "2/3 3/3"),
        (",Lab results,,|Sample,1,2,3|S1,+,-,+|S2,+,+,-|S3,-,-,+", "2/3 1/3 2/3"),
        (
            "Lab,Level,Growth,No growth|A,Low,3,7|A,High,9,1|B,Low,4,6|B,High,10,0",
            "Low 3/10 4/10; High 9/10 10/10",
        ),
        (
            "Lab,Level,Inoculated,Turned positive|A,Low,6,3|A,High,6,5|B,Low,6,2|B,High,6,6",
            "Low 3/6 2/6; High 5/6 6/6",
        ),
        ("Lab,No. run,No. detected|A,24,19|B,24,10", "19/24 10/24"),
        ("Lab,Replicates,Negatives,Zorbik (d)|A,10,5,14|B,10,7,14", "5/10 3/10"),
        (
            "Lab,Positivproben,richtig positiv,Negativproben,richtig negativ|A,9,7,6,6|B,9,9,6,5",
            "expected positive 7/9 9/9; expected negative [0] 0/6 1/6",
        ),
        (
            "Lab,Zorbik-positive swabs,Zorbik-negative swabs|A,22/25,1/15|B,24/25,0/15",
            "Zorbik-positive swabs 22/25 24/25; Zorbik-negative swabs 1/15 0/15",
        ),
        (
            "Round,Lab,Specimen,Target response,Reported response|2024/2,A,S1,+,+|2024/2,A,S2,-,-"
            "|2024/2,B,S1,+,-|2024/2,B,S2,-,-",
            "expected positive 1/1 0/1; expected negative [0] 0/1 0/1",
        ),
        (
            "Lab,Prise d'essai (g),Result|A,25.1,+|A,25.1,-|A,24.8,+|B,25.0,+|B,25.0,+|B,25.2,+",
            "2/3 3/3",
        ),
        ("Lab,Kit batch,Result|A,B21,+|A,B22,-|B,B21,+|B,B22,+", "1/2 2/2"),
        ("Lab,Sowing run,Result|A,1,+|A,1,-|A,2,+|A,2,+|B,1,-|B,1,-|B,2,+|B,2,-", "3/4 1/4"),
        ("Lab,0 GU/L,3 GU/L|A,0/5,1/5|B,0/5,4/5", "0 GU/L [0] 0/5 0/5; 3 GU/L [3] 1/5 4/5"),
        ("○：検出 ×：不検出|機関,n1,n2,n3|T1,×,○,○|T2,○,×,×", "2/3 1/3"),
        (
            ",Low,,,High,,|Dairy lab,1,2,3,4,5,6|D1,0,1,0,1,1,1|D2,1,1,0,1,0,1",
            "Low 1/3 2/3; High 3/3 2/3",
        ),
        (
            ",Laboratory,,|CFU/swab,Harbour,Riverside,Westfield|50,9/10,8/10,7/10|5,3/10,2/10,1/10",
            "50 CFU/swab [50] 9/10 8/10 7/10; 5 CFU/swab [5] 3/10 2/10 1/10",
        ),
    ],
)
def test_what_a_colleague_reads_at_a_glance(rows, found):
    check(rows, found)


@pytest.mark.parametrize(
    "rows",
    [
        "Lab,Blarg (PA),Glorp (NA),Zorbik (PD),Frell (ND)|1,4,1,2,1|2,5,2,1,0|3,2,6,0,0|4,5,3,0,0",
        "Outcome,S1,S2,S3,S4|PA,4,5,2,5|NA,1,2,6,3|PD,2,1,0,0|ND,1,0,0,0",
    ],
)
def test_tables_of_agreements(rows):
    check(rows, "reference 5/8 5/8 2/8 5/8; alternative 6/8 6/8 2/8 5/8")


@pytest.mark.parametrize(
    ("heading", "cells"), [("Zorbik", "yes yes yes yes yes yes"), ("Control line", "OK " * 6)]
)
def test_a_check_does_not_take_the_place_of_the_cts(heading, cells):
    study, asked = read(CTS.format(heading, *cells.split()) + "|B,5,No Ct,", ct_cutoff=40)
    assert [(e.positives, e.replicates) for e in study.result_sets[0].entries] == [(2, 3), (1, 4)]
    assert not asked


@pytest.mark.parametrize("cells", ["OK OK OK", "yes no yes"])
def test_a_check_beside_bare_counts_hides_no_level(cells):
    rows = "Lab,Low,High,Zorbik|A,3,8,{}|B,5,8,{}|C,2,8,{}".format(*cells.split())
    check(rows, "Low 3/8 5/8 2/8; High 8/8 8/8 8/8", replicates=8)


def test_a_last_line_below_cts_is_no_negative_well():
    rows = "Well,Sample Name,Ct|A1,Low,31.2|A2,Low,No Ct|A3,High,25.0|A4,High,25.3|End of run"
    check(rows, "Low 1/2; High 2/2", ct_cutoff=40)


def test_pos_may_head_the_wells():
    rows = "Pos,Sample Name,Cp|A1,Low,31.2|A2,Low,No Ct|A3,High,25.0|A4,High,25.3"
    check(rows, "Low 1/2; High 2/2", ct_cutoff=40)


def test_a_blank_has_as_much_dna_as_the_others():
    rows = "Lab,Level,Pos,n,DNA (ng/ul)|A,Blank,0,8,53|A,Low,3,8,35|B,Blank,0,8,53|B,Low,5,8,35"
    check(rows, "Blank [0] 0/8 0/8; Low 3/8 5/8")


def test_a_mean_in_whole_numbers_is_no_laboratory():
    check("Lab,Low|1,3/8|2,5/8|3,4/8|4,4/8|Zorbik,4/8", "Low 3/8 5/8 4/8 4/8", questions=1)


def test_the_corner_may_head_either_way():
    rows = "Laboratory,1,2,3|Zorbik 1,1,1,0|Zorbik 2,1,0,0|Zorbik 3,1,1,1|Zorbik 4,1,1,0"
    _, [question] = read(rows)
    assert question.text.endswith("Which are the laboratories?")
    check(rows, "4/4 3/4 1/4", **question.choices[1].mapping)
    check(rows.replace("Zorbik", "Plant"), "2/3 1/3 3/3 2/3")


def test_a_title_typed_in_two_ways_parts_no_laboratories():
    titles = ["Trial 5: raw milk", "Trial 5 - raw milk", "Trial 5: raw milk"]
    files = {f"{n}.csv": FORM.format(title, f"K{n}") for n, title in enumerate(titles)}
    check(files, "Low 1/2 1/2 1/2; High 2/2 2/2 2/2")


def test_forms_may_head_the_samples_differently():
    form = "Lab:,K{}||{},Result|Q1,+|Q2,-|Q3,-|Q4,{}"
    files = {
        "1.csv": form.format(1, "Sample", "+"),
        "2.csv": form.format(2, "Sample code", "-"),
        "key.csv": "Sample,Level|Q1,Low|Q2,Blank|Q3,Blank|Q4,Low",
    }
    check(files, "Low 2/2 1/2; Blank [0] 0/2 0/2")


@pytest.mark.parametrize(
    "key",
    [
        "Tube,Nature de l'échantillon|T1,Faible|T2,Sain|T3,Faible|T4,Sain",
        "Tube,Level,Seeds|T1,Faible,10000|T2,Sain,10000|T3,Faible,10000|T4,Sain,10000",
    ],
)
def test_keys_in_other_words(key):
    data = "Tube,Lab 1,Lab 2|T1,+,+|T2,-,-|T3,+,-|T4,-,-"
    check(workbook(Data=data, Codes=key), "Faible 2/2 1/2; Sain [0] 0/2 0/2")


def test_a_key_shows_which_way_the_corner_heads():
    rows = "Lab,B1,B2,B3,,Bottle,Level|F1,+,+,-,,F1,Low|F2,-,-,-,,F2,Blank|F3,+,-,-,,F3,Low"
    check(rows, "Low 2/2 1/2 0/2; Blank [0] 0/1 0/1 0/1")


def test_a_key_with_other_codes_is_pointed_out(tmp_path):
    data = "Sample,Lab 1,Lab 2|11,+,+|12,-,-|13,+,-|14,-,-"
    [(name, content)] = workbook(Data=data, Codes="Sample,Level|71,Low|72,Blank|73,Low").items()
    (path := tmp_path / name).write_bytes(content)
    with pytest.raises(binval.StudyError, match="seems to be the key") as raised:
        binval.load(path)
    study = binval.load(path, mapping=raised.value.questions[0].choices[0].mapping)
    assert [entry.replicates for entry in study.result_sets[0].entries] == [4, 4]


def test_an_example_does_not_take_the_place_of_a_summary():
    check(workbook(Overview=COUNTS, Example="Lab,Low,High|XX1,1/8,8/8|XX2,2/8,7/8"), READ)
