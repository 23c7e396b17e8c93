"""An exam: its questions as set, and each candidate's variants of them."""

import math
from collections.abc import Callable, Container, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TypeAlias

from generator.cohort import common_branches
from generator.exam_file import ExamFile, customised
from generator.key import Candidate, Key, KeyedAsk, KeyedPart, KeyedQuestion, KeyedVariant, Paper
from generator.question import Ask, Part, Question
from generator.render.maths import plain
from generator.variant import Variant, draw_variant, fingerprint, model_script
from generator.workers import Workers
from solvers.core import Formula, TriposError

FindQuestion: TypeAlias = Callable[[str], Question]
_DUST = 1e-6


def keyed_variant(variant: Variant) -> KeyedVariant:
    answers = {name: variant.steps[name].value for name in variant.question.boxes}
    return KeyedVariant.model_validate(
        {
            "givens": variant.values,
            "answers": {name: str(value) if isinstance(value, Formula) else value for name, value in answers.items()},
            "tolerances": variant.tolerances,
        }
    )


def model_row(paper: Paper, variants: Sequence[Variant]) -> list[str]:
    """A candidate's row of model-answers.csv."""
    return [paper.id, *(text for variant in variants for text in model_script(variant).values())]


def keyed_question(question: Question, number: int, variant: Variant, branches: dict[str, str]) -> KeyedQuestion:
    def keyed(ask: Ask) -> KeyedAsk:
        return KeyedAsk(
            name=ask.name,
            label=question.boxes[ask.name].label(number),
            prompt=plain(ask.prompt),
            unit=variant.steps[ask.name].unit.text,
            marks=ask.marks,
            tolerance=ask.tolerance,
            floor=ask.floor,
            magnitude=ask.magnitude,
        )

    parts = [KeyedPart(key=p.key, hand_marks=p.hand_marks, asks=[keyed(ask) for ask in p.asks]) for p in question.parts]
    return KeyedQuestion(id=question.id, title=plain(question.title), branches=branches, parts=parts)


def _as_printed(question: Question, keyed: KeyedQuestion) -> Question:
    """Today's solver and wording, with the boxes and marks that the papers carry."""
    parts = {part.key: part for part in question.parts}

    def ask(stored: KeyedAsk) -> Ask:
        prompt = question.boxes[stored.name].ask.prompt if stored.name in question.boxes else stored.prompt
        return Ask(stored.name, prompt, stored.marks, stored.tolerance, stored.floor, stored.magnitude)

    return replace(
        question,
        parts=[
            replace(parts.get(part.key) or Part(part.key, ""), asks=[*map(ask, part.asks)], hand_marks=part.hand_marks)
            for part in keyed.parts
        ],
    )


def set_questions(exam: ExamFile, find: FindQuestion) -> list[Question]:
    """The exam's questions, with its parts, marks and ranges."""
    if not exam.question:
        raise TriposError("The exam has no questions. Add a [[question]] to its file, or name one with -q ID.")
    if exam.best and exam.best > len(exam.question):
        raise TriposError(f"best = {exam.best}, but the exam has only {len(exam.question)} questions. Lower it.")
    questions = []
    for number, choice in enumerate(exam.question, 1):
        try:
            questions.append(customised(find(choice.id), choice, exam.marking))
        except TriposError as error:
            raise TriposError(f"question {number} ({choice.id}): {error}") from None
    return questions


@dataclass(frozen=True)
class Exam:
    """A key without its candidates, and the means to find its questions. It can be sent to another process."""

    key: Key
    find: FindQuestion

    @classmethod
    def of(cls, key: Key, find: FindQuestion) -> "Exam":
        return cls(key.model_copy(update={"candidates": []}), find)

    @classmethod
    def new(cls, settings: ExamFile, seed: int, find: FindQuestion) -> "Exam":
        keyed = []
        for number, (question, choice) in enumerate(
            zip(set_questions(settings, find), settings.question, strict=True), 1
        ):
            branches = common_branches(question, seed, choice.branches) if settings.same_branch else choice.branches
            keyed.append(keyed_question(question, number, draw_variant(question, seed, branches), branches))
        return cls(Key(format=1, seed=seed, exam=settings, questions=keyed, candidates=[]), find)

    def __reduce__(self) -> tuple[object, ...]:
        return Exam, (self.key, self.find)

    @cached_property
    def questions(self) -> list[Question]:
        return [_as_printed(self.find(keyed.id), keyed) for keyed in self.key.questions]

    @cached_property
    def _ranged(self) -> list[Question]:
        """With the exam's own ranges, which only a fresh draw needs."""
        pairs = zip(self.questions, set_questions(self.key.exam, self.find), strict=True)
        return [replace(question, ranges=narrowed.ranges) for question, narrowed in pairs]

    def shares_data(self, index: int) -> bool:
        return self.key.exam.same_paper or self.key.exam.question[index].same_data

    def draw(self, candidate: str, index: int, taken: Container[str] = ()) -> KeyedVariant:
        """It depends on the seed, the candidate and the question's id, so not on any other paper or question."""
        keyed = self.key.questions[index]
        repeat = [question.id for question in self.key.questions[:index]].count(keyed.id)
        seed = f"{self.key.seed}|{'' if self.shares_data(index) else candidate}|{repeat}"
        return keyed_variant(draw_variant(self._ranged[index], seed, keyed.branches, taken))

    def solved(self, paper: Paper) -> list[Variant]:
        """Solved afresh from the stored givens."""
        pairs = zip(self.questions, paper.questions, strict=True)
        return [Variant.restored(question, stored.givens) for question, stored in pairs]

    def changes(self, paper: Paper, variants: Sequence[Variant]) -> Iterator[tuple[KeyedAsk, float | str, float | str]]:
        """Each answer for which today's solver disagrees with the key: its box, the old value and the new."""
        for keyed, stored, variant in zip(self.key.questions, paper.questions, variants, strict=True):
            for ask in keyed.asks:
                old, value = stored.answers[ask.name], variant.steps[ask.name].value
                new = str(value) if isinstance(value, Formula) else value
                if isinstance(old, str) or isinstance(new, str):
                    same = old == new
                elif new == 0:
                    # The first release stored floating-point dust where the key is zero.
                    same = abs(old) < _DUST
                else:
                    same = math.isclose(old, new, rel_tol=1e-7, abs_tol=1e-3 * stored.tolerances[ask.name])
                if not same:
                    yield ask, old, new

    def variants(self, paper: Paper) -> list[Variant]:
        """A candidate's variants, with the key's tolerances. Refuses if a solver has changed since."""
        variants = self.solved(paper)
        for ask, old, new in self.changes(paper, variants):
            raise TriposError(
                f"A solver has changed since the key was made: {ask.label} for {paper.id} was {_brief(old)} and is "
                f"now {_brief(new)}. Run 'tripos mark' with --rekey to work every key afresh from the printed data."
            )
        for variant, stored in zip(variants, paper.questions, strict=True):
            zeros = [name for name, key in stored.answers.items() if key != variant.steps[name].value == 0]
            variant.tolerances = stored.tolerances | {name: variant.stated_tolerance(name) for name in zeros}
        return variants


def _brief(value: float | str) -> str:
    return value if isinstance(value, str) else f"{value:.6g}"


def _draw_paper(exam: Exam, candidates: Sequence[Candidate]) -> list[list[KeyedVariant]]:
    return [[exam.draw(candidate.id, index) for index in range(len(exam.questions))] for candidate in candidates]


def draw_papers(
    exam: Exam,
    workers: Workers[Exam],
    groups: Sequence[Sequence[Candidate]],
    earlier: Sequence[Paper],
    advance: Callable[[int], None],
) -> list[Paper]:
    """New candidates' papers. On the rare clash with data already taken, the later candidate is redrawn."""
    taken = [{fingerprint(paper.questions[index].givens) for paper in earlier} for index in range(len(exam.questions))]
    papers: list[Paper] = []
    for group, drawn in zip(groups, workers.map(_draw_paper, groups), strict=True):
        for candidate, variants in zip(group, drawn, strict=True):
            for index, variant in enumerate(variants):
                if exam.shares_data(index):
                    variants[index] = earlier[0].questions[index] if earlier else variant
                elif fingerprint(variant.givens) in taken[index]:
                    try:
                        variants[index] = exam.draw(candidate.id, index, taken[index])
                    except TriposError:
                        raise TriposError(
                            f"Question {index + 1} has too few variants to give each candidate their own. "
                            "Widen its ranges, or set same_data = true for it."
                        ) from None
                taken[index].add(fingerprint(variants[index].givens))
            papers.append(Paper(**candidate.model_dump(), questions=variants))
        advance(len(group))
    return papers
