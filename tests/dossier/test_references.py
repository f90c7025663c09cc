"""The whole text of each dossier, and of the terminal's tables, against its reference file."""

import html
import re
from pathlib import Path

import pytest
from edge_studies import FITNESS, OUTCOMES, SHEETS, edge_study
from pages import repeated_sentences, spaced, text_of

import binval
from binval.cli.terminal.analysis_tables import show_analysis
from binval.dossier.templating.page import dossier_page, rendered
from binval.dossier.templating.templates import Templates, built_in_files

STUDIES = {path.stem: path for path in (Path(__file__).parents[2] / "studies").iterdir()}
REFERENCES = Path(__file__).with_name("references")
NAMES = [*sorted(STUDIES), *OUTCOMES, *FITNESS, *SHEETS, "hostile-text"]


@pytest.mark.parametrize("name", NAMES)
def test_the_text_is_that_of_its_reference_file(name, reference, capsys):
    analysis = binval.analyze(binval.load(STUDIES[name]) if name in STUDIES else edge_study(name))
    show_analysis(analysis)
    page, outline = rendered(analysis, Templates())
    assert outline.redirected == set(), "it refers to a part that it leaves out"
    assert repeated_sentences(text_of(page)) == []
    text = f"{text_of(page)}\n# In the terminal\n{capsys.readouterr().out}"
    text = re.sub(r"(?m)^(Software|Templates) \|.*", r"\1 | …", text)  # they name versions
    reference(text, REFERENCES / f"{name}.txt")


def test_the_sentence_of_each_note_is_that_of_its_reference_file(reference):
    """Many notes are too rare to have a study of their own."""
    on_results = re.compile("notes/(?!reading-)").match  # test_reading_account.py has the others
    sources = b"".join(v for k, v in built_in_files().items() if on_results(k)).decode()
    conditions = re.findall(r'code (?:==|in) ("\w+"|\(.*?\))', sources)
    codes = sorted(set(re.findall(r"\w+", " ".join(conditions))))
    notes = "".join(f'<p>{code}: {{{{ note("{code}") }}}}</p>' for code in codes)
    clauses = "".join(f'{{{{ clause("{key}", "{key}") }}}}' for key in ("results", "effect"))
    style = Templates({"dossier.html": f"<body>{clauses}{notes}".encode()})
    page = dossier_page(binval.analyze(edge_study("exclusion-decides")), style)
    lines = (re.sub("<.*?>", "", note) for note in re.findall("(?s)<p>(.*?)</p>", page))
    reference(
        "".join(f"{spaced(html.unescape(line))}\n" for line in lines), REFERENCES / "notes.txt"
    )


def test_no_reference_is_left_over():
    assert sorted(path.stem for path in REFERENCES.iterdir()) == sorted([*NAMES, "notes"])
