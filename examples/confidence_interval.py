from tripos.authoring import Ask, Givens, Part, Question, between, given, given_list, mean, sqrt, total


class Data(Givens):
    x = given_list(
        "x",
        "cube strengths",
        [41.2, 38.5, 43.1, 39.9, 44.0, 40.6],
        "MPa",
        lambda d: [d.pick(between(34, 48, 0.1)) for _ in range(6)],
    )
    t = given("t", "Student's $t$ for 95% and 5 degrees of freedom", 2.571)


def solve(calc, g):
    n = len(g.x)
    m = calc.step("mean", r"\bar{x}", "Average the readings.", mean(g.x), "MPa")
    s = calc.step("s", "s", "Divide by $n - 1$.", sqrt(total([(x - m) ** 2 for x in g.x]) / (n - 1)), "MPa")
    e = calc.step("e", "e", "Find the half-width.", g.t * s / sqrt(n), "MPa")
    calc.step("low", "x_L", "The lower limit.", m - e, "MPa")
    calc.step("high", "x_U", "The upper limit.", m + e, "MPa")


QUESTION = Question(
    id="cubes",
    title="Concrete cubes",
    givens=Data,
    solve=solve,
    intro="Six cubes from one batch failed at {{ x }}.",
    parts=[
        Part("a", "Find the mean and the sample standard deviation.", [Ask("mean", "Mean"), Ask("s", "$s$", 2)]),
        Part(
            "b",
            "Find the 95% confidence interval for the mean.",
            [Ask("low", "Lower limit", 2, tolerance=0.003), Ask("high", "Upper limit", 2, tolerance=0.003)],
        ),
    ],
)
