"""The address by which a class reaches a server."""

import re
import socket
from urllib.parse import urlsplit

from solvers.core import TriposError
from tripos.web.guards import is_loopback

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


def public_names(public_url: str) -> list[str]:
    name = urlsplit(public_url).hostname
    return [name, f"[{name}]"] if name else []


def address_notes(host: str, public_url: str, base: str, last_base: str) -> list[str]:
    """`base` is what links start with now, and `last_base` what they did at the last start."""
    notes = []
    if last_base not in ("", base):
        notes.append(f"The links in links.csv now start {base}. Any that you sent start {last_base}.")
    if not base.startswith("https:") and (public_url or not is_loopback(host)):
        notes.append("Links and answers will cross the network unencrypted. Use HTTPS: see docs/online.md.")
    return notes
