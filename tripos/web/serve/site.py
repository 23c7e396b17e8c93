"""What the pages share: the exam being served, and who a secret belongs to."""

import base64
import hashlib
import hmac
import re

from flask import Response, current_app

from tripos.web.serve.feedback import Feedback
from tripos.web.serve.papers import Papers
from tripos.web.serve.store import Store


def _hashed(secret: str) -> bytes:
    return hashlib.sha256(secret.encode(errors="replace")).digest()


class Site:
    def __init__(self, store: Store, papers: Papers) -> None:
        self.store, self.papers, self.feedback = store, papers, Feedback(store, papers)
        # By hash, so that the time a look-up takes says nothing about any secret.
        self._owners = {_hashed(store.secrets[candidate]): candidate for candidate in store.candidates}

    def candidate_for(self, secret: str) -> str | None:
        return self._owners.get(_hashed(secret))

    def is_lecturer(self, secret: str) -> bool:
        return hmac.compare_digest(_hashed(secret), _hashed(self.store.lecturer_secret))


def site() -> Site:
    found: Site = current_app.extensions["serve"]
    return found


def standalone_page(page: str) -> Response:
    """A page written by marking, under a policy that allows its own stylesheet and nothing else."""
    style = re.search(r"<style>(.*?)</style>", page, re.DOTALL)
    digest = base64.b64encode(hashlib.sha256(style[1].encode() if style else b"").digest()).decode()
    policy = (
        f"default-src 'none'; style-src 'sha256-{digest}'; form-action 'none'; base-uri 'none'; frame-ancestors 'none'"
    )
    return Response(page, mimetype="text/html", headers={"Content-Security-Policy": policy})


def download(content: bytes, name: str, kind: str) -> Response:
    """`name` must be safe in a header. Unlike send_file, this leaves nothing in a cache."""
    return Response(content, mimetype=kind, headers={"Content-Disposition": f'attachment; filename="{name}"'})
