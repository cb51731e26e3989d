"""Cases that the published examples leave out. Expected values are worked here from the clauses."""

from math import pi, sqrt

import numpy
import pytest

from calcreport.base.errors import KeyValueError, NotCoveredError
from calcreport.steel.sections.nominal_wall import tube_properties
from calcreport.steel.shapes import all_shapes, find_shape
from tests.helpers import checked, value_of

E, G = 29_000, 11_200
GIRDER = {"bf": "12 in", "tf": "1 in", "tw": "0.3125 in"}


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        *(("W14x109", "W14X109"), ("w14 × 109", "W14X109"), ("HSS6x6x1/4", "HSS6X6X1/4")),
        *(("hss 6x6x.25", "HSS6X6X1/4"), ("Pipe8XS", "Pipe8XS"), ("pipe 8 x-s", "Pipe8XS")),
        *(("L4x3½x3/8", "L4X3-1/2X3/8"), ("HSS16x0.375", "HSS16.000X0.375")),
    ],
)
def test_shapes_by_the_names_people_type(typed, name):
    assert find_shape(typed).name == name


def test_every_shape_of_the_database_is_found_by_its_name():
    assert len(all_shapes()) == 2299
    assert all(find_shape(shape.name.lower()) is shape for shape in all_shapes())


@pytest.mark.parametrize(
    ("shape", "steel", "F_y"),
    [
        *(
            ("W14x90", "astm a572 grade 50", 50),
            ("W14x90", "A913 Gr. 65", 65),
            ("C10x30", "A36", 36),
        ),
        *(
            ("HSS6x6x1/4", "A500 B", 46),
            ("HSS6.000x0.250", "A500 Gr. C", 50),
            ("Pipe8XS", "A53 B", 35),
        ),
    ],
)
def test_grades(shape, steel, F_y):
    member = checked(shape=shape, steel=steel, Lcx="0 ft", Lcy="0 ft")
    assert member.strengths["compression"].nominal == pytest.approx(
        F_y * find_shape(shape).properties["A_g"]
    )


def test_a1085_has_its_nominal_wall():
    member = checked(shape="HSS6x6x1/4", steel="A1085", Lcx="0 ft", Lcy="0 ft")
    # The nominal weight, 19.02 lb/ft, is that of the nominal wall at 490 pcf.
    assert member.strengths["compression"].nominal == pytest.approx(
        50 * 19.02 * 144 / 490, rel=0.002
    )


def test_the_tube_formulas_give_the_table_at_the_design_wall():
    for shape in (shape for shape in all_shapes() if shape.family == "HSS"):
        computed = tube_properties(shape, shape.properties["t"])
        for name in ("A_g", "I_x", "I_y", "Z_x", "S_y", "J"):
            assert computed[name] == pytest.approx(shape.properties[name], rel=0.012), shape.name


def test_torsional_buckling_controls_where_braces_leave_twist_free():
    member = checked(shape="W14x90", length="30 ft", Lcx="10 ft", braces_y=2)
    F_e = (pi**2 * E * 16_000 / 360**2 + G * 4.06) / (999 + 362)
    assert value_of(member, "P_n") == pytest.approx(0.658 ** (50 / F_e) * 50 * 26.5)


def test_an_unequal_angle_twists_at_the_lowest_root_of_the_cubic():
    member = checked(shape="L5x3x1/4", Fy="50 ksi", length="3 ft", connected_leg="both")
    F_w, F_z, F_t, w_o, z_o = (value_of(member, n) for n in ("F_ew", "F_ez", "F_et", "w_o", "z_o"))
    F = numpy.polynomial.Polynomial([0, 1])
    cubic = (F - F_w) * (F - F_z) * (F - F_t) - F**2 * (
        (F - F_z) * w_o**2 + (F - F_w) * z_o**2
    ) / 2.43**2
    assert value_of(member, "F_e_torsional") == pytest.approx(min(cubic.roots().real))
    assert sqrt(w_o**2 + z_o**2 + (5.09 + 1.41) / 1.94) == pytest.approx(2.43, rel=0.005)


def test_a_slender_round_section_loses_area():
    member = checked(shape="HSS20.000x0.250", Fy="50 ksi", Lcx="0 ft", Lcy="0 ft")
    share = 0.038 * E / (50 * 20 / 0.233) + 2 / 3
    assert value_of(member, "P_n") == pytest.approx(
        50 * share * find_shape("HSS20.000x0.250").properties["A_g"]
    )


def test_a_tee_is_weaker_with_its_stem_in_compression():
    member = checked(shape="WT5x6", length="6 ft", Mux="-2 kip-ft")
    F_cr = 1.43 * 50 - 0.515 * (4.94 / 0.190) * sqrt(50 / E) * 50
    assert value_of(member, "M_nx_WLB") == pytest.approx(F_cr * 1.22 / 12)
    assert (
        member.ratio["LRFD"] > checked(shape="WT5x6", length="6 ft", Mux="2 kip-ft").ratio["LRFD"]
    )


@pytest.mark.parametrize(
    ("ends", "K"), [("fixed-fixed", 0.65), ("fixed-free", 2.1), ("pinned-guided", 2.0)]
)
def test_recommended_effective_length_factors(ends, K):
    assert value_of(checked(shape="W8x31", length="10 ft", ends_y=ends), "L_cy") == pytest.approx(
        10 * K
    )


def test_slenderness_over_200_is_advice_and_no_failure():
    member = checked(shape="W8x24", length="30 ft", Pu="10 kip")
    assert member.status == "OK" and "200" in member.warnings[0]


@pytest.mark.parametrize("P", [1.0, 1.5, 40])
def test_a_load_at_or_above_the_buckling_load_is_instability(P):
    P_e = pi**2 * E * 272 / 360**2
    member = checked(
        shape="W10x49",
        length="30 ft",
        loads={"LRFD": {"P": f"{P * P_e + 1e-9} kip", "Mx_top": "1 kip-ft"}},
    )
    assert member.status == "NG" and member.ratio["LRFD"] >= P
    assert "Instability" in [check.label for check in member.checks if not check.passed]


def test_an_unstable_story_fails_a_lightly_loaded_column():
    story = {"P_story": "5000 kip", "Pe_story": "4000 kip"}
    member = checked(shape="W14x90", length="12 ft", story_x=story, loads={"LRFD": {"P": "10 kip"}})
    assert (member.status, member.ratio["LRFD"]) == ("NG", pytest.approx(1.25))


def test_curvature_sets_the_sign_in_cm():
    def C_m(bottom):
        loads = {"LRFD": {"P": "100 kip", "Mx_top": "100 kip-ft", "Mx_bottom": bottom}}
        return value_of(checked(shape="W14x90", length="12 ft", loads=loads), "C_mx")

    assert (C_m("50 kip-ft"), C_m("-50 kip-ft")) == pytest.approx((0.8, 0.4))


def test_wind_acts_in_both_directions():
    member = checked(
        shape="W8x31", length="10 ft", loads={"D": {"P": "10 kip"}, "W": {"P": "-200 kip"}}
    )
    assert value_of(member, "P_u") == pytest.approx(212)
    assert {"compression", "tension"} == set(member.strengths)


def test_deflection_of_a_simple_span():
    loads = {"D": {"w": "0.5 kip/ft"}, "L": {"points": [{"P": "20 kip", "at": "10 ft"}]}}
    member = checked(
        shape="W18x50", length="30 ft", Lb="0 ft", loads=loads, deflection={"live": 360}
    )
    largest = 20 * 120 * (360**2 - 120**2) ** 1.5 / (9 * sqrt(3) * E * 800 * 360)
    assert value_of(member, "Delta_live") == pytest.approx(largest, rel=1e-6)
    assert value_of(member, "ratio_live") == pytest.approx(largest / 1.0, rel=1e-6)


def test_the_largest_live_load_is_found_by_trial_where_deflection_limits_it():
    member = checked(
        shape="W18x50",
        length="35 ft",
        Lb="0 ft",
        find="uniform_load",
        self_weight=True,
        deflection={"live": 360},
    )
    assert value_of(member, "w_L_max") == pytest.approx(
        12 * (420 / 360) * 384 * E * 800 / (5 * 420**4)
    )
    assert member.status == "OK"


def test_where_nothing_passes_the_nearest_is_shown():
    member = checked(select="W8", length="14 ft", Pu="2000 kip")
    assert (member.status, member.shape) == ("NG", "W8X67")
    assert "No shape passes" in member._repr_markdown_()


def test_each_member_says_what_was_not_checked():
    text = checked(shape="W18x50", length="10 ft", Mux="100 kip-ft")._repr_markdown_()
    done, _, left = text.partition("**Checked:**")[2].partition("**Not checked:**")
    assert "lateral-torsional" in done and "shear" in left and "torsion" in left


def test_a_demand_is_checked_though_checks_leaves_it_out():
    member = checked(shape="W18x50", length="10 ft", Vu="900 kip", checks=["flexure_x"])
    assert member.status == "NG" and set(member.strengths) == {"flexure_x", "shear"}


@pytest.mark.parametrize(
    ("keys", "clause"),
    [
        ({"shape": "W8x31", "Tu": "5 kip-ft"}, "H3.3"),
        ({"shape": "WT6x20", "Muy": "1 kip-ft"}, "F12"),
        ({"parts": [{"shape": "W12x50"}, {"shape": "C12x30", "y": "7 in", "turn": 90}]}, "E4"),
    ],
)
def test_what_is_not_covered_is_refused_by_its_clause(keys, clause):
    with pytest.raises(NotCoveredError, match=clause):
        checked(Fy="50 ksi", length="6 ft", **keys)


@pytest.mark.parametrize(
    ("keys", "key"),
    [
        ({"Lcx": "10 ft", "Kx": 2}, "Kx"),
        ({"Pa": "10 kip"}, "Pa"),
        ({"loads": {"LRFD": {"Mltx_top": "10 kip-ft"}}}, "story_x"),
        ({"loads": {"service": {"P": "10 kip"}}}, "percent_dead"),
        ({"loads": {"D": {"points": [{"P": "1 kip", "at": "20 ft"}]}}}, "loads.D"),
        ({"loads": {"S": {"P": "1 kip"}}, "combinations": ["1.4D"]}, "combinations"),
        ({"steel": "A500 Gr. C"}, "steel"),
    ],
)
def test_keys_that_would_lose_a_load_or_disagree_are_refused(keys, key):
    with pytest.raises(KeyValueError) as raised:
        checked(shape="W8x31", length="10 ft", **keys)
    assert raised.value.key == key


UPLIFT = {"shape": "W16x26", "length": "30 ft", "Lb": "0 ft"} | {
    "loads": {"D": {"w": "0.15 kip/ft"}, "W": {"w": "-0.6 kip/ft"}}
}
SWAYING = {"shape": "W10x49", "length": "14 ft"}


def test_the_other_flange_has_its_own_unbraced_length():
    assert "Lb_negative" in checked(**UPLIFT).conditions[0]
    member, s = checked(**UPLIFT, Lb_negative="30 ft"), 360 / 1.38
    F_cr = 12.5 / 11 * pi**2 * E / s**2 * sqrt(1 + 0.078 * 0.262 / (38.4 * 15.4) * s**2)
    assert member.ratio["LRFD"] == pytest.approx(0.465 * 30**2 / 8 * 12 / (0.9 * F_cr * 38.4))
    assert not member.conditions and [text[:6] for text in member.warnings] == ["Uplift"]


def test_a_stem_in_compression_anywhere_sets_the_strength_of_its_segment():
    loads = {"LRFD": {"w": "0.65 kip/ft", "Mx_top": "-8 kip-ft", "Mx_bottom": "-8 kip-ft"}}
    member = checked(shape="WT9x17.5", length="20 ft", loads=loads)
    assert value_of(member, "B") < 0 and value_of(member, "M_ux") == pytest.approx(24.5)


def test_cb_is_not_taken_from_braces_that_are_elsewhere():
    braces = {"braces_y": ["7.5 ft", "22.5 ft"], "braces_stop_twist": True, "Lb": "15 ft"}
    keys = {"shape": "W18x50", "length": "30 ft", "loads": {"LRFD": {"w": "2.3 kip/ft"}}}
    assert checked(**keys, **braces).ratio == checked(**keys, Lb="15 ft", Cb=1).ratio


def test_sway_that_is_left_out_is_refused_or_noted():
    braced = {"LRFD": {"P": "200 kip", "Mx_bottom": "60 kip-ft"}}
    B_2 = 1 / (1 - 200 / (pi**2 * E * 272 / (2.1 * 168) ** 2))
    post = checked(**SWAYING, ends_x="fixed-free", loads=braced)
    assert value_of(post, "M_ux") == pytest.approx(60 * B_2)
    with pytest.raises(KeyValueError, match="K of the column in sway"):
        checked(**SWAYING, story_x={"column_alone": True}, loads=braced)
    assert "no story_x" in checked(**SWAYING, Kx=1.8, loads=braced).warnings[0]
    story = {"P_story": "3000 kip", "Pe_story": "10,000 kip"}
    assert "needs the sway K" in checked(**SWAYING, story_x=story, loads=braced).warnings[-1]


def test_the_stiffness_reduction_of_a_slender_section_uses_its_effective_area():
    loads = {"LRFD": {"P": "180 kip", "Mx_top": "1 kip-ft"}}
    member = checked(
        shape="HSS12x12x3/16", Fy="50 ksi", length="10 ft", stability="direct analysis", loads=loads
    )
    root = 1.38 * 1.40 * sqrt(E / 50) / (11.5 / 0.174)
    A_e = 8.15 - 4 * 11.5 * 0.174 * (1 - (1 - 0.20 * root) * root)
    assert value_of(member, "P_ns") == pytest.approx(50 * A_e)


def test_a_gusset_across_a_tube_has_more_shear_lag():
    slot = {"case": 5, "length": "12 in", "gusset": "0.75 in", "gusset_side": "short"}
    member = checked(shape="HSS12x4x3/8", steel="A500 C", Pu="-1 kip", connection=slot)
    b, t = 5.625, 0.349
    x_bar = b - (2 * b**2 + 4 * t - 2 * t**2) / (8 + 4 * b - 4 * t)
    assert value_of(member, "U") == pytest.approx(1 - x_bar / 12)


def test_each_decision_says_what_follows_from_it():
    member = checked(shape="W18x50", length="40 ft", Pu="1 kip", Mux="1 kip-ft")
    consequences = {decision["consequence"] for decision in member.to_dict()["decisions"]}
    assert {"lateral-torsional buckling applies", "elastic buckling"} <= consequences
    assert not consequences & {"", "no change"}
