"""What users stored with release 94c9b98 still opens. Only commands and the sites' addresses are used."""

import csv
import html
import io
import json
import re
import shutil
import sqlite3
import subprocess
import sys
from contextlib import ExitStack, closing
from http.client import HTTPConnection
from pathlib import Path
from urllib.parse import urlencode, urlsplit

import pytest

RELEASE = Path(__file__).parent / "94c9b98"
PROJECT = Path(__file__).parents[2]
TOKEN = "t" * 43
HEADERS = {"Cookie": f"tripos_csrf={TOKEN}", "X-CSRF-Token": TOKEN, "Content-Type": "application/x-www-form-urlencoded"}
M_MAX, W_ULS, N_BARS = "Q1(a)", "Q1(b)(i)", "Q1(c)(iii)"
ANNS_RECEIPT = "BE63-BFFF-A3DC"


@pytest.fixture
def stored(tmp_path):
    """A copy of the release's files, since opening them may change them."""
    return shutil.copytree(RELEASE, tmp_path / "stored")


@pytest.fixture
def site():
    """site(*command) runs it on loopback until the test ends, and returns fetch(address, form=None)."""
    with ExitStack() as stack:

        def start(*arguments):
            command = [sys.executable, "-m", "tripos", *map(str, arguments), "--port", "0"]
            process = stack.enter_context(subprocess.Popen(command, cwd=PROJECT, stdout=subprocess.PIPE, text=True))
            stack.callback(process.kill)
            ready = next((found for line in process.stdout if (found := re.search(r"127\.0\.0\.1:(\d+)", line))), None)
            assert ready, "The site did not start."

            def fetch(address, form=None):
                method, body = ("GET", None) if form is None else ("POST", urlencode(form))
                with closing(HTTPConnection("127.0.0.1", int(ready[1]), timeout=120)) as connection:
                    connection.request(method, urlsplit(address).path, body, HEADERS)
                    reply = connection.getresponse()
                    assert reply.status == 200
                    return reply.read().decode("utf-8-sig")

            return fetch

        yield start


@pytest.fixture
def practice(site, stored):
    return site("practice", stored / "cantilever.py", "--no-open", "--data-dir", stored / "practice")


@pytest.fixture
def hand_in(site, stored):
    return site("serve", stored / "exam", "--exam", stored / "exam.toml")


@pytest.fixture
def marked(cli, stored):
    """Marks the stored answers again, and gives each mark by candidate and label."""
    result = cli("mark", stored / "exam", stored / "exam" / "answers.csv", "--exam", stored / "exam.toml", "--json")
    candidates = result.json["candidates"]
    return {(who, label): mark for who, script in candidates.items() for label, mark in script["answers"].items()}


def rows(text):
    return list(csv.DictReader(io.StringIO(text)))


def links(folder):
    table = rows((folder / "exam" / "online" / "links.csv").read_text("utf-8-sig"))
    return {row["candidate"]: row["link"] for row in table}


def lecturer_link(folder):
    return (folder / "exam" / "online" / "lecturer-link.txt").read_text("utf-8").strip()


def old_marks():
    """The release's verdict and score, by candidate and label."""
    marks = json.loads((RELEASE / "exam" / "marks" / "marks.json").read_bytes())["marks"]
    return {
        (who, label): {"verdict": verdict, "score": score}
        for who, script in marks.items()
        for label, (_, verdict, score) in script.items()
    }


def words(page):
    return " ".join(html.unescape(re.sub(r"<[^>]*>", " ", page)).split())


def typed(page):
    """What is in each box that is not empty."""
    boxes = re.findall(r'<input\b[^>]*\bname="(q\d+-\w+)"[^>]*\bvalue="([^"]+)"', page)
    return {name: html.unescape(text) for name, text in boxes}


def verdicts(page):
    return dict(re.findall(r'id="q1-(\w+)-verdict">\s*<p\b[^>]*\bdata-verdict="(\w+)"', page))


def test_the_exam_file_generates(cli, stored, tmp_path):
    old = json.loads((RELEASE / "exam" / "key.json").read_bytes())
    options = ["--roster", stored / "class.csv", "--seed", old["seed"], "--out", tmp_path / "again", "--no-pdf"]
    run = cli("generate", stored / "exam.toml", *options)
    assert run.code == 0, run.err
    sheet = rows((tmp_path / "again" / "answers.csv").read_text("utf-8-sig"))
    assert [row["candidate"] for row in sheet] == ["ann", "bob", "cat"]
    assert list(sheet[0]) == list(rows((RELEASE / "exam" / "answers.csv").read_text("utf-8-sig"))[0])
    # The bank's ranges may change, but the lecturer's own question must draw as it did.
    model = rows((tmp_path / "again" / "model-answers.csv").read_text("utf-8-sig"))
    assert [float(row["Q2(a)"]) for row in model] == pytest.approx([87.88, 18, 75.69], rel=1e-3)


@pytest.mark.parametrize(
    ("seed", "givens", "steps"),
    [
        (7, {"length": 2.8, "load": 22, "modulus": 670}, {"m": 86.24, "stress": 128.716418}),
        (576401, {"length": 3.4, "load": 13, "modulus": 760}, {"m": 75.14, "stress": 98.868421}),
    ],
)
def test_the_question_file_draws_the_same_data(cli, stored, seed, givens, steps):
    solved = cli("solve", stored / "cantilever.py", "--seed", seed, "--json").json
    assert {name: given["value"] for name, given in solved["givens"].items()} == givens
    assert {name: step["value"] for name, step in solved["steps"].items()} == pytest.approx(steps)


def test_the_key_marks(marked):
    old = old_marks()
    assert marked.keys() == old.keys()
    # A later marker may see more in an answer that was only wrong. Every other mark stands.
    settled = {box: mark for box, mark in old.items() if mark["verdict"] != "wrong"}
    assert {box: {"verdict": marked[box]["verdict"], "score": marked[box]["score"]} for box in settled} == settled


def test_marking_again_lists_exactly_the_marks_that_moved(marked, stored):
    old, path = old_marks(), stored / "exam" / "marks" / "moved.csv"
    table = rows(path.read_text("utf-8-sig")) if path.exists() else []
    moved = [(row["candidate"], row["label"], float(row["marks before"]), float(row["marks now"])) for row in table]
    scores = [(*box, old[box]["score"], mark["score"]) for box, mark in marked.items()]
    assert sorted(moved) == sorted((who, label, before, now) for who, label, before, now in scores if before != now)
    # Ann's slip of sign in w_uls is carried on to m_max, and costs her only once.
    assert marked["ann", W_ULS]["score"] < marked["ann", W_ULS]["max"]
    assert ("ann", M_MAX, 0, 2) in moved
    # Bob provides five bars where four are needed.
    assert ("bob", N_BARS, 0, 0.5) in moved


def test_the_practice_history_shows_its_attempts_and_mock(practice):
    history = practice("/history")
    assert re.findall(r'href="/questions/([\w-]+/\d+)"', history) == [
        "cantilever/576401",
        "cantilever/7",
        "rc-beam-on-masonry/3",
    ]
    assert "3.5 right first time, of 4 marks tried" in words(history)

    beam = practice("/questions/rc-beam-on-masonry/3")
    assert typed(beam) == {"q1-m_max": "159.7 kNm", "q1-w_uls": "49.12", "q1-v_max": "12.5", "q1-m_lim": "250"}
    assert verdicts(beam) == {"m_max": "correct", "w_uls": "correct", "v_max": "partial"}

    cantilever = practice("/questions/cantilever/7")
    assert typed(cantilever) == {"q1-m": "172.5", "q1-stress": "257.4"}
    assert verdicts(cantilever) == {"m": "mistake", "stress": "follow_through"}

    assert "2 of 4" in words(practice("/mock/1"))
    assert typed(practice("/questions/cantilever/576401")) == {"q1-m": "75.14", "q1-stress": "1.5"}


def test_old_candidate_links_show_the_saved_answers(hand_in, stored):
    old = links(RELEASE)
    assert links(stored) == old

    receipt = words(hand_in(old["ann"]))
    for text in ("You have handed in", ANNS_RECEIPT, "189.6 kNm", "25.59", "87.88"):
        assert text in receipt
    assert typed(hand_in(old["cat"])) == {}

    saved = {"q1-m_max": "158.3", "q2-stress": "26.09 N/mm²"}
    assert typed(hand_in(old["bob"])) == saved
    hand_in(f"{old['bob']}/save", {"page": "b2", "sequence": 1, "text:q2-m": "18", "base:q2-m": 0})
    assert typed(hand_in(old["bob"])) == saved | {"q2-m": "18"}


def test_the_old_lecturer_link_shows_the_class_and_exports_its_answers(hand_in, stored):
    old = lecturer_link(RELEASE)
    assert lecturer_link(stored) == old

    page = words(hand_in(old))
    for text in ("3 candidates", "2 saved", "1 handed in", ANNS_RECEIPT):
        assert text in page
    exported = (RELEASE / "exam" / "online" / "submissions.csv").read_text("utf-8-sig")
    assert rows(hand_in(f"{old}/submissions.csv")) == rows(exported)


def test_the_desk_opens_an_exam_that_the_release_marked(stored, site):
    fetch = site("desk", stored / "exam", "--exam", stored / "exam.toml", "--no-open")
    with closing(sqlite3.connect(stored / "exam/desk/desk.sqlite")) as database:
        (secret,) = database.execute("SELECT secret FROM exam").fetchone()
    marked = json.loads((stored / "exam/marks/marks.json").read_bytes())["marks"]
    assert f"{len(marked)} scripts" in fetch(f"/desk/{secret}/")
