"""The uniform imposed load that a beam with one overhang can carry, given its moments of resistance.

The supports are A and B, and the overhang lies beyond B. The permanent load has one factor throughout.
"""

from dataclasses import dataclass

from solvers.core import Calculation, Mistake, Term, sqrt
from solvers.statics import overhang
from solvers.statics.beam import Beam, LineLoad


@dataclass(frozen=True)
class OverhangingBeam:
    span: Term
    overhang: Term
    g_k: Term
    gamma_g: Term
    gamma_q: Term


def zero_shear(calc: Calculation, span: Term, overhang: Term) -> Term:
    """With the whole length loaded, whatever the load. Step: x_zero_shear."""
    calc.require(overhang < span, "The overhang must be shorter than the span, or the beam lifts off A.")
    return calc.step(
        "x_zero_shear",
        "x_0",
        "With a load $w$ on the whole length, moments about B give $R_A = w x_0$. The shear is zero at $x_0$.",
        (span**2 - overhang**2) / (2 * span),
        "m",
        [Mistake("peak-at-midspan", span / 2, "The overhang moves the peak from midspan towards A.")],
    )


def _imposed(calc: Calculation, beam: OverhangingBeam, w: Term) -> Term:
    """Step: qk."""
    dead = beam.gamma_g * beam.g_k
    calc.require(w > dead, "The beam cannot carry its own weight.")
    return calc.step(
        "qk",
        "q_k",
        "Take away the factored self-weight, and remove the load factor.",
        (w - dead) / beam.gamma_q,
        "kN/m",
        [
            Mistake("self-weight-not-deducted", w / beam.gamma_q, "The beam must carry its own weight too."),
            Mistake("left-factored", w - dead, "This is a design load; divide by the load factor."),
        ],
    )


def _simple_span(beam: OverhangingBeam, resistance: Term) -> Mistake:
    return Mistake(
        "overhang-ignored", lambda: 8 * resistance / beam.span**2, "$wL^2/8$ ignores the relief from the overhang."
    )


def sagging_limit(calc: Calculation, beam: OverhangingBeam, resistance: Term, x_0: Term) -> Term:
    """With the imposed load on the whole length. Steps: w, qk."""
    sentence = "The sagging moment peaks at $w x_0^2/2$. Equate this to the resistance."
    w = calc.step("w", "w", sentence, 2 * resistance / x_0**2, "kN/m", [_simple_span(beam, resistance)])
    return _imposed(calc, beam, w)


def _bare_overhang_moment(beam: OverhangingBeam) -> Term:
    return beam.gamma_g * beam.g_k * beam.overhang**2 / 2


def sagging_limit_span_loaded(calc: Calculation, beam: OverhangingBeam, resistance: Term) -> Term:
    """With the imposed load on the span alone. Steps: m_bare, w, qk."""
    sentence = "Sagging is worst with no imposed load on the overhang, whose own weight gives this moment at B."
    relief = calc.step("m_bare", "M_g", sentence, _bare_overhang_moment(beam), "kNm")
    loaded = Mistake(
        "overhang-loaded",
        lambda: 2 * resistance / zero_shear(calc.scratch(), beam.span, beam.overhang) ** 2,
        "Imposed load on the overhang relieves the span, so it must be left off.",
    )
    w = calc.step(
        "w",
        "w",
        "Then $R_A = wL/2 - M_g/L$, and the peak is $R_A^2/2w$. Equate this to the resistance; take the larger root.",
        2 * (sqrt(resistance) + sqrt(resistance + relief)) ** 2 / beam.span**2,
        "kN/m",
        [_simple_span(beam, resistance), loaded],
    )
    return _imposed(calc, beam, w)


def hogging_limit(calc: Calculation, beam: OverhangingBeam, resistance: Term) -> Term:
    """Steps: w, qk."""
    sentence = "The loaded overhang hogs by $w a^2/2$ at B. Equate this to the resistance."
    return _imposed(calc, beam, calc.step("w", "w", sentence, 2 * resistance / beam.overhang**2, "kN/m"))


def support_shears(calc: Calculation, beam: OverhangingBeam, w: Term, x_0: Term, patterned: bool) -> tuple[Term, Term]:
    """The greatest at A and at B. If `patterned`, the overhang may be free of imposed load. Steps: v_a, v_max."""
    span = beam.span
    if patterned:
        sentence = "The shear at A is greatest with no imposed load on the overhang."
        at_a = w * span / 2 - _bare_overhang_moment(beam) / span
        slip = Mistake("overhang-loaded", w * x_0, "Imposed load on the overhang relieves A, so it must be left off.")
    else:
        sentence, at_a = "A carries the load as far as the point of zero shear.", w * x_0
        slip = Mistake(
            "shear-of-simple-span", lambda: w * span / 2, "This is for a simple span; the overhang relieves A."
        )
    v_a = calc.step("v_a", "V_A", sentence, at_a, "kN", [slip])
    v_b = calc.step(
        "v_max",
        "V_B",
        "The shear is greatest on the span side of B, with the whole length loaded; beyond B it is only $wa$.",
        w * (span - x_0),
        "kN",
        [
            Mistake("shear-at-a-alone", v_a, "This is the shear at A; it is greater on the span side of B."),
            Mistake(
                "reaction-as-shear", lambda: w * (span + beam.overhang - x_0), "This is the reaction at B, not a shear."
            ),
        ],
    )
    return v_a, v_b


def loaded(beam: OverhangingBeam, w: Term, span_only: bool = False) -> Beam:
    """In kN and m, for drawing its diagrams."""
    whole = overhang.uniformly_loaded(w, beam.span, beam.overhang)
    if not span_only:
        return whole
    span, dead = beam.span.to("m"), (beam.gamma_g * beam.g_k).to("kN/m")
    return Beam(whole.length, whole.supports, [LineLoad(0, span, w.to("kN/m")), LineLoad(span, whole.length, dead)])
