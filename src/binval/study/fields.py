"""Reading a mapping by a table of its keys."""

import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from typing import Any

from binval.study import text
from binval.study.findings import BadValueError, Findings, choose_from, listed, nearest, quoted
from binval.study.nodes import Node

_OTHER_SPELLINGS = {"organiser": "organizer"}


@dataclass(frozen=True)
class Kind:
    """How a single value is read, and how the JSON Schema describes it."""

    read: Callable[[str], object]
    schema: Mapping[str, object]


@dataclass(frozen=True)
class Key:
    description: str
    kind: Kind | None = None  # None for a list or mapping, which its own reader takes
    required: bool = False


@dataclass
class Fields:
    """A mapping that has been read. Keys left empty or faulty have a node but no value."""

    line: int | None
    nodes: dict[str, Node] = field(default_factory=dict)
    values: dict[str, Any] = field(default_factory=dict)
    complete: bool = True

    def node(self, key: str) -> Node:
        return self.nodes.get(key) or Node(None, self.line)


def read_fields(node: Node, keys: Mapping[str, Key], findings: Findings, what: str) -> Fields:
    fields = Fields(node.line)
    if not isinstance(node.value, dict | None):
        message = f"{what} must be 'key: value' lines; use the keys {listed(keys, 6)}"
        findings.error(node.line, message)
        fields.complete = False
        return fields
    misspelt = set()
    for typed, child in (node.value or {}).items():
        key = keyword(typed)
        if key in fields.nodes:
            findings.error(child.line, repeated(key, fields.nodes[key].line, child.line))
        elif key in keys:
            fields.nodes[key] = child
            _read_value(fields, key, keys[key].kind, findings)
        else:
            unknown = f"unknown key {quoted(typed)} in {what}"
            findings.error(child.line, f"{unknown}; {choose_from(key, keys)}")
            misspelt.add(nearest(key, keys))
            fields.complete = False
    for key, spec in keys.items():
        if spec.required and not fields.node(key).value and key not in misspelt:
            findings.error(node.line, f"{what} has no '{key}'; add it")
            fields.complete = False
    return fields


def read_list(node: Node, findings: Findings, key: str) -> list[Node]:
    """The items of a list. A lone mapping, its dash forgotten, is a list of one."""
    if isinstance(node.value, list):
        return node.value
    if isinstance(node.value, str):
        findings.error(node.line, f"'{key}' must be a list; start each item on a line with '- '")
        return []
    return [node] if node.value else []


def keyword(typed: str) -> str:
    key = re.sub(r"[\s-]+", "_", typed.casefold())
    return _OTHER_SPELLINGS.get(key, key)


def repeated(key: str, first: int | None, second: int | None) -> str:
    lines = f", on line {first} and on line {second}" if first else ""
    return f"{quoted(key)} is given twice{lines}; remove or rename one"


def one_of(options: Collection[str]) -> Kind:
    def read(typed: str) -> str:
        if keyword(typed) not in options:
            raise BadValueError(f"{quoted(typed)} is not known; {choose_from(typed, options)}")
        return keyword(typed)

    return Kind(read, {"enum": list(options)})


def _read_value(fields: Fields, key: str, kind: Kind | None, findings: Findings) -> None:
    node = fields.nodes[key]
    if kind is None or node.value is None:
        return
    with findings.at(node.line, key):
        fields.values[key] = kind.read(text.prose(node.text()))
    fields.complete &= key in fields.values
