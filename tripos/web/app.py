"""A Flask app with every guard on. A site adds its own blueprint to it."""

import mimetypes
from collections.abc import Callable, Collection

from flask import Flask, Response, request
from jinja2 import StrictUndefined

from generator.render.html import html, inline, stylesheet
from generator.render.maths import plain
from marking.notes import listed
from marking.reading.text import LONGEST_ANSWER
from solvers.core.numbers import plain_number
from tripos.web import errors, guards
from tripos.web.limits import Limits, limit_requests
from tripos.web.saving import LONGEST_PROSE
from tripos.web.times import full_time, short_time

LOOPBACK = "127.0.0.1"
_FILE_TYPES = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml", ".woff2": "font/woff2"}


def _address() -> str:
    return request.remote_addr or ""


def create_app(
    site_name: str,
    *,
    host: str = LOOPBACK,
    public_names: Collection[str] = (),
    limits: Limits | None = None,
    client: Callable[[], str] = _address,
) -> Flask:
    """`host` is where the server will listen, and `public_names` are those by which a proxy reaches it.

    `client` names whoever made the current request, for the rate limit.
    """
    # The Windows registry may call a script plain text, which a browser then refuses to run.
    for suffix, kind in _FILE_TYPES.items():
        mimetypes.add_type(kind, suffix)
    app = Flask("tripos.web")
    app.jinja_options = {"undefined": StrictUndefined, "trim_blocks": True, "lstrip_blocks": True}
    app.jinja_env.filters.update(html=html, inline=inline, plain=plain, number=plain_number)
    app.jinja_env.filters.update(full_time=full_time, short_time=short_time, listed=listed)
    app.jinja_env.globals.update(site_name=site_name, csrf_token=guards.csrf_token)
    app.jinja_env.globals.update(longest_answer=LONGEST_ANSWER, longest_prose=LONGEST_PROSE)

    if guards.is_loopback(host):
        guards.check_host(app, public_names)
    limit_requests(app, limits or Limits(), client)
    guards.check_csrf(app)
    app.after_request(guards.add_headers)
    errors.explain_errors(app)

    @app.get("/static/blocks.css")
    def blocks_css() -> Response:
        response = Response(stylesheet(), mimetype="text/css", headers={"Cache-Control": "no-cache"})
        response.add_etag()
        response.make_conditional(request)
        return response

    return app
