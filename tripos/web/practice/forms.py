"""A page of one or more questions' boxes: saving what is typed in them, and saying how it is read."""

import json
import secrets
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import asdict, dataclass, replace

from flask import Response, jsonify, request

from generator.variant import Variant
from marking.reading.text import LONGEST_ANSWER
from tripos.web import saving
from tripos.web.boxes import read_as
from tripos.web.errors import Refusal
from tripos.web.practice.site import Site
from tripos.web.saving import Change, Saved, Sent, Slot


def field_prefix(number: int = 1) -> str:
    return f"q{number}-"


@dataclass(frozen=True)
class Sheet:
    """`variants` holds each question's ID and seed, by its number. A box's label is its field."""

    site: Site
    variants: Mapping[int, tuple[str, int]]

    @property
    def slots(self) -> dict[str, Slot]:
        return {
            field_prefix(number) + name: Slot(field_prefix(number) + name)
            for number, (question_id, _) in self.variants.items()
            for name in self.site.question(question_id).boxes
        }

    def saved(self) -> dict[str, Saved]:
        return {
            field_prefix(number) + name: saved
            for number, variant in self.variants.items()
            for name, saved in self.site.history.work(*variant).saved.items()
        }

    def state(self, phase: str = "open", seconds: float | None = None, sent: Sent | None = None) -> dict[str, object]:
        slots, saved = self.slots, self.saved()
        refused = saving.conflicts(slots, saved, sent) if sent else []
        return saving.state_of(slots, saved, phase, seconds) | {"conflicts": refused}

    def read_sent(self) -> Sent:
        """From our script, or else from a plain form, which has a field for every box."""
        if from_saver():
            return saving.read_sent(self.slots)
        shown, saved = _shown(), self.saved()
        # One character too many is kept, so that the marker still sees that the entry is too long.
        texts = {
            name: saving.cleaned(request.form[name])[: LONGEST_ANSWER + 1]
            for name in self.slots
            if name in request.form
        }
        changes = [
            Change(name, text, saved[name].revision if name in saved else 0)
            for name, text in texts.items()
            if text != shown.get(name)
        ]
        return Sent(secrets.token_hex(8), 0, saving.unsaved(saved, changes))

    def save(self, sent: Sent, late: bool = False) -> None:
        for number, variant in self.variants.items():
            prefix = field_prefix(number)
            own = [replace(e, label=e.label.removeprefix(prefix)) for e in sent.changes if e.label.startswith(prefix)]
            if own:
                with self.site.editing(*variant) as (work, _):
                    if late:
                        work.late |= {change.label: change.text for change in saving.unsaved(work.saved, own)}
                    else:
                        work.store(saving.merged(work.saved, replace(sent, changes=own), 0))

    @property
    def shown(self) -> str:
        """For a hidden field, by which a plain form says which boxes were left as they were."""
        saved = self.saved()
        return json.dumps({field: saved[field].text if field in saved else "" for field in self.slots})


def _shown() -> Mapping[str, object]:
    with suppress(ValueError, RecursionError):
        if isinstance(shown := json.loads(request.form.get("shown", "{}")), dict):
            return shown
    raise Refusal(400, "This page is damaged. Reload it.")


def reading_reply(variants: dict[int, Variant]) -> Response:
    """The 'read as' line for one box of these numbered questions."""
    for number, variant in variants.items():
        for name in variant.question.boxes:
            if request.form.get("field") == field_prefix(number) + name:
                return jsonify(asdict(read_as(variant, name, request.form.get("text", ""))))
    raise Refusal(400, "This page has no such box. Reload it.")


def from_saver() -> bool:
    return "sequence" in request.form


def from_script() -> bool:
    return request.accept_mimetypes.best == "application/json"
