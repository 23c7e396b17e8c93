"""Singly reinforced rectangles to EN 1992-1-1:2004, with the national choices as arguments. Defaults are the UK's."""

from solvers.arguments import factor, measured
from solvers.concrete.en1992.sections import Layer, Materials, singly_reinforced
from solvers.core import Calculation, Term, minimum, sqrt
from solvers.core.term import Operand


def _design_strengths(
    calc: Calculation, f_ck: Term, f_yk: Term, alpha_cc: Operand, gamma_c: Operand, gamma_s: Operand
) -> tuple[Term, Term]:
    """3.1.6(1) and 3.2.7(2)."""
    f_ck, f_yk = measured(f_ck, "MPa", "f_ck"), measured(f_yk, "MPa", "f_yk")
    calc.require(f_ck.to("MPa") <= 50, "This stress block holds only up to f_ck = 50 MPa.")
    concrete = factor(alpha_cc, r"\alpha_{cc}") * f_ck / factor(gamma_c, r"\gamma_c")
    f_cd = calc.step("f_cd", "f_{cd}", "The design strength of the concrete.", concrete, "N/mm2")
    steel = f_yk / factor(gamma_s, r"\gamma_s")
    return f_cd, calc.step("f_yd", "f_{yd}", "The design strength of the steel.", steel, "N/mm2")


def rc_moment_resistance(
    calc: Calculation,
    *,
    b: Term,
    d: Term,
    steel_area: Term,
    f_ck: Term,
    f_yk: Term,
    alpha_cc: Operand = 0.85,
    gamma_c: Operand = 1.5,
    gamma_s: Operand = 1.15,
    z_limit: float = 0.95,
) -> Term:
    """Steps: f_cd, f_yd, x, z, m_rd."""
    f_cd, f_yd = _design_strengths(calc, f_ck, f_yk, alpha_cc, gamma_c, gamma_s)
    steel = Layer(measured(steel_area, "mm2", "steel_area"), measured(d, "mm", "d"))
    return singly_reinforced(calc, measured(b, "mm", "b"), steel, Materials(f_ck, f_yd, f_cd), z_limit).moment


def rc_steel_area(
    calc: Calculation,
    *,
    b: Term,
    d: Term,
    moment: Term,
    f_ck: Term,
    f_yk: Term,
    alpha_cc: Operand = 0.85,
    gamma_c: Operand = 1.5,
    gamma_s: Operand = 1.15,
    z_limit: float = 0.95,
    x_limit: float = 0.45,
) -> Term:
    """The tension steel that a moment needs. Steps: f_cd, f_yd, mu, z, as_req."""
    b, d, moment = measured(b, "mm", "b"), measured(d, "mm", "d"), measured(moment, "kNm", "moment")
    calc.require(moment.si > 0, "The moment must be positive. For a hogging moment, pass abs(moment).")
    f_cd, f_yd = _design_strengths(calc, f_ck, f_yk, alpha_cc, gamma_c, gamma_s)
    mu = calc.step("mu", r"\mu", "Make the moment dimensionless.", moment / (f_cd * b * d**2))
    calc.require(
        mu <= 0.8 * x_limit * (1 - 0.4 * x_limit),
        f"The neutral axis would lie below {x_limit:g}d, so the section needs more depth or compression steel.",
    )
    arm = minimum(d * (1 + sqrt(1 - 2 * mu)) / 2, z_limit * d)
    z = calc.step("z", "z", "The lever arm at which the stress block carries this moment.", arm, "mm")
    return calc.step("as_req", "A_s", "The steel yields, and balances the block.", moment / (f_yd * z), "mm2")
