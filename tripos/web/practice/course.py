"""Practice hosted for a class: its students and their links, and the questions that they are offered."""

import json
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from flask import current_app

from generator.key import Candidate
from generator.question import Question
from tripos.web.disk import Disk
from tripos.web.links import Links
from tripos.web.practice.history import History
from tripos.web.practice.site import Site

STUDENT_PATH = "/student"


class Course:
    def __init__(self, questions: Iterable[Question], history: History, students: Sequence[Candidate]) -> None:
        self.questions = {question.id: question for question in questions}
        self.history, self.students = history, {student.id: student for student in students}
        self.folder: Path = history.path.parent
        self.links, self.disk = Links(history.database), Disk(history.database)
        self.links.admit(self.students)
        self._offered = self.setting("offered")

    def setting(self, name: str) -> Any:
        rows = self.history.database.rows("SELECT value FROM settings WHERE name = ?", [name])
        return json.loads(rows[0][0]) if rows else None

    def set(self, name: str, value: object) -> None:
        self.history.database.rows("REPLACE INTO settings VALUES (?, ?)", (name, json.dumps(value)))

    @property
    def offered(self) -> list[Question]:
        """All, until the lecturer chooses."""
        return [each for name, each in self.questions.items() if self._offered is None or name in self._offered]

    def offer(self, question_ids: Sequence[str]) -> None:
        self.set("offered", list(question_ids))
        self._offered = list(question_ids)

    @property
    def base(self) -> str:
        """What links start with."""
        return str((self.setting("address") or {}).get("base", ""))

    def write_links(self) -> None:
        self.links.write(self.folder, self.base, STUDENT_PATH, list(self.students.values()))

    def site_of(self, student: str) -> Site:
        return Site(self.offered, self.history.of(student), self.students[student])


def course() -> Course:
    found: Course = current_app.extensions["course"]
    return found
