"""A script: a workbook on standard input, its cells as JSON on standard output.

calamine lays out every cell between a sheet's corners, and aborts the process when it cannot. So
it runs here, with little memory, where a far-away cell or a damaged file brings down nothing else.
This file imports nothing of binval, to start quickly.
"""

import io
import json
import sys
from contextlib import suppress
from typing import Any

import python_calamine as calamine

MEMORY = 800 * 2**20


def read(data: bytes, wanted: str | None, most_cells: int, most_text: int) -> dict[str, Any]:
    book = calamine.CalamineWorkbook.from_filelike(io.BytesIO(data))
    names = [s.name for s in book.sheets_metadata if s.typ == calamine.SheetTypeEnum.WorkSheet]
    alike = [name for name in names if wanted and name.strip().lower() == wanted.strip().lower()]
    sheets = {}
    for name in names if wanted is None else [wanted] if wanted in names else alike:
        sheet = book.get_sheet_by_name(name)
        last_row, last_column = sheet.end or (-1, -1)
        most_cells -= (last_row + 1) * (last_column + 1)
        if most_cells < 0:
            raise MemoryError
        sheets[name] = rows = sheet.to_python(skip_empty_area=False) if sheet.end else []
        most_text -= sum(len(cell) for row in rows for cell in row if isinstance(cell, str))
        if most_text < 0:
            raise MemoryError
    return {"names": names, "sheets": sheets}


def main() -> None:
    if sys.platform != "win32":
        import resource

        for limit, most in (resource.RLIMIT_CORE, 0), (resource.RLIMIT_AS, MEMORY):
            with suppress(ValueError, OSError):  # macOS refuses, and a lower limit may be set
                resource.setrlimit(limit, (most, most))
    try:
        answer = read(sys.stdin.buffer.read(), *json.loads(sys.argv[1]))
    except MemoryError:
        answer = {"failure": "size"}
    except calamine.PasswordError:
        answer = {"failure": "password"}
    sys.stdout.write(json.dumps(answer, default=lambda date: str(date).removesuffix(" 00:00:00")))


if __name__ == "__main__":
    main()
