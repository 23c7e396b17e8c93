"""Words that give a direction, read against the sign convention that a question states."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from marking.reading.text import Unreadable

# Each axis has two senses. A phrase is listed before any shorter one within it.
_SENSES = {
    ("bending", 1): "sagging|sags?|tension (?:on |at |in )?(?:the )?(?:inside|inner|bottom|soffit)"
    "|(?:inside|inner|bottom)(?: face)? in tension",
    ("bending", -1): "hogging|hogs?|tension (?:on |at |in )?(?:the )?(?:outside|outer|top)"
    "|(?:outside|outer|top)(?: face)? in tension",
    ("face", 1): "(?:down )?(?:from|below) (?:the )?top",
    ("face", -1): "(?:up )?(?:from|above) (?:the )?(?:bottom|base|soffit)",
    ("vertical", 1): "up|upwards?|↑",
    ("vertical", -1): "down|downwards?|↓",
    ("horizontal", 1): "right|rightwards?|→",
    ("horizontal", -1): "left|leftwards?|←",
    ("axial", 1): "tension|tensile|tens|tie",
    ("axial", -1): "compression|compressive|compr?|strut",
    ("turning", 1): "(?:anti|counter)[- ]?clockwise|acw|ccw|↺",
    ("turning", -1): "clockwise|cw|↻",
    ("phase", 1): "lagging|lags?",
    ("phase", -1): "leading|leads?",
    ("radial", 1): "outwards?",
    ("radial", -1): "inwards?",
    # Uplift may describe the force or what it resists; the rest are directions mistyped, or not in English.
    ("uncertain", 1): "uplift|holding[- ]down|(?!to|after)[a-z]+wards?|bas|haut|droite|gauche|unten|oben|rechts"
    "|abajo|arriba|derecha|izquierda",
}
_ANY = re.compile(
    r"(?<![^\W_])(?:" + "|".join(f"(?P<s{at}>{words})" for at, words in enumerate(_SENSES.values())) + r")(?![^\W_])"
)
# 'At the left support', 'tension steel' and 'rounded up' give no direction.
_PLACE_BEFORE = re.compile(r"\b(?:(?:at|from|on|near|of|for)(?: the)?|in the|round(?:ed|ing)?|made|adds?|all|is the) $")
_PLACE_AFTER = re.compile(
    r"[- ](?:hand|side|end|support|span|edge|face|steel|bars?|reinforcement"
    r"|flange|zone|leg|column|bolts?|of|to|from|angle)\b"
)
_POSITIVE = r"(?:is |as |are |being |taken |counted )*(?:positive|\+(?:ve)?)(?!\w|\.\d)"
_POSITIVE_AFTER = re.compile(rf"(?: (?:moment|force|reaction|stress|load|deflection|rotation)e?s?)?[ =:]*{_POSITIVE}")
_NEGATIVE_AFTER = re.compile(r"[ =:]*(?:is |as |are |being |taken )*(?:negative|-ve)\b")
_POSITIVE_BEFORE = re.compile(r"(?:positive|\+ve) (?:\w+ ){0,4}$")
# With no convention stated, what a quantity of this name is ordinarily measured as.
_ORDINARY = {
    ("bending", 1): "moment",
    ("vertical", -1): "load|weight|deflection|settlement|pressure",
    ("vertical", 1): "reaction|pressure",
    ("axial", -1): "squash|buckling|crushing|critical load|bearing|pressure",
}


@dataclass(frozen=True)
class Direction:
    axis: str
    sense: int
    said: str
    # Whether the words state a convention, as in 'upwards positive'.
    is_convention: bool = False
    # Whether they say where, and not which way, as in 'from the left' or 'compression steel'.
    is_place: bool = False


def directions(text: str) -> Iterator[Direction]:
    """In lower-case text."""
    for found in _ANY.finditer(text):
        axis, sense = list(_SENSES)[int(str(found.lastgroup)[1:])]
        before, after = text[: found.start()], text[found.end() :]
        if _NEGATIVE_AFTER.match(after):
            yield Direction(axis, -sense, found[0], True)
        elif _POSITIVE_AFTER.match(after) or _POSITIVE_BEFORE.search(before):
            yield Direction(axis, sense, found[0], True)
        elif re.search(r"\bnot (?:\w+ )?$", before):
            yield Direction("uncertain", 1, f"not {found[0]}")
        elif axis == "face" or not (_PLACE_BEFORE.search(before) or _PLACE_AFTER.match(after)):
            yield Direction(axis, sense, found[0])
        elif axis == "axial" or (before.endswith(("from ", "from the ")) and not _PLACE_AFTER.match(after)):
            yield Direction(axis, sense, found[0], is_place=True)


class Conventions:
    def __init__(self, prompt: str, context: Sequence[str]) -> None:
        self._prompt = prompt
        self._positive: dict[str, int] = {}
        for text in (prompt, *context):
            for each in directions(text):
                if each.is_convention:
                    self._positive.setdefault(each.axis, each.sense)
        # A prompt such as 'Greatest sagging moment' names the one direction that its answer can have.
        named = [each for each in directions(prompt) if "stress" in prompt or not each.is_place]
        self._named = {each.axis: each.sense for each in named if not each.is_convention and each.axis != "uncertain"}
        self._own = {each.axis for each in directions(prompt) if each.is_convention}

    def sign(self, said: Sequence[Direction], written: int, magnitude: bool, force: bool) -> int:
        """The sign of an answer with these directions. `written` is that before its number, or 0 for none."""
        # 'From the left' is a place, unless left and right are what the box is about.
        if any(each.is_place and each.axis in self._own for each in said) and not written:
            raise Unreadable("The direction is not clear. Give the number alone, with its sign.")
        # Elsewhere these are other words, as in 'shear lag' and 'leading action'.
        is_phase = "phase" in self._own or "phase" in self._prompt
        said = [each for each in said if not each.is_place and (is_phase or each.axis != "phase")]
        signs = {self._sign(each, written, magnitude, force) for each in said} - {0}
        if len(signs) > 1 or len({(each.axis, each.sense) for each in said if not each.is_convention}) > len(
            {each.axis for each in said if not each.is_convention}
        ):
            raise Unreadable("This gives two directions. Give one number, with its sign.")
        return signs.pop() if signs else written or 1

    def _sign(self, said: Direction, written: int, magnitude: bool, force: bool) -> int:
        """0 if the direction adds nothing."""
        doubt = Unreadable(f"'{said.said}' may not agree with what is asked. Give the number alone, with its sign.")
        axis, positive = said.axis, self._positive.get(said.axis)
        if axis in self._named and not said.is_convention:
            if self._named[axis] != said.sense:
                raise doubt
            return 0
        usual, opposite = (
            re.search(_ORDINARY.get((axis, way), "$^"), self._prompt) for way in (said.sense, -said.sense)
        )
        if magnitude and axis == "vertical" and opposite and not usual and not said.is_convention:
            raise doubt
        if magnitude or axis == "face" or (axis == "axial" and not force and positive is None):
            return 0
        # A box with a convention of its own has no other.
        if positive is None or (self._own and axis not in self._own):
            if (usual and not self._own) or (written < 0 and not said.is_convention):
                return 0
            raise doubt
        if said.is_convention:
            if said.sense != positive:
                raise doubt
            return 0
        if written and written != said.sense * positive:
            raise doubt
        return said.sense * positive
