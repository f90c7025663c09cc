"""Finding a table's header, and naming its columns."""

from dataclasses import dataclass, replace
from itertools import zip_longest

from binval.reading.problems import ProblemLog, listed, quoted
from binval.reading.sheets.headings import LABEL_ROLES, role_of
from binval.reading.sheets.table import TOO_MANY_CELLS, Column, Row, Table, letters
from binval.reading.values import symbols
from binval.study import limits

_MOST_TITLE_ROWS = 200
_MOST_LEADING_COLUMNS = 50


@dataclass(frozen=True)
class Header:
    row: Row
    columns: list[Column]  # those with a heading
    body: list[Row]


def header_position(rows: list[Row]) -> int | None:
    """The first row that names the laboratories' column, but for lines like `Laboratory: X`."""
    found = [n for n, row in enumerate(rows[:_MOST_TITLE_ROWS]) if _names_laboratories(row)]
    for position, following in zip_longest(found, found[1:]):
        between = rows[position + 1 : following]
        if following is None or any(map(_looks_like_data, between)):
            return int(position)
    return None


def find_header(table: Table, log: ProblemLog) -> Header:
    if not table.rows:
        log.stop(None, "has no rows; give a header such as 'Laboratory, Positives, Replicates'")
    position = header_position(table.rows)
    if position is None:
        log.stop(
            table.rows[0].number,
            "no row names a column of laboratories; head that column 'Laboratory', with the "
            "results beside it (a study file in YAML needs a name that ends in .yaml)",
        )
    row, body = table.rows[position], table.rows[position + 1 :]
    if len(row.cells) * len(body) > limits.VALUES:
        log.stop(row.number, TOO_MANY_CELLS)
    if len(row.cells) > limits.REPLICATES + _MOST_LEADING_COLUMNS:
        log.stop(row.number, limits.TOO_MANY_REPLICATES)
    if body and _continues(row, body[0]):
        row, body = _joined(row, body[0], log), body[1:]
    columns = [Column(n, cell, role_of(cell)) for n, cell in enumerate(row.cells) if cell]
    _warn_of_rows_above(table.rows[:position], columns, log)
    _check_unheaded(table, row, body, log)
    columns = _one_of_each(_with_codes(columns), row, log)
    used = [c for c in columns if c.role not in LABEL_ROLES or any(r[c.index] for r in body)]
    return Header(row, used, body)


def _names_laboratories(row: Row) -> bool:
    cells = row.filled()
    roles = map(role_of, cells[:_MOST_LEADING_COLUMNS])
    return len(cells) > 1 and any(role in ("laboratory", "laboratory name") for role in roles)


def _is_value(cell: str) -> bool:
    return cell[0].isdecimal() or symbols.is_result(cell)


def _looks_like_data(row: Row) -> bool:
    cells = row.filled()[:_MOST_LEADING_COLUMNS]
    return len(cells) > 1 and _is_value(cells[-1]) and (len(cells) > 2 or len(cells[0]) < 4)


def _continues(header: Row, row: Row) -> bool:
    """Whether `row` is the lower half of the header: `1, 2, 3` under a merged `Replicate`."""
    labels = [n for n, cell in enumerate(header.cells) if role_of(cell) == "laboratory"]
    spans = any(cell and not header[n] for n, cell in enumerate(row.cells))
    return spans and len(row.filled()) > 1 and not any(row[n] for n in labels or [0])


def _joined(upper: Row, lower: Row, log: ProblemLog) -> Row:
    pairs = list(zip_longest(upper.cells, lower.cells, fillvalue=""))
    groups = [above for above, below in pairs if above and below]
    if len(groups) > 1:
        log.stop(
            upper.number,
            f"the header has two rows, with columns grouped under {listed(groups)}; give each "
            "group its own rows, named in a column 'Level' or 'Method'",
        )
    return Row(lower.number, [below or above for above, below in pairs])


def _warn_of_rows_above(rows: list[Row], columns: list[Column], log: ProblemLog) -> None:
    """A title is passed over in silence; what may be data, or may group the columns, is not."""
    unknown = [column.index for column in columns if column.role is None]
    for row in rows:
        groups = row is rows[-1] and sum(bool(row[index]) for index in unknown) > 1
        if groups or _looks_like_data(row):
            log.warn(row.number, "this row is above the header, and was not used")


def _check_unheaded(table: Table, header: Row, body: list[Row], log: ProblemLog) -> None:
    first = next(n for n, cell in enumerate(header.cells) if cell)
    seen: set[int] = set()
    for row in body:
        for index, cell in enumerate(row.cells):
            if not cell or header[index] or index in seen:
                continue
            seen.add(index)
            place = f"column {letters(index)}" if table.is_sheet else "a column"
            if index > first and (symbols.is_result(cell) or cell[0].isdecimal()):
                mend = "give it one, or check this row for a stray separator or decimal comma"
                log.error(row.number, f"{place} holds {quoted(cell)} but no heading; {mend}")
            else:
                log.warn(row.number, f"{place} has no heading, and was not used")


def _with_codes(columns: list[Column]) -> list[Column]:
    """Settle which column holds the codes: names will do, and `Site` yields to `Laboratory`."""
    codes = [column for column in columns if column.role == "laboratory"]
    if not codes:
        return [
            replace(c, role="laboratory") if c.role == "laboratory name" else c for c in columns
        ]
    others = {column.index for column in codes if not column.heading.lower().startswith("lab")}
    if len(others) == len(codes):
        return columns
    return [replace(c, role="remark") if c.index in others else c for c in columns]


def _one_of_each(columns: list[Column], row: Row, log: ProblemLog) -> list[Column]:
    seen: dict[str, Column] = {}
    for column in columns:
        if column.role in ("remark", "pod"):
            continue
        first = seen.setdefault(column.role or column.heading.casefold(), column)
        if first is not column:
            log.stop(
                row.number,
                f"columns {letters(first.index)} ({quoted(first.heading)}) and "
                f"{letters(column.index)} ({quoted(column.heading)}) mean the same; rename one, "
                "or give each level its own rows, named in a column 'Level'",
            )
    return columns
