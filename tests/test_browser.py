import os
import shutil
from importlib.util import find_spec

import pytest

import calcreport
from calcreport.commands.preview import serving
from tests.helpers import COLUMN, write_project

CHROMIUM = find_spec("playwright") and shutil.which("chromium")
QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-sync"]


@pytest.mark.skipif(not CHROMIUM and not os.environ.get("CI"), reason="needs a browser")
def test_the_preview_refreshes_in_place(tmp_path):
    from playwright.sync_api import sync_playwright

    with serving(0) as preview, sync_playwright() as driver:
        builds = calcreport.watch(tmp_path, tmp_path / "out", formats="html", preview=preview)
        page = driver.chromium.launch(executable_path=CHROMIUM, args=QUIET).new_page()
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
        builds.close()
