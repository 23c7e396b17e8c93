"""Solvers as lecturers write them, which a student's values may lead anywhere."""

import csv
import json
from pathlib import Path

import pytest

from tripos.api import mark, solve

TEMPLATE = """
import math
import numpy
from tripos.authoring import *

class Data(Givens):
    a = given("a", "a", 0.1, "m", between(0.1, 0.9, 0.1))
    p = given("P", "P", 7, "kN", between(3, 40, 1))

def solve(calc, g):
    x = calc.step("x", "x", "", 3 * g.p, "kN")
    {working}
    calc.step("z", "z", "", g.p * g.a, "kNm")

asks = [Ask("x", "x"), Ask("y", "y"), Ask("z", "z")]
QUESTION = Question(id="awkward", title="", givens=Data, solve=solve, intro="", parts=[Part("a", "", asks)])
"""


@pytest.fixture
def question(tmp_path):
    def write(*working):
        path = tmp_path / "awkward.py"
        path.write_text(TEMPLATE.format(working="\n    ".join(working)))
        return str(path)

    return write


@pytest.mark.parametrize(
    "expression",
    [
        "g.p * (0.1 + 0.2) - g.p * 0.3",
        "g.p * cos(quantity(90, 'deg'))",
        "quantity(g.p.value * (g.a.value + 0.2) - g.p.value * 0.3, 'kN')",
    ],
)
def test_a_key_of_floating_point_dust_accepts_nought(question, expression):
    path = question(f"calc.step('y', 'y', '', {expression}, 'kN')")
    assert solve(path)["y"] == 0
    assert [mark(path, {"y": text})["y"].verdict for text in ("0", "0.5")] == ["correct", "wrong"]


def test_a_value_that_is_truly_tiny_is_not_dust(question):
    path = question("calc.step('y', 'y', '', g.p * 1.6e-19, 'kN')")
    assert [mark(path, {"y": text})["y"].verdict for text in ("1.12e-18", "0")] == ["correct", "wrong"]


def test_a_key_that_stored_dust_still_marks(question, cli):
    path = question("calc.step('y', 'y', '', g.p * (0.1 + 0.2) - g.p * 0.3, 'kN')")
    cli("generate", "-q", path, "--no-pdf", "--out", "e")
    key = json.loads(Path("e/key.json").read_text())
    stored = key["candidates"][0]["questions"][0]
    stored["answers"]["y"], stored["tolerances"]["y"] = 4.5e-16, 5e-18
    Path("e/key.json").write_text(json.dumps(key))
    Path("a.csv").write_text("candidate,1aii\nC001,0.00\n")
    assert cli("mark", "e", "a.csv", "-q", path, "--json").json["candidates"]["C001"]["score"] == 1


@pytest.mark.parametrize("kind", ["float64", "float32", "int64"])
def test_numpy_numbers_are_plain_numbers(question, kind):
    mistake = f"Mistake('half', numpy.{kind}(2), 'Half.')"
    path = question(
        f"calc.step('y', 'y', '', numpy.{kind}(4) * x / quantity(numpy.{kind}(21), 'kN'), '-', [{mistake}])"
    )
    assert type(solve(path)["y"]) is float
    assert [each.verdict for each in mark(path, {"x": "25", "y": "4.76"}).values()][:2] == ["wrong", "follow_through"]
    assert mark(path, {"y": "2"})["y"].verdict == "mistake"


@pytest.mark.parametrize("failing", ["math.sqrt(x.value - 8)", "{True: 1}[x.value > 8]", "[1][x.value < 8]"])
def test_a_value_that_breaks_the_solver_stops_only_its_own_follow_through(question, failing):
    path = question(f"calc.step('y', 'y', '', {failing})")
    marks = mark(path, {"x": "5", "y": "77", "z": "0.7"})
    assert [each.verdict for each in marks.values()] == ["wrong", "wrong", "correct"]


def test_a_value_that_sends_the_solver_round_for_ever_goes_to_a_person(question, monkeypatch):
    monkeypatch.setattr("marking.judging.script.LONGEST_SECONDS", 0.5)
    path = question("n = 1", "while n * x.value < 100: n += 1", "calc.count('y', 'y', '', n)")
    marks = mark(path, {"x": "-21", "y": "77", "z": "0.7"})
    assert (marks["y"].verdict, marks["z"].verdict) == ("unreadable", "correct")


def test_a_fault_in_one_script_does_not_stop_the_class(question, cli, monkeypatch):
    path = question("calc.step('y', 'y', '', 2 * x, 'kN')")
    cli("generate", "-q", path, "--count", 2, "--no-pdf", "--out", "e")
    rows = list(csv.reader(Path("e/model-answers.csv").read_text().splitlines()))
    rows[1][1] = "123"
    Path("a.csv").write_text("\n".join(map(",".join, rows)))
    monkeypatch.setattr("marking.judging.script.debugging", lambda: False)
    monkeypatch.setattr("marking.judging.script.Marker", None)
    monkeypatch.setattr("marking.reports.feedback.worked_parts", None)
    marked = cli("mark", "e", "a.csv", "-q", path, "--json").json
    assert [each["score"] for each in marked["candidates"].values()] == [2, 3]
    assert any("C001 Q1(a)(i)" in note for note in marked["notes"])
    assert "Q1(a)(i)" in Path("e/marks/feedback/C002.html").read_text("utf-8")
