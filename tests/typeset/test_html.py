import inspect
import re
from typing import get_args

import pytest
from markdown_it import MarkdownIt
from markdown_it.tree import SyntaxTreeNode
from PIL import Image

import calcreport
from calcreport.document.blocks import Block
from calcreport.document.markdown_blocks import markdown_blocks
from calcreport.typeset.html_blocks import HtmlBlocks
from tests.helpers import COLUMN, write_project


def test_the_page_has_maths_and_links_and_keeps_text_as_text(tmp_path):
    write_project(tmp_path, COLUMN | {"description": "<b>a</b>"}, name="<b>b</b>")
    (path,) = calcreport.build(tmp_path, tmp_path / "out", formats="html").documents
    page = path.read_text(encoding="utf-8")
    assert "<b>" not in page and "&lt;b&gt;a" in page
    for wanted in ("<mfrac>", "<svg", 'href="#member-1"', "Only the PDF is signed"):
        assert wanted in page


def test_every_kind_of_block_has_html():
    source = inspect.getsource(HtmlBlocks)
    assert [kind for kind in get_args(Block) if f"b.{kind.__name__}(" not in source] == []


def test_jupyter_shows_the_same_html(tmp_path):
    write_project(tmp_path, COLUMN | {"description": "A post", "Pu": "600 kip"})
    (path,) = calcreport.build(tmp_path, tmp_path / "out", formats="html").documents
    sheet = re.search(r'(?s)data-name="C1">(.*?)</section>', path.read_text(encoding="utf-8"))[1]
    assert all(part in sheet for part in ("A post", "<mfrac>", "<svg", "is not adequate"))
    shown = calcreport.check(tmp_path)._repr_html_()
    assert sheet in shown and "Members are straight and prismatic" in shown


@calcreport.calc
def canopy_beam():
    loads = {"D": {"w": "0.15 kip/ft"}, "W": {"w": "-0.6 kip/ft"}}
    calcreport.member("W16x26", length="30 ft", Lb="0 ft", loads=loads, Kx=1.5)


def test_jupyter_shows_what_the_ok_of_a_calcs_member_rests_on():
    working = canopy_beam()
    for shown in (working._repr_html_(), working._repr_markdown_(), working._repr_latex_()):
        assert "OK only if the bottom flange" in shown and "Kx is not used" in shown


def test_the_assumptions_are_a_list(tmp_path):
    write_project(tmp_path, COLUMN, assumptions=["Dry <inside>."])
    (path,) = calcreport.build(tmp_path, tmp_path / "out", formats="html").documents
    listed = re.search(r"(?s)Assumptions.*?<ol>(.*?)</ol>", path.read_text(encoding="utf-8"))[1]
    assert listed.count("<li ") > 1 and "<p>Dry &lt;inside&gt;.</p>" in listed


def page_of(folder, text):
    (folder / "project.toml").write_text(text, encoding="utf-8")
    (path,) = calcreport.build(folder, folder / "out", formats="html").documents
    return path.read_text(encoding="utf-8")


@pytest.mark.parametrize(
    "typed",
    [
        "- a\n  - b\n  - c\n\n    d\n- e\n\nf",
        "1. a\n   1. b\n2. c\n- d\n-\n- e",
        "> a\n> - b\n>   1. c\n\nd",
        "- - a\n  - b\n- c\n  > e\n\n# d",
    ],
)
def test_lists_nest_as_commonmark_nests_them(typed):
    def outline(page):
        return re.findall(r"</?(?:ul|ol|li|blockquote)|\b[a-f]\b", page)

    blocks = markdown_blocks(SyntaxTreeNode(MarkdownIt().parse(typed)), "")
    assert outline(HtmlBlocks({}).body(blocks)) == outline(MarkdownIt().render(typed))


def test_a_list_keeps_its_numbers():
    blocks = markdown_blocks(SyntaxTreeNode(MarkdownIt().parse("3. a\n4. b")), "")
    assert re.findall(r'<li value="(\d)"', HtmlBlocks({}).body(blocks)) == ["3", "4"]


def test_the_logo_and_pages_by_others_are_shown_and_the_seal_is_not(tmp_path):
    picture = Image.new("RGB", (72, 72))
    picture.save(tmp_path / "a.png")
    picture.save(tmp_path / "a.pdf", save_all=True, append_images=[picture])
    page = page_of(
        tmp_path,
        """
        project = { name = "A", logo = "a.png", seal = "a.png" }
        section = [{ id = "N1", title = "Joists", pdf = "a.pdf", pages = "2" }]
        member = [{ id = "C1", shape = "W8x31", steel = "A992", length = "9 ft" }]
        """,
    )
    pictures = re.findall(r'<img alt="(.*?)" width="\d+" src="data:image/png', page)
    assert pictures == ["Logo", "Page 2 of a PDF by others"]
    assert "Go to sheet" not in page and "Prepared by:" not in page


def test_a_copy_of_other_inputs_is_noted_and_a_page_of_the_users_is_not(tmp_path):
    out = tmp_path / "out"
    calcreport.build(write_project(tmp_path, COLUMN), out, formats="html")
    assert calcreport.build(tmp_path, out, members=["C1"], formats="html").notes == ()
    (out / "members/mine.html").write_text("<p>Notes</p>", encoding="utf-8")
    write_project(tmp_path, COLUMN | {"length": "9 ft"})
    (note,) = calcreport.build(tmp_path, out, formats="html").notes
    assert note.endswith("built from other inputs: members/C1.html.")


def test_jupyter_shows_why_a_strict_project_fails(tmp_path):
    tables = [("[area_loads.roof]", {"D": "10 psf"})]
    result = calcreport.check(write_project(tmp_path, COLUMN, tables=tables), strict=True)
    for shown in (result._repr_html_(), result._repr_markdown_()):
        assert "is not used" in shown and "Fails under strict" in shown
