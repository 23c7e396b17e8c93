"""An SQLite file with a versioned schema, shared safely between the server's threads."""

import sqlite3
import threading
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path

from solvers.core import TriposError

_WAIT_SECONDS = 10


def append_only(tables: Mapping[str, str]) -> list[str]:
    """The statements that make tables, given their columns, whose rows can never be changed or deleted."""
    return [
        *(f"CREATE TABLE {table} ({columns})" for table, columns in tables.items()),
        *(
            f"CREATE TRIGGER {table}_no_{change} BEFORE {change} ON {table} "
            f"BEGIN SELECT RAISE(ABORT, 'The table {table} is append-only.'); END"
            for table in tables
            for change in ("update", "delete")
        ),
    ]


class Database:
    """`migrations[n]` holds the statements that take the schema from version n to n + 1.

    The version is SQLite's user_version. A commit is on disk before it returns.
    """

    def __init__(self, path: Path, migrations: Sequence[Sequence[str]]) -> None:
        self.path = path
        self._lock = threading.RLock()
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            self._connection = sqlite3.connect(path, _WAIT_SECONDS, isolation_level=None, check_same_thread=False)
        except (OSError, sqlite3.Error):
            raise TriposError(f"Cannot open {path}. Check that its folder can be written to.") from None
        self._connection.row_factory = sqlite3.Row
        try:
            self._prepare(migrations)
        except sqlite3.Error as error:
            self.close()
            raise TriposError(f"Cannot use {path}: {error}. If it is damaged, move it aside.") from None
        except TriposError:
            self.close()
            raise

    def _version(self, newest: int) -> int:
        version: int = self.rows("PRAGMA user_version")[0][0]
        if version > newest:
            raise TriposError(
                f"{self.path} was written by a newer tripos (format {version}; this one reads up to {newest}). "
                "Upgrade tripos to use it."
            )
        return version

    def _prepare(self, migrations: Sequence[Sequence[str]]) -> None:
        # A newer file is refused before anything in it is changed.
        self._version(len(migrations))
        # fullfsync is what makes a commit durable on macOS.
        for setting in ("journal_mode = WAL", "synchronous = FULL", "fullfsync = ON", "foreign_keys = ON"):
            self._connection.execute(f"PRAGMA {setting}")
        with self.transaction() as connection:
            for version in range(self._version(len(migrations)), len(migrations)):
                for statement in migrations[version]:
                    connection.execute(statement)
                connection.execute(f"PRAGMA user_version = {version + 1}")

    @contextmanager
    def transaction(self) -> Iterator[sqlite3.Connection]:
        """All of the block's writes, or none. No other writer runs meanwhile."""
        with self._lock:
            self._connection.execute("BEGIN IMMEDIATE")
            with self._connection:
                yield self._connection

    def rows(self, query: str, values: Sequence[object] | Mapping[str, object] = ()) -> list[sqlite3.Row]:
        with self._lock:
            return self._connection.execute(query, values).fetchall()

    def prove_room(self) -> None:
        """Raises unless the file can take more. It leaves nothing behind but free pages."""
        self.rows("CREATE TABLE IF NOT EXISTS proof_of_room AS SELECT zeroblob(65536)")
        self.rows("DROP TABLE proof_of_room")

    def close(self) -> None:
        with self._lock:
            self._connection.close()
