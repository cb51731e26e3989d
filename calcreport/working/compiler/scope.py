"""What the names in a calc function refer to, as far as is known before it runs."""

import ast
import builtins
import dis
import math
from collections.abc import Callable, Iterator
from contextlib import suppress
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from types import CodeType, FunctionType, ModuleType
from typing import Any

import numpy
import pint
from pint.registry import ApplicationRegistry

from calcreport.working.measures import natural, physical, quantities
from calcreport.working.measures.libraries import holds_physical
from calcreport.working.measures.quantities import UnitKey, combine
from calcreport.working.running.runs import is_library

_SAME_NAME = (
    *("sqrt", "sin", "cos", "tan", "asin", "acos", "atan", "atan2", "sinh", "cosh", "tanh"),
    *("exp", "log", "log10", "log2", "floor", "ceil", "hypot", "pow", "radians", "degrees"),
)
_STANDARD: dict[Any, str] = {
    **{getattr(math, name): name for name in _SAME_NAME},
    **{getattr(builtins, name): name for name in ("abs", "min", "max", "pow", "sum", "float")},
    math.fabs: "abs",
    math.fsum: "sum",
    quantities.sqrt: "sqrt",
}
_NUMPY = {name: name for name in _SAME_NAME} | {
    **{"arc" + name: "a" + name for name in ("sin", "cos", "tan", "tan2")},
    **{"absolute": "abs", "fabs": "abs", "minimum": "min", "maximum": "max", "power": "pow"},
    **{"deg2rad": "radians", "rad2deg": "degrees"},
}
_ROUNDING = (round, numpy.round, numpy.around, numpy.rint, numpy.trunc, numpy.fix)
_PINT_ATTRIBUTES = {"m", "magnitude", "m_as", "units", "to_base_units", "to_compact"}
_PHYSICAL_ATTRIBUTES = {"value", "prefix", "dimensions", "sqrt", "si"}


class Scope:
    def __init__(self, function: Callable[..., Any], definition: ast.FunctionDef) -> None:
        code = function.__code__
        self._known = vars(builtins) | function.__globals__
        for name, cell in zip(code.co_freevars, function.__closure__ or (), strict=True):
            with suppress(ValueError):  # not yet assigned
                self._known[name] = cell.cell_contents
        self.variables = {*code.co_varnames, *code.co_cellvars}
        for name in self.variables:
            self._known.pop(name, None)
        self._add_local_imports(definition)
        self._function = function
        self._attributes = {n.attr for n in ast.walk(definition) if isinstance(n, ast.Attribute)}
        is_built_in = function.__globals__.get("__name__", "").startswith("calcreport.")
        self.may_meet_forallpeople = bool(physical.library()) and not is_built_in

    def resolve(self, node: ast.expr) -> object:
        """The object behind `name`, `module.name` or `registry.unit`; otherwise None."""
        if isinstance(node, ast.Name):
            return self._known.get(node.id)
        if isinstance(node, ast.Attribute):
            owner = self.resolve(node.value)
            if isinstance(owner, ModuleType | pint.UnitRegistry | ApplicationRegistry):
                return getattr(owner, node.attr, None)
        return None

    def is_code(self, comment: str) -> bool:
        """Whether a comment is a statement that has been switched off, and not `L = span`."""
        try:
            (statement,) = ast.parse(comment).body
        except (SyntaxError, ValueError):
            return False
        is_call = isinstance(statement, ast.Expr) and isinstance(statement.value, ast.Call)
        if not (is_call or isinstance(statement, ast.Assign | ast.AugAssign)):
            return False
        names = (node.id for node in ast.walk(statement) if isinstance(node, ast.Name))
        return all(name in self.variables or name in self._known for name in names)

    def maths_function(self, node: ast.expr) -> str | None:
        """Judged by the object, not its name: a user's own `sqrt` could do anything."""
        function = self.resolve(node)
        if type(function).__name__ == "ufunc":
            return _NUMPY.get(getattr(function, "__name__", ""))
        return next((name for known, name in _STANDARD.items() if known is function), None)

    def is_of_math(self, node: ast.expr) -> bool:
        return getattr(self.resolve(node), "__module__", None) == "math"

    def is_rounding(self, node: ast.expr) -> bool:
        return any(self.resolve(node) is known for known in _ROUNDING)

    def is_quantity_constructor(self, node: ast.expr) -> bool:
        found = self.resolve(node)
        is_class = isinstance(found, type) and issubclass(found, pint.Quantity)
        return is_class or isinstance(found, pint.UnitRegistry)

    def unit_of(self, node: ast.expr) -> UnitKey | None:
        """The unit that this names, as `kN / m**2` does, in either library."""
        match node:
            case ast.BinOp(left, ast.Pow(), right) if unit := self.unit_of(left):
                with suppress(ValueError, TypeError):
                    return combine((unit, float(ast.literal_eval(right))))
            case ast.BinOp(left, ast.Mult() | ast.Div() as operator, right):
                return _joined(self.unit_of(left), operator, self.unit_of(right))
        found = self.resolve(node)
        if isinstance(found, pint.Unit):
            return getattr(quantities.measure_of(found), "unit", None)
        return physical.unit_named(getattr(node, "id", getattr(node, "attr", "")), found)

    def written_unit(self, node: ast.expr) -> UnitKey | None:
        """Of a constant, such as `12 * kip * ft / ft`."""
        match node:
            case ast.BinOp(left, ast.Mult() | ast.Div() as operator, right):
                first, second = self.written_unit(left), self.unit_of(right)
                return _joined(first, operator, second) if first else second
            case ast.Call(_, [_, ast.Constant(str(text))]) if "/" in text:
                with suppress(pint.UndefinedUnitError):  # one of the user's own registry
                    return natural.written_unit(text)
        return self.unit_of(node)

    def uses_forallpeople(self) -> bool | None:
        """By what the function and its plain helpers name, or else its module. None if neither."""
        if not self.may_meet_forallpeople:
            return None
        named = list(_named_by(self._function, set()))
        if any(map(_is_of_forallpeople, named)) or self._imports_forallpeople:
            return True
        if any(map(_is_of_pint, named)) or self._attributes & _PINT_ATTRIBUTES:
            return False
        # Not __builtins__, where another file's top_level=True leaves its units.
        module = [value for name, value in self._function.__globals__.items() if name[:2] != "__"]
        if any(map(_is_of_forallpeople, module)):
            is_only = not any(map(_is_of_pint, module))
            return True if is_only or self._attributes & _PHYSICAL_ATTRIBUTES else None
        return None

    def own_registry(self) -> Any:
        """The Pint registry of the function's module, which its constants belong to."""
        found = [quantities.registry_of(value) for value in self._known.values()]
        foreign = (home for home in found if home is not None and home is not quantities.registry)
        return next(foreign, None)

    def _add_local_imports(self, definition: ast.FunctionDef) -> None:
        self._imports_forallpeople = False
        for node in ast.walk(definition):
            if isinstance(node, ast.Import):
                for alias in node.names:
                    if alias.name == "forallpeople" and find_spec(alias.name):
                        self._known[alias.asname or alias.name] = import_module(alias.name)
                        self._imports_forallpeople = True
                    if alias.name in ("math", "numpy"):
                        self._known[alias.asname or alias.name] = import_module(alias.name)
            elif isinstance(node, ast.ImportFrom) and node.module in ("math", "numpy"):
                for alias in node.names:
                    found = getattr(import_module(node.module), alias.name, None)
                    self._known[alias.asname or alias.name] = found


def _joined(first: UnitKey | None, operator: ast.AST, second: UnitKey | None) -> UnitKey | None:
    if first is None or second is None:
        return None
    is_product = isinstance(operator, ast.Mult)
    return combine((first, 1), (second, 1)) if is_product else natural.over(first, second)


def _named_by(function: Any, seen: set[object]) -> Iterator[object]:
    """What a function names outside itself, and what the user's plain functions among those do."""
    seen.add(function)
    known = vars(builtins) | function.__globals__
    found = [known.get(name) for name in _global_names(function.__code__)]
    for cell in function.__closure__ or ():
        with suppress(ValueError):  # not yet assigned
            found.append(cell.cell_contents)
    found += (*(function.__defaults__ or ()), *(function.__kwdefaults__ or {}).values())
    for value in found:
        yield value
        if isinstance(value, FunctionType) and value not in seen:
            if not is_library(Path(value.__code__.co_filename)):
                yield from _named_by(value, seen)
        elif isinstance(value, ModuleType):  # as `steel.E` names
            yield from (vars(value).get(name) for name in function.__code__.co_names)
        else:
            yield from list(getattr(value, "__dict__", {}).values())


def _global_names(code: CodeType) -> Iterator[str]:
    """Not its attributes: x.m is no metre."""
    yield from (i.argval for i in dis.get_instructions(code) if i.opname == "LOAD_GLOBAL")
    for inner in code.co_consts:
        if isinstance(inner, CodeType):
            yield from _global_names(inner)


def _is_of_forallpeople(value: object) -> bool:
    return value is physical.library() or holds_physical(value)


def _is_of_pint(value: object) -> bool:
    is_class = isinstance(value, type) and issubclass(value, pint.Quantity)
    return is_class or quantities.registry_of(value) is not None
