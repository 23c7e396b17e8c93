"""The exam being served: each candidate's variants, and the key as it now stands on disk."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

from generator.documents import document_path
from generator.exam import Exam, FindQuestion
from generator.key import Key, latest_key
from generator.question import hand_label
from generator.variant import Variant
from marking.sheets.lecturer import hand_parts
from solvers.core import TriposError
from tripos.web.saving import Slot
from tripos.web.serve.store import Store

_PAPERS_KEPT = 1000


@dataclass(frozen=True)
class Field:
    """An answer box of the page: its question's position, its step's name and its label."""

    index: int
    name: str
    label: str


def field_prefix(index: int) -> str:
    return f"q{index + 1}-"


@dataclass(frozen=True)
class Space:
    """A part that is marked by hand. It has one field for prose, and one that lists its photographs by name."""

    number: int
    letter: str

    @property
    def label(self) -> str:
        return hand_label(self.number, self.letter)

    @property
    def photos_label(self) -> str:
        return f"Q{self.number}({self.letter}) photos"

    @property
    def field(self) -> str:
        return f"q{self.number}-text-{self.letter}"

    @property
    def photos_field(self) -> str:
        return f"q{self.number}-photos-{self.letter}"


class Papers:
    """`key` is as it was at the start, with any late candidates. A re-key changes no paper."""

    def __init__(self, folder: Path, key: Key, find: FindQuestion, store: Store) -> None:
        self.folder, self.key, self.find, self._store = folder, key, find, store
        self.by_id = {paper.id: paper for paper in key.candidates}
        self.fields = {
            field_prefix(index) + ask.name: Field(index, ask.name, ask.label)
            for index, question in enumerate(key.questions)
            for ask in question.asks
        }
        self.spaces = [Space(part.question, part.letter) for part in hand_parts(key)]
        self.slots = {name: Slot(field.label) for name, field in self.fields.items()}
        for space in self.spaces:
            self.slots |= {space.field: Slot(space.label, prose=True), space.photos_field: Slot(space.photos_label)}
        exam = Exam.of(key, find)
        self.variants: Callable[[str], list[Variant]] = lru_cache(_PAPERS_KEPT)(
            lambda candidate: exam.variants(self.by_id[candidate])
        )

    def take_in(self, key: Key) -> None:
        if added := [paper for paper in key.candidates if paper.id not in self.by_id]:
            self.by_id = self.by_id | {paper.id: paper for paper in added}
            self.key = self.key.model_copy(update={"candidates": list(self.by_id.values())})

    def name(self, candidate: str) -> str:
        return "" if self.key.exam.anonymous else self.by_id[candidate].name

    def current_key(self) -> Key:
        """Refuses if another exam has taken this one's place."""
        key = latest_key(self.folder)
        if not (self._store.belongs_to(key) and self._store.database.path.exists()):
            raise TriposError(f"The exam in {self.folder} has been replaced since the server started. Stop the server.")
        return key

    def pdf(self, candidate: str) -> Path | None:
        try:
            self.current_key()
        except TriposError:
            return None
        path = document_path(self.folder, "papers", candidate, ".pdf")
        return path if path.is_file() else None
