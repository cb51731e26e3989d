"""A command, and each of its workers, imports only what the project needs."""

import json
import subprocess
import sys

from tests.helpers import COLUMN, ROOT, run, write_project

OTHER_KINDS = {"calcreport.own.calculation", "calcreport.plates", "calcreport.connections"}
LIBRARIES = {"asn1crypto", "cryptography", "docx", "markdown_it", "openpyxl", "pandas", "pyhanko"}
LIBRARIES |= {"pypdfium2", "shapely", "watchfiles", "handcalcs"}


def imported_by(*arguments):
    command = [sys.executable, "-X", "importtime", *map(str, arguments)]
    finished = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=True)
    return {line.rpartition("|")[2].strip() for line in finished.stderr.splitlines()}


def test_a_build_of_steel_members_imports_nothing_heavy_that_it_does_not_use(tmp_path):
    options = ("--engine", "typst", "--out", tmp_path / "out")
    imported = imported_by("-m", "calcreport", "build", write_project(tmp_path, COLUMN), *options)
    assert {"typst", "calcreport.steel.kind"} <= imported
    assert not imported & {*OTHER_KINDS, *LIBRARIES, "calcreport.teaching"}


def test_a_worker_starts_without_the_command_line_or_the_typesetting():
    imported = imported_by("-c", "import calcreport.project.work")
    assert "calcreport.steel.kind" in imported
    assert not imported & {*OTHER_KINDS, *LIBRARIES, "jinja2", "pikepdf", "rich", "typer", "typst"}


def test_a_long_sum_is_read_though_nothing_was_printed_before_it(tmp_path):
    terms = " + ".join(["a"] * 300)
    code = f"from calcreport import calc\n@calc\ndef total(a):\n    y = {terms}\n    return y\n"
    member = {"id": "A", "calc": "calcs:total", "inputs": {"a": 2}}
    finished = run("check", write_project(tmp_path, member, files={"calcs.py": code}), "--json")
    assert finished.returncode == 0, finished.stderr
    assert json.loads(finished.stdout)["members"][0]["steps"][0]["value"] == 600
