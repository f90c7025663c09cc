"""A row with one text is a caption, a note, or a laboratory that reported nothing."""

from collections.abc import Iterator

from binval.reading.sheets.applying.tables import Table
from binval.reading.sheets.proposal.clues.lines import indent, is_note
from binval.reading.sheets.proposal.clues.texts import roles_in, shape_of
from binval.reading.values.vocabulary import mentioned_in, without


def lone_rows(table: Table, labels: list[int], values: list[int]) -> Iterator[tuple[int, str]]:
    """The captions and notes, with their roles. `labels` and `values` are the table's columns."""
    if not labels or not values or not (lone := _find(table, values[0])):
        return
    others = [row for row in table.body if row not in lone]
    used = {column for column in labels if any(table.grid.column(column, others))}
    shapes = {shape_of(code) for code in set(table.grid.column(labels[0], others))}
    starts_so, repeats = table.body[0] in lone, _sections_repeat(table, labels, set(lone))
    for row, column in lone.items():
        text = table.title_of(row)
        heads_its_column = column in labels[1:] and not is_note(text)
        is_code = column == labels[0] and shape_of(text) in shapes
        if is_code or heads_its_column or (column in labels and column not in used):
            continue
        has_rows = row + 1 not in lone and row != table.body[-1] and text[0] not in "*†‡"
        is_label = roles_in(text) - {"laboratory"} or (
            starts_so and len(lone) > 1 and roles_in(text)
        )
        is_caption = (repeats and (is_label or starts_so)) or (starts_so and is_label)
        if has_rows and (is_caption or _heads_the_excluded(text)):
            yield row, "caption"
        elif is_note(text) or len(text) > 20:
            yield row, "ignore"


def _heads_the_excluded(text: str) -> bool:
    rest = without(text, "other.exclusion", "headings.laboratory", "headings.result")
    return "other.exclusion" in mentioned_in(text) and not rest


def _find(table: Table, first_value: int) -> dict[int, int]:
    """The rows, each with the column of its text."""
    area, found = table.area, {}
    cells = table.grid.column(first_value, table.body)
    possible = {cell for cell in set(cells[:1000]) if len(cell) > 3 and roles_in(cell)} | {""}
    for row in (row for row, cell in zip(table.body, cells, strict=True) if cell in possible):
        own = table.grid.rows[row][area.left : area.right + 1]
        if len(own) - own.count("") == 1:
            found[row] = area.left + indent(own)
    return found


def _sections_repeat(table: Table, labels: list[int], lone: set[int]) -> bool:
    """Whether the rows after one lone row have the labels of those after another."""
    section, seen = 0, dict[tuple[str, ...], int]()
    for row in table.body:
        section += row in lone
        texts = tuple(table.grid[row, column] for column in labels)
        if row not in lone and seen.setdefault(texts, section) != section:
            return True
    return False
