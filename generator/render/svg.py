"""A drawing as SVG, styled by attributes alone so that it passes a strict content security policy."""

from functools import cache
from html import escape

from generator.figures import Drawing
from generator.figures.shapes import FONT_SIZE, LIGHTNESS, PENS, Circle, Fill, Label, Path, Pen, bounds_of
from generator.render.maths import runs

PIXELS_PER_MM = 4.6
_FONT = "'Latin Modern Roman', 'Times New Roman', 'Liberation Serif', serif"


def _text(label: Label) -> str:
    x, y = label.at[0], -label.at[1]
    turn = f' transform="rotate(-90 {x:.2f} {y:.2f})"' if label.upright else ""
    anchor = {-1: "end", 0: "middle", 1: "start"}[label.across]
    spans, level = [], 0
    for run in runs(label.text):
        style = ' font-style="italic"' * run.italic + f' font-size="{0.72 * FONT_SIZE:.2f}"' * bool(run.level)
        style += f' dy="{0.9 * (level - run.level):.1f}"' * (run.level != level)
        spans.append(f"<tspan{style}>{escape(run.text)}</tspan>" if style else escape(run.text))
        level = run.level
    baseline = y + {-1: 2.5, 0: 0.85, 1: -0.8}[label.up]
    return f'<text x="{x:.2f}" y="{baseline:.2f}" text-anchor="{anchor}"{turn}>{"".join(spans)}</text>'


@cache
def _style(pen: Pen, shade: Fill) -> str:
    fill = "none" if shade == "none" else "#" + f"{round(255 * LIGHTNESS[shade]):02x}" * 3
    style = f'fill="{fill}"'
    if pen != "none":
        width, dashes = PENS[pen]
        style += f' stroke="#000" stroke-width="{width}"'
        style += f' stroke-dasharray="{" ".join(map(str, dashes))}"' * bool(dashes)
    return style


def _outline(shape: Path | Circle) -> str:
    style = _style(shape.pen, shape.fill)
    if isinstance(shape, Circle):
        return f'<circle cx="{shape.centre[0]:.2f}" cy="{-shape.centre[1]:.2f}" r="{shape.radius:.2f}" {style}/>'
    points = " ".join([f"{x:.2f},{-y:.2f}" for x, y in shape.points])
    return f'<{"polygon" if shape.closed else "polyline"} points="{points}" {style}/>'


def svg(drawing: Drawing, description: str) -> str:
    left, bottom, right, top = bounds_of(drawing.shapes, margin=1.2)
    width, height = right - left, top - bottom
    outlines = "".join(_outline(shape) for shape in drawing.shapes if not isinstance(shape, Label))
    labels = "".join(_text(shape) for shape in drawing.shapes if isinstance(shape, Label))
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" role="img" aria-label="{escape(description)}" '
        f'viewBox="{left:.2f} {-top:.2f} {width:.2f} {height:.2f}" width="{width * PIXELS_PER_MM:.0f}" '
        f'height="{height * PIXELS_PER_MM:.0f}" font-family="{_FONT}" font-size="{FONT_SIZE * 1.06:.2f}" '
        f'stroke-linejoin="round">{outlines}{labels}</svg>'
    )
