"""Sheets in their authors' own words, with columns and tables beside the results. All made up."""

import pytest
from reading.sheets.first_answers import check, read, shown
from reading.sheets.test_organizers_workbooks import COUNTS, READ, workbook

import binval
from binval.reading.loading import parse_sheets
from binval.reading.sheets.mapping import SheetMapping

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
        (
            "Level,Bottles per lab,Lab A,Lab B|Low,15,3,5|High,15,15,14",
            "Low 3/15 5/15; High 15/15 14/15",
        ),
        ("Lab,Swabs plated,Number negative|A,12,5|B,12,0", "7/12 12/12"),
        (
            ",Low,,High,|Lab,run,amplified,run,amplified|A,10,4,10,10|B,10,5,10,9",
            "Low 4/10 5/10; High 10/10 9/10",
        ),
        (
            "Intake lab,Block °C,Strips per dose,Zorbik added (µg/kg),,|,,,0,2,6|21,39,10,0,4,10"
            "|22,40,10,1,6,9",
            "0 µg/kg [0] 0/10 1/10; 2 µg/kg [2] 4/10 6/10; 6 µg/kg [6] 10/10 9/10",
        ),
        (
            "Lab,Zorbik equivalents,Tests run,Tests reading negative|,µg/kg,n,n|P,200,10,6"
            "|P,400,10,1|Q,200,10,4|Q,400,10,0",
            "200 µg/kg [200] 4/10 6/10; 400 µg/kg [400] 9/10 10/10",
        ),
        (
            "Vial,Level,Observation|1,Low,No growth|2,Low,Growth|3,High,Growth|4,High,Growth",
            "Low 1/2; High 2/2",
        ),
        ("Lab,Taux,Résultat|A,L1,+|A,L1,-|A,L2,+|A,L2,+", "L1 1/2; L2 2/2"),
        ("Lab,Swab a,Swab b,Swab c|K1,+,-,+|K2,-,-,+", "2/3 1/3"),
        ("Lab,1,2,3|K1,(+),(-),(+)|K2,(-),(-),(+)", "2/3 1/3"),
        (
            "Level,Low,,High,|Ward,Rep 1,Rep 2,Rep 3,Rep 4|W1,+,-,+,+|W2,-,-,+,+|W3,+,+,+,-",
            "Low 1/2 0/2 2/2; High 2/2 2/2 1/2",
        ),
        (
            "Zorbik \\ Lab,Level,North,South|Z1,Low,+,-|Z2,Low,+,+|Z3,High,+,+|Z4,High,+,+",
            "Low 2/2 1/2; High 2/2 2/2",
        ),
        (
            "Lab,101,102,103,True status|N1,+,+,-,+|N2,-,+,-,-|N3,+,+,+,+",
            "expected positive 2/2 2/2 1/2; expected negative [0] 0/1 1/1 0/1",
        ),
        (
            "Lab,n,Presumptive positives,Confirmed positives|A,8,3,2|B,8,5,5|Total,16,8,7",
            "Presumptive positives 3/8 5/8; Confirmed positives 2/8 5/8",
        ),
        (
            "Lab,Low,,High,|,Growth,No growth,Growth,No growth|A,4/10,6/10,9/10,1/10",
            "Low 4/10; High 9/10",
        ),
        ("Lab,Con crecimiento,Sin crecimiento|A,5/10,5/10|B,7/10,3/10", "5/10 7/10"),
        (
            "Spike,Brewery 1,Brewery 2|Low,6/12,5/11 *)|High,11/12,12/12",
            "Low 6/12 5/11; High 11/12 12/12",
        ),
        (
            "Lab,Panel member,Expected,Result|A,P-1,+,+|A,P-2,-,-|A,P-3,+,-|A,P-4,-,-",
            "expected positive 1/2; expected negative [0] 0/2",
        ),
        (
            "Lab,T1,T2,T3,,,Zorbik,Level|A,-,+,+,,,T1,Blank|B,-,+,-,,,T2,Low|C,-,-,-,,,T3,Low",
            "Blank [0] 0/1 0/1 0/1; Low 2/2 1/2 0/2",
        ),
        (
            "Healthy lot|Lab,Examined,Found infected|A,8,0||Low|Lab,Examined,Found infected|A,8,4",
            "Healthy lot [0] 0/8; Low 4/8",
        ),
        (
            "Lab,ISO 6579-1,Test kit|A,Pos,Pos|A,Neg,Pos|B,Neg,Neg|B,Pos,Neg",
            "ISO 6579-1 1/2 1/2; Test kit 2/2 0/2",
        ),
        (
            "Zorbik,Lab,PCR|25/880,A,+|25/881,A,-|25/882,A,+|25/883,B,-|25/884,B,-|25/885,B,+",
            "2/3 1/3",
        ),
        ("Code \\ Lab,P1,P2,P3|116,+,-,+|118,+,+,-", "2/2 1/2 1/2"),
        ("Level,Blood centre 1,Blood centre 2|Low,3/6※1,2/6", "Low 3/6 2/6"),
        (
            "Level,Lab 1,Lab 2,Lab 3|Low,3/6,2/6,1/6||Parcel on arrival (°C),5,4,6",
            "Low 3/6 2/6 1/6",
        ),
        ("Replicate,Lab NL1,Lab NL2,Lab FR1,Lab US1|1,+,-,+,-|2,+,+,-,-", "2/2 1/2 1/2 0/2"),
        (
            ",Blank,,Spiked,|Lab,#1,#2,#3,#4|Should be,0,0,1,1|G1,0,0,1,0|G2,0,1,1,1",
            "Blank [0] 0/2 1/2; Spiked 1/2 2/2",
        ),
        (
            "LabNo,Site,Result|"
            + "|".join(f"25-41{n:02},{'AB'[n % 2]},{'+-'[n > 4]}" for n in range(14)),
            "3/7 2/7",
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


@pytest.mark.parametrize(
    ("rows", "found"),
    [
        ("Zorbik technique,Result|Nord,+|Nord,-|Est,+|Est,+", "1/2 2/2"),
        ("Lab,Zorbik,Negatives|A,20,5|B,20,7|C,20,4", "15/20 13/20 16/20"),
        ("Lab,Level,n,Zorbik|A,Low,8,3|A,High,8,8", "Low 3/8; High 8/8"),
        ("Zorbik,n,Positives|0,12,0|2,12,7|4,12,10", "0 [0] 0/12; 2 [2] 7/12; 4 [4] 10/12"),
        (
            "C,T,G|0.03,16,7|0.06,16,13|0.5,16,15",
            "0.03 [0.03] 7/16; 0.06 [0.06] 13/16; 0.5 [0.5] 15/16",
        ),
        (
            "Lab,PA,NA,PD,Zorbik|A,4,1,2,1|B,5,2,1,0",
            "reference 5/8 5/8; alternative 6/8 6/8",
        ),
        ("Lab,Low,Use?|A,3/8,Yes|B,5/8,No - arrived warm|C,2/8,Yes", "Low 3/8 5/8 2/8"),
        (
            "Lab,Aerobic bottle,Anaerobic bottle|A,+,+|A,-,+|B,+,-|B,-,-",
            "Aerobic bottle 1/2 1/2; Anaerobic bottle 2/2 0/2",
        ),
    ],
)
def test_an_unknown_word_costs_a_question(rows, found):
    check(rows, found, questions=1)


def test_a_tick_under_an_unknown_word_may_exclude():
    rows = "Lab,Low,Zorbik|A,3/8,|B,5/8,x|C,2/8,|D,4/8,"
    _, [question] = read(rows)
    study, _ = read(rows, **question.choices[1].mapping)
    assert [exclusion.laboratory for exclusion in study.exclusions] == ["B"]


def test_naming_one_level_leaves_the_others():
    rows = "Lab,n,Zorbik,Low,High|A,10,0,5,10|B,10,1,6,9"
    check(rows, "Zorbik 0/10 1/10; Low 5/10 6/10; High 10/10 9/10", roles={"Zorbik": "count"})


@pytest.mark.parametrize(
    ("rows", "roles", "found"),
    [
        ("Lab,Found,Not found|A,4/10,6/10|B,7/10,3/10", {"Found": "positives"}, "4/10 7/10"),
        ("Lab,1,2,3|A,1,0,1|B,0,0,1", {"2": "result"}, "2/3 1/3"),
        ("Lab,Zorbik,Sample,Result|A,1,1,+|A,1,2,-|A,2,1,+|A,2,2,+", {"Zorbik": "pool"}, "3/4"),
    ],
)
def test_stating_a_role_changes_no_other(rows, roles, found):
    check(rows, found, roles=roles)


def test_a_measurement_does_not_take_the_place_of_the_dose():
    rows = "Lab,Dose (cfu/g),Zorbik (mg/L),Result|A,2,0.1,+|A,2,0.1,-|A,9,0.1,+|A,9,0.2,+|A,5,0.2,+"
    study, _ = read(rows)
    assert [result_set.concentration for result_set in study.result_sets] == [2, 9, 5]


def test_a_return_in_unknown_words_does_not_drop_out():
    files = {
        "b.csv": "Lab,Level,Result|B,Low,+|B,Low,+|B,High,+|B,High,-",
        "c.csv": "Lab,Level,Glorp|C,Low,R|C,Low,NR|C,High,R|C,High,R",
    }
    with pytest.raises(binval.StudyError, match="Which column holds the results"):
        parse_sheets(
            {n: t.replace("|", "\n").encode() for n, t in files.items()}, "s", SheetMapping()
        )


def test_each_laboratory_may_lay_its_return_out_in_its_own_way(tmp_path):
    (tmp_path / "1.csv").write_text("Lab:,K1\n\nLevel,R1,R2\nLow,+,-\nHigh,+,+\n")
    (tmp_path / "2.csv").write_text("Lab:,K2\n\nReplicate,Low,High\n1,-,+\n2,-,-\n")
    study = binval.load(tmp_path)
    assert shown(study) == "Low 1/2 0/2; High 2/2 1/2"
    split = {"headings": {"Low": ["Low", "Low"], "High": ["High", "High"]}}
    roles = {"headings, part 1": "pool", "headings, part 2": "level"}
    assert shown(binval.load(tmp_path, mapping={"split": split, "roles": roles})) == shown(study)


@pytest.mark.parametrize("name", ["Total retained", "Zorbik"])
def test_a_sum_of_some_laboratories_is_none_itself(name):
    check(f"Lab,Low|A,3/8|B,5/8|C,2/8|D,1/8|{name},10/24", "Low 3/8 5/8 2/8 1/8", questions=1)


@pytest.mark.parametrize(
    ("rows", "found"),
    [
        ("Lab,Cans inoculated,Cans negative (no growth)|A,15,6|B,15,2", "9/15 13/15"),
        (
            "Lab,conc,conc_unit,n,pos|A,1,log10 cfu/g,20,8|A,2,log10 cfu/g,20,19",
            "10 cfu/g [10] 8/20; 100 cfu/g [100] 19/20",
        ),
        ("Lab,Dose,Testcharge,n,pos|A,1,H-07,20,8|A,3,H-07,20,19", "1 [1] 8/20; 3 [3] 19/20"),
        ("Lab,Level,Swabs per pool,Positive pools (n=8)|A,Low,10,3|B,Low,10,5", "Low 3/8 5/8"),
        ("Lab,Level,Swabs sent,Positive,Negative|A,Low,10,3,5|B,Low,10,5,3", "Low 3/8 5/8"),
        (
            "Lab,Low,High|A,10000,11111|B,10000,11111|C,10000,11110",
            "Low 1/5 1/5 1/5; High 5/5 5/5 4/5",
        ),
        (
            "Lab,Level,Kit and lot,Tested,Positive|A,Low,BAX 123,8,3|A,Low,VIDAS 77,8,8",
            "Low BAX 123 3/8; Low VIDAS 77 8/8",
        ),
        ("Lab,Ct,Zorbik|A,38.5,no|A,30.2,yes|B,39.1,no|B,31.0,yes", "1/2 1/2"),
        (
            "Ct cut-off: 40|Level,Ct 1,Ct 2|High,28.1,28.2|Medium,31.1,31.2|Low,,",
            "High 2/2; Medium 2/2; Low 0/2",
        ),
        ("Lab,Factory 1,Factory 2|A,3/8,4/8|B,2/8,5/8", "Factory 1 3/8 2/8; Factory 2 4/8 5/8"),
        ("Lab,Low|1,8/8|2,8/8|3,7/8|4,8/8|Zorbik,8/8", "Low 8/8 8/8 7/8 8/8 8/8"),
        (
            "Lab,Level (cfu/g),Expected,Result|A,0,-,-|A,5,+,-|A,25,+,+|A,100,+,+",
            "0 [0] 0/1; 5 [5] 0/1; 25 [25] 1/1; 100 [100] 1/1",
        ),
        ("Lab,Low|Paris,3/6|Lyon,2/6|Nice,4/6|Lille,10/20", "Low 3/6 2/6 4/6 10/20"),
        ("Ct cut-off: 40|Sample,Cq|S1,33.1|S2,34.2|S3,|S4,35.2|S5 (late),", "3/5"),
        ("Level,Lab A-1,Lab A-2,Lab B-1,Lab B-2,Lab C-1|Low,+,-,+,+,-", "Low 1/2 2/2 0/1"),
        ("Lab,Method,Result|A,-,+|A,-,-|B,-,+|B,-,+", "- 1/2 2/2"),
        (
            ",,Low,,High,|Lab,Replicate,P,N,P,N|A,1,X,,X,|A,2,,X,X,|B,1,,X,X,|B,2,X,,,X",
            "Low 1/2 1/2; High 2/2 1/2",
        ),
    ],
)
def test_a_word_counts_only_where_the_cells_bear_it_out(rows, found):
    check(rows, found)


def test_a_key_by_letters_is_not_of_the_laboratories():
    data = "Lab,Blank,Low,High|A,0/8,3/8,8/8|B,0/8,4/8,8/8|C,0/8,5/8,8/8"
    found = "Blank [0] 0/8 0/8 0/8; Low 3/8 4/8 5/8; High 8/8 8/8 8/8"
    check(workbook(Data=data, Samples="Sample,Level|A,Blank|B,Low|C,High"), found)


def test_a_column_that_is_always_false_is_no_call():
    check(CTS.format("Zorbik", *["false"] * 6), "[5] 2/3 1/3", ct_cutoff=40)


def test_a_key_may_give_doses_under_an_unknown_word():
    data = "Sample,Lab 1,Lab 2|S1,+,+|S2,-,-|S3,+,-|S4,-,-"
    key = "Sample,Zorbik,Blarg|S1,5,a|S2,0,b|S3,5,c|S4,0,d"
    check(workbook(Data=data, Codes=key), "5 [5] 2/2 1/2; 0 [0] 0/2 0/2", questions=1)


def test_a_return_with_counts_under_an_unknown_word_does_not_drop_out():
    files = {
        "a.csv": "Lab,Level,n,Positives|A,Low,6,2|A,High,6,6",
        "b.csv": "Lab,Level,n,Zorbik|B,Low,6,3|B,High,6,5",
    }
    check(files, "Low 2/6 3/6; High 6/6 5/6", questions=1)


def test_forms_may_head_the_laboratory_and_the_dose_differently():
    form = "{},K{}||Sample,{} (cfu/L),Result|1,5,+|2,5,-|3,50,+|4,50,{}"
    files = {
        "1.csv": form.format("Lab", 1, "Spike", "+"),
        "2.csv": form.format("Our code", 2, "Concentration", "-"),
    }
    check(files, "5 [5] 1/2 1/2; 50 [50] 2/2 1/2")


@pytest.mark.parametrize(
    ("data", "side", "found"),
    [
        (
            "Lab,Lot A,Lot B|1,3/6,6/6|2,2/6,5/6",
            {"Key": "Lot no.,CFU/g|A,1|B,5"},
            "1 CFU/g [1] 3/6 2/6; 5 CFU/g [5] 6/6 5/6",
        ),
        (
            "Lab,Sample 1,Sample 2,Sample 3|A,+,-,+|B,+,-,-",
            {"Dispatch": "Sample no.,Expected|1,+|2,-|3,+"},
            "expected positive 2/2 1/2; expected negative [0] 0/1 0/1",
        ),
        ("Lab,1,2,3|A,+,-,+|B,+,+,+", {"Homogeneity": "Sample,CFU/g|1,12|2,15|3,9"}, "2/3 3/3"),
    ],
)
def test_which_side_tables_are_keys(data, side, found):
    check(workbook(Data=data, **side), found)


def test_numbered_standards_of_one_dose_are_replicates():
    rows = "Sample,Copies,Ct|Std 5-1,5,31.3|Std 5-2,5,No Ct|Std 9-1,9,30.1|Std 9-2,9,30.4"
    found = "5 Copies [5] 1/2; 9 Copies [9] 2/2; 0 Copies [0] 0/2"
    check(rows + "|NTC,0,No Ct|NTC,0,No Ct", found, ct_cutoff=40)


def test_one_answer_may_hold_for_all_strangers_in_a_series():
    rows = "Replicate,Zorbik,Lab 1,Lab 2,Blarg|1,+,+,-,+|2,-,+,-,+"
    with pytest.raises(binval.StudyError) as raised:
        parse_sheets({"s.csv": rows.replace("|", "\n").encode()}, "s", SheetMapping())
    check(rows, "1/2 2/2 0/2 2/2", **raised.value.questions[0].choices[-1].mapping)


@pytest.mark.parametrize(
    ("one", "other", "found"),
    [
        (
            "Lab,Copies/mL,Result|A,10,+|A,10,-|A,50,+",
            "Lab,Concentration (copies/mL),Result|B,10,+|B,50,+",
            "10 Copies/mL [10] 1/2 1/1; 50 Copies/mL [50] 1/1 1/1",
        ),
        (
            "Lab:,A||Level,Result in 25 g|Low,+|Low,-|High,+|High,+",
            "Lab:,B||Replicate,Low,High|1,-,+|2,-,-",
            "Low 1/2 0/2; High 2/2 1/2",
        ),
        (
            "Labor,Stufe,Nr.,Ergebnis|A,hoch,1,+|A,hoch,2,-",
            "Teilnehmer,Stufe,Replikat,Ergebnis|B,hoch,1,+|B,hoch,2,+",
            "hoch 1/2 2/2",
        ),
    ],
)
def test_two_returns_in_different_words_are_one_study(one, other, found):
    check({"1.csv": one, "2.csv": other}, found)
