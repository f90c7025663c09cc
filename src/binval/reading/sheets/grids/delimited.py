"""CSV and TSV files."""

import csv
import io
import re
from collections.abc import Iterator

from binval.reading.problems import ProblemLog
from binval.reading.sheets.grids.grid import TOO_MANY_CELLS, Grid, TooManyCellsError, tidy_rows

SEPARATORS = {"tab": "\t", "semicolon": ";", "bar": "|", "comma": ",", "space": " "}
_SAMPLE = 50_000  # characters in which to look for the separator
_QUOTED = re.compile(r'"[^"]*"')


def read_delimited(source: str, separator_name: str | None, log: ProblemLog) -> Grid:
    if "\x00" in source:
        log.stop(None, "is neither text nor a workbook; save it as xlsx, ods or CSV")
    if re.match(r"(?i)\s*<(\?xml|!doctype|html|table)", source):
        log.stop(None, "is a web page or XML; open it in a spreadsheet, and save it as xlsx")
    if declared := re.match(r'"?sep=([\t;,|])"?[\t;,|]*\n', source):
        separator, source = declared[1], source[declared.end() - 1 :]
    else:
        separator = SEPARATORS.get(separator_name or "") or _separator_in(source[:_SAMPLE])
    try:
        rows = list(tidy_rows(_records(source, separator, log)))
    except TooManyCellsError:
        log.stop(None, TOO_MANY_CELLS)
    return Grid(rows, log.file or "", decimal_comma=separator == ";")


def _separator_in(sample: str) -> str:
    """Commas also mark decimals and stand in titles, so they count only where nothing else does."""
    lines = _QUOTED.sub("", sample).split("\n")
    with_comma = sum("," in line for line in lines)
    holding = {sign: [line for line in lines if sign in line] for sign in "\t;|"}
    sign = max(holding, key=lambda sign: len(holding[sign]))
    found = len(holding[sign])
    alone = sum("," not in line for line in holding[sign])
    if found and (found >= with_comma or (alone and found > 1 and 2 * found > with_comma)):
        return sign
    return "," if with_comma else " "


def _records(source: str, separator: str, log: ProblemLog) -> Iterator[list[str]]:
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
            yield cells
            start = reader.line_num + 1
    except csv.Error as error:
        mend = 'check that each opening " is closed at the end of its cell'
        log.stop(start, f"this row cannot be split into cells ({error}); {mend}")
