"""Reads a Python expression once: gives its formula, and the same code with its values watched."""

import ast
import math
import re
from collections.abc import Callable, Mapping
from functools import cached_property, reduce
from typing import TypeVar

from calcreport.working.compiler import unit_drops
from calcreport.working.compiler.scope import Scope
from calcreport.working.compiler.sites import CallSite, DecisionSite, Sites, StepSite, recorder_call
from calcreport.working.compiler.source import Remark, Source
from calcreport.working.measures.numbers import Tabulated
from calcreport.working.notation.maths import text_latex
from calcreport.working.notation.symbols import symbol_latex
from calcreport.working.printer.expression import (
    Choice,
    Expression,
    Invocation,
    Literal,
    Operand,
    Operation,
    Test,
)

_OPERATORS = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Pow: "**", ast.Mod: "%"}
_RELATIONS = {
    **{ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">=", ast.Eq: "==", ast.NotEq: "!="},
    **{ast.In: "in", ast.NotIn: "not in", ast.Is: "is", ast.IsNot: "is not"},
}
_UNIT_CHANGES = ("to", "to_base_units", "to_root_units", "to_reduced_units", "to_compact")
_DISPLAY = ("prefix", "si")  # forallpeople's
_PI, _HALF_TURN = Operation("pi"), Literal(180)
_LONGEST_CODE = 48

Analysed = tuple[ast.expr, Expression]
_Node = TypeVar("_Node", bound=ast.AST)


class Analyser:
    def __init__(self, source: Source, scope: Scope, symbols: Mapping[str, str]) -> None:
        self.source, self.scope, self.symbols = source, scope, symbols
        self.sites = Sites()
        self.computed: set[str] = set()  # every other name holds a given value
        self.remark = Remark()  # of the statement being read
        self.given_units = unit_drops.calls_given_units(self)

    @cached_property
    def _families(self) -> set[str]:
        return set(map(_family, self.scope.variables))

    def symbol(self, node: ast.expr) -> str:
        """For a variable, a field of one, or an item of one."""
        name = _flat_name(node)
        if name is None:
            return text_latex(short_code(node))
        if isinstance(node, ast.Attribute) and self.scope.resolve(node) is not None:
            name = node.attr  # a module's constant
        elif isinstance(node, ast.Subscript) and _family(name) in self._families:
            return text_latex(short_code(node))  # M[1] is not the variable M_1
        return self.symbols.get(name) or symbol_latex(name)

    def formula(self, node: ast.expr) -> Analysed:
        match node:
            case ast.Constant(int() | float() as value) if not isinstance(value, bool):
                return node, Literal(self._as_typed(node, value))
            case _ if self._is_constant_quantity(node):
                if unit := self.scope.written_unit(node):
                    node = recorder_call("written", 0, node, ast.Constant(unit))  # type: ignore[arg-type]
                return self._operand(node, "", given=True)
            case ast.Name("pi" | "π") | ast.Attribute(_, "pi") if (
                self.scope.resolve(node) == math.pi
            ):
                return node, _PI
            case ast.UnaryOp(ast.USub() | ast.UAdd() as sign, operand):
                node.operand, inner = self.formula(operand)
                return node, Operation("neg", (inner,)) if isinstance(sign, ast.USub) else inner
            case ast.BinOp(left, operator, right) if is_arithmetic(operator):
                taker = "power" if isinstance(operator, ast.Pow) else ""
                node.left, first = unit_drops.stripped(self, self.formula(left), taker)
                node.right, second = self.formula(right)
                return node, operation(operator, first, second)
            case ast.IfExp():
                return self._choice(node)
            case ast.Compare() | ast.BoolOp() | ast.UnaryOp(ast.Not()):
                text = text_latex(short_code(node))
                outcomes = Remark("the condition holds"), Remark("the condition does not hold")
                slot = self.sites.new_slot()
                code = _watched(slot, self.decision(node, *outcomes))
                return code, Operand(slot, text, is_condition=True)
            case ast.NamedExpr(target, value):
                node.value = self.step(target.id, self.symbol(target), value, Remark())
                self.computed.add(target.id)
                return self._operand(node, self.symbol(target))
            case ast.Attribute(value, "magnitude") | ast.Attribute(ast.Call() as value, "m"):
                node.value, expression = self._stripped_of_unit(value)
                return node, expression
            case ast.Attribute(_, "value") if self.scope.may_meet_forallpeople:
                return self._base_value(node)
            case ast.Call():
                return self._call(node)
            case ast.Name(name):
                return self._operand(node, self.symbol(node), given=name not in self.computed)
            case ast.Constant() | ast.JoinedStr():
                return self._operand(self.unfollowed(node), "")
        symbol, is_data = self.symbol(node), _flat_name(node) is not None or _is_literal(node)
        unworked = "" if is_data else short_code(node)
        return self._operand(self.unfollowed(node), symbol, _is_literal(node), unworked)

    def is_constant(self, node: ast.expr) -> bool:
        return _is_literal(node) or self._is_constant_quantity(node)

    def step(self, name: str, symbol: str, value: ast.expr, remark: Remark) -> ast.expr:
        where = self.source.where(value)
        code, expression = self.formula(value)
        return self.sites.hook("step", StepSite(name, symbol, expression, remark, where), code)

    def decision(self, test: ast.expr, then: Remark, otherwise: Remark | None) -> ast.expr:
        tests: list[Test] = []
        where = self.source.where(test)
        code = self._condition(test, tests)
        return self.sites.hook("decide", DecisionSite(tuple(tests), then, otherwise, where), code)

    def unfollowed(self, node: _Node) -> _Node:
        """Code whose working is not printed. A calc that it calls still counts its checks."""
        watched: _Node = _CalleeWatcher(self).visit(node)
        return watched

    def _condition(self, node: ast.expr, tests: list[Test]) -> ast.expr:
        if isinstance(node, ast.BoolOp):
            node.values = [self._condition(value, tests) for value in node.values]
            return node
        if isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.Not):
            node.operand = self._condition(node.operand, tests)
            return node
        sides = [node.left, *node.comparators] if isinstance(node, ast.Compare) else [node]
        codes, operands = zip(*map(self.formula, sides), strict=True)
        slots = tuple(self.sites.new_slot() for _ in sides)
        first, *others = map(_watched, slots, codes)
        if not isinstance(node, ast.Compare):
            tests.append(Test(operands, slots, (), slots[0]))
            return first
        node.left, node.comparators = first, others
        relations = tuple(_RELATIONS[type(relation)] for relation in node.ops)
        tests.append(Test(operands, slots, relations, self.sites.new_slot()))
        return _watched(tests[-1].outcome_slot, node)

    def _choice(self, node: ast.IfExp) -> Analysed:
        slot, therefore = self.sites.new_slot(), Remark()
        node.test = recorder_call("truth", slot, self.decision(node.test, therefore, therefore))
        node.body, then = self.formula(node.body)
        node.orelse, otherwise = self.formula(node.orelse)
        return node, Choice(slot, then, otherwise)

    def _call(self, node: ast.Call) -> Analysed:
        if isinstance(node.func, ast.Attribute) and self.scope.resolve(node.func) is None:
            is_physicals = self.scope.may_meet_forallpeople and not node.keywords
            if is_physicals and node.func.attr == "sqrt":
                return self._root_method(node, node.func)
            if node.func.attr in _UNIT_CHANGES or (is_physicals and node.func.attr in _DISPLAY):
                node.func.value, expression = self.formula(node.func.value)
                return node, expression
            if node.func.attr == "m_as":
                node.func.attr = "to"
                return self.formula(
                    ast.copy_location(ast.Attribute(node, "magnitude", ast.Load()), node)
                )
        is_plain = not any(isinstance(argument, ast.Starred) for argument in node.args)
        name = self.scope.maths_function(node.func)
        if name and is_plain and not node.keywords and (found := self._maths_call(name, node)):
            return found
        is_rounding = self.scope.is_rounding(node.func)
        label, where = short_code(node.func), self.source.where(node)
        arguments: list[tuple[str | None, Expression]] | None = None
        if is_plain and all(keyword.arg for keyword in node.keywords):
            arguments = []
            for index, argument in enumerate(node.args):
                taker = "float" if self.scope.resolve(node.func) in (int, math.trunc) else ""
                found = unit_drops.stripped(self, self.formula(argument), taker)
                node.args[index], expression = found
                arguments.append((None, expression))
            for keyword in node.keywords:
                keyword.value, expression = self.formula(keyword.value)
                arguments.append((keyword.arg, expression))
        else:
            node.args = [self.unfollowed(argument) for argument in node.args]
            node.keywords = [self.unfollowed(keyword) for keyword in node.keywords]
        slot, worked_slot = self.sites.new_slot(), self.sites.new_slot()
        followed = None if arguments is None else tuple(arguments)
        site = CallSite(followed, worked_slot, self.remark, where)
        node.func = self.sites.hook("callee", site, self.unfollowed(node.func))
        if followed and followed[0][0] is None and is_rounding:
            (_, first), *others = followed
            return self._rounded(
                node, first, lambda x, at: Invocation(at, worked_slot, label, ((None, x), *others))
            )
        call = Invocation(slot, worked_slot, label, followed or ())
        if label.rpartition(".")[2] == "sqrt" and len(node.args) == len(call.arguments) == 1:
            return self._own_root(node, call)
        return _watched(slot, node), call

    def _own_root(self, node: ast.Call, call: Invocation) -> Analysed:
        """A user's own `sqrt` is printed as a root, if that is what it gave."""
        is_root, argument_slot = self.sites.new_slot(), self.sites.new_slot()
        node.args = [_watched(argument_slot, node.args[0])]
        slots = (ast.Constant(slot) for slot in (call.slot, call.worked_slot))
        code = recorder_call("is_root", is_root, _watched(call.slot, node), *slots)
        return code, Choice(is_root, Operation("sqrt", (call.arguments[0][1],)), call)

    def _root_method(self, node: ast.Call, method: ast.Attribute) -> Analysed:
        """forallpeople's `x.sqrt()`, or `x.sqrt(3)` for a cube root."""
        method.value, base = unit_drops.stripped(self, self.formula(method.value), "root")
        if not node.args:
            return node, Operation("sqrt", (base,))
        node.args[0], degree = self.formula(node.args[0])
        return node, Operation("**", (base, Operation("/", (Literal(1), degree))))

    def _base_value(self, node: ast.Attribute) -> Analysed:
        """A Physical's `.value` is it divided by its SI unit. Anything else's is a field."""
        symbol, unworked = self.symbol(node), "" if _flat_name(node) else short_code(node)
        node.value, choice = unit_drops.stripped(self, self.formula(node.value), "value")
        code, field = self._operand(node, symbol, unworked=unworked)
        assert isinstance(choice, Choice)
        return code, Choice(choice.slot, choice.then, field)

    def _rounded(
        self, call: ast.Call, value: Expression, of: Callable[[Expression, int], Expression]
    ) -> Analysed:
        """A quantity is rounded to some unit, which the line must show: ceil(x / 1 in) · 1 in."""
        has_unit, unit_slot, number_slot = (self.sites.new_slot() for _ in range(3))
        unit = Operand(unit_slot, "", given=True)
        in_unit = Operation("*", (of(Operation("/", (value, unit)), number_slot), unit))
        choice = Choice(has_unit, in_unit, of(value, number_slot))
        is_physical = self.sites.new_slot()  # which round() leaves as it is
        return recorder_call("rounded", has_unit, call), Choice(is_physical, value, choice)

    def _maths_call(self, name: str, node: ast.Call) -> Analysed | None:
        arguments = node.args
        if name in ("min", "max", "sum") and len(arguments) == 1:
            listed = arguments[0]
            if not isinstance(listed, ast.List | ast.Tuple):
                return None
            arguments = listed.elts
            if any(isinstance(argument, ast.Starred) for argument in arguments):
                return None
        counts = {"min": None, "max": None, "sum": None, "hypot": None, "atan2": 2, "pow": 2}
        wanted = len(arguments) if name == "log" else counts.get(name, 1)
        is_text = name == "float" and any(isinstance(part, ast.Constant) for part in arguments)
        has_start = name == "sum" and len(node.args) > 1
        if not arguments or wanted not in (None, len(arguments)) or is_text or has_start:
            return None
        operands = []
        for index, argument in enumerate(arguments):
            taker = unit_drops.taker_of(self, name, node)
            arguments[index], operand = unit_drops.stripped(self, self.formula(argument), taker)
            operands.append(operand)
        if name in ("radians", "degrees") and self.scope.resolve(node.func) not in (
            math.radians,
            math.degrees,
        ):
            # Of an angle that has its unit, NumPy changes only that unit.
            slot = self.sites.new_slot()
            arguments[0] = recorder_call("has_unit", slot, arguments[0])
            choice = Choice(slot, operands[0], _function(name, operands))
            return self.with_callee_watched(node), choice
        if name in ("floor", "ceil") and not self.scope.is_of_math(node.func):
            call = self.with_callee_watched(node)
            return self._rounded(call, operands[0], lambda x, _: _function(name, [x]))
        return self.with_callee_watched(node), _function(name, operands)

    def with_callee_watched(self, node: ast.Call) -> ast.Call:
        site = CallSite(None, None, self.remark, self.source.where(node))
        node.func = self.sites.hook("callee", site, node.func)
        return node

    def _stripped_of_unit(self, quantity: ast.expr) -> Analysed:
        """`x.magnitude` is x divided by its own unit."""
        code, expression = self.formula(quantity)
        slot = self.sites.new_slot()
        unit = Operand(slot, "", given=True)
        return recorder_call("unit_of", slot, code), Operation("/", (expression, unit))

    def _operand(
        self, node: ast.expr, symbol: str, given: bool = False, unworked: str = ""
    ) -> Analysed:
        slot = self.sites.new_slot()
        return _watched(slot, node), Operand(slot, symbol, given, unworked)

    def _as_typed(self, node: ast.expr, value: float) -> float:
        text = self.source.text_of(node).replace("_", "")
        is_decimal = re.fullmatch(r"\d*\.\d+", text) and float(text) == value
        return Tabulated(text) if is_decimal else value

    def _is_constant_quantity(self, node: ast.expr) -> bool:
        """`psi`, `3 * inch`, `1.2 * kip / ft` or `Quantity(3, "in")`."""
        match node:
            case ast.Call(function, arguments, []) if self.scope.is_quantity_constructor(function):
                return all(map(_is_literal, arguments))
            case ast.BinOp(left, ast.Mult() | ast.Div() as operator, right) if self._is_unit(right):
                is_number = isinstance(operator, ast.Mult) and _is_literal(left)
                return is_number or self._is_constant_quantity(left)
        return self._is_unit(node)

    def _is_unit(self, node: ast.expr) -> bool:
        match node:
            case ast.BinOp(left, ast.Pow(), right):
                return self._is_unit(left) and _is_literal(right)
            case ast.BinOp(left, ast.Mult() | ast.Div(), right):
                return self._is_unit(left) and self._is_unit(right)
        return self.scope.unit_of(node) is not None


class _CalleeWatcher(ast.NodeTransformer):
    def __init__(self, analyser: Analyser) -> None:
        self.analyser = analyser

    def visit_Call(self, node: ast.Call) -> ast.Call:
        self.generic_visit(node)
        return self.analyser.with_callee_watched(node)


def is_arithmetic(operator: ast.operator) -> bool:
    return type(operator) in _OPERATORS or isinstance(operator, ast.FloorDiv)


def operation(operator: ast.operator, left: Expression, right: Expression) -> Expression:
    if isinstance(operator, ast.FloorDiv):
        return Operation("floor", (Operation("/", (left, right)),))
    return Operation(_OPERATORS[type(operator)], (left, right))


def short_code(node: ast.AST) -> str:
    code = ast.unparse(node).splitlines()[0]
    return code if len(code) <= _LONGEST_CODE else code[: _LONGEST_CODE - 3] + "..."


def _function(name: str, operands: list[Expression]) -> Expression:
    first = operands[0]
    if name == "float" or (name in ("min", "max", "sum") and len(operands) == 1):
        return first
    if name == "pow":
        return Operation("**", tuple(operands))
    if name == "sum":
        return reduce(lambda left, right: Operation("+", (left, right)), operands)
    if name == "hypot":
        squares: list[Expression] = [Operation("**", (side, Literal(2))) for side in operands]
        return Operation("sqrt", (_function("sum", squares),))
    if name in ("radians", "degrees"):
        factor = (_PI, _HALF_TURN) if name == "radians" else (_HALF_TURN, _PI)
        return Operation("*", (first, Operation("/", factor)))
    if name == "log" and len(operands) == 2:
        return Operation("/", tuple(Operation("log", (operand,)) for operand in operands))
    return Operation(name, tuple(operands))


def _watched(slot: int, node: ast.expr) -> ast.expr:
    return recorder_call("see", slot, node)


def _flat_name(node: ast.expr) -> str | None:
    """`shape.r_y` as r_y_shape, `M[2]` as M_2, `loads["D"]` as loads_D."""
    match node:
        case ast.Name(name) | ast.Attribute(ast.Name("self"), name):
            return name
        case ast.Attribute(owner, name) if within := _flat_name(owner):
            return f"{name}_{within}"
        case ast.Subscript(owner, ast.Constant(key) | ast.Name(key)) if within := _flat_name(owner):
            return f"{within}_{key!s}" if str(key).strip("_") else None
    return None


def _family(name: str) -> str:
    """The same for M_1 and M_2."""
    return re.sub(r"\d+", "0", symbol_latex(name))


def _is_literal(node: ast.expr) -> bool:
    try:
        ast.literal_eval(node)
    except (ValueError, TypeError):
        return False
    return True
