"""The hand-in site, put together."""

from urllib.parse import urlsplit

from flask import Blueprint, Flask, g, render_template, request
from flask.typing import ResponseReturnValue

from marking.notes import listed
from tripos.web.app import LOOPBACK, create_app
from tripos.web.desk.app import mount_desk
from tripos.web.limits import Limits
from tripos.web.serve import candidate_pages, lecturer_pages
from tripos.web.serve.links import LECTURER_PATH
from tripos.web.serve.site import Site
from tripos.web.times import full_time, short_time, typed_time

_public = Blueprint(
    "serve", __name__, static_folder="static", static_url_path="/static/serve", template_folder="templates"
)


@_public.get("/")
def front_door() -> ResponseReturnValue:
    return render_template("error.html", title="Online hand-in", message="Open the personal link that you were sent.")


@_public.get("/health")
@_public.get("/favicon.ico")
def empty() -> ResponseReturnValue:
    return ""


def _client() -> str:
    """Each valid link has its own allowance, since a whole class may share one address."""
    if g.get("candidate") is not None:
        return f"candidate {g.candidate}"
    return "lecturer" if g.get("lecturer") else f"address {request.remote_addr}"


def serve_app(site: Site, host: str = LOOPBACK, public_url: str = "", limits: Limits | None = None) -> Flask:
    name = urlsplit(public_url).hostname
    names = [name, f"[{name}]"] if name else []
    app = create_app("Tripos", host=host, public_names=names, limits=limits, client=_client)
    app.extensions["serve"] = site
    app.jinja_env.filters.update(full_time=full_time, short_time=short_time, typed_time=typed_time, listed=listed)
    for pages in (_public, candidate_pages.pages, lecturer_pages.pages):
        app.register_blueprint(pages)
    mount_desk(app, f"{LECTURER_PATH}/<secret>/desk", site.store.lecturer_secret, site.desk)
    return app
