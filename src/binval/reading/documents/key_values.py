"""Reading a mapping by a table of its keys."""

import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from typing import Any

from binval.reading.documents.nodes import Node
from binval.reading.problems import BadValueError, ProblemLog, choose_from, listed, nearest, quoted
from binval.reading.values import text

_OTHER_SPELLINGS = {"organiser": "organizer"}


@dataclass(frozen=True)
class ValueKind:
    """How a single value is read, and how the JSON Schema describes it."""

    read: Callable[[str], object]
    schema: Mapping[str, object]


@dataclass(frozen=True)
class Key:
    description: str
    kind: ValueKind | None = None  # None for a list or mapping, which its own reader takes
    required: bool = False


@dataclass
class KeyValues:
    """A mapping that has been read. Keys left empty or faulty have a node but no value."""

    line: int | None
    nodes: dict[str, Node] = field(default_factory=dict)
    values: dict[str, Any] = field(default_factory=dict)
    complete: bool = True

    def node(self, key: str) -> Node:
        return self.nodes.get(key) or Node(None, self.line)


def read_fields(node: Node, keys: Mapping[str, Key], log: ProblemLog, what: str) -> KeyValues:
    fields = KeyValues(node.line)
    if not isinstance(node.value, dict | None):
        message = f"{what} must be 'key: value' lines; use the keys {listed(keys, 6)}"
        log.error(node.line, message)
        fields.complete = False
        return fields
    misspelt = set()
    for typed, child in (node.value or {}).items():
        key = keyword(typed)
        if key in fields.nodes:
            log.error(child.line, repeated(key, fields.nodes[key].line, child.line))
        elif key in keys:
            fields.nodes[key] = child
            _read_value(fields, key, keys[key].kind, log)
        else:
            unknown = f"unknown key {quoted(typed)} in {what}"
            log.error(child.line, f"{unknown}; {choose_from(key, keys)}")
            misspelt.add(nearest(key, keys))
            fields.complete = False
    for key, spec in keys.items():
        if spec.required and not fields.node(key).value and key not in misspelt:
            log.error(node.line, f"{what} has no '{key}'; add it")
            fields.complete = False
    return fields


def read_list(node: Node, log: ProblemLog, key: str) -> list[Node]:
    """The items of a list. A lone mapping, its dash forgotten, is a list of one."""
    if isinstance(node.value, list):
        return node.value
    if isinstance(node.value, str):
        log.error(node.line, f"'{key}' must be a list; start each item on a line with '- '")
        return []
    return [node] if node.value else []


def keyword(typed: str) -> str:
    key = re.sub(r"[\s-]+", "_", typed.casefold())
    return _OTHER_SPELLINGS.get(key, key)


def repeated(key: str, first: int | None, second: int | None) -> str:
    lines = f", on line {first} and on line {second}" if first else ""
    return f"{quoted(key)} is given twice{lines}; remove or rename one"


def one_of(options: Collection[str]) -> ValueKind:
    def read(typed: str) -> str:
        if keyword(typed) not in options:
            raise BadValueError(f"{quoted(typed)} is not known; {choose_from(typed, options)}")
        return keyword(typed)

    return ValueKind(read, {"enum": list(options)})


def _read_value(fields: KeyValues, key: str, kind: ValueKind | None, log: ProblemLog) -> None:
    node = fields.nodes[key]
    if kind is None or node.value is None:
        return
    with log.at(node.line, key):
        fields.values[key] = kind.read(text.prose(node.text()))
    fields.complete &= key in fields.values
