"""Whatever the supports and loads, a solved beam is in equilibrium."""

from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from solvers.core import OutOfRange
from solvers.statics.beam import Beam, LineLoad, PointLoad

GRID = 40
sizes = st.integers(-100, 100).map(float)


@st.composite
def beams(draw):
    """On a grid, so that loads often land exactly on supports and ends."""
    length = draw(st.integers(2, 30))
    places = st.integers(0, GRID).map(lambda index: length * index / GRID)
    stretches = st.lists(places, min_size=2, max_size=2, unique=True).map(sorted)
    line_loads = st.builds(lambda ends, a, b: LineLoad(*ends, a, b), stretches, sizes, st.none() | sizes)
    loads = draw(st.lists(st.builds(PointLoad, places, sizes) | line_loads, min_size=1, max_size=5))
    return Beam(length, sorted(draw(st.lists(places, min_size=2, max_size=6, unique=True))), loads)


def resultants(beam, cut=float("inf")):
    """The upward forces left of the cut, with their places. A trapezium is two triangles."""
    forces = [(force, x) for force, x in zip(beam.reactions, beam.supports, strict=True) if x < cut]
    for load in beam.loads:
        if isinstance(load, PointLoad):
            forces += [(-load.force, load.at)] * (load.at < cut)
        elif load.start < cut:
            reach = min(cut, load.end) - load.start
            far = load.intensity if load.end_intensity is None else load.end_intensity
            there = load.intensity + (far - load.intensity) * reach / (load.end - load.start)
            forces += [(-load.intensity * reach / 2, load.start + reach / 3)]
            forces += [(-there * reach / 2, load.start + 2 * reach / 3)]
    return forces


def close(value):
    return pytest.approx(value, rel=1e-7, abs=1e-5)


@given(beams())
def test_the_whole_beam_is_in_equilibrium(beam):
    assert sum(force for force, _ in resultants(beam)) == close(0)
    assert sum(force * x for force, x in resultants(beam)) == close(0)


@given(beams(), st.floats(0, 1))
def test_any_free_body_is_in_equilibrium(beam, share):
    cut = share * beam.length
    assert beam.shear(cut, right=False) == close(sum(force for force, _ in resultants(beam, cut)))
    assert beam.moment(cut) == close(sum(force * (cut - x) for force, x in resultants(beam, cut)))


@given(beams())
def test_the_shear_jumps_by_each_concentrated_force(beam):
    for x, reaction in zip(beam.supports, beam.reactions, strict=True):
        applied = sum(load.force for load in beam.loads if isinstance(load, PointLoad) and load.at == x)
        assert beam.shear(x) - beam.shear(x, right=False) == close(reaction - applied)


@given(beams())
def test_reactions_superpose(beam):
    alone = [Beam(beam.length, beam.supports, [load]).reactions for load in beam.loads]
    assert beam.reactions == close([sum(forces) for forces in zip(*alone, strict=True)])


@given(beams())
def test_nothing_exceeds_the_peaks(beam):
    places = [a + (b - a) * index / 12 for a, b in pairwise(beam.stations) for index in range(13)]
    moments = [beam.moment(x) for x in places]
    assert max(moments) <= beam.peak_moment()[1] + 1e-5
    assert min(moments) >= beam.peak_moment(sagging=False)[1] - 1e-5
    assert max(abs(beam.shear(x)) for x in places) <= beam.peak_shear() + 1e-5


def test_the_shear_may_peak_where_a_load_changes_sign():
    # The load has no resultant and a couple of 60, so the reactions are ±60/5.9. The shear peaks at 10 × 3/2.
    beam = Beam(12, (6.1, 12), [LineLoad(0, 6, 10, -10)])
    assert beam.peak_shear() == pytest.approx(15)


@pytest.mark.parametrize(
    ("supports", "load"),
    [
        ((0,), PointLoad(1, 1)),
        ((2, 2), PointLoad(1, 1)),
        ((0, 7), PointLoad(1, 1)),
        ((0, 6), PointLoad(-1, 1)),
        ((0, 6), LineLoad(2, 2, 1)),
        ((0, 6), LineLoad(4, 2, 1)),
    ],
)
def test_refuses_what_is_no_beam(supports, load):
    with pytest.raises(OutOfRange):
        Beam(6, supports, [load])
