"""One line of writing to text. The recogniser is never told what to expect, beyond 'probably a number'."""

import re
import string
from dataclasses import dataclass
from functools import cache
from typing import Any

import cv2
import numpy
import onnxruntime

from marking.scans.extra import recogniser_file
from marking.scans.files import Grey

# The least probability of any character in a reading that counts as confident.
CONFIDENT = 0.6
_HEIGHT = 48
# The height of the writing within that, and how much it is narrowed: for a first look and, if needed, for others.
_LOOKS = ((42, 0.58), (46, 0.85), (33, 1.05))
_CLEAR = 0.8
_NUMERALS = {
    "0": "oOD°○〇οОоQ",
    "1": "lI|/\\!i丨",
    "2": "zZ",
    "3": "зЗ",
    "4": "",
    "5": "sS",
    "6": "bG",
    "7": "",
    "8": "B",
    "9": "gq",
    ".": "·•。．'`",
    ",": "，、",
    "-": "—–−一_~",
    "x": "×X",
}
_OTHERS = string.ascii_letters + "+/^()*=%°²³"
_NUMBER = re.compile(r"-?(\d+(,\d{3})*([.,]\d*)?|\.\d+)(x\d+(\.\d+)?)*")


@dataclass(frozen=True)
class Guess:
    text: str
    confidence: float


@dataclass(frozen=True)
class _Alphabet:
    """Row 0 is the recogniser's 'no character'. Each other row sums the classes that stand for one of ours."""

    letters: str
    classes: Any
    sums: Any

    @classmethod
    def of(cls, spellings: dict[str, str], known: list[str]) -> "_Alphabet":
        index = {char: number for number, char in enumerate(known)}
        rows = [[0, index[" "]], *([index[c] for c in ours + alike if c in index] for ours, alike in spellings.items())]
        classes = sorted({number for row in rows for number in row})
        sums = numpy.array([[number in row for row in rows] for number in classes], "float32")
        return cls(" " + "".join(spellings), numpy.array(classes), sums)

    def decode(self, probabilities: Any) -> Guess:
        steps = probabilities[:, self.classes] @ self.sums
        best, chances = steps.argmax(1), steps.max(1)
        starts = numpy.flatnonzero(numpy.diff(best, prepend=-1))
        text = "".join(self.letters[letter] for letter in best[starts] if letter)
        peaks = numpy.maximum.reduceat(chances, starts)[best[starts] > 0]
        # Between characters there must be no sign of one that was left out, whether ours or not.
        padded, gaps = numpy.concatenate(([0], best, [0])), numpy.flatnonzero(best == 0)
        spoken_for = steps[gaps, 0] + sum(steps[gaps, near] * (near > 0) for near in (padded[gaps], padded[gaps + 2]))
        return Guess(text, float(min(peaks.min(), spoken_for.min(initial=1))) if text else 0.0)


@cache
def _recogniser() -> tuple[Any, _Alphabet, _Alphabet]:
    # This takes most of a second, which a process that reads no box is spared.
    from marking.scans.quantising import quantised

    options = onnxruntime.SessionOptions()
    # Each core has a process of its own.
    options.intra_op_num_threads = options.inter_op_num_threads = 1
    options.log_severity_level = 3
    onnxruntime.disable_telemetry_events()
    path = recogniser_file()
    assert path is not None
    session = onnxruntime.InferenceSession(quantised(path.read_bytes()), options, providers=["CPUExecutionProvider"])
    known = ["", *session.get_modelmeta().custom_metadata_map["character"].splitlines(), " "]
    plain = dict.fromkeys(string.digits + ".," + _OTHERS, "") | {"-": "—–−一", "x": "×"}
    return session, _Alphabet.of(_NUMERALS, known), _Alphabet.of(plain, known)


def _probabilities(line: Grey, height: int, stretch: float) -> Any:
    natural = line.shape[1] * height / line.shape[0]
    # Narrowing saves time, but a lone character has no neighbour to show that it was narrowed.
    width = max(4, round(natural * stretch), round(min(natural, _HEIGHT)))
    shrinking = height < line.shape[0]
    scaled = cv2.resize(
        line, (min(width, 1200), height), interpolation=cv2.INTER_AREA if shrinking else cv2.INTER_CUBIC
    )
    margin = max(4, (32 - scaled.shape[1]) // 2)
    above, right = (_HEIGHT - height) // 2, margin + -(scaled.shape[1] + 2 * margin) % 8
    padded = cv2.copyMakeBorder(scaled, above, _HEIGHT - height - above, margin, right, cv2.BORDER_CONSTANT, value=255)
    planes = numpy.repeat((padded.astype("float32") / 127.5 - 1)[None, None], 3, axis=1)
    return _recogniser()[0].run(None, {"x": planes})[0][0]


def _tidied(number: str) -> str:
    """A comma is kept only where it might separate thousands."""
    return re.sub(r",(?!\d{3}(?!\d))", ".", number).removesuffix(".")


def _guess(probabilities: Any) -> Guess:
    _, numerals, plain = _recogniser()
    number = numerals.decode(probabilities)
    number = Guess(_tidied(number.text), number.confidence if _NUMBER.fullmatch(number.text) else 0.0)
    words = plain.decode(probabilities)
    # A unit, a power or a formula has two letters or more, or an 'e' between digits; a lone letter is a digit misread.
    is_worded = re.search(r"[^\d.,x-]{2}|\d[eE]-?\d|\d[mN%°]$|[/^=]", words.text)
    return words if is_worded and words.confidence > max(number.confidence, 0.5) else number


def read_line(line: Grey, characters: int = 0) -> Guess:
    """`line` is black on white, and cut close to its ink. It shows at least about so many `characters`."""
    guesses: list[Guess] = []
    for look in _LOOKS:
        guess = _guess(_probabilities(line, *look))
        # Narrowed writing may lose one of two like digits.
        is_short = len(guess.text.replace(".", "")) < characters and not guesses
        guesses.append(Guess(guess.text, guess.confidence / 2) if is_short else guess)
        support = {g.text: sum(each.confidence for each in guesses if each.text == g.text) for g in guesses}
        best = max(guesses, key=lambda guess: (support[guess.text], guess.confidence))
        against = max((guess.confidence for guess in guesses if guess.text != best.text), default=0.0)
        if support[best.text] - against >= _CLEAR:
            break
    return Guess(best.text, min(best.confidence, support[best.text] - against))
