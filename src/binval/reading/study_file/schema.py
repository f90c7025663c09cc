"""The study file's JSON Schema, for editors. The reader accepts more, and checks more."""

import json
from collections.abc import Mapping

from binval.reading.documents.key_values import Key
from binval.reading.study_file import keys

Schema = dict[str, object]


def json_schema() -> str:
    study = _object(keys.STUDY)
    schema = {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "binval study file",
        **study,
        "anyOf": [{"required": ["results"]}, {"required": ["levels"]}],
        "$defs": {"entry": _entry(), "by_laboratory": _by_laboratory(), "note": _note()},
    }
    return json.dumps(schema, indent=2) + "\n"


def _object(table: Mapping[str, Key]) -> Schema:
    properties = {
        name: {"description": key.description, **(key.kind.schema if key.kind else _nested(name))}
        for name, key in table.items()
    }
    required = [name for name, key in table.items() if key.required]
    schema: Schema = {"type": "object", "properties": properties, "additionalProperties": False}
    return schema | {"required": required} if required else schema


def _nested(name: str) -> Schema:
    """The schema of a key that holds a list or a mapping."""
    lists = {
        "approvals": keys.APPROVAL,
        "levels": keys.LEVEL,
        "exclusions": keys.EXCLUSION,
        "comparisons": keys.COMPARISON,
        "criteria": keys.CRITERION,
        "files": keys.SOURCE_FILE,
    }
    if name in lists:
        return {"type": "array", "items": _object(lists[name])}
    objects = {"settings": keys.SETTINGS, "reading": keys.READING, "totals": keys.TOTALS}
    if name in objects:
        return _object(objects[name])
    if name in keys.READING_NOTES:
        return {"type": "array", "items": {"$ref": "#/$defs/note"}}
    if name == "italics":
        return {"type": "array", "items": dict(keys.PROSE.schema)}
    if name == "mapping":
        return {"type": "object"}
    if name == "known_pod":
        return _alone_or_by_method(dict(keys.PROBABILITY.schema))
    if name == "results":
        return _alone_or_by_method({"$ref": "#/$defs/by_laboratory"})
    return {
        "type": ["object", "array"],
        "additionalProperties": {"type": ["string", "number", "null"]},
        "items": dict(keys.NAME.schema),
    }


def _alone_or_by_method(value: Schema) -> Schema:
    return {"anyOf": [value, {"type": "object", "additionalProperties": value}]}


def _by_laboratory() -> Schema:
    entry = {"$ref": "#/$defs/entry"}
    return {"type": ["object", "array", "null"], "additionalProperties": entry, "items": entry}


def _note() -> Schema:
    """Open, since a later release may have more codes and values."""
    properties = {
        "code": {
            "description": "What the note says; other keys hold its values.",
            "type": "string",
        },
        "at": {"description": "The file, sheet or cell that it is about.", "type": "object"},
    }
    return {
        "description": "Your own text, or a code that the dossier words in its language.",
        "anyOf": [
            dict(keys.PROSE.schema),
            {"type": "object", "properties": properties, "required": ["code"]},
        ],
    }


def _entry() -> Schema:
    result = {"type": ["string", "number", "boolean", "null"]}
    return {
        "description": "One laboratory's results: in order, or as positives/replicates.",
        "anyOf": [
            {"type": ["string", "integer", "null"], "examples": ["+ + - ? +", "4/5"]},
            {"type": "array", "items": result},
            _object(keys.COUNT),
        ],
    }
