"""What is left to do, the history with its undo, and writing the marks."""

from pathlib import Path

from flask import Blueprint, abort, redirect, request, url_for
from flask.typing import ResponseReturnValue

from generator.files import file_stem, write_atomically
from marking.desk.gathering import last_change
from marking.regrading import LEDGER
from marking.reports import returns
from marking.sheets.gradebook import GradebookOptions
from marking.sheets.lecturer import read_marks
from solvers.core import TriposError
from tripos.web.desk import view
from tripos.web.desk.view import View, desk, typed
from tripos.web.responses import download, standalone_page

pages = Blueprint("overview", __name__)

_OUTPUTS = {
    "gradebook.csv": "your gradebook, filled in",
    "report.html": "the examiner's report",
    "marks.xlsx": "the marks",
    "marks.csv": "the same, as CSV",
    "verdicts.csv": "each answer, with its verdict",
    returns.MOODLE_ZIP: "the feedback, for uploading to the Moodle assignment",
    returns.MAIL_MERGE: "a list for e-mailing the feedback",
}


@pages.get("/")
def home() -> str:
    return View().show("overview", files=desk().filing().files)


@pages.get("/history")
def history() -> str:
    return View().show("history", actions=desk().store.history(before=request.args.get("before", type=int)))


@pages.post("/undo")
def undo() -> ResponseReturnValue:
    action = desk().store.undo(min(request.form.get("action", 0, type=int), 2**62)) or abort(404)
    return redirect(view.home() + action.place, 303)


def _kept_gradebook() -> Path | None:
    return max((desk().store.folder / "gradebook").glob("[!.]*"), key=lambda path: path.stat().st_mtime, default=None)


@pages.get("/finish")
def finish(problem: str = "") -> str:
    ledger = desk().out / LEDGER
    written = ledger.stat().st_mtime if ledger.exists() else None
    return View().show(
        "finish",
        problem=problem,
        kept=_kept_gradebook(),
        written=written,
        is_stale=written is not None and last_change(desk().folder, desk().store) > written,
        outputs={name: what for name, what in _OUTPUTS.items() if (desk().out / name).is_file()},
    )


def _write_marks() -> None:
    upload, path = request.files.get("gradebook"), _kept_gradebook() if request.form.get("again") else None
    if upload and upload.filename:
        path = desk().store.folder / "gradebook" / file_stem(upload.filename.replace(" ", "_"))
        write_atomically(path, upload.read())
    most = read_marks(text, 1e6, "The gradebook's maximum") if (text := typed("maximum")) else None
    desk().finish(GradebookOptions(path, typed("column") or None, most or None) if path else None)


@pages.post("/finish")
def write_marks() -> ResponseReturnValue:
    try:
        _write_marks()
    except TriposError as error:
        problem = str(error).replace("--gradebook-column", "the box 'Its column'")
        return finish(problem.replace("--gradebook-max", "the box 'Out of'"))
    return redirect(url_for(".finish"), 303)


@pages.get("/marks/<name>")
def output(name: str) -> ResponseReturnValue:
    if name not in _OUTPUTS or not (path := desk().out / name).is_file():
        abort(404)
    return standalone_page(path.read_text("utf-8")) if name.endswith(".html") else download(path.read_bytes(), name)
