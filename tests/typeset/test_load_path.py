"""Links between sheets, and the figures or table of what bears on what."""

import re

import pikepdf
import pytest

import calcreport
from calcreport.document.blocks import Figure, Link, Table
from calcreport.document.load_path import load_path_blocks
from calcreport.project.reading import read_project
from calcreport.typeset import typst_pages
from tests.helpers import ENGINES, PROJECTS, page_texts, squeezed, write_project

TABLES = [("[area_loads.floor]", {"D": "50 psf", "L": "50 psf"}), ("[defaults]", {"steel": "A992"})]
BEAM = {"shape": "W18x50", "length": "20 ft", "Lb": "0 ft"}


def beam(name, **keys):
    return {"id": name, **BEAM, "area": [{"load": "floor", "width": "6 ft"}], **keys}


def post(name, *carried, support=None):
    carries = [{"member": each} | ({"support": support} if support else {}) for each in carried]
    return {"id": name, "shape": "W8x31", "length": "10 ft", "carries": carries}


def first_pages(path):
    with pikepdf.open(path) as pdf, pdf.open_outline() as outline:
        pages = [page.obj.objgen for page in pdf.pages]
        targets = {i.title: i.action.D if i.action else i.destination for i in outline.root}
        return {t.split(":")[0]: pages.index(to[0].objgen) + 1 for t, to in targets.items()}


def links_on(path, number):
    """The numbers of the pages that one page leads to, or else the addresses."""
    with pikepdf.open(path) as pdf:
        pages, found = [page.obj.objgen for page in pdf.pages], set()
        for link in (a for a in pdf.pages[number - 1].get("/Annots", []) if a.Subtype == "/Link"):
            target = link.A.get("/D")
            if isinstance(target, pikepdf.String):
                target = pikepdf.NameTree(pdf.Root.Names.Dests)[str(target)].D
            found.add(str(link.A.URI) if target is None else pages.index(target[0].objgen) + 1)
        return found


@pytest.mark.parametrize("engine", ENGINES)
def test_a_citation_leads_to_its_sheet_in_any_batch(tmp_path, monkeypatch, engine):
    monkeypatch.setattr(typst_pages, "_BATCH", 1)
    members = post("C1", "B_1", support=2), beam("B_1"), post("C2", "C1")
    folder = write_project(tmp_path, *members, tables=TABLES, figures=False)
    built = calcreport.build(folder, tmp_path / "out", engine)
    at, texts = first_pages(built.pdf), [t.replace(" ", "") for t in page_texts(built.pdf)]
    assert f"B_1(sheet{at['B_1']}),support2" in texts[at["C1"] - 1]
    assert f"CarriedbyC1(sheet{at['C1']})atsupport2." in texts[at["B_1"] - 1]
    assert f"“floor”(sheet{at['Design loads']})" in texts[at["B_1"] - 1]
    assert links_on(built.pdf, at["C1"]) == {at["B_1"], at["C2"]}
    assert links_on(built.pdf, at["B_1"]) == {at["C1"], at["Design loads"]}
    assert f"Sheet{len(texts)}of{len(texts)}" in texts[-1]

    alone = calcreport.build(folder, tmp_path / "one", engine, members=["C1"]).pdf
    for own in (alone, built.folder / "members" / "C1.pdf"):
        assert "CarriedbyC2." in squeezed(own)
        assert "B_1,support2" in squeezed(own)
        assert links_on(own, 1) == set()


@pytest.mark.parametrize("engine", ENGINES)
def test_a_member_with_no_sheet_is_cited_in_words(tmp_path, engine):
    beams = beam("B1", group="Beams", length="10 ft"), beam("B2", group="Beams")
    members = (*beams, post("C", "B1", "B2", support=1))
    folder = write_project(tmp_path, *members, tables=TABLES, figures=False, detail="groups")
    text = squeezed(calcreport.build(folder, tmp_path / "out", engine).pdf)
    assert "B1,support1" in text
    assert re.search(r"B2\(sheet\d+\),support1", text)


def blocks_for(folder, *members):
    return load_path_blocks(
        read_project(write_project(folder, *members, tables=TABLES)).members, {}
    )


def drawn(blocks):
    figures = (block.content for block in blocks if isinstance(block, Figure))
    return [{text[0]: (x, y) for x, y, _, text in figure.labels} for figure in figures]


def test_each_member_is_drawn_under_what_it_carries():
    (at,) = drawn(load_path_blocks(read_project(PROJECTS / "mezzanine").members, {}))
    heights = [at[name][1] for name in ("floor", "B1", "G2", "C4", "BP4")]
    assert heights == sorted(set(heights), reverse=True)
    assert at.keys() >= {"floor", "B1", "B2", "G1", "G2", "C1", "C2", "C3", "C4", "1", "2"}


def test_a_member_in_the_figure_leads_to_its_sheet():
    members = read_project(PROJECTS / "mezzanine").members
    assert Link("G1", "member-3") in drawn(load_path_blocks(members, {"G1": "member-3"}))[0]


def test_there_is_no_load_path_where_nothing_is_carried(tmp_path):
    assert blocks_for(tmp_path, beam("B1")) == []


@pytest.mark.parametrize(("pairs", "figures", "rows"), [(1, 1, 0), (15, 2, 0), (100, 0, 200)])
def test_what_does_not_fit_one_figure_takes_several_or_a_table(tmp_path, pairs, figures, rows):
    members = [m for n in range(pairs) for m in (beam(f"B{n}"), post(f"C{n}", f"B{n}", support=1))]
    blocks = blocks_for(tmp_path, *members)
    assert len(drawn(blocks)) == figures
    assert sum(len(block.rows) for block in blocks if isinstance(block, Table)) == rows
    assert all(repr(member["id"]) in repr(blocks) for member in members)


def test_only_the_part_that_cannot_be_drawn_is_listed(tmp_path):
    names = [f"B{n}" for n in range(20)]
    wide = *map(beam, names), post("C", *names, support=1)
    blocks = blocks_for(tmp_path, *wide, beam("J"), post("P", "J", support=2))
    assert drawn(blocks)[0].keys() == {"floor", "J", "2", "P"}
    assert len(blocks[-1].rows) == 21
