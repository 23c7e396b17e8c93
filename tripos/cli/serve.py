"""The command that collects a class's answers online."""

from __future__ import annotations

import sys
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from tripos.cli.console import error_message, print_columns, progress, warn
from tripos.cli.exams import ExamOption, QuestionFiles

if TYPE_CHECKING:
    from tripos.web.serve.site import Site

USUAL_PORT = 8720
_TIME_HELP = "As '2031-06-02 09:30' in this computer's time, or in ISO form with an offset; 'none' removes it."


def _agrees(concerns: Sequence[str]) -> bool:
    """A service has nobody to ask."""
    for concern in concerns:
        warn(concern)
    return not sys.stdin.isatty() or typer.confirm("Go ahead?")


def _export(site: Site) -> Path | None:
    from solvers.core import TriposError

    try:
        return site.feedback.export() if site.store.scripts() and not site.feedback.busy else None
    except (TriposError, OSError) as error:
        warn(f"The submissions were not exported. {error_message(error)}")
        return None


def _check_papers(site: Site) -> None:
    """A solver that has changed must stop the start, not a candidate in mid-exam."""
    from generator.render.wording import word
    from solvers.core import TriposError

    try:
        with progress("Checking papers", len(site.store.candidates)) as advance:
            for candidate in site.store.candidates:
                site.papers.variants(candidate)
                advance(1)
        # A question file may have been edited since the papers were set.
        for candidate in site.store.candidates[:1]:
            for variant in site.papers.variants(candidate):
                word(variant)
    except TriposError:
        # A re-key needs the answers, and the lecturer's page will not be there to export them.
        if export := _export(site):
            warn(f"The answers saved so far are in {export}.")
        raise


def _print_start(site: Site, listening: str, base: str) -> None:
    from tripos.web.links import LECTURER_LINK, LINKS
    from tripos.web.times import full_time

    store, timetable = site.store, site.store.timetable()
    opens, closes = timetable.opens, timetable.closes
    rows = [
        ("Time now", full_time(store.clock())),
        ("Opens", "at once" if opens is None else full_time(opens)),
        ("Closes", "not until you set a time" if closes is None else full_time(closes)),
    ]
    for candidate in filter(timetable.extra_minutes, store.candidates):
        deadline = timetable.deadline(candidate)
        until = "" if deadline is None else f", until {full_time(deadline)}"
        rows.append(("Extra time", f"{candidate}: {timetable.extra_minutes(candidate)} minutes{until}"))
    rows.append(("Links", f"{store.folder / LINKS}: send each candidate their own, at {base}"))
    # Output that is not a terminal is probably a log.
    rows.append(
        ("Your page", store.links.lecturer_link(base) if sys.stdout.isatty() else f"see {store.folder / LECTURER_LINK}")
    )
    print_columns(rows)
    print(f"Serving {len(store.candidates)} candidates on {listening} (press Ctrl+C to stop)", flush=True)


def serve(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="The folder that generate wrote.")],
    port: Annotated[
        int | None, typer.Option(min=0, max=65535, help=f"Where to listen. By default as last time, or {USUAL_PORT}.")
    ] = None,
    host: Annotated[str, typer.Option(help="The address to listen on; 0.0.0.0 lets others in.")] = "127.0.0.1",
    public_url: Annotated[
        str | None, typer.Option(metavar="URL", help="The address that candidates use, such as an HTTPS proxy's.")
    ] = None,
    opens: Annotated[str | None, typer.Option(metavar="TIME", help=f"When papers appear. {_TIME_HELP}")] = None,
    closes: Annotated[str | None, typer.Option(metavar="TIME", help="When saving stops, written likewise.")] = None,
    extra: Annotated[
        list[str] | None, typer.Option(metavar="ID=MINUTES", help="Extra time, for one ID or several. Repeatable.")
    ] = None,
    exam_file: ExamOption = None,
    question_files: QuestionFiles = None,
) -> None:
    """Collect a class's answers online, then mark them and release feedback.

    Links, times and answers are kept in DIR/online, so a restart carries on where it stopped.
    """
    import gc
    import signal
    from contextlib import closing

    from generator.key import read_key
    from marking.notes import listed
    from tripos.exams import library_for
    from tripos.web.address import address_notes, own_url, read_public_url
    from tripos.web.serve.app import serve_app
    from tripos.web.serve.controls import apply_options
    from tripos.web.serve.papers import Papers
    from tripos.web.serve.site import Site
    from tripos.web.serve.store import Store
    from tripos.web.server import Server, listen_again
    from tripos.web.tuning import tuning

    key = read_key(folder)
    library = library_for(key, exam_file, question_files or [])
    with closing(Store(folder, key)) as store:
        site = Site(store, Papers(folder, key, library, store))
        last = store.timetable().value("address") or {"port": USUAL_PORT, "public_url": "", "base": ""}
        public_url = last["public_url"] if public_url is None else read_public_url(public_url)
        with listen_again(host, last["port"] if port is None else port) as listener:
            _check_papers(site)
            notes = apply_options(store, key, opens, closes, extra or [], _agrees)
            server = Server(serve_app(site, host, public_url), listener, **tuning(public_url))
            base = public_url or own_url(host, server.port)
            if (address := {"port": server.port, "public_url": public_url, "base": base}) != last:
                store.record("address", address)
            site.write_links()
            notes += address_notes(host, public_url, base, last["base"])
            if dropped := sorted(store.secrets.keys() - store.candidates):
                notes.append(f"The key no longer has {listed(dropped)}. Their answers are kept, but not marked.")
            if not store.timetable().unfinished(store.candidates, store.clock()):
                notes.append("Nobody can save an answer: the exam has closed, or everyone has handed in.")
            for note in notes:
                warn(note)
            # The papers stay for good, and scanning them for garbage would stall saves.
            gc.freeze()
            signal.signal(signal.SIGTERM, signal.default_int_handler)
            _print_start(site, server.url, base)
            with site.watching():
                server.run()
        if export := _export(site):
            print(f"Stopped. The answers saved so far are in {export}")
