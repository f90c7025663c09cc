"""How far each table of a grid reaches, below and beside its headings."""

from dataclasses import dataclass
from itertools import pairwise

from binval.reading.sheets.grids.grid import Area, Grid
from binval.reading.sheets.proposal.clues.headings import OF_LABELS, is_total, meaning_of
from binval.reading.sheets.proposal.clues.lines import filled, has_values, indent, is_field, is_note
from binval.reading.sheets.proposal.clues.looks import RESULTS, look_of
from binval.reading.sheets.proposal.clues.texts import is_code
from binval.reading.sheets.proposal.layout.headers import MOST_TITLE_ROWS, HeaderFinder
from binval.reading.values.vocabulary import is_in

_MOST_HEADINGS = 1_000  # among which a second table is looked for


@dataclass
class Block:
    """A table as it was found."""

    grid: Grid
    area: Area
    heading_rows: int
    above: list[int]  # the rows between it and the table before


def find_blocks(grid: Grid) -> list[Block]:
    finder = HeaderFinder(grid)
    rows, headers = finder.numbers, finder.find()
    blocks, start = [], 0
    for tiers, following in pairwise([*headers, range(len(rows), 0)]):
        own, below = rows[tiers.start : tiers.stop], rows[tiers.stop : following.start]
        body = _without_notes(grid, below, is_last=following.start == len(rows))
        for left, right in _side_by_side(grid, own, body):
            used = (row for row in reversed([*own, *body]) if any(grid.rows[row][left : right + 1]))
            count = sum(any(grid.rows[row][left : right + 1]) for row in own)
            area = Area(own[0], left, next(used), right)
            blocks.append(Block(grid, area, count, rows[start : tiers.start]))
        start = tiers.stop + len(body)
    return blocks


def _without_notes(grid: Grid, rows: list[int], is_last: bool) -> list[int]:
    """Less the footnotes and the next caption, but with laboratories that reported nothing."""
    end = len(rows)
    while end and not _is_record(grid, rows[end - 1]):
        end -= 1
    end = end or min(len(rows), 1)  # a key has no values
    while end < len(rows) and rows[end] == rows[end - 1] + 1:
        cells = filled(grid.rows[rows[end]])
        is_caption = not is_last and len(cells) == 1 and not is_code(cells[0])
        is_signed = meaning_of(cells[0].replace(" by", "")) == "remark" and not is_code(cells[0])
        if is_note(cells[0]) or is_caption or is_signed:
            break
        end += 1
    return rows[:end]


def _is_record(grid: Grid, number: int) -> bool:
    row, above = grid.rows[number], filled(grid.rows[number - 1])
    cells = filled(row)
    if len(cells) == 1:
        return len(above) == 1 and look_of(cells[0]) in RESULTS
    if not has_values(row) and look_of(cells[0]) != "ratio":
        return False
    if is_total(cells[0]) or (len(above) > 2 and len(cells) > 2):
        return True
    is_sign = look_of(cells[0]) in ("sign", "void") and not cells[0].isalpha()
    is_legend = len(cells) == 2 and is_sign and look_of(cells[1]) != "ratio"
    is_apart = len(cells) == 2 and len(cells[0].split()) > 2 and not has_values(above)
    is_declared = is_apart and is_in("other.negation", cells[1])  # `Changes to protocol | None`
    return not (is_legend or is_declared or is_field(row))


def _side_by_side(grid: Grid, tiers: list[int], body: list[int]) -> list[tuple[int, int]]:
    """The first and last column of each table. A table starts with a heading of labels."""
    rows = [grid.rows[row] for row in (*tiers, *body)]
    left, right = min(map(indent, rows[:MOST_TITLE_ROWS])), max(map(len, rows)) - 1
    headed = [n for n in range(left, right + 1) if any(grid[tier, n] for tier in tiers)]
    names = {
        n: [grid[tier, n] for tier in tiers if _heads_labels(grid[tier, n])]
        for n in headed[:_MOST_HEADINGS]
    }
    starts, first = [left], grid[tiers[-1], headed[0]] if headed else ""
    for before, column in pairwise(names):
        follows_gap = column > before + 1 and not any(grid.column(column - 1, body))
        if follows_gap and first and grid[tiers[-1], column] == first and not names[column]:
            starts.append(column)
        elif follows_gap and _lists_codes(grid, tiers[-1], body, left, column):
            starts.append(column)
            continue
        if not names[column] or grid[tiers[-1], column] not in ("", *names[column]):
            continue
        is_again = names[column] == names[headed[0]] != names[before]
        if is_again or (follows_gap and names.get(column + 1)):
            starts.append(column)
    ends = [max(n for n in headed if n < start) for start in starts[1:]]
    return list(zip(starts, [*ends, right], strict=True))


def _lists_codes(grid: Grid, header: int, body: list[int], left: int, column: int) -> bool:
    """As a key does, with the headings of the table to its left."""
    codes = set(grid.column(column, body[:MOST_TITLE_ROWS])) - {""}
    return len(codes) > 2 and codes <= set(grid.rows[header][left + 1 : column])


def _heads_labels(text: str) -> bool:
    return meaning_of(text) in OF_LABELS or is_in("other.portion", text)
