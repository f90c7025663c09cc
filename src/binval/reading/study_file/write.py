"""Writing a study as a tidy study file, laid out as a person would write it."""

import json
import re
from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from itertools import groupby

from binval.reading.study_file import keys
from binval.study.model import Entry, ResultSet, Study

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
        "laboratories": names if any(names.values()) or list(met) != list(names) else {},
        **(levels[0] if len(levels) == 1 else {"levels": levels}),
        "exclusions": [_stated(exclusion, keys.EXCLUSION) for exclusion in study.exclusions],
        "criteria": [_stated(criterion, keys.CRITERION) for criterion in study.criteria],
        "settings": _stated(study.settings, keys.SETTINGS),
    }
    lines = _lines({key: value for key, value in document.items() if value not in ([], {})})
    return "".join(f"{line}\n" for line in lines).encode()


def scalar(value: object) -> str:
    """One value in YAML."""
    if isinstance(value, str):
        if _PLAIN.fullmatch(value):
            return value
        in_quotes = json.dumps(value, ensure_ascii=False)
        return re.sub("[\u2028\u2029\ufeff]", lambda match: ascii(match[0])[1:-1], in_quotes)
    if isinstance(value, Fraction):
        decimal = str(Decimal(value.numerator) / value.denominator)
        return decimal if Fraction(decimal) == value else str(value)
    if isinstance(value, tuple):
        return json.dumps(value)
    return str(value).lower().removesuffix(".0")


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


def _lines(mapping: Mapping[str, object]) -> Iterator[str]:
    for key, value in mapping.items():
        if isinstance(value, dict):
            yield f"{scalar(key)}:" if value else f"{scalar(key)}: {{}}"
            yield from (f"  {line}" for line in _lines(value))
        elif isinstance(value, list):
            yield f"{scalar(key)}:"
            for item in value:
                yield from (f"  {' ' if n else '-'} {line}" for n, line in enumerate(_lines(item)))
        else:
            yield f"{scalar(key)}:" if value is None else f"{scalar(key)}: {scalar(value)}"
