"""Keeping a class's papers equally hard."""

from collections import Counter

from generator.question import Question
from generator.variant import Branches, draw_variant

_PILOT_DRAWS = 24


def common_branches(question: Question, seed: int | str, pinned: Branches | None = None) -> dict[str, str]:
    """The path through a question that a whole cohort takes: the commonest in a few trial draws."""
    if not question.branches:
        return {}
    paths: Counter[tuple[tuple[str, str], ...]] = Counter()
    for index in range(_PILOT_DRAWS):
        paths[tuple(draw_variant(question, f"{seed}|pilot|{index}", pinned).branches.items())] += 1
        first, second, *_ = [*sorted(paths.values(), reverse=True), 0]
        if first - second >= _PILOT_DRAWS - index:
            # The draws that are left could not change the result.
            break
    return dict(paths.most_common(1)[0][0])
