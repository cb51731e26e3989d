"""What the names in a calc function refer to, as far as is known before it runs."""

import ast
import builtins
import dataclasses
import dis
import math
import re
import statistics
from collections.abc import Callable, Iterator
from contextlib import suppress
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from types import CodeType, FunctionType, ModuleType, SimpleNamespace
from typing import Any

import numpy
import pint
from pint.registry import ApplicationRegistry

from calcreport.base.errors import CalcError
from calcreport.working.compiler.syntax import has_star, is_literal
from calcreport.working.measures import natural, physical, quantities
from calcreport.working.measures.libraries import holds_physical
from calcreport.working.measures.quantities import UnitKey, combine, is_quantity_constructor
from calcreport.working.running.runs import is_built_in, is_library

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
# What a function does to a list, and how many arguments it takes to do just that.
_MEANINGS: tuple[tuple[str, int, tuple[Any, ...]], ...] = (
    ("same", 1, (list, tuple, numpy.array, numpy.asarray, numpy.matrix)),
    ("sum", 1, (sum, math.fsum, numpy.sum)),
    ("prod", 1, (math.prod, numpy.prod)),
    ("min", 1, (min, numpy.min, numpy.amin)),
    ("max", 1, (max, numpy.max, numpy.amax)),
    ("mean", 1, (numpy.mean, numpy.average, statistics.mean, statistics.fmean)),
    ("norm", 1, (numpy.linalg.norm,)),
    ("square", 1, (numpy.square,)),
    ("cbrt", 1, (numpy.cbrt, math.cbrt)),
    ("cumsum", 1, (numpy.cumsum,)),
    ("transpose", 1, (numpy.transpose,)),
    ("dot", 2, (numpy.dot, numpy.matmul)),
    ("clip", 3, (numpy.clip,)),
    ("interp", 3, (numpy.interp,)),
    ("trunc", 1, (int, math.trunc)),
    ("count", 1, (len,)),
    ("inverse", 1, (numpy.linalg.inv,)),
    ("solve", 2, (numpy.linalg.solve,)),
)
_METHODS = ("sum", "prod", "min", "max", "mean", "cumsum", "transpose", "dot", "clip")
_PLOTTING = ("matplotlib", "pylab", "seaborn", "plotly", "bokeh", "altair")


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
        self._imported: set[str] = set()
        self._plots: set[str] = set()  # the variables that hold a plot, or a part of one
        nodes = list(ast.walk(definition))
        self._add_local_imports(nodes)
        self._function = function
        self._attributes = {n.attr for n in nodes if isinstance(n, ast.Attribute)}
        self.is_built_in = is_built_in(function)
        self.may_meet_forallpeople = bool(physical.library()) and not self.is_built_in
        for node in nodes:
            if isinstance(node, ast.Assign) and self._is_plotting(node.value):
                names = (n for target in node.targets for n in ast.walk(target))
                self._plots |= {n.id for n in names if isinstance(n, ast.Name)}
        if self.may_meet_forallpeople:
            self._refuse_wrong_units(definition, Path(code.co_filename).name)

    def _refuse_wrong_units(self, definition: ast.FunctionDef, file: str) -> None:
        for node in ast.walk(definition):
            if isinstance(node, ast.Name | ast.Attribute):
                name = node.id if isinstance(node, ast.Name) else node.attr
                if factor := physical.times_too_large(name, self.resolve(node)):
                    raise CalcError(
                        f"{file}, line {node.lineno}: this forallpeople environment defines {name} "
                        f"wrongly, as {factor:.4g} {name}. Write it from other units, as "
                        "kip / inch**2 for ksi."
                    )

    def __contains__(self, name: object) -> bool:
        return name in self.variables or name in self._known

    def resolve(self, node: ast.expr) -> object:
        """The object behind `name`, `module.name` or `registry.unit`; otherwise None."""
        if isinstance(node, ast.Name):
            return self._known.get(node.id)
        if isinstance(node, ast.Attribute):
            owner = self.resolve(node.value)
            if isinstance(owner, ModuleType | pint.UnitRegistry | ApplicationRegistry):
                return getattr(owner, node.attr, None)
        return None

    def only_displays(self, node: ast.AST) -> bool:
        """Whether a statement, with all that is inside it, does nothing but plot."""
        match node:
            case ast.Expr(value) | ast.Assign(_, value):
                return self._is_plotting(value)
            case ast.Import(names) | ast.ImportFrom(_, names):
                return all(
                    (name.asname or name.name.split(".")[0]) in self._plots for name in names
                )
            case ast.If() | ast.For() | ast.With():
                inner = [*node.body, *getattr(node, "orelse", ())]
                rest = [n for n in inner if not isinstance(n, ast.Import | ast.ImportFrom)]
                return bool(rest) and all(map(self.only_displays, rest))
        return False

    def receiver(self, function: ast.expr) -> ast.expr | None:
        """The value whose method this is."""
        if not isinstance(function, ast.Attribute) or self.resolve(function) is not None:
            return None
        root = _root(function)
        is_module = isinstance(self.resolve(root), ModuleType | type) and not any(
            isinstance(part, ast.Call) for part in ast.walk(function)
        )
        is_own = isinstance(function.value, ast.Name) and function.value.id == "self"
        is_imported = getattr(root, "id", "") in self._imported and self.resolve(root) is None
        return None if is_module or is_own or is_imported else function.value

    def meaning(self, call: ast.Call) -> str:
        """Of a function or method of lists that has a notation or a working. Otherwise empty."""
        has_options = any(keyword.arg != "dtype" for keyword in call.keywords)
        if has_options or has_star(call.args):
            return ""
        function, is_method = self.resolve(call.func), self.receiver(call.func) is not None
        method = getattr(call.func, "attr", "") if is_method else ""
        if function is sum and len(call.args) == 2 and self._is_zero(call.args[1]):
            return "sum"
        for meaning, count, functions in _MEANINGS:
            is_meant = method == meaning in _METHODS or any(function is f for f in functions)
            if is_meant and len(call.args) + is_method == count:
                return meaning
        return ""

    def only_holds(self, call: ast.Call) -> bool:
        """Whether it puts values into a record or a table, and works nothing out."""
        kind = self.resolve(call.func)
        is_record = isinstance(kind, type) and (
            kind in (dict, range, SimpleNamespace)
            or (dataclasses.is_dataclass(kind) and not hasattr(kind, "__post_init__"))
            or hasattr(kind, "_fields")
            or hasattr(kind, "iloc")
        )
        is_blank = any(kind is known for known in (numpy.zeros, numpy.ones, numpy.eye))
        return (is_record or is_blank) and not any(
            map(self._has_arithmetic, ast.iter_child_nodes(call))
        )

    def is_constant(self, node: ast.expr) -> bool:
        """A number, a quantity or text that is written out, or a collection of them."""
        match node:
            case ast.List(items) | ast.Tuple(items) | ast.Set(items) | ast.Dict(_, items):
                return all(map(self.is_constant, items))
            case ast.Call(function, [ast.Constant("inf" | "-inf")]):
                return self.resolve(function) is float
            case ast.Call(_, [items]) if self.meaning(node) == "same":
                return self.is_constant(items)
        return is_literal(node) or self.is_constant_quantity(node)

    def is_constant_quantity(self, node: ast.expr) -> bool:
        """`psi`, `3 * inch`, `1.2 * kip / ft` or `Quantity(3, "in")`."""
        match node:
            case ast.Call(function, arguments, []) if is_quantity_constructor(
                self.resolve(function)
            ):
                return all(map(is_literal, arguments))
            case ast.BinOp(left, ast.Mult() | ast.Div() as operator, right) if self._is_unit(right):
                is_number = isinstance(operator, ast.Mult) and self.is_constant(left)
                return is_number or self.is_constant_quantity(left)
        return self._is_unit(node)

    def _is_zero(self, node: ast.expr) -> bool:
        return self.is_constant(node) and bool(re.match(r"0(?:\.0*)?(?: |$)", ast.unparse(node)))

    def _is_unit(self, node: ast.expr) -> bool:
        match node:
            case ast.BinOp(left, ast.Pow(), right):
                return self._is_unit(left) and is_literal(right)
            case ast.BinOp(left, ast.Mult() | ast.Div(), right):
                return self._is_unit(left) and self._is_unit(right)
        return self.unit_of(node) is not None

    def _has_arithmetic(self, node: ast.AST) -> bool:
        if isinstance(node, ast.expr) and self.is_constant(node):
            return False
        is_worked = isinstance(node, ast.BinOp | ast.Call)
        return is_worked or any(map(self._has_arithmetic, ast.iter_child_nodes(node)))

    def _is_plotting(self, node: ast.expr) -> bool:
        root = _root(node)
        found = self.resolve(root)
        home = found.__name__ if isinstance(found, ModuleType) else getattr(found, "__module__", "")
        return getattr(root, "id", "") in self._plots or str(home).split(".")[0] in _PLOTTING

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

    def with_units_gathered(self, node: ast.BinOp) -> ast.BinOp | None:
        """`w * kN / m` as `w * (kN / m)`, which is printed as one unit. None for anything else."""
        match node:
            case ast.BinOp(ast.BinOp() as inner, ast.Mult() | ast.Div() as operator, last):
                is_wanted = not self.is_built_in and self.unit_of(last)
                product = is_wanted and (self.with_units_gathered(inner) or inner)
                if product and isinstance(product.op, ast.Mult) and self.unit_of(product.right):
                    unit = ast.copy_location(ast.BinOp(product.right, operator, last), node)
                    if any(quantities.dimension_of(self.unit_of(unit) or ())):
                        return ast.copy_location(ast.BinOp(product.left, ast.Mult(), unit), node)
        return None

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
        found = map(quantities.registry_of, self._known.values())
        foreign = (home for home in found if home is not None and home is not quantities.registry)
        return next(foreign, None)

    def _add_local_imports(self, nodes: list[ast.AST]) -> None:
        self._imports_forallpeople = False
        for node in nodes:
            for alias in node.names if isinstance(node, ast.Import | ast.ImportFrom) else ():
                self._imported.add(name := alias.asname or alias.name.split(".")[0])
                if (getattr(node, "module", None) or alias.name).split(".")[0] in _PLOTTING:
                    self._plots.add(name)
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
    return is_quantity_constructor(value) or quantities.registry_of(value) is not None


def _root(node: ast.expr) -> ast.expr:
    """`ax` of `ax.spines["top"].set_visible(False)`."""
    while isinstance(node, ast.Attribute | ast.Subscript | ast.Call):
        node = node.func if isinstance(node, ast.Call) else node.value
    return node
