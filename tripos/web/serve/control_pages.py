"""What the lecturer changes while an exam runs: times, links, the class, announcements and late answers."""

import re
from contextlib import AbstractContextManager

from flask import Blueprint, abort, g, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from marking.notes import listed
from solvers.core import TriposError
from tripos.web.links import LECTURER
from tripos.web.saving import cleaned
from tripos.web.serve import controls, late
from tripos.web.serve.site import CANDIDATE_PATH, site
from tripos.web.serve.timetable import Kind
from tripos.web.times import read_minutes, read_time

pages = Blueprint("control", __name__)

LONGEST_ANNOUNCEMENT = 1000
_TIMES: tuple[Kind, ...] = ("opens", "closes")


def done(section: str) -> ResponseReturnValue:
    return redirect(url_for("lecturer.home", _anchor=section), 303)


def named() -> str:
    return controls.find_candidate(site().papers.key, request.values.get("candidate", ""))


def _changing() -> AbstractContextManager[None]:
    """Our forms hold `ask`. A program that posts to these addresses has nobody to ask."""
    return controls.changing(site().store, lambda _concerns: "ask" not in request.form)


@pages.errorhandler(controls.Unconfirmed)
def _ask_first(error: controls.Unconfirmed) -> ResponseReturnValue:
    fields = [(name, value) for name, value in request.form.items() if name not in ("ask", "csrf_token")]
    return render_template("serve/confirm.html", exam=site().papers.key.exam, concerns=error.concerns, fields=fields)


@pages.post("/times")
def set_times() -> ResponseReturnValue:
    store = site().store
    with _changing():
        for kind in _TIMES:
            # A box left alone must not undo a change made since the page was loaded.
            if kind in request.form and request.form[kind] != request.form.get(f"{kind}_was"):
                controls.change(store, kind, read_time(request.form[kind], store.clock()))
    return done("times")


@pages.post("/extra")
def set_extra() -> ResponseReturnValue:
    candidates = controls.find_candidates(site().papers.key, request.form.get("candidate", ""))
    with _changing():
        for candidate in candidates:
            controls.change(site().store, "extra", read_minutes(request.form.get("minutes", "")), candidate)
    return done("times")


@pages.post("/window")
def set_window() -> ResponseReturnValue:
    store, candidate = site().store, named()
    try:
        window = [read_time(request.form.get(kind, ""), store.clock()) for kind in _TIMES]
        with _changing():
            controls.change(store, "window", window if any(window) else None, candidate)
    except controls.Unconfirmed:
        raise
    except TriposError as error:
        return one(str(error)), 400
    return redirect(url_for(".one", candidate=candidate), 303)


@pages.post("/reopen")
def reopen() -> ResponseReturnValue:
    store, candidate = site().store, named()
    with _changing():
        deadline = store.timetable(candidate).deadline(candidate)
        if deadline is not None and deadline <= store.clock():
            raise TriposError(f"The time of {candidate} is up. Give extra time first, and then reopen the paper.")
        controls.change(store, "handed_in", None, candidate)
    return done("candidates")


@pages.get("/candidate")
def one(problem: str = "") -> str:
    store, candidate = site().store, named()
    return render_template(
        "serve/candidate.html",
        exam=site().papers.key.exam,
        problem=problem,
        candidate=candidate,
        name=site().papers.name(candidate),
        link=f"{site().base or request.url_root.rstrip('/')}{CANDIDATE_PATH}/{store.secrets[candidate]}",
        timetable=store.timetable(candidate),
        now=store.clock(),
    )


@pages.post("/link")
def replace_link() -> ResponseReturnValue:
    """With no candidate, the lecturer's own."""
    owner = named() if "candidate" in request.form else LECTURER
    if "ask" in request.form:
        whose = f"The link that {owner} has" if owner else "The address of this page"
        raise controls.Unconfirmed([f"{whose} will stop working at once. Nothing that was saved is lost."])
    site().replace_link(owner)
    g.secret = site().store.lecturer_secret
    return redirect(url_for(".one", candidate=owner), 303) if owner else done("main")


@pages.post("/add")
def add_candidate() -> ResponseReturnValue:
    typed = (cleaned(request.form.get(name, "")) for name in ("candidate", "name", "email"))
    candidate = controls.newcomer(site().papers.current_key(), *typed)
    site().add(candidate)
    return redirect(url_for(".one", candidate=candidate.id), 303)


@pages.post("/announce")
def announce() -> ResponseReturnValue:
    text = cleaned(request.form.get("text", ""), prose=True)
    if not 0 < len(text) <= LONGEST_ANNOUNCEMENT:
        raise TriposError(f"An announcement may have 1 to {LONGEST_ANNOUNCEMENT} characters, but has {len(text)}.")
    if site().store.timetable().value("announcement") != text:
        site().store.record("announcement", text)
    return done("announcements")


@pages.post("/release")
def release() -> ResponseReturnValue:
    waiting = list(dict.fromkeys(each.candidate for each in late.pending(site().store)))
    if waiting and "ask" in request.form:
        raise controls.Unconfirmed([f"You have not settled the late answers of {listed(waiting)}, which do not count."])
    site().feedback.release()
    return done("feedback")


@pages.post("/late")
def rule_on_late() -> ResponseReturnValue:
    """`accept` or `decline` names a candidate, or is empty for all."""
    accepted, up_to = "accept" in request.form, request.form.get("up_to", "")
    if not re.fullmatch(r"[0-9]{1,15}", up_to) or accepted == ("decline" in request.form):
        abort(400)
    late.rule(site().store, request.form["accept" if accepted else "decline"] or None, int(up_to), accepted)
    return done("late")
