"""What questions in other subjects need. Every expected value is worked by hand."""

import pytest

from generator.origins import describe_error
from generator.render.maths import plain
from generator.render.wording import word
from generator.render.working import entry_blocks
from generator.variant import Variant, draw_variant
from marking.audit import audit_question
from marking.judging import mark_answers
from solvers.core import DimensionError, OutOfRange, TriposError
from solvers.core.notation import substitution
from solvers.core.units import unit
from tripos.authoring import (
    PI,
    Ask,
    Calculation,
    Givens,
    Option,
    Part,
    Question,
    Table,
    atan2,
    between,
    ceil,
    given,
    given_list,
    given_order,
    mean,
    quantity,
    sqrt,
    temperature,
    total,
)  # fmt: skip
from tripos.library import load_question_file


class Data(Givens):
    x = given("x", "a length", 2, "m", between(2, 9, 0.1))
    xs = given_list("x", "readings", [1, 2, 3], "m")
    order = given_order()


def question(solve, *names, intro="A length of {{ x }}."):
    parts = [Part("a", "Answer.", [Ask(name, "Result") for name in names])]
    return Question(id="trial", title="Trial", givens=Data, solve=solve, intro=intro, parts=parts)


def verdict(value, unit_text, typed):
    made = question(lambda calc, g: calc.step("y", "y", "So.", quantity(value, unit_text), unit_text), "y")
    return mark_answers(Variant.reference(made), {"y": typed})["y"].verdict


def step(expression, unit_text):
    return Calculation().step("y", "y", "So.", expression, unit_text).value


def printed(solve, *names):
    variant = Variant.reference(question(solve, *names))
    blocks = [block for entry in variant.record.entries for block in entry_blocks(variant, entry)]
    return [
        [plain(cell) for row in block.rows for cell in row]
        if isinstance(block, Table)
        else plain(f"${' '.join(block.pieces)}$ {block.conclusion}")
        for block in blocks
    ]


SPEED, MAINS, SPIN = quantity(1500, "rpm", "N"), quantity(60, "Hz", "f"), quantity(377, "rad/s", r"\omega")


@pytest.mark.parametrize(
    ("expression", "unit_text", "expected"),
    [
        (SPEED, "Hz", 25),
        (4 * SPEED / 2, "Hz", 50),
        (SPEED, "rad/s", 157.08),
        (SPEED / (2 * PI), "Hz", 25),
        (MAINS / 2, "rpm", 1800),
        (2 * PI * MAINS, "rad/s", 376.99),
        (SPIN / (2 * PI), "Hz", 60),
        (SPIN, "rpm", 3600),
        (PI**2 * SPIN, "rad/s", 3720.8),
        (1 / SPEED, "ms", 40),
        (SPEED * quantity(2, "min"), "-", 3000),
        (SPEED * quantity(2, "min"), "rev", 3000),
        (SPEED * quantity(1, "s"), "rad", 157.08),
        (quantity(90, "deg") / SPEED, "ms", 10),
        (quantity(20, "cm3/rev") * SPEED, "L/min", 30),
        (quantity(100, "Nm") * SPEED, "kW", 15.708),
    ],
)
def test_turns_and_radians_are_converted(expression, unit_text, expected):
    assert step(expression, unit_text) == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize(
    ("expression", "unit_text", "cure"),
    [
        (SPIN, "Hz", "Divide by 2"),
        (MAINS, "rad/s", "Multiply by 2"),
        (PI * SPEED, "rad/s", "Leave PI out"),
        (2 * PI * SPEED * quantity(40, "Nm") / 60, "kW", "Leave them out"),
    ],
)
def test_turns_are_never_taken_for_radians(expression, unit_text, cure):
    with pytest.raises(DimensionError, match=cure):
        step(expression, unit_text)


@pytest.mark.parametrize(
    ("value", "unit_text", "right", "wrong"),
    [
        (377, "rad/s", ["60 Hz", "3600 rpm", "377 1/s", "377 s^-1"], ["377 Hz", "377 rpm"]),
        (25, "Hz", ["1500 rpm", "157.1 rad/s", "25 rev/s"], ["25 rad/s"]),
        (
            20,
            "°C",
            ["20", "20°C", "20 degC", "20 C", "20°", "20 ℃", "293.15 K", "68 °F", "20 degrees Celsius"],
            ["20 K", "20 °F"],
        ),
        (-40, "°F", ["-40 °C", "-40 F"], ["40 °F"]),
        (20, "Δ°C", ["20 °C", "20 K", "36 °F"], ["293.15 K", "68 °F"]),
        (293.15, "K", ["20 °C"], ["20 K"]),
        (4.7, "kohm", ["4700 Ω", "4.7 kΩ", "4700 ohms"], ["4.7 Ω"]),
        (47, "µF", ["47 uF", "47 μF", "0.047 mF"], ["47 F"]),
        (4.18, "kJ/(kg K)", ["4.18 kJ/kg K", "4180 J/(kg·K)", "4.18 kJ/kgK", "4180 J/kg°C"], ["4.18 J/kg K"]),
        (0.5, "1/s", ["0.5 1/s", "0.5 /s", "0.5 s⁻¹", "30 /min"], ["0.5 s"]),
        (2.5, "mol", ["2.5 moles", "2500 mmol"], ["2.5 kg"]),
        (12, "kip", ["12000 lb", "12,000 lbs", "12 kips", "12 k", "53.38 kN"], ["12 lb"]),
        (144, "psf", ["1 psi", "144 lb/ft2", "6.895 kPa"], ["144 psi"]),
        (10, "kip-ft", ["120 kip-in", "10000 lb ft"], ["10 kN m"]),
        (0.314, "in", ['0.314"', "0.314 inches"], ["0.314'"]),
        (3.5, "A", ["3.5 A rms", "3500 mA"], ["3.5 mA"]),
        (2, "kg", ["4.409 lb"], ["2 lb"]),
    ],
)
def test_units_are_read_as_they_are_written(value, unit_text, right, wrong):
    assert [typed for typed in right if verdict(value, unit_text, typed) != "correct"] == []
    assert [typed for typed in wrong if verdict(value, unit_text, typed) == "correct"] == []
    assert verdict(value, unit_text, f"{value} {unit(unit_text).pretty}") == "correct"


@pytest.mark.parametrize(
    ("text", "shown"),
    [("degC", "°C"), ("ohm", "Ω"), ("uF", "μF"), ("kJ/(kg K)", "kJ/(kg·K)"), ("1/°F", "°F⁻¹"), ("W/m²·K", "W/(m²·K)")],
)
def test_units_print_properly(text, shown):
    assert unit(text).pretty == shown


def test_temperatures_and_their_differences_are_kept_apart():
    cold, warm, heat = quantity(-10, "°C"), quantity(30, "°C"), quantity(2, "kJ/K")
    assert step(heat * (warm - cold), "kJ") == pytest.approx(80)
    assert step(heat * (0 - cold), "kJ") == pytest.approx(20)
    assert step(cold + quantity(18, "Δ°F"), "°C") == pytest.approx(0, abs=1e-9)
    assert step(mean(cold, warm), "°C") == pytest.approx(10)
    assert [step(temperature(warm, scale), scale) for scale in ("K", "°F")] == pytest.approx([303.15, 86])
    assert step(temperature(quantity(212, "°F"), "°C"), "°C") == pytest.approx(100)
    for expression, unit_text in ((heat * warm, "kJ"), (warm, "K"), (warm, "°F"), (warm - cold, "°C")):
        with pytest.raises(DimensionError, match="Δ°C"):
            step(expression, unit_text)


def test_a_pound_that_was_meant_as_a_force_gets_its_cure():
    with pytest.raises(DimensionError, match="lbf"):
        step(quantity(500, "lb") / quantity(2, "in2"), "psi")


def test_lists_and_angles():
    lengths = [quantity(each, "m") for each in (1, 2, 6)]
    assert [step(each, "m") for each in (total(lengths), mean(lengths), total(x for x in lengths))] == [9, 3, 9]
    assert step(atan2(-lengths[0], -lengths[0]), "deg") == pytest.approx(-135)


def test_a_long_sum_can_be_broken_between_lines():
    pieces = substitution(sqrt(total((quantity(each, "m") - quantity(5, "m")) ** 2 for each in range(8)) / 7))
    assert len(pieces) == 8
    assert not any(r"\frac" in piece or r"\sqrt" in piece for piece in pieces)


def springs(calc, g):
    k, force = quantity(2, "N/mm", "k"), quantity(30, "N", "F")
    unknowns = [("u", "u", "mm"), ("v", "v", "mm")]
    calc.simultaneous("Balance.", unknowns, lambda u, v: [(2 * k * u, k * (v - u)), (k * (v - u), force)])


def test_simultaneous_equations_show_their_numbers_and_follow_through():
    assert printed(springs, "u", "v")[1:] == ["k (v − u) = F ⇒ 2 N/mm × (v − u) = 30 N", "u = 7.5 mm", "v = 22.5 mm"]
    variant = Variant.reference(question(springs, "u", "v"))
    # With u = 9 the first equation gives v = 27, and the second 24.
    verdicts = [mark_answers(variant, {"u": "9", "v": v})["v"].verdict for v in ("27", "24", "22.5", "35")]
    assert verdicts == ["follow_through", "follow_through", "correct", "wrong"]
    with pytest.raises(TriposError, match="linear"):
        Calculation().simultaneous("So.", [("u", "u", "-")], lambda u: [(u * u, 4)])


def test_a_table_is_interpolated_but_not_extrapolated():
    table = Table(["angle", "first", "second"], [[20, 6.4, 3], [30, 18.4, 15]])

    def look_up(angle, column=1):
        return Calculation().look_up("n", "N", "So.", table, quantity(angle, "deg"), column).value

    assert [look_up(25), look_up(30), look_up(22, "second")] == pytest.approx([12.4, 18.4, 5.4])
    with pytest.raises(OutOfRange):
        look_up(31)


def test_like_steps_a_root_and_a_count_read_as_an_engineer_writes_them():
    def solve(calc, g):
        areas = calc.like_steps("a", "A", "Square each.", [x**2 for x in g.xs[:2]], "m2")
        calc.root("r", "r", "So.", lambda r: (r**2, areas[1]), (g.x / 9, 2 * g.x), "m")
        calc.count("n", "n", "So.", ceil(g.x / quantity(0.743, "m", "s")), of="bars")

    formula, table, root, count = printed(solve, "a_2")
    assert (formula, table) == ("A_1 = x_1²", ["A_1", "(1 m)²", "1 m²", "", "A_2", "(2 m)²", "4 m²", "(a)"])
    assert root == "r² = A_2 ⇒ r² = 4 m² ⇒ r = 2 m"
    assert count.endswith("= 2.692 so 3 bars")


def choices(calc, g):
    area = calc.step("area", "A", "Square it.", g.x**2, "m2")
    options = [Option("$A > 1$", area > quantity(1, "m2")), Option("$A < 1$", area < quantity(1, "m2"), "Look again.")]
    calc.multiple_choice("one", "Compare.", g.order, [*options, Option("Neither")])
    calc.multiple_choice("all", "Compare.", g.order, [*options, Option("$A > 0$", True)], several=True)


def test_options_are_lettered_shuffled_and_printed_with_the_question():
    made = question(choices, "area", "one", "all")
    variants = [draw_variant(made, seed) for seed in range(20)]
    assert {each.steps["one"].value for each in variants} == {"A", "B", "C"}
    for variant in variants:
        wording = word(variant)
        assert f"**{variant.steps['one'].value}**\u00a0\u00a0$A > 1$" in wording.parts[0].text
        assert "rder" not in str(wording.data)


@pytest.mark.parametrize(
    ("answers", "verdicts"),
    [
        ({"one": "(a)", "all": "c and a"}, ["correct", "correct"]),
        ({"one": "Option A", "all": "AC"}, ["correct", "correct"]),
        ({"one": "A or B", "all": "cab"}, ["unreadable", "unreadable"]),
        ({"one": "AB", "all": "not A"}, ["unreadable", "unreadable"]),
        ({"one": "B", "all": "none"}, ["wrong", "wrong"]),
        ({"area": "0.5", "one": "B", "all": "B, C"}, ["follow_through", "follow_through"]),
    ],
)
def test_letters_are_marked_and_follow_through(answers, verdicts):
    marks = mark_answers(Variant.reference(question(choices, "area", "one", "all")), answers)
    assert [marks["one"].verdict, marks["all"].verdict] == verdicts
    assert ("Look again." in marks["one"].feedback) == (verdicts[0] == "wrong")


def test_a_list_prints_as_its_values():
    made = question(lambda calc, g: calc.step("y", "y", "So.", g.x, "m"), "y", intro="Of {{ xs }}; or {{ xs[:2] }}.")
    assert plain(word(Variant.reference(made)).opening[0].text) == "Of 1 m, 2 m, 3 m; or 1 m, 2 m."


@pytest.mark.parametrize(
    ("solve", "fault"),
    [
        (lambda calc, g: calc.step("y", "y", "So.", PI * g.x * SPEED, "m/s"), "already allows for 2π"),
        (lambda calc, g: calc.step("y", "y", "So.", g.x**3 * SPEED, "L/s"), "already allows for 2π"),
        (lambda calc, g: calc.decide("y", "So.", "$x^2$", ["$x^2$", "$x$"]), "multiple_choice"),
        (lambda calc, g: calc.step("y", "y", r"Take \textbf{this}.", g.x, "m"), r"\textbf"),
        (lambda calc, g: calc.step("y", "y", f"From {g.xs}.", g.x, "m"), "Python object"),
    ],
)
def test_check_finds_what_raises_no_error(solve, fault):
    assert fault in " ".join(audit_question(question(solve, "y"), 1).faults)


@pytest.mark.parametrize(
    ("reference", "expression", "line", "cure"),
    [
        (2, "math.sqrt(g.x * g.x)", 6, "tripos.authoring"),
        (2, "numpy.sqrt(g.x * g.x)", 6, "tripos.authoring"),
        (-2, "g.x", 4, "least="),
    ],
)
def test_an_error_names_the_line_and_the_cure(tmp_path, reference, expression, line, cure):
    (tmp_path / "own.py").write_text(
        "import math, numpy\nfrom tripos.authoring import *\nclass Data(Givens):\n"
        f"    x = given('x', 'length', {reference}, 'm')\n"
        f"def solve(calc, g):\n    calc.step('y', 'y', 'So.', {expression}, 'm')\n"
        "QUESTION = Question(id='own', title='Own', givens=Data, solve=solve, intro='', parts=[Part('a', 'So.')])\n"
    )
    with pytest.raises(Exception, match=r".") as raised:
        Variant.reference(load_question_file(tmp_path / "own.py"))
    message = describe_error(raised.value) or str(raised.value)
    assert f"own.py, line {line}" in message
    assert cure in message


def test_a_phase_is_read_with_its_lead_or_lag_and_round_the_circle():
    def solve(calc, g):
        calc.step("phi", "p", "So.", quantity(-27.1, "deg"), "deg")

    parts = [Part("a", "Find it.", [Ask("phi", "Phase (positive if the current lags)")])]
    variant = Variant.reference(Question(id="phase", title="Phase", givens=Data, solve=solve, intro="", parts=parts))
    texts = ("27.1° leading", "332.9°", "27.1° lagging", "-27.1° lagging")
    verdicts = [mark_answers(variant, {"phi": text})["phi"].verdict for text in texts]
    assert verdicts == ["correct", "correct", "wrong", "unreadable"]
