"""The command that starts the students' self-test site."""

from pathlib import Path
from typing import Annotated

import typer

from tripos.cli.console import warn

USUAL_PORT = 8710


def practice(
    files: Annotated[
        list[Path] | None,
        typer.Argument(metavar="[FILE]...", help="Your own question files, to offer beside the bank."),
    ] = None,
    port: Annotated[
        int | None, typer.Option(min=0, max=65535, help=f"Where to listen. By default {USUAL_PORT}, or any free port.")
    ] = None,
    host: Annotated[str, typer.Option(help="The address to listen on; 0.0.0.0 lets a phone in.")] = "127.0.0.1",
    no_open: Annotated[bool, typer.Option("--no-open", help="Do not open a browser.")] = False,
    data_dir: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Keep the history here, not in your user data folder.")
    ] = None,
) -> None:
    """Test yourself in the browser, with hints, worked solutions and mock papers."""
    from contextlib import closing

    from platformdirs import user_data_path

    from solvers.core import TriposError
    from tripos.library import Library, is_question_file
    from tripos.web.guards import is_loopback
    from tripos.web.practice.app import practice_app
    from tripos.web.practice.history import History
    from tripos.web.server import Server, listen, open_in_browser

    for path in files or []:
        if not is_question_file(path.name):
            raise TriposError(f"'{path}' is not a question file (.py). The bank's questions are always offered.")
    library = Library(files or [])
    questions = [library(question_id) for question_id in library.ids()]
    with (
        listen(host, port, USUAL_PORT) as listener,
        closing(History(data_dir or user_data_path("tripos", appauthor=False))) as history,
    ):
        server = Server(practice_app(questions, history, host), listener)
        if not is_loopback(host):
            warn(f"Anyone who can reach this computer on port {server.port} can use the site, and shares its history.")
        print(f"Practice is at {server.url}/ (press Ctrl+C to stop)", flush=True)
        if not no_open:
            open_in_browser(server.url)
        server.run()
