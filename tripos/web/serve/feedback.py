"""Marking the class, and releasing each candidate's feedback only while it is true."""

import hashlib
import json
import threading
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path

from generator.key import Key
from marking.classroom import Marked, MarkOptions, mark_class
from marking.desk.store import Filing
from marking.notes import listed
from marking.reports.returns import feedback_path
from marking.sheets.answers import ReadOptions, read_answers
from marking.sheets.gradebook import GradebookOptions
from solvers.core import TriposError
from tripos.web.serve.export import Scripts, write_submissions
from tripos.web.serve.papers import Papers
from tripos.web.serve.store import Store


@dataclass(frozen=True)
class Marking:
    id: int
    at: float
    notes: list[str]
    totals: dict[str, float]


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()


def _basis_under(key: Key) -> Callable[[str, Mapping[str, str]], str]:
    """A function that digests what a candidate's marks rest on: their answers, and their part of the key."""
    papers, scheme = {paper.id: paper for paper in key.candidates}, key.model_dump_json(exclude={"candidates"})

    def basis(candidate: str, script: Mapping[str, str]) -> str:
        paper = papers[candidate].model_dump_json() if candidate in papers else ""
        return _digest(json.dumps([scheme, paper, script], sort_keys=True))

    return basis


class Feedback:
    def __init__(self, store: Store, papers: Papers) -> None:
        self._store, self._papers = store, papers
        # Not DIR/marks, which `tripos mark` may fill from other files.
        self.folder = store.folder / "marks"
        self._working = threading.Lock()
        self._filed: tuple[Scripts, Filing] = ({}, Filing())

    @property
    def busy(self) -> bool:
        return self._working.locked()

    def export(self) -> Path:
        """Write submissions.csv, unless a marking is reading it."""
        with self._working:
            return write_submissions(self._papers.current_key(), self._store.scripts(), self._store.folder)

    def filing(self) -> Filing:
        """The answers so far, exactly as a marking would read them."""
        if (scripts := self._store.scripts()) != self._filed[0]:
            export = self.export()
            self._filed = scripts, Filing([str(export)], read_answers([export], self._papers.key, ReadOptions(), []))
        return self._filed[1]

    def mark(self, gradebook: GradebookOptions | None = None) -> Marked:
        """A new marking withdraws the feedback, so that the lecturer sees it before any student does."""
        if not self._working.acquire(blocking=False):
            raise TriposError("The class is being marked already. Reload this page in a moment.")
        try:
            return self._mark(gradebook)
        finally:
            self._working.release()

    def _mark(self, gradebook: GradebookOptions | None) -> Marked:
        store, key, scripts = self._store, self._papers.current_key(), self._store.scripts()
        if not scripts:
            raise TriposError("Nobody has saved an answer yet, so there is nothing to mark.")
        export = write_submissions(key, scripts, store.folder)
        options = MarkOptions(self.folder, gradebook=gradebook)
        marked = mark_class(self._papers.folder, key, [export], self._papers.find, options)
        basis = _basis_under(key)
        rows = [
            (r.candidate, basis(r.candidate, scripts.get(r.candidate, {})), _digest(self._file(r.candidate)), r.total)
            for r in marked.results
        ]
        with store.database.transaction() as connection:
            values = (store.clock(), json.dumps(marked.notes))
            number = connection.execute("INSERT INTO markings (at, notes) VALUES (?, ?)", values).lastrowid
            connection.executemany("INSERT INTO scripts VALUES (?, ?, ?, ?, ?)", [(number, *row) for row in rows])
            self.withdraw()
        return marked

    def _file(self, candidate: str) -> str:
        try:
            return feedback_path(self.folder, candidate).read_text("utf-8")
        except (FileNotFoundError, UnicodeDecodeError):
            return ""

    def latest(self) -> Marking | None:
        for number, at, notes in self._store.database.rows("SELECT * FROM markings ORDER BY id DESC LIMIT 1"):
            rows = self._store.database.rows("SELECT candidate, total FROM scripts WHERE marking = ?", [number])
            return Marking(number, at, json.loads(notes), {row[0]: row[1] for row in rows})
        return None

    def _marked(self, candidate: str) -> tuple[str, str] | None:
        query = "SELECT basis, page FROM scripts WHERE marking = (SELECT MAX(id) FROM markings) AND candidate = ?"
        return next(((basis, page) for basis, page in self._store.database.rows(query, [candidate])), None)

    def page(self, candidate: str) -> str | None:
        """The candidate's feedback, released or not, if it is of their present answers under the present key."""
        try:
            basis = _basis_under(self._papers.current_key())(candidate, self._store.script(candidate))
        except TriposError:
            return None
        page = self._file(candidate)
        return page if self._marked(candidate) == (basis, _digest(page)) else None

    def released_page(self, candidate: str) -> str | None:
        # The page is fetched first: a marking that ends meanwhile has then withdrawn the release.
        page = self.page(candidate)
        return page if self._store.timetable(candidate).released else None

    def outdated(self) -> list[str]:
        """Those whose answers, key or feedback page have changed since the last marking."""
        basis, found = _basis_under(self._papers.current_key()), []
        for candidate in self._store.candidates:
            script, marked = self._store.script(candidate), self._marked(candidate)
            if (script or marked) and marked != (basis(candidate, script), _digest(self._file(candidate))):
                found.append(candidate)
        return found

    def obstacle(self) -> str:
        """Why feedback cannot be released now, if it cannot."""
        if writing := self._store.timetable().unfinished(self._store.candidates, self._store.clock()):
            return f"Time is still running for {listed(writing)}. Wait, or change the closing time."
        if self.busy:
            return "The class is being marked."
        if self.latest() is None:
            return "Mark the class first."
        if outdated := self.outdated():
            return f"The answers, key or feedback of {listed(outdated)} have changed since the marking. Mark again."
        return ""

    def release(self) -> None:
        with self._store.database.transaction():
            if obstacle := self.obstacle():
                raise TriposError(f"Feedback was not released. {obstacle}")
            if not self._store.timetable().released:
                self._store.record("released", True)

    def withdraw(self) -> None:
        if self._store.timetable().released:
            self._store.record("released", False)
