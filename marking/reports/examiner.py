"""The examiner's report: how the class did, which answers told most, and what to look at."""

import statistics
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from generator.key import Key, KeyedAsk
from marking.likeness import Likeness
from marking.reports.pages import page
from marking.results import Result, full_marks

_BANDS = 10


@dataclass(frozen=True)
class Item:
    ask: KeyedAsk
    attempts: int
    verdicts: Counter[str]
    # The mean share of the marks, among those who attempted the question.
    facility: float | None
    # The correlation of this mark with the rest of a candidate's automatic marks.
    discrimination: float | None


def items(key: Key, results: Sequence[Result]) -> list[Item]:
    found = []
    for index, question in enumerate(key.questions):
        takers = [(result.questions[index], result.score) for result in results if result.questions[index].attempted]
        for ask in question.asks:
            scores = [taken.marks[ask.label].score for taken, _ in takers]
            rest = [total - score * taken.counted for (taken, total), score in zip(takers, scores, strict=True)]
            varied = len(set(scores)) > 1 and len(set(rest)) > 1
            found.append(
                Item(
                    ask,
                    len(takers),
                    Counter(taken.marks[ask.label].verdict for taken, _ in takers),
                    statistics.fmean(scores) / ask.marks if scores and ask.marks else None,
                    statistics.correlation(scores, rest) if varied else None,
                )
            )
    return found


def common_slips(results: Sequence[Result]) -> list[tuple[int, str, int]]:
    """The question's number, the slip's description, and how many candidates made it."""
    made = Counter(
        each
        for result in results
        for each in dict.fromkeys(
            (number, mark.slip)
            for number, question in enumerate(result.questions, 1)
            for mark in question.marks.values()
            if mark.slip
        )
    )
    return [(number, description, count) for (number, description), count in made.most_common(20)]


def report(
    key: Key, results: Sequence[Result], absent: Sequence[str], likenesses: Sequence[Likeness], notes: Sequence[str]
) -> str:
    # Until every hand mark is in, totals would understate the class, so the automatic marks stand alone.
    complete = not any(result.hand_missing for result in results)
    shares = [
        100 * (result.total / (full_marks(key) or 1) if complete else result.score / (result.max or 1))
        for result in results
    ]
    bands = Counter(min(_BANDS - 1, int(share * _BANDS / 100 + 1e-9)) for share in shares)
    return page(
        "report.html",
        key=key,
        results=results,
        complete=complete,
        mean=statistics.fmean(shares),
        median=statistics.median(shares),
        spread=statistics.pstdev(shares),
        bands=[bands[index] for index in range(_BANDS)],
        items=items(key, results),
        slips=common_slips(results),
        unreadable=[(result, label, mark) for result in results for label, mark in result.to_review.items()],
        absent=absent,
        likenesses=likenesses,
        notes=notes,
    )
