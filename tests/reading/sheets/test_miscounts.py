"""Sheets whose cells, taken at face value, count tests twice, too seldom or in the wrong level.

All their data are made up.
"""

import datetime

import pytest
from reading.helpers import counts, problem, read, save, warnings
from reading.sheets.test_misreads import as_text, outcomes

from binval.reading.loading import given_mapping, parse, parse_sheets
from binval.reading.sheets.mapping_file import mapping_text


def sheet(text, **mapping):
    files = {"s.csv": text.replace("|", "\n").encode()}
    return parse_sheets(files, "s", given_mapping(mapping, None, None))


def first(source, **given):
    """What the likeliest answers lead to, and how many they are."""
    found, asked = outcomes(source, **given)
    return found[0], asked


@pytest.mark.parametrize(
    ("heading", "one", "other"),
    [
        *(("Sample", "1-4", "5-6"), ("Samples", "1–4", '"5, 6"'), ("Tubes", "1 to 4", "5 and 6")),
        *(("Sample", "S1-S4", "S5-S6"), ("Replicate", '"1-3, 6"', "4-5")),
        *(("Sample no.", "101-104", "105-106"), ("Échantillons", "1 à 4", "5 et 6")),
        *(("Proben", "1 bis 4", "5 und 6"), ("Muestras", "1 al 4", "5 y 6")),
        *(("試料番号", "1～4", "5、6"), ("Sample", "Sample 1 - Sample 4", "Sample 5 - Sample 6")),
    ],
)
def test_a_range_of_samples_counts_for_each(heading, one, other):
    text = f"Lab,{heading},Result|A,{one},+|A,{other},-|B,{one},-|B,{other},-"
    assert outcomes(text) == (["4/6 0/6"], 0)


@pytest.mark.parametrize(
    ("text", "result", "questions"),
    [
        ("Lab,1-4,5,6-8|A,+,-,+|B,+,+,-", "7/8 5/8", 0),
        ("Lab,Samples 1-4,Samples 5-8|A,+,-|B,+,+", "4/8 8/8", 0),
        ("Sample,Lab A,Lab B|1-4,+,-|5-8,+,+", "8/8 4/8", 0),
        ("Lab,Level,Sample,Result|A,low,1-3,+|A,low,4,-|A,high,1-4,+", "3/4; 4/4", 0),
        ("Lab,Samples,Result|A,1-4,+|A,5-6,|A,7-8,-|Total,,4", "4/6", 0),
        ("Lab,Samples,Result|A,1-8,+|B,1-8,-", "8/8 0/8", 0),
        ("Lab,Sample,Result|A,1-8,+|B,1-8,-", "8/8 0/8", 1),
        ("Lab,No.,Result|A,1-4,+|A,5-6,-|B,1-3,+|B,4-6,-", "4/6 3/6", 1),
        ("Pools of four||Lab,Sample,Result|A,1-4,+|A,5-8,-", "4/8", 1),
        ("Lab,1-4,5-8|A,+,-|B,+,-|C,+,-|D,+,-", "4/4 4/4 4/4 4/4; 0/4 0/4 0/4 0/4", 1),
        ("Lab,Sample,Result|A,1-4,+|A,4-8,-", "1/2", 1),
        ("Lab,Sample,Result|A,1-1,+|A,1-2,-|A,1-3,+|A,2-1,+", "3/4", 0),
        ("Lab,Sample,Result|A,24-101,+|A,24-102,-", "1/2", 0),
        ("Lab,Level,Rep 1,Rep 2|A,1-5 cfu,+,-|A,6-10 cfu,+,+", "1/2; 2/2", 0),
        ("Lab,Samples,Result|A,1-4,3/4|B,1-4,4/4", "3/4 4/4", 0),
    ],
)
def test_ranges_in_other_places_and_codes_that_look_like_them(text, result, questions):
    assert first(text) == (result, questions)


def test_a_range_that_excel_made_a_date():
    rows = [["Lab", "Sample", "Result"], ["A", datetime.date(2026, 1, 4), "+"], ["A", 5, "-"]]
    assert "range such as 1-4" in problem(save(rows, "xlsx"), "s.xlsx")


PANEL = "Lab,S1,S2,S3,S4|A,+,-,+,-|B,+,-,-,+"
LONG = "Lab,Sample,Result|A,1,+|A,2,-|A,3,+|A,4,-|B,1,+|B,2,-|B,3,-|B,4,+"
APART, POOLED = "2/2 1/2; 0/2 1/2", "2/4 2/4"
PLAIN_NOTES = [
    *("Samples 2 and 4 are blanks", '"Blanks: 2, 4"', "Note: samples 2 and 4 were not inoculated."),
    *("Sample 2 = blank; sample 4 = negative control", "Les échantillons 2 et 4 sont des blancs"),
    *("Proben 2 und 4 sind Blindproben", "Las muestras 2 y 4 son blancos", "試料2と4はブランク"),
    '"Samples 1 and 3 spiked, samples 2 and 4 blank"',
]
LOOSE_NOTES = [
    "The organizer sent samples 2 and 4 as blanks",
    "Samples 2 and 4 are negative",
    "試料2と4は陰性",
]


@pytest.mark.parametrize("note", [*PLAIN_NOTES, *LOOSE_NOTES])
def test_blanks_that_a_note_names(note):
    for text in (f"{PANEL}||{note}", f"{note}||{LONG}"):
        assert first(text) == (APART, note in LOOSE_NOTES)


@pytest.mark.parametrize(
    "note",
    [
        *("Blank cells were not tested", "Lab 2 had a positive blank", "Table 2: blank"),
        *("2 blanks", "2 samples were blanks", "Number of blanks: 2", "1 = positive"),
        *("Each run had 2 blanks", "Sample 9 is a blank", "Level 1 = low; Level 0 = blank"),
    ],
)
def test_notes_that_name_no_blanks(note):
    assert outcomes(f"{PANEL}||{note}") == ([POOLED], 0)


@pytest.mark.parametrize(
    ("source", "result", "questions"),
    [
        (f"{LONG}||Samples 2-4 are blanks", "1/1 1/1; 1/3 1/3", 0),
        (f"{LONG}||Blanks: 2", "2/3 2/3; 0/1 0/1", 1),
        ("Lab,Sample,Result|A,1-4,+|A,5-6,-||Samples 5-6 are blanks", "4/4; 0/2", 0),
        ("Lab,Sample,Result|A,1-4,+|A,5-6,-||Sample 6 is a blank", "4/4; 0/2", 1),
        ("Lab,S1,S2*,S3,S4*|A,+,-,+,-|B,+,-,-,+||* blank", APART, 0),
        ("Lab,Sample,Result,Comment|A,1,+,|A,2,-,blank|A,3,-,", "1/2; 0/1", 0),
        ("Lab,Rep 1,Rep 2,Rep 3|A,-,+,+||Sample 1 = negative control", "0/1; 2/2", 1),
        (
            {
                "A.csv": "Sample,Result|1,+|2,-||Blank: 2",
                "B.csv": "Sample,Result|1,-|2,+||Blank: 1",
            },
            "1/2 1/2",
            1,
        ),
        ("Lab,Level,S1,S2,S3|A,low,+,+,-|A,high,+,+,-||S3 is a blank", "2/2; 0/1; 2/2; 0/1", 1),
        ("Lab,B1,L1,H1|A,-,-,+|B,-,+,+", "0/1 0/1; 0/1 1/1; 1/1 1/1", 0),
        ("Lab,B1,L1,L2,L3,L4,H1|A,-,-,+,+,+,+", "0/1; 3/4; 1/1", 0),
        ("Lab,Sample,Result|A,B1,-|A,B2,-|A,L1,+|A,L2,-|A,H1,+|A,H2,+", "0/2; 1/2; 2/2", 0),
        ("Labo,Échantillon,Résultat|A,T1,-|A,T2,-|A,F1,+|A,F2,-", "0/2; 1/2", 1),
        ("Labor,Probe,Ergebnis|A,BW1,-|A,P1,+|A,P2,-", "0/1; 1/2", 1),
        ("Lab,Sample,Result|A,1,+|A,2,-|A,B1,-", "1/2; 0/1", 1),
        ("Lab,Sample,Result|A,A1,-|A,B1,+|A,C1,-", "1/3", 0),
        ("Lab,Sample,Result|B,B1,-|B,B2,+|K,K1,+|K,K2,+", "1/2 2/2", 0),
    ],
)
def test_blanks_by_marks_and_codes(source, result, questions):
    assert first(source) == (result, questions)


def test_a_noted_blank_has_no_concentration_and_raises_no_panel_question():
    text = "Lab,S1,S2,S3|" + "|".join(f"{n:02},+,-,+" for n in range(1, 13)) + "||S2 is a blank"
    study = sheet(text).study
    assert [(s.level, s.concentration) for s in study.result_sets] == [
        ("other samples", None),
        ("blank", 0),
    ]


LEVELS = "0/8 0/8; 4/8 5/8; 8/8 7/8"


@pytest.mark.parametrize(
    ("heading", "questions"),
    [
        *(("All spiked", 0), ("Total inoculated samples", 0), ("Tous contaminés", 0)),
        *(("Alle dotierten Proben", 0), ("Todas las inoculadas", 0), ("接種合計", 0)),
        *(("Spiked", 1), ("Low + High", 1)),
    ],
)
def test_a_sum_of_some_levels(heading, questions):
    wide = f"Lab,Blank,Low,High,{heading}|A,0/8,4/8,8/8,12/16|B,0/8,5/8,7/8,12/16"
    assert first(wide) == (LEVELS, questions)
    rows = "A,blank,0,8|A,low,4,8|A,high,8,8|A,{0},12,16|B,blank,0,8|B,low,5,8|B,high,7,8"
    assert first(f"Lab,Level,x,n|{rows}|B,{{0}},12,16".format(heading)) == (LEVELS, questions)


@pytest.mark.parametrize(
    ("text", "result", "questions"),
    [
        ("n = 8||Lab,Blank,Low,High,All spiked|A,0,4,8,12|B,0,5,7,12", LEVELS, 0),
        ("Lab,All spiked,Low,High,Blank,Total|A,12/16,4/8,8/8,0/8,12/24", "4/8; 8/8; 0/8", 0),
        (
            "Lab,Blank,,Low,,High,,All spiked,|,x,n,x,n,x,n,x,n|A,0,8,4,8,8,8,12,16",
            "0/8; 4/8; 8/8",
            0,
        ),
        ("Lab,Blank,Low,High,All spiked|A,0/8,4/8,8/8,11/16", "0/8; 4/8; 8/8", 1),
        (
            "Blank|Lab,x,n|A,0,8||Low|Lab,x,n|A,4,8||High|Lab,x,n|A,8,8||"
            "All spiked|Lab,x,n|A,12,16",
            "0/8; 4/8; 8/8",
            1,
        ),
        ("Lab,Blank,All spiked|A,0/8,12/16", "0/8; 12/16", 0),
        (
            "n = 8||Lab,Blank,Low,Medium,High|A,0,3,5,8|B,0,4,4,8",
            "0/8 0/8; 3/8 4/8; 5/8 4/8; 8/8 8/8",
            0,
        ),
    ],
)
def test_other_sums_and_levels_that_are_none(text, result, questions):
    assert first(text) == (result, questions)


@pytest.mark.parametrize(
    ("one", "other"),
    [
        *(
            ("Positives", "Negatives"),
            ("Table 1. Number of positives", "Table 2. Number of negatives"),
        ),
        *(
            ("Detected", "Not detected"),
            ("Positifs", "Négatifs"),
            ("Anzahl positiv", "Anzahl negativ"),
        ),
        *(("Positivos", "Negativos"), ("陽性数", "陰性数")),
    ],
)
def test_tables_of_positives_and_of_negatives(one, other):
    beside = f"{one},,,,{other}|Lab,Low,High,,Lab,Low,High|A,4,8,,A,4,0|B,5,7,,B,3,1"
    below = f"{other}|Lab,Low,High|B,3/8,1/8|A,4/8,0/8||{one}|Lab,Low,High|B,5/8,7/8|A,4/8,8/8"
    assert outcomes(beside) == (["4/8 5/8; 8/8 7/8"], 0)
    assert outcomes(below) == (["5/8 4/8; 7/8 8/8"], 0)


@pytest.mark.parametrize(
    ("source", "result", "questions"),
    [
        ("Positives|Lab,Low|A,4|B,5|Total,9||Negatives|Lab,Low|A,4|B,3|Total,7", "4/8 5/8", 0),
        ("Positives|Lab,Low|A,4|B,5||Negatives|Lab,Low|A,4|B,2", "4/8 5/7", 1),
        ("Positives|Lab,Low|A,4||Negatives|Lab,Low|A,4||Tested|Lab,Low|A,8", "4/8", 1),
        (
            "Positives|Lab,Low|A,4|B,5||Negatives|Lab,Low|A,4|B,2||Invalid|Lab,Low|A,0|B,1",
            "4/8 5/7",
            0,
        ),
        ("Positives|Lab,Positives|A,4|B,5||Negatives|Lab,Negatives|A,4|B,3", "4/8 5/8", 0),
        ({"positives.csv": "Lab,Low|A,4|B,5", "negatives.csv": "Lab,Low|A,4|B,3"}, "4/8 5/8", 0),
        (
            "Low: positives|Lab,Count|A,4||Low: negatives|Lab,Count|A,4||"
            "High: positives|Lab,Count|A,7||High: negatives|Lab,Count|A,1",
            "4/8; 7/8",
            0,
        ),
        ("Positives|Lab,x,n|A,7,8|B,8,8||Negatives|Lab,x,n|A,0,4|B,1,4", "7/8 8/8; 0/4 1/4", 0),
        ("Positive samples|Lab,Result|A,8/8||Negative samples|Lab,Result|A,0/8", "8/8; 0/8", 0),
        ("Positives|Lab,Low,High|A,4/8,8/8||Negatives|Lab,Blank|A,0/8", "4/8; 8/8; 0/8", 0),
    ],
)
def test_other_tables_of_outcomes_and_of_samples(source, result, questions):
    assert first(source) == (result, questions)


def test_sheets_of_positives_and_of_negatives():
    book = save(
        [],
        "xlsx",
        Positives=[["Lab", "Low"], ["A", 4], ["B", 5]],
        Negatives=[["Lab", "Low"], ["A", 4], ["B", 3]],
    )
    assert as_text(read(book, "s.xlsx")) == "4/8 5/8"


@pytest.mark.parametrize(
    "headings",
    [
        *("Positive,Weakly positive", "Strong positive,Weak positive", "Positives,Weak", "+,(+)"),
        *("Positif,Faiblement positif", "Positiv,Schwach positiv", "Positivo,Positivo débil"),
        "陽性,弱陽性",
    ],
)
def test_weak_positives_beside_positives(headings):
    text = f"Lab,{headings},n|A,4,2,8|B,5,1,8"
    found, asked = outcomes(text)
    assert (found[:2], found[-1], asked) == (["6/8 6/8", "4/8 5/8"], "4/6 5/7", 1)
    assert "4/8 5/8; 2/8 1/8" in found
    assert first(f"{text}|Total,9,3,16") == ("6/8 6/8", 1)
    assert first(f"Lab,{headings}|A,4/8,2/8|B,5/8,1/8") == ("6/8 6/8", 1)


@pytest.mark.parametrize(
    ("text", "result", "questions"),
    [
        (
            "Lab,Low,,High,|,Positive,Weakly positive,Positive,Weakly positive|A,3/8,2/8,7/8,1/8",
            "5/8; 8/8",
            1,
        ),
        ("Lab,Weakly positive,Positive,Total|A,2,4,8|B,,5,8", "6/8 5/8", 1),
        ("Lab,A,B|Positive,4,5|Weakly positive,2,1|Tested,8,8", "6/8 6/8", 1),
        ("Lab,Positive,of which weak,n|A,8,2,8|B,5,1,8", "8/8 5/8", 0),
        ("Lab,Positive,Weak positive|A,8/8,5/8", "8/8; 5/8", 1),
        ("Lab,Blank,Weak positive,Positive|A,0/8,1/8,6/8", "0/8; 1/8; 6/8", 0),
    ],
)
def test_other_grades_and_levels_that_are_none(text, result, questions):
    assert first(text) == (result, questions)


CTS = "Lab,Ct|A,30|A,37|A,Undetermined|B,31|B,32|B,41|B,36.5"
PLAIN_BANDS = [
    *("Positive if Ct < 35; Ct 35-40 doubtful", "Ct between 35 and 40 is inconclusive"),
    '"35 < Ct ≤ 40: equivocal, Ct ≤ 35: positive, Ct > 40: negative"',
    *("Ct cut-off: 35|Grey zone: 35–40", "Cut-off Ct 40 (Ct 35-40 doubtful)"),
    *("Ct > 35 doubtful; Ct > 40 negative", "Ct ≤ 35 positive; 37-40 doubtful"),
    *("Ct,Interpretation|<35,positive|35-40,doubtful|>40,negative", "Ct entre 35 et 40 : douteux"),
    *("Ct 35 bis 40: fraglich", "Ct entre 35 y 40: dudoso", "Ct値35～40は判定保留"),
]
LOOSE_BANDS = [
    "Positive if Ct < 35; negative if Ct > 40; otherwise doubtful",
    "Positive if Ct < 35|Negative if Ct > 40|In between: doubtful",
    "Positive if Ct < 35; Ct 35-40: repeat the test",
    '"Positive if Ct < 35. Ct 35-40 doubtful, counted as negative"',
]


@pytest.mark.parametrize("note", [*PLAIN_BANDS, *LOOSE_BANDS])
def test_a_band_of_doubtful_cts(note):
    assert first(f"{CTS}||{note}") == ("1/2 2/3", note in LOOSE_BANDS)


@pytest.mark.parametrize(
    ("note", "cutoff", "result", "questions"),
    [
        ("Positive if Ct < 35; 35-40 doubtful", None, "1/2", 0),
        ("Positive if Ct ≤ 35; 35-40 doubtful; Ct ≥ 40 negative", None, "2/4", 0),
        ("Ct above 35 is doubtful", None, "2/2", 0),
        ("Ct 35-40 doubtful", 35, "1/2", 0),
        ("Ct 35-40 doubtful", 40, "1/2", 1),
        ("Internal control: Ct 35-40 is doubtful", 38, "3/5", 0),
        ("Samples 35-40 were doubtful", 38, "3/5", 0),
    ],
)
def test_the_ends_of_a_band(note, cutoff, result, questions):
    text = f"{note}||Lab,Ct|A,30|A,35|A,37|A,40|A,41"
    assert first(text, **({"ct_cutoff": cutoff} if cutoff else {})) == (result, questions)


def test_doubtful_cts_are_told():
    study = sheet(f"{CTS}||Ct 35-40 doubtful").study
    assert "doubtful Ct values (35-40) count as missing: 2" in warnings(study)
    assert "write one such as 35-40" in outcomes(CTS, ct_doubtful="40-35")[0][0]


@pytest.mark.parametrize("tick", ["X", "x", "✓", "✔", "☒", "○", "Ｘ"])
@pytest.mark.parametrize(
    "headings",
    [
        "Positive,Negative",
        "Detected,Not detected",
        "Présence,Absence",
        "positiv,negativ",
        "Positivo,Negativo",
        "陽性,陰性",
        "+,-",
    ],
)
def test_a_tick_in_one_of_two_columns(headings, tick):
    rows = "A,S1,X,|A,S2,,X|A,S3,,|B,S1,X,|B,S2,X,|B,S3,,X".replace("X", tick)
    assert outcomes(f"Lab,Sample,{headings}|{rows}") == (["1/2 2/3"], 0)


@pytest.mark.parametrize(
    ("text", "result"),
    [
        ("Laboratory:,17||Sample,Negative,Positive|1,☐,☒|2,☒,☐|3,☐,☒", "2/3"),
        ("Sample,Positive,Negative,Doubtful|1,X,,|2,,X,|3,,,X|Total,1,1,1", "1/2"),
        ("Lab,Positive,Negative|A,X,|A,X,|B,X,", "2/2 1/1"),
        ("Lab,Rep 1,,Rep 2,|,Positive,Negative,Positive,Negative|A,X,,,X|B,X,,X,", "1/2 2/2"),
        ("Sample,Lab A,,Lab B,|,+,-,+,-|1,X,,,X|2,X,,X,", "2/2 1/2"),
        ("Lab,Sample,Positive,Negative,Ct|A,1,X,,31.2|A,2,,X,|A,3,,X,39.5", "1/3"),
        ("Lab,Samples,Positive,Negative|A,1-4,X,|A,5-6,,X", "4/6"),
        ("Lab,Sample,Positive,Negative|A,1,X,X|A,2,,X", "more than one result is ticked"),
        ("Lab,Sample,Positive,Negative|A,1,X,|A,2,,X|A,3,late,", "'late' is no tick"),
    ],
)
def test_other_forms_with_ticks(text, result):
    [found], asked = outcomes(text)
    assert not asked
    assert found == result if result[0].isdecimal() else result in found


@pytest.mark.parametrize(
    ("text", "mapping", "result"),
    [
        ("Lab,Sample,Result|A,1-4,+|A,5-8,-", {"sample_ranges": "none"}, "1/2"),
        (f"{LONG}||Samples 2 and 4 are blanks", {"sample_levels": {"Sample": {}}}, POOLED),
        (LONG, {"sample_levels": {"Sample": {"blank": [2, 4]}}}, APART),
        (f"{LONG}||Samples 2 and 4 are blanks", {}, APART),
        ("Lab,Samples,Positive,Negative|A,1-4,X,|A,5-6,,X", {}, "4/6"),
        ("Lab,Low,High,All spiked|A,4/8,8/8,12/16", {}, "4/8; 8/8"),
        (
            "Lab,Low,High,All spiked|A,4/8,8/8,12/16",
            {"rows": {"All spiked": "results"}},
            "4/8; 8/8; 12/16",
        ),
        ("Positives|Lab,Low|A,4|B,5||Negatives|Lab,Low|A,4|B,3", {}, "4/8 5/8"),
        (f"{CTS}||Ct 35-40 doubtful", {}, "1/2 2/3"),
        (f"{CTS}||Ct 35-40 doubtful", {"ct_doubtful": "none", "ct_cutoff": 35}, "1/3 2/4"),
    ],
)
def test_the_mapping_can_say_it_and_is_kept(text, mapping, result, tmp_path):
    used = sheet(text, **mapping)
    assert as_text(used.study) == result
    assert parse(used.study.record, "study.yaml") == used.study
    (saved := tmp_path / "mapping.yaml").write_bytes(mapping_text(used.mapping, used.given))
    files = {"s.csv": text.replace("|", "\n").encode()}
    for again in (used.mapping, saved):
        study = parse_sheets(files, "s", given_mapping(again, None, None)).study
        assert counts(study) == counts(used.study)


def test_slips_in_a_mapping_of_samples():
    assert "did you mean 'Sample'" in first(LONG, sample_ranges="Samples")[0]
    assert "no label 'Vial'" in first(LONG, sample_levels={"Vial": {"blank": [2]}})[0]
    study = sheet(LONG, sample_levels={"Sample": {"blank": [2, 9]}}).study
    assert "gives sample '9' a level" in warnings(study)


def test_the_upgrade_step_for_weak_positives():
    text = "Lab,Positive,Weak positive|A,4/8,2/8"
    assert outcomes(text, roles={"Positive": "count", "Weak positive": "count"}) == (
        ["4/8; 2/8"],
        0,
    )
