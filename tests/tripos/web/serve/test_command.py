"""`tripos serve` itself: starting, restarting and being killed."""

import csv
import json
import os
import re
import shutil
import socket
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing, contextmanager
from http.client import HTTPConnection, HTTPException
from itertools import count
from urllib.parse import urlencode, urlsplit

import pytest

from generator.key import read_key
from tripos.web.server import Server

TOKEN = "t" * 43
HEADERS = {"Cookie": f"tripos_csrf={TOKEN}", "X-CSRF-Token": TOKEN, "Content-Type": "application/x-www-form-urlencoded"}


@pytest.fixture
def run(cli, folder, monkeypatch):
    """Runs the command up to the point where it would serve."""
    monkeypatch.setattr(Server, "run", lambda server: server._waitress.task_dispatcher.shutdown())
    monkeypatch.setattr("signal.signal", lambda *_: None)
    monkeypatch.setattr("gc.freeze", lambda: None)
    return lambda *options: cli("serve", folder, "--port", "0", *options)


def links(folder):
    with (folder / "online" / "links.csv").open(encoding="utf-8-sig", newline="") as file:
        return {row["candidate"]: row for row in csv.DictReader(file)}


def test_a_start_writes_private_links_and_says_how_times_were_read(run, folder):
    started = run("--public-url", "https://exams.example.edu/", "--closes", "2031-06-02 11:00", "--extra", "bob=15")
    assert started.code == 0
    assert re.search(r"Closes +Mon 2 Jun 2031, 11:00 \(UTC", started.out)
    assert "bob: 15 minutes, until Mon 2 Jun 2031, 11:15" in started.out
    rows = links(folder)
    assert list(rows["ann"].items())[:3] == [("candidate", "ann"), ("name", "Ann Nguyễn"), ("email", "ann@example.edu")]
    assert rows["cat"]["name"] == "'=Cat()"
    assert (
        len({re.fullmatch(r"https://exams.example.edu/paper/(\w{32})", row["link"])[1] for row in rows.values()}) == 3
    )
    assert not re.search("[0-9a-f]{32}", started.out + started.err)
    if os.name == "posix":
        assert {path.stat().st_mode & 0o077 for path in [folder / "online", *(folder / "online").iterdir()]} == {0}


def test_a_restart_keeps_times_and_links_and_adds_late_candidates(run, cli, folder):
    run("--public-url", "https://exams.example.edu", "--closes", "2031-06-02 11:00", "--extra", "bob=15")
    before = links(folder)
    assert cli("generate", "--add", "--count", 1, "--out", folder, "--no-pdf").code == 0
    assert "until Mon 2 Jun 2031, 11:15" in run().out
    after = links(folder)
    assert after.pop("C001")["link"].startswith("https://exams.example.edu/paper/")
    assert after == before
    assert "Any that you sent start https://exams.example.edu" in run("--public-url", "none").err


def test_a_new_exam_gets_new_links_and_refuses_the_old_record(run, cli, folder):
    run()
    cli("generate", "-q", "pad-footing-axial", "--out", folder, "--no-pdf", "--force")
    assert run().code == 0
    assert list(links(folder)) == ["C001"]
    shutil.rmtree(folder / "online")
    shutil.copytree(folder / "replaced.1" / "online", folder / "online")
    assert "a different exam" in run().error


@pytest.mark.skipif(os.name != "posix", reason="Windows will not move an open database")
def test_an_exam_replaced_under_a_running_server_is_not_mixed_in(sitting, ann, cli, folder):
    cli("generate", "-q", "pad-footing-axial", "--out", folder, "--no-pdf", "--force")
    (folder / "papers" / "ann.pdf").write_bytes(b"%PDF of the next exam")
    assert ann.get("/paper.pdf").status_code == 404
    assert "has been replaced" in sitting.see("/submissions.csv").text
    assert not (folder / "online").exists()


def test_a_changed_solver_stops_the_start_until_a_rekey(sitting, ann, box, run, cli, folder):
    ann.save({box: "12.5"})
    key = json.loads((folder / "key.json").read_bytes())
    key["candidates"][2]["questions"][0]["answers"][sitting.key.asks[0].name] *= 2
    (folder / "key.json").write_text(json.dumps(key))
    assert "A solver has changed" in run().error
    assert cli("mark", folder, folder / "online" / "submissions.csv", "--rekey").code == 0
    assert run().code == 0
    assert links(folder)["ann"]["link"].endswith(ann.url)


def test_a_private_question_must_be_named(run, cli, folder, tmp_path):
    assert cli("new", "secret-beam").code == 0
    (question,) = tmp_path.glob("*.py")
    assert cli("generate", "-q", question, "--out", folder, "--no-pdf", "--force").code == 0
    assert "is your own question" in run().error
    assert run("-q", question).code == 0


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--opens", "tomorrow"], "is not a time"),
        (["--opens", "2031-06-02 11:00", "--closes", "2031-06-02 09:00"], "must open before"),
        (["--extra", "bob"], "has no '='"),
        (["--extra", "dan=5"], "is not a candidate"),
        (["--extra", "bob=5", "--extra", "bob=6"], "two different times"),
        (["--public-url", "exams.example.edu"], "is not an address"),
        (["--public-url", "https://exams.example.edu:99999"], "is not an address"),
    ],
)
def test_bad_options_get_a_plain_message(run, options, message):
    assert message in run(*options).error


def test_a_folder_without_an_exam_is_left_alone(cli, tmp_path):
    assert "holds no key.json" in cli("serve", tmp_path).error
    assert not (tmp_path / "online").exists()


def test_a_port_in_use_is_never_swapped_for_another(cli, folder):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert "stop the program that has it" in cli("serve", folder, "--port", taken.getsockname()[1]).error


@contextmanager
def real_server(folder, *options):
    command = [sys.executable, "-m", "tripos", "serve", folder, "--port", "0", *options]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            ready = next(line for line in process.stdout if line.startswith("Serving"))
            yield process, int(re.search(r"127\.0\.0\.1:(\d+)", ready)[1])
        finally:
            process.kill()


def post(connection, link, fields):
    connection.request("POST", urlsplit(link).path + "/save", urlencode(fields), HEADERS)
    reply = connection.getresponse()
    assert reply.status == 200
    return json.loads(reply.read())


def test_killing_the_server_loses_no_acknowledged_save(folder, box):
    enough = threading.Barrier(4, timeout=120)

    def keep_saving(link):
        """Returns the last number that was acknowledged."""
        with closing(HTTPConnection("127.0.0.1", port, timeout=120)) as connection:
            for number in count(1):
                try:
                    post(connection, link, {"page": "a", "sequence": number, f"text:{box}": number, f"base:{box}": 0})
                except (OSError, HTTPException):
                    break
                if number == 10:
                    enough.wait()
                if number == 15:
                    process.kill()
        return number - 1

    with real_server(folder) as (process, port), ThreadPoolExecutor(3) as pool:
        addresses = [row["link"] for row in links(folder).values()]
        savers = [pool.submit(keep_saving, link) for link in addresses]
        enough.wait()
        acknowledged = [saver.result() for saver in savers]
    with real_server(folder) as (_, port), closing(HTTPConnection("127.0.0.1", port, timeout=120)) as connection:
        kept = [post(connection, link, {"page": "b", "sequence": 1})["answers"][box]["text"] for link in addresses]
    assert min(acknowledged) >= 10
    assert all(int(text) - last in (0, 1) for text, last in zip(kept, acknowledged, strict=True))


@pytest.mark.skipif(os.name != "posix", reason="Windows has no signal for an orderly stop")
def test_behind_a_proxy_and_among_idle_browsers_a_save_is_taken_and_exported_on_stopping(folder, box):
    with (
        real_server(folder, "--public-url", "https://exams.example.edu/part-ii") as (process, port),
        ExitStack() as idle,
    ):
        for _ in range(110):
            idle.enter_context(socket.create_connection(("127.0.0.1", port)))
        connection = idle.enter_context(closing(HTTPConnection("127.0.0.1", port, timeout=120)))
        link = links(folder)["ann"]["link"]
        connection.request("GET", urlsplit(link).path, headers={"Host": "exams.example.edu"})
        reply = connection.getresponse()
        assert "Secure" in reply.headers["Set-Cookie"]
        addresses = re.findall(r'(?:href|src|url)="(/[^"]*)"', reply.read().decode())
        assert {address.split("/")[1] for address in addresses} == {"part-ii"}
        connection.close()
        post(connection, link, {"page": "a", "sequence": 1, f"text:{box}": "12.5", f"base:{box}": 0})
        process.terminate()
        assert process.wait(120) == 0
    assert "ann,12.5" + "," * (len(read_key(folder).asks) - 1) in (folder / "online" / "submissions.csv").read_text()
