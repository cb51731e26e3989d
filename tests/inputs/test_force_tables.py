"""A W14×99 with 400 kip, 250 kip-ft and 80 kip-ft is AISC's Design Example H.1: 0.93."""

import pytest

import calcreport
from tests.helpers import PROJECTS, page_texts, value_of, write_project
from tests.inputs.test_schedule import workbook_of

COLUMN = {"id": "K1", "shape": "W14x99", "steel": "A992", "length": "14 ft"}
ETABS = """TABLE:  Element Forces - Columns
Story,Column,Unique Name,Output Case,Case Type,Step Type,Station,P,V2,V3,T,M2,M3
,,,,,,mm,kN,kN,kN,kN-m,kN-m,kN-m
L1,K1,41,Dead,LinStatic,,0,-9000,0,0,0,0,0
L1,K1,41,U2,Combination,,0,-1779.29,10,5,0,0,0
L1,K1,41,U2,Combination,,4267,-1779.29,10,5,0,-108.465,-338.954
"""
SAP = """Frame,Station,OutputCase,CaseType,P,V2,V3,T,M2,M3
Text,in,Text,Text,Kip,Kip,Kip,Kip-in,Kip-in,Kip-in
K1,0,U2,Combination,-400,3,1,0,960,3000
"""
STAAD = """Beam,L/C,Node,Fx kip,Fy kip,Fz kip,Mx kip-ft,My kip-ft,Mz kip-ft
K1,1 DEAD LOAD,5,9000,0,0,0,0,0
,,6,-9000,0,0,0,0,0
,12 COMBINATION LOAD CASE 12,5,400,17.86,-5.71,0,0,0
,,6,-400,-17.86,5.71,0,80,250
"""
PLAIN = "id,combination,P (kip),Mx (kip-ft),My (kip-ft),V (kip)\nK1,U2,400,250,80,\n"


def check(folder, table, *members, name="forces.csv", **settings):
    return calcreport.check(
        write_project(folder, *(members or [COLUMN]), files={name: table}, forces=name, **settings)
    )


@pytest.mark.parametrize(
    "table",
    [
        ETABS,
        SAP,
        STAAD,
        PLAIN,
        ETABS.replace(",", ";").replace(".", ","),
        workbook_of([line.split(",") for line in ETABS.splitlines()]),
    ],
    ids=["ETABS", "SAP2000", "STAAD", "plain", "decimal commas", "xlsx"],
)
def test_each_layout_gives_the_published_ratio(tmp_path, table):
    member = check(tmp_path, table)["K1"]
    assert member.ratio["LRFD"] == pytest.approx(0.928, abs=0.002)
    assert "tension" not in member.strengths


def test_tension_is_not_taken_for_compression(tmp_path):
    assert set(
        check(tmp_path, SAP.replace("-400,3,1,0,960,3000", "100,0,0,0,0,0"))["K1"].strengths
    ) == {"tension"}


def test_forces_that_do_not_act_together_are_kept_apart_and_envelopes_are_not(tmp_path):
    rows = (
        "L1,K1,41,U3,Combination,{},0,-1779.29,0,0,0,0,0\n"
        "L1,K1,41,U3,Combination,{},0,0,0,0,0,108.465,338.954\n"
    )
    head = "".join(ETABS.splitlines(True)[:3])
    assert check(tmp_path, head + rows.format("", ""))["K1"].ratio["LRFD"] < 0.7
    enveloped = check(tmp_path, head + rows.format("Min", "Max"))["K1"]
    assert enveloped.ratio["LRFD"] == pytest.approx(0.928, abs=0.002)
    assert "envelopes" in enveloped._repr_markdown_()


def test_load_cases_are_never_taken_for_combinations(tmp_path):
    assert "not used as combinations: Dead" in check(tmp_path, ETABS).warnings[0]
    with pytest.raises(calcreport.InputError, match="no load combination"):
        check(tmp_path, SAP.replace("Combination", "LinStatic"))
    numbered = STAAD.replace(" COMBINATION LOAD CASE 12", "")
    with pytest.raises(calcreport.InputError, match='"12" could be a load case or a combination'):
        check(tmp_path, numbered)
    assert check(tmp_path, numbered, forces_combinations=["1?"])["K1"].status == "OK"


def test_a_label_on_two_stories_is_refused_until_it_is_resolved(tmp_path):
    table = ETABS + "L2,K1,42,U2,Combination,,0,-100,0,0,0,0,0\n"
    with pytest.raises(calcreport.InputError, match=r"several elements.*L1/K1, L2/K1"):
        check(tmp_path, table)
    members = (COLUMN | {"story": "l1"}, COLUMN | {"id": "L2/K1"}, COLUMN | {"id": "41"})
    ratios = [member.ratio["LRFD"] > 0.9 for member in check(tmp_path, table, *members).members]
    assert ratios == [True, False, True]


def test_what_does_not_match_and_what_is_not_checked_is_reported(tmp_path):
    table = SAP.replace("3,1,0,", "3,1,55,") + "K9,0,U2,Combination,-1,0,0,0,0,0\n"
    result = check(tmp_path, table, COLUMN, COLUMN | {"id": "K2"})
    assert "no member of this project: K9" in result.warnings[0]
    assert "torsion" in result["K1"].warnings[0]
    assert result["K2"].status == "unloaded" and "no combination" in result["K2"].warnings[0]


def test_the_moment_between_staads_ends_is_not_missed(tmp_path):
    beam = STAAD.splitlines(True)[0] + "K1,5 1.2D+1.6L,1,0,20,0,0,0,0\n,,2,0,20,0,0,0,0\n"
    assert value_of(check(tmp_path, beam)["K1"], "M_ux") == pytest.approx(40 * 14 / 4)


def test_first_order_forces_are_amplified(tmp_path):
    member = check(tmp_path, SAP, forces_second_order=False)["K1"]
    P_e = 9.8696044 * 29000 * 402 / 168**2
    assert value_of(member, "M_uy") == pytest.approx(80 / (1 - 400 / P_e))


@pytest.mark.parametrize(
    ("table", "message"),
    [
        (SAP.replace("-400", "n/a"), "cell E3"),
        (SAP.replace("-400", ""), "cell E3: it is empty"),
        (SAP.replace("-400", "NaN"), "cell E3"),
        (PLAIN.replace(" (kip)", ""), "no unit is given for P.*forces_units"),
        (PLAIN.replace("Mx", "Mz"), 'column "Mz'),
        ("a,b\n1,2\n", "no row is the header"),
    ],
)
def test_a_force_that_cannot_be_read_is_never_zero(tmp_path, table, message):
    with pytest.raises(calcreport.InputError, match=message):
        check(tmp_path, table)


def test_the_criteria_state_the_signs_and_the_order(built):
    criteria = " ".join(page_texts(built("office-frame", "typst") / "package.pdf")[1:3])
    assert "negative in compression" in criteria and "second-order" in criteria
    assert len(calcreport.check(PROJECTS / "office-frame").members) == 60


def test_staad_rows_out_of_order_and_sums_with_no_factors_are_refused(tmp_path):
    with pytest.raises(calcreport.InputError, match="its start node, then its end"):
        check(tmp_path, STAAD + ",13 COMB,6,-1,0,0,0,0,0\n,,5,1,0,0,0,0,0\n")
    with pytest.raises(calcreport.InputError, match="could be a load case"):
        check(tmp_path, STAAD.replace("DEAD LOAD", "DL+SDL"))


def test_metric_tons(tmp_path):
    table = (
        SAP.replace("Kip-in", "Tonf-m")
        .replace("Kip", "Tonf")
        .replace("-400,3,1,0,960,3000", "-100,0,0,0,0,0")
    )
    assert value_of(check(tmp_path, table)["K1"], "P_u") == pytest.approx(220.462, rel=1e-5)
