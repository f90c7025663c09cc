"""Labels, rows and headings that look like something else. All their data are made up."""

from itertools import product

import pytest
from reading.helpers import save, warnings
from reading.sheets.scoring import readings

from binval.reading.loading import given_mapping, parse_sheets


def read(source, **given):
    """The study that the first answers lead to, and the questions on the way."""
    texts = source if isinstance(source, dict) else {"s.csv": source}
    files = {
        name: text if isinstance(text, bytes) else text.replace("|", "\n").encode()
        for name, text in texts.items()
    }

    def read_with(mapping):
        return parse_sheets(files, "s", given_mapping(given | (mapping or {}), None, None)).study

    study, asked = next(readings(read_with, {}))
    assert not isinstance(study, Exception), study
    assert all(question.cell and len(question.choices) > 1 for question in asked)
    return study, asked


def shown(study):
    return "; ".join(
        " ".join(
            [
                *filter(None, (s.matrix, s.level, s.method)),
                *([f"[{s.concentration:g}]"] if s.concentration is not None else []),
                *(f"{entry.positives}/{entry.replicates}" for entry in s.entries),
            ]
        )
        for s in study.result_sets
    )


def check(source, result, questions=0, **given):
    study, asked = read(source, **given)
    assert (shown(study), len(asked)) == (result, questions)
    return study


def table(header, row, *choices):
    return "|".join([header, *(row.format(*own) for own in product(*choices))])


@pytest.mark.parametrize(
    ("heading", "one", "other", "questions"),
    [
        ("ISO 17025 accredited", "yes", "no", 0),
        ("Uses the kit routinely", "Y", "N", 0),
        ("Formé à la méthode", "oui", "non", 0),
        ("Own PCR", "1", "0", 1),
        ("PCR machines", "2", "3", 1),
        ("Own PCR", "+", "-", 1),
        ("Extraction kit", "kit A", "kit B", 0),
        ("Enrichment", "ISO broth", "rapid broth", 1),
        ("Kit", "Alpha", "Beta", 1),
        ("Mesophiles (cfu/g)", "1200", "560", 1),
    ],
)
def test_a_column_that_describes_the_laboratories(heading, one, other, questions):
    source = f"Lab,{heading},Low,High|A,{one},4/8,8/8|B,{other},5/8,8/8|C,{one},3/8,7/8"
    study = check(source, "Low 4/8 5/8 3/8; High 8/8 8/8 7/8", questions)
    assert f"'{heading}' was not used" in warnings(study)


@pytest.mark.parametrize(
    ("source", "result", "questions"),
    [
        ("Lab,Trained,Low,High|A,no,no,yes|B,yes,yes,yes", "Low 0/1 1/1; High 1/1 1/1", 1),
        ("Lab,Trained on kit,Result|A,no,+|A,no,-|B,yes,+|B,yes,+", "1/2 2/2", 1),
        ("Level,Lab 1,Lab 2|Trained,yes,no|Low,4/8,5/8", "Low 4/8 5/8", 0),
        ("Level,Lab 1,Lab 2|Kit,Foo,Bar|Low,4/8,5/8|High,8/8,7/8", "Low 4/8 5/8; High 8/8 7/8", 1),
        ("Lab,Method,Positives|A,Reference,4/8|B,PCR,5/8", "Reference 4/8; PCR 5/8", 0),
        ("Lab,Level,Positives|A,Low,4/8|B,High,8/8", "Low 4/8; High 8/8", 0),
    ],
)
def test_what_else_never_changes_within_a_laboratory(source, result, questions):
    check(source, result, questions)


@pytest.mark.parametrize(
    ("line", "questions"),
    [("Background flora: {} cfu/g", 0), ("Begleitflora,{} KBE/g", 0), ("Mesófilos {} ufc/g", 1)],
)
def test_a_line_that_describes_each_laboratory(line, questions):
    blocks = {
        f"{code}.csv": f"Laboratory {code}|{line.format(n)}|Level,Positives,n|Low,4,8|High,8,8"
        for code, n in enumerate((1200, 3400, 560), 1)
    }
    for source in blocks, "||".join(blocks.values()):
        study = check(source, "Low 4/8 4/8 4/8; High 8/8 8/8 8/8", questions)
        assert questions or "the caption" in warnings(study)


@pytest.mark.parametrize("header", ["Sample,Cq,Cq", "Sample,Cq,", "Name,Cq,Cq", "Sample,Ct 1,Ct 2"])
@pytest.mark.parametrize("row", ["Water,No Cq,No Cq", "NTC,Undetermined,Undetermined"])
def test_a_first_row_without_numbers_is_no_heading(header, row):
    source = f"Copies,{header}|,{row}|10,Std,35.1,No Cq|100,Std,31.5,31.2"
    check(source, "0 Copies [0] 0/2; 10 Copies [10] 1/2; 100 Copies [100] 2/2", ct_cutoff=40)


@pytest.mark.parametrize(
    "source",
    [
        "Sample,Conc,Unit,Cq|Water,,copies/uL,No Cq|Std,10,copies/uL,35.1|Std,10,copies/uL,36.1",
        "Target,Sample,Conc,Cq|Gene,Water,0,No Cq|Gene,Std,10,35.1|Gene,Std,10,36.2",
    ],
)
def test_a_first_row_is_no_row_of_units_or_of_labels(source):
    check(source, "Water [0] 0/1; Std [10] 2/2", ct_cutoff=40)


def test_a_result_above_the_header_is_told():
    study = check("Water,No Cq||Sample,Cq|Low,35.1|Low,36.2", "Low 2/2", ct_cutoff=40)
    assert "above the header" in warnings(study)


@pytest.mark.parametrize(
    "name",
    ["Negativprobe", "Wasserkontrolle", "Leerkontrolle", "陰性サンプル", "滅菌水", "H2O", "ddH2O"],
)
def test_blanks_in_one_word(name):
    check(f"Lab,Sample,Positives|A,{name},0/8|A,Low,4/8", f"{name} [0] 0/8; Low 4/8")


def test_other_compounds_are_no_blanks():
    source = "Lab,Sample,Positives|A,Positivprobe,8/8|A,Abwasserprobe,1/8"
    check(source, "Positivprobe 8/8; Abwasserprobe 1/8")


@pytest.mark.parametrize(
    ("source", "result", "questions"),
    [
        ("Content,Sample,Cq|Unkn,Low,35.1|Unkn,Low,36.2|NTC,H2O,NaN", "Low 2/2; H2O [0] 0/1", 0),
        ("Task,Sample,Cq|UNKNOWN,Low,35.1|UNKNOWN,Low,36.2|NTC,MM,NaN", "Low 2/2; MM [0] 0/1", 0),
        (
            "Task,Sample,Cq|UNKNOWN,Low,35.1|UNKNOWN,Low,36.2|NTC,,NaN",
            "Low 2/2; Low, blank [0] 0/1",
            1,
        ),
        (
            "Sample,Copies,Positives|Plasmid,5,4/8|Plasmid,50,8/8|Water control,,0/8",
            "5 Copies [5] 4/8; 50 Copies [50] 8/8; 0 Copies [0] 0/8",
            0,
        ),
    ],
)
def test_a_blank_named_in_another_column(source, result, questions):
    check(source, result, questions, ct_cutoff=40)


def test_a_control_named_in_every_row_makes_no_blanks():
    check("Level,Run with,Positives|Low,NTC,4/8|High,NTC,8/8", "Low 4/8; High 8/8")


@pytest.mark.parametrize(
    ("name", "questions"),
    [("混入率 {}%", 0), ("含有率{}％", 0), ("GMO {} %", 0), ("Dose {}", 0), ("Pork ({} %)", 1)],
)
def test_amounts_in_names(name, questions):
    none, some = name.format(0), name.format(0.1)
    for source in (
        f"Lab,{none},{some}|A,0/6,4/6",
        f"Lab,Level,Positives|A,{none},0/6|A,{some},4/6",
    ):
        check(source, f"{none} [0] 0/6; {some} [0.1] 4/6", questions)


@pytest.mark.parametrize(
    "header",
    ["x LoD,IU/mL", "Concentration (x LoD),Concentration (IU/mL)", "Dose (×LOD),IU/mL"],
)
def test_the_absolute_concentration_stands_before_the_relative(header):
    source = f"Site,{header},Positives|A,0.5,10,4/8|A,3,60,8/8"
    check(source, "10 IU/mL [10] 4/8; 60 IU/mL [60] 8/8")


def test_targets_with_concentrations_of_their_own_stay_apart():
    source = (
        "Target,Dose (x LoD),IU/mL,Positives|HBV,1,10,4/8|HBV,3,30,8/8|HCV,1,7,5/8|HCV,3,21,7/8"
    )
    study, _ = read(source)
    assert [(s.matrix, s.concentration) for s in study.result_sets] == [
        *(("HBV", 10), ("HBV", 30), ("HCV", 7), ("HCV", 21))
    ]


@pytest.mark.parametrize(
    ("header", "origins"),
    [
        ("Strain,Origin,Expected,Result", ("poultry", "milk", "clinical")),
        ("Strain,Found in,Expected,Result", ("poultry", "milk", "egg")),
        ("Souche,Provenance,Attendu,Résultat", ("sol", "hôpital", "mer")),
    ],
)
def test_a_panel_of_strains_is_pooled_by_expected_result(header, origins):
    rows = (f"CC {700 + n},{origins[n % 3]},{'+-'[n > 11]},{'+-'[n > 12]}" for n in range(20))
    check("|".join([header, *rows]), "expected positive 12/12; expected negative [0] 1/8")


@pytest.mark.parametrize("heading", ["Contents", "Prepared with"])
def test_a_column_that_describes_the_samples(heading):
    source = (
        f"Sample,{heading},Intended result,Lab 1,Lab 2|A1,S. Derby,+,+,+|A2,E. coli,-,+,-"
        "|A3,S. Poona,+,+,+|A4,C. freundii,-,-,-"
    )
    check(source, "expected positive 2/2 2/2; expected negative [0] 1/2 0/2")


@pytest.mark.parametrize(
    ("heading", "questions"),
    [("Spike level tested (cfu/25 g)", 0), ("Which level did you test?", 1), ("How much?", 1)],
)
def test_levels_among_bare_counts(heading, questions):
    source = f"Lab,{heading},PCR,Culture|A,0,0,0|A,5,4,3|B,0,0,1|B,5,6,5"
    result = "0 PCR [0] 0/8 0/8; 0 Culture [0] 0/8 1/8; 5 PCR [5] 4/8 6/8; 5 Culture [5] 3/8 5/8"
    check(source, result, questions, replicates=8)


@pytest.mark.parametrize("form", ["{} [Sample {}]", "{} - sample {}"])
def test_a_heading_is_no_note_on_blanks(form):
    header = ",".join(form.format(*own) for own in product(("Blank", "Low"), "12"))
    check(f"Lab,{header}|A,-,-,+,-|B,-,-,+,+", "Blank [0] 0/2 0/2; Low 1/2 2/2")


@pytest.mark.parametrize(
    "header", ["No. tested,No. detected", "N tested,N positive", "No. ensayados,No. detectados"]
)
def test_number_of_is_no_result(header):
    check(f"Level,{header}|Low,20,12|High,20,20", "Low 12/20; High 20/20")


def export(control, heading="Target"):
    rows = [("Low", "hlyA", 33.5), ("Low", control, 28.1), ("NTC", "hlyA", "NaN")]
    return table(
        f"Sample,{heading},Cq", "{1[0]},{1[1]},{1[2]}", "12", [*rows, ("NTC", control, 28.2)]
    )


@pytest.mark.parametrize("heading", ["Target", "Assay"])
@pytest.mark.parametrize("control", ["IPC", "IAC", "IC (VIC)", "Interne Kontrolle", "内部標準"])
def test_an_internal_control_is_left_out(control, heading):
    study, asked = read(export(control, heading), ct_cutoff=40)
    assert (shown(study).replace(" hlyA", ""), asked) == ("Low 2/2; NTC [0] 0/2", ())
    assert f"rows with '{control}' in column '{heading}' were not used: 4" in warnings(study)


@pytest.mark.parametrize(("control", "questions"), [("EC", 1), ("MS2", 1), ("Frodo", 2)])
def test_what_may_be_an_internal_control_is_asked_about(control, questions):
    study, asked = read(export(control), ct_cutoff=40)
    assert (shown(study).replace("hlyA ", ""), len(asked)) == ("Low 2/2; NTC [0] 0/2", questions)


def test_an_internal_control_counts_if_the_mapping_says_so():
    given = {"ct_cutoff": 40, "rows": {"IPC": "results"}, "roles": {"Target": "matrix"}}
    study, asked = read(export("IPC"), **given)
    assert (len(study.result_sets), asked) == (4, ())


def test_agreement_names_each_level_once():
    source = table("Lab,Matrix,Level,Positives", "A,{},{},8/8", ("milk", "egg"), ("Blank", "Low"))
    assert read(source)[1][0].choices[0].label.endswith("negative for 'Blank'")


@pytest.mark.parametrize(
    ("source", "result"),
    [
        ("Lab,Code,Positives|A,P01,3/4|A,P02,4/4|B,P01,2/4|B,P02,4/4", "P01 3/4 2/4; P02 4/4 4/4"),
        ("Lab,1,2,3|A,+,-,+||+ = E. coli O157:H7 detected; - = not detected", "2/3"),
        ("Lab,1,2,3|A,1,0,1||1 = O26:H11 present; 0 = O26:H11 absent", "2/3"),
        ("Lab,1,2,3|A,1,0,1||0 = L. innocua negative", "2/3"),
        ("Labo,1,2,3|A,Pos,Nég,Pos", "2/3"),
        ("Labo,1,2,3|A,Posit.,Négat.,Posit.", "2/3"),
        ("Site,AM/PM,Result|A,AM,+|A,AM,-|A,PM,+|A,PM,+", "3/4"),
        ("Site,Level,Morning,Afternoon|A,Low,2/3,1/3", "Low 3/6"),
        ("n = 8||Laboratorio,Días de transporte,L1,L2|1,2,4,8", "L1 4/8; L2 8/8"),
        ("施設,対象菌,陽性数|A,O157,3/4|A,O26,4/4", "O157 3/4; O26 4/4"),
        ("Lab,Target organism,Positives|A,STEC,3/4|A,Vibrio,4/4", "STEC 3/4; Vibrio 4/4"),
        ("Milk|Lab,Positives|A,3/4||Cheese|Lab,Positives|A,4/4", "Milk 3/4; Cheese 4/4"),
        ("Lab,log10 cfu/g,Positives|A,0.5,3/8", "[3.16228] 3/8"),
        (
            "Lab,log10 cfu/g,Positives|A,0.5,3/8|A,1.5,7/8",
            "3.16 cfu/g [3.16228] 3/8; 31.6 cfu/g [31.6228] 7/8",
        ),
        (
            "Tabla 1. Cultivo|Lab,Bajo|A,4/8|B,5/8||Tabla 2. PCR|Lab,Bajo|A,3/8|B,6/8",
            "Bajo Cultivo 4/8 5/8; Bajo PCR 3/8 6/8",
        ),
    ],
)
def test_sheets_that_need_no_question(source, result):
    check(source, result)


def test_an_unknown_word_is_first_offered_as_the_result_that_is_lacking():
    check("Lab,1,2,3|A,Pos,ngt,Pos|B,Pos,Pos,Pos", "2/3 3/3", 1)


def test_a_question_on_part_of_a_heading_shows_the_whole():
    _, [question] = read("Lab,Foo Low,Foo High,Bar Low,Bar High|A,4/8,8/8,3/8,7/8")
    assert question.text.endswith("'Foo', 'Bar', in the headings (as in 'Foo Low')?")


@pytest.mark.parametrize(
    ("header", "unit"),
    [
        ("Kopien pro PCR,Positives", "Kopien pro PCR"),
        ("Copies per PCR,Positives", "Copies per PCR"),
        ("Conc. copies/rxn,Positives", "copies/rxn"),
        ("Target (copies/rxn),Positives", "copies/rxn"),
        ("cp/rxn,Positives", "cp/rxn"),
        ("Starting Quantity (SQ),Positives", None),
        ("Dose,Positives|,oocystes/10 L,", "oocystes/10 L"),
        ("Dose,Positives|,eggs/kg,", "eggs/kg"),
    ],
)
def test_the_unit(header, unit):
    study, asked = read(f"Lab,{header}|A,5,3/8|A,10,7/8")
    assert [(s.concentration, s.unit) for s in study.result_sets] == [(5, unit), (10, unit)]
    assert not asked


@pytest.mark.parametrize("unit", ["/25g", "P/A"])
def test_the_unit_of_a_result_is_not_that_of_the_concentration(unit):
    study, _ = read(f"Lab,Level,Result,Units|A,Blank,-,{unit}|A,Low,+,{unit}")
    assert [s.unit for s in study.result_sets] == [None, None]


@pytest.mark.parametrize("heading", ["Taux (UFC/25 g)", "Count (cfu/g)", "Tasa (ufc/g)"])
def test_a_rate_or_a_count_with_a_unit_of_concentration_is_one(heading):
    study, asked = read(f"Lab;{heading};n;Positives|A;0;8;0|A;2;8;5|B;0;8;0|B;2;8;3")
    found = [(s.concentration, [e.positives for e in s.entries]) for s in study.result_sets]
    assert (found, asked) == ([(0, [0, 0]), (2, [5, 3])], ())


@pytest.mark.parametrize("heading", ["Conc. (cfu/g)", "Level"])
@pytest.mark.parametrize("names", [("NEG-", "LOW-"), ("Negative ", "Weak "), ("Blanc_", "Faible_")])
def test_numbered_samples_of_one_concentration_are_its_replicates(heading, names):
    rows = [
        f"{lab},{name}{n},{dose} cfu/g,{'+' if dose and n <= positives else '-'}"
        for lab, positives in (("A", 1), ("B", 2))
        for name, dose in zip(names, (0, 2), strict=True)
        for n in (1, 2, 3)
    ]
    source = "|".join([f"Lab,Sample,{heading},Result", *rows])
    check(source, "0 cfu/g [0] 0/3 0/3; 2 cfu/g [2] 1/3 2/3")


def test_numbered_samples_of_their_own_concentrations_stay_levels():
    check(
        "Lab,Sample,Conc. (cfu/g),Result|A,Low 1,1,-|A,Low 2,2,+|B,Low 1,1,+|B,Low 2,2,+",
        "Low 1 [1] 0/1 1/1; Low 2 [2] 1/1 1/1",
    )


@pytest.mark.parametrize(
    ("field", "result"),
    [
        ("Nivel de inóculo", "Low [2] 1/2 0/2; High [20] 2/2 2/2"),
        ("Inoculum per test portion", "Low [2] 1/2 0/2; High [20] 2/2 2/2"),
        ("Spiked with", "Low [2] 1/2 0/2; High [20] 2/2 2/2"),
        ("Level of background flora", "Low 1/2 0/2; High 2/2 2/2"),
    ],
)
def test_a_field_above_each_table_gives_its_concentration(field, result):
    low = f"Low|{field}:,2 cfu/g|Lab,Rep 1,Rep 2|A,+,-|B,-,-"
    high = f"High|{field}:,20 cfu/g|Lab,Rep 1,Rep 2|A,+,+|B,+,+"
    check(f"{low}||{high}", result)


@pytest.mark.parametrize(
    ("heading", "yes", "no"), [("Accredited", "yes", "no"), ("Formé", "O", "N")]
)
def test_a_list_of_the_participants_holds_no_results(heading, yes, no):
    participants = f"Lab,Country,{heading}|A,FI,{yes}|B,NL,{no}|C,SE,{no}"
    results = "Lab,Level,Positives,n|A,low,1,8|B,low,2,8|C,low,3,8"
    check(f"{participants}||{results}", "low 1/8 2/8 3/8")


@pytest.mark.parametrize("word", ["Indéterminé", "Indeterminado", "unbestimmt"])
def test_a_word_for_no_ct_is_asked_about_among_results(word):
    check(f"Lab,Rep 1,Rep 2,Rep 3|A,pos,neg,{word}|B,pos,pos,neg", "1/2 2/3", questions=1)


def test_padded_codes_across_a_panel_are_its_laboratories():
    study, asked = read("Sample,Expected,L01,L02|S1,+,+,-|S2,+,+,+|S3,-,-,-|S4,-,+,-")
    assert ([lab.code for lab in study.laboratories], asked) == (["L01", "L02"], ())
    counts = {s.expected: [e.positives for e in s.entries] for s in study.result_sets}
    assert counts == {"positive": [2, 1], "negative": [1, 0]}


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


@pytest.mark.parametrize("level", ["Healthy carrier", "Healthy leaf spiked", "Healthy + phage"])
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


def test_x_beside_y_may_be_the_dose():
    source = "Lab,x,n,y|1,0.1,6,1|1,1,6,4|1,10,6,6|2,0.1,6,0|2,1,6,3|2,10,6,6"
    check(source, "0.1 [0.1] 1/6 0/6; 1 [1] 4/6 3/6; 10 [10] 6/6 6/6", questions=1)


def test_a_form_with_two_fields_in_a_row_keeps_its_code():
    fields = "Lab code,K-14,,Parcel opened,Monday|Looking for,Listeria,,Fridge,4.2"
    study = check(f"{fields}||Sample,Result|1,+|2,-|3,+", "2/3")
    assert [lab.code for lab in study.laboratories] == ["K-14"]
