import pint
import pytest

from solvers.core import DimensionError, OutOfRange, ceil, maximum, quantity, sqrt, units
from solvers.core.notation import formula, substitution
from solvers.core.numbers import latex_number, significant
from solvers.core.units import BASE_QUANTITIES, COMMON, unit

w, span, a, b = quantity(10, "kN/m", "w"), quantity(6, "m", "L"), quantity(2, "m", "a"), quantity(-3, "m", "b")


def test_the_everyday_units_agree_with_pint():
    registry = pint.UnitRegistry()
    for name, (scale, dimension) in COMMON.items():
        base = registry.Quantity(1, name).to_base_units()
        assert scale == pytest.approx(base.magnitude, rel=1e-12), name
        powers = zip(BASE_QUANTITIES, dimension.powers, strict=True)
        assert {f"[{key}]": power for key, power in powers if power} == dict(base.dimensionality)


@pytest.mark.parametrize(
    ("given", "wanted", "factor"),
    [("kNm", "N mm", 1e6), ("kNm/m", "kN", 1), ("N/mm2", "kPa", 1000), ("L/s", "m3/s", 1e-3), ("kW", "N m/s", 1000)],
)
def test_conversion(given, wanted, factor):
    assert quantity(1, given).to(wanted) == pytest.approx(factor)


@pytest.mark.parametrize("text", ["furlongs per", "kN//m", "candela", "3 m"])
def test_a_unit_that_cannot_be_used_is_refused(text):
    with pytest.raises(DimensionError):
        unit(text)


@pytest.mark.parametrize(
    "wrong",
    [lambda: span + w * span, lambda: span <= w, lambda: maximum(span, 1), lambda: ceil(span), lambda: span.to("kN")],
)
def test_dimensions_must_agree(wrong):
    with pytest.raises(DimensionError):
        wrong()


@pytest.mark.parametrize("impossible", [lambda: sqrt(a - span), lambda: span / (a - a), lambda: (b / a) ** 0.5])
def test_impossible_arithmetic_is_out_of_range(impossible):
    with pytest.raises(OutOfRange):
        impossible()


@pytest.mark.parametrize(
    ("term", "symbols", "numbers"),
    [
        (w * span**2 / 8, r"\frac{w\,L^{2}}{8}", r"\frac{10\,\mathrm{kN/m} \times (6\,\mathrm{m})^{2}}{8}"),
        (span - (a + b), "L - (a + b)", r"6\,\mathrm{m} - (2\,\mathrm{m} + (-3\,\mathrm{m}))"),
        (2 * (span - a), r"2\,(L - a)", r"2 \times (6\,\mathrm{m} - 2\,\mathrm{m})"),
        (span.number_in("mm") ** (1 / 3) * units("MPa"), r"L^{1/3}\,\mathrm{MPa}", r"6000^{1/3}\,\mathrm{MPa}"),
    ],
)
def test_one_expression_gives_the_formula_and_the_substitution(term, symbols, numbers):
    assert " ".join(formula(term)) == symbols
    assert " ".join(substitution(term)) == numbers


def test_a_small_difference_is_printed_to_more_figures():
    difference = quantity(454.678, "-", "M", exact=False) - quantity(453.912, "-", "N", exact=False)
    assert substitution(difference) == ["454.678", "- 453.912"]


def test_numbers_are_rounded_and_written_as_by_hand():
    assert [significant(x, 3) for x in (447.5, 0.1245, -2.675)] == [448, 0.125, -2.68]
    assert [latex_number(x) for x in (16750.7, 3.512e10, 0.0)] == ["16750", r"35.12 \times 10^{9}", "0"]


def test_float_noise_does_not_change_a_whole_number():
    assert ceil(quantity(0.1 + 0.2, "m") / quantity(0.1, "m")).value == 3
