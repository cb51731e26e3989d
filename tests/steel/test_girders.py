"""Plate girders, flanges with holes and offset braces, from their keys to their verdicts."""

from math import pi, sqrt

import pytest
from pytest import approx

import calcreport
from calcreport import InputError
from tests import helpers
from tests.helpers import ratios_of, steps_of, write_project
from tests.steel.formulas.worked import (
    E,
    G,
    column_stress,
    plastic_axis_and_modulus,
    table_of,
    welded,
)
from tests.validation.test_girders import nominal_moment

TOP, WEB, BOTTOM = (16, 1), (0.375, 36), (12, 0.625)
UNEQUAL = {"plates": welded(bf=16, tf=1, h=36, tw=0.375, bf_bottom=12, tf_bottom=0.625)}
# The girder of AISC Design Example G.8, whose panels have 217 and 185 kips.
G8 = {"plates": welded(bf=16, tf=1.5, h=33, tw=0.3125), "Lb": "0 ft"}
SPAN = {"length": "56 ft", "loads": {"LRFD": {"w": "7.5 kip/ft"}}}
FIELD = {"stiffener_spacing": "90 in", "tension_field": True}
PLATES = {"stiffeners": {"width": "4 in", "thickness": "0.375 in", "pair": True}}
ANCHOR = {"end_stiffener": welded(width=6, thickness=0.75, to_end=3)}
HOLES = {"count": 2, "diameter": "0.9375 in"}
W18 = {"shape": "W18x50", "Lb": "0 ft", "Fu": "65 ksi", "flange_holes": HOLES}
RUPTURE = 65 * 5.5 / 7.5 * 88.9 / 12  # kip-ft
COLUMN = {"shape": "W14x48", "length": "24 ft", "braces_y": 3, "Pu": "380 kip"}


def checked(settings=None, **keys):
    return helpers.checked({"figures": False, **(settings or {})}, **{"Fy": "50 ksi", **keys})


def strength(sign, L_b=0, C_b=1):
    return 0.9 * nominal_moment(*(TOP, WEB, BOTTOM)[::sign], 50, L_b, C_b) / 12


def test_the_smaller_moment_controls_on_the_smaller_flange():
    loads = {"LRFD": {"Mx_bottom": "500 kip-ft", "Mx_top": "-400 kip-ft"}}
    member = checked(**UNEQUAL, length="30 ft", loads=loads)
    assert member.ratio["LRFD"] == approx(400 / strength(-1, 360))
    assert 400 / strength(-1, 360) > 500 / strength(1, 360)


def test_single_curvature_takes_its_gradient():
    member = checked(**UNEQUAL, length="40 ft", loads={"LRFD": {"w": "-1 kip/ft"}})
    assert member.ratio["LRFD"] == approx(200 / strength(-1, 480, 12.5 / 11))


def test_a_force_table_is_checked_on_either_flange(tmp_path):
    member = {"id": "G1", "Fy": "50 ksi", "length": "30 ft", **UNEQUAL}
    table = "Member,Combination,P (kip),Mx (kip-ft)\nG1,1.4D,0,300\n"
    folder = write_project(tmp_path, member, files={"f.csv": table}, forces="f.csv")
    assert calcreport.check(folder)["G1"].ratio["LRFD"] == approx(300 / strength(-1, 360))


def test_a_typed_moment_on_a_cantilever_may_be_negative():
    supports = [{"at": "0 ft", "type": "fixed"}]
    member = checked(**UNEQUAL, length="30 ft", supports=supports, Mux="600 kip-ft")
    (condition,) = member.conditions
    assert f"bottom flange in compression, the ratio is {600 / strength(-1, 360):.3f}" in condition


def test_a_rolled_web_that_is_noncompact_at_a_high_stress():
    t, root = table_of("M12.5x11.6"), sqrt(E / 80)
    share = ((t.d - 2 * t.t_f) / t.t_w - 3.76 * root) / (1.94 * root)
    steps = steps_of(checked(shape="M12.5x11.6", Fy="80 ksi", Lb="0 ft", checks=["flexure_x"]))
    assert 0 < share < 1
    assert steps["M_nx_CFY"] == approx(80 * (t.Z_x - share * (t.Z_x - t.S_x)) / 12)


def test_unequal_flanges_about_y_and_under_every_force():
    member = checked(**UNEQUAL, length="10 ft", Pu="400 kip", Mux="-300 kip-ft", Muy="40 kip-ft")
    I_y = (16**3 + 0.625 * 12**3 + 36 * 0.375**3) / 12
    M_p, M_r = 50 * min((256 + 90 + 36 * 0.375**2) / 4, 1.6 * I_y / 8), 35 * I_y / 8
    M_n = M_p - (M_p - M_r) * (9.6 / sqrt(580) - 0.38) / 0.62
    bending = 300 / strength(-1, 120) + 480 / (0.9 * M_n)
    axial = 400 / member.strengths["compression"].LRFD
    assert member.ratio["LRFD"] == approx(axial + 8 / 9 * bending)
    shear = checked(**UNEQUAL, checks=["shear_minor"]).strengths["shear_minor"]
    assert shear.nominal == approx(30 * (16 + 7.5))


def test_weight_deflection_and_bearing_with_unequal_flanges():
    supports = [{"at": "0 ft", "bearing": "6 in"}, {"at": "40 ft"}]
    loads = {"L": {"points": [{"P": "30 kip", "at": "20 ft", "bearing": "5 in"}]}}
    keys = {"supports": supports, "loads": loads, "deflection": {"total": 240}, "Lb": "20 ft"}
    steps = steps_of(checked(**UNEQUAL, length="40 ft", self_weight=True, **keys))
    parts = ((16, 37.125, 1), (13.5, 18.625, 36), (7.5, 0.3125, 0.625))  # area, height, depth
    I_x = sum(A * (y * y + t * t / 12) for A, y, t in parts)
    I_x -= sum(A * y for A, y, _ in parts) ** 2 / 37
    w = 37 * 0.490 / 1728
    assert steps["Delta_total"] == approx((5 * w * 480 / 384 + 30 / 48) * 480**3 / (E * I_x))
    assert steps["R_n_yielding_support"] == approx(50 * 0.375 * (2.5 * 0.625 + 6))
    assert steps["R_n_yielding_load"] == approx(50 * 0.375 * (5 * 1 + 5))
    for kind, factor, l_b, t_f in (("support", 0.4, 6, 0.625), ("load", 0.8, 5, 1)):
        R_n = factor * 0.375**2 * (1 + 3 * l_b / 37.625 * (0.375 / t_f) ** 1.5)
        assert steps[f"R_n_crippling_{kind}"] == approx(R_n * sqrt(E * 50 * t_f / 0.375))
    assert steps["rho_w"] == approx(96 / (480 / 12))


def test_a_very_thin_web_needs_close_stiffeners():
    keys = {"plates": welded(bf=16, tf=1, h=65, tw=0.25), "Lb": "0 ft", "Mux": "900 kip-ft"}
    for spacing in ({}, {"stiffener_spacing": "98 in"}):
        with pytest.raises(InputError, match=r"h/tw = 260, where Section F13\.2 allows 232"):
            checked(**keys, **spacing)
    (condition,) = checked(**keys, stiffener_spacing="97 in").conditions
    assert "stiffeners satisfy Section G2.4" in condition


def test_each_panel_takes_its_own_shear():
    """The example's shears are 210 and 184 kips."""
    member = checked(**G8, **SPAN, **FIELD, end_panel="42 in")
    assert ratios_of(member)["Shear in an end panel"] == approx(210 / 217, rel=0.005)
    assert ratios_of(member)["Shear in an interior panel"] == approx(184 / 185, rel=0.01)
    assert member.strengths["shear"].LRFD == approx(185, rel=0.005)
    assert "without them, the ratio is 1.19" in member.conditions[0]


def test_an_end_panel_has_no_field_unless_it_is_anchored():
    V_n = 30 * 11.25 * 1.10 * sqrt((5 + 5 * (33 / 90) ** 2) * 580) / 105.6
    assert checked(**G8, **SPAN, **FIELD).ratio["LRFD"] == approx(210 / (0.9 * V_n))
    (condition,) = checked(**G8, **FIELD, **PLATES, Vu="184 kip").conditions
    assert f"with no tension field, the ratio is {184 / (0.9 * V_n):.3f}" in condition


def test_a_short_overhang_does_not_make_the_next_panel_interior():
    supports = [{"at": "3 ft"}, {"at": "56 ft"}]
    ratios = ratios_of(checked(**G8, **SPAN, **FIELD, end_panel="42 in", supports=supports))
    V = 7.5 * 56 * 28 / 53 - 7.5 * 3
    assert ratios["Shear in an end panel"] == approx(V / 216.7, rel=1e-3)
    assert ratios["Shear in an interior panel"] == approx((V - 7.5 * 3.5) / 185, rel=0.005)


def test_narrow_flanges_take_the_partial_field_or_none():
    plates = welded(bf=9, tf=1, h=60, tw=0.3125)
    C_v2 = 1.51 * 10 * 580 / 192**2
    keys = {"plates": plates, "tension_field": True, "checks": ["shear"]}
    V_n = 30 * 62 * 0.3125 * (C_v2 + (1 - C_v2) / (1.15 * (1 + sqrt(2))))
    assert steps_of(checked(**keys, stiffener_spacing="60 in"))["V_n"] == approx(V_n)
    V_n = 30 * 62 * 0.3125 * 1.10 * sqrt((5 + 5 / 9) * 580) / 192
    assert steps_of(checked(**keys, stiffener_spacing="180 in"))["V_n"] == approx(V_n)


@pytest.mark.parametrize("units", ["US", "SI"])
def test_an_anchored_end_panel(units):
    k_v = 5 + 5 * (33 / 42) ** 2
    C_v2 = 1.51 * k_v * 580 / 105.6**2
    d_e = 35 * 0.3125 * (0.8 - C_v2) ** 2
    M_pf = 50 * plastic_axis_and_modulus([(16, 1.5), (0.3125, d_e)])[1]
    M_pst = 50 * plastic_axis_and_modulus([(0.3125, 2.25), (12.3125, 0.75), (0.3125, d_e)])[1]
    beta_v = 2.8 * (sqrt(M_pf + M_pst) + sqrt(2 * M_pst)) / (33 * sqrt(15.625 * (1 - C_v2)))
    V_n = 337.5 * (C_v2 + min(beta_v, 1) * (1 - C_v2) / (1.15 * sqrt(1 + (42 / 33) ** 2)))
    keys = {**G8, **FIELD, **ANCHOR, "end_panel": "42 in"}
    ratios = ratios_of(checked({"units": units}, **keys, **SPAN))
    assert M_pst < M_pf
    assert ratios["Shear in an end panel"] == approx(210 / (0.9 * V_n))
    # Sx is 850.6 in^3, so by ASD the flange is at 0.35 Fy under 775.3 kip-ft.
    for M, strength in ((770, V_n), (780, 240.8)):
        ratios = ratios_of(checked(**keys, method="ASD", Va="100 kip", Max=f"{M} kip-ft"))
        assert ratios["Shear in an end panel"] == approx(167 / strength, rel=1e-3)


def test_an_anchored_end_panel_that_barely_buckles():
    """Cv2 is over 0.8, so no web acts with the anchor, which is strong enough without it."""
    C_v2 = 1.10 * sqrt((5 + 5 * (33 / 24) ** 2) * 580) / 105.6
    steps = steps_of(checked(**G8, **FIELD, **ANCHOR, end_panel="24 in", checks=["shear"]))
    assert steps["V_n_end"] == approx(337.5 * (C_v2 + (1 - C_v2) / (1.15 * sqrt(1 + 64 / 121))))


def test_the_stiffeners_are_checked():
    keys = {**G8, **SPAN, **FIELD, "end_panel": "42 in"}
    member = checked(**keys, **PLATES)
    I_st1, I_st2 = 33**4 / 40 / 580**1.5, 0.5 * 33 * 0.3125**3
    V_c2 = 0.9 * 337.5 * 1.51 * (5 + 5 * (33 / 90) ** 2) * 580 / 105.6**2
    I_req = I_st2 + (I_st1 - I_st2) * (183.75 - V_c2) / (member.strengths["shear"].LRFD - V_c2)
    assert ratios_of(member)["Stiffener inertia"] == approx(I_req / (0.03125 * 8.3125**3), rel=1e-3)
    assert not member.conditions and not member.unused
    thin = {"width": "2.5 in", "thickness": "0.125 in", "pair": False, "Fy": "36 ksi"}
    ratios = ratios_of(checked(**keys, stiffeners=thin))
    assert ratios["Stiffener slenderness"] == approx(20 / (0.56 * sqrt(E / 36)))
    assert ratios["Stiffener inertia"] > I_req / (0.125 * 2.5**3 / 3) > 1


def test_a_web_that_yields_has_no_use_for_stiffeners():
    member = checked(shape="W18x50", Vu="50 kip", **FIELD, **PLATES, **ANCHOR)
    assert {each.key for each in member.unused} == {*FIELD, *PLATES, *ANCHOR}


def test_holes_count_where_they_are():
    span = {"length": "20 ft", "loads": {"LRFD": {"w": "7 kip/ft"}}}
    assert checked(**W18, **span).ratio["LRFD"] == approx(350 / (0.9 * RUPTURE))
    placed = checked(**W18 | {"flange_holes": HOLES | {"at": ["2 ft", "15 ft"]}}, **span)
    assert ratios_of(placed)["Flange rupture"] == approx(262.5 / (0.9 * RUPTURE), rel=1e-5)
    assert placed.ratio["LRFD"] == approx(350 / (0.9 * 50 * 101 / 12))


def test_the_search_allows_for_holes():
    keys = W18 | {"shape": None, "select": "W18", "Mux": "330 kip-ft"}
    assert checked(**keys | {"flange_holes": None}).shape == "W18X46"
    assert checked(**keys).shape == "W18X55"


@pytest.mark.parametrize(
    ("hole", "M_n", "U"),
    [(0.9375, RUPTURE, None), (0.5, 50 * 101 / 12, None), (0.9375, RUPTURE, 0.6)],
)
def test_holes_under_tension_and_flexure(hole, M_n, U):
    keys = W18 | {"flange_holes": HOLES | {"diameter": f"{hole} in"}, "connection": U and {"U": U}}
    A_e = U * 14.7 if U else 14.7 - 4 * (hole + 0.0625) * 0.57
    ratios = ratios_of(checked(**keys, Pu="-100 kip", Mux="200 kip-ft"))
    assert ratios["Flange rupture"] == approx(100 / (0.75 * 65 * A_e) + 200 / (0.9 * M_n))


@pytest.mark.parametrize(("sign", "b_f"), [(1, 12), (-1, 16)])
def test_the_holes_of_the_flange_that_is_in_tension(sign, b_f):
    keys = {"flange_holes": HOLES | {"count": 4}, "Fu": "65 ksi", "Lb": "0 ft"}
    steps = steps_of(checked(**UNEQUAL, **keys, Mux=f"{sign} kip-ft"))
    assert steps["M_nx_rupture"] == approx(65 * (1 - 4 / b_f) * steps["S_x_bottom"] / 12)


def test_braces_that_may_be_girts():
    (condition,) = checked(**COLUMN).conditions
    assert "on a flange, as girts do, the ratio is 1.304. Give brace_offset_y." in condition
    for keys in ({"brace_offset_y": "0 in"}, {"braces_stop_twist": True}):
        member = checked(**COLUMN, **keys)
        assert (member.status, member.conditions, member.unused) == ("OK", (), ())


@pytest.mark.parametrize(
    ("keys", "x_a", "y_a"),
    [
        ({"brace_offset_y": "flange"}, 0, 6.9),
        ({"brace_offset_y": "9 in"}, 0, 9),
        ({"brace_offset_x": "flange", "braces_x": 1, "Lcz": "24 ft"}, 4.015, 0),
    ],
)
def test_twist_about_offset_braces(keys, x_a, y_a):
    """The warping constant and the polar moment, each moved to the line of the braces."""
    t = table_of("W14x48")
    C_w = t.I_y * t.h_o**2 / 4 + t.I_y * y_a**2 + t.I_x * x_a**2
    F_e = (pi**2 * E * C_w / 288**2 + G * t.J) / t.A_g / (t.r_x**2 + t.r_y**2 + x_a**2 + y_a**2)
    member = checked(**COLUMN, **keys)
    assert member.ratio["LRFD"] == approx(380 / (0.9 * t.A_g * column_stress(F_e)))
    assert not member.unused


@pytest.mark.parametrize(
    ("sizes", "words"), [({"to_end": "0.5 in"}, "inside face"), ({"width": "6 mm"}, "its width")]
)
def test_an_end_stiffener_that_cannot_be_built(sizes, words):
    with pytest.raises(InputError, match=words):
        calcreport.member(**G8, Fy="50 ksi", end_stiffener=ANCHOR["end_stiffener"] | sizes)


BENT, PUSHED = {"Lb": "0 ft", "Mux": "9 kip-ft"}, COLUMN | {"brace_offset_y": "2 in"}


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        (BENT | {"plates": UNEQUAL["plates"] | {"bf_bottom": "7 in"}}, "Eq. F13-2"),
        (BENT | {"plates": welded(bf=5, tf=0.375, h=60, tw=0.375)}, "aw = 12 .* Section F13.2"),
        (UNEQUAL | FIELD | ANCHOR | {"Vu": "9 kip"}, r"G2\.3\(b\)"),
        (G8 | SPAN | {"end_panel": "60 ft"}, "end_panel.*longer than the member"),
        (W18 | BENT | {"shape": "HSS6x4x1/4"}, "F13.1"),
        (BENT | {"shape": "W18x50", "flange_holes": HOLES}, "flange_holes needs it"),
        (W18 | BENT | {"flange_holes": HOLES | {"count": 8}}, "whole flange"),
        (W18 | SPAN | {"flange_holes": HOLES | {"at": ["57 ft"]}}, "beyond the member's end"),
        (PUSHED | {"shape": "C12x30"}, r"E4\(f\)"),
        (PUSHED | {"brace_offset_x": "2 in", "braces_x": 1}, r"both axes.*E4\(f\)"),
    ],
)
def test_what_is_outside_is_refused_by_name(keys, words):
    with pytest.raises(InputError, match=words):
        checked(**keys)
