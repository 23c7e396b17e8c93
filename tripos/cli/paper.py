"""Commands for when the paper comes back: scan and desk."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from tripos.cli.console import AsJson, counted, print_json, progress, warn_all
from tripos.cli.exams import ExamOption, QuestionFiles

if TYPE_CHECKING:
    from generator.key import Key
    from marking.scans.scanning import Scanned

USUAL_PORT = 8730
ExamFolder = Annotated[Path, typer.Argument(metavar="DIR", help="The folder that generate wrote.")]


def _missing(key: Key, scanned: Scanned) -> list[tuple[str, int]]:
    pile, excused = scanned.gathered.pile, scanned.gathered.decided["no_page"]
    return [(p.id, page) for p in key.candidates for page in pile.missing(p.id) if (p.id, str(page)) not in excused]


def _scan_notes(key: Key, scanned: Scanned) -> list[str]:
    from marking.notes import listed

    pile, notes = scanned.gathered.pile, []
    if lost := [f"{who} page {page}" for who, page in _missing(key, scanned) if pile.of(who)]:
        notes.append(f"Missing: {listed(lost)}. Those totals are provisional.")
    if absent := [paper.id for paper in key.candidates if not pile.of(paper.id)]:
        notes.append(f"No page at all for {listed(absent)}.")
    if inkless := pile.inkless():
        notes.append(f"No writing was found for {listed(inkless)}. If it is in pencil, scan it again in grey.")
    if twice := [f"{who} page {copies[0].page}" for who, copies in pile.repeated()]:
        notes.append(f"Scanned more than once: {listed(twice)}. Where the copies differ, a person decides.")
    for kind, what in (("foreign", "From another exam"), ("unplaced", "Unplaced, with no code that can be read")):
        if pages := [f"{page.file} page {page.number}" for page in pile.unplaced if page.kind == kind]:
            notes.append(f"{what}: {listed(pages)}.")
    return notes


def _scan_json(key: Key, scanned: Scanned, notes: list[str]) -> dict[str, object]:
    from marking.scans.readings import ScannedPage

    def source(page: ScannedPage) -> dict[str, object]:
        return {"file": page.file, "page": page.number}

    pile, texts = scanned.gathered.pile, {who: script.texts for who, script in scanned.gathered.scripts.items()}
    return {
        "candidates": {
            who: {ask.label: {"text": texts[who].get(ask.label, ""), "sure": ask.label not in held} for ask in key.asks}
            for who, held in scanned.waiting.items()
        },
        "unplaced": [source(page) | {"other_exam": page.kind == "foreign"} for page in pile.unplaced],
        "missing": [{"candidate": who, "page": page} for who, page in _missing(key, scanned)],
        "repeated": [
            {"candidate": who, "page": copies[0].page, "copies": [*map(source, copies)]}
            for who, copies in pile.repeated()
        ],
        "blank": [*map(source, pile.blank)],
        "failures": scanned.failures,
        "notes": notes,
    }


def scan(
    folder: ExamFolder,
    files: Annotated[
        list[Path], typer.Argument(metavar="FILE...", help="PDFs, TIFFs, JPEGs, PNGs or folders of them.")
    ],
    exam_file: ExamOption = None,
    question_files: QuestionFiles = None,
    as_json: AsJson = False,
) -> None:
    """Read scanned or photographed answer sheets, in any order and any number of batches."""
    from generator.key import read_key
    from marking.scans.extra import require_extra
    from tripos.exams import library_for

    require_extra()
    from marking.scans.scanning import scan_class

    key = read_key(folder)
    library = library_for(key, exam_file, question_files or [])
    scanned = scan_class(folder, key, files, library, parallel=True, progress=progress)
    notes = _scan_notes(key, scanned)
    warn_all([*(f"Not read: {failure}" for failure in scanned.failures), *notes])
    if as_json:
        print_json(_scan_json(key, scanned, notes))
        return
    pile, labels = scanned.gathered.pile, {ask.label for ask in key.asks}
    again = f"; {scanned.known_pages} had been read before" if scanned.known_pages else ""
    placed = sum(len(pile.of(paper.id)) for paper in key.candidates)
    held = sum(why != "missing" for each in scanned.waiting.values() for label, why in each.items() if label in labels)
    print(f"Read {counted(scanned.new_pages, 'page')}{again}. In all:")
    print(f"  {counted(placed, 'page')} in the scripts of {len(scanned.waiting)} of {len(key.candidates)} candidates")
    print(f"  {len(pile.unplaced)} unplaced, and {len(pile.blank)} blank")
    print(f"  {held} of {len(scanned.waiting) * len(labels)} boxes wait for a person")
    print(f"Next: tripos desk {folder}")


def desk(
    folder: ExamFolder,
    port: Annotated[
        int | None, typer.Option(min=0, max=65535, help=f"Where to listen. By default {USUAL_PORT}, or any free port.")
    ] = None,
    no_open: Annotated[bool, typer.Option("--no-open", help="Do not open a browser.")] = False,
    exam_file: ExamOption = None,
    question_files: QuestionFiles = None,
) -> None:
    """Finish the marking in the browser: doubtful readings, hand marks, overrides, and the gradebook."""
    import signal
    from contextlib import closing

    from generator.key import read_key
    from tripos.exams import library_for
    from tripos.web.app import LOOPBACK
    from tripos.web.desk.app import desk_app, desk_path
    from tripos.web.desk.desk import Desk
    from tripos.web.server import Server, listen, open_in_browser

    library = library_for(read_key(folder), exam_file, question_files or [])
    with listen(LOOPBACK, port, USUAL_PORT) as listener, closing(Desk(folder, library)) as opened:
        opened.results(opened.gathered(), progress)
        server = Server(desk_app(opened), listener)
        link = server.url + desk_path(opened)
        print(f"The desk is at {link} (press Ctrl+C to stop)", flush=True)
        if not no_open:
            open_in_browser(link)
        signal.signal(signal.SIGTERM, signal.default_int_handler)
        server.run()
