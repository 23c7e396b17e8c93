"""Files that only their owner may read. On Windows they take the permissions of the exam's folder."""

from pathlib import Path

from generator.files import write_atomically


def private_folder(path: Path) -> Path:
    path.mkdir(mode=0o700, exist_ok=True)
    _restrict(path, 0o700)
    return path


def write_private(path: Path, content: bytes) -> None:
    """The folder must be private already, since it is all that guards the draft."""
    # Windows cannot replace a file that is open in a spreadsheet, so an unchanged one is left alone.
    if not (path.is_file() and path.read_bytes() == content):
        write_atomically(path, content, durable=True)
    _restrict(path, 0o600)


def _restrict(path: Path, mode: int) -> None:
    if path.stat().st_mode & 0o777 != mode:
        path.chmod(mode)
