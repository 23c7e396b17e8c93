from tripos.authoring import Ask, Givens, Mistake, Part, Question, between, given


class Data(Givens):
    length = given("L", "length", 2.5, "m", between(1.5, 4, 0.1))
    load = given("w", "uniform load", 12, "kN/m", between(5, 30, 1))
    modulus = given("Z", "section modulus", 350, "cm3", between(200, 900, 10))


def solve(calc, g):
    at_tip = Mistake("load-at-tip", g.load * g.length**2, "The resultant acts at mid-length, not at the tip.")
    moment = calc.step("m", "M", "Take moments about the root.", g.load * g.length**2 / 2, "kNm", [at_tip])
    stress = calc.step("stress", r"\sigma", "The outer fibres are stressed most.", moment / g.modulus, "MPa")
    calc.redraw_unless(stress.to("MPa") < 275, "the steel stays elastic")


QUESTION = Question(
    id="cantilever",
    title="A steel cantilever",
    givens=Data,
    solve=solve,
    intro="A cantilever {{ length }} long carries a uniform load {{ load.eq }}.",
    parts=[
        Part("a", "Find the greatest bending moment.", [Ask("m", "Greatest moment", marks=2)]),
        Part("b", "Find the greatest bending stress.", [Ask("stress", "Greatest stress", marks=2)]),
    ],
)
