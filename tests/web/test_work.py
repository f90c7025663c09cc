"""What the page is told, and the study file that it is given."""

import json
import re
from pathlib import Path
from typing import get_args

import pytest
import yaml

import binval
from binval.reading.loading import parse
from binval.reading.sheets.mapping import ROLES, ROW_ROLES
from binval.study.model import Judge, Measure
from binval.web.examples import EXAMPLES, example_bytes
from binval.web.work.describing import checked, mapping_file, study_file
from binval.web.work.form_values import FIELDS
from binval.web.work.opening import Dropped
from binval.web.work.showing import reading_view

SAMPLES = Path(__file__).parents[1] / "reading" / "sheets" / "samples"
SCRIPTS = Path(binval.__file__).parent / "web" / "static" / "scripts"
FULL = """\
# A comment
Title: Full
format: 1
Organiser: &who Somebody
committee: *who
methods: {a: First, b: Second}
comparisons: [{method: a, reference: b}]
laboratories: {A: Here, B: There}
known_pod: {a: 0.9}
results:  # as reported
  a: {A: 3/5, B: 5/5}
  b: {A: 4/5, B: 5/5}
criteria: {Measure: POD, at_least: 50 %, judge: estimate}
settings: {alpha: 0.1, aoac: no}
"""


def dropped(text, name="a.yaml", **mapping):
    data = text.encode() if isinstance(text, str) else text
    return Dropped.of([(name, data)], json.dumps(mapping))


def cells(view):
    return {
        f"{column['name']}{row['index'] + 1}": cell
        for row in view["grid"]["rows"]
        for column, cell in zip(view["grid"]["columns"], row["cells"], strict=True)
    }


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_form_sent_back_as_it_came_changes_nothing(name):
    source = dropped(example_bytes(name), name)
    values = reading_view(source, {})["form"]["values"]
    assert study_file(source, values) == parse(example_bytes(name), name).record


@pytest.mark.parametrize("text", [FULL, json.dumps(yaml.safe_load(FULL))])
@pytest.mark.parametrize("key", ["title", "organizer", "remarks"])
def test_a_study_file_loses_no_key(text, key):
    edits = {key: "New: 'x' #1\nno", "settings.paper": "letter"}
    saved = parse(record := study_file(dropped(text), edits), "renamed.yaml")
    before = parse(text.encode(), "a.yaml")
    changed = {name for name, value in vars(saved).items() if value != getattr(before, name)}
    assert changed == {key, "settings", "record", "id_is_stated"}
    assert (getattr(saved, key), saved.alpha, saved.settings.aoac) == (edits[key], 0.1, False)
    assert re.findall(rb"format|judge|aoac", record) == [b"format", b"judge", b"aoac"]
    assert (b"# as reported" in record) == (text == FULL and key != "organizer")


@pytest.mark.parametrize(
    ("edits", "field"),
    [
        ({"title": "a\x07"}, "title"),
        ({"title": "\ud800"}, "title"),
        ({"id": "a/b"}, "id"),
        ({"italics": "x" * 300}, "italics"),
        ({"reference": "absent"}, "reference"),
        ({"paired": "true"}, "paired"),
        ({"paired": "true", "reference": ""}, "paired"),
        ({"settings.language": "xx"}, "settings.language"),
        ({"settings.alpha": "5"}, "settings.alpha"),
        ({"settings.slope": "probit"}, "settings.slope"),
        ({"approvals": [{}, {"name": "A"}]}, "approvals.1.role"),
        ({"criteria": [{"measure": "pod"}]}, "criteria.0.at_least"),
        ({"criteria": [{"measure": "pod", "at_most": "95"}]}, "criteria.0.at_most"),
        ({"exclusions": [{"laboratory": "Z", "reason": "r"}]}, "exclusions.0.laboratory"),
        (
            {"exclusions": [{"laboratory": f"L{n:02}", "reason": "r"} for n in range(1, 11)]},
            "exclusions",
        ),
    ],
)
def test_a_mistake_names_its_field_and_stops_the_downloads(edits, field):
    source = dropped(example_bytes("simulated-milk-powder.csv"), "a.csv")
    assert {mistake["field"] for mistake in checked(source, edits)["mistakes"]} == {field}
    with pytest.raises(binval.BinvalError):
        study_file(source, edits)


def test_the_reference_of_the_form_is_the_one_that_the_dossier_tells_of():
    source = dropped(example_bytes("simulated-milk-powder.csv"), "a.csv")
    study = parse(study_file(source, {"reference": "PCR"}), "a.yaml")
    assert (study.reference, study.reading.steps[-1].stated["method"]) == ("PCR", "PCR")
    assert b"\nreference: PCR" in mapping_file(source, {"reference": "PCR"})
    assert parse(study_file(source, {"reference": ""}), "a.yaml").reference is None


def test_typed_exclusions_add_to_those_of_the_sheet():
    source = dropped((SAMPLES / "marked-excluded.csv").read_bytes(), "a.csv", marked="exclude")
    form = reading_view(source, {})["form"]
    typed = {"laboratory": form["laboratories"][0], "reason": "Typed"}
    study = parse(study_file(source, {"exclusions": [typed]}), "a.yaml")
    assert [e.reason for e in study.exclusions] == [form["marked"][0]["reason"], "Typed"]
    assert study_file(source, {"exclusions": []}) == study_file(source, {})


def test_a_problem_far_down_a_sheet_is_shown():
    rows = "".join(f"L{n},{9 if n == 700 else 1},8\n" for n in range(900))
    view = reading_view(dropped(f"Lab,Positives,Replicates\n{rows}", "a.csv"), {})
    assert view["problems"][0]["cells"] == [(701, 1)]
    assert (cells(view)["B702"], "B400" in cells(view)) == (
        {"text": "9", "role": "positives"},
        False,
    )


def test_a_problem_among_several_files_opens_its_own():
    files = [(f"{n}.csv", f"Lab,Positives,Replicates\nL{n},{n},8\n".encode()) for n in (9, 1, 2)]
    view = reading_view(Dropped.of(files, "{}"), {})
    assert (view["sheets"][view["shown"]]["file"], cells(view)["B2"]["text"]) == ("9.csv", "9")


def test_a_turned_table_has_its_roles_down_the_left():
    shown = cells(
        reading_view(dropped("Lab,A,B,C\nPositives,1,2,3\nReplicates,8,8,8", "a.csv"), {})
    )
    assert (shown["A2"]["control"]["role"], shown["D1"]["role"]) == ("positives", "laboratory")


def test_the_page_has_words_for_all_that_the_library_knows():
    known = {
        "sheet/roles.js": (*ROLES, *ROW_ROLES),
        "form/rows.js": (*get_args(Measure), *get_args(Judge)),
        "form/sections.js": FIELDS,
    }
    for name, words in known.items():
        script = (SCRIPTS / name).read_text("utf-8")
        assert [word for word in words if not re.search(rf'\b{word}[":]', script)] == []
