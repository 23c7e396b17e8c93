"""Putting long work in place: all of it, or none."""

import filecmp
import secrets
import shutil
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path

from solvers.core import TriposError


def _hidden_folder(parent: Path, prefix: str) -> Path:
    # Not mkdtemp: its folder is private, and on Windows a file made there stays private when it is moved out.
    folder = parent / f".{prefix}-{secrets.token_hex(4)}"
    folder.mkdir(parents=True)
    return folder


@contextmanager
def staging(destination: Path) -> Iterator[Path]:
    """A hidden folder for long work, so that the destination changes only once all is ready."""
    folder = _hidden_folder(destination, "unfinished")
    try:
        yield folder
    finally:
        shutil.rmtree(folder, ignore_errors=True)


def _restore(path: Path, copy: Path) -> None:
    # A locked file was never changed, and could not be written now.
    if not (path.exists() and filecmp.cmp(path, copy, shallow=False)):
        shutil.move(copy, path)


class Changes:
    """Changes to files, each of which can be undone."""

    def __init__(self, copies: Path) -> None:
        self._copies = copies
        self._undoing: list[Callable[[], object]] = []
        self.latest = copies.parent

    def changing(self, path: Path) -> Path:
        """Remember a file that is about to be written or deleted. It is copied, so that it is never missing."""
        self.latest = path
        if path.exists():
            copy = self._copies / f"{len(self._undoing)}-{path.name}"
            shutil.copy2(path, copy)
            self._undoing.append(partial(_restore, path, copy))
        else:
            self._undoing.append(partial(path.unlink, missing_ok=True))
        return path

    def make_folder(self, path: Path) -> None:
        self.latest = path
        if not path.is_dir():
            path.mkdir()
            self._undoing.append(path.rmdir)

    def rename(self, path: Path, free: Path) -> None:
        self.latest = path
        path.rename(free)
        self._undoing.append(partial(free.rename, path))

    def publish(self, stage: Path, destination: Path, last: str = "") -> None:
        """Move each staged file to its place, the one named `last` after the others."""
        for path in sorted(stage.rglob("*"), key=lambda path: (path.name == last, path)):
            target = destination / path.relative_to(stage)
            if path.is_dir():
                self.make_folder(target)
            else:
                path.replace(self.changing(target))

    def undo(self) -> bool:
        """Whether everything could be put back."""
        whole = True
        for step in reversed(self._undoing):
            try:
                step()
            except OSError:
                whole = False
        return whole


@contextmanager
def all_or_nothing(folder: Path) -> Iterator[Changes]:
    """If anything fails, as when a spreadsheet has a file open on Windows, every change is undone."""
    copies = _hidden_folder(folder, "unfinished")
    changes = Changes(copies)
    try:
        yield changes
    except BaseException as error:
        if not changes.undo():
            raise TriposError(
                f"{changes.latest} could not be written, and not every other file could be put back. The earlier "
                f"files are in {copies}. Close any program that has them open, and run the command again."
            ) from error
        shutil.rmtree(copies, ignore_errors=True)
        if isinstance(error, OSError):
            raise TriposError(
                f"{changes.latest} could not be written ({error.strerror or error}), so nothing was changed. "
                "Close any program that has it open, and run the command again."
            ) from error
        raise
    shutil.rmtree(copies, ignore_errors=True)
