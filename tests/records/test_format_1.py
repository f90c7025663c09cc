"""Records of format 1, which every release must open. They are never made again."""

from pathlib import Path

import bagit
from records.support import ROOT

SAMPLES = ROOT / "tests/samples/format-1"


def test_the_archive_verifies_lists_and_gives(cli):
    archive = SAMPLES / "archive"
    run = cli("verify", archive)
    assert run.status == 0, run.out
    assert "recomputed and agree: 2." in run.out
    assert bagit.Bag(str(archive / "studies/format-1/2")).validate()
    assert cli("archive", "list", archive).out.count("format-1") == 2
    assert cli("archive", "get", archive, "format-1", "-o", ".").status == 0
    assert Path("format-1.yaml").read_bytes() == (SAMPLES / "study.yaml").read_bytes()


def test_the_dossier_verifies(cli, monkeypatch):
    later = {"BinvalTemplates": "", "BinvalRenderer": "weasyprint-later"}
    monkeypatch.setattr("binval.records.verify.dossier.making_of", lambda templates: later)
    run = cli("verify", SAMPLES / "dossier.pdf")
    assert run.status == 0, run.out
    assert "The attached results follow from the attached study." in run.out
