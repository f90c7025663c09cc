"""What a sheet's formatting and remarks say about its results: struck, marked, hidden or merged."""

from collections.abc import Iterator
from itertools import pairwise

from binval.reading.invented import DEFAULT_REASON
from binval.reading.problems import shortened
from binval.reading.sheets.applying.observations import Observations
from binval.reading.sheets.applying.tables import Table
from binval.reading.sheets.grids.grid import Place
from binval.reading.sheets.mapping import CELLS, PLACING_ROLES, SheetMapping
from binval.reading.sheets.notices import Notices


def marked(observations: Observations) -> dict[int, str]:
    """The observations that are struck through or marked as excluded, each with its reason."""
    found = dict.fromkeys(struck(observations), DEFAULT_REASON)
    for name, reasons in observations.mapping.marks.items():
        filled = observations.mapping.roles.get(name) != "ignore"
        labels = observations.cells() if name == CELLS else observations.values(name, filled)
        reason_of = {label: reasons.get(label) for label in set(labels)}
        found |= {n: reason for n, label in enumerate(labels) if (reason := reason_of[label])}
    return found


def struck(observations: Observations) -> Iterator[int]:
    roles = observations.mapping.roles
    for position, table in enumerate(observations.tables):
        if not (cells := table.grid.struck):
            continue
        index = observations.start_of(position)
        placing = [c for name, c in table.label_columns.items() if roles.get(name) in PLACING_ROLES]
        for row in table.rows:
            for series in table.series:
                own = ((row, series.first), *((top, series.first) for top in table.heading_rows))
                if not cells.isdisjoint((*own, *((row, column) for column in placing))):
                    yield index
                index += 1


def note_formatting(observations: Observations, codes: list[str], notes: Notices) -> None:
    for position, table in enumerate(observations.tables):
        grid = table.grid
        if grid.hidden:
            notes.add("warnings", Place(grid), "hidden_sheet")
        if grid.hidden_rows or grid.hidden_columns:
            _note_hidden(table, codes[observations.start_of(position) :], notes)
        if grid.unformatted and "%" in (observations.mapping.unit or ""):
            notes.add("warnings", Place(grid), "xls_percentages")
        _note_gaps(table, observations.mapping, notes)
        for place, _ in comments_on(table):  # without its text, which begins with a name
            notes.add("warnings", place, "comment")
        if grid.corrected or grid.merged:
            _note_cells(table, notes)


def comments_on(table: Table) -> Iterator[tuple[Place, str]]:
    area = table.area
    for row, column, said in table.grid.comments:
        if area.top <= row <= area.bottom and column in area.columns:
            yield Place(table.grid, row, column), said


def _note_gaps(table: Table, mapping: SheetMapping, notes: Notices) -> None:
    """Where labels are written on every row, an empty one may be a slip and no merged cell."""
    for name, column in table.label_columns.items():
        role = mapping.roles.get(name)
        if role in ("laboratory", "matrix", "level", "method"):
            cells = table.grid.column(column, table.rows)
            if not all(cells) and any(cell and cell == below for cell, below in pairwise(cells)):
                place = Place(table.grid, table.rows[cells.index("")], column)
                notes.add("warnings", place, f"empty_{role}")


def _note_hidden(table: Table, codes: list[str], notes: Notices) -> None:
    grid, step, hidden = table.grid, len(table.series), []
    for number, row in enumerate(table.rows):
        if row in grid.hidden_rows:
            own = set(codes[number * step : (number + 1) * step])
            title = shortened(table.title_of(row))
            about = {"laboratory": own.pop()} if len(own) == 1 else {"text": title}
            hidden.append((row, grid.row_place(row) | about))
    for column in (c for s in table.series for cs in s.columns.values() for c in cs):
        if column in grid.hidden_columns:
            heading = shortened(" ".join(filter(None, table.headings[column])))
            hidden.append((table.heading_rows[-1], grid.column_place(column) | {"text": heading}))
    if hidden:
        places = [place for _, place in hidden]
        notes.add("warnings", Place(grid, hidden[0][0]), "hidden", places=places, most=30)


def _note_cells(table: Table, notes: Notices) -> None:
    grid, rows, columns = table.grid, set(table.rows), {series.first for series in table.series}
    for row, column in sorted(grid.corrected):
        if row in rows and column in table.area.columns:
            notes.add("warnings", Place(grid, row, column), "partly_struck", text=grid[row, column])
    for area in grid.merged:
        if area.top in rows and area.left in columns and grid[area.top, area.left]:
            notes.add("warnings", Place(grid, area.top, area.left), "merged")
