"""The sentences that go with verdicts. None gives the key away."""

from collections.abc import Sequence

from generator.render.maths import plain
from marking.reading.entries import Entry
from solvers.core import Mistake
from solvers.core.record import Step

CORRECT = "Correct."
CORRECT_AS_ROUNDED = "Correct, given how you rounded your earlier working."
MISTAKE_FOUND = "This matches a known mistake."
WASTEFUL = "This is adequate, but not the most economical choice."
WRONG_SIZE = "The figures are right, but the size is not: check your units and powers of ten."
WRONG_SIGN = "The size is right but the sign is not: check the sign convention in the question."
WRONG = "This is not correct."
NOT_FOLLOWING = "This is not correct, and does not follow from your earlier answers."
WHICH_NUMBER = "This holds more than one number, and it is not clear which is the answer. Give just one."
BLANK = "No answer was given."
UNMARKED = "This could not be marked automatically, and needs an examiner."


def described(mistake: Mistake) -> str:
    return plain(mistake.feedback)


def followed(places: Sequence[str]) -> str:
    source = f"your answer to {' and '.join(places)}" if places else "your earlier working"
    return f"This follows correctly from {source}, so that slip costs no more."


def repeated_mistake(place: str) -> str:
    return f"This repeats the mistake in {place}, which costs no more."


def same_slip(place: str) -> str:
    return f"This is what the slip in {place} leads to, so it costs no more."


def swapped(place: str) -> str:
    return f"It looks as if you wrote this answer and that to {place} in each other's boxes."


def too_far_out(place: str) -> str:
    return f"{WRONG} Your answer to {place} is too far out to be followed through."


def wrong_dimension(key: Step) -> str:
    wanted = f"in {key.unit.pretty}" if key.unit.pretty else "a pure number"
    return f"The unit is of the wrong kind: this answer should be {wanted}."


def wrong_choice_or_formula(key: Step, entry: Entry) -> str:
    if key.lettered:
        chosen = [option for letter, option in key.lettered.items() if letter in str(entry.value).split(", ")]
        reasons = [plain(option.reason) for option in chosen if not option.right]
        return " ".join([WRONG, *filter(None, reasons)]) if reasons else f"{WRONG} More of them are right."
    if key.trials and isinstance(entry.value, str):
        return "This does not meet the requirements." if entry.value in key.options else "This is not in the table."
    return "This is not equivalent to the correct formula." if key.form or key.kind == "formula" else ""


def ambiguous_comma(entry: Entry) -> str:
    return f" The comma can be read two ways; it was read as {entry.shown}."
