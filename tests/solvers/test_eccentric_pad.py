"""A pad under a moment, and punching. Expected values are worked by hand or integrated numerically."""

import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from generator.variant import Variant
from question_bank import bank_question
from solvers.concrete import eccentric_pad
from solvers.concrete.en1992 import concrete_shear
from solvers.core import Calculation, OutOfRange, quantity
from solvers.core.record import Replay


def mm(value):
    return quantity(value, "mm")


def actions(load, moment):
    return eccentric_pad.Actions(quantity(load, "kN"), quantity(moment, "kNm"))


@given(st.floats(2.4, 4.5), st.floats(0, 0.16), st.floats(0.3, 0.6), st.floats(0.3, 0.8))
def test_moment_and_shear_are_integrals_of_the_pressure(side, eccentricity, column, d):
    load, moment, calc = 2000, 2000 * eccentricity * side, Calculation()
    pressure = eccentric_pad.net_pressure(calc, quantity(side, "m"), actions(load, moment))
    cantilever = eccentric_pad.projection(calc, quantity(side, "m"), quantity(column, "m"))

    def strips(start):
        width = (side / 2 - start) / 200
        places = [start + (index + 0.5) * width for index in range(200)]
        return [(x - start, (load / side**2 + moment * x / (side**4 / 12)) * side * width) for x in places]

    bending = sum(arm * force for arm, force in strips(column / 2))
    assert eccentric_pad.face_moment(calc, pressure, cantilever).value == pytest.approx(bending, rel=1e-4)
    shear = eccentric_pad.one_way_shear(calc, pressure, cantilever, quantity(d, "m"))
    assert shear.value == pytest.approx(sum(force for _, force in strips(column / 2 + d)))


@given(st.floats(200, 800), st.floats(100, 2000))
def test_the_modulus_is_the_first_moment_of_the_perimeter(column, a):
    """EN 1992-1-1 expression 6.40."""
    turn = math.pi / 2 / 200
    corner = sum((column / 2 + a * math.cos((index + 0.5) * turn)) * a * turn for index in range(200))
    expected = 2 * column * (column / 2 + a) + 2 * column**2 / 4 + 4 * corner
    perimeter = concrete_shear.control_perimeter(Calculation(), mm(column), mm(a))
    assert perimeter.modulus.to("mm2") == pytest.approx(expected, rel=1e-4)


def punching(a):
    calc, strength = Calculation(), quantity(0.36253, "MPa")
    perimeter = concrete_shear.control_perimeter(calc, mm(450), mm(a))
    force = eccentric_pad.punching_force(calc, mm(3600), quantity(2000, "kN"), perimeter.area)
    return concrete_shear.punching_utilisation(calc, perimeter, force, quantity(600, "kNm"), mm(714), strength).value


@pytest.mark.parametrize(("a", "utilisation"), [(1428, 0.3275), (513.6, 0.6658)])
def test_punching_utilisation(a, utilisation):
    assert punching(a) == pytest.approx(utilisation, rel=1e-3)


@pytest.mark.parametrize(
    "refused",
    [
        lambda calc: eccentric_pad.net_pressure(calc, mm(3000), actions(1000, 510)),
        lambda calc: eccentric_pad.projection(calc, mm(400), mm(450)),
        lambda calc: concrete_shear.shear_strength(calc, quantity(900, "mm2"), mm(1000), mm(-5), quantity(30, "MPa")),
        lambda calc: punching(1500),
    ],
)
def test_refuses_data_out_of_range(refused):
    with pytest.raises(OutOfRange):
        refused(Calculation())


@pytest.mark.parametrize(
    ("mistake", "step", "value"),
    [
        ("no-pad-weight", "p_sls_max", 187.8),
        ("mean-pressure", "m_face", 689.1),
        ("triangle-lever-arm", "m_face", 832.6),
        ("spacing-over-bars", "spacing", 172.2),
        ("square-corners", "u_1", 13224),
        ("no-lower-bound", "v_rd_one_way", 794.1),
        ("column-moment-ignored", "util_punch_2d", 0.2092),
        ("column-moment-ignored", "util_face", 2000 / 6786),
    ],
)
def test_known_mistakes(mistake, step, value):
    steps = Variant.reference(bank_question("pad-footing-moment")).replay(Replay(mistake=mistake)).steps
    assert steps[step].value == pytest.approx(value, rel=1e-3)
