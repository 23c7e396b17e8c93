"""The pages in a scanner's or a phone's files, as grey pictures."""

import hashlib
import io
import re
import warnings
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass
from pathlib import Path
from textwrap import fill
from typing import Any, Protocol, TypeAlias

import numpy
import pypdfium2
from numpy.typing import NDArray
from PIL import Image, ImageDraw, ImageFont, ImageOps

from marking.sheets.forms import is_pdf
from solvers.core import TriposError

LARGEST_FILE = 2_000_000_000
MOST_PAGES = 5_000
MOST_PIXELS = 110_000_000
_LONGEST_NOTE = 20_000
_FORMATS = ("TIFF", "JPEG", "PNG")
# Our own limit gives a better message.
Image.MAX_IMAGE_PIXELS = None

Grey: TypeAlias = NDArray[Any]


class Pages(Protocol):
    has_form: bool

    def __len__(self) -> int: ...

    def grey(self, index: int, length: int) -> Grey:
        """The page, with a longer side of `length` to twice that, if it has so many pixels."""


@contextmanager
def _damage_named() -> Iterator[None]:
    """Decoders fail on damaged files in every way."""
    try:
        yield
    except TriposError:
        raise
    except Exception:
        raise TriposError("is damaged. Copy or scan it again.") from None


def _check_pixels(width: int, height: int) -> None:
    if width * height > MOST_PIXELS:
        raise TriposError(
            f"has {width} by {height} pixels, over the limit of {MOST_PIXELS // 10**6} million. Scan it at 300 dpi."
        )


def _reduced(picture: Image.Image, length: int) -> Grey:
    _check_pixels(*picture.size)
    shrink = max(1, max(picture.size) // length)
    picture.draft("L", (picture.width // shrink, picture.height // shrink))
    picture.load()
    upright = ImageOps.exif_transpose(picture) if picture.getexif().get(0x0112, 1) != 1 else picture
    if upright.mode.startswith(("I", "F")):
        deep = numpy.asarray(upright, "float32")
        upright = Image.fromarray((deep * (255 / max(float(deep.max()), 1))).astype("uint8"))
    elif upright.has_transparency_data:
        ink, opacity = upright.convert("RGBA").convert("LA").split()
        upright = Image.composite(ink, Image.new("L", upright.size, 255), opacity)
    grey = upright if upright.mode == "L" else upright.convert("L")
    return numpy.asarray(grey.reduce(max(1, max(grey.size) // length)))


class _Pictures:
    has_form = False

    def __init__(self, picture: Any) -> None:
        self._picture = picture

    def __len__(self) -> int:
        # A phone's JPEG may hold a second picture, such as a map of depth, which is not a page.
        return int(self._picture.n_frames) if self._picture.format == "TIFF" else 1

    @_damage_named()
    def grey(self, index: int, length: int) -> Grey:
        if self._picture.format == "TIFF":
            self._picture.seek(index)
            return _reduced(self._picture, length)
        # A JPEG that has been decoded small cannot be decoded again.
        with Image.open(self._picture.filename, formats=_FORMATS) as again:
            return _reduced(again, length)


def _note_text(read: Any, note: Any, what: object) -> str:
    text = (pypdfium2.raw.FPDF_WCHAR * _LONGEST_NOTE)()
    read(note, what, text, 2 * _LONGEST_NOTE)
    return bytes(text).decode("utf-16-le", "replace").rstrip("\0")


def _draw_bare_notes(page: Any, places: Any, picture: Image.Image) -> None:
    """Some programs store text that is typed onto a page, and leave each viewer to draw it. PDFium may not."""
    raw = pypdfium2.raw
    for index in range(raw.FPDFPage_GetAnnotCount(page)):
        note, edges = raw.FPDFPage_GetAnnot(page, index), raw.FS_RECTF()
        is_typed = raw.FPDFAnnot_GetSubtype(note) == raw.FPDF_ANNOT_FREETEXT
        # Text can be drawn only once a font is chosen, or by another object.
        if is_typed and not re.search(r"\b(Tf|Do)\b", _note_text(raw.FPDFAnnot_GetAP, note, 0)):
            raw.FPDFAnnot_GetRect(note, edges)
            written = _note_text(raw.FPDFAnnot_GetStringValue, note, b"Contents").replace("\r", "\n") or "(a note)"
            corner = places.to_bitmap(min(edges.left, edges.right), max(edges.top, edges.bottom))
            font = ImageFont.load_default(max(picture.size) // 70)
            ImageDraw.Draw(picture).text(corner, "\n".join(fill(line, 80) for line in written.split("\n")), 0, font)
        raw.FPDFPage_CloseAnnot(note)


class _Pdf:
    def __init__(self, document: Any) -> None:
        self._document = document
        self.has_form = document.get_formtype() != pypdfium2.raw.FORMTYPE_NONE
        document.init_forms()

    def __len__(self) -> int:
        return len(self._document)

    @_damage_named()
    def grey(self, index: int, length: int) -> Grey:
        with closing(self._document[index]) as page:
            objects = list(page.get_objects())
            images = [each for each in objects if each.type == pypdfium2.raw.FPDF_PAGEOBJ_IMAGE]
            for image in images:
                _check_pixels(*image.get_px_size())
            if len(objects) == len(images) == 1 and not pypdfium2.raw.FPDFPage_GetAnnotCount(page):
                plain = self._plain_scan(images[0], length)
                if plain is not None:
                    return plain
            bitmap = page.render(length / max(page.get_size()), grayscale=True)
            picture = bitmap.to_pil().convert("L")
            _draw_bare_notes(page, bitmap.get_posconv(page), picture)
            return numpy.array(picture)

    @staticmethod
    def _plain_scan(image: Any, length: int) -> Grey | None:
        """A page that is one JPEG is decoded several times faster than it is drawn."""
        a, b, c, d, _, _ = image.get_matrix().get()
        if image.get_filters() != ["DCTDecode"] or a * d - b * c <= 0:
            return None
        with Image.open(io.BytesIO(image.get_data()), formats=["JPEG"]) as picture:
            if picture.mode not in ("L", "RGB"):
                return None
            grey = _reduced(picture, length)
        # The PDF may say that its JPEG is a negative.
        return grey if grey[::16, ::16].mean() > 100 else None


@contextmanager
def opened(path: Path) -> Iterator[Pages]:
    """Its kind is told by its content. Raises TriposError with what is wrong, for the caller to add the name."""
    with path.open("rb") as file:
        start = file.read(1024)
    with warnings.catch_warnings(action="ignore"):
        if is_pdf(start):
            try:
                document = pypdfium2.PdfDocument(path)
            except pypdfium2.PdfiumError as error:
                if "password" in str(error).lower():
                    raise TriposError("is locked with a password. Save a copy without one.") from None
                raise TriposError("is a damaged PDF. Copy or scan it again.") from None
            with closing(document):
                yield _Pdf(document)
            return
        try:
            picture = Image.open(path, formats=_FORMATS)
        except Exception:
            if start[4:8] == b"ftyp":
                raise TriposError("is a HEIC picture or a video. Export it as JPEG.") from None
            raise TriposError("is damaged, or is not a PDF, TIFF, JPEG or PNG. Copy or scan it again.") from None
        with picture:
            _check_pixels(*picture.size)
            yield _Pictures(picture)


@dataclass(frozen=True)
class ScanFile:
    path: Path
    digest: str
    pages: int

    def page_id(self, index: int) -> str:
        return f"{self.digest}-{index + 1}"


def _inspected(path: Path) -> ScanFile:
    if path.stat().st_size > LARGEST_FILE:
        raise TriposError(f"is over {LARGEST_FILE // 10**9} GB. Scan in smaller batches, or at 300 dpi.")
    with opened(path) as pages, _damage_named():
        count = len(pages)
    if not 0 < count <= MOST_PAGES:
        raise TriposError(f"has {count} pages, and a file may have 1 to {MOST_PAGES}. Scan in smaller batches.")
    with path.open("rb") as file:
        return ScanFile(path, hashlib.file_digest(file, "sha256").hexdigest()[:20], count)


def _inside(folder: Path, problems: list[str]) -> Iterator[Path]:
    for path in sorted(folder.rglob("*")):
        hidden = any(part.startswith((".", "__MACOSX")) for part in path.relative_to(folder).parts)
        if path.is_file() and not hidden and path.name.lower() not in ("thumbs.db", "desktop.ini"):
            yield path
    if not any(folder.iterdir()):
        problems.append(f"{folder} is empty.")


def scan_files(paths: Sequence[Path], problems: list[str]) -> list[ScanFile]:
    """Those that can be read, each once, with every folder opened. `problems` gains a line for each of the rest."""
    found: dict[str, ScanFile] = {}
    for path in (each for named in paths for each in (_inside(named, problems) if named.is_dir() else [named])):
        try:
            file = _inspected(path)
            found.setdefault(file.digest, file)
        except TriposError as error:
            problems.append(f"{path} {error}")
        except OSError as error:
            problems.append(f"{path} cannot be opened ({error.strerror or error}). Check the path.")
    return list(found.values())
