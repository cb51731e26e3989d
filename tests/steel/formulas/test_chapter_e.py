from math import hypot, pi, sqrt

import numpy as np
import pytest

from calcreport.steel.aisc360 import chapter_e
from tests.steel.formulas.worked import F_Y, E, G, assert_gives, euler, just_over, just_under


def test_effective_length_and_slenderness():
    assert_gives(chapter_e.effective_length(K=0.8, L=180), 144, "Sec. E2")
    assert_gives(chapter_e.slenderness_ratio(L_c=144, r=2.4), 60)


def test_the_preferred_slenderness_is_200():
    assert_gives(chapter_e.within_preferred_slenderness(200), True, "Sec. E2")
    assert_gives(chapter_e.within_preferred_slenderness(just_over(200)), False, "Sec. E2")


@pytest.mark.parametrize("slenderness", [40, 4.71 * 25])
def test_inelastic_flexural_buckling(slenderness):
    F_n = 46.4 * 0.658 ** (46.4 / euler(slenderness))
    working = chapter_e.flexural_buckling_stress(slenderness, E, F_Y)
    assert_gives(working, F_n, "Eq. E3-4", "Eq. E3-2")


@pytest.mark.parametrize("slenderness", [just_over(4.71 * 25), 180])
def test_elastic_flexural_buckling(slenderness):
    working = chapter_e.flexural_buckling_stress(slenderness, E, F_Y)
    assert_gives(working, 0.877 * euler(slenderness), "Eq. E3-4", "Eq. E3-3")


@pytest.mark.parametrize(
    ("lambda_c", "share"),
    [(0.8, 0.658**0.64), (1.5, 0.658**2.25), (1.50001, 0.877 / 1.50001**2), (2.5, 0.877 / 6.25)],
)
def test_the_column_curve_of_older_editions(lambda_c, share):
    """E/Fy is 1024 here, whose root leaves 1.5 exact."""
    working = chapter_e.stress_by_slenderness_parameter(lambda_c * pi * 32, E=30_720, F_y=30)
    assert_gives(working, share * 30)


def test_nominal_strengths():
    assert_gives(chapter_e.nominal_strength(F_n=30, A_g=12.5), 375, "Eq. E3-1")
    assert_gives(chapter_e.torsional_strength(F_n=30, A_g=12.5), 375, "Eq. E4-1")
    assert_gives(chapter_e.slender_strength(F_n=30, A_e=11.5), 345, "Eq. E7-1")


@pytest.mark.parametrize(
    ("F_e", "F_n", "equation"),
    [
        (90, 45 * sqrt(0.658), "E3-2"),
        (20, 45 * 0.658**2.25, "E3-2"),
        (19.9999, 0.877 * 19.9999, "E3-3"),
    ],
)
def test_torsional_buckling_takes_the_column_curve(F_e, F_n, equation):
    assert_gives(chapter_e.torsional_buckling_stress(F_y=45, F_e=F_e), F_n, f"Eq. {equation}")


def test_elastic_stresses_of_each_mode():
    twist = {"E": E, "G": G, "C_w": 16_000, "J": 4, "L_cz": 200}
    stiffness = pi**2 * 11_600 + 44_800
    assert_gives(
        chapter_e.doubly_symmetric(**twist, I_x=999, I_y=362), stiffness / 1361, "Eq. E4-2"
    )
    about_shear_center = chapter_e.torsional_mode_stress(**twist, A_g=26, r_bar_o=7)
    assert_gives(about_shear_center, stiffness / 1274, "Eq. E4-7")
    assert_gives(chapter_e.flexural_mode_stress(80, E), euler(80), "Eq. E4-5, E4-6")


def test_a_singly_symmetric_member_buckles_at_the_lower_root():
    """H F² − (Fey + Fez) F + Fey Fez = 0 is what Eq. E4-3 solves."""
    F_e = min(np.roots([0.8, -(45 + 70), 45 * 70]))
    assert_gives(chapter_e.singly_symmetric(F_ey=45, F_ez=70, H=0.8), F_e, "Eq. E4-3")


def test_each_root_of_the_cubic_comes_back():
    F = np.polynomial.Polynomial([0, 1])
    cubic = (
        (F - 90) * (F - 35) * (F - 60)
        - F**2 * (F - 35) * (1.2 / 3.1) ** 2
        - F**2 * (F - 90) * (1.7 / 3.1) ** 2
    )
    for root in map(float, cubic.roots()):
        working = chapter_e.unsymmetric(
            root, F_ew=90, F_ez=35, F_et=60, w_o=1.2, z_o=1.7, r_bar_o=3.1
        )
        assert_gives(working, root, "Eq. E4-4")


def test_constants_of_the_shear_center():
    working = chapter_e.shear_center_constants(y_o=3, I_x=130, I_y=30, A_g=10)
    assert_gives(working, (5, 16 / 25), "Eq. E4-9", "Eq. E4-8")


@pytest.mark.parametrize(
    ("name", "ratio", "slenderness", "equation"),
    [
        ("angle_in_planar_truss", 40, 102, "E5-1"),
        ("angle_in_planar_truss", 80, 132, "E5-1"),
        ("angle_in_planar_truss", 80.004, 132.005, "E5-2"),
        ("angle_in_planar_truss", 120, 182, "E5-2"),
        ("angle_in_space_truss", 40, 92, "E5-3"),
        ("angle_in_space_truss", 75, 120, "E5-3"),
        ("angle_in_space_truss", 75.004, 120.004, "E5-4"),
        ("angle_in_space_truss", 120, 165, "E5-4"),
    ],
)
def test_effective_slenderness_of_an_angle(name, ratio, slenderness, equation):
    assert_gives(getattr(chapter_e, name)(L=1.5 * ratio, r_a=1.5), slenderness, f"Eq. {equation}")


@pytest.mark.parametrize(
    ("name", "L", "slenderness", "clause"),
    [
        ("short_leg_in_planar_truss", 60, 110 + 4 * 1.25, "E5(a)(2)"),
        ("short_leg_in_planar_truss", 120, 0.95 * 150, "E5(a)(2)"),
        ("short_leg_in_space_truss", 60, 110 + 6 * 1.25, "E5(b)(2)"),
        ("short_leg_in_space_truss", 120, 0.82 * 150, "E5(b)(2)"),
    ],
)
def test_an_angle_connected_by_its_short_leg(name, L, slenderness, clause):
    working = getattr(chapter_e, name)(slenderness=110, b_l=6, b_s=4, L=L, r_z=0.8)
    assert_gives(working, slenderness, f"Sec. {clause}")


def test_only_a_thin_angle_may_twist():
    b = 0.71 * 25 / 4
    assert_gives(chapter_e.angle_may_twist(b, 0.25, E, F_Y), False, "Sec. E5")
    assert_gives(chapter_e.angle_may_twist(just_over(b), 0.25, E, F_Y), True, "Sec. E5")


def test_snug_tight_connectors():
    assert_gives(chapter_e.snug_tight_connectors(slenderness_o=80, a=45, r_i=0.75), 100, "Eq. E6-1")


@pytest.mark.parametrize(
    ("a", "slenderness", "equation"),
    [(30, 72, "E6-2a"), (30.003, hypot(72, 20.002), "E6-2b"), (45, 78, "E6-2b")],
)
def test_welded_connectors(a, slenderness, equation):
    working = chapter_e.welded_connectors(slenderness_o=72, a=a, r_i=0.75, K_i=0.5)
    assert_gives(working, slenderness, f"Eq. {equation}")


def test_largest_connector_spacing():
    assert_gives(chapter_e.largest_connector_spacing(r_i=0.7, slenderness=80), 42, "Sec. E6.2")


def area_lost(lamb, c_1=0.20, c_2=1.38):
    """The root of Fy/Fn is 1.25, so the element is fully effective up to 45."""
    return chapter_e.ineffective_area(lamb, lambda_r=36, t=0.3, F_y=50, F_n=32, c_1=c_1, c_2=c_2)


def test_an_element_is_fully_effective_up_to_its_limit():
    assert_gives(area_lost(45), 0, "Eq. E7-2")


@pytest.mark.parametrize("lamb", [just_over(45), 75])
def test_a_slender_element_loses_width(lamb):
    root = 1.38 * 45 / lamb  # of Fel/Fn
    b, share = 0.3 * lamb, root - 0.20 * root**2
    assert_gives(area_lost(lamb), b * (1 - share) * 0.3, "Eq. E7-5", "Eq. E7-3")


def test_the_rounded_factors_of_table_e7_1_never_add_width():
    """Just past the limit, 1.49 (1 − 0.22 × 1.49) is 1.0016."""
    assert_gives(area_lost(just_over(45), c_1=0.22, c_2=1.49), 0, "Eq. E7-3")


@pytest.mark.parametrize(
    ("lamb", "share"), [(71, 1), (71.3, 23.75 / 71.3 + 2 / 3), (125, 0.19 + 2 / 3)]
)
def test_effective_area_of_a_round_hss(lamb, share):
    """Eq. E7-7 gives more than the gross area until D/t is 0.114 E/Fy, or 71.25."""
    working = chapter_e.effective_area_of_round_hss(lamb, E, F_Y, A_g=9)
    assert_gives(working, 9 * share, "Eq. E7-7")


def test_a_round_hss_is_covered_below_its_limit():
    limit = 0.45 * 29_000 / 50
    assert_gives(chapter_e.round_hss_is_covered(just_under(limit), E, 50), True, "Sec. E7.2, F8")
    assert_gives(chapter_e.round_hss_is_covered(limit, E, 50), False)


def test_the_route_through_a_column_table():
    assert_gives(chapter_e.equivalent_length(L_cx=360, r_x=6, r_y=2.5), 150)
    assert_gives(chapter_e.between_rows(L_c=147, L_1=144, L_2=156, P_1=800, P_2=760), 790)


def test_twist_about_offset_braces():
    assert_gives(chapter_e.radius_about_braces(12, 4, 3), 13, "Eq. E4-11")
    sizes = {"E": 29_000, "G": 11_200, "I_y": 50, "J": 1.5, "L_cz": 200, "h_o": 14}
    sizes |= {"A_g": 15, "r_o": 7}
    P_ey = pi * pi * 29_000 * 50 / 40_000
    minor = chapter_e.minor_axis_braces_offset(y_a=3, **sizes)
    assert_gives(minor, (P_ey * 58 + 16_800) / 735, "Eq. E4-10")
    major = chapter_e.major_axis_braces_offset(I_x=400, x_a=3, **sizes)
    assert_gives(major, (P_ey * 121 + 16_800) / 735, "Eq. E4-12")
