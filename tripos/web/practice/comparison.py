"""A part's worked solution, with the student's values beside ours and the place where they part."""

import math
from dataclasses import dataclass

from generator.render.blocks import Block
from generator.render.working import entry_blocks, value_markup
from marking.judging import Mark
from solvers.core.record import Step, Value
from tripos.web.practice.attempt import Attempt

_SLIPS = ("partial", "mistake", "wrong")
# Closer than this, a difference is only rounding.
_SAME = 0.005


@dataclass(frozen=True)
class Row:
    """One entry of the working. `ours` and `implied` are marked up; `yours` is the student's own text."""

    blocks: list[Block]
    ours: str = ""
    mark: Mark | None = None
    yours: str = ""
    # What this step comes to from the student's earlier values, where that differs from ours.
    implied: str = ""
    parting: str = ""


def _differs(ours: Value, theirs: Value) -> bool:
    if isinstance(ours, float) and isinstance(theirs, float):
        return not math.isclose(ours, theirs, rel_tol=_SAME)
    return ours != theirs


def _parting(first: bool, mark: Mark, place: str, at_box: bool) -> str:
    opening = "Your working first parts from ours here." if first else "A new slip comes in here."
    if not at_box:
        found = "matches a known mistake" if mark.mistake else "points to a slip"
        return f"{opening} Your answer to {place} {found} in this step."
    return (
        opening if mark.verdict != "wrong" or mark.cause else f"{opening} Check this step, and those that lead to it."
    )


def compared(attempt: Attempt, letter: str) -> list[Row]:
    variant, marks, shown = attempt.variant, attempt.marks, attempt.checked_marks
    steps = {entry.name for entry in attempt.entries[letter] if isinstance(entry, Step)}
    slips = [name for name in variant.steps if name in marks and marks[name].verdict in _SLIPS]
    slip = next((name for name in slips if name in steps and name in shown), None)
    origin = attempt.judgement.origin(slip) if slip else None
    theirs = attempt.judgement.own_working().steps if slips else {}
    # A mistake made in another part's working is pointed out where it shows.
    flagged = origin if origin in steps else slip

    rows = []
    for entry in attempt.entries[letter]:
        blocks = entry_blocks(variant, entry)
        if not isinstance(entry, Step):
            rows.append(Row(blocks))
            continue
        mark, own = shown.get(entry.name), theirs.get(entry.name)
        mark = mark if mark and mark.verdict != "blank" else None
        yours = (mark.read_as or mark.typed) if mark else ""
        implied = parting = ""
        if own and (mark is None or mark.verdict in ("wrong", "partial")):
            # Where there is no answer, the value carried on may be that of a mistake made in this step.
            value = own.computed if entry.name in marks and marks[entry.name].read_as else own.value
            implied = value_markup(own, value) if _differs(entry.value, value) else ""
        if slip and entry.name == flagged:
            parting = _parting(slip == slips[0], marks[slip], variant.question.boxes[slip].place, flagged == slip)
        rows.append(Row(blocks, value_markup(entry, entry.value), mark, yours, implied, parting))
    return rows
