"""The stored picture of each page, and the pieces of it that people are shown."""

import io
from functools import lru_cache
from pathlib import Path

from PIL import Image

from generator.sheet import PAGE, Rect, Region

# Of a straightened page: about 150 dpi.
PIXELS_PER_MM = 6
# All of a sheet's page but the head, which says whose it is.
BELOW_THE_HEAD = Rect(0, 39, PAGE.width, PAGE.height - 39)


def picture_path(folder: Path, page_id: str) -> Path:
    return folder / "pages" / f"{page_id}.jpg"


def pixels(part: Rect) -> tuple[int, int, int, int]:
    """Left, top, right and bottom in a straightened page."""
    left, top, right, bottom = (round(edge * PIXELS_PER_MM) for edge in (part.x, part.y, part.right, part.bottom))
    return left, top, right, bottom


def surroundings(region: Region, wide: bool = False) -> Rect:
    """A box with what lies close around it or, for writing that may have strayed, with its whole line."""
    row = region.row
    if wide:
        return Rect(0, row.y - 3, PAGE.width, row.height + 8)
    if region.kind == "space":
        return Rect(10, row.y, PAGE.width - 20, row.height + 1)
    return Rect(row.x - 4, row.y - 1.5, PAGE.width - row.x - 4, row.height + 3)


@lru_cache(maxsize=8)
def _decoded(path: Path) -> Image.Image:
    with Image.open(path, formats=["JPEG"]) as picture:
        return picture.copy()


def piece(path: Path, part: Rect | None, quality: int = 80) -> bytes:
    """As a JPEG. With no `part`, the whole."""
    if part is None:
        return path.read_bytes()
    buffer = io.BytesIO()
    _decoded(path).crop(pixels(part)).save(buffer, "JPEG", quality=quality)
    return buffer.getvalue()
