"""Shear resistance without links, against fib's structuralcodes (EN 1992-1-1 expression 6.2)."""

import random

import pytest

from solvers.concrete.en1992.concrete_shear import shear_resistance
from solvers.core import Calculation, quantity

ec2_2004 = pytest.importorskip("structuralcodes.codes.ec2_2004")


def test_agrees_on_random_sections():
    chance, seen = random.Random(1992), set()
    for _ in range(1000):
        f_ck, d, width = chance.uniform(12, 50), chance.uniform(80, 1500), chance.uniform(150, 5000)
        ratio = 10 ** chance.uniform(-3.3, -1.4)
        steel, calc = ratio * width * d, Calculation()
        ours = shear_resistance(
            calc, quantity(steel, "mm2"), quantity(width, "mm"), quantity(d, "mm"), quantity(f_ck, "MPa")
        )
        theirs = ec2_2004.VRdc(fck=f_ck, d=d, Asl=steel, bw=width, NEd=0, Ac=width * d, fcd=f_ck / 1.5)
        assert ours.to("N") == pytest.approx(theirs, rel=1e-12), (f_ck, d, width, steel)
        seen |= {calc.record.branches["strength"], ("k capped", d < 200), ("rho capped", ratio > 0.02)}
    assert len(seen) == 6, "both terms must govern, and both caps must be met and missed"
