"""From a study file's levels to its result sets."""

import re
from collections.abc import Collection, Iterator
from dataclasses import replace
from fractions import Fraction

from binval.reading.documents.key_values import KeyValues, read_fields, read_list, repeated
from binval.reading.documents.nodes import Node
from binval.reading.note_values import warn
from binval.reading.problems import BadValueError, ProblemLog, choose_from, listed, quoted
from binval.reading.study_file import keys
from binval.reading.study_file.entries import read_entry
from binval.reading.values import quantities, text
from binval.study import limits
from binval.study.model import Entry, ResultSet


def find_method(typed: str, methods: Collection[str]) -> str:
    """The key under `methods` that is meant, in whatever case it was typed."""
    alike = [typed] if typed in methods else [m for m in methods if m.lower() == typed.lower()]
    if len(alike) != 1:
        raise BadValueError(
            f"{quoted(typed)} is not under 'methods'; {choose_from(typed, methods)}"
        )
    return alike[0]


class LevelReader:
    """Reads the levels, and keeps the laboratories and lines that it meets for later checks."""

    def __init__(self, methods: list[str], declared: list[str], log: ProblemLog) -> None:
        self.methods = methods
        self.closed = bool(declared)
        self.codes = dict.fromkeys(declared)
        self.log = log
        self.result_sets: list[ResultSet] = []
        self.lines: dict[tuple[int, str], int | None] = {}  # by result set and laboratory

    def read(self, study: KeyValues) -> tuple[ResultSet, ...]:
        levels = self._levels(study)
        seen: dict[tuple[str | None, str | None], int | None] = {}
        for position, level in enumerate(levels, 1):
            name = level.values.get("name")
            if name is None and len(levels) > 1:
                name = _default_name(level, position)
            label = (level.values.get("matrix"), name)
            if label in seen:
                twice = repeated(str(name), seen[label], level.line)
                self.log.error(level.line, f"level {twice}")
            seen.setdefault(label, level.line)
            self._read_level(level, name)
        return tuple(map(self._with_absentees, self.result_sets))

    def _levels(self, study: KeyValues) -> list[KeyValues]:
        items = read_list(study.node("levels"), self.log, "levels")
        if not items:
            return [study]
        if len(items) > limits.RESULT_SETS:
            self.log.stop(items[limits.RESULT_SETS].line, limits.TOO_MANY_SETS)
        for key, node in study.nodes.items():
            if key in keys.LEVEL and key not in keys.SHARED_BY_LEVELS and node.value:
                message = f"'{key}' cannot stand beside 'levels'; move it into a level"
                self.log.error(node.line, message)
        shared = {key: study.values[key] for key in keys.SHARED_BY_LEVELS if key in study.values}
        levels = [read_fields(item, keys.LEVEL, self.log, "a level") for item in items]
        return [replace(level, values=shared | level.values) for level in levels]

    def _read_level(self, level: KeyValues, name: str | None) -> None:
        if "results" not in level.nodes and level.complete:
            message = "no 'results' are given; add them, with a line such as '1: 4/5' a laboratory"
            self.log.error(level.line, message)
        planned = level.values.get("replicates")
        known_pods = self._known_pods(level.node("known_pod"))
        for method, node in self._results_by_method(level.node("results")):
            if len(self.result_sets) == limits.RESULT_SETS:
                self.log.stop(node.line, limits.TOO_MANY_SETS)
            result_set = ResultSet(
                self._entries(node, planned),
                method=method,
                matrix=level.values.get("matrix"),
                level=name,
                concentration=level.values.get("concentration"),
                unit=level.values.get("unit"),
                planned_replicates=planned,
                known_pod=known_pods.get(method),
                expected=level.values.get("expected"),
            )
            self.result_sets.append(result_set)

    def _results_by_method(self, node: Node) -> list[tuple[str | None, Node]]:
        if not self.methods:
            return [(None, node)]
        if not node.value:
            return [(method, node) for method in self.methods]
        by_method = self._by_method(node, "results")
        return [(method, by_method[method]) for method in self.methods if method in by_method]

    def _by_method(self, node: Node, key: str) -> dict[str, Node]:
        found: dict[str, Node] = {}
        if not isinstance(node.value, dict):
            message = f"with 'methods', '{key}' go by method; put each under {listed(self.methods)}"
            self.log.error(node.line, message)
            return found
        for typed, child in node.value.items():
            with self.log.at(child.line, f"{key} by method"):
                method = find_method(typed, self.methods)
                if method in found:
                    raise BadValueError(repeated(method, found[method].line, child.line))
                found[method] = child
        return found

    def _known_pods(self, node: Node) -> dict[str | None, Fraction]:
        nodes: dict[str | None, Node] = dict.fromkeys([None, *self.methods], node)
        if isinstance(node.value, dict):
            nodes = dict(self._by_method(node, "known_pod").items())
        pods = {}
        for method, child in nodes.items():
            with self.log.at(child.line, "known_pod"):
                if child.value:
                    pods[method] = quantities.probability(child.text())
        return pods

    def _entries(self, node: Node, planned: int | None) -> tuple[Entry, ...]:
        entries = []
        for code, child in self._by_laboratory(node):
            self._meet(code, child)
            if entry := read_entry(code, child, planned, self.log):
                entries.append(entry)
        if over := [e.code for e in entries if planned and e.replicates + e.missing > planned]:
            line = self.lines[len(self.result_sets), over[0]]
            warn(self.log, line, "over_planned", count=planned, texts=over)
        return tuple(entries)

    def _by_laboratory(self, node: Node) -> Iterator[tuple[str, Node]]:
        if isinstance(node.value, list):
            yield from ((str(position), item) for position, item in enumerate(node.value, 1))
        elif isinstance(node.value, dict):
            for code, child in node.value.items():
                if _holds_laboratories(child) and not self.methods:
                    self.log.error(
                        child.line,
                        f"{quoted(code)} looks like a method, so list it under 'methods'; "
                        "if it is a laboratory, give it 'positives' and 'replicates'",
                    )
                else:
                    yield code, child
        elif node.value:
            self.log.error(
                node.line,
                f"results: {quoted(node.value)} names no laboratory; give each its own line, "
                "such as '1: 4/5', with a space after the colon",
            )

    def _meet(self, code: str, node: Node) -> None:
        if self.closed and code not in self.codes:
            remedy = f"add it there, or {choose_from(code, self.codes)}"
            message = f"laboratory {quoted(code)} is not under 'laboratories'; {remedy}"
            self.log.error(node.line, message)
        else:
            self.codes[code] = None
        if len(self.codes) > limits.LABORATORIES:
            self.log.stop(node.line, limits.TOO_MANY_LABORATORIES)
        if node.value:
            self.lines[len(self.result_sets), code] = node.line
        if len(self.lines) > limits.ENTRIES:
            self.log.stop(node.line, limits.TOO_MANY_ENTRIES)

    def _with_absentees(self, result_set: ResultSet) -> ResultSet:
        reported = {entry.code for entry in result_set.entries}
        return replace(result_set, not_reported=tuple(c for c in self.codes if c not in reported))


def _default_name(level: KeyValues, position: int) -> str:
    if "concentration" not in level.values:
        return str(position)
    amount = " ".join(level.node("concentration").text().split())
    return text.trim(f"{amount} {level.values.get('unit', '')}"[: limits.NAME_CHARACTERS])


def _holds_laboratories(node: Node) -> bool:
    """Whether a mapping is one of laboratories, and not a count, however misspelt."""
    found = node.value if isinstance(node.value, dict) else {}
    return bool(found) and not any(re.match("(?i)pos|rep|mis", key) for key in found)
