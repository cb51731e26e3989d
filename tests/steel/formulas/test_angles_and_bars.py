from math import atan2, pi

import pytest

from calcreport.steel.aisc360 import (
    appendix_8,
    chapter_f_angles,
    chapter_f_bars,
    chapter_h_stresses,
)
from calcreport.steel.sections import principal_axes, solids
from calcreport.steel.shapes import find_shape
from tests.steel.formulas.worked import F_Y, E, assert_gives, exactly, just_over, just_under

ALPHA = atan2(3, 4)  # its sine is 0.6, and its cosine 0.8


def test_an_angle_yields_at_half_as_much_again():
    assert_gives(chapter_f_angles.yielding(42), 63, "Eq. F10-1")


def test_the_adjustments_of_an_angle():
    assert chapter_f_angles.limited_gradient_factor(1.7).value == exactly(1.5)
    assert chapter_f_angles.limited_gradient_factor(1.3).value == exactly(1.3)
    assert chapter_f_angles.unrestrained_modulus(3).value == exactly(2.4)
    assert chapter_f_angles.restrained_at_largest_moment(8).value == exactly(10)


@pytest.mark.parametrize(("beta_w", "bracket"), [(6, 2), (-6, 0.5), (0, 1)])
def test_an_angle_about_its_major_axis(beta_w, bracket):
    """4.4 βw rz / (Lb t) is 0.75, so the root is 1.25."""
    working = chapter_f_angles.critical_moment_about_major_axis(E, 5, 0.7, 0.4, 1.2, 61.6, beta_w)
    assert_gives(working, 9 * E * 5 * 0.7 * 0.4 * 1.2 / 492.8 * bracket, "Eq. F10-4")


@pytest.mark.parametrize(
    ("function", "sign", "equation"),
    [
        (chapter_f_angles.critical_moment_with_toe_in_compression, -1, "F10-5a"),
        (chapter_f_angles.critical_moment_with_toe_in_tension, 1, "F10-5b"),
    ],
)
def test_an_angle_about_a_geometric_axis(function, sign, equation):
    """Lb t / b² is 3."""
    expected = 0.58 * E * 625 * 0.3 * 1.2 / 62_500 * (8.92**0.5 + sign)
    assert_gives(function(E, b=5, t=0.3, C_b=1.2, L_b=250), expected, f"Eq. {equation}")


def test_stresses_add_with_their_signs():
    assert_gives(chapter_h_stresses.interaction(0.2, 0.15, -0.9), 0.55, "Eq. H2-1")
    assert_gives(chapter_h_stresses.interaction(0.2, 0.15, 0.4), 0.75, "Eq. H2-1")
    for ratios in ((0.9, 0.2, 0.3), (0.2, 0.9, 0.3), (0.2, 0.3, 0.9)):
        assert chapter_h_stresses.worst_point(*ratios).value == 0.9
    M_n = chapter_h_stresses.strength_about_skew_axis(70, 30, ALPHA).value
    assert 0.8 * M_n / 70 + 0.6 * M_n / 30 == exactly(1)
    assert_gives(appendix_8.amplified_moment(1.2, -50), -60, "Eq. A-8-1")


def test_the_principal_axes_agree_with_the_shapes_database():
    """The distances of L8x4x1/2 in AISC's v16.0."""
    table = find_shape("L8x4x1/2").properties
    sizes = (table[name] for name in ("b", "d", "t", "x_bar", "y_bar"))
    found = principal_axes.distances(*sizes, principal_axes.inclination(0.266).value).value
    assert found == pytest.approx((3.31, 5.14, 2.37, 1.56, 0.744), rel=0.004)


@pytest.mark.parametrize(("name", "beta_w"), [("L8x4x1/2", 5.48), ("L4x4x1/2", 0), ("L12x12x1", 0)])
def test_monosymmetry(name, beta_w):
    """5.48 in is from Design Example E.14B."""
    found = principal_axes.monosymmetry(find_shape(name))
    assert found == pytest.approx(beta_w, rel=0.005, abs=1e-9)


def test_moments_and_stiffness_about_skew_axes():
    assert principal_axes.components(10, 5, ALPHA).value == exactly((5, 10))
    assert principal_axes.eccentricities(6, 12, 1, 2, ALPHA).value == exactly((5, 10))
    I_x, I_y, I_xy = 0.64 * 40 + 0.36 * 5, 0.36 * 40 + 0.64 * 5, 0.48 * 35
    determinant = I_x * I_y - I_xy**2
    assert principal_axes.inertia_when_free(40, 5, ALPHA).value == exactly(determinant / I_y)
    assert principal_axes.inertia_across(40, 5, ALPHA).value == exactly(determinant / I_xy)


@pytest.mark.parametrize(("Z", "of_bar", "of_round"), [(14, 14, 14), (17, 15, 16)])
def test_the_plastic_moment_of_a_solid(Z, of_bar, of_round):
    assert_gives(chapter_f_bars.plastic_moment_of_bar(F_Y, Z, 10), F_Y * of_bar, "Eq. F11-1")
    assert_gives(chapter_f_bars.plastic_moment_of_round(F_Y, Z, 10), F_Y * of_round, "Eq. F11-2")


def test_where_a_bar_starts_to_buckle():
    assert chapter_f_bars.slenderness(90, 7, 3).value == exactly(70)
    assert not chapter_f_bars.buckles_laterally(50, E, F_Y).value
    assert chapter_f_bars.buckles_laterally(just_over(50), E, F_Y).value


@pytest.mark.parametrize(
    ("lamb", "C_b", "M_n", "equation"),
    [
        (625, 1.1, 1.1 * 1.246 * 464, "F11-3"),
        (625, 2, 696, "F11-3"),
        (1187.5, 1.1, 1.1 * 0.9994 * 464, "F11-3"),
        (just_over(1187.5), 1.1, 1.1 * 464 / just_over(1), "F11-4"),
        (2375, 1.1, 1.1 * 232, "F11-5"),
        (just_under(2375), 4, 696, "F11-4"),
    ],
)
def test_a_bar_buckles_laterally(lamb, C_b, M_n, equation):
    working = chapter_f_bars.lateral_torsional_buckling(lamb, C_b, 696, E, F_Y, S=10)
    assert_gives(working, M_n, f"Eq. {equation}")


def test_the_properties_of_solids():
    assert solids.moduli_of_bar(3, 5).value == exactly((12.5, 18.75))
    assert solids.moduli_of_round(6).value == exactly((pi * 27 / 4, 36))
    assert solids.inertia_of_round(6).value == exactly(pi * 81 / 4)
    assert solids.root_diameter(1.5, 0.25).value == exactly(1.175)
    # Saint-Venant's coefficient for sides of 4 to 1 is 0.281.
    assert solids.torsion_of_bar(8, 2).value == pytest.approx(0.281 * 64, rel=0.001)
