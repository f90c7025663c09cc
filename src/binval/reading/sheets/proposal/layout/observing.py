"""From grids to observations, whose labels have no roles yet."""

from binval.reading.sheets.applying.labels import names_with
from binval.reading.sheets.applying.observations import Observations
from binval.reading.sheets.applying.tables import Table, nameable
from binval.reading.sheets.grids.grid import Grid, Place
from binval.reading.sheets.mapping import TableMapping, base_name, plain
from binval.reading.sheets.proposal.clues.legends import legend_tables
from binval.reading.sheets.proposal.clues.lines import filled, has_results, has_values, is_field
from binval.reading.sheets.proposal.clues.looks import RESULTS, look_of
from binval.reading.sheets.proposal.columns.column import Columns
from binval.reading.sheets.proposal.columns.shares import settle_titled_shares
from binval.reading.sheets.proposal.draft import Draft
from binval.reading.sheets.proposal.layout.candidates import Candidate
from binval.reading.sheets.proposal.layout.choice import NO_ROWS, Chosen, choose_tables
from binval.reading.sheets.proposal.layout.headers import MOST_TITLE_ROWS
from binval.reading.sheets.proposal.layout.key_tables import as_key, lists_levels
from binval.reading.sheets.proposal.naming import name_columns
from binval.reading.sheets.proposal.rows.row_sorter import RowSorter
from binval.reading.sheets.proposal.unclear_columns.doubts import settle_doubts
from binval.study import limits

_MOST_KEYS = 50  # tables that are tried as one


def find_observations(grids: list[Grid], draft: Draft) -> Observations:
    chosen = choose_tables(grids, draft)
    for columns in dict.fromkeys(chosen.results.values()):
        settle_titled_shares(columns, chosen.lines[columns.tables[0].source], draft)
        settle_doubts(columns, draft)
        name_columns(columns, draft)
    for candidate, columns in chosen.results.items():
        candidate.spec.cells = candidate.spec.cells or columns.usual_role
        RowSorter(candidate.table, columns, draft).sort(candidate.spec)
        _trim_template(candidate, columns, draft)
    tables = [Table(c.grid, c.spec, draft.mapping) for c in chosen.results]
    for table in (table for table in tables if not table.rows):
        draft.notes.add("left_out", Place(table.grid), "table_unused", range=table.spec.range)
    if not (tables := [table for table in tables if table.rows and table.series]):
        raise draft.notes.refusal(next(iter(chosen.results)).place, NO_ROWS)
    observations = Observations(tables, draft.mapping)
    unused = chosen.others[_MOST_KEYS:]
    for candidate in chosen.others[:_MOST_KEYS]:
        if candidate not in chosen.examples and (key := as_key(candidate, observations, draft)):
            observations.add_key(key)
        else:
            unused.append(candidate)
    strays = (c for c in unused[-_MOST_KEYS:] if c not in chosen.examples and lists_levels(c))
    draft.stray_keys = [candidate.place for candidate in strays]
    draft.mapping.tables = [table.spec for table in (*tables, *observations.keys)]
    sheets = dict.fromkeys(table.grid.sheet for table in tables)
    draft.mapping.sheets = [sheet for sheet in sheets if sheet is not None] or None
    _note_the_rest(grids, chosen, dict.fromkeys(unused), draft)
    return observations


def ask_about_stray_keys(observations: Observations, draft: Draft) -> None:
    """Without their key, the blanks would be counted with the other samples."""
    has_levels = any(names_with(r, observations) for r in ("level", "concentration", "expected"))
    if has_levels or draft.mapping.sample_levels or draft.given.tables or draft.given.sheets:
        return
    for place in draft.stray_keys:
        used = [TableMapping(t.file, t.sheet, t.range) for t in draft.mapping.tables]
        draft.ask(
            place,
            "This seems to be the key to the samples, but the results have other codes. Write "
            "them alike in both. Or is it to be left out?",
            {"leave it out, and count all samples together": {"tables": plain(used)}},
        )


def _trim_template(candidate: Candidate, columns: Columns, draft: Draft) -> None:
    """A template has room for more levels and laboratories than the study had."""
    table, area = candidate.table, candidate.table.area
    if candidate.is_given or table.grid.is_turned or not columns.role("positives"):
        return
    right = next(n for n in reversed(area.columns) if any(table.grid.column(n, table.body)))
    if all(columns.place_in(table, column) <= right for column in columns.role("positives")):
        return
    first = columns.place_in(table, columns.results[0])
    last = max(row for row in table.body if any(table.grid.rows[row][first : area.right + 1]))
    candidate.spec.range = area._replace(right=right, bottom=last)
    if last < area.bottom:
        rows = {"first": last + 2, "last": area.bottom + 1}
        draft.notes.add("left_out", Place(table.grid), "rows_unused", **rows)


def _note_the_rest(
    grids: list[Grid], chosen: Chosen, unused: dict[Candidate, None], draft: Draft
) -> None:
    used = {c.grid for c in (*chosen.results, *chosen.others) if c not in unused}
    files = {grid.file for grid in used}
    for grid in grids:
        if grid in used:
            draft.lines += chosen.lines[grid]
            _note_lines(grid, chosen, draft)
        elif grid.too_large:
            draft.notes.add("left_out", Place(grid), "too_large", count=limits.VALUES)
        elif grid.file not in files:
            _ask_if_unread(grid, draft)
            draft.notes.add("left_out", Place(grid), "no_results")
        elif any(grid.rows) and not draft.given.sheets:
            draft.notes.add("left_out", Place(grid), "unused")
    for candidate in (c for c in unused if c.grid in used and c.table.body):
        draft.notes.add("left_out", candidate.place, "table_unused", range=candidate.spec.range)


def _ask_if_unread(grid: Grid, draft: Draft) -> None:
    """A laboratory's file must not drop out for the wording of its header."""
    if draft.given.sheets or draft.given.tables or grid in draft.spare:
        return
    legends = {number for rows, _ in legend_tables(grid) for number in rows}
    rows = enumerate(grid.rows[:MOST_TITLE_ROWS])
    found = [n for n, row in rows if n not in legends and has_results(row)]
    if len(found) > 2 and nameable(name := base_name(grid.file)):
        draft.ask(
            Place(grid, found[0]),
            "These seem to be results, but their header is not understood. Head them like those "
            "of the other files. Or is the file to be left out?",
            {"leave it out": {"versions": {name: "ignore"}}},
        )


def _note_lines(grid: Grid, chosen: Chosen, draft: Draft) -> None:
    """A title is passed over in silence; a footnote, or what may be data, is not."""
    own = [c.spec for c in chosen.results if c.grid is grid] if chosen.lines[grid] else []
    top = min((spec.range.top for spec in own if spec.range), default=len(grid.rows))
    labels = {label for spec in own for label in spec.labels.values()}
    for place, text in chosen.lines[grid]:
        cells = filled(grid.rows[place.row or 0])
        is_data = len(cells) > 2 and all(has_values([cell]) for cell in cells[1:])
        if len(cells) == 2 and not is_field(cells):
            is_data = cells[1][0].isalnum() and look_of(cells[1]) in (*RESULTS, "void")
        if not is_data and any(label in text for label in labels):
            continue
        if (place.row or 0) > top:
            draft.notes.add("left_out", place, "note_unused", text=text)
        elif is_data:
            draft.notes.add("left_out", place, "above_header")
