"""Marking the class, and releasing each candidate's feedback only while it is true."""

import hashlib
import json
import threading
from collections.abc import Callable, Mapping
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

from generator.key import Key
from marking.classroom import Marked, MarkOptions, mark_class
from marking.desk.gathering import last_change, rulings_digest
from marking.desk.store import DeskStore, Filing, Written
from marking.notes import listed
from marking.reports.returns import feedback_path
from marking.sheets.answers import ReadOptions, read_answers
from marking.sheets.gradebook import GradebookOptions
from solvers.core import TriposError
from tripos.web.serve.export import Scripts, write_submissions
from tripos.web.serve.papers import Papers
from tripos.web.serve.photos import photo_path
from tripos.web.serve.store import Store

_NEWER = "Hand marks, overrides or decisions at the desk have changed since the marking. Mark again."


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
            return self._export(self._papers.current_key(), self._store.scripts())

    def _export(self, key: Key, scripts: Scripts) -> Path:
        """The boxes go into submissions.csv. What was sent for the parts that are marked by hand goes to the desk."""
        written = {
            (who, space.label): Written(script.get(space.label, ""), tuple(script.get(space.photos_label, "").split()))
            for who, script in scripts.items()
            for space in self._papers.spaces
            if space.label in script or space.photos_label in script
        }
        export = write_submissions(key, scripts, self._store.folder)
        if written:
            with closing(DeskStore(self._papers.folder, key)) as desk:
                desk.receive(written, lambda name: photo_path(self._store, name))
        return export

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
        export, rulings = self._export(key, scripts), rulings_digest(self._papers.folder, key)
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
            connection.execute("INSERT INTO rulings VALUES (?, ?)", (number, rulings))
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

    def newer_rulings(self, marking: Marking) -> str:
        """A warning, if the lecturer has changed a mark since this marking."""
        folder = self._papers.folder
        try:
            if rows := self._store.database.rows("SELECT digest FROM rulings WHERE marking = ?", [marking.id]):
                changed = rows[0][0] != rulings_digest(folder, self._papers.current_key())
            else:
                # The first release kept no digest.
                with closing(DeskStore(folder, self._papers.key)) as desk:
                    changed = last_change(folder, desk) > marking.at
        except (TriposError, OSError) as error:
            return str(error)
        return _NEWER if changed else ""

    def obstacle(self) -> str:
        """Why feedback cannot be released now, if it cannot."""
        if writing := self._store.timetable().unfinished(self._store.candidates, self._store.clock()):
            return f"Time is still running for {listed(writing)}. Wait, or change the closing time."
        if self.busy:
            return "The class is being marked."
        if (marking := self.latest()) is None:
            return "Mark the class first."
        if outdated := self.outdated():
            return f"The answers, key or feedback of {listed(outdated)} have changed since the marking. Mark again."
        return self.newer_rulings(marking)

    def release(self) -> None:
        with self._store.database.transaction():
            if obstacle := self.obstacle():
                raise TriposError(f"Feedback was not released. {obstacle}")
            if not self._store.timetable().released:
                self._store.record("released", True)

    def withdraw(self) -> None:
        if self._store.timetable().released:
            self._store.record("released", False)
