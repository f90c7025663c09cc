"""From YAML's events to nodes: every scalar as text, every key once, within the limits."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import yaml

from binval.reading.documents.key_values import repeated
from binval.reading.documents.nodes import Node
from binval.reading.problems import ProblemLog, quoted
from binval.reading.values import text
from binval.study import limits

# libyaml only parses here, which needs no recursion; the depth is checked as events arrive.
_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_TAGS = re.compile(
    r"tag:yaml.org,2002:(str|int|float|bool|null|timestamp|seq|map|merge|python/(tuple|unicode))"
)
_NULLS = frozenset(("", "~", "null", "Null", "NULL"))

# A lone ? or - as a list item is a result to its writer, but syntax to YAML. Each is swapped for
# a non-character while the text is parsed, and swapped back in every scalar.
_LONE_SIGN = re.compile(r"([\[,]\s*+)([-?])(?=\s*+[,\]])|(- ++)([-?])(?= *+(?:#|$))", re.MULTILINE)
_MASKS = {"?": "\ufdd0", "-": "\ufdd1"}
_UNMASK = str.maketrans({mask: sign for sign, mask in _MASKS.items()})

TOO_DEEP = limits.over(limits.DEPTH, "levels of nesting", "check the brackets and the indentation")
_COLON = re.compile(r" *:")
_TIGHT_COMMENT = re.compile(r" #[^\s#]\S{0,20}")


@dataclass(frozen=True)
class _Anchored:
    node: Node
    values: int
    characters: int
    height: int


class Composer:
    def __init__(self, source: str, log: ProblemLog) -> None:
        masked = _LONE_SIGN.sub(lambda m: m[0][:-1] + _MASKS[m[0][-1]], source)
        self.events: Iterator[Any] = yaml.parse(masked, _LOADER)
        self.lines = source.split("\n")
        self.log = log
        self.anchors: dict[str, _Anchored] = {}
        self.values = self.characters = self.deepest = 0

    def document(self) -> Node:
        root = Node(None, 1)
        for event in self.events:
            if isinstance(event, yaml.NodeEvent):
                node = self._node(event, 0)
                if node.value and root.value:
                    message = "a second YAML document starts here; keep one study to a file"
                    self.log.stop(node.line, message)
                root = node if node.value else root
        return root

    def _node(self, event: Any, depth: int) -> Node:
        line = event.start_mark.line + 1
        if isinstance(event, yaml.AliasEvent):
            return self._alias(event.anchor or "", depth, line)
        if event.tag and not _TAGS.fullmatch(event.tag):
            self.log.stop(
                line,
                f"the YAML tag {quoted(event.tag)} is not allowed; write plain values, "
                "and put text that starts with ! in quotes",
            )
        values, characters, deepest = self.values, self.characters, self.deepest
        self.deepest = depth
        if isinstance(event, yaml.ScalarEvent):
            self._count(1, len(event.value), depth, line)
            node = Node(self._scalar(event), line)
        else:
            self._count(1, 0, depth + 1, line)
            read = self._list if isinstance(event, yaml.SequenceStartEvent) else self._mapping
            node = Node(read(event, depth + 1), line)
        if event.anchor:
            size = self.values - values, self.characters - characters, self.deepest - depth
            self.anchors[event.anchor] = _Anchored(node, *size)
        self.deepest = max(self.deepest, deepest)
        return node

    def _alias(self, name: str, depth: int, line: int) -> Node:
        if name not in self.anchors:
            self.log.stop(
                line,
                f"the alias {quoted('*' + name)} has no finished anchor before it; add one, "
                "or put text that starts with * in quotes",
            )
        anchored = self.anchors[name]
        self._count(anchored.values, anchored.characters, depth + anchored.height, line)
        return Node(anchored.node.value, line)

    def _count(self, values: int, characters: int, depth: int, line: int) -> None:
        self.values += values
        self.characters += characters
        if depth > self.deepest:
            self.deepest = depth
            if depth > limits.DEPTH:
                self.log.stop(line, TOO_DEEP)
        if self.values > limits.VALUES:
            self.log.stop(line, limits.over(limits.VALUES, "values, with aliases expanded"))
        if self.characters > limits.EXPANDED_CHARACTERS:
            what = "of text, with aliases expanded"
            self.log.stop(line, limits.over_size(limits.EXPANDED_CHARACTERS, what))

    def _scalar(self, event: Any) -> str | None:
        value: str = event.value
        if not event.style:
            if value in _NULLS:
                return None
            if comment := self._after(event, _TIGHT_COMMENT):
                self.log.warn(
                    event.end_mark.line + 1,
                    f"{quoted(comment[0])} starts a comment; if it is part of the value, "
                    "put the whole value in quotes",
                )
        return text.trim(value if value.isascii() else value.translate(_UNMASK)) or None

    def _after(self, event: Any, pattern: re.Pattern[str]) -> re.Match[str] | None:
        end = event.end_mark
        return pattern.match(self.lines[min(end.line, len(self.lines) - 1)], end.column)

    def _list(self, start: Any, depth: int) -> list[Node]:
        items = []
        while not isinstance(event := next(self.events), yaml.SequenceEndEvent):
            items.append(item := self._node(event, depth))
            if not start.flow_style and _is_lost_dash(event, item):
                self.log.error(
                    item.line,
                    "YAML takes a dash here for a list item, not a negative result; "
                    'put the results in quotes, as in "- + +"',
                )
        return items

    def _mapping(self, start: Any, depth: int) -> dict[str, Node]:
        found: dict[str, Node] = {}
        merged: dict[str, Node] = {}
        while not isinstance(event := next(self.events), yaml.MappingEndEvent):
            key = self._node(event, depth)
            node = Node(self._node(next(self.events), depth).value, key.line)
            name = self._key(event, key)
            if name is None:
                continue
            if node.value is None and not self._after(event, _COLON):
                cause = "a comma inside { }" if start.flow_style else "a ? at the start of an item"
                self.log.error(
                    key.line,
                    f"YAML takes {quoted(name)} for a key, as {cause} starts one; "
                    "put the whole value in quotes, and a space after each colon",
                )
            elif name == "<<" and not getattr(event, "style", None):
                self._merge(node, merged)
            elif name in found:
                self.log.error(key.line, repeated(name, found[name].line, key.line))
            else:
                found[name] = node
        return merged | found if merged else found

    def _key(self, event: Any, key: Node) -> str | None:
        if isinstance(key.value, list | dict):
            message = "YAML takes brackets or a ? here for a key; put the value in quotes"
            self.log.error(key.line, message)
            return None
        with self.log.at(key.line, "a key"):
            return text.name(key.value or getattr(event, "value", ""))
        return None

    def _merge(self, node: Node, merged: dict[str, Node]) -> None:
        for source in node.value if isinstance(node.value, list) else [node]:
            if isinstance(source.value, dict):
                merged.update({key: v for key, v in source.value.items() if key not in merged})
            else:
                self.log.error(node.line, "'<<' merges mappings only; give it a mapping")


def _is_lost_dash(event: Any, item: Node) -> bool:
    """An item of a block list that is nothing, or that is `- +` taken for a list of one."""
    if isinstance(event, yaml.ScalarEvent):
        return not event.value and not event.style
    if not isinstance(event, yaml.SequenceStartEvent) or event.flow_style:
        return False
    inner = item.value if isinstance(item.value, list) else []
    return len(inner) == 1 and inner[0].value in ("+", "-", "?")
