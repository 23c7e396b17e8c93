"""The three-pinned portal against anaStruct, a stiffness-method frame program."""

import random
from itertools import pairwise

import pytest

from solvers.core import Calculation, quantity
from solvers.statics import three_pinned

anastruct = pytest.importorskip("anastruct")

# The frame is determinate, so stiffness plays no part and the two should agree but for arithmetic.
# Each tolerance is a share of the frame's largest reaction or moment, since any one result may be near zero.
TOLERANCE = 1e-9
# anaStruct samples a member's moment. With 201 points it misses the peak by at most Hh/320 000, and M_D > Hh/4.
MESH, PEAK_TOLERANCE = 201, 2e-5


def theirs(span, height, vertical, lateral):
    frame = anastruct.SystemElements(mesh=MESH)
    points = [(0, 0), (0, height), (span / 2, height), (span, height), (span, 0)]
    for start, end in pairwise(points):
        frame.add_element([start, end])
    frame.add_internal_hinge(3)
    frame.add_support_hinged([1, 5])
    frame.point_load(3, Fy=-vertical)
    frame.q_load(lateral / height, 1, direction="x")
    frame.solve()
    # It reports the forces on the supports, to the right and upwards: the opposites of the reactions.
    a, e = (frame.get_node_results_system(node) for node in (1, 5))
    column, beam = (frame.get_element_results(element, verbose=True)["M"] for element in (1, 3))
    return {
        "a_x": a["Fx"],
        "a_y": -a["Fy"],
        "e_x": e["Fx"],
        "e_y": -e["Fy"],
        "m_b": column[-1],
        "m_d": beam[-1],
        "m_ab_peak": -min(column),
    }


def differences(seed):
    chance = random.Random(seed)
    # Quarter metres, because anaStruct holds coordinates in single precision.
    span, height = chance.randint(16, 48) / 4, chance.randint(10, 24) / 4
    vertical, lateral = chance.uniform(5, 150), chance.uniform(5, 100)
    calc = Calculation()
    frame = three_pinned.Portal(
        quantity(span, "m"), quantity(height, "m"), quantity(vertical, "kN"), quantity(lateral, "kN")
    )
    three_pinned.moments(calc, frame, three_pinned.reactions(calc, frame))
    force = max(abs(calc[name]) for name in ("a_x", "a_y", "e_x", "e_y"))
    return {
        name: abs(calc[name] - value) / (calc["m_d"] if name.startswith("m_") else force)
        for name, value in theirs(span, height, vertical, lateral).items()
    }


@pytest.mark.parametrize("seed", range(50))
def test_reactions_and_moments(seed):
    found = differences(seed)
    assert found.pop("m_ab_peak") < PEAK_TOLERANCE
    assert max(found.values()) < TOLERANCE, found
