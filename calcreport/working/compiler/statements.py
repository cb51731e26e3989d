"""Rewrites each statement of a calc so that, when it runs, it leaves its lines."""

import ast
import re
from collections.abc import Iterable, Iterator
from copy import deepcopy
from dataclasses import replace
from itertools import groupby

from calcreport.working.compiler.analysis import Analyser
from calcreport.working.compiler.loops import CHANGES, Loop, LoopRewriter, has_passes
from calcreport.working.compiler.sites import NamesSite, Site, StepSite
from calcreport.working.compiler.source import Remark
from calcreport.working.compiler.spelling import is_arithmetic, operation
from calcreport.working.compiler.syntax import appended, has_star, is_simple, loaded
from calcreport.working.notation.maths import text_latex
from calcreport.working.printer.expression import UNNAMED, Operand
from calcreport.working.record.entries import Heading, Note
from calcreport.working.record.prose import plain_words, worded
from calcreport.working.running.runs import RECORDER

# These compute nothing, or (a raise, an assert) stop the run if they do anything.
_SILENT = (
    *(ast.Pass, ast.Import, ast.ImportFrom, ast.Global, ast.Nonlocal, ast.Delete),
    *(ast.Raise, ast.Assert, ast.FunctionDef, ast.ClassDef),
)
_BLOCKS = {ast.For: "a loop", ast.While: "a loop", ast.Try: "a try block", ast.With: "a with block"}
_SCOPES = (ast.FunctionDef, ast.ClassDef, ast.Lambda, ast.comprehension)


class StatementRewriter:
    def __init__(self, analyser: Analyser) -> None:
        self.analyser, self.source, self.sites = analyser, analyser.source, analyser.sites

    def block(self, statements: list[ast.stmt]) -> list[ast.stmt]:
        code: list[ast.stmt] = []
        for statement in statements:
            is_plot = self.analyser.scope.only_displays(statement)
            comments = self._comments(self.source.last_code_line_before(statement))
            code += [] if is_plot else comments
            self.analyser.is_silent = is_plot
            code += [ast.copy_location(new, statement) for new in self._statement(statement)]
        return code + self._comments(statements[-1].end_lineno or 0, statements[0].col_offset)

    def _comments(self, after: int, column: int = 0) -> list[ast.stmt]:
        """`## Words` is a heading, and a run of `# words` a paragraph."""
        entries: list[Site] = []
        texts = self.source.take_comments(after, column)
        for marks, run in groupby(texts, key=lambda text: len(text) - len(text.lstrip("#"))):
            lines = [
                line for text in run if (line := re.sub(r"^[#\s]*[-=]+>", "", text).strip("#-= "))
            ]
            if marks > 1:
                entries += [Heading(plain_words(line)) for line in lines]
            elif lines:
                entries += [Note(worded(text.replace("\n", " "))) for text in _paragraphs(lines)]
        return [ast.Expr(self.sites.hook("emit", entry)) for entry in entries]

    def _statement(self, node: ast.stmt) -> list[ast.stmt]:
        if isinstance(node, ast.If) and self.analyser.is_silent:
            node.test, node.body = self.analyser.unfollowed(node.test), self.block(node.body)
            node.orelse = self.block(node.orelse) if node.orelse else []
            return [node]
        if isinstance(node, ast.If) and not _is_guard(node):
            return [self._branches(node)]
        is_compound = hasattr(node, "body")
        last_line = node.lineno if is_compound else node.end_lineno or 0
        remark = self.analyser.remark = self.source.take_remark(node.lineno, last_line)
        match node:
            case ast.Assign(targets, value):
                return self._assignment(node, targets, value, remark)
            case ast.AnnAssign(target, _, ast.expr() as value):
                return self._assignment(node, [target], value, remark)
            case ast.AugAssign(target, operator) if is_arithmetic(operator) and is_simple(target):
                return self._update(node, remark)
            case ast.Return(ast.expr() as value):
                node.value = self._returned(value, self.source.definition.name, remark)
                return [node]
            case ast.Expr(ast.Constant()) | ast.AnnAssign() | ast.Return():
                return [node]
            case ast.Expr(ast.Call() as call):
                return self._call_statement(node, call, remark)
            case ast.Expr(value):
                node.value = self.analyser.step("", "", value, remark)
                return [node]
            case _ if isinstance(node, (*_SILENT, ast.If)):
                return [self.analyser.unfollowed(node)]
        return self._unworked(node, remark)

    def _branches(self, node: ast.If) -> ast.stmt:
        header_end = min(node.test.end_lineno or 0, node.body[0].lineno - 1)
        if node.body[0].lineno > node.lineno:
            header_end = self.source.last_code_line_before(node.body[0])
        then = self.source.take_remark(node.lineno, header_end)
        # After an early return, what follows is the other branch.
        is_left = isinstance(node.body[-1], ast.Return)
        otherwise: Remark | None = Remark("" if is_left else "no change")
        if node.orelse:
            line = self.source.line_of_else(node)
            first = node.orelse[0]
            is_elif = isinstance(first, ast.If) and first.lineno == line and not _is_guard(first)
            otherwise = (
                None if is_elif else self.source.take_remark(line, min(line, first.lineno - 1))
            )
        self.analyser.remark = Remark()
        then, otherwise = (
            _or_message(then, node.body),
            otherwise and _or_message(otherwise, node.orelse),
        )
        node.test = self.analyser.decision(node.test, then, otherwise)
        node.body = self.block(node.body)
        node.orelse = self.block(node.orelse) if node.orelse else []
        return node

    def _assignment(
        self,
        node: ast.Assign | ast.AnnAssign,
        targets: list[ast.expr],
        value: ast.expr,
        remark: Remark,
    ) -> list[ast.stmt]:
        first, *others = targets
        after: list[ast.stmt] = []
        if not isinstance(first, ast.Tuple | ast.List):
            node.value = self._step(first, value, remark)
        elif isinstance(value, ast.Tuple | ast.List) and _pair_up(first.elts, value.elts):
            pairs = zip(first.elts, value.elts, strict=True)
            value.elts = [self._step(target, item, remark) for target, item in pairs]
        else:
            node.value, expression = self.analyser.formula(value)
            is_worked = not isinstance(expression, Operand) or expression.unworked
            reason = getattr(expression, "name", UNNAMED) if is_worked else ""
            after = self._report(
                [first], reason, remark, node, getattr(expression, "worked_slot", None)
            )
        return [node, *after, *self._report(others, "", Remark(), node)]

    def _step(self, target: ast.expr, value: ast.expr, remark: Remark) -> ast.expr:
        name, is_given = ast.unparse(target), self.analyser.scope.is_constant(value)
        self.analyser.is_silent |= ast.unparse(value) in ("[]", "{}")  # still to be filled
        code = self.analyser.step(name, self.analyser.symbol(target), value, remark)
        if not is_given:
            self.analyser.computed.add(name)
        return code

    def _update(self, node: ast.AugAssign, remark: Remark) -> list[ast.stmt]:
        """`M *= 0.9` runs as written, between a look at M before and after."""
        name, symbol = ast.unparse(node.target), self.analyser.symbol(node.target)
        before, old = self.analyser.formula(loaded(node.target))
        node.value, change = self.analyser.formula(node.value)
        self.analyser.computed.add(name)
        site = StepSite(
            name, symbol, operation(node.op, old, change), remark, self.source.where(node)
        )
        after = ast.Assign(
            [deepcopy(node.target)], self.sites.hook("step", site, loaded(node.target))
        )
        return [ast.Expr(before), node, after]

    def _returned(self, value: ast.expr, name: str, remark: Remark) -> ast.expr:
        """Anything that is still to be worked out in the return statement is a step too."""
        match value:
            case ast.Name(known):
                symbol, where = self.analyser.symbol(value), self.source.where(value)
                site = StepSite(known, symbol, None, remark, where, "a change in place")
                return self.sites.hook("name_result", site, value)
            case ast.Constant(None | True | False) | ast.Call(ast.Name("locals" | "vars")):
                return value
            case ast.Tuple(items) | ast.List(items) if not has_star(items):
                names = (f"{name}_{number}" for number in range(1, len(items) + 1))
                value.elts = [
                    self._returned(*pair, remark) for pair in zip(items, names, strict=True)
                ]
                return value
            case ast.Dict(keys, items) if all(isinstance(key, ast.Constant) for key in keys):
                names = (str(getattr(key, "value", "")) for key in keys)
                value.values = [
                    self._returned(*pair, remark) for pair in zip(items, names, strict=True)
                ]
                return value
            case ast.Call(function, [], keywords) if isinstance(
                self.analyser.scope.resolve(function), type
            ) and all(keyword.arg for keyword in keywords):
                for keyword in keywords:
                    keyword.value = self._returned(keyword.value, keyword.arg or "", remark)
                return value
        where = self.source.where(value)
        code, expression = self.analyser.formula(value)
        speller, is_own = self.analyser.speller, name.startswith(self.source.definition.name)
        symbol = speller.result(name) if is_own else speller.name(name)
        site = StepSite(name, symbol, expression, remark, where, is_returned=True)
        return self.sites.hook("step", site, code)

    def _call_statement(self, node: ast.Expr, call: ast.Call, remark: Remark) -> list[ast.stmt]:
        if self.analyser.scope.resolve(call.func) is print:
            return [self.analyser.unfollowed(node)]
        if owner := appended(call):
            symbol = text_latex("next of ") + self.analyser.symbol(owner)
            call.args[0] = self.analyser.step(f"next of {owner.id}", symbol, call.args[0], remark)
            return [node]
        where, remark = self.source.where(node), Remark() if self.analyser.is_silent else remark
        touched = (getattr(call.func, "value", None), *call.args)
        changes = tuple(
            StepSite(
                name.id, self.analyser.symbol(name), None, Remark(), where, "a change in place"
            )
            for name in touched
            if isinstance(name, ast.Name)
        )
        node.value, expression = self.analyser.formula(call)
        site = NamesSite(changes, getattr(expression, "worked_slot", None), remark)
        node.value = self.sites.hook("effect", site, node.value, _variables(node))
        return [node]

    def _unworked(self, node: ast.stmt, remark: Remark) -> list[ast.stmt]:
        """A short loop is a table. Anything else runs as it is, and the sheet says so.

        Either is followed by what it has set.
        """
        kind = _BLOCKS.get(type(node), "a statement")
        text = f"Computed without working: {kind} in {self.source.where(node)}. {remark.note}"
        inner = list(_own_nodes(node))
        counters = {
            id(n) for loop in inner if isinstance(loop, ast.For) for n in ast.walk(loop.target)
        }
        stored = (n for n in inner if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store))
        reads = _free_reads(self.source.definition)
        read_later = {n.id for n in reads if getattr(n, "lineno", 0) > (node.end_lineno or 0)}
        assigned: list[ast.expr] = [
            n for n in stored if id(n) not in counters or n.id in read_later
        ]
        assigned += [
            ast.Name(name, ast.Store()) for name in _changed_in_place(inner) if name in read_later
        ]
        self.analyser.remark = Remark()
        slot = self.sites.new_slot()
        code: list[ast.stmt]
        if self.analyser.is_silent:
            code = [self.analyser.unfollowed(node)]
        elif isinstance(node, Loop) and has_passes(node):
            code = LoopRewriter(self.analyser, slot).rewritten(node, remark, text.strip())
        else:
            notice = self.sites.hook("emit", Note((text.strip(),), remark.reference))
            code = [ast.Expr(notice), self.analyser.unfollowed(node)]
        name = self.source.definition.name
        for found in inner:
            if isinstance(found, ast.Return) and found.value:
                symbol = self.analyser.speller.result(name)
                is_shown = isinstance(found.value, ast.Name) and has_passes(node)
                where, reason = self.source.where(found), "" if is_shown else kind
                site = StepSite(name, symbol, None, Remark(), where, reason)
                found.value = self.sites.hook("step", replace(site, is_returned=True), found.value)
        spent = {getattr(name, "id", "") for name in assigned} - read_later
        return [*code, *self._report(assigned, kind, Remark(), node, slot, spent)]

    def _report(
        self,
        targets: list[ast.expr],
        reason: str,
        remark: Remark,
        node: ast.stmt,
        worked_slot: int | None = None,
        spent: Iterable[str] = (),
    ) -> list[ast.stmt]:
        """Code that prints these variables as they now stand."""
        found = (
            name for target in targets for name in ast.walk(target) if isinstance(name, ast.Name)
        )
        names = {name.id: name for name in found if isinstance(name.ctx, ast.Store)}
        self.analyser.computed.update(names)
        where, is_plot = self.source.where(node), self.analyser.is_silent
        steps = tuple(
            StepSite(
                name, self.analyser.symbol(target), None, remark, where, reason, False, is_plot
            )
            for name, target in names.items()
        )
        site = NamesSite(steps, worked_slot, spent=frozenset(spent))
        carried = "".join(
            f"if {name!r} in locals(): {name} = {RECORDER}.carried({name!r}, {name})\n"
            for name in names
        )
        reported = ast.Expr(self.sites.hook("report", site, _variables(node)))
        return [reported, *ast.parse(carried).body] if steps else []


def _or_message(remark: Remark, branch: list[ast.stmt]) -> Remark:
    """A branch that only prints some words has those as its consequence."""
    match branch:
        case [ast.Expr(ast.Call(ast.Name("print"), [ast.Constant(str(words))]))] if not remark.note:
            return replace(remark, note=f"“{' '.join(words.split())}”")
    return remark


def _variables(place: ast.stmt) -> ast.expr:
    return ast.copy_location(ast.Call(ast.Name("locals", ast.Load()), [], []), place)


def _paragraphs(lines: list[str]) -> list[str]:
    """An item of a list starts a line of its own."""
    return re.split(r"\n(?=(?:\d+[.)]|[*•]) )", "\n".join(lines))


def _own_nodes(node: ast.AST) -> Iterator[ast.AST]:
    yield node
    for child in ast.iter_child_nodes(node):
        if not isinstance(child, _SCOPES):
            yield from _own_nodes(child)


def _free_reads(node: ast.AST, bound: frozenset[str] = frozenset()) -> Iterator[ast.Name]:
    """The names that are read, but for a loop's counter within that loop."""
    if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Load) and node.id not in bound:
        yield node
    loops = [node] if isinstance(node, ast.For) else getattr(node, "generators", [])
    counters = {getattr(n, "id", "") for loop in loops for n in ast.walk(loop.target)}
    for child in ast.iter_child_nodes(node):
        yield from _free_reads(child, bound | counters)


def _changed_in_place(nodes: list[ast.AST]) -> Iterator[str]:
    """The lists of `F[i] = ...` and `F.append(...)`."""
    for node in nodes:
        match node:
            case ast.Subscript(ast.Name(name), _, ast.Store()):
                yield name
            case ast.Attribute(ast.Name(name), method) if method in CHANGES:
                yield name


def _is_guard(node: ast.If) -> bool:
    return not node.orelse and isinstance(node.body[0], ast.Raise)


def _pair_up(targets: list[ast.expr], values: list[ast.expr]) -> bool:
    is_flat = not any(isinstance(target, ast.Tuple | ast.List) for target in targets)
    # Line by line, a, b = b, a would read falsely.
    is_flat = is_flat and not any(
        ast.unparse(target) == ast.unparse(node)
        for index, target in enumerate(targets)
        for value in values[index + 1 :]
        for node in ast.walk(value)
        if type(node) is type(target)
    )
    return is_flat and len(targets) == len(values) and not has_star(targets + values)
