"""The tutor of one part, in words. marking/tutor/ does the thinking."""

from dataclasses import dataclass

from generator.render.wording import expected_entry, options_to_tick
from generator.variant import Variant
from marking.tutor.tracing import Reply, Tracing
from tripos.web.practice.hints import step_idea

_MOST_NAMED = 2


@dataclass(frozen=True)
class Asked:
    """A step that the student can give a value for. `called` and `about` are marked up."""

    step: str
    called: str
    about: str
    expected: str
    options: list[str]


@dataclass(frozen=True)
class Said:
    """`text` is the student's own. `called` and `verdict` are marked up, and `remark` is plain."""

    called: str
    text: str
    outcome: str
    verdict: str
    remark: str


@dataclass(frozen=True)
class Conversation:
    said: list[Said]
    # Marked up. Empty while there are questions to ask.
    finding: str
    asked: Asked | None
    # Whether `asked` is the step just found wanting, for another try.
    is_retry: bool
    others: list[Asked]


def called(variant: Variant, name: str) -> str:
    step, box = variant.steps[name], variant.question.boxes.get(name)
    return f"${step.symbol}$" if step.symbol else f"the answer to {box.place}" if box else "this choice"


def _asked(variant: Variant, name: str) -> Asked:
    step = variant.steps[name]
    about = step_idea(variant, step, alone=False)
    return Asked(name, called(variant, name), about, expected_entry(step), list(options_to_tick(step)))


def _said(variant: Variant, reply: Reply) -> Said:
    verdict = {
        "agrees": "That is right.",
        "follows": "That follows from your earlier answers.",
        "differs": f"That is not right. {reply.mistake}",
        "lacking": "",
        "unreadable": "That could not be read.",
    }[reply.outcome]
    is_unread = reply.outcome == "unreadable"
    text = reply.text if is_unread else reply.remark
    return Said(called(variant, reply.step), text, reply.outcome, verdict.strip(), reply.remark * is_unread)


def _finding(variant: Variant, tracing: Tracing) -> str:
    place = variant.question.boxes[tracing.box].place
    if tracing.mended:
        return f"You have put {called(variant, tracing.mended)} right. Work on from it, and check {place} again."
    if (found := tracing.conclusion) is None:
        return ""
    name = called(variant, found.step)
    if found.kind == "stuck":
        return f"The step that you need next is {name}. The hints now start there."
    if found.kind == "rough":
        return f"Your {name} is close, but not close enough for {place}. Work it again, and keep four figures."
    if len(found.unchecked) > _MOST_NAMED:
        return f"You seem to have reached {name} another way, so we cannot say where you slipped. The hints show ours."
    if found.unchecked:
        others = " or ".join(called(variant, each) for each in found.unchecked)
        return f"Your slip is in finding {name}, or in {others}, which we could not check. The hints now start there."
    return (
        f"Your working first goes wrong in finding {name}. Check its formula, each value that you put into it, and "
        "their units. The hints now start there."
    )


def conversation(variant: Variant, tracing: Tracing, steps: list[str]) -> Conversation:
    """`steps` are those that the student may offer a value for."""
    retry = tracing.conclusion.step if tracing.conclusion and tracing.conclusion.step != tracing.box else None
    asked = tracing.question or retry
    return Conversation(
        [_said(variant, reply) for reply in tracing.replies],
        _finding(variant, tracing),
        _asked(variant, asked) if asked else None,
        retry is not None,
        [_asked(variant, name) for name in steps],
    )
