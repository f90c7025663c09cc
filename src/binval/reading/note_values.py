"""Making a note of a code and its values, reading those back, and saying them in English."""

import json
import re
from collections.abc import Collection, Mapping
from typing import Any

from binval.reading.invented import EMPTY
from binval.reading.note_sentences import (
    OF_ONE_PLACE,
    PLACE_DETAILS,
    PLACE_PHRASES,
    ROLE_NAMES,
    SENTENCES,
)
from binval.reading.problems import ProblemLog, quoted, shortened
from binval.reading.values.text import on_one_line
from binval.study.model import ReadingNote

# A value's name gives its kind. Any other is one text.
_COUNTS = ("count", "positives", "percent", "more")
_QUOTED = ("text", "other_text", "level", "method")
_TEXT_LISTS = ("texts", "levels", "methods")
_PLACES = ("at", "label")
_PLACE_LISTS = ("places", "labels", "tables")
_DECIMAL = r"\d{1,9}(\.\d{1,17})?"
_FORMS = {
    **dict.fromkeys(_COUNTS, r"\d{1,9}"),
    "cutoff": _DECIMAL,
    "band": rf"{_DECIMAL}-({_DECIMAL}|any)",
}
_PLACE_KEYS = PLACE_PHRASES.keys() | PLACE_DETAILS.keys()


def note(code: str, most: int = 15, **values: Any) -> ReadingNote:
    """Of a list it keeps the first `most`, and counts the others as `more`."""
    for name, value in list(values.items()):
        if name in _QUOTED:
            values[name] = shortened(value)
        elif name in (*_TEXT_LISTS, *_PLACE_LISTS):
            kept = list(value)[:most]
            values[name] = list(map(shortened, kept)) if name in _TEXT_LISTS else kept
            values |= {"more": len(value) - most} if len(value) > most else {}
    return note_from({"code": code, **values})


def note_from(stated: Mapping[str, Any]) -> ReadingNote:
    """Whatever it holds, with every value as the text that a study file reads back."""
    return ReadingNote(json.dumps(_as_read(stated)))


def _as_read(value: Any) -> Any:
    if isinstance(value, Mapping):
        return {on_one_line(key): _as_read(item) for key, item in value.items()}
    if isinstance(value, list):
        return list(map(_as_read, value))
    return on_one_line("" if value is None else str(value))


def warn(log: ProblemLog, line: int | None, code: str, **values: Any) -> None:
    """For any warning that a spreadsheet can cause, since its study then keeps it."""
    kept = note(code, **values)
    log.warn(line, in_english(kept), kept)


def understood(item: ReadingNote) -> dict[str, Any] | None:
    """Its code and values, with counts as numbers; None unless a sentence can say all of them."""
    values = item.stated
    code = values.pop("code", None)
    if not isinstance(code, str) or code not in SENTENCES:
        return None
    needed = set(re.findall(r"{(\w+)}", SENTENCES[code]))
    has_list = not needed.isdisjoint((*_TEXT_LISTS, *_PLACE_LISTS))
    if not needed <= values.keys() <= needed | ({"at", "more"} if has_list else {"at"}):
        return None
    if not all(_fits(name, value) for name, value in values.items()):
        return None
    return {"code": code} | {n: int(v) if n in _COUNTS else v for n, v in values.items()}


def _fits(name: str, value: Any) -> bool:
    if name in (*_TEXT_LISTS, *_PLACE_LISTS):
        each = "text" if name in _TEXT_LISTS else "at"
        return isinstance(value, list) and bool(value) and all(_fits(each, v) for v in value)
    if name in _PLACES:
        if not isinstance(value, dict) or not all(_fits("text", v) for v in value.values()):
            return False
        return value.keys() <= _PLACE_KEYS and not value.keys().isdisjoint(PLACE_PHRASES)
    return isinstance(value, str) and bool(re.fullmatch(_FORMS.get(name, ".*"), value, re.ASCII))


def as_stated(item: ReadingNote) -> str:
    """For a note that is not understood, so that nothing of it is lost."""

    def shown(value: Any) -> str:
        if isinstance(value, dict):
            return "{" + ", ".join(f"{key}: {shown(v)}" for key, v in value.items()) + "}"
        return f"[{', '.join(map(shown, value))}]" if isinstance(value, list) else str(value)

    return shown(item.stated)[1:-1]


def in_english(item: ReadingNote | str) -> str:
    if isinstance(item, str):
        return item
    if (values := understood(item)) is None:
        return as_stated(item)
    code, more = values.pop("code"), values.get("more", 0)
    sentence = SENTENCES[code]
    if len(values.get("places", ())) + more == 1:
        sentence = OF_ONE_PLACE.get(code, sentence)
    texts = {name: _value_in_english(name, value, more) for name, value in values.items()}
    return ": ".join(filter(None, (texts.get("at"), sentence.format(**texts))))


def _value_in_english(name: str, value: Any, more: int) -> str:
    if name == "tables":
        return "; ".join([*map(place_in_english, value), *[f"{more} more"] * bool(more)])
    if name in _PLACE_LISTS:
        return _with_more([place_in_english(place) for place in value], more)
    if name in _TEXT_LISTS:
        return _with_more([text if text == EMPTY else quoted(text) for text in value], more)
    if name in _PLACES:
        return place_in_english(value)
    if name in _COUNTS:
        return f"{value:,}".replace(",", " ") if value > 9999 else str(value)
    if name == "role":
        return str(ROLE_NAMES.get(value, value))
    return quoted(value) if name in _QUOTED else str(value)


def _with_more(items: Collection[str], more: int) -> str:
    return ", ".join(items) + f" and {more} more" * bool(more)


def place_in_english(place: Mapping[str, str]) -> str:
    def said(phrase: str, key: str, so_far: str = "") -> str:
        return phrase.format(place[key], quoted=quoted(place[key]), place=so_far)

    words = ", ".join(said(phrase, key) for key, phrase in PLACE_PHRASES.items() if key in place)
    for key in (key for key in PLACE_DETAILS if key in place):
        words = said(PLACE_DETAILS[key], key, words)
    return words
