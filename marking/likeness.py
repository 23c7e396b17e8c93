"""Scripts whose wrong answers fit another candidate's paper. This flags for review, and proves nothing."""

from collections.abc import Sequence
from dataclasses import dataclass

from generator.key import Key
from marking.judging import RIGHT
from marking.results import Result

# A value copied to three figures is within this share of its source.
_CLOSE = 0.006
# Within one question: this many wrong answers, not counting those that merely follow from other answers…
_LEAST_WRONG = 3
# …and this share of all the numbers given, must fit the same other paper.
_LEAST_SHARE = 0.6


@dataclass(frozen=True)
class Likeness:
    candidate: str
    other: str
    labels: list[str]


def find_likenesses(key: Key, results: Sequence[Result]) -> list[Likeness]:
    import numpy

    found: dict[tuple[str, str], list[str]] = {}
    ids = [paper.id for paper in key.candidates]
    for index, question in enumerate(key.questions):
        stored = [paper.questions[index] for paper in key.candidates]
        # Counts and stock sizes have no tolerance, and are shared by too many papers to tell anything.
        asks = [ask for ask in question.asks if stored[0].tolerances[ask.name]]
        keys = numpy.array([[variant.answers[ask.name] for ask in asks] for variant in stored], dtype=float)
        varied = [column for column in range(len(asks)) if numpy.ptp(keys[:, column])]
        asks, keys = [asks[column] for column in varied], keys[:, varied]
        reach = _CLOSE * numpy.abs(keys)
        for result in results:
            marks = [result.questions[index].marks[ask.label] for ask in asks]
            wrong = numpy.array([mark.verdict not in RIGHT or bool(mark.slip) for mark in marks], dtype=bool)
            given = numpy.array([numpy.nan if mark.value is None else mark.value for mark in marks], dtype=float)
            if (wrong & ~numpy.isnan(given)).sum() < _LEAST_WRONG:
                continue
            fits = numpy.abs(keys - given) <= reach
            enough = (fits & wrong).sum(axis=1) >= _LEAST_WRONG
            enough &= fits.sum(axis=1) >= _LEAST_SHARE * (~numpy.isnan(given)).sum()
            if enough.any() and ids[other := int((fits.sum(axis=1) * enough).argmax())] != result.candidate:
                labels = [ask.label for ask, fit in zip(asks, fits[other] & wrong, strict=True) if fit]
                found.setdefault((result.candidate, ids[other]), []).extend(labels)
    return [Likeness(candidate, other, labels) for (candidate, other), labels in found.items()]
