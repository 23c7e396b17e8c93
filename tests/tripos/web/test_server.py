from http.client import HTTPConnection
from urllib.parse import urlsplit

import pytest

from solvers.core import TriposError
from tripos.web.app import create_app
from tripos.web.server import listen


def test_a_busy_usual_port_gives_way_to_a_free_one():
    with listen("127.0.0.1", 0) as taken, listen("127.0.0.1", None, taken.getsockname()[1]) as other:
        assert other.getsockname()[1] != taken.getsockname()[1]


def test_a_busy_named_port_is_reported():
    with listen("127.0.0.1", 0) as taken, pytest.raises(TriposError, match=r"Port \d+ is .*in use"):
        listen("127.0.0.1", taken.getsockname()[1])


def test_waitress_serves_the_app_and_logs_no_address(serve, caplog):
    connection = HTTPConnection(urlsplit(serve(create_app("Test site"))).netloc)
    connection.request("GET", "/open-sesame")
    response = connection.getresponse()
    assert (response.status, response.headers["Server"]) == (404, "tripos")
    assert b"Page not found" in response.read()
    assert "open-sesame" not in caplog.text
    connection.close()
