"""Talking to the user: JSON on standard output, and everything else kept out of its way."""

import json
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Annotated

import typer

AsJson = Annotated[bool, typer.Option("--json", help="Print the result as JSON.")]


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"


def print_json(result: object) -> None:
    print(json.dumps(result, indent=2, allow_nan=False))


def _harmless(text: str) -> str:
    """Users' text must not carry escape sequences to the terminal."""
    return "".join(char if char.isprintable() or char == "\n" else " " for char in text)


def warn(message: str) -> None:
    print(f"Note: {_harmless(message)}", file=sys.stderr)


def warn_all(messages: Sequence[str], most: int = 25) -> None:
    for message in messages[:most]:
        warn(message)
    if len(messages) > most:
        warn(f"There are {len(messages) - most} more notes. --json lists them all.")


def print_columns(rows: Sequence[Sequence[object]]) -> None:
    cells = [[_harmless(str(cell)) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    for row in cells:
        print("  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)).rstrip())


@contextmanager
def progress(label: str, total: int) -> Iterator[Callable[[int], None]]:
    """A function that advances a bar, which shows only on a terminal."""
    from rich.console import Console
    from rich.progress import Progress

    console = Console(stderr=True)
    with Progress(console=console, transient=True, disable=not console.is_terminal) as bar:
        task = bar.add_task(label, total=total)
        yield lambda done: bar.advance(task, done)


def error_message(error: Exception) -> str:
    from generator.origins import describe_error
    from solvers.core import TriposError

    if located := describe_error(error):
        return _harmless(located)
    if isinstance(error, TriposError):
        return _harmless(str(error))
    if isinstance(error, OSError) and error.filename:
        path = error.filename2 or error.filename
        return f"{path}: {error.strerror}. Check the path, and that no other program has it open."
    return f"{type(error).__name__}: {error}. Set TRIPOS_DEBUG=1 to see where this arose."
