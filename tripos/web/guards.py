"""Keeping other sites out: response headers, the Host check and CSRF tokens."""

import ipaddress
import re
import secrets
from collections.abc import Collection

from flask import Flask, Response, g, request

from tripos.web.errors import Refusal

CSRF_COOKIE = "tripos_csrf"
CSRF_FIELD = "csrf_token"
CSRF_HEADER = "X-CSRF-Token"
HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; font-src 'self'; "
        "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
    ),
    "Referrer-Policy": "no-referrer",
    "X-Content-Type-Options": "nosniff",
    "Cross-Origin-Resource-Policy": "same-origin",
}
_TOKEN = re.compile(r"[A-Za-z0-9_-]{43}")
_SAFE_METHODS = ("GET", "HEAD", "OPTIONS")


def add_headers(response: Response) -> Response:
    # A page that carries its own stylesheet sets its own policy.
    for name, value in HEADERS.items():
        response.headers.setdefault(name, value)
    # Pages hold answers, which must not outlive the visit on a shared computer. Static files set their own rule.
    response.headers.setdefault("Cache-Control", "no-store")
    return response


def is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host.strip("[]")).is_loopback
    except ValueError:
        return host.lower() == "localhost"


def check_host(app: Flask, public_names: Collection[str]) -> None:
    """A page elsewhere can point its own name at 127.0.0.1 (DNS rebinding), but cannot change its Host header."""
    allowed = {name.lower() for name in public_names}

    @app.before_request
    def refuse_other_names() -> None:
        name = re.sub(r":\d+$", "", request.headers.get("Host", "")).lower()
        if not (is_loopback(name) or name in allowed):
            raise Refusal(400, "This site does not answer to that name. Use the address that tripos printed.")


def _cookie_token() -> str:
    token = request.cookies.get(CSRF_COOKIE, "")
    return token if _TOKEN.fullmatch(token) else ""


def csrf_token() -> str:
    """The token for this page's forms. It lives in a cookie, so open pages survive a restart of the server."""
    if not _cookie_token() and "new_csrf_token" not in g:
        g.new_csrf_token = secrets.token_urlsafe(32)
    return _cookie_token() or str(g.new_csrf_token)


def check_csrf(app: Flask) -> None:
    @app.before_request
    def refuse_forgeries() -> None:
        if request.method in _SAFE_METHODS or request.routing_exception:
            return
        # Another port of the same host shares our cookies, so the browser's own word is needed as well.
        foreign = request.headers.get("Sec-Fetch-Site", "same-origin") not in ("same-origin", "none")
        sent = request.headers.get(CSRF_HEADER) or request.form.get(CSRF_FIELD, "")
        if foreign or not _cookie_token() or not secrets.compare_digest(sent.encode(), _cookie_token().encode()):
            raise Refusal(403, "This page is out of date, or cookies are off. Reload it and try again.")

    @app.after_request
    def keep_token(response: Response) -> Response:
        if "new_csrf_token" in g:
            response.set_cookie(CSRF_COOKIE, g.new_csrf_token, httponly=True, samesite="Lax", secure=request.is_secure)
        return response
