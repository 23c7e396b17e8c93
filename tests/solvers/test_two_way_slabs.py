"""Slab coefficients, bending steel and serviceability. Expected values are tabulated or worked by hand."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from generator.variant import Variant
from question_bank import bank_question
from solvers.concrete import slab_panels
from solvers.concrete.en1992 import serviceability, slabs
from solvers.concrete.slab_panels import EDGE_CASES
from solvers.core import Calculation, OutOfRange, quantity
from solvers.core.record import Replay


def mm(value):
    return quantity(value, "mm")


def mpa(value):
    return quantity(value, "MPa")


def per_metre(area):
    return quantity(area, "mm2/m")


@pytest.mark.parametrize(
    ("edges", "aspect", "expected"),
    [
        # By hand, x is (2/9)(3 - 0.6573 × 3.055)/9.333 = 0.02362, and 4/3 of that is 0.03149.
        ("no edge", 1, (0.024, 0.031, 0.024, 0.032)),
        ("two adjacent edges", 1, (0.036, 0.047, 0.034, 0.045)),
        ("two adjacent edges", 2, (0.070, 0.093, 0.034, 0.045)),
        ("one long edge", 1, (0.030, 0.039, 0.028, 0.037)),
        ("both long edges", 2, (0.100, 0, 0.034, 0.045)),
        ("all four edges", 1, (0.055, 0, 0.056, 0)),
        ("all four edges", 2, (0.111, 0, 0.056, 0)),
    ],
)
def test_coefficients(edges, aspect, expected):
    assert slab_panels.coefficients(EDGE_CASES[edges], aspect) == expected


@given(st.sampled_from(list(EDGE_CASES.values())), st.floats(1, 1.9))
def test_a_longer_panel_sags_more_but_never_as_much_as_a_one_way_span(edges, aspect):
    shorter, longer = (slab_panels.coefficients(edges, each).x_span for each in (aspect, aspect + 0.1))
    assert 0 < shorter <= longer < 1 / 8


@pytest.mark.parametrize(
    ("edges", "corners"),
    [
        ("no edge", {0}),
        ("two adjacent edges", {0, 1, 2}),
        ("both long edges", {1}),
        ("one long and both short edges", {1, 2}),
    ],
)
def test_kinds_of_corner(edges, corners):
    assert EDGE_CASES[edges].corners == corners


# At 100 kNm/m, K = 0.1189 and z = 0.8810 d, so the cap does not govern.
@pytest.mark.parametrize(("moment", "area"), [(15.7075, 245.2), (100, 1683)])
def test_tension_steel(moment, area):
    steel = slabs.tension_steel(Calculation(), quantity(moment, "kNm/m"), mm(155), mpa(35), mpa(500))
    assert steel.to("mm2/m") == pytest.approx(area, rel=1e-3)


@pytest.mark.parametrize(("f_ck", "area"), [(35, 258.7), (20, 201.5)])
def test_minimum_steel(f_ck, area):
    assert slabs.minimum_steel(Calculation(), mm(155), mpa(f_ck), mpa(500)).value == pytest.approx(area, rel=1e-3)


@pytest.mark.parametrize(("area", "limit", "spacing"), [(320, 250, 200), (259, 400, 300), (100, 375, 350)])
def test_detail_spacing(area, limit, spacing):
    assert slabs.detail_spacing(Calculation(), mm(10), per_metre(area), mm(limit)).value == spacing


# EN 1992-1-1 Table 7.4N, for C30 concrete, which rounds to whole numbers.
@pytest.mark.parametrize(("k_s", "rho", "ratio"), [(1, 0.005, 20), (1, 0.015, 14), (1.3, 0.005, 26), (1.5, 0.015, 21)])
def test_basic_span_depth_for_heavier_steel(k_s, rho, ratio):
    basic = serviceability.basic_span_depth(Calculation(), rho * mm(200), mm(200), mpa(30), quantity(k_s), quantity(39))
    assert basic.value == pytest.approx(ratio, rel=0.03)


@pytest.mark.parametrize(
    ("basic", "provided", "f_yk", "ratio"),
    [(39, 120, 500, 46.8), (39, 140, 500, 52), (26, 200, 500, 39), (39, 100, 400, 48.75)],
)
def test_allowable_span_depth(basic, provided, f_yk, ratio):
    allowed = serviceability.allowable_span_depth(
        Calculation(), quantity(basic), quantity(1.3), per_metre(100), per_metre(provided), mpa(f_yk)
    )
    assert allowed.value == pytest.approx(ratio)


@pytest.mark.parametrize(("stress", "limits"), [(120, (32, 300)), (220, (20.5, 225)), (280, (12, 150)), (360, (8, 50))])
def test_crack_limits(stress, limits):
    assert [each.value for each in serviceability.crack_limits(Calculation(), mpa(stress))] == pytest.approx(limits)


@pytest.mark.parametrize(
    ("h", "bar", "spacing", "passes"),
    [(200, 16, 250, True), (220, 10, 250, True), (220, 16, 100, True), (220, 16, 250, False)],
)
def test_either_crack_limit_suffices(h, bar, spacing, passes):
    assert serviceability.check_cracking(Calculation(), mm(h), mm(bar), mm(spacing), (mm(12), mm(150))) is passes


@pytest.mark.parametrize(
    "refused",
    [
        lambda calc: slab_panels.coefficients(EDGE_CASES["no edge"], 0.9),
        lambda calc: slab_panels.coefficients(EDGE_CASES["no edge"], 2.1),
        lambda calc: slabs.tension_steel(calc, quantity(150, "kNm/m"), mm(155), mpa(35), mpa(500)),
        lambda calc: slabs.minimum_steel(calc, mm(155), mpa(60), mpa(500)),
        lambda calc: slabs.detail_spacing(calc, mm(8), per_metre(1100), mm(250)),
        lambda calc: serviceability.crack_limits(calc, mpa(370)),
    ],
)
def test_refuses_data_out_of_range(refused):
    with pytest.raises(OutOfRange):
        refused(Calculation())


@pytest.mark.parametrize(
    ("mistake", "step", "value"),
    [
        ("one-way-moment", "m_x_span", 54.54),
        ("lever-arm-is-d", "as_x_span", 233.0),
        ("outer-depth-for-both", "as_y_span", 231.6),
        ("no-minimum-steel", "as_needed_edge", 61.31),
        ("no-psi-2", "sigma_s", 244.5),
        ("no-steel-enhancement", "span_depth_allow", 39),
    ],
)
def test_known_mistakes(mistake, step, value):
    steps = Variant.reference(bank_question("two-way-slab")).replay(Replay(mistake=mistake)).steps
    assert steps[step].value == pytest.approx(value, rel=1e-3)
