"""The commands `archive add`, `archive list` and `archive get`."""

import json
from pathlib import Path
from typing import Annotated

import typer

from binval.cli.options import AsJson, Force, HouseStyle, read_study
from binval.cli.terminal.console import say, say_about, show_json, show_table, warn
from binval.errors import BinvalError
from binval.files import reading
from binval.temporary import TemporaryFolderError

app = typer.Typer(help="Keep and retrieve study records.", no_args_is_help=True)

Archive = Annotated[Path, typer.Argument(metavar="DIR", help="The archive.")]


@app.command()
def add(
    paths: Annotated[
        list[Path], typer.Argument(metavar="STUDY...", help="Study files or spreadsheets.")
    ],
    archive: Annotated[
        Path, typer.Option("--to", metavar="DIR", help="The archive, or a new or empty folder.")
    ],
    templates: HouseStyle = None,
) -> None:
    """Add studies, each with its results and its dossier."""
    from binval.dossier.templating.templates import Templates
    from binval.records.archive import adding
    from binval.records.archive.former_ids import as_archived

    style = Templates.load(templates)
    with reading(archive):
        adding.require_room(archive)
    studies, failed = [], False
    for path in paths:
        try:
            studies.append((read_study(path), str(path)))
        except BinvalError as error:
            say(error)
            failed = True
    for study, name in sorted(studies, key=lambda pair: pair[0].revision):
        try:
            with reading(archive):
                study, doubts = as_archived(study, Path(name), archive)
            for doubt in doubts:
                warn(doubt)
            record = f"revision {study.revision} of {study.id}"
            added = adding.add(study, name, archive, style)
            say(f"Added {record} to {archive}" if added else f"{archive} has {record} already")
        except TemporaryFolderError:
            raise
        except BinvalError as error:
            say_about(name, error.problems)
            failed = True
    if failed:
        raise typer.Exit(1)


@app.command("list")
def list_(archive: Archive, as_json: AsJson = False) -> None:
    """List every revision of every study."""
    from binval.records.archive.listing import listing

    with reading(archive):
        records = listing(archive)
    if as_json:
        show_json(json.dumps([vars(record) for record in records], indent=2))
        return
    rows = [
        (r.id, str(r.revision), r.added or "?", (r.digest or "?")[:16], r.title or "?")
        for r in records
    ]
    show_table(("Id", "Revision", "Added", "Digest", "Title"), rows, text=5)


@app.command()
def get(
    archive: Archive,
    id: Annotated[str, typer.Argument(metavar="ID", help="The study's id.")],
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="FOLDER", help="Where to put the copies.")
    ],
    revision: Annotated[int | None, typer.Option(metavar="R", help="Default: the latest.")] = None,
    force: Force = False,
) -> None:
    """Copy out a study, its results and its dossier."""
    from binval.records.archive.listing import copy_out, find

    with reading(archive):
        found = find(archive, id, revision)
        copies = copy_out(found, output, overwrite=force)
    say(f"Wrote revision {found.number} to {', '.join(map(str, copies))}")
