"""The command `verify`."""

from pathlib import Path
from typing import Annotated

import typer

from binval.cli.options import HouseStyle
from binval.cli.terminal.console import say, show
from binval.files import reading

_MOST_DETAILS = 20


def verify(
    path: Annotated[Path, typer.Argument(metavar="PATH", help="A dossier in PDF, or an archive.")],
    templates: HouseStyle = None,
) -> None:
    """Check that a dossier or an archive follows from its data."""
    with reading(path):
        is_folder = path.is_dir()
    if is_folder:
        from binval.records.verify.archive import verify_archive

        if templates:
            say("--templates is for a dossier's pages, and was not used")
        with reading(path):
            verdict = verify_archive(path)
    else:
        from binval.dossier.templating.templates import Templates
        from binval.records.verify.dossier import verify_dossier

        verdict = verify_dossier(path, Templates.load(templates))
    for finding in verdict.findings:
        show(finding)
        for detail in finding.details[:_MOST_DETAILS]:
            show(f"  {detail}")
        if len(finding.details) > _MOST_DETAILS:
            show(f"  and {len(finding.details) - _MOST_DETAILS} more")
    for remark in verdict.remarks:
        show(remark)
    kinds = {finding.kind for finding in verdict.findings}
    if kinds == {"other version"}:
        show(f"{path}: no damage was found, but this version gives other results.")
    else:
        show(f"{path} failed the check." if kinds else f"{path} passed the checks above.")
    if kinds:
        raise typer.Exit(1)
