import csv
import itertools
import re
import shutil
from contextlib import ExitStack, closing
from dataclasses import dataclass

import pytest

from generator.build import BuildOptions, build_exam
from generator.exam import Exam
from generator.exam_file import ExamFile, QuestionChoice
from generator.key import Candidate, read_key
from question_bank import bank_question
from tripos.web.serve.app import serve_app
from tripos.web.serve.controls import apply_options
from tripos.web.serve.papers import Papers
from tripos.web.serve.site import Site
from tripos.web.serve.store import Store
from tripos.web.times import read_time

CLASS = [
    Candidate(id="ann", name="Ann Nguyễn", email="ann@example.edu"),
    Candidate(id="bob", name="Bob <b>O'Test</b>", email="bob@example.edu"),
    Candidate(id="cat", name="=Cat()", email="cat@example.edu"),
]
DAY = "2031-06-02"


@dataclass
class Clock:
    now: float = 0

    def __call__(self):
        return self.now

    def set(self, time):
        self.now = read_time(f"{DAY} {time}", 0)


class Tab:
    """One load of a candidate's paper, which saves as our script does."""

    names = itertools.count()

    def __init__(self, client, url):
        self.client, self.url, self.page, self.sequence, self.bases = client, url, f"p{next(self.names)}", 0, {}

    def get(self, path=""):
        return self.client.get(self.url + path)

    def post(self, path, **data):
        return self.client.post(self.url + path, data=data, headers={"Accept": "application/json"})

    def save(self, answers, sequence=None):
        self.sequence += 1
        fields = {f"text:{name}": text for name, text in answers.items()}
        fields |= {f"base:{name}": self.bases.get(name, 0) for name in answers}
        reply = self.post("/save", page=self.page, sequence=sequence or self.sequence, **fields)
        if reply.status_code == 200:
            taken = answers.keys() - reply.json["conflicts"]
            self.bases |= {name: reply.json["answers"][name]["revision"] for name in taken}
        return reply

    def code(self):
        return re.search(r'name="code" value="(.*?)"', self.get("/hand-in").text)[1]

    def hand_in(self):
        return self.post("/hand-in", code=self.code())


class Sitting:
    """The site for an exam that runs from 09:00 to 11:00."""

    def __init__(self, folder, clock, client_for, **options):
        self.folder, self.key = folder, read_key(folder)
        self.store = Store(folder, self.key, clock)
        self.notes = apply_options(self.store, self.key, f"{DAY} 09:00", f"{DAY} 11:00", [])
        self.site = Site(self.store, Papers(folder, self.key, bank_question, self.store))
        self.app = serve_app(self.site, **options)
        self.client = client_for(self.app)
        self.lecturer_url = f"/lecturer/{self.store.lecturer_secret}"

    def tab(self, candidate):
        return Tab(self.client, f"/paper/{self.store.secrets[candidate]}")

    def see(self, path=""):
        return self.client.get(self.lecturer_url + path)

    def do(self, action, **data):
        return self.client.post(f"{self.lecturer_url}/{action}", data=data)

    def model_answers(self, candidate):
        with (self.folder / "model-answers.csv").open(encoding="utf-8-sig", newline="") as file:
            row = next(row for row in csv.DictReader(file) if row["candidate"] == candidate)
        return {name: row[field.label] for name, field in self.site.papers.fields.items()}

    def close(self):
        self.store.close()


@pytest.fixture(scope="session")
def generated(tmp_path_factory):
    folder = tmp_path_factory.mktemp("exam")
    questions = [QuestionChoice(id="rc-beam-on-masonry"), QuestionChoice(id="pad-footing-axial")]
    build_exam(Exam.new(ExamFile(question=questions), 918273645, bank_question), CLASS, folder, BuildOptions())
    for candidate in CLASS[:2]:
        (folder / "papers" / f"{candidate.id}.pdf").write_bytes(f"%PDF paper of {candidate.id}".encode())
    return folder


@pytest.fixture
def folder(generated, tmp_path):
    return shutil.copytree(generated, tmp_path / "exam")


@pytest.fixture
def clock():
    clock = Clock()
    clock.set("10:00")
    return clock


@pytest.fixture
def start(folder, clock, client_for):
    """start() is a start of the server, or a restart."""
    with ExitStack() as stack:

        def begin(folder=folder, **options):
            stack.close()
            return stack.enter_context(closing(Sitting(folder, clock, client_for, **options)))

        yield begin


@pytest.fixture
def sitting(start):
    return start()


@pytest.fixture
def address(sitting, serve):
    return serve(sitting.app)


@pytest.fixture
def ann(sitting):
    return sitting.tab("ann")


@pytest.fixture
def box(generated):
    """The field of the first box, which takes a number."""
    return f"q1-{read_key(generated).asks[0].name}"


@pytest.fixture
def released(sitting, ann, clock, box):
    ann.save({box: "111"})
    sitting.tab("bob").save({box: "222"})
    clock.set("11:00")
    assert [sitting.do(action).status_code for action in ("mark", "release")] == [303, 303]
    return sitting
