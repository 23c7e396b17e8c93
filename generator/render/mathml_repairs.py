"""Turning latex2mathml's tree into MathML that browsers space as TeX would. They implement only MathML Core."""

import re
from collections.abc import Iterator
from html import unescape
from itertools import pairwise
from xml.etree.ElementTree import Element

_ROWS = ("math", "mrow", "mstyle", "msqrt", "mtd")
_SCRIPTS = ("msub", "msup", "msubsup")
_OPENING, _CLOSING = frozenset("([{⌈⌊⟨"), frozenset(")]}⌉⌋⟩")
_RELATIONS = frozenset("=<>≤≥≈≠⇒→")
_SIGNS = frozenset("+−±∓")
_ENTITY = re.compile(r"&#x[0-9A-Fa-f]+;")
# About what fits on a line of a phone.
_LINE_CHARACTERS = 22


def _base(node: Element) -> Element:
    return _base(node[0]) if node.tag in _SCRIPTS else node


def _tokens(node: Element) -> list[str]:
    return [token_text(each) for each in node.iter() if each.text]


def _is_function(node: Element) -> bool:
    base = _base(node)
    return base.tag == "mi" and len(token_text(base)) > 1


def token_text(node: Element) -> str:
    """latex2mathml leaves character references in its tree as plain text."""
    return _ENTITY.sub(lambda entity: unescape(entity[0]), node.text or "")


def _repair_token(node: Element) -> None:
    text = node.text = token_text(node)
    if node.tag == "mo" and (text == "/" or text.isalpha()):
        # As operators these would be padded on both sides.
        node.tag, node.attrib = "mi", {} if len(text) > 1 else {"mathvariant": "normal"}
    elif node.tag == "mi" and text in _SIGNS:
        node.tag = "mo"
    elif node.tag == "mi" and len(text) == 1 and "Α" <= text <= "Ω":
        node.set("mathvariant", "normal")
    elif node.tag == "mo" and text == "|":
        node.attrib |= {"lspace": "0", "rspace": "0", "symmetric": "true"}


def _repair_row(row: Element) -> None:
    children = [child for child in row if child.tag != "mspace"]
    for before, node in zip([None, *children], children, strict=False):
        follows_operand = before is not None and not (
            before.tag == "mo"
            and before.text not in _CLOSING
            and (before.text != "|" or before.get("form") == "prefix")
        )
        if node.tag == "mo" and node.text in _SIGNS and not follows_operand:
            node.set("form", "prefix")


def space_function_names(tree: Element) -> None:
    """As in 'L sin θ'."""
    for row in [node for node in tree.iter() if node.tag in _ROWS]:
        _space_row(row)


def _space_row(row: Element) -> None:
    for before, node in pairwise(list(row)):
        bracket = not _OPENING.isdisjoint(_tokens(node)[:1])
        name_then_argument = _is_function(before) and node.tag not in ("mo", "mspace") and not bracket
        factor_then_name = _is_function(node) and before.tag not in ("mo", "mspace")
        if name_then_argument or factor_then_name:
            row.insert(list(row).index(node), Element("mspace", width="0.167em"))


def repair(node: Element) -> None:
    for child in node:
        repair(child)
    if not len(node):
        _repair_token(node)
    elif node.tag in _ROWS:
        _repair_row(node)
    elif node.tag == "mover" and node[1].tag == "mo":
        node.set("accent", "true")
        if node[1].text in ("¯", "―"):
            node[1].text, node[1].attrib = "‾", {"stretchy": "true"}
    elif node.tag == "msup" and node[1].text == "∘":
        node.tag, node[1].tag, node[1].text = "mrow", "mtext", "°"
    elif node.tag in ("msup", "msubsup") and node[-1].text in ("′", "″", "‴"):
        node[-1].set("class", "prime")


def _width(node: Element) -> int:
    """Roughly, in characters. A number may be a stand-in, so each counts the same."""
    if node.tag == "mfrac":
        return max(map(_width, node))
    return sum(map(_width, node)) + (4 if node.tag == "mn" else len(node.text or "") + (node.tag == "mo"))


def is_long(piece: Element) -> bool:
    """Whether it would overrun a phone at full size."""
    return _width(piece) > 1.5 * _LINE_CHARACTERS


def _breaks_before(row: Element, index: int, depth: int) -> bool:
    before, node = row[index - 1], row[index]
    if before.tag == "mspace" and index > 1 and row[index - 2].text in (",", ";"):
        return True
    if _tokens(node)[:1] == ["("] and node.tag != "mfrac":
        # Between two brackets that are multiplied or divided.
        factor = row[index - 2] if before.tag == "mspace" and index > 1 else before
        return not depth and _tokens(_base(factor))[-1:] in ([")"], ["/"])
    if node.tag != "mo" or node.get("form") == "prefix":
        return False
    if node.text == "×":
        power_of_ten = index + 1 < len(row) and row[index + 1].tag == "msup" and row[index + 1][0].tag == "mn"
        return not depth and not power_of_ten
    return node.text in _RELATIONS or node.text in _SIGNS


def breakable(row: Element) -> Iterator[Element]:
    """A long row in pieces, since no browser breaks a line inside <math>."""
    if row.tag != "mrow" or _width(row) <= _LINE_CHARACTERS or any(each.get("fence") for each in row):
        yield row
        return
    piece, depth = Element("mrow"), 0
    for index, node in enumerate(row):
        # Inside brackets, only as a last resort.
        if _width(piece) > (_LINE_CHARACTERS / 2 if depth else 0) and _breaks_before(row, index, depth):
            yield piece
            piece = Element("mrow")
            if node.tag == "mo" and node.text != "(" and node.get("form") != "prefix":
                # An empty left side keeps the operator's spacing.
                piece.append(Element("mrow"))
        piece.append(node)
        depth += (_base(node).text in _OPENING) - (_base(node).text in _CLOSING)
    yield piece
