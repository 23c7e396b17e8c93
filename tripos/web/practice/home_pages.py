"""The home page, and the history."""

from flask import Blueprint, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from tripos.web.errors import Refusal
from tripos.web.practice.mock import running_paper
from tripos.web.practice.progress import Progress
from tripos.web.practice.site import current_site

pages = Blueprint("home", __name__)

RECENT_VISITS = 50


@pages.get("/", strict_slashes=False)
def index() -> ResponseReturnValue:
    site = current_site()
    running = running_paper(site)
    progress = Progress(site.questions, site.history.tries())
    in_papers = {variant for paper in site.history.papers() for variant in paper.variants}
    visits = [visit for visit in site.history.visits(1) if (visit.question, visit.seed) not in in_papers]
    return render_template(
        "practice/home.html",
        topics=site.topics,
        progress=progress,
        suggestions=progress.suggestions(visits[0] if visits else None),
        running=running,
    )


@pages.get("/history")
def history() -> ResponseReturnValue:
    site = current_site()
    running, tries = running_paper(site), site.history.tries()
    rows = []
    for visit in site.history.visits(RECENT_VISITS):
        variant = (visit.question, visit.seed)
        if visit.question in site.questions and not (running and variant in running.variants):
            question = site.questions[visit.question]
            own = [each for each in tries if (each.question, each.seed) == variant]
            rows.append((question, visit, Progress(site.questions, own).standing(question)))
    return render_template("practice/history.html", rows=rows, path=site.history.path)


@pages.post("/history")
def forget() -> ResponseReturnValue:
    if not request.form.get("sure"):
        raise Refusal(400, "Nothing was erased. Tick the box to say that you are sure.")
    current_site().history.forget()
    return redirect(url_for(".history"), 303)
