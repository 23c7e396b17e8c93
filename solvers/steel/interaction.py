"""Axial compression with major-axis bending in a rolled I-section."""

from solvers.core import Alternative, Calculation, Mistake, Term, maximum, minimum
from solvers.steel.rolled_resistance import web_area
from solvers.steel.sections import Section

SECTION_ENVELOPE_RULE = (
    r"Under an axial force $N$ the cross-section resists $M_{pl}(1 - N/N_{pl})/(1 - a/2) \le M_{pl}$, "
    r"where $a = t_w(h - 2t_f)/A$."
)
MEMBER_LINE_RULE = (
    r"The member is safe if $N/N_b + M/M_b \le 1$. This simplified rule has none of the interaction factors of "
    "EN 1993-1-1."
)


def web_fraction(calc: Calculation, section: Section) -> Term:
    """The course leaves out the root fillets, which EN 1993-1-1 counts with the web. Step: web_fraction."""
    return calc.step("web_fraction", "a", "The web's share of the area.", web_area(section) / section.area)


def knee_force(calc: Calculation, n_pl: Term, fraction: Term) -> Term:
    """The largest axial force that costs the section no moment. Step: n_knee."""
    whole = Mistake(
        "knee-at-whole-web", fraction * n_pl, "The knee is at half of the web's squash load, not all of it."
    )
    sentence = "The sloping line reaches $M_{pl}$ at the knee."
    return calc.step("n_knee", "N_k", sentence, n_pl * fraction / 2, "kN", [whole])


def section_moment(calc: Calculation, force: Term, n_pl: Term, m_pl: Term, n_knee: Term) -> Term:
    """The form of EN 1993-1-1 6.2.9.1, written as a line through the knee. Step: m_section_at_n. Branch: force."""
    calc.require(force >= 0 and force < n_pl, "The axial force must be compressive and less than the squash load.")
    calc.require(n_knee < n_pl, "The knee must lie below the squash load.")
    share = (n_pl - force) / (n_pl - n_knee)
    place = "above the knee" if share < 1 else "below the knee"
    calc.branch("force", place)
    mistakes = [
        Mistake("no-knee", lambda: m_pl * (1 - force / n_pl), "A straight line was drawn from $N_{pl}$ to $M_{pl}$."),
        Mistake("above-plastic", m_pl * share, "The section cannot resist more than its plastic moment."),
    ]
    sentence = f"Read the section's limit from its envelope; the force lies {place}."
    return calc.step("m_section_at_n", "M_N", sentence, m_pl * minimum(1, share), "kNm", mistakes)


def member_moment(calc: Calculation, force: Term, n_b: Term, m_b: Term, section_limit: Term) -> Term:
    """A course simplification, which can be less safe than EN 1993-1-1 6.3.3. Step: m_member_at_n."""
    spare = 1 - force / n_b
    mistakes = [
        Mistake("section-as-member", section_limit, "This is the cross-section's limit; the member buckles first.")
    ]
    if spare < 0:
        mistakes.append(Alternative("negative-moment", m_b * spare, "A negative value means that nothing is left."))
    sentence = "The member's line gives the moment that is left."
    return calc.step("m_member_at_n", "M_{b,N}", sentence, m_b * maximum(0, spare), "kNm", mistakes)
