"""A line of bearing bolts under eccentric shear. The strengths are course simplifications, not EN 1993-1-8."""

from dataclasses import dataclass

from solvers.core import PI, Calculation, Mistake, Term, floor, maximum, quantity, sqrt

SHEAR_SHARE = 0.6
_WHOLE_MM = quantity(1, "mm")

ELASTIC_GROUP_RULE = (
    "The bolts in a line share a shear force equally. They resist a moment elastically, with forces in proportion "
    "to their distances $y$ from the middle of the line."
)
BOLT_SHEAR_RULE = r"A bolt's mean shear stress, on the full area of its shank, may not exceed $0.6 f_{yb}$."
BEARING_RULE = r"Steel of thickness $t$ resists $f_y\,d\,t$ in bearing against a bolt of diameter $d$."


@dataclass(frozen=True)
class BoltLine:
    count: Term
    # From the middle of the line to an end bolt.
    reach: Term
    sum_of_squares: Term
    area: Term


@dataclass(frozen=True)
class BoltForce:
    """On an end bolt, along the line and across it."""

    along: Term
    across: Term
    resultant: Term


def bolt_line(calc: Calculation, count: Term, pitch: Term, diameter: Term) -> BoltLine:
    """Evenly spaced bolts. Steps: y_max, sum_y2, bolt_area."""
    calc.require(count >= 2, "A line needs at least two bolts to resist a moment.")
    calc.require(pitch > diameter, "The pitch must be greater than the bolt diameter.")
    reach = calc.step(
        "y_max", "y_{max}", "The end bolts lie furthest from the middle of the line.", (count - 1) * pitch / 2, "mm"
    )
    squares = calc.step(
        "sum_y2",
        r"\Sigma y^2",
        "Add the squares of all the bolts' distances from the middle. For even spacing the sum has a closed form.",
        count * (count**2 - 1) * pitch**2 / 12,
        "mm2",
    )
    as_radius = Mistake("diameter-as-radius", lambda: PI * diameter**2, "The bolt's diameter was used as its radius.")
    area = calc.step("bolt_area", "A_b", "The area of one shank.", PI * diameter**2 / 4, "mm2", [as_radius])
    return BoltLine(count, reach, squares, area)


def end_bolt_force(calc: Calculation, line: BoltLine, shear: Term, moment: Term) -> BoltForce:
    """The elastic method, for a vertical line. Steps: fv, fh, f."""
    along = calc.step("fv", "F_v", "The bolts share the vertical force equally.", shear / line.count, "kN")
    across = calc.step(
        "fh",
        "F_h",
        "The moment gives horizontal forces, which are greatest at the end bolts.",
        moment * line.reach / line.sum_of_squares,
        "kN",
    )
    resultant = calc.step(
        "f",
        "F",
        "The two forces are at right angles, so they add as vectors.",
        sqrt(along**2 + across**2),
        "kN",
        [
            Mistake("no-eccentricity", along, "The load is eccentric, so the bolts resist a moment as well."),
            Mistake("scalar-sum", along + across, "The two forces are at right angles: add them as vectors."),
        ],
    )
    return BoltForce(along, across, resultant)


def shear_stress(calc: Calculation, line: BoltLine, force: Term, double: bool) -> Term:
    """In a bolt that carries `force`, in single or double shear. Step: tau."""
    one_plane, two_planes = force / line.area, force / (2 * line.area)
    if double:
        stress, sentence = two_planes, "The bolt is in double shear: two planes share its force."
        miscounted = Mistake("one-shear-plane", one_plane, "This bolt is sheared on two planes, not one.")
    else:
        stress, sentence = one_plane, "The bolt is in single shear."
        miscounted = Mistake("two-shear-planes", two_planes, "This bolt is sheared on one plane, not two.")
    twice = Mistake("bolt-count-twice", stress / line.count, "The force is already per bolt: do not share it again.")
    return calc.step("tau", r"\tau", sentence, stress, "MPa", [miscounted, twice])


def shear_strength(calc: Calculation, f_yb: Term) -> Term:
    """Step: tau_limit."""
    return calc.step("tau_limit", r"\tau_{lim}", "The shear strength of the bolts.", SHEAR_SHARE * f_yb, "MPa")


def bearing_resistance(calc: Calculation, f_y: Term, diameter: Term, thickness: Term) -> Term:
    """Of a plate, at one bolt. Step: bearing."""
    sentence = "The bolt bears on an area of its diameter times the thickness."
    return calc.step("bearing", "R", sentence, f_y * diameter * thickness, "kN")


def thickness_for_bearing(calc: Calculation, force: Term, f_y: Term, diameter: Term) -> Term:
    """Step: t_bearing."""
    sentence = "The thickness must be enough for the most heavily loaded bolt to bear on."
    return calc.step("t_bearing", "t_{bear}", sentence, force / (f_y * diameter), "mm")


def rounded_down(needed: Term) -> Mistake:
    feedback = "A least thickness must be rounded up, however small the excess."
    return Mistake("minimum-rounded-down", lambda: floor(needed / _WHOLE_MM) * _WHOLE_MM, feedback)


def web_plate(calc: Calculation, force: Term, resistance: Term, web: Term) -> Term:
    """The plate, in whole mm or none, that makes up a web's bearing resistance. Steps: t_plate_req, t_plate."""
    needed = calc.step(
        "t_plate_req",
        "t_{req}",
        "Bearing resistance is in proportion to thickness, so a plate welded to the web can make up any shortfall.",
        maximum(0, web * (force / resistance - 1)),
        "mm",
    )
    if needed.value == 0:
        return calc.step("t_plate", "t_p", "No plate is needed.", quantity(0, "mm"), "mm")
    calc.redraw_unless(0.1 < needed.value % 1 < 0.9, "the plate needed is not nearly a whole number of millimetres")
    return calc.round_up("t_plate", "t_p", "Round up to a whole millimetre.", needed, _WHOLE_MM, [rounded_down(needed)])
