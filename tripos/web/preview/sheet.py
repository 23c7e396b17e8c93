"""Drawing the page's content.

Each drawing has a process of its own, so that nothing is remembered from the last save, and a file that loops or
exits cannot stop the site.
"""

import json
import subprocess
import sys
from collections.abc import Mapping
from contextlib import redirect_stdout
from dataclasses import asdict, dataclass, field
from typing import Any

from generator.render.blocks import Bullets, Paragraph
from generator.render.html import html, inline
from generator.render.wording import word
from generator.render.working import mark_scheme, other_answers, worked_parts
from generator.variant import Variant
from solvers.core.numbers import plain_number
from tripos.cli.console import error_message
from tripos.single import chosen_variant

PATIENCE = 30


@dataclass(frozen=True)
class Choice:
    """A question file, and which of its variants to show. With no seed, the reference data."""

    path: str
    seed: int | None = None
    settings: Mapping[str, str] = field(default_factory=dict)


def _content(variant: Variant) -> dict[str, Any]:
    wording, worked = word(variant), worked_parts(variant)
    parts = []
    for part in wording.parts:
        boxes = [box for box in variant.question.boxes.values() if box.letter == part.letter]
        asked = [Paragraph(text) for text in part.text.split("\n\n")]
        prompts = [Bullets("", [f"{box.place} {box.ask.prompt}" for box in boxes])] if boxes else []
        points = [Bullets("Marking points", part.points)] if part.points else []
        parts.append(
            {
                "letter": part.letter,
                "marks": plain_number(part.part.marks),
                "question": html([*asked, *prompts]),
                "solution": html([*worked[part.letter], *points]),
            }
        )
    others = other_answers(variant)
    return {
        "title": inline(variant.question.title),
        "opening": html([*wording.opening, *wording.data, *wording.tables]),
        "parts": parts,
        "scheme": html([mark_scheme(variant), *([Bullets("Answers to watch for", others)] if others else [])]),
        "objections": variant.record.objections[:1],
    }


def draw(choice: Choice, patience: float = PATIENCE) -> dict[str, Any]:
    """Pieces of HTML, or else an 'error' in plain text."""
    # -P keeps the lecturer's folder off sys.path.
    command = [sys.executable, "-P", "-m", __name__, json.dumps(asdict(choice))]
    try:
        done = subprocess.run(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, timeout=patience)
        content: dict[str, Any] = json.loads(done.stdout.rpartition(b"\n")[2])
    except subprocess.TimeoutExpired:
        return {"error": f"{choice.path} was still running after {patience:g} seconds. Look for a loop with no end."}
    except ValueError:
        return {"error": f"{choice.path} stopped Python before it was solved. Remove any call to exit()."}
    return content


def _main() -> None:
    choice = Choice(**json.loads(sys.argv[1]))
    # What the author prints goes to their terminal.
    with redirect_stdout(sys.stderr):
        try:
            content = _content(chosen_variant(choice.path, choice.seed, choice.settings))
        except Exception as error:
            content = {"error": error_message(error)}
    sys.stdout.write("\n" + json.dumps(content))


if __name__ == "__main__":
    _main()
