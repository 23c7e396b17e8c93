"""The command line. Commands import what they need when they run, so that --help stays quick."""

import io
import sys
from typing import Annotated

import typer

from generator.workers import collect_garbage_rarely
from solvers.core.errors import debugging
from tripos.cli import exams, export, paper, practice, questions, serve, starters
from tripos.cli.console import error_message

app = typer.Typer(
    help="Set, typeset and mark parametrised exams in structural design. Start with: tripos demo",
    no_args_is_help=True,
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
)


def _print_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"tripos {version('tripos')}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    pass


app.command()(starters.demo)
app.command("list")(questions.list_questions)
app.command()(questions.solve)
app.command()(questions.answer)
app.command()(exams.generate)
app.command()(paper.scan)
app.command()(exams.mark)
app.command()(paper.desk)
app.command()(questions.check)
app.command()(starters.new)
app.add_typer(export.app, name="export")
app.command()(practice.practice)
app.command()(serve.serve)


def main() -> None:
    collect_garbage_rarely()
    for stream in (sys.stdout, sys.stderr):
        # A Windows pipe or an old terminal may not hold every symbol.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        app(prog_name="tripos")
    except Exception as error:
        if debugging():
            raise
        print(f"Error: {error_message(error)}", file=sys.stderr)
        sys.exit(1)
