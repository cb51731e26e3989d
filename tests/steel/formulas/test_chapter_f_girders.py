from math import pi, sqrt

import pytest

from calcreport.steel.aisc360 import chapter_f_girders as girders
from tests.steel.formulas.worked import F_Y, E, assert_gives, exactly, just_over, just_under


def test_the_flange_and_its_radius():
    assert_gives(girders.compression_flange_share(b_fc=6, t_fc=1.5, I_y=90), 0.3)
    assert_gives(girders.web_to_flange_area(h_c=60, t_w=0.4, b_fc=8, t_fc=1.5), 2, "Eq. F4-12")
    assert_gives(girders.flange_radius(b_fc=14, a_w=2), 3.5, "Eq. F4-11")
    assert_gives(girders.yielding_length(3.5, E, F_Y), 96.25, "Eq. F4-7")


@pytest.mark.parametrize(("Z_x", "M_p"), [(110, 5500), (170, 7200)])
def test_the_plastic_moment_is_limited(Z_x, M_p):
    assert_gives(girders.limited_plastic_moment(F_y=50, Z_x=Z_x, S_x=90), M_p)


@pytest.mark.parametrize(
    ("share", "lamb", "M_y", "R", "equations"),
    [
        (0.23, 100, 800, 1, ("10", "17")),
        (just_over(0.23), 90, 800, 1.25, ("9a", "16a")),
        (0.5, 100, 800, 1.2, ("9b", "16b")),
        (0.5, 100, 1250, 0.8, ("9b", "16b")),
    ],
)
def test_web_plastification(share, lamb, M_y, R, equations):
    factors = girders.compression_plastification_factor, girders.tension_plastification_factor
    for factor, number in zip(factors, equations, strict=True):
        assert_gives(factor(share, lamb, 90, 140, 1000, M_y), R, f"Eq. F4-{number}")


def test_yielding_of_each_flange():
    assert_gives(girders.compression_flange_yielding(1.2, 800), 960, "Eq. F4-1")
    assert_gives(girders.tension_flange_yielding(1.1, 700), 770, "Eq. F4-15")
    assert_gives(girders.tension_flange_yields_first(80, 80), False)
    assert_gives(girders.tension_flange_yields_first(just_under(80), 80), True)


@pytest.mark.parametrize(
    ("S_xt", "F_L", "branch"),
    [(140, 35, "a"), (just_under(140), just_under(35), "b"), (120, 30, "b"), (80, 25, "b")],
)
def test_the_stress_at_which_buckling_turns_inelastic(S_xt, F_L, branch):
    assert_gives(girders.inelastic_buckling_threshold(50, S_xt, 200), F_L, f"Eq. F4-6{branch}")


def test_a_small_compression_flange_has_no_help_from_j():
    assert_gives(girders.torsion_ratio(just_over(0.23), J=6, S_xc=200, h_o=40), 0.00075)
    assert_gives(girders.torsion_ratio(0.23, J=6, S_xc=200, h_o=40), 0)


def test_lateral_torsional_buckling():
    L_r = 1.95 * 3 * 1000 * sqrt(0.0007 + sqrt(0.0007**2 + 6.76e-6))

    def moment(L_b):
        return girders.lateral_torsional_buckling(L_b, 80, 1.1, 9000, E, 29, 200, 0.0007, 3)

    assert_gives(moment(80 + (L_r - 80) / 4), 1.1 * (9000 - 3200 / 4), "Eq. F4-2", "Eq. F4-8")
    assert_gives(moment(L_r), 1.1 * 5800, "Eq. F4-2")
    F_cr = 1.1 * pi * pi * E / 40_000 * sqrt(1 + 0.078 * 28)
    assert_gives(moment(600), 200 * F_cr, "Eq. F4-3", "Eq. F4-5")


def test_local_buckling_of_the_flange():
    assert_gives(girders.noncompact_flange(9000, 29, 200, 11, 9, 17), 8200, "Eq. F4-13")
    assert_gives(girders.noncompact_flange_stress(50, 11, 9, 17), 46.25, "Eq. F5-8")
    assert_gives(girders.slender_flange_stress(E, 0.4, 20), 26.1, "Eq. F5-9")


@pytest.mark.parametrize(("lamb", "R_pg"), [(187.5, 0.95), (130, 1)])
def test_a_slender_web_sheds_its_stress(lamb, R_pg):
    assert_gives(girders.bending_strength_reduction(2, lamb, E, F_Y), R_pg, "Eq. F5-6")
    assert_gives(girders.slender_web_moment(R_pg, 40, 300), 12_000 * R_pg)


L_R = pi * 3 * 25 / sqrt(0.7)


@pytest.mark.parametrize(
    ("L_b", "C_b", "F_cr", "number"),
    [
        (80 + (L_R - 80) / 3, 1.05, 1.05 * 0.9 * F_Y, 3),
        (90, 1.3, F_Y, 3),
        (L_R, 1.1, 0.77 * F_Y, 3),
        (600, 1.1, 1.1 * pi * pi * E / 40_000, 4),
        (300, 2.2, F_Y, 4),
    ],
)
def test_lateral_buckling_with_a_slender_web(L_b, C_b, F_cr, number):
    working = girders.lateral_buckling_stress(L_b, 80, C_b, 3, E, F_Y)
    assert_gives(working, F_cr, f"Eq. F5-{number}", "Eq. F5-5")


def test_holes_in_the_tension_flange():
    assert girders.flange_areas(8, 0.75, 1.5).value == exactly((6, 4.5))
    assert_gives(girders.hole_coefficient(52, 65), 1.0)
    assert_gives(girders.hole_coefficient(just_over(52), 65), 1.1)
    assert_gives(girders.flange_can_rupture(66, 5, 1.1, 50, 6), False, "Sec. F13.1(a)")
    assert_gives(girders.flange_can_rupture(66, just_under(5), 1.1, 50, 6), True, "Sec. F13.1(b)")
    assert_gives(girders.flange_rupture(65, 4.5, 6, 80), 3900, "Eq. F13-1")


def test_the_limits_on_proportions():
    shares = (just_under(0.1), 0.1, 0.9, just_over(0.9))
    found = [girders.flanges_are_in_proportion(share).value for share in shares]
    assert found == [False, True, True, False]
    assert_gives(girders.web_area_is_in_proportion(10), True)
    assert_gives(girders.web_area_is_in_proportion(just_over(10)), False)
    assert_gives(girders.stiffened_web_limit(90, 60, E, F_Y), 300, "Eq. F13-3")
    assert_gives(girders.stiffened_web_limit(just_over(90), 60, E, F_Y), 250, "Eq. F13-4")
    assert_gives(girders.unstiffened_web_limit(E, F_Y), 250)
    assert_gives(girders.unstiffened_web_limit(E, 36), 260)
    assert_gives(girders.web_is_in_proportion(250, 250), True)
    assert_gives(girders.web_is_in_proportion(just_over(250), 250), False)
