"""The concentration and unit of each level of a table."""

import re
from contextlib import suppress

from binval.reading.problems import BadValueError, quoted
from binval.reading.sheets import headings
from binval.reading.sheets.records import Labels, Records
from binval.reading.sheets.table import Column
from binval.reading.values import quantities
from binval.reading.values.text import names_a_blank

_THOUSANDS = r"[1-9]\d{0,2}%s\d{3}"
_WITH_UNIT = re.compile(
    r"(\d[\d.,]*(?:e[+-]?\d+)?) ?((?:cfu|mpn|pfu|cop(?:y|ies)|pp[mbt]|[mµμn]?g ?/)[^\n]*|%)",
    re.IGNORECASE,
)


def settle_amounts(records: Records, columns: list[Column]) -> None:
    """Rewrite the records' concentrations as plain numbers, with the unit of their heading."""
    by_role = {column.role: column for column in columns}
    column = by_role.get("concentration") or _level_as_amount(records, by_role)
    if column is None:
        return
    role = column.role or ""
    typed = {r.labels[role]: r.row for r in reversed(records.data) if role in r.labels}
    unit = headings.in_brackets(column.heading)
    if unit and re.match("(?i)log", unit):
        message = f"{quoted(column.heading)} holds logarithms; give the concentrations themselves"
        records.log.error(records.header.row.number, message)
    sign = _decimal_sign(list(typed))
    read: dict[str, Labels] = {}
    for cell, row in typed.items():
        with records.log.at(row.number, records.table.cell(row, column)):
            found = _amount(cell, sign, records.table.decimal_comma)
            read[cell] = ({"unit": unit} if unit and "unit" not in by_role else {}) | found
    for labels in records.all_labels():
        if role in labels:
            cell = labels[role] if role == "level" else labels.pop(role)
            labels.update(read.get(cell, {}))
    if records.table.hides_percent and any("%" in r.labels.get("unit", "") for r in records.data):
        records.log.warn(
            records.header.row.number,
            f"in xls, a cell that shows 1 % reads as 0.01; if column {quoted(column.heading)} is "
            "formatted as percentages, save the workbook as xlsx",
        )


def amount_in_name(name: str) -> Labels:
    """What a level's name says of its concentration: `Blank`, `1.2 cfu/g` or `Low (1.2 cfu/g)`."""
    if names_a_blank(name):
        return {"concentration": "0"}
    aside = headings.in_brackets(name) or ""
    for amount in (name, "" if "%" in aside else aside):  # in `Low (50 %)` it may be the POD
        if _WITH_UNIT.fullmatch(amount) and not re.match(_THOUSANDS % "[.,]", amount):
            with suppress(BadValueError):
                return _amount(amount, None, decimal_comma=False)
    return {}


def _level_as_amount(records: Records, by_role: dict[str | None, Column]) -> Column | None:
    """Levels that are numbers with a unit are concentrations; without one they may be ranks."""
    level = by_role.get("level")
    if level is None or not ("unit" in by_role or headings.in_brackets(level.heading)):
        return None
    names = {record.labels["level"] for record in records.data}
    return level if all(re.fullmatch(r"[\d.,]+(e[+-]?\d+)?", name) for name in names) else None


def _decimal_sign(cells: list[str]) -> str | None:
    """The sign that some cell of the column uses for decimals beyond doubt."""
    found = [
        sign
        for sign in ".,"
        if any(
            re.fullmatch(rf"\d+[{sign}]\d+", cell)
            and not re.fullmatch(_THOUSANDS % f"[{sign}]", cell)
            for cell in cells
        )
    ]
    return found[0] if len(found) == 1 else None


def _amount(cell: str, sign: str | None, decimal_comma: bool) -> Labels:
    if names_a_blank(cell):
        return {"concentration": "0"}
    if headings.words(cell) in ("-", "n a", "na", "nan"):
        return {}
    with_unit = _WITH_UNIT.fullmatch(cell)
    number = with_unit[1] if with_unit else cell
    if sign == "," and re.fullmatch(_THOUSANDS % ",", number):
        number = number.replace(",", ".")
    elif re.fullmatch(_THOUSANDS % r"\.", number) and (sign == "," or (decimal_comma and not sign)):
        raise BadValueError(
            f"{quoted(cell)} is ambiguous in this file, as the point may mark thousands or "
            f"decimals; write {number.replace('.', '')} or {number}0"
        )
    amount = {"concentration": repr(quantities.concentration(number)).removesuffix(".0")}
    return amount | {"unit": with_unit[2]} if with_unit else amount
