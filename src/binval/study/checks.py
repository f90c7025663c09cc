"""Checks of the study as a whole, once its parts have been read."""

import re
from collections import defaultdict
from collections.abc import Mapping

from binval.study.findings import Findings, listed, quoted
from binval.study.model import Study
from binval.study.text import likeness

Lines = Mapping[tuple[int, str], int | None]  # of each entry, by result set and laboratory


def check_pairs(study: Study, lines: Lines, findings: Findings) -> None:
    """In a paired study, each laboratory's results must line up with its reference results."""
    references = {
        (result_set.matrix, result_set.level, entry.code): (index, entry)
        for index, result_set in enumerate(study.result_sets)
        if result_set.method == study.reference
        for entry in result_set.entries
    }
    for index, result_set in enumerate(study.result_sets):
        for entry in result_set.entries if result_set.method != study.reference else ():
            pair = references.get((result_set.matrix, result_set.level, entry.code))
            if pair is None or not (entry.replicates and pair[1].replicates):
                continue
            other_index, other = pair
            if entry.results is None or other.results is None:
                findings.error(
                    lines[index if entry.results is None else other_index, entry.code],
                    f"laboratory {entry.code}: a count does not show which results are pairs; "
                    "give each result in order, or remove 'paired'",
                )
            elif len(entry.results) != len(other.results):
                findings.error(
                    lines[index, entry.code],
                    f"laboratory {entry.code}: {len(entry.results)} results cannot be paired with "
                    f"the reference's {len(other.results)}; mark each missing one with ?",
                )


def check_something_is_left(study: Study, line: int | None, findings: Findings) -> None:
    excluded: dict[str, set[tuple[str | None, ...]]] = defaultdict(set)
    for exclusion in study.exclusions:
        excluded[exclusion.laboratory].add((exclusion.method, exclusion.matrix, exclusion.level))
    for s in study.result_sets:
        covering = {
            (a, b, c) for a in (None, s.method) for b in (None, s.matrix) for c in (None, s.level)
        }
        if any(e.replicates and covering.isdisjoint(excluded[e.code]) for e in s.entries):
            return
    if any(entry.replicates for s in study.result_sets for entry in s.entries):
        findings.error(line, "every valid result is excluded; remove an exclusion")
    else:
        findings.error(line, "the study has no positive or negative result; add the results")


def warn_of_slips(study: Study, lines: Lines, findings: Findings) -> None:
    """Point out what is valid but more often a slip of the hand."""
    used = {result_set.method for result_set in study.result_sets if result_set.entries}
    if unused := [method.key for method in study.methods if method.key not in used]:
        findings.warn(None, f"method {listed(unused)} has no results")
    first_lines: dict[str, int | None] = {}
    for (_, code), line in lines.items():
        first_lines.setdefault(code, line)
    first: dict[str, str] = {}
    for code, line in first_lines.items():
        other = first.setdefault(re.sub(r"(?<!\d)0+(?=\d)|\s", "", likeness(code)), code)
        if other != code:
            findings.warn(
                line,
                f"{quoted(other)} and {quoted(code)} are counted as two laboratories; "
                "if they are one, write its code the same way throughout",
            )
