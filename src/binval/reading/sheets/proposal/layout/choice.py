"""Which sheets and tables hold the results."""

from collections import defaultdict
from dataclasses import dataclass
from typing import NoReturn

from binval.reading.note_values import warn
from binval.reading.problems import choose_from, listed, quoted
from binval.reading.sheets.grids.grid import TOO_MANY_CELLS, Grid, Place
from binval.reading.sheets.proposal.columns.column import Columns, siblings
from binval.reading.sheets.proposal.columns.roles import judge_columns
from binval.reading.sheets.proposal.draft import Draft, Line
from binval.reading.sheets.proposal.layout.asides import Judged, may_be_a_return, without_asides
from binval.reading.sheets.proposal.layout.candidates import (
    Candidate,
    candidates_in,
    lines_outside,
)
from binval.reading.sheets.proposal.layout.example_tables import ask_about_examples, examples_among
from binval.reading.values.text import likeness
from binval.reading.values.vocabulary import mentioned_in

NO_ROWS = "no rows of results follow this header; add them"
_HEADER = "'Laboratory, Positives, Replicates'"


@dataclass
class Chosen:
    results: Judged
    others: list[Candidate]  # among which the keys are
    examples: set[Candidate]  # whose made-up results are no key
    lines: dict[Grid, list[Line]]


def choose_tables(grids: list[Grid], draft: Draft) -> Chosen:
    wanted, several_files = _wanted(grids, draft), len({grid.file for grid in grids}) > 1
    found = {grid: candidates_in(grid, draft, several_files) for grid in grids}
    lines = {grid: list(lines_outside(grid, found[grid])) for grid in grids}
    candidates = [candidate for grid in wanted for candidate in found[grid]]
    possible = [c for c in candidates if not c.spec.key and c.table.body]
    if any(c.is_given for c in possible) and not draft.given.sheets:
        possible = [c for c in possible if c.is_given]
    judged = _judged(possible, lines, draft)
    chosen = {c: columns for c, columns in judged.items() if _has_results(c, columns)}
    if not draft.given.sheets and _are_only_examples(chosen, possible):
        judged, chosen = {c: judged[c] for c in judged if c not in chosen}, {}
        candidates = list(judged)
    for grid in (g for g in wanted if g.too_large and (draft.given.sheets or not chosen)):
        raise draft.notes.refusal(Place(grid), TOO_MANY_CELLS)
    if not chosen:
        _refuse(wanted, candidates, judged, draft)
    draft.spare = {candidate.grid for candidate in chosen}
    for candidate in (c for c in judged if c.grid not in draft.spare):
        if may_be_a_return(candidate, judged[candidate]) and not judged[candidate].results:
            _ask_which_column(candidate, judged[candidate], draft, may_lack_them=True)
    without_results = [c for c in candidates if c not in chosen and c.table.body]
    chosen = without_asides(chosen, draft)
    ask_about_examples(chosen, without_results, lines, draft)
    draft.spare -= {candidate.grid for candidate in chosen}
    everything = [candidate for grid in grids for candidate in found[grid]]
    examples = examples_among(everything, lines)
    examples = {c for c in examples if not c.spec.key} if examples.isdisjoint(chosen) else set()
    return Chosen(chosen, [c for c in everything if c not in chosen], examples, lines)


def _wanted(grids: list[Grid], draft: Draft) -> list[Grid]:
    names = list(dict.fromkeys(grid.sheet for grid in grids if grid.sheet is not None))
    if not draft.given.sheets:
        return grids
    if not names:
        warn(draft.notes.log, None, "no_sheets")
        return grids
    for name in draft.given.sheets:
        if likeness(name) not in map(likeness, names):
            draft.notes.log.stop(None, f"has no sheet {quoted(name)}; {choose_from(name, names)}")
    asked = set(map(likeness, draft.given.sheets))
    return [grid for grid in grids if grid.sheet is None or likeness(grid.sheet) in asked]


def _judged(candidates: list[Candidate], lines: dict[Grid, list[Line]], draft: Draft) -> Judged:
    alike = defaultdict(list)
    for candidate in candidates:
        alike[tuple(map(tuple, candidate.table.headings.values()))].append(candidate)
    judged: Judged = {}
    for group in alike.values():
        about = [*(line.text for line in lines[group[0].grid]), group[0].grid.sheet or ""]
        mentions_ct = any("headings.ct" in mentioned_in(text) for text in about)
        tables = [candidate.table for candidate in group]
        judged |= dict.fromkeys(group, judge_columns(tables, draft.given, mentions_ct))
    return {candidate: judged[candidate] for candidate in candidates}


def _has_results(candidate: Candidate, columns: Columns) -> bool:
    """An empty form has none. No Ct at all may be a result, though."""
    table, results = candidate.table, columns.results
    cells = (table.grid.column(columns.place_in(table, column), table.body) for column in results)
    return any(map(any, cells)) or any(c.role == "ct" and not c.looks.is_empty for c in results)


def _are_only_examples(chosen: Judged, tables: list[Candidate]) -> bool:
    """Beside a longer table, whose results were not understood."""
    named = examples_among(chosen, {c.grid: [] for c in chosen})
    if not chosen or len(named) < len(chosen) or any(c.is_given for c in chosen):
        return False
    longest = max(len(c.table.body) for c in chosen)
    return any(len(c.table.body) > longest for c in tables if c not in chosen)


def _ask_which_column(
    candidate: Candidate, columns: Columns, draft: Draft, may_lack_them: bool = False
) -> None:
    """Results in unknown words, under an unknown heading, are two or three texts."""
    groups = siblings(columns.all)  # one of a series would leave the others out
    found = [c for c in columns.all[1:] if c.own and not c.meaning and len(groups[c]) == 1]
    found = [c for c in found if not c.is_given]
    found = [c for c in found if c.looks.mostly("text", "sign") and 1 < len({*c.cells} - {""}) < 4]
    if found and len(candidate.table.body) > 3:
        headings = [column.own[0] for column in reversed(found)][:3]
        answers = {quoted(heading): {heading: "result"} for heading in headings}
        text = "Which column holds the results?"
        if may_lack_them:
            answers["none: leave the table out"] = dict.fromkeys(headings, "ignore")
        else:
            text += " If none does, add one headed 'Result'."
        draft.ask_roles(columns.heading_place(found[-1]), text, answers)


def _refuse(grids: list[Grid], found: list[Candidate], judged: Judged, draft: Draft) -> NoReturn:
    grid = next((grid for grid in grids if any(grid.rows)), None)
    if grid is None:
        draft.notes.log.stop(None, f"has no rows; give a header such as {_HEADER}")
    if not found:
        raise draft.notes.refusal(
            Place(grid, next(n for n, row in enumerate(grid.rows) if row)),
            f"no table of results was found; give it a header such as {_HEADER} "
            "(a study file in YAML needs a name that ends in .yaml)",
        )
    best = max(found, key=lambda c: (c in judged and bool(judged[c].results), len(c.table.body)))
    if best not in judged or judged[best].results:
        raise draft.notes.refusal(best.place, NO_ROWS)
    _ask_which_column(best, judged[best], draft)
    headings = listed([column.lowest for column in judged[best].all if column.lowest])
    raise draft.notes.refusal(
        best.place,
        f"cannot tell which of {headings} hold the results; use the headings 'Positives' and "
        "'Replicates', or 'Result', or give a column the role 'result' or 'count' in a mapping",
    )
