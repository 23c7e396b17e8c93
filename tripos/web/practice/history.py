"""What each student has done, kept in SQLite. In private practice there is one, whose ID is empty."""

import copy
import json
import threading
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import asdict, astuple, dataclass, field
from pathlib import Path
from sqlite3 import Row
from typing import Self

from generator.givens import Raw
from marking.database import Database
from tripos.web import links
from tripos.web.errors import Refusal
from tripos.web.saving import Saved

FILE_NAME = "practice.sqlite3"
_MIGRATIONS = [
    [
        """CREATE TABLE attempts (
            question TEXT NOT NULL, seed INTEGER NOT NULL, work TEXT NOT NULL, updated REAL NOT NULL,
            PRIMARY KEY (question, seed))""",
        """CREATE TABLE tries (
            id INTEGER PRIMARY KEY, question TEXT NOT NULL, seed INTEGER NOT NULL, box TEXT NOT NULL,
            verdict TEXT NOT NULL, score REAL NOT NULL, max REAL NOT NULL, mistake TEXT NOT NULL,
            feedback TEXT NOT NULL)""",
        """CREATE TABLE papers (
            id INTEGER PRIMARY KEY AUTOINCREMENT, variants TEXT NOT NULL, started REAL NOT NULL,
            deadline REAL NOT NULL, ended REAL, scores TEXT)""",
    ],
    [
        "ALTER TABLE attempts RENAME TO attempts_of_one",
        """CREATE TABLE attempts (
            question TEXT NOT NULL, seed INTEGER NOT NULL, work TEXT NOT NULL, updated REAL NOT NULL,
            student TEXT NOT NULL, PRIMARY KEY (student, question, seed))""",
        "INSERT INTO attempts SELECT *, '' FROM attempts_of_one ORDER BY rowid",
        "DROP TABLE attempts_of_one",
        "ALTER TABLE tries ADD COLUMN student TEXT NOT NULL DEFAULT ''",
        "ALTER TABLE papers ADD COLUMN student TEXT NOT NULL DEFAULT ''",
        "CREATE INDEX tries_by_student ON tries (student, question, seed, box)",
        "CREATE INDEX papers_by_student ON papers (student)",
        """CREATE TABLE faults (
            question TEXT NOT NULL, step TEXT NOT NULL, called TEXT NOT NULL, slip TEXT NOT NULL,
            student TEXT NOT NULL, PRIMARY KEY (student, question, step, slip))""",
        "CREATE TABLE settings (name TEXT PRIMARY KEY, value TEXT NOT NULL)",
        *links.TABLE,
    ],
]
MOST_ATTEMPTS = 20_000


@dataclass
class Work:
    """The state of one variant's page."""

    # The data as they were shown, since a question's ranges may change.
    givens: dict[str, Raw] = field(default_factory=dict)
    # By step name: what is in each box, and what was in it when it was last checked.
    typed: dict[str, str] = field(default_factory=dict)
    checked: dict[str, str] = field(default_factory=dict)
    # How many stages of each hint have been shown.
    hints: dict[str, int] = field(default_factory=dict)
    # By the part's letter: the solutions that are open, and the marking points that are ticked.
    opened: list[str] = field(default_factory=list)
    ticks: dict[str, list[int]] = field(default_factory=dict)
    # By step name: the revision, page and sequence of each box's last save.
    saves: dict[str, tuple[int, str, int]] = field(default_factory=dict)
    # By step name: what arrived after its mock paper had ended.
    late: dict[str, str] = field(default_factory=dict)
    # By the letter of each part whose tutor is open: the steps that the student has spoken of, with their text.
    told: dict[str, list[tuple[str, str]]] = field(default_factory=dict)
    # Whether the whole solution has been fetched as a PDF.
    printed: bool = False

    @property
    def saved(self) -> dict[str, Saved]:
        return {name: Saved(text, *self.saves.get(name, (0, "", 0))) for name, text in self.typed.items()}

    def store(self, saved: Mapping[str, Saved]) -> None:
        for name, each in saved.items():
            self.typed[name], self.saves[name] = each.text, (each.revision, each.page, each.sequence)


@dataclass(frozen=True)
class Try:
    """One box, checked before its solution was seen."""

    question: str
    seed: int
    box: str
    verdict: str
    score: float
    max: float
    mistake: str
    feedback: str


@dataclass(frozen=True)
class Fault:
    """A step at which a student went wrong, or a slip that they made, or both. `called` is marked up."""

    question: str
    step: str
    called: str
    slip: str = ""


@dataclass(frozen=True)
class Visit:
    question: str
    seed: int
    work: Work
    updated: float


@dataclass(frozen=True)
class Paper:
    """A mock paper. `scores` holds each question's automatic marks and their maximum, once it has ended."""

    id: int
    # Among this student's papers.
    number: int
    variants: list[tuple[str, int]]
    started: float
    deadline: float
    ended: float | None
    scores: list[tuple[float, float]]

    @property
    def minutes(self) -> int:
        return round((self.deadline - self.started) / 60)


_ADDING: dict[type, str] = {
    Try: "INSERT INTO tries VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
    Fault: "REPLACE INTO faults VALUES (?, ?, ?, ?, ?)",
}


def _paper(number: int, row: Row) -> Paper:
    variants, scores = ([tuple(pair) for pair in json.loads(row[name] or "[]")] for name in ("variants", "scores"))
    return Paper(row["id"], number, variants, row["started"], row["deadline"], row["ended"], scores)


class History:
    """One student's. Every query names them, so no other's rows can be reached through it."""

    def __init__(self, folder: Path, clock: Callable[[], float] = time.time) -> None:
        self.path, self.clock, self.student = folder / FILE_NAME, clock, ""
        self.database = Database(self.path, _MIGRATIONS)
        self._turns = {"": threading.RLock()}
        # Held while this student's work is changed. Marking is slow, and the rest of a class need not wait for it.
        self.turn = self._turns[""]

    def of(self, student: str) -> Self:
        theirs = copy.copy(self)
        theirs.student, theirs.turn = student, self._turns.setdefault(student, threading.RLock())
        return theirs

    def close(self) -> None:
        self.database.close()

    def _rows(self, query: str, *values: object) -> list[Row]:
        """The student's ID is the first value."""
        return self.database.rows(query, (self.student, *values))

    def _stored(self, question: str, seed: int) -> str:
        rows = self._rows("SELECT work FROM attempts WHERE student = ? AND question = ? AND seed = ?", question, seed)
        return str(rows[0]["work"]) if rows else "{}"

    def work(self, question: str, seed: int) -> Work:
        return Work(**json.loads(self._stored(question, seed)))

    @contextmanager
    def editing(self, question: str, seed: int) -> Iterator[tuple[Work, list[Try | Fault]]]:
        """The work, to change in place, and a list to add to. Both are stored together at the end."""
        with self.turn:
            stored, found = self._stored(question, seed), list[Try | Fault]()
            if stored == "{}" and self._rows("SELECT COUNT(*) FROM attempts WHERE student = ?")[0][0] >= MOST_ATTEMPTS:
                raise Refusal(400, f"A history holds {MOST_ATTEMPTS} variants. Erase it to start more.")
            work = Work(**json.loads(stored))
            yield work, found
            with self.database.transaction() as connection:
                if self._stored(question, seed) != stored:
                    raise Refusal(409, "Another copy of this site changed the question just then. Try again.")
                values = (question, seed, json.dumps(asdict(work)), self.clock(), self.student)
                connection.execute("REPLACE INTO attempts VALUES (?, ?, ?, ?, ?)", values)
                for each in found:
                    connection.execute(_ADDING[type(each)], (*astuple(each), self.student))

    def tries(self) -> list[Try]:
        """Oldest first."""
        return [Try(*row[1:-1]) for row in self._rows("SELECT * FROM tries WHERE student = ? ORDER BY id")]

    def visits(self, most: int) -> list[Visit]:
        """Newest first."""
        rows = self._rows("SELECT * FROM attempts WHERE student = ? ORDER BY updated DESC, rowid DESC LIMIT ?", most)
        return [Visit(row["question"], row["seed"], Work(**json.loads(row["work"])), row["updated"]) for row in rows]

    def papers(self) -> list[Paper]:
        """Newest first."""
        rows = self._rows("SELECT * FROM papers WHERE student = ? ORDER BY id")
        return [_paper(number, row) for number, row in enumerate(rows, 1)][::-1]

    def add_paper(self, variants: Sequence[tuple[str, int]], minutes: int) -> int:
        with self.database.transaction() as connection:
            now = self.clock()
            added = connection.execute(
                "INSERT INTO papers (student, variants, started, deadline) VALUES (?, ?, ?, ?)",
                (self.student, json.dumps(variants), now, now + 60 * minutes),
            )
            return added.lastrowid or 0

    def end_paper(self, paper: Paper, scores: Sequence[tuple[float, float]]) -> None:
        query = "UPDATE papers SET ended = ?, scores = ? WHERE student = ? AND id = ? AND ended IS NULL"
        self.database.rows(query, (min(self.clock(), paper.deadline), json.dumps(scores), self.student, paper.id))

    def forget(self) -> None:
        with self.turn, self.database.transaction():
            for table in ("attempts", "tries", "faults", "papers"):
                self._rows(f"DELETE FROM {table} WHERE student = ?")
