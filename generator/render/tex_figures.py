"""A drawing in LaTeX: as TikZ, which a person can edit, or as PDF operators, which compile far faster."""

from generator.figures import Drawing
from generator.figures.shapes import LIGHTNESS, PENS, Circle, Label, Path, Point, bounds_of
from generator.render.tex_text import latex

_POINTS_PER_MM = 72 / 25.4
# How far along the tangent the control points of a quarter circle lie.
_KAPPA = 0.5523


def _label(label: Label) -> str:
    """A box of no size, to be put at the label's point."""
    across, up = {-1: "r", 0: "c", 1: "l"}[label.across], {-1: "-2.5", 0: "-0.85", 1: "0.8"}[label.up]
    text = rf"\figlabel{{{across}}}{{{up}}}{{{latex(label.text)}}}"
    return rf"\rotatebox{{90}}{{{text}}}" if label.upright else text


def _xy(point: Point) -> str:
    return f"({point[0]:.2f},{point[1]:.2f})"


def tikz(drawing: Drawing) -> str:
    box = bounds_of(drawing.shapes)
    lines = [
        r"\begin{tikzpicture}[x=1mm,y=1mm,line join=round]",
        rf"\useasboundingbox {_xy(box[:2])} rectangle {_xy(box[2:])};",
    ]
    labels = []
    for shape in drawing.shapes:
        if isinstance(shape, Label):
            labels.append(rf"\node[inner sep=0] at {_xy(shape.at)} {{{_label(shape)}}};")
            continue
        style = [f"pen {shape.pen}"] * (shape.pen != "none")
        style += [f"fill=black!{100 - 100 * LIGHTNESS[shape.fill]:.0f}"] if shape.fill != "none" else []
        if isinstance(shape, Circle):
            route = f"{_xy(shape.centre)} circle ({shape.radius:.2f})"
        else:
            route = "--".join(map(_xy, shape.points)) + "--cycle" * shape.closed
        lines.append(rf"\path[{','.join(style)}] {route};")
    return "\n".join([*lines, *labels, r"\end{tikzpicture}"])


def tikz_styles() -> str:
    def style(width: float, dashes: tuple[float, ...]) -> str:
        pattern = " ".join(f"{'off' if index % 2 else 'on'} {dash}mm" for index, dash in enumerate(dashes))
        return f"draw,line width={width}mm" + f",dash pattern={pattern}" * bool(dashes)

    return "\n".join(rf"\tikzset{{pen {name}/.style={{{style(*pen)}}}}}" for name, pen in PENS.items())


def _route(shape: Path | Circle) -> str:
    if isinstance(shape, Path):
        first, *rest = (f"{x:.2f} {y:.2f}" for x, y in shape.points)
        return f"{first} m " + "".join(f"{point} l " for point in rest) + "h " * shape.closed
    (x, y), r = shape.centre, shape.radius
    route = f"{x + r:.2f} {y:.2f} m "
    for cos, sin in ((1, 0), (0, 1), (-1, 0), (0, -1)):
        for along, aside in ((r, _KAPPA * r), (_KAPPA * r, r), (0, r)):
            route += f"{x + along * cos - aside * sin:.2f} {y + along * sin + aside * cos:.2f} "
        route += "c "
    return route + "h "


def operators(drawing: Drawing) -> str:
    left, bottom, right, top = bounds_of(drawing.shapes)
    scale = _POINTS_PER_MM
    paint = [f"q {scale:.5f} 0 0 {scale:.5f} {-left * scale:.3f} {-bottom * scale:.3f} cm 1 j"]
    labels = []
    for shape in drawing.shapes:
        if isinstance(shape, Label):
            labels.append(rf"\figput{{{shape.at[0] - left:.2f}}}{{{shape.at[1] - bottom:.2f}}}{{{_label(shape)}}}%")
            continue
        stroked, filled = shape.pen != "none", shape.fill != "none"
        state = f"{LIGHTNESS[shape.fill]} g " if filled else ""
        if stroked:
            width, dashes = PENS[shape.pen]
            state += f"{width} w [{' '.join(map(str, dashes))}] 0 d "
        paint.append(
            state + _route(shape) + ("B" if stroked and filled else "S" if stroked else "f" if filled else "n")
        )
    literal = "\n".join([*paint, "Q"])
    opening = rf"\hbox to {right - left:.2f}mm{{\vrule width 0pt height {top - bottom:.2f}mm\pdfliteral{{{literal}}}%"
    return "\n".join([opening, *labels, r"\hss}"])
