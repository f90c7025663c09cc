"""The catalogues against the templates, and dossiers in other languages against the English."""

import io
import re
from collections import Counter
from pathlib import Path

import pytest
from babel.messages.pofile import read_po
from edge_studies import SHEETS, edge_study
from jinja2 import nodes
from messages import messages
from pages import full_text, page_texts
from pseudo_language import HEADER, bare_style, forms

import binval
from binval.dossier.templating.catalogues import placeholders
from binval.dossier.templating.sandbox import environment_of
from binval.dossier.templating.templates import Templates, built_in_files

ROOT = Path(__file__).parents[3]
FRENCH = [m for m in read_po(io.BytesIO(built_in_files()["locales/fr.po"])) if m.id]
SYMBOLS = {"JSON", "binval", "LOD"}


def analysed(name):
    path = ROOT / "studies" / f"{name}.yaml"
    return binval.analyze(binval.load(path) if path.exists() else edge_study(name))


def test_no_message_is_missing_or_stale():
    """`python scripts/messages.py` brings the catalogue in step."""
    used = {message for _, message in messages()}
    # A message that is also the singular of another shares its entry.
    used -= {(context, english[0]) for context, english in used if isinstance(english, tuple)}
    assert {(m.context, m.id) for m in FRENCH} == used
    assert [m.id for m in FRENCH if m.fuzzy or not all(forms(m.string))] == []


def test_a_translation_keeps_its_placeholders_and_its_markup():
    def tags(text):
        return Counter(re.findall(r"</?(?:b|sub|sup)\b", text))

    for message in FRENCH:
        english, french = forms(message.id), forms(message.string)
        assert placeholders(french[-1]) == placeholders(english[-1]), message.id
        assert placeholders(english[0]) <= placeholders(french[0]), message.id
        assert tags(french[-1]) >= tags(english[-1]), message.id


def test_french_has_french_spacing_and_quotation_marks():
    texts = [re.sub(r"&\w+;|<[^>]*>", "_", text) for m in FRENCH for text in forms(m.string)]
    assert [
        t for t in texts if re.search(r"[^\u00a0\u202f][;:?!»]|«[^\u00a0\u202f]|[“”']", t)
    ] == []


def test_no_words_bypass_the_catalogue():
    """Outside `{% trans %}`, a template has markup and symbols only."""
    environment, found = environment_of(Templates()), {}
    for name, data in built_in_files().items():
        if name.endswith(".html") and name != "batch/script.html":
            tree = environment.parse(data.decode())
            markup = " ".join(node.data for node in tree.find_all(nodes.TemplateData))
            spoken = re.findall(r'\b(?:alt|title|placeholder|aria-label)="([^"]*)"', markup)
            text = " ".join([re.sub(r"<[^>]*>|&\w+;", " ", markup), *spoken])
            if words := set(re.findall(r"[^\W\d]{3,}", text)) - SYMBOLS:
                found[name] = words
    assert found == {}


@pytest.mark.parametrize("name", ["every-measure", "panel", "probit", "sheet-with-gaps"])
def test_every_word_of_a_dossier_is_from_the_catalogue_or_the_study(name):
    """With each message reduced to its placeholders, nothing else may be left."""
    analysis = analysed(name)
    text = re.sub(r"\[[^\]]*[=\\].*|(?m:^\[\d+\].*)|\w{64}", "", full_text(analysis, bare_style()))
    text = text.replace(analysis.study.sha256[:16], "")  # as the signatures quote it
    source = SHEETS[name] + ".csv" if name in SHEETS else analysis.study.record.decode()
    typed = f"{source} {name} binval NumPy SciPy Matplotlib WeasyPrint"
    words = [re.findall(r"[^\W\d]{3,}", words) for words in (text, typed)]
    assert set(words[0]) - set(words[1]) == set()


@pytest.mark.parametrize("name", ["simulated-paired", "eventful", "panel", "three-intervals"])
def test_both_languages_show_the_same_numbers(name):
    def numbers(language):
        lines = full_text(analysis, Templates(language=language)).splitlines()
        return [Counter(re.findall(r"−?\d+(?:[.,/]\d+)+|\d+(?= %)", line)) for line in lines]

    analysis = analysed(name)
    assert numbers("fr") == numbers("en")


def test_a_french_pdf_says_so_and_verifies_strictly(cli):
    Path("a.yaml").write_text("date: 2026-03-01\nresults: [3/3, 3/3]\nsettings: {language: en}")
    assert cli("report", "a.yaml", "--language", "fr").status == 0
    data = Path("a.pdf").read_bytes()
    assert "Dossier de validation" in page_texts(data)[0]
    assert "1 mars 2026" in page_texts(data)[0]
    run = cli("verify", "--strict", "a.pdf")
    assert (run.status, "same byte for byte" in run.out) == (0, True)


def test_an_unknown_language_gets_the_list_of_those_there_are(cli):
    Path("a.yaml").write_text("results: [3/3]\nsettings: {language: de}")
    for run in cli("report", "a.yaml"), cli("batch", "a.yaml", "-o", "out", "--language", "xx"):
        assert (run.status, "choose from en, fr," in run.err) == (1, True)
    assert cli("report", "a.yaml", "--language", "FR", "-o", "a.html").status == 0
    assert '<html lang="fr">' in Path("a.html").read_text("utf-8")


def test_a_house_style_adds_a_language_with_its_own_plurals(cli):
    Path("style/locales").mkdir(parents=True)
    Path("style/locales/pl.po").write_text(
        HEADER + 'msgid "one laboratory"\nmsgid_plural "%(number)s&nbsp;laboratories"\n'
        'msgstr[0] "jedno laboratorium"\nmsgstr[1] "%(number)s laboratoria"\n'
        'msgstr[2] "%(number)s laboratoriów"\n',
        "utf-8",
    )
    Path("a.yaml").write_text("results: [3/3, 3/3, 3/3]\nsettings: {language: pl}")
    run = cli("report", "a.yaml", "--templates", "style", "-o", "a.html")
    assert (run.status, "stay in English" in run.err) == (0, True)
    assert "3 laboratoria" in Path("a.html").read_text("utf-8")


def test_a_house_style_overrides_one_message_and_keeps_the_rest():
    style = Templates({"locales/fr.po": b'msgid "Summary"\nmsgstr "Abrege"'}, language="fr")
    text = full_text(analysed("one-result"), style)
    assert ("## Abrege" in text, "Dossier de validation" in text) == (True, True)


@pytest.mark.parametrize(
    ("translation", "cause"),
    [
        ('"Intervalle"', r"lacks the placeholder %\(confidence\)s"),
        ('"%(confidence)s %(level)s"', r"has the placeholder %\(level\)s"),
        ('"%(confidence)s à 5 %"', "write %% for a per cent sign"),
        ('"%(confidence)s"\nnonsense', "not in the form of a .po file"),
    ],
)
def test_a_faulty_catalogue_is_named_with_its_line(translation, cause):
    source = f'\n\nmsgid "%(confidence)s interval"\nmsgstr {translation}\n'.encode()
    with pytest.raises(binval.BinvalError, match=rf"de.po:[35]: .*{cause}"):
        full_text(analysed("one-result"), Templates({"locales/de.po": source}, "style", "de"))


def test_a_batch_is_made_again_in_another_language_with_its_index(cli):
    Path("style").mkdir()
    Path("style/dossier.html").write_text("<p>{{ _('Summary') }}</p>")
    Path("a.yaml").write_text("results: [3/3]")
    options = ("a.yaml", "-o", "out", "--templates", "style", "-j", "1")
    assert cli("batch", *options).status == 0
    assert "1 made" in cli("batch", *options, "--language", "fr").err
    assert page_texts(Path("out/a.pdf").read_bytes()) == ["Résumé"]
    assert "Dossiers de validation" in Path("out/index.html").read_text("utf-8")
