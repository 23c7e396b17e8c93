"""Errors as a plain page, or as JSON for our scripts. No traceback reaches a page, and no address reaches the log."""

import logging
import os
import traceback

from flask import Flask, Response, jsonify, make_response, render_template, request
from werkzeug.exceptions import HTTPException

log = logging.getLogger("tripos.web")

_TITLES = {403: "That is not allowed", 404: "Page not found", 429: "Too many requests", 500: "Something went wrong"}
_MESSAGES = {
    404: "There is no page at this address. Check that it was copied whole.",
    405: "This address cannot be opened directly. Go back to the page that you came from.",
    409: "That has been settled already, or has changed. Go back and reload the page.",
    413: "That is more than this site accepts at once. Shorten it and try again.",
    500: "The fault is not yours. Try again; if it keeps happening, tell whoever runs this site.",
}


class Refusal(Exception):
    """Raise this in a view to stop with a status and a message for the user."""

    def __init__(self, status: int, message: str, title: str = "") -> None:
        super().__init__(message)
        self.status, self.message, self.title = status, message, title


def respond(status: int, message: str = "", title: str = "") -> Response:
    message = message or _MESSAGES.get(status, "The request could not be understood. Reload the page and try again.")
    if request.accept_mimetypes.best == "application/json":
        response = jsonify(error=message)
    else:
        title = title or _TITLES.get(status, "That did not work")
        response = make_response(render_template("error.html", title=title, message=message))
    response.status_code = status
    if status == 429:
        response.headers["Retry-After"] = "2"
    return response


def unexpected(error: Exception) -> Response:
    # The address and the exception's own message may both hold a secret link, so neither is logged.
    frames = traceback.extract_tb(error.__traceback__)
    place = f"{frames[-1].filename}, line {frames[-1].lineno}"
    detail = "\n" + "".join(frames.format()) if os.environ.get("TRIPOS_DEBUG") else ""
    log.error("%s in %s (%s)%s", type(error).__name__, request.endpoint, place, detail)
    return respond(500)


def explain_errors(app: Flask) -> None:
    app.register_error_handler(Refusal, lambda error: respond(error.status, error.message, error.title))
    app.register_error_handler(HTTPException, lambda error: respond(error.code or 500))
    app.register_error_handler(Exception, unexpected)
    # Flask's last resort, used when a handler itself fails, would log the path.
    app.log_exception = lambda exc_info: log.error("A response could not be finished.")  # type: ignore[method-assign]
