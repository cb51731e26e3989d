from math import pi

import pytest

from calcreport.steel.aisc360 import appendix_8
from tests.steel.formulas.worked import E, assert_gives, just_under


def test_alpha():
    assert {method: float(a) for method, a in appendix_8.ALPHA.items()} == {"LRFD": 1, "ASD": 1.6}


@pytest.mark.parametrize(
    ("M_nt", "M_lt", "M_r"), [(100, 40, 160), (-100, 40, 60), (-100, -40, 160)]
)
def test_required_moment(M_nt, M_lt, M_r):
    assert_gives(appendix_8.required_moment(1.1, M_nt, 1.25, M_lt), M_r, "Eq. A-8-1")


def test_required_strengths():
    assert_gives(appendix_8.required_braced_moment(B_1=1.1, M_nt=-100), 110, "Eq. A-8-1")
    assert_gives(appendix_8.required_axial_force(P_nt=300, B_2=1.25, P_lt=40), 350, "Eq. A-8-2")


@pytest.mark.parametrize(("C_m", "B_1"), [(0.9, 1.2), (0.750075, 1.0001), (0.749925, 1), (0.4, 1)])
def test_b_1_is_at_least_one(C_m, B_1):
    working = appendix_8.member_multiplier(C_m, alpha=1.6, P_r=250, P_e1=1600)
    assert_gives(working, B_1, "Eq. A-8-3")


def test_a_b_1_of_exactly_one_is_not_raised():
    assert len(appendix_8.member_multiplier(0.75, alpha=1.6, P_r=250, P_e1=1600).steps) == 1


@pytest.mark.parametrize(("M_1", "C_m"), [(-80, 1), (-20, 0.7), (0, 0.6), (60, 0.3)])
def test_equivalent_moment_factor(M_1, C_m):
    assert_gives(appendix_8.equivalent_moment_factor(M_1, M_2=80), C_m, "Eq. A-8-4")


def test_member_buckling_load():
    assert_gives(appendix_8.member_buckling_load(E, I=800, L_c1=200), 580 * pi**2, "Eq. A-8-5")
    assert_gives(appendix_8.reduced_modulus(tau_b=0.75, E=E), 17_400, "Sec. C2.3")


def test_the_buckling_load_itself_is_unstable():
    assert_gives(appendix_8.is_stable(alpha=1.6, P_r=just_under(500), P_e=800), True)
    assert_gives(appendix_8.is_stable(alpha=1.6, P_r=500, P_e=800), False)
    assert_gives(appendix_8.is_stable(alpha=1.6, P_r=600, P_e=800), False)
    assert_gives(appendix_8.instability_ratio(alpha=1.6, P_r=600, P_e=800), 1.2)


def test_b_2():
    working = appendix_8.story_multiplier(alpha=1.6, P_story=1000, P_e_story=8000)
    assert_gives(working, 1.25, "Eq. A-8-6")


def test_story_buckling_load():
    working = appendix_8.story_buckling_load(P_mf=400, P_story=1000, H=30, L=160, Delta_H=0.4)
    assert_gives(working, 0.94 * 12_000, "Eq. A-8-8", "Eq. A-8-7")


def test_an_amplified_moment_keeps_its_sign():
    assert_gives(appendix_8.amplified_moment(1.2, -50), -60, "Eq. A-8-1")
