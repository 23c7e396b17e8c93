import tomllib
from pathlib import Path

import pytest

BEAM = "rc-beam-on-masonry"


def test_list(cli):
    assert {"id": BEAM, "marks": 20}.items() <= next(q for q in cli("list", "--json").json if q["id"] == BEAM).items()
    assert "Concrete beam on masonry walls" in cli("list").out


def test_the_version_is_that_of_the_project(cli):
    project = tomllib.loads((Path(__file__).parents[2] / "pyproject.toml").read_text("utf-8"))["project"]
    assert cli("--version").out == f"tripos {project['version']}\n"


def test_solve(cli):
    solved = cli("solve", BEAM, "--reference", "--set", "span=6000 mm", "--json").json
    assert (solved["givens"]["span"]["value"], solved["givens"]["span"]["unit"]) == (6, "m")
    assert solved["steps"]["m_max"] == {"value": pytest.approx(32.9125 * 36 / 8), "unit": "kNm"}
    assert {"name": "m_max", "label": "Q1(a)", "marks": 2}.items() <= solved["answers"][0].items()
    assert "M = (w L²)/8 = (32.91 kN/m × (7 m)²)/8 = 201.6 kN m" in cli("solve", BEAM, "--reference").out


def test_set_changes_one_given_of_a_seeds_variant(cli):
    plain, changed = (cli("solve", BEAM, "--seed", 4, "--json", *more).json for more in ([], ["--set", "f_k=9"]))
    assert [name for name in plain["givens"] if plain["givens"][name] != changed["givens"][name]] == ["f_k"]


def test_answer(cli):
    marked = cli("answer", BEAM, "--reference", "m_max=201.6 kNm", "1b2=3", "--json").json
    assert (marked["score"], marked["max"]) == (2, 15)
    assert [marked["answers"][name]["verdict"] for name in ("m_max", "v_max", "as_req")] == [
        "correct",
        "wrong",
        "blank",
    ]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["solve", "rc-beam-on-masonary"], f"Did you mean '{BEAM}'?"),
        (["solve", BEAM, "--reference", "--seed", 1], "either --seed N or --reference"),
        (["solve", BEAM, "--reference", "--set", "spam=3"], "Did you mean 'span'?"),
        (["solve", BEAM, "--reference", "--set", "span=-3"], "above zero"),
        (["solve", BEAM, "--reference", "--set", "span=3 kN"], "should be in m"),
        (["solve", BEAM, "--reference", "--set", "span=30"], "exceeds the limit"),
        (["solve", BEAM, "--reference", "--set", "bar=0.025"], "Check the givens' units"),
        (["answer", BEAM, "m_max=1"], "--seed N or --reference"),
        (["answer", BEAM, "--reference", "mmax=1"], "Did you mean 'm_max'?"),
        (["answer", BEAM, "--reference", "201"], "has no '='"),
        (["solve", "missing.py"], "Cannot read the question file"),
    ],
)
def test_bad_input_gets_a_plain_message(cli, arguments, message):
    run = cli(*arguments)
    assert message in run.error
    assert run.out == ""
