"""One variant on its own, outside any exam."""

from collections.abc import Mapping
from pathlib import Path
from tempfile import TemporaryDirectory

from generator.engine import NO_ENGINE, compile_batch, find_engine
from generator.files import write_atomically
from generator.question import Question
from generator.render import latex
from generator.render.maths import plain
from generator.variant import Variant, variant_for
from marking.labels import label_key
from solvers.core import Formula, TriposError
from tripos.library import named_question
from tripos.settings import read_setting


def chosen_variant(name: str, seed: int | None, settings: Mapping[str, str]) -> Variant:
    """From what a user typed. With no seed, the reference data."""
    question = named_question(name)
    return variant_for(question, seed, {key: read_setting(question, key, text) for key, text in settings.items()})


def variant_json(variant: Variant) -> dict[str, object]:
    question = variant.question
    return {
        "givens": {
            name: {"value": variant.values[name], "unit": given.unit, "meaning": plain(given.meaning)}
            for name, given in question.givens.declared.items()
        },
        "steps": {
            name: {
                "value": str(step.value) if isinstance(step.value, Formula) else step.value,
                "unit": step.unit.text,
            }
            for name, step in variant.steps.items()
        },
        "answers": [
            {
                "name": name,
                "label": box.label(),
                "marks": box.ask.marks,
                "prompt": plain(box.ask.prompt),
                "tolerance": variant.tolerances[name],
            }
            for name, box in question.boxes.items()
        ],
        "hand_marks": question.hand_marks,
        "branches": variant.branches,
    }


def by_step_name(question: Question, answers: Mapping[str, str]) -> dict[str, str]:
    """Answers may be named by their step or by their label."""
    names = {label_key(box.label()): name for name, box in question.boxes.items()}
    renamed = {key if key in question.boxes else names.get(label_key(key), key): text for key, text in answers.items()}
    if len(renamed) < len(answers):
        raise TriposError("One answer is given twice, by its name and by its label. Give it once.")
    return renamed


def typeset_variant(variant: Variant, folder: Path, stem: str) -> list[str]:
    """Write the paper and the solution, and say what was written."""
    cover, engine = latex.Cover(plain(variant.question.title)), find_engine()
    bodies = {
        f"{stem}-paper": latex.paper(cover, [variant]),
        f"{stem}-solution": latex.solution(cover, [variant]),
    }
    for name, body in bodies.items():
        write_atomically(folder / f"{name}.tex", latex.standalone(body))
    if engine is None:
        return [NO_ENGINE]
    with TemporaryDirectory(prefix="tripos-") as scratch:
        documents = {Path(scratch, f"{name}.pdf"): body.written(fast=True) for name, body in bodies.items()}
        outcome = compile_batch(engine, latex.opening(), documents)
        for path, problem in outcome.failures.items():
            raise TriposError(f"{folder / path.stem}.tex: {problem}")
        for path in documents:
            write_atomically(folder / path.name, path.read_bytes())
    overfull = [f"Something is too wide for the page in {path.name}." for path in outcome.overfull]
    return [f"Wrote {folder / path.name}" for path in documents] + overfull
