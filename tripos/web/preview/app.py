"""The preview's one page, and the address that it polls."""

import threading
from functools import lru_cache
from pathlib import Path
from typing import Any

from flask import Blueprint, Flask, render_template

from tripos.web.app import create_app
from tripos.web.links import guard_lecturer
from tripos.web.preview.sheet import Choice, draw
from tripos.web.preview.watching import stamp


def preview_path(secret: str) -> str:
    return f"/preview/{secret}/"


def preview_app(choice: Choice, secret: str) -> Flask:
    """The question may be for an exam, and other users of this computer can reach its ports: hence the secret."""
    app, path, drawing = create_app("Preview"), Path(choice.path).resolve(), threading.Lock()
    pages = Blueprint("preview", __name__, url_prefix="/preview/<secret>", template_folder="templates")
    guard_lecturer(pages, lambda: secret)

    @lru_cache(maxsize=1)
    def content(_stamp: str) -> dict[str, Any]:
        return draw(choice)

    @pages.get("/")
    def page() -> str:
        with drawing:
            # Taken first, so that a save made during the drawing causes another.
            version = stamp(path)
            sheet = content(version)
        return render_template("preview/page.html", sheet=sheet, version=version, name=path.name, choice=choice)

    @pages.get("/version")
    def version() -> dict[str, str]:
        return {"version": stamp(path)}

    @app.get("/")
    def front_door() -> str:
        return render_template("error.html", title="Preview", message="Open the address that tripos printed.")

    app.register_blueprint(pages)
    app.register_blueprint(Blueprint("preview_assets", __name__, "static", "/static/preview"))
    return app
