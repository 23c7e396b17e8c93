"""A typed answer as tokens. The first pattern that matches wins, so the order matters."""

import re
from dataclasses import dataclass

from marking.reading.numbers import NUMBER

_DIAMETER_SIGN = "[øØφϕΦ⌀∅]"
_GRADE = rf"(?:HA|[HTYBR]|(?-i:[ND])(?=\d)|{_DIAMETER_SIGN})"
_SIZE = r"(?P<bar>[1-5]\d|[6-9])(?![\d]|[.,]\d)"
_OF_BARS = rf"(?: ?mm)?(?: ?(?:{_DIAMETER_SIGN}|dia(?:meter)?\b\.?))?(?: (?:bars?|links?|legs?|studs?|bolts?)\b)?"
_ENDS_SIZE = rf"(?= ?(?:mm(?![\d^])|{_DIAMETER_SIGN}|dia))"
_NAMED = (
    "(?i:beam|span|section|support|class|grade|case|part|step|bay|panel|layer|column|node|joint|member|segment|level"
    "|floor|curve|table|clause|cl|eqn?|equation|expression|fig(?:ure)?|page|eurocode|mode|option)|EC|EN|BS|IS"
)

_PATTERNS = {
    "date": r"\d+[-/]\d\d?[-/]\d+|\d\d?-(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)\b",
    # These hold a digit or a sign, but no value.
    "note": r"(?i:(?:to )?\d ?(?:s\.? ?f|d\.? ?p)\b\.?|(?:to )?\d (?:sig|decimal)[a-z]*\.? ?(?:fig|place)[a-z]*\.?"
    r"|(?:thk|crs|ctrs|rqd|pcs)\b|as per\b"
    r"|c/c|c\.?c\b\.?|o\.?c\b\.?|i\.e\b\.?|e\.g\b\.?|w/o?(?= )|b/w|\d(?:st|nd|rd|th)\b|[12][- ]way\b)",
    "reference": rf"(?:{_NAMED})\b\.? \d+(?:[.-]\d+)*[a-z]?\b",
    # H20@300, 20Ø @ 300, 20 mm bars at 300, T20-300 and Ø20/300, as far as the spacing itself.
    "spaced": rf"(?:(?i:{_GRADE}) ?|(?=\d+{_ENDS_SIZE})|(?=\d\d? ?@)){_SIZE}{_OF_BARS}"
    r" ?(?:@|at\b|c?/|-|spaced(?: at)?) ?(?=\d)",
    # 3H25, 3-T25, 3 no. 25 mm, 3 x 25 mm bars, 4 legs of H8.
    "group": r"(?P<count>\d{1,3})(?: ?(?i:nos?|nr)\b\.?| (?:bars?|legs?|studs?|bolts?))?(?: of| ?[-x×/])?"
    rf" ?(?:(?i:{_GRADE}|M(?=\d)) ?|(?<!\d)(?=\d\d?{_ENDS_SIZE})|(?<=[a-z.] )(?=\d\d(?: bars?)?$)){_SIZE}{_OF_BARS}",
    # M24, H20, Ø24, 24Ø and DN200.
    "size": rf"(?:(?:[MHTY]|DN)|(?:{_DIAMETER_SIGN}|DN) ?|(?=\d+ ?{_DIAMETER_SIGN}))(?P<bar>\d+"
    r"(?:\.\d+)?)(?![\w.]\d|\d)"
    rf"(?: ?mm\b)?(?: ?{_DIAMETER_SIGN})?(?!\w)",
    "angle": r"(?P<degrees>\d+) ?° ?(?P<minutes>[0-5]?\d(?:\.\d+)?) ?'(?: ?(?P<seconds>[0-5]?\d(?:\.\d+)?) ?"
    r"(?:\"|''))?",
    "number": NUMBER,
    "gives": r"=+>|-+>|⇒|→(?=.*\d)",
    "compared": r"<=|>=|=<|!=|[<>≤≥≠≪≫]+|(?i:(?:less|smaller|lower|more|greater|larger|higher) than\b)",
    "equals": r"[=≈~]+|(?<!\d):|:(?!\d)",
    "either_sign": r"±|\+/?-",
    "open": r"[(\[{]",
    "close": r"[)\]}]",
    "word": r"\\?[^\W\d_](?:[\w']|(?<=_)\{[^{}]*\}|(?<=_\w),(?=\w)|(?<=[a-z]{2})-(?=[a-z]{2}))*|[↑↓←→↺↻]",
    "operator": r"[-+*/^×·√]",
    "stop": r"[,;.!]",
    "sign": r"\S",
}
VALUES = ("number", "angle", "group", "size")
_COMPILED = {kind: re.compile(pattern) for kind, pattern in _PATTERNS.items()}
# As in 'a) 201.6', '(ii) 201.6' and 'Q1(b)(ii): 201.6'.
_BOX_LABEL = re.compile(r"(?:Q?\d{1,2} ?)?(?:\(?(?:[a-z]|[ivx]{1,4})\) ?){1,2}(?=.*[^\W_])")


@dataclass(frozen=True, slots=True)
class Token:
    kind: str
    match: re.Match[str]

    @property
    def text(self) -> str:
        return self.match[0]

    @property
    def word(self) -> str:
        """In lower case; empty unless it is a word."""
        return self.match[0].casefold() if self.kind == "word" else ""

    @property
    def glued(self) -> bool:
        """Whether it follows the token before with no space."""
        start = self.match.start()
        return start > 0 and self.match.string[start - 1] != " "


def _has_value(earlier: list[Token], rest: str) -> bool:
    return any(token.kind in VALUES for token in earlier) or bool(re.search(r"(?<![a-z^])\d", rest))


def tokens(text: str) -> list[Token]:
    """Of tidy text."""
    label = _BOX_LABEL.match(text)
    found: list[Token] = []
    position = label.end() if label else 0
    while position < len(text):
        if text[position] == " ":
            position += 1
            continue
        for kind, pattern in _COMPILED.items():
            if (match := pattern.match(text, position)) and match.end() > position:
                # In 'moment at support 79.5' the only number is the value.
                if kind == "reference" and not _has_value(found, text[match.end() :]):
                    continue
                found.append(Token(kind, match))
                position = match.end()
                break
        else:
            position += 1
    return found


def spelt(run: list[Token]) -> str:
    """The text that a run of tokens covers."""
    return run[0].match.string[run[0].match.start() : run[-1].match.end()] if run else ""
