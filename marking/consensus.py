"""Boxes that nearly everyone got wrong, which may mean that the key is."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from generator.key import Key, KeyedAsk
from marking.judging import RIGHT, Mark
from marking.results import Result

_LEAST_ANSWERS = 5
_LEAST_SHARE = 0.8
_ALIKE = 0.01


@dataclass(frozen=True)
class Consensus:
    ask: KeyedAsk
    answered: int
    wrong: int
    # Their commonest answer in words, and who gave it. Empty if no two agree.
    common: str
    candidates: list[str]

    def __str__(self) -> str:
        agreed = f"; {len(self.candidates)} gave {self.common}" if self.common else ", in no common way"
        return f"{self.wrong} of {self.answered} answers to {self.ask.label} are wrong{agreed}."


def _commonest(ask: KeyedAsk, wrong: Sequence[tuple[str, Mark, float | str]]) -> tuple[str, list[str]]:
    """Each candidate has their own data, so answers are alike if they are the same multiple of their keys."""
    text, count = Counter(mark.read_as for _, mark, _ in wrong).most_common(1)[0]
    ratios = {who: m.value / key for who, m, key in wrong if m.value is not None and isinstance(key, float) and key}
    sample = list(ratios.values())[:300]
    ratio = max(sample, key=lambda each: sum(math.isclose(each, other, rel_tol=_ALIKE) for other in sample), default=0)
    alike = [who for who, each in ratios.items() if math.isclose(each, ratio, rel_tol=_ALIKE)]
    if len(alike) <= count:
        return (text, [who for who, mark, _ in wrong if mark.read_as == text]) if count > 1 else ("", [])
    if len({key for _, _, key in wrong}) == 1:
        return next(mark.read_as for who, mark, _ in wrong if ratios.get(who) == ratio), alike
    return f"{sum(ratios[who] for who in alike) / len(alike):.3g} times their key", alike


def find_consensus(key: Key, results: Sequence[Result]) -> list[Consensus]:
    papers, found = {paper.id: paper for paper in key.candidates}, []
    for index, question in enumerate(key.questions):
        for ask in question.asks:
            marks = {result.candidate: result.questions[index].marks[ask.label] for result in results}
            given = {who: mark for who, mark in marks.items() if mark.verdict not in ("blank", "unreadable")}
            wrong = [
                (who, mark, papers[who].questions[index].answers[ask.name])
                for who, mark in given.items()
                if mark.verdict not in RIGHT
            ]
            if len(given) >= _LEAST_ANSWERS and len(wrong) >= _LEAST_SHARE * len(given):
                found.append(Consensus(ask, len(given), len(wrong), *_commonest(ask, wrong)))
    return found
