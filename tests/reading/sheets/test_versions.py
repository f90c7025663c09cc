"""Files and sheets that are versions or copies of each other."""

import pytest
from reading.helpers import counts, read, save, warnings

import binval
from binval.reading.loading import given_mapping, parse, parse_sheets
from binval.reading.note_values import in_english
from binval.reading.sheets import reader
from binval.reading.sheets.grids.grid import Grid


def form(results, code=None, first=1):
    head = [["Laboratory:", code], []] if code else []
    return [*head, ["Sample", "Result"], *([str(n), r] for n, r in enumerate(results, first))]


def folder(files, mapping=None):
    data = {name: save(rows, "csv") for name, rows in files.items()}
    return parse_sheets(data, "returns", given_mapping(mapping, None, None)).study


def answers(read_with):
    """The question, and the study that each answer gives."""
    with pytest.raises(binval.StudyError) as caught:
        read_with(None)
    [question] = caught.value.questions
    return question, lambda n: read_with(question.choices[n].mapping)


LATER = [
    *("Lab 2 v2", "Lab 2_V1.1", "Lab 2 (1)", "Lab 2 - Copy", "Lab 2 - Copy (2)", "Copy of Lab 2"),
    *("Lab2_FINAL", "Lab 2 corrected", "Lab 2 rev B", "new Lab 2", "Lab 2 2026-03-14"),
    *("20260314_Lab 2", "Lab 2 14.03.26", "Lab 2 corrigé", "Copie de Lab 2", "Lab 2 - Kopie"),
    *("Lab 2 neu", "Lab 2 corregido", "Lab 2_修正版", "Lab 2 のコピー", "Lab 02", "Lab 2b"),
    *("Lab 2 by post", "Results Lab 2", "Lab 2_1"),
]


@pytest.mark.parametrize(
    ("earlier", "later"),
    [
        *(("Lab 2.csv", f"{name}.csv") for name in LATER),
        *((f"Lab 2 {word}.csv", "Lab 2.csv") for word in ("old", "alt", "ancien", "borrador")),
        ("Lab 2.csv", "Lab 2.txt"),
        ("a/Lab 2.csv", "b/Lab 2.csv"),
    ],
)
def test_a_second_version_is_asked_about(earlier, later):
    files = {"Lab 1.csv": form("+--"), earlier: form("++-"), later: form("+++")}
    _, study = answers(lambda mapping: folder(files, mapping))
    assert counts(study(0)) == {"": {"Lab 1": (1, 3), "Lab 2": (3, 3)}}
    assert counts(study(1)) == {"": {"Lab 1": (1, 3), "Lab 2": (2, 3)}}
    assert list(counts(study(2))[""].values()) == [(1, 3), (2, 3), (3, 3)]


@pytest.mark.parametrize(
    "names",
    [
        ("Lab 1", "Lab 10", "Lab 11"),
        ("Lab 1A", "Lab 1B", "Lab 2"),
        ("Lab 1-1", "Lab 1-2", "Lab 2-1"),
        ("Lab 1 final", "Lab 2 final", "Lab 3 final"),
        ("Lab 1 v2", "Lab 2", "Lab 3 (1)"),
        ("A_2026-03-01", "B_2026-03-02", "C_2026-03-02"),
        ("Lab (1)", "Lab (2)", "Lab (3)"),
        ("Lab IV", "Lab V", "Lab VI"),
        ("New York", "New Delhi", "Newcastle"),
        ("1", "11", "111"),
    ],
)
def test_names_of_different_laboratories(names):
    files = {f"{name}.csv": form(r) for name, r in zip(names, ("+--", "++-", "+++"), strict=True)}
    assert counts(folder(files)) == {"": {name: (n, 3) for n, name in enumerate(names, 1)}}


def test_downloads_of_one_form_that_name_their_laboratories():
    files = {"form.csv": form("+-", "A"), "form (1).csv": form("++", "B")}
    assert counts(folder(files)) == {"": {"A": (1, 2), "B": (2, 2)}}


@pytest.mark.parametrize("copy", ["Northgate v2.csv", "Northgate.txt"])
def test_a_copy_does_not_double_a_laboratory_or_give_its_name_away(copy):
    def rows(code, results):
        return [["Lab", "Result"], *([code, result] for result in results)]

    files = {
        "Northgate.csv": rows("L7", "+-"),
        copy: rows("L7", "++"),
        "South.csv": rows("L9", "--"),
    }
    question, study = answers(lambda mapping: folder(files, mapping))
    assert "laboratory L7 has results in each of" in question.text
    later = study(0)
    assert counts(later) == {"": {"L7": (2, 2), "L9": (0, 2)}}
    assert tuple(map(in_english, later.reading.left_out)) == (
        "another file: not used, as another version of it counts",
    )
    assert [file.laboratory for file in later.reading.files] == [None, "L7", "L9"]
    assert "Northgate.csv" in warnings(later)
    assert b"gate" not in later.record
    assert parse(later.record, "s.yaml") == later


def test_the_same_bytes_are_one_question():
    files = {"A.csv": form("+-"), "B.csv": form("+-"), "C.csv": form("++"), "D.csv": form("++")}
    question, study = answers(lambda mapping: folder(files, mapping))
    assert "byte for byte" in question.text
    assert counts(study(0)) == {"": {"A": (1, 2), "B": (1, 2), "C": (2, 2), "D": (2, 2)}}
    assert counts(study(1)) == {"": {"A": (1, 2), "C": (2, 2)}}


def test_parts_of_one_return_are_counted_together():
    files = {"A.csv": form("+-"), "B (1).csv": form("++"), "B (2).csv": form("+-", first=3)}
    _, study = answers(lambda mapping: folder(files, mapping))
    assert counts(study(3)) == {"": {"A": (1, 2), "B": (3, 4)}}


def test_an_answer_does_not_cover_a_version_that_comes_later():
    files = {
        "A.csv": form("--"),
        "B.csv": form("+-"),
        "B v2.csv": form("++"),
        "B v3.csv": form("-+"),
    }
    with pytest.raises(binval.StudyError, match=r"'B v3\.csv', 'B v2\.csv' look like"):
        folder(files, {"versions": {"B.csv": "ignore", "B v2.csv": "B"}})


@pytest.mark.parametrize("copy", ["North (2)", "Copy of North"])
def test_a_copy_of_a_sheet(copy, monkeypatch):
    sheets = {"North": form("+-", "L7"), copy: form("++", "L7"), "South": form("--", "L9")}
    grids = [Grid(rows, "s.xlsx", name) for name, rows in sheets.items()]
    monkeypatch.setattr(reader, "_grids", lambda *_: grids)  # a workbook's process is slow
    _, study = answers(lambda mapping: read(b"", "s.xlsx", mapping=mapping))
    assert counts(study(0)) == {"": {"L7": (2, 2), "L9": (0, 2)}}
    assert counts(study(1)) == {"": {"L7": (1, 2), "L9": (0, 2)}}
    assert tuple(map(in_english, study(0).reading.left_out)) == (
        "another sheet: not used, as another version of it counts",
    )
    assert b"North" not in study(0).record
