"""The page of one variant. Its buttons are plain form posts, which question.js sends without leaving the page."""

from dataclasses import dataclass

from flask import Blueprint, jsonify, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from generator.render import latex
from generator.render.blocks import Working
from generator.render.maths import plain
from generator.render.wording import WordedPart
from tripos.web.boxes import AnswerBox, answer_boxes
from tripos.web.errors import Refusal
from tripos.web.practice.attempt import Attempt
from tripos.web.practice.comparison import Row, compared
from tripos.web.practice.forms import field_prefix, from_script, posted_answers, reading_reply
from tripos.web.practice.history import Try
from tripos.web.practice.mock import running_paper
from tripos.web.practice.printing import can_typeset, pdf_download
from tripos.web.practice.site import current_site

pages = Blueprint("question", __name__, url_prefix="/questions/<question_id>")


@dataclass(frozen=True)
class _PartView:
    worded: WordedPart
    boxes: list[AnswerBox]
    hints: list[Working]
    # What the hint button says, or nothing if there is no hint left to give.
    hint_label: str
    solution: list[Row] | None


def _part_view(attempt: Attempt, part: WordedPart, boxes: list[AnswerBox]) -> _PartView:
    shown, coming = attempt.work.hints, attempt.next_hint(part.letter)
    if part.letter in attempt.work.opened:
        return _PartView(part, boxes, [], "", compared(attempt, part.letter))
    hints = [hint.block(shown[hint.key]) for hint in attempt.hints(part.letter) if hint.key in shown]
    label = "" if coming is None else "Show the formula" if coming.key in shown else "Next hint" if hints else "Hint"
    return _PartView(part, boxes, hints, label, None)


def _page(attempt: Attempt) -> str:
    boxes = answer_boxes(attempt.variant, attempt.work.typed, attempt.checked_marks, field_prefix())
    return render_template(
        "practice/question.html",
        attempt=attempt,
        parts=[_part_view(attempt, part, boxes[part.letter]) for part in attempt.wording.parts],
        address={"question_id": attempt.question.id, "seed": attempt.seed},
        can_typeset=can_typeset(),
    )


def _refuse_during_mock(question_id: str, seed: int) -> None:
    paper = running_paper(current_site())
    if paper and (question_id, seed) in paper.variants:
        raise Refusal(403, "This variant is in the mock paper that you are sitting. Hand that in first.", "Not yet")


def _press(attempt: Attempt, button: str, letter: str) -> tuple[list[Try], str]:
    """Do what the button asks. Returns the tries that it made, and what to tell a screen reader."""
    if button == "save":
        return [], ""
    if letter not in attempt.question.lettered or button not in ("check", "hint", "solution"):
        raise Refusal(400, "This page has no such button. Reload it.")
    if button == "solution":
        return attempt.open_solution(letter), ""
    if button == "hint":
        hint = attempt.take_hint(letter)
        if hint is None:
            return [], "There are no more hints for this part."
        return [], plain(hint.idea if attempt.work.hints[hint.key] == 1 else f"${' '.join(hint.formula)}$")
    tries, boxes = attempt.check(letter), attempt.question.boxes
    return tries, " ".join(
        f"{plain(boxes[name].ask.prompt)}: {attempt.marks[name].feedback}" for name in attempt.boxes(letter)
    )


@pages.get("/", strict_slashes=False)
def fresh(question_id: str) -> ResponseReturnValue:
    site = current_site()
    return redirect(url_for(".show", question_id=site.question(question_id).id, seed=site.fresh_seed(question_id)))


@pages.get("/<integer:seed>")
def show(question_id: str, seed: int) -> ResponseReturnValue:
    _refuse_during_mock(question_id, seed)
    site = current_site()
    return _page(Attempt(site.variant(question_id, seed), seed, site.history.work(question_id, seed)))


@pages.post("/<integer:seed>")
def act(question_id: str, seed: int) -> ResponseReturnValue:
    _refuse_during_mock(question_id, seed)
    site = current_site()
    variant = site.variant(question_id, seed)
    button, _, letter = request.form.get("do", "save").partition("-")
    with site.editing(question_id, seed) as (work, tries):
        attempt = Attempt(variant, seed, work)
        attempt.type_in(posted_answers(variant.question))
        for opened in work.opened:
            if opened in variant.question.lettered and f"points-{opened}" in request.form:
                attempt.tick(opened, request.form.getlist(f"points-{opened}"))
        made, announcement = _press(attempt, button, letter)
        tries += made
    if not from_script():
        anchor = f"part-{letter}" if letter in variant.question.lettered else None
        return redirect(url_for(".show", question_id=question_id, seed=seed, _anchor=anchor), 303)
    return jsonify(page=_page(attempt), announcement=announcement) if "do" in request.form else jsonify({})


@pages.post("/<integer:seed>/reading")
def reading(question_id: str, seed: int) -> ResponseReturnValue:
    return reading_reply({1: current_site().variant(question_id, seed)})


@pages.get("/<integer:seed>/<any(paper, solution):kind>.pdf")
def pdf(question_id: str, seed: int, kind: str) -> ResponseReturnValue:
    _refuse_during_mock(question_id, seed)
    variant = current_site().variant(question_id, seed)
    cover = latex.Cover(plain(variant.question.title), date=f"Practice variant {seed}")
    write = latex.paper if kind == "paper" else latex.solution
    return pdf_download(write(cover, [variant]), f"{question_id}-{seed}-{kind}")
