"""What is common to every typed answer: its length, its odd characters, and a leading 'M ='."""

import re
import unicodedata

from solvers.core import TriposError

LONGEST_ANSWER = 200

_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_LOOKALIKES = str.maketrans(
    dict.fromkeys("−‐‑‒–—―﹣－˗", "-")
    | dict.fromkeys("⋅∙•・", "·")
    | dict.fromkeys("✕✖⨯х", "×")
    | dict.fromkeys("⁄∕÷", "/")
    | dict.fromkeys("º˚", "°")
    | dict.fromkeys("≃≅≒∼", "≈")
    | {"’": "'", "‘": "'", "´": "'", "∗": "*", "ˆ": "^", "٫": ".", "٬": ","}
    | dict.fromkeys("\u200b\u200c\u200d\u200e\u200f\u2060\ufeff\u00ad$")
)
_LATEX = {
    r"\\times": "×",
    r"\\cdot": "·",
    r"\\approx": "≈",
    r"\\%": "%",
    r"\\[,;! ]": " ",
    r"\\left|\\right": "",
}
_LATEX |= {r"\\(?:text|mathrm)\{([^{}]*)\}": r" \1", r"\^\{?\\circ\}?": "°"}
_HEDGE = re.compile(
    r"^(?:[=≈~]|(?:approx(?:imately)?|about|roughly|around|circa|ca|ans(?:wer)?|use|say)\b[.:]?)\s*", re.I
)


class Unreadable(TriposError):
    """No single value can be read. The message tells the student what to type."""


def _within_limit(text: str) -> str:
    if len(text) > LONGEST_ANSWER:
        raise Unreadable(f"An answer may be at most {LONGEST_ANSWER} characters long.")
    return text


def tidy(text: str) -> str:
    """One spelling for each character."""
    text = _within_limit(text.strip())
    # NFKC alone would turn 10⁶ into 106, and 1½ into 11/2.
    text = re.sub(r"[⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺]+", lambda match: "^" + match[0].translate(_RAISED), text)
    text = re.sub(r"[¼-¾⅐-⅞]", r" \g<0>", text.translate(_LOOKALIKES))
    text = _within_limit(unicodedata.normalize("NFKC", text).translate(_LOOKALIKES))
    text = re.sub(r"\d", lambda match: str(int(match[0])), text)
    for pattern, plain in _LATEX.items() if "\\" in text else ():
        text = re.sub(pattern, plain, text)
    return " ".join(text.replace("**", "^").replace("^^", "^").split()).strip("'\"“” ")


def is_blank(text: str) -> bool:
    return not text.translate(_LOOKALIKES).strip().strip("-")


def right_hand_side(text: str) -> str:
    """What follows 'M =', 'M = wL²/8 =' or 'about'."""
    *earlier, last = re.split(r"[=≈]|(?<=[^\d\s]) ?:", text)
    for side in earlier:
        # '200 kN or V = 210' and 'M = 200, V = 115' each offer two values.
        if re.search(r"\b(or|and)\b|\d[^\d]*[,;] |^\s*[-+]?\d[\d.,]*(\s+[A-Za-z_ ]*|[A-Za-z]*\s*)$", side, re.I):
            raise Unreadable("This holds more than one value. Give just one.")
    last = last.strip()
    while hedge := _HEDGE.match(last):
        last = last[hedge.end() :]
    return last
