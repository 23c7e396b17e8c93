"""The command line. Commands import what they need when they run, so that --help and list stay quick."""

import io
import os
import sys

import typer

from tripos.cli import exams, export, practice, questions, serve, starters

app = typer.Typer(
    help="Set, typeset and mark parametrised exams in structural design. Start with: tripos demo",
    no_args_is_help=True,
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
)
app.command()(starters.demo)
app.command("list")(questions.list_questions)
app.command()(questions.solve)
app.command()(questions.answer)
app.command()(exams.generate)
app.command()(exams.mark)
app.command()(questions.check)
app.command()(starters.new)
app.add_typer(export.app, name="export")
app.command()(practice.practice)
app.command()(serve.serve)


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        # A Windows pipe or an old terminal may not hold every symbol.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        # To parse any command Typer loads Pydantic, which takes longer than listing the bank does.
        if sys.argv[1:] in (["list"], ["list", "--json"]):
            questions.list_questions("--json" in sys.argv)
            sys.exit(0)
        app(prog_name="tripos")
    except Exception as error:
        from tripos.cli.console import error_message

        if os.environ.get("TRIPOS_DEBUG"):
            raise
        print(f"Error: {error_message(error)}", file=sys.stderr)
        sys.exit(1)
