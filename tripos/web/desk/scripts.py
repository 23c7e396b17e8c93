"""Each candidate's whole script: typing it in, overriding its marks, and its history."""

from typing import Any

from flask import Blueprint, abort, redirect, request, url_for
from flask.typing import ResponseReturnValue

from generator.key import KeyedAsk
from marking.desk.store import EVERYONE, Decision
from marking.reports.feedback import feedback_page
from marking.results import full_marks
from marking.sheets.lecturer import hand_parts, read_marks
from solvers.core import TriposError
from tripos.web.desk.readings import box_of
from tripos.web.desk.view import View, box_named, candidate_named, decided, desk, typed
from tripos.web.responses import standalone_page

pages = Blueprint("scripts", __name__)


def override_from_form(ask: KeyedAsk, was: float | None = None) -> dict[str, Any]:
    marks, reason = read_marks(typed("marks"), ask.marks, f"The mark for {ask.label}"), typed("reason")
    if not reason:
        raise TriposError("Give a reason for the override. The student will see it.")
    return {"marks": marks, "reason": reason, "was": was}


@pages.get("/scripts")
def home(problem: str = "") -> str:
    return View().show("scripts", problem=problem, out_of=full_marks(desk().key), everyone=EVERYONE)


@pages.get("/script")
def one() -> ResponseReturnValue:
    try:
        who = candidate_named(request.args.get("candidate", ""))
    except TriposError as error:
        return home(str(error))
    if who != request.args["candidate"]:
        return redirect(url_for(".one", candidate=who), 303)
    view, order = View(), list(desk().papers)
    return view.show(
        "script",
        candidate=who,
        result=view.results.get(who),
        out_of=full_marks(view.key),
        boxes={ask.label: box_of(view, who, ask) for ask in view.key.asks},
        parts=hand_parts(view.key),
        following=next(iter(order[order.index(who) + 1 :]), None),
        actions=desk().store.history(who),
    )


@pages.get("/feedback")
def feedback() -> ResponseReturnValue:
    view, who = View(), candidate_named(request.args.get("candidate", ""))
    result = view.results.get(who) or abort(404)
    return standalone_page(
        feedback_page(view.key, result, desk().variants(who), view.scripts[who], desk().store.folder)
    )


@pages.post("/override")
def override() -> ResponseReturnValue:
    who = candidate_named(request.form["candidate"]) if request.form.get("candidate") else EVERYONE
    place = url_for(".one", candidate=who) if who else url_for(".home")
    if removed := typed("remove"):
        label = box_named(removed).label
        return decided(
            f"{who or 'Everyone'} {label}: override removed", place, [Decision("override", who, label, None)]
        )
    ask = box_named(typed("label"))
    was = desk().marks_in_files()[who].overrides.get(ask.label, (None, ""))[0] if who else None
    ruling = override_from_form(ask, was)
    summary = f"{who or 'Everyone'} {ask.label} earns {ruling['marks']:g}: {ruling['reason'][:100]}"
    return decided(summary, place, [Decision("override", who, ask.label, ruling)])
