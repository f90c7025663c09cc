"""Arguments that several commands share."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from binval.cli.console import warn

if TYPE_CHECKING:
    from binval.study import Study

StudyPath = Annotated[Path, typer.Argument(metavar="STUDY", help="A study file or a spreadsheet.")]
Sheet = Annotated[
    str | None, typer.Option("--sheet", metavar="NAME", help="The workbook's sheet to read.")
]
Replicates = Annotated[
    int | None,
    typer.Option(
        "--replicates", metavar="N", min=1, help="The denominator of a spreadsheet's bare counts."
    ),
]
HouseStyle = Annotated[
    Path | None,
    typer.Option(
        "--templates", metavar="DIR", help="A house style: files that replace built-in ones."
    ),
]
Force = Annotated[bool, typer.Option("--force", help="Replace files that exist.")]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON and nothing else.")]


def read_study(path: Path, sheet: str | None = None, replicates: int | None = None) -> "Study":
    """Load a study, and pass on what reading it noticed."""
    from binval.reading.loading import load

    study = load(path, sheet=sheet, replicates=replicates)
    for warning in study.warnings:
        warn(warning)
    return study
