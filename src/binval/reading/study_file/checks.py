"""Checks of the study as a whole, once its parts have been read."""

import re
from collections import defaultdict
from collections.abc import Mapping

from binval.reading.note_values import warn
from binval.reading.problems import ProblemLog
from binval.reading.values.text import likeness, names_a_blank
from binval.study.model import Entry, MethodPair, Study

Lines = Mapping[tuple[int, str], int | None]  # of each entry, by result set and laboratory

# What does not tell two codes apart: `Lab 01*` is more likely laboratory 1 than another.
_IGNORED_IN_CODES = re.compile(r"^lab(oratory)?\W*(?=\d)|(?<!\d)0+(?=\d)|[\s*†‡]")


def check_pairs(study: Study, lines: Lines, log: ProblemLog) -> None:
    for methods in study.method_pairs:
        if methods.paired:
            _check_lined_up(study, methods, lines, log)


def _check_lined_up(study: Study, methods: MethodPair, lines: Lines, log: ProblemLog) -> None:
    """Each laboratory's results must line up with its reference results."""
    references = {
        (result_set.matrix, result_set.level, entry.code): (index, entry)
        for index, result_set in enumerate(study.result_sets)
        if result_set.method == methods.reference
        for entry in result_set.entries
    }
    for index, result_set in enumerate(study.result_sets):
        for entry in result_set.entries if result_set.method == methods.method else ():
            pair = references.get((result_set.matrix, result_set.level, entry.code))
            if pair is None or not (entry.replicates and pair[1].replicates):
                continue
            other_index, other = pair
            if entry.results is None or other.results is None:
                log.error(
                    lines[index if entry.results is None else other_index, entry.code],
                    f"laboratory {entry.code}: a count does not show which results are pairs; "
                    "give each result in order, or remove 'paired'",
                )
            elif len(entry.results) != len(other.results):
                log.error(
                    lines[index, entry.code],
                    f"laboratory {entry.code}: {len(entry.results)} results cannot be paired with "
                    f"the reference's {len(other.results)}; mark each missing one with ?",
                )


def check_probit(study: Study, line: int | None, log: ProblemLog) -> None:
    if study.settings.slope != "probit":
        return
    series: dict[tuple[str | None, str | None], set[str]] = defaultdict(set)
    for s in (s for s in study.result_sets if s.concentration):
        excluded = {exclusion.laboratory for exclusion in study.exclusions_in(s)}
        series[s.method, s.matrix] |= {e.code for e in s.entries if e.replicates} - excluded
    if series and all(len(codes) > 1 for codes in series.values()):
        message = "'slope: probit' is for one laboratory, but the study has several"
        log.error(line, f"{message}; write 'slope: fixed' or 'slope: free'")


def check_something_is_left(study: Study, line: int | None, log: ProblemLog) -> None:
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
        log.error(line, "every valid result is excluded; remove an exclusion")
    else:
        log.error(line, "the study has no positive or negative result; add the results")


def warn_of_slips(study: Study, lines: Lines, log: ProblemLog) -> None:
    """Point out what is valid but more often a slip of the hand."""
    used = {result_set.method for result_set in study.result_sets if result_set.entries}
    if unused := [method.key for method in study.methods if method.key not in used]:
        warn(log, None, "idle_methods", methods=unused)
    _warn_of_twin_codes(lines, log)
    for index, result_set in enumerate(study.result_sets):
        if total := _total_among(result_set.entries):
            warn(log, lines[index, total.code], "total_as_laboratory", text=total.code)
        if result_set.concentration is None and names_a_blank(result_set.level or ""):
            warn(log, None, "not_a_blank", level=result_set.level)


def _total_among(entries: tuple[Entry, ...]) -> Entry | None:
    """A total under a name that is not known as one, as in another language."""
    whole = sum(e.positives for e in entries), sum(e.replicates for e in entries)
    for entry in entries if sum(bool(e.replicates) for e in entries) > 2 else ():
        if (2 * entry.positives, 2 * entry.replicates) == whole and not entry.code.isdecimal():
            return entry
    return None


def _warn_of_twin_codes(lines: Lines, log: ProblemLog) -> None:
    first_lines: dict[str, int | None] = {}
    for (_, code), line in lines.items():
        first_lines.setdefault(code, line)
    first: dict[str, str] = {}
    for code, line in first_lines.items():
        other = first.setdefault(_IGNORED_IN_CODES.sub("", likeness(code)), code)
        if other != code:
            warn(log, line, "twin_codes", text=other, other_text=code)
