"""Exclusions and criteria: the parts of a study that point at its result sets."""

import math
from collections import defaultdict
from collections.abc import Collection
from typing import Any

from binval.reading.documents.key_values import KeyValues, read_fields, read_list
from binval.reading.documents.nodes import Node
from binval.reading.note_values import warn
from binval.reading.problems import BadValueError, ProblemLog, choose_from, quoted
from binval.reading.study_file import keys
from binval.reading.study_file.levels import find_method
from binval.reading.values import quantities
from binval.study.model import COMPARISON_MEASURES, Criterion, Exclusion, ResultSet, Selection

# Measures whose limits may be percentages, and the range in which a limit makes sense.
_PROPORTIONS = {
    **dict.fromkeys(("pod", "accordance", "concordance", "laboratory_effect_p"), (0, 1)),
    **dict.fromkeys(("repeatability", "between_laboratory", "reproducibility"), (0, 1)),
    **dict.fromkeys(("sensitivity", "specificity", "ppa", "npa"), (0, 1)),
    "pod_difference": (-1, 1),
}


class SelectionReader:
    def __init__(
        self, result_sets: tuple[ResultSet, ...], methods: list[str], log: ProblemLog
    ) -> None:
        self.result_sets = result_sets
        self.methods = methods
        self.log = log
        self._checked: set[Selection] = set()

    def exclusions(self, node: Node, codes: Collection[str]) -> tuple[Exclusion, ...]:
        exclusions = []
        reported = defaultdict(list)
        for result_set in self.result_sets:
            for entry in result_set.entries:
                reported[entry.code].append(result_set)
        for item in read_list(node, self.log, "exclusions"):
            fields = read_fields(item, keys.EXCLUSION, self.log, "an exclusion")
            self._check_name(fields, "laboratory", codes)
            self._check_selection(fields)
            if fields.complete:
                exclusions.append(exclusion := Exclusion(**fields.values))
                if not any(map(exclusion.covers, reported[exclusion.laboratory])):
                    warn(self.log, item.line, "idle_exclusion")
        return tuple(exclusions)

    def criteria(self, node: Node) -> tuple[Criterion, ...]:
        criteria = []
        for item in read_list(node, self.log, "criteria"):
            fields = read_fields(item, keys.CRITERION, self.log, "a criterion")
            self._check_selection(fields)
            self._check_reference(fields)
            bounds = self._bounds(fields)
            if fields.complete:
                criteria.append(Criterion(**fields.values | bounds))
        return tuple(criteria)

    def _check_reference(self, fields: KeyValues) -> None:
        if "reference" not in fields.values:
            return
        with self.log.at(fields.nodes["reference"].line, "reference"):
            fields.values["reference"] = find_method(fields.values.pop("reference"), self.methods)
            if (measure := fields.values.get("measure")) not in (None, *COMPARISON_MEASURES):
                raise BadValueError(f"{measure} compares no methods; remove 'reference'")

    def _bounds(self, fields: KeyValues) -> dict[str, Any]:
        given = [key for key in ("at_least", "at_most") if key in fields.values]
        if not given and fields.complete:
            self.log.error(fields.line, "a criterion has no limit; add 'at_least' or 'at_most'")
        bounds: dict[str, Any] = {}
        for key in given if "measure" in fields.values else ():
            with self.log.at(fields.nodes[key].line, key):
                bounds[key] = _bound(fields.values[key], fields.values["measure"])
        if bounds.get("at_least", -math.inf) > bounds.get("at_most", math.inf):
            message = "'at_least' is above 'at_most', so nothing can meet them; swap them"
            self.log.error(fields.line, message)
        return bounds

    def _check_selection(self, fields: KeyValues) -> None:
        if "method" in fields.values:
            with self.log.at(fields.nodes["method"].line, "method"):
                fields.values["method"] = find_method(fields.values.pop("method"), self.methods)
        for key in keys.SELECTION:
            # Left empty, it would select everything: more than its writer meant.
            if key in fields.nodes and fields.nodes[key].value is None:
                self.log.warn(fields.nodes[key].line, f"'{key}' is empty, so it selects all")
        selection = Selection(**{key: fields.values.get(key) for key in keys.SELECTION})
        if selection in self._checked or any(map(selection.covers, self.result_sets)):
            self._checked.add(selection)
            return
        matrices = dict.fromkeys(s.matrix for s in self.result_sets if s.matrix)
        levels = dict.fromkeys(s.level for s in self.result_sets if s.level)
        if self._check_name(fields, "matrix", matrices) & self._check_name(fields, "level", levels):
            message = "no results have this method, matrix and level together; correct or drop one"
            self.log.error(fields.line, message)

    def _check_name(self, fields: KeyValues, key: str, known: Collection[str]) -> bool:
        name = fields.values.get(key)
        if name is None or name in known:
            return True
        message = f"{key} {quoted(name)} is not in the study; {choose_from(name, known)}"
        self.log.error(fields.nodes[key].line, message)
        return False


def _bound(typed: str, measure: str) -> float:
    if measure in _PROPORTIONS:
        low, high = _PROPORTIONS[measure]
        value = quantities.proportion(typed)
        if not low <= value <= high:
            raise BadValueError(
                f"{quoted(typed)} is outside the range of {measure}, {low} to {high}; "
                "write a proportion (0.95) or a percentage with its sign (95 %)"
            )
    else:
        value = quantities.number(typed)
        if value < 0 and measure != "deviation_difference":
            raise BadValueError(
                f"{quoted(typed)} is negative, which {measure} never is; correct it"
            )
    return float(value)
