"""A candidate's pages. The secret in the address is the only thing that says who they are."""

from dataclasses import asdict, dataclass

from flask import Blueprint, abort, g, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from generator.files import file_stem
from generator.render.wording import word
from marking.reading.text import is_blank
from tripos.web import saving
from tripos.web.boxes import AnswerBox, answer_boxes, read_as
from tripos.web.errors import Refusal
from tripos.web.links import guard
from tripos.web.responses import download, picture, standalone_page
from tripos.web.saving import Saved, Sent
from tripos.web.serve import late, photos
from tripos.web.serve.papers import Field, field_prefix
from tripos.web.serve.site import CANDIDATE_PATH, site
from tripos.web.serve.timetable import EVERYONE, Phase, Timetable
from tripos.web.times import full_time, short_time

pages = Blueprint("candidate", __name__, url_prefix=f"{CANDIDATE_PATH}/<secret>")
guard(pages, lambda secret: site().store.links.owner(secret))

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


def _phase() -> Phase:
    store = site().store
    return store.timetable(g.owner).phase(g.owner, store.clock())


def _not_open() -> Refusal:
    return Refusal(403, _NOT_OPEN.get(_phase(), "Your answers could not be changed just then. Try again."))


def _field(name: str) -> Field:
    return site().papers.fields.get(name) or abort(400)


def _closing(timetable: Timetable) -> str:
    deadline, extra = timetable.deadline(g.owner), timetable.extra_minutes(g.owner)
    if deadline is None:
        return "When your lecturer closes it"
    return full_time(deadline) + f", with your extra time of {extra} min" * bool(extra)


def _state(saved: dict[str, Saved]) -> dict[str, object]:
    timetable, now = site().store.timetable(g.owner), site().store.clock()
    phase = timetable.phase(g.owner, now)
    end = {"waiting": timetable.window(g.owner)[0], "open": timetable.deadline(g.owner)}.get(phase)
    # What the class is told may be about the paper, which someone with a later sitting must not yet know.
    is_told = phase == "open" or (phase == "waiting" and timetable.by_clock(EVERYONE, now) == "waiting")
    return saving.state_of(site().papers.slots, {} if phase == "waiting" else saved, phase, end and end - now) | {
        "closes": _closing(timetable),
        "announcements": [[short_time(each.at), each.value] for each in timetable.announcements if is_told],
    }


def _render(template: str, **context: object) -> str:
    papers, timetable = site().papers, site().store.timetable(g.owner)
    return render_template(
        f"serve/{template}.html",
        exam=papers.key.exam,
        candidate=g.owner,
        name=papers.name(g.owner),
        timetable=timetable,
        drafts=site().store.drafts_name(g.owner),
        spaces={(space.number, space.letter): space for space in papers.spaces},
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
        for index, (keyed, variant) in enumerate(zip(papers.key.questions, papers.variants(g.owner), strict=True))
    ]


def _script(saved: dict[str, Saved]) -> dict[str, str]:
    return {label: each.text for label, each in saved.items()}


def _summary(saved: dict[str, Saved]) -> dict[str, object]:
    """The saved answers as a list, with their code."""
    answers = [
        ListedAnswer(_field(box.field).label, box, is_blank(box.typed))
        for question in _boxes(saved)
        for part in question.values()
        for box in part
    ]
    script, last_saved = _script(saved), max((each.at for each in saved.values()), default=None)
    code = site().store.receipt_code(g.owner, script)
    return {"answers": answers, "script": script, "code": code, "last_saved": last_saved}


def _note_opened() -> None:
    with site().disk.if_room():
        site().store.record_once("opened", g.owner)


def _paper(saved: dict[str, Saved]) -> str:
    _note_opened()
    site().heard[g.owner] = site().store.clock()
    variants = site().papers.variants(g.owner)
    return _render(
        "paper",
        questions=[(v.question, word(v), boxes) for v, boxes in zip(variants, _boxes(saved), strict=True)],
        state=_state(saved),
        script=_script(saved),
        late=late.pending(site().store, g.owner),
        has_pdf=site().papers.pdf(g.owner) is not None,
    )


@pages.get("")
def home() -> ResponseReturnValue:
    phase, saved = _phase(), site().store.saved(g.owner)
    if phase == "waiting":
        return _render("waiting", state=_state({}))
    if phase == "open":
        return _paper(saved)
    has_feedback = site().feedback.released_page(g.owner) is not None
    # An absentee may sit the paper later, so is shown none of it.
    summary = _summary(saved) if saved or phase == "handed_in" else {"answers": []}
    return _render("receipt", has_feedback=has_feedback, late=late.pending(site().store, g.owner), **summary)


@pages.get("/paper.pdf")
def pdf() -> ResponseReturnValue:
    phase, store = _phase(), site().store
    if phase == "open":
        _note_opened()
    elif phase == "waiting" or not store.timetable(g.owner).value("opened", g.owner):
        raise Refusal(403, "The exam is not open.")
    path = site().papers.pdf(g.owner) or abort(404)
    return download(path.read_bytes(), f"{file_stem(g.owner)}.pdf")


@pages.post("/reading")
def reading() -> ResponseReturnValue:
    if _phase() != "open":
        raise _not_open()
    field = _field(request.form.get("field", ""))
    variant = site().papers.variants(g.owner)[field.index]
    return asdict(read_as(variant, field.name, request.form.get("text", "")))


def _check_photos(sent: Sent) -> None:
    labels = {space.photos_label for space in site().papers.spaces}
    for names in (change.text.split() for change in sent.changes if change.label in labels):
        if len(names) > photos.MOST_TO_A_PART or not set(names) <= photos.photos_of(site().store, g.owner):
            abort(400)


@pages.post("/save")
def save() -> ResponseReturnValue:
    store, slots = site().store, site().papers.slots
    sent, site().heard[g.owner] = saving.read_sent(slots), store.clock()
    _check_photos(sent)
    outcome = store.save(g.owner, sent) if sent.changes else "saved"
    saved = store.saved(g.owner)
    if outcome != "saved":
        return saving.too_late(_state(saved), _not_open().message, kept=outcome == "late")
    return _state(saved) | {"conflicts": saving.conflicts(slots, saved, sent)}


@pages.post("/photos")
def send_photo() -> ResponseReturnValue:
    """The request's body is the file. One that comes late is kept, like any other answer."""
    store = site().store
    if _phase() == "waiting" or store.timetable(g.owner).released or not site().papers.spaces:
        raise _not_open()
    if (request.content_length or 0) > photos.LARGEST_BYTES:
        raise Refusal(413, f"A photograph may be at most {photos.LARGEST_BYTES // 10**6} MB. Send a smaller one.")
    request.max_content_length = photos.LARGEST_BYTES
    return {"name": photos.receive(store, g.owner, request.get_data())}


@pages.get("/photos/<name>")
def photo(name: str) -> ResponseReturnValue:
    store = site().store
    return picture(photos.photo_path(store, name)) if name in photos.photos_of(store, g.owner) else abort(404)


@pages.get("/hand-in")
def review() -> ResponseReturnValue:
    if _phase() != "open":
        return redirect(url_for(".home"), 303)
    return _render("review", changed="changed" in request.args, **_summary(site().store.saved(g.owner)))


@pages.post("/hand-in")
def hand_in() -> ResponseReturnValue:
    settled = site().store.hand_in(g.owner, request.form.get("code", ""))
    return redirect(url_for(".home") if settled else url_for(".review", changed=1), 303)


@pages.get("/feedback")
def feedback() -> ResponseReturnValue:
    page = site().feedback.released_page(g.owner)
    if page is None:
        raise Refusal(403, "Your lecturer has not released any feedback on your answers.", "No feedback yet")
    with site().disk.if_room():
        site().store.record_once("read_feedback", g.owner)
    return standalone_page(page)
