"""One laboratory's entry in a study file."""

from dataclasses import replace

from binval.reading.documents.key_values import read_fields
from binval.reading.documents.nodes import Node
from binval.reading.note_values import in_english
from binval.reading.problems import BadValueError, ProblemLog
from binval.reading.study_file.keys import COUNT
from binval.reading.values import entry_text, symbols
from binval.study import limits
from binval.study.model import Entry


def read_entry(code: str, node: Node, planned: int | None, log: ProblemLog) -> Entry | None:
    """The entry, or None if the laboratory reported nothing or the entry is faulty."""
    if not node.value:
        return None
    with log.at(node.line, f"laboratory {code}"):
        if isinstance(node.value, dict):
            entry = _from_mapping(code, node, planned, log)
        elif isinstance(node.value, list):
            entry = entry_text.from_results(
                code, tuple(_item(code, item, log) for item in node.value)
            )
        else:
            entry = entry_text.from_text(code, node.value, planned)
            if warning := entry_text.doubt(node.value, entry):
                log.warn(node.line, f"laboratory {code}: {in_english(warning)}")
        if entry.replicates + entry.missing > limits.REPLICATES:
            raise BadValueError(limits.TOO_MANY_REPLICATES)
        return replace(entry, missing=max(entry.missing, (planned or 0) - entry.replicates))
    return None


def _from_mapping(code: str, node: Node, planned: int | None, log: ProblemLog) -> Entry:
    fields = read_fields(node, COUNT, log, f"the entry of laboratory {code}")
    if not fields.complete:
        return Entry(code, 0, 0)
    positives, missing = fields.values["positives"], fields.values.get("missing", 0)
    if "replicates" not in fields.values and planned is None:
        raise BadValueError("'replicates' is not given; add it here or to the level")
    replicates = fields.values.get("replicates", max((planned or 0) - missing, 0))
    entry_text.check(f"{positives}/{replicates}", positives, replicates)
    return Entry(code, positives, replicates, missing)


def _item(code: str, item: Node, log: ProblemLog) -> symbols.Result:
    try:
        return symbols.result(item.text())
    except BadValueError as error:
        remedy = "; a list has one result to an item, and a row of them goes in quotes"
        several = isinstance(item.value, str) and " " in item.value
        log.error(item.line, f"laboratory {code}: {error}{remedy if several else ''}")
        return None
