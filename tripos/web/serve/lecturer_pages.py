"""The lecturer's page: progress, times, marking and release."""

from dataclasses import dataclass
from typing import Any

from flask import Blueprint, abort, g, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from marking.reading.text import is_blank
from marking.results import full_marks
from solvers.core import TriposError
from tripos.web.errors import Refusal
from tripos.web.responses import download, standalone_page
from tripos.web.serve import controls
from tripos.web.serve.export import SUBMISSIONS
from tripos.web.serve.links import LECTURER_PATH
from tripos.web.serve.site import site
from tripos.web.serve.timetable import Kind, Phase, Timetable
from tripos.web.times import read_minutes, read_time

pages = Blueprint("lecturer", __name__, url_prefix=f"{LECTURER_PATH}/<secret>")

_DOWNLOADS = ("marks.csv", "verdicts.csv", "marks.xlsx")
_TIMES: tuple[Kind, ...] = ("opens", "closes")


@dataclass(frozen=True)
class Progress:
    candidate: str
    name: str
    phase: Phase
    filled: int
    last_saved: float | None
    code: str


@pages.url_value_preprocessor
def _take_secret(_endpoint: str | None, values: dict[str, Any] | None) -> None:
    g.secret = (values or {}).pop("secret")
    g.lecturer = site().is_lecturer(g.secret)


@pages.url_defaults
def _keep_secret(_endpoint: str, values: dict[str, Any]) -> None:
    values["secret"] = g.secret


@pages.before_request
def _admit() -> None:
    if not g.lecturer:
        abort(404)


def _progress(candidate: str, timetable: Timetable, now: float) -> Progress:
    saved = site().store.saved(candidate)
    script = {label: each.text for label, each in saved.items()}
    phase = timetable.phase(candidate, now)
    return Progress(
        candidate,
        site().papers.name(candidate),
        phase,
        filled=sum(not is_blank(text) for text in script.values()),
        last_saved=max((each.at for each in saved.values()), default=None),
        code=site().store.receipt_code(candidate, script) if saved or phase == "handed_in" else "",
    )


@pages.get("")
def home(problem: str = "") -> str:
    store, feedback, key = site().store, site().feedback, site().papers.key
    events, now, marking = store.events(), store.clock(), feedback.latest()
    timetable, outdated = Timetable(events), []
    try:
        key, obstacle = site().papers.current_key(), feedback.obstacle()
        outdated = feedback.outdated() if marking else []
    except TriposError as error:
        problem = obstacle = str(error)
    return render_template(
        "serve/lecturer.html",
        problem=problem,
        exam=key.exam,
        boxes=len(key.asks),
        out_of=full_marks(key),
        now=now,
        timetable=timetable,
        rows=[_progress(candidate, timetable, now) for candidate in store.candidates],
        late=[paper.id for paper in key.candidates if paper.id not in site().papers.by_id],
        readers=[candidate for candidate in store.candidates if timetable.value("read_feedback", candidate)],
        marking=marking,
        busy=feedback.busy,
        marks_folder=feedback.folder,
        outdated=outdated,
        obstacle=obstacle,
        changes=[(event.at, line) for event in reversed(events) if (line := controls.described(event))],
    )


@pages.errorhandler(TriposError)
@pages.errorhandler(OSError)
def _explain(error: Exception) -> ResponseReturnValue:
    """Such a message may quote the key, so only these pages show one."""
    if isinstance(error, OSError):
        path = error.filename2 or error.filename or site().store.folder
        return home(f"{path}: {error.strerror}. Check that no other program has it open."), 400
    return home(str(error)), 400


def _done(section: str) -> ResponseReturnValue:
    return redirect(url_for(".home", _anchor=section), 303)


@pages.post("/times")
def set_times() -> ResponseReturnValue:
    store = site().store
    with controls.changing(store):
        for kind in _TIMES:
            # A box left alone must not undo a change made since the page was loaded.
            if kind in request.form and request.form[kind] != request.form.get(f"{kind}_was"):
                controls.change(store, kind, read_time(request.form[kind], store.clock()))
    return _done("times")


@pages.post("/extra")
def set_extra() -> ResponseReturnValue:
    candidate = controls.find_candidate(site().papers.key, request.form.get("candidate", ""))
    with controls.changing(site().store):
        controls.change(site().store, "extra", read_minutes(request.form.get("minutes", "")), candidate)
    return _done("times")


@pages.post("/reopen")
def reopen() -> ResponseReturnValue:
    store = site().store
    candidate = controls.find_candidate(site().papers.key, request.form.get("candidate", ""))
    with controls.changing(store):
        deadline = store.timetable(candidate).deadline(candidate)
        if deadline is not None and deadline <= store.clock():
            raise TriposError(f"The time of {candidate} is up. Give extra time first, and then reopen the paper.")
        controls.change(store, "handed_in", None, candidate)
    return _done("candidates")


@pages.get(f"/{SUBMISSIONS}")
def export() -> ResponseReturnValue:
    return download(site().feedback.export().read_bytes(), SUBMISSIONS)


@pages.post("/mark")
def mark() -> ResponseReturnValue:
    site().feedback.mark()
    return _done("marking")


@pages.post("/release")
def release() -> ResponseReturnValue:
    site().feedback.release()
    return _done("feedback")


@pages.post("/withdraw")
def withdraw() -> ResponseReturnValue:
    site().feedback.withdraw()
    return _done("feedback")


@pages.get("/marks/<name>")
def marks(name: str) -> ResponseReturnValue:
    if name not in (*_DOWNLOADS, "report.html") or not (path := site().feedback.folder / name).is_file():
        abort(404)
    if name in _DOWNLOADS:
        return download(path.read_bytes(), name)
    return standalone_page(path.read_text("utf-8"))


@pages.get("/feedback")
def preview() -> ResponseReturnValue:
    page = site().feedback.page(controls.find_candidate(site().papers.key, request.args.get("candidate", "")))
    if page is None:
        raise Refusal(404, "This candidate's present answers have not been marked. Mark the class.", "No feedback")
    return standalone_page(page)
