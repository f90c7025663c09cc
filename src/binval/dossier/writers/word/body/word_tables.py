"""Tables, with their merged cells and the rows that Word repeats on each page."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace

from binval.dossier.writers.word.body.column_widths import PlacedCell, column_widths, hanging_width
from binval.dossier.writers.word.body.room import Room, keep_rows, spaced_round_tables
from binval.dossier.writers.word.css.cascade import Styled
from binval.dossier.writers.word.css.computed import Computed
from binval.dossier.writers.word.flow import (
    FlowBlock,
    Paragraph,
    TableCell,
    TextRun,
    WordTable,
    cut,
    paragraph_of,
    text_of,
)
from binval.dossier.writers.word.formats import border, shading
from binval.dossier.writers.word.ooxml import twips, w

Contents = Callable[[Styled, Room], list[FlowBlock]]

_SIDES = ("top", "left", "bottom", "right")  # in the order of Word's schema
_GROUPS = ("thead", "tbody", "tfoot")
_MOST_COLUMNS = 63


def table_of(node: Styled, room: Room, contents: Contents) -> list[FlowBlock]:
    groups = [group for tag in _GROUPS for group in node.elements if group.tag == tag]
    rows, cells = _placed(groups)
    if not cells:
        return []
    is_fixed = node.css["table-layout"] == "fixed"
    widths = column_widths(cells, room.width, is_fixed=is_fixed)
    padding = Counter(_padding(cell.node.css) for cell in cells).most_common(1)[0][0]
    at = {(cell.row + down, cell.column): cell for cell in cells for down in range(cell.rows)}
    made = []
    for index, row in enumerate(rows):
        line, column = [], 0
        while column < len(widths):
            cell = at.get((index, column))
            span = cell.columns if cell else 1
            width = sum(widths[column : column + span])
            line.append(_cell(cell, row, index, width, padding, contents))
            column += span
        made.append((_row_properties(row), line))
    keep_rows([made[index] for index in range(len(rows) - 1) if _is_kept(*rows[index : index + 2])])
    # Left to fit its contents, Word would widen a table beyond the page for one long word.
    is_fixed |= any(part.css["overflow-wrap"] == "anywhere" for part in node.walk())
    borders = "".join(border(side, edge) for side in _SIDES if (edge := node.css.border(side)))
    has_head = groups[0].tag == "thead"
    return [WordTable(table_properties(widths, room, padding, borders, is_fixed, has_head), made)]


def table_properties(
    widths: Sequence[float],
    room: Room,
    padding: Sequence[float],
    borders: str = "",
    is_fixed: bool = True,
    has_head: bool = False,
) -> str:
    properties = w(
        "tblPr",
        w("tblW", w=min(5000, round(5000 * room.width / max(room.whole, 1))), type="pct"),
        w("tblInd", w=twips(room.left), type="dxa"),
        w("tblBorders", borders) if borders else "",
        w("tblLayout", type="fixed" if is_fixed else "autofit"),
        _margins("tblCellMar", padding),
        w("tblLook", val="0620" if has_head else "0600"),
    )
    return properties + w("tblGrid", *(w("gridCol", w=twips(width)) for width in widths))


def _placed(groups: Sequence[Styled]) -> tuple[list[Styled], list[PlacedCell]]:
    rows: list[Styled] = []
    cells, taken = [], set[tuple[int, int]]()
    for group in groups:
        end = len(rows) + len(group.elements)
        for row in group.elements:
            index, column = len(rows), 0
            for node in row.elements:
                while (index, column) in taken:
                    column += 1
                down = min(_span(node["rowspan"]) or end, end - index)
                across = min(_span(node["colspan"]) or 1, _MOST_COLUMNS)
                cells.append(PlacedCell(node, index, column, down, across))
                taken |= {(index + r, column + c) for r in range(down) for c in range(across)}
            rows.append(row)
    return rows, cells


def _span(text: str) -> int:
    return int(text) if text.strip().isdecimal() else 1


def _is_head(row: Styled) -> bool:
    return row.parent is not None and row.parent.tag == "thead"


def _is_kept(row: Styled, following: Styled) -> bool:
    return _is_head(row) or "avoid" in (row.css["break-after"], following.css["break-before"])


def _row_properties(row: Styled) -> str:
    height = max(part.css.length("height") for part in (row, *row.elements))
    parts = (
        w("cantSplit") if row.css["break-inside"] == "avoid" else "",
        w("trHeight", val=twips(height), hRule="atLeast") if height > 0 else "",
        w("tblHeader") if _is_head(row) else "",
    )
    return w("trPr", *parts) if any(parts) else ""


def _cell(
    cell: PlacedCell | None,
    row: Styled,
    index: int,
    width: float,
    usual: tuple[float, ...],
    contents: Contents,
) -> TableCell:
    """`cell` is None where the row is short, and may have begun in a row above."""
    node = cell.node if cell else row
    css, padding = node.css, _padding(node.css)
    blocks = []
    if cell and cell.row == index:
        blocks = contents(node, Room(width - padding[1] - padding[3]))
    if len(blocks) == 1 and isinstance(blocks[0], Paragraph) and blocks[0].layout["jc"] == "right":
        blocks = _hung(blocks[0], min(hanging_width(node), padding[3]))
    edges = {side: css.border(side) or row.css.border(side) for side in _SIDES}
    behind = (part.css.colour("background-color") for part in (node, row, row.parent or row))
    fill = next(filter(None, behind), "")
    # A border in the cell's own colour would only cut into the rules that it meets.
    borders = [border(side, edge) for side, edge in edges.items() if edge and edge.colour != fill]
    alignment = {"top": "", "bottom": "bottom"}.get(css["vertical-align"], "center")
    properties = w(
        "tcPr",
        w("tcW", w=twips(width), type="dxa"),
        w("gridSpan", val=cell.columns) if cell and cell.columns > 1 else "",
        w("vMerge", val="restart" if cell.row == index else "continue")
        if cell and cell.rows > 1
        else "",
        w("tcBorders", *borders) if borders else "",
        shading(fill) if fill else "",
        _margins("tcMar", padding) if padding != usual else "",
        w("vAlign", val=alignment) if alignment else "",
    )
    return TableCell(properties, spaced_round_tables(blocks or [paragraph_of(css, [])], css))


def _hung(paragraph: Paragraph, width: float) -> list[FlowBlock]:
    """An indent moves all lines of a paragraph, so the line with the note's letter gets its own."""
    blocks: list[FlowBlock] = []
    place = text_of(paragraph.runs).rfind("\n")
    is_plain = all(isinstance(run, TextRun) and not run.markup for run in paragraph.runs)
    if width and place >= 0 and is_plain:
        above, rest = cut(paragraph.runs, place)
        blocks.append(replace(paragraph, runs=above, layout=paragraph.layout | {"after": 0.0}))
        paragraph.runs, paragraph.layout["before"] = cut(rest, 1)[1], 0.0
    paragraph.layout["right"] -= width
    return [*blocks, paragraph]


def _padding(css: Computed) -> tuple[float, ...]:
    return tuple(max(0, css.length(f"padding-{side}")) for side in _SIDES)


def _margins(name: str, padding: Sequence[float]) -> str:
    sides = zip(_SIDES, padding, strict=True)
    return w(name, *(w(side, w=twips(points), type="dxa") for side, points in sides))
