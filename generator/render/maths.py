"""LaTeX maths as MathML, and through that as runs of plain text."""

import re
import unicodedata
from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple
from xml.etree.ElementTree import Element, tostring

from generator.render.markup import spans
from generator.render.mathml_repairs import breakable, is_long, repair, space_function_names, token_text

# Variants differ only in their numbers, so the slow conversion is cached with the numbers taken out.
_NUMBER = re.compile(r"(?<![\d^_.])(?<!frac)(?<!\^\{)\d+(?:\.\d+)?")
_STAND_IN = re.compile(r"7070(\d{3})")
_UPRIGHT = re.compile(r"\\mathrm\{([A-Za-z/]+)\}")
_RAISED = str.maketrans("0123456789−-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁻")
_SPACED = frozenset("=+−×≤≥<>≈")


class Run(NamedTuple):
    text: str
    italic: bool = False
    # 1 for a superscript, -1 for a subscript
    level: int = 0


def _without_numbers(latex: str) -> tuple[str, Callable[[str], str]]:
    """The skeleton, and a function that puts the numbers back into whatever is made from it."""
    numbers: list[str] = []

    def take(match: re.Match[str]) -> str:
        numbers.append(match[0])
        return f"7070{len(numbers) - 1:03d}"

    return _NUMBER.sub(take, latex), lambda text: _STAND_IN.sub(lambda match: numbers[int(match[1])], text)


def _tree(latex: str) -> Element:
    from latex2mathml.converter import convert_to_element

    # The converter knows 'aligned' only by this name.
    latex = latex.replace("{aligned}", "{align*}")
    return convert_to_element(_UPRIGHT.sub(r"\\text{\1}", latex))[0]


@lru_cache(maxsize=8192)
def _convert(skeleton: str, display: bool) -> str:
    tree = _tree(skeleton)
    repair(tree)
    space_function_names(tree)
    written = []
    for piece in breakable(tree):
        attributes = ' displaystyle="true"' * display + ' class="long"' * is_long(piece)
        written.append(f"<math{attributes}>{tostring(piece, 'unicode', short_empty_elements=False)}</math>")
    return "".join(written)


@lru_cache(maxsize=8192)
def mathml(latex: str, display: bool = False) -> str:
    """One <math> element, or several if it is long, so that the line can break between them."""
    skeleton, restore = _without_numbers(latex)
    return restore(_convert(skeleton, display))


def shown_raw(latex: str) -> str:
    """The first thing in this maths that a browser would show as source, or "" if there is none."""
    try:
        shown = "\0".join(token_text(node) for node in _tree(_without_numbers(latex)[0]).iter())
    except Exception:  # The converter's errors share no base class.
        return "the unmatched bracket or missing argument"
    command = re.search(r"\\[A-Za-z]+", shown)
    return command[0] if command else ""


def _grouped(runs: list[Run]) -> list[Run]:
    compound = any(char in " /" for run in runs if not run.level for char in run.text)
    return [Run("("), *runs, Run(")")] if compound else runs


def _walk(node: Element) -> list[Run]:
    parts = [_walk(child) for child in node]
    text = token_text(node)
    if node.tag == "mspace":
        return [Run(" ")]
    if node.tag == "mtable":
        return [run for index, row in enumerate(parts) for run in ([Run("; "), *row] if index else row)]
    if node.tag == "mfrac":
        return [*_grouped(parts[0]), Run("/"), *_grouped(parts[1])]
    if node.tag == "msqrt":
        return [Run("√("), *(run for part in parts for run in part), Run(")")]
    if node.tag == "mover":
        return [*parts[0][:-1], parts[0][-1]._replace(text=parts[0][-1].text + "\u0304")]
    if node.tag in ("msub", "msup", "msubsup"):
        levels = {"msub": (-1,), "msup": (1,), "msubsup": (-1, 1)}[node.tag]
        scripts = [
            Run({"∘": "°"}.get(run.text, run.text))
            if run.text in ("∘", "′")
            else Run(run.text.strip(), run.italic, level)
            for level, part in zip(levels, parts[1:], strict=True)
            for run in part
        ]
        return parts[0] + scripts
    if parts:
        return [run for part in parts for run in part]
    if text in _SPACED:
        return [Run(f" {text} ")]
    italic = node.tag == "mi" and len(text) == 1 and text.isalpha() and node.get("mathvariant") != "normal"
    return [Run(unicodedata.normalize("NFKC", text), italic)] if text else []


@lru_cache(maxsize=8192)
def _skeleton_runs(skeleton: str) -> tuple[Run, ...]:
    tree = _tree(skeleton)
    space_function_names(tree)
    runs = _walk(tree)
    # A minus that follows no operand is a sign, and hugs its number.
    return tuple(
        Run("−") if run.text == " − " and (index == 0 or runs[index - 1].text[-1:] in " (") else run
        for index, run in enumerate(runs)
    )


def maths_runs(latex: str) -> list[Run]:
    skeleton, restore = _without_numbers(latex)
    return [run._replace(text=restore(run.text)) for run in _skeleton_runs(skeleton)]


@lru_cache(maxsize=8192)
def runs(markup: str) -> Sequence[Run]:
    """Marked-up text on one line, as an SVG label needs it."""
    found: list[Run] = []
    for span in spans(markup):
        found += (
            maths_runs(span.text) if span.style in ("maths", "display") else [Run(span.text, span.style == "emphasis")]
        )
    return found


@lru_cache(maxsize=8192)
def plain(markup: str) -> str:
    """Marked-up text for a terminal or a spreadsheet."""
    written = []
    for level, group in groupby(runs(markup), key=lambda run: run.level):
        text = "".join(run.text for run in group)
        if level == 1:
            text = text.translate(_RAISED) if re.fullmatch(r"[−-]?\d+", text) else f"^({text})"
        written.append(f"_{text}" if level == -1 else text)
    return re.sub(r"\s+", " ", "".join(written)).strip()
