"""Expected values are worked by hand."""

import pytest

from solvers.core import Calculation, OutOfRange, quantity
from solvers.core.record import Replay
from solvers.statics import overhang


def solved(w, span, length, mistake=None):
    calc = Calculation(Replay(mistake=mistake))
    data = quantity(w, "kN/m"), quantity(span, "m"), quantity(length, "m")
    r_a = overhang.reactions(calc, *data).a
    overhang.peak_moments(calc, *data, r_a)
    overhang.peak_shears(calc, *data, r_a)
    overhang.contraflexure(calc, data[0], r_a)
    return calc


@pytest.mark.parametrize(
    ("mistake", "step", "expected"),
    [
        (None, "r_b", 64),
        (None, "r_a", 32),
        (None, "m_hog", 24),
        (None, "x_sag", 8 / 3),
        (None, "m_sag", 128 / 3),
        (None, "x_contraflexure", 16 / 3),
        (None, "v_max", 40),
        (None, "v_overhang", 24),
        ("reaction-as-shear", "v_max", 64),
        ("overhang-ignored", "m_sag", 54),
        ("midspan-as-peak", "m_sag", 42),
    ],
)
def test_six_metres_overhanging_by_two(mistake, step, expected):
    assert solved(12, 6, 2, mistake)[step] == pytest.approx(expected)


def test_refuses_a_beam_that_would_tip():
    with pytest.raises(OutOfRange, match="lifts off"):
        solved(12, 3, 4)
