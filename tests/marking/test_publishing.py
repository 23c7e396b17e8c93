import os
import stat
from pathlib import Path

import pytest

from generator.publishing import staging


def snapshot(folder):
    return {path: path.is_file() and path.read_bytes() for path in Path(folder).rglob("*")}


@pytest.fixture
def lock(monkeypatch):
    """As on Windows, a locked file cannot be replaced, renamed or deleted, nor its folder renamed."""
    locked = []

    def guarded(act):
        def run(*paths):
            if any(each.is_relative_to(path.resolve()) for each in locked for path in paths):
                raise PermissionError(13, "Access is denied", str(paths[0]))
            return act(*paths)

        return run

    for name in ("replace", "rename"):
        monkeypatch.setattr(Path, name, guarded(getattr(Path, name)))
    return locked


@pytest.mark.parametrize("name", ["marks/verdicts.csv", "marks/moved.csv", "marks/marks.json", "model-answers.csv"])
def test_a_locked_report_changes_nothing_and_the_next_marking_lists_what_moved(cli, exam, file, lock, name):
    cli("mark", exam, file("candidate,1a\n004217,1\n004218,201.6\n"))
    cli("mark", exam, file("candidate,1a\n004217,207\n004218,1\n"))
    wider = file('[marking]\ntolerance = 0.03\n[[question]]\nid = "rc-beam-on-masonry"\n', "wider.toml")
    command = ["mark", exam, file("candidate,1a\n004217,207\n004219,1\n"), "--exam", wider, "--rekey"]
    before = snapshot(exam)
    lock.append((exam / name).resolve())
    error = cli(*command).error
    assert Path(name).name in error
    assert "nothing was changed" in error
    assert snapshot(exam) == before

    lock.clear()
    assert cli(*command).code == 0
    assert (exam / "marks/moved.csv").read_text().splitlines()[1:] == ["004217,Q1(a),207,wrong,0,correct,2,"]
    assert sorted(path.stem for path in (exam / "marks/feedback").iterdir()) == ["004217", "004219"]


@pytest.mark.parametrize("flags", [["--add"], ["-q", "pad-footing-axial", "--force"]])
def test_a_locked_file_leaves_the_exam_as_it_was(cli, exam, lock, flags):
    before = snapshot(exam)
    lock.append((exam / "answers.csv").resolve())
    assert "answers.csv could not be written" in cli("generate", *flags, "--count", 1, "--no-pdf", "--out", exam).error
    assert snapshot(exam) == before


def test_work_is_staged_with_the_permissions_of_an_ordinary_folder(tmp_path):
    mask = os.umask(0o022)
    try:
        (tmp_path / "ordinary").mkdir()
        with staging(tmp_path) as stage:
            assert stat.S_IMODE(stage.stat().st_mode) == stat.S_IMODE((tmp_path / "ordinary").stat().st_mode)
    finally:
        os.umask(mask)
