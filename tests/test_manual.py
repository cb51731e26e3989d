"""Follows each page of the manual: writes its files, runs its commands and its Python."""

import re
import runpy
import shlex
from pathlib import Path

import pytest
from typer.testing import CliRunner

import calcreport
from calcreport.cli.app import app
from tests.helpers import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(\w+)(?: file(\+?)=(\S+))?\n(.*?)^```", re.MULTILINE | re.DOTALL)


def text_of(page):
    return page.read_text(encoding="utf-8")


@pytest.mark.parametrize(
    "page",
    [page for page in PAGES if "\ncalcreport " in text_of(page).partition("```")[2]],
    ids=lambda page: page.name,
)
def test_the_examples_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("CALCREPORT_KEY_PASSWORD", "an example passphrase")
    commands = 0
    for language, is_added, name, body in BLOCK.findall(text_of(page)):
        if name or language == "python":
            file = Path(name or "example.py")
            file.parent.mkdir(parents=True, exist_ok=True)
            file.write_text((text_of(file) if is_added else "") + body, encoding="utf-8")
            if not name:
                runpy.run_path(str(file))
        for line in body.splitlines() if language == "sh" else ():
            finished = CliRunner().invoke(app, shlex.split(line)[1:], catch_exceptions=False)
            assert finished.exit_code == 0, f"{line}\n{finished.output}"
            commands += 1
    assert commands


def test_every_key_and_command_is_in_the_manual():
    words = set(
        re.findall(r"\w+", " ".join(re.findall(r"`[^`\n]+`", "".join(map(text_of, PAGES)))))
    )
    keys = {key for model in calcreport.schema()["$defs"].values() for key in model["properties"]}
    words |= set(re.findall(r"^(\w+) =", text_of(ROOT / "docs" / "submittals.md"), re.MULTILINE))
    commands = {command.callback.__name__ for command in app.registered_commands}
    assert (keys | commands) - words == set()
    assert commands <= set(calcreport.__all__)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\(([^)#]+)", text_of(page))
    assert [target for target in targets if not (page.parent / target).exists()] == []
