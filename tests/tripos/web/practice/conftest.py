import re
from contextlib import closing

import pytest

from generator.variant import draw_variant
from tripos.authoring import Ask, Givens, Mistake, Part, Question, between, given
from tripos.web.practice.app import practice_app
from tripos.web.practice.history import History


class Data(Givens):
    length = given("L", "length", 2.5, "m", between(2.5, 4, 0.1))
    load = given("q", "working load", 12, "kN/m", between(11, 30, 1))
    modulus = given("Z", "section modulus", 350, "cm3", between(200, 900, 10))


def solve(calc, g):
    calc.part("moment")
    unfactored = Mistake("no-factor", g.load, "The load factor is missing.")
    load = calc.step("w", "w", "Factor the load.", 1.5 * g.load, "kN/m", [unfactored])
    at_tip = Mistake("load-at-tip", load * g.length**2, "The resultant acts at mid-length.")
    moment = calc.step("m", "M", "Take moments about the root.", load * g.length**2 / 2, "kNm", [at_tip])
    calc.step("v", "V", "Resolve vertically.", load * g.length, "kN")
    calc.part("stress")
    stress = calc.step("stress", r"\sigma", "The outer fibres are stressed most.", moment / g.modulus, "MPa")
    calc.decide("elastic", "Compare it with the yield stress.", "yes" if stress.value < 275 else "no", ["yes", "no"])


CANTILEVER = Question(
    id="cantilever",
    title="A <b>steel</b> cantilever",
    topic="beams",
    givens=Data,
    solve=solve,
    intro="A cantilever {{ length }} long carries {{ load.eq }}, to be factored by 1.5.",
    parts=[
        Part("moment", "Find the actions.", [Ask("m", "Greatest moment", 2), Ask("v", "Greatest shear")]),
        Part("stress", "Find the stress.", [Ask("stress", "Greatest stress", 2), Ask("elastic", "Below 275 MPa")]),
        Part("discuss", "What else might govern?", hand_marks=3, points=["Deflection.", "Buckling."]),
    ],
)


class Clock:
    now = 1_800_000_000.0

    def __call__(self):
        return self.now


@pytest.fixture
def cantilever():
    return CANTILEVER


@pytest.fixture
def key():
    """key(seed) holds the value of each of the cantilever's steps."""
    return lambda seed=1: {name: step.value for name, step in draw_variant(CANTILEVER, seed).steps.items()}


@pytest.fixture
def history(tmp_path):
    with closing(History(tmp_path, Clock())) as opened:
        yield opened


@pytest.fixture
def app(history):
    return practice_app([CANTILEVER], history)


@pytest.fixture
def client(app, client_for):
    return client_for(app)


@pytest.fixture
def press(client):
    """press(button, **answers) submits the cantilever's form, and returns the page that follows."""

    def submit(button, seed=1, **answers):
        fields = {"do": button} | {f"q1-{name}": str(text) for name, text in answers.items()}
        response = client.post(f"/questions/cantilever/{seed}", data=fields, follow_redirects=True)
        assert response.status_code == 200
        return response.text

    return submit


@pytest.fixture
def verdicts():
    """verdicts(page) are those shown, by step name."""
    return lambda page: dict(re.findall(r'id="q1-(\w+)-verdict">\s*<p class="[^"]*" data-verdict="(\w+)"', page))
