"""Workbooks: xlsx, xls and ods, each read in a process of its own."""

import json
import os
import re
import subprocess
import sys
from typing import Any

from binval.reading.note_values import warn
from binval.reading.problems import ProblemLog
from binval.reading.sheets.grids.grid import TOO_MANY_CELLS, Area, Grid, letters
from binval.study import limits

_ZIP, _COMPOUND_FILE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_SECONDS = 30
_FAILURES = {
    "size": TOO_MANY_CELLS,
    "unpacked": limits.over_size(
        limits.UNPACKED_BYTES, "once unpacked", "copy the table of results into a new workbook"
    ),
    "password": "is protected by a password; save a copy without one",
    "damage": "is damaged, or is not a workbook; open it and save it again as xlsx, ods or CSV",
}


def is_workbook(data: bytes) -> bool:
    """By content, as programs save text as .xls and people rename files."""
    return data.startswith((_ZIP, _COMPOUND_FILE))


def read_workbook(data: bytes, log: ProblemLog) -> list[Grid]:
    book = _run(data, log)
    if "failure" in book:
        log.stop(None, _FAILURES[book["failure"]])
    for row, column in book["failed_formulas"]:
        warn(log, row + 1, "error_cell", cell=f"{letters(column)}{row + 1}")
    shared = {"file": log.file or "", "is_alone": len(book["grids"]) == 1}
    return [_grid(fields | shared) for fields in book["grids"]]


def _grid(fields: dict[str, Any]) -> Grid:
    fields["merged"] = [Area(*corners) for corners in fields["merged"]]
    for name in ("hidden_rows", "hidden_columns"):
        fields[name] = set(fields[name])
    for name in ("struck", "corrected"):
        fields[name] = set(map(tuple, fields[name]))
    return Grid(**fields)


def _run(data: bytes, log: ProblemLog) -> dict[str, Any]:
    try:
        done = subprocess.run(
            [sys.executable, "-P", "-m", f"{__package__}.workbook_process"],
            input=data,
            capture_output=True,
            timeout=_SECONDS,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(filter(os.path.isabs, sys.path))},
        )
    except subprocess.TimeoutExpired:
        log.stop(None, f"could not be read in {_SECONDS} s; save the table as CSV")
    if done.returncode == 0:
        book: dict[str, Any] = json.loads(done.stdout.splitlines()[-1])
        return book
    if absent := re.search(rb"ModuleNotFoundError: No module named '(\w+)[^\n]*\s*\Z", done.stderr):
        log.stop(None, f"reading a workbook needs the package {absent[1].decode()}; install it")
    too_large = re.search(rb"memory allocation|overflow|MemoryError|limit exc", done.stderr)
    return {"failure": "size" if too_large else "damage"}
