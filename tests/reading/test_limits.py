import io
import struct
import zipfile

import openpyxl
import pytest
import xlwt
from reading.helpers import edited, problem, problems, read, save

from binval.errors import StudyError
from binval.reading.loading import load

TABLE = [["Lab", "x", "n"], ["A", 1, 2]]


def laboratories(count):
    return "[" + "1/2, " * count + "]"


def levels(count, each):
    return f"levels:\n- results: &r {laboratories(each)}\n" + "- results: *r\n" * (count - 1)


def test_a_study_at_the_limits_is_read():
    assert len(read(f"results: {laboratories(1000)}").laboratories) == 1000
    assert sum(len(s.entries) for s in read(levels(200, 100)).result_sets) == 20_000
    assert read(f"results: [{'+' * 10_000}, 1/10000]").result_sets[0].entries[0].positives == 10_000


BOMB = "a0: &a0 [1, 1, 1, 1, 1, 1, 1, 1, 1, 1]\n" + "".join(
    f"a{n + 1}: &a{n + 1} [{f'*a{n}, ' * 10}]\n" for n in range(12)
)
CHAIN = "a0: &a0 []\n" + "".join(f"a{n + 1}: &a{n + 1} [*a{n}]\n" for n in range(30))
PAST = {
    "1 000 laboratories": [f"results: {laboratories(1001)}", f"laboratories: {laboratories(1001)}"],
    "200 result sets": [levels(201, 1), "methods: [a, b]\nlevels:\n" + "- results:\n" * 101],
    "20 000 laboratory entries": [levels(21, 1000)],
    "10 000 replicates": [
        *("results: [1/10001]", f"results: [{'+' * 10_001}]", "replicates: 1e9\nresults: [1/2]"),
    ],
    "20 levels of nesting": ["[" * 1_000_000, "a: " + "{a: " * 20 + "}" * 20, "- " * 99, CHAIN],
    "1 000 000 values": [BOMB],
    "10 MB of text": [f"title: &t {'x' * 100_000}\nresults: [{'*t, ' * 200}]"],
    "200 characters": [f"results: {{{'x' * 201}: 1/2}}"],
    "5 MB a file": ["#" * (5 * 2**20 + 1)],
}


@pytest.mark.parametrize("limit", PAST)
def test_a_study_past_a_limit_is_refused_by_name(limit):
    for source in PAST[limit]:
        assert f"over the limit of {limit}" in problems(source.encode())[-1]


def test_a_huge_file_is_not_read_to_its_end(tmp_path):
    with (tmp_path / "s.csv").open("wb") as stream:
        stream.truncate(2**30)
    with pytest.raises(StudyError, match="5 MB a file"):
        load(tmp_path / "s.csv")


def test_the_list_of_problems_ends():
    found = problems("".join(f"key{n}: 1\n" for n in range(1100)))
    assert len(found) == 1001
    assert "too many problems" in found[-1]


@pytest.mark.parametrize(
    ("text", "limit"),
    [
        ("Lab,x,n\n" + "".join(f"{n},1,2\n" for n in range(1001)), "1 000 laboratories"),
        ("Lab,Level,x,n\n" + "".join(f"A,{n},1,2\n" for n in range(201)), "200 result sets"),
        ("Lab,Level,x\n" + "".join(f"{n % 1000},{n // 1000},1\n" for n in range(20_001)), "20 000"),
        ("Lab,Result\n" + "A,+\n" * 10_001, "10 000 replicates"),
        ("Lab" + ",1" * 1_000_000, "1 000 000 cells"),
        ("Lab" + ",1" * 2000 + "\nA" * 2000, "1 000 000 cells"),
    ],
    ids=lambda value: value[:20],
)
def test_the_limits_hold_for_sheets(text, limit):
    assert limit in problem(text.encode(), "s.csv")


def test_a_zip_bomb():
    bomb = edited(save(TABLE, "xlsx"), "xl/workbook.xml", b"<sheets>", b" " * 51 * 2**20)
    assert "50 MB once unpacked" in problem(bomb, "s.xlsx")
    size = zipfile.ZipFile(io.BytesIO(bomb)).getinfo("xl/workbook.xml").file_size
    lying = bomb.replace(struct.pack("<I", size), struct.pack("<I", 500))
    assert "damaged" in problem(lying, "s.xlsx")


@pytest.mark.parametrize("cell", ["XFD1048576", "Z50000"])
def test_a_far_away_cell_in_xlsx(cell):
    book = openpyxl.Workbook()
    book.active["A1"], book.active[cell] = "Lab", 1
    book.save(stream := io.BytesIO())
    assert "1 000 000 cells" in problem(stream.getvalue(), "s.xlsx")


def test_a_far_away_cell_in_xls():
    book = xlwt.Workbook()
    sheet = book.add_sheet("Data")
    sheet.write(0, 0, "Lab")
    sheet.write(65535, 255, 1)
    book.save(stream := io.BytesIO())
    assert "1 000 000 cells" in problem(stream.getvalue(), "s.xls")


def test_repeated_rows_in_ods():
    row, end = b"<table:table-row>", b"</table:table>"
    repeated = b'<table:table-row table:number-rows-repeated="1000000">'
    assert "1 000 000 cells" in problem(
        edited(save(TABLE, "ods"), "content.xml", row, repeated), "s.ods"
    )
    # LibreOffice pads a formatted sheet with empty rows like these.
    padding = (
        repeated + b'<table:table-cell table:number-columns-repeated="1024"/></table:table-row>'
    )
    padded = edited(save(TABLE, "ods"), "content.xml", end, padding + end)
    assert read(padded, "s.ods").result_sets[0].entries[0].positives == 1
