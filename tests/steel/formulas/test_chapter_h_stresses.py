from math import atan2

from calcreport.steel.aisc360 import (
    chapter_h_stresses,
)
from tests.steel.formulas.worked import assert_gives, exactly

ALPHA = atan2(3, 4)  # its sine is 0.6, and its cosine 0.8


def test_stresses_add_with_their_signs():
    assert_gives(chapter_h_stresses.interaction(0.2, 0.15, -0.9), 0.55, "Eq. H2-1")
    assert_gives(chapter_h_stresses.interaction(0.2, 0.15, 0.4), 0.75, "Eq. H2-1")
    for ratios in ((0.9, 0.2, 0.3), (0.2, 0.9, 0.3), (0.2, 0.3, 0.9)):
        assert chapter_h_stresses.worst_point(*ratios).value == 0.9
    M_n = chapter_h_stresses.strength_about_skew_axis(70, 30, ALPHA).value
    assert 0.8 * M_n / 70 + 0.6 * M_n / 30 == exactly(1)


def test_a_point_nearer_the_axis_takes_a_smaller_share():
    assert_gives(chapter_h_stresses.share_at_point(share=0.6, S_min=3, S=4), 0.45)
