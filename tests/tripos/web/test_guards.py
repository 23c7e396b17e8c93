import re

import pytest
from flask import render_template_string, request

from tripos.web.app import create_app
from tripos.web.limits import Limits, RateLimiter


def small_site(**options):
    app = create_app("Test site", **options)
    app.add_url_rule("/", "home", lambda: render_template_string('{% extends "base.html" %}'))
    app.add_url_rule("/echo", "echo", lambda: {"text": request.form.get("text")}, methods=["POST"])
    app.add_url_rule("/broken/<secret>", "broken", lambda secret: {}[secret])
    return app


@pytest.mark.parametrize("path", ["/", "/missing", "/broken/x", "/static/blocks.css"])
def test_every_response_carries_the_policy(path):
    headers = small_site().test_client().get(path).headers
    assert "default-src 'none'" in headers["Content-Security-Policy"]
    assert "unsafe" not in headers["Content-Security-Policy"]
    assert headers["Referrer-Policy"] == "no-referrer"


def test_a_post_needs_the_token_of_its_own_page():
    app = small_site()
    client, stranger = app.test_client(), app.test_client()
    token, other = (re.search(r'csrf-token" content="(.+?)"', each.get("/").text)[1] for each in (client, stranger))
    assert client.post("/echo", data={"csrf_token": token}).status_code == 200
    assert client.post("/echo", headers={"X-CSRF-Token": token}).status_code == 200
    for wrong in ("", other, "é"):
        assert client.post("/echo", data={"csrf_token": wrong}).status_code == 403
    assert app.test_client().post("/echo").status_code == 403


@pytest.mark.parametrize(("origin", "status"), [("same-origin", 200), ("same-site", 403), ("cross-site", 403)])
def test_a_post_from_another_origin_is_refused_even_with_a_token(client_for, origin, status):
    assert client_for(small_site()).post("/echo", headers={"Sec-Fetch-Site": origin}).status_code == status


@pytest.mark.parametrize(
    ("options", "name", "status"),
    [
        ({}, "localhost:8000", 200),
        ({}, "127.0.0.1:8000", 200),
        ({}, "[::1]:8000", 200),
        ({}, "rebound.example:8000", 400),
        ({}, "127.0.0.1.rebound.example", 400),
        ({"public_names": ["Exams.example"]}, "exams.example", 200),
        ({"host": "0.0.0.0"}, "laptop.example:8000", 200),
    ],
)
def test_on_loopback_only_its_own_names_are_answered(options, name, status):
    assert small_site(**options).test_client().get("/", headers={"Host": name}).status_code == status


def test_a_large_request_is_refused_in_plain_words(client_for):
    response = client_for(small_site()).post("/echo", data={"text": "9" * Limits().request_bytes})
    assert response.status_code == 413
    assert "Shorten it" in response.text


def test_a_flood_is_refused():
    client = small_site(limits=Limits(requests_per_second=0, burst=2)).test_client()
    assert [client.get("/").status_code for _ in range(3)] == [200, 200, 429]
    assert "too many" in client.get("/", headers={"Accept": "application/json"}).json["error"]


def test_each_client_has_an_allowance_that_refills():
    now = [0.0]
    limiter = RateLimiter(per_second=1, burst=2, clock=lambda: now[0])
    assert [limiter.allows(client) for client in "aaab"] == [True, True, False, True]
    now[0] = 1.5
    assert [limiter.allows("a"), limiter.allows("a")] == [True, False]


def test_a_fault_shows_no_traceback_and_logs_no_secret(caplog):
    response = small_site().test_client().get("/broken/open-sesame")
    assert response.status_code == 500
    assert "KeyError" not in response.text
    assert "KeyError in broken" in caplog.text
    assert "open-sesame" not in caplog.text
