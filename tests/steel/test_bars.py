"""Solid bars and rods."""

from math import pi

import pytest
from pytest import approx

import calcreport
from tests.helpers import checked, steps_of
from tests.steel.formulas.worked import column_stress, euler

PLATE = {"depth": "8 in", "width": "0.5 in"}
FLAT = {"depth": "0.5 in", "width": "8 in"}
ROD, THREADED = {"diameter": "1 in"}, {"diameter": "1 in", "threaded": True}
ROOT = 1 - 1.3 / 8


def nominal(check, bar, **keys):
    return checked(bar=bar, steel="A36", checks=[check], **keys).strengths[check].nominal


def test_a_bar_buckles_about_its_major_axis_whichever_that_is():
    elastic = 1.9 * 29_000 / (96 * 8 / 0.25) * (0.5 * 64 / 6) / 12
    assert nominal("flexure_x", PLATE, length="8 ft") == approx(elastic)
    assert nominal("flexure_y", FLAT, length="8 ft", Lb="0 ft") == approx(elastic)
    assert nominal("flexure_x", PLATE, Lb="0 ft") == approx(36 * 8 / 12)
    assert nominal("flexure_y", PLATE) == nominal("flexure_x", FLAT) == approx(36 * 0.5 / 12)


def test_a_bar_takes_cb_and_its_own_weight():
    steps = steps_of(checked(bar=PLATE, steel="A36", length="8 ft", self_weight=True))
    assert steps["C_b"] == approx(12.5 / 11)
    assert steps["w_u"] == approx(1.4 * 4 * 0.49 / 144)


def test_a_round_is_capped_by_its_elastic_modulus():
    assert nominal("flexure_x", ROD) == approx(1.6 * 36 * pi / 32 / 12)
    assert nominal("flexure_x", THREADED) == approx(1.6 * 36 * pi * ROOT**3 / 32 / 12)


def test_the_2016_edition_has_one_cap_and_its_own_numbers():
    keys = {"bar": PLATE, "steel": "A36", "Lb": "2 ft", "Mux": "1 kip-ft"}
    member = checked({"specification": "AISC 360-16"}, **keys)
    cited = {step["name"]: step["reference"] for step in member.to_dict()["steps"]}
    assert (cited["M_px"], cited["M_nx_LTB"]) == ("Eq. F11-1", "Eq. F11-2")
    assert member.ratio == checked(**keys).ratio


def test_shear():
    assert nominal("shear", PLATE) == nominal("shear_minor", PLATE) == approx(0.6 * 36 * 4)
    thin = {"depth": "15 in", "width": "0.25 in"}
    assert nominal("shear", thin) == approx(0.6 * 3.75 * 1.51 * 1.2 * 29_000 / 60**2)
    member = checked(bar=ROD, steel="A36", Vu="3 kip", Vuy="4 kip")
    assert member.ratio["LRFD"] == approx(5 / (0.9 * 0.6 * 36 * pi / 4))


@pytest.mark.parametrize(
    ("bar", "A", "r"),
    [(ROD, pi / 4, 0.25), (THREADED, pi * ROOT**2 / 4, ROOT / 4), (FLAT, 4, 0.5 / 12**0.5)],
)
def test_compression(bar, A, r):
    assert nominal("compression", bar, length="2 ft") == approx(
        A * column_stress(euler(24 / r), 36)
    )


@pytest.mark.parametrize(("bar", "key"), [(PLATE, "Lcy"), (FLAT, "Lcx")])
def test_a_bar_that_is_braced_sideways_can_still_twist(bar, key):
    F_e = 11_200 * 0.32 / (0.5 * 512 / 12 + 1 / 12)
    found = nominal("compression", bar, length="1 ft", **{key: "0 ft"})
    assert found == approx(4 * column_stress(F_e, 36), rel=1e-3)


def test_a_threaded_rod_ruptures_by_section_j3():
    keys = {"Fy": "55 ksi", "Fu": "75 ksi", "length": "30 ft", "tension_only": True}
    member = checked({"method": "both"}, bar=THREADED, **keys)
    assert member.strengths["tension"].LRFD == approx(0.75 * 0.75 * 75 * pi / 4)
    assert member.strengths["tension"].ASD == approx(0.75 * 75 * pi / 8)
    assert not member.warnings


def test_a_plain_rod_that_threads_would_fail_has_a_condition():
    member = checked(bar=ROD, Fy="50 ksi", Fu="65 ksi", Pu="-33 kip")
    assert member.ratio["LRFD"] == approx(33 / (0.9 * 50 * pi / 4))
    assert "threaded ends, the ratio is 1.149" in member.conditions[0]


def test_a_hole_goes_through_the_thinner_way():
    connection = {"holes": 2, "hole_diameter": "15/16 in", "case": 1}
    member = checked(bar=FLAT, steel="A36", Pu="-9 kip", connection=connection)
    assert steps_of(member)["A_n"] == approx(3)


@pytest.mark.parametrize(
    ("select", "load", "name"),
    [
        ("threaded rod", {"Pu": "-25 kip"}, "Threaded rod 1"),  # 25.4 kips, and 19.5 for 7/8
        ("metric rod", {"Pu": "-100 kN"}, "Rod 24 mm"),  # 101 kN
        ("bar 1/2", {"Mux": "8 kip-ft", "Lb": "0 ft"}, "Bar 5X1/2"),  # 8.44 kip-ft
    ],
)
def test_selection(select, load, name):
    assert checked({"units": "SI"}, select=select, steel="A36", **load).shape == name


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"bar": {"depth": "1 in"}}, "depth and width"),
        ({"bar": PLATE | {"threaded": True}}, "threaded is for a rod"),
        ({"bar": ROD, "shape": "W8x10"}, "given too"),
        ({"bar": ROD, "steel": "A500 Gr. C"}, "not made of"),
        ({"bar": {"diameter": "3 in"}, "steel": "A572 Gr. 65"}, "up to 1.25 in"),
        ({"select": "bar"}, "matches no shape"),
    ],
)
def test_a_bar_that_cannot_be_is_refused(keys, words):
    with pytest.raises(calcreport.InputError, match=words):
        calcreport.member(**keys, Pu="-1 kip")


def test_steel_with_little_reserve_ruptures_in_shear():
    bar = checked(shape="Bar 4x1/2", Fy="100 ksi", Fu="110 ksi", Vu="105 kip")
    assert bar.ratio["LRFD"] == approx(105 / (0.75 * 0.6 * 110 * 2))
    rod = checked(shape="Threaded rod 4", Fy="105 ksi", Fu="125 ksi", Va="380 kip", method="ASD")
    assert rod.ratio["ASD"] == approx(380 / (0.45 * 125 * 4 * pi / 2))
    assert "V_n_rupture" not in steps_of(checked(shape="Bar 4x1/2", steel="A36", Vu="9 kip"))


@pytest.mark.parametrize(
    ("keys", "factor"),
    [
        ({"Pu": "-25 kip", "Vu": "9 kip"}, 0.75),
        ({"Pa": "-25 kip", "Vay": "9 kip", "method": "ASD"}, 0.5),
    ],
)
def test_shear_at_the_threads_lowers_the_tensile_strength(keys, factor):
    A_b, F_nt, F_nv = pi / 4, 0.75 * 58, 0.45 * 58
    F = 1.3 * F_nt - F_nt / (factor * F_nv) * 9 / A_b
    (ratio,) = checked(bar=THREADED, steel="A36", **keys).ratio.values()
    assert ratio == approx(25 / (factor * F * A_b))


def test_a_plate_by_another_name_is_shown_how_to_write_it():
    with pytest.raises(calcreport.CalcreportError, match="Bar 4x1/2"):
        checked(shape="PL1/2x4", steel="A36")
