"""Getting feedback to students: a zip for Moodle's assignment, and a list for a mail merge."""

import re
import zipfile
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

from anyascii import anyascii

from generator.files import csv_bytes, file_stem
from generator.key import Key
from marking.results import Result, full_marks

MOODLE_ZIP = "feedback-moodle.zip"
MAIL_MERGE = "mail-merge.csv"


def feedback_path(out: Path, candidate: str) -> Path:
    return out / "feedback" / f"{file_stem(candidate)}.html"


def write_moodle_zip(results: Sequence[Result], participants: Mapping[str, str], folder: Path) -> list[str]:
    """Pack the pages in `folder`, given the candidate for each participant number. Returns those who have none."""
    names = {result.candidate: result.name for result in results}
    numbered = {number: candidate for number, candidate in participants.items() if candidate in names}
    if numbered:
        with zipfile.ZipFile(folder / MOODLE_ZIP, "w", zipfile.ZIP_DEFLATED) as archive:
            for number, candidate in numbered.items():
                # Moodle goes by what follows the first underscore, so the name must hold none.
                name = " ".join(re.sub(r"[^A-Za-z0-9 -]", "", anyascii(names[candidate])).split())[:60].strip(" -")
                member = f"{name or 'Participant'}_{number}_assignsubmission_file_feedback.html"
                archive.write(feedback_path(folder, candidate), member)
    packed = set(numbered.values())
    return [candidate for candidate in names if candidate not in packed]


def _merge_rows(key: Key, results: Sequence[Result], out: Path) -> Iterator[list[object]]:
    yield ["candidate", "name", "email", "total", "out of", "hand marks missing", "comment", "attachment"]
    # An address would give away a name.
    addresses = {paper.id: "" if key.exam.anonymous else paper.email for paper in key.candidates}
    out_of = full_marks(key)
    for result in results:
        who = [result.candidate, result.name, addresses[result.candidate]]
        marks = [round(result.total, 2), out_of, len(result.hand_missing)]
        yield [*who, *marks, result.own.comment, feedback_path(out, result.candidate)]


def mail_merge(key: Key, results: Sequence[Result], out: Path) -> bytes:
    """`out` is where the pages will be once they are published. A mail program needs their whole paths."""
    return csv_bytes(_merge_rows(key, results, out.resolve()))
