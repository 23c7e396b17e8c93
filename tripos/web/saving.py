"""The one way in which answers are saved. static/saver.js is the other end.

A request holds `page`, which names one load of a page; `sequence`, which counts that page's requests; and text:FIELD
and base:FIELD for each box that has changed. With no box, it only asks for the state.
"""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from flask import abort, request
from flask.typing import ResponseReturnValue

from marking.reading.text import LONGEST_ANSWER
from tripos.web.errors import Refusal

LONGEST_PROSE = 10_000
# Our pages send nothing over the limit. Another program's answer is kept a little past it, and is unreadable.
_LONGEST_SAVED = 2 * LONGEST_ANSWER


@dataclass(frozen=True)
class Change:
    """`base` is the revision of this box that the page last saw: 0 if it had never been saved."""

    label: str
    text: str
    base: int


@dataclass(frozen=True)
class Sent:
    page: str
    sequence: int
    changes: list[Change]


@dataclass(frozen=True)
class Saved:
    text: str
    revision: int = 0
    page: str = ""
    sequence: int = 0
    at: float = 0.0


@dataclass(frozen=True)
class Slot:
    """Where a page's field is stored. Only prose may have several lines."""

    label: str
    prose: bool = False


def cleaned(text: str, prose: bool = False) -> str:
    """A control character in one answer would make the whole class's export unreadable."""
    text = text.replace("\ufeff", "").replace("\r\n", "\n")
    return "".join(" " if unicodedata.category(c) == "Cc" and not (prose and c == "\n") else c for c in text).strip()


def _whole_number(name: str) -> int:
    text = request.form.get(name, "")
    return int(text) if re.fullmatch(r"[0-9]{1,15}", text) else abort(400)


def read_sent(slots: Mapping[str, Slot]) -> Sent:
    """A request with any fault is refused whole."""
    page, changes = request.form.get("page", ""), []
    if not re.fullmatch(r"[0-9a-z]{1,32}", page):
        abort(400)
    for name, text in request.form.items():
        if name.startswith("text:"):
            field = name.removeprefix("text:")
            slot = slots.get(field) or abort(400)
            if len(text) > (LONGEST_PROSE if slot.prose else _LONGEST_SAVED):
                longest = LONGEST_PROSE if slot.prose else LONGEST_ANSWER
                raise Refusal(400, f"An answer may be at most {longest} characters long.")
            changes.append(Change(slot.label, cleaned(text, slot.prose), _whole_number(f"base:{field}")))
    return Sent(page, _whole_number("sequence"), changes)


def merged(saved: Mapping[str, Saved], sent: Sent, now: float) -> dict[str, Saved]:
    """The changes to store. None overwrites a later request, or another page's answer that this page has not seen."""
    revision, taken = max((each.revision for each in saved.values()), default=0), {}
    for change in sent.changes:
        latest = saved.get(change.label)
        if latest is None:
            stands = True
        elif latest.page == sent.page:
            stands = sent.sequence > latest.sequence
        else:
            stands = change.base == latest.revision or change.text == latest.text
        if stands:
            revision += 1
            taken[change.label] = Saved(change.text, revision, sent.page, sent.sequence, now)
    return taken


def state_of(
    slots: Mapping[str, Slot], saved: Mapping[str, Saved], phase: str = "open", seconds: float | None = None
) -> dict[str, object]:
    """`seconds` is how long this phase will last, by the server's clock."""
    found = {field: saved[slot.label] for field, slot in slots.items() if slot.label in saved}
    return {
        "phase": phase,
        "seconds": None if seconds is None else round(seconds, 3),
        "answers": {field: {"text": each.text, "revision": each.revision} for field, each in found.items()},
        "pages": {field: each.page for field, each in found.items()},
        "conflicts": [],
    }


def conflicts(slots: Mapping[str, Slot], saved: Mapping[str, Saved], sent: Sent) -> list[str]:
    """The fields just sent that hold another page's answer. It may have come between the commit and the reply."""
    labels = {change.label for change in sent.changes}
    return [
        field
        for field, slot in slots.items()
        if slot.label in labels and (slot.label not in saved or saved[slot.label].page != sent.page)
    ]


def unsaved(saved: Mapping[str, Saved], changes: Iterable[Change]) -> list[Change]:
    return [change for change in changes if change.text != saved.get(change.label, Saved("")).text]


def too_late(state: Mapping[str, object], message: str, kept: bool) -> ResponseReturnValue:
    """The changes do not count. `kept` says that they are on disk all the same, marked late."""
    return {**state, "error": message, "kept": kept}, 403
