"""The lecturer's page: progress, times, marking and release."""

from dataclasses import dataclass

from flask import Blueprint, abort, render_template
from flask.typing import ResponseReturnValue

from marking.reading.text import is_blank
from marking.results import full_marks
from solvers.core import TriposError
from tripos.web.disk import is_full
from tripos.web.errors import Refusal
from tripos.web.links import LECTURER_PATH, guard_lecturer
from tripos.web.responses import download, picture, standalone_page
from tripos.web.serve import control_pages, controls, late
from tripos.web.serve.control_pages import done, named
from tripos.web.serve.export import SUBMISSIONS
from tripos.web.serve.photos import photo_path
from tripos.web.serve.site import site
from tripos.web.serve.timetable import Phase, Timetable

pages = Blueprint("lecturer", __name__, url_prefix=f"{LECTURER_PATH}/<secret>")
pages.register_blueprint(control_pages.pages)
guard_lecturer(pages, lambda: site().store.lecturer_secret)

_DOWNLOADS = ("marks.csv", "verdicts.csv", "marks.xlsx")
# An open paper speaks at least every twenty seconds.
_CONNECTED_SECONDS = 45


@dataclass(frozen=True)
class Progress:
    candidate: str
    name: str
    phase: Phase
    filled: int
    last_saved: float | None
    code: str
    heard: float | None
    connected: bool


def _progress(candidate: str, timetable: Timetable, now: float) -> Progress:
    saved = site().store.saved(candidate)
    script = {label: each.text for label, each in saved.items()}
    phase, heard = timetable.phase(candidate, now), site().heard.get(candidate)
    return Progress(
        candidate,
        site().papers.name(candidate),
        phase,
        filled=sum(not is_blank(script.get(field.label, "")) for field in site().papers.fields.values()),
        last_saved=max((each.at for each in saved.values()), default=None),
        code=site().store.receipt_code(candidate, script) if saved or phase == "handed_in" else "",
        heard=heard,
        connected=heard is not None and now - heard < _CONNECTED_SECONDS and phase in ("waiting", "open"),
    )


@pages.get("")
def home(problem: str = "") -> str:
    behind = site().catch_up()
    store, feedback, key = site().store, site().feedback, site().papers.key
    events, now, marking = store.events(), store.clock(), feedback.latest()
    timetable, outdated, newer_rulings = Timetable(events), [], ""
    try:
        key = site().papers.current_key()
        if marking:
            outdated, newer_rulings = feedback.outdated(), feedback.newer_rulings(marking)
        obstacle = "" if timetable.released else feedback.obstacle()
    except TriposError as error:
        outdated, obstacle = list(marking.totals if marking else ()), str(error)
    return render_template(
        "serve/lecturer.html",
        problem=problem if problem != behind else "",
        troubles=list(filter(None, (site().disk.trouble, behind))),
        disk_failed_at=site().disk.failed_at,
        exam=key.exam,
        boxes=len(key.asks),
        out_of=full_marks(key),
        now=now,
        timetable=timetable,
        rows=[_progress(candidate, timetable, now) for candidate in store.candidates],
        late=late.pending(store),
        readers=[candidate for candidate in store.candidates if timetable.value("read_feedback", candidate)],
        marking=marking,
        busy=feedback.busy,
        marks_folder=feedback.folder,
        outdated=outdated,
        newer_rulings=newer_rulings,
        obstacle=obstacle,
        changes=[(event.at, line) for event in reversed(events) if (line := controls.described(event))],
    )


@pages.errorhandler(TriposError)
@pages.errorhandler(OSError)
def _explain(error: Exception) -> ResponseReturnValue:
    """Such a message may quote the key, so only these pages show one."""
    if is_full(error):
        site().disk.note_failure()
        return home("That could not be done, as the disk is full."), 507
    if isinstance(error, OSError):
        path = error.filename2 or error.filename or site().store.folder
        return home(f"{path}: {error.strerror}. Check that no other program has it open."), 400
    return home(str(error)), 400


@pages.get(f"/{SUBMISSIONS}")
def export() -> ResponseReturnValue:
    return download(site().feedback.export().read_bytes(), SUBMISSIONS)


@pages.post("/mark")
def mark() -> ResponseReturnValue:
    site().feedback.mark()
    return done("marking")


@pages.post("/withdraw")
def withdraw() -> ResponseReturnValue:
    site().feedback.withdraw()
    return done("feedback")


@pages.get("/marks/<name>")
def marks(name: str) -> ResponseReturnValue:
    if name not in (*_DOWNLOADS, "report.html") or not (path := site().feedback.folder / name).is_file():
        abort(404)
    if name in _DOWNLOADS:
        return download(path.read_bytes(), name)
    return standalone_page(path.read_text("utf-8"))


@pages.get("/photos/<name>")
def photo(name: str) -> ResponseReturnValue:
    known = site().store.database.rows("SELECT 1 FROM photos WHERE name = ?", [name])
    return picture(photo_path(site().store, name)) if known else abort(404)


@pages.get("/feedback")
def preview() -> ResponseReturnValue:
    page = site().feedback.page(named())
    if page is None:
        raise Refusal(404, "This candidate's present answers have not been marked. Mark the class.", "No feedback")
    return standalone_page(page)
