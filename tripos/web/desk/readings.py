"""Saying what a box holds: for doubtful readings, many to a screen, and for typing a script in."""

from collections.abc import Sequence
from dataclasses import dataclass

from flask import Blueprint, jsonify, url_for
from flask.typing import ResponseReturnValue

from generator.key import KeyedAsk
from generator.render.wording import expected_entry, options_to_tick
from generator.variant import Variant
from marking.desk.scripts import Answer, Script
from marking.desk.store import Decision
from marking.reading.text import LONGEST_ANSWER, is_blank
from marking.scans.pile import Writing
from tripos.web.boxes import read_as
from tripos.web.desk.view import View, box_named, candidate_named, decide, desk, typed

pages = Blueprint("readings", __name__)

_TO_A_SCREEN = 40


@dataclass(frozen=True)
class Box:
    candidate: str
    ask: KeyedAsk
    expected: str
    options: Sequence[str]
    answer: Answer
    writing: Sequence[Writing]
    waits: str


def _variant(candidate: str, ask: KeyedAsk) -> Variant:
    index = next(index for index, question in enumerate(desk().key.questions) if ask in question.asks)
    return desk().variants(candidate)[index]


def box_of(view: View, candidate: str, ask: KeyedAsk) -> Box:
    step, script = _variant(candidate, ask).steps[ask.name], view.scripts.get(candidate, Script())
    waits = view.results[candidate].waiting.get(ask.label, "") if candidate in view.results else ""
    answer, writing = script.answers.get(ask.label, Answer()), script.writing.get(ask.label, [])
    return Box(candidate, ask, expected_entry(step, ask.magnitude), options_to_tick(step), answer, writing, waits)


def text_decisions(candidates: Sequence[str], label: str, text: str) -> list[Decision]:
    filing, scripts, decisions = desk().filing(), desk().gathered().scripts, []
    for who in candidates:
        was, read = filing.scripts.get(who, {}).get(label, ""), scripts.get(who, Script()).read_in(label)
        decisions.append(
            Decision("text", who, label, {"text": text, "was": "" if is_blank(was) else was, "read": read})
        )
    return decisions


@pages.get("/readings")
def home() -> str:
    view = View()
    return view.show(
        "readings", boxes=[box_of(view, who, box_named(label)) for who, label in view.readings[:_TO_A_SCREEN]]
    )


@pages.post("/box")
def set_text() -> ResponseReturnValue:
    candidate, ask, text = candidate_named(typed("candidate")), box_named(typed("label")), typed("text", LONGEST_ANSWER)
    reading = read_as(_variant(candidate, ask), ask.name, text)
    summary = f"{candidate} {ask.label} " + (f"reads '{text}'" if text else "is blank")
    place = url_for("desk.scripts.one", candidate=candidate)
    action = decide(summary, place, text_decisions([candidate], ask.label, text))
    return jsonify(action=action, summary=summary, reading=reading.text or "blank", problem=reading.problem)
