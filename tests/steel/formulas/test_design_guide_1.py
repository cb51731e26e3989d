"""Each value is worked by hand, with numbers that make the arithmetic plain."""

from math import pi, sqrt

import pytest

from calcreport.steel.aisc360 import design_guide_1 as guide

CASES = [
    ("beam_cantilever", (8, 1), 3),
    ("i_shape_cantilevers", (30, 11, 20, 5), (5.5, 3.5, 2.5)),
    ("rectangular_cantilevers", (30, 16, 20, 10), (5.5, 3.25)),
    ("round_cantilevers", (18, 14, 10), (5, 3)),
    # A fixed square collapses at m = p a²/48, and a long strip at p b²/16. A cantilever, p l²/2.
    ("enclosed_cantilever", (12, 12), sqrt(2 * 144 / 48)),
    ("enclosed_cantilever", (1e9, 12), sqrt(2 * 144 / 16)),
    # By Johansen, a fixed panel 2 by 1 collapses at m = p b² (√13 − 1)²/192.
    ("enclosed_cantilever", (24, 12), sqrt(2 * 144 * (sqrt(13) - 1) ** 2 / 192)),
    ("cantilever_between_flanges", (20, 5, 3, 9, 16), 3 * 1.2 / 1.8),
    ("cantilever_between_flanges", (10, 10, 3, 0.6399, 1), 3 * 1.599875 / 1.600083),
    ("cantilever_between_flanges", (10, 10, 3, 0.6401, 1), 3),
    ("uniform_pressure", (300, 200), 1.5),
    ("greatest_pressure", (500, 200), 2.5),
    ("greatest_line_load", (2.5, 20), 50),
    ("eccentricity", (600, 200), 3),
    ("is_small_moment", (8, 20, 200, 50), True),
    ("is_small_moment", (8.001, 20, 200, 50), False),
    ("small_moment_bearing", (200, 6, 20, 10), (8, 2.5)),
    ("two_way_pressure", (200, 6, 3, 20, 16), 2.5),
    ("moments_about_rods", (2400, 100, 8, 20, 50), (3200, 8100)),
    # 200 kips over 4 in acts 16 in from the rods.
    ("large_moment_bearing", (3200, 120, 8, 20, 50), (4, 80)),
    ("lifts_clear", (80, -10, 8), True),
    ("lifts_clear", (80.01, -10, 8), False),
    ("concentric_row_tension", (-10,), 5),
    ("eccentric_row_tension", (-10, 48, 8), 8),
    ("rod_tension", (30, 3), 10),
    ("rod_strength", (60, 1.09743, 0.1), 15 * pi),
    ("lever_from_flange", (9, 12, 1), 3.5),
    ("lever_from_bend_line", (9, 24, 5), 2),
    ("lever_from_web", (4, 0.5), 1.75),
    ("spread_width", (3, 4, 5), 5),
    ("spread_width", (3, 10, 1), 4),
    ("lever_across", (20, 24, 7, 8, 2, 2), (5, 3)),
    ("lever_across", (20, 24, 3, 8, 2, 1), (1, 2)),
    ("web_stress", (15, 4, 0.5), 15),
    ("thickness_under_pressure", (6, 2, 36), 2),
    ("thickness_under_block", (6, 6.1, 2, 36), 2),
    ("thickness_under_block", (7, 2, 3, 36), 2),
    ("thickness_under_rods", (30, 3, 10, 9), 2),
    ("bending_ratio", (1.5, 2), 0.5625),
    ("base_friction", (0.4, 100, 3, 0.8, 100), 40),
    ("base_friction", (0.4, 300, 3, 0.8, 100), 60),
    ("base_friction", (0.4, 300, 5, 0.8, 100), 80),
]


@pytest.mark.parametrize(("name", "inputs", "expected"), CASES)
def test_value(name, inputs, expected):
    assert getattr(guide, name).plain(*inputs) == pytest.approx(expected, rel=1e-6)


def test_threads_give_the_stress_areas_of_asme_b1_1():
    areas = {0.5: 0.1419, 0.625: 0.226, 0.75: 0.334, 0.875: 0.462, 1: 0.606, 1.125: 0.763}
    areas |= {1.25: 0.969, 1.375: 1.155, 1.5: 1.405, 1.75: 1.90, 2: 2.50, 2.25: 3.25, 2.5: 4.00}
    areas |= {2.75: 4.93, 3: 5.97, 3.25: 7.10, 3.5: 8.33, 3.75: 9.66, 4: 11.08}
    found = {d: guide.rod_strength.plain(1, d, 1 / n) for d, n in guide.THREADS.items()}
    assert found == pytest.approx(areas, rel=0.002)
    assert {2 * n % 1 for n in guide.THREADS.values()} == {0}


def test_the_constants_of_friction():
    assert (float(guide.FRICTION), guide.MOST_FRICTION_KSI) == (0.4, 0.8)
