"""The source of a question file that restates a question of the bank, ready to edit."""

import ast
import inspect
import json
import re
import textwrap
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from generator.givens import Given, between
from generator.question import Ask, Part
from generator.render.maths import plain
from tripos.from_bank import original

_WIDTH = 116
_INDENT = "    "
# A template's tag may compare with a quoted phrase, so no line breaks inside one.
_TAG = re.compile(r"\{[{%].*?[%}]\}", re.DOTALL)
_GLUE = "\0"
_KNOWN_NAMES = {"between", "min", "max", "round"}


def _string(text: str) -> str:
    return (
        f'r"{text}"' if "\\" in text and '"' not in text and text[-1] != "\\" else json.dumps(text, ensure_ascii=False)
    )


def _text(source: str, depth: int) -> str:
    """A literal for a template, in which only blank lines matter."""
    paragraphs = [" ".join(paragraph.split()) for paragraph in re.split(r"\n\s*\n", source.strip())]
    margin = _INDENT * depth
    if len(paragraphs) == 1 and len(margin + _string(paragraphs[0])) < _WIDTH - len("intro="):
        return _string(paragraphs[0])
    wrapper = textwrap.TextWrapper(_WIDTH, margin, margin, break_long_words=False, break_on_hyphens=False)
    glued = [_TAG.sub(lambda tag: tag[0].replace(" ", _GLUE), paragraph) for paragraph in paragraphs]
    body = "\n\n".join(map(wrapper.fill, glued)).replace(_GLUE, " ")
    return f'r"""\n{body}\n{margin}"""'


def _listed(opening: str, items: Sequence[str], closing: str, depth: int) -> str:
    """On one line if it fits, or else an item to a line."""
    line = opening + ", ".join(items) + closing
    if "\n" not in line and len(_INDENT * depth + line) < _WIDTH - len("points="):
        return line
    return "\n".join([opening, *(f"{_INDENT * (depth + 1)}{item}," for item in items), _INDENT * depth + closing])


def _texts(sources: Sequence[str], depth: int) -> str:
    return _listed("[", [_text(source, depth + 1) for source in sources], "]", depth)


def _ask(ask: Ask) -> str:
    plainest = Ask(ask.name, ask.prompt)
    options = [name for name in ("tolerance", "floor", "magnitude") if getattr(ask, name) != getattr(plainest, name)]
    settings = [f"{name}={getattr(ask, name)!r}" for name in ("marks", *options)]
    return f"Ask({', '.join([_string(ask.name), _string(ask.prompt), *settings])})"


def _part(part: Part) -> str:
    items = [_string(part.key), _text(part.text, 3)]
    if part.asks:
        items.append(_listed("[", [_ask(ask) for ask in part.asks], "]", 3))
    if part.hand_marks:
        items.append(f"hand_marks={part.hand_marks!r}")
    if part.points:
        items.append(f"points={_texts(part.points, 3)}")
    return _listed("Part(", items, ")", 2)


def _value(value: object) -> str:
    return _string(value) if isinstance(value, str) else repr(value)


def _values(values: Sequence[Any]) -> str:
    if len(values) > 3 and all(isinstance(value, int | float) for value in values):
        low, high, step = values[0], values[-1], round(values[1] - values[0], 9)
        if step > 0 and between(low, high, step) == tuple(values):
            return f"between({low:.12g}, {high:.12g}, {step!r})"
    return _listed("[", [_value(value) for value in values], "]", 2)


def _lambda(draw: Callable[..., object]) -> str | None:
    """Its source, if it needs no name from the bank's module."""
    code = draw.__code__
    if code.co_name != "<lambda>":
        return None
    for node in ast.walk(ast.parse(Path(inspect.getfile(draw)).read_text("utf-8"))):
        if isinstance(node, ast.Lambda) and node.lineno == code.co_firstlineno:
            names = {each.id for each in ast.walk(node) if isinstance(each, ast.Name)}
            return ast.unparse(node) if names <= {*_KNOWN_NAMES, *code.co_varnames} else None
    return None


def _range(name: str, given: Given[Any]) -> str:
    meaning = plain(given.meaning) + ("" if given.unit == "-" else f", {given.unit}")
    if callable(given.draw):
        source = _lambda(given.draw)
    elif given.draw is not None:
        source = _values(given.draw)
    else:
        source = _value(given.reference if isinstance(given.reference, int | float | str) else [given.reference])
    if source is None:
        return f'# "{name}": [{_value(given.reference)}],  # {meaning}; now chosen by a rule'
    return f'"{name}": {source},  # {meaning}'


def starter_from(bank_id: str, new_id: str) -> str:
    question = original(bank_id)
    ranges = [_INDENT * 2 + _range(name, given) for name, given in question.givens.declared.items()]
    lines = [
        "from tripos.authoring import Ask, Part, between, from_bank",
        "",
        "# The calculation, figure and tables stay the bank's, so rewording a rule does not change the key.",
        "QUESTION = from_bank(",
        f"    {_string(bank_id)},",
        f"    id={_string(new_id)},",
        f"    title={_string(question.title)},",
        "    ranges={",
        *ranges,
        "    },",
        f"    intro={_text(question.intro, 1)},",
        f"    parts={_listed('[', [_part(part) for part in question.parts], ']', 1)},",
        f"    rules={_texts(question.rules, 1)},",
        ")",
    ]
    return "\n".join(lines) + "\n"
