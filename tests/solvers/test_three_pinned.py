"""The three-pinned portal. Expected figures are from a worked examination answer, or worked by hand."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from solvers.core import Calculation, quantity
from solvers.core.record import Replay
from solvers.statics import three_pinned


def solved(span, height, vertical, lateral, mistake=None):
    calc = Calculation(Replay(mistake=mistake))
    frame = three_pinned.Portal(
        quantity(span, "m"), quantity(height, "m"), quantity(vertical, "kN"), quantity(lateral, "kN")
    )
    feet = three_pinned.reactions(calc, frame)
    three_pinned.moments(calc, frame, feet)
    return calc, lambda y: three_pinned.column_moment(frame, feet, quantity(y, "m")).to("kNm")


@pytest.mark.parametrize(
    ("data", "expected"),
    [
        ((6, 3, 43.5, 40.5), {"e_y": 31.875, "a_y": 11.625, "e_x": 31.875, "a_x": 8.625, "m_ab_peak": 2.755}),
        ((6, 3, 43.5, 40.5), {"m_d": 95.625, "m_b": 34.875}),
        ((6, 3, 13.5, 40.5), {"e_y": 16.875, "a_y": -3.375, "m_b": -10.125}),
        # With no wind the frame is an arch of thrust PL/4h.
        ((8, 4, 100, 0), {"e_x": 50, "a_x": -50, "m_b": 200, "m_d": 200, "m_ab_peak": 0}),
    ],
)
def test_reactions_and_moments(data, expected):
    calc, _ = solved(*data)
    assert {name: calc[name] for name in expected} == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize(
    ("mistake", "step", "value"),
    [
        ("resultant-at-eaves", "e_y", 42),
        ("wind-shared-equally", "m_d", 60.75),
        ("column-load-ignored", "m_b", -25.875),
        ("column-load-and-sign-ignored", "m_b", 25.875),
    ],
)
def test_mistakes(mistake, step, value):
    assert solved(6, 3, 43.5, 40.5, mistake)[0][step] == pytest.approx(value)


@given(st.floats(2, 30), st.floats(2, 12), st.floats(0, 500), st.floats(0.1, 500))
def test_the_frame_is_in_equilibrium(span, height, vertical, lateral):
    calc, column = solved(span, height, vertical, lateral)
    a_x, a_y, e_x, e_y = (calc[name] for name in ("a_x", "a_y", "e_x", "e_y"))
    out_of_balance = {
        "vertically": a_y + e_y - vertical,
        "horizontally": a_x + e_x - lateral,
        # The solver uses neither of these two equations.
        "about E": a_y * span + lateral * height / 2 - vertical * span / 2,
        "ABC about C": a_y * span / 2 + a_x * height - lateral * height / 2,
        "joint B": calc["m_b"] - a_y * span / 2,
        "joint D": calc["m_d"] - e_y * span / 2,
        "top of AB": column(height) - calc["m_b"],
    }
    assert out_of_balance == pytest.approx(dict.fromkeys(out_of_balance, 0), abs=1e-8)
    sampled = max(-column(height * index / 200) for index in range(201))
    # A parabola sampled at h/200 is missed by at most w (h/400)²/2.
    assert -1e-8 <= calc["m_ab_peak"] - sampled <= lateral * height / 320_000 + 1e-8
