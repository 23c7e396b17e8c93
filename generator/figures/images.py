"""Picture files reduced to their pixels, so that no name, path, camera or place goes with them."""

from __future__ import annotations

import base64
import hashlib
import io
import threading
import warnings
from contextlib import closing
from dataclasses import dataclass
from functools import cached_property, lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

from solvers.core import TriposError
from solvers.core.errors import did_you_mean

if TYPE_CHECKING:
    from PIL.Image import Image as Pixels

LARGEST_FILE = 20_000_000
MOST_PIXELS = 60_000_000
# Every paper, solution and page carries its own copy.
LONGEST_SIDE = 1800
LARGEST_STORED = 300_000
_SUFFIXES = (".png", ".jpg", ".jpeg", ".pdf")
_PDFIUM = threading.Lock()


@dataclass(frozen=True)
class Image:
    """A PNG or JPEG of our own making: 8 bits a channel, grey or RGB, and opaque."""

    data: bytes
    format: str
    width: int
    height: int
    is_grey: bool

    @cached_property
    def name(self) -> str:
        return hashlib.sha256(self.data).hexdigest()[:16]

    @cached_property
    def uri(self) -> str:
        return f"data:image/{self.format};base64,{base64.b64encode(self.data).decode()}"


@lru_cache(maxsize=4)
def from_uri(uri: str) -> Image:
    """The inverse of `Image.uri`. Raises ValueError for anything else."""
    from PIL.Image import DecompressionBombError
    from PIL.Image import open as open_pixels

    try:
        data = base64.b64decode(uri.partition(";base64,")[2], validate=True)
        with open_pixels(io.BytesIO(data), formats=["PNG", "JPEG"]) as pixels:
            return Image(data, str(pixels.format).lower(), pixels.width, pixels.height, pixels.mode == "L")
    except (OSError, ValueError, DecompressionBombError):
        raise ValueError("the stored picture is damaged. Restore the file from a backup") from None


def _first_page(content: bytes) -> Pixels:
    import pypdfium2

    # PDFium may be used by only one thread at a time.
    with _PDFIUM, closing(pypdfium2.PdfDocument(content)) as document:
        page = document[0]
        with closing(page.render(LONGEST_SIDE / max(page.get_size()))) as bitmap:
            pixels: Pixels = bitmap.to_pil().copy()
    return pixels


def _decoded(content: bytes, name: str) -> Pixels:
    from PIL import Image as Pillow
    from PIL import ImageOps

    too_many = TriposError(f"The picture '{name}' has over {MOST_PIXELS // 10**6} million pixels. Scale it down.")
    try:
        if content.lstrip().startswith(b"%PDF"):
            return _first_page(content)
        with warnings.catch_warnings(action="ignore"):
            pixels = Pillow.open(io.BytesIO(content), formats=["PNG", "JPEG"])
            if pixels.width * pixels.height > MOST_PIXELS:
                raise too_many
            return ImageOps.exif_transpose(pixels) or pixels
    except Pillow.DecompressionBombError:
        raise too_many from None
    except (OSError, ValueError, SyntaxError, RuntimeError):
        raise TriposError(
            f"The picture '{name}' is damaged, locked or of another kind. Save it again as PNG, JPEG or PDF."
        ) from None


def _on_white(pixels: Pixels) -> Pixels:
    """A new image, which inherits none of the old one's metadata."""
    from PIL import Image as Pillow

    if pixels.mode.startswith("I"):
        # Converting 16 bits to 8 would clip them.
        pixels = pixels.point(lambda level: level / 257).convert("L")
    page = Pillow.new("L" if pixels.mode in ("1", "L", "LA") else "RGB", pixels.size, "white")
    clear = pixels.convert("RGBA")
    page.paste(clear, mask=clear)
    return page


@lru_cache(maxsize=64)
def _stored(path: Path, name: str, _stamp: object) -> Image:
    content = path.read_bytes()
    pixels, side = _on_white(_decoded(content, name)), LONGEST_SIDE
    # Line work stays lossless if it can.
    formats = ["jpeg"] if content.startswith(b"\xff\xd8") else ["png", "jpeg"]
    while True:
        pixels.thumbnail((side, side))
        for kind in formats:
            buffer = io.BytesIO()
            pixels.save(buffer, kind, quality=85)
            if buffer.tell() <= LARGEST_STORED:
                return Image(buffer.getvalue(), kind, pixels.width, pixels.height, pixels.mode == "L")
        side = max(pixels.size) * 4 // 5


def read_image(folder: Path, name: str, beside: str) -> Image:
    """`beside` says in words where `folder` is. A student may see an error, so it gives no path."""
    path, shown = folder / name, Path(name).name
    try:
        if not path.is_file():
            near = sorted(each.name for each in path.parent.glob("*") if each.suffix.lower() in _SUFFIXES)
            hint = f" {did_you_mean(shown, near[:200])}" if near else ""
            raise TriposError(f"There is no picture '{shown}'. Put it beside {beside}, or correct its name.{hint}")
        status = path.stat()
        if status.st_size > LARGEST_FILE:
            raise TriposError(f"The picture '{shown}' is over {LARGEST_FILE // 10**6} MB. Save a smaller copy.")
        return _stored(path, shown, (status.st_mtime_ns, status.st_size))
    except OSError as error:
        raise TriposError(f"Cannot read the picture '{shown}': {error.strerror}. Check its permissions.") from None
