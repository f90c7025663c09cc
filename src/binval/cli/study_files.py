"""The commands that make and check study files."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from binval.cli.console import say, show, show_json, warn
from binval.cli.options import Force, Replicates, Sheet, read_study
from binval.errors import BinvalError, Problem, StudyError
from binval.files import refuse_own_input, write_whole

if TYPE_CHECKING:
    from binval.study import Study


def check(
    studies: Annotated[
        list[Path], typer.Argument(metavar="STUDY...", help="Study files or spreadsheets.")
    ],
    sheet: Sheet = None,
    replicates: Replicates = None,
) -> None:
    """List every problem in each study file or spreadsheet."""
    failed = False
    for path in studies:
        try:
            study = read_study(path, sheet, replicates)
        except StudyError as error:
            say(error)
            failed = True
        else:
            show(f"{path}: valid, with {_contents(study)}")
    if failed:
        raise typer.Exit(1)


def new(
    path: Annotated[Path, typer.Argument(metavar="PATH", help="The study file to write.")],
    force: Force = False,
) -> None:
    """Write a commented study file to start from."""
    from importlib.resources import files

    _require_yaml(path)
    write_whole(
        path,
        files("binval.reading.study_file").joinpath("starter.yaml").read_bytes(),
        overwrite=force,
    )
    say(f"Wrote {path}. Put your results in it, then run 'binval report' on it.")


def import_sheet(
    source: Annotated[
        Path, typer.Argument(metavar="SHEET", help="A CSV, TSV, xlsx, xls or ods file.")
    ],
    output: Annotated[
        Path, typer.Option("-o", "--output", metavar="STUDY", help="The study file to write.")
    ],
    sheet: Sheet = None,
    replicates: Replicates = None,
    force: Force = False,
) -> None:
    """Turn a spreadsheet into a study file, and say how it was read."""
    from binval.reading.loading import YAML_SUFFIXES, parse_sheet, read_bytes

    refuse_own_input(output, source)
    _require_yaml(output)
    if source.suffix.lower() in YAML_SUFFIXES:
        raise BinvalError(Problem("is a study file already; give a spreadsheet", str(source)))
    study, account = parse_sheet(read_bytes(source), str(source), sheet, replicates)
    write_whole(output, study.record, overwrite=force)
    for warning in study.warnings:
        warn(warning)
    show("\n".join(account))
    show(f"Wrote {output}, with {_contents(study)}.")


def schema() -> None:
    """Print the study file's JSON Schema, for editors."""
    from binval.reading.study_file.schema import json_schema

    show_json(json_schema())


def _require_yaml(path: Path) -> None:
    from binval.reading.loading import YAML_SUFFIXES

    if path.suffix.lower() not in YAML_SUFFIXES:
        raise BinvalError(Problem("a study file's name ends in .yaml; add that", str(path)))


def _contents(study: "Study") -> str:
    entries = [entry for result_set in study.result_sets for entry in result_set.entries]
    laboratories, sets = len(study.laboratories), len(study.result_sets)
    positives, valid = sum(e.positives for e in entries), sum(e.replicates for e in entries)
    missing = sum(entry.missing for entry in entries)
    return (
        f"{laboratories} {'laboratory' if laboratories == 1 else 'laboratories'} and "
        f"{sets} result {'set' if sets == 1 else 'sets'} "
        f"({positives} positive, {valid - positives} negative, {missing} missing)"
    )
