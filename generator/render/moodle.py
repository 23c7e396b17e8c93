"""Variants as Moodle cloze questions. Moodle marks each gap alone, so there is no follow-through."""

import base64
from collections.abc import Iterable, Iterator, Sequence
from html import escape
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from generator.figures import Figure
from generator.question import Box
from generator.render.blocks import Block, Bullets, Paragraph, Working, laid_out
from generator.render.markup import spans
from generator.render.maths import plain
from generator.render.svg import svg
from generator.render.wording import expected_entry, word
from generator.render.working import worked_parts
from generator.variant import Variant
from solvers.core import Alternative, Mistake, Table
from solvers.core.record import Replay, Step, Value

_STYLES = {"plain": "{}", "emphasis": "<em>{}</em>", "bold": "<strong>{}</strong>", "maths": r"\({}\)"}


def _inline(markup: str) -> str:
    written = (_STYLES[span.style].format(escape(span.text, quote=False)) for span in spans(markup))
    return "".join(written).replace("\n", "<br>")


class _Field:
    """A field of HTML, with the files that it shows."""

    def __init__(self) -> None:
        self.html: list[str] = []
        self.files: dict[str, str] = {}

    def add(self, blocks: Iterable[Block]) -> None:
        self.html += map(self._block, blocks)

    def _block(self, block: Block) -> str:
        if isinstance(block, Working):
            line = " ".join(_inline(rf"$\displaystyle {{}}{piece}$") for piece in block.pieces)
            return f"<p>{_inline(block.sentence)}<br>{line} {_inline(block.conclusion)}</p>"
        if isinstance(block, Bullets):
            items = "".join(f"<li>{_inline(item)}</li>" for item in block.items)
            return f"<p><strong>{_inline(block.title)}</strong></p>" * bool(block.title) + f"<ul>{items}</ul>"
        if isinstance(block, Table):
            header, rows, _ = laid_out(block)
            cells = [[f"<th>{_inline(cell)}</th>" for cell in header]] * bool(header)
            cells += [[f"<td>{_inline(cell)}</td>" for cell in row] for row in rows]
            body = "".join(f"<tr>{''.join(row)}</tr>" for row in cells)
            return f'<table class="table table-sm"><caption>{_inline(block.caption)}</caption>{body}</table>'
        if isinstance(block, Figure):
            return "".join(self._images(block))
        return f"<p>{_inline(block.text)}</p>" if isinstance(block, Paragraph) else f"<h5>{_inline(block.text)}</h5>"

    def _images(self, figure: Figure) -> Iterator[str]:
        description = plain(figure.description)
        for drawing in figure.drawings:
            name = f"figure-{len(self.files) + 1}.svg"
            self.files[name] = svg(drawing, description)
            image = f'<img src="@@PLUGINFILE@@/{name}" alt="{escape(description)}" class="img-fluid">'
            yield f"<p>{image}<br><em>{_inline(drawing.caption)}</em></p>"

    def write(self, question: Element, tag: str) -> None:
        field = SubElement(question, tag, format="html")
        SubElement(field, "text").text = "\n".join(self.html)
        for name, content in self.files.items():
            encoded = base64.b64encode(content.encode()).decode()
            SubElement(field, "file", name=name, path="/", encoding="base64").text = encoded


def _in_gap(text: str) -> str:
    text = escape(text, quote=False).replace("~", "-").replace("\\", "/")
    return text.replace("}", r"\}").replace("#", r"\#")


def _number(value: float) -> str:
    return f"{value:.7g}".replace("e+", "e")


def _other_methods(variant: Variant) -> list[tuple[Mistake, dict[str, Step]]]:
    """Each declared mistake or alternative, with the working that it leads to."""
    declared = {mistake.name: mistake for step in variant.steps.values() for mistake in step.mistakes}
    return [(mistake, variant.replay(Replay(mistake=name)).steps) for name, mistake in declared.items()]


def _outcomes(step: Step, others: Sequence[tuple[Mistake, dict[str, Step]]]) -> list[tuple[Value, int, str]]:
    """Value, percentage and feedback. The first match wins, so whatever is right comes first."""
    found = [(step.outcome(mistake), mistake) for mistake in step.mistakes]
    found += [(steps[step.name].value, mistake) for mistake, steps in others if step.name in steps]
    outcomes: dict[Value, tuple[Value, int, str]] = {step.value: (step.value, 100, "Correct.")}
    for value, mistake in found:
        share = 100 if isinstance(mistake, Alternative) else round(100 * mistake.credit)
        if value is not None:
            outcomes.setdefault(value, (value, share, plain(mistake.feedback)))
    return sorted(outcomes.values(), key=lambda outcome: -outcome[1])


def _gap(variant: Variant, box: Box, weight: int, others: Sequence[tuple[Mistake, dict[str, Step]]]) -> str:
    step = variant.steps[box.ask.name]
    outcomes = _outcomes(step, others)
    if isinstance(step.value, str):
        known = {value: (share, feedback) for value, share, feedback in outcomes}
        options = [(_in_gap(option), *known.get(option, (0, ""))) for option in step.options]
    else:
        assert isinstance(step.value, float)
        tolerance = variant.tolerances[step.name]
        options = [
            (
                f"{_number(sign * value)}:{_number(tolerance * abs(value / step.value) if step.value else tolerance)}",
                share,
                feedback,
            )
            for value, share, feedback in outcomes
            if isinstance(value, float) and (value == step.value or share == 100 or abs(value - step.value) > tolerance)
            for sign in ((1, -1) if box.ask.magnitude and value else (1,))
        ]
    written = [
        ("=" if share == 100 else f"%{share}%") + text + f"#{_in_gap(feedback)}" * bool(feedback)
        for text, share, feedback in options
    ]
    return f"{{{weight}:{'MULTICHOICE' if isinstance(step.value, str) else 'NUMERICAL'}:{'~'.join(written)}}}"


def gapped_boxes(variant: Variant) -> list[Box]:
    """Moodle has no gap for a formula, and none that is worth nothing."""
    boxes = variant.question.boxes.values()
    return [box for box in boxes if variant.steps[box.ask.name].kind != "formula" and box.ask.marks]


def _cloze(variant: Variant, name: str) -> Element:
    wording, worked, others = word(variant), worked_parts(variant), _other_methods(variant)
    boxes = gapped_boxes(variant)
    # A gap's weight must be a whole number.
    scale = next((n for n in (1, 2, 4, 10) if all(float(n * box.ask.marks).is_integer() for box in boxes)), 100)
    text, solution = _Field(), _Field()
    text.add(wording.opening)
    for part in wording.parts:
        heading = f"<p><strong>({part.letter})</strong> {_inline(part.text)}</p>"
        text.html.append(heading)
        gaps = [box for box in boxes if box.letter == part.letter]
        for box in gaps:
            step = variant.steps[box.ask.name]
            after = "" if step.kind == "choice" else escape(expected_entry(step, box.ask.magnitude))
            after = _inline(rf"$\times {step.form.latex}$") if step.form else after
            gap = _gap(variant, box, max(1, round(scale * box.ask.marks)), others)
            text.html.append(f"<p>{_inline(box.ask.prompt)}: {gap} {after}</p>")
        if not gaps:
            text.html.append("<p><em>This part is not marked here. Compare your answer with the solution.</em></p>")
        solution.html.append(heading)
        solution.add([*worked[part.letter], *[Bullets("Marking points", part.points)] * bool(part.points)])
    text.add([*wording.data, *wording.tables])
    question = Element("question", type="cloze")
    SubElement(SubElement(question, "name"), "text").text = name
    text.write(question, "questiontext")
    solution.write(question, "generalfeedback")
    return question


def moodle_xml(title: str, questions: Sequence[Sequence[Variant]]) -> bytes:
    """A category for each question, holding its variants, from which a quiz can draw one at random."""
    quiz = Element("quiz")
    for number, variants in enumerate(questions, 1):
        name = f"Q{number} {plain(variants[0].question.title)}"
        # A slash in a category's name is written twice.
        path = "/".join(" ".join(part.split()).replace("/", "//") for part in ("$course$", title, name))
        SubElement(SubElement(SubElement(quiz, "question", type="category"), "category"), "text").text = path
        quiz.extend(_cloze(variant, f"{name}, variant {index}") for index, variant in enumerate(variants, 1))
    indent(quiz)
    xml: bytes = tostring(quiz, encoding="utf-8", xml_declaration=True)
    return xml
