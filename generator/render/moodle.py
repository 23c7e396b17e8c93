"""Variants as Moodle cloze questions. Moodle marks each gap alone, so there is no follow-through."""

import base64
from collections.abc import Iterable, Iterator, Mapping, Sequence
from html import escape
from typing import TypeAlias
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from generator.figures import Figure, Picture
from generator.question import Box
from generator.render.blocks import Block, Bullets, Paragraph, Working, laid_out
from generator.render.cloze import Listed, gap
from generator.render.html import img
from generator.render.markup import spans
from generator.render.maths import plain
from generator.render.svg import svg
from generator.render.wording import expected_entry, word
from generator.render.working import worked_parts
from generator.variant import Variant
from solvers.core import Table

_STYLES = {
    "plain": "{}",
    "emphasis": "<em>{}</em>",
    "bold": "<strong>{}</strong>",
    "maths": r"\({}\)",
    "display": r"\[{}\]",
}
_HOW_TO_TYPE = (
    "<p><em>Type each number with a decimal point and no unit, as in 12.5 or 1.25e4, in the unit shown beside its box. "
    "Do not use a comma or a fraction.</em></p>"
)

# What each gap accepts, by its step's name. It comes from the marker, which is in the layer above.
Scheme: TypeAlias = Mapping[str, Sequence[Listed]]


def _inline(markup: str) -> str:
    written = (_STYLES[span.style].format(escape(span.text, quote=False)) for span in spans(markup))
    return "".join(written).replace("\n", "<br>")


class _Field:
    """A field of HTML, with the files that it shows."""

    def __init__(self) -> None:
        self.html: list[str] = []
        self.files: dict[str, bytes] = {}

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
        for drawing in figure.panels:
            if isinstance(drawing, Picture):
                name = f"figure-{len(self.files) + 1}.{drawing.image.format}"
                self.files[name] = drawing.image.data
                image = img(drawing, f"@@PLUGINFILE@@/{name}")
            else:
                name = f"figure-{len(self.files) + 1}.svg"
                self.files[name] = svg(drawing, description).encode()
                image = f'<img src="@@PLUGINFILE@@/{name}" alt="{escape(description)}" class="img-fluid">'
            yield f"<p>{image}<br><em>{_inline(drawing.caption)}</em></p>"

    def write(self, question: Element, tag: str) -> None:
        field = SubElement(question, tag, format="html")
        SubElement(field, "text").text = "\n".join(self.html)
        for name, content in self.files.items():
            encoded = base64.b64encode(content).decode()
            SubElement(field, "file", name=name, path="/", encoding="base64").text = encoded


def gapped_boxes(variant: Variant) -> list[Box]:
    """Moodle has no gap for a formula, and none that is worth nothing."""
    boxes = variant.question.boxes.values()
    return [box for box in boxes if variant.steps[box.ask.name].kind != "formula" and box.ask.marks]


def gapped_marks(variant: Variant) -> float:
    return sum(box.ask.marks for box in gapped_boxes(variant))


def gap_weights(variant: Variant) -> dict[str, int]:
    """The marks, scaled up if need be: a weight must be whole. Moodle takes their sum as the question's mark."""
    boxes = gapped_boxes(variant)
    scale = next((n for n in (1, 2, 4, 10) if all(float(n * box.ask.marks).is_integer() for box in boxes)), 100)
    return {box.ask.name: max(1, round(scale * box.ask.marks)) for box in boxes}


def _name(number: int, variant: Variant) -> str:
    """It holds the true marks, since the quiz's editor shows it beside the mark that has to be set."""
    marks = gapped_marks(variant)
    return f"Q{number} {plain(variant.question.title)} ({marks:g} {'mark' if marks == 1 else 'marks'})"


def _prompt(markup: str) -> str:
    closed = plain(markup).rstrip().endswith(("?", "!", ".", ":", ";", ",", "="))
    return _inline(markup.rstrip()) + ("" if closed else ":")


def _cloze(variant: Variant, name: str, scheme: Scheme) -> Element:
    wording, worked = word(variant), worked_parts(variant)
    boxes, weights = gapped_boxes(variant), gap_weights(variant)
    text, solution = _Field(), _Field()
    text.add(wording.opening)
    text.html.append(_HOW_TO_TYPE)
    for part in wording.parts:
        heading = f"<p><strong>({part.letter})</strong> {_inline(part.text)}</p>"
        text.html.append(heading)
        gaps = [box for box in boxes if box.letter == part.letter]
        for box in gaps:
            step = variant.steps[box.ask.name]
            after = "" if step.kind == "choice" else escape(expected_entry(step, box.ask.magnitude))
            after = _inline(rf"$\times {step.form.latex}$") if step.form else after
            entry = gap(weights[step.name], scheme[step.name])
            text.html.append(f"<p>{_prompt(box.ask.prompt)} {entry} {after}</p>")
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


def moodle_xml(title: str, questions: Sequence[Sequence[tuple[Variant, Scheme]]]) -> bytes:
    """A category for each question, holding its variants, from which a quiz can draw one at random."""
    quiz = Element("quiz")
    for number, variants in enumerate(questions, 1):
        name = _name(number, variants[0][0])
        # A slash in a category's name is written twice.
        path = "/".join(" ".join(part.split()).replace("/", "//") for part in ("$course$", title, name))
        SubElement(SubElement(SubElement(quiz, "question", type="category"), "category"), "text").text = path
        for index, (variant, scheme) in enumerate(variants, 1):
            quiz.append(_cloze(variant, f"{name}, variant {index}", scheme))
    indent(quiz)
    xml: bytes = tostring(quiz, encoding="utf-8", xml_declaration=True)
    return xml
