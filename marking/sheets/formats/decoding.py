"""Bytes to text, whatever program saved them."""

import codecs
from pathlib import Path

from solvers.core import TriposError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
    (codecs.BOM_UTF8, "utf-8"),
)
_CODE_PAGES = [f"cp{page}" for page in (1252, 1250, 1251, 1253, 1254, 1255, 1256, 1257, 932, 949, 950)]
_CODE_PAGES += ["gb18030", "mac_roman"]
# The detector is unsure on short files, so the commonest page gets the benefit of the doubt.
_WESTERN_ADVANTAGE = 0.05


def _evident_encoding(content: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    start = content[:2000]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    try:
        content.decode("utf-8")
    except UnicodeDecodeError:
        return None
    return "utf-8"


def _mostly_utf8(content: bytes) -> str | None:
    """Text in a code page is hardly ever valid UTF-8, so a few faults among good characters mean damage."""
    text = content.decode("utf-8", "replace")
    faults, beyond_ascii = text.count("\ufffd"), len(text) - len(text.encode("ascii", "ignore"))
    return text if 3 * faults <= beyond_ascii else None


def _guess_code_page(content: bytes) -> str:
    from charset_normalizer import from_bytes

    unusual = b"\n".join(line for line in content.splitlines() if not line.isascii())[:100_000]
    matches = from_bytes(unusual, cp_isolation=_CODE_PAGES, threshold=0.5)
    best = matches.best()
    if best is None:
        return "cp1252"
    western = any("cp1252" in m.could_be_from_charset and m.chaos <= best.chaos + _WESTERN_ADVANTAGE for m in matches)
    return "cp1252" if western else best.encoding


def decode(content: bytes, path: Path, encoding: str | None, notes: list[str]) -> tuple[str, str]:
    """The text, and the encoding that it had. `encoding` applies only to a file that is not evidently Unicode."""
    used = _evident_encoding(content) or encoding
    if used is None and (text := _mostly_utf8(content)):
        line = text.count("\n", 0, text.index("\ufffd")) + 1
        notes.append(f"{path}, line {line}: a stray byte in this UTF-8 file was read as \ufffd. Check that cell.")
        return text, "utf-8"
    if used is None:
        used = _guess_code_page(content)
        notes.append(f"{path} is not Unicode and was read as {used}. If accents look wrong, give --encoding.")
    try:
        text = content.decode(used)
    except LookupError:
        raise TriposError(f"'{used}' is not an encoding. Give one such as cp1252 or cp1250.") from None
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise TriposError(f"{path}, line {line}: this is not {used} text. Save it as CSV UTF-8 or XLSX.") from None
    text = text.rstrip("\0\x1a").replace("\ufeff", "")
    if "\0" in text:
        raise TriposError(f"{path} is not a text table or a workbook. Save it as CSV or XLSX.")
    return text, used
