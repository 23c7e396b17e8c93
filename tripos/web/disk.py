"""Noticing a full disk, and saying so: in the reply, in the log, in /health and on the lecturer's page."""

import errno
import shutil
import sqlite3
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from flask import Flask, Response

from marking.database import Database
from tripos.web.errors import log, respond, unexpected

_LOW_BYTES = 200_000_000
_LEAST_BYTES = 1_000_000
_PROBE_SECONDS = 1
_NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
_NOT_SAVED = "The server's disk is full, so nothing can be saved just now. Tell whoever runs this site."


def is_full(error: BaseException) -> bool:
    if isinstance(error, sqlite3.Error):
        # SQLite reports an exhausted quota as a failed write.
        return getattr(error, "sqlite_errorcode", 0) & 0xFF in (sqlite3.SQLITE_FULL, sqlite3.SQLITE_IOERR)
    return isinstance(error, OSError) and error.errno in _NO_ROOM


class Disk:
    """The one that holds a site's database."""

    def __init__(self, database: Database) -> None:
        self._database, self._folder = database, database.path.parent
        self._failing, self._probed = False, -float("inf")
        # When a write last failed.
        self.failed_at: float | None = None

    def note_failure(self) -> None:
        if not self._failing:
            log.error("The disk that holds %s is full, or cannot be written to. Nothing is being saved.", self._folder)
        self._failing, self.failed_at = True, time.time()

    @contextmanager
    def if_room(self) -> Iterator[None]:
        """For a write that a page can do without."""
        try:
            yield
        except (sqlite3.Error, OSError) as error:
            if not is_full(error):
                raise
            self.note_failure()

    @property
    def free_bytes(self) -> float:
        with suppress(OSError):
            return shutil.disk_usage(self._folder).free
        return float("inf")

    @property
    def full(self) -> bool:
        if self.free_bytes < _LEAST_BYTES:
            self.note_failure()
        elif self._failing and time.monotonic() - self._probed >= _PROBE_SECONDS:
            self._probed = time.monotonic()
            with suppress(sqlite3.Error):
                self._database.prove_room()
                self._failing = False
                log.warning("The disk has room again.")
        return self._failing

    @property
    def trouble(self) -> str:
        """For the lecturer."""
        if self.full:
            return (
                f"The disk that holds {self._folder} is full, and answers are not being saved. Free some space: open "
                "pages keep what is typed, and will then save it."
            )
        free = self.free_bytes
        return f"The disk is nearly full: {free / 1e6:.0f} MB are left." if free < _LOW_BYTES else ""


def watch_disk(app: Flask, disk: Disk) -> None:
    def explain(error: Exception) -> Response:
        if not is_full(error):
            return unexpected(error)
        disk.note_failure()
        return respond(507, _NOT_SAVED, "The disk is full")

    for kind in (sqlite3.Error, OSError):
        app.register_error_handler(kind, explain)

    @app.get("/health")
    def health() -> Response:
        return Response("The disk is full.\n", 503, mimetype="text/plain") if disk.full else Response()
