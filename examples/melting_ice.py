from tripos.authoring import Ask, Givens, Mistake, Part, Question, between, given, quantity


class Data(Givens):
    m = given("m", "mass of ice", 1.5, "kg", between(0.8, 2.5, 0.1))
    t0 = given("T_0", "initial temperature", -12, "°C", between(-25, -5, 1))
    power = given("P", "heater power", 1.2, "kW", between(0.8, 2, 0.1))
    time = given("t", "heating time", 12, "min", between(8, 18, 1))
    ci = given("c_i", "specific heat of ice", 2.1, "kJ/(kg °C)")
    cw = given("c_w", "specific heat of water", 4.18, "kJ/(kg K)")
    latent = given("L_f", "latent heat of fusion", 334, "kJ/kg")


def solve(calc, g):
    tm = quantity(0, "°C", "T_m")
    q1 = calc.step("q1", "Q_1", "Warm the ice to its melting point.", g.m * g.ci * (tm - g.t0), "kJ")
    q2 = calc.step("q2", "Q_2", "Melt it.", g.m * g.latent, "kJ")
    calc.step("melt", "t_m", "Divide the heat by the power.", (q1 + q2) / g.power, "min")
    slip = Mistake("no-latent", tm + (g.power * g.time - q1) / (g.m * g.cw), "Melting takes heat too.")
    final = tm + (g.power * g.time - q1 - q2) / (g.m * g.cw)
    t = calc.step("final", "T", "The rest warms the water.", final, "°C", [slip])
    calc.redraw_unless(15 < t.to("°C") < 90, "the water is liquid")


QUESTION = Question(
    id="ice",
    title="Melting ice",
    givens=Data,
    solve=solve,
    intro="An insulated pot holds {{ m }} of ice at {{ t0 }}. A {{ power }} heater is switched on.",
    parts=[
        Part("a", "Find the heat needed to bring the ice to 0 °C.", [Ask("q1", "Heat", 2)]),
        Part("b", "When has it all melted?", [Ask("melt", "Time", 2)]),
        Part("c", "Find the temperature after {{ time }}.", [Ask("final", "Temperature", 3, floor=0.5)]),
    ],
)
