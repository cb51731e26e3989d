import pytest

from calcreport.steel.aisc360 import (
    chapter_f_bars,
)
from tests.steel.formulas.worked import F_Y, E, assert_gives, exactly, just_over, just_under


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
