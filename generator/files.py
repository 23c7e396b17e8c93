"""Writing files so that a crash leaves the old one whole, and naming them safely."""

import csv
import hashlib
import io
import os
import re
from collections.abc import Iterable, Sequence
from pathlib import Path

_RESERVED = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.I)
_PLAIN_NUMBER = re.compile(r"[-+]?\d+(\.\d+)?(e[-+]?\d+)?")


def write_atomically(path: Path, content: str | bytes, durable: bool = False) -> None:
    """With `durable`, the content is on disk before it replaces the old."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{path.name}.{os.getpid()}.tmp")
    try:
        with draft.open("wb") as file:
            file.write(content.encode() if isinstance(content, str) else content)
            if durable:
                file.flush()
                os.fsync(file.fileno())
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def backup_path(path: Path) -> Path:
    """The first free name of the form key.1.json."""
    number = 1
    while (backup := path.with_name(f"{path.stem}.{number}{path.suffix}")).exists():
        number += 1
    return backup


def file_stem(candidate: str) -> str:
    """The ID itself where every system allows it; otherwise its safe characters and a hash of the whole."""
    if re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9_@.+-]{0,63}(?<!\.)", candidate) and not _RESERVED.fullmatch(candidate):
        return candidate
    safe = re.sub(r"[^A-Za-z0-9]+", "_", candidate).strip("_")[:40]
    return f"{safe or 'candidate'}-{hashlib.sha256(candidate.encode()).hexdigest()[:10]}"


def inert(cell: object) -> str:
    """A CSV cell that no spreadsheet will run as a formula. The readers drop the apostrophe again."""
    text = f"{cell:.10g}" if isinstance(cell, float) else "" if cell is None else str(cell)
    risky = text.lstrip()[:1] in ("=", "+", "-", "@") and text != "-" and not _PLAIN_NUMBER.fullmatch(text)
    return f"'{text}" if risky else text


def csv_bytes(rows: Iterable[Sequence[object]]) -> bytes:
    """UTF-8, with the byte-order mark that Excel needs only if there is anything beyond ASCII."""
    buffer = io.StringIO()
    csv.writer(buffer).writerows([inert(cell) for cell in row] for row in rows)
    text = buffer.getvalue()
    return text.encode("utf-8" if text.isascii() else "utf-8-sig")
