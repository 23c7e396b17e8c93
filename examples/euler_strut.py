from tripos.authoring import PI, Ask, Givens, Option, Part, Question, between, given, given_order


class Data(Givens):
    length = given("L", "length", 3, "m", between(1.5, 4, 0.1))
    i = given("I", "second moment of area", 200, "cm4", between(120, 300, 10))
    load = given("P", "service load", 300, "kN", between(200, 700, 20))
    e = given("E", "Young's modulus", 210, "GPa")
    order = given_order()


def solve(calc, g):
    p = calc.step("pcr", "P_{cr}", "Use Euler's formula.", PI**2 * g.e * g.i / g.length**2, "kN")
    calc.multiple_choice(
        "true",
        "Test each statement.",
        g.order,
        [
            Option(r"$P < P_{cr}$", g.load < p, "Compare the loads."),
            Option(r"$P_{cr} \propto \frac{1}{L^2}$", True, "The length is squared."),
            Option(r"$P_{cr} \propto \sqrt{EI}$", False, "It is linear in $EI$."),
            Option(f"It could carry twice {g.load}", 2 * g.load < p, "Compare $2P$ with the Euler load."),
            Option(r"Raising $f_y$ raises $P_{cr}$", False, "Strength does not enter."),
        ],
        several=True,
    )
    calc.multiple_choice(
        "fixed",
        "The effective length halves.",
        g.order,
        [
            Option("$4P_{cr}$", True),
            Option("$2P_{cr}$", False, "The length is squared."),
            Option(r"$\sqrt{2}P_{cr}$", False, "The length is squared."),
            Option("$P_{cr}/4$", False, "Fixity stiffens."),
        ],
    )


QUESTION = Question(
    id="strut",
    title="An Euler strut",
    givens=Data,
    solve=solve,
    intro="A pin-ended strut {{ length }} long, with {{ i.eq }} and {{ e.eq }}, carries {{ load.eq }}.",
    parts=[
        Part("a", "Find the Euler load $P_{cr}$.", [Ask("pcr", "Euler load", 2)]),
        Part("b", "Which of these are true? Give all that are.", [Ask("true", "True statements", 2)]),
        Part("c", "What is the buckling load if both ends are fixed?", [Ask("fixed", "Buckling load")]),
    ],
)
