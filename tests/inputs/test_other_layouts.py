"""RISA-3D, STAAD's other tables, and any program's table by mapping.

A W14×99 with 400 kip, 250 kip-ft and 80 kip-ft is AISC's Design Example H.1: 0.928.
"""

import pytest

import calcreport
from calcreport.project.reading import read_project
from tests.helpers import write_project

COLUMN = {"id": "1", "shape": "W14x99", "steel": "A992", "length": "14 ft"}
RISA = """,LC,Member Label,Sec,Axial[k],y Shear[k],z Shear[k],Torque[k-ft],y-y Moment[k-ft],\
z-z Moment[k-ft]
1,7,1,1,400,17.9,5.7,0,0,0
2,,,2,400,17.9,5.7,0,40,-125
3,,,3,400,17.9,5.7,0,80,-250
"""
SECTIONS = """Beam,L/C,Dist ft,Fx kip,Fy kip,Fz kip,Mx kip-ft,My kip-ft,Mz kip-ft
1,7 1.2D+1.6L,0,400,17.9,5.7,0,0,0
,,14,400,17.9,5.7,0,80,-250
"""
PAGE = """,,,Axial,Shear,,Torsion,Bending,
Beam,Node,L/C,Fx,Fy,Fz,Mx,My,Mz
,,,(kip),(kip),(kip),(kip·in),(kip·in),(kip·in)
"""
REPORT = f"""Beam End Forces
{PAGE}1,8,6:1.4D,240,0,0,0,0,0
,,7:1.2D+1.6L,400,17.9,-5.7,0,0,0
,3,6:1.4D,-240,0,0,0,0,0
Beam End Forces Cont...
{PAGE},,7:1.2D+1.6L,-400,-17.9,5.7,0,960,3000
"""
ANL_HEAD = """
   MEMBER END FORCES    STRUCTURE TYPE = SPACE
   -----------------
   ALL UNITS ARE -- KIP  FEET     (LOCAL )

  MEMBER  LOAD  JT     AXIAL   SHEAR-Y  SHEAR-Z   TORSION     MOM-Y      MOM-Z

"""
ANL = f"""    21. LOAD 1 LOADTYPE Dead  TITLE DL
    30. LOAD COMB 7 GRAVITY
    41. PRINT MEMBER FORCES\0\0
{ANL_HEAD}      1    1     8   9000.00      0.00     0.00      0.00      0.00       0.00
                 3  -9000.00      0.00     0.00      0.00      0.00       0.00
           7     8    400.00     17.86    -5.71      0.00      0.00       0.00
\f      12 STOREY FRAME                                   -- PAGE NO.    4
{ANL_HEAD}                 3   -400.00-17.86     5.71      0.00     80.00     250.00

   ************** END OF LATEST ANALYSIS RESULT **************
    42. PRINT SUPPORT REACTIONS
      8    7      0.00    999.00      0.00      0.00      0.00      0.00
"""
OTHER = "Bar,Case,x,N,MY,MZ,Colour\n1,ULS1,0,-400,0,0,3\n,,14,-400,250,80,3\n"
MAPPED = {
    "forces_columns": {"Bar": "id", "Case": "combination", "x": "station", "N": "P"}
    | {"MY": "Mx", "MZ": "My (kip-ft)", "Colour": "ignore"},
    "forces_units": {"force": "kip", "moment": "kip-ft", "length": "ft"},
    "forces_compression": "negative",
    "forces_sagging": "positive",
}
ETABS_9 = "Story,Column,Load,Loc,P,V2,V3,T,M2,M3\nS2,1,COMB1,14,-400,0,0,0,80,250\n"
PLAIN = "id,combination,P (kip),Mx (kip-ft),My (kip-ft)\n1,U2,400,250,80\n"
SEVEN = {"forces_combinations": ["7"]}


def project(folder, table, settings):
    return write_project(folder, COLUMN, files={"f.txt": table}, forces="f.txt", **settings)


def without(settings, key):
    return {name: value for name, value in settings.items() if name != key}


def with_column(title, cell):
    header, row = PLAIN.splitlines()
    return f"{header},{title}\n{row},{cell}\n"


READ = {
    "RISA-3D": (RISA, SEVEN),
    "STAAD's sections": (SECTIONS, {}),
    "STAAD's report": (REPORT, {}),
    "STAAD's report, by number": (REPORT, SEVEN),
    ".anl": (ANL, {}),
    ".anl, printed twice": (ANL + ANL, {}),
    ".anl, as UTF-16": (ANL.replace("\n", "\r\n").encode("utf-16"), {}),
    ".anl, a repeat load": (ANL.replace("COMB 7 GRAVITY", "7\n    31. REPEAT LOAD"), {}),
    "mapped": (OTHER, MAPPED),
    "no units": (ETABS_9, {"forces_units": MAPPED["forces_units"]}),
    "plain, with another sign": (PLAIN.replace("400", "-400"), {"forces_compression": "negative"}),
    "remarks": (with_column("Remarks", "2 floors"), {}),
    "words": (with_column("Zone", "north"), {}),
    "numbers that are ignored": (with_column("Zone", "3"), {"forces_columns": {"Zone": "ignore"}}),
    "a remark that is no total": (
        "Note,Bar,Case,x,N,MY,MZ,Colour\n,1,ULS1,0,-400,0,0,3\nTotal load,,,14,-400,250,80,3\n",
        MAPPED,
    ),
    "a total": (PLAIN + "Total,,900,,\n", {}),
}


@pytest.mark.parametrize("form", READ)
def test_each_gives_the_published_ratio_in_compression_and_sagging(tmp_path, form):
    result = calcreport.check(project(tmp_path, *READ[form]), strict=True)
    assert result["1"].ratio["LRFD"] == pytest.approx(0.928, abs=0.002)
    assert result.passed and "tension" not in result["1"].strengths
    moments = [row.M_x for row in read_project(tmp_path).members[0].imported.rows]
    assert (max(moments), min(moments) >= 0) == (pytest.approx(3000), True)


def test_risas_sections_are_equally_spaced(tmp_path):
    rows = read_project(project(tmp_path, RISA, SEVEN)).members[0].imported.rows
    assert [row.distance for row in rows] == [0, 84, 168]


def test_a_moment_of_unknown_sign_is_taken_both_ways(tmp_path):
    read = read_project(project(tmp_path, OTHER, without(MAPPED, "forces_sagging")))
    assert {round(row.M_x) for row in read.members[0].imported.rows} == {0, 3000, -3000}
    assert all(row.distance is None for row in read.members[0].imported.rows if row.M_x)


REFUSED = {
    "global axes": (ANL.replace("(LOCAL )", "(GLOBAL)"), {}, "line 7: .* not in the members' own"),
    "overflow": (ANL.replace("250.00", "******"), {}, "does not have six forces"),
    "cut short": (ANL[: ANL.index("5.71      0.00     80")], {}, "does not have six forces"),
    "two analyses": (ANL + ANL.replace("17.86", "18.86"), {}, "printed again for load 7"),
    "other units": (ANL.replace("KIP ", "DNS "), {}, "units DNS FEET are not known"),
    "RISA's numbers": (RISA, {}, '"7" could be a load case or a combination'),
    "RISA's envelope": (RISA.replace("Axial[k],", "Axial[k],LC,"), SEVEN, "RISA-3D's envelope"),
    "ends alone": (SECTIONS.replace("14,400,17.9", "14,400,-17.9"), {}, "peaks between them"),
    "no sign": (OTHER, without(MAPPED, "forces_compression"), "add forces_compression"),
    "wrong sign": (SECTIONS, {"forces_compression": "negative"}, "compression is positive"),
    "no mapping": (OTHER, {}, "forces_columns"),
    "no such column": (OTHER, {"forces_columns": {"N": "Nx"}}, 'maps "N" to "Nx"'),
    "two units": (OTHER.replace("MZ", "MZ [kN-m]"), MAPPED, 'as "kip-ft" and as "kN-m"'),
    "a second Mx": (OTHER.replace("Colour", "MX"), MAPPED, 'column "MX"'),
    "a mapped load case": (OTHER.replace("ULS1", "Dead"), MAPPED, "no load combination"),
    "not a moment": (ETABS_9, {"forces_units": {"moment": "kip"}}, "not the unit of a moment"),
    "tension in words": (with_column("Sense", "Tension"), {}, 'column "Sense"'),
    "an envelope in words": (with_column("Step", "Max"), {}, 'column "Step"'),
}


@pytest.mark.parametrize("fault", REFUSED)
def test_what_could_be_misread_is_refused(tmp_path, fault):
    table, settings, message = REFUSED[fault]
    with pytest.raises(calcreport.InputError, match=message):
        calcreport.check(project(tmp_path, table, settings))


def test_a_table_with_no_units_gets_one_message(tmp_path):
    with pytest.raises(calcreport.InputError) as raised:
        calcreport.check(project(tmp_path, ETABS_9 + "S2,1,COMB2,0,-1,0,0,0,2,3\n", {}))
    (message,) = str(raised.value).splitlines()
    assert "P, M3, M2" in message and "forces_units" in message


def test_keys_that_change_nothing_are_reported(tmp_path):
    settings = {"forces_units": {"force": "kN"}, "forces_columns": {"Paint": "ignore"}}
    result = calcreport.check(project(tmp_path, with_column("Zone", "north"), settings))
    words, units, columns = result.warnings
    assert "not read: Zone" in words and "forces_units.force" in units and '"Paint"' in columns


def test_cases_in_doubt_are_one_message(tmp_path):
    table = RISA + "".join(f"4,{case},1,1,400,0,0,0,0,0\n" for case in (8, 9))
    with pytest.raises(calcreport.InputError, match=r'"7" could be .* So could 8, 9') as error:
        calcreport.check(write_project(tmp_path, COLUMN, files={"f": table}, forces="f"))
    assert str(error.value).count("could be") == 1


def test_a_trace_is_not_named_as_a_second_failure(tmp_path):
    table = "id,combination,P (kip),Mx (kip-ft),My (kip-ft)\n1,U1,0,900,0\n1,U2,0.1,800,0.01\n"
    result = calcreport.check(write_project(tmp_path, COLUMN, files={"f": table}, forces="f"))
    assert result["1"].status == "NG" and not result["1"].warnings
