"""The record of one exam's hand-in: its secrets, its events and every answer saved."""

import hmac
import json
import secrets
import time
import unicodedata
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from generator.key import Key
from marking.database import Database
from solvers.core import TriposError
from tripos.web.serve.commits import SharedCommits
from tripos.web.serve.private import private_folder
from tripos.web.serve.schema import MIGRATIONS
from tripos.web.serve.timetable import EVERYONE, Event, Kind, Timetable

FOLDER = "online"
DATABASE = "hand-in.sqlite"


@dataclass(frozen=True)
class Change:
    """`base` is the revision of this box that the page last saw: 0 if it had never been saved."""

    label: str
    text: str
    base: int


@dataclass(frozen=True)
class Saved:
    text: str
    revision: int
    page: str
    at: float


def _new_secret() -> str:
    # Hexadecimal, because mail programs drop a final '-' or '_' from a link.
    return secrets.token_hex(16)


def _one_line(text: str) -> str:
    """A control character in one answer would make the whole class's export unreadable."""
    return "".join(" " if unicodedata.category(c) == "Cc" else c for c in text.replace("\ufeff", "")).strip()


class Store:
    """Nothing that can change is cached, so every decision is made on what is in the file."""

    def __init__(self, exam_folder: Path, key: Key, clock: Callable[[], float] = time.time) -> None:
        self.folder, self.clock = private_folder(exam_folder / FOLDER), clock
        self.candidates = [paper.id for paper in key.candidates]
        path = self.folder / DATABASE
        if not path.exists():
            # SQLite gives its journal the permissions of this file.
            path.touch(0o600)
        self.database = Database(path, MIGRATIONS)
        self._commits = SharedCommits(self.database)
        try:
            self._enrol(key)
        except BaseException:
            self.close()
            raise

    def _enrol(self, key: Key) -> None:
        with self.database.transaction() as connection:
            if not self.database.rows("SELECT 1 FROM exam"):
                values = (*key.identity, _new_secret(), _new_secret())
                connection.execute("INSERT INTO exam VALUES (?, ?, ?, ?)", values)
            if not self.belongs_to(key):
                raise TriposError(
                    f"{self.folder} holds the links and answers of a different exam. Move that folder aside, "
                    "or put back the key.json that it belongs to."
                )
            links = [(candidate, _new_secret()) for candidate in self.candidates]
            connection.executemany("INSERT INTO links VALUES (?, ?) ON CONFLICT (candidate) DO NOTHING", links)
        exam = self.database.rows("SELECT * FROM exam")[0]
        self.lecturer_secret: str = exam["lecturer_secret"]
        self._receipt_secret: str = exam["receipt_secret"]
        self.secrets: dict[str, str] = {row[0]: row[1] for row in self.database.rows("SELECT * FROM links")}

    def belongs_to(self, key: Key) -> bool:
        return tuple(self.database.rows("SELECT seed, boxes FROM exam")[0]) == key.identity

    def close(self) -> None:
        self.database.close()

    def record(self, kind: Kind, value: object, candidate: str = EVERYONE) -> None:
        self.database.rows(
            "INSERT INTO events (at, kind, candidate, value) VALUES (?, ?, ?, ?)",
            (self.clock(), kind, candidate, json.dumps(value)),
        )

    def record_once(self, kind: Kind, candidate: str) -> None:
        def write() -> None:
            if not self.timetable(candidate).value(kind, candidate):
                self.record(kind, True, candidate)

        self._commits.run(write)

    def events(self, candidate: str | None = None) -> list[Event]:
        """Oldest first. With a candidate, only those that bear on them."""
        where, values = ("", []) if candidate is None else ("WHERE candidate IN (?, ?)", [EVERYONE, candidate])
        rows = self.database.rows(f"SELECT at, kind, candidate, value FROM events {where} ORDER BY id", values)
        return [Event(at, kind, whose, json.loads(value)) for at, kind, whose, value in rows]

    def timetable(self, candidate: str | None = None) -> Timetable:
        return Timetable(self.events(candidate))

    def saved(self, candidate: str) -> dict[str, Saved]:
        """The latest save of each box, by label."""
        # Beside MAX, SQLite takes the other columns from the row that has the maximum.
        query = "SELECT label, text, MAX(revision), page, at FROM saves WHERE candidate = ? GROUP BY label"
        return {label: Saved(*rest) for label, *rest in self.database.rows(query, [candidate])}

    def script(self, candidate: str) -> dict[str, str]:
        return {label: saved.text for label, saved in self.saved(candidate).items()}

    def scripts(self) -> dict[str, dict[str, str]]:
        """The answers of everyone who has saved."""
        return {candidate: script for candidate in self.candidates if (script := self.script(candidate))}

    def receipt_code(self, candidate: str, script: Mapping[str, str]) -> str:
        """The same for the same answers, and impossible to work out without the database."""
        filled = sorted((label, text) for label, text in script.items() if text)
        code = hmac.digest(self._receipt_secret.encode(), json.dumps([candidate, filled]).encode(), "sha256")
        return code[:6].hex("-", 2).upper()

    def save(self, candidate: str, page: str, sequence: int, changes: Sequence[Change]) -> list[str] | None:
        """Returns, once the rest are on disk, the labels that another page had changed. None if out of time."""
        return self._commits.run(lambda: self._save(candidate, page, sequence, changes))

    def _save(self, candidate: str, page: str, sequence: int, changes: Sequence[Change]) -> list[str] | None:
        now = self.clock()
        if self.timetable(candidate).phase(candidate, now) != "open":
            return None
        saved, conflicts = self.saved(candidate), []
        revision = max((each.revision for each in saved.values()), default=0)
        query = "SELECT label FROM saves WHERE candidate = ? AND page = ? AND sequence >= ?"
        # These boxes have had this request already, or a later one from the same page.
        overtaken = {row[0] for row in self.database.rows(query, (candidate, page, sequence))}
        for change in changes:
            text, latest, late = _one_line(change.text), saved.get(change.label), change.label in overtaken
            if latest and latest.page != page and latest.text != text and (late or change.base != latest.revision):
                conflicts.append(change.label)
            elif not late:
                revision += 1
                values = (candidate, revision, now, change.label, text, page, sequence)
                self.database.rows("INSERT INTO saves VALUES (?, ?, ?, ?, ?, ?, ?)", values)
        return conflicts

    def hand_in(self, candidate: str, code: str) -> bool:
        """False if the answers are no longer those of `code`. Handing in twice, or too late, changes nothing."""

        def write() -> bool:
            if self.timetable(candidate).phase(candidate, self.clock()) != "open":
                return True
            unchanged = code == self.receipt_code(candidate, self.script(candidate))
            if unchanged:
                self.record("handed_in", code, candidate)
            return unchanged

        return self._commits.run(write)
