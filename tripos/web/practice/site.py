"""What every page needs: the questions on offer, their variants, and the history."""

import secrets
from collections.abc import Iterable
from functools import lru_cache

from flask import current_app

from generator.question import Question
from generator.variant import Variant, draw_variant
from tripos.web.errors import Refusal
from tripos.web.practice.history import History, Work

_SEEDS = 1_000_000
_drawn = lru_cache(maxsize=64)(draw_variant)


class Site:
    def __init__(self, questions: Iterable[Question], history: History) -> None:
        self.questions = {question.id: question for question in questions}
        self.history = history

    @property
    def topics(self) -> dict[str, list[Question]]:
        topics: dict[str, list[Question]] = {}
        for question in sorted(self.questions.values(), key=lambda question: question.topic.casefold()):
            topics.setdefault(question.topic, []).append(question)
        return topics

    def question(self, question_id: str) -> Question:
        if question_id not in self.questions:
            raise Refusal(
                404, "There is no such question here. If it has its own file, name that file after 'tripos practice'."
            )
        return self.questions[question_id]

    def variant(self, question_id: str, seed: int) -> Variant:
        """The same as 'tripos solve ID --seed N' draws."""
        return _drawn(self.question(question_id), seed)

    def fresh_seed(self, question_id: str) -> int:
        while True:
            seed = secrets.randbelow(_SEEDS)
            if self.history.work(question_id, seed) == Work():
                return seed


def current_site() -> Site:
    site: Site = current_app.extensions["practice"]
    return site
