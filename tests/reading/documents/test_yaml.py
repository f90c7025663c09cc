import pytest
import yaml
from reading.helpers import counts, problem, problems, read, warnings

from binval.reading.documents import yaml_nodes

CLEAN = "title: André’s 5 µg trial\norganizer: X\nresults:\n  1: + + -\n  2: 1/3\n"


@pytest.fixture(autouse=True, params=["CBaseLoader", "BaseLoader"])
def with_and_without_libyaml(request, monkeypatch):
    monkeypatch.setattr(yaml_nodes, "_LOADER", getattr(yaml, request.param, yaml.BaseLoader))


def same_as_clean(study):
    clean = read(CLEAN)
    described = (study.title, study.organizer) == (clean.title, clean.organizer)
    return described and study.result_sets == clean.result_sets


def test_codes_are_kept_as_typed():
    codes = ["01", "010", "08", "NO", "NA", "1.10", "1.1", "4a", "null", "1e3", "0x1F", "1_0", "y"]
    study = read("results:\n" + "".join(f"  {code} : 1/2\n" for code in [*codes, '" 7 "']))
    assert [laboratory.code for laboratory in study.laboratories] == [*codes, "7"]


@pytest.mark.parametrize(
    "source",
    [
        "results:\n  1: 1/2\n  2: 1/2\n  1: 2/2\n",
        "results:\n  1: 1/2\n  2: 1/2\n  ' 1': 2/2\n",
        "\ntitle: a\nresults: [1/2]\nTITLE: b\n",
        "\norganizer: a\nresults: [1/2]\norganiser: b\n",
    ],
)
def test_a_repeated_key_shows_both_lines(source):
    assert "twice, on line 2 and on line 4" in problem(source)


@pytest.mark.parametrize(
    "encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends(encoding, line_end):
    data = CLEAN.replace("\n", line_end).encode(encoding)
    study = read(data)
    assert same_as_clean(study)
    assert study.record == data
    assert ("read as Windows-1252" in warnings(study)) == (encoding == "cp1252")


@pytest.mark.parametrize(
    ("title", "encoding"),
    [
        ("リステリアの検出", "cp932"),
        ("Обнаружение листерий", "cp1251"),
        ("Größe ‘é’ – ½", "cp1252"),
    ],
)
def test_a_guessed_code_page_is_shown(title, encoding):
    study = read(f"title: {title}\nresults: [1/2]".encode(encoding))
    assert study.title == title
    assert title[:5] in warnings(study)


def test_text_in_no_one_encoding_is_refused():
    assert "save it as UTF-8" in problem("title: 李斯特菌检测\nresults: [1/2]".encode("gbk"))
    assert "s.yaml:2: this line is not UTF-8" in problem("title: é\n".encode() + b"scope: \xe9")


def test_keys_in_capitals_and_other_spellings():
    source = CLEAN.replace("title", "TITLE").replace("organizer", "Organiser")
    assert same_as_clean(read(source.replace("results", "Results")))
    study = read("METHODS: {PCR: x}\nREFERENCE: pcr\nRESULTS: {Pcr: [1/2]}\nKnown POD: 50 %")
    assert (study.reference, study.result_sets[0].method) == ("PCR", "PCR")


@pytest.mark.parametrize(
    "value", ["- + +", "-", "? + +", "?", "- - -", "[bold] x", "a: b", ">95 %"]
)
def test_a_value_that_is_not_yaml_is_to_be_quoted(value):
    message = problem(f"results:\n  1: 1/2\ntitle: {value}\nscope: x\n")
    assert message.startswith("s.yaml:3: ")
    assert f'put it in quotes, as in title: "{value}"' in message


def test_problems_below_a_syntax_error_are_found_too():
    found = problems("titel: x\nresults:\n  1: - + +\n  2: 6/5\n  3: - - +\ndate: soon\n")
    assert [message.split(":")[1] for message in found] == ["1", "3", "4", "5", "6"]


@pytest.mark.parametrize(
    "source",
    [
        "results:\n  - + + +\n  - - + +\n",
        "results:\n  - + +\n  - - +\n",
        "results:\n  - + +\n  - - -\n",
        "results:\n  - + + +\n  - - - +\n",
        "results:\n  - + + +\n  - ? + +\n",
        "results:\n  1:\n    -\n    - +\n",
        "results:\n  1:\n    - + +\n",
        "\n\nresults: {A: 1,0}\n",
        "results: [1/2]\n\ntitle: {{ 7*7 }}\n",
        "results: [1/2]\n\ntitle: [bold]\n",
        "results: [1/2]\nexclusions:\n- {laboratory: 1, reason: Thawed, late}\n",
        "results: [1/2]\n\ntitle: !important\n",
        "results: [1/2]\n\ntitle: *draft\n",
    ],
)
def test_what_yaml_would_misread_is_to_be_quoted(source):
    assert any(m.startswith("s.yaml:3: ") and "quotes" in m for m in problems(source))


@pytest.mark.parametrize(
    ("source", "line", "words"),
    [
        ("results:\n\t1: 1/2\n", 2, "tab"),
        ('title: "open\nresults: [1/2]\n', 1, "never closed"),
        ("results:\n  1: [1, 0\n  2: [1, 1]\n", 2, "bracket"),
        ("results:\n  1: 1/2\n  2:1/2\n  3: 1/2\n", 3, "space after the colon"),
        ("results:\n  1:1/2\n  2:1/2\n", 1, "space after the colon"),
        ("results:\n    1: 1/2\n  2: 1/2\n", 3, "indentation"),
        ("results:\n  1: 1/2\n    2: 1/2\n", 3, "indentation"),
        ('source: "C:\\data\\x"\nresults: [1/2]\n', 1, "single quotes"),
        ("results: [1/2]\n---\nresults: [2/2]\n", 3, "second YAML document"),
        ("results: !!python/object/apply:os.getcwd []\n", 1, "not allowed"),
        ("results: &r [*r]\n", 1, "anchor"),
        ("results: [1/2]\ntitle: a\x1b[2Jb\n", 2, "U+001B"),
        ('results: [1/2]\ntitle: "a\\e[2Jb"\n', 2, "U+001B"),
        ('results: {"a\\0": 1/2, b: 1/2}\n', 1, "U+0000"),
        ('results: [1/2]\ntitle: "\\ud800"\n', 2, ""),
        ("title:\xa0x\nresults: [1/2]\n", 1, "not a plain one"),
        ("", 1, "no 'results'"),
        ("just some words\n", 1, "key: value"),
    ],
)
def test_faults_of_syntax(source, line, words):
    [message] = problems(source.encode())[:1]
    assert message.startswith(f"s.yaml:{line}: ")
    assert words in message


def test_an_escape_past_unicode():
    assert "backslash" in problem('results: [1/2]\ntitle: "\\UFFFFFFFF"\n')


def test_text_cut_short_by_a_comment_is_pointed_out():
    assert "'#3' starts a comment" in warnings(read("title: Trial #3\nresults: [1/2]  # fine"))


def test_signs_inside_text_are_kept():
    text = "a [?, -, ?] b - -"
    study = read(f"title: '{text}'\nremarks: |\n  - -\n  {text}\nresults: [1/2]")
    assert (study.title, study.remarks) == (text, f"- -\n{text}")


def test_results_without_codes():
    study = read("---\nresults:\n- 1/2\n- [1, 1]\n- - 0\n  - 0\n- null\n...\n")
    assert counts(study) == {"": {"1": (1, 2), "2": (2, 2), "3": (0, 2)}}
    assert study.result_sets[0].not_reported == ("4",)


def test_anchors_aliases_and_merges():
    row = (1, 1, 0)
    assert counts(read(yaml.dump({"results": {"a": row, "b": row}}))) == {
        "": {"a": (2, 3), "b": (2, 3)}
    }
    study = read("levels:\n- &l {name: a, replicates: 4, results: [3]}\n- {<<: *l, name: b}\n")
    assert counts(study) == {"a": {"1": (3, 4)}, "b": {"1": (3, 4)}}
