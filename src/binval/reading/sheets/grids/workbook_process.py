"""A program: a workbook on standard input, its grids as JSON on standard output.

It runs apart and with little memory, so that a huge or damaged workbook brings down nothing else.
"""

import io
import json
import sys
import warnings
import zipfile
from contextlib import suppress
from typing import Any

from binval.reading.sheets.grids.grid import Grid, TooManyCellsError, tidy_rows
from binval.study import limits

MEMORY = 800 * 2**20


def read(data: bytes) -> dict[str, Any]:
    failed = []
    if data.startswith(b"PK"):
        grids = _read_zipped(data)
    else:
        from binval.reading.sheets.grids.unformatted import failed_formulas, read_unformatted

        grids, failed = list(read_unformatted(data)), failed_formulas(data)
    for grid in grids:
        grid.rows = list(tidy_rows(grid.rows))
    return {"grids": [vars(grid) for grid in grids], "failed_formulas": failed}


def _read_zipped(data: bytes) -> list[Grid]:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = archive.infolist()
        if sum(part.file_size for part in parts) > limits.UNPACKED_BYTES:
            raise OverflowError
        # zipfile unpacks other kinds without bound, and calamine trusts no stated size.
        plain = all(p.compress_type in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for p in parts)
        if not plain or archive.testzip():
            raise zipfile.BadZipFile
        if "content.xml" in archive.namelist():
            from binval.reading.sheets.grids.ods import read_ods

            if b"encryption-data" in archive.read("META-INF/manifest.xml"):
                raise PermissionError
            return list(read_ods(data))
    from binval.reading.sheets.grids.xlsx import read_xlsx

    try:
        if grids := list(read_xlsx(data)):
            return grids
    except MemoryError:
        raise
    except Exception:  # openpyxl is strict, and knows neither Strict Open XML nor xlsb
        pass
    from binval.reading.sheets.grids.unformatted import read_unformatted

    return list(read_unformatted(data))


def main() -> None:
    if sys.platform != "win32":
        import resource

        for limit, most in (resource.RLIMIT_CORE, 0), (resource.RLIMIT_AS, MEMORY):
            with suppress(ValueError, OSError):  # macOS refuses, and a lower limit may be set
                resource.setrlimit(limit, (most, most))
    warnings.simplefilter("ignore")
    # openpyxl would import these if they are there, which doubles its start and gains nothing.
    sys.modules.update(dict.fromkeys(("numpy", "PIL", "lxml")))  # type: ignore[arg-type]
    try:
        answer = read(sys.stdin.buffer.read())
    except (MemoryError, TooManyCellsError):
        answer = {"failure": "size"}
    except OverflowError:
        answer = {"failure": "unpacked"}
    except PermissionError:
        answer = {"failure": "password"}
    sys.stdout.write(json.dumps(answer, default=list))


if __name__ == "__main__":
    main()
