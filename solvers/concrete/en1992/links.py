"""Shear in a web with vertical links, by the variable strut method: EN 1992-1-1 6.2.3, with z = 0.9 d."""

from collections.abc import Sequence

from solvers.core import Calculation, Mistake, Term, quantity

# The limits of the strut's slope, expression 6.7N.
FLATTEST = quantity(2.5)
STEEPEST = quantity(1)

STRUT_RULE = (
    r"The struts of a web of width $b$, inclined at $\theta$ to the beam's axis, crush under a shear "
    r"$V_{Rd,max} = 0.9\,b\,d\,\nu\,(f_{ck}/\gamma_c)/(\cot\theta + \tan\theta)$, "
    r"where $\nu = 0.6\,(1 - f_{ck}/250)$ with $f_{ck}$ in MPa, and $1 \le \cot\theta \le 2.5$."
)
LINK_RULE = (
    r"Vertical links at a spacing $s$, of area $A_{sw}$ over all their legs and of design strength $f_{yd}$, "
    r"resist $V_{Rd,s} = 0.9\,d\,(A_{sw}/s)\,f_{yd}\cot\theta$. The concrete adds nothing to this."
)


def _require_slope(calc: Calculation, cot_theta: Term) -> None:
    # A little slack admits an angle that has been rounded, such as 21.8 degrees.
    calc.require(0.99 <= float(cot_theta) <= 2.52, "The strut's slope must lie within 1 ≤ cot θ ≤ 2.5.")


def _web_strength(calc: Calculation, b: Term, d: Term, f_ck: Term, gamma_c: Term) -> Term:
    """The numerator of expression 6.9, with the reduction for cracked concrete of 6.6N."""
    calc.require(f_ck.to("MPa") <= 90, "EN 1992-1-1 covers concrete up to f_ck = 90 MPa.")
    return 0.9 * b * d * 0.6 * (1 - f_ck.number_in("MPa") / 250) * (f_ck / gamma_c)


def strut_resistance(
    calc: Calculation, b: Term, d: Term, f_ck: Term, gamma_c: Term, cot_theta: Term, mistakes: Sequence[Mistake] = ()
) -> Term:
    """The shear that crushes the struts: expression 6.9. Step: v_strut."""
    _require_slope(calc, cot_theta)
    return calc.step(
        "v_strut",
        "V_{Rd,max}",
        rf"Find the shear that crushes the struts at $\cot\theta = {float(cot_theta):.3g}$.",
        _web_strength(calc, b, d, f_ck, gamma_c) / (cot_theta + 1 / cot_theta),
        "kN",
        mistakes,
    )


def _per_link_area(calc: Calculation, d: Term, f_yd: Term, cot_theta: Term) -> Term:
    """The shear that a unit of A_sw/s resists: expression 6.8."""
    _require_slope(calc, cot_theta)
    return 0.9 * d * f_yd * cot_theta


def link_area(
    calc: Calculation,
    shear: Term,
    spacing: Term,
    d: Term,
    f_yd: Term,
    cot_theta: Term,
    mistakes: Sequence[Mistake] = (),
) -> Term:
    """The area, over all legs, that each set of links needs. Step: asv_req."""
    needed = shear * spacing / _per_link_area(calc, d, f_yd, cot_theta)
    return calc.step(
        "asv_req", "A_{sw}", "The links that cross one crack carry all the shear.", needed, "mm2", mistakes
    )
