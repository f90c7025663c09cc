"""Workbooks: xlsx, xls and ods."""

import io
import json
import re
import struct
import subprocess
import sys
import zipfile
from pathlib import Path
from typing import Any

from binval.reading.problems import ProblemLog, choose_from, listed, quoted
from binval.reading.sheets.header import header_position
from binval.reading.sheets.shown import as_shown, number_formats
from binval.reading.sheets.table import TOO_MANY_CELLS, Table, cell_text, letters, tidy_rows
from binval.study import limits

_ZIP, _COMPOUND_FILE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_SECONDS = 30
_DAMAGED = "is damaged, or is not a workbook; open it and save it again as xlsx, ods or CSV"
_FAILURES = {
    "size": TOO_MANY_CELLS,
    "password": "is protected by a password; save a copy without one",
    "damage": _DAMAGED,
}

# calamine gives an error such as #REF! as an empty cell. In xls, such a cell can only be pointed
# out: it is a BOOLERR or FORMULA record with an error code.
_FAILED_IN_XLS = re.compile(
    rb"\x05\x02\x08\x00(....)..[\x00\x07\x0f\x17\x1d\x24]\x01"
    rb"|\x06\x00..(....)..\x02\x00[\x00\x07\x0f\x17\x1d\x24]...\xff\xff",
    re.DOTALL,
)


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _COMPOUND_FILE))


def read_workbook(data: bytes, sheet: str | None, log: ProblemLog) -> Table:
    """The sheet named, or else the only one with a table of results."""
    is_xls = data.startswith(_COMPOUND_FILE)
    book = _cells(data if is_xls else _unpacked(data, log), sheet, log)
    if sheet is not None and not book["sheets"]:
        log.stop(None, f"has no sheet {quoted(sheet)}; {choose_from(sheet, book['names'])}")
    for match in _FAILED_IN_XLS.finditer(data) if is_xls else ():
        row, column = struct.unpack("<HH", match[1] or match[2])
        cause = f"cell {letters(column)}{row + 1} of a sheet holds an error such as #REF!"
        log.warn(row + 1, f"{cause}, which reads as empty; mend it if it is a result")
    tables = {}
    for name, grid in book["sheets"].items():
        numbered = ((number, list(map(cell_text, row))) for number, row in enumerate(grid, 1))
        if rows := tidy_rows(numbered, log):
            tables[name] = Table(rows, f"sheet {quoted(name)}", hides_percent=is_xls)
    with_data = [name for name, table in tables.items() if _has_data(table)] or list(tables)[:1]
    if len(with_data) > 1:
        log.stop(None, f"several sheets have data ({listed(with_data)}); pick one with --sheet")
    if others := [name for name in tables if name not in with_data]:
        log.warn(None, f"sheet {listed(others)} has no table of results, and was not used")
    return tables[with_data[0]] if with_data else Table([], "an empty workbook")


def _has_data(table: Table) -> bool:
    position = header_position(table.rows)
    return position is not None and position + 1 < len(table.rows)


def _unpacked(data: bytes, log: ProblemLog) -> bytes:
    """The same archive, uncompressed: what calamine sees is then what was measured here."""
    plain = io.BytesIO()
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(plain, "w") as target:
            parts = {part.filename: part for part in source.infolist()}
            fits = sum(part.file_size for part in parts.values()) <= limits.UNPACKED_BYTES
            contents = {name: _content(source, part) for name, part in parts.items() if fits}
            formats = number_formats(contents.get("xl/styles.xml", b""))
            for name, content in contents.items():
                is_xml = name.endswith(".xml")
                target.writestr(name, as_shown(content, formats) if is_xml else content)
    except Exception:  # zipfile passes on whatever a damaged archive provokes
        log.stop(None, _DAMAGED)
    if not fits:
        mend = "copy the table of results into a new workbook"
        log.stop(None, limits.over_size(limits.UNPACKED_BYTES, "once unpacked", mend))
    return plain.getvalue()


def _content(archive: zipfile.ZipFile, part: zipfile.ZipInfo) -> bytes:
    if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise zipfile.BadZipFile  # zipfile unpacks other kinds without bound
    with archive.open(part) as stream:
        return stream.read(part.file_size + 1)


def _cells(data: bytes, sheet: str | None, log: ProblemLog) -> dict[str, Any]:
    script = Path(__file__).with_name("workbook_process.py")
    request = json.dumps([sheet, limits.VALUES, limits.EXPANDED_CHARACTERS])
    try:
        done = subprocess.run(
            [sys.executable, "-P", script, request],
            input=data,
            capture_output=True,
            timeout=_SECONDS,
        )
    except subprocess.TimeoutExpired:
        log.stop(None, f"could not be read in {_SECONDS} s; save the table as CSV")
    if done.returncode == 0:
        book: dict[str, Any] = json.loads(done.stdout.splitlines()[-1])
    elif b"ModuleNotFoundError" in done.stderr:
        log.stop(None, "reading a workbook needs python-calamine; install it")
    else:
        too_large = re.search(rb"memory allocation|overflow|MemoryError|limit exc", done.stderr)
        book = {"failure": "size" if too_large else "damage"}
    if "failure" in book:
        log.stop(None, _FAILURES[book["failure"]])
    return book
