"""Writing a study as a tidy study file, laid out as a person would write it."""

import json
import re
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from itertools import groupby

from binval.reading.study_file import keys
from binval.study.model import Entry, Reading, ReadingNote, ResultSet, Study

# Text that every YAML reader takes for text, without quotes.
_PLAIN = re.compile(
    r"(?!(?i:y|n|yes|no|on|off|true|false|null)\Z)[^\W\d_][\w .,/()%+-]*|\d+/\d+",
)
_SIGNS = {True: "+", False: "-", None: "?"}


def dump(study: Study) -> bytes:
    """The study file that reads back as `study`. Defaults are left out, but for id and title."""
    levels = [_level(list(sets)) for _, sets in groupby(study.result_sets, _level_label)]
    met = dict.fromkeys(entry.code for s in study.result_sets for entry in s.entries)
    names = {laboratory.code: laboratory.name for laboratory in study.laboratories}
    document = {
        **_stated(study, keys.DESCRIPTION),
        "approvals": [_stated(approval, keys.APPROVAL) for approval in study.approvals],
        "methods": {method.key: method.description for method in study.methods},
        "comparisons": [_stated(pair, keys.COMPARISON) for pair in study.comparisons],
        "italics": list(study.italics),
        "laboratories": names if any(names.values()) or list(met) != list(names) else {},
        **(levels[0] if len(levels) == 1 else {"levels": levels}),
        "exclusions": [_stated(exclusion, keys.EXCLUSION) for exclusion in study.exclusions],
        "criteria": [_stated(criterion, keys.CRITERION) for criterion in study.criteria],
        "settings": _stated(study.settings, keys.SETTINGS),
        "reading": _reading(study.reading) if study.reading else {},
    }
    return "".join(f"{line}\n" for line in yaml_lines(_filled(document))).encode()


def _filled(mapping: Mapping[str, object]) -> dict[str, object]:
    return {key: value for key, value in mapping.items() if value not in ([], {})}


def _reading(reading: Reading) -> dict[str, object]:
    return _filled(
        {
            "files": [_stated(file, keys.SOURCE_FILE) for file in reading.files],
            "totals": vars(reading.totals) if reading.totals else {},
            **{name: list(getattr(reading, name)) for name in keys.READING_NOTES},
            "mapping": json.loads(reading.mapping),
        }
    )


def scalar(value: object) -> str:
    """One value in YAML."""
    if isinstance(value, str):
        return value if _PLAIN.fullmatch(value) else _in_quotes(value)
    if isinstance(value, ReadingNote):
        return _on_a_line(value.stated)
    if isinstance(value, Fraction):
        decimal = str(Decimal(value.numerator) / value.denominator)
        return decimal if Fraction(decimal) == value else str(value)
    if isinstance(value, tuple):
        return f"[{', '.join(map(_in_quotes, value))}]"
    if isinstance(value, list | dict):
        return json.dumps(value)
    return str(value).lower().removesuffix(".0")


def _on_a_line(value: object) -> str:
    """Texts, in lists and mappings, in YAML's flow style."""
    if isinstance(value, dict):
        pairs = (f"{_on_a_line(key)}: {_on_a_line(item)}" for key, item in value.items())
        return f"{{{', '.join(pairs)}}}"
    if isinstance(value, list):
        return f"[{', '.join(map(_on_a_line, value))}]"
    text = str(value)
    if re.fullmatch("0|[1-9][0-9]{0,8}", text):
        return text
    return _in_quotes(text) if "," in text else scalar(text)


def _in_quotes(value: str) -> str:
    in_quotes = json.dumps(value, ensure_ascii=False)
    return re.sub("[\u2028\u2029\ufeff]", lambda match: ascii(match[0])[1:-1], in_quotes)


def _stated(source: object, names: Mapping[str, object]) -> dict[str, object]:
    values = {name: getattr(source, name) for name in names}
    return {name: v for name, v in values.items() if v != getattr(type(source), name, None)}


def _level_label(result_set: ResultSet) -> tuple[str | None, str | None]:
    return result_set.matrix, result_set.level


def _level(sets: Sequence[ResultSet]) -> dict[str, object]:
    first = sets[0]
    results = {
        s.method: {entry.code: entry_value(entry, s.planned_replicates) for entry in s.entries}
        for s in sets
    }
    pods = {s.method: s.known_pod for s in sets if s.known_pod}
    level = {
        "name": first.level,
        "matrix": first.matrix,
        "concentration": first.concentration,
        "unit": first.unit,
        "expected": first.expected,
        "replicates": first.planned_replicates,
        "known_pod": pods.get(None, pods or None),
        "results": results.get(None, results),
    }
    return {key: value for key, value in level.items() if value is not None}


def entry_value(entry: Entry, planned: int | None) -> object:
    if entry.results is not None:
        signs = tuple(_SIGNS[result] for result in entry.results)
        return " ".join(signs) if len(signs) > 1 else signs
    if entry.missing == max((planned or 0) - entry.replicates, 0):
        return f"{entry.positives}/{entry.replicates}"
    return {name: getattr(entry, name) for name in keys.COUNT}


def yaml_lines(mapping: Mapping[str, object]) -> Iterator[str]:
    for key, value in mapping.items():
        if isinstance(value, dict) and value:
            yield f"{scalar(key)}:"
            yield from (f"  {line}" for line in yaml_lines(value))
        elif isinstance(value, list) and value:
            yield f"{scalar(key)}:"
            for item in value:
                lines = yaml_lines(item) if isinstance(item, dict) and item else [scalar(item)]
                yield from (f"  {' ' if n else '-'} {line}" for n, line in enumerate(lines))
        else:
            yield f"{scalar(key)}:" if value is None else f"{scalar(key)}: {scalar(value)}"
