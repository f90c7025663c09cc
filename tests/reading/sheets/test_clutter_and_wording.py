"""Examples, verdicts and unusual headings around plain results. All their data are made up."""

import pytest
from reading.helpers import save
from reading.sheets.first_answers import check, read, shown


@pytest.mark.parametrize(
    "title", ["Example", "EXAMPLE ONLY - enter yours below", "Données fictives", "Ausfüllbeispiel"]
)
@pytest.mark.parametrize("caption", ["", "Your results|"])
def test_a_table_that_is_called_an_example_is_asked_about(title, caption):
    source = f"{title}|Lab,Low|X1,1/8|X2,2/8||{caption}Lab,Low|A,3/8|B,4/8"
    _, [question] = read(source)
    left_out, counted = (shown(read(source, **c.mapping)[0]) for c in question.choices)
    assert (left_out, counted) == ("Low 3/8 4/8", "Low 1/8 2/8 3/8 4/8")


@pytest.mark.parametrize("line", ["Write counts, for example 3/8", "Example: 3/8"])
def test_an_example_of_one_cell_is_not_asked_about(line):
    check(f"{line}|Lab,Low|A,1/8|B,2/8||Lab,High|A,7/8|B,8/8", "Low 1/8 2/8; High 7/8 8/8")


@pytest.mark.parametrize(
    ("sheet", "title", "questions"), [("Example", "Form", 0), ("First", "Example only", 1)]
)
@pytest.mark.parametrize(
    ("header", "example", "results", "result"),
    [
        ("Lab,Country,Low", "X,UK,1/8|Y,IE,2/8", "A,UK,3/8|B,IE,4/8", "Low 3/8 4/8"),
        ("Lab,Sample,Result", "X,S1,+|X,S2,-", "A,S1,+|A,S2,+|B,S1,-|B,S2,+", "2/2 1/2"),
    ],
)
def test_a_sheet_with_an_example_is_neither_results_nor_their_key(
    sheet, title, questions, header, example, results, result
):
    def rows(text):
        return [row.split(",") for row in text.split("|")]

    more = {sheet: rows(f"{title}|{header}|{example}")}
    check({"s.xlsx": save(rows(f"{header}|{results}"), "xlsx", **more)}, result, questions)


def test_a_key_outlasts_the_answer_about_an_example():
    example, results = "Example|Lab,S1,S2|X,+,+|Y,+,+", "Results|Lab,S1,S2|A,+,-|B,-,-"
    source = f"{example}||{results}||Sample,Level|S1,low|S2,blank"
    check(source, "low 1/1 0/1; blank [0] 0/1 0/1", questions=1)


@pytest.mark.parametrize(
    "header",
    [
        "Labor,Positive Proben (n),davon richtig positiv,Negative Proben (n),davon richtig negativ",
        "Lab,Positive samples,of which true positive,Negative samples,of which true negative",
    ],
)
def test_true_results_of_the_positive_and_of_the_negative_samples(header):
    result = "expected positive 9/14 13/14; expected negative [0] 0/6 2/6"
    check(f"{header}|A,14,9,6,6|B,14,13,6,4", result)


@pytest.mark.parametrize("corner", ["Lab", "Código"])
def test_a_row_of_dashes_among_digits_is_no_header(corner):
    rows = "L-01,León,1,0,1|L-02,Jaén,0,-,1|L-03,Madrid,-,-,-|L-04,Madrid,0,1,1"
    study, asked = read(f"{corner},Provincia,Réplica 1,Réplica 2,Réplica 3|{rows}")
    assert (shown(study), len(asked)) == ("2/3 1/2 2/3", 1)


@pytest.mark.parametrize(
    ("heading", "good", "bad"),
    [("Result", "pass", "fail"), ("Bewertung", "bestanden", "nicht bestanden")],
)
def test_a_verdict_beside_counts_is_not_a_result(heading, good, bad):
    check(f"Lab,Positives,n,{heading}|A,8,8,{good}|B,3,8,{bad}", "8/8 3/8")


@pytest.mark.parametrize("heading", ["Probenart", "Sample type", "Product"])
@pytest.mark.parametrize("blank", ["gesund", "Healthy seed lot", "Planta sana"])
def test_healthy_material_is_a_blank(heading, blank):
    rows = f"A,{blank},0,8|A,low,3,8|B,{blank},0,8|B,low,4,8"
    check(f"Lab,{heading},Positives,n|{rows}", f"{blank} [0] 0/8 0/8; low 3/8 4/8")


@pytest.mark.parametrize(
    "level",
    [
        "Healthy carrier",
        "Healthy leaf spiked",
        "Healthy + phage",
        "PPV in healthy sap",
        "Healthy 1:10",
    ],
)
def test_not_all_that_is_healthy_is_a_blank(level):
    check(f"Lab,Level,Positives,n|A,{level},3,8|B,{level},4,8", f"{level} 3/8 4/8")


@pytest.mark.parametrize("heading", ["GVO-Anteil (%)", "GMO content (%)", "% OGM"])
def test_a_share_that_was_added_is_a_concentration(heading):
    study, asked = read(f"Lab;{heading};Result|A;0;-|A;0,1;+|B;0;-|B;0,1;-")
    assert ([s.concentration for s in study.result_sets], asked) == ([0, 0.1], ())
    assert study.result_sets[1].unit.startswith("%")


@pytest.mark.parametrize("blank", ["Negative control", "Healthy extract"])
def test_a_blank_beside_a_heading_over_concentrations(blank):
    check(
        f"Lab,Concentration (cfu/mL),,{blank}|,100,10,|A,5/5,2/5,0/5|B,4/5,1/5,0/5",
        "100 cfu/mL [100] 5/5 4/5; 10 cfu/mL [10] 2/5 1/5; 0 cfu/mL [0] 0/5 0/5",
    )


def test_numbered_laboratories_under_the_last_heading():
    rows = "Low,1,+,-,+|Low,2,+,-,-|High,1,+,+,+|High,2,+,+,-"
    study = check(f"Level,Replicate,Laboratory|,,1,2,3|{rows}", "Low 2/2 0/2 1/2; High 2/2 2/2 1/2")
    assert [lab.code for lab in study.laboratories] == ["1", "2", "3"]


def test_a_verdict_is_no_result_beside_results_under_an_unknown_heading():
    rows = "A,1,pos,pos,pass|A,2,pos,neg,fail|B,1,neg,pos,fail|B,2,neg,neg,pass"
    result = "expected positive 1/1 0/1; expected negative [0] 1/1 0/1"
    check(f"Lab,Sample,As sent in,Expected,How it went|{rows}", result)


@pytest.mark.parametrize("heading", ["Tubes inoculated", "Spiked samples", "Muestras inoculadas"])
def test_what_was_inoculated_is_what_was_tested(heading):
    check(f"Lab,{heading},Tubes positive|A,9,7|B,9,3|C,9,9", "7/9 3/9 9/9")


@pytest.mark.parametrize(("yes", "no"), [("Clot", "No clot"), ("Bande", "keine Bande")])
def test_a_word_and_its_denial_are_results(yes, no):
    rows = f"A,0.5,1,{yes}|A,0.5,2,{no}|B,0.5,1,{yes}|B,0.5,2,{yes}"
    source = f"Lab,Endotoxin (EU/mL),Tube,Reading|{rows}"
    check(source, "[0.5] 1/2 2/2", questions=1, words={yes: "positive"})


def test_a_heading_over_the_laboratories_ends_before_their_totals():
    header = "Level,Laboratory,,Total,% positive|,Vigo,Lugo,,"
    check(f"{header}|Low,1/4,2/4,3/8,37.5|High,4/4,4/4,8/8,100", "Low 1/4 2/4; High 4/4 4/4")


@pytest.mark.parametrize("heading", ["Sponge no.", "Egg number", "Swab"])
def test_numbers_that_count_up_beside_signs_are_no_results(heading):
    rows = "A,1,+,+|A,2,+,-|A,3,-,-|B,1,+,+|B,2,+,+|B,3,-,-"
    check(f"Lab,{heading},Presumptive,Confirmed|{rows}", "Presumptive 2/3 2/3; Confirmed 1/3 2/3")


@pytest.mark.parametrize("letter", ["y", "k"])
@pytest.mark.parametrize(("least", "questions"), [("0.5", 0), ("1", 1)])
def test_x_beside_another_letter_may_be_the_dose(letter, least, questions):
    rows = f"1,{least},6,1|1,3,6,4|1,10,6,6|2,{least},6,0|2,3,6,3|2,10,6,6"
    result = f"{least} [{least}] 1/6 0/6; 3 [3] 4/6 3/6; 10 [10] 6/6 6/6"
    check(f"Lab,x,tested,{letter}|{rows}", result, questions)


def test_a_form_with_two_fields_in_a_row_keeps_its_code():
    fields = "Lab code,K-14,,Parcel opened,Monday|Looking for,Listeria,,Fridge,4.2"
    study = check(f"{fields}||Sample,Result|1,+|2,-|3,+", "2/3")
    assert [lab.code for lab in study.laboratories] == ["K-14"]


def test_a_header_of_unknown_words_over_an_empty_remark():
    check(
        "Where,Vials tested,Vials positive,Comments|K1,12,8,|K2,12,9,late|K3,12,7,",
        "8/12 9/12 7/12",
    )


@pytest.mark.parametrize("stem", ["Swab", "Egg", "Sponge"])
def test_numbered_portions_of_a_food_are_no_matrices(stem):
    check(f"Lab,{stem} 1,{stem} 2,{stem} 3|A,+,-,+|B,-,-,+", "2/3 1/3")
    check(f"Lab,Item,Result|A,{stem} 1,+|A,{stem} 2,+|B,{stem} 1,+|B,{stem} 2,-", "2/2 1/2")


def test_one_site_in_house_does_not_make_the_sites_methods():
    source = "Level,Northgate,Riverside,In-house|Low,1/4,2/4,3/4|High,4/4,4/4,3/4"
    check(source, "Low 1/4 2/4 3/4; High 4/4 4/4 3/4", questions=1)


def test_a_dash_is_asked_about_though_the_digits_beside_it_are_explained():
    words = {"1": "positive", "0": "negative"}
    check("Lab,Rep 1,Rep 2,Rep 3|A,1,0,-|B,1,1,0", "1/2 2/3", questions=1, words=words)


@pytest.mark.parametrize(
    ("level", "concentration"),
    [
        *(
            (level, " [0]")
            for level in ("Negative pool", "Negative plasma", "No virus", "健全種子")
        ),
        ("Gluten-free (negative)", " [0]"),
        *((level, "") for level in ("High (negative)", "Gram negative", "Fat free milk")),
    ],
)
def test_levels_that_are_called_negative(level, concentration):
    check(f"Lab,Level,Positives,n|A,{level},0,8|B,{level},1,8", f"{level}{concentration} 0/8 1/8")


@pytest.mark.parametrize(
    "header",
    [
        "PA (R+/A+),ND (R+/A-),PD (R-/A+),NA (R-/A-)",
        "Positive agreement (PA),Negative deviation (ND),Positive deviation (PD),"
        "Negative agreement (NA)",
    ],
)
def test_agreements_that_are_named_twice(header):
    check(f"Lab,{header}|A,4,1,2,1|B,3,0,1,4", "reference 5/8 3/8; alternative 6/8 4/8")


@pytest.mark.parametrize("verb", ["tested", "sent"])
def test_errors_among_spiked_and_among_blank_samples(verb):
    header = f"Lab,Spiked samples {verb},False negatives,Blank samples {verb},False positives"
    result = "expected positive 19/20 20/20; expected negative [0] 0/10 2/10"
    check(f"{header}|A,20,1,10,0|B,20,0,10,2", result)


def test_a_corner_beside_the_top_of_three_rows_of_headings():
    header = "Collaborator,Positive results / portions tested|,L1,,L2|,Culture,PCR,Culture,PCR"
    result = "L1 Culture 1/8 2/8; L1 PCR 3/8 4/8; L2 Culture 5/8 6/8; L2 PCR 7/8 8/8"
    check(f"{header}|A,1/8,3/8,5/8,7/8|B,2/8,4/8,6/8,8/8", result)


def test_charge_is_a_batch_in_german_and_a_level_in_french():
    check("Labor,Low,High,Charge|A,1/8,7/8,24K118|B,2/8,8/8,24K119", "Low 1/8 2/8; High 7/8 8/8")
    check("Labo,Charge,Positifs,n|A,faible,1,8|A,forte,7,8", "faible 1/8; forte 7/8")


@pytest.mark.parametrize(("total", "questions"), [("All days", 0), ("Taken together", 1)])
def test_a_total_beside_two_rows_of_headings_is_not_counted_again(total, questions):
    header = f"Site,Level,Day 1,,Day 2,,{total}|,,Operator A,Operator B,Operator A,Operator B,"
    rows = "A,Low,1/3,2/3,2/3,3/3,8/12|B,Low,0/3,2/3,1/3,1/3,4/12"
    check(f"{header}|{rows}", "Low 8/12 4/12", questions)


@pytest.mark.parametrize("total", ["No. positive", "Total"])
def test_a_row_of_expected_results_may_have_a_total_too(total):
    source = f"Lab,S1,S2,S3,{total}|A,+,-,-,1|B,+,+,+,3|Expected,+,+,-,2"
    check(source, "expected positive 1/2 2/2; expected negative [0] 0/1 1/1")


def test_negative_samples_that_were_correctly_identified_are_blanks():
    header = "Lab,Negative samples correctly identified,Positive samples correctly identified"
    study, _ = read(f"{header}|A,6 of 6,12 of 14|B,5 of 6,14 of 14")
    found = [(s.concentration, [e.positives for e in s.entries]) for s in study.result_sets]
    assert found == [(0, [0, 1]), (None, [12, 14])]


def test_true_results_over_their_samples():
    header = "Lab,True positives / infested samples,True negatives / healthy samples"
    result = "expected positive 11/15 14/15; expected negative [0] 0/10 1/10"
    check(f"{header}|A,11/15,10/10|B,14/15,9/10", result)


@pytest.mark.parametrize("corner", ["Teilnehmer / Probe Nr.", "Lab \\ Replicate"])
def test_a_corner_that_names_both_directions(corner):
    header = f"Level,Low,,High,|{corner},1,2,3,4"
    check(f"{header}|A,+,-,+,+|B,-,-,+,-", "Low 1/2 0/2; High 2/2 1/2")


def test_a_declaration_below_a_form_is_no_result():
    rows = "Sample no.,Result|1,detected|2,not detected|3,detected"
    check(f"Lab code:,7||{rows}||Deviations from protocol,None|Authorised by,Section head", "2/3")
