"""The constants of Chapter E that the checks hand to the formulas."""

from math import hypot, pi, sqrt

import numpy as np
import pytest

from calcreport import InputError, member
from tests.helpers import steps_of
from tests.steel.formulas.worked import (
    column_stress,
    euler,
    exactly,
    just_over,
    just_under,
    table_of,
    welded,
)

# With no length to buckle over, Fn is Fy. At this Fy the root of E/Fy is 16.
STUB = {"Fy": "113.28125 ksi", "Lcx": "0 ft", "Lcy": "0 ft", "Lcz": "0 ft"}
STIFFENED, HSS_WALL, UNSTIFFENED = (0.18, 1.31), (0.20, 1.38), (0.22, 1.49)  # Table E7.1


def lost(b, t, limit, factors):
    """Eq. E7-3, for a stub. `limit` is the coefficient in Table B4.1a."""
    c_1, c_2 = factors
    root = c_2 * limit * 16 / (b / t)
    assert b / t > limit * 16
    return b * t * (1 - root + c_1 * root**2)


def lost_by_rolled(shape):
    p = table_of(shape)
    if shape.startswith("HSS"):
        return sum(2 * lost(width, p.t, 1.40, HSS_WALL) for width in (p.b, p.h))
    if "L" in shape:
        legs = sum(lost(width, p.t, 0.45, UNSTIFFENED) for width in (p.b, p.d))
        return legs * (2 if shape.startswith("2L") else 1)
    if shape.startswith("WT"):
        return 2 * lost(p.b_f / 2, p.t_f, 0.56, UNSTIFFENED) + lost(p.d, p.t_w, 0.75, UNSTIFFENED)
    if shape.startswith("MC"):
        return 2 * lost(p.b_f, p.t_f, 0.56, UNSTIFFENED)
    web = lost(p.d - 2 * p.k, p.t_w, 1.49, STIFFENED)
    return 4 * lost(p.b_f / 2, p.t_f, 0.56, UNSTIFFENED) + web


@pytest.mark.parametrize(
    ("shape", "keys"),
    [
        ("W14x90", {}),
        ("MC6x15.3", {}),
        ("WT7x45", {}),
        ("HSS8x8x3/16", {}),
        ("HSS12x8x3/16", {}),
        ("L6x6x5/16", {"connected_leg": "both"}),
        ("L6x4x5/16", {"connected_leg": "both"}),
        ("2L4x4x1/4", {"connectors": "welded", "connector_spacing": "20 in"}),
        ("2L6x4x5/16x3/8LLBB", {"connectors": "welded", "connector_spacing": "20 in"}),
    ],
)
def test_each_slender_element_is_counted_with_its_own_factors(shape, keys):
    A_e = table_of(shape).A_g - lost_by_rolled(shape)
    assert member(shape, **STUB, **keys).strengths["compression"].nominal == exactly(
        113.28125 * A_e
    )


@pytest.mark.parametrize("bottom", [16, 12])
def test_slender_plates_of_a_welded_i(bottom):
    """h/tw is 64, so kc is 0.5."""
    plates = welded(bf=16, tf=0.5, h=16, tw=0.25, bf_bottom=bottom)
    flanges = sum(2 * lost(b / 2, 0.5, 0.64 * sqrt(0.5), UNSTIFFENED) for b in (16, bottom))
    A_e = 8 + 4 + bottom / 2 - flanges - lost(16, 0.25, 1.49, STIFFENED)
    assert steps_of(member(plates=plates, **STUB))["A_e"] == exactly(A_e)


@pytest.mark.parametrize(
    ("held", "each"),
    [
        ("both edges", lost(12, 0.3, 1.40, STIFFENED)),
        ("one edge", lost(12, 0.3, 0.64 * sqrt(0.35), UNSTIFFENED)),
        ("middle", 2 * lost(6, 0.3, 0.64 * sqrt(0.35), UNSTIFFENED)),
    ],
)
def test_slender_plates_of_a_built_up_section(held, each):
    plate = {"width": "12 in", "height": "0.3 in", "held": held}
    walls = [
        {"width": "1 in", "height": "8 in", "held": "both edges", "x": f"{x} in"}
        for x in (-5.5, 5.5)
    ]
    parts = [*(plate | {"y": f"{y} in"} for y in (-4.15, 4.15)), *walls]
    assert steps_of(member(parts=parts, **STUB))["A_e"] == exactly(7.2 + 16 - 2 * each)


def test_an_element_is_slender_only_past_its_limit():
    def is_slender(h):
        return "A_e" in steps_of(member(plates=welded(bf=8, tf=1, h=h, tw=0.5), **STUB))

    assert not is_slender(1.49 * 16 / 2)
    assert is_slender(just_over(1.49 * 16 / 2))


def test_legs_of_1_7_to_1_are_outside_section_e5():
    """These two are the nearest in the table: 1.667 and 1.714."""
    assert "e_w" not in steps_of(member("L5x3x1/4", length="4 ft", connected_leg="long"))
    assert "e_w" in steps_of(member("L6x3-1/2x5/16", length="4 ft", connected_leg="long"))


def test_a_slenderness_over_200_is_outside_section_e5():
    L = (200 - 32) / 1.25 * table_of("L4x4x1/4").r_y
    under, over = (
        {"length": f"{f(L)} in", "connected_leg": "long"} for f in (just_under, just_over)
    )
    assert "e_w" not in steps_of(member("L4x4x1/4", **under))
    assert "e_w" in steps_of(member("L4x4x1/4", **over))
    with pytest.raises(InputError, match="over 200"):
        member(select="L4x4x1/4", Pu="1 kip", **over)


def test_a_double_angle_has_k_i_of_a_half_and_twice_the_j():
    pair, one = table_of("2L6x6x3/8"), table_of("L6x6x3/8")
    steps = steps_of(
        member("2L6x6x3/8", length="240 in", connectors="welded", connector_spacing="80 in")
    )
    slenderness = hypot(240 / pair.r_y, 0.50 * 80 / one.r_z)
    F_ey, F_ez = euler(slenderness), 11_200 * 2 * one.J / (pair.A_g * pair.r_bar_o**2)
    assert steps["slenderness_y"] == exactly(slenderness)
    assert steps["F_e_torsional"] == exactly(min(np.roots([pair.H, -F_ey - F_ez, F_ey * F_ez])))


def test_an_unequal_angle_twists_about_its_heel():
    p = table_of("L6x4x5/16")
    steps = steps_of(member("L6x4x5/16", Fy="65 ksi", length="48 in", connected_leg="both"))
    # Turning the axes by alpha is a division by a complex number of that angle.
    heel = complex(p.x_bar - p.t / 2, p.y_bar - p.t / 2)
    heel /= complex(1, p.tan_alpha) / hypot(1, p.tan_alpha)
    F_ew, F_ez = euler(48 / sqrt(p.I_w / p.A_g)), euler(48 / p.r_z)
    F_et = (pi**2 * 29_000 * p.C_w / 48**2 + 11_200 * p.J) / (p.A_g * p.r_bar_o**2)
    F = np.polynomial.Polynomial([0, 1])
    coupling = (F - F_ez) * heel.real**2 + (F - F_ew) * heel.imag**2
    F_e = min(((F - F_ew) * (F - F_ez) * (F - F_et) - F**2 * coupling / p.r_bar_o**2).roots())
    assert (steps["w_o"], steps["z_o"]) == exactly((heel.real, heel.imag))
    assert steps["P_n_torsional"] == exactly(column_stress(F_e, 65) * p.A_g)


def test_connectors_too_far_apart_fail_the_member():
    a_max = 0.75 * 240 / table_of("2L6x6x3/8").r_x * table_of("L6x6x3/8").r_z

    def status(a):
        keys = {"connectors": "welded", "connector_spacing": f"{a} in", "Pu": "1 kip"}
        return member("2L6x6x3/8", length="240 in", **keys).status

    assert (status(just_under(a_max)), status(just_over(a_max))) == ("OK", "NG")


def test_a_slender_round_hss():
    A_e = (0.038 * 256 * 0.233 / 20 + 2 / 3) * 14.4
    assert steps_of(member("HSS20.000x0.250", **STUB))["A_e"] == exactly(A_e)


def test_the_table_route_interpolates_between_whole_feet():
    steps = steps_of(member("W14x90", length="183 in", cross_checks=["table"]))
    at_15, at_16 = (0.9 * 26.5 * column_stress(euler(12 * feet / 3.7)) for feet in (15, 16))
    assert steps["phi_P_n_table"] == exactly(0.75 * at_15 + 0.25 * at_16)
