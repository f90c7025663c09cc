"""An unknown word costs a question at most. All these data are made up."""

import pytest
from reading.sheets.first_answers import check, read

LOW = "3/8 5/8 2/8 6/8"
SIGNS = "Lab,1,2,3|K1,+,+,-|K2,+,-,-|K3,+,+,+|K4,-,+,+"


def rows(header, row, counts=(3, 5, 2, 6)):
    """`x` and `y` are the positives and negatives of 8, and `p` the percentage."""
    cells = (row.format(x=x, y=8 - x, p=12.5 * x) for x in counts)
    return "|".join([f"Lab,{header}", *(f"K{n},{own}" for n, own in enumerate(cells, 1))])


@pytest.mark.parametrize(
    ("header", "row", "questions"),
    [
        ("Replicates,Tubes with growth", "8,{x}", 0),
        ("Replicates,Tubes without growth", "8,{y}", 0),
        ("Tested,Wells not amplified", "8,{y}", 0),
        ("Tested,Bottles with no growth", "8,{y}", 0),
        ("Tested,No. of (-) results", "8,{y}", 0),
        ("Tested,Wells with Ct < 40", "8,{x}", 1),
        ("Tested,Tot. pos.", "8,{x}", 0),
        ("Tested,Murky tubes", "8,{x}", 1),
        ("Positivbefunde,Negative", "{x},{y}", 0),
        ("陽性回数,非検出数", "{x},{y}", 0),
        ("Positives,Nb -", "{x},{y}", 0),
        ("Positives,-ve", "{x},{y}", 0),
        ("Positives,Zorbik", "{x},{y}", 1),
        ("Zorbik,Negatives", "{x},{y}", 1),
        ("Zorbik,Positives", "{y}/8,{x}/8", 0),
        ("Total (pos + neg),Positives", "8,{x}", 0),
        ("Detection rate,Zorbik", "{p} %,8", 1),
        ("n,Zorbik", "8,{p}", 1),
        ("n,陽性反応率", "8,{p}", 0),
        ("Zorbiks run,Zorbiks positive", "8,{x}", 0),
        ("N per level,Positives", "8,{x}", 0),
        ("N/level,Positives", "8,{x}", 1),
        ("n/N", "{x}/8", 0),
        ("+ve/tested", "{x}/8", 0),
        ("No. detected/No. of replicates", "{x}/8", 0),
        ("Positive wells/total wells", "{x}/8", 0),
        ("Tested,Positives,Zorbik", "8,{x},", 0),
    ],
)
def test_the_parts_of_a_count(header, row, questions):
    check(rows(header, row), LOW, questions)


@pytest.mark.parametrize(
    ("heading", "good", "bad"),
    [
        ("Bewertung", "richtig", "falsch"),
        ("Outcome", "Satisfactory", "Review"),
        ("Outcome", "yes", "no"),
        ("Zorbik", "1", "0"),
        ("Zorbik", "C", "NC"),
    ],
)
def test_a_verdict_is_no_result(heading, good, bad):
    results = {"A": "++--", "B": "+---", "C": "++-+"}
    lines = (
        f"{code},S{n},{truth},{sign},{good if sign == truth else bad}"
        for code, signs in results.items()
        for n, (sign, truth) in enumerate(zip(signs, "++--", strict=True), 1)
    )
    study, asked = read("|".join([f"Lab,Sample,Expected,Result,{heading}", *lines]))
    assert [[e.positives for e in s.entries] for s in study.result_sets] == [[2, 1, 2], [0, 0, 1]]
    assert not asked
    if heading != "Zorbik":
        check(f"Lab,Low,{heading}|A,3/8,{good}|B,1/8,{bad}|C,4/8,{good}", "Low 3/8 1/8 4/8")


def test_a_method_that_never_detects_is_no_verdict():
    source = "Lab,Sample,Expected,PCR,Culture|A,1,+,+,-|A,2,-,-,-|B,1,+,+,-|B,2,-,-,-"
    assert {result_set.method for result_set in read(source)[0].result_sets} == {"PCR", "Culture"}


@pytest.mark.parametrize("mark", ["(*)", "[†]", "（※）", "(a)", "[1]", "1)", "#", "*1"])
def test_marks_that_lead_to_a_footnote(mark):
    study, _ = read(f"Lab,Low|K1,3/8|K2 {mark},1/8|K3,4/8||{mark} Excluded: arrived warm")
    assert [exclusion.laboratory for exclusion in study.exclusions] == ["K2"]


def test_a_key_under_an_unknown_word():
    results = "Lab,Sample,Result|" + "|".join(
        f"{code},S{n},{sign}" for code in "AB" for n, sign in enumerate("+-++", 1)
    )
    key = "Sample,Zorbik|S1,0.5|S2,0.5|S3,4|S4,4"
    check({"s.csv": results, "key.csv": key}, "0.5 [0.5] 1/2 1/2; 4 [4] 2/2 2/2", 1)


def test_a_sum_of_all_levels_under_an_unknown_word():
    source = "Lab,Level,Positives|1,Low,3/8|2,Low,4/8|3,Low,2/8|1,High,8/8|2,High,7/8|3,High,8/8"
    check(f"{source}|Zorbik,,32/48", "Low 3/8 4/8 2/8; High 8/8 7/8 8/8", 1)


def test_two_words_for_the_result_name_no_two_methods():
    check("Lab,Rep,Result,Interpretation|A,1,+,+|A,2,+,-|B,1,-,-|B,2,+,+", "2/2 1/2", 1)


@pytest.mark.parametrize(
    ("source", "result", "questions"),
    [
        (f"{SIGNS}|Zorbik,3,3,2", "2/3 1/3 3/3 2/3", 1),
        (f"{SIGNS}|Whole study,3,3,2", "2/3 1/3 3/3 2/3", 1),
        (f"{SIGNS}|Column total,3,3,2", "2/3 1/3 3/3 2/3", 0),
        (
            f"{SIGNS}|Organiser,+,+,-",
            "expected positive 2/2 1/2 2/2 1/2; expected negative [0] 0/1 0/1 1/1 1/1",
            1,
        ),
        (f"{SIGNS}|NRL,+,+,+", "2/3 1/3 3/3 2/3 3/3", 0),
        (f"{SIGNS}|Expert lab,+,+,+", "2/3 1/3 3/3 2/3 3/3", 0),
        ("Lab,Low|Leeds,3/8|York,5/8|Bath,4/8|Zorbik,0.5", "Low 3/8 5/8 4/8", 1),
        ("Lab,Low|1,3/8|2,5/8|3,4/8|Organiser,6/8", "Low 3/8 5/8 4/8 6/8", 0),
    ],
)
def test_a_row_unlike_the_laboratories(source, result, questions):
    check(source, result, questions)


@pytest.mark.parametrize(
    "portion", ["Bottle {}", "試料{}", "第{}試料", "Replicate ({})", "Swab {}"]
)
def test_numbered_portions_are_no_laboratories(portion):
    one, two, three = (portion.format(n) for n in (1, 2, 3))
    check(f"Lab,11,12|{one},+,-|{two},+,+|{three},+,-", "3/3 1/3")
    check(f"Lab,{one},{two},{three}|11,+,+,+|12,-,+,-", "3/3 1/3")


@pytest.mark.parametrize(
    ("source", "result", "questions"),
    [
        ("Lab,QC level,Positives|A,Low,3/8|A,High,8/8", "Low 3/8; High 8/8", 0),
        ("Lab,Method used,Result|A,PCR,+|A,PCR,+|A,Culture,-", "PCR 2/2; Culture 0/1", 0),
        (
            "Lab,Storage,Positives|A,cold,3/8|A,warm,2/8|B,cold,4/8|B,warm,1/8",
            "cold 3/8 4/8; warm 2/8 1/8",
            1,
        ),
        (
            "Lab,Zorbik,Run,Result|A,0,1,-|A,0,2,-|A,0.5,1,+|A,0.5,2,-",
            "0 [0] 0/2; 0.5 [0.5] 1/2",
            1,
        ),
        ("Lab,Zorbik,n,Hit rate|A,0.5,8,25 %|A,2,8,75 %", "0.5 [0.5] 2/8; 2 [2] 6/8", 1),
        (
            "Lab,Zorbik,Positives|A,Weak positive,3/8|A,Strong positive,8/8",
            "Weak positive 3/8; Strong positive 8/8",
            0,
        ),
        ("Lab,Zorbik,Result|A,24/5501,+|A,24/5502,-|B,24/5501,+|B,24/5502,+", "1/2 2/2", 0),
        (
            "Lab,PCR efficiency (%),Low,High|A,98,3/8,8/8|B,95,4/8,7/8",
            "Low 3/8 4/8; High 8/8 7/8",
            0,
        ),
        (
            "Zorbik,Delay,L1,L2|1,2,3/8,8/8|2,1,4/8,7/8|3,1,2/8,8/8",
            "L1 3/8 4/8 2/8; L2 8/8 7/8 8/8",
            0,
        ),
        ("Zorbik,Spike level,Tested,No. not detected|K1,Low,8,1|K2,Low,8,3", "Low 7/8 5/8", 0),
    ],
)
def test_a_column_that_parts_the_results_is_not_lost(source, result, questions):
    check(source, result, questions)


@pytest.mark.parametrize(
    "headings",
    [
        "Ref+ / Alt+ (PA),Ref+ / Alt- (ND),Ref- / Alt+ (PD),Ref- / Alt- (NA)",
        "PA,ND,PD,Zorbik",
    ],
)
def test_tables_of_agreement(headings):
    study, _ = read(f"Lab,{headings},Total|A,4,1,2,1,8|B,5,0,1,2,8")
    assert sorted([e.positives for e in s.entries] for s in study.result_sets) == [[5, 5], [6, 6]]


@pytest.mark.parametrize(
    ("name", "count", "is_blank"),
    [
        ("Matrix only", 0, True),
        ("Salmonella-free", 0, True),
        ("nicht aufgestockt", 0, True),
        ("対象菌を接種していない試料", 0, True),
        ("Matrix only", 4, False),
        ("High negative", 0, False),
        ("Negative fillet", 0, True),
        ("Blank + IAC", 0, True),
        ("Clean coupon", 0, True),
        ("Unknown A", 0, False),
        ("Negative C5", 0, False),
        ("Negative smear", 3, False),
        ("Sterile milk", 6, False),
        ("Blank + penicillin", 3, False),
        ("Target only", 0, False),
        ("Gluten-free", 3, False),
        ("Inoculated without enrichment", 0, False),
        ("Fortified blank", 4, False),
        ("Blank + spike", 4, False),
    ],
)
def test_the_results_bear_out_a_blank(name, count, is_blank):
    study, asked = read(f"Lab,Level,Positives|A,{name},{count}/8|A,Low,5/8")
    assert (study.result_sets[0].concentration == 0, asked) == (is_blank, ())


@pytest.mark.parametrize(
    ("remark", "questions"),
    [
        ("Don't use these results", 1),
        ("Ne pas prendre en compte", 1),
        ("Nicht in die Auswertung einbezogen", 1),
        ("集計対象外", 1),
        ("No issues with plate count", 0),
        ("Did not use the supplied broth", 0),
        ("One swab was dropped", 0),
        ("Not late; used the same day", 0),
    ],
)
def test_remarks_that_leave_a_laboratory_out(remark, questions):
    study, asked = read(f"Lab,Low,Comment|A,3/8,|B,1/8,{remark}|C,4/8,")
    assert len(asked) == len(study.exclusions) == questions


@pytest.mark.parametrize(
    ("source", "result", "questions"),
    [
        ("Lab,n,Non-O157 STEC positive|A,8,5|B,8,6", "5/8 6/8", 0),
        ("Lab,n,Positive without enrichment|A,8,5|B,8,6", "5/8 6/8", 0),
        ("Lab,n,非加熱 陽性数|A,8,5|B,8,6", "5/8 6/8", 0),
        ("Lab,n,Samples with no Salmonella detected|A,8,3|B,8,2", "5/8 6/8", 0),
        ("Lab,n,Positives on substrate|A,20,5|B,20,10", "5/20 10/20", 0),
        ("Lab,Swabs,Positive|A,9,2|B,9,5", "2/9 5/9", 0),
        ("Lab,Detection rate,Number of bottles|A,25 %,8|B,50 %,8", "2/8 4/8", 0),
        (
            "Lab,Positive,Blank|A,8/8,0/8|B,7/8,1/8|C,6/8,2/8|D,8/8,0/8",
            "Positive 8/8 7/8 6/8 8/8; Blank [0] 0/8 1/8 2/8 0/8",
            0,
        ),
        (
            "Level,Positives,n|Blank,0,8|Lower,3,8|Upper,8,8",
            "Blank [0] 0/8; Lower 3/8; Upper 8/8",
            0,
        ),
        ("Lab,Low|Lab AB,5/8|Lab CI,6/8|Lab SD,4/8", "Low 5/8 6/8 4/8", 0),
        ("Lab,S1,S2,S3|Analyst 1,+,+,-|Analyst 2,+,-,-", "2/3 1/3", 0),
        ("Lab,Plate 1,Plate 2,Plate 3|A,0,1,1|B,1,1,1", "2/3 3/3", 0),
        ("Lab,Sample,Result,IFAT|A,1,+,1/160|A,2,-,1/10|B,1,+,1/80|B,2,+,1/40", "1/2 2/2", 1),
        (
            "Lab,Titration,Result|A,1/10,+|A,1/100,-|B,1/10,+|B,1/100,+",
            "1/10 1/1 1/1; 1/100 0/1 1/1",
            1,
        ),
        ("Lab,PCR,Culture,Methods agree?|A,+,+,yes|A,+,-,no|A,-,-,yes", "PCR 2/3; Culture 1/3", 0),
        ("Lab,PCR,Culture,Same by kit|A,+,+,yes|A,+,-,no|A,-,-,yes", "PCR 2/3; Culture 1/3", 0),
        (
            "Lab,Method,Result|A,PCR (1),+|A,PCR (2),-||(1) One kit|(2) Another",
            "PCR (1) 1/1; PCR (2) 0/1",
            0,
        ),
        ("Lab,21,22|Prüfportion 1,+,-|Prüfportion 2,+,+|Prüfportion 3,+,-", "3/3 1/3", 0),
        ("Lab,21,22|Zorbik 1,+,-|Zorbik 2,+,+|Zorbik 3,+,-", "1/2 2/2 1/2", 1),
        ("Lab,Result|A,HCV RNA detected|A,HCV RNA not detected|B,Reactive", "1/2 1/1", 0),
        ("Lab,Rep,Zorbik|A,1,Clot|A,2,No clot|B,1,CLOT|C,1,Reactive", "1/2 1/1 1/1", 2),
        ("Lab,S1,S2|Description,Blood on cotton,Saliva|A,+,-|B,+,+", "1/2 2/2", 0),
        ("Lab,Strips run,Positives|A,8,3|B,8,5", "3/8 5/8", 0),
        ("Lab,Bottle,Result|A,1,+|A,2,-|A,3,+|B,1,+|B,2,+|B,3,+", "2/3 3/3", 0),
        ("Lab,Low|A,5/7 (1)|B,4/8 [2]|C,1/20 (5)", "Low 5/7 4/8 1/20", 0),
        ("Lab,Level,Result|A,Low,Compliant|A,Low,Detected", "Low 1/2", 1),
        ("Labo,Porc,Boeuf|A,5/8,6/8|B,4/8,8/8", "Porc 5/8 4/8; Boeuf 6/8 8/8", 0),
        ("Niveau,Labo A|Faible,2/8|Moy.,5/8|Fort,8/8", "Faible 2/8; Moy. 5/8; Fort 8/8", 0),
        ("Lab,Swab 1,Swab 2,Swab 3|A,0,1,1|B,1,1,1", "2/3 3/3", 0),
        ("Lab,Sample,Result,Colonies found|A,1,+,25|A,2,-,0|B,1,+,12|B,2,+,4", "1/2 2/2", 0),
        ("Lab,Sample,Result,Titer|A,1,+,25|A,2,-,0|B,1,+,12|B,2,+,4", "1/2 2/2", 0),
        ("Lab,Sample,Result,IFAT|A,1,+,1:160|A,2,-,1:20|B,1,+,1:80|B,2,+,1:40", "1/2 2/2", 0),
        ("Lab,Positives,n,Flow rate|A,5,8,12|B,6,8,15", "5/8 6/8", 0),
        (
            "Lab,Level,Positives|A,Negative (C20),1/8|A,Positive (C95),8/8",
            "Negative (C20) 1/8; Positive (C95) 8/8",
            0,
        ),
        ("添加レベル,C機関,D機関,L機関|低菌量,4/6,3/6,5/6", "低菌量 4/6 3/6 5/6", 0),
        ("Lab,Spike per 100 mL,|,20,5,0|W1,8/8,4/8,0/8", "20 [20] 8/8; 5 [5] 4/8; 0 [0] 0/8", 1),
        ("Rapid sterility test|Lab,Low|A,3/8|B,4/8", "Low 3/8 4/8", 0),
        (
            "Table 1: 20 copies/g|Lab,Positives|A,3/8||Table 2: 80 copies/g|Lab,Positives|A,8/8",
            "20 copies/g [20] 3/8; 80 copies/g [80] 8/8",
            0,
        ),
        ("菌濃度（CFU/mL）,陽性数,試験数|40,8,8|5,3,8", "40 CFU/mL [40] 8/8; 5 CFU/mL [5] 3/8", 0),
    ],
)
def test_words_that_only_resemble_known_ones(source, result, questions):
    check(source, result, questions)


@pytest.mark.parametrize(("heading", "questions"), [("Spores per mL", 0), ("Spike (CFU/mL)", 0)])
def test_unnumbered_blanks_among_numbered_tubes(heading, questions):
    source = f"Lab,Tube,{heading},Result|A,T1,50,+|A,T2,50,+|A,T3,5,-|A,T4,5,+"
    study, asked = read(source + "|A,Water control,,-" * 2)
    counts = [(s.concentration, s.entries[0].replicates) for s in study.result_sets]
    assert (counts, len(asked)) == ([(50, 2), (5, 2), (0, 2)], questions)


def test_a_gap_among_numbered_levels_is_not_filled_from_above():
    source = "Lab,Sample type,Spike (CFU/g),Result|A,Sprouts,2,+|A,Sprouts,2,-|A,Zorbik,,-"
    assert [s.concentration for s in read(source)[0].result_sets] == [2, 0]


def test_agreement_on_a_level_that_sounds_like_a_blank():
    header = "Coupons with the intended result|Lab,High,Low,Sterile coupon"
    source = f"{header}|A,8/8,6/8,8/8|B,8/8,5/8,7/8"
    check(source, "High 8/8 8/8; Low 6/8 5/8; Sterile coupon [0] 0/8 1/8", 1)
