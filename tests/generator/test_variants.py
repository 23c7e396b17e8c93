import hashlib
from dataclasses import replace

import pytest

from generator.authoring import Ask, Givens, Part, Question, between, given
from generator.variant import Variant, draw_variant
from marking.judging import mark_answers
from solvers.core import TriposError


class Data(Givens):
    a = given("a", "first", 100.4, "m", between(100, 200, 0.1))
    b = given("b", "second", 90.6, "m", lambda d: d.pick(between(0.5 * d.a, 0.8 * d.a, 0.1)))


def solve(calc, g):
    first, second = (calc.step(name, name, "", 1.001 * x, "m") for name, x in (("p", g.a), ("q", g.b)))
    calc.step("gap", "g", "", first - second, "m")
    calc.branch("size", "long" if g.a.value > 150 else "short")


QUESTION = Question(
    id="gap",
    title="",
    givens=Data,
    solve=solve,
    intro="",
    parts=[Part("a", "", [Ask("gap", "")])],
    branches={"size": ["long", "short"]},
)


def test_a_draw_is_a_hash_of_the_seed_and_so_the_same_on_any_machine():
    index = int(hashlib.sha256(b"7|gap|0|a+").hexdigest()[:16], 16) % 1001
    assert draw_variant(QUESTION, 7).values["a"] == pytest.approx(100 + index / 10)


def test_coupled_ranges_and_pinned_branches_hold():
    for seed in range(30):
        values = draw_variant(QUESTION, seed, {"size": "long"}).values
        assert values["a"] > 150
        assert 0.5 <= values["b"] / values["a"] <= 0.8


def test_an_impossible_draw_names_the_constraint_that_failed_most():
    def fussy(calc, g):
        solve(calc, g)
        calc.redraw_unless(g.a.value > 110, "a is not small")
        calc.redraw_unless(g.a.value > 500, "a is huge")

    with pytest.raises(TriposError, match="'a is huge'"):
        draw_variant(replace(QUESTION, solve=fussy), 1)


def test_the_allowance_for_rounding_comes_from_replay():
    # 100.5004 − 90.6906 = 9.8098, but 101 − 90.7 = 10.3: five per cent out.
    assert 0.49 < Variant.reference(QUESTION).tolerances["gap"] < 0.65
    assert Variant(QUESTION, {"a": 200, "b": 100}).tolerances["gap"] == pytest.approx(1.001)


def test_a_students_own_small_difference_has_its_own_allowance():
    asks = [Part("a", "", [Ask("q", ""), Ask("gap", "")])]
    variant = Variant(replace(QUESTION, parts=asks), {"a": 100.4, "b": 50})
    # With q = 90, the gap is 10.5004, or 11 from p = 101.
    marks = [mark_answers(variant, {"q": "90", "gap": gap})["gap"].verdict for gap in ("10.5", "11", "11.4")]
    assert marks == ["follow_through", "follow_through", "wrong"]


def test_a_key_of_zero_has_a_tolerance():
    assert Variant(QUESTION, {"a": 1000, "b": 1000}).tolerances["gap"] >= 0.005


@pytest.mark.parametrize("value", [-1, 0, float("nan"), "six", True])
def test_a_given_must_be_a_positive_number(value):
    with pytest.raises(TriposError, match="Cannot use a = "):
        Variant(QUESTION, {"a": value, "b": 1})
