"""The record of one exam's hand-in: its secrets, its events and every answer saved."""

import hmac
import json
import time
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Literal

from generator.key import Key
from marking.database import Database
from solvers.core import TriposError
from tripos.web.links import LECTURER, Links, new_secret
from tripos.web.private import private_folder
from tripos.web.saving import Saved, Sent, merged
from tripos.web.serve import late
from tripos.web.serve.commits import SharedCommits
from tripos.web.serve.schema import MIGRATIONS
from tripos.web.serve.timetable import EVERYONE, Event, Kind, Timetable

FOLDER = "online"
DATABASE = "hand-in.sqlite"


class Store:
    """Only the links are cached, so every decision is made on what is in the file."""

    def __init__(self, exam_folder: Path, key: Key, clock: Callable[[], float] = time.time) -> None:
        self.folder, self.clock = private_folder(exam_folder / FOLDER), clock
        path = self.folder / DATABASE
        if not path.exists():
            # SQLite gives its journal the permissions of this file.
            path.touch(0o600)
        self.database = Database(path, MIGRATIONS)
        self._commits, self.links = SharedCommits(self.database), Links(self.database)
        try:
            self._claim(key)
            self.enrol(key)
        except BaseException:
            self.close()
            raise

    def _claim(self, key: Key) -> None:
        with self.database.transaction() as connection:
            if not self.database.rows("SELECT 1 FROM exam"):
                connection.execute("INSERT INTO exam VALUES (?, ?, '', ?)", (*key.identity, new_secret()))
        if not self.belongs_to(key):
            raise TriposError(
                f"{self.folder} holds the links and answers of a different exam. Move that folder aside, "
                "or put back the key.json that it belongs to."
            )
        self._receipt_secret: str = self.database.rows("SELECT receipt_secret FROM exam")[0][0]

    def enrol(self, key: Key) -> None:
        candidates = [paper.id for paper in key.candidates]
        self.links.admit(candidates)
        # A save refers to its row of `links`.
        self.database.rows(
            "INSERT OR IGNORE INTO links SELECT owner, secret FROM secrets WHERE owner != '' ORDER BY id"
        )
        self.candidates = candidates

    @property
    def secrets(self) -> dict[str, str]:
        return {owner: secret for owner, secret in self.links.secrets.items() if owner != LECTURER}

    @property
    def lecturer_secret(self) -> str:
        return self.links.secrets[LECTURER]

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
        query = "SELECT label, text, MAX(revision), page, sequence, at FROM saves WHERE candidate = ? GROUP BY label"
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

    def drafts_name(self, candidate: str) -> str:
        """Names their paper in their browser. It outlasts a change of link."""
        return hmac.digest(self._receipt_secret.encode(), f"drafts {candidate}".encode(), "sha256")[:8].hex()

    def save(self, candidate: str, sent: Sent) -> Literal["saved", "late", "refused"]:
        """Returns once it is on disk. Nothing is kept before the exam, or while solutions are on show."""

        def write() -> Literal["saved", "late", "refused"]:
            timetable = self.timetable(candidate)
            phase = timetable.phase(candidate, self.clock())
            if phase == "open":
                self.write(candidate, sent)
                return "saved"
            is_kept = phase != "waiting" and not timetable.released and late.keep(self, candidate, sent)
            return "late" if is_kept else "refused"

        return self._commits.run(write)

    def write(self, candidate: str, sent: Sent) -> None:
        """Within a transaction, whatever the time."""
        for label, each in merged(self.saved(candidate), sent, self.clock()).items():
            values = (candidate, each.revision, each.at, label, each.text, each.page, each.sequence)
            self.database.rows("INSERT INTO saves VALUES (?, ?, ?, ?, ?, ?, ?)", values)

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
