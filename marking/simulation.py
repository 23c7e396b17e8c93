"""Made-up scripts, for the demo, the benchmarks and the tests."""

from random import Random

from generator.key import Key
from generator.variant import STUDENT_FIGURES, Variant, model_answer
from solvers.core import Alternative
from solvers.core.record import Replay, Value


def simulated_script(variant: Variant, chance: Random, slip_rate: float) -> dict[str, str]:
    """An honest student, who rounds, slips at about this share of the boxes and carries the slips on."""
    named = sorted({m.name for step in variant.steps.values() for m in step.mistakes if not isinstance(m, Alternative)})
    mistake = chance.choice(named) if named and chance.random() < 3 * slip_rate else None
    # Slips fall on any step, asked or not, so that some of them cannot be followed through.
    numbers = [step for step in variant.steps.values() if step.kind == "number"]
    slips: dict[str, Value] = {
        step.name: step.value * chance.choice((chance.uniform(0.5, 0.95), chance.uniform(1.05, 2)))
        for step in numbers
        if isinstance(step.value, float) and chance.random() < slip_rate * len(variant.question.boxes) / len(numbers)
    }
    steps = variant.replay(Replay(slips, mistake, STUDENT_FIGURES)).steps
    return {
        name: model_answer(steps[name])
        for name in variant.question.boxes
        if name in steps and chance.random() > slip_rate / 2
    }


def sheet_row(key: Key, candidate: str, scripts: list[dict[str, str]]) -> list[str]:
    """A row of answers.csv, from a script for each question."""
    pairs = zip(key.questions, scripts, strict=True)
    return [candidate, *(script.get(ask.name, "") for question, script in pairs for ask in question.asks)]
