"""Labels, rows and headings that look like something else. All their data are made up."""

from itertools import product

import pytest
from reading.helpers import warnings
from reading.sheets.first_answers import check, read, shown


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
