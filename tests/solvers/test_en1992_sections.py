"""Bending resistance to EN 1992. Expected figures are from worked examination answers, or worked by hand."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from solvers.concrete.en1992 import sections
from solvers.concrete.en1992.sections import Flange, Layer, Section
from solvers.core import Calculation, OutOfRange, quantity
from solvers.core.record import Replay

SAGGING = (250, (2410, 510), (1010, 30), (500, 150))
HOGGING = (250, (1570, 520), (402, 40), None)


def mm(value):
    return quantity(value, "mm")


def layer(area, depth):
    return Layer(quantity(area, "mm2"), mm(depth))


def start(mistake=None, f_ck=30):
    calc = Calculation(Replay(mistake=mistake))
    return calc, sections.materials(calc, quantity(f_ck, "MPa"), quantity(500, "MPa"))


def singly(b, area, d, mistake=None):
    calc, material = start(mistake)
    sections.singly_reinforced(calc, mm(b), layer(area, d), material)
    return calc


def doubly(width, tension, compression, flange, mistake=None):
    calc, material = start(mistake)
    section = Section(mm(width), layer(*tension), layer(*compression), flange and Flange(*map(mm, flange)))
    sections.doubly_reinforced(calc, section, material)
    return calc


@pytest.mark.parametrize(
    ("area", "mistake", "expected"),
    [
        (981.7, None, {"x": 125.53, "z": 349.79, "m_rd": 149.38}),
        (981.7, "block-as-deep-as-x", {"x": 100.4}),
        (981.7, "arm-to-foot-of-block", {"m_rd": 127.9}),
        # x = 25.6 mm, so the lever arm is capped: 435 × 200 × 380.
        (200, None, {"z": 380, "m_rd": 33.06}),
    ],
)
def test_singly_reinforced(area, mistake, expected):
    calc = singly(250, area, 400, mistake)
    assert {name: calc[name] for name in expected} == pytest.approx(expected, rel=5e-4)


@pytest.mark.parametrize(
    ("section", "mistake", "expected"),
    [
        (SAGGING, None, {"x": 89.51, "fsc": 435, "m_rd": 499.7}),
        (SAGGING, "single-lever-arm", {"m_rd": 497.12}),
        (HOGGING, None, {"x": 149.3, "fsc": 435, "m_rd": 317.8}),
        (HOGGING, "single-lever-arm", {"m_rd": 314.3}),
        (HOGGING, "concrete-factor-on-steel", {"x": 97.33}),
        # Elastic compression steel: 6804 x² − 401 550 x − 11 256 000 = 0.
        ((500, *HOGGING[1:]), None, {"x": 79.76, "fsc": 348.9, "m_rd": 332.2}),
        ((500, *HOGGING[1:]), "compression-steel-assumed-to-yield", {"x": 74.67, "fsc": 435}),
        # Into the web: 3402 x = 1 305 000 − 425 250, and M = 879.75 × 0.39656 + 425.25 × 0.45.
        ((250, (3000, 500), (0, 50), (500, 100)), None, {"x": 258.6, "m_rd": 540.2}),
    ],
)
def test_doubly_reinforced_and_flanged(section, mistake, expected):
    calc = doubly(*section, mistake)
    assert {name: calc[name] for name in expected} == pytest.approx(expected, rel=5e-4)


def test_the_steel_yields_up_to_0_617_d():
    calc, material = start()
    assert sections.yield_depth(calc, mm(400), material).value == pytest.approx(246.8, rel=5e-4)


@pytest.mark.parametrize(
    ("attempt", "reason"),
    [
        (lambda: start(f_ck=60), "50 MPa"),
        (lambda: singly(250, 2500, 400), "over-reinforced"),
        (lambda: doubly(250, (1000, 400), (400, 450), None), "nearer the compressed face"),
        (lambda: doubly(250, (1000, 400), (400, 50), (200, 100)), "narrower"),
    ],
)
def test_refusals(attempt, reason):
    with pytest.raises(OutOfRange, match=reason):
        attempt()


@given(st.floats(200, 8000), st.floats(0, 3000), st.floats(30, 90), st.floats(250, 1500), st.floats(60, 200))
def test_more_tension_steel_never_weakens_a_section(area, top_area, d_2, b_f, h_f):
    less, more = (doubly(250, (each, 500), (top_area, d_2), (b_f, h_f)) for each in (area, 1.1 * area))
    assert less["x"] < more["x"]
    assert less["m_rd"] < more["m_rd"]
