"""Pumping oil between two tanks: Reynolds number, friction factor, pump power and a stock pipe size."""

from tripos.authoring import (
    PI,
    Ask,
    Calculation,
    Drawing,
    Figure,
    Givens,
    Mistake,
    Part,
    Question,
    Term,
    between,
    given,
    log10,
    quantity,
    sqrt,
)

GRAVITY = quantity(9.81, "m/s2", "g")
BORES = [50, 65, 80, 100, 125, 150, 200, 250, 300]


class Data(Givens):
    flow = given("Q", "flow rate", 20, "L/s", between(12, 30, 0.5))
    bore = given("D", "bore of the pipe", 100, "mm", [80, 90, 100, 110])
    length = given("L", "length of the pipe", 250, "m", between(120, 400, 10))
    lift = given("z", "static lift", 12, "m", between(6, 25, 1))
    roughness = given("k_s", "roughness", 0.15, "mm", [0.05, 0.1, 0.15, 0.25])
    density = given(r"\rho", "density", 880, "kg/m3", between(840, 920, 10))
    viscosity = given(r"\mu", "dynamic viscosity", 0.005, "Pa s", [0.003, 0.005, 0.008, 0.15, 0.2])
    efficiency = given(r"\eta", "pump efficiency", 0.7, "-", between(0.6, 0.8, 0.02))
    v_limit = given(r"V_{\max}", "greatest velocity in the new pipe", 1.4, "m/s", between(0.8, 1.6, 0.1))


def solve(calc: Calculation, g: Data) -> None:
    area = calc.step("area", "A", "The pipe runs full.", PI * g.bore**2 / 4, "m2")
    v = calc.step("v", "V", "Use continuity.", g.flow / area, "m/s")
    radius = Mistake("radius", g.density * v * g.bore / (2 * g.viscosity), "Use the diameter, not the radius.")
    re = calc.step("re", "Re", "Base it on the bore.", g.density * v * g.bore / g.viscosity, "-", [radius])
    calc.redraw_unless(not 2000 < re.value < 4000, "the flow is not transitional")
    laminar = calc.check("Compare with the critical value.", re <= 2300, "It is below.", "It is above.")
    regime = calc.decide("regime", "So the flow is:", "laminar" if laminar else "turbulent", ["laminar", "turbulent"])
    calc.branch("regime", regime)
    if regime == "laminar":
        f = calc.step("f", "f", "Use the Hagen-Poiseuille result.", 64 / re)
    else:

        def colebrook(x: Term) -> tuple[Term, Term]:
            return 1 / sqrt(x), -2 * log10(g.roughness / (3.7 * g.bore) + 2.51 / (re * sqrt(x)))

        f = calc.root("f", "f", "Solve the Colebrook equation.", colebrook, (0.005, 0.2), "-")
    loss = calc.step("loss", "h_f", "Use Darcy-Weisbach.", f * g.length / g.bore * v**2 / (2 * GRAVITY), "m")
    no_lift = Mistake("no-lift", g.density * GRAVITY * g.flow * loss / g.efficiency, "The pump also lifts the oil.")
    power = g.density * GRAVITY * g.flow * (g.lift + loss) / g.efficiency
    calc.step("power", "P", "The pump supplies the lift and the loss.", power, "kW", [no_lift])
    calc.stock(
        "size",
        "D_2",
        "Take the smallest bore that is slow enough.",
        BORES,
        "mm",
        lambda d: [4 * g.flow / (PI * d**2) <= g.v_limit],
    )


def figure(g: Data) -> Figure:
    d = Drawing((12, 5))
    d.rectangle((0, 0), (2, 1.2), fill="light")
    d.rectangle((9, 3.3), (11, 4.5), fill="light")
    d.line((2, 0.3), (6, 0.3), (8, 3.6), (9, 3.6), pen="thick")
    d.circle((3.5, 0.3), 0.3, fill="white")
    d.text((3.5, 0.6), "pump", side="above")
    d.leader((7, 1.95), f"{g.length} of pipe", -10, 8)
    d.line((2, 1.2), (11.8, 1.2), pen="dashed")
    d.dimension((11, 1.2), (11, 4.5), f"{g.lift}")
    return Figure("A pump lifts oil through a pipe from a low tank to a high one.", d)


QUESTION = Question(
    id="pipe-flow",
    title="Pumping oil between two tanks",
    topic="Fluid mechanics",
    givens=Data,
    solve=solve,
    figure=figure,
    branches={"regime": ["laminar", "turbulent"]},
    intro="A pump delivers {{ flow.eq }} of oil through a pipe of bore {{ bore.eq }} and length {{ length.eq }} "
    "to an open tank whose surface is {{ lift }} above that of the supply tank.",
    rules=[
        "Take $g = 9.81$ m/s$^2$. Neglect minor losses and the velocity head at the outlet.",
        r"Flow is laminar up to $Re = 2300$, with Darcy friction factor $f = 64/Re$.",
        r"Otherwise $1/\sqrt{f} = -2\log_{10}\left(k_s/(3.7D) + 2.51/(Re\sqrt{f})\right)$.",
        f"Stock bores are {', '.join(map(str, BORES))} mm.",
    ],
    parts=[
        Part(
            "a",
            "Find the mean velocity and the Reynolds number. Is the flow laminar or turbulent?",
            [Ask("v", "Mean velocity"), Ask("re", "Reynolds number", marks=2), Ask("regime", "Flow regime")],
        ),
        Part(
            "b",
            "Find the Darcy friction factor and the head lost to friction.",
            [Ask("f", "Friction factor", marks=3, tolerance=0.02), Ask("loss", "Head loss", marks=2)],
        ),
        Part("c", "Find the shaft power of the pump.", [Ask("power", "Shaft power", marks=3)]),
        Part(
            "d",
            "Choose the smallest stock bore in which the velocity is at most {{ v_limit }}.",
            [Ask("size", "Stock bore", marks=2)],
        ),
        Part(
            "e",
            "Discuss how the power changes as the pipe ages and roughens.",
            hand_marks=3,
            points=[
                "{% if branches.regime == 'laminar' %}Roughness does not affect laminar friction."
                "{% else %}Roughness raises the friction factor, and so the power.{% endif %}",
                "Deposits narrow the bore, which raises the loss steeply.",
                "The static lift is unchanged.",
            ],
        ),
    ],
)
