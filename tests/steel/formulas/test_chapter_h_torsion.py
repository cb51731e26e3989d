from math import pi

import pytest

from calcreport.steel.aisc360 import chapter_h_torsion as h3
from tests.steel.formulas.worked import F_Y, E, assert_gives, exactly, just_over


def test_the_torsional_constants():
    assert_gives(h3.constant_of_rectangle(5, 9, 0.5), 38.25 - 0.5625 * (4 - pi), "Sec. H3.1")
    assert h3.constant_of_round(21, 6).value == exactly(7)


def test_a_round_wall():
    assert_gives(h3.short_round_buckling_stress(E, 175, 7, 81), 1.23 * E / 1215, "Eq. H3-2a")
    assert_gives(h3.long_round_buckling_stress(E, 81), 0.6 * E / 729, "Eq. H3-2b")
    assert h3.round_critical_stress(20, F_Y).value == exactly(20)
    assert h3.round_critical_stress(40, F_Y).value == exactly(27.84)


@pytest.mark.parametrize(
    ("lamb", "F_cr", "equation"),
    [
        (61.25, 27.84, "H3-3"),
        (just_over(61.25), 27.84 / just_over(1), "H3-4"),
        (76.75, 27.84 * 61.25 / 76.75, "H3-4"),
        (just_over(76.75), 0.458 * pi**2 * E / just_over(76.75) ** 2, "H3-5"),
    ],
)
def test_a_flat_wall(lamb, F_cr, equation):
    assert_gives(h3.rectangular_critical_stress(lamb, E, F_Y), F_cr, f"Eq. {equation}")


def test_the_strength_and_the_interaction():
    assert_gives(h3.torsional_strength(30, 7), 210, "Eq. H3-1")
    assert_gives(h3.interaction(0.11, 0.23, 0.07, 0.1, 0.5), 0.77, "Eq. H3-6")
    assert h3.NEGLIGIBLE == 1 / 5
