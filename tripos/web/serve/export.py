"""submissions.csv: the saved answers as a sheet that `tripos mark` reads back exactly."""

import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import TypeAlias

from generator.files import csv_bytes
from generator.key import Key
from marking.sheets.answers import ReadOptions, read_answers
from marking.typed import is_blank
from solvers.core import TriposError
from tripos.web.serve.private import write_private

SUBMISSIONS = "submissions.csv"
Scripts: TypeAlias = Mapping[str, Mapping[str, str]]

# The sheet reader tidies what spreadsheets do to cells: among decimal commas, it takes 1.321 for 1,321. This
# invisible character stops that, and the marker ignores it.
_VERBATIM = "\u2060"
# The reader seeks its header among this many rows, and skips repeats. Filling them beats answers that mimic one.
_HEADER_SEARCH = 50


def _sheet(key: Key, scripts: Scripts, headers: int, verbatim: set[tuple[str, str]]) -> bytes:
    labels = [ask.label for ask in key.asks]
    rows = [
        [candidate, *(_VERBATIM * ((candidate, label) in verbatim) + script.get(label, "") for label in labels)]
        for candidate, script in scripts.items()
    ]
    return csv_bytes([["candidate", *labels]] * headers + rows)


def _misread(key: Key, scripts: Scripts, sheet: bytes, folder: Path) -> set[tuple[str, str]] | None:
    """The boxes that do not come back as they were typed. None if the rows themselves do not."""
    with tempfile.TemporaryDirectory(prefix=".unfinished-", dir=folder) as scratch:
        path = Path(scratch, SUBMISSIONS)
        path.write_bytes(sheet)
        try:
            read = read_answers([path], key, ReadOptions(), [])
        except TriposError:
            return None
    if read.keys() != scripts.keys():
        return None

    def same(typed: str, back: str) -> bool:
        return back in (typed, _VERBATIM + typed) or (is_blank(typed) and is_blank(back))

    return {
        (candidate, ask.label)
        for candidate, script in scripts.items()
        for ask in key.asks
        if not same(script.get(ask.label, ""), read[candidate].get(ask.label, ""))
    }


def submissions_sheet(key: Key, scripts: Scripts, folder: Path) -> bytes:
    """Checked by reading it back, so that what one candidate types can never change another's marks."""
    if not (scripts and key.asks):
        return _sheet(key, scripts, 1, set())
    for headers in (1, _HEADER_SEARCH):
        sheet = _sheet(key, scripts, headers, set())
        if misread := _misread(key, scripts, sheet, folder):
            sheet = _sheet(key, scripts, headers, misread)
            misread = _misread(key, scripts, sheet, folder)
        if misread == set():
            return sheet
    raise TriposError(
        "The answers cannot be written as a sheet that reads back exactly. They are safe in the database."
    )


def write_submissions(key: Key, scripts: Scripts, folder: Path) -> Path:
    write_private(folder / SUBMISSIONS, submissions_sheet(key, scripts, folder))
    return folder / SUBMISSIONS
