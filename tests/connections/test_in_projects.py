"""Connections that take their beams' reactions, through each command."""

import csv
import json

import pytest
from pytest import approx

import calcreport
from calcreport.working.record.entries import walk
from tests.connections.stated import ANGLES, BEAM, COPE, PLATE, TYPED, project
from tests.helpers import PROJECTS, page_texts, squeezed, steps_of, write_project

UNDER = {"under": "B1"}


def test_each_pattern_and_its_uplift_is_taken(tmp_path):
    """On a 10 ft span with a 10 ft overhang, D gives no reaction at the end, and L ± 5 kip."""
    beam = BEAM | {"supports": [{"at": "0 ft"}, {"at": "10 ft"}]}
    result = project(tmp_path, beam, PLATE | UNDER | {"support": 1}, method="both")
    steps = steps_of(result["J1"])
    assert [steps[name] for name in ("R_u", "U_u", "R_a", "U_a")] == approx([8, 8, 5, 5])


def test_the_pinned_end_of_a_beam_with_one_end_moment_is_covered(tmp_path):
    beam = BEAM | {"loads": {"D": {"w": "1 kip/ft", "Mx_top": "-20 kip-ft"}}}
    result = project(tmp_path, beam, PLATE | UNDER | {"support": 1})
    assert steps_of(result["J1"])["R_u"] == approx(1.4 * 9)


def test_a_force_table_s_end_moment_is_a_condition(tmp_path):
    beam = {key: value for key, value in BEAM.items() if key != "loads"}
    rows = "member,combination,station (ft),Mx (kip-ft),V (kip)\n"
    rows += "B1,C,0,{},20\nB1,C,10,90,0\nB1,C,20,0,-22"
    for moment, count in ((0, 0), (-40, 1)):
        files = {"forces.csv": rows.format(moment)}
        member = project(tmp_path, beam, PLATE | UNDER, files=files, forces="forces.csv")["J1"]
        assert (steps_of(member)["R_u"], len(member.conditions)) == (22, count)


def test_the_support_s_chosen_shape_is_taken_and_a_group_has_one_number_of_bolts(tmp_path):
    girder = {"id": "G1", "select": "W18", "steel": "A992", "length": "10 ft", "Lb": "0 ft"}
    girder["carries"] = [{"member": "B1", "support": 1, "at": "5 ft"}]
    first = PLATE | UNDER | {"group": "Tabs", "into": {"member": "G1", "face": "web"}}
    second = PLATE | TYPED | {"id": "J2", "group": "Tabs", "Ru": "45 kip"}
    result = project(tmp_path, first, second, girder, BEAM)
    assert [steps_of(result[name])["n"] for name in ("J1", "J2")] == [4, 4]
    assert result["G1"].shape == "W18X35"
    assert result["J1"].strengths["support_rupture"].nominal == approx(0.6 * 65 * 0.3 * 23)
    with pytest.raises(calcreport.InputError, match='"J2": key "rows": group "Tabs"'):
        project(tmp_path, first, second | {"rows": 3}, girder, BEAM)


def test_strict_objects_to_an_unused_key_and_to_no_load(tmp_path):
    unused = ANGLES | TYPED | {"angle": "L4x4x1/4", "web_leg": "long", "Ra": "20 kip"}
    unloaded = PLATE | {"id": "J2", "beam": "W16x26", "rows": 3}
    assert project(tmp_path, unused, unloaded, strict=True).objections == (
        "no forces: J2.",
        "given and not used: Ra of J1, web_leg of J1.",
    )


def test_the_earlier_edition_has_its_own_section_numbers(tmp_path):
    member = project(tmp_path, PLATE | TYPED, specification="AISC 360-16")["J1"]
    cited = {getattr(entry, "reference", "") for entry in walk(member.entries)}
    assert "Sec. J3.6, J3.10(a)" in cited
    assert not any("J3.11" in reference for reference in cited)


def test_the_schema_has_both_kinds():
    models = calcreport.schema()["$defs"]
    assert {"t", "cope", "under"} <= models["SinglePlate"]["properties"].keys()
    assert {"angle", "ask"} <= models["DoubleAngleProblem"]["properties"].keys()


def test_the_package_and_what_changed(tmp_path):
    joint = ANGLES | UNDER | {"cope": COPE, "into": {"shape": "W21x62", "face": "web"}}
    old = calcreport.build(write_project(tmp_path / "old", BEAM, joint), tmp_path / "out", "typst")
    text = " ".join(page_texts(old.folder / "members" / "J1.pdf"))
    for words in ("Web block shear", "Cope flexure", "2 @ 3", "not to scale", "Not checked"):
        assert words in text
    member = json.loads((old.folder / "results.json").read_text())["members"][1]
    assert (member["shape"], member["status"]) == ("2L4X3-1/2X1/4X8-1/2", "OK")
    with (old.folder / "takeoff.csv").open(encoding="utf-8-sig") as file:
        (row,) = (row for row in csv.reader(file) if row[0] == member["shape"])
    assert float(row[-1]) == approx(2 * 6.2 * 8.5 / 12, abs=0.1)
    heavier = BEAM | {"loads": BEAM["loads"] | {"L": {"w": "3.2 kip/ft"}}}
    changes = calcreport.diff(tmp_path / "old", write_project(tmp_path / "new", heavier, joint))
    details = " ".join(changes.members[1].details)
    assert "2L4X3-1/2X1/4X11-1/2" in details
    assert "because B1's reaction changed" in details


def test_a_handout_names_the_limit_state_of_each_strength(tmp_path):
    keys = ANGLES | TYPED | {"id": "1", "into": {"shape": "W21x62", "face": "web"}}
    write_project(tmp_path, tables=[("[[problem]]", keys)])
    calcreport.homework(tmp_path, tmp_path / "set", engine="typst")
    handout = squeezed(tmp_path / "set" / "handout.pdf")
    for label in ("Boltshear,", "Angleshearyielding,", "Angleshearrupture,", "Angleblockshear,"):
        assert handout.count(label) == 1


def test_homework_follows_a_student_s_own_number_of_bolts(tmp_path):
    """Four bolts are one too many, and give a net area of 2 in²."""
    keys = PLATE | TYPED | {"id": "1", "ask": {"n": 2, "R_n_plate_rupture": 3}}
    answers = "student,problem,step,answer\ns1,1,n,4\ns1,1,R_n_plate_rupture,69.6 kip\n"
    write_project(tmp_path, tables=[("[[problem]]", keys)], files={"answers.csv": answers})
    grades = calcreport.grade(tmp_path, tmp_path / "answers.csv", tmp_path / "out", "typst")
    assert [mark.outcome for mark in grades.papers["s1"].marks] == ["wrong", "carried"]


@pytest.mark.parametrize(("name", "beam"), [("mezzanine", "B2"), ("canopy", "G1")])
def test_the_examples_run_down_to_their_connections(name, beam):
    result = calcreport.check(PROJECTS / name)
    assert result.passed
    assert steps_of(result["J3"])["R_u"] == approx(steps_of(result[beam])["V_u"])
