"""The account of how a sheet was read, in the dossier's language.

tests/reading/sheets/test_samples.py looks for English in that of every sample sheet.
"""

import ast
import re
from dataclasses import replace
from pathlib import Path

import pytest
from pages import full_text
from pseudo_language import account_text, words_in

import binval
from binval.dossier.templating.templates import Templates, built_in_files
from binval.reading import invented
from binval.reading.loading import parse
from binval.reading.note_sentences import PLACE_DETAILS, PLACE_PHRASES, SENTENCES
from binval.reading.note_values import in_english, note, understood
from binval.reading.sheets.applying.observations import UNHEADED
from binval.reading.sheets.mapping import ROLES
from binval.reading.study_file.write import dump
from binval.study.model import Reading

PLACE = {"column": "C"}
VALUES = {
    **dict.fromkeys(("count", "positives", "percent"), 2),
    **{name: ["X1", ""] for name in ("texts", "levels", "methods")},
    **{name: [PLACE, PLACE] for name in ("places", "labels", "tables")},
    **{"label": PLACE, "role": "level", "cutoff": 37.5, "band": "35.5-any"},
}


def example(code):
    return note(code, **{n: VALUES.get(n, "X1") for n in re.findall(r"{(\w+)}", SENTENCES[code])})


def with_notes(*notes):
    return replace(binval.Study.from_counts([1], 1), reading=Reading(steps=notes))


def rows(study, language):
    return re.findall(r"(?m)\| (.*)$", account_text(study, language))[1:]


def test_the_terminal_and_the_templates_have_the_same_codes():
    files = (data for name, data in built_in_files().items() if name.startswith("notes/reading-"))
    tests = re.findall(r"if code (.*) %}", b"".join(files).decode())
    assert sorted(re.findall(r'"(\w+)"', " ".join(tests))) == sorted(SENTENCES)


def test_each_note_that_the_reader_makes_has_its_sentence_and_values():
    """Many are too rare for any sample sheet to have them."""
    code_position = {"note": 0, "warn": 2, "add": 2, "used_for": 1, "MismatchError": 0}
    found = {}
    for path in Path(invented.__file__).parent.rglob("*.py"):
        for call in (n for n in ast.walk(ast.parse(path.read_bytes())) if isinstance(n, ast.Call)):
            name = ast.unparse(call.func).rpartition("notes.")[2]
            for code in call.args[code_position[name] :][:1] if name in code_position else ():
                if isinstance(code, ast.Constant):
                    keys = {keyword.arg for keyword in call.keywords} - {"most"}
                    is_whole = name in ("note", "warn", "add") and None not in keys
                    found[code.value] = keys if is_whole else None
    assert len(found) > 60
    assert found.keys() <= SENTENCES.keys()
    for code, keys in found.items():
        assert keys in (None, example(code).stated.keys() - {"code"}), code


def test_only_study_files_and_mappings_cause_warnings_without_a_code():
    """A sheet's warnings stay in its study, so they must come from `note_values.warn`."""
    root = Path(invented.__file__).parent
    plain = {path.name: path.read_text("utf-8").count("log.warn(") for path in root.rglob("*.py")}
    assert {name: count for name, count in plain.items() if count} == {
        **dict.fromkeys(("note_values.py", "decoding.py", "yaml_nodes.py", "loading.py"), 1),
        **{"build.py": 2, "entries.py": 1, "scopes.py": 1},
    }


def test_every_note_place_and_role_is_worded_from_the_catalogue():
    notes = [example(code) for code in SENTENCES]
    places = [{key: "7"} for key in PLACE_PHRASES] + [PLACE | {key: "7"} for key in PLACE_DETAILS]
    places += [{"unheaded": name} for name in UNHEADED] + [{"other": "file"}, {"other": "sheet"}]
    notes += [note("unused", at=place) for place in places]
    roles = (role for role in ROLES if role not in ("pool", "ignore", "subtotal"))
    notes += [note("cells", role=role, texts=list("123"), most=2) for role in roles]
    assert all(map(understood, notes))
    study = with_notes(*notes)
    assert words_in(account_text(study)) == set()
    assert parse(dump(study), "s.yaml").reading == study.reading
    assert len(rows(study, "fr")) == len(notes)
    for item, row in zip(notes, rows(study, "en"), strict=True):
        values = item.stated.values()
        assert "X1" in row or not any("X1" in value for value in values), row


def test_a_note_has_its_place_lists_and_numbers_in_each_language():
    hidden = [{"row": 4, "laboratory": "A"}, {"column": "C", "text": "<b>"}, {"row": 9}]
    notes = (
        note("hidden", places=hidden, most=2, at={"file_of": "A"}),
        note("ct_cutoff", cutoff=37.5),
    )
    assert in_english(notes[0]) == (
        "the file of laboratory A: row 4 (laboratory A), column C ('<b>') and 1 more are hidden, "
        "and were counted"
    )
    assert rows(with_notes(*notes), "fr") == [
        "Fichier du laboratoire A : contenus masqués, mais comptés — ligne 4 (laboratoire A), "
        "colonne C (« <b> ») et 1 autre",
        "Une valeur de Ct inférieure ou égale à 37,5 est un résultat positif",
    ]


@pytest.mark.parametrize(
    "typed",
    [
        "{code: of_a_later_release, wells: [A1, {plate: 2}]}",
        "{code: replicates}",
        "{code: replicates, count: many}",
        "{code: replicates, count: [8]}",
        "{code: replicates, count: 8, reason: later}",
        "{code: unused, at: {plate: 2}}",
        "{code: unused, at: there}",
        "{code: ct_band, band: 35}",
        "{code: blanks, levels: []}",
        "{code: [unused]}",
        "{Checked: by <b>me</b>}",
    ],
)
def test_a_note_that_is_not_understood_is_kept_and_shown_as_it_stands(typed):
    study = parse(f"results: [3/5]\nreading: {{warnings: [{typed}]}}".encode(), "s.yaml")
    assert in_english(study.reading.warnings[0]) == typed[1:-1]
    assert rows(study, "fr")[0].endswith(f"ne sait pas formuler : {typed[1:-1]}")
    assert parse(dump(study), "s.yaml").reading == study.reading


def test_a_typed_note_stays_as_typed():
    study = parse(b"results: [3/5]\nreading: {steps: [Checked <b>twice</b>.]}", "s.yaml")
    assert rows(study, "fr") == ["Checked <b>twice</b>."]


@pytest.mark.parametrize("language", ["en", "fr"])
@pytest.mark.parametrize("typed", ["<i>a</i> &amp;", "%(text)s 5 %", "{text} {0} {{ 7 * 7 }}"])
def test_the_words_of_a_sheet_stay_text(typed, language):
    place = {"sheet": typed, "text": typed}
    item = note("pooled", at=place, label={"column_headed": typed}, texts=[typed])
    assert in_english(item).count(typed) == 4
    [row] = rows(with_notes(item), language)
    assert row.count(typed) == 4


def french(sheet):
    analysis = binval.analyze(parse(sheet.encode(), "s.csv"))
    return full_text(analysis, Templates(language="fr"))


def test_names_that_binval_made_up_are_translated_throughout():
    text = french("Lab,Method,PA,NA,PD,ND\nA,P,5,2,1,0\nB,P,4,3,0,1\nA,Q,5,3,0,0\nB,Q,4,2,1,1\n")
    assert "référence pour Q" in text
    assert "reference for" not in text
    sheet = "Lab,Sample,Expected,Result\nA,1,+,+\nA,2,+,-\nA,3,-,-\nB,1,+,+\nB,2,+,+\nB,3,-,-\n"
    assert "attendu positif" in (text := french(sheet))
    assert "expected" not in text


def test_names_that_the_sheet_gives_are_not_translated():
    text = french("Lab,Level,Method,Result\nA,low,reference,3/5\nA,high,alternative,5/5\n")
    assert "low, reference" in text
    assert "élevé," not in text


def test_a_translation_does_not_make_two_levels_one():
    study = parse(
        b"levels: [{name: other samples, results: [1/5]}, {name: autres \xc3\xa9chantillons, "
        b"results: [2/5]}]\nreading: {steps: [Read.]}",
        "s.yaml",
    )
    assert account_text(study, "fr").endswith("other samples\nautres échantillons\n")


def test_each_made_up_word_has_a_translation():
    words = [value for name, value in vars(invented).items() if name.isupper()]
    words = [w for v in words for w in ([v] if isinstance(v, str) else _each(v))]
    macros = (built_in_files()[f"macros/{name}.html"].decode() for name in ("invented", "account"))
    source = " ".join(macros)
    assert [word for word in words if f'"{word}"' not in source] == []


def _each(words):
    return words.values() if isinstance(words, dict) else words
