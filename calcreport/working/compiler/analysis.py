"""Reads a Python expression once: gives its formula, and the same code with its values watched."""

import ast
import inspect
import math
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from copy import deepcopy
from dataclasses import replace
from functools import reduce
from typing import TypeVar

from calcreport.working.compiler import unit_drops
from calcreport.working.compiler.sites import CallSite, DecisionSite, Sites, StepSite, recorder_call
from calcreport.working.compiler.source import Remark, Source
from calcreport.working.compiler.spelling import (
    RELATIONS,
    UNIT_CHANGES,
    Speller,
    is_arithmetic,
    name_in_words,
    operation,
)
from calcreport.working.compiler.subscripts import Replacer, is_lookup, keys_of
from calcreport.working.measures.numbers import Tabulated
from calcreport.working.printer.expression import (
    UNNAMED,
    Choice,
    Expression,
    Invocation,
    Literal,
    Operand,
    Operation,
    Test,
)

_DISPLAY = ("prefix", "si")  # forallpeople's
_PI, _HALF_TURN = Operation("pi"), Literal(180)
_KEY = "\0"  # marks the place of a key in a symbol

Analysed = tuple[ast.expr, Expression]
_Node = TypeVar("_Node", bound=ast.AST)


class Analyser:
    def __init__(self, source: Source, speller: Speller) -> None:
        self.source, self.speller, self.scope = source, speller, speller.scope
        self.sites = Sites()
        self.computed: set[str] = set()  # every other name holds a given value
        self.remark = Remark()  # of the statement being read
        self.is_silent = False  # whether that statement is left off the sheet
        self._quiet_test: Callable[[ast.expr], ast.expr] | None = None
        self.given_units = unit_drops.calls_given_units(self)

    def symbol(self, node: ast.expr) -> str:
        """For a variable, a field of one, or an item of one."""
        return self.speller.latex(node)

    @contextmanager
    def quietly(self, test: Callable[[ast.expr], ast.expr] | None = None) -> Iterator[None]:
        """For code that makes no lines of its own. `test` watches an inline if's condition."""
        outer, self._quiet_test = self._quiet_test, test or self.unfollowed
        yield
        self._quiet_test = outer

    def formula(self, node: ast.expr) -> Analysed:
        match node:
            case ast.Constant(int() | float() as value) if not isinstance(value, bool):
                return node, Literal(self._as_typed(node, value))
            case _ if self.scope.is_constant_quantity(node):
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
            case ast.BinOp() if gathered := self.scope.with_units_gathered(node):
                return self.formula(gathered)
            case ast.BinOp(left, operator, right) if is_arithmetic(operator):
                taker = "power" if isinstance(operator, ast.Pow) else ""
                node.left, first = unit_drops.stripped(self, self.formula(left), taker)
                node.right, second = self.formula(right)
                return node, operation(operator, first, second)
            case ast.IfExp():
                return self._choice(node)
            case ast.Compare() | ast.BoolOp() | ast.UnaryOp(ast.Not()) if not self._quiet_test:
                outcomes = Remark("the condition holds"), Remark("the condition does not hold")
                return self._tested(node, *outcomes)
            case ast.NamedExpr(target, value) if not self._quiet_test:
                node.value = self.step(target.id, self.symbol(target), value, Remark())
                self.computed.add(target.id)
                return self._operand(node, self.symbol(target))
            case ast.Attribute(value, "magnitude") | ast.Attribute(ast.Call() as value, "m"):
                node.value, expression = self._stripped_of_unit(value)
                return node, expression
            case ast.Attribute(_, "value") if self.scope.may_meet_forallpeople:
                return self._base_value(node)
            case ast.Attribute(value, "m") if self.scope.receiver(node):
                field, slot = self.symbol(node), self.sites.new_slot()
                with self.quietly():
                    code, expression = self._stripped_of_unit(value)
                node.value = recorder_call("is_quantity", slot, code)
                code, as_field = self._operand(node, field)
                return code, Choice(slot, expression, as_field)
            case ast.Name(name):
                return self._operand(node, self.symbol(node), given=name not in self.computed)
            case _ if isinstance(node, ast.JoinedStr) or self.scope.is_constant(node):
                return self._operand(self.unfollowed(node), "", given=True)
            case ast.Subscript(ast.Call() as call, ast.Constant(1)) if self._gives_latex(call):
                node.value, expression = self._call(call)
                return node, expression
            case _ if is_lookup(node) and not self.scope.resolve(getattr(node, "func", node)):
                return self._lookup(node)
            case ast.Call():
                return self._call(node)
            case ast.List(items) | ast.Tuple(items) | ast.Dict(_, items) if _is_spelled_out(node):
                return self._list(node, items)
            case ast.ListComp() | ast.GeneratorExp():
                return self._comprehension(node)
        return self._lookup(node, "" if is_lookup(node) else _source_of(node))

    def step(self, name: str, symbol: str, value: ast.expr, remark: Remark) -> ast.expr:
        where = self.source.where(value)
        is_test = (isinstance(value, ast.Compare) or _joins_comparisons(value)) and symbol
        code, expression = (
            self._tested(value, Remark(), Remark()) if is_test else self.formula(value)
        )
        site = StepSite(name, symbol, expression, remark, where, is_silent=self.is_silent)
        return self.sites.hook("step", site, code)

    def decision(self, test: ast.expr, then: Remark, otherwise: Remark | None) -> ast.expr:
        where = self.source.where(test)
        code, tests = self.condition(test)
        return self.sites.hook("decide", DecisionSite(tests, then, otherwise, where), code)

    def condition(self, test: ast.expr) -> tuple[ast.expr, tuple[Test, ...]]:
        tests: list[Test] = []
        return self._condition(test, tests), tuple(tests)

    def unfollowed(self, node: _Node) -> _Node:
        """Code whose working is not printed. A calc that it calls still counts its checks."""
        watched: _Node = _CalleeWatcher(self).visit(node)
        return watched

    def _tested(self, node: ast.expr, then: Remark, otherwise: Remark) -> Analysed:
        text, slot = self.symbol(node), self.sites.new_slot()
        code = _watched(slot, self.decision(node, then, otherwise))
        return code, Operand(slot, text, is_condition=True)

    def _condition(self, node: ast.expr, tests: list[Test]) -> ast.expr:
        if isinstance(node, ast.BoolOp):
            node.values = [self._condition(value, tests) for value in node.values]
            return node
        if isinstance(node, ast.BinOp) and _joins_comparisons(node):
            node.left, node.right = (self._condition(n, tests) for n in (node.left, node.right))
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
        relations = tuple(RELATIONS[type(relation)] for relation in node.ops)
        tests.append(Test(operands, slots, relations, self.sites.new_slot()))
        return _watched(tests[-1].outcome_slot, node)

    def _choice(self, node: ast.IfExp) -> Analysed:
        slot, therefore = self.sites.new_slot(), Remark()
        quiet = self._quiet_test
        test = quiet(node.test) if quiet else self.decision(node.test, therefore, therefore)
        node.test = recorder_call("truth", slot, test)
        node.body, then = self.formula(node.body)
        node.orelse, otherwise = self.formula(node.orelse)
        return node, Choice(slot, then, otherwise)

    def _lookup(self, node: ast.expr, unworked: str = "") -> Analysed:
        """A value that is read from somewhere, with the keys that found it."""
        symbol, copy = self.symbol(node), deepcopy(node)
        keys = {key: (self.sites.new_slot(), self.symbol(key)) for key in keys_of(node)}
        marks = {f"{_KEY}{n}": f"{_KEY}{n}{_KEY}" for n in range(len(keys))}
        Replacer(dict(zip(keys_of(copy), map(ast.Name, marks), strict=True))).visit(copy)
        marked = Speller(self.scope, {**self.speller.symbols, **marks}, self.speller.naming)
        places, pieces = list(keys.values()), marked.latex(copy).split(_KEY) if keys else []
        keyed = tuple(places[int(piece)] if n % 2 else piece for n, piece in enumerate(pieces))
        watched = {key: recorder_call("key", slot, key) for key, (slot, _) in keys.items()}
        Replacer(watched).visit(self.unfollowed(node))
        slot = self.sites.new_slot()
        return _watched(slot, node), Operand(slot, symbol, unworked=unworked, keys=keyed)

    def _list(self, node: ast.expr, items: list[ast.expr]) -> Analysed:
        formula, arguments = self.speller.piece(node), []
        with self.quietly():
            for index, item in enumerate(items):
                items[index], expression = self.formula(item)
                arguments.append((None, expression))
        slot, never = self.sites.new_slot(), self.sites.new_slot()
        listed = Invocation(slot, never, UNNAMED, tuple(arguments), formula, "list")
        return _watched(slot, node), listed

    def _comprehension(self, node: ast.ListComp | ast.GeneratorExp) -> Analysed:
        formula, terms = self.speller.piece(node), self.sites.new_slot()
        with self.quietly():
            code, term = self.formula(node.elt)
        last = ast.copy_location(ast.Constant(self.sites.slot_count), code)
        node.elt = recorder_call("term", terms, code, last)
        first, *_ = node.generators = [self.unfollowed(loop) for loop in node.generators]
        first.iter = recorder_call("begin_terms", terms, first.iter)
        slot, never = self.sites.new_slot(), self.sites.new_slot()
        each = Invocation(slot, never, UNNAMED, ((None, term),), formula, "each", terms)
        return _watched(slot, node), each

    def _gives_latex(self, call: ast.Call) -> bool:
        """Whether it is under @handcalc, and returns its LaTeX and then its value."""
        function = self.scope.resolve(call.func)
        if getattr(function, "__globals__", {}).get("__name__") != "handcalcs.decorator":
            return False
        return not inspect.getclosurevars(function).nonlocals.get("jupyter_display")  # type: ignore[arg-type]

    def _call(self, node: ast.Call) -> Analysed:
        if isinstance(node.func, ast.Attribute) and self.scope.resolve(node.func) is None:
            is_physicals = self.scope.may_meet_forallpeople and not node.keywords
            if is_physicals and node.func.attr == "sqrt":
                return self._root_method(node, node.func)
            if node.func.attr in UNIT_CHANGES or (is_physicals and node.func.attr in _DISPLAY):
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
        is_rounding, symbols = self.scope.is_rounding(node.func), self.symbols_checked(node)
        label, where = name_in_words(node.func), self.source.where(node)
        meaning, formula = self.scope.meaning(node), self.speller.piece(node)
        receiver, only_holds = self.scope.receiver(node.func), self.scope.only_holds(node)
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
        site = CallSite(followed, worked_slot, self.remark, where, symbols)
        if self._quiet_test:
            site = replace(site, arguments=None, worked_slot=None)
        if meaning and receiver and isinstance(node.func, ast.Attribute):
            with self.quietly():
                node.func.value, expression = self.formula(receiver)
            followed = ((None, expression), *(followed or ()))
        else:
            node.func = self.unfollowed(node.func)
        node.func = self.sites.hook("callee", site, node.func)
        if followed and followed[0][0] is None and is_rounding:
            (_, first), *others = followed
            call = Invocation(slot, worked_slot, label, (), meaning="round")
            return self._rounded(
                node, first, lambda x, at: replace(call, slot=at, arguments=((None, x), *others))
            )
        if only_holds or meaning == "count":
            return _watched(slot, node), Operand(slot, "" if only_holds else formula.latex)
        call = Invocation(slot, worked_slot, label, followed or ())
        if label == "sqrt" and len(node.args) == len(call.arguments) == 1:
            return self._own_root(node, call)
        if meaning or receiver or followed is None:
            call = replace(call, formula=formula)
        if meaning == "interp":
            call = replace(call, detail_slot=self.sites.new_slot())
            node.args[0] = _watched(call.detail_slot, node.args[0])
        if meaning not in ("", "inverse", "solve"):
            positional = tuple(argument for argument in call.arguments if argument[0] is None)
            call = replace(call, meaning=meaning, arguments=positional)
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
        symbol, unworked = self.symbol(node), "" if is_lookup(node) else _source_of(node)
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

    def symbols_checked(self, node: ast.Call) -> tuple[tuple[str, str], ...]:
        """Of a check's demand and capacity. Call it before they are rewritten."""
        signature = getattr(self.scope.resolve(node.func), "signature", None)
        has_star = any(isinstance(argument, ast.Starred) for argument in node.args)
        if has_star or not isinstance(signature, inspect.Signature):
            return ()
        passed = dict(zip(signature.parameters, node.args, strict=False))
        passed |= {keyword.arg: keyword.value for keyword in node.keywords if keyword.arg}
        return tuple(
            (name, "" if self.scope.is_constant(side) else self.symbol(side))
            for name, side in passed.items()
            if name in ("demand", "capacity")
        )

    def with_callee_watched(
        self, node: ast.Call, symbols: tuple[tuple[str, str], ...] = ()
    ) -> ast.Call:
        site = CallSite(None, None, self.remark, self.source.where(node), symbols)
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


class _CalleeWatcher(ast.NodeTransformer):
    def __init__(self, analyser: Analyser) -> None:
        self.analyser = analyser

    def visit_Call(self, node: ast.Call) -> ast.Call:
        symbols = self.analyser.symbols_checked(node)
        self.generic_visit(node)
        return self.analyser.with_callee_watched(node, symbols)


def appended(call: ast.Call) -> ast.Name | None:
    """The list of `F.append(x)`."""
    match call:
        case ast.Call(ast.Attribute(ast.Name() as owner, "append"), [item], []):
            return None if isinstance(item, ast.Starred) else owner
    return None


def is_simple(target: ast.expr) -> bool:
    """Whether reading it again has no effect."""
    return not any(isinstance(node, ast.Call | ast.NamedExpr) for node in ast.walk(target))


def loaded(target: ast.expr) -> ast.expr:
    copy = deepcopy(target)
    copy.ctx = ast.Load()  # type: ignore[attr-defined]
    return copy


def _joins_comparisons(node: ast.expr) -> bool:
    """As `(a > b) & (c > d)` does, which is how handcalcs has `and` written."""
    if isinstance(node, ast.BinOp) and isinstance(node.op, ast.BitAnd | ast.BitOr):
        sides = (node.left, node.right)
        return all(isinstance(side, ast.Compare) or _joins_comparisons(side) for side in sides)
    return False


def _is_spelled_out(node: ast.expr) -> bool:
    """Whether no item of it is unpacked from another."""
    has_star = any(isinstance(item, ast.Starred) for item in getattr(node, "elts", ()))
    return not has_star and all(getattr(node, "keys", ()))


def _source_of(node: ast.expr) -> str:
    call = next((part for part in ast.walk(node) if isinstance(part, ast.Call)), None)
    return name_in_words(call.func) if call else UNNAMED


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
