"""submissions.csv: the saved answers as a sheet that `tripos mark` reads."""

from collections.abc import Mapping
from pathlib import Path
from typing import TypeAlias

from generator.files import csv_bytes
from generator.key import Key
from tripos.web.private import write_private

SUBMISSIONS = "submissions.csv"
Scripts: TypeAlias = Mapping[str, Mapping[str, str]]


def submissions_sheet(key: Key, scripts: Scripts) -> bytes:
    labels = [ask.label for ask in key.asks]
    rows = [[candidate, *(script.get(label, "") for label in labels)] for candidate, script in scripts.items()]
    return csv_bytes([key.header, *rows])


def write_submissions(key: Key, scripts: Scripts, folder: Path) -> Path:
    write_private(folder / SUBMISSIONS, submissions_sheet(key, scripts))
    return folder / SUBMISSIONS
