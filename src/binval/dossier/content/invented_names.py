"""Finding the words that binval itself wrote into a study, and showing others in their place."""

from collections.abc import Mapping
from dataclasses import fields, is_dataclass, replace
from typing import Any

from binval.analysis.analysis import Analysis
from binval.reading import invented
from binval.reading.note_values import note_from, understood
from binval.study.model import ReadingNote, Study

# What each field, or value of a note, is the name of.
_NAMED = {
    **dict.fromkeys(("level", "levels"), "level"),
    **dict.fromkeys(("method", "methods", "reference", "key"), "method"),
    "title": "title",
    "reason": "reason",
}


def invented_in(study: Study) -> set[str]:
    """Common words, such as `low`, count only where the account says that binval gave them."""
    return {word for words in _by_kind(study).values() for word in words}


def _by_kind(study: Study) -> dict[str, set[str]]:
    found = {"title": {study.title} & {invented.DEFAULT_TITLE}}
    if not study.reading:
        return found
    notes = (understood(step) for step in study.reading.steps if isinstance(step, ReadingNote))
    steps = list(filter(None, notes))
    given = {step["level"] for step in steps if step["code"] == "sample_level"}
    levels = {*invented.EXPECTED.values(), invented.OTHER_SAMPLES}
    levels |= given.intersection(invented.SAMPLE_LEVELS)
    found["level"] = {p for s in study.result_sets for p in (s.level or "").split(", ")} & levels
    found["reason"] = {e.reason for e in study.exclusions} & {invented.DEFAULT_REASON}
    if any(step["code"] == "agreement_table" for step in steps):
        found["method"] = {
            key
            for key in (method.key for method in study.methods)
            if key in (invented.METHOD, invented.REFERENCE)
            or key.startswith(invented.REFERENCE_FOR)
        }
    return found


def with_translations(analysis: Analysis, words: Mapping[str, str]) -> Analysis:
    """A copy to show. The record, and the results that a PDF attaches, keep the English."""
    study = analysis.study
    names = {
        "title": {study.title},
        "reason": {exclusion.reason for exclusion in study.exclusions},
        "level": {result_set.level or "" for result_set in study.result_sets},
        "method": {method.key for method in study.methods},
    }
    new: dict[tuple[str, str], str] = {}
    for kind, own in _by_kind(study).items():
        taken = set(names[kind])
        for name in sorted(names[kind]):
            # Several labels of a level are joined by commas.
            parts = name.split(", ") if kind == "level" else [name]
            shown = ", ".join(words.get(part, part) if part in own else part for part in parts)
            if shown not in taken:  # or two levels would become one
                new[kind, name] = shown
                taken.add(shown)
    translated: Analysis = _renamed(analysis, "", new) if new else analysis
    return translated


def _renamed(value: Any, field: str, new: Mapping[tuple[str, str], str]) -> Any:
    if isinstance(value, str):
        return new.get((_NAMED.get(field, ""), value), value)
    if isinstance(value, ReadingNote):
        values = value.stated if understood(value) else {}
        return note_from({k: _renamed(v, k, new) for k, v in values.items()}) if values else value
    if type(value) in (tuple, list):
        items = [_renamed(item, field, new) for item in value]
        return (
            value if all(a is b for a, b in zip(items, value, strict=True)) else type(value)(items)
        )
    if is_dataclass(value) and not isinstance(value, type):
        old = {f.name: getattr(value, f.name) for f in fields(value)}
        changes = {k: own for k, v in old.items() if (own := _renamed(v, k, new)) is not v}
        return replace(value, **changes) if changes else value
    return value
