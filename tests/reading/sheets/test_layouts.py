import pytest
from reading.helpers import FORMATS, counts, problem, problems, read, save, warnings

from binval.reading.loading import parse

RESULTS = {"Low": {"01": [1, 0, 0], "B": [1, 1, 0]}, "High": {"01": [1, 1, 1], "B": [0, 1, 1]}}
EXPECTED = {"Low": {"01": (1, 3), "B": (2, 3)}, "High": {"01": (3, 3), "B": (2, 3)}}
ROWS = [(lab, level, row) for level, labs in RESULTS.items() for lab, row in labs.items()]
LAYOUTS = {
    "counts": [
        ["Lab", "Level", "Positives", "Replicates"],
        *([a, b, sum(r), 3] for a, b, r in ROWS),
    ],
    "results": [
        ["Laboratory", "Level", "Replicate", "Result"],
        *([a, b, n, x] for a, b, row in ROWS for n, x in enumerate(row, 1)),
    ],
    "replicates": [["Lab", "Level", 1, 2, 3], *([a, b, *row] for a, b, row in ROWS)],
    "levels": [["Lab", "Low", "High"], ["01", "1/3", "3/3 (100 %)"], ["B", "2/3 (67 %)", "2 of 3"]],
}
ONE = {"": {"A": (2, 3), "B": (1, 3)}}


def sheet(text, **options):
    return read(text.replace("|", "\n"), "s.csv", **options)


def refusal(text, **options):
    return problem(text.replace("|", "\n"), "s.csv", **options)


@pytest.mark.parametrize("suffix", FORMATS)
@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_layout_in_each_format(layout, suffix):
    study = read(save([["A title"], [], *LAYOUTS[layout]], suffix), f"my trial.{suffix}")
    assert counts(study) == EXPECTED
    assert (study.id, study.title, study.id_is_stated) == ("my-trial", "my trial", False)
    assert study.warnings == ()
    assert parse(study.record, "other.yaml") == study


@pytest.mark.parametrize(
    "text",
    [
        "Lab,x,n|A,2,3|B,1,3",
        "N,X,Site|3,2,A|3,1,B",
        "Collaborator,Positive,Negative,Total|A,2,1,3|B,1,2,3",
        "Participant,+,-|A,2,1|B,1,2",
        "Lab No.,No. of positives,No. tested,POD (%)|A,2,3,66.7|B,1,3,33.3",
        "LAB_ID,n_pos,N_REPS,% positive|A,2,3,67%|B,1,3,33%",
        "Lab #,No. positive,No. of test portions|A,2,3|B,1,3",
        "Lab,Present,Absent|A,2,1|B,1,2",
        "Lab,1,2,3|A,+ve,+VE,-ve|B,1,0,0|No. positive,2,1,0",
        "Lab,x,n|A,2,3|B,1,3|All labs combined,3,6|Sum of all,3,6|Tot.,3,6|合計,3,6",
        "Lab,x,n,POD|A,2,3,０．６７|B,1,3,",
        "Lab,x,n|A,2,3|B,1,3|C,not reported,",
        "Lab,Positives,Total|A,2,3|B,1,3",
        "Lab,Positives,Replicate|A,2,3|B,1,3",
        "Lab,Result,n|A,2,3|B,1,3",
        "Lab,Positives/Replicates|A,2/3|B,1/3",
        "Lab,Results|A,+ + -|B,001",
        "Lab,x/n|A,2/3|B,'1/3",
        'Lab,Positives,Replicates|A,="2/3",3|B,1/3,3',
        "Lab,Rep 1,Rep 2,Rep 3|A,+,+,-|B,neg,pos,neg",
        "Lab,R1,R2,R3,Total,POD|A,1,1,0,2,0.67|B,0,1,0,1,0.33|Total,1,2,0,3,0.5",
        "Lab,1,2,3,Positives,Total|A,1,1,0,2,3|B,0,1,0,1,3",
        "Lab,A,B,C|A,1,1,0|B,0,1,0",
        "Lab,Sample 1,Sample 2,Sample 3|A,TRUE,TRUE,FALSE|B,0,1.0,0",
        "Lab,Replicate,,,Total|,1,2,3,|A,1,1,0,2|B,0,1,0,1",
        "Lab,Result|A,+|B,-|A,+|B,+|A,-|B,-",
        "Lab,Replicate,Detected|A,1,yes|,2,yes|,3,no|B,1,no|,2,no|,3,yes",
        "Lab,Replicates,Result|A,1,1|A,2,1|A,3,0|B,1,0|B,2,0|B,3,1|Total,,3",
        "Lab,Level,Method,x,n|A,,,2,3|B,,,1,3",
        "Lab,Rep,Growth|A,1,+|A,2,+|A,3,-|B,1,+|B,2,-|B,3,-",
        "Lab,1,2,3|A,1,1,0|B,0,0,1|Assigned value,1,1,1",
        "Lab,Day,Result|A,1,+|A,1,+|A,2,-|B,1,+|B,1,-|B,2,-",
        "Lab,Sample,Result|A,1,+|A,2,+|A,3,-|B,1,+|B,2,-|B,3,-",
        "Lab,Result,n|A,+,2|A,-,1|B,+,1|B,-,2|B,?,5",
        "Lab,Detected,Count|A,yes,2|A,no,1|B,yes,1|B,no,2",
        "Lab,TP,FN,n|A,2,1,3|B,1,2,3",
        "Lab,I,II,III|A,+,-,+|B,-,-,+",
        "Lab,A,B|Rep 1,+,-|Rep 2,+,+|Rep 3,-,-",
        "Lab,A,B|Positives,2,1|Tested,3,3",
        "Lab,x,n|A,2,3|Lab,n,x|B,3,1",
        "Lab,n,% positive|A,3,66.7|B,3,33",
        "Result,Lab|2/3,A|1/3,B",
        "Counts of 3 replicates|Lab,Positives|A,2|B,1",
        "Lab,1,2,3,4|A,P,P,N,D|B,N,N,P,D|D = doubtful",
        "Lab,Rep,Result|A,1,true positive|A,2,FP|A,3,TN|B,1,TP|B,2,FN|B,3,true negative",
        "Lab,Result|A,+|〃,+|idem,-|B,+|同上,-|〃,-",
        "Lab,Day,x,n|A,1,1,1|A,2,1,2|A Total,,2,3|B,1,0,1|B,2,1,2|Subtotal B,,1,3",
        "Lab,Sample,Result|A,01/25,+|A,02/25,+|A,03/25,-|B,01/25,-|B,02/25,+|B,03/25,-",
        "Lab,Tested,Valid,Positive|A,4,3,2|B,3,3,1",
        "Lab:,A|Sample,Result|1,+|2,+|3,-||Lab:,B|Sample,Result|1,+|2,-|3,-",
        "Laboratory:,Central|Participants,2||Lab,x,n|A,2,3|Lab,x,n|B,1,3",
    ],
)
def test_headings_as_people_write_them(text):
    study = sheet(text)
    assert counts(study) == ONE
    assert study.warnings == () or "doubtful" in text


def test_bare_counts_need_replicates():
    for text in ("Lab,Low,High|A,10,11|B,1,0", "Lab,1,2|A,10,11|B,1,0"):
        assert list(counts(sheet(text, replicates=12)).values()) == [
            {"A": (10, 12), "B": (1, 12)},
            {"A": (11, 12), "B": (0, 12)},
        ]
        assert all("--replicates" in m for m in problems(text.replace("|", "\n"), "s.csv"))
    for heading in ("Positives", "Result"):
        assert counts(sheet(f"Lab,{heading}|A,2|B,1", replicates=3)) == ONE
    assert "--replicates" in refusal("Lab,Positives|A,2")
    assert list(counts(sheet("Lab,Low,High,n|A,1,2,3")).values()) == [{"A": (1, 3)}, {"A": (2, 3)}]
    assert "replicates" in refusal("Lab,x|A,2", replicates=0)


def test_planned_replicates_do_not_turn_replicates_into_levels():
    assert counts(sheet("Lab,1,2,3|A,1,1,0|B,0,1,0", replicates=4)) == ONE
    assert list(counts(sheet("Lab,1,10|A,0,1|B,1,1", replicates=2))) == ["1", "10"]


def test_empty_cells_are_missing_and_empty_rows_not_reported():
    for text in ("Lab,1,2,3|A,1,,?|B,,,", "Lab,Positive,Negative,Invalid,Total|A,1,0,2,3|B"):
        [result_set] = sheet(text).result_sets
        assert [(e.positives, e.replicates, e.missing) for e in result_set.entries] == [(1, 1, 2)]
        assert result_set.not_reported == ("B",)
    assert sheet("Lab,Rep,Result|A,1,+|A,2,").result_sets[0].entries[0].results == (True, None)
    assert sheet("Lab,Low,High|A,1/2,|B,1/2,1/2").result_sets[1].not_reported == ("A",)


def test_a_level_may_have_fewer_replicates_than_there_are_columns():
    study = sheet("Lab,Level,1,2,3|A,a,0,0|B,a,0|A,b,1,1,1|B,b,1,1")
    assert [[e.missing for e in s.entries] for s in study.result_sets] == [[0, 1], [0, 1]]
    assert "not counted as missing" in warnings(study)


def test_results_follow_their_replicate_numbers():
    for text in ("Lab,Replicate,Result|A,10,-|A,2,?|A,1,+", "Lab,Rep 10,Rep 2,Rep 1|A,-,?,+"):
        assert sheet(text).result_sets[0].entries[0].results == (True, None, False)


def test_a_skipped_replicate_is_missing_so_that_pairs_line_up():
    study = sheet("Lab,Method,Rep,Result|A,a,1,+|A,a,2,-|A,a,3,+|A,b,1,+|A,b,3,-")
    assert study.result_sets[1].entries[0].results == (True, None, False)
    own_codes = sheet("Lab,Rep,Result|A,1,+|A,3,-|B,2,+|B,4,-")
    assert [entry.missing for entry in own_codes.result_sets[0].entries] == [0, 0]


def test_one_label_in_several_spellings():
    study = sheet("Lab,Level,Result|\xe9,low,+|e\u0301,Low.,+|\xe9,ｌｏｗ,-|É,low,+")
    assert counts(study) == {"low": {"é": (2, 3), "É": (1, 1)}}
    assert "'é' and 'É' are counted as two laboratories" in warnings(study)


@pytest.mark.parametrize(
    ("text", "labels"),
    [
        ("Lab,Sample,x,n|A,s1,1,2|A,s2,1,2", ["s1", "s2"]),
        ("Lab,Material,x,n|A,egg,1,2|A,ham,1,2", ["egg", "ham"]),
        ("Lab,Material,Level,x,n|A,egg,low,1,2|A,ham,LOW,1,2", ["egg low", "ham low"]),
        ("Lab,Material,Concentration,x,n|A,egg,1,1,2|A,egg,2,1,2", ["egg 1", "egg 2"]),
        ("Lab,Sample,Replicate,Result|A,1,1,+|A,1,2,+|A,2,1,+|A,2,2,-", ["1", "2"]),
        ("Lab,Level,Sample,Result|A,low,S7,+|A,low,S9,-", ["low"]),
        ("Lab,Matrix,Level,Method,x,n|A,egg,low,a,1,2|,,,b,1,2", ["egg low a", "egg low b"]),
        ("Lab,Method,Low,High|A,a,1/2,1/2", ["Low a", "High a"]),
        ("Lab,Level,PCR,Culture|A,low,1/2,1/2", ["low PCR", "low Culture"]),
        ("Lab,Replicate,Low,High|A,1,+,+|A,2,-,+", ["Low", "High"]),
        ("Lab,Negative,Low,Positive|A,0/2,1/2,2/2", ["Negative", "Low", "Positive"]),
        ("Lab,Level 1,Level 2|A,1/2,1/2", ["Level 1", "Level 2"]),
        ("Lab,Sample,Result|A,Blank 1,-|A,Low 1,+", ["Blank", "Low"]),
        ("Lab,Low 1,Low 2,High 1,High 2|A,1,0,1,1", ["Low", "High"]),
        ("Lab,Low,,High,|,1,2,1,2|A,1,0,1,1", ["Low", "High"]),
        (
            "Lab,Ref L1,Ref L2,Alt L1,Alt L2|A,1/2,1/2,1/2,1/2",
            ["L1 Ref", "L1 Alt", "L2 Ref", "L2 Alt"],
        ),
        ("Lab,1-10 cfu,10-100 cfu|A,1/2,2/2", ["1-10 cfu", "10-100 cfu"]),
        ("Lab,Matrix,1,2|A,Serum,1,1|A,Tissue,0,1", ["Serum 1", "Tissue 2"]),
        ("Lab,Low,High,Spare|A,1/2,2/2,", ["Low", "High"]),
        ("Lab,milk,cheese|A,1/2,2/2", ["milk", "cheese"]),
        ("Lab,Material,Sample 1,Sample 2|A,egg,+,-|A,ham,+,+", ["egg", "ham"]),
        ("Lab,x,n|Low level|A,1,2|High level|A,2,2", ["Low level", "High level"]),
        ("Level,Lab,x,n|low,,,|,A,1,2|high,,,|,A,1,2", ["low", "high"]),
    ],
)
def test_what_names_the_result_sets(text, labels):
    assert list(counts(sheet(text))) == labels


@pytest.mark.parametrize(
    ("text", "amounts"),
    [
        ("Lab;Concentration;Unit;x;n|A;0,5;g;1;2|A;1,250;;1;2", [(0.5, "g"), (1.25, "g")]),
        ("Lab,Conc. (cfu/g),x,n|A,1.0,1,2|B,1,1,2|A,1e1,1,2", [(1, "cfu/g"), (10, "cfu/g")]),
        ("Lab,Level (cfu/g),x,n|A,0,1,2|A,2,1,2", [(0, "cfu/g"), (2, "cfu/g")]),
        ("Lab,Level,Dose,x,n|A,high,5,1,2|B,,,1,2|A,other,,1,2", [(5, None), (None, None)]),
        ("Lab,Blank (L0),Low (1.2 cfu/g)|A,0/2,1/2", [(0, None), (1.2, "cfu/g")]),
        ("Lab,Dose (log cfu),x,n|A,0,1,2|A,-1,1,2", [(1, "cfu"), (0.1, "cfu")]),
        ("Lab,Dose,x,n|,(cfu/g),,|A,1,1,2|A,5,1,2", [(1, "cfu/g"), (5, "cfu/g")]),
        ("Lab,Low,High|,(1 cfu/g),(5 cfu/g)|A,1/2,2/2", [(1, "cfu/g"), (5, "cfu/g")]),
        ("Lab,Control,Spiked|A,0/8,4/8", [(0, None), (None, None)]),
        ("Lab,Control,Spiked|A,8/8,4/8", [(None, None), (None, None)]),
        ("Lab,High negative,Level 0.5|A,1/8,4/8", [(None, None), (None, None)]),
        ("Lab,Blank,Blank + 5 cfu|A,0/2,1/2", [(0, None), (5, "cfu")]),
        ("Lab,Log concentration,x,n|A,1,1,2|A,2,1,2", [(10, None), (100, None)]),
        (
            "Lab,Measured conc,Nominal conc,x,n|A,1.1,1,1,2|B,0.9,1,1,2|A,5.2,5,1,2|B,4.9,5,1,2",
            [(1, None), (5, None)],
        ),
        (
            "Lab,Level,Viable count (cfu/g),x,n|A,a,11,1,2|B,a,12,1,2|A,b,13,1,2|B,b,9,1,2",
            [(None, None)] * 2,
        ),
        ("Lab,Low (50 %)|A,1/2", [(None, None)]),
        ("Lab,Blank,1.2 cfu/25 g|A,0/2,1/2", [(0, None), (1.2, "cfu/25 g")]),
    ],
)
def test_concentrations(text, amounts):
    assert [(s.concentration, s.unit) for s in sheet(text).result_sets] == amounts


def test_names_and_the_reference_method():
    study = sheet("Lab,Lab name,Method,x,n|1,North,PCR,1,2|1,North,Reference,1,2")
    assert (study.laboratories[0].name, study.reference) == ("North", "Reference")


@pytest.mark.parametrize(
    "text",
    [
        "Lab,Level,x,n|A,low,1,2|B,low,2,2|Total,,3,4|A,high,2,2|TOTAL:,,2,2|All,,5,6",
        "Lab,Level,x,n|A,low,1,2|B,low,2,2|A,high,2,2|All labs,low,3,4|A,Total,3,4|,Sum,5,6",
        "Lab,low,high,Total|A,1/2,2/2,3/4|B,2/2,,2|Total,3/4 (75%),2,5/6",
    ],
)
def test_totals_are_checked_and_are_not_data(text):
    assert counts(sheet(text)) == {"low": {"A": (1, 2), "B": (2, 2)}, "high": {"A": (2, 2)}}


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        ("Lab,x,n|A,1,2|B,2,2|Total,4,4", 4, "cell B4: the total '4' does not match"),
        ("Lab,x,n|A,1,2|B,2,2|All,3,5", 4, "cell C4: the total '5' does not match"),
        ("Lab,1,2,Total|A,1,0,2", 2, "cell D2: the total '2' does not match"),
        ("Lab,1,2,POD|A,1,0,0.6", 2, "cell D2: the POD '0.6' does not match"),
        ("Lab,1,2|A,1,0|Total,1,1", 3, "cell C3"),
        ("Lab,Positive,Negative,Total|A,1,1,3", 2, "does not match its total of 3"),
        ("Lab,Low|A,7/12 (85 %)", 2, "disagree"),
        ("Lab,x,n|A,3,2", 2, "cell B2, laboratory A: 3 positives of 2"),
        ("Lab,1,2,3|A,1,2,0", 2, "cell C2, laboratory A: '2' is not a result"),
        ("Lab,Low|A,0.6", 2, "is a proportion"),
        ("Lab,Results|A,11111|B,111", 3, "drops leading zeros"),
        ("Lab,Low|A,1/2|B,05-Mar", 3, "cell B3, laboratory B: '05-Mar' is a date"),
        ("Lab,Low,High|A,1/2,3/5/2026", 2, "is a date"),
        ("Lab,Level,x,n|A,low,1,2|A,low,1,2", 3, "here and in cell C2"),
        ("Lab,Rep,Result|A,1,+|A,1,-", 3, "here and in cell C2"),
        ("Lab,x,n|A,1,2|B,1,2|,2,4", 4, "mark a sum as 'Total'"),
        ("Lab,Level,x,n|A,,1,2|B,low,1,2", 2, "the level is empty"),
        ("Lab,Level,Dose,x,n|A,low,1,1,2|B,low,2,1,2", 3, "make them agree"),
        ('Lab,Dose,x,n|A,"1,000",1,2', 2, "ambiguous"),
        ("Lab;Dose;x;n|A;1.000;1;2", 2, "ambiguous"),
        ("Lab,Dose,x,n|A,0,5,1,2", 2, "decimal comma"),
        ("Lab,Level,x,n|A,01:10:00,1,2", 2, "is a date or time"),
        ("Lab,Level,x,n|A,01-Oct,1,2", 2, "is a date or time"),
        ("Lab,Pos/Neg|A,3/5", 1, "positives/negatives"),
        ("Lab,n pos,n neg,Sensitivity,Specificity|A,10,5,90%,100%", 1, "are no counts"),
        ("Lab,Low|A,3/8 (1 invalid)|B,1/8", 2, "has a remark in it"),
        ("Lab,x,n", 1, "no rows"),
        ("Lab,x,n|Total,0,0", 1, "no rows"),
        ("Lab,Colour|A,red", 1, "cannot tell which"),
        ("Lab,x,n,x,n|A,1,2,1,2", 2, "here and in cell B2"),
        ('Lab,x,n|"A,1,2|B,1,2', 2, "cannot be split"),
        ("Lab,x,n|A\x1b,1,2", 2, "U+001B"),
    ],
)
def test_what_cannot_be_read_safely(text, line, words):
    first = problems(text.replace("|", "\n"), "s.csv")[0]
    assert first.startswith(f"s.csv:{line}: ")
    assert words in first


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Lab,x,n,Operator|A,2,3,J|B,1,3,K", "column 'Operator' was not used"),
        ("Lab,1,2,3,Ct|A,1,1,0,31|B,0,0,1,", "column 'Ct' was not used"),
        ("Lab,x,n|A,2,3,late|B,1,3", "column D has no heading"),
        (",Lab,x,n|0,A,2,3|1,B,1,3", "column A has no heading"),
        ("Lab,x,n|A,2,3|B,1,3|Mean,1.5,3", "row 4 ('Mean') was not used"),
        ("Lab,x,n|A,2,3|B,1,3|* arrived late", "the note '* arrived late' was not used"),
        ("Lab,x,n|A,2,3|B,1,3|C,,3", "write 0 if there were none"),
        ("Lab,1,2,3|-,-,-,-|A,1,1,0|B,0,0,1", "row 2 ('-') was not used"),
        ("Lab,1,2,3|A,+,-,+|B,-,-,+||Lab,x,n|A,2,3|B,1,3", "the table in A5:C7 was not used"),
        ("Lab,1,2,3,Positive control,NC|A,+,-,+,+,-|B,-,-,+,+,-", "'NC' was not used"),
        ("Lab,R1,R2,R3,Conclusion|A,+,-,+,+|B,-,-,+,+", "'Conclusion' was not used"),
        ("Lab,x,n|e.g.,1,2|A,2,3|B,1,3|Max,2,3", "('Max') was not used"),
        ("Lab,Expected positives,Observed positives,n|A,3,2,3|B,3,1,3", "'Expected positives' was"),
        ("Z,1,3|Lab,x,n|A,2,3|B,1,3", "above the header"),
    ],
)
def test_what_was_passed_over_is_named(text, words):
    study = sheet(text)
    assert counts(study) == ONE
    assert words in warnings(study)


def test_a_lone_empty_label_is_not_filled_in_silence():
    assert "taken from the row above" in warnings(sheet("Lab,Level,x,n|A,a,1,2|B,a,1,2|C,,1,2"))


def test_every_faulty_cell_is_reported_in_one_run():
    found = problems("Lab,Low,High\nA,3/2,x\nB,1/2,5/4\nB,1/2,1/2\nC,1/2,1/2\nC,1/2,1/2", "s.csv")
    assert [message.split(":")[1] for message in found] == ["2", "2", "3", "4"]


def test_one_cause_is_told_once():
    message = refusal("Lab,Low|A,1/2|" + "".join(f"L{n},2026-03-05|" for n in range(100)))
    assert "is a date" in message
    assert message.endswith("B11 and 91 more)")


def test_a_verdict_beside_two_methods_is_no_third():
    study = sheet("Lab,Sample,Ref,Alt,Agree|A,1,+,+,yes|A,2,-,+,no")
    assert counts(study) == {"Ref": {"A": (1, 2)}, "Alt": {"A": (2, 2)}}


def test_a_bad_label_brings_no_other_errors():
    assert "'-1' is negative" in refusal("Lab,Dose,x,n|A,-1,1,2|A,-2,1,2|A,3,1,2")


@pytest.mark.parametrize(
    ("text", "positives"),
    [
        ("Lab,n,% positive|A,8,1|B,8,0", [8, 0]),  # 1 % of 8 is no count
        ("Lab,n,% positive|A,100,1|B,100,0.95", [100, 95]),
        ("Lab,n,POD|A,100,1|B,100,0", [100, 0]),
        ("Lab,n,% positive|A,200,1|B,200,1.5", [2, 3]),
        ("Lab,Low,,High,|,n,%,n,%|A,100,1,100,98|B,100,0,100,1", [1, 0, 98, 1]),
        ("Low|Lab,n,% positive|A,100,1||High|Lab,n,% positive|A,100,98", [1, 98]),
    ],
)
def test_the_scale_of_rates_where_the_sheet_shows_it(text, positives):
    assert [x for found in counts(sheet(text)).values() for x, _ in found.values()] == positives


def test_one_percent_of_eight_is_refused():
    assert "any one count" in problem("Lab,n,% positive\nA,8,1\nB,8,50", "s.csv")


def test_a_rate_of_one_among_percentages():
    assert counts(sheet("Lab,n,Hit rate|A,100,1|B,100,50")) == {"": {"A": (1, 100), "B": (50, 100)}}
    assert counts(sheet("Lab,n,Hit rate|A,10,1|B,10,0.5")) == {"": {"A": (10, 10), "B": (5, 10)}}


@pytest.mark.parametrize(
    "code", ["Site D", "Site N", "Lab DE", "SE", "Hospital", "Centre", "N", "x"]
)
def test_a_code_that_is_also_a_word_stays_a_laboratory(code):
    for text in (f"Site,x,n|A,2,3|{code},1,3|C,1,3", f"Site,1,2|A,P,N|{code},N,P|C,P,P"):
        assert list(counts(sheet(text))[""]) == ["A", code, "C"]


@pytest.mark.parametrize("size", ["Low (n = 8),High (n = 4)|A,3,4", "Low,High|n,8,4|A,3,4"])
def test_each_level_may_give_its_own_size(size):
    assert counts(sheet(f"Lab,{size}")) == {"Low": {"A": (3, 8)}, "High": {"A": (4, 4)}}
