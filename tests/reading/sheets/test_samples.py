"""Whole sheets of every known kind. All their data are simulated.

samples/ has one for each kind. A model that had not seen the reader wrote the others: variations/
has each kind in other words and file types, and combinations/ has several kinds in each file.
"""

import json
import re
from functools import partial
from pathlib import Path

import pytest
from pseudo_language import account_text, words_in
from reading.sheets.scoring import right_reading

import binval
from binval.reading.loading import files_in, given_mapping, parse, parse_sheets
from binval.reading.note_values import in_english
from binval.reading.problems import ProblemLog
from binval.reading.sheets.grids import workbook
from binval.reading.sheets.mapping import SheetMapping, base_name
from binval.reading.sheets.mapping_file import mapping_text
from binval.reading.sheets.notices import Notices
from binval.reading.sheets.proposal.draft import Draft
from binval.reading.sheets.reader import grids_of

HERE = Path(__file__).parent
EXPECTED = {
    f"{listing.parent.name}/{name}": about
    for listing in sorted(HERE.glob("*/expected.json"))
    for name, about in json.loads(listing.read_text("utf-8")).items()
}
# These two list no counts, which are those in their cells.
EXPECTED["samples/hidden.xlsx"]["results"] = [
    {
        "method": None,
        "concentration": None,
        "laboratories": {"11": [7, 8], "12": [7, 8], "13": [0, 8], "14": [6, 8], "15": [8, 8]},
    }
]
EXPECTED["samples/struck.xlsx"]["results"] = [
    {
        "method": None,
        "concentration": None,
        "laboratories": {"11": [6, 8], "13": [7, 8], "14": [7, 8], "15": [6, 8]},
    }
]
# A target may be a matrix or a method, and a town a laboratory or anything else.
ALSO_ASKED = {"samples/unknown-factor.csv", "combinations/32-tasa.ods"}
TARGETS = {
    *("samples/unknown-factor.csv", "variations/unknown-factor.csv"),
    "combinations/23-multiplex.xlsx",
}


OPENED = {}


@pytest.fixture(autouse=True)
def workbooks_opened_once(monkeypatch):
    """Each answer reads the file again, and a workbook's process takes most of that time."""
    run = workbook._run

    def remembered(data, log):
        if data not in OPENED:
            OPENED[data] = run(data, log)
        return OPENED[data]

    monkeypatch.setattr(workbook, "_run", remembered)


def load(name, mapping):
    return binval.load(HERE / name, mapping=mapping)


@pytest.mark.parametrize("name", EXPECTED)
def test_each_sheet_gives_its_counts(name):
    about = EXPECTED[name]
    study, asked = right_reading(partial(load, name), about["results"], about.get("mapping"))
    assert not asked or about.keys() & {"only_the_user_knows", "mapping"} or name in ALSO_ASKED
    methods = {result["method"] for result in about["results"]}
    assert name in TARGETS or len(study.methods or [None]) == len(methods)
    assert parse(study.record, "study.yaml") == study
    assert english_in_the_account(study, name) == []


def english_in_the_account(study, name):
    """The words that are neither from the catalogue nor the user's."""
    files = files_in([HERE / name])
    encoding = json.loads(study.reading.mapping).get("encoding")
    grids = grids_of(files, Draft(SheetMapping(encoding=encoding), Notices(ProblemLog())))
    cells = (cell for grid in grids for row in grid.rows for cell in row)
    own = [*map(base_name, files), *(grid.sheet or "" for grid in grids), *cells]
    typed = " ".join([*own, "Windows-1252 Shift JIS"]).casefold()
    without_cells = re.sub(r"\b[A-Z]{1,3}\d+\b", "", account_text(study))
    return [word for word in words_in(without_cells) if word not in typed]


@pytest.mark.parametrize("name", [name for name in EXPECTED if name.startswith("samples/")])
def test_the_mapping_that_was_used_reads_the_same_again(name, tmp_path):
    files, about, used = files_in([HERE / name]), EXPECTED[name], []

    def read(mapping):
        used.append(parse_sheets(files, str(HERE / name), given_mapping(mapping, None, None)))
        return used[-1].study

    study, _ = right_reading(read, about["results"], about.get("mapping"))
    (saved := tmp_path / "mapping.yaml").write_bytes(mapping_text(used[-1].mapping, used[-1].given))
    for mapping in (used[-1].mapping, saved):
        again = read(mapping)
        assert (again.result_sets, again.exclusions) == (study.result_sets, study.exclusions)


def test_hidden_and_struck_rows_are_named_by_laboratory():
    [warning] = load("samples/hidden.xlsx", None).reading.warnings
    assert EXPECTED["samples/hidden.xlsx"]["warns"] in in_english(warning)
    with pytest.raises(binval.StudyError) as caught:
        load("samples/struck.xlsx", None)
    [question] = caught.value.questions
    assert EXPECTED["samples/struck.xlsx"]["asks"] in question.text
    [exclusion] = load("samples/struck.xlsx", question.choices[0].mapping).exclusions
    assert (exclusion.laboratory, exclusion.reason) == ("12", "marked as excluded in the sheet")
