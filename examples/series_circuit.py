from tripos.authoring import PI, Ask, Givens, Part, Question, arctan, between, cos, given, sqrt


class Data(Givens):
    v = given("V", "rms supply voltage", 230, "V", [110, 120, 230, 240])
    f = given("f", "frequency", 50, "Hz", [50, 60])
    r = given("R", "resistance", 40, "Ω", between(20, 60, 2))
    ind = given("L", "inductance", 120, "mH", between(60, 200, 10))
    cap = given("C", "capacitance", 47, "µF", [22, 33, 47, 68])


def solve(calc, g):
    w = calc.step("w", r"\omega", "Find the angular frequency.", 2 * PI * g.f, "rad/s")
    x = calc.step("x", "X", "The reactances oppose.", w * g.ind - 1 / (w * g.cap), "Ω")
    z = calc.step("z", "|Z|", "Add in quadrature.", sqrt(g.r**2 + x**2), "Ω")
    phi = calc.step("phi", r"\phi", "Find the angle of the impedance.", arctan(x / g.r), "deg")
    i = calc.step("i", "I", "Use Ohm's law.", g.v / z, "A")
    calc.step("p", "P", "Only the in-phase current does work.", g.v * i * cos(phi), "W")
    calc.redraw_unless(abs(x.to("ohm")) > 10, "the circuit is away from resonance")


QUESTION = Question(
    id="rlc",
    title="A series circuit",
    givens=Data,
    solve=solve,
    intro="{{ r.eq }}, {{ ind.eq }} and {{ cap.eq }} are in series across a {{ v }} (rms), {{ f }} supply.",
    parts=[
        Part(
            "a",
            "Find the size and phase of the impedance.",
            [Ask("z", "Size", 2), Ask("phi", "Phase (positive if the current lags)", 2)],
        ),
        Part("b", "Find the current and the mean power.", [Ask("i", "Current"), Ask("p", "Power", 2)]),
    ],
)
