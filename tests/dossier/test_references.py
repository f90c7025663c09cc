"""The whole text of each dossier, and of the terminal's tables, against its reference file."""

import re
from pathlib import Path

import pytest
from edge_studies import FITNESS, OUTCOMES, SHEETS, edge_study
from pages import full_text

import binval
from binval.cli.terminal.analysis_tables import show_analysis

STUDIES = {path.stem: path for path in (Path(__file__).parents[2] / "studies").iterdir()}
REFERENCES = Path(__file__).with_name("references")
NAMES = [*sorted(STUDIES), *OUTCOMES, *FITNESS, *SHEETS, "hostile-text"]


@pytest.mark.parametrize("name", NAMES)
def test_the_text_is_that_of_its_reference_file(name, reference, capsys):
    analysis = binval.analyze(binval.load(STUDIES[name]) if name in STUDIES else edge_study(name))
    show_analysis(analysis)
    text = f"{full_text(analysis)}\n# In the terminal\n{capsys.readouterr().out}"
    text = re.sub(r"(?m)^(Software|Templates) \|.*", r"\1 | …", text)  # they name versions
    reference(text, REFERENCES / f"{name}.txt")


def test_no_reference_is_left_over():
    assert sorted(path.stem for path in REFERENCES.iterdir()) == sorted(NAMES)
