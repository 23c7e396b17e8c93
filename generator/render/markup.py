"""The little markup of question text: $maths$, $$display maths$$, *emphasis* and **bold**. All else is plain text."""

import re
from functools import lru_cache
from typing import Literal, NamedTuple

from solvers.core import TriposError

# A term prints as \(…\), so that it can stand inside $…$ as well as in a sentence.
_TOKEN = re.compile(
    r"\\\$|\$\$(?P<dollars>.+?)\$\$|\\\[(?P<brackets>.+?)\\\]|\$(?P<inline>.+?)\$|\\\((?P<term>.+?)\\\)"
    r"|\*\*|(?<![\w*])\*(?=\S)|(?<=\S)\*(?!\w)",
    re.DOTALL,
)
_LOST_BACKSLASH = re.compile(r"[\r\a\b\f\v][a-z]+|\t(?:au|heta|imes|ext|an)\b|(?:^|(?<=\$))\nu\b")
_DESIGNATION = re.compile(r"\b(\d+)x(\d+)x(\d+)\b")
_COMMAND = re.compile(r"\\(?:[A-Za-z]+|\S)")
_SCRIPT = re.compile(r"\w*[_^]\{[^{}]*\}")
_PLACEHOLDER = re.compile(r"\{\{ *[A-Za-z_][\w.]* *\}\}")
_PYTHON = re.compile(
    r"<(?:Term|function|class|built-in|bound method)\b|<[\w.<> ]+ at 0x|\b(?:Term|array|np\.\w+)\("
    r"|\b[A-Z][a-z]\w+\([a-z_]+=|[\[(]'[^']*', '"
)
_CURES = {
    r"\textbf": "Write **bold**.",
    **dict.fromkeys((r"\emph", r"\textit"), "Write *emphasis*."),
    **dict.fromkeys(("\\\\", r"\par", r"\newline"), "Leave a blank line to start a paragraph."),
    **dict.fromkeys((r"\%", r"\&", r"\#", r"\_", r"\{", r"\}"), "Leave out the backslash."),
    **dict.fromkeys((r"\[", r"\]"), r"Give it its partner, with no blank line between: \[ … \]."),
    **dict.fromkeys((r"\begin", r"\end", r"\item"), r"Write plain paragraphs, and an equation as \[ … \]."),
    r"\includegraphics": "Use Picture(file, description) as the figure.",
}


class Span(NamedTuple):
    text: str
    style: Literal["plain", "emphasis", "bold", "maths", "display"]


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
        if token.lastgroup:
            maths = token[token.lastgroup].replace(r"\(", "").replace(r"\)", "")
            is_inline = token.lastgroup in ("inline", "term")
            found.append(Span(maths, "maths") if is_inline else Span(" ".join(maths.split()), "display"))
        elif token[0] == r"\$":
            found.append(Span("$", style))
        else:
            style = "plain" if style != "plain" else "bold" if token[0] == "**" else "emphasis"
    return tuple(found)


def _source_in_words(words: str) -> str:
    if found := _COMMAND.search(words):
        cure = _CURES.get(found[0], "If it is maths, put it between $ and $; otherwise type the character itself.")
        return f"{found[0]} would print as it is typed, since text is not LaTeX. {cure}"
    if found := _PLACEHOLDER.search(words):
        return f"{found[0]} would print as it is typed, since this text is not a template. Use an f-string."
    if found := _SCRIPT.search(words):
        return f"{found[0]} would print as it is typed. Put it between $ and $."
    return ""


def _source_in_maths(maths: str) -> str:
    # That module is built on this one.
    from generator.render.maths import shown_raw

    if raw := shown_raw(maths):
        return f"A web page cannot show {raw} in ${maths[:60]}$. Correct it, or write it with standard LaTeX maths."
    return ""


def source_like(markup: str) -> str:
    """What in this text would reach a reader as source code, and its cure; or "" if nothing would."""
    if found := _PYTHON.search(markup):
        return (
            f"'{markup[found.start() :][:40]}' is a Python object, not text. Print one value at a time, as in "
            '{{ span }} or f"{span}", and join the items of a list.'
        )
    try:
        found_spans = spans(markup)
    except TriposError as error:
        return str(error)
    problems = (
        _source_in_maths(span.text) if span.style in ("maths", "display") else _source_in_words(span.text)
        for span in found_spans
    )
    return next(filter(None, problems), "")
