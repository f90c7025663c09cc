"""Workbooks with more in them than results, and tables as reports print them. All are made up."""

from itertools import product

import pytest
from reading.helpers import save
from reading.sheets.first_answers import check, read

import binval
from binval.reading.loading import parse_sheets
from binval.reading.sheets.mapping import SheetMapping

COUNTS = "Lab,Low,High|K1,3/8,8/8|K2,5/8,7/8|K3,2/8,8/8"
READ = "Low 3/8 5/8 2/8; High 8/8 7/8 8/8"
PANEL = "Lab,Sample 1,Sample 2,Sample 3|Expected,+,-,+|K1,+,-,+|K2,-,-,+|K3,+,+,+"
CODED = "Lab,Zorbik code,Result|K1,11,+|K1,12,-|K1,13,+|K1,14,-|K2,11,-|K2,12,-|K2,13,+|K2,14,-"


def workbook(**sheets):
    rows = {name: [row.split(",") for row in text.split("|")] for name, text in sheets.items()}
    return {"s.xlsx": save(rows.pop("Data", []), "xlsx", **rows)}


@pytest.mark.parametrize(
    ("name", "log"),
    [
        ("Zorbik", "Lab,Blarg,Temperature|K1,2023-03-07,4|K2,2023-03-08,5|K3,2023-03-07,4"),
        ("Zorbik", "Lab,Date,State|K1,2023-03-07,ok|K2,2023-03-08,ok|K3,2023-03-07,ok"),
        ("Shipping", "Lab,Blarg|K1,+|K2,+|K3,-"),
    ],
)
def test_a_log_of_the_parcels_holds_no_results(name, log):
    check(workbook(Data=COUNTS, **{name: log}), READ)


def test_a_summary_holds_the_results_if_only_it_names_the_laboratories():
    checks = "Day,Vial 1 (cfu),Vial 2 (cfu)|0,7,6|1,5,7|2,6,6"
    check(workbook(Summary=COUNTS, Zorbik=checks), READ, replicates=8)


def test_a_study_of_stability_is_read():
    check(workbook(Stability=COUNTS), READ)


def test_counts_of_homogeneity_are_no_key():
    checks = "Vial,Plate 1 (cfu),Plate 2 (cfu)|1,53,32|2,44,36|3,46,38"
    found = "expected positive 2/2 1/2 2/2; expected negative [0] 0/1 0/1 1/1"
    check(workbook(Data=PANEL, Zorbik=checks), found)


@pytest.mark.parametrize(
    ("key", "found"),
    [
        (
            "Blarg code,Glorp level|11,Low|12,Blank|13,Low|14,Blank",
            "Low 2/2 1/2; Blank [0] 0/2 0/2",
        ),
        (
            "Code,GM content (% m/m),Net weight (g)|11,0.1,2.01|12,0,2.02|13,0.1,1.99|14,0,2",
            "0.1 % m/m [0.1] 2/2 1/2; 0 % m/m [0] 0/2 0/2",
        ),
    ],
)
def test_a_key_in_unknown_words_or_with_further_columns(key, found):
    check(workbook(Data=CODED, Key=key), found)


@pytest.mark.parametrize(
    ("sheet", "found"),
    [
        (
            "Lab,Presumptive,,,Reference,,|,N,x,POD(CP),N,x,POD(R)"
            "|1,8,3,0.38,8,4,0.5|2,8,5,0.63,8,2,0.25",
            "Presumptive 3/8 5/8; Reference 4/8 2/8",
        ),
        ("Lab,Control samples,Low|1,0/8,4/8|2,0/8,5/8", "Control samples [0] 0/8 0/8; Low 4/8 5/8"),
        ("Lab,Zorbik samples,Low|1,2/8,4/8|2,1/8,5/8", "Zorbik samples 2/8 1/8; Low 4/8 5/8"),
        ("Lab,Vehicle control,Low|1,0/8,4/8|2,0/8,5/8", "Vehicle control [0] 0/8 0/8; Low 4/8 5/8"),
        ("Lab,Process control,Low|1,8/8,4/8|2,8/8,5/8", "Process control 8/8 8/8; Low 4/8 5/8"),
        (
            "Lab,Blank (positives out of 8),Low (positives out of 6)|1,0,4|2,1,5",
            "Blank [0] 0/8 1/8; Low 4/6 5/6",
        ),
        (
            "Lab,Low,,High,|,1,2,1,2|A,+,-,+,+|B,-,-,+,-|Total,1/4,,3/4,",
            "Low 1/2 0/2; High 2/2 1/2",
        ),
        (
            "Lab,Low,High,PCR efficiency (%)|1,3/8,8/8,94|2,5/8,7/8,101|3,2/8,8/8,92",
            READ,
        ),
        (
            "Level,,Lab A,Lab B,Lab C|Low,No. tested,8,8,8|,No. positive,3,5,2"
            "|High,No. tested,8,8,8|,No. positive,8,7,8",
            READ,
        ),
        (
            "Lab,GM-positive samples,,GM-negative samples,"
            "|,Tested,False negatives,Tested,False positives|1,12,1,6,0|2,12,2,6,0",
            "GM-positive samples 11/12 10/12; GM-negative samples [0] 0/6 0/6",
        ),
        (
            "Taux (UFC/25 g),Labo,n,Positifs présomptifs,Positifs confirmés"
            "|1.3,1,8,5,4|1.3,2,8,6,6",
            "présomptifs [1.3] 5/8 6/8; confirmés [1.3] 4/8 6/8",
        ),
        (
            "Substance,Highest dose tested (µM),Reference classification,Lab X,Lab Y"
            "|Foo,100,POS,POS,NEG|Bar,10,NEG,NEG,NEG|Baz,10,POS,POS,POS|Qux,100,NEG,POS,NEG",
            "expected positive 2/2 1/2; expected negative [0] 1/2 0/2",
        ),
        (
            "Lab,Substance,Zorbik,Run 1,Run 2|A,Heptanal,liquid,+,+|A,Decanol,solid,-,+"
            "|B,Heptanal,liquid,+,-|B,Decanol,solid,-,-",
            "Heptanal 2/2 1/2; Decanol 1/2 0/2",
        ),
        (
            "Laboratory:,C2|Sample,Obtained,Correct?|1,+,yes|2,+,yes|3,-,no|"
            "|Laboratory:,C5|Sample,Obtained,Correct?|1,+,yes|2,+,yes|3,+,yes",
            "2/3 3/3",
        ),
        (
            "Anteil Pferd,0 %,,1 %,|Labor,1,2,3,4|01,-,-,+,+|02,-,+,+,-",
            "0 % [0] 0/2 1/2; 1 % [1] 2/2 1/2",
        ),
        (
            "Lab,Sample 1,,Sample 2,|,Ct,Result,Ct,Result|Expected,,POS,,NEG"
            "|K1,26.4,POS,No Ct,NEG|K2,No Ct,NEG,No Ct,NEG|K3,25.1,POS,No Ct,NEG",
            "expected positive 1/1 0/1 1/1; expected negative [0] 0/1 0/1 0/1",
        ),
        (
            "Sample \\ Lab,A,B,C|No.1,+,+,-|No.2,+,-,-|No.3,+,+,+|No.4,-,+,+",
            "3/4 3/4 2/4",
        ),
        (
            "Substance,MRL (µg/kg),Concentration (µg/kg),Lab 1,Lab 2"
            "|Foo,4,1,5/10,3/10|,,2,9/10,9/10|Bar,30,5,7/10,2/10|,,15,7/10,10/10",
            "Foo 1 µg/kg [1] 5/10 3/10; Foo 2 µg/kg [2] 9/10 9/10; "
            "Bar 5 µg/kg [5] 7/10 2/10; Bar 15 µg/kg [15] 7/10 10/10",
        ),
        (
            "Level 1: 2 cfu/g|Lab,n,Positives|1,8,3|2,8,4|"
            "|Level 2: 9 cfu/g|Lab,n,Positives|1,8,8|2,8,7",
            "Level 1: 2 cfu/g [2] 3/8 4/8; Level 2: 9 cfu/g [9] 8/8 7/8",
        ),
        (
            "Site,0 parasites/µL,5 parasites/µL|A,0/8,4/8|B,0/8,5/8",
            "0 parasites/µL [0] 0/8 0/8; 5 parasites/µL [5] 4/8 5/8",
        ),
        (
            "Lab,Sensitivity % (n/N),Specificity % (n/N)|1,75 (3/4),50 (1/2)|2,100 (4/4),100 (2/2)",
            "expected positive 3/4 4/4; expected negative [0] 1/2 0/2",
        ),
        (
            "Lab,Specimen type,Sample,Expected,Result|K1,Foo,1,+,+|K1,Foo,2,-,-|K1,Foo,3,+,+"
            "|K1,Bar,4,+,-|K1,Bar,5,-,-|K1,Bar,6,+,+",
            "Foo expected positive 2/2; Foo expected negative [0] 0/1; "
            "Bar expected positive 1/2; Bar expected negative [0] 0/1",
        ),
        (
            "Lab,Specificity,Sensitivity (low level),Sensitivity (high level)"
            "|1,4/4,3/6,4/4|2,3/4,1/6,2/4",
            "negative [0] 0/4 1/4; low level 3/6 1/6; high level 4/4 2/4",
        ),
        ("Lab,Low|A,3/6|B,2/5 a)|C,4/6b)||a) one tube leaked|b) read late", "Low 3/6 2/5 4/6"),
        ("Lab,Rep 1,Rep 2|A,+ 1),-|B,+,positive 1)||1) read late", "1/2 2/2"),
        ("Lab,Growth,No growth|A,7/20,13/20|B,14/20,6/20", "7/20 14/20"),
        (
            "Material,Material A,,Material B,|Casein (mg/kg),2.5,,0,|Lab no.,a,b,a,b"
            "|1,+,-,-,-|2,+,+,-,-",
            "2.5 mg/kg [2.5] 1/2 2/2; 0 mg/kg [0] 0/2 0/2",
        ),
        (
            "Probe,Sollwert,Labor 1,Labor 2,Anteil richtig|P1,+,+,-,50 %|P2,-,-,-,100 %",
            "expected positive 1/1 0/1; expected negative [0] 0/1 0/1",
        ),
        (
            "Laboratorio,Muestras positivas enviadas,Falsos negativos,Muestras negativas enviadas,"
            "Falsos positivos|1,12,1,6,0|2,12,2,6,1",
            "expected positive 11/12 10/12; expected negative [0] 0/6 1/6",
        ),
        (
            "Institute,Low,High|North Lab,n/a,n/a|City Lab,6/8,7/8"
            "|Port Lab,6/8,7/8|Dairy Lab,2/8,8/8",
            "Low 0/0 6/8 6/8 2/8; High 0/0 7/8 7/8 8/8",
        ),
        (
            "Lab,Compound 1,Compound 2,Compound 3|Expected,+,-,+|K1,+,-,+|K2,-,-,+",
            "expected positive 2/2 1/2; expected negative [0] 0/1 0/1",
        ),
        ("Lab,Nivel,Positivos|1,Suero negativo,0/8|1,Bajo,4/8", "Suero negativo [0] 0/8; Bajo 4/8"),
        (
            "Lab,健全種子,低,高|1,0/8,4/8,8/8|2,0/8,5/8,8/8",
            "健全種子 [0] 0/8 0/8; 低 4/8 5/8; 高 8/8 8/8",
        ),
        ("Lab,Spiked samples tested,Number not detected|1,20,6|2,20,5", "14/20 15/20"),
        (
            "(1) Inoculum: 2 cfu/g|Lab,n,Positives|1,8,3|"
            "|(2) Inoculum: 9 cfu/g|Lab,n,Positives|1,8,8",
            "2 cfu/g [2] 3/8; 9 cfu/g [9] 8/8",
        ),
        ("Level,Parasites/mL,Lab 1|Low,15,3/8|High,150,8/8", "Low [15] 3/8; High [150] 8/8"),
        (
            "N°,Niveau,Référence,Alternative|1,L1,+,-|2,L1,-,-|3,L1,+,+|4,L1,+,+",
            "L1 Référence 3/4; L1 Alternative 2/4",
        ),
    ],
)
def test_tables_as_reports_print_them(sheet, found):
    check(sheet, found)


@pytest.mark.parametrize(("word", "questions"), [("kein Cq", 0), ("Zorbik", 1)])
def test_columns_without_any_ct_stay_in_their_series(word, questions):
    sheet = (
        "Cq,,,,||,negativ,,schwach positiv,|Labor,Probe 1,Probe 2,Probe 3,Probe 4"
        "|L1,?,?,36.2,35.1|L2,?,?,33.6,?"
    )
    found = "negativ [0] 0/2 0/2; schwach positiv 2/2 1/2"
    check(sheet.replace("?", word), found, questions, ct_cutoff=38)


def test_a_word_in_brackets_does_not_make_the_replicates():
    sheet = "Positives out of 6||Lab,Zorbik (wells),Low,High|1,96,3,6|2,96,4,6|3,384,2,5"
    _, asked = read(sheet)
    assert "Does 'Zorbik (wells)' give the number of replicates?" in asked[0].text


@pytest.mark.parametrize(
    ("sheet", "found"),
    [
        ("Lab,Zorbik|A,Clot|A,No clot|B,Clot|B,Clot", "1/2 2/2"),
        ("検体No.,機関01,機関02,機関03|1,S,NS,S|2,S,S,S|3,NS,NS,S", "2/3 1/3 3/3"),
        ("Lab,n1,n2,n3|A,S,NS,S|B,S,S,S|C,NS,NS,S", "2/3 3/3 1/3"),
        (
            "No.,Chemical,Expected,Lab 1,Lab 2,Lab 3,Concordant"
            "|1,Foo,S,S,NS,S,No|2,Bar,NS,NS,NS,NS,Yes|3,Baz,S,S,S,S,Yes",
            "expected positive 2/2 1/2 2/2; expected negative [0] 0/1 0/1 0/1",
        ),
    ],
)
def test_results_in_two_unknown_words(sheet, found):
    check(sheet, found, 2)


def test_unknown_words_under_an_unknown_heading_get_a_question():
    sheet = "Lab,Run,Mean (%),SD,Zorbik|A,1,19.5,2,I|A,2,69.5,1,NI|B,1,9.5,1,I|B,2,8.5,1,I"
    with pytest.raises(binval.StudyError, match="Which column holds the results") as caught:
        parse_sheets({"s.csv": sheet.replace("|", "\n").encode()}, "s", SheetMapping())
    [choice] = caught.value.questions[0].choices
    check(sheet, "1/2 2/2", 2, **choice.mapping)


def test_a_header_of_unknown_words_starts_each_laboratorys_table():
    block = "Labor {}|Kopien/ml,Ct 1,Ct 2|100,33.1,34.4|10,kein Ct,{}"
    sheet = f"{block.format(1, 35.7)}||{block.format(2, 'kein Ct')}"
    check(sheet, "100 Kopien/ml [100] 2/2 2/2; 10 Kopien/ml [10] 1/2 0/2", ct_cutoff=40)


def test_the_title_of_a_levels_sheet_gives_its_concentration():
    sheet = "Level {}: {} cfu/25 g||Lab,Positives,n|K1,{},8|K2,7,8"
    files = workbook(L1=sheet.format("L1", 2, 3), L2=sheet.format("L2", 15, 8))
    check(files, "L1 [2] 3/8 7/8; L2 [15] 8/8 7/8")


def test_the_cts_of_two_targets_are_not_pooled():
    sheet = (
        "Labor,Wiederholung,Ct M-Gen,Ct H5|1,1,30.5,39.1|1,2,31.2,33.0|2,1,30.1,39.5|2,2,39.9,39.2"
        "||Ct-Werte bis 38 gelten als positiv."
    )
    check(sheet, "Ct M-Gen 2/2 1/2; Ct H5 1/2 0/2", 1, ct_cutoff=38)


def test_a_list_of_primers_holds_no_results():
    check(workbook(Data=COUNTS, Zorbik="Cebador,Concentración (µM)|Directo,0.4|Reverso,0.4"), READ)


def test_a_code_of_each_row_parts_nothing():
    rows = (f"M{n},K{n % 2},2024-03-0{n // 8 + 1},{n // 2 % 4 + 1},+" for n in range(24))
    check("|".join(["Accession,Lab,Date,Replicate,Result", *rows]), "12/12 12/12")


@pytest.mark.parametrize(
    ("sheet", "found"),
    [
        (COUNTS.replace("Lab", "Lab/Site"), READ),
        (COUNTS.replace("Lab", "Operator/Site"), READ),
        (COUNTS.replace("Lab", "Level \\ Lab"), READ),
        ("Lab,Level,Positives,Eggs (no. tested)|1,low,3,8|2,low,4,7", "low 3/8 4/7"),
        ("Sample \\ Lab,Rep 1,Rep 2|A,+,-|B,+,+|C,-,-", "1/2 2/2 0/2"),
        ("Lab,Level,Rep 1,Duplicate|1,low,+,-|2,low,+,+", "low 1/2 2/2"),
        ("Lab,Level,Result,Result 2|1,low,+,-|2,low,+,+", "low 1/2 2/2"),
        ("Lab,Sample,GM content|1,1,detected|1,2,not detected|2,1,detected", "1/2 1/1"),
        (
            "Lab,Sample,Concentration (x MRL),Result|1,1,1,+|1,2,1,-|1,3,0,-"
            "|2,1,1,+|2,2,1,+|2,3,0,-",
            "1 x MRL [1] 1/2 2/2; 0 x MRL [0] 0/1 0/1",
        ),
        (
            "Level 1:,2 cfu/g|Lab,Positives,n|1,3,8||Level 2:,9 cfu/g|Lab,Positives,n|1,8,8",
            "Level 1: 2 cfu/g [2] 3/8; Level 2: 9 cfu/g [9] 8/8",
        ),
    ],
)
def test_headings_that_only_resemble_those(sheet, found):
    check(sheet, found)


def test_the_flora_in_a_title_is_no_concentration():
    sheet = "{} level with background flora 10^5 cfu/g|Lab,Positives,n|K1,{},8|K2,7,8"
    files = workbook(Low=sheet.format("Low", 3), High=sheet.format("High", 8))
    check(files, "Low 3/8 7/8; High 8/8 7/8")


def test_an_example_does_not_displace_a_study_of_stability():
    check(workbook(Stability=COUNTS, Example="Lab,Low,High|X,1/8,8/8|Y,1/8,8/8"), READ)


def test_a_summary_does_not_displace_the_laboratories_own_sheets():
    own = "Level,Positives,n|Low,{},8|High,8,8"
    overview = "Lab,Positives,n|Lyon,11,16|Paris,12,16"
    files = workbook(Lyon=own.format(3), Paris=own.format(4), Overview=overview)
    check(files, "Low 3/8 4/8; High 8/8 8/8", 1)


def test_two_targets_in_wells_of_their_own_are_not_pooled():
    wells = enumerate(product((1, 2), ("N1", "N1", "N2", "N2")))
    rows = (f"{lab},A{n},{target},{30 if target == 'N1' else 39}.5" for n, (lab, target) in wells)
    check("|".join(["Lab,Well,Target,Cq", *rows]), "N1 1 2/2 2/2; N2 2 0/2 0/2", 1, ct_cutoff=38)


def test_shares_of_0_and_1_beside_the_results_are_no_results():
    sheet = "Tube,Horse meat (% w/w),Horse DNA detected?|1,0,no|2,0.1,no|3,1,yes|4,0.1,yes|5,0,no"
    check(f"{sheet}|6,1,yes", "0 % w/w [0] 0/2; 0.1 % w/w [0.1] 1/2; 1 % w/w [1] 2/2", 1)
