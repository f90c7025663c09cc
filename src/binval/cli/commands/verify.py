"""The command `verify`."""

import re
from pathlib import Path
from typing import Annotated

import typer

from binval._version import __version__
from binval.cli.options import HouseStyle
from binval.cli.terminal.console import say, show
from binval.errors import BinvalError, Problem
from binval.files import reading
from binval.records.verdicts import Correction, Verdict

_MOST_DETAILS = 20


def verify(
    path: Annotated[Path, typer.Argument(metavar="PATH", help="A dossier in PDF, or an archive.")],
    templates: HouseStyle = None,
    strict: Annotated[
        bool,
        typer.Option(
            "--strict",
            help="Also fail if pages were not checked, may be covered, or come from another Pango.",
        ),
    ] = False,
    against: Annotated[
        Path | None,
        typer.Option(
            metavar="LIST.json",
            help="A saved `archive list --json`, whose revisions must all be there, unchanged.",
        ),
    ] = None,
) -> None:
    """Check that a dossier or an archive follows from its data."""
    with reading(path):
        is_folder = path.is_dir()
    if is_folder:
        from binval.records.verify.archive import verify_archive

        if templates:
            say("--templates is for making one dossier again, and was not used")
        with reading(path):
            verdict = verify_archive(path, against)
    elif against:
        raise BinvalError(Problem("is not an archive's folder, which --against needs", str(path)))
    else:
        from binval.dossier.templating.templates import Templates
        from binval.records.verify.dossier import verify_dossier

        verdict = verify_dossier(path, Templates.load(templates))
    failed = bool(verdict.findings or (strict and verdict.cautions))
    _show_verdict(verdict, in_full=not is_folder)
    if not failed:
        show("Checksums are not signatures: they do not show who made a record, or when.")
    show(_last_line(path, verdict, failed=failed, is_folder=is_folder))
    if failed:
        raise typer.Exit(1)


def _show_verdict(verdict: Verdict, *, in_full: bool) -> None:
    for finding in (*verdict.findings, *verdict.cautions):
        show(finding)
        for detail in finding.details[:_MOST_DETAILS]:
            show(f"  {detail}")
        if len(finding.details) > _MOST_DETAILS:
            show(f"  and {len(finding.details) - _MOST_DETAILS} more")
    for remark in verdict.remarks:
        show(remark)
    for correction in verdict.corrections:
        _show_correction(correction, in_full=in_full)


def _show_correction(correction: Correction, *, in_full: bool) -> None:
    lead = (
        f"{correction.path}: true to binval {correction.version}, "
        f"but binval {__version__} gives these values differently:"
    )
    if in_full:
        show("\n  ".join((lead, *correction.differences)))
    else:
        places = (line.partition(": ")[0] for line in correction.differences)
        names = dict.fromkeys(re.sub(r"\[\d+\]", "", place) for place in places)
        show(f"{lead} {', '.join(names)}. Verify its dossier.pdf to see them.")


def _last_line(path: Path, verdict: Verdict, *, failed: bool, is_folder: bool) -> str:
    if kinds := {finding.kind for finding in verdict.findings}:
        if kinds == {"other version"}:
            return f"{path}: no damage was found, but this version gives other results."
        return f"{path} failed the check."
    cautions = [caution.kind for caution in verdict.cautions]
    line = f"{path} failed the strict check: " if failed else f"{path}: "
    if unchecked := cautions.count("not checked"):
        whose = f" in {unchecked} of the dossiers" if is_folder else ""
        line += f"the results are confirmed, and the pages were not checked{whose}."
        line += " Something may cover them." if "covered" in cautions else ""
    elif cautions == ["other Pango"]:
        line += (
            "the results are confirmed and the pages match their digests; another Pango set them."
        )
    elif cautions:
        line += "the results are confirmed, but something may cover the pages."
    else:
        line = f"{path} passed the checks above."
    if verdict.corrections:
        line += f" binval {__version__} gives some values differently."
    return line
