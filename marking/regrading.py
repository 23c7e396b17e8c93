"""Working a key afresh from the printed data, and listing the marks that move."""

import json
from collections.abc import Sequence
from pathlib import Path

from generator.exam import Exam, FindQuestion, keyed_question, keyed_variant, model_row, set_questions
from generator.exam_file import ExamFile
from generator.key import Key
from marking.results import Result
from solvers.core import TriposError

FORMAT = 1
LEDGER = "marks.json"
_MAY_HOLD_READINGS = "with_desk"


def with_settings(key: Key, settings: ExamFile, find: FindQuestion) -> Key:
    """The key under an exam file's marks, tolerances, shares and 'best'. The boxes must be those printed."""
    questions = set_questions(settings, find)
    printed = [(keyed.id, [ask.name for ask in keyed.asks]) for keyed in key.questions]
    if [(question.id, list(question.boxes)) for question in questions] != printed:
        raise TriposError(
            "The exam file's questions or parts are not those on the papers. Give the file that made them."
        )
    variants = Exam.of(key, find).solved(key.candidates[0])
    keyed = [
        keyed_question(question, number, variant, old.branches)
        for number, (question, variant, old) in enumerate(zip(questions, variants, key.questions, strict=True), 1)
    ]
    exam = key.exam.model_copy(update={"marking": settings.marking, "best": settings.best})
    return key.model_copy(update={"questions": keyed, "exam": exam})


def rekeyed(key: Key, find: FindQuestion) -> tuple[Key, list[list[float | str]], list[list[str]]]:
    """The key by today's solvers, a row for each answer that changed, and the new model answers."""
    exam, papers, changes = Exam.of(key, find), [], []
    model = [key.header]
    for paper in key.candidates:
        try:
            variants = exam.solved(paper)
        except TriposError as error:
            raise TriposError(f"Cannot re-key the paper of {paper.id}: {error} The key is unchanged.") from None
        changes += [[paper.id, ask.label, old, new] for ask, old, new in exam.changes(paper, variants)]
        model.append(model_row(paper, variants))
        papers.append(paper.model_copy(update={"questions": [keyed_variant(variant) for variant in variants]}))
    return key.model_copy(update={"candidates": papers}), changes, model


def ledger(results: Sequence[Result]) -> str:
    """What one marking gave, for the next to compare with."""
    marks = {r.candidate: {label: [m.typed, m.verdict, m.score] for label, m in r.marks.items()} for r in results}
    return json.dumps({"format": FORMAT, "marks": marks, _MAY_HOLD_READINGS: True})


def read_ledger(folder: Path) -> dict[str, dict[str, tuple[str, str, float]]]:
    try:
        stored = json.loads((folder / LEDGER).read_bytes())
        if stored["format"] > FORMAT:
            raise TriposError(f"{folder / LEDGER} is from a later release. Upgrade tripos, or use another --out.")
        return {
            candidate: {label: (typed, verdict, float(score)) for label, (typed, verdict, score) in marks.items()}
            for candidate, marks in stored["marks"].items()
        }
    except FileNotFoundError:
        return {}
    except (ValueError, KeyError, TypeError, AttributeError):
        raise TriposError(f"{folder / LEDGER} is not a record of marks. Move it away, or use another --out.") from None


def answers_of_first_release(folder: Path) -> dict[str, dict[str, str]]:
    """What was typed, if the ledger is from before scanning. A later one may hold readings that nobody has checked."""
    marks = read_ledger(folder)
    if not marks or _MAY_HOLD_READINGS in json.loads((folder / LEDGER).read_bytes()):
        return {}
    return {candidate: {label: mark[0] for label, mark in each.items()} for candidate, each in marks.items()}


def moved_marks(before: dict[str, dict[str, tuple[str, str, float]]], results: Sequence[Result]) -> list[list[object]]:
    rows: list[list[object]] = []
    for result in results:
        for label, mark in result.marks.items():
            typed, verdict, score = before.get(result.candidate, {}).get(label, (mark.typed, "", mark.score))
            if score != mark.score:
                why = "" if typed == mark.typed else f"the answer was '{typed}'"
                rows.append([result.candidate, label, mark.typed, verdict, score, mark.verdict, mark.score, why])
    header = ["candidate", "label", "answer", "verdict before", "marks before", "verdict now", "marks now", "note"]
    return [list(header), *rows] if rows else []
