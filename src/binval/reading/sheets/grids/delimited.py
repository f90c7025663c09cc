"""CSV and TSV files."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import islice

from binval.reading.note_values import warn
from binval.reading.problems import ProblemLog
from binval.reading.sheets.grids.grid import TOO_MANY_CELLS, Grid, TooManyCellsError, tidy_rows
from binval.reading.values.vocabulary import mentioned_in

SEPARATORS = {"tab": "\t", "semicolon": ";", "bar": "|", "comma": ",", "space": " "}
_SAMPLE = 50_000  # characters in which to look for the separator
_MOST_NOTES = 9  # more such lines are rows
_OF_NOTES = ("labels.blank", "labels.control", "headings.replicates")
_QUOTED = re.compile(r'"[^"]*"')
_CODE = r"[A-Za-z]{0,3}\d{1,9}(?: ?- ?[A-Za-z]{0,3}\d{1,9})?"
_NOTE = re.compile(  # `Blanks: 2, 4`, or `Samples 2, 4 and 6 are blanks`
    rf'^([^\d,:="\n]{{3,60}}+[:=][^\d,"\n]{{0,20}}?{_CODE}(?:, ?{_CODE})++(?: [^,"\n]{{1,99}}|\.)?'
    rf'|[^\d,"\n]{{3,60}}{_CODE}(?:, {_CODE})++(?: \w+ {_CODE})?(?: [^\W\d]+){{2,20}}\.?),*$',
    re.MULTILINE,
)


def read_delimited(source: str, separator_name: str | None, log: ProblemLog) -> Grid:
    if "\x00" in source:
        log.stop(None, "is neither text nor a workbook; save it as xlsx, ods or CSV")
    if re.match(r"(?i)\s*<(\?xml|!doctype|html|table)", source):
        log.stop(None, "is a web page or XML; open it in a spreadsheet, and save it as xlsx")
    if declared := re.match(r'"?sep=([\t;,|])"?[\t;,|]*\n', source):
        separator, source = declared[1], source[declared.end() - 1 :]
    else:
        separator = SEPARATORS.get(separator_name or "") or _separator_in(source[:_SAMPLE])
    if separator == ",":
        source = _with_notes_quoted(source)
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


def _with_notes_quoted(source: str) -> str:
    """The commas of a list in a typed note part no cells."""
    notes = list(islice(_NOTE.finditer(source), _MOST_NOTES + 1))
    if not notes or len(notes) > _MOST_NOTES:
        return source
    lines = _QUOTED.sub("", _NOTE.sub("", source[:_SAMPLE])).split("\n")
    widest = max(lines, key=lambda line: line.count(","))
    for note in reversed(notes):
        is_spaced = ", " in note[1] and ", " not in widest
        is_prose = is_spaced and not mentioned_in(note[1]).isdisjoint(_OF_NOTES)
        is_row = note[1].count(",") == widest.count(",") and not is_prose
        is_in_quotes = source.count('"', 0, note.start()) % 2
        if not is_row and not is_in_quotes and (is_spaced or _stands_apart(note, source)):
            source = f'{source[: note.start()]}"{note[1]}"{source[note.end(1) :]}'
    return source


def _stands_apart(note: re.Match[str], source: str) -> bool:
    """Whether it is the first line or the last."""
    return not source[: note.start()].strip(",\n ") or not source[note.end() :].strip(",\n ")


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
                warn(log, start, "quoted_lines", first=start, last=reader.line_num)
            yield cells
            start = reader.line_num + 1
    except csv.Error as error:
        remedy = 'check that each opening " is closed at the end of its cell'
        log.stop(start, f"this row cannot be split into cells ({error}); {remedy}")
