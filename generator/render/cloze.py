"""A gap in Moodle's cloze syntax: a list of answers, of which the first that matches gives the mark."""

from collections.abc import Sequence
from dataclasses import dataclass
from html import escape


@dataclass(frozen=True)
class Listed:
    """An option, or a number with `width` either side of it, and the share of the marks that it earns."""

    value: float | str
    width: float
    share: float
    feedback: str

    def matches(self, number: float) -> bool:
        return isinstance(self.value, float) and abs(number - self.value) <= self.width


def _text(text: str) -> str:
    text = escape(text, quote=False).replace("~", "-").replace("\\", "/")
    return text.replace("}", r"\}").replace("#", r"\#")


def _number(value: float) -> str:
    return f"{value:.12g}".replace("e+", "e")


def _option(answer: Listed) -> str:
    share = "=" if answer.share == 1 else f"%{round(100 * answer.share, 3):g}%"
    value = _text(answer.value) if isinstance(answer.value, str) else f"{_number(answer.value)}:{_number(answer.width)}"
    return f"{share}{value}#{_text(answer.feedback)}" if answer.feedback else share + value


def gap(weight: int, answers: Sequence[Listed]) -> str:
    kind = "MULTICHOICE" if isinstance(answers[0].value, str) else "NUMERICAL"
    return f"{{{weight}:{kind}:{'~'.join(map(_option, answers))}}}"
