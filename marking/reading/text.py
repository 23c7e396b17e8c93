"""What is common to every typed answer: its length, and its odd characters."""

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
    | dict(zip("⬆⬇⬅➡⇧⇩⇦⇨▲▼", "↑↓←→↑↓←→↑↓", strict=True))
    | dict.fromkeys("⇒⟹⟶➔➜∴", "⇒")
    | {"′": "'", "″": '"', "“": '"', "”": '"', "⩽": "≤", "⩾": "≥"}
    | {"’": "'", "‘": "'", "´": "'", "∗": "*", "ˆ": "^", "٫": ".", "٬": ","}
    | dict.fromkeys(
        "\u200b\u200c\u200d\u200e\u200f\u202a\u202b\u202c\u202d\u202e\u2060\u2066\u2067\u2068\u2069\ufe0f\ufeff\u00ad$"
    )
)
_LATEX = {
    r"\\times": "×",
    r"\\cdot": "·",
    r"\\approx": "≈",
    r"\\leq?\b": "≤",
    r"\\geq?\b": "≥",
    r"\\(?:to|[Rr]ightarrow|implies|therefore)\b": "⇒",
    r"\\%": "%",
    r"\\[,;! ]": " ",
    r"\\left|\\right": "",
}
_LATEX |= {r"\\(?:text|mathrm)\{([^{}]*)\}": r" \1", r"\^\{?\\circ\}?": "°"}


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
    text = re.sub(r"^(\*\*?|`)(.+)\1$", r"\2", text)
    text = " ".join(text.replace("**", "^").replace("^^", "^").split())
    # A closing quote alone is feet, inches, minutes or seconds.
    return text.strip("'\" ") if text.startswith(("'", '"')) else text


def is_blank(text: str) -> bool:
    return not text.translate(_LOOKALIKES).strip().strip("-")
