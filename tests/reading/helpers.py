"""Short ways to make inputs and to look at what was read from them."""

import csv
import io
import zipfile
from textwrap import dedent

import pytest

from binval.errors import StudyError
from binval.reading.loading import parse

FORMATS = ["csv", "tsv", "txt", "xlsx", "xls", "ods"]


def read(source, name="s.yaml", **options):
    return parse(source if isinstance(source, bytes) else dedent(source).encode(), name, **options)


def problems(source, name="s.yaml", **options):
    with pytest.raises(StudyError) as caught:
        read(source, name, **options)
    return [str(problem) for problem in caught.value.problems]


def problem(source, name="s.yaml", **options):
    [only] = problems(source, name, **options)
    return only


def counts(study):
    """(positives, replicates) by laboratory, for each result set by the labels that it has."""
    return {
        " ".join(filter(None, (s.matrix, s.level, s.method))): {
            entry.code: (entry.positives, entry.replicates) for entry in s.entries
        }
        for s in study.result_sets
    }


def warnings(study):
    return "\n".join(map(str, study.warnings))


def save(rows, suffix, **more_sheets):
    """The bytes of a spreadsheet, written by another library than the one that reads it."""
    if suffix in ("csv", "tsv", "txt"):
        text = io.StringIO()
        csv.writer(text, delimiter="," if suffix == "csv" else "\t").writerows(rows)
        return text.getvalue().encode()
    stream = io.BytesIO()
    {"xlsx": _xlsx, "xls": _xls, "ods": _ods}[suffix]({"Data": rows, **more_sheets}).save(stream)
    return stream.getvalue()


def _xlsx(sheets):
    import openpyxl

    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    return book


def _xls(sheets):
    import xlwt

    book = xlwt.Workbook()
    for name, rows in sheets.items():
        sheet = book.add_sheet(name)
        for r, row in enumerate(rows):
            for c, cell in enumerate(row):
                style = xlwt.easyxf(num_format_str="D-MMM" if hasattr(cell, "year") else None)
                sheet.write(r, c, cell, style)
    return book


def _ods(sheets):
    from odf.opendocument import OpenDocumentSpreadsheet
    from odf.table import Table, TableRow

    book = OpenDocumentSpreadsheet()
    for name, rows in sheets.items():
        book.spreadsheet.addElement(table := Table(name=name))
        for row in rows:
            table.addElement(line := TableRow())
            for cell in row:
                line.addElement(_ods_cell(cell))
    return book


def _ods_cell(value):
    from odf.table import TableCell
    from odf.text import P

    if value is None:
        return TableCell()
    if hasattr(value, "year"):
        return TableCell(valuetype="date", datevalue=value.isoformat())
    if not isinstance(value, str):
        return TableCell(valuetype="float", value=value)
    cell = TableCell(valuetype="string")
    cell.addElement(P(text=value))
    return cell


def edited(data, part, old, new):
    """A zipped workbook with one of its parts changed."""
    with zipfile.ZipFile(io.BytesIO(data)) as source:
        parts = {name: source.read(name) for name in source.namelist()}
    assert old in parts[part]
    parts[part] = parts[part].replace(old, new)
    with zipfile.ZipFile(
        stream := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1
    ) as book:
        for name, content in parts.items():
            book.writestr(name, content)
    return stream.getvalue()
