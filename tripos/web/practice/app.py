"""The practice site, put together."""

from collections.abc import Iterable
from datetime import datetime

from flask import Flask, render_template
from flask.typing import ResponseReturnValue
from werkzeug.routing import BaseConverter

from generator.question import Question
from solvers.core import TriposError
from tripos.web.app import LOOPBACK, create_app
from tripos.web.practice import home_pages, mock_pages, question_pages
from tripos.web.practice.history import History
from tripos.web.practice.site import Site


class _Integer(BaseConverter):
    """A whole number that SQLite can hold."""

    regex = r"-?[0-9]{1,18}"

    def to_python(self, value: str) -> int:
        return int(value)


def _when(timestamp: float) -> str:
    moment = datetime.fromtimestamp(timestamp)
    return f"{moment.day} {moment:%b %Y, %H:%M}"


def _faulty_question(error: TriposError) -> ResponseReturnValue:
    """Nothing on this site is secret, and the author of a question needs to see what is wrong with it."""
    return render_template("error.html", title="This question has a fault", message=str(error)), 500


def practice_app(questions: Iterable[Question], history: History, host: str = LOOPBACK) -> Flask:
    app = create_app("Tripos practice", host=host)
    app.config["HOME_PAGE"] = "/"
    app.extensions["practice"] = Site(questions, history)
    app.url_map.converters["integer"] = _Integer
    app.jinja_env.filters.update(when=_when, heading=lambda text: text[:1].upper() + text[1:])
    app.register_error_handler(TriposError, _faulty_question)
    for pages in (home_pages.pages, question_pages.pages, mock_pages.pages):
        app.register_blueprint(pages)
    return app
