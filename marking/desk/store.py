"""desk/desk.sqlite: the pages scanned, the answers last read from files, and every decision with its history."""

import json
import secrets
import time
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from contextlib import closing
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any, Literal, NamedTuple, TypeAlias

from generator.files import write_atomically
from generator.key import Key
from marking.database import Database, append_only
from marking.scans.pictures import picture_path
from marking.scans.readings import ScannedPage
from solvers.core import TriposError

FOLDER = "desk"
DATABASE = "desk.sqlite"
EVERYONE = ""

# kind      label            value
# text      a box            {text, was, read}: `was` is what a file had there, and `read` what the scans had
# hand      a part           {marks, points, comment, was, saw}: `was` is the mark in hand-marks.csv; `saw` is Evidence
# override  a box            {marks, reason, was}: `was` is the mark in overrides.csv; it may be for EVERYONE
# page      a page's ID      {page}: the page as a person placed it, or null if set aside
# no_page   a page's number  true: it was not handed in
# seen      a flag           a note, perhaps empty
# A value of null withdraws the decision.
Kind: TypeAlias = Literal["text", "hand", "override", "page", "no_page", "seen"]
Decided: TypeAlias = Mapping[Kind, Mapping[tuple[str, str], Any]]

_TABLES = {
    "exam": "seed TEXT NOT NULL, boxes TEXT NOT NULL, secret TEXT NOT NULL",
    "pages": "number INTEGER PRIMARY KEY, id TEXT NOT NULL UNIQUE, at REAL NOT NULL, page TEXT NOT NULL",
    "filings": "id INTEGER PRIMARY KEY, at REAL NOT NULL, filing TEXT NOT NULL",
    # What was typed and photographed online for a part that is marked by hand. The latest row stands.
    "written": "id INTEGER PRIMARY KEY, candidate TEXT NOT NULL, label TEXT NOT NULL, written TEXT NOT NULL",
    # One press of a key. It counts until a later action undoes it. `place` is the screen on which it was made.
    "actions": """id INTEGER PRIMARY KEY, at REAL NOT NULL, summary TEXT NOT NULL, place TEXT NOT NULL,
        undoes INTEGER UNIQUE REFERENCES actions""",
    "decisions": """action INTEGER NOT NULL REFERENCES actions, kind TEXT NOT NULL, candidate TEXT NOT NULL,
        label TEXT NOT NULL, value TEXT NOT NULL""",
}
MIGRATIONS = [append_only(_TABLES)]
_UNDONE = "(SELECT undoes FROM actions WHERE undoes IS NOT NULL)"


class Decision(NamedTuple):
    kind: Kind
    candidate: str
    label: str
    value: Any


class Action(NamedTuple):
    id: int
    at: float
    summary: str
    place: str
    undone_at: float | None


class Written(NamedTuple):
    text: str = ""
    photos: tuple[str, ...] = ()


@dataclass(frozen=True)
class Filing:
    """The answers in the files of one marking, by candidate and label."""

    files: list[str] = field(default_factory=list)
    scripts: dict[str, dict[str, str]] = field(default_factory=dict)
    # The candidate for each of Moodle's participant numbers.
    participants: dict[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Records:
    pages: list[ScannedPage] = field(default_factory=list)
    decided: Decided = field(default_factory=lambda: defaultdict(dict))
    filing: Filing | None = None
    # By candidate and label.
    written: Mapping[tuple[str, str], Written] = field(default_factory=dict)


class DeskStore:
    """Rows are only ever added, and are on disk before a method returns."""

    def __init__(self, exam_folder: Path, key: Key) -> None:
        self.folder = exam_folder / FOLDER
        self.folder.mkdir(mode=0o700, exist_ok=True)
        self._database = Database(self.folder / DATABASE, MIGRATIONS)
        self._pages: list[ScannedPage] = []
        with self._database.transaction() as connection:
            if not self._database.rows("SELECT 1 FROM exam"):
                connection.execute("INSERT INTO exam VALUES (?, ?, ?)", (*key.identity, secrets.token_hex(16)))
        *identity, secret = self._database.rows("SELECT * FROM exam")[0]
        self.secret: str = secret
        if tuple(identity) != key.identity:
            self.close()
            raise TriposError(
                f"{self.folder} holds the scans and decisions of a different exam. Move that folder aside, "
                "or put back the key.json that it belongs to."
            )

    def close(self) -> None:
        self._database.close()

    def pages(self) -> list[ScannedPage]:
        known = self._pages
        rows = self._database.rows("SELECT page FROM pages WHERE number > ? ORDER BY number", [len(known)])
        self._pages = known + [ScannedPage.restored(json.loads(row[0])) for row in rows]
        return self._pages

    def add_pages(self, pages: Iterable[ScannedPage]) -> None:
        rows = [(page.id, time.time(), json.dumps(asdict(page))) for page in pages]
        with self._database.transaction() as connection:
            connection.executemany("INSERT INTO pages (id, at, page) VALUES (?, ?, ?) ON CONFLICT DO NOTHING", rows)

    def filing(self) -> Filing | None:
        rows = self._database.rows("SELECT filing FROM filings ORDER BY id DESC LIMIT 1")
        return Filing(**json.loads(rows[0][0])) if rows else None

    def file(self, filing: Filing) -> None:
        if filing != self.filing():
            values = (time.time(), json.dumps(asdict(filing)))
            self._database.rows("INSERT INTO filings (at, filing) VALUES (?, ?)", values)

    def written(self) -> dict[tuple[str, str], Written]:
        rows = self._database.rows("SELECT candidate, label, written, MAX(id) FROM written GROUP BY candidate, label")
        stored = {(candidate, label): json.loads(written) for candidate, label, written, _ in rows}
        return {place: Written(text, tuple(photos)) for place, (text, photos) in stored.items()}

    def receive(self, written: Mapping[tuple[str, str], Written], source: Callable[[str], Path]) -> None:
        """`source` gives the file of a photograph, which is copied."""
        for name in (name for each in written.values() for name in each.photos):
            if not (path := picture_path(self.folder, name)).exists() and source(name).exists():
                write_atomically(path, source(name).read_bytes(), durable=True)
        known = self.written()
        rows = [(*place, json.dumps(each)) for place, each in written.items() if each != known.get(place)]
        with self._database.transaction() as connection:
            connection.executemany("INSERT INTO written VALUES (NULL, ?, ?, ?)", rows)

    def decided(self) -> Decided:
        """By kind, then candidate and label: the latest value that has not been undone."""
        query = f"""SELECT kind, candidate, label, value, MAX(rowid) FROM decisions WHERE action NOT IN {_UNDONE}
            GROUP BY kind, candidate, label ORDER BY MAX(rowid)"""
        found: dict[Kind, dict[tuple[str, str], Any]] = defaultdict(dict)
        for kind, candidate, label, value, _ in self._database.rows(query):
            if value != "null":
                found[kind][candidate, label] = json.loads(value)
        return found

    def records(self) -> Records:
        return Records(self.pages(), self.decided(), self.filing(), self.written())

    def decide(self, summary: str, place: str, decisions: Iterable[Decision]) -> int:
        """Returns the number of the action."""
        with self._database.transaction() as connection:
            values = (time.time(), summary, place)
            action = connection.execute("INSERT INTO actions (at, summary, place) VALUES (?, ?, ?)", values).lastrowid
            rows = [(action, *decision[:3], json.dumps(decision.value)) for decision in decisions]
            connection.executemany("INSERT INTO decisions VALUES (?, ?, ?, ?, ?)", rows)
        assert action is not None
        return action

    def _actions(self, condition: str, values: list[object], most: int) -> list[Action]:
        query = f"""SELECT a.id, a.at, a.summary, a.place, later.at FROM actions a
            LEFT JOIN actions later ON later.undoes = a.id WHERE a.undoes IS NULL AND {condition}
            ORDER BY a.id DESC LIMIT ?"""
        return [Action(*row) for row in self._database.rows(query, [*values, most])]

    def history(self, candidate: str | None = None, before: int | None = None, most: int = 200) -> list[Action]:
        """Newest first. With a candidate, only what concerns them."""
        if candidate is not None:
            return self._actions("a.id IN (SELECT action FROM decisions WHERE candidate = ?)", [candidate], most)
        return self._actions("a.id < ?", [before or 2**62], most)

    def latest(self) -> Action | None:
        """What an undo would take back."""
        return next(iter(self._actions("later.id IS NULL", [], 1)), None)

    def last_change(self) -> float:
        """When a page was last scanned, or a decision made or undone."""
        query = "SELECT MAX(at) FROM (SELECT at FROM pages UNION ALL SELECT at FROM actions)"
        return self._database.rows(query)[0][0] or 0.0

    def undo(self, number: int) -> Action | None:
        """Undoing twice is undoing once. None if there is no such action."""
        for action in self._actions("a.id = ?", [number], 1):
            query = "INSERT INTO actions (at, summary, place, undoes) VALUES (?, '', '', ?) ON CONFLICT DO NOTHING"
            self._database.rows(query, (time.time(), number))
            return action
        return None


def read_records(exam_folder: Path, key: Key) -> Records:
    """Makes no store if there is none."""
    if not (exam_folder / FOLDER / DATABASE).exists():
        return Records()
    with closing(DeskStore(exam_folder, key)) as store:
        return store.records()
