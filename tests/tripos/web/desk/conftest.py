import html
import re
from contextlib import closing

import pytest

from tripos.library import Library
from tripos.web.desk.app import desk_app, desk_path
from tripos.web.desk.desk import Desk


class Seat:
    """A lecturer at the desk, without a browser."""

    def __init__(self, desk, client):
        self.desk, self.client, self.url = desk, client, desk_path(desk)

    def get(self, path=""):
        return self.client.get(path if path.startswith("/") else self.url + path, follow_redirects=True)

    def see(self, path=""):
        reply = self.get(path)
        assert reply.status_code == 200, reply.text
        return reply.text

    def post(self, path, **data):
        return self.client.post(path if path.startswith("/") else self.url + path, data=data)

    def do(self, path, **data):
        reply = self.post(path, **data)
        assert reply.status_code in (200, 303), reply.text
        return reply

    def addresses(self, path, holding):
        found = re.findall(rf'(?:href|action|src)="([^"]*{holding}[^"]*)"', self.see(path))
        return list(dict.fromkeys(map(html.unescape, found)))

    def result(self, candidate):
        return self.desk.results(self.desk.gathered())[candidate]

    def hand_url(self, candidate, part="1/c"):
        return f"hand/{part}/{self.desk.token(candidate)}"


@pytest.fixture
def seat(hall, client_for):
    with closing(Desk(hall.folder, Library())) as desk:
        yield Seat(desk, client_for(desk_app(desk)))
