"""Whether the libraries that scanning needs are installed."""

from importlib.util import find_spec
from pathlib import Path

from solvers.core import TriposError

HOW_TO_INSTALL = (
    "Scanning needs the extra tripos[scan], about 320 MB. In the folder that you installed tripos from, run: "
    'python3 -m pip install ".[scan]"'
)
_LIBRARIES = ("cv2", "onnx", "onnxruntime", "pypdfium2", "zxingcpp")


def recogniser_file() -> Path | None:
    """rapidocr is never imported, so it has no chance to download anything."""
    package = find_spec("rapidocr")
    path = Path(package.origin).parent / "models" / "PP-OCRv6_rec_small.onnx" if package and package.origin else None
    return path if path and path.is_file() else None


def can_scan() -> bool:
    return all(map(find_spec, _LIBRARIES)) and recogniser_file() is not None


def require_extra() -> None:
    if not can_scan():
        raise TriposError(HOW_TO_INSTALL)
