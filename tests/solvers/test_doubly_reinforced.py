"""The Tripos block beyond its limiting moment, and the cage. Figures are for 3D3 2015 question 2, reworked."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from solvers.concrete import cage, tripos_block
from solvers.core import Calculation, OutOfRange, quantity
from solvers.core.record import Replay

STRENGTHS = tripos_block.Strengths(quantity(20, "MPa"), quantity(400, "MPa"))


def mm(size):
    return quantity(size, "mm")


def section(d, d_c=60.5):
    limit = tripos_block.limiting_moment(Calculation(), mm(300), mm(d), STRENGTHS)
    return tripos_block.Section(mm(300), mm(d), mm(d_c), STRENGTHS, limit)


def areas(moment, d, mistake=None):
    calc, moment = Calculation(Replay(mistake=mistake)), quantity(moment, "kNm")
    needed = tripos_block.compression_steel(calc, moment, section(d))
    tripos_block.balancing_steel(calc, moment, section(d), needed, quantity(402.1, "mm2"), quantity(1.5))
    return calc["asc_req"], calc["as_req"]


@pytest.mark.parametrize(
    ("moment", "d", "mistake", "expected"),
    [
        (454.68, 439.5, None, (132.4, 3429)),
        (454.68, 414.5, None, (481.0, 3590)),
        (412.41, 439.5, None, (0, 3053)),
        (454.68, 439.5, "gamma-twice", (132.4, 2197.5)),
        (454.68, 439.5, "provided-compression-steel", (132.4, 3698)),
    ],
)
def test_steel_areas(moment, d, mistake, expected):
    assert areas(moment, d, mistake) == pytest.approx(expected, rel=5e-4)


@given(st.floats(20, 900), st.floats(350, 700))
def test_the_designed_section_is_in_equilibrium(moment, d):
    compression, tension = areas(moment, d)
    concrete = 400 * (tension - compression)
    x = concrete / (20 * 300)
    assert x <= d / 2 * (1 + 1e-6)
    assert concrete * (d - x / 2) + 400 * compression * (d - 60.5) == pytest.approx(moment * 1e6)


def test_the_derivation_gives_the_same_areas():
    calc = Calculation()
    assert float(tripos_block.derive_doubly_reinforced(calc)) == 0.375
    values = {"M": 454.68e6, "M_lim": 434.61e6, "A_sc": 132.4, "b": 300, "d": 439.5, "d_c": 60.5}
    values |= {"f_cd": 20, "f_yd": 400}
    assert [calc[name].at(values) for name in ("asc_formula", "as_formula")] == pytest.approx([132.4, 3429], rel=5e-4)


def test_compression_bars_yield_only_near_the_face():
    # 0.0035 (1 - 2 d_c/d) = 0.002 at d_c/d = 3/14.
    tripos_block.require_yield(Calculation(), section(280, 59))
    with pytest.raises(OutOfRange, match="yield"):
        tripos_block.require_yield(Calculation(), section(280, 61))


@pytest.mark.parametrize(("b", "bar", "expected"), [(300, 25, 4), (321, 25, 5), (320, 25, 4), (450, 32, 6)])
def test_bars_in_one_layer(b, bar, expected):
    assert cage.bars_per_layer(Calculation(), mm(b), mm(40), mm(8), mm(bar)).value == expected


@pytest.mark.parametrize(("area", "expected"), [(40, 2), (101, 4), (185.2, 4), (202, 6)])
def test_links_have_legs_in_pairs(area, expected):
    assert cage.link_legs(Calculation(), quantity(area, "mm2"), mm(8)).value == expected
