"""The buckling curves of EN 1993-1-1, for columns, struts and lateral-torsional buckling alike."""

from solvers.core import PI, Calculation, Mistake, Term, minimum, sqrt
from solvers.steel.sections import Section

# EN 1993-1-1 Table 6.1.
IMPERFECTION = {"a": 0.21, "b": 0.34, "c": 0.49, "d": 0.76}

CURVE_RULE = (
    r"Buckling curve: $\chi = 1/(\Phi + \sqrt{\Phi^2 - \bar\lambda^2}) \le 1$, where "
    r"$\Phi = 0.5\,[1 + \alpha(\bar\lambda - 0.2) + \bar\lambda^2]$."
)


def reduction_factor(calc: Calculation, slenderness: Term, alpha: Term) -> Term:
    """EN 1993-1-1 6.3.1.2 and 6.3.2.2. Steps: phi, chi."""
    calc.require(slenderness >= 0, "A slenderness cannot be negative.")
    phi = calc.step(
        "phi", r"\Phi", "Enter the buckling curve.", 0.5 * (1 + alpha * (slenderness - 0.2) + slenderness**2)
    )
    chi = minimum(1, 1 / (phi + sqrt(phi**2 - slenderness**2)))
    return calc.step("chi", r"\chi", "The curve gives the reduction factor.", chi)


def minor_axis_resistance(calc: Calculation, section: Section, length: Term, f_y: Term, e: Term, alpha: Term) -> Term:
    """A pin-ended column: EN 1993-1-1 6.3.1.1 and 6.3.1.3, with no material factor. Steps: lambda_bar, nb."""
    slenderness = calc.step(
        "lambda_bar",
        r"\bar\lambda",
        "The column buckles about its minor axis, where the radius of gyration is least.",
        length / (PI * section.r_z) * sqrt(f_y / e),
        mistakes=[
            Mistake(
                "major-axis",
                length / (PI * section.r_y) * sqrt(f_y / e),
                "Buckling was checked about the major axis; the minor axis is weaker.",
            )
        ],
    )
    chi = reduction_factor(calc, slenderness, alpha)
    return calc.step(
        "nb",
        "N_b",
        "The buckling resistance is that share of the squash load.",
        chi * section.area * f_y,
        "kN",
        [Mistake("no-buckling", section.area * f_y, "The squash load was used, with no reduction for buckling.")],
    )
