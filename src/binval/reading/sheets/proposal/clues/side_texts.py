"""The texts around the results, which may say how to read them."""

from collections.abc import Iterator
from itertools import islice

from binval.reading.sheets.applying.marked import comments_on
from binval.reading.sheets.applying.observations import Observations
from binval.reading.sheets.applying.tables import Table
from binval.reading.sheets.grids.grid import Grid, Place
from binval.reading.sheets.proposal.clues.legends import legend_tables
from binval.reading.sheets.proposal.draft import Draft, Line

_MOST_ROWS = 100


def legend_texts(grids: list[Grid], observations: Observations, draft: Draft) -> Iterator[Line]:
    """Wherever a legend may stand: in notes, headings and remarks, and on sheets of its own."""
    yield from draft.lines
    for table in observations.tables:
        place = Place(table.source, table.spec.range.top if table.spec.range else None)
        columns = [series.first for series in table.series]
        texts = [text for c in columns for text in (*table.headings[c], table.units.get(c, ""))]
        for name, column in table.label_columns.items():
            if draft.mapping.roles.get(name) == "ignore":
                remarks = table.grid.column(column, table.body[:_MOST_ROWS])
                texts += [remark for remark in remarks if "=" in remark]
        texts += [said for _, said in comments_on(table)]
        cells = {} if table.grid.is_turned else _heading_cells(table)
        for text in (text for text in dict.fromkeys(texts) if len(text) > 3):
            yield Line(cells.get(text, place), text[:1000])
    used = {table.source for table in (*observations.tables, *observations.keys)}
    for grid in grids:
        yield from (Line(Place(grid, rows[0]), text) for rows, text in legend_tables(grid))
        if grid not in used and grid not in draft.spare:
            rows = (n for n, row in enumerate(grid.rows[:_MOST_ROWS]) if row)
            yield from (Line.of(Place(grid, row)) for row in rows)


def _heading_cells(table: Table) -> dict[str, Place]:
    spots = ((row, series.first) for row in table.heading_rows for series in table.series[::-1])
    return {table.grid[spot]: Place(table.source, *spot) for spot in spots}


def all_notes(grids: list[Grid], observations: Observations, draft: Draft) -> list[Line]:
    """With the rows of the tables that were not used."""
    found = list(legend_texts(grids, observations, draft))
    areas: dict[Grid, list[range]] = {}
    for table in (*observations.tables, *observations.keys):
        if area := table.spec.range:
            areas.setdefault(table.source, []).append(range(area.top, area.bottom + 1))
    for grid, own in areas.items():
        inside = set[int]().union(*own)
        rows = (n for n, row in enumerate(grid.rows) if row and n not in inside)
        found += (Line.of(Place(grid, row)) for row in islice(rows, _MOST_ROWS))
    return list(dict.fromkeys(found))
