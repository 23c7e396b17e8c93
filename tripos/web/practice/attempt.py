"""A student's work on one variant, and what each button does to it."""

from collections.abc import Iterable, Sequence
from functools import cached_property, lru_cache

from generator.render.wording import Wording, word
from generator.render.working import entries_by_part
from generator.variant import Variant
from marking.judging import RIGHT, Judgement, Mark, judge
from marking.reading.text import LONGEST_ANSWER, is_blank
from marking.tutor.tracing import SOUND, Tracing
from solvers.core.record import Line, Step
from tripos.web.practice.hints import Hint, hints_for, next_hints, wanted_hints
from tripos.web.practice.history import Fault, Try, Work
from tripos.web.practice.revealing import revealed_by
from tripos.web.practice.tutor import called

_ONLY_POINT = "My answer covers what this part asks for."
_MOST_TOLD = 60
_VARIANTS_KEPT = 512
_worded = lru_cache(_VARIANTS_KEPT)(word)


@lru_cache(_VARIANTS_KEPT)
def _entries(variant: Variant) -> dict[str, list[Line]]:
    """Each part's working. An answer that was worked out in another part is repeated in its own."""
    parts = entries_by_part(variant)
    for letter, entries in parts.items():
        worked = {entry.name for entry in entries if isinstance(entry, Step)}
        entries[:0] = [
            variant.steps[ask.name] for ask in variant.question.lettered[letter].asks if ask.name not in worked
        ]
    return parts


@lru_cache(_VARIANTS_KEPT)
def _hints(variant: Variant, letter: str) -> list[Hint]:
    return hints_for(variant, letter, _entries(variant)[letter])


@lru_cache(_VARIANTS_KEPT)
def _revealed(variant: Variant, letter: str) -> set[str]:
    return revealed_by(variant, _entries(variant)[letter])


class Attempt:
    def __init__(self, variant: Variant, seed: int, work: Work) -> None:
        self.variant, self.question, self.seed, self.work = variant, variant.question, seed, work
        self._tracings: dict[object, Tracing] = {}

    @property
    def wording(self) -> Wording:
        return _worded(self.variant)

    @property
    def entries(self) -> dict[str, list[Line]]:
        return _entries(self.variant)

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

    @property
    def revealed(self) -> set[str]:
        """The boxes whose answers the student has been shown. Nothing that is then typed in them is a try."""
        letters = [letter for letter in self.question.lettered if self.work.printed or letter in self.work.opened]
        return {name for letter in letters for name in _revealed(self.variant, letter)}

    def _tried(self, names: Iterable[str], judgement: Judgement) -> list[Try | Fault]:
        """A blank or an unreadable entry is not a try."""
        found: list[Try | Fault] = []
        for name in names:
            mark = judgement.marks[name]
            if mark.verdict in ("blank", "unreadable"):
                continue
            found.append(self._try(name, mark))
            slip = mark.slip or (mark.feedback if mark.verdict == "partial" else "")
            if mark.verdict not in RIGHT and (mark.cause or mark.verdict == "partial"):
                step = judgement.origin(name)
                found.append(Fault(self.question.id, step, called(self.variant, step), slip))
        return found

    def _try(self, name: str, mark: Mark) -> Try:
        return Try(self.question.id, self.seed, name, mark.verdict, mark.score, mark.max, mark.mistake, mark.feedback)

    def _unchecked(self, names: Iterable[str]) -> list[str]:
        return [name for name in names if self.work.checked.get(name) != self.marks[name].typed]

    def check(self, letter: str, blanks: bool = True) -> list[Try | Fault]:
        """Show the part's verdicts. Returns the new tries, and the faults behind them."""
        names, revealed = self._unchecked(self.boxes(letter)), self.revealed
        changed = [name for name in names if self.marks[name].typed or name in self.work.checked]
        self.work.checked |= {name: self.marks[name].typed for name in (names if blanks else changed)}
        if changed and (tracing := self.tracing(letter)):
            # New answers come from new working, so what was wrong may no longer be.
            self.work.told[letter] = [(each.step, each.text) for each in tracing.replies if each.outcome in SOUND]
        return self._tried((name for name in names if name not in revealed), self.judgement)

    def _last_tries(self, before: set[str]) -> list[Try | Fault]:
        """What had been typed in the boxes that have just been revealed is the student's own."""
        fresh = self.revealed - before
        return self._tried(self._unchecked(name for name in self.question.boxes if name in fresh), self.judgement)

    def open_solution(self, letter: str) -> list[Try | Fault]:
        """Check the part and show its working. A box that is still empty is given up."""
        tries, before = self.check(letter), self.revealed
        if letter in self.work.opened:
            return tries
        self.work.opened.append(letter)
        empty = [name for name in self.boxes(letter) if is_blank(self.marks[name].typed) and name not in before]
        return [*tries, *(self._try(name, self.marks[name]) for name in empty), *self._last_tries(before)]

    def print_solution(self) -> list[Try | Fault]:
        before, self.work.printed = self.revealed, True
        return self._last_tries(before)

    def tracing(self, letter: str) -> Tracing | None:
        """For the part's first box that is not yet right, if its tutor is open."""
        names = [name for name in self.variant.steps if name in self.boxes(letter)]
        if letter not in self.work.told or not names:
            return None
        # A verdict on text that has not been checked would be a try for nothing.
        checked = {name: self.work.checked.get(name, "") for name in self.question.boxes}
        told = [(step, text) for step, text in self.work.told[letter]]
        if (key := (letter, *checked.values(), *told)) not in self._tracings:
            is_current = all(text == self.marks[name].typed for name, text in checked.items())
            judgement = self.judgement if is_current else judge(self.variant, checked)
            box = next((name for name in names if judgement.marks[name].verdict not in RIGHT), names[-1])
            self._tracings[key] = Tracing(self.variant, judgement, box, told)
        return self._tracings[key]

    def tellable(self, letter: str) -> list[str]:
        """The steps for which the student can give the tutor a value. The part's own answers go in their boxes."""
        tracing, own = self.tracing(letter), {entry.name for entry in self.entries[letter] if isinstance(entry, Step)}
        wanted = {*own, *(tracing.path if tracing else ())} - set(self.boxes(letter))
        return [name for name in self.variant.steps if name in wanted]

    def open_tutor(self, letter: str) -> list[Try | Fault]:
        """It first checks whatever has been typed so far, so as not to ask for it again."""
        letters = list(self.question.lettered)
        tries = [each for earlier in letters[: letters.index(letter) + 1] for each in self.check(earlier, blanks=False)]
        self.work.told.setdefault(letter, [])
        return tries + self._concluded(letter)

    def tell(self, letter: str, step: str, text: str) -> list[Try | Fault]:
        """Give the tutor a step's value, or with no text say that one has none. For a box, that is a try."""
        told, text = self.work.told.setdefault(letter, []), text.strip()[: LONGEST_ANSWER + 1]
        told[:] = [*told[1 - _MOST_TOLD :], (step, text)]
        tries: list[Try | Fault] = []
        if step in self.question.boxes and step not in self.revealed:
            tries = self._tried([step], judge(self.variant, {n: m.typed for n, m in self.marks.items()} | {step: text}))
        return tries + self._concluded(letter)

    def _concluded(self, letter: str) -> list[Try | Fault]:
        tracing = self.tracing(letter)
        found = tracing.conclusion if tracing else None
        return [Fault(self.question.id, found.step, called(self.variant, found.step))] if found else []

    def hints(self, letter: str) -> list[Hint]:
        """Those of the part, after those of any earlier steps to which the tutor may lead."""
        own, tracing = _hints(self.variant, letter), self.tracing(letter)
        earlier = [name for name in (tracing.path if tracing else ()) if all(hint.key != name for hint in own)]
        return [*hints_for(self.variant, letter, [self.variant.steps[name] for name in earlier]), *own]

    def next_hints(self, letter: str) -> dict[str, int]:
        """They start from the step that the tutor has found or, failing that, the marker."""
        marks, tracing, hints = self.checked_marks, self.tracing(letter), self.hints(letter)
        solved = {name for name, mark in marks.items() if mark.verdict in RIGHT}
        slips = [
            self.judgement.origin(name)
            for name in self.boxes(letter)
            if name in marks.keys() - solved and marks[name].cause
        ]
        found = tracing.conclusion if tracing else None
        start = next(iter([*found.unchecked, found.step] if found else slips), None)
        sound = {reply.step for reply in (tracing.replies if tracing else ()) if reply.outcome in SOUND} - {start}
        keys = [hint.key for hint in hints]
        if start in keys:
            first, *rest = hints[keys.index(start) :]
            wanted = [first, *wanted_hints(rest, self.question.boxes, solved)]
        else:
            wanted = wanted_hints(_hints(self.variant, letter), self.question.boxes, solved)
        return next_hints([hint for hint in wanted if hint.key not in sound], self.work.hints)

    def take_hints(self, letter: str) -> list[Hint]:
        taken = self.next_hints(letter)
        self.work.hints |= taken
        return [hint for hint in self.hints(letter) if hint.key in taken]

    def points(self, letter: str) -> Sequence[str]:
        part = next(part for part in self.wording.parts if part.letter == letter)
        return part.points or [_ONLY_POINT] * bool(part.part.hand_marks)

    def tick(self, letter: str, ticked: Iterable[str], before: Iterable[str] | None = None) -> None:
        """Only what has changed since the page showed `before`, so that another tab's ticks stay."""
        now, stored = set(ticked), set(map(str, self.work.ticks.get(letter, [])))
        shown = stored if before is None else set(before)
        wanted = (stored | (now - shown)) - (shown - now)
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
