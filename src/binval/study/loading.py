"""Opening a study file or a spreadsheet."""

import os
from pathlib import Path, PurePath

from binval.errors import Problem, StudyError
from binval.study import limits, text
from binval.study.build import build
from binval.study.decoding import decode
from binval.study.findings import Findings
from binval.study.model import Study
from binval.study.yaml_file import read_yaml

YAML_SUFFIXES = (".yaml", ".yml")
SHEET_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods")
SUFFIXES = YAML_SUFFIXES + SHEET_SUFFIXES


def load(
    path: str | os.PathLike[str], *, sheet: str | None = None, replicates: int | None = None
) -> Study:
    """Read a study file or a spreadsheet; raise StudyError with every problem found in it.

    `sheet` picks one sheet of a workbook. `replicates` is the number planned in each laboratory,
    for a spreadsheet of bare counts.
    """
    return parse(read_bytes(path), os.fspath(path), sheet=sheet, replicates=replicates)


def read_bytes(path: str | os.PathLike[str]) -> bytes:
    """A file's bytes for `parse`: of an oversized file, just enough for it to be refused."""
    try:
        with Path(path).open("rb") as stream:
            return stream.read(limits.FILE_BYTES + 1)
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        message = f"cannot be read ({cause}); give the path of a study file or a spreadsheet"
        raise StudyError(Problem(message, os.fspath(path))) from None


def parse(
    data: bytes,
    name: str,
    *,
    sheet: str | None = None,
    replicates: int | None = None,
    default_id: str | None = None,
    default_title: str | None = None,
) -> Study:
    """Like `load`, from a file's bytes. `name` gives the format, and the default id and title."""
    findings = Findings(name)
    path = PurePath(name)
    if path.suffix.lower() not in SUFFIXES:
        findings.stop(None, f"binval reads files that end in {', '.join(SUFFIXES)}; save it as one")
    if len(data) > limits.FILE_BYTES:
        findings.stop(None, limits.over_size(limits.FILE_BYTES, "a file"))
    id = text.identifier_from(default_id or path.stem)
    title = text.title_from(default_title or path.stem)
    if sheet is not None or replicates is not None:
        findings.warn(None, "--sheet and --replicates are for spreadsheets, and were not used")
    root = read_yaml(decode(data, findings), findings)
    return build(root, findings, id=id, title=title, record=data)
