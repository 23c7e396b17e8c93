"""Secret links. The secret in an address is the only thing that says who someone is."""

import hashlib
import hmac
import secrets
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Any

from flask import Blueprint, abort, g, request

from generator.files import csv_bytes
from generator.key import Candidate
from marking.database import Database, append_only
from tripos.web.private import write_private

LINKS = "links.csv"
LECTURER_LINK = "lecturer-link.txt"
LECTURER_PATH = "/lecturer"
# The owner of the lecturer's link.
LECTURER = ""
# Each owner's latest secret is the only one that works.
TABLE = append_only({"secrets": "id INTEGER PRIMARY KEY, owner TEXT NOT NULL, secret TEXT NOT NULL UNIQUE"})


def new_secret() -> str:
    # Hexadecimal, because mail programs drop a final '-' or '_' from a link.
    return secrets.token_hex(16)


def _hashed(secret: str) -> bytes:
    return hashlib.sha256(secret.encode(errors="replace")).digest()


class Links:
    """Those who are not admitted keep their secrets, which work again if they are admitted later."""

    def __init__(self, database: Database) -> None:
        self._database = database
        self.secrets: dict[str, str] = {}
        self._admitted: list[str] = []
        self._owners: dict[bytes, str] = {}

    def admit(self, people: Iterable[str]) -> None:
        admitted = list(people)
        with self._database.transaction():
            known = {row[0] for row in self._database.rows("SELECT owner FROM secrets")}
            for owner in [LECTURER, *admitted]:
                if owner not in known:
                    self._issue(owner)
        self._admitted = admitted
        self._read()

    def replace(self, owner: str) -> None:
        self._issue(owner)
        self._read()

    def _issue(self, owner: str) -> None:
        self._database.rows("INSERT INTO secrets (owner, secret) VALUES (?, ?)", (owner, new_secret()))

    def _read(self) -> None:
        with self._database.transaction():
            self.secrets = dict(map(tuple, self._database.rows("SELECT owner, secret FROM secrets ORDER BY id")))
            # By hash, so that the time a look-up takes says nothing about any secret.
            self._owners = {_hashed(self.secrets[owner]): owner for owner in self._admitted}

    def owner(self, secret: str) -> str | None:
        return self._owners.get(_hashed(secret))

    def lecturer_link(self, base: str) -> str:
        return f"{base}{LECTURER_PATH}/{self.secrets[LECTURER]}"

    def write(self, folder: Path, base: str, path: str, people: Sequence[Candidate], named: bool = True) -> None:
        write_private(folder / LECTURER_LINK, f"{self.lecturer_link(base)}\n".encode())
        rows = [[p.id, p.name if named else "", p.email, f"{base}{path}/{self.secrets[p.id]}"] for p in people]
        write_private(folder / LINKS, csv_bytes([["candidate", "name", "email", "link"], *rows]))


def guard(pages: Blueprint, owner_of: Callable[[str], str | None]) -> None:
    """The blueprint's prefix holds '<secret>'. With a known one `g.owner` says whose; without, nothing is there."""

    @pages.url_value_preprocessor
    def take_secret(_endpoint: str | None, values: dict[str, Any] | None) -> None:
        g.secret = (values or {}).pop("secret")
        g.owner = owner_of(g.secret)

    @pages.url_defaults
    def keep_secret(_endpoint: str, values: dict[str, Any]) -> None:
        values.setdefault("secret", g.secret)

    @pages.before_request
    def admit() -> None:
        if g.owner is None:
            abort(404)


def guard_lecturer(pages: Blueprint, secret: Callable[[], str]) -> None:
    guard(pages, lambda given: LECTURER if hmac.compare_digest(_hashed(given), _hashed(secret())) else None)


def client_of_request() -> str:
    """Each valid link has its own allowance of requests, since a whole class may share one address."""
    return f"address {request.remote_addr}" if g.get("owner") is None else f"link {g.owner}"
