"""The form that every reader produces: text, lists and mappings that know their line."""

from dataclasses import dataclass

from binval.study.findings import BadValueError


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
