"""What the pages share: the exam being served, its class, and its desk."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager

from flask import current_app

from generator.build import BuildOptions, extend_exam
from generator.engine import find_engine
from generator.exam import Exam
from generator.key import Candidate
from solvers.core import TriposError
from tripos.web.desk.desk import Desk, Online
from tripos.web.disk import Disk
from tripos.web.errors import log
from tripos.web.serve.feedback import Feedback
from tripos.web.serve.papers import Papers
from tripos.web.serve.store import Store

CANDIDATE_PATH = "/paper"
_WATCH_SECONDS = 2


class Site:
    def __init__(self, store: Store, papers: Papers) -> None:
        self.store, self.papers, self.feedback = store, papers, Feedback(store, papers)
        self.disk = Disk(store.database)
        # When each candidate's page last spoke to us.
        self.heard: dict[str, float] = {}
        self._desk: Desk | None = None
        self._opening, self._enrolling, self._adding = threading.Lock(), threading.RLock(), threading.Lock()
        self._links_written = True

    def desk(self) -> Desk:
        """Opened when it is first wanted."""
        with self._opening:
            if self._desk is None:
                online = Online(self.feedback.filing, self.feedback.mark, self.feedback.folder)
                self._desk = Desk(self.papers.folder, self.papers.find, online)
            return self._desk

    @property
    def base(self) -> str:
        """What links start with."""
        return str((self.store.timetable().value("address") or {}).get("base", ""))

    def write_links(self) -> None:
        with self._enrolling:
            self._links_written, key = False, self.papers.key
            self.store.links.write(self.store.folder, self.base, CANDIDATE_PATH, key.candidates, not key.exam.anonymous)
            self._links_written = True

    def replace_link(self, owner: str) -> None:
        with self._enrolling:
            self.store.links.replace(owner)
            self.store.record("link", True, owner)
            self._links_written = False
        self.heard.pop(owner, None)
        self.catch_up()

    def catch_up(self) -> str:
        """Admit whoever has been added to the key. Returns what went wrong, if anything; it is tried again later."""
        try:
            with self._enrolling, self.disk.if_room():
                self.papers.take_in(self.papers.current_key())
                if len(self.papers.by_id) > len(self.store.candidates):
                    self._links_written = False
                    known = set(self.store.candidates)
                    self.store.enrol(self.papers.key)
                    for candidate in self.papers.by_id.keys() - known:
                        self.store.record("added", True, candidate)
                if not self._links_written:
                    self.write_links()
        except TriposError as error:
            return str(error)
        except OSError as error:
            return f"The links in {self.store.folder} are out of date ({error.strerror}). Close any program using them."
        return ""

    def add(self, candidate: Candidate) -> None:
        """As `tripos generate --add` does."""
        with self._adding:
            key, folder = self.papers.current_key(), self.papers.folder
            if candidate.id not in (paper.id for paper in key.candidates):
                options = BuildOptions(find_engine() if any(folder.glob("papers/*.pdf")) else None)
                extend_exam(Exam.of(key, self.papers.find), key, [candidate], folder, options)
        if problem := self.catch_up():
            raise TriposError(problem)

    @contextmanager
    def watching(self) -> Iterator[None]:
        """Notices late candidates and a full disk, even with no page open."""
        stopped = threading.Event()

        def watch() -> None:
            logged = ""
            while not stopped.wait(_WATCH_SECONDS):
                problem = "" if self.disk.full else self.catch_up()
                if problem not in ("", logged):
                    log.warning("%s", problem)
                logged = problem

        thread = threading.Thread(target=watch, daemon=True)
        thread.start()
        try:
            yield
        finally:
            stopped.set()
            thread.join()


def site() -> Site:
    found: Site = current_app.extensions["serve"]
    return found
