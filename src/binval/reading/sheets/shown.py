"""Edits to a workbook's XML, so that calamine gives a cell as its writer saw it.

calamine ignores number formats: 0.1 % would be 0.001, and laboratory 01 would be 1. It gives an
error such as #REF!, or a formula never calculated, as an empty cell, which is a missing result.
Such cells are turned into text.
"""

import re
from contextlib import suppress

from binval.reading.sheets.cells import UNCALCULATED
from binval.reading.sheets.table import cell_text

_FAILED_FORMULAS = (
    (rb"""(<(?:\w+:)?c [^<>]{0,200}?\bt=["'])e(?=["'])""", rb"\1str"),
    (
        rb'<c (r="\w{2,10}")(?: s="\d+")?(?: t="n")?><f\b[^<>]*+>[^<]*+</f>(?:<v ?/>|<v></v>)?</c>',
        rb'<c \1 t="str"><v>%s</v></c>' % UNCALCULATED.encode(),
    ),
    (rb'office:string-value="" calcext:value-type="error"', b""),
)
_XLSX_NUMBER = re.compile(
    rb'<c (r="\w{2,10}") s="(\d{1,9})"(?: t="n")?>(?:<f\b[^<>]*+>(?:[^<]*+</f>)?)?'
    rb"<v>([-+.\deE]{1,40})</v></c>"
)
_ODS_PERCENTAGE = re.compile(rb'office:value-type="percentage" office:value="([-+.\deE]{1,40})"')
_ODS_PADDED = re.compile(
    rb'office:value-type="float" office:value="\d{1,40}"([^<>]{0,100}><text:p>(0\d{1,40})<)'
)
_ODS_TEXT = b'office:value-type="string" office:string-value="%s"'
_BUILT_IN_FORMATS = {b"9": b"0%", b"10": b"0.00%"}
_PERCENT_FORMAT = re.compile(rb"[0#][0#.,]*(\\? |&quot; &quot;)?%(;.*)?")
_PADDED_FORMAT = re.compile(rb"0{2,40}")


def number_formats(styles: bytes) -> list[bytes]:
    """The number format of each of an xlsx workbook's cell styles."""
    formats = dict(_BUILT_IN_FORMATS)
    for tag in re.findall(rb"<numFmt [^<>]*+>", styles):
        formats[_attribute(tag, b"numFmtId")] = _attribute(tag, b"formatCode")
    of_cells = styles.partition(b"<cellXfs")[2].partition(b"</cellXfs>")[0]
    tags = re.findall(rb"<xf\b[^<>]*+>", of_cells)
    return [formats.get(_attribute(tag, b"numFmtId"), b"") for tag in tags]


def as_shown(xml: bytes, formats: list[bytes]) -> bytes:
    def xlsx_number(cell: re.Match[bytes]) -> bytes:
        place, style, number = cell[1], int(cell[2]), cell[3]
        code = formats[style] if style < len(formats) else b""
        if _PERCENT_FORMAT.fullmatch(code):
            number = _percentage(number)
        elif _PADDED_FORMAT.fullmatch(code) and number.isdigit():
            number = number.zfill(len(code))
        else:
            return cell[0]
        return b'<c %s t="str"><v>%s</v></c>' % (place, number)

    for pattern, replacement in _FAILED_FORMULAS:
        xml = re.sub(pattern, replacement, xml)
    xml = _ODS_PERCENTAGE.sub(lambda cell: _ODS_TEXT % _percentage(cell[1]), xml)
    xml = _ODS_PADDED.sub(lambda cell: _ODS_TEXT % cell[2] + cell[1], xml)
    return _XLSX_NUMBER.sub(xlsx_number, xml)


def _attribute(tag: bytes, name: bytes) -> bytes:
    match = re.search(rb' %s="([^"]{0,255})"' % name, tag)
    return match[1] if match else b""


def _percentage(number: bytes) -> bytes:
    """With every digit, and not only those that the format shows."""
    with suppress(ValueError):
        return f"{cell_text(100 * float(number))} %".encode()
    return number
