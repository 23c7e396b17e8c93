"""The load that an overhanging beam can carry, against a worked answer and against Macaulay's method."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from solvers.core import Calculation, OutOfRange, quantity
from solvers.core.record import Replay
from solvers.statics import overhang_capacity as capacity


def limits(span, overhang, sagging, hogging, mistake=None):
    calc = Calculation(Replay(mistake=mistake))
    lengths = quantity(span, "m"), quantity(overhang, "m")
    beam = capacity.OverhangingBeam(*lengths, quantity(4.2, "kN/m"), quantity(1.35), quantity(1.5))
    x_0 = capacity.zero_shear(calc, *lengths)
    capacity.sagging_limit(calc.scope("_full"), beam, quantity(sagging, "kNm"), x_0)
    capacity.sagging_limit_span_loaded(calc.scope("_span"), beam, quantity(sagging, "kNm"))
    capacity.hogging_limit(calc.scope("_hog"), beam, quantity(hogging, "kNm"))
    for case in ("_full", "_span"):
        capacity.support_shears(calc.scope(case), beam, quantity(calc[f"w{case}"], "kN/m"), x_0, case == "_span")
    return calc, lambda case, span_only=False: capacity.loaded(beam, quantity(calc[case], "kN/m"), span_only)


@pytest.mark.parametrize(
    ("mistake", "expected"),
    [
        (None, {"qk_full": 89.91, "qk_span": 71.08, "qk_hog": 102.15, "v_a_full": 374.8, "v_max_full": 468.4}),
        ("overhang-ignored", {"qk_full": 70.25}),
        ("shear-at-a-alone", {"v_max_full": 374.8}),
    ],
)
def test_a_worked_answer(mistake, expected):
    calc, _ = limits(6, 2, 499.67, 317.79, mistake)
    assert {name: calc[name] for name in expected} == pytest.approx(expected, rel=2e-4)


@given(st.floats(4, 10), st.floats(0.1, 0.6), st.floats(150, 900), st.floats(150, 900))
def test_each_limit_brings_its_section_to_its_resistance(span, share, sagging, hogging):
    calc, loaded = limits(span, share * span, sagging, hogging)
    assert loaded("w_full").peak_moment()[1] == pytest.approx(sagging)
    assert loaded("w_span", span_only=True).peak_moment()[1] == pytest.approx(sagging)
    assert loaded("w_hog").moment(span) == pytest.approx(-hogging)
    assert loaded("w_full").shear(0) == pytest.approx(calc["v_a_full"])
    assert loaded("w_span", span_only=True).shear(0) == pytest.approx(calc["v_a_span"])
    assert loaded("w_span").peak_shear() == pytest.approx(calc["v_max_span"])


@pytest.mark.parametrize(("data", "reason"), [((4, 5, 500, 500), "lifts off"), ((6, 2, 10, 300), "its own weight")])
def test_refusals(data, reason):
    with pytest.raises(OutOfRange, match=reason):
        limits(*data)
