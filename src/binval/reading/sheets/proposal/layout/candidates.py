"""The tables of a grid as parts of a mapping: range, orientation, captions and form fields."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import islice
from typing import Any

from binval.reading.sheets.applying.tables import LONGEST_NAME, Table, nameable
from binval.reading.sheets.grids.grid import TOO_MANY_CELLS, Area, Grid, Place
from binval.reading.sheets.mapping import (
    CAPTION,
    UPPER_CAPTION,
    ByText,
    SheetMapping,
    TableMapping,
    base_name,
)
from binval.reading.sheets.proposal.clues.headings import (
    OF_DOSES,
    OF_LABELS,
    meaning_of,
    meaning_of_field,
)
from binval.reading.sheets.proposal.clues.lines import COLONS, filled, gives_units
from binval.reading.sheets.proposal.clues.texts import roles_in, stem_of
from binval.reading.sheets.proposal.draft import Draft, Line
from binval.reading.sheets.proposal.layout.blocks import Block, find_blocks
from binval.reading.sheets.proposal.layout.turning import heading_columns
from binval.reading.values.vocabulary import is_in, without
from binval.study import limits

_MOST_LINES = 300
_MOST_LEADING_COLUMNS = 50
_FIELD = re.compile(r"([^:：=]{1,60})[:：=] ?(.+)", re.DOTALL)
_NUMBERING = re.compile(r"^[(（]?\d\d?[)）.] ?(?=\D)")  # `(2) Inoculum: 5 cfu`
_FOOTNOTE = re.compile(r"[*†‡¹²³ᵃᵇᶜ]|\(?\w[):] ")


@dataclass(eq=False)
class Candidate:
    """A table, which may hold results, a key, or something else."""

    grid: Grid
    spec: TableMapping
    table: Table  # before any column has a role
    is_given: bool = False

    @property
    def place(self) -> Place:
        return Place(self.table.grid, self.table.heading_rows[-1])


def candidates_in(grid: Grid, draft: Draft, several_files: bool) -> list[Candidate]:
    """Where the user gives a table's range, the grid has no other tables."""
    given = [spec for spec in draft.given.tables if spec.is_on(grid)]
    ranges = {spec.range for spec in given if spec.range}
    if len(blocks := find_blocks(grid)) > limits.ENTRIES:
        raise draft.notes.refusal(Place(grid), limits.over(limits.ENTRIES, "tables"))
    specs = {spec.range: spec for spec in _proposed(blocks)}
    if any(spec.range and not spec.key for spec in given):
        specs = {area: spec for area, spec in specs.items() if area in ranges}
    for spec in given:
        for area in [spec.range] if spec.range else list(specs):
            specs[area] = _overlaid(specs.get(area, TableMapping()), spec)
    candidates = []
    for area, spec in specs.items():
        spec.file, spec.sheet = base_name(grid.file) if several_files else None, grid.sheet
        spec.range = _within_limits(grid, area or Area(0, 0, 0, 0), draft)
        table = Table(grid, replace(spec, rows=ByText()), SheetMapping())
        if not table.heading_rows:
            raise draft.notes.refusal(Place(grid), f"the mapping's range {area} is empty")
        candidates.append(Candidate(grid, spec, table, is_given=area in ranges))
    return candidates


def lines_outside(grid: Grid, candidates: list[Candidate]) -> Iterator[Line]:
    areas = [candidate.spec.range for candidate in candidates if candidate.spec.range]
    inside = set[int]().union(*(range(area.top, area.bottom + 1) for area in areas))
    outside = (n for n, row in enumerate(grid.rows) if row and n not in inside)
    for row in islice(outside, _MOST_LINES):
        yield Line.of(Place(grid, row))


def _overlaid(found: TableMapping, given: TableMapping) -> TableMapping:
    stated: dict[str, Any] = {k: v for k, v in vars(given).items() if v or v is False}
    if given.turned is not None and given.turned != bool(found.turned):
        found = replace(found, heading_rows=None, units=None)
    stated |= {"labels": found.labels | given.labels, "rows": ByText(given.rows)}
    return replace(found, **stated)


def _within_limits(grid: Grid, area: Area, draft: Draft) -> Area:
    width = max(map(len, grid.rows[area.top : area.bottom + 1]), default=0)
    bottom, right = min(area.bottom, len(grid.rows) - 1), min(area.right, width - 1)
    area = area._replace(bottom=bottom, right=right)
    if (area.bottom - area.top + 1) * len(area.columns) > limits.VALUES:
        raise draft.notes.refusal(Place(grid, area.top), TOO_MANY_CELLS)
    if len(area.columns) > limits.REPLICATES + _MOST_LEADING_COLUMNS:
        raise draft.notes.refusal(Place(grid, area.top), limits.TOO_MANY_REPLICATES)
    return area


def _proposed(blocks: list[Block]) -> Iterator[TableMapping]:
    """What stands above one table holds for the next too, until something takes its place."""
    labels: dict[str, str] = {}
    for block in blocks:
        labels = labels | _labels_above(block)
        spec = TableMapping(range=block.area, heading_rows=block.heading_rows, labels=labels)
        if count := heading_columns(block):
            spec.turned, spec.heading_rows = True, count
        elif block.heading_rows > 1 and gives_units(_last_heading_row(block)):
            spec.units, spec.heading_rows = True, block.heading_rows - 1
        yield spec


def _last_heading_row(block: Block) -> list[str]:
    area = block.area
    rows = (
        block.grid.rows[n][area.left : area.right + 1] for n in range(area.top, area.bottom + 1)
    )
    return next(islice(filter(any, rows), block.heading_rows - 1, None))


def _labels_above(block: Block) -> dict[str, str]:
    labels: dict[str, str] = {}
    captions = []
    for number in block.above[-_MOST_LINES:]:
        row = [" ".join(cell.split()) for cell in block.grid.rows[number]]
        own = filled(row[block.area.left : block.area.right + 1])
        if fields := dict(_fields(filled(row) if len(own) > 1 else own)):
            labels |= fields
        elif own and not _FOOTNOTE.match(own[0]) and _is_a_caption(own):
            captions.append(" ".join(own).rstrip(":")[:LONGEST_NAME])
    nearest_first = filter(nameable, reversed(captions))
    return labels | dict(zip((CAPTION, UPPER_CAPTION), nearest_first, strict=False))


def _fields(cells: list[str]) -> Iterator[tuple[str, str]]:
    """The labels that a form gives, as `Laboratory | 17` or `Laboratory: 17`."""
    while cells:
        cell, *cells = cells
        if match := _FIELD.fullmatch(cell):
            name, value = _NUMBERING.sub("", match[1].strip()), match[2]
        elif cells and not cells[0].endswith(COLONS):
            name, value = cell.rstrip(":：= "), cells[0]
        else:
            continue
        is_label = meaning_of_field(name, value) in OF_LABELS and not _names_a_level(name)
        if is_label and nameable(name) and nameable(value):
            yield name, value
            cells = cells if match else cells[1:]


def _is_a_caption(cells: list[str]) -> bool:
    return len(cells) == 1 or cells[0][-1] not in COLONS or _names_a_level(cells[0][:-1])


def _names_a_level(name: str) -> bool:
    """`Level 1: 2 cfu` and `High level: 20 cfu` are captions."""
    rest = without(name, *OF_DOSES, "other.spiking")
    is_named = stem_of(name) is not None or is_in("labels.level", rest)
    return is_named and not meaning_of(name) and "level" in roles_in(name)
