from math import pi

import pytest

from calcreport.steel.aisc360 import chapter_h
from tests.steel.formulas.worked import E, assert_gives


@pytest.mark.parametrize(
    ("axial", "ratio", "equation"),
    [(0.5, 0.9, "H1-1a"), (0.2, 0.6, "H1-1a"), (0.19998, 0.54999, "H1-1b"), (0, 0.45, "H1-1b")],
)
def test_interaction(axial, ratio, equation):
    assert_gives(chapter_h.interaction(axial, major=0.35, minor=0.1), ratio, f"Eq. {equation}")


@pytest.mark.parametrize(
    ("axial", "M_r", "equation"),
    [(0.6, 180, "H1-1a"), (0.2, 360, "H1-1a"), (0.19998, 360.004, "H1-1b")],
)
def test_the_moment_that_remains(axial, M_r, equation):
    assert_gives(chapter_h.moment_that_remains(axial, M_c=400), M_r, f"Eq. {equation}")


def test_tension_raises_the_gradient_factor():
    """Pey is 29 π² kips, and α Pr is 0.44 of it."""
    P_r = 0.44 * 29 * pi**2 / 1.6
    working = chapter_h.gradient_factor_with_tension(1.14, 1.6, P_r, E, I_y=90, L_b=300)
    assert_gives(working, 1.14 * 1.2, "Eq. H1-2", "Sec. H1.2")


def test_rupture_of_a_flange_with_holes():
    assert_gives(chapter_h.flange_rupture(30, 200, 90, 360), 0.4, "Eq. H4-1")
