"""Records of format 1, which every release must open. They are never made again."""

from pathlib import Path

import bagit
from records.support import RELEASE_1_0, ROOT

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


def test_every_kind_of_study_verifies_against_the_list_that_1_0_0_gave(cli):
    run = cli("verify", RELEASE_1_0 / "archive", "--against", RELEASE_1_0 / "list.json")
    assert run.status == 0, run.out
    assert "recomputed and agree: 4." in run.out
    assert "the pages were not checked in 4 of the dossiers" in run.out.splitlines()[-1]


def test_the_dossier_verifies(cli):
    run = cli("verify", SAMPLES / "dossier.pdf")
    assert run.status == 0, run.out
    assert "The attached results follow from the attached study." in run.out
