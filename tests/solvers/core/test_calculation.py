import pytest

from solvers.core import Calculation, DimensionError, Mistake, OutOfRange, TriposError, quantity
from solvers.core.record import Replay

W, SPAN = quantity(10, "kN/m", "w"), quantity(6, "m", "L")


def beam(calc):
    load = calc.step("load", "W", "", W * SPAN, "kN", [Mistake("half", W * SPAN / 2, "")])
    moment = calc.step("moment", "M", "", load * SPAN / 8, "kNm")
    calc.stock("size", "R", "", [20, 40, 60, 120], "kNm", lambda size: [size >= moment])
    return calc


def test_steps_are_recorded_in_their_own_units():
    calc = beam(Calculation())
    assert (calc["load"], calc["moment"], calc["size"]) == pytest.approx((60, 45, 60))


def test_an_override_is_carried_on_to_another_choice():
    calc = beam(Calculation(Replay({"load": 100.0})))
    assert calc.record.steps["load"].computed == pytest.approx(60)
    assert (calc["moment"], calc["size"]) == pytest.approx((75, 120))


def test_a_mistake_is_replayed():
    assert beam(Calculation(Replay(mistake="half")))["moment"] == pytest.approx(22.5)


def test_rounding_is_carried_from_step_to_step():
    assert beam(Calculation(Replay(figures=1)))["moment"] == 50


def test_no_adequate_size_is_out_of_range():
    with pytest.raises(OutOfRange):
        beam(Calculation(Replay({"load": 1000.0})))


def test_scopes_rename_steps_and_subscript_symbols():
    calc = Calculation()
    beam(calc.scope("_long", "A", size="section").scope(load="w"))
    assert {name: step.symbol for name, step in calc.record.steps.items()} == {
        "w_long": "W_{A}",
        "moment_long": "M_{A}",
        "section": "R_{A}",
    }


def test_a_name_is_used_once():
    with pytest.raises(TriposError, match="Two steps are named 'load'"):
        beam(beam(Calculation()))


def test_a_step_in_the_wrong_unit_is_named():
    with pytest.raises(DimensionError, match="Step 'moment'"):
        Calculation().step("moment", "M", "", W * SPAN, "kNm")


def test_a_root():
    bounds = (quantity(0, "m"), quantity(100, "m"))
    root = Calculation().root("x", "x", "", lambda x: (x**3, 2 * SPAN**3), bounds, "mm")
    assert root.value == pytest.approx(6000 * 2 ** (1 / 3), rel=1e-9)


@pytest.mark.parametrize(("limit", "objects"), [(6.1, True), (5.9, True), (6.3, False)])
def test_a_marginal_check_objects_to_the_data(limit, objects):
    calc = Calculation()
    calc.check("", quantity(limit, "m") >= SPAN, "", "")
    assert bool(calc.record.objections) == objects
