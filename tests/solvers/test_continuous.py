"""Slab loads and moment distribution, against standard coefficients and the three-moment equation."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from solvers.core import Calculation, OutOfRange, quantity
from solvers.core.record import Replay
from solvers.statics import continuous, slab_loads
from solvers.statics.moment_distribution import distribute

FLOOR = (4.3, 4.5, 4.5, 4.3, 1.5), (39.1766, 39.8244, 39.8244, 39.1766, 27.25)


def solved(lengths, loads, cantilever=None, **replay):
    calc = Calculation(Replay(**replay))
    spans = [
        continuous.Span(name, quantity(length, "m"), quantity(load, "kN/m"))
        for name, length, load in zip(continuous.span_names(len(lengths)), lengths, loads, strict=True)
    ]
    beyond = cantilever and continuous.Cantilever(quantity(cantilever[0], "m"), quantity(cantilever[1], "kN/m"))
    factors, fixed = continuous.distribution_factors(calc, spans), continuous.fixed_end_moments(calc, spans)
    moments = continuous.support_moments(calc, spans, factors, fixed, beyond)
    for span, left, right in zip(spans, moments, moments[1:], strict=False):
        near, far = continuous.end_shears(calc, span, left, right)
        continuous.peak_sagging(calc, span, left, right, near)
    continuous.last_reaction(calc, spans[-1], far, beyond)
    return calc, [moment.value for moment in moments]


@pytest.mark.parametrize(
    ("span", "mistake", "expected"),
    [(4.3, None, 18.39), (1.5, None, 6.46), (4, None, 17.23), (4.3, "long-side-for-short", 19.77)],
)
def test_load_from_a_panel_four_metres_wide(span, mistake, expected):
    calc = Calculation(Replay(mistake=mistake))
    load = slab_loads.panel_load(calc, quantity(12.92, "kN/m2"), quantity(span, "m"), quantity(4, "m"))
    assert load.value == pytest.approx(expected, rel=5e-4)


@pytest.mark.parametrize("coefficients", [[1 / 8], [1 / 10, 1 / 10], [3 / 28, 2 / 28, 3 / 28]])
def test_equal_spans_give_the_standard_coefficients(coefficients):
    count = len(coefficients) + 1
    assert solved([1] * count, [1] * count)[1][1:-1] == pytest.approx(coefficients)


@pytest.mark.parametrize(
    ("mistake", "step", "expected"),
    [
        (None, "m_max_ef", 0),
        (None, "r_f", -8.622),
        ("end-moments-added", "v_bc", 121.4),
        ("moment-term-omitted", "v_ab", 84.23),
        ("midspan-as-peak", "m_max_ab", 50.80),
        ("free-moment-as-load", "r_f", -23.31),
        ("stiffness-as-length", "df_ed", 0.7414),
        ("pinned-end-stiffness", "m_b", 79.50),
        ("pinned-end-stiffness", "m_e", 43.59),
    ],
)
def test_a_five_span_floor(mistake, step, expected):
    assert solved(*FLOOR, mistake=mistake)[0][step] == pytest.approx(expected, rel=5e-4)


def test_a_cantilever_relieves_the_inner_support():
    # 2 M_B (4 + 4) + 20 × 4 = 2 × 10 × 4³/4, and R_C = 20 + (20 - 15)/4 + 20.
    calc, moments = solved([4, 4], [10, 10], (2, 10))
    assert moments == pytest.approx([0, 15, 20])
    assert calc["r_c"] == pytest.approx(41.25)


@given(st.lists(st.tuples(st.sampled_from([1.2, 3, 4.5, 5, 9]), st.integers(1, 90)), min_size=2, max_size=7))
def test_the_distribution_satisfies_the_three_moment_equation(spans):
    _, m = solved(*zip(*spans, strict=True))
    for i in range(1, len(spans)):
        (l_1, w_1), (l_2, w_2) = spans[i - 1], spans[i]
        bending = m[i - 1] * l_1 + 2 * m[i] * (l_1 + l_2) + m[i + 1] * l_2
        assert bending == pytest.approx((w_1 * l_1**3 + w_2 * l_2**3) / 4)


def test_the_rows_of_the_table():
    rows = distribute([1, 0.5, 0.5, 1], [-12, 12, -4, 4], balances=2)
    assert rows == [[-12, 12, -4, 4], [12, -4, -4, -4], [-2, 6, -2, -2], [2, -2, -2, 2]]


def test_refuses_a_factor_above_one():
    with pytest.raises(OutOfRange, match="between 0 and 1"):
        solved(*FLOOR, overrides={"df_ba": 1.2})
