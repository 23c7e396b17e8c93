"""The variable strut method against structuralcodes, fib's library of EN 1992-1-1:2004. It works in N and mm."""

import math
import random

import pytest

from solvers.concrete.en1992 import links, sections
from solvers.core import Calculation, quantity

ec2 = pytest.importorskip("structuralcodes.codes.ec2_2004")

# Both evaluate the same expressions with nothing rounded.
EXACT = 1e-9
# The design strength of hand calculation, 0.87 f_yk, is 0.05% above f_yk/1.15.
ROUNDED_STEEL = 0.00051


class Web:
    def __init__(self, seed):
        chance = random.Random(seed)
        self.b, self.d, self.f_ck = chance.uniform(150, 600), chance.uniform(250, 1200), chance.uniform(20, 50)
        self.f_yk, self.spacing = chance.uniform(400, 600), chance.uniform(75, 300)
        self.bar, self.theta = chance.choice((8, 10, 12)), chance.uniform(21.9, 45)
        self.cot_theta = quantity(1 / math.tan(math.radians(self.theta)))
        self.terms = quantity(self.b, "mm"), quantity(self.d, "mm"), quantity(self.f_ck, "MPa"), quantity(1.5)

    def crushing(self):
        area = self.b * self.d
        return ec2.VRdmax(self.b, 0.9 * self.d, self.f_ck, self.theta, NEd=0, Ac=area, fcd=self.f_ck / 1.5)

    def yielding(self, area):
        return ec2.VRds(area, self.spacing, 0.9 * self.d, self.theta, self.f_yk)


def strut_difference(web):
    return links.strut_resistance(Calculation(), *web.terms, web.cot_theta).to("N") / web.crushing() - 1


def angle_difference(web):
    calc = Calculation()
    links.flattest_strut(calc, quantity(web.crushing(), "N"), *web.terms)
    return calc["theta"] / web.theta - 1


def area_difference(web):
    shear, f_yd = web.crushing() / 2, quantity(web.f_yk / 1.15, "MPa")
    spacing, d = quantity(web.spacing, "mm"), quantity(web.d, "mm")
    area = links.link_area(Calculation(), quantity(shear, "N"), spacing, d, f_yd, web.cot_theta)
    return web.yielding(area.to("mm2")) / shear - 1


def resistance_difference(web):
    calc = Calculation()
    f_yd = sections.materials(calc, quantity(web.f_ck, "MPa"), quantity(web.f_yk, "MPa")).f_yd
    provided = links.links_provided(calc, quantity(2), quantity(web.bar, "mm"), quantity(web.spacing, "mm"))
    ours = links.link_resistance(calc, provided, quantity(web.d, "mm"), f_yd, links.Strut(web.cot_theta, "steeper"))
    return ours.to("N") / web.yielding(math.pi * web.bar**2 / 2) - 1


@pytest.mark.parametrize(
    ("difference", "tolerance"),
    [
        (strut_difference, EXACT),
        (angle_difference, EXACT),
        (area_difference, EXACT),
        (resistance_difference, ROUNDED_STEEL),
    ],
)
def test_agrees_on_random_webs(difference, tolerance):
    assert max(abs(difference(Web(seed))) for seed in range(200)) < tolerance
