"""HSS in torsion. The strengths of HSS6x4x1/4 are those of Design Examples H.5A and H.5C."""

import pytest
from pytest import approx

import calcreport
from calcreport.base.errors import NotCoveredError
from tests.helpers import checked, ratios_of, steps_of, write_project

TUBE = {"shape": "HSS6x4x1/4", "Fy": "50 ksi", "Fu": "62 ksi", "length": "8 ft"}
OFFSET = TUBE | {"load_offset": "6 in"}
T_C, V_C, M_C = 273 / 12, 66.7, 32.0
M_CY, V_CY, P_C = 0.9 * 50 * 6.45 / 12, 0.9 * 30 * 2 * 3.3 * 0.233, 0.9 * 50 * 4.3
COMBINED = "Torsion with other forces"


def near(expected):
    return approx(expected, rel=0.006)


def test_a_torque_alone():
    member = checked(**TUBE, Tu="-10 kip-ft")
    assert ratios_of(member) == {"Torsion": near(10 / T_C)}
    assert member.to_dict()["strengths"]["torsion"]["unit"] == "kip-ft"
    assert list(member.strengths) == ["torsion"] and not member.warnings


@pytest.mark.parametrize(("T", "is_combined"), [(4.5, False), (4.6, True)])
def test_a_fifth_of_the_strength_is_not_combined(T, is_combined):
    assert (COMBINED in ratios_of(checked(**TUBE, Tu=f"{T} kip-ft", Mux="9 kip-ft"))) == is_combined


def test_both_moments_count_and_the_larger_share_of_shear():
    forces = {
        "Pu": "-20 kip",
        "Mux": "9 kip-ft",
        "Muy": "-4 kip-ft",
        "Vu": "12 kip",
        "Vuy": "9 kip",
    }
    expected = 20 / P_C + 9 / M_C + 4 / M_CY + (9 / V_CY + 10 / T_C) ** 2
    assert checked(**TUBE, **forces, Tu="10 kip-ft").ratio["LRFD"] == near(expected)


def test_a_round_tube_takes_the_resultant_shear():
    keys = TUBE | {"shape": "HSS5.000x0.250", "Tu": "9 kip-ft", "Vu": "6 kip", "Vuy": "8 kip"}
    expected = (10 / (0.9 * 30 * 3.49 / 2) + 108 / 215) ** 2
    assert ratios_of(checked(**keys))[COMBINED] == near(expected)


def test_c_is_worked_out_where_the_table_has_none():
    pipe = checked(shape="Pipe4STD", steel="A53 Gr. B", checks=["torsion"])
    assert 12 * pipe.strengths["torsion"].nominal == approx(21 * 13.6 / 2.25)
    tube = checked(shape="HSS6x4x1/4", steel="A1085", checks=["torsion"])
    assert steps_of(tube)["C"] == near(2 * 5.75 * 3.75 / 4 - 0.06)


def test_load_cases_are_combined_with_their_signs():
    loads = {"D": {"T": "2 kip-ft"}, "L": {"T": "-9 kip-ft"}}
    member = checked({"method": "both", "units": "SI"}, **TUBE, loads=loads)
    assert member.ratio == near({"LRFD": 12 / T_C, "ASD": 7 / 15.08})


@pytest.mark.parametrize("keys", [{"Tu": "12 kip-ft"}, {}])
def test_a_steady_torque_meets_the_largest_moment(keys):
    case = {"w": "2 kip/ft"} | ({} if keys else {"T": "12 kip-ft"})
    member = checked(**TUBE, **keys, loads={"LRFD": case})
    along = (n / 50 for n in range(201))
    expected = max(x * (8 - x) / M_C + ((8 - 2 * x) / V_C + 12 / T_C) ** 2 for x in along)
    assert member.ratio["LRFD"] == near(expected)


def test_the_moment_is_amplified():
    loads = {
        "LRFD": {"P": "40 kip", "Mx_top": "5 kip-ft", "Mx_bottom": "5 kip-ft", "T": "9 kip-ft"}
    }
    steps = steps_of(checked(**TUBE, loads=loads))
    assert steps["share_major"] == near(5 / (1 - 40 / 649.1) / M_C)


@pytest.mark.parametrize(
    ("keys", "at", "T"),
    [
        ({}, 2, 3.0),
        ({"ends_x": "fixed-fixed"}, 2, 3.0),
        ({"ends_x": "fixed-free"}, 8, 4.0),
        ({"ends_x": "fixed-free"}, 3, 4.0),
        ({"supports": [{"at": "0 ft"}, {"at": "6 ft"}]}, 8, 4.0),
        ({"supports": [{"at": "2 ft"}, {"at": "8 ft"}]}, 0, 4.0),
        ({"supports": [{"at": f"{x} ft"} for x in (0, 4, 8)]}, 5, 3.0),
    ],
)
def test_an_offset_load_is_shared_by_the_supports_beside_it(keys, at, T):
    loads = {"LRFD": {"points": [{"P": "8 kip", "at": f"{at} ft"}]}}
    assert steps_of(checked(**OFFSET, **keys, loads=loads))["T_r"] == approx(T)


def test_neither_moments_nor_its_own_weight_are_offset():
    moments = {"Mx_top": "3 kip-ft", "moments": [{"M": "5 kip-ft", "at": "1 ft"}]}
    member = checked(**OFFSET, self_weight=True, loads={"D": moments | {"w": "1 kip/ft"}})
    assert steps_of(member)["T_r"] == approx(1.4 * 4 * 0.5)


def test_a_point_load_meets_its_moment_and_its_shear():
    loads = {"LRFD": {"points": [{"P": "14 kip", "at": "2.1 ft"}]}}
    V = 14 * 5.9 / 8
    expected = 2.1 * V / M_C + (V / V_C + V / 2 / T_C) ** 2
    assert checked(**OFFSET, loads=loads).ratio["LRFD"] == near(expected)


def test_selection_allows_for_it():
    keys = {"Fy": "50 ksi", "length": "8 ft", "Mux": "25 kip-ft"}
    assert checked(select="HSS6x4", **keys).shape == "HSS6X4X1/4"
    assert checked(select="HSS6x4", Tu="12 kip-ft", **keys).shape == "HSS6X4X5/16"


def test_a_force_table_is_checked_for_a_tube_and_reported_otherwise(tmp_path):
    rows = "".join(f"{name},U,0,25,12\n" for name in "ABC")
    table = f"Member,Combination,P (kip),Mx (kip-ft),T (kip-ft)\n{rows}"
    members = [TUBE, TUBE | {"shape": "W12x50"}, TUBE | {"axial_only": True}]
    members = [keys | {"id": name} for name, keys in zip("ABC", members, strict=True)]
    folder = write_project(tmp_path, *members, files={"f.csv": table}, forces="f.csv")
    result = calcreport.check(folder)
    assert result["A"].ratio["LRFD"] == near(25 / M_C + (12 / T_C) ** 2)
    assert not result["A"].warnings and "H3.3" in result["B"].warnings[0]
    assert "torsion" not in result["C"].strengths


@pytest.mark.parametrize(
    "keys",
    [
        {"Tu": "1 kip-ft"},
        {"checks": ["torsion"]},
        {"loads": {"D": {"T": "1 kip-ft"}}},
        {"loads": {"D": {"w": "1 kip/ft"}}, "load_offset": "1 in"},
    ],
)
@pytest.mark.parametrize("shape", ["W12x50", "Rod 2"])
def test_other_sections_are_refused_by_name(shape, keys):
    with pytest.raises(NotCoveredError, match=r"H3\.3"):
        checked(shape=shape, length="8 ft", **keys)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"Ta": "9 kip-ft", "Mux": "1 kip-ft"}, "not for LRFD"),
        ({"Tu": "9 kip-ft", "loads": {"D": {"T": "1 kip-ft"}}}, "one or the other"),
        ({"Tu": "9 kip-ft", "loads": {"D": {"w": "1 kip/ft"}}, "method": "both"}, "missing"),
        ({"Mux": "9 kip-ft", "loads": {"D": {"T": "9 kip-ft"}}}, "never be combined"),
        ({"Mux": "9 kip-ft", "load_offset": "3 in"}, "Give the torque"),
        ({"Mux": "9 kip-ft", "loads": {"ASD": {"T": "9 kip-ft"}}}, "torque"),
    ],
)
def test_a_torque_that_could_be_lost_is_refused(keys, words):
    with pytest.raises(calcreport.InputError, match=words):
        checked(**TUBE, **keys)


def test_what_holds_a_twisted_member_is_told_of_the_torque(tmp_path):
    dead = {"D": {"w": "0.5 kip/ft"}}
    post = TUBE | {"loads": {"D": {"P": "20 kip", "T": "2 kip-ft"}}}
    members = [
        {"id": "offset", **OFFSET, "loads": dead},
        {"id": "plain", **TUBE, "loads": dead},
        {"id": "post", **post},
        {"id": "A", **TUBE, "carries": [{"member": "offset", "support": 1}]},
        {"id": "B", **TUBE, "carries": [{"member": "offset", "support": 1, "torque": "none"}]},
        {"id": "C", **TUBE, "carries": [{"member": "plain", "support": 1}]},
        {"id": "D", "type": "base_plate", "under": "post", "steel": "A36", "fc": "4 ksi"}
        | {"B": "12 in", "N": "12 in"},
    ]
    result = calcreport.check(write_project(tmp_path, *members))
    told = [name for name in "ABCD" if any("torque" in each for each in result[name].conditions)]
    assert told == ["A", "D"]
