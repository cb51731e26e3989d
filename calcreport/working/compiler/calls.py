"""The formula of a call: a mathematical function, a change of unit, another calc, or anything."""

import ast
import inspect
import math
from collections.abc import Callable
from dataclasses import replace
from functools import reduce
from typing import TYPE_CHECKING

from calcreport.working.compiler import unit_drops
from calcreport.working.compiler.sites import (
    CallSite,
    recorder_call,
    watched,
)
from calcreport.working.compiler.spelling import (
    UNIT_CHANGES,
    name_in_words,
)
from calcreport.working.compiler.syntax import has_star
from calcreport.working.printer.expression import (
    Choice,
    Expression,
    Invocation,
    Literal,
    Operand,
    Operation,
)

if TYPE_CHECKING:
    from calcreport.working.compiler.analysis import Analysed, Analyser

PI, _HALF_TURN = Operation("pi"), Literal(180)
_DISPLAY = ("prefix", "si")  # forallpeople's


class CallAnalyser:
    def __init__(self, analyser: "Analyser") -> None:
        self._analyser, self.scope, self.sites = analyser, analyser.scope, analyser.sites

    def formula(self, node: ast.Call) -> "Analysed":
        if isinstance(node.func, ast.Attribute) and self.scope.resolve(node.func) is None:
            is_physicals = self.scope.may_meet_forallpeople and not node.keywords
            if is_physicals and node.func.attr == "sqrt":
                return self._root_method(node, node.func)
            if node.func.attr in UNIT_CHANGES or (is_physicals and node.func.attr in _DISPLAY):
                node.func.value, expression = self._analyser.formula(node.func.value)
                return node, expression
            if node.func.attr == "m_as":
                node.func.attr = "to"
                return self._analyser.formula(
                    ast.copy_location(ast.Attribute(node, "magnitude", ast.Load()), node)
                )
        is_plain = not has_star(node.args)
        name = self.scope.maths_function(node.func)
        if name and is_plain and not node.keywords and (found := self._maths_call(name, node)):
            return found
        is_rounding, symbols = self.scope.is_rounding(node.func), self.symbols_checked(node)
        label, where = name_in_words(node.func), self._analyser.source.where(node)
        meaning, formula = self.scope.meaning(node), self._analyser.speller.piece(node)
        receiver, only_holds = self.scope.receiver(node.func), self.scope.only_holds(node)
        arguments: list[tuple[str | None, Expression]] | None = None
        if is_plain and all(keyword.arg for keyword in node.keywords):
            arguments = []
            for index, argument in enumerate(node.args):
                taker = "float" if self.scope.resolve(node.func) in (int, math.trunc) else ""
                found = self._argument(argument, taker)
                node.args[index], expression = found
                arguments.append((None, expression))
            for keyword in node.keywords:
                keyword.value, expression = self._analyser.formula(keyword.value)
                arguments.append((keyword.arg, expression))
        else:
            node.args = [self._analyser.unfollowed(argument) for argument in node.args]
            node.keywords = [self._analyser.unfollowed(keyword) for keyword in node.keywords]
        slot, worked_slot = self.sites.new_slot(), self.sites.new_slot()
        followed = None if arguments is None else tuple(arguments)
        site = CallSite(followed, worked_slot, self._analyser.remark, where, symbols)
        if self._analyser.quiet_test:
            site = replace(site, arguments=None, worked_slot=None)
        if meaning and receiver and isinstance(node.func, ast.Attribute):
            with self._analyser.quietly():
                node.func.value, expression = self._analyser.formula(receiver)
            followed = ((None, expression), *(followed or ()))
        else:
            node.func = self._analyser.unfollowed(node.func)
        node.func = self.sites.hook("callee", site, node.func)
        if followed and followed[0][0] is None and is_rounding:
            (_, first), *others = followed
            call = Invocation(slot, worked_slot, label, (), meaning="round")
            return self._rounded(
                node, first, lambda x, at: replace(call, slot=at, arguments=((None, x), *others))
            )
        if only_holds or meaning == "count":
            return watched(slot, node), Operand(slot, "" if only_holds else formula.latex)
        call = Invocation(slot, worked_slot, label, followed or ())
        if label == "sqrt" and len(node.args) == len(call.arguments) == 1:
            return self._own_root(node, call)
        if meaning or receiver or followed is None:
            call = replace(call, formula=formula)
        if meaning == "interp":
            call = replace(call, detail_slot=self.sites.new_slot())
            node.args[0] = watched(call.detail_slot, node.args[0])
        if meaning not in ("", "inverse", "solve"):
            positional = tuple(argument for argument in call.arguments if argument[0] is None)
            call = replace(call, meaning=meaning, arguments=positional)
        return watched(slot, node), call

    def _own_root(self, node: ast.Call, call: Invocation) -> "Analysed":
        """A user's own `sqrt` is printed as a root, if that is what it gave."""
        is_root, argument_slot = self.sites.new_slot(), self.sites.new_slot()
        node.args = [watched(argument_slot, node.args[0])]
        slots = (ast.Constant(slot) for slot in (call.slot, call.worked_slot))
        code = recorder_call("is_root", is_root, watched(call.slot, node), *slots)
        return code, Choice(is_root, Operation("sqrt", (call.arguments[0][1],)), call)

    def _root_method(self, node: ast.Call, method: ast.Attribute) -> "Analysed":
        """forallpeople's `x.sqrt()`, or `x.sqrt(3)` for a cube root."""
        method.value, base = self._argument(method.value, "root")
        if not node.args:
            return node, Operation("sqrt", (base,))
        node.args[0], degree = self._analyser.formula(node.args[0])
        return node, Operation("**", (base, Operation("/", (Literal(1), degree))))

    def _rounded(
        self, call: ast.Call, value: Expression, of: Callable[[Expression, int], Expression]
    ) -> "Analysed":
        """A quantity is rounded to some unit, which the line must show: ceil(x / 1 in) · 1 in."""
        has_unit, unit_slot, number_slot = (self.sites.new_slot() for _ in range(3))
        unit = Operand(unit_slot, "", given=True)
        in_unit = Operation("*", (of(Operation("/", (value, unit)), number_slot), unit))
        choice = Choice(has_unit, in_unit, of(value, number_slot))
        is_physical = self.sites.new_slot()  # which round() leaves as it is
        return recorder_call("rounded", has_unit, call), Choice(is_physical, value, choice)

    def _maths_call(self, name: str, node: ast.Call) -> "Analysed | None":
        arguments = node.args
        if name in ("min", "max", "sum") and len(arguments) == 1:
            listed = arguments[0]
            if not isinstance(listed, ast.List | ast.Tuple):
                return None
            arguments = listed.elts
            if has_star(arguments):
                return None
        counts = {"min": None, "max": None, "sum": None, "hypot": None, "atan2": 2, "pow": 2}
        wanted = len(arguments) if name == "log" else counts.get(name, 1)
        is_text = name == "float" and any(isinstance(part, ast.Constant) for part in arguments)
        has_start = name == "sum" and len(node.args) > 1
        if not arguments or wanted not in (None, len(arguments)) or is_text or has_start:
            return None
        operands = []
        for index, argument in enumerate(arguments):
            taker = unit_drops.taker_of(self._analyser, name, node)
            arguments[index], operand = self._argument(argument, taker)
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

    def symbols_checked(self, node: ast.Call) -> tuple[tuple[str, str], ...]:
        """Of a check's demand and capacity. Call it before they are rewritten."""
        signature = getattr(self.scope.resolve(node.func), "signature", None)
        if has_star(node.args) or not isinstance(signature, inspect.Signature):
            return ()
        passed = dict(zip(signature.parameters, node.args, strict=False))
        passed |= {keyword.arg: keyword.value for keyword in node.keywords if keyword.arg}
        return tuple(
            (name, "" if self.scope.is_constant(side) else self._analyser.symbol(side))
            for name, side in passed.items()
            if name in ("demand", "capacity")
        )

    def with_callee_watched(
        self, node: ast.Call, symbols: tuple[tuple[str, str], ...] = ()
    ) -> ast.Call:
        site = CallSite(
            None, None, self._analyser.remark, self._analyser.source.where(node), symbols
        )
        node.func = self.sites.hook("callee", site, node.func)
        return node

    def _argument(self, node: ast.expr, taker: str) -> "Analysed":
        return unit_drops.stripped(self._analyser, self._analyser.formula(node), taker)


class CalleeWatcher(ast.NodeTransformer):
    def __init__(self, calls: CallAnalyser) -> None:
        self.calls = calls

    def visit_Call(self, node: ast.Call) -> ast.Call:
        symbols = self.calls.symbols_checked(node)
        self.generic_visit(node)
        return self.calls.with_callee_watched(node, symbols)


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
        factor = (PI, _HALF_TURN) if name == "radians" else (_HALF_TURN, PI)
        return Operation("*", (first, Operation("/", factor)))
    if name == "log" and len(operands) == 2:
        return Operation("/", tuple(Operation("log", (operand,)) for operand in operands))
    return Operation(name, tuple(operands))
