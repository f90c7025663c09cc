"""Opening a study file or a spreadsheet."""

import os
from dataclasses import replace
from pathlib import Path, PurePath

from binval.errors import Problem, StudyError
from binval.reading.decoding import decode
from binval.reading.problems import ProblemLog
from binval.reading.study_file.build import build
from binval.reading.study_file.yaml_file import read_yaml
from binval.reading.values import text
from binval.study import limits
from binval.study.model import Study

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
    suffix = PurePath(name).suffix.lower()
    if suffix in SHEET_SUFFIXES:
        return parse_sheet(data, name, sheet, replicates, default_id, default_title)[0]
    log = ProblemLog(name)
    if suffix not in YAML_SUFFIXES:
        log.stop(None, f"binval reads files that end in {', '.join(SUFFIXES)}; save it as one")
    _refuse_large(data, log)
    if sheet is not None or replicates is not None:
        log.warn(None, "--sheet and --replicates are for spreadsheets, and were not used")
    root = read_yaml(decode(data, log), log)
    return build(root, log, record=data, **_defaults(name, default_id, default_title))


def parse_sheet(
    data: bytes,
    name: str,
    sheet: str | None,
    replicates: int | None,
    default_id: str | None = None,
    default_title: str | None = None,
) -> tuple[Study, list[str]]:
    """A spreadsheet's study, and lines that say how it was read."""
    from binval.reading.sheets.reading import read_table, study_from

    log = ProblemLog(name)
    _refuse_large(data, log)
    table = read_table(data, sheet, log)
    defaults = _defaults(name, default_id, default_title)
    study, account = study_from(table, log, replicates, **defaults)
    return replace(study, id_is_stated=False), account


def _refuse_large(data: bytes, log: ProblemLog) -> None:
    if len(data) > limits.FILE_BYTES:
        log.stop(None, limits.over_size(limits.FILE_BYTES, "a file"))


def _defaults(name: str, id: str | None, title: str | None) -> dict[str, str]:
    stem = PurePath(name).stem
    return {"id": text.identifier_from(id or stem), "title": text.title_from(title or stem)}
