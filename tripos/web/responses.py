"""Files as responses."""

import base64
import hashlib
import re
from pathlib import Path, PurePath

from flask import Response, abort

_KINDS = {
    ".csv": "text/csv",
    ".pdf": "application/pdf",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    ".zip": "application/zip",
}


def standalone_page(page: str) -> Response:
    """A page written by marking, under a policy that allows its own stylesheet and pictures and nothing else."""
    style = re.search(r"<style>(.*?)</style>", page, re.DOTALL)
    digest = base64.b64encode(hashlib.sha256(style[1].encode() if style else b"").digest()).decode()
    policy = (
        f"default-src 'none'; style-src 'sha256-{digest}'; img-src data:; form-action 'none'; base-uri 'none'; "
        "frame-ancestors 'none'"
    )
    return Response(page, mimetype="text/html", headers={"Content-Security-Policy": policy})


def download(content: bytes, name: str) -> Response:
    """`name` must be safe in a header. Unlike send_file, this leaves nothing in a cache."""
    disposition = f'attachment; filename="{name}"'
    return Response(content, mimetype=_KINDS[PurePath(name).suffix], headers={"Content-Disposition": disposition})


def picture(path: Path) -> Response:
    return Response(path.read_bytes(), mimetype="image/jpeg") if path.is_file() else abort(404)
