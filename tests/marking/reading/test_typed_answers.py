import csv
import math
from contextlib import suppress
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from marking.reading.amounts import read_amount
from marking.reading.expected import Expected
from marking.reading.formulas import read_formula
from marking.reading.text import Unreadable
from marking.reading.units import read_unit
from solvers.core.units import unit
from tripos.api import mark

with Path(__file__).with_name("typed-answers.csv").open(encoding="utf-8") as lines:
    ROWS = list(csv.DictReader(lines))


@pytest.mark.parametrize("row", ROWS, ids=[row["typed"] for row in ROWS])
def test_answers_as_students_type_them(row):
    assert mark(row["question"], {row["step"]: row["typed"]})[row["step"]].verdict in row["verdicts"].split()


def values(text, printed):
    wanted = unit(printed)
    amount = read_amount(text, Expected(wanted, prompt="Moment"))
    assert (amount.unit or wanted).dimension == wanted.dimension
    return [number * (amount.unit or wanted).scale / wanted.scale for number in amount.numbers]


SPELLINGS = {
    ("kNm", 201.6): [
        *("+201.6", "201·6", "201.60.", "２０１．６", "=201.6", "~201.6", "about 201.6", "M_max=201.6", "Mmax: 201.6"),
        *("M = wL^2/8 = 201.6 kNm", "201.6 kN.m", "201.6 kN*m", "201.6 kN⋅m", "201.6 knm", "201.6 KNM", "201.6 m kN"),
        *("201.6 [kNm]", "201.6 (kN m)", "201.6 kNm (sagging)", "201.6 kNm (4 s.f.)", "201.6 kilonewton metres"),
        *("201\u202f600 Nm", "201\u00a0600 N·m", "201,600.0 Nm", "201.600,0 Nm", "201'600 Nm", "201,600,000 Nmm"),
        *("2.016E+08 Nmm", "20,16e1", "201.6×10⁶ Nmm", "201.6 x 10^6 N-mm", "201.6*10**6 Nmm", "2016·10^-1"),
        *(r"$201.6\times10^{6}\,\text{Nmm}$", "20160 kNcm", "1008/5", "201 3/5", "201.6 kN × m", "0,2016 MNm"),
    ],
    ("kN", -8.6): ["-8.6", "−8.6", "–8,6", "- 8.6 kN", "R = -8600 N", "-8.6e0"],
    ("kN/m2", 17.9): [
        "17.9 kNm-2",
        "17.9 kN m^-2",
        "17.9 kN m⁻²",
        "17.9KPA",
        "17.9 kN per square metre",
        "17.9 kN/(m^2)",
    ],
    ("N/mm2", 25): ["25 Mpa", "25 mpa", "25 n/mm2", "25 Nmm^-2", "25 MN/m2", "0.025 GPa", "25 N/sq.mm", "25 N / mm²"],
    ("mm2/m", 560): ["560 mm2/m", "560 mm²/m run", "5.6 cm^2 per metre", "0.56 mm2/mm"],
    ("kN", 1e-6): ["1 mN"],
    ("kN", 1000): ["1 MN", "1 mn", "10^3", "1e3"],
    ("deg", 30): ["30°", "30 degrees", "30º", f"{math.pi / 6} rad"],
    ("-", 0.5): [".5", ",5", "50%", "1/2", "½", "0.500 (-)"],
    ("mm", 300): ["300 c/c", "300mm centres", "30 cm", "300 MM", "300 mms"],
}


@pytest.mark.parametrize(
    ("text", "printed", "value"), [(text, *meaning) for meaning, texts in SPELLINGS.items() for text in texts]
)
def test_each_kind_of_spelling(text, printed, value):
    assert values(text, printed) == [pytest.approx(value)]


def test_a_comma_before_three_digits_has_two_readings():
    assert values("1,321", "mm2") == [1321, 1.321]
    assert values("0,321", "mm2") == [0.321]
    assert "read as 1.844 m" in mark("rc-beam-on-masonry", {"cut_1": "1,844"})["cut_1"].feedback


@pytest.mark.parametrize(
    "text",
    [
        *("200, 210", "200; 210", "200-210", "200 to 210", "200 21", "200 kNm or 210 kNm", "M = 200, V = 115"),
        *("200 = 210", "1.2.3", "100+101.6", "2*100.8", ">200", "201.6 ± 2", "inf", "1e999", "1/0", "kNm", "?"),
        *("01-Mar", "Jan-60", "1/3/2026", "2026-01-01 00:00:00", "#VALUE!", "=SUM(A1:A3)", "9" * 201),
        *("8.6 down", "f(201.6)", "<b>201.6</b>", "8.6-", "201.6 kN/"),
    ],
)
def test_what_holds_no_single_value_is_unreadable(text):
    with pytest.raises(Unreadable):
        read_amount(text, Expected(unit("kNm")))


@pytest.mark.parametrize("text", ["3", "3.0", "3 bars", "3 no.", "3H25", "3 x 25 mm bars", "n = 3", "three bars"])
def test_counts(text):
    assert mark("rc-beam-on-masonry", {"n_bars": text})["n_bars"].verdict == "correct"


@pytest.mark.parametrize("text", ["457 152 52", "457*152*52", "ukb 457x152x52", "457x152 UB 52", "457×152×52 kg/m UB"])
def test_designations(text):
    assert mark("steel-floor-two-way", {"ub_long": text})["ub_long"].verdict == "correct"


@pytest.mark.parametrize(
    ("text", "verdict"),
    [
        *[(text, "correct") for text in ("WL^3/(60EI)", "WL³/60EI", "δ = W*L**3/(60*E*I)", "(1/60) wl3/EI", "1/60")],
        *[(text, "correct") for text in (r"\frac{WL^3}{60EI}", "0.0167WL^3/(EI)", "1/60 WL^3/EI", "W L L L/60/E/I")],
        ("5WL^3/(384EI)", "mistake"),
        *[(text, "wrong") for text in ("WL^4/(60EI)", "WL^3/(50EI)", "WL^3 EI/60", "9^9^9^9", "W/(L-L)")],
        *[(text, "unreadable") for text in ("PL^3/(60EI)", "WL^3/(60EI", "(" * 40 + "W" + ")" * 40, "exec('1')")],
    ],
)
def test_a_derived_formula_is_compared_for_equivalence(text, verdict):
    assert mark("steel-floor-two-way", {"defl_coeff": text})["defl_coeff"].verdict == verdict


@pytest.mark.parametrize(
    ("question", "name", "texts", "verdict"),
    [
        ("timber-beam-and-bolt", "d_bolt", ["M24", "Ø24", "24 mm dia", "24 mm bolt"], "correct"),
        ("pad-footing-axial", "spacing", ["H20@300", "20 mm bars at 300 c/c"], "correct"),
        ("pad-footing-axial", "side", ["2.5m x 2.5m", "2500 × 2500 mm", "2.5 m square"], "correct"),
        ("pad-footing-axial", "side", ["2.5 x 2.6 m"], "unreadable"),
        ("rc-continuous-beam", "r_f", ["-8.62 kN (uplift)"], "correct"),
        ("rc-continuous-beam", "r_f", ["8.62 kN uplift"], "unreadable"),
        ("beam-ltb", "r_right", ["2W"], "correct"),
        ("flitch-beam", "eps_timber", ["1175 microstrain", "1175 µε", "0.1175%", "0.001175 no unit"], "correct"),
        ("flitch-beam", "first_limit", ["Steel", "the steel plate", "steel, as its strain is less"], "correct"),
        ("flitch-beam", "first_limit", ["not steel", "steel or timber", "steel, timber", "steel?"], "unreadable"),
        ("glass-stair", "glass_tread", ["Toughened glass", "tempered", "toughened (σ = 50.6 > 36.5)"], "correct"),
        ("steel-floor-two-way", "ub_long", ["457-152-52", "457x152x52.3"], "correct"),
        ("steel-floor-two-way", "defl_coeff", ["W x L^3/(60 x E x I)"], "correct"),
    ],
)
def test_the_notations_of_drawings_and_of_speech(question, name, texts, verdict):
    assert {text: mark(question, {name: text})[name].verdict for text in texts} == dict.fromkeys(texts, verdict)


PIECES = [*"0123456789.,'+-*/^()[]{}=eExX×·²³⁻% WLEI\\_", "kN", "mm", "Pa", "10^", "sqrt", "frac", "exp", " or ", "½"]
ANY_TEXT = st.one_of(st.text(max_size=250), st.lists(st.sampled_from(PIECES), max_size=40).map("".join))


@given(ANY_TEXT)
def test_the_parsers_return_a_value_or_refuse(text):
    with suppress(Unreadable):
        assert all(map(math.isfinite, read_amount(text, Expected(unit("kNm"), "size", True)).numbers))
    with suppress(Unreadable):
        assert read_unit(text[:200], unit("kNm")).scale > 0
    with suppress(Unreadable):
        assert all(isinstance(value, float) for reading in read_formula(text, "EILW") for value in reading)


@given(st.floats(1e-6, 1e12), st.sampled_from(["{:.6g}", "{:.5e}", "{:,.8f}", "{:.8f} kNm"]))
def test_any_number_that_python_writes_is_read_back(number, layout):
    text = layout.format(number)
    assert values(text, "kNm")[0] == pytest.approx(float(text.removesuffix(" kNm").replace(",", "")))
