"""Answer labels as people write them: Q1(b)(ii), 1bii, 1.b.2 and 'Question 1b ii' are all one."""

import re
import unicodedata
from typing import NamedTuple

from generator.question import ROMAN

_NUMERALS = "|".join(sorted(ROMAN, key=len, reverse=True))
_LABEL = re.compile(
    rf"\W*(?:q(?:uestion|n)?|answer|ans)?[\W_]*(\d{{1,2}})[\W_]*(?:part[\W_]*)?([a-z])"
    rf"(?:[\W_]*({_NUMERALS}|\d{{1,2}})(?![^\W_]))?(?![^\W_])\)?(.*)",
    re.DOTALL,
)


class LabelKey(NamedTuple):
    question: int
    letter: str
    # Counted from 1; 0 where the label names no box within the part.
    box: int


def split_label(text: str) -> tuple[LabelKey, str] | None:
    """The label that the text starts with, and the rest in lower case."""
    match = _LABEL.match(unicodedata.normalize("NFKC", text[:300]).casefold())
    if match is None:
        return None
    numeral = match[3] or "0"
    return LabelKey(int(match[1]), match[2], int(numeral) if numeral.isdigit() else ROMAN.index(numeral) + 1), match[4]


def label_key(text: str) -> LabelKey | None:
    found = split_label(text)
    return found[0] if found else None
