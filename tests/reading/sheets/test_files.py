import datetime
import io
import re
import zipfile

import openpyxl
import pytest
import xlwt
from reading.helpers import counts, edited, problem, read, save, warnings

from binval.reading.note_values import in_english

CLEAN = "Lab,Level,Concentration,x,n\nAndré,low,0.5,1,2\nB,low,0.5,2,2\nB,high,2,2,2\n"
TABLE = [["Lab", "x", "n"], ["A", 1, 2]]
WORKBOOKS = ["xlsx", "xls", "ods"]


@pytest.mark.parametrize(
    "data",
    [
        CLEAN.replace(",", ";").replace(".", ",").encode("cp1252"),
        CLEAN.replace(",", "\t").replace("\n", "\r\n").encode("utf-16"),
        CLEAN.replace(",", "|").replace("\n", "\r").encode("utf-8-sig"),
        CLEAN.replace(",", " , ").replace("B", '"B"').replace("low", "low\xa0").encode(),
        CLEAN.replace("0.5", '"0,5"').replace("B,low", "B,").replace("\n", ",,\n,,,\n\n").encode(),
        ("sep=;\n" + CLEAN.replace(",", ";")).encode(),
        ("Trial, round 2, all labs, final, v3, checked\n" + CLEAN.replace(",", ";")).encode(),
    ],
)
def test_text_as_programs_save_it(data):
    assert read(data, "s.csv").result_sets == read(CLEAN, "s.csv").result_sets


def test_the_content_decides_not_the_suffix():
    assert counts(read(save(TABLE, "tsv"), "s.xls")) == counts(read(save(TABLE, "xlsx"), "s.csv"))


def test_quotes_that_join_rows_are_pointed_out():
    assert "lines 2 to 3" in warnings(read('Lab,x,n,Note\nA,1,2,"\nB,1,2,"\n', "s.csv"))


@pytest.mark.parametrize("suffix", WORKBOOKS)
def test_a_count_turned_into_a_date(suffix):
    rows = [["Lab", "Low"], ["A", "0/5"], ["B", datetime.date(2026, 3, 5)]]
    message = problem(save(rows, suffix), f"s.{suffix}")
    assert message.startswith(f"s.{suffix}:3: cell B3, laboratory B: '2026-03-05' is a date")


@pytest.mark.parametrize("suffix", WORKBOOKS)
def test_several_sheets(suffix):
    data, name = save(TABLE, suffix, Second=[TABLE[0], ["B", 2, 2]]), f"s.{suffix}"
    assert counts(read(data, name)) == {"": {"A": (1, 2), "B": (2, 2)}}
    assert counts(read(data, name, sheet="second")) == {"": {"B": (2, 2)}}
    assert "did you mean 'Second'" in problem(data, name, sheet="Secnd")
    with_notes = read(save([["Read me"]], suffix, Empty=[], Results=TABLE), name)
    assert counts(with_notes) == {"": {"A": (1, 2)}}
    assert "sheet 'Data': not used" in warnings(with_notes)


def test_merged_cells_and_typed_values():
    book = openpyxl.Workbook()
    rows = [
        ["Level", "Lab", 1, 2, "POD"],
        [0.1 + 0.2, 1, True, False, 0.5],
        [None, 2.0, 1, 1, "=1"],
    ]
    for r, row in enumerate(rows, 3):
        for c, value in enumerate(row, 2):
            book.active.cell(r, c, value)
    book.active.merge_cells("B4:B5")
    book.save(stream := io.BytesIO())
    assert counts(read(stream.getvalue(), "s.xlsx", mapping={"roles": {"Level": "level"}})) == {
        "0.3": {"1": (1, 2), "2": (2, 2)}
    }


@pytest.mark.parametrize(("cell", "words"), [("#REF!", "failed"), ("=1-1", "never calculated")])
def test_a_formula_without_a_value_is_not_a_missing_result(cell, words):
    message = problem(save([["Lab", "Rep 1", "Rep 2"], ["A", 1, cell]], "xlsx"), "s.xlsx")
    assert "cell C2" in message
    assert words in message


def test_a_failed_formula_in_xls():
    book = xlwt.Workbook()
    sheet = book.add_sheet("Data")
    for r, row in enumerate([["Lab", "Rep 1", "Rep 2"], ["A", 1]]):
        for c, value in enumerate(row):
            sheet.write(r, c, value)
    sheet.row(1).set_cell_error(2, "#REF!")
    book.save(stream := io.BytesIO())
    assert "cell C2 of a sheet holds an error" in warnings(read(stream.getvalue(), "s.xls"))


def test_a_failed_formula_in_ods():
    data = save([["Lab", "Rep 1", "Rep 2"], ["A", 1, "#REF!"]], "ods")
    failed = b'office:string-value="" calcext:value-type="error"><text:p>#'
    data = edited(data, "content.xml", b"><text:p>#", b" " + failed)
    assert "cell C2, laboratory A: its formula failed" in problem(data, "s.ods")


@pytest.mark.parametrize("suffix", WORKBOOKS)
def test_damaged_and_empty_workbooks(suffix):
    assert "damaged" in problem(save(TABLE, suffix)[:700], f"s.{suffix}")
    assert "has no rows" in problem(save([], suffix), f"s.{suffix}")


def test_formulas_that_were_saved_as_zeros_are_not_negatives():
    data = save([["Lab", "Rep 1", "Rep 2"], ["A", "=1", "=1"], ["B", "=1", "=1"]], "xlsx")
    data = edited(data, "xl/worksheets/sheet1.xml", b"<v></v>", b"<v>0</v>")
    assert "must be opened and saved" in problem(data, "s.xlsx")


def test_xml_with_prefixes_reads_as_the_clean_file():
    book = openpyxl.Workbook()
    for row in (["Lab", "Concentration", "x", "n"], ["A", 0.001, 1, 2]):
        book.active.append(row)
    book.active["B2"].number_format = "0.0%"
    book.save(stream := io.BytesIO())
    part = "xl/worksheets/sheet1.xml"
    clean = zipfile.ZipFile(stream).read(part)
    prefixed = re.sub(rb"<(/?)(\w)", rb"<\1x:\2", clean).replace(b"xmlns=", b"xmlns:x=")
    [result_set] = read(edited(stream.getvalue(), part, clean, prefixed), "s.xlsx").result_sets
    assert (result_set.concentration, result_set.unit) == (0.1, "%")


def test_xls_says_that_its_formatting_is_not_seen():
    assert {"code": "no_formatting"} in [
        step.stated for step in read(save(TABLE, "xls"), "s.xls").reading.steps
    ]


@pytest.mark.parametrize(
    ("code", "codec"), [("Zürich", "cp1252"), ("Москва", "cp1251"), ("東京ラボ", "cp932")]
)
def test_a_code_page_that_alone_fits_is_read_with_a_warning(code, codec):
    study = read(f"Lab,x,n\n{code},1,2\n".encode(codec), "s.csv")
    assert counts(study) == {"": {code: (1, 2)}}
    assert "not UTF-8" in in_english(study.reading.warnings[0])
