"""Base plates whose forces are given. The published cases are in tests/validation."""

from math import pi, sqrt

import pytest
from pytest import approx

import calcreport
from tests.helpers import ratios_of, steps_of

PLATE = {"type": "base_plate", "column": "W12x96", "N": "22 in", "B": "20 in"}
PLATE |= {"steel": "A572 Gr. 50", "fc": "4 ksi"}
RODS = {"diameter": "1 in", "spacing": "18 in", "gage": "16 in"}
F_P_MAX = 0.65 * 0.85 * 4


def plate(**keys):
    return calcreport.member(**PLATE | keys)


def test_a_thin_plate_fails_by_the_square_of_its_thickness():
    result = plate(t="1 in", Pu="700 kip")
    t_min = 5.12 * sqrt(2 * 700 / 440 / 45)
    assert result.status == "NG"
    assert ratios_of(result) == approx(
        {"Concrete bearing": 700 / (440 * F_P_MAX), "Plate bending": t_min**2}
    )


@pytest.mark.parametrize(
    ("units", "Pu", "shape"),
    [("US", "700 kip", "PL1-3/8X20"), ("US", "7 kip", "PL1/2X20"), ("SI", "700 kip", "PL35X508")],
)
def test_the_next_stock_thickness_is_chosen(units, Pu, shape):
    assert plate(units=units, Pu=Pu).shape == shape


@pytest.mark.parametrize(
    ("column", "size", "l"),
    [("HSS8x8x1/2", 16, 4.2), ("Pipe8STD", 16, 4.55), ("HSS14x14x1/2", 15, 14 / sqrt(24))],
)
def test_a_tube_has_its_own_cantilevers(column, size, l):
    steps = steps_of(plate(column=column, N=f"{size} in", B=f"{size} in", Pu="300 kip"))
    assert steps["t_min"] == approx(l * sqrt(2 * 300 / size**2 / 45), rel=1e-3)


def test_a_trace_of_moment_does_not_lose_the_plate_between_the_flanges():
    tight = {"N": "13 in", "B": "13 in", "Pu": "300 kip"}
    t_min = [steps_of(plate(**tight, Mux=M))["t_min"] for M in ("0 kip-in", "0.01 kip-in")]
    assert t_min == approx([sqrt(12.7 * 12.2) / 4 * sqrt(2 * 300 / 169 / 45)] * 2, rel=1e-4)


@pytest.mark.parametrize(("P", "M"), [(300, 4000), (0, 900), (-40, 900), (20, -900)])
def test_bearing_and_the_rods_balance_the_loads(P, M):
    steps = steps_of(plate(rods=RODS, Pu=f"{P} kip", Mux=f"{M} kip-in"))
    C, T = F_P_MAX * 20 * steps["Y"], steps["T_u"]
    assert approx((P, abs(M)), abs=1e-6) == (C - T, C * (11 - steps["Y"] / 2) + T * 9)


def test_uplift_pulls_both_rows_and_spreads_from_each_rod():
    result = plate(B="18 in", rods=RODS | {"gage": "13 in"}, Pu="-60 kip", Mux="180 kip-in")
    x = 9 - 12.7 / 2 + 0.9 / 2
    assert steps_of(result)["T_rod"] == approx((30 + 10) / 2)
    assert steps_of(result)["t_min"] == approx(sqrt(4 * 20 * x / ((x + 2.5) * 45)))
    assert "each for a tension of 20 kip" in result.conditions[0]
    assert "ACI 318" in result.conditions[0]


def test_all_of_n_bears_however_short_the_block():
    """Design Guide 1, Example 4.7-14, about x alone, as marcel1983/openconex quotes it."""
    rods = {"diameter": "5/8 in", "steel": "F1554 Gr. 55"}
    keys = {"column": "W8x48", "N": "14 in", "B": "14 in", "A2": "784 in^2", "rods": rods}
    steps = steps_of(plate(**keys, Pu="90 kip", Mux="700 kip-in"))
    assert steps["Y"] < steps["n"]
    assert steps["t_min"] == approx(1.67, rel=0.005)


@pytest.mark.parametrize(("count", "beyond"), [(4, 1), (6, 1), (10, 2)])
def test_uplift_on_rods_wide_of_the_column_bends_the_plate_across(count, beyond):
    rods = RODS | {"gage": "26 in", "count": count}
    t_min = steps_of(plate(B="30 in", rods=rods, Pu="-60 kip"))["t_min"]
    x = 13 - 0.4 * 12.2
    assert t_min == approx(sqrt(4 * beyond * 60 / count * x / ((x + 2) * 45)))


def test_a_shear_alone_is_not_lost():
    assert "base shear of 30 kip" in plate(Vu="30 kip").warnings[0]


def test_a_rod_with_no_unified_thread_follows_section_j3():
    result = plate(rods=RODS | {"diameter": "24 mm", "Fu": "60 ksi"}, Pu="-60 kip")
    assert result.strengths["rod_tension"].nominal == approx(45 * pi * (12 / 25.4) ** 2)


def test_the_least_axial_load_controls_the_rods():
    result = plate(rods=RODS, loads={"D": {"P": "100 kip"}, "W": {"Mx": "1500 kip-in"}})
    assert "0.9D + W" in result.conditions[0]


def test_rods_that_are_never_pulled_set_no_condition():
    result = plate(rods=RODS, Pu="300 kip", Mux="600 kip-in")
    assert (result.status, result.conditions) == ("OK", ())
    assert "anchorage in concrete" in str(result.scope)


@pytest.mark.parametrize(("P", "M"), [(300, 9000), (930, 700), (1200, 100)])
def test_a_plate_that_cannot_balance_its_loads_fails_at_any_thickness(P, M):
    result = plate(rods=RODS, t="4 in", Pu=f"{P} kip", Mux=f"{M} kip-in")
    assert (result.status, result.controlling.label) == ("NG", "Concrete bearing")


def test_two_small_moments_bear_on_one_rectangle():
    result = plate(Pu="300 kip", Mux="900 kip-in", Muy="-600 kip-in")
    assert ratios_of(result)["Concrete bearing"] == approx(300 / (16 * 16) / F_P_MAX)


@pytest.mark.parametrize(
    ("case", "V", "reason"), [("W", 23, ""), ("W", 24, "not enough"), ("E", 5, "earthquake")]
)
def test_friction_takes_the_shear_or_the_verdict_says_so(case, V, reason):
    result = plate(loads={"D": {"P": "100 kip"}, case: {"V": f"{V} kip"}})
    if reason:
        assert reason in result.conditions[0]
    else:
        assert ratios_of(result)["Base shear"] == approx(V / (0.65 * 0.4 * 90))


def test_keys_that_change_nothing_are_reported():
    result = plate(Pu="300 kip", Pa="200 kip", weld="1/4 in", combinations="ASCE 7-16")
    assert {key.key for key in result.unused} == {"Pa", "weld", "combinations"}


def test_with_no_forces_it_gives_the_concretes_strength():
    result = plate()
    assert (result.status, result.strengths["bearing"].nominal) == ("unloaded", approx(3.4 * 440))


@pytest.mark.parametrize(
    ("keys", "fault"),
    [
        ({"N": "12 in"}, '"N": the W12X96 overhangs'),
        ({"A2": "400 in^2"}, '"A2": it is less than N times B'),
        ({"pier": {"N": "30 in", "B": "18 in"}}, '"pier": the plate overhangs'),
        ({"A2": "900 in^2", "pier": {"N": "30 in", "B": "30 in"}}, '"A2": pier sets it'),
        ({"fc": "4000 ksi"}, '"fc": .* Check the unit'),
        ({"t": "5 in"}, '"steel": .* up to 4 in.* give Fy[.]'),
        ({"N": "60 in", "B": "60 in", "Pu": "5000 kip"}, '"steel": .* up to 4 in'),
        ({"steel": None}, '"steel": it is missing'),
        ({"column": None}, '"under": it is missing'),
        ({"column": "C12x30"}, '"column": .* Section J8'),
        ({"column_steel": "A500 Gr. C"}, '"column_steel": W12X96 is not made of'),
        ({"Max": "10 kip-ft"}, '"Max": it is for ASD'),
        ({"loads": {"D": {"P": "5 kip"}}}, '"Pu": .* never be combined'),
        ({"Mux": "200 kip-ft"}, '"rods": it is missing, and under LRFD'),
        ({"Pu": "-5 kip"}, '"rods": it is missing'),
        ({"Muy": "80 kip-ft", "rods": RODS}, "about y .* biaxial method"),
        ({"rods": RODS | {"spacing": "12 in", "gage": "8 in"}}, '"rods": a rod runs into'),
        ({"rods": RODS | {"spacing": "21 in"}}, '"rods": .* from the plate\'s edge'),
        ({"rods": RODS | {"steel": "A325"}}, '"rods.steel": "A325" is not a known grade'),
        ({"rods": RODS | {"count": 5}}, '"rods.count"'),
        (
            {"column": "HSS8x8x1/2", "rods": RODS | {"spacing": "6 in"}, "Pu": "-5 kip"},
            '"rods": .* Section J9',
        ),
    ],
)
def test_what_cannot_be_checked_is_refused(keys, fault):
    with pytest.raises(calcreport.InputError, match=fault):
        plate(**{"Pu": "100 kip"} | keys)
