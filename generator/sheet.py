"""Where everything stands on an answer sheet, and sheets.json, which remembers that for the sheets that were printed.

Lengths are millimetres from the top left of an A4 page. All that is printed also fits on US Letter, centred.
"""

import base64
import hashlib
import json
import re
from functools import cached_property
from pathlib import Path
from typing import Literal, NamedTuple, Self

from pydantic import model_validator

from generator.files import write_atomically
from generator.schema import Strict, validated
from solvers.core import TriposError

FORMAT = 1
NAME = "sheets.json"


class Rect(NamedTuple):
    x: float
    y: float
    width: float
    height: float

    @property
    def right(self) -> float:
        return self.x + self.width

    @property
    def bottom(self) -> float:
        return self.y + self.height

    def grown(self, across: float, down: float | None = None) -> "Rect":
        down = across if down is None else down
        return Rect(self.x - across, self.y - down, self.width + 2 * across, self.height + 2 * down)


# A scan is straightened by these before its exam is known, so they belong to the '1' in every QR code.
PAGE = Rect(0, 0, 210, 297)
CORNER_MARKS = ((14.0, 21.0), (196.0, 21.0), (196.0, 276.0), (14.0, 276.0))
MARK_RADII = (3.5, 2.5, 1.4)
QR_CODE = Rect(168, 17.5, 20, 20)
_PAYLOAD = re.compile(r"TRIPOS1:([A-Z2-7]{12})(?::([1-9]\d{0,3}))?")
_PRINTED = re.compile(r"\b([A-Z2-7]{4})-([A-Z2-7]{4})-([A-Z2-7]{4})\b")


def digest(*things: object) -> str:
    return base64.b32encode(hashlib.sha256(json.dumps(things, sort_keys=True).encode()).digest()).decode()[:12]


class PageCode(NamedTuple):
    """What a QR code says. Page 0 stands for every page of the paper before its answer sheet."""

    paper: str
    page: int

    @property
    def payload(self) -> str:
        return f"TRIPOS1:{self.paper}:{self.page}" if self.page else f"TRIPOS1:{self.paper}"

    @classmethod
    def read(cls, payload: str) -> "PageCode | None":
        match = _PAYLOAD.fullmatch(payload)
        return cls(match[1], int(match[2] or 0)) if match else None


def printed_code(paper: str) -> str:
    return f"{paper[:4]}-{paper[4:8]}-{paper[8:]}"


def codes_in(text: str) -> list[str]:
    return ["".join(groups) for groups in _PRINTED.findall(text)]


class Tick(Strict):
    option: str
    square: Rect


class Region(Strict):
    """A box, or the space for a part that is marked by hand. `row` is all the paper that belongs to it."""

    label: str
    kind: Literal["number", "text", "ticks", "space"]
    frame: Rect
    row: Rect
    ticks: tuple[Tick, ...] = ()
    # Where print stands within the row.
    printed: tuple[Rect, ...] = ()


class Layout(Strict):
    pages: tuple[tuple[Region, ...], ...]

    @cached_property
    def name(self) -> str:
        return digest(self.model_dump())


class Printed(Strict):
    candidate: str
    layout: str


class Sheets(Strict):
    """Each paper by its code. Nothing is ever removed, since an earlier printing may still come back."""

    format: Literal[1] = 1
    layouts: dict[str, Layout]
    papers: dict[str, Printed]

    @model_validator(mode="after")
    def _whole(self) -> Self:
        if any(paper.layout not in self.layouts for paper in self.papers.values()):
            raise ValueError("a layout is missing. Restore it from a backup")
        return self

    def __or__(self, other: "Sheets") -> "Sheets":
        return Sheets(layouts=self.layouts | other.layouts, papers=self.papers | other.papers)

    def layout(self, code: str) -> Layout:
        return self.layouts[self.papers[code].layout]

    @cached_property
    def codes(self) -> dict[str, str]:
        """The code of each candidate's latest paper."""
        return {paper.candidate: code for code, paper in self.papers.items()}


NO_SHEETS = Sheets(layouts={}, papers={})


def read_sheets(folder: Path) -> Sheets:
    """Empty for an exam that was printed before its sheets could be scanned."""
    path = folder / NAME
    try:
        return validated(Sheets, json.loads(path.read_bytes()), path, FORMAT)
    except FileNotFoundError:
        return NO_SHEETS
    except (ValueError, RecursionError) as error:
        raise TriposError(
            f"{path} is damaged ({error}). Restore it from a backup, or delete it and run 'tripos generate --add'."
        ) from None


def write_sheets(sheets: Sheets, folder: Path) -> None:
    write_atomically(folder / NAME, sheets.model_dump_json() + "\n", durable=True)
