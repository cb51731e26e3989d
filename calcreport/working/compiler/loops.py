"""Rewrites a simple loop so that each pass leaves a row of a table."""

import ast
from dataclasses import replace

from calcreport.working.compiler.analysis import Analyser
from calcreport.working.compiler.sites import CellSite, LoopSite
from calcreport.working.compiler.source import Remark
from calcreport.working.compiler.spelling import is_arithmetic, operation
from calcreport.working.compiler.syntax import appended, is_simple, loaded
from calcreport.working.notation.maths import text_latex
from calcreport.working.printer.expression import UNNAMED, Expression, Operand
from calcreport.working.record.prose import Maths, Prose

Loop = ast.For | ast.While
CHANGES = ("append", "extend", "insert", "pop", "remove")  # of a list, in place


def has_passes(node: ast.stmt) -> bool:
    """Whether it is a loop with no other loop, `try` or `with` inside."""
    inner = (part for part in ast.walk(node) if part is not node and isinstance(part, ast.stmt))
    is_flat = all(isinstance(part, ast.If) or not hasattr(part, "body") for part in inner)
    has_match = any(isinstance(part, ast.Match) for part in ast.walk(node))
    return isinstance(node, Loop) and is_flat and not has_match


class LoopRewriter:
    """`slot` stands for the loop, and comes just before the slots of its statements."""

    def __init__(self, analyser: Analyser, slot: int) -> None:
        self.analyser, self.sites, self.slot = analyser, analyser.sites, slot
        self.source, self.speller = analyser.source, analyser.speller

    def rewritten(self, node: Loop, remark: Remark, notice: str) -> list[ast.stmt]:
        where = self.source.where(node)
        stored = (n for part in node.body for n in ast.walk(part) if isinstance(n, ast.Name))
        self.analyser.computed.update(n.id for n in stored if isinstance(n.ctx, ast.Store))
        counters: list[ast.stmt] = []
        lead: Prose = ("Repeat",)
        with self.analyser.quietly(lambda test: self._test(test, Remark())):
            if isinstance(node, ast.For):
                lead = ("For each ", Maths(self.speller.passes(node.target, node.iter)))
                node.iter = self.analyser.unfollowed(node.iter)
                for name in _names(node.target):
                    counters += [] if name.id == "_" else [self._value(name, is_counter=True)]
            elif not isinstance(node.test, ast.Constant):
                lead = ("Repeat while ", Maths(self.speller.latex(node.test)))
                node.test = self._test(node.test, Remark())
            node.body = self._block(node.body)
            node.orelse = [self.analyser.unfollowed(statement) for statement in node.orelse]
        site = LoopSite(self.slot, self.sites.slot_count, lead, remark, notice, where)
        if isinstance(node, ast.For):
            node.body[:0] = [ast.Expr(self.sites.hook("next_pass", site)), *counters]
        else:
            node.test = ast.BoolOp(ast.And(), [self.sites.hook("next_pass", site), node.test])
        return [ast.Expr(self.sites.hook("begin_loop", site)), node]

    def _block(self, statements: list[ast.stmt]) -> list[ast.stmt]:
        return [ast.copy_location(new, old) for old in statements for new in self._statement(old)]

    def _statement(self, node: ast.stmt) -> list[ast.stmt]:
        if self.analyser.scope.only_displays(node):
            return [self.analyser.unfollowed(node)]
        last_line = node.lineno if isinstance(node, ast.If) else node.end_lineno or 0
        remark = self.source.take_remark(node.lineno, last_line)
        match node:
            case ast.If():
                node.test = self._test(node.test, remark)
                node.body, node.orelse = self._block(node.body), self._block(node.orelse)
                return [node]
            case ast.Assign([target], value) | ast.AnnAssign(target, _, ast.expr() as value) if (
                not isinstance(target, ast.Tuple | ast.List)
            ):
                node.value = self._step(self.analyser.symbol(target), value, remark, target)
                return [node]
            case ast.AugAssign(target, operator) if is_arithmetic(operator) and is_simple(target):
                symbol = self.analyser.symbol(target)
                before, old = self.analyser.formula(loaded(target))
                node.value, change = self.analyser.formula(node.value)
                after = self._cell(symbol, operation(operator, old, change), remark, loaded(target))
                return [ast.Expr(before), node, ast.Expr(after)]
            case ast.Expr(ast.Call() as call) if owner := appended(call):
                symbol = text_latex("next of ") + self.analyser.symbol(owner)
                call.args[0] = self._step(symbol, call.args[0], remark, owner)
                return [node]
            case ast.Expr(ast.Call(ast.Attribute(ast.Name() as owner, method))) if (
                method in CHANGES
            ):
                return [self.analyser.unfollowed(node), self._value(owner)]
        targets = getattr(node, "targets", [node.target] if isinstance(node, ast.AugAssign) else [])
        names = [] if isinstance(node, ast.Delete) else [n for t in targets for n in _names(t)]
        return [self.analyser.unfollowed(node), *map(self._value, names)]

    def _step(self, symbol: str, value: ast.expr, remark: Remark, target: ast.expr) -> ast.expr:
        code, expression = self.analyser.formula(value)
        site = CellSite(self.slot, symbol, expression, remark, name=ast.unparse(target))
        return self.sites.hook("cell", site, code)

    def _value(self, name: ast.Name, is_counter: bool = False) -> ast.stmt:
        symbol = self.analyser.symbol(name)
        code, expression = self.analyser.formula(loaded(name))
        if isinstance(expression, Operand) and not is_counter:
            expression = replace(expression, unworked=UNNAMED)
        return ast.Expr(self._cell(symbol, expression, Remark(), code))

    def _cell(self, symbol: str, formula: Expression, remark: Remark, code: ast.expr) -> ast.expr:
        return self.sites.hook("cell", CellSite(self.slot, symbol, formula, remark), code)

    def _test(self, test: ast.expr, remark: Remark) -> ast.expr:
        question = self.speller.latex(test)
        code, tests = self.analyser.condition(test)
        return self.sites.hook("cell", CellSite(self.slot, question, None, remark, tests), code)


def _names(target: ast.expr) -> list[ast.Name]:
    return [n for n in ast.walk(target) if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store)]
