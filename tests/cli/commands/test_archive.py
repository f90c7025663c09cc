import hashlib
import json
from pathlib import Path

import pytest
from records.support import contents, write_study, write_style


@pytest.fixture
def add(cli):
    style = write_style()
    return lambda *paths, to="kept": cli("archive", "add", *paths, "--to", to, "--templates", style)


def test_add_list_and_get(cli, add):
    first = write_study("first.yaml", id="milk", title="'[bold] Milk'")
    second = write_study("second.yaml", [1, 2, 3], id="milk", revision=2)
    assert add(second, first).status == 0
    assert "has revision 1 of milk already" in add(first).err

    assert "[bold] Milk" in cli("archive", "list", "kept").out
    listed = json.loads(cli("archive", "list", "kept", "--json").out)
    assert [(r["id"], r["revision"], r["path"], r["sha256"]) for r in listed] == [
        ("milk", n, f"studies/milk/{n}", hashlib.sha256(path.read_bytes()).hexdigest())
        for n, path in ((1, first), (2, second))
    ]

    get = ("archive", "get", "kept", "milk", "-o", "out")
    assert cli(*get).status == 0
    assert sorted(contents("out")) == ["milk.json", "milk.pdf", "milk.yaml"]
    assert "exists already" in cli(*get, "--revision", 1).err
    assert Path("out/milk.yaml").read_bytes() == second.read_bytes()
    assert cli(*get, "--revision", 1, "--force").status == 0
    assert Path("out/milk.yaml").read_bytes() == first.read_bytes()

    for arguments, message in [
        ((*get, "--revision", 3), "no revision 3 of 'milk'; it has 1, 2"),
        (("archive", "get", "kept", "MILK", "-o", "out"), "did you mean 'milk'?"),
        (("archive", "get", "kept", "../studies/milk", "-o", "out"), "has no study"),
        ((*get[:-1], "kept/studies", "--force"), "within the archive"),
        (("archive", "list", "out"), "is not an archive"),
        (("verify", "kept/studies/milk/1"), "give the whole of"),
    ]:
        run = cli(*arguments)
        assert (run.status, run.out) == (1, "")
        assert message in run.err
    assert "within the archive" in add(first, to="kept/inner").err


def test_a_bad_study_does_not_stop_the_others_and_a_spreadsheet_verifies(cli, add):
    sheet = Path("egg.csv")
    sheet.write_text("Lab,Positives,Replicates\n1,5,5\n2,3,5\n")
    run = add(write_study("bad.yaml", [7]), sheet)
    assert run.status == 1
    assert "bad.yaml:2" in run.err
    assert "Added revision 1 of egg" in run.err
    assert cli("verify", "kept").status == 0
    sheet.write_text("Lab,Positives,Replicates\n1,5,5\n2,4,5\n")
    assert "`binval import`, write `revision: 2`" in add(sheet).err

    Path("kept/studies/egg/1/data/study.yaml").unlink()
    run = cli("verify", "kept")
    assert run.status == 1
    assert "study.yaml: missing" in run.out


@pytest.mark.parametrize("place", ["papers", "papers/milk.yaml"])
def test_other_files_do_not_become_an_archive(add, place):
    run = add(write_study("papers/milk.yaml"), to=place)
    assert run.status == 1
    assert "is not an archive" in run.err
    assert [path.name for path in Path("papers").iterdir()] == ["milk.yaml"]


def test_a_folder_that_cannot_be_read_is_not_taken_for_an_empty_one(cli, add, monkeypatch):
    def iterdir(folder, real=Path.iterdir):
        if folder.name == "studies":
            raise PermissionError(13, "Permission denied", str(folder))
        return real(folder)

    add(write_study("milk.yaml"))
    monkeypatch.setattr(Path, "iterdir", iterdir)
    for command in (["verify"], ["archive", "list"]):
        run = cli(*command, "kept")
        assert (run.status, run.out) == (1, "")
        assert "studies: cannot be read (Permission denied)" in run.err
