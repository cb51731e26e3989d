"""Single angles in flexure. Expected values are worked from the Shapes Database's own moduli."""

from math import atan, cos, pi, sin, sqrt

import pytest
from pytest import approx

import calcreport
from calcreport.base.errors import NotCoveredError
from tests.helpers import checked, ratios_of, steps_of, write_project

EQUAL = {"shape": "L4x4x1/4", "Fy": "50 ksi", "length": "6 ft"}
UNEQUAL = {"shape": "L8x4x1/2", "Fy": "50 ksi", "length": "5 ft"}
LIVE = {"L": {"w": "0.15 kip/ft"}}
LEG = 2.43 - 1.72 * 16 * sqrt(50 / 29_000)  # Eq. F10-6, for b/t = 16
COS, SIN = cos(atan(0.266)), sin(atan(0.266))


def near(expected):
    return approx(expected, rel=0.005)


def lateral(M_y, M_cr):
    return min(1.92 - 1.17 * sqrt(M_y / M_cr), 1.5) * M_y


def major(beta_w):
    """Of the unequal angle, in kip-inches."""
    B = 4.4 * beta_w * 0.863 / 30
    return lateral(50 * 7.98, 9 * 29_000 * 5.8 * 0.863 * 0.5 / 480 * (sqrt(1 + B * B) + B))


def nominal(axis="x", **keys):
    return 12 * checked(**keys, checks=[f"flexure_{axis}"]).strengths[f"flexure_{axis}"].nominal


def test_a_restrained_angle_has_its_whole_modulus():
    assert nominal(**EQUAL, Lb="0 ft") == near(50 * 1.03 * LEG)
    assert nominal(**EQUAL, Lb="0 ft", toe_x="tension") == near(1.5 * 50 * 1.03)
    assert nominal(**UNEQUAL, Lb="0 ft") == near(50 * 7.48 * LEG)
    assert nominal(**UNEQUAL, Lb="0 ft", vertical_leg="short") == near(1.5 * 50 * 2.15)


def test_a_flat_leg_that_is_held_in_line_can_buckle():
    steps = steps_of(checked(**EQUAL, Lb="0 ft", toe_x="tension", Mux="1 kip-ft"))
    assert 12 * steps["M_nx_LB"] == near(50 * 3.00 / 1.08 * LEG)


@pytest.mark.parametrize(
    ("toe", "M", "sign"),
    [("tension", 1, 1), ("tension", -1, -1), ("compression", -1, 1), (None, -1, -1), (None, 1, -1)],
)
@pytest.mark.parametrize("axis", "xy")
def test_the_toe_follows_the_moment_and_is_otherwise_the_worse(axis, toe, M, sign):
    M_cr = 0.58 * 29_000 * 64 / 72**2 * (sqrt(1 + 0.88 * 1.125**2) + sign)
    member = checked(**EQUAL, **{f"Mu{axis}": f"{M} kip-ft", f"toe_{axis}": toe})
    assert member.ratio["LRFD"] == near(12 / (0.9 * lateral(41.2, M_cr)))
    assert not member.conditions


def test_cb_is_at_most_one_and_a_half():
    assert nominal(**EQUAL, Cb=3) == nominal(**EQUAL, Cb=1.5) > nominal(**EQUAL, Cb=1.4)


def test_a_restraint_counts_only_where_the_moment_is_largest():
    thirds = EQUAL | {"Lb": "2 ft", "loads": LIVE}
    assert checked(**thirds, restrained_at_peak=True).ratio == checked(**thirds).ratio
    member = checked(**EQUAL, loads=LIVE, restrained_at_peak=True)
    assert [each.key for each in member.unused] == ["restrained_at_peak"]


@pytest.mark.parametrize(
    ("keys", "M_nw", "share"),
    [
        ({"toe_x": "compression"}, major(-5.48), COS),
        ({"toe_x": "tension"}, major(5.48), COS),
        ({"toe_x": "compression", "vertical_leg": "short"}, major(5.48), SIN),
        ({"vertical_leg": "short"}, major(-5.48), SIN),
    ],
)
def test_unequal_legs_bend_about_their_principal_axes(keys, M_nw, share):
    expected = 1 / (share / M_nw + sqrt(1 - share**2) / (1.5 * 50 * 1.82))
    assert nominal(**UNEQUAL, **keys) == near(expected)


def test_a_reversed_moment_between_braces_takes_the_negative_beta():
    loads = {"LRFD": {"Mx_bottom": "20 kip-ft", "Mx_top": "-1 kip-ft"}}
    assert steps_of(checked(**UNEQUAL, toe_x="tension", loads=loads))["beta_w"] == near(-5.48)


def test_an_ok_that_needs_the_long_leg_vertical_says_so():
    (condition,) = checked(**UNEQUAL, Mux="15 kip-ft").conditions
    assert "long leg is vertical" in condition
    assert not checked(**UNEQUAL, Mux="15 kip-ft", vertical_leg="long").conditions
    assert not checked(**UNEQUAL, Vu="100 kip").conditions


def test_the_vertical_leg_takes_the_shear():
    member = checked(**UNEQUAL, Vu="1 kip", vertical_leg="short")
    assert member.strengths["shear"].nominal == near(0.6 * 50 * 4 * 0.5)


def test_biaxial_moments_are_added_where_they_act():
    """About y it is bent at one end only, so the worst section is at neither peak."""
    keys = EQUAL | {"toe_x": "compression", "toe_y": "tension", "Cb": 1.14}
    member = checked(**keys, loads={"LRFD": {"w": "0.4 kip/ft", "My_top": "-1.5 kip-ft"}})
    worst = 0.0
    for x in (n / 100 for n in range(601)):
        M_x, M_y = 0.2 * x * (6 - x), 0.25 * x
        worst = max(worst, (abs(M_x - M_y) / 7.49 + (M_x + M_y) / 4.13) / sqrt(2))
    assert member.ratio["LRFD"] == near(worst)


def test_an_unrestrained_angle_deflects_about_its_principal_axes():
    times_I = 5 * 0.0125 * 72**4 / (384 * 29_000)
    keys = EQUAL | {"loads": LIVE, "deflection": {"live": 360}}
    down, across = (1 / 1.19 + 1 / 4.82) / 2, (1 / 1.19 - 1 / 4.82) / 2
    assert steps_of(checked(**keys))["Delta_live"] == near(times_I * down)
    assert steps_of(checked(**keys, Lb="3 ft"))["Delta_live"] == near(times_I * down)
    assert steps_of(checked(**keys, Lb="0 ft"))["Delta_live"] == near(times_I / 3.00)
    both = keys | {"loads": {"L": {"w": "0.15 kip/ft", "wy": "-0.3 kip/ft"}}}
    expected = times_I * (down + 2 * across) / 0.2
    assert ratios_of(checked(**both))["Live load deflection"] == near(expected)


def test_a_concentric_strut_that_bends_is_amplified_about_each_principal_axis():
    loads = {"LRFD": {"P": "10 kip", "w": "0.2 kip/ft"}}
    member = checked(**EQUAL, connected_leg="both", loads=loads, Cb=1.14)
    B_w, B_z = (1 / (1 - 10 * 72**2 / (pi**2 * 29_000 * I)) for I in (4.82, 1.19))
    axial = 10 / member.strengths["compression"].LRFD
    assert member.ratio["LRFD"] == near(axial + 0.9 / sqrt(2) * (B_w / 7.49 + B_z / 4.13))


def test_a_restrained_tie_adds_its_two_shares():
    keys = EQUAL | {"Fu": "65 ksi", "Lb": "0 ft", "Pu": "-20 kip", "Mux": "2 kip-ft"}
    expected = 20 / (0.9 * 50 * 1.93) + 24 / (0.9 * 50 * 1.03 * LEG)
    assert checked(**keys).ratio["LRFD"] == near(expected)


def test_an_angle_on_one_leg_that_bends_leaves_section_e5():
    strut = EQUAL | {"connected_leg": "long"}
    assert "e_w" not in steps_of(checked(**strut, Pu="10 kip"))
    steps = steps_of(checked(**strut, loads={"D": {"P": "10 kip"}}, self_weight=True))
    assert steps["e_w"] == near((2 + 0.1875) / sqrt(2))
    assert steps["e_z"] == near((2 - 0.1875 - 2 * 1.08) / sqrt(2))


def test_only_the_eccentric_part_of_a_final_moment_is_amplified():
    keys = UNEQUAL | {"connected_leg": "long", "toe_x": "compression", "Pu": "100 kip"}
    steps = steps_of(checked(**keys, Mux="-10 kip-ft"))
    assert steps["M_uz"] == near(-10 * SIN - 88.9 / 12 / (1 - 100 / 343))


def test_a_typed_moment_cannot_relieve_the_ends():
    keys = UNEQUAL | {"connected_leg": "long", "toe_y": "compression", "Pu": "85.9 kip"}
    assert checked(**keys, Muy="2 kip-ft").ratio["LRFD"] == near(1)


def test_the_short_leg_and_tension_can_be_eccentric():
    keys = UNEQUAL | {"Fu": "65 ksi", "connected_leg": "short", "Pu": "-20 kip"}
    assert "e_w" not in steps_of(checked(**keys))
    steps = steps_of(checked(**keys, eccentricity={"outside": "0.25 in", "from_heel": "2.5 in"}))
    assert 12 * steps["M_uw"] == near(20 * (3.09 * COS + 1.646 * SIN))


@pytest.mark.parametrize(
    ("point", "key", "kips"),
    [("A", "Pu", 114), ("A", "Pa", 73.7), ("C", "Pu", 183), ("C", "Pa", 116)],
)
def test_the_toes_reach_their_limit_at_the_loads_of_example_e_14b(point, key, kips):
    keys = UNEQUAL | {"connected_leg": "long", "method": "LRFD" if key == "Pu" else "ASD"}
    under, over = (checked(**keys, **{key: f"{kips * share} kip"}) for share in (0.99, 1.01))
    assert steps_of(under)[f"ratio_{point}"] < 1 < steps_of(over)[f"ratio_{point}"]


def test_a_load_past_buckling_is_ng():
    member = checked(**UNEQUAL, connected_leg="long", Pu="400 kip")
    assert ratios_of(member)["Instability"] == near(400 / 343)


def test_a_force_table_is_tried_every_way(tmp_path):
    table = "Member,Combination,P (kip),Mx (kip-ft),My (kip-ft)\nA1,U,0,0.945,-0.54\n"
    member = {"id": "A1", **EQUAL, "Cb": 1.14, "toe_x": "tension"}
    folder = write_project(tmp_path, member, files={"f.csv": table}, forces="f.csv")
    assert calcreport.check(folder)["A1"].ratio["LRFD"] == near(0.292)


def test_a_trace_of_a_moment_leaves_an_angle_under_section_e5(tmp_path):
    table = "Member,Combination,P (kip),Mx (kip-ft)\nA1,U,9,0.001\nA2,U,9,0.5\nA3,U,9,0.5\n"
    members = [{"id": f"A{n}", **EQUAL, "connected_leg": "long"} for n in (1, 2, 3)]
    members[2]["axial_only"] = True
    folder = write_project(tmp_path, *members, files={"f.csv": table}, forces="f.csv")
    result = calcreport.check(folder)
    assert ["e_w" in steps_of(result[f"A{n}"]) for n in (1, 2, 3)] == [False, True, False]


def test_selection_agrees_with_the_check():
    """It needs I = 2.98 in⁴. Free to move sideways, 3/8 in has 2.77, and 7/16 in 3.18."""
    keys = {"Fy": "50 ksi", "length": "8 ft", "loads": LIVE, "deflection": {"live": 600}}
    assert checked({"units": "SI", "method": "both"}, select="L4x4", **keys).shape == "L4X4X7/16"
    assert checked(shape="L4x4x3/8", **keys).status == "NG"


def test_sway_is_refused_by_name():
    story = {"P_story": "90 kip", "Pe_story": "900 kip"}
    with pytest.raises(NotCoveredError, match="Appendix 8"):
        checked(**EQUAL, connected_leg="both", story_x=story, Pu="1 kip", Mux="1 kip-ft")


def test_flange_holes_are_refused_by_name():
    with pytest.raises(NotCoveredError, match=r"F13\.1"):
        checked(**EQUAL, flange_holes={"count": 1, "diameter": "1 in"}, Mux="1 kip-ft")


def test_eccentricity_needs_a_connected_leg():
    with pytest.raises(calcreport.InputError, match="connected_leg"):
        checked(**EQUAL, connected_leg="both", eccentricity={"outside": "1 in"}, Pu="1 kip")


STRUT = {"shape": "L4x3-1/2x1/2", "Fy": "50 ksi", "length": "2 ft", "connected_leg": "long"}
STRUT |= {"eccentricity": {"outside": "3/8 in", "from_heel": "2 in"}}


def test_nearly_equal_legs_are_not_given_more_than_their_plastic_strength():
    """It is 96.2 kip, by a linear program over the two rectangles with each fibre at yield."""
    assert checked(**STRUT).strengths["compression"].nominal < 96.2
    assert "plastic strength" in checked(**STRUT, Pu="85 kip", relief="whole").warnings[0]


def test_an_ok_that_rests_on_the_whole_relief_of_the_heel_has_a_condition():
    example = UNEQUAL | {"connected_leg": "long"}
    (condition,) = checked(**example, Pu="85 kip").conditions
    assert "relief" in condition
    assert not checked(**example, Pu="85 kip", relief="whole").conditions
    assert not checked(**example, Pu="60 kip").conditions


def test_elastic_relief_is_in_proportion_to_the_distance_from_the_axis():
    whole = steps_of(checked(**STRUT, Pu="85 kip", relief="whole"))
    axial, major, minor = (whole[f"ratio_{term}"] for term in ("axial", "major", "minor"))
    c, s = cos(atan(0.75)), sin(atan(0.75))
    heel, toe = 1.24 * c - 0.994 * s, (4 - 1.24) * c + (0.994 - 0.25) * s
    member = checked(**STRUT, Pu="85 kip")
    assert member.ratio["LRFD"] == near(axial - minor - major * heel / toe)


def test_bending_about_one_axis_leaves_the_other_unchecked():
    def not_checked(**moments):
        return checked(**UNEQUAL, **moments)._repr_markdown_().partition("**Not checked:**")[2]

    assert "flexure about y" in not_checked(Mux="1 kip-ft")
    assert "flexure" not in not_checked(Mux="1 kip-ft", Muy="1 kip-ft")
