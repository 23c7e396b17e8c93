"""key.json: all that marking needs, whatever happens to the seed, the exam file or the ranges."""

import json
from functools import lru_cache
from pathlib import Path
from typing import Literal, Self

from pydantic import model_validator

from generator.exam_file import ExamFile
from generator.files import write_atomically
from generator.schema import Strict, validated
from solvers.core import TriposError

FORMAT = 1
NAME = "key.json"
LARGEST_FILE = 500_000_000


class Candidate(Strict):
    id: str
    name: str = ""
    email: str = ""


class KeyedAsk(Strict):
    name: str
    label: str
    prompt: str
    unit: str
    marks: float
    tolerance: float | None
    floor: float
    magnitude: bool


class KeyedPart(Strict):
    key: str
    hand_marks: float
    asks: list[KeyedAsk]


class KeyedQuestion(Strict):
    """A question's boxes and marks as they were printed."""

    id: str
    title: str
    branches: dict[str, str]
    parts: list[KeyedPart]

    @property
    def asks(self) -> list[KeyedAsk]:
        return [ask for part in self.parts for ask in part.asks]


class KeyedVariant(Strict):
    givens: dict[str, float | str | list[float]]
    answers: dict[str, float | str]
    tolerances: dict[str, float]


class Paper(Candidate):
    questions: list[KeyedVariant]


class Key(Strict):
    format: Literal[1]
    seed: int
    exam: ExamFile
    questions: list[KeyedQuestion]
    candidates: list[Paper]

    @model_validator(mode="after")
    def _whole(self) -> Self:
        asked = [{ask.name for ask in question.asks} for question in self.questions]
        if len(self.exam.question) != len(asked):
            raise ValueError("its exam and its questions disagree. Restore it from a backup")
        for paper in self.candidates:
            if any([set(getattr(v, field)) for v in paper.questions] != asked for field in ("answers", "tolerances")):
                raise ValueError(f"the answers of {paper.id} are incomplete. Restore it from a backup")
        return self

    @property
    def asks(self) -> list[KeyedAsk]:
        return [ask for question in self.questions for ask in question.asks]

    @property
    def identity(self) -> tuple[str, str]:
        """What late candidates and a re-key leave alone."""
        return str(self.seed), json.dumps([[q.id, ask.name, ask.label] for q in self.questions for ask in q.asks])

    @property
    def header(self) -> list[str]:
        """The first row of a sheet of answers."""
        return ["candidate", *(ask.label for ask in self.asks)]


def read_key(folder: Path) -> Key:
    path = folder / NAME
    if not path.is_file():
        raise TriposError(f"{folder} holds no {NAME}. Give the folder that 'tripos generate' wrote.")
    if path.stat().st_size > LARGEST_FILE:
        raise TriposError(f"{path} is over {LARGEST_FILE // 10**6} MB, too large for a key.")
    try:
        data = json.loads(path.read_bytes())
    except (ValueError, RecursionError) as error:
        raise TriposError(f"{path} is damaged ({error}). Restore it from a backup.") from None
    return validated(Key, data, path, FORMAT)


@lru_cache(maxsize=1)
def _key_at(folder: Path, _stamp: object) -> Key:
    return read_key(folder)


def latest_key(folder: Path) -> Key:
    """For a server: the file is read again only when it has changed."""
    status = (folder / NAME).stat() if (folder / NAME).is_file() else None
    return _key_at(folder, status and (status.st_ino, status.st_mtime_ns, status.st_size))


def write_key(key: Key, folder: Path) -> None:
    write_atomically(folder / NAME, key.model_dump_json(indent=1) + "\n", durable=True)
