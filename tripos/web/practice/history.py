"""What the student has done, kept in SQLite."""

import json
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import asdict, astuple, dataclass, field
from pathlib import Path
from sqlite3 import Row

from generator.givens import Raw
from marking.database import Database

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
    ]
]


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
class Visit:
    question: str
    seed: int
    work: Work
    updated: float


@dataclass(frozen=True)
class Paper:
    """A mock paper. `scores` holds each question's automatic marks and their maximum, once it has ended."""

    id: int
    variants: list[tuple[str, int]]
    started: float
    deadline: float
    ended: float | None
    scores: list[tuple[float, float]]

    @property
    def minutes(self) -> int:
        return round((self.deadline - self.started) / 60)


def _paper(row: Row) -> Paper:
    variants, scores = ([tuple(pair) for pair in json.loads(row[name] or "[]")] for name in ("variants", "scores"))
    return Paper(row["id"], variants, row["started"], row["deadline"], row["ended"], scores)


class History:
    def __init__(self, folder: Path, clock: Callable[[], float] = time.time) -> None:
        self.path, self.clock = folder / FILE_NAME, clock
        self._database = Database(self.path, _MIGRATIONS)

    def close(self) -> None:
        self._database.close()

    def work(self, question: str, seed: int) -> Work:
        rows = self._database.rows("SELECT work FROM attempts WHERE question = ? AND seed = ?", (question, seed))
        return Work(**json.loads(rows[0]["work"])) if rows else Work()

    @contextmanager
    def editing(self, question: str, seed: int) -> Iterator[tuple[Work, list[Try]]]:
        """The work, to change in place, and a list to add tries to. Both are stored together at the end."""
        with self._database.transaction() as connection:
            work = self.work(question, seed)
            tries: list[Try] = []
            yield work, tries
            connection.execute(
                "REPLACE INTO attempts VALUES (?, ?, ?, ?)", (question, seed, json.dumps(asdict(work)), self.clock())
            )
            connection.executemany("INSERT INTO tries VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?)", map(astuple, tries))

    def tries(self) -> list[Try]:
        """Oldest first."""
        return [Try(*row[1:]) for row in self._database.rows("SELECT * FROM tries ORDER BY id")]

    def visits(self, most: int) -> list[Visit]:
        """Newest first."""
        rows = self._database.rows("SELECT * FROM attempts ORDER BY updated DESC, rowid DESC LIMIT ?", (most,))
        return [Visit(row["question"], row["seed"], Work(**json.loads(row["work"])), row["updated"]) for row in rows]

    def papers(self) -> list[Paper]:
        """Newest first."""
        return [_paper(row) for row in self._database.rows("SELECT * FROM papers ORDER BY id DESC")]

    def add_paper(self, variants: Sequence[tuple[str, int]], minutes: int) -> int:
        with self._database.transaction() as connection:
            now = self.clock()
            added = connection.execute(
                "INSERT INTO papers (variants, started, deadline) VALUES (?, ?, ?)",
                (json.dumps(variants), now, now + 60 * minutes),
            )
            return added.lastrowid or 0

    def end_paper(self, paper: Paper, scores: Sequence[tuple[float, float]]) -> None:
        with self._database.transaction() as connection:
            connection.execute(
                "UPDATE papers SET ended = ?, scores = ? WHERE id = ? AND ended IS NULL",
                (min(self.clock(), paper.deadline), json.dumps(scores), paper.id),
            )

    def forget(self) -> None:
        with self._database.transaction() as connection:
            for statement in ("DELETE FROM attempts", "DELETE FROM tries", "DELETE FROM papers"):
                connection.execute(statement)
