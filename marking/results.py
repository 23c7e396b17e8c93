"""One candidate's marks for a whole exam."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from generator.key import Key, Paper
from generator.variant import Variant
from marking.judging import Mark, Verdict, mark_answers
from marking.sheets.lecturer import OwnMarks, hand_parts


@dataclass(frozen=True)
class QuestionResult:
    """`marks` and `hand` are by label. A hand mark that has not been entered is None."""

    marks: dict[str, Mark]
    hand: dict[str, float | None]
    hand_max: float
    counted: bool = True

    @property
    def score(self) -> float:
        return sum(mark.score for mark in self.marks.values())

    @property
    def max(self) -> float:
        return sum(mark.max for mark in self.marks.values())

    @property
    def hand_score(self) -> float:
        return sum(filter(None, self.hand.values()))

    @property
    def total(self) -> float:
        return self.score + self.hand_score

    @property
    def attempted(self) -> bool:
        return self.hand_score > 0 or any(mark.verdict != "blank" for mark in self.marks.values())


@dataclass(frozen=True)
class Result:
    candidate: str
    name: str
    questions: list[QuestionResult]
    own: OwnMarks
    # Why each of some boxes waits for a person, by label.
    waiting: Mapping[str, str] = field(default_factory=dict)

    @property
    def provisional(self) -> bool:
        return bool(self.waiting) or any(not conflict.is_settled for conflict in self.own.conflicts)

    @property
    def counted(self) -> list[QuestionResult]:
        return [question for question in self.questions if question.counted]

    @property
    def marks(self) -> dict[str, Mark]:
        return {label: mark for question in self.questions for label, mark in question.marks.items()}

    @property
    def score(self) -> float:
        return sum(question.score for question in self.counted)

    @property
    def max(self) -> float:
        return sum(question.max for question in self.counted)

    @property
    def hand_score(self) -> float:
        return sum(question.hand_score for question in self.counted)

    @property
    def hand_max(self) -> float:
        return sum(question.hand_max for question in self.counted)

    @property
    def total(self) -> float:
        return self.score + self.hand_score

    @property
    def to_review(self) -> dict[str, Mark]:
        """The unreadable answers on which the lecturer has not yet ruled."""
        unreadable = {label: mark for label, mark in self.marks.items() if mark.verdict == "unreadable"}
        return {label: mark for label, mark in unreadable.items() if label not in {*self.own.overrides, *self.waiting}}

    @property
    def hand_missing(self) -> list[str]:
        """The hand marks still to be entered that could change the total."""
        questions = [question for question in self.questions if question.counted or question.attempted]
        return [label for question in questions for label, marks in question.hand.items() if marks is None]


def shares_of(key: Key) -> dict[Verdict, float]:
    marking = key.exam.marking
    return {
        "follow_through": marking.follow_through,
        "partial": marking.partial,
        "mistake": marking.mistake,
        "wrong": marking.wrong,
    }


def full_marks(key: Key) -> float:
    worth = [sum(ask.marks for ask in q.asks) + sum(part.hand_marks for part in q.parts) for q in key.questions]
    return sum(sorted(worth, reverse=True)[: key.exam.best])


def judge_paper(key: Key, variants: Sequence[Variant], script: Mapping[str, str]) -> dict[str, Mark]:
    """`script` is the text in each box, and the result its mark, by label."""
    marks: dict[str, Mark] = {}
    for keyed, variant in zip(key.questions, variants, strict=True):
        answers = {ask.name: script.get(ask.label, "") for ask in keyed.asks}
        by_name = mark_answers(variant, answers, shares_of(key), key.exam.marking.infer_slips)
        marks |= {ask.label: by_name[ask.name] for ask in keyed.asks}
    return marks


def totalled(key: Key, paper: Paper, judged: Mapping[str, Mark], own: OwnMarks, waiting: Mapping[str, str]) -> Result:
    """An override changes a score, never a verdict. A part that has its hand mark no longer waits for its page."""
    questions = []
    for number, keyed in enumerate(key.questions, 1):
        marks = {ask.label: judged[ask.label] for ask in keyed.asks}
        marks |= {
            label: replace(marks[label], score=own.overrides[label][0]) for label in marks if label in own.overrides
        }
        parts = [part for part in hand_parts(key) if part.question == number]
        hand = {part.label: own.hand.get(part.label) for part in parts}
        questions.append(QuestionResult(marks, hand, sum(part.marks for part in parts)))
    ranked = sorted(range(len(questions)), key=lambda i: (-questions[i].total, not questions[i].attempted))
    counted = ranked[: key.exam.best]
    questions = [replace(question, counted=index in counted) for index, question in enumerate(questions)]
    waiting = {label: why for label, why in waiting.items() if label not in own.hand}
    return Result(paper.id, "" if key.exam.anonymous else paper.name, questions, own, waiting)
