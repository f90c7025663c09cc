"""The Word file says what the PDF says, in Word's own terms."""

import re
import subprocess
import sys
from functools import cache
from pathlib import Path

import pytest
from edge_studies import HOSTILE, edge_study
from markupsafe import Markup
from pages import page_texts
from word_files import WordFile, audit, find, page_text, squashed

import binval
from binval.dossier.figures import Figures
from binval.dossier.templating.page import word_page
from binval.dossier.templating.templates import Templates
from binval.dossier.writers.word.word_file import html_to_word

DOT = Markup('<img src="data:image/gif;base64,R0lGODlhAQABAAAAACwAAAAAAQABAAACAkQBADs=">')
STUDIES = Path(__file__).parents[3] / "studies"
EXAMPLES = sorted(path.name for path in STUDIES.iterdir())


@cache
def analysed(name):
    return binval.analyze(binval.load(STUDIES / name) if name in EXAMPLES else edge_study(name))


def make(name):
    with pytest.MonkeyPatch.context() as patch:
        if name != "listeria.yaml":  # drawing takes half of the time, and changes only pixels
            patch.setattr(Figures, "__call__", lambda *_: [DOT])
        page = word_page(analysed(name), Templates())
    return page, html_to_word(page, Templates())


made = cache(make)


@pytest.fixture(scope="module")
def word():
    return WordFile(made("listeria.yaml")[1])


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_is_valid_whole_and_repeatable_and_an_update_changes_no_number(name, tmp_path):
    page, data = made(name)
    word = WordFile(data)
    assert audit(data, tmp_path) == []
    assert squashed("".join(word.lines)) == page_text(page)
    assert [field for field in word.updated_fields() if field[1] != field[2]] == []
    assert len(find(word.body, "//m:oMath")) == page.count('class="formula"')
    assert make(name)[1] == data


def test_its_text_and_numbers_are_those_of_the_pdf(word, listeria_pdf):
    """That nothing is left out is shown above, against the page that the PDF is made from."""
    pages = "\n".join(page_texts(listeria_pdf))
    rest = whole = squashed(re.sub(r"listeria, revision 1 DRAFT|page \d+ of \d+", "", pages))
    for paragraph in word.paragraphs:
        line = squashed(re.sub(r"The PDF is the record[^.]*\.", "", word.text(paragraph)))
        if find(paragraph, "ancestor::w:tr/w:trPr/w:tblHeader"):  # merged cells have no one order
            assert line in whole
        elif line:
            _, found, rest = rest.partition(line)
            assert found, line


def test_a_new_process_gives_the_same_bytes_without_weasyprint(tmp_path):
    code = "import sys; sys.modules['weasyprint'] = None; from binval.cli.app import main; main()"
    arguments = ["report", STUDIES / "listeria.yaml", "-o", tmp_path / "a.docx"]
    subprocess.run([sys.executable, "-c", code, *arguments], check=True, capture_output=True)
    assert (tmp_path / "a.docx").read_bytes() == made("listeria.yaml")[1]


def test_word_numbers_the_headings_and_the_contents_list_them(word):
    for style, typed, shown in (
        ("heading 1", "Scope", "1 Scope"),
        ("heading 2", "Detection", "6.1 Detection"),
        ("Annex Heading", "— Results by laboratory", "Annex A — Results by laboratory"),
    ):
        first = word.in_style(style)[0]
        assert (find(first, "w:r/w:t/text()"), word.text(first)) == ([typed], shown)
        assert not find(first, "w:pPr/w:numPr")  # or it would not join a draft's own numbering
    (contents,) = (result for code, result, _ in word.fields() if code.startswith("TOC"))
    styles = ("heading 1", "heading 2", "Annex Heading", "Unnumbered Heading", "Summary Heading")
    headings = sorted((p for s in styles for p in word.in_style(s)), key=word.paragraphs.index)
    assert squashed(contents) == squashed("".join(map(word.text, headings)))
    links = set(find(word.body, "//w:hyperlink/@w:anchor"))
    assert links <= set(find(word.body, "//w:bookmarkStart/@w:name"))


def test_it_opens_without_a_prompt_to_update(word):
    assert not find(word.tree("settings"), "w:updateFields") + find(word.body, "//@w:dirty")


def test_the_statement_refers_to_its_table_by_a_field(word):
    (statement,) = word.in_style("Quote")
    (caption,) = (p for p in word.in_style("caption") if "Precision data" in word.text(p))
    codes = {paragraph: code for code, _, paragraph in word.fields()}
    assert codes[caption] == r"SEQ Table \* ARABIC"
    assert codes[statement].split()[:2] == ["REF", *find(caption, "w:bookmarkStart/@w:name")]
    other = WordFile(made("salmonella-pcr.yaml")[1])
    names = "//w:bookmarkStart/@w:name"
    assert not set(find(word.body, names)) & set(find(other.body, names))


def test_pages_language_pictures_and_provenance(word):
    assert find(word.body, "//w:pgSz/@*") == ["11906", "16838"]
    assert find(word.style("Normal"), ".//w:lang/@w:val") == ["en-GB"]
    assert find(word.tree("header1"), "//w:t/text()") == ["listeria, revision 1", "DRAFT"]
    assert [code for code, _, _ in word.fields(word.tree("footer3"))] == ["PAGE", "NUMPAGES"]
    assert not find(word.tree("header2"), "//w:t") + find(word.tree("footer4"), "//w:t")
    alternatives = find(word.body, "//wp:docPr/@descr")
    assert len(alternatives) == len(word.in_style("Figure Caption"))
    assert all(len(text) > 30 for text in alternatives)
    assert find(word.in_style("Title")[0], "w:r[w:rPr/w:i]/w:t/text()") == [
        " Listeria monocytogenes"
    ]
    assert find(word.style("Verdict"), "w:basedOn/@w:val") == ["VerdictText"]
    assert find(word.style("Verdict Text"), ".//w:shd/@w:fill") == ["E6EDF5"]
    assert any("The PDF is the record" in line for line in word.lines)


def test_text_that_looks_like_markup_stays_text():
    page, data = made("hostile-text")
    word = WordFile(data)
    assert word.text(word.in_style("Title")[0]) == HOSTILE
    assert squashed("".join(word.lines)) == page_text(page)
    assert {code.split()[0] for code, _, _ in word.fields()} == {"TOC", "SEQ", "REF"}
