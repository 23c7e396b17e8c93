import re
import subprocess
import sys
from http.client import HTTPConnection

import pytest

from tripos.web.server import listen

COMMAND = [sys.executable, "-m", "tripos", "practice", "--no-open"]
OWN_QUESTION = """
from tripos.authoring import Ask, Givens, Part, Question, between, given

class Data(Givens):
    side = given("a", "side", 2, "m", between(2, 9, 1))

def solve(calc, g):
    calc.step("area", "A", "Square the side.", g.side**2, "m2")

QUESTION = Question(
    id="square", title="My own square", givens=Data, solve=solve, intro="A square has sides of {{ side }}.",
    parts=[Part("a", "Find its area.", [Ask("area", "Area")])],
)
"""


def test_it_serves_the_bank_and_a_lecturers_own_question(tmp_path):
    (tmp_path / "square.py").write_text(OWN_QUESTION)
    arguments = [str(tmp_path / "square.py"), "--port", "0", "--data-dir", str(tmp_path)]
    with subprocess.Popen([*COMMAND, *arguments], stdout=subprocess.PIPE, text=True) as process:
        try:
            connection = HTTPConnection(re.search(r"http://(127\.0\.0\.1:\d+)/", process.stdout.readline())[1])
            connection.request("GET", "/")
            home = connection.getresponse().read().decode()
            connection.close()
        finally:
            process.terminate()
    assert "My own square" in home
    assert "/questions/pad-footing-axial" in home
    assert (tmp_path / "practice.sqlite3").exists()


@pytest.mark.parametrize(("arguments", "message"), [([], "in use"), (["notes.txt"], "not a question file")])
def test_a_busy_port_or_a_wrong_file_gets_one_plain_line(tmp_path, arguments, message):
    with listen("127.0.0.1", 0) as taken:
        options = ["--port", str(taken.getsockname()[1]), "--data-dir", str(tmp_path)]
        result = subprocess.run([*COMMAND, *options, *arguments], capture_output=True, text=True, timeout=120)
    assert result.returncode == 1
    assert message in result.stderr
    assert len(result.stderr.splitlines()) == 1


def test_a_class_keeps_its_links_and_its_lecturers_choice_across_a_restart(tmp_path):
    (tmp_path / "class.csv").write_text("ID;Name\ns1;Student A\ns2;Student B\n")
    command = [*COMMAND, "--roster", tmp_path / "class.csv", "--data-dir", tmp_path / "data", "-q", "beam-ltb"]
    starts = []
    for options in (["--port", "0"], []):
        with subprocess.Popen([*command, *options], stdout=subprocess.PIPE, text=True) as process:
            try:
                printed = "".join(process.stdout.readline() for _ in range(4))
                links = re.findall(r"http://([^/]+)(/student/\w+)", (tmp_path / "data/links.csv").read_text("utf-8"))
                connection = HTTPConnection(links[0][0])
                connection.request("GET", links[0][1])
                home = connection.getresponse().read().decode()
                connection.close()
            finally:
                process.terminate()
        assert ("Student A" in home, "beam-ltb" in home, "pad-footing" in home) == (True, True, False)
        assert "/lecturer/" not in printed
        starts.append(links)
    assert starts[0] == starts[1]
    assert len(set(starts[0])) == 2
