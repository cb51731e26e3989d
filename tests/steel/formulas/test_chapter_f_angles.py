import pytest

from calcreport.steel.aisc360 import (
    chapter_f_angles,
)
from tests.steel.formulas.worked import E, assert_gives, exactly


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
    ("toe", "sign", "equation"), [("compression", -1, "F10-5a"), ("tension", 1, "F10-5b")]
)
def test_an_angle_about_a_geometric_axis(toe, sign, equation):
    """Lb t / b² is 3."""
    function = getattr(chapter_f_angles, f"critical_moment_with_toe_in_{toe}")
    expected = 0.58 * E * 625 * 0.3 * 1.2 / 62_500 * (8.92**0.5 + sign)
    assert_gives(function(E, b=5, t=0.3, C_b=1.2, L_b=250), expected, f"Eq. {equation}")
