"""The key `reading`, in which a study says how it was taken from spreadsheets."""

import json

from binval.reading.documents.key_values import read_fields, read_list
from binval.reading.documents.nodes import Node
from binval.reading.note_values import note_from
from binval.reading.problems import ProblemLog
from binval.reading.study_file import keys
from binval.reading.values import text
from binval.study.model import Reading, ReadingNote, SourceFile, Totals


def read_reading(node: Node, log: ProblemLog) -> Reading | None:
    if not node.value:
        return None
    fields = read_fields(node, keys.READING, log, "'reading'")
    listed = read_list(fields.node("files"), log, "files")
    files = (read_fields(item, keys.SOURCE_FILE, log, "a file") for item in listed)
    return Reading(
        files=tuple(SourceFile(**file.values) for file in files if file.complete),
        mapping=_mapping(fields.node("mapping"), log),
        totals=_totals(fields.node("totals"), log),
        **{name: _notes(fields.node(name), log, name) for name in keys.READING_NOTES},
    )


def _mapping(node: Node, log: ProblemLog) -> str:
    """It is kept as a record and not applied, so its keys may be those of any release."""
    if not isinstance(node.value, dict | None):
        log.error(node.line, "'mapping' must be 'key: value' lines; import the sheet again")
        return "{}"
    return json.dumps(node.plain() or {})


def _totals(node: Node, log: ProblemLog) -> Totals | None:
    if not node.value:
        return None
    fields = read_fields(node, keys.TOTALS, log, "'totals'")
    return Totals(**fields.values) if fields.complete else None


def _notes(node: Node, log: ProblemLog, key: str) -> tuple[ReadingNote | str, ...]:
    """Codes and values are not checked, as they may be those of any release."""
    notes: list[ReadingNote | str] = []
    for item in read_list(node, log, key):
        if isinstance(item.value, str | None):
            with log.at(item.line, key):
                notes.append(text.prose(item.text()))
        else:
            stated = item.plain()
            notes.append(note_from(stated if isinstance(stated, dict) else {"texts": stated}))
    return tuple(notes)
