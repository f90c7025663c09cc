"""Workbooks that LibreOffice 7.4 saved, of simulated counts.

They have merged cells, formulas, concentrations and PODs formatted as percentages, and
laboratories 1 and 2 formatted as 01 and 02.
"""

import io
from pathlib import Path

import openpyxl
import pytest
from reading.helpers import counts, read, warnings

from binval.reading.loading import load

SAVED = Path(__file__).with_name("libreoffice")


@pytest.mark.parametrize("suffix", ["xlsx", "ods"])
def test_cells_read_as_they_are_shown(suffix):
    study = load(SAVED / f"formats.{suffix}")
    assert counts(study) == {
        "0.1 %": {"01": (2, 3), "02": (1, 3)},
        "0.9 %": {"01": (3, 3), "02": (0, 3)},
    }
    assert [(s.concentration, s.unit) for s in study.result_sets] == [(0.1, "%"), (0.9, "%")]
    assert study.warnings == ()


def test_percentages_in_xls_are_pointed_out():
    study = load(SAVED / "formats.xls")
    assert [s["1"] for s in counts(study).values()] == [(2, 3), (3, 3)]
    assert "save the workbook as xlsx" in warnings(study)


def test_a_hundred_percent_is_not_a_count_of_one():
    book = openpyxl.Workbook()
    book.active.append(["Lab", "High"])
    book.active.append(["A", 1])
    book.active["B2"].number_format = "0%"  # one of Excel's built-in formats
    book.save(stream := io.BytesIO())
    assert counts(read(stream.getvalue(), "s.xlsx", replicates=5)) == {"High": {"A": (5, 5)}}
