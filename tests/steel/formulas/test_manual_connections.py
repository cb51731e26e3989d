"""The Manual's formulas for connections, and the tables of bolts."""

import random
from math import cos, e, exp, hypot, radians, sin

import pytest

from calcreport.steel.aisc360 import bolt_tables
from calcreport.steel.aisc360 import manual_bolt_groups as groups
from calcreport.steel.aisc360 import manual_copes as copes
from calcreport.steel.aisc360 import manual_shear_connections as shear
from calcreport.steel.instantaneous_center import grid, turning_under
from calcreport.units import deg, inch, mm
from tests.steel.formulas.worked import assert_gives, exactly

# k_1 E/F_y is 1,600, so lambda_p is 19.
WEB = {"t_w": 0.5, "k_1": 2, "S_c": 10, "Z_c": 18, "E": 32_000, "F_y": 40}
BOLTS = {"r_top": 11, "r_mid": 13, "r_bot": 7, "n": 5}
MANUAL = "AISC Manual "


@pytest.mark.parametrize(
    ("function", "inputs", "expected", "clause"),
    [
        (copes.depth_under_top_cope, {"d": 18, "d_ct": 2}, 16, ""),
        (copes.depth_between_copes, {"d": 18, "d_ct": 2, "d_cb": 3}, 13, ""),
        (copes.plate_moduli, {"h_c": 12, "t_w": 0.5}, (12, 18), ""),
        (copes.plate_buckling_coefficient, {"c": 5, "d": 20, "h_c": 15}, 1.1 * 3**1.65, "9-19a"),
        (copes.plate_buckling_coefficient, {"c": 18, "d": 20, "h_c": 15}, 3.3, "9-19b"),
        (copes.plate_buckling_coefficient, {"c": 22, "d": 20, "h_c": 15}, 3.15, "9-20b"),
        (copes.plate_buckling_coefficient, {"c": 44, "d": 20, "h_c": 15}, 2.25, "9-20b"),
        (copes.plate_buckling_coefficient, {"c": 40, "d": 20, "h_c": 5}, 1.61, "9-14"),
        (copes.top_cope_moment, WEB | {"h_c": 9.5}, 720, "9-10"),
        (copes.top_cope_moment, WEB | {"h_c": 11.875}, 640, "9-11"),
        (copes.top_cope_moment, WEB | {"h_c": 19}, 400, "9-11"),
        (copes.top_cope_moment, WEB | {"h_c": 19.2}, 0.903 * 640_000 / 38.4**2, "9-12"),
        (copes.double_cope_gradient, {"L_b": 10 * e, "d": 10, "d_ct": 2}, 3.2, "9-21"),
        (copes.double_cope_gradient, {"L_b": 10 / e, "d": 10, "d_ct": 2}, 1.84, "9-21"),
        (copes.reaction_at_cope, {"M_n": 900, "c": 4, "setback": 0.5}, 200, "9-9"),
        (shear.connection_length, {"n": 4, "s": 3, "l_ev": 1.25}, 11.5, ""),
        (shear.shear_path, {"n": 4, "s": 3, "l_ev": 1.25}, 10.25, ""),
        (shear.net_shear_area, {"l_v": 10, "n": 4, "d_n": 0.8, "t": 0.5}, 3.6, ""),
        (shear.net_tension_area, {"l_eh": 1.5, "d_n": 0.8, "t": 0.5}, 0.55, ""),
        (shear.end_distance, {"a": 3, "setback": 0.5, "underrun": 0.25}, 2.25, ""),
        (shear.half_eccentricity, {"a": 3}, 1.5, ""),
        (shear.line_of_bolts, BOLTS, 57, ""),
        (shear.eccentric_line_of_bolts, BOLTS | {"C": 4}, 45.6, ""),
        (shear.group_strength, {"C": 4, "r_n": 9}, 36, ""),
        (shear.weld_to_develop_plate, {"t": 0.4}, 0.25, ""),
        (shear.thickness_to_match_weld, {"F_EXX": 70, "w": 2**0.5 / 4, "F_u": 50}, 0.35, "9-6"),
        (shear.hss_wall_punching, {"F_u": 60, "t": 0.25, "l": 9, "a": 3}, 81, "10-10"),
    ],
)
def test_each_formula(function, inputs, expected, clause):
    assert_gives(function(**inputs), expected, *[f"{MANUAL}Eq. {clause}"] * bool(clause))


@pytest.mark.parametrize("h_c", [6, 20])
def test_a_tee_agrees_with_a_sum_of_strips(h_c):
    step = 0.001
    heights = [(n + 0.5) * step for n in range(round(h_c / step))]
    strips = [(y, step * (8 if y < 0.5 else 0.4)) for y in heights]
    y_bar = sum(y * A for y, A in strips) / sum(A for _, A in strips)
    S_c = sum(A * (y - y_bar) ** 2 for y, A in strips) / (h_c - y_bar)
    Z_c = min(sum(A * abs(y - axis) for y, A in strips) for axis in heights[300:5300:100])
    found = copes.tee_moduli(h_c=h_c, t_w=0.4, b_f=8, t_f=0.5).value
    assert found == pytest.approx((S_c, Z_c), rel=3e-3)


def test_two_bolts_by_statics():
    """Each takes half the load, and a couple of 4/3 of it, and each is at 0.34 in."""
    C = (1 - exp(-3.4)) ** 0.55 / hypot(1 / 2, 4 / 3)
    assert groups.instantaneous_center(2, 3 * inch, 4 * inch).value == pytest.approx(C)
    assert groups.instantaneous_center(2, 76.2 * mm, 4 * inch).value == pytest.approx(C)
    assert groups.elastic_method(2, 3, 4).value == exactly(1 / hypot(1 / 2, 4 / 3))
    assert groups.instantaneous_center(3, 3 * inch, 0 * inch, columns=2, gage=3 * inch).value == 6


def test_the_elastic_method_with_an_inclined_load():
    """Four bolts at the corners of a 6 by 8 rectangle, so I_p is 100."""
    found = groups.elastic_method(2, 8, 10, 60 * deg, columns=2, gage=6).value
    assert found == exactly(1 / hypot(0.5 / 4 + 5 * 3 / 100, 0.75**0.5 / 4 + 5 * 4 / 100))


def test_the_center_is_never_a_false_root():
    """The bolts' forces are added afresh, and must be the load, on its own line."""
    chance = random.Random(7)
    for _ in range(120):
        bolts = grid(chance.randint(2, 12), chance.randint(1, 4), chance.uniform(0.7, 3))
        e_x, theta = 10 ** chance.uniform(-2, 2), radians(chance.choice([0, 15, 45, 75, -60, 88]))
        x_0, y_0 = turning_under(bolts, e_x, theta).center
        farthest = max(hypot(x - x_0, y - y_0) for x, y in bolts)
        H = V = M = 0
        for x, y in bolts:
            r = hypot(x - x_0, y - y_0)
            R = (1 - exp(-3.4 * r / farthest)) ** 0.55
            across, up = -R * (y - y_0) / r, R * (x - x_0) / r
            H, V, M = H + across, V + up, M + x * up - y * across
        C = hypot(H, V)
        expected = (-C * sin(theta), C * cos(theta), C * cos(theta) * e_x)
        assert (H, V, M) == pytest.approx(expected, rel=1e-6, abs=1e-6)


@pytest.mark.parametrize(
    "inputs", [{"rows": 1}, {"rows": 2.5}, {"columns": 2}, {"e_x": -2}, {"theta": 90 * deg}]
)
def test_a_group_with_no_center_is_refused(inputs):
    with pytest.raises(ValueError, match=r"at least two|gage|centroid"):
        groups.instantaneous_center(**{"rows": 3, "s": 3, "e_x": 4} | inputs)


@pytest.mark.parametrize("eighths", range(4, 13))
def test_a_bolt_follows_the_rules_behind_the_tables(eighths):
    """Pretension is 0.70 of the tensile strength on the threads' stress area."""
    d, pitch = eighths / 8, 1 / (13, 11, 10, 9, 8, 7, 7, 6, 6)[eighths - 4]
    for grade, F_u in (("ASTM F3125 Gr. A325", 120), ("Group 150", 150)):
        bolt = bolt_tables.bolt(d * inch, grade)
        T_b = 0.7 * F_u * 0.7854 * (d - 0.9743 * pitch) ** 2
        assert bolt.T_b.m_as("kip") == pytest.approx(T_b, abs=0.7)
        assert bolt.d_h.m_as("in") == d + (1 / 16 if d < 1 else 1 / 8)
        assert bolt.F_nt.m_as("ksi") == pytest.approx(0.75 * F_u, abs=0.5)


def test_a_bolt_is_found_in_either_unit_or_refused():
    M20 = bolt_tables.bolt(20 * mm, "A490M", "X")
    assert (M20.d_h, M20.allowance, M20.F_nv.m_as("MPa")) == (22 * mm, 2 * mm, 580)
    assert bolt_tables.bolt(19.05 * mm).d == 0.75 * inch
    for inputs in ((0.8 * inch,), (1 * inch, "A307"), (1 * inch, "A325", "Y")):
        with pytest.raises(ValueError, match=r"no such bolt|not a grade|threads is"):
            bolt_tables.bolt(*inputs)
