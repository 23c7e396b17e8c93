"""A chosen section is adequate and the lightest, against a search of the raw table in plain floats."""

import csv
import math
from importlib.resources import files

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from solvers.core import Calculation, OutOfRange, quantity
from solvers.steel import selection

with files("solvers.steel").joinpath("uk-sections.csv").open() as lines:
    ROWS = [
        {name: text if name in ("kind", "designation") else float(text) for name, text in row.items()}
        for row in csv.DictReader(lines)
    ]
BEAMS, COLUMNS = ([row for row in ROWS if row["kind"] == kind] for kind in ("UB", "UC"))
E = 210_000


def spread(low, high):
    """Evenly over the logarithm, as section sizes are."""
    return st.integers(0, 10_000).map(lambda step: low * (high / low) ** (step / 10_000))


def buckling_kn(row, length_m, f_y, alpha):
    """Perry's quadratic for the failure stress: the same curve, reached without Φ or χ."""
    euler = math.pi**2 * E / (100 * length_m / row["iz_cm"]) ** 2
    imperfection = max(0, alpha * (math.sqrt(f_y / euler) - 0.2))
    half_sum = (f_y + (1 + imperfection) * euler) / 2
    return (half_sum - math.sqrt(half_sum**2 - f_y * euler)) * row["A_cm2"] / 10


def choose_beam(modulus, second_moment):
    return selection.lightest_beam(Calculation(), quantity(modulus, "cm3"), quantity(second_moment, "cm4"))


def choose_column(force, length, f_y, alpha, calc=None):
    data = quantity(force, "kN"), quantity(length, "m"), quantity(f_y, "MPa"), quantity(E, "MPa"), quantity(alpha)
    return selection.lightest_column(calc or Calculation(), *data)


def assert_best(choose, adequate):
    if not adequate:
        with pytest.raises(OutOfRange):
            choose()
        return
    chosen = {row["designation"]: row for row in adequate}.get(choose().designation)
    assert chosen, "it is not adequate"
    assert not [row for row in adequate if row["mass_kg_m"] < chosen["mass_kg_m"]]
    assert not [row for row in adequate if row["mass_kg_m"] == chosen["mass_kg_m"] and row["Iy_cm4"] > chosen["Iy_cm4"]]


@given(spread(30, 40_000), spread(200, 2_000_000))
def test_a_chosen_beam_is_adequate_and_the_lightest(modulus, second_moment):
    adequate = [row for row in BEAMS if row["Wpl_y_cm3"] >= modulus and row["Iy_cm4"] >= second_moment]
    assert_best(lambda: choose_beam(modulus, second_moment), adequate)


def test_a_beam_that_is_exactly_enough_passes():
    for exact in BEAMS:
        modulus, second_moment = exact["Wpl_y_cm3"], exact["Iy_cm4"]
        adequate = [row for row in BEAMS if row["Wpl_y_cm3"] >= modulus and row["Iy_cm4"] >= second_moment]
        assert_best(lambda needs=(modulus, second_moment): choose_beam(*needs), adequate)


@given(spread(100, 60_000), spread(0.5, 12), st.sampled_from([235, 275, 355, 460]), st.sampled_from([0.21, 0.34, 0.49]))
def test_a_chosen_column_is_adequate_and_the_lightest(force, length, f_y, alpha):
    resistances = [(row, buckling_kn(row, length, f_y, alpha)) for row in COLUMNS]
    assume(not any(math.isclose(resistance, force, rel_tol=1e-8) for _, resistance in resistances))
    adequate = [row for row, resistance in resistances if resistance >= force]
    assert_best(lambda: choose_column(force, length, f_y, alpha), adequate)


@pytest.mark.parametrize(
    ("force", "length", "alpha", "designation", "resistance"),
    [
        (2381.4, 4, 0.34, "254x254x89", 2908),
        (2381.4, 4, 0.49, "254x254x89", 2658),
        (2145, 3.5, 0.34, "203x203x71", 2195),
        (1351, 3.5, 0.34, "203x203x46", 1387),
    ],
)
def test_worked_columns(force, length, alpha, designation, resistance):
    calc = Calculation()
    assert choose_column(force, length, 355, alpha, calc).designation == designation
    assert calc["nb"] == pytest.approx(resistance, rel=0.001)


@pytest.mark.parametrize(
    ("extract", "rows"), [(selection.beam_extract, BEAMS), (selection.column_extract, COLUMNS)], ids=["UB", "UC"]
)
def test_an_extract_lists_every_lighter_section_first(extract, rows):
    """The paper tells students to take the first that passes."""
    ordered = [row["designation"] for row in sorted(rows, key=lambda row: (row["mass_kg_m"], -row["Iy_cm4"]))]
    printed = [row[0] for row in extract().rows]
    assert printed == ordered[: len(printed)]
