"""Unreadable answers, keys in doubt, copying flags, and conflicts with the lecturer's files."""

from flask import Blueprint, abort, request, url_for
from flask.typing import ResponseReturnValue

from marking.desk.store import EVERYONE, Decision, Kind
from marking.reading.text import LONGEST_ANSWER
from marking.sheets.lecturer import HAND_MARKS
from tripos.web.desk.readings import text_decisions
from tripos.web.desk.scripts import override_from_form
from tripos.web.desk.view import View, box_named, decided, typed

pages = Blueprint("queries", __name__)

_TO_A_SCREEN = 30


@pages.get("/queries")
def home() -> str:
    return View().show("queries", most=_TO_A_SCREEN)


@pages.post("/unreadable/<group>")
def settle(group: str) -> ResponseReturnValue:
    found = View().unreadable.get(group) or abort(409)
    label, candidates = found.label, [result.candidate for result in found.results]
    about = f"{label} '{found.results[0].marks[label].typed[:40]}' ({len(candidates)} in all)"
    if "text" in request.form:
        text = typed("text", LONGEST_ANSWER)
        return decided(f"{about} reads '{text}'", url_for(".home"), text_decisions(candidates, label, text))
    ruling = override_from_form(box_named(label))
    decisions = [Decision("override", who, label, ruling) for who in candidates]
    return decided(f"{about} earns {ruling['marks']:g}", url_for(".home"), decisions)


@pages.post("/flag")
def seen() -> ResponseReturnValue:
    view, flag = View(), typed("flag")
    if flag in view.likenesses:
        summary = f"The copying flag on {view.likenesses[flag].candidate} was looked at"
        return decided(summary, url_for(".home"), [Decision("seen", EVERYONE, flag, typed("note"))])
    if flag not in view.consensus:
        abort(409)
    ask, agreeing = view.consensus[flag].ask, view.consensus[flag].candidates
    decisions, summary = [Decision("seen", EVERYONE, flag, "")], f"The key of {ask.label} stands"
    if whom := request.form.get("for"):
        ruling = override_from_form(ask)
        decisions += [
            Decision("override", who, ask.label, ruling) for who in (agreeing if whom == "common" else [EVERYONE])
        ]
        summary = f"{ask.label} earns {ruling['marks']:g} for {'the common answer' if whom == 'common' else 'everyone'}"
    return decided(summary, url_for(".home"), decisions)


@pages.post("/conflict")
def choose() -> ResponseReturnValue:
    view, who, label = View(), request.form.get("candidate", ""), typed("label")
    conflict = next((each for owner, each in view.conflicts if (owner, each.label) == (who, label)), None) or abort(409)
    kind: Kind = "hand" if conflict.file == HAND_MARKS else "override"
    keeps_desk = request.form.get("keep") == "desk"
    ruling = view.decided[kind][who, label] | {"was": conflict.in_file}
    if not keeps_desk:
        # The file has no comment for the part, so the desk's stays.
        ruling = ruling | {"marks": conflict.in_file, "points": []} if ruling.get("comment") else None
    summary = f"{who} {label}: the mark {'from the desk' if keeps_desk else f'in {conflict.file}'} stands"
    return decided(summary, url_for(".home"), [Decision(kind, who, label, ruling)])
