"""The address by which candidates reach the server, and the files of secret links."""

import re
import socket
from urllib.parse import urlsplit

from generator.files import csv_bytes
from generator.key import Key
from solvers.core import TriposError
from tripos.web.serve.private import write_private
from tripos.web.serve.store import Store

LINKS = "links.csv"
LECTURER_LINK = "lecturer-link.txt"
CANDIDATE_PATH = "/paper"
LECTURER_PATH = "/lecturer"
_URL = re.compile(r"https?://([a-z0-9_.-]+|\[[0-9a-f:]+\])(:[0-9]{1,5})?(/[a-z0-9_~-][a-z0-9_.~-]*)*", re.I | re.A)


def read_public_url(text: str) -> str:
    """Without a final slash. Empty for 'none'."""
    url = text.strip().rstrip("/")
    if url.lower() in ("", "none"):
        return ""
    try:
        if _URL.fullmatch(url) and urlsplit(url).port != 0:
            return urlsplit(url).geturl()
    except ValueError:
        pass
    raise TriposError(f"--public-url '{text[:80]}' is not an address such as https://exams.example.edu.")


def own_url(host: str, port: int) -> str:
    name = socket.gethostname() if host.strip("[]") in ("0.0.0.0", "::") else host.strip("[]")
    return f"http://[{name}]:{port}" if ":" in name else f"http://{name}:{port}"


def write_links(store: Store, key: Key, base: str) -> str:
    """Returns the lecturer's link."""
    rows = [
        [p.id, "" if key.exam.anonymous else p.name, p.email, f"{base}{CANDIDATE_PATH}/{store.secrets[p.id]}"]
        for p in key.candidates
    ]
    write_private(store.folder / LINKS, csv_bytes([["candidate", "name", "email", "link"], *rows]))
    link = f"{base}{LECTURER_PATH}/{store.lecturer_secret}"
    write_private(store.folder / LECTURER_LINK, f"{link}\n".encode())
    return link
