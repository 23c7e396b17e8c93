"""A candidate's pages. The secret in the address is the only thing that says who they are."""

import hashlib
import re
import secrets
from dataclasses import asdict, dataclass
from typing import Any

from flask import Blueprint, abort, g, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from generator.files import file_stem
from generator.render.wording import word
from marking.reading.text import LONGEST_ANSWER, is_blank
from tripos.web.boxes import AnswerBox, answer_boxes, read_as
from tripos.web.errors import Refusal
from tripos.web.responses import download, standalone_page
from tripos.web.serve.links import CANDIDATE_PATH
from tripos.web.serve.papers import Field, field_prefix
from tripos.web.serve.site import site
from tripos.web.serve.store import Change, Saved
from tripos.web.serve.timetable import Phase, Timetable
from tripos.web.times import full_time

pages = Blueprint("candidate", __name__, url_prefix=f"{CANDIDATE_PATH}/<secret>")

# Some phone keyboards overrun a box's limit. Such an answer is kept, and shown to be unreadable.
_LONGEST_SAVED = 2 * LONGEST_ANSWER
_NOT_OPEN = {
    "waiting": "The exam has not opened yet.",
    "handed_in": "You have handed in, so your answers can no longer be changed.",
    "closed": "Your time is up, so your answers can no longer be changed.",
}


@dataclass(frozen=True)
class ListedAnswer:
    label: str
    box: AnswerBox
    blank: bool


@pages.url_value_preprocessor
def _take_secret(_endpoint: str | None, values: dict[str, Any] | None) -> None:
    g.secret = (values or {}).pop("secret")
    g.candidate = site().candidate_for(g.secret)


@pages.url_defaults
def _keep_secret(_endpoint: str, values: dict[str, Any]) -> None:
    values["secret"] = g.secret


@pages.before_request
def _admit() -> None:
    if g.candidate is None:
        abort(404)


def _phase() -> Phase:
    store = site().store
    return store.timetable(g.candidate).phase(g.candidate, store.clock())


def _not_open() -> Refusal:
    return Refusal(403, _NOT_OPEN.get(_phase(), "Your answers could not be changed just then. Try again."))


def _field(name: str) -> Field:
    return site().papers.fields.get(name) or abort(400)


def _whole_number(name: str) -> int:
    text = request.form.get(name, "")
    return int(text) if re.fullmatch(r"[0-9]{1,15}", text) else abort(400)


def _closing(timetable: Timetable) -> str:
    deadline, extra = timetable.deadline(g.candidate), timetable.extra_minutes(g.candidate)
    if deadline is None:
        return "When your lecturer closes it"
    return full_time(deadline) + f", with your extra time of {extra} min" * bool(extra)


def _state(saved: dict[str, Saved]) -> dict[str, object]:
    """`seconds` is how long this phase will last, by the server's clock."""
    timetable, now = site().store.timetable(g.candidate), site().store.clock()
    phase = timetable.phase(g.candidate, now)
    end = {"waiting": timetable.opens, "open": timetable.deadline(g.candidate)}.get(phase)
    answers = {
        name: {"text": saved[field.label].text, "revision": saved[field.label].revision}
        for name, field in site().papers.fields.items()
        if field.label in saved and phase != "waiting"
    }
    seconds = None if end is None else round(end - now, 3)
    return {"phase": phase, "seconds": seconds, "closes": _closing(timetable), "answers": answers}


def _render(template: str, **context: object) -> str:
    papers, timetable = site().papers, site().store.timetable(g.candidate)
    return render_template(
        f"serve/{template}.html",
        exam=papers.key.exam,
        candidate=g.candidate,
        name=papers.name(g.candidate),
        timetable=timetable,
        **context,
    )


def _boxes(saved: dict[str, Saved]) -> list[dict[str, list[AnswerBox]]]:
    papers = site().papers
    return [
        answer_boxes(
            variant,
            {ask.name: saved[ask.label].text for ask in keyed.asks if ask.label in saved},
            prefix=field_prefix(index),
        )
        for index, (keyed, variant) in enumerate(zip(papers.key.questions, papers.variants(g.candidate), strict=True))
    ]


def _summary(saved: dict[str, Saved]) -> dict[str, object]:
    """The saved answers as a list, with their code."""
    answers = [
        ListedAnswer(_field(box.field).label, box, is_blank(box.typed))
        for question in _boxes(saved)
        for part in question.values()
        for box in part
    ]
    code = site().store.receipt_code(g.candidate, {label: each.text for label, each in saved.items()})
    return {"answers": answers, "code": code, "last_saved": max((each.at for each in saved.values()), default=None)}


def _paper(saved: dict[str, Saved]) -> str:
    site().store.record_once("opened", g.candidate)
    variants = site().papers.variants(g.candidate)
    return _render(
        "paper",
        questions=[(v.question, word(v), boxes) for v, boxes in zip(variants, _boxes(saved), strict=True)],
        state=_state(saved),
        page=secrets.token_hex(8),
        drafts=hashlib.sha256(f"drafts {g.secret}".encode()).hexdigest()[:16],
        longest_saved=_LONGEST_SAVED,
        has_pdf=site().papers.pdf(g.candidate) is not None,
    )


@pages.get("")
def home() -> ResponseReturnValue:
    phase, saved = _phase(), site().store.saved(g.candidate)
    if phase == "waiting":
        return _render("waiting", state=_state({}))
    if phase == "open":
        return _paper(saved)
    has_feedback = site().feedback.released_page(g.candidate) is not None
    # An absentee may sit the paper later, so is shown none of it.
    summary = _summary(saved) if saved or phase == "handed_in" else {"answers": []}
    return _render("receipt", has_feedback=has_feedback, **summary)


@pages.get("/paper.pdf")
def pdf() -> ResponseReturnValue:
    phase, store = _phase(), site().store
    if phase == "open":
        store.record_once("opened", g.candidate)
    elif phase == "waiting" or not store.timetable(g.candidate).value("opened", g.candidate):
        raise Refusal(403, "The exam is not open.")
    path = site().papers.pdf(g.candidate) or abort(404)
    return download(path.read_bytes(), f"{file_stem(g.candidate)}.pdf")


@pages.post("/reading")
def reading() -> ResponseReturnValue:
    if _phase() != "open":
        raise _not_open()
    field = _field(request.form.get("field", ""))
    variant = site().papers.variants(g.candidate)[field.index]
    return asdict(read_as(variant, field.name, request.form.get("text", "")))


@pages.post("/save")
def save() -> ResponseReturnValue:
    """Takes text:FIELD and base:FIELD for each box that has changed. With none, it only reports the state."""
    store, page, sequence = site().store, request.form.get("page", ""), _whole_number("sequence")
    texts = {name.removeprefix("text:"): text for name, text in request.form.items() if name.startswith("text:")}
    if not re.fullmatch(r"[0-9a-z]{1,32}", page):
        abort(400)
    if any(len(text) > _LONGEST_SAVED for text in texts.values()):
        raise Refusal(400, f"An answer may be at most {LONGEST_ANSWER} characters long.")
    changes = [Change(_field(name).label, text, _whole_number(f"base:{name}")) for name, text in texts.items()]
    conflicts = store.save(g.candidate, page, sequence, changes) if changes else []
    if conflicts is None:
        raise _not_open()
    saved = store.saved(g.candidate)
    # Another page may also have got in between the commit and this reply.
    refused = [name for name in texts if (label := _field(name).label) in conflicts or saved[label].page != page]
    return _state(saved) | {"conflicts": refused}


@pages.get("/hand-in")
def review() -> ResponseReturnValue:
    if _phase() != "open":
        return redirect(url_for(".home"), 303)
    return _render("review", changed="changed" in request.args, **_summary(site().store.saved(g.candidate)))


@pages.post("/hand-in")
def hand_in() -> ResponseReturnValue:
    settled = site().store.hand_in(g.candidate, request.form.get("code", ""))
    return redirect(url_for(".home") if settled else url_for(".review", changed=1), 303)


@pages.get("/feedback")
def feedback() -> ResponseReturnValue:
    page = site().feedback.released_page(g.candidate)
    if page is None:
        raise Refusal(403, "Your lecturer has not released any feedback on your answers.", "No feedback yet")
    site().store.record_once("read_feedback", g.candidate)
    return standalone_page(page)
