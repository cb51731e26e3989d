"""Which equations of Chapter F a member is given, and the constants that go with them."""

from math import pi, sqrt

import pytest

from calcreport import member
from tests.helpers import steps_of
from tests.steel.formulas.worked import exactly, just_over, table_of, welded

ROOT_25 = {"Fy": "46.4 ksi"}  # the root of E/Fy is 25
ROOT_16 = {"Fy": "113.28125 ksi"}


def bent(shape=None, axis="x", Lb=0, **keys):
    return member(shape, Lb=f"{Lb} in", checks=[f"flexure_{axis}"], **keys)


def nominal(*arguments, **keys):
    """In kip-in."""
    (strength,) = bent(*arguments, **keys).strengths.values()
    return 12 * strength.nominal


def clauses_of(found):
    return {step.reference for step in found.steps}


@pytest.mark.parametrize("shape", ["W18x50", "C15x33.9"])
def test_elastic_buckling_takes_c_and_a_c_b_of_one(shape):
    p = table_of(shape)
    c = 1 if shape == "W18x50" else p.h_o / 2 * sqrt(p.I_y / p.C_w)
    squared = (400 / p.r_ts) ** 2
    F_cr = pi**2 * 29_000 / squared * sqrt(1 + 0.078 * p.J * c / (p.S_x * p.h_o) * squared)
    assert nominal(shape, Lb=400) == exactly(F_cr * p.S_x)


def test_no_gradient_lifts_a_beam_above_its_plastic_moment():
    assert nominal("W18x50", Lb=100, Cb=2) == exactly(50 * 101)


def test_a_flange_changes_class_just_past_each_limit():
    """About y, half the flange is compact to 9.5 and noncompact to 25."""

    def equations(b_f):
        found = bent(axis="y", plates=welded(bf=b_f, tf=0.5, h=16, tw=0.5), **ROOT_25)
        return clauses_of(found) & {"Eq. F6-2", "Eq. F6-4"}

    assert equations(9.5) == set()
    assert equations(just_over(9.5)) == equations(25) == {"Eq. F6-2"}
    assert equations(just_over(25)) == {"Eq. F6-4"}


def test_a_web_that_is_not_compact_has_its_own_section():
    for h, section in ((47, 2), (just_over(47), 4), (71.25, 4), (just_over(71.25), 5)):
        found = bent(plates=welded(bf=9, tf=1, h=h, tw=0.5), **ROOT_25)
        assert f"Eq. F{section}-1" in clauses_of(found)


def test_a_slender_flange():
    """h/tw is 64, so kc is 0.5. λ is 30."""
    plates = welded(bf=18, tf=0.3, h=16, tw=0.25)
    S_x = (18 * 16.6**3 - 17.75 * 16**3) / 12 / 8.3
    S_y = (0.6 * 18**3 + 16 * 0.25**3) / 12 / 9
    assert nominal(plates=plates, **ROOT_25) == exactly(0.9 * 29_000 * 0.5 * S_x / 900)
    assert nominal(axis="y", plates=plates, **ROOT_25) == exactly(0.70 * 29_000 * S_y / 900)


def test_a_noncompact_flange():
    p, F_y = table_of("W14x90"), 113.28125
    share = (14.5 / 1.42 - 0.38 * 16) / (16 - 0.38 * 16)
    for axis, Z, S in (("x", p.Z_x, p.S_x), ("y", p.Z_y, p.S_y)):
        assert nominal("W14x90", axis, **ROOT_16) == exactly(F_y * (Z - (Z - 0.7 * S) * share))


def test_a_noncompact_hss_web():
    share = (19.3 / 0.233 - 2.42 * 25) / ((5.70 - 2.42) * 25)
    assert nominal("HSS20x4x1/4", **ROOT_25) == exactly(46.4 * (61.5 - (61.5 - 45.8) * share))


def test_a_noncompact_round_hss():
    M_n = (0.021 * 29_000 * 0.233 / 20 + 46.4) * 70.5
    assert nominal("HSS20.000x0.250", **ROOT_25) == exactly(M_n)


def test_a_slender_round_hss():
    assert nominal("HSS20.000x0.250", **ROOT_16) == exactly(0.33 * 29_000 * 0.233 / 20 * 70.5)


def test_a_slender_stem():
    M_n = 1.52 * 29_000 / (6.92 / 0.27) ** 2 * 3.55
    assert nominal("WT7x15", stem="compression", **ROOT_16) == exactly(M_n)


def test_the_web_legs_of_a_double_angle_in_compression():
    def moment(shape, **keys):
        return nominal(shape, stem="compression", **keys) / table_of(shape).S_x

    assert moment("2L4x4x1/2", **ROOT_25) == exactly(1.5 * 46.4)
    assert moment("2L4x4x1/4", **ROOT_25) == exactly(46.4 * (2.43 - 1.72 * 16 / 25))
    assert moment("2L4x4x1/4", **ROOT_16) == exactly(0.71 * 29_000 / 256)


def test_c_b_does_not_raise_a_tee():
    loads = {"LRFD": {"w": "0.01 kip/ft"}}
    steps = steps_of(member("WT5x6", length="400 in", loads=loads))
    B = 2.3 * 4.94 / 400 * sqrt(1.09 / 0.0272)
    M_cr = 1.95 * 29_000 / 400 * sqrt(1.09 * 0.0272) * (B + sqrt(1 + B**2))
    assert steps["M_nx"] == exactly(M_cr / 12)


def test_c_b_is_from_the_quarter_points():
    loads = {"LRFD": {"w": "1 kip/ft", "Mx_top": "20 kip-ft"}}
    steps = steps_of(member("W18x50", length="20 ft", loads=loads))
    assert steps["C_b"] == exactly(12.5 * 60.5 / (2.5 * 60.5 + 3 * 42.5 + 4 * 60 + 3 * 52.5))


def test_c_b_needs_braces_that_divide_the_span():
    def steps(L_b):
        return steps_of(member("W18x50", length="20 ft", Lb=L_b, loads={"LRFD": {"w": "1 kip/ft"}}))

    assert steps("10 ft")["C_b"] == exactly(12.5 / (2.5 + 3 * 7 / 16 + 4 * 3 / 4 + 3 * 15 / 16))
    assert "C_b" not in steps("12 ft")
    assert "C_b" in steps(f"{240 / 50} in")  # the most segments that are told apart
    assert "C_b" not in steps(f"{240 / 51} in")
