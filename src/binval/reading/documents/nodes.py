"""The form that every reader produces: text, lists and mappings that know their line."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from binval.reading.problems import BadValueError
from binval.reading.values import text


@dataclass(slots=True)
class Node:
    """A value, still as typed. In a mapping, its line is that of its key."""

    value: "str | list[Node] | dict[str, Node] | None"
    line: int | None = None

    def text(self) -> str:
        if isinstance(self.value, list | dict):
            raise BadValueError(
                "expected one value, not a list or mapping; "
                "put text in quotes if it starts with a bracket or a dash, or holds a colon"
            )
        return self.value or ""

    def plain(self) -> Any:
        """As Python's own lists and dictionaries, with every value still text."""
        if isinstance(self.value, dict):
            return {key: child.plain() for key, child in self.value.items()}
        if isinstance(self.value, list):
            return [item.plain() for item in self.value]
        return self.value


def tree(value: object, line: int | None = None) -> Node:
    """Nodes from Python's own values."""
    if isinstance(value, Mapping):
        return Node({str(key): tree(child, line) for key, child in value.items()}, line)
    if isinstance(value, tuple | list):
        return Node([tree(child, line) for child in value], line)
    return Node(None if value is None else text.trim(str(value)) or None, line)
