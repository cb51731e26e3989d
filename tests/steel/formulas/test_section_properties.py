"""Computed section properties, against integrals around each outline."""

from math import pi, sqrt

import numpy as np
import pytest

from calcreport import member
from calcreport.steel.sections import geometry
from tests.helpers import steps_of
from tests.steel.formulas.worked import exactly, plastic_axis_and_modulus, welded


def integrals(x, y):
    """Of 1, |y| and y² over a polygon that runs anticlockwise and has corners on y = 0."""
    dx, y_1 = x - np.roll(x, -1), np.roll(y, -1)
    area = dx * (y + y_1) / 2
    first = dx * np.sign(y + y_1) * (y * y + y * y_1 + y_1 * y_1) / 6
    second = dx * (y + y_1) * (y * y + y_1 * y_1) / 12
    return np.array([area.sum(), first.sum(), second.sum()])


def rounded_outline(width, depth, radius):
    turn = np.linspace(0, pi / 2, 2000)
    x = np.array([width / 2, *(width / 2 - radius + radius * np.cos(turn))])
    y = np.array([0, *(depth / 2 - radius + radius * np.sin(turn))])
    x, y = np.append(x, -x[::-1]), np.append(y, y[::-1])
    return np.append(x, -x), np.append(y, -y)


def tube(width, depth, t, radius):
    """A, Z and I, to the four figures that the sheet lists."""
    outer = integrals(*rounded_outline(width, depth, radius))
    return outer - integrals(*rounded_outline(width - 2 * t, depth - 2 * t, radius - t))


def listed(value):
    return float(f"{value:.4g}")


@pytest.mark.parametrize(
    ("shape", "B", "H", "t", "radius"),
    [("HSS6x3x1/2", 3, 6, 0.5, 1), ("HSS6.000x0.500", 6, 6, 0.5, 3)],
)
def test_a1085_at_its_nominal_wall(shape, B, H, t, radius):
    checks = ["compression", "tension", "flexure_x", "flexure_y"]
    steps = steps_of(member(shape, steel="A1085", length="100 in", checks=checks))
    for axis, sides in (("x", (B, H)), ("y", (H, B))):
        A, Z, I = tube(*sides, t, radius)
        assert steps["A_n"] == exactly(listed(A))
        assert steps[f"M_p{axis}"] == exactly(50 * listed(Z) / 12)
        assert steps[f"slenderness_{axis}"] == exactly(100 / listed(sqrt(I / A)))


def test_the_flats_modulus_and_torsional_constant_of_a1085():
    """J is Bredt's, along the middle of the wall. The flanges are noncompact."""
    B, H, t = 8, 12, 0.25
    steps = steps_of(member("HSS12x8x1/4", steel="A1085", Lb="100 in", checks=["flexure_x"]))
    A, Z, I = tube(B, H, t, 2 * t)
    r_y = listed(sqrt(tube(H, B, t, 2 * t)[2] / A))
    x, y = rounded_outline(B - t, H - t, 1.5 * t)
    perimeter = np.hypot(x - np.roll(x, 1), y - np.roll(y, 1)).sum()
    J = listed(4 * integrals(x, y)[0] ** 2 * t / perimeter)
    M_p, share = 50 * listed(Z), (29 / sqrt(580) - 1.12) / (1.40 - 1.12)
    assert (steps["lambda_flange"], steps["lambda_web"]) == exactly((29, 45))
    assert 12 * steps["M_nx_FLB"] == exactly(M_p - (M_p - 50 * listed(I / 6)) * share)
    assert 12 * steps["L_p"] == exactly(0.13 * 29_000 * r_y * sqrt(J * listed(A)) / M_p)


def test_a_welded_i_is_a_block_less_two_gaps():
    plates = welded(bf=10, tf=0.75, h=20, tw=0.4)
    found = member(plates=plates, Fy="50 ksi", Lb="0 ft", checks=["flexure_x"])
    steps, A = steps_of(found), 10 * 21.5 - 9.6 * 20
    I_x, I_y = (10 * 21.5**3 - 9.6 * 20**3) / 12, (1.5 * 10**3 + 20 * 0.4**3) / 12
    expected = {
        "A_g": A,
        "d": 21.5,
        "h_o": 20.75,
        "I_x": I_x,
        "I_y": I_y,
        "r_x": sqrt(I_x / A),
        "r_y": sqrt(I_y / A),
        "S_x": I_x / 10.75,
        "S_y": I_y / 5,
        "Z_x": (10 * 21.5**2 - 9.6 * 20**2) / 4,
        "Z_y": (1.5 * 10**2 + 20 * 0.4**2) / 4,
        "J": (20 * 0.75**3 + 20 * 0.4**3) / 3,
        "C_w": 0.75 * 10**3 * 20.75**2 / 24,
    }
    assert {name: steps[name] for name in expected} == exactly(expected)


def test_a_welded_i_with_unequal_flanges():
    """The flanges' own Iy are 62.5 and 9 in⁴, and their middles 20.625 in apart."""
    plates = welded(bf=10, tf=0.75, h=20, tw=0.4, bf_bottom=6, tf_bottom=0.5)
    steps = steps_of(member(plates=plates, Fy="50 ksi", length="10 ft"))
    slabs = ((6, 0, 0.5), (0.4, 0.5, 20.5), (10, 20.5, 21.25))  # width, from, to
    A, Q, I = (sum(b * (top**n - low**n) / n for b, low, top in slabs) for n in (1, 2, 3))
    expected = {
        "A_g": A,
        "d": 21.25,
        "y_bar": Q / A,
        "I_x": I - Q**2 / A,
        "J": (10 * 0.75**3 + 6 * 0.5**3 + 20 * 0.4**3) / 3,
        "C_w": 20.625**2 / (1 / 62.5 + 1 / 9),
        "y_o": (62.5 * 20.875 + 9 * 0.25) / 71.5 - Q / A,
    }
    assert {name: steps[name] for name in expected} == exactly(expected)


def test_steel_weighs_490_pounds_a_cubic_foot():
    plates = welded(bf=10, tf=0.75, h=20, tw=0.4)
    steps = steps_of(member(plates=plates, Fy="50 ksi", length="20 ft", self_weight=True))
    assert steps["w_u"] == exactly(1.4 * 0.490 * 23 / 144)


def test_the_shears_of_a_round_section_combine_as_a_resultant():
    assert steps_of(member("Pipe8XS", Vu="5 kip", Vuy="12 kip"))["V_u"] == exactly(13)


@pytest.mark.parametrize(("turn", "I_x", "I_y"), [(0, 999, 362), (90, 362, 999), (180, 999, 362)])
def test_a_turned_part_exchanges_its_axes(turn, I_x, I_y):
    parts = [{"shape": "W14x90", "turn": turn}]
    steps = steps_of(member(parts=parts, Fy="50 ksi", checks=["tension"], Fu="65 ksi"))
    assert (steps["I_x"], steps["I_y"]) == exactly((I_x, I_y))


def plate(width, height, held, **place):
    return {"held": held} | welded(width=width, height=height, **place)


def twisting(*parts):
    return steps_of(member(parts=parts, Fy="50 ksi", length="10 ft"))


def test_an_i_of_three_parts_twists_alike_upright_and_on_its_side():
    flanges = (plate(10, 0.75, "middle", y=y) for y in (-10.375, 10.375))
    upright = twisting(*flanges, plate(0.4, 20, "both edges"))
    flanges = (plate(0.75, 10, "middle", x=x) for x in (-10.375, 10.375))
    on_its_side = twisting(*flanges, plate(20, 0.4, "both edges"))
    J, C_w = (20 * 0.75**3 + 20 * 0.4**3) / 3, 0.75 * 10**3 * 20.75**2 / 24
    for steps in (upright, on_its_side):
        assert (steps["J"], steps["C_w"]) == exactly((J, C_w))


def test_cover_plates_add_to_a_shapes_own_warping():
    steps = twisting({"shape": "W14x90"}, *(plate(12, 1, "both edges", y=y) for y in (-7.5, 7.5)))
    assert (steps["J"], steps["C_w"]) == exactly((4.06 + 8, 16_000 + 288 * 15**2 / 4))


# The last four put the axis just either side of a plate's face.
@pytest.mark.parametrize(
    ("b_1", "b_3"),
    [(40, 6), (9, 7), (6, 40), (12.005, 8), (11.995, 8), (8, 16.005), (8, 15.995)],
)
def test_the_plastic_axis_in_each_of_three_plates(b_1, b_3):
    A = b_1 * 1.5 + 8 + b_3 * 1.25
    found = geometry.plastic_modulus_of_stack(A, b_1, 1.5, 0.4, 20, b_3, 1.25).value
    assert found == exactly(plastic_axis_and_modulus([(b_1, 1.5), (0.4, 20), (b_3, 1.25)]))


@pytest.mark.parametrize("d_e", [3, 29.99, 30.01, 40])
def test_the_plastic_axis_of_a_tee(d_e):
    found = geometry.plastic_modulus_of_tee(8, 1.5, 0.4, d_e).value
    assert found == exactly(plastic_axis_and_modulus([(8, 1.5), (0.4, d_e)]))


def test_the_sizes_of_an_i_with_unequal_flanges():
    assert geometry.moduli_to_each_face(6000, 40, 25).value == exactly((400, 240, 240))
    assert geometry.moduli_to_each_face(6000, 40, 15).value == exactly((240, 400, 240))
    assert geometry.web_depths_from_top(40, 1.5, 25, 30).value == exactly((27, 17))
    assert geometry.web_depths_from_below(0.5, 25, 30).value == exactly((49, 59))
    assert geometry.minor_moduli(360, 20, 0.4, 12, 1.5, 8, 0.5).value == exactly((60, 62.8))
    assert geometry.minor_moduli(360, 20, 0.4, 8, 0.5, 12, 1.5).value == exactly((60, 62.8))
    assert geometry.stiffener_with_web(6, 0.5, 0.4, 3, 2).value == exactly((12.4, 8.2))
    assert geometry.half(7).value == 3.5
