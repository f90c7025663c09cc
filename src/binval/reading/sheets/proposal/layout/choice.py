"""Which sheets and tables hold the results."""

from collections import defaultdict
from dataclasses import dataclass
from typing import NoReturn

from binval.reading.note_values import warn
from binval.reading.problems import choose_from, listed, quoted
from binval.reading.sheets.grids.grid import TOO_MANY_CELLS, Grid, Place
from binval.reading.sheets.proposal.clues.file_names import name_parts
from binval.reading.sheets.proposal.clues.looks import WHOLE
from binval.reading.sheets.proposal.clues.texts import are_answers, common_role, roles_in
from binval.reading.sheets.proposal.columns.column import LABEL, SINGLE_ROLES, Columns
from binval.reading.sheets.proposal.columns.roles import judge_columns
from binval.reading.sheets.proposal.draft import Draft, Line
from binval.reading.sheets.proposal.layout.candidates import (
    Candidate,
    candidates_in,
    lines_outside,
)
from binval.reading.sheets.proposal.layout.example_tables import ask_about_examples, examples_among
from binval.reading.values.text import likeness
from binval.reading.values.vocabulary import mentioned_in, words

NO_ROWS = "no rows of results follow this header; add them"
_HEADER = "'Laboratory, Positives, Replicates'"

Judged = dict[Candidate, Columns]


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
    for grid in (g for g in wanted if g.too_large and (draft.given.sheets or not chosen)):
        raise draft.notes.refusal(Place(grid), TOO_MANY_CELLS)
    if not chosen:
        _refuse(wanted, candidates, judged, draft)
    draft.spare = {candidate.grid for candidate in chosen}
    without_results = [c for c in candidates if c not in chosen and c.table.body]
    if not draft.given.sheets:
        chosen = _without(chosen, _spare(chosen))
    chosen = _without(chosen, _bare(chosen))
    chosen = _without(chosen, _registers(chosen))
    chosen = _without(chosen, _summaries(chosen))
    chosen = _without(chosen, _recounts(chosen))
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


def _without(chosen: Judged, dropped: list[Candidate]) -> Judged:
    """What the user named stays, and so does everything if nothing else would."""
    gone = {candidate for candidate in dropped if not candidate.is_given}
    return {c: columns for c, columns in chosen.items() if c not in gone} or chosen


def _spare(chosen: Judged) -> list[Candidate]:
    """Examples and hidden sheets, in files that have other results. A copy gets a question."""
    spare = {
        c
        for c in chosen
        if (c.grid.hidden or "other.spare_sheet" in mentioned_in(c.grid.sheet or ""))
        and not c.grid.sheet_alias
    }
    cores = {(c.grid.file, name_parts(c.grid.sheet or "").core) for c in chosen if c not in spare}
    spare = {
        c
        for c in spare
        if c.grid.hidden or (c.grid.file, name_parts(c.grid.sheet or "").core) not in cores
    }
    files = {candidate.grid.file for candidate in chosen if candidate not in spare}
    return [candidate for candidate in spare if candidate.grid.file in files]


def _bare(chosen: Judged) -> list[Candidate]:
    """Tables in which only numbers suggest results, beside others that clearly have some."""
    is_bare = {columns: _is_bare(columns) for columns in set(chosen.values())}
    clear = {
        words(c.lowest) for columns, bare in is_bare.items() if not bare for c in columns.results
    }
    return [
        candidate
        for candidate, columns in chosen.items()
        if is_bare[columns] and clear.isdisjoint(words(c.lowest) for c in columns.results)
    ]


def _is_bare(columns: Columns) -> bool:
    return all(
        column.looks.is_empty
        or (column.role == "count" and column.looks.mostly(*WHOLE, "decimal", "date"))
        or (column.role == "rate" and not columns.role("replicates"))
        for column in columns.results
    )


def _registers(chosen: Judged) -> list[Candidate]:
    """Lists of the laboratories with a yes or no for each, beside a table of their results."""
    lists = {c for c, columns in chosen.items() if _is_register(c, columns)}
    others = (c for c in chosen if lists and c not in lists)
    codes = {(c.grid.file, code) for c in others for code in _codes(c, chosen[c])}
    return [c for c in lists if any((c.grid.file, own) in codes for own in _codes(c, chosen[c]))]


def _is_register(candidate: Candidate, columns: Columns) -> bool:
    if any(c.meaning or c.is_labelled or not are_answers(c.cells) for c in columns.results):
        return False
    titles = (candidate.grid.sheet or "", *candidate.spec.labels.values())
    is_placed = any(roles_in(title) - {"laboratory"} for title in titles)
    return not is_placed and len(_codes(candidate, columns)) == len(candidate.table.body)


def _summaries(chosen: Judged) -> list[Candidate]:
    """Beside a table that names laboratories, another that names none sums them, or is a key."""
    naming = {columns for columns in set(chosen.values()) if _names_laboratories(columns)}
    files = {candidate.grid.file for candidate, columns in chosen.items() if columns in naming}
    return [
        c
        for c, columns in chosen.items()
        if columns not in naming and c.grid.file in files and not _is_of_a_laboratory(c)
    ]


def _recounts(chosen: Judged) -> list[Candidate]:
    """Counts for laboratories whose single results the file has, at no level of their own."""
    single = {c for c, columns in chosen.items() if columns.role(*SINGLE_ROLES)}
    if not single or len(single) == len(chosen):
        return []
    codes = {(c.grid.file, code) for c in single for code in _codes(c, chosen[c])}
    labels = {text for c in single for text in (c.grid.sheet or "", *c.spec.labels.values())}
    found = []
    for candidate in (c for c in chosen if c not in single):
        own = {candidate.grid.sheet or "", *candidate.spec.labels.values()} - labels
        theirs = {(candidate.grid.file, code) for code in _codes(candidate, chosen[candidate])}
        if 2 * len(theirs & codes) > len(theirs) and not any(map(roles_in, own)):
            found.append(candidate)
    return found


def _codes(candidate: Candidate, columns: Columns) -> set[str]:
    table, named = candidate.table, (c for c in columns.role(LABEL) if c.meaning == "laboratory")
    cells = (table.grid.column(columns.place_in(table, column), table.body) for column in named)
    return set(next(cells, ())) - {""}


def _names_laboratories(columns: Columns) -> bool:
    labels = columns.role(LABEL)
    across = zip(*(column.headings for column in columns.results), strict=False)
    texts = (*(column.cells for column in labels), *across)
    is_headed = any(column.meaning == "laboratory" for column in labels)
    return is_headed or any(common_role(set(found)) == "laboratory" for found in texts)


def _is_of_a_laboratory(candidate: Candidate) -> bool:
    labels = candidate.spec.labels
    texts = (candidate.grid.sheet or "", *labels.values(), *(f"{name} 1" for name in labels))
    return any(roles_in(text) == {"laboratory"} for text in texts)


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
    headings = listed([column.lowest for column in judged[best].all if column.lowest])
    raise draft.notes.refusal(
        best.place,
        f"cannot tell which of {headings} hold the results; use the headings 'Positives' and "
        "'Replicates', or 'Result', or give a column the role 'result' or 'count' in a mapping",
    )
