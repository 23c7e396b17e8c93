"""Which of the machine's readings stand alone. No student loses a mark on the machine's word."""

from collections.abc import Sequence
from itertools import zip_longest

from generator.key import Key
from generator.variant import Variant
from marking.desk.scripts import Script, Why
from marking.judging import RIGHT, Mark, mark_answers
from marking.results import shares_of
from solvers.core.record import Value


def _digits(number: float, figures: int) -> str:
    return f"{abs(number):.{figures - 1}e}".partition("e")[0].replace(".", "")


def _could_be_the_key(value: float, key: float) -> bool:
    """Whether the key would read so, with a point or sign missed and one digit mistaken, lost or gained."""
    read = _digits(value, 6).rstrip("0")
    for figures in (1, 2, 3, 4, 5, 6):
        right = _digits(key, figures)
        if abs(float(f"{key:.{figures - 1}e}") - key) > 0.01 * abs(key):
            continue
        if sum(a != b for a, b in zip_longest(read, right, fillvalue="0")) <= 1:
            return True
        for longer, shorter in ((read, right), (right, read)):
            if any((longer[:cut] + longer[cut + 1 :]).strip("0") == shorter.rstrip("0") for cut in range(len(longer))):
                return True
    return False


def _objection(mark: Mark, key: Value) -> Why:
    """Empty if the marker bears the reading out."""
    if mark.verdict in RIGHT and mark.score >= mark.max:
        return ""
    if mark.value is None or not isinstance(key, float):
        return "unsupported"
    if _could_be_the_key(mark.value, key):
        return "near"
    return "" if mark.verdict in RIGHT or mark.mistake else "unsupported"


def waiting(key: Key, variants: Sequence[Variant], script: Script) -> dict[str, Why]:
    """The boxes that wait for a person, and why, in the order of the paper."""
    found: dict[str, Why] = {label: answer.doubt for label, answer in script.answers.items() if answer.doubt}
    texts = script.texts
    for keyed, variant in zip(key.questions, variants, strict=True):
        answers = {ask: script.answers.get(ask.label) for ask in keyed.asks}
        read = [
            ask for ask, each in answers.items() if each and each.source == "machine" and each.text and not each.doubt
        ]
        if read:
            # An inferred slip is fitted to the readings, and so is no evidence for them.
            typed = {ask.name: texts.get(ask.label, "") for ask in keyed.asks}
            marks = mark_answers(variant, typed, shares_of(key), infer=False)
            found |= {
                ask.label: why for ask in read if (why := _objection(marks[ask.name], variant.steps[ask.name].value))
            }
    order = {ask.label: index for index, ask in enumerate(key.asks)}
    return dict(sorted(found.items(), key=lambda item: order.get(item[0], len(order))))
