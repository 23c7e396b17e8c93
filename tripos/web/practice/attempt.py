"""A student's work on one variant, and what each button does to it."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property

from generator.render.wording import Wording, word
from generator.render.working import entries_by_part
from generator.variant import Variant
from marking.judging import RIGHT, Judgement, Mark, judge
from marking.reading.text import LONGEST_ANSWER, is_blank
from solvers.core.record import Line, Step
from tripos.web.practice.hints import Hint, hints_for, next_hint
from tripos.web.practice.history import Try, Work

_ONLY_POINT = "My answer covers what this part asks for."


class Attempt:
    def __init__(self, variant: Variant, seed: int, work: Work) -> None:
        self.variant, self.question, self.seed, self.work = variant, variant.question, seed, work

    @cached_property
    def wording(self) -> Wording:
        return word(self.variant)

    @cached_property
    def entries(self) -> dict[str, list[Line]]:
        """Each part's working. An answer that was worked out in another part is repeated in its own."""
        parts = entries_by_part(self.variant)
        for letter, entries in parts.items():
            worked = {entry.name for entry in entries if isinstance(entry, Step)}
            entries[:0] = [self.variant.steps[name] for name in self.boxes(letter) if name not in worked]
        return parts

    @cached_property
    def judgement(self) -> Judgement:
        """Every box is marked together, whichever part is checked, so that follow-through is as in an exam."""
        # A question file may have lost a box since this work was saved.
        return judge(self.variant, {name: self.work.typed.get(name, "") for name in self.question.boxes})

    @property
    def marks(self) -> dict[str, Mark]:
        return self.judgement.marks

    @property
    def checked_marks(self) -> dict[str, Mark]:
        """Those that may be shown: the box has been checked, and not changed since."""
        return {name: mark for name, mark in self.marks.items() if self.work.checked.get(name) == mark.typed}

    def boxes(self, letter: str) -> list[str]:
        return [ask.name for ask in self.question.lettered[letter].asks]

    def type_in(self, answers: Mapping[str, str]) -> None:
        # One character too many is kept, so that the marker still sees that the entry is too long.
        self.work.typed |= {name: text.strip()[: LONGEST_ANSWER + 1] for name, text in answers.items()}
        vars(self).pop("judgement", None)

    def check(self, letter: str) -> list[Try]:
        """Show the part's verdicts. Returns the new tries; a blank or an unreadable entry is not one."""
        names = [name for name in self.boxes(letter) if self.work.checked.get(name) != self.marks[name].typed]
        self.work.checked |= {name: self.marks[name].typed for name in names}
        if letter in self.work.opened:
            return []
        return [self._try(name) for name in names if self.marks[name].verdict not in ("blank", "unreadable")]

    def open_solution(self, letter: str) -> list[Try]:
        """Check the part and show its working. A box that is still empty is given up."""
        if letter in self.work.opened:
            return self.check(letter)
        tries = self.check(letter)
        self.work.opened.append(letter)
        return tries + [self._try(name) for name in self.boxes(letter) if is_blank(self.marks[name].typed)]

    def _try(self, name: str) -> Try:
        mark = self.marks[name]
        return Try(self.question.id, self.seed, name, mark.verdict, mark.score, mark.max, mark.mistake, mark.feedback)

    def hints(self, letter: str) -> list[Hint]:
        return hints_for(letter, self.entries[letter])

    def next_hint(self, letter: str) -> Hint | None:
        solved = {name for name, mark in self.checked_marks.items() if mark.verdict in RIGHT}
        return next_hint(self.hints(letter), self.work.hints, self.question.boxes, solved)

    def take_hint(self, letter: str) -> Hint | None:
        if hint := self.next_hint(letter):
            self.work.hints[hint.key] = self.work.hints.get(hint.key, 0) + 1
        return hint

    def points(self, letter: str) -> Sequence[str]:
        part = next(part for part in self.wording.parts if part.letter == letter)
        return part.points or [_ONLY_POINT] * bool(part.part.hand_marks)

    def tick(self, letter: str, ticked: Iterable[str]) -> None:
        wanted = set(ticked)
        self.work.ticks[letter] = [index for index in range(len(self.points(letter))) if str(index) in wanted]

    def own_marks(self, letter: str) -> float:
        """The part's hand marks, shared equally among its points."""
        points = range(len(self.points(letter)))
        ticked = sum(index in points for index in self.work.ticks.get(letter, []))
        return self.question.lettered[letter].hand_marks * ticked / len(points) if points else 0.0

    @property
    def score(self) -> float:
        return sum(mark.score for mark in self.checked_marks.values())

    @property
    def own_score(self) -> float:
        return sum(map(self.own_marks, self.question.lettered))
