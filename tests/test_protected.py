"""No command costs a signed file, or changes an archive."""

import io
import re
import shutil
import zipfile
from pathlib import Path

import pikepdf
import pypdf
import pytest
from pypdf.annotations import Text
from records.support import ROOT, Inline, write_study, write_style

import binval
from binval.files import write_whole

SAMPLES = ROOT / "tests" / "samples" / "format-1"
DOSSIER = (SAMPLES / "archive/studies/format-1/1/data/dossier.pdf").read_bytes()
BAG = "archive/studies/format-1/2"
PLAN = "plan --laboratories 5 --replicates 4 --pod 0.5 --overdispersion 0.1 -o"


def annotated(pdf, *, incremental=True):
    source = io.BytesIO(pdf)
    writer = pypdf.PdfWriter(source, incremental=incremental)
    writer.add_annotation(0, Text(text="Approved", rect=(50, 50, 90, 90)))
    writer.write(stream := io.BytesIO())
    return stream.getvalue()


def saved(pdf, **options):
    with pikepdf.open(io.BytesIO(pdf)) as document:
        document.save(stream := io.BytesIO(), **options)
    return stream.getvalue()


def encrypted(pdf):
    return saved(pdf, encryption=pikepdf.Encryption(user="secret", owner="secret"))


def office(name, text=""):
    with zipfile.ZipFile(stream := io.BytesIO(), "w") as package:
        package.writestr(name, text)
    return stream.getvalue()


def tree(folder):
    return {path: path.is_file() and path.read_bytes() for path in Path(folder).rglob("*")}


def kept(folder="."):
    return sorted(path.read_bytes() for path in Path(folder, "stale").glob("*~*"))


@pytest.fixture(autouse=True)
def _inputs(cli):
    write_study("a.yaml")
    write_style()
    Path("a.csv").write_text("Laboratory,Positives,Replicates\nA,3,5\nB,4,5\n")
    shutil.copytree(SAMPLES / "archive", "archive")


@pytest.mark.parametrize(
    "make",
    [
        lambda: annotated(DOSSIER),
        lambda: annotated(DOSSIER, incremental=False),
        lambda: saved(DOSSIER),
        lambda: encrypted(DOSSIER),
        lambda: DOSSIER + b"a signature",
        lambda: office("_xmlsignatures/sig1.xml"),
        lambda: office("word/comments.xml"),
        lambda: office("word/document.xml", '<w:ins w:id="1"/>'),
    ],
)
def test_a_document_that_may_be_signed_is_kept(make):
    Path("a.pdf").write_bytes(document := make())
    with pytest.warns(UserWarning, match=r"a.pdf: .* moved to stale.a~[0-9a-f]{12}\.pdf"):
        write_whole(Path("a.pdf"), b"new")
    assert (Path("a.pdf").read_bytes(), kept()) == (b"new", [document])


@pytest.mark.parametrize(
    "command",
    [
        "report a.yaml --templates style -o format-1.pdf",
        "archive get archive format-1 -o . --force",
    ],
)
def test_commands_replace_their_own_files_and_keep_an_annotated_one(cli, command):
    output = Path("format-1.pdf")
    output.write_bytes(DOSSIER)
    assert cli(*command.split()).status == 0
    signed = annotated(output.read_bytes())
    write_whole(output, DOSSIER)
    assert not Path("stale").exists()
    output.write_bytes(signed)
    run = cli(*command.split())
    assert re.match(
        r"format-1.pdf: warning: .*moved to stale.format-1~\w+.pdf\n[^\n]+\n\Z", run.err
    )
    assert (run.status, kept()) == (0, [signed])
    assert output.read_bytes() != signed


def test_a_chart_replaces_a_chart_and_not_a_signed_dossier(cli):
    Path("a.pdf").write_bytes(signed := annotated(DOSSIER))
    assert "moved to" in cli(*PLAN.split(), "a.pdf").err
    write_whole(Path("a.pdf"), DOSSIER)
    assert kept() == [signed]


def test_report_warns_its_caller_and_never_replaces_what_it_kept():
    study, first = binval.load("a.yaml"), encrypted(DOSSIER)
    for _ in range(2):
        for path in Path().glob("stale/*"):
            path.write_bytes(b"countersigned")
        Path("a.pdf").write_bytes(first)
        with pytest.warns(UserWarning, match="moved to"):
            binval.report(study, "a.pdf", templates="style")
    assert kept() == sorted([first, b"countersigned"])


def test_a_signed_file_that_cannot_be_moved_stays(cli):
    Path("stale").touch()
    Path("a.pdf").write_bytes(signed := annotated(DOSSIER))
    assert cli("report", "a.yaml", "--templates", "style").status == 1
    assert Path("a.pdf").read_bytes() == signed


def test_a_batch_keeps_what_is_encrypted_or_signed_while_it_runs_or_in_stale():
    def batch(**options):
        return binval.batch("a.yaml", "out", executor=Inline(), templates="style", **options)

    (output,) = batch().made
    files = [encrypted(output.read_bytes()), annotated(output.read_bytes()), annotated(DOSSIER)]
    output.write_bytes(files[0])
    assert len(batch().warnings) == 1
    meanwhile = batch(force=True, progress=lambda done, _: done or output.write_bytes(files[1]))
    assert len(meanwhile.warnings) == 1
    Path("out/stale/a.pdf").write_bytes(files[2])
    write_study("a.yaml", (1, 2))
    assert len(batch().warnings) == 1
    assert kept("out") == sorted(files)


@pytest.mark.parametrize("place", [f"{BAG}/data", "link", "archive/new/../../elsewhere", "archive"])
def test_only_archive_add_writes_in_an_archive(cli, place):
    Path("link").symlink_to(f"{BAG}/data", target_is_directory=True)
    before = tree(".")
    for command in (
        "report a.yaml -o {}/dossier.pdf",
        "import a.csv --force -o {}/study.yaml",
        "import a.csv --force -o b.yaml --save-mapping {}/study.yaml",
        "new --force {}/study.yaml",
        "templates --force {}",
        PLAN + " {}/dossier.pdf",
        "archive get archive format-1 --force -o {}",
        "batch a.yaml --force -o {}",
    ):
        run = cli(*command.format(place).split())
        assert (run.status, "is within the archive" in run.err) == (1, True), command
    assert tree(".") == before


def test_other_ways_into_an_archive(cli, monkeypatch):
    Path("link.pdf").symlink_to(f"{BAG}/data/dossier.pdf")
    Path("out").mkdir()
    Path("out/stale").symlink_to(Path(BAG).resolve(), target_is_directory=True)
    Path("out/a.pdf").write_bytes(annotated(DOSSIER))
    Path("archive", "binval-archive.txt").unlink()
    before, study = tree("archive"), Path("a.yaml").resolve()
    runs = [cli("report", study, "--templates", "style", "-o", to) for to in ("link.pdf", "out")]
    runs.append(cli("batch", study, "-o", "out"))
    with monkeypatch.context() as inside:
        inside.chdir(BAG)
        runs.append(cli("report", study))
    assert ["is within the archive" in run.err for run in runs] == [True] * 4
    assert tree("archive") == before
