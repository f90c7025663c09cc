"""From a spreadsheet to a study, with an account of how it was read."""

from binval.reading.problems import ProblemLog, listed, quoted
from binval.reading.sheets.amounts import settle_amounts
from binval.reading.sheets.assembly import Assembly
from binval.reading.sheets.delimited import read_delimited
from binval.reading.sheets.header import find_header
from binval.reading.sheets.headings import LABEL_ROLES
from binval.reading.sheets.layouts import Layout, LayoutChooser
from binval.reading.sheets.records import Records
from binval.reading.sheets.samples import settle_samples
from binval.reading.sheets.table import Column, Table
from binval.reading.sheets.totals import TotalChecker
from binval.reading.sheets.values import ValueReader
from binval.reading.sheets.workbook import is_workbook, read_workbook
from binval.reading.study_file import keys
from binval.reading.study_file.build import build
from binval.reading.study_file.nodes import Node, tree
from binval.study.model import Study

_LAYOUTS = {
    "counts": "counts, a row per laboratory and level",
    "results": "a row per result",
    "replicates": "a row per laboratory, a column per replicate",
    "entries": "a row per laboratory, with its results in one cell",
}
_NAMING_ROLES = ("laboratory", "laboratory name", *LABEL_ROLES)


def read_table(data: bytes, sheet: str | None, log: ProblemLog) -> Table:
    """Go by content, as programs save text as .xls and people rename files."""
    if is_workbook(data):
        return read_workbook(data, sheet, log)
    if sheet is not None:
        log.warn(None, "is text, which has no sheets, so --sheet was not used")
    return read_delimited(data, log)


def study_from(
    table: Table, log: ProblemLog, replicates: int | None, **stated: str | None
) -> tuple[Study, list[str]]:
    """The study, and lines that say how the table was read."""
    planned = None
    with log.at(None, "replicates"):
        planned = None if replicates is None else keys.read_planned(str(replicates))
    log.stop_on_problems()
    records = Records(table, find_header(table, log), log)
    if not records.data:
        log.stop(records.header.row.number, "no rows of results follow this header; add them")
    columns = settle_samples(records)
    settle_amounts(records, columns)
    layout = LayoutChooser(records, columns, planned).choose()
    _warn_of_columns(records, columns, layout)
    values = ValueReader(records, layout, planned)
    rows = [
        (record, parts) for record in records.data if (parts := values.read(record)) is not None
    ]
    assembly = Assembly(records, layout, planned)
    for record, parts in rows:
        assembly.add(record, parts)
    if len(rows) < len(records.data):
        records.totals.clear()  # with rows left out they could only disagree
    TotalChecker(records, layout, rows).check()
    log.stop_on_problems()
    described = {**stated, "laboratories": _names(records, columns)}
    root = Node({key: tree(value) for key, value in described.items()} | assembly.document())
    study = build(root, log)
    return study, _account(records, columns, layout, study)


def _names(records: Records, columns: list[Column]) -> dict[str, str | None]:
    """Each code in the order of the rows, with its name if a column gives one."""
    names: dict[str, str | None] = {}
    named = [column.index for column in columns if column.role == "laboratory name"]
    for record in records.data:
        code = record.labels["laboratory"]
        names[code] = names.get(code) or (record.row[named[0]] if named else None)
    return names


def _warn_of_columns(records: Records, columns: list[Column], layout: Layout) -> None:
    used = {c.index for c in (*layout.values, *layout.checks, layout.replicate) if c}
    line = records.header.row.number
    for column in columns:
        if column.index not in used and column.role not in _NAMING_ROLES:
            unused = f"column {quoted(column.heading)} was not used"
            if layout.kind == "results" and (pooled := _pooled_values(records, column)):
                unused += (
                    f", so the results for {listed(pooled)} are counted together; "
                    "to keep them apart, head it 'Level', 'Matrix' or 'Method'"
                )
            records.log.warn(line, unused)
    headings = listed([column.heading for column in layout.values])
    if layout.spread == "method":
        records.log.warn(line, f"columns {headings} were read as methods")
    elif layout.kind != "replicates" and not layout.spread and layout.values[0].role is None:
        records.log.warn(line, f"column {headings} was read as the results")


def _pooled_values(records: Records, column: Column) -> list[str]:
    """The column's values, if they divide the results of a laboratory at one level into groups."""
    rows = {(frozenset(r.labels.items()), r.row[column.index]) for r in records.data}
    divides = len({labels for labels, _ in rows}) < len(rows) < len(records.data)
    values = dict.fromkeys(record.row[column.index] for record in records.data)
    return list(values) if divides and column.role is None and "" not in values else []


def _account(records: Records, columns: list[Column], layout: Layout, study: Study) -> list[str]:
    kind = _LAYOUTS[layout.kind]
    if layout.spread:
        kind = f"{kind.partition(',')[0]}, a column per {layout.spread}"
    lines = [f"Read {records.table.origin}, with the header on line {records.header.row.number}."]
    lines.append(f"Layout: {kind}.")
    naming = [column for column in columns if column.role in _NAMING_ROLES]
    counts = layout.values if layout.kind == "counts" else []
    lines += [f"  {c.role}: column {quoted(c.heading)}" for c in (*naming, *counts)]
    for what, found in (
        ("replicate", [layout.replicate] if layout.replicate else []),
        ("results", [] if counts else layout.values),
        ("checked against the data", layout.checks),
    ):
        if found:
            plural = "s" * (len(found) > 1)
            lines.append(f"  {what}: column{plural} {listed([c.heading for c in found])}")
    if records.totals:
        numbers = ", ".join(str(total.row.number) for total in records.totals[:15])
        lines.append(f"  checked against the data: the totals on line {numbers}")
    if records.taken_from_above:
        lines.append(
            f"  taken from the row above where empty: {', '.join(records.taken_from_above)}"
        )
    if blanks := dict.fromkeys(s.level for s in study.result_sets if s.is_blank and s.level):
        lines.append(f"  blank, with concentration 0: level {listed(blanks)}")
    if study.reference:
        lines.append(f"  reference method: {quoted(study.reference)}")
    return lines
