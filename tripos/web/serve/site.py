"""What the pages share: the exam being served, and who a secret belongs to."""

import hashlib
import hmac
import threading

from flask import current_app

from tripos.web.desk.desk import Desk, Online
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
        self._desk: Desk | None = None
        self._opening = threading.Lock()

    def desk(self) -> Desk:
        """Opened when it is first wanted."""
        with self._opening:
            if self._desk is None:
                online = Online(self.feedback.filing, self.feedback.mark, self.feedback.folder)
                self._desk = Desk(self.papers.folder, self.papers.find, online)
            return self._desk

    def candidate_for(self, secret: str) -> str | None:
        return self._owners.get(_hashed(secret))

    def is_lecturer(self, secret: str) -> bool:
        return hmac.compare_digest(_hashed(secret), _hashed(self.store.lecturer_secret))


def site() -> Site:
    found: Site = current_app.extensions["serve"]
    return found
