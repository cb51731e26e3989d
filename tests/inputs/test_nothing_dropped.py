"""No row, sheet or case of a force table is lost without a word.

By hand, a W10×49 of A992 with Lc = 14 ft has Lc/r = 66.14, Fe = 65.43 ksi, Fn = 36.31 ksi and
Pn = 522.9 kip: 470.6 kip for LRFD and 313.1 kip for ASD. With Cb = 1, φMn is 208.0 kip-ft.
"""

import io

import openpyxl
import pytest

import calcreport
from tests.helpers import write_project

C1 = {"id": "C1", "shape": "W10x49", "steel": "A992", "length": "14 ft"}
B1 = C1 | {"id": "B1"}
PLAIN = "id,combination,P (kip),Mx (kip-ft)\n"
ENVELOPE = "id,combination,envelope,P (kip),Mx (kip-ft)\n"
SAP = (
    "Frame,OutputCase,CaseType,StepType,P,V2,V3,M2,M3\n"
    "Text,Text,Text,Text,Kip,Kip,Kip,Kip-ft,Kip-ft\n"
)
LIGHT = SAP + "C1,U1,Combination,,-240,0,0,0,0\n"
ETABS = (
    "Story,Column,Unique Name,Output Case,Case Type,P,V2,V3,M2,M3\n,,,,,kip,kip,kip,kip-ft,kip-ft\n"
)
STAAD = "Beam,L/C,Node,Fx kip,Fy kip,Fz kip,Mx kip-ft,My kip-ft,Mz kip-ft\n"
REACTIONS = "TABLE: Joint Reactions\nJoint,Kind,OutputCase,F1,F2,F3\n1,Pin,U1,0,0,1\n"
HEAVY = 540 / 470.6
COMBINED = 380 / 470.6 + 8 / 9 * 62 / 208.0


def workbook(*sheets, hidden=()):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for number, text in enumerate(sheets, start=1):
        sheet = book.create_sheet(f"S{number}")
        sheet.sheet_state = "hidden" if number in hidden else "visible"
        for line in text.splitlines():
            sheet.append(line.split(","))
    book.save(saved)
    return saved.getvalue()


def staad(*cases):
    rows = (f"C1,{name},1,{P},0,0,0,0,0\n,,2,{-P},0,0,0,0,0\n" for name, P in cases)
    return STAAD + "".join(rows)


@pytest.fixture
def check(tmp_path):
    def run(table, *members, **settings):
        name = "forces.csv" if isinstance(table, str) else "forces.xlsx"
        files = {name: table}
        return calcreport.check(
            write_project(tmp_path, *(members or [C1]), files=files, forces=name, **settings)
        )

    return run


def ratio(result):
    return pytest.approx(max(result["C1"].ratio.values()), rel=1e-3)


REFUSED = {
    "stray comma": (PLAIN + "C1,U1,240,0\nC1,U2,1,050,0\n", "cell E3: it has a value but no"),
    "stray comma, last cell empty": (PLAIN + "C1,U1,240,\nC1,U2,1,150,\n", "1,150 may be one"),
    "stray comma, only row": (PLAIN + "C1,U2,1,150,\n", "5 cells under 4 headers"),
    "stray comma, every row": (PLAIN + "C1,U1,1,150,\nC1,U2,1,250,\n", "1,250 may be one"),
    "stray comma, short row": (PLAIN + "C1,U2,1,050\n", "1,050 may be one"),
    "decimal comma": (PLAIN + "C1,U1,240,\nC1,U2,40,5,\n", "40,5 may be one"),
    "stray comma, unused column": (
        LIGHT.replace("M3", "M3,Location").replace("0\n", "0,\n")
        + "C1,U2,Combo,,-1,150,0,0,0,0,\n",
        "-1,150 may be one",
    ),
    "column with no header": ("id,combination,,P (kip)\nC1,U1,300,1\n", "cell C2: it has a value"),
    "cut short": (PLAIN + "C1,U1,240,0\nC1,U2,54", "row 3: the file ends in the middle"),
    "ditto marks": (PLAIN + 'C1,U1,1,0\nC1,",540,0\nC1,",2,0\n', "quotation mark near row 3"),
    "open quotation": (PLAIN + 'C1,U1,1,0\nC1,"U2,540,0\n', "quotation mark near row 3"),
    "repeated header": (LIGHT.replace("M3", "M3,p"), "headers are repeated: p"),
    "repeated in other units": (PLAIN.replace("Mx (kip-ft)", "P (kN)"), "headers are repeated"),
    "repeated in other words": ("id,member,combination,P (kip)\nC1,C2,U,1\n", "once each"),
    "another layout beside": (
        LIGHT.replace("M3", "M3,,id,combination,Mx (kip-ft)"),
        "headers are repeated: id",
    ),
    "two units": (LIGHT.replace(",P,", ",P (kN),"), 'given as "kN" and as "Kip"'),
    "no force": ("id,combination\nC1,U1\n", "no header is a force"),
    "envelope word": (ENVELOPE + "C1,E,Upper,1,1\n", 'cell C2: "Upper" is not an envelope word'),
    "step type": (SAP + "C1,E,Combination,Abs Max,1,0,0,0,0\n", '"Abs Max" is not an envelope'),
    "dash for a member": (PLAIN + "C1,U1,1,0\n-,U2,540,0\n", "cell A3: it is empty"),
    "above the header": ("C1,U2,540,0\n" + PLAIN + "C1,U1,1,0\n", "row 1: it has forces, but no"),
    "sheet with no header": (workbook(LIGHT, "C1,U2,Combination,,-540,0,0,0,0"), '"S2": row 1'),
    "sheet lacks forces": (
        workbook(LIGHT, "Story,Beam,Output Case,P,V2,M3\nL2,B1,U1,0,0,300"),
        '"S2": row 1: it is nearly a header of ETABS, but has no V3 and no M2',
    ),
    "sheet lacks a case": (workbook(LIGHT, "id,P (kip)\nC1,540"), "has no combination"),
    "sheet in other words": (workbook(LIGHT, "Member,Load Case,Axial\nC1,U2,540"), '"S2": row 1'),
    "first table lacks forces": ("Frame,OutputCase,P\nC1,U2,-540\n" + LIGHT, "row 1: .* no layout"),
    "title with no header": (
        LIGHT + "TABLE: Element Forces - Beams\nEtage,Balken,Fall\nL2,B1,300\n",
        "has no header that is known",
    ),
    "hidden sheet": (
        workbook(LIGHT, SAP + "C1,U2,Combination,,-540,0,0,0,0", hidden=[2]),
        '"S2": it is hidden, and has forces that no other sheet has: C1 under U2',
    ),
    "load cases alone": (PLAIN + "C1,Dead,250,0\nC1,Live,250,0\n", "Dead, Live look like load"),
    "load cases and another name": (
        PLAIN + "C1,Dead,250,0\nC1,Live,250,0\nC1,Partition,9,0\n",
        "Live, Partition look like load",
    ),
    "load cases of one member": (PLAIN + "C1,Dead,250,0\nC2,1.4D,1,0\n", "C1 under Dead look like"),
    "load cases beside an export": (
        LIGHT.replace("C1", "C2") + PLAIN + "C1,LC1 Dead,250,0\nC1,LC2 Live,250,0\n",
        "look like load",
    ),
    "after another table": (
        LIGHT + REACTIONS + "C1,U2,Combination,,-540,0,0,0,0\n",
        "row 7: it has forces, but no",
    ),
    "after a wider table": (PLAIN + "C1,U1,1,0\n" + REACTIONS + "C1,U2,540\n", "row 6: it has for"),
    "units in its cells": ("C1,U2,540 kip,-\n" + PLAIN + "C1,U1,1,0\n", "row 1: it has forces"),
    "under a caption": (workbook(PLAIN + "C1,U1,1,0", "Rev B\nC1,x,540 kip"), '"S2": row 2: it'),
    "transposed": (workbook(LIGHT, "id,C1\ncombination,U2\nP (kip),540"), "run down a column"),
    "transposed, in other words": (workbook(LIGHT, "Member,C1\nCombo,U2\nP,540"), "run down a"),
    "pasted to one side": (workbook(PLAIN + "C1,U1,1,0", ",,C1,U2,540,0"), '"S2": row 1: it has'),
    "half an envelope": (LIGHT + "C1,ENV Max,NonStatic,,-1,0,0,0,0\n", '"ENV Max" could be'),
    "no member": (PLAIN + "K7,U1,1,0\n", "no combination for any member.* It has K7"),
    "label mistyped": (PLAIN + "C1,U1,1,0\nC-1,U2,540,0\n", '"C-1" that seem to belong to "C1"'),
}


@pytest.mark.parametrize("fault", REFUSED)
def test_what_cannot_be_read_whole_is_refused(check, fault):
    table, message = REFUSED[fault]
    with pytest.raises(calcreport.InputError, match=message):
        check(table)


OTHER_TABLES = """TABLE: Joint Reactions
Story,Label,Unique Name,Output Case,Case Type,FX,FY,FZ,MX,MY,MZ
Base,1,1,U1,Combination,1,2,3,4,5,6
TABLE: Story Forces
Story,Output Case,Case Type,Location,P,VX,VY,T,MX,MY
L2,U1,Combination,Top,1,2,3,4,5,6
TABLE: Pier Forces
Story,Pier,Output Case,Case Type,Location,P,V2,V3,T,M2,M3
L2,P1,U1,Combination,Top,1,2,3,4,5,6
TABLE: Element Joint Forces - Frames
Frame,Joint,OutputCase,CaseType,F1,F2,F3,M1,M2,M3
C1,1,U1,Combination,1,2,3,4,5,6
"""
HEAVY_ROW = "C1,U2,Combination,,-540,0,0,0,0\n"
READ = {
    "second table, in other units and order": PLAIN
    + "C1,U1,1,0\n\nUpper floors\ncombination,Mx (kN-m),P (kN),id\nU2,0,2402,C1\n",
    "same header, other units": LIGHT + SAP.replace("Kip", "KN") + HEAVY_ROW.replace("540", "2402"),
    "header on each page": LIGHT + SAP.splitlines(True)[0] + HEAVY_ROW,
    "page break within a pair": staad(("5 COMB", 540)).replace("\n,,2", f"\n{STAAD},,2"),
    "header far down": workbook(LIGHT, "a note\n" * 60 + SAP + HEAVY_ROW),
    "separator at every row's end": PLAIN + "C1,U1,240,100,\nC1,U2,540,0,\n",
    "separator at one row's end": PLAIN + "C1,U1,240,0,\nC1,U2,540,0\n",
    "row numbers": f",{PLAIN}0,C1,U2,540,0\n",
    "a name on two lines": PLAIN + 'C1,"U2, with\nwind, and snow",540,0\n',
    "other results": SAP + HEAVY_ROW + OTHER_TABLES,
    "other sheets, with no titles": workbook(
        SAP + HEAVY_ROW,
        *(table.split("\n", 1)[1] for table in OTHER_TABLES.split("TABLE")[1:]),
        "Node,L/C,Fx kip,Fy kip,Fz kip,Mx,My,Mz\n1,5,1,2,3,4,5,6",
        "Mark,Size,Length (ft),Pu (kip)\nC1,W10x49,14,3",
    ),
    "load cases beside a combination": PLAIN + "C1,Dead,200,0\nC1,Live,190,0\nC1,U2,540,0\n",
    "load cases of no member": PLAIN + "K7,Dead,200,0\nK7,Live,190,0\nC1,Wind,540,0\n",
    "a schedule beside": workbook(PLAIN + "C1,U2,540,0", "Mark,Size,Span,Lb,Note\nC1,W10x49,14,3"),
    "type in other words": LIGHT + HEAVY_ROW.replace("Combination", "Load Combination"),
    "modes of a load case": SAP + HEAVY_ROW + "C1,Modal,LinModal,Eigen,-900,0,0,0,0\n",
}


@pytest.mark.parametrize("form", READ)
def test_the_heaviest_row_is_found(check, form):
    assert ratio(check(READ[form])) == HEAVY


@pytest.mark.parametrize(
    "table",
    [
        ENVELOPE + "C1,E,Maximum,380,0\nC1,E,minimum,10,-62\n",
        ENVELOPE + "C1,Env,MAX.,380,0\nC1,ENV,Min,10,-62\n",
        ENVELOPE + "C1,E Max,Max,380,0\nC1,E Min,Min,10,-62\n",
        PLAIN + "C1,E_max,380,0\nC1,E_min,10,-62\n",
        PLAIN + "C1,E (Maximum),380,0\nC1,E (Minimum),10,-62\n",
        PLAIN + "C1,ENVELOPE,380,0\nC1,ENVELOPE,10,-62\n",
        "id,combination,envelope,station (ft),P (kip),Mx (kip-ft)\n"
        "C1,E,Max,7,380,0\nC1,E,Min,7.0,10,-62\n",
    ],
)
def test_an_envelope_however_it_is_marked(check, table):
    assert ratio(check(table)) == COMBINED


def test_steps_whose_forces_act_together_are_no_envelope(check):
    rows = "C1,E,Combination,Min P,-380,0,0,0,0\nC1,E,Combination,Max M3,-10,0,0,0,62\n"
    assert ratio(check(SAP + rows)) == 380 / 470.6


def test_what_may_be_harmless_is_reported(check):
    half = check(SAP + "C1,E,Combination,Max,-10,0,0,0,0\n")
    assert "a Max row with no Min row for E" in half["C1"].warnings[0]
    assert "both the Max and the Min rows" in half["C1"].conditions[0]
    both = "C1,E,Combination,Max,-10,0,0,0,0\nC1,E,Combination,Min,-20,0,0,0,0\n"
    assert not check(SAP + both)["C1"].conditions
    assert "fewer cells than headers" in check(PLAIN + "C1,U1,240\nC1,U2,1,0\n").warnings[0]
    assert "forces_sheet is not used" in check(LIGHT, forces_sheet="Forces").warnings[0]
    old_copy = check(workbook(LIGHT, LIGHT.replace("240", "540"), hidden=[2]))
    assert ratio(old_copy) == 240 / 470.6
    assert old_copy.warnings == ('forces.xlsx, sheet "S2" is hidden, and its forces are not read.',)


def test_a_summary_of_the_forces_is_reported(check):
    result = check(workbook(SAP + HEAVY_ROW, "Member,Max P (kip),V (kip)\nC1,540,0"))
    assert ratio(result) == HEAVY and "only repeats" in result.warnings[0]


def test_the_half_of_an_envelope_that_is_left_out_is_named(check):
    result = check(PLAIN + "C1,ENV Max,540,0\nC1,ENV Min,1,0\n", forces_combinations=["ENV Max"])
    assert "not used as combinations: ENV Min." in result.warnings[0]


def test_load_cases_are_used_where_they_are_listed_or_are_a_combination(check):
    table = PLAIN + "C1,Dead,540,0\n"
    assert ratio(check(table, forces_combinations=["Dead"])) == HEAVY
    assert ratio(check(table, method="ASD")) == 540 / 313.1


def test_load_cases_beside_a_combination_are_reported(check):
    (warning,) = check(PLAIN + "C1,Dead,250,0\nC1,Live,250,0\nC1,1.4D,350,0\n").warnings
    assert warning.endswith("neither factored nor added: Dead, Live.")
    assert not check(PLAIN + "C1,D,100,0\nC1,D+L,200,0\n", method="ASD").warnings


def test_a_sheet_that_is_named_is_the_only_one_read(check):
    sheets = workbook("id,P (kip)\nC1,1", SAP + HEAVY_ROW, hidden=[2])
    assert ratio(check(sheets, forces_sheet="s2")) == HEAVY


def test_keys_for_a_table_that_is_not_there_are_reported(tmp_path):
    project = write_project(tmp_path, C1, forces_second_order=False, schedule_sheet="Beams")
    names = [warning.split()[0] for warning in calcreport.check(project).warnings]
    assert names == ["forces_second_order", "schedule_sheet"]


def test_a_difference_of_loads_is_a_combination(check):
    table = staad(("11 DL+WL", 120), ("12 DL-WL", 380))
    assert ratio(check(table, method="ASD")) == 380 / 313.1


def test_a_likely_load_case_is_asked_about_if_it_could_govern(check):
    assert ratio(check(staad(("1 COMB", 240), ("2 WIND GOVERNS", 100)))) == 240 / 470.6
    with pytest.raises(calcreport.InputError, match=r"WIND GOVERNS.* larger force on C1"):
        check(staad(("1 COMB", 240), ("2 WIND GOVERNS", 540)))


def test_a_wildcard_takes_every_case_that_it_matches(check):
    table = LIGHT + "C1,U2-PDELTA,NonStatic,,-380,0,0,0,62\nC1,Dead,LinStatic,,-540,0,0,0,0\n"
    with pytest.raises(calcreport.InputError, match=r'"U2-PDELTA" could be.* type is NonStatic'):
        check(table)
    assert ratio(check(table, forces_combinations=["U*"])) == COMBINED
    everything = check(table, forces_combinations=["*"])
    assert ratio(everything) == HEAVY and "with no factors: Dead" in everything.warnings[0]
    numbered = staad(("101 DEAD", 540), ("5 ULS[1]", 1))
    assert ratio(check(numbered, forces_combinations=["10?", "*ULS[1]"])) == HEAVY


@pytest.mark.parametrize("entry", ["U3", "LC*"])
def test_a_listed_combination_must_be_in_the_table(check, entry):
    with pytest.raises(calcreport.InputError, match="matches none of its cases"):
        check(LIGHT + HEAVY_ROW, forces_combinations=["U1", entry])


def test_a_story_in_other_words_is_named(check):
    table = ETABS + "Story2,C1,1,U1,Combination,-540,0,0,0,0\n"
    column = C1 | {"story": "Level 2"}
    with pytest.raises(calcreport.InputError, match=r'any member.*Story2/C1.*story is "Level 2"'):
        check(table, column)
    result = check(table + "Story2,B1,2,U1,Combination,-1,0,0,0,0\n", column, B1)
    assert "The table has Story2/C1" in result["C1"].warnings[1]


@pytest.mark.parametrize(
    ("row", "member"),
    [
        (",C1,", {"story": "L2"}),
        ("Two,C1,7", {"story": "L2"}),
        ("L 2,C1,", {"story": "L2"}),
        ("L2,C1,", {"label": "7"}),
    ],
)
def test_a_row_is_not_lost_to_an_empty_story_or_unique_name(check, row, member):
    table = ETABS + f"L2,C1,7,U1,Combination,-1,0,0,0,0\n{row},U2,Combination,-540,0,0,0,0\n"
    with pytest.raises(calcreport.InputError, match="seem to belong"):
        check(table, C1 | member)
