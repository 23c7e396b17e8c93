"""The little markup of question text: $maths$, *emphasis* and **bold**. All else is plain text."""

import re
from functools import lru_cache
from typing import Literal, NamedTuple

from solvers.core import TriposError

# A term prints as \(…\), so that it can stand inside $…$ as well as in a sentence.
_TOKEN = re.compile(r"\\\$|\$(.+?)\$|\\\((.+?)\\\)|\*\*|(?<![\w*])\*(?=\S)|(?<=\S)\*(?!\w)", re.DOTALL)
_LOST_BACKSLASH = re.compile(r"[\r\a\b\f\v][a-z]+|\t(?:au|heta|imes|ext|an)\b|(?:^|(?<=\$))\nu\b")
_DESIGNATION = re.compile(r"\b(\d+)x(\d+)x(\d+)\b")


class Span(NamedTuple):
    text: str
    style: Literal["plain", "emphasis", "bold", "maths"]


def require_raw(text: str) -> None:
    r"""Outside a raw string, Python turns the \r of \rho or the \t of \tau into a control character."""
    if lost := _LOST_BACKSLASH.search(text):
        command = repr(lost[0])[1:-1].replace(r"\x07", r"\a").replace(r"\x08", r"\b").replace(r"\x0c", r"\f")
        raise TriposError(f'{command} has lost its backslash. Put r before the string, as in r"\\rho".')


@lru_cache(maxsize=8192)
def spans(text: str) -> tuple[Span, ...]:
    require_raw(text)
    found: list[Span] = []
    style: Literal["plain", "emphasis", "bold"] = "plain"
    position = 0
    for token in [*_TOKEN.finditer(text), None]:
        words = text[position : token.start() if token else None]
        if "$" in words:
            raise TriposError(f"A $ has no partner in '{text[:80]}'. Close it, or write \\$ for a dollar sign.")
        if words:
            found.append(Span(_DESIGNATION.sub(r"\1×\2×\3", words), style))
        if token is None:
            break
        position = token.end()
        if maths := token[1] or token[2]:
            found.append(Span(maths.replace(r"\(", "").replace(r"\)", ""), "maths"))
        elif token[0] == r"\$":
            found.append(Span("$", style))
        else:
            style = "plain" if style != "plain" else "bold" if token[0] == "**" else "emphasis"
    return tuple(found)
