import re
from pathlib import Path
from types import SimpleNamespace

import pytest

from generator.render.html import html
from solvers.core import Calculation, TriposError, quantity
from solvers.core.record import Replay
from tripos import solvers
from tripos.solvers import Rectangle, SupportedBeam, Truss, beam_forces, section_properties, truss_forces

PAGE = (Path(__file__).parents[2] / "docs/solvers.md").read_text("utf-8")
TRUSS, TEE, BEAM, STRUT, CONCRETE = re.findall(r"```python\n(.*?)```", PAGE, re.DOTALL)


def m(value):
    return quantity(value, "m")


def mm(value):
    return quantity(value, "mm")


def kn(value):
    return quantity(value, "kN")


def run(example, **givens):
    calc, g = Calculation(), SimpleNamespace(**{name: quantity(*each) for name, each in givens.items()})
    exec(example, vars(solvers) | {"calc": calc, "g": g})
    return calc


def test_the_page_names_the_whole_api():
    assert [name for name in solvers.__all__ if not re.search(rf"\b{name}\b", PAGE)] == []


@pytest.mark.parametrize(
    ("source", "expected", "slipped"),
    [
        # V_C = (60 × 4 + 16 × 3)/8, and F_AD = −24/0.6. With V_C = 30, F_AD = −30/0.6.
        (TRUSS, {"v_C": 36, "h_A": -16, "f_AD": -40, "f_CD": -60, "f_AB": 48, "f_BD": 60}, ["v_C=30", "f_AD=-50"]),
        # ȳ = (3200 × 80 + 2400 × 170)/5600, and I = 6.827e6 + 0.08e6 + (3200 × 2400/5600) × 90².
        (
            TEE,
            {"centroid": 118.571, "second_moment": 18.0152e6, "modulus_top": 293271, "modulus_bottom": 151936},
            ["centroid=90", "second_moment=22.59e6"],
        ),
    ],
    ids=["truss", "tee"],
)
def test_the_pages_questions_solve_and_follow_through(cli, source, expected, slipped):
    assert len(source.splitlines()) <= 40
    Path("q.py").write_text(source, "utf-8")
    steps = cli("solve", "q.py", "--reference", "--json").json["steps"]
    assert {name: steps[name]["value"] for name in expected} == pytest.approx(expected, rel=1e-5)
    marks = cli("answer", "q.py", "--reference", *slipped, "--json").json["answers"]
    assert list(marks.values())[1]["verdict"] == "follow_through"
    assert cli("check", "q.py", "--variants", 3, "--json").json[0]["faults"] == []


TRUSSES = {
    "skew": ({"A": (0, 0), "B": (7, 1), "C": (2, 4), "D": (9, 6)}, "AB AC BC CD BD", {"A": "pin", "B": "roller"}),
    "wall": ({"A": (0, 0), "B": (0, 3), "C": (4, 1), "D": (7, 4)}, "AC BC BD CD", {"A": "pin", "B": "pin"}),
    # One triangle hangs inside another, so three members meet at every joint.
    "compound": (
        {"A": (0, 0), "B": (12, 0), "C": (6, 10), "D": (4, 2), "E": (8, 3), "F": (5, 6)},
        "AB BC AC DE EF DF AD BE CF",
        {"A": "pin", "B": "roller"},
    ),
}


def loaded(joints, members, supports):
    points = {name: (m(x), m(y)) for name, (x, y) in joints.items()}
    return Truss(points, members, supports, down={"D": kn(30), "C": kn(10)}, right={"C": kn(12)})


@pytest.mark.parametrize("name", TRUSSES)
def test_trusses_agree_with_anastruct(name):
    joints, members, supports = TRUSSES[name]
    frame = pytest.importorskip("anastruct").SystemElements()
    ids = {each: frame.add_truss_element([joints[each[0]], joints[each[1]]]) for each in members.split()}
    node = {joint: frame.find_node_id(point) for joint, point in joints.items()}
    for joint, kind in supports.items():
        (frame.add_support_hinged if kind == "pin" else frame.add_support_roll)(node[joint])
    frame.point_load(node["D"], Fy=-30)
    frame.point_load(node["C"], Fx=12, Fy=-10)
    frame.solve()
    truss = loaded(joints, members, supports)
    forces = {step: force.to("kN") for step, force in truss_forces(Calculation(), truss).items()}
    theirs = {f"f_{each}": frame.get_element_results(number)["Nmax"] for each, number in ids.items()}
    assert {step: forces[step] for step in theirs} == pytest.approx(theirs, abs=1e-3)
    assert [sum(f for step, f in forces.items() if step[0] == way) for way in "hv"] == pytest.approx([-12, 40])
    assert "<svg" in html([solvers.truss_figure(truss)])


SQUARE = {"A": (0, 0), "B": (4, 0), "C": (4, 3), "D": (0, 3)}
SIMPLE = {"A": "pin", "B": "roller"}


@pytest.mark.parametrize(
    ("members", "supports", "message"),
    [
        ("AB BC CD AD", SIMPLE, "a mechanism.*Add 1"),
        ("AB BC CD AD AC BD", SIMPLE, "indeterminate.*Remove 1"),
        ("AB BC CD AD", {"A": "pin", "B": "pin"}, "a mechanism. Move"),
        ("AB BC CD AD AC", {"A": "pin", "D": "roller"}, "a mechanism. Move"),
        ("AB BC CD AD AE", SIMPLE, "no joint 'E'"),
        ("AB BC CD AD BA", SIMPLE, "'BA' once"),
        ("AB BC CD AD AC", {"A": "pinned", "B": "roller"}, "Did you mean 'pin'"),
    ],
)
def test_a_faulty_truss_is_told_its_cure(members, supports, message):
    with pytest.raises(TriposError, match=message):
        truss_forces(Calculation(), loaded(SQUARE, members, supports))


def test_a_box_equals_its_outline_less_its_hole():
    webs = [Rectangle(mm(10), mm(180), bottom=mm(10), x=mm(x)) for x in (-45, 45)]
    box = [Rectangle(mm(100), mm(10)), *webs, Rectangle(mm(100), mm(10))]
    found = section_properties(Calculation(), box, unit="cm")
    assert found.second_moment.value == pytest.approx((10 * 20**3 - 8 * 18**3) / 12)
    with pytest.raises(TriposError, match="1 and 2 overlap"):
        section_properties(Calculation(), [box[0], Rectangle(mm(10), mm(200), bottom=0)])
    with pytest.raises(TriposError, match="depth of rectangle 1 must be a term"):
        section_properties(Calculation(), [Rectangle(mm(10), 200)])


def test_the_pages_beam():
    # R_L = 30 + 12 × 4/6 = 38, and the shear of 38 − 20 − 12 beyond the load runs out after 0.6 m.
    calc = run(BEAM, span=(6, "m"), a=(2, "m"), p=(12, "kN"), w=(10, "kN/m"))
    assert [calc[name] for name in ("r_left", "r_right", "v", "x_max", "m_max")] == pytest.approx(
        [38, 34, 18, 2.6, 57.8]
    )


def test_a_beam_with_overhangs_agrees_with_macaulays_method():
    lines = [(m(0.5), m(4), quantity(9, "kN/m")), (m(3), m(9), quantity(5, "kN/m"))]
    beam = SupportedBeam([m(1), m(8)], point_loads=[(0, kn(7)), (m(6), kn(11))], line_loads=lines)
    forces = beam_forces(Calculation(), beam)
    for x in (0, 0.75, 1, 3.5, 6, 8, 8.5, 9):
        assert forces.moment(f"m{x}", m(x)).value == pytest.approx(beam.plain.moment(x), abs=1e-9)
        for side in ("left", "right"):
            expected = beam.plain.shear(x, side == "right")
            assert forces.shear(f"{side}{x}", m(x), side).value == pytest.approx(expected, abs=1e-9)
    assert forces.greatest_moment().value == pytest.approx(beam.plain.peak_moment()[1])
    assert html([solvers.beam_figure(beam), solvers.force_diagrams(beam)]).count("<svg") == 3
    with pytest.raises(TriposError, match="off the beam"):
        forces.moment("beyond", m(10))


def test_the_greatest_moment_follows_a_wrong_reaction():
    beam = SupportedBeam([0, m(6)], line_loads=[(0, m(6), quantity(10, "kN/m"))])
    forces = beam_forces(Calculation(Replay(overrides={"r_left": 40.0})), beam)
    assert forces.greatest_moment().value == pytest.approx(40**2 / 20)


def test_the_pages_strut():
    # N_cr = π² × 210 × 2000/25 = 1658 kN against 1650 kN, so λ = 0.9976, Φ = 1.1332 and χ = 0.5986.
    calc = run(STRUT, area=(60, "cm2"), i=(2000, "cm4"), length=(5, "m"), f_y=(275, "MPa"))
    assert calc["n_b"] == pytest.approx(0.5986 * 1650 / 1.1, rel=1e-3)
    chis = [solvers.buckling_reduction(Calculation(), 1.0, curve).value for curve in ("a0", "a", "b", "c", "d")]
    assert chis == pytest.approx([0.7253, 0.6656, 0.5970, 0.5399, 0.4671], abs=1e-4)


def test_the_pages_concrete_section():
    # f_cd = 20 MPa, so μ = 0.16, z = 250 (1 + √0.68) = 456.2 mm and A_s = 240e6/(434.8 × 456.2).
    sizes = {"b": (300, "mm"), "d": (500, "mm"), "f_ck": (30, "MPa"), "f_yk": (500, "MPa")}
    calc = run(CONCRETE, moment=(240, "kNm"), **sizes)
    assert (calc["as_req"], calc["m_rd_2"]) == pytest.approx((1210.1, 240), rel=1e-4)
    with pytest.raises(TriposError, match="compression steel"):
        run(CONCRETE, moment=(450, "kNm"), **sizes)
