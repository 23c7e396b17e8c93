"""The scanned pages: placing by hand those that could not be placed, and accounting for the rest."""

import re
from dataclasses import asdict, replace

from flask import Blueprint, Response, abort, request, url_for
from flask.typing import ResponseReturnValue

from generator.sheet import PAGE, Rect
from marking.desk.store import EVERYONE, Decision
from marking.scans.extra import can_scan
from marking.scans.pictures import picture_path, piece
from marking.scans.readings import WORKING, ScannedPage, unread
from solvers.core import TriposError
from tripos.web.desk.view import View, candidate_named, decided, desk, typed

pages = Blueprint("sorting", __name__)


def picture_url(picture: str, part: Rect | None = None) -> str:
    place = ",".join(f"{length:g}" for length in part) if part else None
    return url_for("desk.sorting.picture", name=picture, part=place)


@pages.get("/picture/<name>")
def picture(name: str) -> Response:
    place, path = request.args.get("part", ""), picture_path(desk().store.folder, name)
    if not (re.fullmatch(r"[\w-]{1,80}", name, re.A) and re.fullmatch(r"|(\d{1,3}(\.\d+)?,){3}\d{1,3}(\.\d+)?", place)):
        abort(404)
    part = Rect(*map(float, place.split(","))) if place else None
    if not path.is_file() or (part and not (1 <= part.width <= PAGE.width and 1 <= part.height <= PAGE.height)):
        abort(404)
    return Response(piece(path, part), mimetype="image/jpeg")


@pages.get("/pages")
def home() -> str:
    return View().show("sorting")


def _neighbour(view: View, page: ScannedPage) -> str | None:
    """Whose page was scanned last before this one, in the same file."""
    earlier = [each for each in view.pile.pages.values() if each.file == page.file and each.number < page.number]
    return next(filter(None, map(view.pile.owner, reversed(earlier))), None)


@pages.get("/pages/<page_id>")
def one(page_id: str, problem: str = "") -> str:
    view = View()
    page = view.pile.pages.get(page_id) or abort(404)
    count = max(len(layout.pages) for layout in view.pile.sheets.layouts.values())
    return view.show("page", page=page, problem=problem, neighbour=_neighbour(view, page), count=count, working=WORKING)


def _placed(view: View, page_id: str, candidate: str, number: int) -> ScannedPage:
    sheets, page = view.pile.sheets, next(each for each in desk().store.pages() if each.id == page_id)
    code = sheets.codes.get(candidate)
    if code is None or not (number == WORKING or 0 < number <= len(sheets.layout(code).pages)):
        raise TriposError(f"The answer sheet of {candidate} has no such page. Choose another.")
    page = replace(page, kind="placed", paper=code, page=number)
    if number == WORKING:
        return replace(page, readings={})
    regions = sheets.layout(code).pages[number - 1]
    if not can_scan():
        return replace(page, straight=False, readings=unread(regions))
    from marking.scans.pages import read_as

    return read_as(page, sheets, desk().store.folder)


@pages.post("/pages/<page_id>")
def place(page_id: str) -> ResponseReturnValue:
    view = View()
    page = view.pile.pages.get(page_id) or abort(404)
    if request.form.get("aside"):
        summary, placed = f"{page.where}: set aside", None
    else:
        try:
            number = WORKING if request.form.get("neighbour") else request.form.get("page", WORKING, type=int)
            candidate = candidate_named(typed("neighbour") or typed("candidate"))
            placed = asdict(_placed(view, page_id, candidate, number))
        except TriposError as error:
            return one(page_id, str(error))
        summary = f"{page.where}: {'working' if number == WORKING else f'sheet page {number}'} of {candidate}"
    following = next((each.id for each in view.pile.unplaced if each.id != page_id), None)
    then = url_for(".one", page_id=following) if following and page in view.pile.unplaced else url_for(".home")
    return decided(
        summary, url_for(".one", page_id=page_id), [Decision("page", EVERYONE, page_id, {"page": placed})], then
    )


@pages.post("/unplaced")
def set_all_aside() -> ResponseReturnValue:
    shown = set(request.form.getlist("page"))
    chosen = [page.id for page in View().pile.unplaced if page.id in shown]
    decisions = [Decision("page", EVERYONE, page_id, {"page": None}) for page_id in chosen]
    return decided(f"{len(chosen)} unplaced pages set aside", url_for(".home"), decisions)


@pages.post("/missing")
def not_handed_in() -> ResponseReturnValue:
    named = set(request.form.getlist("page"))
    chosen = [(who, page) for who, page in View().missing if f"{page} {who}" in named] or abort(409)
    summary = f"{chosen[0][0]} sheet page {chosen[0][1]}" if len(chosen) == 1 else f"{len(chosen)} missing pages"
    decisions = [Decision("no_page", who, str(page), True) for who, page in chosen]
    return decided(f"{summary}: not handed in", url_for(".home"), decisions)
