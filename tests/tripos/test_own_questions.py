import re
from pathlib import Path

import pytest

from tripos import authoring

GUIDE = (Path(__file__).parents[2] / "docs/writing-questions.md").read_text("utf-8")
REFERENCE = (Path(__file__).parents[2] / "docs/question-reference.md").read_text("utf-8")
EXAMPLE = re.search(r"```python\n(.*?)```", GUIDE, re.DOTALL)[1]


def test_the_guides_example_is_solved_checked_set_and_marked(cli):
    cli("new", "cantilever")
    assert Path("cantilever.py").read_text("utf-8") == EXAMPLE
    # 12 × 2.5²/2 = 37.5 kNm, over 350 cm³
    steps = cli("solve", "cantilever.py", "--reference", "--json").json["steps"]
    assert (steps["m"]["value"], steps["stress"]["value"]) == pytest.approx((37.5, 107.143), rel=1e-5)
    marks = cli("answer", "cantilever.py", "--reference", "m=75", "stress=214", "--json").json["answers"]
    assert [each["verdict"] for each in marks.values()] == ["mistake", "follow_through"]
    assert cli("check", "cantilever.py", "--variants", 20, "--json").json[0]["faults"] == []

    Path("set").mkdir()
    Path("set/exam.toml").write_text('[[question]]\nfile = "../cantilever.py"')
    assert cli("generate", "set/exam.toml", "--count", 40, "--no-pdf", "--out", "e").code == 0
    marked = cli("mark", "e", "e/model-answers.csv", "--exam", "set/exam.toml", "--json").json
    assert {each["score"] for each in marked["candidates"].values()} == {4}
    assert cli("export", "moodle", "set/exam.toml", "-n", 2, "--out", "m.xml").code == 0
    assert Path("m.xml").read_text("utf-8").count('type="cloze"') == 2


def test_the_reference_names_the_whole_api():
    assert [
        name for name in authoring.__all__ if not re.search(rf"\b{name}\b", REFERENCE) and name != "Calculation"
    ] == []


def test_the_starter_exam_works_and_is_never_overwritten(cli):
    cli("new", "mine.toml")
    assert cli("generate", "mine.toml", "--no-pdf").code == 0
    assert "already exists" in cli("new", "mine", "--exam").error


def test_a_key_never_runs_a_file_that_the_lecturer_has_not_named(cli):
    Path("q.py").write_text(EXAMPLE)
    cli("generate", "-q", "q.py", "--no-pdf", "--out", "e")
    for place in ("q.py", "e/q.py"):
        Path(place).write_text("open('ran', 'w')")
    assert "Add -q PATH/q.py" in cli("mark", "e", "e/model-answers.csv").error
    assert "Add -q PATH/q.py" in cli("generate", "--add", "--count", 2, "--out", "e").error
    assert not Path("ran").exists()


@pytest.mark.parametrize(
    ("right", "wrong", "cause"),
    [
        ("moment / g.modulus", "moment + g.modulus", "the units differ"),
        ("moment / g.modulus", "moment / g.modulos", "modulos"),
        ("def solve(calc, g):", "def solve(calc, g)", "expected ':'"),
        ('given("w"', r'given("\rho"', r"\rho has lost its backslash"),
        ('"kNm", [at_tip]', '"kNm", [Mistake("x", g.load, "")]', "the mistake 'x' is in N m^-1"),
        ('"cm3"', '"cubits3"', "not a known unit"),
        ('Ask("stress"', 'Ask("stres"', "Did you mean 'stress'?"),
        ("greatest bending stress.", "{{ strss }}", "'strss' is undefined"),
        ("greatest bending stress.", "$x", "has no partner"),
    ],
)
def test_an_authors_error_has_its_file_line_and_cause(cli, right, wrong, cause):
    Path("q.py").write_text(EXAMPLE.replace(right, wrong))
    line = EXAMPLE[: EXAMPLE.index(right)].count("\n") + 1
    message = cli("solve", "q.py", "--reference").error
    assert f"q.py, line {line}" in message
    assert cause in message


def test_check_typesets(cli, engine):
    Path("q.py").write_text(EXAMPLE.replace(r"\sigma", r"\sgima"))
    assert r"does not know the command \sgima" in cli("check", "q.py", "--variants", 2).out


def test_check_fails_on_a_fault(cli):
    Path("q.py").write_text(EXAMPLE.replace("def solve(calc, g):", "def solve(calc, g):\n    assert g.load.value < 20"))
    run = cli("check", "q.py", "--variants", 30)
    assert run.code == 1
    assert "q.py, line 11: AssertionError" in run.out
