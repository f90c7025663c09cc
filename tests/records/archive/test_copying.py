"""An archive that is copied, kept in git, or robbed of a record."""

import json
import shutil
import subprocess
from functools import cache
from pathlib import Path

import pytest
from records.support import RELEASE_1_0, write_study, write_style

import binval
from binval.records.archive import adding, bags, layout
from binval.records.verify import recomputing

KEPT = Path("kept")
BAG = KEPT / "studies/one-laboratory/1"
LITTER = (".DS_Store", "._study.yaml", "Thumbs.db", "THUMBS.DB", "Desktop.ini", ".gitattributes")
analyze, payload_of = cache(binval.analyze), cache(adding.payload_of)


@pytest.fixture(autouse=True)
def _each_study_is_analysed_once(monkeypatch):
    monkeypatch.setattr(recomputing, "analyze", analyze)
    monkeypatch.setattr(adding, "payload_of", payload_of)


@pytest.fixture
def saved():
    """An archive of 1.0.0 with one study, and its part of the list that 1.0.0 gave."""
    shutil.copytree(RELEASE_1_0 / "archive", KEPT, ignore=shutil.ignore_patterns("*paired", "un*"))
    return json.loads((RELEASE_1_0 / "list.json").read_bytes())[:1]


@pytest.fixture
def add(cli):
    def run(id="milk", revision=1):
        study = write_study("milk.yaml", id=id, revision=revision)
        return cli("archive", "add", study, "--to", KEPT, "--templates", write_style())

    return run


def against(cli, saved, encoding="utf-8"):
    Path("list.json").write_text(json.dumps(saved, indent=2), encoding, newline="\r\n")
    return cli("verify", KEPT, "--against", "list.json")


def test_litter_at_any_depth_is_a_remark(cli, add, saved):
    for folder in [KEPT, *(path for path in KEPT.rglob("*") if path.is_dir())]:
        for name in (*LITTER, ".git/HEAD", "__MACOSX/data/._a"):
            write_study(folder / name)
    run = against(cli, saved)
    assert run.status == 0, run.out
    assert "of no record: .DS_Store, ._study.yaml, .git, .gitattributes," in run.out
    assert json.loads(cli("archive", "list", KEPT, "--json").out) == saved
    assert cli("archive", "get", KEPT, "one-laboratory", "-o", "out").status == 0
    assert add("one-laboratory", 2).status == 0
    write_study(BAG / "Thumbs.db.yaml")
    assert "Thumbs.db.yaml: unexpected" in cli("verify", KEPT).out


def test_litter_neither_fills_a_new_folder_nor_hides_a_study(cli, add):
    write_study(KEPT / "desktop.ini")
    assert add("Thumbs.db").status == 0
    assert "Studies: 1." in cli("verify", KEPT).out


@pytest.mark.skipif(not shutil.which("git"), reason="needs git")
@pytest.mark.parametrize("own_rules", [False, True])
def test_a_new_archive_survives_git_as_set_up_on_windows(cli, add, own_rules):
    if own_rules:
        KEPT.mkdir()
        (KEPT / ".gitattributes").write_text("*.yaml text\n")
    assert add().status == 0
    settings = ["-c", "core.autocrlf=true", "-c", "user.name=A", "-c", "user.email=a@example.org"]
    for command in ("init", "add .", "commit --no-verify -m Add", "clone . ../copy"):
        arguments = ["git", *settings, *command.split()]
        subprocess.run(arguments, cwd=KEPT, check=True, capture_output=True)
    run = cli("verify", "copy", "--strict")
    assert run.status == 0, run.out
    assert ((KEPT / ".gitattributes").read_text() == "*.yaml text\n") == own_rules


def test_converted_line_endings_are_named_as_the_only_cause(cli, add, saved):
    add("one-laboratory", 2)
    texts = [path for path in KEPT.rglob("*") if path.suffix in (".txt", ".yaml", ".json")]
    for path in texts:
        path.write_bytes(path.read_bytes().replace(b"\n", b"\r\n"))
    run = against(cli, saved)
    findings = [line for line in run.out.splitlines() if ": changed: " in line]
    assert run.status == 1
    assert [line.endswith(bags.CONVERTED) for line in findings] == [True] * (len(texts) - 1)
    assert "broken chain" not in run.out
    assert "line endings" in cli("archive", "get", KEPT, "one-laboratory", "-o", "out").err
    (BAG / layout.STUDY).write_bytes(b"results: [1/2]\r\n")
    assert "study.yaml: changed: its SHA-256 is not the one" in cli("verify", KEPT).out


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_saved_list_allows_additions(cli, add, saved, encoding):
    add()
    run = against(cli, saved, encoding)
    assert run.status == 0
    assert "in the saved list: 1. Revisions that it does not have: 1." in run.out


def test_a_saved_list_shows_what_was_removed_or_replaced(cli, add, saved):
    add(), add(revision=2)
    saved = json.loads(cli("archive", "list", KEPT, "--json").out)
    shutil.rmtree(KEPT / "studies/milk/2")
    shutil.rmtree(BAG.parent)
    assert cli("verify", KEPT).status == 0
    run = against(cli, saved)
    assert (run.status, run.out.count("missing revision: the saved list has it")) == (1, 2)
    add("one-laboratory")
    assert "1: changed: its digest is not the one in the saved list" in against(cli, saved).out


@pytest.mark.parametrize("change", [{"digest": None}, {"sha256": "0" * 64}, {"revision": 2}])
def test_an_entry_that_does_not_fit_fails(cli, saved, change):
    run = against(cli, [saved[0] | change])
    assert (run.status, "saved list" in run.out.splitlines()[0]) == (1, True)


@pytest.mark.parametrize("wrong", [[], {}, [1], [{"id": "one-laboratory", "revision": 1}], "text"])
@pytest.mark.usefixtures("saved")
def test_what_is_not_a_saved_list_is_refused(cli, wrong):
    run = against(cli, wrong)
    assert (run.status, run.out, run.err[:11]) == (1, "", "list.json: ")


@pytest.mark.usefixtures("saved")
def test_a_list_is_not_passed_over_in_silence(cli):
    assert "cannot be read" in cli("verify", KEPT, "--against", "absent.json").err
    assert "--against needs" in cli("verify", BAG / layout.DOSSIER, "--against", "list.json").err


@pytest.mark.usefixtures("saved")
def test_an_archive_without_a_study_fails(cli):
    shutil.rmtree(KEPT / "studies")
    run = cli("verify", KEPT)
    assert (run.status, "the archive holds no study" in run.out) == (1, True)
