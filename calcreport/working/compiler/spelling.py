"""Any Python expression as maths and words, without running it. No code reaches the sheet."""

import ast
import math
from collections.abc import Callable, Mapping
from copy import deepcopy
from typing import cast

from calcreport.working.compiler.scope import Scope
from calcreport.working.measures.unit_labels import unit_latex
from calcreport.working.notation.maths import text_latex
from calcreport.working.notation.symbols import is_wordy, label_latex, symbol_latex
from calcreport.working.printer import forms
from calcreport.working.printer.expression import Expression, Literal, Operand, Operation
from calcreport.working.printer.rendering import Binding, Piece, number_piece, render, symbol_piece
from calcreport.working.printer.values import list_latex

_OPERATORS = {
    **{ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Pow: "**", ast.Mod: "%"},
    ast.MatMult: "@",
}
RELATIONS = {
    **{ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">=", ast.Eq: "==", ast.NotEq: "!="},
    **{ast.In: "in", ast.NotIn: "not in", ast.Is: "is", ast.IsNot: "is not"},
}
_CONNECTIVES = {ast.And: "and", ast.Or: "or", ast.BitAnd: "and", ast.BitOr: "or"}
# These reach the same values by another way.
_INDEXERS = ("loc", "iloc", "at", "iat", "values")
SAME_VALUES = ("item", "items", "values", "tolist", "to_list", "to_numpy", "squeeze", "copy")
UNIT_CHANGES = (
    *("to", "to_base_units", "to_root_units", "to_reduced_units", "to_compact", "to_preferred"),
)
_NAMES = {"interp": "interpolate", "mean": "mean", "cumsum": "running sum"}
_AS_FUNCTIONS = ("sqrt", "abs", "min", "max", "sin", "cos", "tan", "exp", "log", "floor", "ceil")


def is_arithmetic(operator: ast.operator) -> bool:
    return type(operator) in _OPERATORS or isinstance(operator, ast.FloorDiv)


def operation(operator: ast.operator, left: Expression, right: Expression) -> Expression:
    if isinstance(operator, ast.FloorDiv):
        return Operation("floor", (Operation("/", (left, right)),))
    return Operation(_OPERATORS[type(operator)], (left, right))


def name_in_words(function: ast.expr) -> str:
    name = getattr(function, "id", None) or getattr(function, "attr", "a function")
    return str(name).replace("_", " ").strip()


class Speller:
    def __init__(
        self, scope: Scope, symbols: Mapping[str, str], naming: Callable[[str], str]
    ) -> None:
        self.scope, self.symbols, self.naming = scope, symbols, naming

    def name(self, name: str) -> str:
        return self.symbols.get(name) or self.naming(name)

    def result(self, name: str) -> str:
        """For a value that has only its function's name, which handcalcs never prints."""
        is_words = is_wordy(name) and name not in self.symbols and self.naming is not symbol_latex
        return text_latex(name.replace("_", " ").strip()) if is_words else self.name(name)

    def latex(self, node: ast.expr) -> str:
        return self.piece(node).latex

    def passes(self, target: ast.expr, source: ast.expr) -> str:
        """What a loop runs over, as `w ∈ loads` or `i = 1, …, n`."""
        function = self.scope.resolve(source.func) if isinstance(source, ast.Call) else None
        match target, source:
            case ast.Tuple(names), ast.Call(_, lists) if function is zip:
                return r",\ ".join(map(self.passes, names, lists))
            case ast.Tuple([counter, name]), ast.Call(_, [items, *_]) if function is enumerate:
                return self.passes(name, items) + text_latex(", numbered ") + self.latex(counter)
            case _, ast.Call(_, [_] | [_, _]) if function is range:
                return f"{self.latex(target)} = {self._range(source.args)}"
            case ast.Tuple([ast.Name("_"), name]), _:
                return self.passes(name, source)
            case ast.Tuple(names), _:
                return rf"{forms.bracketed(self._listed(names))} \in {self.latex(source)}"
        return rf"{self.latex(target)} \in {self.latex(source)}"

    def piece(self, node: ast.expr) -> Piece:
        pieces: list[Piece] = []

        def expression(part: ast.expr) -> Expression:
            match part:
                case ast.Constant(int() | float() as value) if not isinstance(value, bool):
                    return Literal(value)
                case ast.UnaryOp(ast.USub(), operand):
                    return Operation("neg", (expression(operand),))
                case ast.BinOp(left, operator, right) if is_arithmetic(operator):
                    if not (self.scope.is_constant_quantity(part) and self._constant(part)):
                        return operation(operator, expression(left), expression(right))
                case ast.Call(function, [_, *_] as arguments, []):
                    name = self.scope.maths_function(function)
                    if name in _AS_FUNCTIONS and (len(arguments) == 1 or name in ("min", "max")):
                        return Operation(name, tuple(map(expression, arguments)))
            pieces.append(self._leaf(part))
            return Operand(len(pieces) - 1, "")

        return render(expression(node), lambda leaf: pieces[leaf.slot], numeric=False)

    def _leaf(self, node: ast.expr) -> Piece:
        if self.scope.is_constant_quantity(node) and (constant := self._constant(node)):
            return number_piece(constant)
        match node:
            case ast.Name("pi" | "π") | ast.Attribute(_, "pi") if (
                self.scope.resolve(node) == math.pi
            ):
                return symbol_piece(r"\pi")
            case ast.Name(name) | ast.NamedExpr(ast.Name(name)):
                return symbol_piece(self.name(name))
            case ast.Constant(None | bool() as value):
                return symbol_piece(text_latex(str(value).lower()))
            case ast.Constant(value):
                return symbol_piece(label_latex(str(value)))
            case ast.Attribute():
                return self._attribute(node)
            case ast.Subscript(owner, key):
                named = self.symbols.get(_flat_name(node))
                return symbol_piece(named) if named else self._item(owner, key)
            case ast.Call():
                return self._call(node)
            case ast.List(items) | ast.Tuple(items) | ast.Set(items) | ast.Dict(_, items):
                rows = [self._row(item) for item in items]
                return Piece(list_latex(rows), Binding.BRACKETED)
            case ast.ListComp() | ast.SetComp() | ast.GeneratorExp() | ast.DictComp():
                term = node.value if isinstance(node, ast.DictComp) else node.elt
                each = self.latex(term) + text_latex(" for ") + self._over(node.generators)
                return Piece(list_latex([each]), Binding.BRACKETED)
            case ast.Starred(value) | ast.UnaryOp(ast.UAdd(), value):
                return self.piece(value)
        return Piece(self._phrase(node), Binding.SUM)

    def _phrase(self, node: ast.expr) -> str:
        match node:
            case ast.Compare(left, relations, sides):
                latex = self.latex(left)
                for relation, side in zip(relations, sides, strict=True):
                    latex = forms.relation(RELATIONS[type(relation)], latex, self.latex(side))
                return latex
            case ast.BinOp(left, operator, right) if type(operator) in _CONNECTIVES:
                return self._connected(operator, [left, right])
            case ast.BoolOp(connective, parts):
                return self._connected(connective, parts)
            case ast.UnaryOp(_, operand):
                return text_latex("not ") + self._tight(operand)
            case ast.IfExp(test, then, otherwise):
                words = (self.latex(then), text_latex(" if "), self.latex(test))
                return "".join((*words, text_latex(", else "), self.latex(otherwise)))
            case ast.Slice(None, None, None):
                return text_latex("all")
            case ast.Slice(lower, upper, step):
                bounds = (("from ", lower), ("before ", upper), ("by ", step))
                return r"\ ".join(text_latex(word) + self.latex(at) for word, at in bounds if at)
            case ast.Lambda(_, body):
                return self.latex(body)
        return text_latex("text" if isinstance(node, ast.JoinedStr) else "a value")

    def _connected(self, connective: ast.AST, parts: list[ast.expr]) -> str:
        return text_latex(f" {_CONNECTIVES[type(connective)]} ").join(
            self._tight(part) if isinstance(part, ast.BoolOp | ast.BinOp) else self.latex(part)
            for part in parts
        )

    def _attribute(self, node: ast.Attribute) -> Piece:
        """`shape.r_y` is r_y with the subscript shape, unless names are as handcalcs has them."""
        if node.attr in _INDEXERS:
            return self.piece(node.value)
        if node.attr == "T":
            return Piece(forms.power(self._tight(node.value), r"\mathrm{T}"), Binding.POWER)
        is_modules = self.scope.resolve(node) is not None
        if name := node.attr if is_modules else _flat_name(node):
            is_dotted = not (is_modules or name in self.symbols or self.naming is symbol_latex)
            dotted = ast.unparse(node).removeprefix("self.")
            return symbol_piece(self.name(dotted if is_dotted else name))
        return Piece(
            self.name(node.attr) + text_latex(" of ") + self._tight(node.value), Binding.SUM
        )

    def _item(self, owner: ast.expr, key: ast.expr) -> Piece:
        """In brackets, since M[1] is not the variable M_1."""
        if _has_mask(owner) and ast.unparse(key) == "0" and isinstance(owner, ast.Attribute):
            return self.piece(owner)  # the row that was sought
        table = owner.value if isinstance(owner, ast.Attribute) and owner.attr == "loc" else owner
        key = cast(ast.expr, _Columns(table).visit(deepcopy(key))) if _has_mask(key) else key
        keys = key.elts if isinstance(key, ast.Tuple) else [key]
        return symbol_piece(self._tight(owner) + rf"\left[{self._listed(keys)}\right]")

    def _call(self, node: ast.Call) -> Piece:
        receiver = self.scope.receiver(node.func)
        method = getattr(node.func, "attr", "") if receiver else ""
        arguments = [receiver, *node.args] if receiver else node.args
        if receiver and method in (*SAME_VALUES, *UNIT_CHANGES, "iterrows", "itertuples", "keys"):
            return self.piece(receiver)
        match "get" if method == "get" else self.scope.meaning(node), arguments:
            case "get", [table, key]:
                return self._item(table, key)
            case "get", [table, key, other]:
                latex = self._item(table, key).latex + text_latex(", or else ") + self.latex(other)
                return Piece(latex, Binding.SUM).bracketed()
            case "same", [items]:
                return self.piece(items)
            case "sum" | "prod" as sign, [
                ast.GeneratorExp(term, loops) | ast.ListComp(term, loops),
                *_,
            ]:
                latex = rf"\{sign}_{{{self._over(loops)}}}{self._tight(term)}"
                return Piece(latex, Binding.FUNCTION)
            case "sum" | "prod" as sign, [items, *_]:
                return Piece(rf"\{sign} {self._tight(items)}", Binding.FUNCTION)
            case "min" | "max" as extreme, [items]:
                return Piece(forms.function(extreme, self.latex(items)), Binding.FUNCTION)
            case "dot", [left, right]:
                return self.piece(ast.BinOp(left, ast.MatMult(), right))
            case "trunc", [number]:
                return Piece(forms.function("trunc", self.latex(number)), Binding.FUNCTION)
            case "square", [base]:
                return Piece(forms.power(self._tight(base), "2"), Binding.POWER)
            case "cbrt", [base]:
                return Piece(forms.power(self._tight(base), "1/3"), Binding.POWER)
            case "transpose", [matrix]:
                return self.piece(ast.Attribute(matrix, "T"))
            case "inverse", [matrix]:
                return Piece(forms.power(self._tight(matrix), "-1"), Binding.POWER)
            case "solve", [matrix, loads]:
                inverse = forms.power(self._tight(matrix), "-1")
                return Piece(rf"{inverse}\,{self._tight(loads)}", Binding.PRODUCT)
            case "count", [items]:
                return Piece(text_latex("count") + forms.bracketed(self.latex(items)), Binding.WORD)
        if self.scope.resolve(node.func) is range and len(arguments) in (1, 2):
            return Piece(list_latex([self._range(arguments)]), Binding.BRACKETED)
        named = (text_latex(f"{each.arg}: ") + self.latex(each.value) for each in node.keywords)
        listed = r",\ ".join((*map(self.latex, arguments), *named))
        name = _NAMES.get(self.scope.meaning(node)) or name_in_words(node.func)
        return Piece(text_latex(name) + forms.bracketed(listed), Binding.FUNCTION)

    def _constant(self, node: ast.expr) -> str:
        """A number, or a list of them, with its unit as it was written."""
        if isinstance(node, ast.Call):
            return r"\,".join(map(self.latex, node.args))
        unit, number = self.scope.written_unit(node), node
        while isinstance(number, ast.BinOp) and self.scope.unit_of(number) is None:
            number = number.left
        is_unit = self.scope.unit_of(number) is not None
        unit = None if isinstance(number, ast.Call) and not self.scope.meaning(number) else unit
        return rf"{'1' if is_unit else self.latex(number)}\,{unit_latex(unit)}" if unit else ""

    def _range(self, bounds: list[ast.expr]) -> str:
        first, end = bounds if len(bounds) == 2 else (ast.Constant(0), bounds[0])
        last: ast.expr = ast.BinOp(end, ast.Sub(), ast.Constant(1))
        match end:
            case ast.Constant(int(number)):
                last = ast.Constant(number - 1)
            case ast.BinOp(left, ast.Add(), ast.Constant(1)):
                last = left
        return rf"{self.latex(first)},\ldots ,{self.latex(last)}"

    def _over(self, loops: list[ast.comprehension]) -> str:
        return r",\ ".join(
            latex
            for loop in loops
            for latex in (self.passes(loop.target, loop.iter), *map(self.latex, loop.ifs))
        )

    def _row(self, node: ast.expr) -> str | list[str]:
        if isinstance(node, ast.List | ast.Tuple):
            return list(map(self.latex, node.elts))
        return self.latex(node)

    def _listed(self, nodes: list[ast.expr]) -> str:
        return r",\ ".join(map(self.latex, nodes))

    def _tight(self, node: ast.expr) -> str:
        piece = self.piece(node)
        loose = (Binding.SUM, Binding.SLASHED, Binding.PRODUCT, Binding.FRACTION, Binding.POWER)
        return piece.bracketed(piece.kind in loose).latex


class _Columns(ast.NodeTransformer):
    """In `shapes[shapes["Ix"] > 40]`, the table need be named only once."""

    def __init__(self, table: ast.expr) -> None:
        self.table = ast.dump(table)

    def visit(self, node: ast.AST) -> ast.AST:
        match node:
            case ast.Subscript(owner, ast.Constant(str(column))) | ast.Attribute(owner, column):
                if ast.dump(owner) == self.table:
                    return ast.Constant(column)
        return self.generic_visit(node)


def _has_mask(node: ast.expr) -> bool:
    return any(isinstance(part, ast.Compare) for part in ast.walk(node))


def _flat_name(node: ast.expr) -> str:
    """`shape.r_y` as r_y_shape, and for `symbols=`, `M[2]` as M_2. Empty if it has none."""
    match node:
        case ast.Name(name) | ast.Attribute(ast.Name("self"), name):
            return name
        case ast.Attribute(ast.Name() | ast.Attribute() as owner, name) if within := _flat_name(
            owner
        ):
            return f"{name}_{within}"
        case ast.Subscript(owner, ast.Constant(key) | ast.Name(key)) if within := _flat_name(owner):
            return f"{within}_{key!s}"
    return ""
