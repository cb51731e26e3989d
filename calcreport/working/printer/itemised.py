"""Arithmetic on lists, written out item by item so that the read-back can prove it.

A sum becomes its terms, an interpolation its straight line, and a product of matrices the sums
that it stands for. Nothing here is trusted: a line that does not then give its result is printed
without its numbers, and says so.
"""

from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import replace
from functools import partial, reduce
from typing import Any

import numpy

from calcreport.base.errors import CalcError
from calcreport.working.measures.quantities import Measure
from calcreport.working.measures.systems import System
from calcreport.working.notation.maths import text_latex
from calcreport.working.printer.expression import (
    Captured,
    Expression,
    Fields,
    Invocation,
    Leaf,
    Listing,
    Literal,
    Operand,
    Operation,
    Slots,
    Terms,
    leaves,
    taken,
)
from calcreport.working.printer.printing import PrintedLine, formula_latex, print_equation
from calcreport.working.printer.readback import read, reproduces
from calcreport.working.printer.values import list_latex, value_latex

_MOST_NUMBERS = 120  # in one line
_FEW_OPERANDS = 4
_Array = Any  # of expressions, with no dimensions for one alone


def print_line(
    symbol: str,
    expression: Expression | None,
    slots: Slots,
    value: Captured,
    system: System,
    where: str,
    *precision: Any,
) -> PrintedLine:
    """As `print_equation`, with the keys of its lookups and the items of its lists."""
    line = print_equation(symbol, expression, slots, value, system, where, *precision)
    if expression is None:
        return line
    found = leaves(expression := taken(expression, slots))
    if all(_is_plain(leaf, slots) for leaf in found):
        return line
    if any(_has_items(leaf, slots) for leaf in found) and _is_arithmetic(expression):

        def print_item(item: Expression, values: Slots, result: Captured) -> PrintedLine:
            return print_equation("", item, values, result, system, where, *precision)

        with suppress(CalcError, ValueError, TypeError, LookupError):
            line = _written_out(line, expression, slots, value, system, print_item)
    if any(isinstance(leaf, Operand) and leaf.keys for leaf in found):
        formula, keyed = formula_latex(expression, slots), keyed_latex(expression, slots)
        line = replace(line, formula=formula if len(found) <= _FEW_OPERANDS else keyed, keyed=keyed)
    return line


def keyed_latex(expression: Expression, slots: Slots) -> str:
    """The formula, with each key that was looked up in place of its name."""

    def keyed(part: Expression) -> Expression:
        if isinstance(part, Operation):
            return Operation(part.operator, tuple(map(keyed, part.operands)))
        if not isinstance(part, Operand) or not part.keys:
            return part
        pieces = (piece if isinstance(piece, str) else key(*piece) for piece in part.keys)
        return replace(part, symbol="".join(pieces))

    def key(slot: int, symbol: str) -> str:
        value = slots.get(slot)
        is_plain = isinstance(value, Measure | str | bool) or bool(getattr(value, "words", None))
        return value_latex(value, None, given=True) if value is not None and is_plain else symbol

    return formula_latex(keyed(taken(expression, slots)), slots)


def _is_plain(leaf: Leaf, slots: Slots) -> bool:
    return isinstance(leaf, Operand) and not leaf.keys and type(slots.get(leaf.slot)) is Measure


def _has_items(leaf: Leaf, slots: Slots) -> bool:
    return bool(getattr(leaf, "meaning", "")) or isinstance(slots.get(leaf.slot), Listing | Fields)


def _is_arithmetic(expression: Expression) -> bool:
    return isinstance(expression, Operation) or bool(getattr(expression, "meaning", ""))


def _written_out(
    line: PrintedLine,
    expression: Expression,
    slots: Slots,
    value: Captured,
    system: System,
    print_item: Callable[[Expression, Slots, Captured], PrintedLine],
) -> PrintedLine:
    writer = _Writer()
    items, results = writer.items(expression, slots), _array(_nested(value))
    numbers = sum(len(leaves(item)) for item in items.flat)
    if items.shape != results.shape or items.ndim > 2 or numbers > _MOST_NUMBERS:
        raise ValueError("it cannot be written out")
    worked, keyed_in, stated, unworked = [], [], [], list(writer.unworked)
    for item, result in zip(items.flat, results.flat, strict=True):
        printed = print_item(item, writer.slots, result)
        if isinstance(item, Operand | Literal):
            alone = Measure(item.value) if isinstance(item, Literal) else writer.slots[item.slot]
            if alone != result and not reproduces(value_latex(alone, system), printed.result):
                raise ValueError("it is not the item that it should be")
        worked.append(printed.substitution or printed.result)
        keyed_in.append(printed.intermediate or printed.result)
        unworked += printed.unworked
        is_zero = isinstance(result, Measure) and read(printed.result).value == 0
        stated.append(Measure(0, result.unit) if is_zero and not result.has_offset else result)

    def gathered(cells: list[str]) -> str:
        return list_latex(numpy.reshape(cells, items.shape).tolist()) if items.ndim else cells[0]

    plain = [print_item(Operand(0, "x"), {0: each}, each).result for each in stated]
    if stated != list(results.flat) and not isinstance(value, Fields):  # noise has been dropped
        line = replace(line, result=gathered(plain))
    has_working = any(isinstance(item, Operation) for item in items.flat)
    is_record = isinstance(value, Fields) and not has_working
    return replace(
        line,
        formula="" if is_record else formula_latex(expression, slots),
        substitution=gathered(worked) if has_working else "",
        intermediate=gathered(keyed_in) if has_working and keyed_in != plain else "",
        unworked=tuple(dict.fromkeys(unworked)),
        keyed=text_latex(writer.end) if writer.end and not has_working else "",
    )


class _Writer:
    """Turns a formula on lists into formulas on numbers, which have slots of their own."""

    def __init__(self) -> None:
        self.slots: dict[int, Captured] = {}
        self.unworked: list[str] = []
        self.end = ""  # of a table, where an interpolation has reached it

    def items(self, expression: Expression, slots: Slots) -> _Array:
        expression = taken(expression, slots)
        if isinstance(expression, Invocation) and expression.meaning:
            return _array(self._call(expression, slots))
        if isinstance(expression, Leaf):
            if isinstance(expression, Invocation):
                self.unworked += [] if expression.worked_slot in slots else [expression.name]
                expression = Operand(expression.slot, expression.name)
            values = _array(_nested(slots[expression.slot]))
            return _each(partial(self._number, expression), values)
        if not isinstance(expression, Operation) or not expression.operands:
            return _array(expression)
        operands = [self.items(operand, slots) for operand in expression.operands]
        if expression.operator == "@":
            return _array(_dot(*operands))
        return _applied(expression.operator, *operands)

    def _number(self, operand: Operand, value: Captured) -> Operand:
        self.slots[slot := len(self.slots) + 1] = value
        return replace(operand, slot=slot, keys=())

    def _call(self, call: Invocation, slots: Slots) -> Any:
        if call.meaning == "each":
            terms, (_, term) = slots[call.detail_slot], call.arguments[0]
            if not isinstance(terms, Terms) or terms.found is None:
                raise ValueError("there are too many terms")
            return [self.items(term, each).tolist() for each in terms.found]
        arguments = [self.items(argument, slots) for _, argument in call.arguments]
        if call.meaning == "list":
            return [argument.tolist() for argument in arguments]
        if call.meaning == "interp":
            at, xs, ys = arguments
            places = _array(_nested(slots[call.detail_slot]))
            return _each(lambda x, place: self._between(x, place, xs, ys), at, places)
        return _MEANINGS[call.meaning](*arguments)

    def _between(self, x: Expression, place: Measure, xs: _Array, ys: _Array) -> Any:
        """Past either end, NumPy gives the value at that end."""
        known = [self._value(each).to(place.unit).magnitude for each in xs]
        above = next((n for n, each in enumerate(known) if each >= place.magnitude), None)
        if above is None or above == 0:
            self.end = f"its {'last' if above is None else 'first'} value"
            return ys[-1 if above is None else 0]
        (x_1, x_2), (y_1, y_2) = xs[above - 1 : above + 1], ys[above - 1 : above + 1]
        share = Operation("/", (Operation("-", (x, x_1)), Operation("-", (x_2, x_1))))
        return Operation("+", (y_1, Operation("*", (share, Operation("-", (y_2, y_1))))))

    def _value(self, item: Expression) -> Measure:
        if isinstance(item, Literal):
            return Measure(item.value)
        if isinstance(item, Operand) and isinstance(found := self.slots[item.slot], Measure):
            return found
        raise ValueError("it is not a tabulated number")


def _nested(value: Captured) -> Any:
    if not isinstance(value, Listing | Fields):
        return value
    if not value.is_whole:
        raise ValueError("only a sample was kept")
    return list(map(_nested, value.values))


def _array(nested: Any) -> _Array:
    array = numpy.array(nested, dtype=object)
    if not array.size or any(isinstance(item, list) for item in array.flat):
        raise ValueError("it is empty, or its rows differ in length")
    return array


def _each(function: Callable[..., Any], *arrays: _Array) -> _Array:
    return _array(numpy.frompyfunc(function, len(arrays), 1)(*arrays))


def _applied(operator: str, *arrays: _Array) -> _Array:
    return _each(lambda *operands: Operation(operator, operands), *arrays)


def _joined(operator: str, items: Iterable[Expression]) -> Expression:
    first, *others = items
    if len(others) >= _MOST_NUMBERS:
        raise ValueError("there are too many terms")
    if operator in ("min", "max") and others:
        return Operation(operator, (first, *others))
    return reduce(lambda left, right: Operation(operator, (left, right)), others, first)


def _dot(left: _Array, right: _Array) -> Any:
    if left.ndim > 1:
        return [_dot(row, right) for row in left]
    if right.ndim > 1:
        return [_dot(left, column) for column in right.T]
    return _joined("+", _applied("*", left, right).flat)


_MEANINGS: dict[str, Callable[..., Any]] = {
    "same": lambda items: items,
    "transpose": lambda items: items.T,
    "sum": lambda items, *_zero: _joined("+", items.flat),
    "prod": lambda items: _joined("*", items.flat),
    "min": lambda items: _joined("min", items.flat),
    "max": lambda items: _joined("max", items.flat),
    "mean": lambda items: Operation("/", (_joined("+", items.flat), Literal(items.size))),
    "norm": lambda items: Operation(
        "sqrt", (_joined("+", _applied("**", items, _array(Literal(2))).flat),)
    ),
    "cumsum": lambda items: [_joined("+", items[: n + 1]) for n in range(len(items))],
    "dot": _dot,
    "square": lambda items: _applied("**", items, _array(Literal(2))),
    "cbrt": lambda items: _applied("**", items, _array(Operation("/", (Literal(1), Literal(3))))),
    "clip": lambda items, least, most: _applied("min", _applied("max", items, least), most),
    "round": partial(_applied, "round"),
    "trunc": partial(_applied, "trunc"),
}
