"""The commands that make and check study files."""

import json
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from binval.cli.options import (
    AsJson,
    Force,
    MappingFile,
    Replicates,
    Sheet,
    read_study,
    refuse_inputs,
)
from binval.cli.terminal.console import say, show, show_json, warn
from binval.cli.terminal.counts_table import say_counts
from binval.cli.terminal.questions import answering
from binval.errors import BinvalError, Problem, Question, StudyError
from binval.files import check_output, write_whole
from binval.study import limits

if TYPE_CHECKING:
    from binval.reading.sheets.reader import ReadSheets
    from binval.study import Study

_LABORATORIES, _REPLICATES = "10", 8  # of a new workbook


def check(
    studies: Annotated[
        list[Path],
        typer.Argument(metavar="STUDY...", help="Study files, spreadsheets, or folders of those."),
    ],
    sheet: Sheet = None,
    replicates: Replicates = None,
    mapping: MappingFile = None,
    as_json: AsJson = False,
) -> None:
    """List every problem in each study file or spreadsheet."""
    if as_json:
        reports = [_checked(path, sheet, replicates, mapping) for path in studies]
        show_json(json.dumps(reports, indent=2))
        raise typer.Exit(any(report["problems"] or report["questions"] for report in reports))
    failed = False
    for path in studies:
        try:
            study = read_study(path, sheet, replicates, mapping)
        except StudyError as error:
            say(error)
            failed = True
        else:
            show(f"{path}: valid, with {_contents(study)}")
    if failed:
        raise typer.Exit(1)


def _checked(
    path: Path, sheet: str | None, replicates: int | None, mapping: Path | None
) -> dict[str, Any]:
    from binval.reading.loading import load

    problems: tuple[Problem, ...] = ()
    warnings: tuple[Problem, ...] = ()
    try:
        warnings = load(path, sheet=sheet, replicates=replicates, mapping=mapping).warnings
    except StudyError as error:
        problems = error.problems
    return {
        "file": str(path),
        "problems": [asdict(p) for p in problems if not isinstance(p, Question)],
        "warnings": [asdict(warning) for warning in warnings],
        "questions": [asdict(p) for p in problems if isinstance(p, Question)],
    }


def _names(option: str, what: str) -> Any:
    return typer.Option(option, metavar="A,B", help=f"Of a workbook: the names of the {what}.")


def new(
    path: Annotated[
        Path, typer.Argument(metavar="PATH", help="The study file (.yaml) or workbook (.xlsx).")
    ],
    force: Force = False,
    laboratories: Annotated[
        str | None,
        typer.Option(metavar="L", help="Of a workbook: how many, or their codes. Default: 10."),
    ] = None,
    levels: Annotated[str | None, _names("--levels", "levels")] = None,
    methods: Annotated[str | None, _names("--methods", "methods")] = None,
    replicates: Annotated[
        int | None,
        typer.Option(
            metavar="N", min=1, max=limits.REPLICATES, help="Of a workbook: how many. Default: 8."
        ),
    ] = None,
) -> None:
    """Write a commented study file to start from, or a workbook to enter results in."""
    from importlib.resources import files

    if path.suffix.lower() == ".xlsx":
        from binval.reading.sheets.entry_form import entry_form

        names = [typed.split(",") if typed else [] for typed in (levels, methods)]
        codes = _codes(laboratories or _LABORATORIES)
        data = entry_form(codes, names[0], names[1], replicates or _REPLICATES)
    elif laboratories or levels or methods or replicates:
        raise BinvalError(
            Problem("those options are for a workbook; end its name in .xlsx", str(path))
        )
    else:
        _require_yaml(path, ", and a workbook's in .xlsx")
        data = files("binval.reading.study_file").joinpath("starter.yaml").read_bytes()
    write_whole(path, data, overwrite=force)
    say(f"Wrote {path}. Put your results in it, then run 'binval report' on it.")


def _codes(typed: str) -> list[str]:
    if not typed.isdecimal():
        return typed.split(",")
    if len(typed) > 9 or not 0 < int(typed) <= limits.LABORATORIES:
        raise BinvalError("--laboratories must be a number from 1 to 1 000, or a list of codes")
    return [str(number + 1) for number in range(int(typed))]


def import_sheets(
    sources: Annotated[
        list[Path],
        typer.Argument(metavar="SHEET...", help="CSV, TSV, xlsx, xls or ods files, or a folder."),
    ],
    output: Annotated[
        Path, typer.Option("-o", "--output", metavar="STUDY", help="The study file to write.")
    ],
    sheet: Sheet = None,
    replicates: Replicates = None,
    mapping: MappingFile = None,
    save_mapping: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write the mapping, to edit and reuse.")
    ] = None,
    force: Force = False,
) -> None:
    """Turn spreadsheets into one study file, and say how they were read."""
    from binval.reading.loading import YAML_SUFFIXES, files_in, given_mapping, parse_sheets
    from binval.reading.note_values import in_english
    from binval.reading.sheets.mapping_file import mapping_text

    refuse_inputs(output, *sources, mapping)
    _require_yaml(output)
    for source in (s for s in sources if s.suffix.lower() in YAML_SUFFIXES):
        raise BinvalError(Problem("is a study file already; give a spreadsheet", str(source)))
    files = files_in(sources)
    if save_mapping:
        refuse_inputs(save_mapping, *map(Path, files))
        if save_mapping.resolve() == output.resolve():
            raise BinvalError(Problem("is the study file too; choose another name", str(output)))
    for path in filter(None, (output, save_mapping)):
        check_output(path, overwrite=force)

    def read(answers: Any) -> "ReadSheets":
        # Several files have no name in common, and a file's own may be its laboratory's.
        name = sources[0] if len(sources) == 1 else output.with_suffix("")
        return parse_sheets(files, str(name), given_mapping(answers, sheet, replicates))

    sheets = answering(read, mapping)
    write_whole(output, sheets.study.record, overwrite=force)
    if save_mapping:
        write_whole(save_mapping, mapping_text(sheets.mapping, sheets.given), overwrite=force)
    for warning in sheets.study.warnings:
        warn(warning)
    say_counts(sheets.study)
    for step in sheets.study.reading.steps if sheets.study.reading else ():
        show(f"  {in_english(step)}")
    show(f"Wrote {output}, with {_contents(sheets.study)}.")


def schema() -> None:
    """Print the study file's JSON Schema, for editors."""
    from binval.reading.study_file.schema import json_schema

    show_json(json_schema())


def _require_yaml(path: Path, other: str = "") -> None:
    from binval.reading.loading import YAML_SUFFIXES

    if path.suffix.lower() not in YAML_SUFFIXES:
        raise BinvalError(Problem(f"a study file's name ends in .yaml{other}; add that", str(path)))


def _contents(study: "Study") -> str:
    laboratories, sets, totals = len(study.laboratories), len(study.result_sets), study.totals
    return (
        f"{laboratories} {'laboratory' if laboratories == 1 else 'laboratories'} and "
        f"{sets} result {'set' if sets == 1 else 'sets'} "
        f"({totals.positive} positive, {totals.negative} negative, {totals.missing} missing)"
    )
