"""Plates that are under members, in a project's results, and as homework."""

import csv
from math import sqrt

import pytest
from pytest import approx

import calcreport
from calcreport.document.load_path import carrier_notes
from calcreport.project.reading import read_project
from calcreport.results.load_path_changes import causes_of
from calcreport.results.take_off import take_off
from tests.helpers import PROJECTS, ratios_of, squeezed, steps_of, write_project

CONCRETE = {"steel": "A36", "fc": "4 ksi"}
BASE = {"id": "P", "type": "base_plate", "under": "C", "N": "18 in", "B": "18 in", **CONCRETE}
BASE |= {"rods": {"diameter": "1 in"}}
SEAT = {"id": "P", "type": "bearing_plate", "under": "B", "N": "6 in", "B": "8 in", **CONCRETE}
COLUMN = {"id": "C", "shape": "W10x49", "steel": "A992", "length": "12 ft"}
BEAM = {"id": "B", "shape": "W18x50", "steel": "A992", "length": "40 ft", "Lb": "0 ft"}
BEAM |= {"loads": {"D": {"w": "0.1 kip/ft"}, "L": {"w": "2 kip/ft"}}}
TWO_SPANS = BEAM | {"supports": [{"at": f"{at} ft"} for at in (0, 20, 40)]}


def checked(folder, *members, **settings):
    return calcreport.check(write_project(folder, *members, **settings))


def test_the_mezzanine_runs_from_its_floor_to_its_base_plates():
    result = calcreport.check(PROJECTS / "mezzanine")
    assert result.passed
    for n in "1234":
        assert steps_of(result[f"BP{n}"])["P_u"] == approx(steps_of(result[f"C{n}"])["P_u"])
    assert "BP1" in str(carrier_notes(read_project(PROJECTS / "mezzanine").members)["C1"])


def test_the_canopys_plate_takes_the_posts_amplified_moment():
    result = calcreport.check(PROJECTS / "canopy")
    assert result.passed
    # The second combination that is worked is the worst for the concrete.
    assert steps_of(result["BP1"])["M_ux_2"] == approx(steps_of(result["C1"])["M_ux"])
    assert not result["BP1"].conditions and "foundation calculations" in str(result["BP1"].scope)


@pytest.mark.parametrize(("ends", "M"), [({}, 30), ({"ends_x": "pinned-fixed"}, None)])
def test_a_typed_moment_is_at_the_base_unless_that_is_pinned(tmp_path, ends, M):
    result = checked(tmp_path, COLUMN | {"Pu": "200 kip", "Mux": "30 kip-ft"} | ends, BASE)
    assert steps_of(result["P"]).get("M_ux") == M


def test_a_fixed_base_with_no_moment_given_is_a_condition(tmp_path):
    bent = {"ends_x": "fixed-pinned", "loads": {"D": {"P": "200 kip", "Mx_top": "20 kip-ft"}}}
    assert "Mx_bottom" in checked(tmp_path, COLUMN | bent, BASE)["P"].conditions[0]


TABLE = "member,combination,station (ft),P (kip),Mx (kip-ft)\n"
TABLE += "C,U1,0,200,10\nC,U1,12,199,40\nC,U2,0,-20,0\nC,U2,12,-21,0\n"


@pytest.mark.parametrize(("support", "M", "T", "conditions"), [(0, 10, 5, 2), (2, 40, 5.25, 1)])
def test_a_force_table_gives_the_rows_at_the_base(tmp_path, support, M, T, conditions):
    keys = BASE | ({"support": support} if support else {})
    files = {"forces.csv": TABLE}
    result = checked(
        tmp_path, COLUMN, keys, files=files, forces="forces.csv", forces_second_order=True
    )
    steps = steps_of(result["P"])
    assert (steps["M_ux"], steps["T_rod"]) == approx((M, T))
    assert len(result["P"].conditions) == conditions


def test_a_bearing_plate_takes_the_worst_pattern_and_names_the_uplift(tmp_path):
    result = checked(tmp_path, TWO_SPANS, SEAT | {"support": 1}, method="both")["P"]
    R_u, n = 1.2 * 0.75 + 1.6 * 17.5, 4 - 0.972
    assert steps_of(result)["t_min"] == approx(n * sqrt(2 * R_u / 48 / (0.9 * 36)))
    assert steps_of(result)["R_a"] == approx(0.75 + 17.5)
    assert "held down for 3.1 kip" in result.conditions[0].replace("3.100", "3.1")


@pytest.mark.parametrize(("support", "k_times"), [(1, 2.5), (2, 5)])
def test_the_web_bears_over_the_plates_length(tmp_path, support, k_times):
    steps = steps_of(checked(tmp_path, TWO_SPANS, SEAT | {"support": support})["P"])
    assert steps["R_n_yielding_support"] == approx(50 * 0.355 * (k_times * 0.972 + 6))


def test_an_end_bearing_shorter_than_k_fails(tmp_path):
    light = BEAM | {"loads": {"D": {"w": "0.1 kip/ft"}}}
    result = checked(tmp_path, light, SEAT | {"N": "0.9 in"})["P"]
    assert ratios_of(result)["Bearing length"] == approx(0.972 / 0.9)


@pytest.mark.parametrize(
    ("beam", "keys", "fault"),
    [
        ({"supports": [{"at": "0 ft", "type": "fixed"}]}, {}, "fixed support needs Sections"),
        ({"shape": "HSS12x6x1/2", "steel": "A500 Gr. C"}, {}, "Section J10"),
        ({}, {"B": "1.5 in"}, '"B": it is no wider'),
        ({}, {"under": "P2"}, '"P2" is not a steel member'),
    ],
)
def test_a_bearing_that_cannot_be_checked_is_refused(tmp_path, beam, keys, fault):
    with pytest.raises(calcreport.InputError, match=fault):
        checked(tmp_path, BEAM | beam, SEAT | keys, SEAT | {"id": "P2"})


def test_a_group_has_one_thickness_and_is_weighed(tmp_path):
    plate = {key: value for key, value in BASE.items() if key != "under"}
    plate |= {"column": "W10x49", "group": "G"}
    result = checked(tmp_path, plate | {"Pu": "20 kip"}, plate | {"id": "Q", "Pu": "400 kip"})
    # 5 in × √(2 × 400/324/32.4) is 1.38 in.
    assert take_off(result).rows[0] == approx(("PL1-1/2X18", "A36", 2, 3, 2 * 486 * 490 / 1728))


def test_a_plate_with_no_forces_fails_strict(tmp_path):
    assert checked(tmp_path, COLUMN, BASE, strict=True).objections == ("no forces: P.",)


def test_the_earlier_edition_is_cited(tmp_path):
    result = checked(tmp_path, COLUMN | {"Pu": "-20 kip"}, BASE, specification="AISC 360-16")["P"]
    assert "360-16" in result.references[0]
    assert "Sec. J3.6" in {step.reference for step in result.steps}


@pytest.mark.parametrize(
    ("keys", "causes"), [({}, 1), ({"support": "2"}, 1), ({"support": "1"}, 0)]
)
def test_a_change_is_traced_to_the_member_above(keys, causes):
    assert causes_of({"under": "B", **keys}, {"B": [2]}, (), {}, {}) == ["B's reaction"] * causes


def test_a_plate_is_homework_whose_errors_are_carried_forward(tmp_path):
    problem = {"id": "1", "type": "base_plate", "column": "W12x96", "N": "22 in", "B": "20 in"}
    problem |= {"steel": "A572 Gr. 50", "fc": "3 ksi", "Pu": "700 kip"}
    problem |= {"ask": {"l": 1, "t_min": 2, "t": 1}}
    answers = "student,problem,step,answer\ns,1,l,6.12 in\ns,1,t_min,1.627 in\ns,1,t,1.75 in\n"
    project = write_project(tmp_path, tables=[("[[problem]]", problem)], files={"a.csv": answers})
    calcreport.homework(project, tmp_path / "set", engine="typst")
    handout = squeezed(tmp_path / "set" / "handout.pdf")
    assert "baseplate" in handout and "W12x96column" in handout and "1-3/8" not in handout
    calcreport.grade(project, tmp_path / "a.csv", tmp_path / "marks", engine="typst")
    with (tmp_path / "marks" / "marks.csv").open(encoding="utf-8-sig") as file:
        earned = {row["step"]: float(row["points"]) for row in csv.DictReader(file)}
    assert earned == {"l": 0, "t_min": 2, "t": 1}
