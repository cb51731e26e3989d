from math import sqrt

import pytest

from calcreport.steel.aisc360 import chapter_j_concrete as j8
from tests.steel.formulas.worked import assert_gives


def test_areas():
    assert j8.bearing_area.plain(N=10, B=20) == 200
    assert j8.similar_area.plain(A_1=200, N=10, B=20, N_pier=30, B_pier=30) == 450
    assert j8.similar_area.plain(A_1=200, N=10, B=20, N_pier=12, B_pier=30) == pytest.approx(288)


@pytest.mark.parametrize(
    ("A_2", "P_p", "equation"), [(100, 340, 1), (399.9, 340 * sqrt(3.999), 2), (400.1, 680, 2)]
)
def test_concrete_bearing(A_2, P_p, equation):
    assert_gives(j8.concrete_bearing(f_prime_c=4, A_1=100, A_2=A_2), P_p, f"Eq. J8-{equation}")
