"""A dossier's pages against their digests, with no help from making it again."""

import io
import shutil
import sys
from functools import cache
from pathlib import Path

import pikepdf
import pypdf
import pypdfium2
import pytest
from pikepdf import Dictionary, Name
from PIL import Image
from records.support import LISTERIA, RELEASE_1_0, altered_pdf, draw_rectangle, write_style

import binval
from binval.display.fonts import FACES
from binval.dossier.report import dossier_pdf
from binval.dossier.templating.assets import data_url
from binval.dossier.templating.templates import Templates
from binval.dossier.writers import page_digests
from binval.records.archive import bags, layout
from binval.records.verify import recomputing
from binval.records.verify.pdf_file import PdfFile

OLD = RELEASE_1_0 / "archive/studies/one-laboratory/1/data/dossier.pdf"
analyze = cache(binval.analyze)


def picture(mode, kind):
    image = Image.radial_gradient("L").resize((24, 16)).convert(mode)
    image.save(stream := io.BytesIO(), kind)
    return f'<img alt="logo" src="{data_url(f"image/{kind}", stream.getvalue())}">'


PAGES = (
    '<title>Dossier</title><style>div { break-before: page }</style><a href="#end">46 of 50</a>'
    f"<div>{picture('RGBA', 'png')}{picture('RGB', 'jpeg')}</div>"
    '<div id="end" style="opacity: 0.5; background: linear-gradient(red, blue)"><b>End</b></div>'
)


@cache
def dossier():
    return dossier_pdf(analyze(binval.load(LISTERIA)), Templates({"dossier.html": PAGES.encode()}))


@pytest.fixture
def verify(cli, monkeypatch):
    monkeypatch.setattr(recomputing, "analyze", analyze)

    def run(change, *options, **saving):
        data = change if isinstance(change, bytes) else altered_pdf(dossier(), change, **saving)
        Path("dossier.pdf").write_bytes(data)
        return cli("verify", "dossier.pdf", *options)

    return run


def first(pdf, **entries):
    streams = (item for item in pdf.objects if isinstance(item, pikepdf.Stream))
    return next(s for s in streams if all(s.get(f"/{k}") == v for k, v in entries.items()))


def append_to(stream):
    stream.write(stream.read_bytes() + b" 0 0 9 9 re f")


def change_fonts(pdf):
    for font in pdf.pages[0].Resources.Font.values():
        append_to(font.DescendantFonts[0].FontDescriptor.FontFile2)


def annotate(subtype, **entries):
    def change(pdf):
        annotation = Dictionary(Subtype=Name(f"/{subtype}"), Rect=[50, 600, 450, 800], **entries)
        pdf.pages[1].Annots = [pdf.make_indirect(annotation)]
        if subtype == "Widget":
            pdf.Root.AcroForm = Dictionary(Fields=pdf.pages[1].Annots)

    return change


@pytest.mark.parametrize(
    "saving",
    [
        {"linearize": True, "object_stream_mode": pikepdf.ObjectStreamMode.disable},
        {"compress_streams": False, "stream_decode_level": pikepdf.StreamDecodeLevel.generalized},
        {"recompress_flate": True},
    ],
)
def test_saving_again_changes_no_page(verify, saving):
    run = verify(pikepdf.Pdf.remove_unreferenced_resources, "--strict", **saving)
    assert run.status == 0, run.out
    assert "not made again" in run.out
    assert "Every page matches the digest stored with it." in run.out
    assert "Checksums are not signatures" in run.out


@pytest.mark.parametrize(
    ("change", "details"),
    [
        (draw_rectangle, "page 1 was altered"),
        (lambda pdf: append_to(first(pdf, Subtype=Name.Form)), "page 3 was altered"),
        (
            lambda pdf: first(pdf, ColorSpace=Name.DeviceGray).write(bytes(384)),
            "page 2 was altered",
        ),
        (lambda pdf: first(pdf, Filter=Name.DCTDecode).write(bytes(1152)), "page 2 was altered"),
        (change_fonts, "page 1 was altered\n  page 3 was altered"),
        (lambda pdf: setattr(pdf.pages[1], "CropBox", [0, 0, 99, 99]), "page 2 was altered"),
        (lambda pdf: setattr(pdf.pages[1], "MediaBox", [0, 0, 99, 99]), "page 2 was altered"),
        (lambda pdf: pdf.pages[2].rotate(180, relative=True), "page 3 was altered"),
        (lambda pdf: pdf.pages.remove(p=2), "should have 3\n  what was made as page 2 is gone"),
        (pikepdf.Pdf.add_blank_page, "should have 3\n  page 4 was added"),
        (lambda pdf: pdf.pages.reverse(), "page 2 was made as page 2"),
    ],
)
def test_altered_pages_are_named(verify, change, details):
    run = verify(change)
    assert run.status == 1
    assert f"{details}\n" in run.out
    assert run.out.count("was altered") == details.count("was altered")


@pytest.mark.parametrize("key", ["/BinvalPages", "/BinvalRenderer", "/BinvalTemplates"])
def test_deleted_metadata_fails(verify, key):
    run = verify(lambda pdf: pdf.docinfo.__delitem__(key))
    assert run.status == 1
    assert "metadata" in run.out


def test_pages_cannot_be_given_the_attachments_of_another_record(verify):
    def swap(pdf):
        for name, data, _ in PdfFile(OLD.read_bytes(), OLD).attachments():
            pdf.attachments[name] = data

    run = verify(swap)
    assert run.status == 1
    assert "not those that the pages were made with" in run.out
    assert "so binval 1.0.0 did not make it" in run.out


def test_a_drawing_with_a_renewed_digest_shows_when_the_dossier_is_made_again(verify):
    drawn = altered_pdf(dossier(), draw_rectangle)
    origin = page_digests.digests_in(PdfFile(drawn, OLD).info())[0]
    renewed = " ".join([origin, *PdfFile(drawn, OLD).page_digests()])
    forged = altered_pdf(drawn, lambda pdf: pdf.docinfo.__setitem__("/BinvalPages", renewed))
    run = verify(forged, "--strict", "--templates", write_style(text=PAGES))
    assert run.status == 1
    assert "covered: the drawing on page 1 is not" in run.out


@pytest.mark.parametrize(("pango", "status"), [(None, 1), ("1.44.0", 0)])
def test_other_line_breaks_are_a_caution_only_from_another_pango(
    verify, monkeypatch, pango, status
):
    style = write_style(text="<title>Dossier</title><p>doi:10.1080")
    with monkeypatch.context() as patch:
        maker = sys.modules[dossier_pdf.__module__]
        patch.setattr(maker, "dossier_page", lambda *_: "<title>Dossier</title><p>doi:<br>10.1080")
        if pango:
            patch.setattr(maker, "pango_version", lambda: pango)
        made = dossier_pdf(analyze(binval.load(LISTERIA)), Templates.load(style))
    run = verify(made, "--templates", style)
    assert (run.status, "made with Pango 1.44.0" in run.out) == (status, bool(pango))
    assert run.out.endswith("another Pango set them.\n" if pango else "failed the check.\n")
    assert "reads “doi: 10.1080”" in run.out
    assert verify(made, "--templates", style, "--strict").status == 1


@pytest.mark.parametrize(
    ("change", "name", "strict_status"),
    [
        (annotate("Text"), "note", 0),
        (annotate("Highlight", C=[1, 1, 0]), "highlight", 0),
        (annotate("Highlight", C=[0, 0, 0]), "dark highlight", 1),
        (annotate("Square"), "shape", 1),
        (annotate("FreeText"), "text box", 1),
        (annotate("Stamp"), "stamp", 1),
        (annotate("Ink"), "ink drawing", 1),
        (annotate("Redact"), "redaction", 1),
        (annotate("Widget", FT=Name.Tx), "form field", 1),
        (annotate("Link", Border=[0, 0, 99]), "drawn link", 1),
        (annotate("Novelty"), "annotation", 1),
    ],
)
def test_annotations_are_named_with_their_page(verify, change, name, strict_status):
    run = verify(change)
    assert run.status == 0
    assert f": {name} on page 2" in run.out
    assert ("may cover" in run.out.splitlines()[-1]) == bool(strict_status)
    assert verify(change, "--strict").status == strict_status


def test_a_script_fails_the_strict_check(verify):
    action = Dictionary(S=Name.JavaScript, JS="1")
    run = verify(lambda pdf: setattr(pdf.Root, "OpenAction", action), "--strict")
    assert (run.status, "holds a script" in run.out) == (1, True)


def test_a_signature_that_is_appended_passes(verify):
    writer = pypdf.PdfWriter(io.BytesIO(dossier()), incremental=True)
    field = {"/Subtype": "/Widget", "/FT": "/Sig", "/Rect": [0, 0, 99, 40], "/V": {"/Type": "/Sig"}}
    writer.add_annotation(2, field)
    writer.write(signed := io.BytesIO())
    assert signed.getvalue().startswith(dossier())
    run = verify(signed.getvalue(), "--strict")
    assert run.status == 0, run.out
    assert "signature on page 3; binval does not check signatures" in run.out


def test_the_pages_of_1_0_0_are_said_to_be_unchecked(verify):
    for options, status in (((), 0), (("--strict",), 1)):
        run = verify(OLD.read_bytes(), *options)
        assert run.status == status
        last = run.out.splitlines()[-1]
        assert "the results are confirmed, and the pages were not checked." in last


@pytest.mark.parametrize(
    ("change", "status", "message"),
    [
        (lambda pdf: None, 0, "pages match their digests: 1."),
        (draw_rectangle, 1, "page 1 was altered"),
        (annotate("Stamp"), 1, "stamp on page 2"),
        (lambda pdf: pdf.docinfo.__delitem__("/BinvalPages"), 1, "they are gone"),
    ],
)
def test_a_dossier_in_an_archive_is_checked_likewise(cli, change, status, message):
    study = binval.load(LISTERIA)
    files = study.record, analyze(study).to_json().encode(), altered_pdf(dossier(), change)
    bag = Path("kept/studies", study.id, "1")
    (bag / "data").mkdir(parents=True)
    shutil.copy(RELEASE_1_0 / "archive" / layout.MARKER, "kept")
    payload = dict(zip(layout.PAYLOAD, files, strict=True))
    for name, data in bags.bag_files(study.id, 1, payload, None).items():
        (bag / name).write_bytes(data)
    run = cli("verify", "kept", "--strict")
    assert (run.status, message in run.out) == (status, True), run.out


def test_a_cipher_that_pypdf_lacks_is_not_called_damage(verify):
    locked = altered_pdf(dossier(), lambda pdf: None, encryption=pikepdf.Encryption(owner="b"))
    run = verify(locked.replace(b"/Filter /Standard", b"/Filter /Elsewise"))
    assert (run.status, run.out, run.err.count("\n")) == (1, "", 1)
    assert "is encrypted" in run.err


def test_the_digests_of_a_long_dossier_keep_within_the_limits_of_pdf_a():
    digests = [f"{number:064x}" for number in range(1001)]
    info = page_digests.digests_as_info(digests)
    assert max(map(len, info.values())) < 2**15
    assert page_digests.digests_in(info) == digests


def test_odd_pictures_and_font_names_of_a_house_style_have_digests(verify):
    font = next(face.path for face in FACES.values() if face.family == "Dossier Sans")
    pictures = "".join(picture(mode, "png") for mode in ("1", "P", "LA", "I;16"))
    page = (
        '<title>Dossier</title><style>@font-face { font-family: "Ä (b) #1"; src: url(font.ttf) }'
        f'p {{ font-family: "Ä (b) #1" }}</style><p>46 of 50</p>{pictures}'
    )
    style = Templates({"dossier.html": page.encode(), "font.ttf": font.read_bytes()})
    run = verify(dossier_pdf(analyze(binval.load(LISTERIA)), style), "--strict")
    assert run.status == 0, run.out


def test_a_copy_that_a_browser_s_engine_saved_has_the_same_digests():
    pypdfium2.PdfDocument(full_size().data).save(copy := io.BytesIO())
    assert PdfFile(copy.getvalue(), OLD).page_digests() == full_size().page_digests()


@cache
def full_size():
    return PdfFile((RELEASE_1_0.parent / "dossier.pdf").read_bytes(), OLD)


def test_the_digests_are_worked_out_as_they_always_were():
    pdf = full_size()
    origin = page_digests.origin_digest((a[:2] for a in pdf.attachments()), pdf.info())
    assert (
        bags.sha256(" ".join([origin, *pdf.page_digests()]).encode())
        == "6d28394fb7e1b3fcc1dbb812b1d6a6ba510e6f2697a34e21fecc991ed7de502b"
    )
