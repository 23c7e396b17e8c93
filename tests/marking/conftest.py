import io
import shutil
import zipfile

import pytest

from generator.build import BuildOptions, build_exam
from generator.exam import Exam
from generator.exam_file import ExamFile, QuestionChoice
from generator.key import Candidate, read_key
from marking.sheets.answers import ReadOptions, read_answers
from question_bank import bank_question

CLASS = [
    Candidate(id="004217", name="Student A Nguyễn", email="a@example.edu"),
    Candidate(id="004218", name="Student B O'Test & Co_2", email="b@example.edu"),
    Candidate(id="004219", name="Student C Müller-Łęcka", email="c@example.edu"),
]


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    """Everyone has the reference data of one question: M = 201.6 kNm, w = 32.91 kN/m, V = 115.2 kN."""
    folder = tmp_path_factory.mktemp("exam")
    pinned = bank_question("rc-beam-on-masonry").givens.reference_values()
    choice = QuestionChoice(id="rc-beam-on-masonry", givens=pinned, same_data=True)
    build_exam(Exam.new(ExamFile(question=[choice]), 1, bank_question), CLASS, folder, BuildOptions())
    return folder


@pytest.fixture
def exam(built, tmp_path):
    return shutil.copytree(built, tmp_path / "exam")


@pytest.fixture(scope="session")
def key(built):
    return read_key(built)


@pytest.fixture
def file(tmp_path):
    def write(content, name="sheet.csv"):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return write


@pytest.fixture
def zipped(file):
    def write(members, name="in.zip", method=zipfile.ZIP_DEFLATED):
        buffer = io.BytesIO()
        with zipfile.ZipFile(buffer, "w", method) as archive:
            for member, content in members.items():
                archive.writestr(member, content)
        return file(buffer.getvalue(), name)

    return write


@pytest.fixture
def answers(key):
    """The boxes that are filled in, by candidate, and the notes. `people` are (ID, name, address)."""

    def read(*paths, people=None, exam=key, **options):
        if people:
            fields = (dict(zip(("id", "name", "email"), (*person, "", "")[:3], strict=True)) for person in people)
            exam = exam.model_copy(update={"candidates": [exam.candidates[0].model_copy(update=f) for f in fields]})
        notes = []
        scripts = read_answers(paths, exam, ReadOptions(**options), notes)
        filled = {who: {label: text for label, text in script.items() if text} for who, script in scripts.items()}
        return filled, " ".join(notes)

    return read
