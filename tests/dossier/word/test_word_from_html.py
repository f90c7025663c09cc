"""What a house style or another language may put into the page."""

import io
import re
import zipfile

import docx
import numpy as np
import pytest
from PIL import Image
from word_files import WordFile, audit, find, page_text, squashed

from binval import BinvalError
from binval.display.plotting import new_figure, style
from binval.dossier.figures.formulae import as_mathml
from binval.dossier.figures.raster import inline_png
from binval.dossier.templating.assets import data_url
from binval.dossier.templating.templates import Templates
from binval.dossier.writers.word.body.drawings import content_of
from binval.dossier.writers.word.word_file import html_to_word

FRENCH = """
<h2 id="a" data-number="1">1&nbsp; Domaine</h2>
<p>Voir <a href="#a">Article&nbsp;1</a>, l’<a href="#b">Annexe&nbsp;A</a>, <a href="#c">A.1</a>,
<a href="#t">Tableau&nbsp;A.1</a> et <a href="#b">cette annexe</a>.</p>
<h2 id="b" class="annex" data-number="A">Annexe&nbsp;A — A priori</h2>
<h3 id="c" data-number="A.1">A.1 Données</h3>
<table><caption id="t" data-number="A.1">Tableau&nbsp;A.1 — A.1</caption><tr><td>1</table>
<table><caption data-number="A.1">Tableau&nbsp;A.1 (suite)</caption><tr><td>2</table>
<ul><li>fin</ul>
"""
ODD = """
loose <foo>unknown <bar><p>block</p></bar> tail</foo><!-- comment --> more <h2>plain</h2><hr>
<ul><li></li><li><ul><li><p>one</p><p>two</p></li></ul></li></ul><dl><dt>term<dd id="d">sense</dl>
<table><tr><th colspan="2" rowspan="9">a<td>b<tr><td><table><tr><td>in</table><tr></table>
<table><tr><td colspan="x">short<tr><td>1<td>2</table><table></table><pre>a  b
c</pre><p style="margin: -9em; font-size: 0; color: nonsense; width: calc(1px)">odd</p>
<p><a href="#d">near</a> <a href="#none">dead</a> <a href="https://example.org/a b?c&amp;d">far</a>
<h2 data-number="7">7 Out of turn</h2><table><tr><td>last</table>
"""


def page_of(body, css="", language="en"):
    return f'<html lang="{language}"><head><style>{css}</style></head><body>{body}</body></html>'


def word_of(body, css="", language="en"):
    return WordFile(html_to_word(page_of(body, css, language), Templates()))


def pixels(data):
    return np.asarray(Image.open(io.BytesIO(data)))


def test_every_word_comes_from_the_page():
    word = word_of(FRENCH, language="fr")
    assert squashed("".join(word.lines)) == page_text(page_of(FRENCH))
    fields = list(word.updated_fields())
    assert [field for field in fields if field[1] != field[2]] == []
    references = [result for code, result, _ in fields if code.startswith("REF")]
    assert references == ["1", "Annexe A", "A.1", "A.1", "A.1"]
    assert (r"SEQ Tableau \* ARABIC", "1", "1") in fields
    assert find(word.style("Normal"), ".//w:lang/@w:val") == ["fr-FR"]


def test_a_table_repeats_its_head_and_merges_its_cells():
    head = '<tr><th rowspan="2">a<th colspan="2">b<tr><th>c<th>d'
    (table,) = find(word_of(f"<table><thead>{head}<tbody><tr><td>1<td>2<td>3").body, "//w:tbl")
    assert [bool(find(row, ".//w:tblHeader")) for row in find(table, "w:tr")] == [True, True, False]
    assert find(table, "w:tr[1]/w:tc//w:gridSpan/@w:val") == ["2"]
    assert find(table, "w:tr/w:tc[1]//w:vMerge/@w:val") == ["restart", "continue"]


def test_only_the_line_with_a_notes_letter_hangs_into_the_margin():
    cell = '<td style="text-align: right; padding: 6pt">1,0<br>0,9 to 1,0'
    word = word_of(f'<table><tr>{cell}<tr>{cell}<sup style="width: 0">a</sup></table>')
    plain, above, noted = find(word.body, "//w:tc/w:p")
    assert (word.text(above), word.text(noted)) == ("1,0", "0,9 to 1,0a")
    assert [len(find(p, ".//w:br")) for p in (plain, above, noted)] == [1, 0, 0]
    assert [find(p, "w:pPr/w:ind/@w:right < 0") for p in (above, noted)] == [False, True]


def test_any_html_keeps_its_text_in_a_valid_file(tmp_path):
    data = html_to_word(page_of(ODD, "p:nonsense { color: red } @x; }"), Templates())
    assert audit(data, tmp_path) == []
    assert squashed("".join(WordFile(data).lines)) == page_text(page_of(ODD))


def test_fields_and_forbidden_characters_in_text_stay_text():
    text = '{ DDEAUTO x } &lt;w:fldSimple w:instr="DATE"/&gt; \x13 DATE \x15 \uffff \ud800 ]]&gt;'
    word = word_of(f"<p>{text}</p>")
    assert word.lines == ['{ DDEAUTO x } <w:fldSimple w:instr="DATE"/> � DATE � � � ]]>']
    assert list(word.fields()) == []


def test_style_sheets_give_the_styles_the_paper_and_the_header():
    css = """
        :root { --accent: rgb(0 128 0) } h2 { color: var(--accent); font: italic 15pt Arial }
        @media screen { h2 { color: red } } .gone { display: none }
        .note { --word-style: "Note"; background: #eee } .note::before { content: "N " }
        @page { size: letter landscape; margin: 1in; @top-center { content: "p. " counter(page) } }
    """
    word = word_of('<h2 data-number="1">1 A</h2><p class="note">b<i class="gone">c</i></p>', css)
    heading = word.style("heading 1")
    assert find(heading, "w:rPr/w:color/@w:val|w:rPr/w:sz/@w:val") == ["008000", "30"]
    assert find(heading, "w:rPr[w:i]/w:rFonts/@w:ascii") == ["Arial"]
    assert [word.text(paragraph) for paragraph in word.in_style("Note")] == ["N b"]
    assert find(word.body, "//w:pgSz/@*") == ["15840", "12240", "landscape"]
    assert find(word.tree("header1"), "//w:t/text()|//w:instrText/text()") == ["p. ", " PAGE "]


def test_reference_docx_supplies_the_styles_and_nothing_else(tmp_path):
    reference = docx.Document()
    reference.add_paragraph("its own text")
    reference.styles["Heading 1"].font.name = "Garamond"
    for name in reference.styles.element.xpath("//@*[.='Heading1']"):  # as a French Word has it
        name.getparent().set(name.attrname, "Titre1")
    reference.styles["List Bullet"].delete()
    reference.save(tmp_path / "reference.docx")
    reference.save(tmp_path / "dossier.docx")
    templates = Templates.load(tmp_path)
    assert list(templates.overrides) == ["reference.docx"]
    data = html_to_word(page_of(FRENCH, language="fr"), templates)
    word = WordFile(data)
    assert audit(data, tmp_path) == []
    assert word.lines == word_of(FRENCH).lines
    assert find(word.style("heading 1"), "@w:styleId|.//@w:ascii") == ["Titre1", "Garamond"]
    assert find(word.style("List Bullet"), "w:pPr/w:numPr")
    assert set(find(word.styles, "//w:lang/@w:val")) == {"fr-FR"}


@pytest.mark.parametrize("data", [b"", b"PK\x05\x06" + bytes(18)])
def test_a_reference_that_is_no_word_file_is_named(data):
    with pytest.raises(BinvalError, match=r"style.reference\.docx: cannot be read"):
        html_to_word(page_of(""), Templates({"reference.docx": data}, "style"))


def test_an_svg_logo_keeps_its_size_and_loads_no_other_file(tmp_path):
    Image.new("RGB", (4, 4), "red").save(tmp_path / "outside.png")
    svg = f"""<svg xmlns="http://www.w3.org/2000/svg" width="2in" height="1in">
        <rect width="100%" height="100%" fill="blue"/>
        <image href="{tmp_path / "outside.png"}" width="100%" height="100%"/></svg>"""
    logo = f'<img src="{data_url("image/svg+xml", svg.encode())}" alt="Logo">'
    word = word_of(logo, "img { max-width: 1in }")
    assert find(word.body, "//wp:extent/@*|//wp:docPr/@descr") == ["914400", "457200", "Logo"]
    (picture,) = (data for name, data in word.parts.items() if "/media/" in name)
    assert pixels(picture)[..., 0].max() == 0


@pytest.mark.parametrize("kind", ["image/png", "image/svg+xml"])
def test_a_broken_image_is_a_message(kind):
    with pytest.raises(BinvalError, match="an image cannot be read"):
        word_of(f'<img src="{data_url(kind, b"broken")}">')


@pytest.mark.parametrize(
    ("latex", "path", "expected"),
    [
        (r"(a-b)^2", "m:sSup/m:e/m:r/m:t/text()", ["(", "a", "−", "b", ")"]),
        (r"(\frac{a}{b})^2", "m:sSup/m:e/m:d/m:dPr//@m:val", ["(", ")"]),
        (r"(a,b]", "m:d/m:dPr//@m:val", ["(", "]"]),
        (r"|a|_i", "m:sSub/m:e/m:d//@m:val", ["|", "|"]),
        (r"\hat{P}_i", "m:sSub/m:e/m:acc//m:t/text()", ["P"]),
        (r"\frac{a}{\sqrt{b}}", "m:f/m:den/m:rad/m:e//m:t/text()", ["b"]),
        (r"\mathrm{e}x\Sigma\mathrm{ND}", "m:r[m:rPr/m:nor]/m:t/text()", ["e", "Σ", "ND"]),
        (r"a<(b", "m:r/m:t/text()", ["a", "<", "(", "b"]),
    ],
)
def test_equations(latex, path, expected):
    (equation,) = find(word_of(f'<img src="{as_mathml(latex)}">').body, "//m:oMath")
    assert find(equation, path) == expected


def test_a_name_in_a_figure_is_italic_also_over_two_lines():
    def drawn(names, **font):
        with style():
            figure = new_figure(20, 12)
            figure.text(0.1, 0.1, "E.\ncoli", **font)
            image = inline_png(names and re.compile(names), figure, "name", "alternative")
        ink = pixels(content_of(re.search(r'src="([^"]*)', image)[1]))[..., 0] < 128
        return [np.count_nonzero(half) for half in np.array_split(ink, [88])]

    assert drawn(r"E\.\s+coli") == pytest.approx(drawn(None, style="italic"), rel=0.04)
    assert drawn(r"E\.\s+coli") != pytest.approx(drawn(None), rel=0.04)


def test_zip_entries_carry_no_date():
    with zipfile.ZipFile(io.BytesIO(html_to_word(page_of("a"), Templates()))) as package:
        assert {entry.date_time for entry in package.infolist()} == {(1980, 1, 1, 0, 0, 0)}
