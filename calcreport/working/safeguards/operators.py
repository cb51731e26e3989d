"""Comparisons, sums and whole division as a calculator does them, and the code that calls them."""

import ast
import math
import operator
from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import Any

import numpy
import pint

from calcreport.working.compiler.syntax import is_simple
from calcreport.working.measures.noise import CANCELLED, LEVEL, whole_if_near
from calcreport.working.measures.numbers import NotANumberError
from calcreport.working.measures.quantities import (
    Value,
    dimension_of,
    is_level,
    is_number,
    is_physical,
    measure_of,
)
from calcreport.working.running import runs
from calcreport.working.running.runs import RECORDER
from calcreport.working.safeguards import mixing
from calcreport.working.safeguards.lookups import key_in
from calcreport.working.safeguards.words import Typed

_HOLD_AT_THE_LIMIT = (operator.le, operator.ge, operator.eq)
_NAMES = {ast.Add: "add", ast.Sub: "sub", ast.FloorDiv: "floordiv", ast.Mod: "mod"}
_AT_MOST = f"(_a := a) <= (_b := b) or _a - _b < {LEVEL} * abs(_b)"
_AT_LEAST = f"(_a := a) >= (_b := b) or _b - _a < {LEVEL} * abs(_b)"
_ON_FLOATS = {
    **{ast.LtE: _AT_MOST, ast.Gt: f"not ({_AT_MOST})"},
    **{ast.GtE: _AT_LEAST, ast.Lt: f"not ({_AT_LEAST})"},
}


class Exact(ast.NodeTransformer):
    """Sends a recorded function's operators through this module."""

    def visit_Compare(self, node: ast.Compare) -> ast.expr:
        self.generic_visit(node)
        if not any(isinstance(relation, ast.Is | ast.IsNot) for relation in node.ops):
            sides = (node.left, *node.comparators)
            node.left, *node.comparators = (_call("Side", side, side) for side in sides)
        elif len(node.ops) == 1:
            node.left = _call("as_flag", node.left, node.left)
        return node

    def visit_BinOp(self, node: ast.BinOp) -> ast.expr:
        self.generic_visit(node)
        name = _NAMES.get(type(node.op))
        return _call("apply", node, ast.Constant(name), node.left, node.right) if name else node

    def visit_AugAssign(self, node: ast.AugAssign) -> ast.stmt:
        has_effect = not is_simple(node.target)
        self.generic_visit(node)
        name = _NAMES.get(type(node.op))
        if not name or has_effect:
            return node
        old = ast.parse(ast.unparse(node.target), mode="eval").body
        for part in ast.walk(old):
            ast.copy_location(part, node)
        value = _call("apply", node, ast.Constant("i" + name), old, node.value)
        return ast.copy_location(ast.Assign([node.target], value), node)

    def visit_Subscript(self, node: ast.Subscript) -> ast.expr:
        self.generic_visit(node)
        if not isinstance(node.slice, ast.Slice):
            node.value = _call("Keyed", node.value, node.value, module="lookups")
        return node

    def visit_Attribute(self, node: ast.Attribute) -> ast.expr:
        self.generic_visit(node)
        if node.attr in ("m", "magnitude"):
            node.value = _call("vet_magnitude", node.value, node.value, module="hidden_units")
        return node

    def visit_MatchValue(self, node: ast.MatchValue) -> ast.MatchValue:
        return node


class ExactOnFloats(ast.NodeTransformer):
    """The same limits for a search, written out in place because it must be quick."""

    def visit_Compare(self, node: ast.Compare) -> ast.expr:
        code = _ON_FLOATS.get(type(node.ops[0]))
        if code is None or len(node.ops) > 1:
            return node
        written = ast.parse(code, mode="eval").body
        parts = list(ast.walk(written))
        for part in parts:
            ast.copy_location(part, node)
            if isinstance(part, ast.NamedExpr):
                part.value = node.left if part.target.id == "_a" else node.comparators[0]
        return written


def _relation(holds: Callable[[Value, Value], Value]) -> Callable[["Side", Any], Value]:
    return lambda left, right: _compared(holds, left.value, right.value)


class Side:
    """One side of a comparison. Wrapping each side leaves a chain to stop early, as it should."""

    __slots__ = ("value",)

    def __init__(self, value: Value) -> None:
        self.value = value

    __lt__, __le__, __gt__, __ge__ = (
        _relation(getattr(operator, name)) for name in ("lt", "le", "gt", "ge")
    )
    __eq__, __ne__ = _relation(operator.eq), _relation(operator.ne)

    def __contains__(self, item: "Side") -> bool:
        if item.value in self.value:
            return True
        if isinstance(item.value, float) and math.isnan(item.value):
            refuse_nan(item.value)
        is_listed = isinstance(
            self.value, list | tuple | set | frozenset | Mapping | type({}.keys())
        )
        if not is_listed or not (is_number(item.value) or isinstance(item.value, str | tuple)):
            return False
        if isinstance(self.value, list | tuple):
            scalars = (known for known in self.value if is_number(known) or isinstance(known, str))
            if not isinstance(item.value, tuple):
                return any(_compared(operator.eq, item.value, known) for known in scalars)
        return key_in(item.value, self.value) in self.value


def apply(name: str, left: Value, right: Value) -> Value:
    """`name` is one of the operator module's."""
    result = getattr(operator, name)(left, right)
    if is_physical(result) and is_physical(left):
        return result * 0 if 0 < abs(result.value) < CANCELLED * abs(left.value) else result
    size = getattr(result, "magnitude", result)
    if not (isinstance(size, float) and math.isfinite(size)):
        return result
    if name.endswith(("add", "sub")):
        first = getattr(left, "magnitude", left)
        is_cancelled = isinstance(first, int | float) and 0 < abs(size) < CANCELLED * abs(first)
        return _like(result, 0.0) if is_cancelled else result
    quotient = measure_of(left / right)
    if quotient is None or any(dimension_of(quotient.unit)):
        return result
    times = whole_if_near(quotient.to(()).magnitude)
    return _like(result, 0.0 if name.endswith("mod") else times) if times.is_integer() else result


def as_flag(value: Value) -> Value:
    """For `is True`, which NumPy's True is not."""
    if isinstance(value, Typed) and value.meaning is not None:
        return value.meaning
    return bool(value) if isinstance(value, numpy.bool_) else value


def refuse_nan(*values: Value) -> None:
    """Every comparison with NaN is false, so it would slip past any limit."""
    for value in values:
        size = value.magnitude if isinstance(value, pint.Quantity) else value
        is_nan = isinstance(size, float) and math.isnan(size)
        if is_nan or (_holds_floats(size) and numpy.isnan(numpy.asarray(size)).any()):
            raise runs.remembered(NotANumberError(runs.place()))


def _compared(holds: Callable[[Value, Value], Value], left: Value, right: Value) -> Value:
    if isinstance(left, str) or isinstance(right, str):
        for value, text in ((left, right), (right, left)):
            if is_number(value):
                mixing.vet_text(value, text)
            elif isinstance(value, bool) and holds in (operator.eq, operator.ne):
                return holds(Typed(text) if isinstance(text, str) else text, value)
        return holds(left, right)
    outcome = holds(left, right)
    is_scalar = isinstance(outcome, bool | numpy.bool_)
    # x != x is a test for NaN, and so is a table's column against one value.
    if holds not in (operator.eq, operator.ne) or (is_scalar and left is not right):
        refuse_nan(left, right)
    if is_scalar:
        mixing.vet_radians(left, right)
        return type(outcome)(holds in _HOLD_AT_THE_LIMIT) if is_level(left, right) else outcome
    if any(_holds_floats(getattr(side, "magnitude", side)) for side in (left, right)):
        with suppress(TypeError), numpy.errstate(all="ignore"):
            level = abs(left - right) < LEVEL * abs(right)
            return outcome | level if holds in _HOLD_AT_THE_LIMIT else outcome & ~level
    return outcome


def _holds_floats(value: Value) -> bool:
    is_array = hasattr(value, "dtype") or hasattr(value, "dtypes")
    return is_array and numpy.asarray(value).dtype.kind == "f"


def _like(value: Value, magnitude: float) -> Value:
    if isinstance(value, pint.Quantity):
        return type(value)(magnitude, value.units)
    return type(value)(magnitude)


def _call(name: str, place: ast.AST, *arguments: ast.expr, module: str = "operators") -> ast.expr:
    owner = ast.Attribute(ast.Name(RECORDER, ast.Load()), module, ast.Load())
    call = ast.Call(ast.Attribute(owner, name, ast.Load()), list(arguments), [])
    return ast.copy_location(call, place)
