"""AISC 360-16. Its published cases are in tests/validation/edition_2016.toml."""

from math import pi, sqrt

import pytest

import calcreport
from calcreport import InputError
from tests.connections.stated import ANGLES, PLATE, TYPED, project
from tests.helpers import checked, page_texts, steps_of, value_of, write_project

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


def test_a_slotted_rectangular_tube():
    """Example D.4's tube, worked by hand: no copy of the 2016 edition's example was found."""
    member = checked(IN_2016, **TUBE, **slot("16 in"))
    assert steps_of(member)["x_bar"] == pytest.approx((4**2 + 2 * 4 * 6) / (4 * 10))
    assert steps_of(member)["U"] == pytest.approx(0.900)
    A_n = 6.18 - 2 * (0.5 + 1 / 16) * 0.349
    assert steps_of(member)["phi_P_n_rupture"] == pytest.approx(0.75 * 62 * A_n * 0.9)


def test_a_slotted_round_tube():
    """Example D.5's tube, worked by hand as well."""
    member = checked(IN_2016, **ROUND, **slot("16 in"))
    assert steps_of(member)["U"] == 1
    assert value_of(member, "tension.LRFD") == pytest.approx(0.9 * 46 * 8.09)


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


def test_a_noncompact_flange():
    member = checked(IN_2016, shape="HSS10x6x3/16", steel="A500 C", length="21 ft", Mux="9 kip-ft")
    M_p, M_y, lamb = 50 * 18.0, 50 * 14.9, 5.48 / 0.174
    flange = M_p - (M_p - M_y) * (3.57 * lamb * sqrt(50 / 29_000) - 4.0)
    assert steps_of(member)["M_nx_FLB"] == pytest.approx(flange / 12, rel=1e-5)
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


WEB = {"h": "60 in", "tw": "0.3125 in"}
GIRDER = {"plates": {"bf": "16 in", "tf": "1.5 in"} | WEB, "Fy": "50 ksi", "Vu": "150 kip"}
GIRDER |= {"stiffener_spacing": "90 in", "tension_field": True}
STIFFENER = {"width": "5 in", "thickness": "0.5 in"}
GIRTED = {"shape": "W14x48", "Lcx": "24 ft", "Lcy": "8 ft", "Lcz": "24 ft"}


def test_stiffeners_have_the_same_values_and_earlier_numbers():
    keys = GIRDER | {"stiffeners": STIFFENER | {"pair": True}}
    member = checked(IN_2016, **keys)
    assert steps_of(member) == steps_of(checked(**keys))
    cited = {step.name: step.reference for step in member.steps}
    expected = {"I_req": 13, "I_st1": 14, "I_st2": 15}
    assert all(cited[name] == f"Eq. G2-{number}" for name, number in expected.items())
    assert "Eq. G2-12" in references(member)
    assert "transverse stiffeners (G2.3)" in repr(member.scope)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        (
            GIRDER | {"end_panel": "40 in", "end_stiffener": STIFFENER},
            "in an end panel needs Section G2.3 of AISC 360-22",
        ),
        (GIRTED | {"brace_offset_y": "flange"}, r"Section E4\(d\) to \(f\) of AISC 360-22"),
    ],
)
def test_what_2022_added_is_refused(keys, words):
    checked(**keys)
    with pytest.raises(InputError, match=words):
        checked(IN_2016, **keys)


def test_braces_on_a_flange_are_a_condition_only_where_they_would_fail_it():
    assert not checked(IN_2016, **GIRTED, Pu="100 kip").conditions
    (condition,) = checked(IN_2016, **GIRTED, Pu="330 kip").conditions
    assert "as girts do, by the equation of the 2022 edition, the ratio is 1." in condition


def test_the_whole_web_of_unequal_flanges_is_held_to_ten_flanges():
    plates = {"bf": "6 in", "tf": "0.5 in", "bf_bottom": "4 in", "h": "61 in", "tw": "0.5 in"}
    keys = {"plates": plates, "Fy": "50 ksi", "Lb": "0 ft", "Mux": "90 kip-ft"}
    assert steps_of(checked(**keys))["a_w"] < 10 < 61 * 0.5 / 3
    with pytest.raises(InputError, match=r"10\.2 times the area of the compression flange"):
        checked(IN_2016, **keys)


@pytest.mark.parametrize("moments", [{"Mux": 20}, {"Muy": 10}, {"Mux": 20, "Muy": 10}])
def test_torsion_is_combined_with_one_moment(moments):
    forces = {key: f"{M} kip-ft" for key, M in (moments | {"Tu": 15}).items()}
    keys = {"shape": "HSS6x4x3/8", "steel": "A500 C", "length": "4 ft", **forces}
    member = checked(IN_2016, **keys)
    strengths = {"Mux": 0.9 * 50 * 11.9 / 12, "Muy": 0.9 * 50 * 8.94 / 12}
    T_c = 0.9 * 30 * (2 * 5.651 * 3.651 * 0.349 - 4.5 * (4 - pi) * 0.349**3) / 12
    expected = sum(M / strengths[key] for key, M in moments.items()) + (15 / T_c) ** 2
    assert steps_of(member)["ratio_combined"] == pytest.approx(expected, rel=0.005)
    assert ("has one moment" in repr(member.entries)) == (len(moments) == 2)


def test_the_direction_of_a_weld_is_in_its_stress(tmp_path):
    base = {"id": "P", "type": "base_plate", "column": "W10x45", "N": "14 in", "B": "14 in"}
    base |= {"Fy": "50 ksi", "fc": "4 ksi", "weld": "3/16 in", "Pu": "-70 kip"}
    base["rods"] = {"diameter": "7/8 in", "spacing": "4 in", "gage": "4 in"}
    members = (base, PLATE | TYPED)
    earlier, latest = project(tmp_path, *members, **IN_2016), project(tmp_path, *members)
    for name, F_nw in (("P", 0.6 * 70 * 1.5), ("J1", 0.6 * 70)):
        assert steps_of(earlier[name])["F_nw"] == pytest.approx(F_nw)
        assert earlier[name].strengths == latest[name].strengths


@pytest.mark.parametrize(
    ("grade", "threads", "F_nv"),
    [("A", "N", 372), ("A", "X", 469), ("B", "N", 469), ("B", "X", 579)],
)
def test_the_groups_of_bolts_and_their_metric_stresses(tmp_path, grade, threads, F_nv):
    bolts = {"bolt_grade": f"Group {grade}", "threads": threads, "bolt_diameter": "20 mm"}
    member = project(tmp_path, ANGLES | TYPED | bolts, **IN_2016, units="SI")["J1"]
    assert steps_of(member)["r_v"] == pytest.approx(F_nv * pi * 20**2 / 4 / 1000)
    assert f"Bolts, Group {grade}-{threads}" in [data.caption for data in member.givens]


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"hole_type": "oversized"}, r"Section J3\.2 "),
        ({"into": {"shape": "HSS8x8x1/2"}}, r"Section J3\.10\(b\) "),
        ({"steel": "A913 Gr. 80"}, "no Grade 80"),
        ({"into": {"shape": "W14x90", "face": "web", "steel": "A913 Gr. 80"}}, "no Grade 80"),
    ],
)
def test_a_connection_is_refused_in_its_edition_s_terms(tmp_path, keys, words):
    with pytest.raises(InputError, match=words):
        project(tmp_path, ANGLES | TYPED | keys, **IN_2016)


def test_a_member_that_a_calc_checks_takes_the_project_s_edition(tmp_path):
    source = (
        "import calcreport\n\n\n@calcreport.calc\ndef post():\n"
        '    calcreport.member("HSS6.000x0.500", length="9 ft", Pu="50 kip")\n'
    )
    own = {"id": "X", "calc": "own.py:post"}
    member = project(tmp_path, own, files={"own.py": source}, **IN_2016)["X"]
    assert steps_of(member)["F_n"] == pytest.approx(
        46 * 0.658 ** (46 * (108 / 1.96) ** 2 / pi**2 / 29_000), rel=1e-4
    )
    assert "360-16" in member.references[0] and "360-22" not in repr(member.references)


def test_homework_names_the_edition_and_is_marked_to_it(tmp_path):
    """The tube yields at 0.9 (46 ksi) (8.09 in²), where 50 ksi would give 364 kip."""
    problem = ROUND | {"id": "1", "ask": {"phi_P_n_yield": 1}}
    rows = "student,problem,step,answer\ns1,1,phi_P_n_yield,335 kip\ns2,1,phi_P_n_yield,364 kip\n"
    write_project(tmp_path, tables=[("[[problem]]", problem)], files={"a.csv": rows}, **IN_2016)
    calcreport.homework(tmp_path, tmp_path / "out", "typst")
    assert "Design to AISC 360-16." in page_texts(tmp_path / "out" / "handout.pdf")[0]
    papers = calcreport.grade(tmp_path, tmp_path / "a.csv", tmp_path / "out", "typst").papers
    assert [papers[name].marks[0].outcome == "wrong" for name in ("s1", "s2")] == [False, True]
