import hashlib
import io
import json
import random
import shutil
import sys
from pathlib import Path

import openpyxl
import pytest
from reading.helpers import counts

import binval

SAMPLES = Path(__file__).parents[2] / "reading/sheets/samples"
SHEET = "Lab,Target,Ct,Note\nA,u,30,\nA,u,41,late\nA,v,30,\nA,v,31,\n"
ANSWERS = "roles: {Target: matrix}\nct_cutoff: 40\n"


@pytest.fixture
def files(cli):
    Path("s.csv").write_text(SHEET)
    Path("m.yaml").write_text(ANSWERS)


@pytest.mark.parametrize("command", ["check", "analyze", "report -o d.html", "import -o t.yaml"])
def test_without_a_terminal_a_question_stops_and_a_mapping_answers(cli, files, command):
    name, *options = command.split()
    status, out, err = cli(name, "s.csv", *options)
    assert (status, out) == (1, "")
    assert "    roles: {Target: matrix}\n" in err
    status, _, err = cli(name, "s.csv", *options, "--mapping", "m.yaml")
    assert status == 0
    assert (["Total", "1/2", "2/2"] in map(str.split, err.splitlines())) == (name != "check")


class Terminal(io.StringIO):
    def isatty(self):
        return True


@pytest.mark.parametrize(("typed", "status"), [("9\n1\nx\n40\n", 0), ("1\n", 1)])
def test_a_terminal_is_prompted(cli, files, monkeypatch, typed, status):
    monkeypatch.setattr(sys, "stdin", Terminal(typed))
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    run = cli("import", "s.csv", "-o", "t.yaml", "--save-mapping", "saved.yaml")
    assert run.status == status
    assert "  1  matrices" in run.err
    assert Path("t.yaml").exists() == (not status)
    if not status:
        assert binval.load("s.csv", mapping="saved.yaml") == binval.load("t.yaml")


def test_check_as_json(cli, files):
    Path("bad.csv").write_text("Lab,x,n\nA,3,2\n")
    Path("good.csv").write_text("Lab,x,n,Note\nA,1,2,late\n")
    status, out, err = cli("check", "--json", "s.csv", "bad.csv", "good.csv")
    asked, bad, good = json.loads(out)
    assert (status, err, asked["file"], asked["problems"]) == (1, "", "s.csv", [])
    assert asked["questions"][0]["choices"][0]["mapping"] == {"roles": {"Target": "matrix"}}
    assert (bad["problems"][0]["cell"], bad["questions"]) == ("B2", [])
    assert "'Note' was not used" in good["warnings"][0]["message"]
    assert cli("check", "--json", "good.csv").status == 0


def test_several_files_are_one_study(cli):
    folder = SAMPLES / "file-per-lab"
    assert cli("import", *sorted(folder.iterdir()), "-o", "trial.yaml").status == 0
    assert cli("report", folder, "-o", "d.html").status == 0
    assert binval.load("trial.yaml").result_sets == binval.load(folder).result_sets
    assert binval.load("trial.yaml").id == "trial"


def test_a_return_that_is_no_spreadsheet_is_pointed_out(cli):
    shutil.copytree(SAMPLES / "file-per-lab", "returns")
    Path("returns/D.pdf").write_text("a scan")
    assert "D.pdf: warning: is no spreadsheet" in cli("check", "returns").err


@pytest.mark.parametrize("saved", ["s.csv", "t.yaml"])
def test_the_saved_mapping_replaces_no_input(cli, files, saved):
    options = ("--mapping", "m.yaml", "--save-mapping", saved, "--force")
    assert cli("import", "s.csv", "-o", "t.yaml", *options).status == 1
    assert (Path("s.csv").read_text(), Path("t.yaml").exists()) == (SHEET, False)


def test_the_dossier_says_how_the_sheet_was_read_and_whether_it_was_changed(cli, files):
    cli("import", "s.csv", "-o", "t.yaml", "--mapping", "m.yaml")
    cli("report", "t.yaml", "-o", "d.html")
    page = Path("d.html").read_text("utf-8")
    digest = hashlib.sha256(Path("s.csv").read_bytes()).hexdigest()
    for words in (digest, "A Ct of at most 40 is positive", "Column&nbsp;“Note” was not used"):
        assert words in page
    assert "changed afterwards" not in page
    Path("t.yaml").write_text(Path("t.yaml").read_text().replace("+ -", "+ +"))
    cli("report", "t.yaml", "-o", "d.html")
    assert "changed afterwards" in Path("d.html").read_text("utf-8")


def test_a_batch_skips_mappings_and_never_prompts(cli, files, monkeypatch):
    monkeypatch.setattr(sys, "stdin", Terminal("1\n40\n"))
    status, _, err = cli("batch", ".", "-o", "out")
    assert status == 1
    assert "s.csv" in err
    assert "m.yaml" not in err
    assert sys.stdin.read() == "1\n40\n"


def test_a_sheet_that_1_0_0_archived_is_there_already(cli):
    shutil.copytree(Path(__file__).parents[2] / "samples/format-1/sheet", ".", dirs_exist_ok=True)
    sheet = Path("simulated-sheet.csv")
    assert "already" in cli("archive", "add", sheet, "--to", "archive").err
    sheet.write_text(sheet.read_text().replace("2/4", "3/4"))
    assert "other content" in cli("archive", "add", sheet, "--to", "archive").err


@pytest.mark.parametrize(
    "options",
    [
        "",
        "--laboratories 3 --levels =1+1,High --methods Reference,alpha --replicates 2",
        "--laboratories N,P,x --levels 0.5,1,10 --replicates 1",
        "--laboratories 1 --levels 1,2",
    ],
)
def test_a_new_workbook_filled_in_reads_without_a_question(cli, options):
    assert cli("new", "r.xlsx", *options.split()).status == 0
    book, draw, total = openpyxl.load_workbook("r.xlsx"), random.Random(1), [0, 0]
    [choices] = book.active.data_validations.dataValidation
    for cell in (cell for row in book.active[str(choices.sqref)] for cell in row):
        cell.value = draw.choice(choices.formula1.strip('"').split(","))
        total = [total[0] + (cell.value == "positive"), total[1] + (cell.value != "inconclusive")]
    book.save("r.xlsx")
    study = binval.load("r.xlsx")
    entries = [entry for found in counts(study).values() for entry in found.values()]
    assert list(map(sum, zip(*entries, strict=True))) == total
    assert len(entries) == book.active.max_row - 3
    assert study.warnings == ()
    assert ("=1+1" in options) == (study.result_sets[0].level == "=1+1")


@pytest.mark.parametrize(
    "arguments", ["r.xlsx --levels a,A", "r.xlsx --levels Low,Total", "r.yaml --levels a"]
)
def test_a_workbook_that_could_not_be_read_is_not_made(cli, arguments):
    assert cli("new", *arguments.split()).status == 1
    assert not any(Path().iterdir())
