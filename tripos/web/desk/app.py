"""The desk put together, alone or inside the hand-in site."""

from collections.abc import Callable

from flask import Blueprint, Flask, render_template
from flask.typing import ResponseReturnValue

from marking.desk.scripts import WHY
from marking.reports.pages import VERDICT_NAMES
from solvers.core import TriposError
from tripos.web.app import create_app
from tripos.web.desk import hand, overview, queries, readings, scripts, sorting
from tripos.web.desk.desk import Desk
from tripos.web.desk.view import LONGEST_COMMENT
from tripos.web.errors import respond
from tripos.web.limits import Limits
from tripos.web.links import guard_lecturer

# A screen of readings fetches forty pictures, and a gradebook may be uploaded.
LIMITS = Limits(request_bytes=20_000_000, requests_per_second=200, burst=2000)

_assets = Blueprint(
    "desk_assets", __name__, static_folder="static", static_url_path="/static/desk", template_folder="templates"
)


def _explain(error: Exception) -> ResponseReturnValue:
    """Such a message may quote the key, so only the lecturer's pages show one."""
    if isinstance(error, OSError):
        problem = (
            f"{error.filename2 or error.filename or 'A file'}: {error.strerror}. Check that no program has it open."
        )
        return respond(400, problem)
    return respond(400, str(error))


def mount_desk(app: Flask, prefix: str, secret: Callable[[], str], desk: Callable[[], Desk]) -> None:
    """`prefix` holds '<secret>'. Without the right one, nothing is there."""
    screens = Blueprint("desk", __name__, url_prefix=prefix)

    guard_lecturer(screens, secret)
    for problem in (TriposError, OSError):
        screens.register_error_handler(problem, _explain)
    for module in (overview, sorting, readings, queries, hand, scripts):
        screens.register_blueprint(module.pages)
    app.register_blueprint(screens)
    app.register_blueprint(_assets)
    app.extensions["desk"] = desk
    app.jinja_env.globals.update(
        why=WHY, verdict_names=VERDICT_NAMES, longest_comment=LONGEST_COMMENT, picture_url=sorting.picture_url
    )


def desk_path(desk: Desk) -> str:
    return f"/desk/{desk.store.secret}/"


def desk_app(desk: Desk, limits: Limits = LIMITS) -> Flask:
    """Other users of this computer can reach its ports, so even here the address holds a secret."""
    app = create_app("Marking desk", limits=limits)
    mount_desk(app, "/desk/<secret>", lambda: desk.store.secret, lambda: desk)

    @app.get("/")
    def front_door() -> str:
        return render_template("error.html", title="Marking desk", message="Open the address that tripos printed.")

    @app.get("/favicon.ico")
    def empty() -> str:
        return ""

    return app
