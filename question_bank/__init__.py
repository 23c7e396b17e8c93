"""The public questions. Each is the QUESTION of one module, whose name is its id, in a folder by material."""

from functools import cache
from importlib import import_module
from pathlib import Path

from generator.question import Question


@cache
def _modules() -> dict[str, str]:
    return {
        path.stem.replace("_", "-"): f"{__name__}.{path.parent.name}.{path.stem}"
        for path in sorted(Path(__file__).parent.glob("*/[a-z]*.py"))
    }


def question_ids() -> list[str]:
    return list(_modules())


def bank_question(question_id: str) -> Question:
    question: Question = import_module(_modules()[question_id]).QUESTION
    return question
