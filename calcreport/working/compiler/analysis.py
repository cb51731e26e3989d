"""Reads a Python expression once: gives its formula, and the same code with its values watched."""

import ast
import math
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from copy import deepcopy
from typing import TypeVar

from calcreport.working.compiler import unit_drops
from calcreport.working.compiler.calls import PI, CallAnalyser, CalleeWatcher
from calcreport.working.compiler.sites import (
    DecisionSite,
    Sites,
    StepSite,
    recorder_call,
    watched,
)
from calcreport.working.compiler.source import Remark, Source
from calcreport.working.compiler.spelling import (
    RELATIONS,
    Speller,
    is_arithmetic,
    name_in_words,
    operation,
)
from calcreport.working.compiler.subscripts import Replacer, is_lookup, keys_of
from calcreport.working.compiler.syntax import has_star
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
from calcreport.working.running.handcalc_options import gives_latex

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
        self.quiet_test: Callable[[ast.expr], ast.expr] | None = None
        self.calls = CallAnalyser(self)
        self.given_units = unit_drops.calls_given_units(self)

    def symbol(self, node: ast.expr) -> str:
        """For a variable, a field of one, or an item of one."""
        return self.speller.latex(node)

    @contextmanager
    def quietly(self, test: Callable[[ast.expr], ast.expr] | None = None) -> Iterator[None]:
        """For code that makes no lines of its own. `test` watches an inline if's condition."""
        outer, self.quiet_test = self.quiet_test, test or self.unfollowed
        yield
        self.quiet_test = outer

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
                return node, PI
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
            case ast.Compare() | ast.BoolOp() | ast.UnaryOp(ast.Not()) if not self.quiet_test:
                outcomes = Remark("the condition holds"), Remark("the condition does not hold")
                return self._tested(node, *outcomes)
            case ast.NamedExpr(target, value) if not self.quiet_test:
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
            case ast.Subscript(ast.Call() as call, ast.Constant(1)) if gives_latex(
                self.scope.resolve(call.func)
            ):
                node.value, expression = self.calls.formula(call)
                return node, expression
            case _ if is_lookup(node) and not self.scope.resolve(getattr(node, "func", node)):
                return self._lookup(node)
            case ast.Call():
                return self.calls.formula(node)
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
        rewritten: _Node = CalleeWatcher(self.calls).visit(node)
        return rewritten

    def _tested(self, node: ast.expr, then: Remark, otherwise: Remark) -> Analysed:
        text, slot = self.symbol(node), self.sites.new_slot()
        code = watched(slot, self.decision(node, then, otherwise))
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
        first, *others = map(watched, slots, codes)
        if not isinstance(node, ast.Compare):
            tests.append(Test(operands, slots, (), slots[0]))
            return first
        node.left, node.comparators = first, others
        relations = tuple(RELATIONS[type(relation)] for relation in node.ops)
        tests.append(Test(operands, slots, relations, self.sites.new_slot()))
        return watched(tests[-1].outcome_slot, node)

    def _choice(self, node: ast.IfExp) -> Analysed:
        slot, therefore = self.sites.new_slot(), Remark()
        quiet = self.quiet_test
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
        seen = {key: recorder_call("key", slot, key) for key, (slot, _) in keys.items()}
        Replacer(seen).visit(self.unfollowed(node))
        slot = self.sites.new_slot()
        return watched(slot, node), Operand(slot, symbol, unworked=unworked, keys=keyed)

    def _list(self, node: ast.expr, items: list[ast.expr]) -> Analysed:
        formula, arguments = self.speller.piece(node), []
        with self.quietly():
            for index, item in enumerate(items):
                items[index], expression = self.formula(item)
                arguments.append((None, expression))
        slot, never = self.sites.new_slot(), self.sites.new_slot()
        listed = Invocation(slot, never, UNNAMED, tuple(arguments), formula, "list")
        return watched(slot, node), listed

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
        return watched(slot, node), each

    def _base_value(self, node: ast.Attribute) -> Analysed:
        """A Physical's `.value` is it divided by its SI unit. Anything else's is a field."""
        symbol, unworked = self.symbol(node), "" if is_lookup(node) else _source_of(node)
        node.value, choice = unit_drops.stripped(self, self.formula(node.value), "value")
        code, field = self._operand(node, symbol, unworked=unworked)
        assert isinstance(choice, Choice)
        return code, Choice(choice.slot, choice.then, field)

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
        return watched(slot, node), Operand(slot, symbol, given, unworked)

    def _as_typed(self, node: ast.expr, value: float) -> float:
        text = self.source.text_of(node).replace("_", "")
        is_decimal = re.fullmatch(r"\d*\.\d+", text) and float(text) == value
        return Tabulated(text) if is_decimal else value


def _joins_comparisons(node: ast.expr) -> bool:
    """As `(a > b) & (c > d)` does, which is how handcalcs has `and` written."""
    if isinstance(node, ast.BinOp) and isinstance(node.op, ast.BitAnd | ast.BitOr):
        sides = (node.left, node.right)
        return all(isinstance(side, ast.Compare) or _joins_comparisons(side) for side in sides)
    return False


def _is_spelled_out(node: ast.expr) -> bool:
    """Whether no item of it is unpacked from another."""
    return not has_star(getattr(node, "elts", ())) and all(getattr(node, "keys", ()))


def _source_of(node: ast.expr) -> str:
    call = next((part for part in ast.walk(node) if isinstance(part, ast.Call)), None)
    return name_in_words(call.func) if call else UNNAMED
