"""What every screen shares: the class as it stands for this request, and recording a decision."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property
from typing import Any, NamedTuple

from flask import current_app, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from generator.key import KeyedAsk
from generator.sheet import digest
from marking.consensus import Consensus, find_consensus
from marking.desk.store import EVERYONE, Decision
from marking.likeness import Likeness, find_likenesses
from marking.results import Result
from marking.sheets.directory import Directory
from marking.sheets.lecturer import Conflict, HandPart, hand_parts
from solvers.core import TriposError
from tripos.web.desk.desk import Desk

LONGEST_COMMENT = 2000


class Unreadable(NamedTuple):
    label: str
    results: list[Result]


def desk() -> Desk:
    found: Desk = current_app.extensions["desk"]()
    return found


class View:
    def __init__(self) -> None:
        self.key, self.gathered = desk().key, desk().gathered()
        self.pile, self.scripts, self.decided = self.gathered.pile, self.gathered.scripts, self.gathered.decided
        self.results = desk().results(self.gathered)

    @cached_property
    def readings(self) -> list[tuple[str, str]]:
        """The candidate and label of each box that waits, and has a picture or a text to look at."""
        return [(who, label) for who, r in self.results.items() for label, why in r.waiting.items() if why != "missing"]

    @cached_property
    def missing(self) -> list[tuple[str, int]]:
        return [
            (who, page)
            for who, result in self.results.items()
            if "missing" in result.waiting.values()
            for page, labels in self.pile.missing(who).items()
            if any(label in result.waiting for label in labels)
        ]

    @cached_property
    def unreadable(self) -> dict[str, Unreadable]:
        """Equal texts in one box go together, under a name that stays the same."""
        groups = defaultdict(list)
        for result in self.results.values():
            for label, mark in result.to_review.items():
                groups[label, " ".join(mark.typed.split())].append(result)
        ranked = sorted(groups.items(), key=lambda item: -len(item[1]))
        return {digest(*same): Unreadable(same[0], results) for same, results in ranked}

    @cached_property
    def conflicts(self) -> list[tuple[str, Conflict]]:
        return [(who, each) for who, result in self.results.items() for each in result.own.conflicts]

    @cached_property
    def consensus(self) -> dict[str, Consensus]:
        return {f"key {each.ask.label}": each for each in find_consensus(self.key, list(self.results.values()))}

    @cached_property
    def likenesses(self) -> dict[str, Likeness]:
        found = find_likenesses(self.key, list(self.results.values()))
        return {f"copy {digest(each.candidate, each.other)}": each for each in found}

    def note_on(self, flag: str) -> str | None:
        """None until a person has looked at it."""
        return self.decided["seen"].get((EVERYONE, flag))

    def to_mark(self, part: HandPart) -> list[str]:
        """Whose answers to this part could count, in an order that says nothing of who they are."""

        def counts(who: str, result: Result) -> bool:
            script = self.scripts[who]
            is_inked = any(each.reading.doubt for each in script.writing.get(part.label, ()))
            is_there = is_inked or part.label in script.answers or part.label in result.own.hand
            return (
                is_there or result.questions[part.question - 1].counted or result.questions[part.question - 1].attempted
            )

        return sorted((who for who, result in self.results.items() if counts(who, result)), key=desk().token)

    @cached_property
    def hand_left(self) -> dict[HandPart, list[str]]:
        own = self.gathered.own
        return {
            part: [who for who in self.to_mark(part) if part.label not in own[who].hand]
            for part in hand_parts(self.key)
        }

    @cached_property
    def left(self) -> dict[str, int]:
        """How much remains on each screen, in the order in which they are best taken."""
        flags = sum(self.note_on(flag) is None for flag in (*self.consensus, *self.likenesses))
        return {
            "sorting": len(self.pile.unplaced) + len(self.missing),
            "readings": len(self.readings),
            "queries": len(self.unreadable) + flags + sum(not each.is_settled for _, each in self.conflicts),
            "hand": sum(map(len, self.hand_left.values())),
        }

    def show(self, template: str, **context: Any) -> str:
        latest = desk().store.latest()
        return render_template(f"desk/{template}.html", view=self, desk=desk(), latest=latest, **context)


def candidate_named(text: str) -> str:
    directory = Directory(desk().key.candidates)
    if found := directory.find(text) or directory.named(text):
        return found
    raise TriposError(f"'{text[:60]}' is not a candidate of this exam. Give the ID that is on their paper.")


def box_named(label: str) -> KeyedAsk:
    for ask in desk().key.asks:
        if ask.label == label:
            return ask
    raise TriposError(f"'{label[:60]}' is not a box of this exam. Reload the page.")


def typed(name: str, longest: int = LONGEST_COMMENT) -> str:
    text = request.form.get(name, "").replace("\r\n", "\n").strip()
    if len(text) > longest:
        raise TriposError(f"That is {len(text)} characters, and at most {longest} are kept. Shorten it.")
    return "".join(char if char.isprintable() or char == "\n" else " " for char in text)


def home() -> str:
    return url_for("desk.overview.home")


def decide(summary: str, place: str, decisions: Iterable[Decision]) -> int:
    """`place` is the address of the screen on which to see it. The secret in that is not stored."""
    return desk().store.decide(summary, place.removeprefix(home()), decisions)


def decided(summary: str, place: str, decisions: Iterable[Decision], then: str = "") -> ResponseReturnValue:
    decide(summary, place, decisions)
    return redirect(then or place, 303)
