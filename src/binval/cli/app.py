"""The `binval` command. Each subcommand imports what it needs when it runs, to start quickly."""

import io
import sys
from typing import Annotated

import typer

from binval._version import __version__
from binval.cli.commands import analyze, archive, batch, dossiers, plan, study_files, verify
from binval.cli.terminal.console import say, saying_what_is_moved, show
from binval.errors import BinvalError

app = typer.Typer(
    help="Validation dossiers for yes/no test methods, from collaborative study data.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)
app.command()(dossiers.report)
app.command()(analyze.analyze)
app.command()(study_files.check)
app.command()(study_files.new)
app.command("import")(study_files.import_sheets)
app.command()(study_files.schema)
app.command()(plan.plan)
app.command()(batch.batch)
app.add_typer(archive.app, name="archive")
app.command()(verify.verify)
app.command()(dossiers.templates)


def _show_version(wanted: bool) -> None:
    if wanted:
        show(f"binval {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    pass


def main(arguments: list[str] | None = None) -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        with saying_what_is_moved():
            app(arguments, prog_name="binval")
    except BinvalError as error:
        say(error)
        sys.exit(1)
