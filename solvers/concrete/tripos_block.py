"""The Tripos stress block, a course simplification: 0.6 f_cu / γ_c over a depth x of at most d/2."""

from dataclasses import dataclass

from solvers.core import Calculation, Mistake, Term, sqrt

BLOCK_RULE = (
    r"In bending, concrete carries a uniform stress $0.6 f_{cu}/\gamma_c$ down to the neutral axis, which may "
    r"be no deeper than $d/2$. The bars yield at $f_y/\gamma_s$."
)


@dataclass(frozen=True)
class Strengths:
    concrete: Term
    steel: Term


def design_strengths(calc: Calculation, f_cu: Term, gamma_c: Term, f_y: Term, gamma_s: Term) -> Strengths:
    """Steps: f_cd, f_yd."""
    unfactored = Mistake("no-steel-factor", f_y, "The material factor on the bars is missing.")
    return Strengths(
        calc.step("f_cd", "f_{cd}", "The stress in the concrete block.", 0.6 * f_cu / gamma_c, "MPa"),
        calc.step("f_yd", "f_{yd}", "The design stress in the bars.", f_y / gamma_s, "MPa", [unfactored]),
    )


def limiting_moment(calc: Calculation, b: Term, d: Term, strengths: Strengths) -> Term:
    """The most that a section carries without compression bars. Step: m_lim."""
    return calc.step(
        "m_lim",
        "M_{lim}",
        "With the neutral axis at $d/2$, the concrete force acts at a lever arm of $0.75d$.",
        0.375 * strengths.concrete * b * d**2,
        "kNm",
    )


def tension_steel(calc: Calculation, moment: Term, b: Term, d: Term, strengths: Strengths) -> Term:
    """For a singly reinforced section. Steps: x_block, as_req."""
    f_cd, f_yd = strengths.concrete, strengths.steel
    calc.require(
        moment <= limiting_moment(calc.scratch(), b, d, strengths),
        "The moment exceeds the limit for a section without compression bars.",
    )
    root = sqrt(d**2 - 2 * moment / (f_cd * b))
    x = calc.step(
        "x_block",
        "x",
        r"Moments about the bars give $M = f_{cd}\,b\,x\,(d - x/2)$. Take the smaller root.",
        d - root,
        "mm",
        [Mistake("upper-root", d + root, "The larger root puts the neutral axis below the bars.")],
    )
    return calc.step(
        "as_req",
        "A_s",
        "The force in the bars balances the force in the concrete.",
        f_cd * b * x / f_yd,
        "mm2",
        [
            Mistake(
                "fixed-lever-arm",
                moment / (0.75 * d * f_yd),
                "A lever arm of $0.75d$ holds only at the limiting moment; here the block is shallower.",
            )
        ],
    )


def moment_resistance(calc: Calculation, area: Term, b: Term, d: Term, strengths: Strengths) -> Term:
    """Of a singly reinforced section. Steps: x, m."""
    force = area * strengths.steel
    x = calc.step("x", "x", "Balance the forces for the depth of the block.", force / (strengths.concrete * b), "mm")
    calc.require(x <= d / 2, "The neutral axis lies deeper than d/2, so the section is over-reinforced.")
    return calc.step("m", "M", "The resistance is the steel force times its lever arm.", force * (d - x / 2), "kNm")
