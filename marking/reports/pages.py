"""Self-contained HTML pages."""

from functools import cache

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from generator.render.html import html, inline, stylesheet

VERDICT_NAMES = {
    "correct": "Correct",
    "follow_through": "Follow-through",
    "partial": "Partly right",
    "mistake": "Known mistake",
    "wrong": "Wrong",
    "blank": "Blank",
    "unreadable": "Unreadable",
}


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader("marking.reports"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    environment.filters |= {"html": html, "inline": inline, "n": lambda number: f"{round(number, 2):g}"}
    environment.globals |= {"blocks_css": Markup(stylesheet()), "verdict_names": VERDICT_NAMES}
    return environment


def page(template: str, **context: object) -> str:
    return _environment().get_template(template).render(context)
