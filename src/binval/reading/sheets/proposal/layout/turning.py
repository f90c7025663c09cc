"""Tables that lie on their side, with words such as `Positives` and `Tested` down a column."""

import re

from binval.reading.sheets.proposal.clues.headings import OF_RESULTS, meaning_of
from binval.reading.sheets.proposal.clues.looks import WHOLE, Looks, look_of
from binval.reading.sheets.proposal.layout.blocks import Block

_MOST_ROWS, _MOST_COLUMNS = 300, 4


def heading_columns(block: Block) -> int | None:
    """How many of its columns are headings, if it is such a table."""
    grid, area = block.grid, block.area
    rows = filter(any, grid.rows[area.top : min(area.bottom, area.top + _MOST_ROWS) + 1])
    cut = [row[area.left : area.right + 1] for row in rows]
    header, body = cut[: block.heading_rows], cut[block.heading_rows :]
    meanings = {meaning_of(cell) for row in header for cell in row}
    if "positives" in meanings and meanings & {"level", "sample", "material"}:
        return None  # so `Positive (3x LoD)` names a level
    for column in range(min(len(area.columns) - 1, _MOST_COLUMNS)):
        if _heads_rows([row[column:] for row in body if len(row) > column]):
            return column + 1
    return None


def _heads_rows(rows: list[list[str]]) -> bool:
    """Whether the first cell of each row says what the others are."""
    if any(len(row[0]) == 1 and row[0].isalnum() and row[0] not in "nxN" for row in rows):
        return False  # letters are codes
    meanings = [meaning_of(row[0]) for row in rows]
    named = [row for row, meaning in zip(rows, meanings, strict=True) if meaning in OF_RESULTS]
    kinds, looks = set(meanings), Looks.of(cell for row in named for cell in row[1:])
    if not looks or sum(map(bool, meanings)) <= 0.6 * len(rows):
        return False
    if Looks.of(row[0] for row in rows).mostly("sign") and looks.mostly("sign"):
        return False  # `detected` and `n.n.` are results like those beside them
    if kinds & {"result", "ct", "positive agreement", "sensitivity"}:
        return True
    if "replicates" in kinds and kinds & {"positives", "rate", "agreement"}:
        return True
    if "positives" not in kinds or not looks.mostly(*WHOLE):
        return False
    # `Positive` and `Negative` may as well be results, or levels, unless they add up.
    return any(
        look_of(row[0]) != "sign" or re.fullmatch(r"\w{4,}s", row[0]) for row in named
    ) or _add_up(named)


def _add_up(rows: list[list[str]]) -> bool:
    columns = list(zip(*(row[1:] for row in rows), strict=False))
    if len(rows) != 2 or len(columns) < 3 or not all(map(str.isdecimal, map("".join, columns))):
        return False
    pairs = [(int(a[:9] or 0), int(b[:9] or 0)) for a, b in columns]
    return len({a + b for a, b in pairs}) == 1 and any(a and b for a, b in pairs)
