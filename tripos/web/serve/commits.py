"""Letting writes that arrive together share one commit, so that a slow disk does not hold up a class."""

import threading
from collections.abc import Callable
from concurrent.futures import Future
from queue import SimpleQueue
from typing import Any, TypeVar

from marking.database import Database

Outcome = TypeVar("Outcome")


class SharedCommits:
    def __init__(self, database: Database) -> None:
        self._database = database
        self._waiting: SimpleQueue[tuple[Callable[[], Any], Future[Any]]] = SimpleQueue()
        self._turn = threading.Lock()

    def run(self, write: Callable[[], Outcome]) -> Outcome:
        """Returns once the write is on disk. If one write of a group raises, all are undone and all raise."""
        outcome: Future[Outcome] = Future()
        self._waiting.put((write, outcome))
        with self._turn:
            if not outcome.done():
                self._commit_waiting()
        return outcome.result()

    def _commit_waiting(self) -> None:
        group = [self._waiting.get() for _ in range(self._waiting.qsize())]
        try:
            with self._database.transaction():
                results = [write() for write, _ in group]
        except BaseException as error:
            for _, outcome in group:
                outcome.set_exception(error)
        else:
            for (_, outcome), result in zip(group, results, strict=True):
                outcome.set_result(result)
