import inspect
from typing import get_args

import calcreport
from calcreport.document.blocks import Block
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
    shown = calcreport.check(write_project(tmp_path, COLUMN))._repr_html_()
    assert "<h3>C1: W14X109" in shown and "<mfrac>" in shown and "<svg" in shown
