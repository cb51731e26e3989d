"""AISC 360-16. Published values are from AISC's Design Examples v15.1."""

from math import pi, sqrt

import pytest

import calcreport
from calcreport import InputError
from tests.helpers import checked, steps_of, value_of, write_project

IN_2016 = {"specification": "AISC 360-16"}
TUBE = {"shape": "HSS6x4x3/8", "steel": "A500 Gr. C", "checks": ["tension"]}
ROUND = TUBE | {"shape": "HSS6.000x0.500"}


def slot(length, **keys):
    return {"connection": {"case": 5, "length": length, "gusset": "0.5 in", **keys}}


def references(member):
    return {step.reference for step in member.steps}


@pytest.mark.parametrize(
    "keys",
    [
        {"shape": "W14x90", "length": "20 ft"},
        {"shape": "W14x90", "Lcx": "0 ft", "Lcy": "0 ft"},
        {"shape": "W16x31", "length": "10 ft", "Lcy": "5 ft"},  # slender, and it twists
        {"shape": "WT7x34", "length": "20 ft"},
    ],
)
def test_a_column_has_the_same_steps_and_the_earlier_symbol(keys):
    earlier, latest = checked(IN_2016, **keys), checked(**keys)
    assert steps_of(earlier) == steps_of(latest)
    printed = " ".join(step.latex for step in earlier.steps)
    assert "F_{cr" in printed and "F_{n" not in printed
    assert "360-22" not in repr((earlier.entries, earlier.scope, earlier.references))
    assert earlier.references[0].startswith("ANSI/AISC 360-16")


def test_example_d_4_a_slotted_rectangular_tube():
    member = checked(IN_2016, **TUBE, **slot("16 in"))
    assert steps_of(member)["x_bar"] == pytest.approx(1.60)
    assert steps_of(member)["U"] == pytest.approx(0.900)
    assert steps_of(member)["phi_P_n_rupture"] == pytest.approx(242, rel=0.005)


def test_example_d_5_a_slotted_round_tube():
    member = checked(IN_2016, **ROUND, **slot("16 in"))
    assert steps_of(member)["U"] == 1
    assert value_of(member, "tension.LRFD") == pytest.approx(335, rel=0.005)  # at 46 ksi


@pytest.mark.parametrize(("length", "U"), [(7.8, 1), (7.79, 1 - 6 / pi / 7.79), (6, 1 - 1 / pi)])
def test_a_short_slot_in_a_round_tube(length, U):
    assert steps_of(checked(IN_2016, **ROUND, **slot(f"{length} in")))["U"] == pytest.approx(U)


@pytest.mark.parametrize("keys", [TUBE, ROUND])
def test_a_slot_shorter_than_the_table_covers_is_refused(keys):
    with pytest.raises(InputError, match=r"Table D3\.1 of AISC 360-16"):
        checked(IN_2016, **keys, **slot("5.9 in"))


def test_side_gussets_and_the_slot_that_case_6_may_mean():
    sides = {"case": 6, "length": "8 in", "gusset_side": "long"}
    member = checked(IN_2016, **TUBE, connection=sides, Pu="-260 kip")
    assert steps_of(member)["U"] == pytest.approx(1 - 4**2 / (4 * 10) / 8)
    (condition,) = member.conditions
    assert "two side gussets" in condition


def test_a_slender_flange_about_the_minor_axis():
    plates = {"bf": "24 in", "tf": "0.375 in", "h": "12 in", "tw": "0.5 in"}
    member = checked(IN_2016, plates=plates, steel="A572 Gr. 50", checks=["flexure_y"])
    assert steps_of(member)["F_cr"] == pytest.approx(0.69 * 29_000 / 32**2)


def test_example_f_7_a_noncompact_flange():
    member = checked(IN_2016, shape="HSS10x6x3/16", steel="A500 C", length="21 ft", Mux="9 kip-ft")
    M_p, M_y, lamb = 50 * 18.0, 50 * 14.9, 5.48 / 0.174
    flange = M_p - (M_p - M_y) * (3.57 * lamb * sqrt(50 / 29_000) - 4.0)
    assert steps_of(member)["M_nx_FLB"] == pytest.approx(flange / 12, rel=1e-5)
    assert value_of(member, "flexure_x.LRFD") == pytest.approx(59.7, rel=0.005)
    assert {"Eq. F7-10", "Eq. F7-12", "Eq. F7-13"} <= references(member)
    assert not {"Eq. F7-8", "Eq. F7-11"} & references(member)


def test_a_noncompact_web():
    member = checked(IN_2016, shape="HSS16x4x3/16", steel="A500 C", Lb="0 ft", Mux="9 kip-ft")
    table = calcreport.shapes("HSS16x4x3/16")["HSS16X4X3/16"]
    M_p, M_y, lamb = 50 * table["Z_x"], 50 * table["S_x"], table["h"] / table["t"]
    web = M_p - (M_p - M_y) * (0.305 * lamb * sqrt(50 / 29_000) - 0.738)
    assert steps_of(member)["M_nx_WLB"] == pytest.approx(web / 12, rel=1e-5)


@pytest.mark.parametrize(
    ("shape", "steel", "F_y"),
    [
        ("HSS6.000x0.500", "A500 B", 42),
        ("HSS6.000x0.500", "A500 C", 46),
        ("HSS6x4x3/8", "A500 C", 50),
    ],
)
def test_the_grades(shape, steel, F_y):
    assert checked(IN_2016, shape=shape, steel=steel, length="9 ft").material.F_y.magnitude == F_y


def test_a_later_grade_is_refused():
    with pytest.raises(InputError, match="no Grade 80"):
        checked(IN_2016, shape="W14x90", steel="A913 Gr. 80", length="9 ft")


@pytest.mark.parametrize(("settings", "P_u"), [({}, 280), ({"combinations": "ASCE 7-22"}, 220)])
def test_the_combinations_follow_the_edition(tmp_path, settings, P_u):
    loads = {"D": {"P": "100 kip"}, "S": {"P": "100 kip"}}
    column = {"id": "C1", "shape": "W14x90", "steel": "A992", "length": "9 ft", "loads": loads}
    result = calcreport.check(write_project(tmp_path, column, **IN_2016, **settings))
    assert value_of(result["C1"], "P_u") == pytest.approx(P_u)
    assert "Steel has" in str(result.assumptions)
