"""The unprinted statements that nothing on the sheet rests on, as a plot's are."""

import ast
import builtins
import sys
from collections.abc import Collection, Mapping, Sequence
from pathlib import Path
from types import ModuleType
from typing import Any

from calcreport.own.notebook.cells import Cell
from calcreport.own.statements import names_read, names_set
from calcreport.working.running.runs import PACKAGE, is_library


def asides_of(cells: Sequence[Cell], wanted: Collection[str]) -> set[ast.stmt]:
    """From the last statement to the first, gathering the names that the working needs."""
    statements = [(cell, statement) for cell in cells for statement in cell.statements]
    nodes = [node for _, statement in statements for node in ast.walk(statement)]
    needed = {*wanted, *names_read(n for n in nodes if isinstance(n, ast.FunctionDef | ast.Lambda))}
    modules = names_set(
        statement for _, statement in statements if isinstance(statement, ast.Import)
    )
    asides = set()
    for cell, statement in reversed(statements):
        changed = names_set([statement]) | (_changed_in_place(statement) - modules)
        calls = (n.func for n in ast.walk(statement) if isinstance(n, ast.Call))
        called = {name.id for name in calls if isinstance(name, ast.Name)} - {"display"}
        may_print = cell.kind == "printed" or "sheet" in names_read([statement])
        if may_print or changed & needed or called - vars(builtins).keys():
            needed |= names_read([statement])
        else:
            asides.add(statement)
    return asides


def reaches_only_libraries(statement: ast.stmt, namespace: Mapping[str, Any]) -> bool:
    """So that it cannot make a check."""
    for name in names_read([statement]) & namespace.keys():
        value = namespace[name]
        home = getattr(value, "__module__", None) or type(value).__module__
        module = value if isinstance(value, ModuleType) else sys.modules.get(home)
        file = getattr(module, "__file__", None)
        if home == "__main__" or module is None or (file and not is_library(Path(file))):
            return False
        if file and Path(file).is_relative_to(PACKAGE) and name != "display":
            return False
    return True


def _changed_in_place(statement: ast.stmt) -> set[str]:
    """The x of `x[0] = 1`, `x.a = 1` and `x.append(1)`."""
    owners = []
    for node in ast.walk(statement):
        match node:
            case (
                ast.Call(ast.Attribute(owner))
                | ast.Attribute(owner, _, ast.Store())
                | ast.Subscript(owner, _, ast.Store())
            ):
                owners.append(owner)
    return names_read(owners)
