"""What a class's practice tells its lecturer: who has practised, and what troubles them."""

from dataclasses import dataclass
from functools import lru_cache

from generator.key import Candidate
from generator.question import Question
from generator.variant import Variant
from tripos.web.practice.course import Course
from tripos.web.practice.hints import step_idea

_MOST_LISTED = 12
_FIRST_TRIES = """SELECT student, question, box, verdict IN ('correct', 'follow_through') AS right, MIN(id) AS id
    FROM tries WHERE student != '' GROUP BY student, question, seed, box"""


@dataclass(frozen=True)
class Practised:
    student: Candidate
    last: float | None = None
    questions: int = 0
    variants: int = 0
    tried: int = 0
    right: int = 0


@dataclass(frozen=True)
class Trouble:
    """`what` is marked up, unless it is a slip. `students` of the `among` who tried have had this trouble."""

    question: Question
    what: str
    students: int
    among: int


@dataclass(frozen=True)
class Summary:
    students: list[Practised]
    # How many students have tried each question.
    tried: dict[str, int]
    boxes: list[Trouble]
    steps: list[Trouble]
    slips: list[Trouble]


@lru_cache(maxsize=1024)
def _step_named(question: Question, name: str) -> str:
    variant = Variant.reference(question)
    return step_idea(variant, variant.steps[name]) if name in variant.steps else ""


def _worst(troubles: list[Trouble]) -> list[Trouble]:
    return sorted((each for each in troubles if each.students), key=lambda t: (-t.students, t.among))[:_MOST_LISTED]


def summary(course: Course) -> Summary:
    rows, questions = course.history.database.rows, course.questions
    visits = "SELECT student, MAX(updated), COUNT(DISTINCT question), COUNT(*) FROM attempts GROUP BY student"
    visited = {student: rest for student, *rest in rows(visits)}
    # Each student's very first try at a box says what the class finds hard, and all their first tries how they do.
    by_box = (
        f"SELECT student, question, box, right, MIN(id), COUNT(*), SUM(right) FROM ({_FIRST_TRIES}) GROUP BY 1, 2, 3"
    )
    scores, boxes = {student: [0, 0] for student in course.students}, dict[tuple[str, str], list[bool]]()
    triers: dict[str, set[str]] = {name: set() for name in questions}
    for student, question, box, right, _, count, rights in rows(by_box):
        if student in scores and question in questions and box in questions[question].boxes:
            scores[student] = [scores[student][0] + count, scores[student][1] + rights]
            boxes.setdefault((question, box), []).append(right)
            triers[question].add(student)

    def faults(column: str) -> list[tuple[Question, str, str, int, int]]:
        found: dict[tuple[str, str], set[str]] = {}
        names = {}
        query = f"SELECT DISTINCT question, {column}, called, student FROM faults WHERE {column} != ''"
        for question, what, called, student in rows(query):
            if question in questions and student in scores:
                found.setdefault((question, what), set()).add(student)
                names[question, what] = called
                triers[question].add(student)
        return [(questions[q], what, names[q, what], len(who), len(triers[q])) for (q, what), who in found.items()]

    def box_named(question: str, name: str) -> str:
        box = questions[question].boxes[name]
        return f"{box.place} {box.ask.prompt}"

    steps = [Trouble(q, _step_named(q, name) or called, *counts) for q, name, called, *counts in faults("step")]
    return Summary(
        [Practised(each, *visited.get(name, (None, 0, 0)), *scores[name]) for name, each in course.students.items()],
        {name: len(who) for name, who in triers.items()},
        _worst(
            [Trouble(questions[q], box_named(q, b), each.count(False), len(each)) for (q, b), each in boxes.items()]
        ),
        _worst(steps),
        _worst([Trouble(question, slip, *counts) for question, slip, _, *counts in faults("slip")]),
    )
