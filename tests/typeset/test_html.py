import calcreport
from tests.helpers import COLUMN, write_project


def test_the_page_has_maths_and_links_and_keeps_text_as_text(tmp_path):
    write_project(tmp_path, COLUMN | {"description": "<b>a</b>"}, name="<b>b</b>")
    (path,) = calcreport.build(tmp_path, tmp_path / "out", formats="html").documents
    page = path.read_text(encoding="utf-8")
    assert "<b>" not in page and "&lt;b&gt;a" in page
    for wanted in ("<mfrac>", "<svg", 'href="#member-1"', "Only the PDF is signed"):
        assert wanted in page
