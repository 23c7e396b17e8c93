"""What was read from one row or line, and making one script from all of a candidate's."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from marking.reading.text import is_blank
from marking.sheets.times import chronological

# Each may be followed by a unit, but by no more of a number.
_DECIMAL_COMMA = re.compile(r"-?[\d.]+,\d\d?(?![\d.,])")
_DECIMAL_POINT = re.compile(r"-?\d+\.\d\d?(?![\d.,])")
_POINT_OR_THOUSANDS = re.compile(r"-?[1-9]\d{0,2}\.\d{3}(?![\d.,]| ?[eE×x*][-+ ]*\d)")


@dataclass(frozen=True)
class Attempt:
    candidate: str
    answers: dict[str, str]
    where: str
    stamp: str = ""
    finished: bool = True

    @property
    def is_empty(self) -> bool:
        return all(map(is_blank, self.answers.values()))


def _count(pattern: re.Pattern[str], attempts: Iterable[Attempt]) -> int:
    return sum(bool(pattern.match(text[:200])) for attempt in attempts for text in attempt.answers.values())


def allow_points_as_separators(attempts: Sequence[Attempt], separator: str) -> None:
    """Among the decimal commas of a file or of one student, 1.321 has the same two readings that 1,321 has."""
    # A spreadsheet that writes decimal commas never separates its cells with commas.
    everyone = separator != "," and _count(_DECIMAL_COMMA, attempts) > _count(_DECIMAL_POINT, attempts)
    writers = {attempt.candidate for attempt in attempts if _count(_DECIMAL_COMMA, [attempt])}
    for attempt in attempts:
        if everyone or attempt.candidate in writers:
            for label, text in attempt.answers.items():
                if _POINT_OR_THOUSANDS.match(text):
                    attempt.answers[label] = text.replace(".", ",", 1)


def _merged(candidate: str, attempts: list[Attempt], notes: list[str]) -> dict[str, str]:
    """The latest submission of each box wins. An empty row replaces nothing."""
    filled = [each for each in attempts if not each.is_empty]
    finished = [each for each in filled if each.finished]
    for each in filled:
        if not each.finished:
            fate = "so their finished one was marked" if finished else "but it is all that there is"
            notes.append(f"{each.where} is an unfinished attempt by {candidate}, {fate}.")
    filled = finished or filled
    labels = [label for each in filled for label in each.answers]
    if len(labels) > len(set(labels)):
        order = chronological([each.stamp for each in filled])
        filled = [filled[index] for index in order] if order else filled
        repeats = [each for each in filled if any(labels.count(label) > 1 for label in each.answers)]
        basis = "the latest by its timestamp" if order else "the last as listed"
        notes.append(f"{candidate} answered more than once; {basis} was marked ({repeats[-1].where}).")
    return {label: text for each in filled for label, text in each.answers.items()}


def scripts_from(attempts: Iterable[Attempt], notes: list[str]) -> dict[str, dict[str, str]]:
    by_candidate = defaultdict(list)
    for attempt in attempts:
        if attempt.is_empty and not attempt.finished:
            notes.append(
                f"{attempt.where} gives {attempt.candidate} no mark: the attempt has not been submitted, so Moodle "
                "leaves its answers out. Have it submitted in Moodle first, and download the responses again."
            )
        else:
            by_candidate[attempt.candidate].append(attempt)
    return {candidate: _merged(candidate, each, notes) for candidate, each in by_candidate.items()}
