"""How soon the tutor finds the step at which a simulated student went wrong. The student answers it truthfully.

python -m benchmarks.tutoring [SLIPS.json] [--show]

Without a file, each step of each question in the bank is made 20% too large in turn. The file is the team's slips.json.
"""

import argparse
import json
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

from generator.variant import Variant, draw_variant, model_answer, variant_for
from marking.judging import RIGHT, judge
from marking.tutor.tracing import Tracing
from question_bank import bank_question, question_ids
from solvers.core.record import Record, Replay, Value

AIM = 4
# The step that each script's account of its slip points to, by the script's position, where that is not the first box
# to be spoilt. They are model-labelled.
_FAULTY_STEPS = {
    **{2: "f_cd", 3: "g_k", 4: "f_yd", 8: "d_eff", 17: "f_yd", 19: "asw_s", 20: "cot_theta_b", 22: "w_hog"},
    **{28: "m_x_support", 31: "n_qp", 33: "as_prov_span", 34: "f_ctm", 44: "size_factor_one_way", 46: "beta"},
    **{47: "projection", 57: "warping_factor", 60: "c_m", 71: "w_imposed", 72: "lever_arm", 84: "bolt_area"},
    **{94: "strength_factor", 95: "b_equiv"},
}


@dataclass(frozen=True)
class Student:
    variant: Variant
    answers: Mapping[str, str]
    working: Record
    faulty: str
    box: str


def questions_needed(student: Student) -> int | None:
    """None if the tutor ends at another step."""
    judgement, told = judge(student.variant, student.answers), list[tuple[str, str]]()
    while step := (tracing := Tracing(student.variant, judgement, student.box, told)).question:
        own = student.working.steps.get(step)
        told.append(
            (
                step,
                ""
                if own is None
                else f"{own.value:.3g}"
                if own.kind == "number" and not own.form
                else model_answer(own),
            )
        )
    return len(told) if tracing.conclusion and tracing.conclusion.step == student.faulty else None


def _working(variant: Variant, values: Mapping[str, Value]) -> Record:
    record = variant.replay(Replay(values, heedless=True))
    for name, step in record.steps.items():
        if name in variant.steps:
            step.kind, step.form = variant.steps[name].kind, variant.steps[name].form
    return record


def _fitted(variant: Variant, faulty: str, box: str, answer: float) -> float:
    def miss(value: float) -> float:
        reached = _working(variant, {faulty: value}).steps.get(box)
        return abs(reached.value - answer) if reached else float("inf")

    return min((0.0, *(variant.steps[faulty].value * 1.01**power for power in range(-200, 200))), key=miss)


def scripted(path: Path) -> Iterator[Student]:
    """A script has only its answers, so the faulty step is given the value that leads to the first spoilt one."""
    for index, script in enumerate(json.loads(path.read_bytes())):
        if script["first_spoiled"]:
            variant, box = (
                variant_for(bank_question(script["question"]), None, script["givens"]),
                script["first_spoiled"][0],
            )
            faulty, values = _FAULTY_STEPS.get(index, box), {}
            if faulty != box:
                values = {faulty: _fitted(variant, faulty, box, float(script["answers"][box]))}
            yield Student(variant, script["answers"], _working(variant, values), faulty, box)


def swept(question_id: str, factor: float = 1.2) -> Iterator[Student]:
    """One for each step whose slip spoils an answer."""
    variant = draw_variant(bank_question(question_id), 1)
    for name, step in variant.steps.items():
        if step.kind == "number" and isinstance(step.value, float):
            working = _working(variant, {name: step.value * factor})
            answers = {box: model_answer(working.steps[box]) for box in variant.question.boxes if box in working.steps}
            marks = judge(variant, answers).marks
            spoilt = next((box for box in variant.steps if box in answers and marks[box].verdict not in RIGHT), None)
            if spoilt:
                yield Student(variant, answers, working, name, spoilt)


def report(title: str, students: list[Student], show: bool) -> None:
    needed = [questions_needed(student) for student in students]
    for kind, chosen in (
        ("all", students),
        ("with the slip in a step that has no box", [s for s in students if s.faulty != s.box]),
    ):
        counts = Counter(count for student, count in zip(students, needed, strict=True) if student in chosen)
        within = sum(number for count, number in counts.items() if count is not None and count <= AIM)
        print(f"{title}, {kind}: {within} of {len(chosen)} within {AIM} questions; {counts[None]} end at another step")
    print("  questions asked:", dict(sorted(Counter(count for count in needed if count is not None).items())))
    for student, count in zip(students, needed, strict=True):
        if show and (count is None or count > AIM):
            print(f"  {student.variant.question.id}: {student.faulty} spoils {student.box}: {count}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", nargs="?", type=Path)
    parser.add_argument("--show", action="store_true", help="list the failures")
    options = parser.parse_args()
    if options.file:
        report(options.file.name, list(scripted(options.file)), options.show)
    else:
        report("the bank", [student for name in question_ids() for student in swept(name)], options.show)


if __name__ == "__main__":
    main()
