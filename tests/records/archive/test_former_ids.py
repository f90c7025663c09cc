"""An archive goes on with revisions that 1.0.0 kept under an id that several names shared."""

from pathlib import Path

import pytest
from records.support import ONE_LINE, contents, write_study, write_style

from binval.reading import loading
from binval.reading.values import text
from binval.records.archive.listing import listing

SHEET = "Laboratory,Positives,Replicates\nA,3,5\nB,4,5\n"


def former_defaults(stem, title):
    return {"id": text.former_identifiers(stem)[0], "title": title}


@pytest.fixture
def add(cli, monkeypatch):
    style = write_style(text=ONE_LINE.replace("study.title", "study.id"))

    def run(path, *, formerly=False):
        with monkeypatch.context() as patch:
            if formerly:
                patch.setattr(loading, "_defaults", former_defaults)
            return cli("archive", "add", path, "--to", "archive", "--templates", style)

    return run


def revisions():
    return [(record.id, record.revision) for record in listing(Path("archive"))]


@pytest.mark.parametrize("keys", [{}, {"title": "Milk"}])
def test_a_study_file_continues_its_own_revisions_only(add, cli, keys):
    add(write_study("牛乳2026.yaml", **keys), formerly=True)
    before = contents("archive")
    assert add("牛乳2026.yaml").err == "archive has revision 1 of --2026 already\n"
    assert "other content as revision 1" in add(write_study("牛乳2026.yaml", (1, 2), **keys)).err
    assert contents("archive") == before
    other = add(write_study("鶏肉2026.yaml", revision=2))
    assert ("write `id: --2026`" in other.err) == bool(keys), "a stated title leaves a doubt"
    add(write_study("牛乳2026.yaml", revision=2, title="Milk"))
    assert revisions() == [("--2026", 1), ("--2026", 2), (text.identifier_from("鶏肉2026"), 2)]
    assert cli("verify", "archive").status == 0


def test_a_sheet_is_known_in_either_normal_form_and_once_imported(add, cli):
    for name in ("Mu\u0308ller.csv", "Müller.csv", "Mu\u0301ller.csv"):
        Path(name).write_text(SHEET)
    add("Mu\u0308ller.csv", formerly=True)
    assert "has revision 1 of Mu-ller already" in add("Müller.csv").err
    assert "Added revision 1 of Muller-" in add("Mu\u0301ller.csv").err
    cli("import", "Müller.csv", "-o", "next.yaml")
    _, rest = Path("next.yaml").read_text("utf-8").split("\n", 1)
    run = add("next.yaml")
    assert (run.status, "write `id: Mu-ller`" in run.err) == (1, True)
    Path("next.yaml").write_text(f"id: Mu-ller\nrevision: 2\n{rest}", "utf-8")
    assert "Added revision 2 of Mu-ller" in add("next.yaml").err
