import pytest

from generator.variant import draw_variant
from question_bank import bank_question, question_ids
from solvers.core import Calculation
from solvers.core.record import Replay


@pytest.mark.parametrize("name", question_ids())
def test_a_quick_replay_gives_the_values_of_a_whole_one(name):
    variant = draw_variant(bank_question(name), 1)
    numbers = [step for step in variant.steps.values() if step.kind == "number"]
    replays = [Replay({step.name: 1.2 * step.value}) for step in numbers]
    replays += [Replay(mistake=mistake.name) for step in variant.steps.values() for mistake in step.mistakes]
    replays += [Replay(figures=3, parity=parity) for parity in (None, 0, 1)]
    for replay in replays:
        quick, whole = variant.replay(replay), variant.question.work(variant.data, Calculation(replay))
        assert list(quick.steps) == list(whole.steps)
        for step in whole.steps.values():
            found = quick.steps[step.name]
            if isinstance(step.value, float):
                assert (found.computed, found.value) == pytest.approx((step.computed, step.value), rel=1e-5, abs=1e-9)
            else:
                assert found.value == step.value
