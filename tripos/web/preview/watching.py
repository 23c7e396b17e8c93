"""Telling that a question file, or something that it may use, has been saved."""

import hashlib
import os
from collections import deque
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice
from pathlib import Path

_USED = (".py", ".png", ".jpg", ".jpeg", ".pdf", ".csv")
# The file may lie in a home folder, so only the nearest entries are looked at.
_MOST_ENTRIES = 2000


def _nearest_first(folder: Path) -> Iterator[str]:
    folders = deque([str(folder)])
    while folders:
        with suppress(OSError), os.scandir(folders.popleft()) as entries:
            for entry in entries:
                if not entry.name.startswith("."):
                    if entry.is_dir(follow_symlinks=False):
                        folders.append(entry.path)
                    yield entry.path


def stamp(path: Path) -> str:
    """Changes with each save."""
    beside = [name for name in islice(_nearest_first(path.parent), _MOST_ENTRIES) if name.lower().endswith(_USED)]
    states = []
    for file in [path, *map(Path, sorted(beside))]:
        # Some editors remove a file for a moment as they save it.
        with suppress(OSError):
            status = file.stat()
            states.append((file, status.st_mtime_ns, status.st_size))
    return hashlib.sha256(ascii(states).encode()).hexdigest()[:16]
