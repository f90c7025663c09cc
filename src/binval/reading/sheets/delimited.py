"""CSV and TSV files."""

import csv
import io
import re
from collections.abc import Iterator

from binval.reading.decoding import decode
from binval.reading.problems import ProblemLog
from binval.reading.sheets.headings import role_of
from binval.reading.sheets.table import Table, tidy_rows

_SEPARATORS = {"\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars"}
_SAMPLE = 200_000  # characters in which to look for the header


def read_delimited(data: bytes, log: ProblemLog) -> Table:
    source = decode(data, log)
    if "\x00" in source:
        log.stop(None, "is neither text nor a workbook; save it as xlsx, ods or CSV")
    if declared := re.match(r'"?sep=([\t;,|])"?\n', source):
        separator, source = declared[1], source[declared.end() - 1 :]
    else:
        separator = max(_SEPARATORS, key=lambda sign: _header_score(source[:_SAMPLE], sign))
    rows = tidy_rows(_records(source, separator, log), log)
    origin = f"text separated by {_SEPARATORS[separator]}"
    return Table(rows, origin, decimal_comma=separator == ";")


def _header_score(sample: str, separator: str) -> tuple[bool, int]:
    """How well the separator splits the likeliest header; decimal commas do not sway this."""
    best = (False, 0)
    for line in sample.split("\n"):
        cells = line.split(separator)
        if len(cells) > 1 and any(role_of(cell) == "laboratory" for cell in cells[:50]):
            best = max(best, (True, sum(map(bool, cells))))
    return best


def _records(source: str, separator: str, log: ProblemLog) -> Iterator[tuple[int, list[str]]]:
    # Strict, or an unclosed quote would swallow the rows below it; but spaces after one are fine.
    source = re.sub(rf'"[ \xa0]++(?=[{separator}\n]|$)', '"', source)
    reader = csv.reader(
        io.StringIO(source), delimiter=separator, skipinitialspace=True, strict=True
    )
    start = 1
    try:
        for cells in reader:
            if reader.line_num > start and any("\n" in c and separator in c for c in cells):
                log.warn(
                    start,
                    f"quotes make one row of lines {start} to {reader.line_num}; "
                    "if they are separate rows, remove the quotes",
                )
            yield start, cells
            start = reader.line_num + 1
    except csv.Error as error:
        mend = 'check that each opening " is closed at the end of its cell'
        log.stop(start, f"this row cannot be split into cells ({error}); {mend}")
