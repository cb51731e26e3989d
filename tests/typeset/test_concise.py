"""Concise working: how few sheets it takes, and what it may never leave out."""

import re
from pathlib import Path

import pytest

import calcreport
from tests.helpers import (
    COLUMN,
    ENGINES,
    ROOT,
    checked,
    needs_tex,
    page_texts,
    squeezed,
    write_project,
)
from tests.steel.random_members import random_member

BEAM = {
    **{"id": "B1", "shape": "W18x50", "steel": "A992", "length": "35 ft", "Lb": "11.67 ft"},
    **{"Cb": 1, "loads": {"D": {"w": "0.45 kip/ft"}, "L": {"w": "0.75 kip/ft"}}},
    "deflection": {"live": 240},
}
LOADED = {key: value for key, value in COLUMN.items() if key != "Pu"} | {
    "loads": {"D": {"P": "100 kip"}, "L": {"P": "200 kip"}, "W": {"P": "60 kip"}}
}
SUFFIXES = [("typst", "typ"), pytest.param("latex", "tex", marks=needs_tex)]


def sheets(folder, member, engine="typst", **keys):
    out = calcreport.build(write_project(folder, member, **keys), folder / "out", engine).folder
    return out / "members" / f"{member['id']}.pdf"


@pytest.mark.parametrize("engine", ENGINES)
def test_the_steel_examples_take_few_sheets_and_none_holds_only_a_verdict(engine, built):
    members = (built("steel-design", engine) / "members").iterdir()
    pages = {path.stem: page_texts(path) for path in members}
    counts = {name: len(texts) for name, texts in pages.items()}
    assert len(counts) == 19 and sum(counts.values()) <= 38
    assert counts["B1"] <= 2 and counts["P11"] <= 2 and max(counts.values()) <= 3
    for name, texts in pages.items():
        assert "=" in texts[-1].partition("Checked:")[0], name


@pytest.mark.parametrize("engine", ENGINES)
def test_a_column_with_load_cases_is_one_sheet(engine, tmp_path):
    assert len(page_texts(sheets(tmp_path, LOADED, engine))) == 1


def test_the_ratios_come_before_the_givens(tmp_path):
    head = page_texts(sheets(tmp_path, BEAM))[0].partition("Given")[0]
    # Design Example F.1-2: 266 of 305 kip-ft with Cb = 1.01, and so of 302 with 1.
    assert re.search(r"OK\. Flexure\D* 0\.88\d ← controls.*Shear 0\.15\d.*deflection", head)


def test_a_short_shear_check_names_the_combination_of_its_force(built):
    text = squeezed(built("steel-design", "typst") / "members" / "P14.pdf")
    assert re.search(r"largestunderLRFD:1\.2D\+0\.5L.W\.", text)


@pytest.mark.parametrize("where", ["project", "member"])
def test_full_working_prints_what_concise_leaves_out_and_gives_the_same_results(where, tmp_path):
    full = {"working": "full"}
    short = sheets(tmp_path / "a", BEAM)
    long = (
        sheets(tmp_path / "b", BEAM | full)
        if where == "member"
        else sheets(tmp_path / "b", BEAM, **full)
    )
    assert "Combination" in squeezed(long) and "Combination" not in squeezed(short)
    assert len(squeezed(long)) > 1.15 * len(squeezed(short))
    one, other = (calcreport.check(tmp_path / name).members[0].to_dict() for name in "ab")
    assert one["steps"] == other["steps"] and one["checks"] == other["checks"]


def test_a_member_can_be_concise_in_a_full_project(tmp_path):
    own = sheets(tmp_path / "a", BEAM | {"working": "concise"}, working="full")
    assert squeezed(own) == squeezed(sheets(tmp_path / "b", BEAM))


def test_no_assumption_verdict_or_unchecked_limit_state_is_left_out(tmp_path):
    members = [{"id": f"M{seed}"} | random_member(seed) for seed in range(159, 175)]
    said = {}
    for working in ("concise", "full"):
        project = write_project(tmp_path / working, *members, working=working)
        text = squeezed(calcreport.build(project, project / "out", "typst").pdf)
        said[working] = re.findall(r"Assumed:\D{12}|(?:≤|>)1\.0(?:OK|NG)|Notchecked:\D{30}", text)
    assert len(said["full"]) > 40 and said["concise"] == said["full"]


@pytest.mark.parametrize(("engine", "suffix"), SUFFIXES)
def test_a_firm_can_lay_out_a_member_s_sheet(engine, suffix, tmp_path):
    layout = "Mark << member.id | text >>\n\n<< show(verdict, givens, working, scope, sign_off) >>"
    files = {f"templates/{engine}/member.{suffix}.j2": layout}
    (page,) = page_texts(sheets(tmp_path, COLUMN | {"id": "C_1&"}, engine, files=files))
    assert re.search(r"Mark C.1&.*is adequate.*Given.*Flexural buckling.*Approved by", page)


@pytest.mark.parametrize("part", ["working", "verdict", "scope", "sign_off"])
def test_a_layout_may_not_leave_out_what_a_checker_needs(part, tmp_path):
    parts = ", ".join(p for p in ("working", "verdict", "scope", "sign_off") if p != part)
    files = {"templates/typst/member.typ.j2": f"<< show({parts}) >>"}
    with pytest.raises(calcreport.CalcreportError, match=rf"member\.typ\.j2.*{part}"):
        sheets(tmp_path, COLUMN, files=files)


@pytest.mark.parametrize("engine", ENGINES)
def test_templates_copied_from_the_first_release_set_a_member_s_sheet(engine, tmp_path):
    released = (Path(__file__).parent / "first-release-templates" / engine).iterdir()
    files = {f"templates/{engine}/{path.name}": path.read_bytes() for path in released}
    assert len(files) == 3
    texts = squeezed(sheets(tmp_path / "a", BEAM, engine, files=files))
    assert sorted(texts) == sorted(squeezed(sheets(tmp_path / "b", BEAM, engine)))


def test_every_failing_check_is_named_at_the_head(tmp_path):
    brace = {"id": "X1", "shape": "L4x4x1/4", "steel": "A36", "length": "12 ft"}
    brace |= {"connected_leg": "long", "loads": {"W": {"P": "80 kip"}}}
    text = " ".join(page_texts(sheets(tmp_path, brace)))
    # 80 kip over 0.90 (36 ksi)(1.93 in2).
    assert re.search(r"NG\. .*Tension 1\.279 NG.*Given", text)
    assert re.search(r"It fails in: (Tension; Compression|Compression; Tension)", text)


def test_a_failure_in_tension_and_bending_is_reported_though_compression_controls():
    loads = {"W": {"P": "400 kip"}, "D": {"w": "0.2 kip/ft"}}
    member = checked(shape="W8x24", length="14 ft", loads=loads)  # 400 > 0.9 (50)(7.08)
    assert any(text.startswith("It also fails with tension") for text in member.warnings)


def test_the_ratios_of_the_combinations_say_what_they_are_of(tmp_path):
    assert "LRFDflexureratios:" in squeezed(sheets(tmp_path / "a", BEAM))
    assert "LRFDaxialratios" in squeezed(sheets(tmp_path / "b", LOADED))


def test_a_part_can_stand_alone_in_a_layout(tmp_path):
    layout = "<< heading >>\n<< working >>\n<< verdict >>\n<< scope >>\n<< sign_off >>"
    text = squeezed(sheets(tmp_path, COLUMN, files={"templates/typst/member.typ.j2": layout}))
    assert "C1W14X109,A992Flexuralbuckling" in text and "Title(" not in text


def test_a_heading_in_a_layout_is_printed_and_starts_no_sheet(tmp_path):
    layout = "= Firm notes\n<< show(working, verdict, scope, sign_off) >>\n#pagebreak()\n= Last"
    files = {"templates/typst/member.typ.j2": layout}
    files["templates/typst/cover.typ.j2"] = "= Our firm\n<< sign_off >>"
    project = write_project(tmp_path, COLUMN, COLUMN | {"id": "C2"}, files=files)
    built = calcreport.build(project, tmp_path / "out", "typst")
    first, last = page_texts(built.folder / "members" / "C2.pdf")
    assert "Firm notes" in first and "C2 is adequate" in first and last.endswith("Last")
    assert "Our firm" in page_texts(built.pdf)[0]


def test_a_heading_in_a_title_block_is_refused(tmp_path):
    block = (ROOT / "templates" / "typst" / "title_block.typ.j2").read_text(encoding="utf-8")
    block = block.replace("place(title-block)", "place(title-block); place(heading[Our firm])")
    with pytest.raises(calcreport.TypesetError, match=r"one top-level heading.*title_block"):
        sheets(tmp_path, COLUMN, files={"templates/typst/title_block.typ.j2": block})


def test_a_fault_in_a_layout_points_to_it(tmp_path):
    layout = "#nonsense()\n<< show(working, verdict, scope, sign_off) >>"
    with pytest.raises(calcreport.TypesetError, match=r"may be in templates/typst/member\.typ"):
        sheets(tmp_path, COLUMN, files={"templates/typst/member.typ.j2": layout})


@pytest.mark.parametrize("name", ["latex/member.tex.j2", "typst/member.typ"])
def test_a_template_that_is_passed_over_is_reported(name, tmp_path):
    layout = "<< show(working, verdict, scope, sign_off) >>"
    project = write_project(tmp_path, COLUMN, files={f"templates/{name}": layout})
    (note,) = calcreport.build(project, tmp_path / "out", "typst").notes
    assert f"{Path(name)} is not used" in note
