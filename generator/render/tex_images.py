"""Pictures in LaTeX. Their data are written into the source, which then stands alone and names no file."""

import re
import struct
from functools import lru_cache

from generator.figures.images import Image

_DEFINITION = re.compile(r"^\\picturedata\{(\w+)\}.*\n[0-9a-f\n]+\}%\n", re.MULTILINE)
_BYTES_PER_LINE = 4000


def _png_stream(png: bytes) -> bytes:
    """A PDF reads a PNG's compressed rows as they are."""
    position, rows = 8, []
    while position + 8 <= len(png):
        length, kind = struct.unpack_from(">I4s", png, position)
        if kind == b"IDAT":
            rows.append(png[position + 8 : position + 8 + length])
        position += length + 12
    return b"".join(rows)


@lru_cache(maxsize=64)
def definition(image: Image) -> str:
    space, colours = ("Gray", 1) if image.is_grey else ("RGB", 3)
    attributes = f"/Width {image.width}/Height {image.height}/ColorSpace/Device{space}/Filter"
    if image.format == "png":
        data = _png_stream(image.data)
        attributes += f"/FlateDecode/DecodeParms<</Predictor 15/Colors {colours}/Columns {image.width}>>"
    else:
        data = image.data
        attributes += "/DCTDecode"
    lines = data.hex("\n", -_BYTES_PER_LINE)
    return f"\\picturedata{{{image.name}}}{{{attributes}}}{{%\n{lines}}}%\n"


def placed(image: Image, width: float) -> str:
    return rf"\storedpicture{{{image.name}}}{{{width:.2f}}}{{{width * image.height / image.width:.2f}}}"


def with_shared_pictures(documents: str) -> str:
    """For one run of TeX over many documents: each picture is read only once."""
    seen: set[str] = set()

    def first_only(match: re.Match[str]) -> str:
        repeated = match[1] in seen
        seen.add(match[1])
        return "" if repeated else match[0]

    return _DEFINITION.sub(first_only, documents)
