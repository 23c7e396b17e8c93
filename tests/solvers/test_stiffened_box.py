"""Stiffened box girders, against the 4D10 2019 problem and sums over rectangles."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from generator.variant import Variant
from question_bank import bank_question
from solvers.core import Calculation, OutOfRange, quantity
from solvers.core.record import Replay
from solvers.steel import stiffened_box

F_Y = quantity(235, "N/mm2")


def box(width=900, depth=1800, t=10, n=2, h_s=180, t_s=20):
    width, depth, t, h_s, t_s = (quantity(size, "mm") for size in (width, depth, t, h_s, t_s))
    return stiffened_box.Box(width, depth, t, quantity(n), h_s, t_s)


def centroidal_second_moment(rectangles):
    """Each is (breadth, top, bottom)."""
    area, first, second = (sum(b * (low**k - top**k) / k for b, top, low in rectangles) for k in (1, 2, 3))
    return second - first**2 / area


@given(st.integers(700, 1000), st.integers(1200, 2600), st.integers(12, 16), st.integers(2, 4), st.integers(120, 190))
def test_second_moments_agree_with_sums_over_rectangles(width, depth, t, n, h_s):
    calc, girder = Calculation(), box(width, depth, t, n, h_s)
    plates = [(width, 0, t), (2 * t, t, depth - t), (width, depth - t, depth)]

    def with_flange_steel(breadth, thickness):
        added = [(breadth, t, t + thickness), (breadth, depth - t - thickness, depth - t)]
        return pytest.approx(centroidal_second_moment(plates + added))

    smeared = stiffened_box.smeared_second_moment(calc, girder, stiffened_box.smeared_flange(calc, girder))
    discrete = stiffened_box.discrete_second_moment(calc, girder)
    assert smeared.to("mm4") == with_flange_steel(width - 2 * t, 20 * n * h_s / (width - 2 * t))
    assert discrete.to("mm4") == with_flange_steel(20 * n, h_s)
    assert smeared > discrete

    strut = stiffened_box.flange_strut(calc, girder, girder.flange_panel, F_Y)
    tee = [((width - 2 * t + 20) / (n + 1), 0, t), (20, t, t + h_s)]
    assert strut.second_moment.to("mm4") == pytest.approx(centroidal_second_moment(tee))


@pytest.mark.parametrize(
    ("sizes", "reason"),
    [({"n": 1}, "flange panels"), ({"t_s": 15}, "compact stiffeners"), ({"n": 50}, "fit"), ({"depth": 300}, "fit")],
)
def test_refuses_a_box_outside_the_rules(sizes, reason):
    calc, girder = Calculation(), box(**sizes)
    with pytest.raises(OutOfRange, match=reason):
        stiffened_box.flange_strut(calc, girder, stiffened_box.classify_plates(calc, girder, F_Y), F_Y)


@pytest.mark.parametrize(
    ("sigma", "tau", "strong"), [(200, 70, True), (200, 72, False), (None, 135, True), (None, 136, False)]
)
def test_web_strength(sigma, tau, strong):
    direct = sigma and quantity(sigma, "N/mm2")
    assert stiffened_box.web_is_strong(Calculation(), direct, quantity(tau, "N/mm2"), F_Y) == strong


@pytest.mark.parametrize(
    ("mistake", "step", "value"),
    [
        (None, "i_discrete", 33.07e9),
        (None, "util_web_discrete", 1.066),
        ("no-stiffeners-in-i", "sigma_max", 263.0),
        ("one-web", "tau_end", 58.89),
        ("edge-stress-as-uniform", "util_web_mid", 1.745),
        ("compression-squared", "util_web_mid", 0.8934),
        ("peaks-combined", "util_web_mid", 1.082),
    ],
)
def test_side_checks_and_mistakes_give_their_known_figures(mistake, step, value):
    steps = Variant.reference(bank_question("box-girder")).replay(Replay(mistake=mistake)).steps
    assert steps[step].value == pytest.approx(value, rel=1e-3)
