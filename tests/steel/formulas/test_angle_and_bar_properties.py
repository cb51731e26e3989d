from math import atan2, pi

import pytest

from calcreport.steel.sections import principal_axes, solids
from calcreport.steel.shapes import find_shape
from tests.steel.formulas.worked import exactly

ALPHA = atan2(3, 4)  # its sine is 0.6, and its cosine 0.8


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


def test_the_properties_of_solids():
    assert solids.moduli_of_bar(3, 5).value == exactly((12.5, 18.75))
    assert solids.moduli_of_round(6).value == exactly((pi * 27 / 4, 36))
    assert solids.inertia_of_round(6).value == exactly(pi * 81 / 4)
    assert solids.root_diameter(1.5, 0.25).value == exactly(1.175)
    # Saint-Venant's coefficient for sides of 4 to 1 is 0.281.
    assert solids.torsion_of_bar(8, 2).value == pytest.approx(0.281 * 64, rel=0.001)
