"""Hand marking: one part at a time across the class, with no names."""

from collections import Counter

from flask import Blueprint, abort, redirect, request, url_for
from flask.typing import ResponseReturnValue

from generator.render.wording import WordedPart, word
from generator.render.working import worked_parts
from marking.desk.gathering import Evidence
from marking.desk.store import Decision
from marking.scans.pictures import BELOW_THE_HEAD
from marking.scans.readings import Reading
from marking.sheets.lecturer import HandNote, HandPart, hand_parts, read_marks
from tripos.web.desk.view import View, decided, desk, typed

pages = Blueprint("hand", __name__)

_COMMENT_KEYS = "qwertyiop"


def _part(number: int, letter: str) -> HandPart:
    return next((p for p in hand_parts(desk().key) if (p.question, p.letter) == (number, letter)), None) or abort(404)


def _address(part: HandPart, candidate: str | None = None) -> str:
    if candidate is None:
        return url_for(".start", number=part.question, letter=part.letter)
    return url_for(".one", number=part.question, letter=part.letter, token=desk().token(candidate))


def _owner(view: View, part: HandPart, token: str) -> tuple[str, list[str]]:
    """The candidate, and the order of marking. A question that does not count can still be marked from its script."""
    who = next((who for who in view.scripts if desk().token(who) == token), None) or abort(404)
    return who, sorted({who, *view.to_mark(part)}, key=desk().token)


def _worded(part: HandPart, candidate: str) -> WordedPart:
    return next(
        each for each in word(desk().variants(candidate)[part.question - 1]).parts if each.letter == part.letter
    )


def _empty(view: View, part: HandPart) -> list[str]:
    """Whose spaces are unmarked and hold nothing, with no loose page that might hold the answer."""
    # An online paper has no picture of an empty space.
    nothing = [{Reading()}, *([set[Reading]()] if desk().store.written() else [])]
    return [
        who
        for who in view.hand_left[part]
        if {each.reading for each in view.scripts[who].writing.get(part.label, ())} in nothing
        and part.label not in view.scripts[who].answers
        and not view.pile.working(who)
    ]


@pages.get("/hand")
def home() -> str:
    view = View()
    rows = [
        (part, _address(part), len(view.to_mark(part)), len(left), len(_empty(view, part)))
        for part, left in view.hand_left.items()
    ]
    return view.show("hand", rows=rows)


@pages.get("/hand/<int:number>/<letter>")
def start(number: int, letter: str) -> ResponseReturnValue:
    view, part = View(), _part(number, letter)
    order = view.hand_left[part] or view.to_mark(part)
    return redirect(_address(part, order[0]) if order else url_for(".home"), 303)


@pages.post("/hand/<int:number>/<letter>")
def nought_for_empty(number: int, letter: str) -> ResponseReturnValue:
    part = _part(number, letter)
    ruling = {"marks": 0.0, "points": [], "comment": "", "was": None, "saw": Evidence(False, "")}
    decisions = [Decision("hand", who, part.label, ruling) for who in _empty(View(), part)] or abort(409)
    return decided(f"Q{number}({letter}): 0 for {len(decisions)} empty spaces", url_for(".home"), decisions)


def _comments(view: View, part: HandPart) -> dict[str, str]:
    """The most used, by their keys, in the order of their first use."""
    rulings = [ruling for (_, label), ruling in view.decided["hand"].items() if label == part.label]
    used = Counter(line for ruling in rulings for line in ruling["comment"].splitlines() if line.strip())
    favourites = {line for line, _ in used.most_common(len(_COMMENT_KEYS))}
    return dict(zip(_COMMENT_KEYS, (line for line in used if line in favourites), strict=False))


@pages.get("/hand/<int:number>/<letter>/<token>")
def one(number: int, letter: str, token: str) -> str:
    view, part = View(), _part(number, letter)
    who, order = _owner(view, part, token)
    position, own, variant = order.index(who), view.gathered.own[who], desk().variants(who)[number - 1]
    return view.show(
        "hand_one",
        part=part,
        candidate=who,
        position=position + 1,
        count=len(order),
        left=len(view.hand_left[part]),
        earlier=_address(part, order[position - 1]),
        later=_address(part, order[(position + 1) % len(order)]),
        worded=_worded(part, who),
        statement=word(variant).recap,
        working=worked_parts(variant)[letter],
        boxes=[variant.question.boxes[ask.name].label(number) for ask in variant.question.lettered[letter].asks],
        marks=own.hand.get(part.label),
        note=own.notes.get(part.label, HandNote()),
        in_file=desk().marks_in_files()[who].hand.get(part.label),
        comments=_comments(view, part),
        headless=BELOW_THE_HEAD,
    )


@pages.post("/hand/<int:number>/<letter>/<token>")
def give(number: int, letter: str, token: str) -> ResponseReturnValue:
    view, part = View(), _part(number, letter)
    who, order = _owner(view, part, token)
    made = request.form.getlist("point", type=int)
    ruling = {
        "marks": read_marks(typed("marks"), part.marks, "The mark"),
        "points": [point for index, point in enumerate(_worded(part, who).points) if index in made],
        "comment": typed("comment"),
        "was": read_marks(was, part.marks, "The file's mark") if (was := typed("was")) else None,
        "saw": Evidence.of(view.scripts[who], part.label, view.pile.working(who)),
    }
    position, left = order.index(who), set(view.hand_left[part])
    following = next((each for each in order[position + 1 :] + order[:position] if each in left), None)
    summary = f"Q{number}({letter}), script {position + 1}: {ruling['marks']:g} of {part.marks:g}"
    then = _address(part, following) if following else url_for(".home")
    return decided(summary, _address(part, who), [Decision("hand", who, part.label, ruling)], then)
