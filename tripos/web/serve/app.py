"""The hand-in site, put together."""

from flask import Blueprint, Flask, render_template
from flask.typing import ResponseReturnValue

from tripos.web.address import public_names
from tripos.web.app import LOOPBACK, create_app
from tripos.web.desk.app import mount_desk
from tripos.web.disk import watch_disk
from tripos.web.limits import Limits
from tripos.web.links import LECTURER_PATH, client_of_request
from tripos.web.serve import candidate_pages, lecturer_pages, photos
from tripos.web.serve.site import Site
from tripos.web.times import typed_time

LIMITS = Limits(upload_bytes=photos.LARGEST_BYTES)

_public = Blueprint(
    "serve", __name__, static_folder="static", static_url_path="/static/serve", template_folder="templates"
)


@_public.get("/")
def front_door() -> ResponseReturnValue:
    return render_template("error.html", title="Online hand-in", message="Open the personal link that you were sent.")


@_public.get("/favicon.ico")
def empty() -> ResponseReturnValue:
    return ""


def serve_app(site: Site, host: str = LOOPBACK, public_url: str = "", limits: Limits = LIMITS) -> Flask:
    app = create_app(
        "Tripos", host=host, public_names=public_names(public_url), limits=limits, client=client_of_request
    )
    app.extensions["serve"] = site
    app.jinja_env.filters.update(typed_time=typed_time)
    app.jinja_env.globals.update(most_photos=photos.MOST_TO_A_PART, largest_photo=photos.LARGEST_BYTES)
    watch_disk(app, site.disk)
    for pages in (_public, candidate_pages.pages, lecturer_pages.pages):
        app.register_blueprint(pages)
    mount_desk(app, f"{LECTURER_PATH}/<secret>/desk", lambda: site.store.lecturer_secret, site.desk)
    return app
