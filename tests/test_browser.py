import os
import re
import shutil
from importlib.util import find_spec

import pytest

import calcreport
from calcreport.commands.preview import serving
from calcreport.document.blocks import Equation, Figure, Link, Sketch
from calcreport.typeset.html_blocks import HtmlBlocks
from calcreport.typeset.html_page import STYLE
from tests.helpers import COLUMN, write_project

CHROMIUM = find_spec("playwright") and shutil.which("chromium")
QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-sync"]


@pytest.fixture
def page():
    if not CHROMIUM and not os.environ.get("CI"):
        pytest.skip("needs a browser")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=CHROMIUM, args=QUIET).new_page()


def test_labels_stay_by_their_places_and_links_in_a_sketch_can_be_clicked(page):
    link = (20.0, 10.0, "center", (Link("B1", "member-1"),))
    sketch = Sketch(100, 20, (), (link, (60.0, 10.0, "left", ("7 in",))))
    page.set_content(f"<style>{STYLE}</style>{HtmlBlocks({}).body([Figure(sketch)])}")
    alignment = page.get_by_text("7 in").evaluate("label => getComputedStyle(label).textAlign")
    assert alignment == "left"
    page.get_by_text("B1").click(timeout=5000, trial=True)


def test_no_line_of_an_equation_ends_with_its_equals_sign(page):
    parts = ("P_{n}", r"F_{n} \, A_{g}", r"41.12 \, (21.8)", "896.3")
    shown = HtmlBlocks({}).body([Equation(parts, boxed=True)])
    lefts = "all => all.map(each => each.getBoundingClientRect().left)"
    wraps = 0
    for width in range(120, 260, 5):
        page.set_content(f'<style>{STYLE}</style><div style="width:{width}px">{shown}</div>')
        places = page.locator("math").evaluate_all(lefts)
        assert all(places[sign] < places[sign + 1] for sign in (1, 3, 5))
        wraps += places != sorted(places)
    assert wraps


def test_a_notebook_that_strips_styles_shows_a_notice_in_place_of_the_working(page):
    shown = calcreport.member("W14x109", length="36 ft")._repr_html_()
    page.set_content(shown)
    assert "538.9" in page.inner_text("body") and "trust" not in page.inner_text("body")
    page.set_content(re.sub(r"(?s)<style>.*?</style>", "", shown))
    assert "538.9" not in page.inner_text("body") and "trust" in page.inner_text("body")


def test_the_preview_refreshes_in_place(tmp_path, page):
    with serving(0) as preview:
        builds = calcreport.watch(tmp_path, tmp_path / "out", formats="html", preview=preview)
        page.goto(preview.address)

        def save(text, **keys):
            write_project(tmp_path, COLUMN | keys)
            next(builds)
            page.get_by_text(text).first.wait_for()

        save("First words", description="First words")
        page.evaluate("scrollTo(0, 300)")
        save("Other words", description="Other words")
        save("W0", shape="W0")
        assert page.evaluate("scrollY") == 300

        page.evaluate("document.querySelector('[data-name=C1]').scrollIntoView()")
        write_project(tmp_path, COLUMN | {"id": "C0"}, COLUMN)
        next(builds)
        page.locator("[data-name=C0]").wait_for()
        assert page.locator("[data-name=C1]").bounding_box()["y"] == pytest.approx(0, abs=2)
        builds.close()
