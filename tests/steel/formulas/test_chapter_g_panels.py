import pytest

from calcreport.steel.aisc360 import chapter_g_panels as panels
from calcreport.units import inch
from tests.steel.formulas.worked import F_Y, E, assert_gives, just_over

PANEL = {"F_y": 50, "A_w": 12, "C_v2": 0.31, "a": 30, "h": 40}  # its diagonal is 1.25 h


def test_a_field_needs_a_short_panel():
    assert_gives(panels.panel_can_anchor_a_field(120, 40), True)
    assert_gives(panels.panel_can_anchor_a_field(just_over(120), 40), False)


@pytest.mark.parametrize(
    ("A_w", "h", "is_full"),
    [(25, 48, True), (just_over(25), 48, False), (25, just_over(48), False)],
)
def test_a_full_field_needs_large_flanges(A_w, h, is_full):
    assert_gives(panels.flanges_develop_full_field(A_w, h, 8, 1.5, 16, 0.5), is_full)
    assert_gives(panels.flanges_develop_full_field(A_w, h, 16, 0.5, 8, 1.5), is_full)


def test_the_strength_with_each_field():
    assert_gives(panels.full_tension_field(**PANEL), 360 * (0.31 + 0.48), "Eq. G2-7")
    assert_gives(panels.partial_tension_field(**PANEL), 360 * (0.31 + 0.3), "Eq. G2-8")
    assert_gives(panels.end_tension_field(beta_v=0.25, **PANEL), 360 * (0.31 + 0.12), "Eq. G2-12")


def test_the_flange_of_an_end_panel():
    assert_gives(panels.end_flange_has_reserve(1.6, 3500, 320, 50), True)
    assert_gives(panels.end_flange_has_reserve(1.6, just_over(3500), 320, 50), False)
    assert panels.ALPHA == {"LRFD": "1.0", "ASD": "1.6"}


@pytest.mark.parametrize(
    ("C_v2", "d_e", "number"), [(0.3, 3.5, 14), (0.8, 0, 14), (just_over(0.8), 0, 15)]
)
def test_the_web_that_acts_with_the_anchor(C_v2, d_e, number):
    assert_gives(panels.effective_web_depth(0.4, C_v2), d_e, f"Eq. G2-{number}")


@pytest.mark.parametrize(("e", "t_st", "l_e"), [(3, 0.75, 2.25), (20, 0.75, 7.65), (9, 9, 0)])
def test_the_web_beyond_the_end_stiffener(e, t_st, l_e):
    assert_gives(panels.web_beyond_stiffener(e, t_st, 0.4, E, F_Y), l_e)


@pytest.mark.parametrize(
    ("M_pf", "M_pst", "h", "beta_v"), [(50, 94, 40, 0.385), (94, 50, 40, 0.385), (50, 94, 10, 1)]
)
def test_the_share_of_the_field_that_an_end_anchors(M_pf, M_pst, h, beta_v):
    """The roots are 10, 12 and 4."""
    assert_gives(panels.end_panel_factor(M_pf, M_pst, h, 50, 0.4, 0.2), beta_v, "Eq. G2-13")


def test_a_stiffener_s_own_proportions():
    assert_gives(panels.stiffener_slenderness_limit(E, F_Y), 14, "Eq. G2-16")
    assert_gives(panels.stiffener_is_stocky(14, 14), True)
    assert_gives(panels.stiffener_is_stocky(just_over(14), 14), False)
    assert_gives(panels.inertia_of_pair(5, 0.6, 0.4), 2 * (0.6 * 125 / 12 + 3 * 2.7**2))
    assert_gives(panels.inertia_of_single(5, 0.6), 25)


@pytest.mark.parametrize(("F_yst", "rho"), [(23.2, 2), (60, 1)])
def test_the_inertia_for_the_full_strength(F_yst, rho):
    I_st1 = 50**4 * rho**1.3 / 40 / 25**3
    assert_gives(panels.inertia_for_post_buckling(50, F_Y, F_yst, E), I_st1, "Eq. G2-18")


@pytest.mark.parametrize(("a", "I_st2"), [(20, 8 * 20 * 0.027), (80, 0.5 * 40 * 0.027)])
def test_the_inertia_for_buckling(a, I_st2):
    assert_gives(panels.inertia_for_buckling(a, 40, 0.3), I_st2, "Eq. G2-19")


@pytest.mark.parametrize(("V_r", "rho_w"), [(70, 0), (80, 0), (110, 0.25), (200, 1), (230, 1)])
def test_the_inertia_follows_the_shear(V_r, rho_w):
    assert_gives(panels.shear_ratio(V_r, 200, 80), rho_w)
    assert_gives(panels.required_inertia(11, 3, rho_w), 3 + 8 * rho_w, "Eq. G2-17")
    assert_gives(panels.required_inertia(2, 3, rho_w), 3)


def test_a_web_with_no_strength_after_buckling():
    assert_gives(panels.shear_ratio(80, 80, 80), 0)


def test_the_full_strength_needs_no_interpolation():
    assert [step.reference for step in panels.shear_ratio(200, 200, 80).steps] == [""]


def test_no_depth_of_web_is_still_a_length():
    assert panels.effective_web_depth(0.4 * inch, 0.9).value.units == inch
