import hashlib
import io
from dataclasses import replace
from functools import cache
from pathlib import Path

import pikepdf
import pytest
from records.support import LISTERIA, ONE_LINE, altered_pdf, write_style

import binval
from binval.analysis.analysis import Software
from binval.dossier.report import dossier_pdf
from binval.dossier.templating.templates import Templates

STYLE = Templates({"dossier.html": ONE_LINE.encode()})


@cache
def dossier(version=binval.__version__, **wrong):
    analysis = binval.analyze(binval.load(LISTERIA))
    results = (replace(analysis.results[0], **wrong),)
    return dossier_pdf(replace(analysis, software=Software(version), results=results), STYLE)


def edited(change, **options):
    return altered_pdf(dossier(), change, **options)


def rewrite(name, old, new, *, mend_checksum=False):
    def change(pdf):
        stream = pdf.attachments[name].obj.EF.F
        stream.write(data := stream.read_bytes().replace(old, new))
        if mend_checksum:
            stream.Params.CheckSum = hashlib.md5(data).digest()

    return change


@pytest.fixture
def verify(cli):
    def run(data, style=True):
        Path("dossier.pdf").write_bytes(data)
        return cli("verify", "dossier.pdf", *(["--templates", write_style()] if style else []))

    return run


def test_a_full_dossier_is_made_again(cli):
    Path("raw milk.yaml").write_text("results: [5/5, 3/5, 4/5]")
    binval.report(binval.load("raw milk.yaml"), "renamed.pdf")
    run = cli("verify", "renamed.pdf", "--templates", write_style())
    assert (run.status, run.err) == (0, "")
    assert "Study raw-milk, revision 1" in run.out
    assert "the same byte for byte" in run.out


def test_it_is_made_again_only_with_the_same_templates_and_version(verify):
    assert "the same byte for byte" in verify(dossier()).out
    for run, reason in [
        (verify(dossier(), style=False), "other templates than the built-in ones"),
        (verify(dossier("999.0.0")), "binval-999.0.0"),
    ]:
        assert run.status == 0
        assert (
            "Every page matches the digest stored with it.\nThe dossier was not made again"
            in run.out
        )
        assert reason in run.out


def test_a_stamped_copy_passes_with_a_remark(verify):
    stamp = pikepdf.Dictionary(Subtype=pikepdf.Name.Stamp, Rect=[0, 0, 9, 9])
    run = verify(edited(lambda pdf: pdf.pages[0].obj.__setitem__("/Annots", [stamp])))
    assert run.status == 0
    assert "the same text" in run.out
    assert "stamp on page 1" in run.out


def test_altered_pages_are_named(verify):
    def other_page(pdf):
        pdf.pages[0] = other.pages[0]

    other = pikepdf.open(io.BytesIO(dossier(positives=49)))
    run = verify(edited(other_page))
    assert run.status == 1
    assert "49 positive”, and should read “Detection of Listeria monocytogenes: 46" in run.out
    assert "it has 2 pages, and should have 1" in verify(edited(pikepdf.Pdf.add_blank_page)).out


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (rewrite("results.json", b"0.92,", b"0.93,"), "results.json does not match its checksum"),
        (rewrite("results.json", b"0.92,", b"0.93,", mend_checksum=True), "stored 0.93"),
        (rewrite("results.json", b"{", b"", mend_checksum=True), "does not hold binval's results"),
        (rewrite("study.yaml", b"0, 0", b"0, 1", mend_checksum=True), "is not the study whose"),
        (lambda pdf: pdf.attachments.__delitem__("study.yaml"), "study.yaml is no longer attached"),
        (lambda pdf: pdf.attachments.__setitem__("more.txt", b"x"), "unexpected"),
    ],
)
def test_altered_attachments_fail(verify, change, message):
    run = verify(edited(change))
    assert run.status == 1
    assert message in run.out
    assert run.out.endswith("failed the check.\n")


def test_a_later_version_s_result_is_not_called_damage_nor_passed(verify):
    run = verify(dossier("999.0.0", positives=49))
    assert run.status == 1
    assert "results[0].positives: stored 49, recomputed 46" in run.out
    assert run.out.endswith("no damage was found, but this version gives other results.\n")


def test_foreign_and_broken_files_get_a_clear_message(verify, cli):
    with pikepdf.new() as pdf:
        pdf.add_blank_page()
        pdf.save(foreign := io.BytesIO())
    for data, message in [
        (b"", "is not a PDF"),
        (LISTERIA.read_bytes(), "is not a PDF"),
        (foreign.getvalue(), "is not a dossier of binval's"),
        (dossier()[:3000], "is a damaged PDF"),
        (edited(lambda pdf: None, encryption=pikepdf.Encryption(user="a", owner="b")), "password"),
    ]:
        run = verify(data)
        assert (run.status, run.out, run.err.count("\n")) == (1, "", 1)
        assert message in run.err
    assert "cannot be read" in cli("verify", "absent.pdf").err
