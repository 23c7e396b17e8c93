"""Text made safe for pdfTeX."""

import re
import unicodedata
from functools import lru_cache

from generator.render.markup import spans
from solvers.core import TriposError

_GREEK = dict(
    zip(
        "αβγδεζηθκλμνξπρστφχψωΓΔΘΛΠΣΦΨΩ",
        [
            "alpha",
            "beta",
            "gamma",
            "delta",
            "varepsilon",
            "zeta",
            "eta",
            "theta",
            "kappa",
            "lambda",
            "mu",
            "nu",
            "xi",
            "pi",
            "rho",
            "sigma",
            "tau",
            "phi",
            "chi",
            "psi",
            "omega",
            "Gamma",
            "Delta",
            "Theta",
            "Lambda",
            "Pi",
            "Sigma",
            "Phi",
            "Psi",
            "Omega",
        ],
        strict=True,
    )
)
_MATHS = {"×": r"\times", "·": r"\cdot", "−": "-", "≤": r"\le", "≥": r"\ge", "≈": r"\approx", "±": r"\pm"}
_MATHS |= {"°": r"^\circ", "→": r"\to", "⁻": "^-", "˙": r"^\cdot", "µ": r"\mu"}
_MATHS |= {raised: f"^{digit}" for digit, raised in enumerate("⁰¹²³⁴⁵⁶⁷⁸⁹")}
_LETTERS = dict(
    zip(
        "ŁłØøßÆæŒœĐđÐðÞþıŊŋ£§",
        [
            "L",
            "l",
            "O",
            "o",
            "ss",
            "AE",
            "ae",
            "OE",
            "oe",
            "DJ",
            "dj",
            "DH",
            "dh",
            "TH",
            "th",
            "i",
            "NG",
            "ng",
            "pounds",
            "S",
        ],
        strict=True,
    )
)
_PUNCTUATION = {
    "«": "guillemotleft",
    "»": "guillemotright",
    "‹": "guilsinglleft",
    "›": "guilsinglright",
    "„": "quotedblbase",
    "‚": "quotesinglbase",
    "¿": "textquestiondown",
    "¡": "textexclamdown",
    "º": "textordmasculine",
    "ª": "textordfeminine",
    "€": "texteuro",
}
# They print as * and \, but markup gives them no meaning.
_STAR, _BACKSLASH = "\u2217", "\u2216"
# French sets a space here, at which a line must not break.
_UNBROKEN = re.compile(r" (?=[:;!?»](?:[\s.,]|$))|(?<=«) ")
_CHARACTERS = (
    {char: "\\" + char for char in "#$%&_{}"}
    | {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"}
    | {"[": "{[}", "]": "{]}", "<": "{<}", ">": "{>}", "`": "{`}", "*": "{*}"}
    | {"–": "--", "—": "---", "‘": "`", "’": "'", "ʼ": "'", "ʻ": "`", "“": "``", "”": "''", "…": r"\dots{}"}
    | {"\u00a0": "~", "\n": " ", "\t": " ", "\r": " ", "‐": "-", "‑": "-"}
    | {char: rf"\{name}{{}}" for char, name in (_LETTERS | _PUNCTUATION).items()}
    | {"\u202f": r"\,", "\u2009": r"\,", _STAR: "{*}", _BACKSLASH: r"\textbackslash{}"}
)
_SYMBOLS = {char: rf"${{{maths}}}$" for char, maths in (_MATHS | {c: "\\" + n for c, n in _GREEK.items()}).items()}
_ABOVE = dict(zip("\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c", "`'^~=u.\"rHv", strict=True))
_ELSEWHERE = {
    "\u0323": "d",
    "\u0326": "textcommabelow",
    "\u0327": "c",
    "\u0328": "k",
    "\u0331": "b",
    "\u031b": "horn",
}
_HOOK = "\u0309"


def _accented(letter: str) -> str | None:
    base, *marks = list(unicodedata.normalize("NFD", letter))
    if not (marks and (base in _LETTERS or (base.isascii() and base.isalpha()))):
        return None
    above = [mark for mark in marks if mark not in _ELSEWHERE]
    text = r"\i" if base == "i" and above else _CHARACTERS.get(base, base)
    for index, mark in enumerate(above):
        if mark == _HOOK:
            text = rf"\hookabove{{{text}}}"
        elif mark not in _ABOVE:
            return None
        else:
            text = rf"\stackaccent{{\{_ABOVE[mark]}}}{{{text}}}" if index else rf"\{_ABOVE[mark]}{{{text}}}"
    for mark in marks:
        text = rf"\{_ELSEWHERE[mark]}{{{text}}}" if mark in _ELSEWHERE else text
    return text


def _character(char: str) -> str | None:
    if char in _CHARACTERS:
        return _CHARACTERS[char]
    return char if " " <= char <= "~" else _accented(char)


def _clusters(text: str) -> list[str]:
    return re.findall(r".[\u0300-\u036f]*", unicodedata.normalize("NFC", text), re.DOTALL)


def printable(name: str) -> bool:
    """Whether the engine's text font has every letter."""
    return all((len(char) > 1 and _accented(char)) or (len(char) == 1 and _character(char)) for char in _clusters(name))


@lru_cache(maxsize=8192)
def escape(text: str) -> str:
    """Plain text, with nothing in it able to act as a command."""
    written = []
    for char in _clusters(_UNBROKEN.sub("\u00a0", text)):
        latex = _accented(char) if len(char) > 1 else _SYMBOLS.get(char) or _character(char)
        if latex is None:
            raise TriposError(f"The TeX engine has no glyph for {char!r} in {text[:60]!r}. Reword it without that.")
        written.append(latex)
    return "".join(written)


@lru_cache(maxsize=8192)
def latex(markup: str) -> str:
    """Marked-up text. Its maths passes through, so it must come from a question file, never from a user."""
    styles = {"plain": "{}", "emphasis": r"\emph{{{}}}", "bold": r"\textbf{{{}}}"}
    maths = {"maths": "${}$", "display": r"\displayed{{{}}}"}
    return "".join(
        maths[span.style].format(span.text)
        if span.style in maths
        else styles[span.style].format(r"\par ".join(map(escape, _quoted(span.text).split("\n\n"))))
        for span in spans(markup)
    )


def as_markup(text: str) -> str:
    """Plain text as markup that `latex` prints unchanged."""
    return text.replace("\\", _BACKSLASH).replace("*", _STAR).replace("$", r"\$")


def _quoted(text: str) -> str:
    return re.sub(r'"([^"]*)"', r"“\1”", text)
