from contextlib import closing

import pytest

from marking.database import Database
from solvers.core import TriposError

FIRST = ["CREATE TABLE notes (text TEXT)"]
SECOND = ["ALTER TABLE notes ADD COLUMN author TEXT DEFAULT 'nobody'"]


def test_an_old_file_is_brought_up_to_date_with_its_rows(tmp_path):
    path = tmp_path / "new folder" / "notes.sqlite3"
    with closing(Database(path, [FIRST])) as old, old.transaction() as connection:
        connection.execute("INSERT INTO notes VALUES ('kept')")
    with closing(Database(path, [FIRST, SECOND])) as new:
        assert [tuple(row) for row in new.rows("SELECT * FROM notes")] == [("kept", "nobody")]
        assert new.rows("PRAGMA user_version")[0][0] == 2
        assert new.rows("PRAGMA journal_mode")[0][0] == "wal"


def test_a_newer_file_is_refused_untouched(tmp_path):
    path = tmp_path / "notes.sqlite3"
    Database(path, [FIRST, SECOND]).close()
    before = path.read_bytes()
    with pytest.raises(TriposError, match=r"newer tripos \(format 2; this one reads up to 1\)"):
        Database(path, [FIRST])
    assert path.read_bytes() == before


def test_a_damaged_file_is_reported(tmp_path):
    path = tmp_path / "notes.sqlite3"
    path.write_text("This is no database. " * 20)
    with pytest.raises(TriposError, match="move it aside"):
        Database(path, [FIRST])


def test_a_failed_transaction_writes_nothing(tmp_path):
    with closing(Database(tmp_path / "notes.sqlite3", [FIRST])) as database:
        with pytest.raises(RuntimeError), database.transaction() as connection:
            connection.execute("INSERT INTO notes VALUES ('lost')")
            raise RuntimeError
        assert database.rows("SELECT * FROM notes") == []
