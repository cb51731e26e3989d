"""Data flows one way: no stage imports a later one."""

import ast

from tests.helpers import ROOT

STAGES = (
    "base files",
    "working",
    "sheet units",
    "inputs",
    "loads",
    "results",
    "kinds",
    "steel own",
    "plates",
    "connections",
    "project",
    "document",
    "typeset",
    "signoff teaching",
    "commands",
    "cli __init__ __main__",
)
RANK = {name: rank for rank, names in enumerate(STAGES) for name in names.split()}


def imported_by(file):
    for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def test_no_stage_imports_a_later_one():
    backward = []
    for file in (ROOT / "calcreport").rglob("*.py"):
        stage = file.relative_to(ROOT / "calcreport").parts[0].removesuffix(".py")
        for name in imported_by(file):
            package, other, *_ = [*name.split("."), "__init__"]
            if package == "calcreport" and RANK[other] > RANK[stage]:
                backward.append(f"{file.name} imports {name}")
    assert backward == []


def test_the_root_holds_only_public_modules():
    modules = {file.stem for file in (ROOT / "calcreport").glob("*.py")}
    assert modules == {"__init__", "__main__", "sheet", "units"}
