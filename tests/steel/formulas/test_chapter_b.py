import pytest

from calcreport.steel.aisc360 import chapter_b
from tests.steel.formulas.worked import F_Y, E, assert_gives


def test_available_strengths_and_their_ratio():
    assert_gives(chapter_b.design_strength(phi=0.75, R_n=200), 150)
    assert_gives(chapter_b.allowable_strength(R_n=334, Omega=1.67), 200)
    assert_gives(chapter_b.strength_ratio(R_r=120, R_c=160), 0.75)


def test_width_to_thickness_ratios():
    assert_gives(chapter_b.plate_ratio(b=6, t=0.375), 16)
    assert_gives(chapter_b.half_flange_ratio(b_f=9, t_f=0.75), 6)
    assert_gives(chapter_b.web_ratio(d=18, k=1.5, t_w=0.3), 50)


@pytest.mark.parametrize(
    ("lambda_w", "k_c"),
    [(5.26**2, 0.76), (5.27**2, 4 / 5.27), (64, 0.5), (11.42**2, 4 / 11.42), (11.43**2, 0.35)],
)
def test_k_c_lies_between_its_limits(lambda_w, k_c):
    assert_gives(chapter_b.flange_coefficient(lambda_w), k_c, "Table B4.1a, note a")


@pytest.mark.parametrize(
    ("case", "name", "lambda_r"),
    [
        (1, "rolled_flange_in_compression", 0.56 * 25),
        (3, "angle_leg_in_compression", 0.45 * 25),
        (4, "tee_stem_in_compression", 0.75 * 25),
        (5, "web_in_compression", 1.49 * 25),
        (6, "hss_wall_in_compression", 1.40 * 25),
        (7, "cover_plate_in_compression", 1.40 * 25),
        (9, "round_hss_in_compression", 0.11 * 625),
    ],
)
def test_limits_in_compression(case, name, lambda_r):
    assert_gives(getattr(chapter_b, name)(E, F_Y), lambda_r, f"Table B4.1a, case {case}")


@pytest.mark.parametrize(
    ("case", "name", "lambda_p", "lambda_r"),
    [
        (10, "rolled_flange_in_flexure", 0.38 * 25, 25),
        (12, "angle_leg_in_flexure", 0.54 * 25, 0.91 * 25),
        (13, "minor_axis_flange_in_flexure", 0.38 * 25, 25),
        (14, "tee_stem_in_flexure", 0.84 * 25, 1.52 * 25),
        (15, "web_in_flexure", 3.76 * 25, 5.70 * 25),
        (17, "hss_flange_in_flexure", 1.12 * 25, 1.40 * 25),
        (19, "hss_web_in_flexure", 2.42 * 25, 5.70 * 25),
        (20, "round_hss_in_flexure", 0.07 * 625, 0.31 * 625),
    ],
)
def test_limits_in_flexure(case, name, lambda_p, lambda_r):
    limits = getattr(chapter_b, name)(E, F_Y)
    assert_gives(limits, (lambda_p, lambda_r), f"Table B4.1b, case {case}")


def test_limits_of_a_built_up_flange():
    compression = chapter_b.built_up_flange_in_compression(E, F_Y, k_c=0.49)
    assert_gives(compression, 0.64 * 0.7 * 25, "Table B4.1a, case 2")
    # FL is 0.7 Fy, so kc Fy/FL is 0.64.
    flexure = chapter_b.built_up_flange_in_flexure(E, F_Y, k_c=0.448)
    assert_gives(flexure, (0.38 * 25, 0.95 * 0.8 * 25), "Table B4.1b, case 11")


def test_holes_and_staggers():
    holes = chapter_b.area_of_holes(n=3, d_h=13 / 16, allowance=1 / 16, t=0.4)
    assert_gives(holes, 1.05, "Sec. B4.3b")
    assert_gives(chapter_b.area_for_stagger(s=3, g=2.5, t=0.4), 0.36, "Sec. B4.3b")


def test_the_limits_of_an_i_with_unequal_flanges():
    flange = chapter_b.unequal_flange_in_flexure(E, F_Y, k_c=0.4, F_L=29)
    assert flange.value == pytest.approx((9.5, 19), rel=1e-9)
    for h_p, lambda_p in ((40, 0.75 * 25 / 0.72**2), (5, 142.5)):
        web = chapter_b.singly_symmetric_web_in_flexure(E, F_Y, h_c=30, h_p=h_p, Z_x=300, S_x=200)
        assert web.value == pytest.approx((lambda_p, 142.5), rel=1e-9)
    assert chapter_b.web_in_tension(E, F_Y).value == pytest.approx((142.5, 142.5), rel=1e-9)
