"""Each figure says in words what it shows."""

import html
import re
from pathlib import Path

import calcreport
from calcreport.document.alternatives import alternative
from calcreport.document.blocks import Figure, Marked
from calcreport.inputs.images import Picture
from calcreport.working.record.prose import Maths
from tests.helpers import write_project

BEAM = {"id": "B1", "shape": "W12x26", "steel": "A992", "length": "20 ft"}
LOADS = {"LRFD": {"w": "2 klf", "points": [{"P": "10 kip", "at": "5 ft"}]}}


def page_of(project, out):
    (path,) = calcreport.build(project, out / "out", formats="html").documents
    return path.read_text(encoding="utf-8")


def said(page):
    return [html.unescape(words) for words in re.findall(r'<svg [^>]*aria-label="(.*?)"', page)]


def test_a_sketch_gives_places_and_a_diagram_gives_values(tmp_path):
    # R = 20 + 7.5 and 20 + 2.5. The shear is zero at 17.5/2 ft, where M = 22.5**2/(2*2).
    project = write_project(tmp_path, BEAM | {"loads": LOADS})
    sketch, diagrams = said(page_of(project, tmp_path))
    assert "20 ft long" in sketch and "downward point load at 5 ft" in sketch
    assert "kip" not in sketch
    for words in (
        "uniform downward load of 2 kip/ft from the left end to the right end",
        "Reactions: 27.5 kip upward at the left end; 22.5 kip upward at the right end.",
        "Moment diagram: positive peak 126.6 kip-ft at 8.75 ft.",
    ):
        assert words in diagrams


def test_a_cantilever_in_si(tmp_path):
    keys = {"length": "3 m", "ends_x": "fixed-free", "loads": {"LRFD": {"w": "4 kN/m"}}}
    project = write_project(tmp_path, BEAM | keys, units="SI")
    sketch, diagrams = said(page_of(project, tmp_path))
    assert "Supports: fixed at the left end." in sketch
    assert re.search(r"Moment diagram: negative peak 18 kN.m at the left end", diagrams)  # wL²/2


def test_every_kind_of_figure_is_described(tmp_path):
    mezzanine = Path(__file__).parents[2] / "projects/mezzanine"
    page = page_of(mezzanine, tmp_path)
    figures = said(page)
    assert len(figures) == page.count("<svg") and all(len(each) > 60 for each in figures)
    assert "C1 bears on BP1." in figures[0] and '<img alt="Key plan"' in page


def test_a_picture_goes_by_its_whole_caption():
    caption = ("Plan of ", Marked("bay", ("code",)), " ", Maths(r"\alpha"))
    assert alternative(Figure(Picture(b"", ".png", 1, 1), caption)) == "Plan of bay α"


def test_stacked_diagrams_are_read_from_the_top(tmp_path):
    supports = [{"at": f"{x} ft"} for x in (0, 10, 20)]
    keys = {"supports": supports, "loads": {"LRFD": {"w": "2 klf"}}}
    _, diagrams = said(page_of(write_project(tmp_path, BEAM | keys), tmp_path))
    assert re.findall(r"(\w+) diagram", diagrams) == ["Load", "Shear", "Moment"]
    assert "negative peak 25 kip-ft at 10 ft" in diagrams  # wL²/8
