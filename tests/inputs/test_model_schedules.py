"""A program's own tables as the schedule, and a project made from them.

By hand, a W10×49 with Lc = 14 ft has Lc/r = 66.14 and Fe = 65.43 ksi. Of A992, Fn = 36.31 ksi and
φPn = 470.6 kip. Of A36, Fn = 28.59 ksi and φPn = 370.6 kip.
"""

import pytest

import calcreport
from calcreport.document.summary import not_checked, tally
from tests.helpers import run, write_project
from tests.inputs.test_nothing_dropped import workbook

A992, A36 = (pytest.approx(300 / strength, rel=1e-3) for strength in (470.6, 370.6))
FORCES = """TABLE:  Element Forces - Columns
Story,Column,Unique Name,Output Case,Case Type,Station,P,V2,V3,T,M2,M3
,,,,,ft,kip,kip,kip,kip-ft,kip-ft,kip-ft
L2,C1,1,Dead,LinStatic,0,-900,0,0,0,0,0
L2,C1,1,U1,Combination,0,-300,0,0,0,0,0
L1,C1,2,U1,Combination,0,-900,0,0,0,0,0
"""
SUMMARY = """TABLE:  Frame Assignments - Summary
Story,Label,UniqueName,Design Type,Length,Analysis Section,Design Section,Max Station Spacing
,,,,in,,,in
L2,C1,1,Column,168,W10X49,N/A,24
L1,C1,2,Column,120,C24X24,N/A,24
"""
ASSIGNED = """TABLE:  Frame Assignments - Section Properties
Story,Label,UniqueName,Shape,Auto Select List,Section Property
,,,,,
L2,C1,1,Steel I/Wide Flange,N.A.,W10X49
L1,C1,2,Concrete Rectangular,N.A.,C12X30
"""
CONNECTED = """TABLE:  Column Object Connectivity
Unique Name,Story,ColumnBay,UniquePtI,UniquePtJ,Length
,,,,,mm
2,L1,C1,1,2,3000
1,L2,C1,2,3,4267.2
"""
SECTIONS = """TABLE:  Frame Section Property Definitions - Summary
Name,Material,Shape,Area
,,,in²
W10X49,A36,Steel I/Wide Flange,14.4
"""
OTHERS = (
    "TABLE:  Story Definitions\nTower,Name,Height\n,,ft\nT1,L2,14",
    "TABLE:  Area Assignments - Summary\nStory,Label,UniqueName,Section Property\nL2,F1,1,Slab",
    "TABLE:  Link Object Connectivity\nUnique Name,UniquePtI,UniquePtJ,Length\n,,,ft\n1,4,5,2",
)
SAP = """TABLE:  Connectivity - Frame
Frame,JointI,JointJ,IsCurved,Length,CentroidX
Text,Text,Text,Yes/No,ft,ft
7,1,2,No,14,0
8,2,3,No,10,0
TABLE:  Frame Section Assignments
Frame,SectionType,AutoSelect,AnalSect,DesignSect,MatProp
Text,Text,Text,Text,Text,Text
7,I/Wide Flange,N.A.,W10X49,W10X49,Default
8,Rectangular,N.A.,C12X30,C12X30,Default
TABLE:  Element Forces - Frames
Frame,Station,OutputCase,CaseType,P,V2,V3,T,M2,M3
Text,ft,Text,Text,Kip,Kip,Kip,Kip-ft,Kip-ft,Kip-ft
7,0,U1,Combination,-300,0,0,0,0,0
"""
REVIT = """"Structural Column Schedule"\t""\t""\t""\t""
"Mark"\t"Family and Type"\t"Length"\t"Structural Material"\t"Count"
""\t""\t""\t""\t""
"Level 2"\t""\t""\t""\t""
"C1"\t"W Shapes-Column: W10X49"\t"14' - 0\"""\t"A36"\t"1"
"C2"\t"Rectangular: 24 x 24"\t"14' - 0\"""\t"Concrete, Cast-in-Place"\t"1"
"Level 2: 2"\t""\t"28' - 0\"""\t""\t""
""\t""\t"28' - 0\"""\t""\t"2"
"Grand total: 2"\t""\t"28' - 0\"""\t""\t""
"""


@pytest.fixture
def check(tmp_path):
    def checked(content, **settings):
        name = "model.csv" if isinstance(content, str) else "model.xlsx"
        keys = {"schedule": name, "forces": name} | settings
        files = {name: content, "f.csv": "id,combination,P (kip)\nC1,U1,300\n"}
        tables = [("[defaults]", {"steel": "A992"})]
        return calcreport.check(write_project(tmp_path, files=files, tables=tables, **keys))

    return checked


def ratios(result):
    return {member.id: member.ratio["LRFD"] for member in result.members}


@pytest.mark.parametrize(
    ("content", "expected", "left_out"),
    [
        (workbook(SUMMARY, FORCES, *OTHERS), {"L2/C1": A992}, "L1/C1 (C24X24)"),
        (workbook(CONNECTED, ASSIGNED, FORCES, *OTHERS), {"L2/C1": A992}, "not steel: L1/C1"),
        (workbook(SECTIONS, SUMMARY, FORCES), {"L2/C1": A36}, "L1/C1"),
        (SUMMARY.replace("L1,C1", "L1,C2") + FORCES.replace("L1,C1", "L1,C2"), {"C1": A992}, "C2"),
        (SUMMARY + SECTIONS + OTHERS[0] + "\n" + FORCES, {"L2/C1": A36}, "L1/C1"),
        (SAP, {"7": A992}, "8 (C12X30)"),
        (SAP.replace("W10X49,Default", "W10X49,A36"), {"7": A36}, "8 (C12X30)"),
    ],
    ids=[
        "summary",
        "joined",
        "material",
        "one label",
        "one file",
        "SAP2000",
        "material of one frame",
    ],
)
def test_the_tables_are_joined_and_concrete_is_listed(check, content, expected, left_out):
    result = check(content)
    assert ratios(result) == expected
    assert left_out in " ".join([*result.warnings, *map(str, result.not_checked)])
    assert not any("forces for no member" in warning for warning in result.warnings)


def test_a_design_section_is_checked_and_its_stale_forces_are_reported(check):
    result = check(SAP.replace("W10X49,W10X49", "W8X31,W10X49"))
    assert ratios(result) == {"7": A992} and "7 (W10X49 for W8X31)" in result.warnings[0]


def test_the_engineers_own_sheet_comes_before_the_models(check):
    own = "Mark,Size,Grade,Length (ft)\nL2/C1,W10x49,A36,14"
    assert ratios(check(workbook(SUMMARY, FORCES, own, *OTHERS))) == {"L2/C1": A36}


@pytest.mark.parametrize(
    "chooser", ["L2/C1", "c1", "section W10*", "type column", "story L2", "material A36"]
)
def test_keys_are_added_to_the_rows_that_match(check, chooser):
    keys = {"*": {"steel": "A913 Gr. 65"}, chooser: {"steel": "A992"}, "B*": {"Lb": "0 ft"}}
    result = check(workbook(SECTIONS, SUMMARY, FORCES), schedule_keys=keys)
    assert ratios(result) == {"L2/C1": A992}
    assert any('"B*" in schedule_keys is not used' in warning for warning in result.warnings)


def test_a_section_of_the_users_naming_is_given_its_shape(check):
    model = workbook(ASSIGNED.replace("W10X49", "COL1"), CONNECTED, FORCES)
    with pytest.raises(calcreport.InputError, match='"COL1", the section of L2/C1, is not an AISC'):
        check(model)
    keys = {"section COL1": {"shape": "W10x49"}}
    assert ratios(check(model, schedule_keys=keys)) == {"L2/C1": A992}


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (ASSIGNED + FORCES, "not their lengths"),
        (SUMMARY + CONNECTED.replace("4267.2", "3000") + FORCES, 'frame 1 has "3000 mm" here'),
        (SUMMARY.replace(",,,,in,,,in\n", "") + FORCES, 'column "Length": it has no unit'),
        (SUMMARY.replace("168", "n.k.") + FORCES, "cell E4"),
        (SUMMARY.replace("168", "1,168") + FORCES, "row 4: it has a value but no header"),
        (SAP.replace("No,14", "Yes,14"), "it is curved"),
    ],
)
def test_tables_that_do_not_describe_a_member_are_refused(check, content, message):
    with pytest.raises(calcreport.InputError, match=message):
        check(content)


def test_lengths_in_two_units_agree(check):
    summary = SUMMARY.replace("120", "118.11")
    assert ratios(check(summary + CONNECTED + FORCES)) == {"L2/C1": A992}


def test_a_revit_schedule_needs_no_mapping(check):
    result = check(REVIT, forces="f.csv")
    assert ratios(result) == {"C1": A36}
    assert '4 ("Level 2"), 7 ("Level 2: 2"), 8' in result.warnings[0]
    assert "not steel: C2" in result.warnings[1]


def test_a_total_is_no_member_but_a_bare_mark_is(check):
    table = "Mark,Size,Length\nText,Yes/No,ft\nC1,W10x49,14\nTotal,,14\n"
    assert ratios(check(table, forces="f.csv")) == {"C1": A992}
    with pytest.raises(calcreport.InputError, match='member "C2": key "shape": it is missing'):
        check(table + "C2,,\n", forces="f.csv")


def started(folder, **exports):
    for name, content in exports.items():
        (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return calcreport.init(folder / "job", exports=[folder / name for name in exports])


def test_the_command_writes_a_project_that_passes_strictly(tmp_path):
    (tmp_path / "model.xlsx").write_bytes(workbook(ASSIGNED, CONNECTED, FORCES, *OTHERS))
    assert run("init", "job", "--from", "model.xlsx", cwd=tmp_path).returncode == 0
    (tmp_path / "model.xlsx").unlink()
    result = calcreport.check(tmp_path / "job")
    assert ratios(result) == {"L2/C1": A992} and result.passed
    text = (tmp_path / "job" / "project.toml").read_text()
    for topic in ("the grades", "the bracing", "K", "which combinations"):
        assert f"# DECIDE {topic}." in text


def test_what_cannot_be_checked_is_named_in_the_project_and_in_the_results(tmp_path):
    frames = "L2,D1,3,Brace,120,HSS4X4X1/4,N/A,\nL2,B1,4,Beam,120,IPE300,N/A,\n"
    frames += "L2,B2,5,Beam,0,W10X49,N/A,\n"
    forces = FORCES + "L2,D1,3,U1-PDELTA,NonStatic,0,-10,0,0,0,0,0\n"
    file = started(tmp_path, frames=SUMMARY + frames, forces=forces)
    result, text = calcreport.check(file), file.read_text()
    assert list(ratios(result)) == ["L2/C1", "D1"] and not result.passed
    assert '"section HSS4X4X1/4" = { steel = "A500 Gr. C" }' in text and "is zero" in text
    assert result.objections == ("not checked, and undecided: L1/C1, B1, B2.",)
    assert tally(result) == "5 members: 2 OK, 3 not checked."
    file.write_text(text.replace('= "undecided"', '= "ignore"'))
    result = calcreport.check(file)
    assert result.passed and not_checked(result) == [
        ("Not checked, by choice:", "L1/C1 (C24X24), B1 (IPE300), B2 (W10X49).")
    ]
    stored = result.to_dict()["not_checked"]
    assert stored[1] == {
        "id": "B1",
        "section": "IPE300",
        "is_chosen": True,
    }


def test_a_section_that_may_be_steel_fails_strict_until_it_is_ignored(check):
    assert not check(SUMMARY + FORCES, strict=True).passed
    keys = {"story L1": "ignore", "section C24*": "undecided"}
    assert check(SUMMARY + FORCES, strict=True, schedule_keys=keys).passed


def test_the_name_of_a_material_tells_steel_from_concrete(check):
    sections = "TABLE:  Frame Section Property Definitions - Summary\nName,Material\nC24X24,{}\n"
    assert check(sections.format("4000Psi") + SUMMARY + FORCES, strict=True).passed
    with pytest.raises(calcreport.InputError, match='"C24X24", the section of L1/C1, is not an'):
        check(sections.format("A992Fy50") + SUMMARY + FORCES)


def test_init_assumes_a_grade_only_where_a_schedule_has_none(tmp_path):
    forces = "id,combination,P (kip)\nC1,U1,300\nC2,U1,10\n"
    assert calcreport.check(started(tmp_path, revit=REVIT, forces=forces)).passed
    (other := tmp_path / "other").mkdir()
    rows = "Mark,Size,Length (m)\nC1,W10x49,4.2672\nC2,HSS6x6x1/4,3\n"
    result = calcreport.check(started(other, rows=rows, forces=forces))
    assert [member.material.name for member in result.members] == ["A992", "A500 Gr. C"]
    assert result.passed and result.is_metric


def test_combinations_named_for_asd_choose_the_method(tmp_path):
    result = calcreport.check(started(tmp_path, model=SAP.replace("U1", "ASD1")))
    assert result["7"].ratio == {"ASD": pytest.approx(300 / 313.1, rel=1e-3)}


@pytest.mark.parametrize(
    ("content", "message", "is_written"),
    [
        (FORCES, "not the members' sections and lengths", False),
        ("a,b\n1,2\n", "no schedule, frame assignments or force table", False),
        (SAP.replace("U1,Combination", "101,"), "could be a load case", True),
        (SAP.replace("Combination", "LinStatic"), "no load combination", True),
        (SAP.replace("No,14", "No,0"), "is zero", True),
    ],
)
def test_init_does_not_guess(tmp_path, content, message, is_written):
    with pytest.raises(calcreport.InputError, match=message):
        started(tmp_path, model=content)
    assert (tmp_path / "job" / "project.toml").exists() == is_written


def test_init_overwrites_no_export(tmp_path):
    (tmp_path / "job").mkdir()
    (tmp_path / "job" / "model").write_text("an earlier export")
    with pytest.raises(calcreport.InputError, match="exists already"):
        started(tmp_path, model=SAP)


def test_init_asks_whether_a_channel_of_no_material_is_concrete(tmp_path):
    text = started(tmp_path, model=SUMMARY.replace("C24X24", "C12X30") + FORCES).read_text()
    assert 'If it is concrete, put "ignore".\n"section C12X30"' in text
