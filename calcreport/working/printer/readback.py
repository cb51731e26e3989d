"""Reads printed maths back and evaluates it, knowing nothing of the code that it came from."""

import math
from collections.abc import Callable
from functools import cache, lru_cache, partial
from operator import add, sub
from typing import NamedTuple

from calcreport.working.measures.noise import CANCELLED, remainder, trigonometric, whole_if_near
from calcreport.working.measures.quantities import (
    DIMENSIONLESS,
    Dimension,
    dimension_of,
    registry,
    scale_of,
)
from calcreport.working.measures.unit_labels import NAMES_BY_LABEL
from calcreport.working.notation.maths import (
    Fenced,
    Fraction,
    Node,
    Number,
    Row,
    Scripts,
    Styled,
    Text,
    Token,
    parse,
)

# The most that rounding to four figures can move a number is one part in a thousand.
TOLERANCE = 1e-3

_FUNCTIONS: dict[str, Callable[[float], float]] = {
    **{name: partial(trigonometric, name) for name in ("sin", "cos", "tan")},
    **{name: getattr(math, name) for name in ("sinh", "cosh", "tanh")},
    **{"arc" + name: getattr(math, "a" + name) for name in ("sin", "cos", "tan")},
    "exp": math.exp,
    "ln": math.log,
    "round": lambda value: _rounded(value),
    "trunc": lambda value: math.trunc(whole_if_near(value)),
    "floor": lambda value: math.floor(whole_if_near(value)),
    "ceil": lambda value: math.ceil(whole_if_near(value)),
}
_SPACES = (r"\,", "\\ ")
_SIGNS = ("+", "-", r"\bmod")
_POWERS = {r"\cdot": 1, r"\times": 1, "/": -1, r"\div": -1}


class BaseValue(NamedTuple):
    """A value in SI base units."""

    value: float
    dimension: Dimension = DIMENSIONLESS

    def times(self, other: "BaseValue", power: int = 1) -> "BaseValue":
        value = self.value * other.value if power == 1 else self.value / other.value
        if other.dimension is DIMENSIONLESS:
            return BaseValue(value, self.dimension)
        if self.dimension is DIMENSIONLESS and power == 1:
            return BaseValue(value, other.dimension)
        return BaseValue(
            value, tuple(map(add if power == 1 else sub, self.dimension, other.dimension))
        )

    def raised(self, power: float) -> "BaseValue":
        if self.dimension is DIMENSIONLESS:
            return BaseValue(math.pow(self.value, power))
        return BaseValue(math.pow(self.value, power), tuple(own * power for own in self.dimension))

    def is_like(self, other: "BaseValue") -> bool:
        if self.dimension == other.dimension or self.value == 0 or other.value == 0:
            return True
        pairs = zip(self.dimension, other.dimension, strict=True)
        return all(abs(own - theirs) < 1e-6 for own, theirs in pairs)


@lru_cache(maxsize=4096)
def read(maths: str | Row, *, units: bool = True) -> BaseValue:
    """Evaluate printed numbers. Without `units` they are keyed in bare, as on a calculator."""
    return _evaluated(parse(maths) if isinstance(maths, str) else maths, units)


def reproduces(working: str, result: str, *, units: bool = True) -> bool:
    """Whether the printed working comes to the printed result, within rounding."""
    try:
        worked, stated = read(working, units=units), read(result, units=units)
    except (ArithmeticError, ValueError):
        return False
    return worked.is_like(stated) and math.isclose(worked.value, stated.value, rel_tol=TOLERANCE)


def is_noise(working: str, result: str) -> bool:
    """Whether the working cancels to zero, and the result is only what floats left of it."""
    try:
        bound = _evaluated(parse(working), True, cancelled=10 * CANCELLED)
        return read(working).value == 0 and abs(read(result).value) <= abs(bound.value)
    except (ArithmeticError, ValueError):
        return False


def _evaluated(row: Row, units: bool, cancelled: float = 0) -> BaseValue:
    if len(row) == 1 and type(row[0]) is Number:
        return _number(row[0])
    return _Reader(row, units, cancelled).total()


def _number(node: Number) -> BaseValue:
    return BaseValue(float(node.text.replace(",", "")))


class _Reader:
    """Recursive descent over one row, with the precedence that a reader on paper applies."""

    def __init__(self, row: Row, units: bool, cancelled: float) -> None:
        self.nodes = [
            node for node in reversed(row) if type(node) is not Token or node.text not in _SPACES
        ]
        self.units, self.cancelled = units, cancelled

    def total(self) -> BaseValue:
        total = self._term()
        if not self.nodes:
            return total
        largest = abs(total.value)
        while self.nodes:
            sign = _sign_of(self.nodes.pop())
            term = self._term()
            dimension, largest = _common([total, term]), max(largest, abs(term.value))
            if sign == "+":
                total = BaseValue(total.value + term.value, dimension)
            elif sign == "-":
                total = BaseValue(total.value - term.value, dimension)
            else:
                total = BaseValue(remainder(total.value, term.value), dimension)
        is_cancelled = abs(total.value) < CANCELLED * largest
        return BaseValue(self.cancelled * largest, total.dimension) if is_cancelled else total

    def _term(self) -> BaseValue:
        if self.nodes and _sign_of(self.nodes[-1]) == "-":
            self.nodes.pop()
            return self._term().times(BaseValue(-1))
        term = self._factor()
        while self.nodes and (sign := _sign_of(self.nodes[-1])) not in _SIGNS:
            if sign in _POWERS:
                self.nodes.pop()
            term = term.times(self._factor(), _POWERS.get(sign, 1))
        return term

    def _factor(self) -> BaseValue:
        if not self.nodes:
            raise ValueError("an operand is missing")
        node = self.nodes.pop()
        if type(node) is Number:
            factor = _number(node)
        else:
            factor = self._call(name, node) if (name := _function_name(node)) else self._value(node)
        following = self.nodes[-1] if self.nodes else None
        if type(following) is Styled and following.command == r"\mathrm":
            self.nodes.pop()
            # A calculator takes degrees as they are.
            if self.units or following.body == (Text("°"),):
                return factor.times(_unit(following.body))
        return factor

    def _value(self, node: Node) -> BaseValue:
        match node:
            case Fenced():
                inner = self._row(node.body)
                return BaseValue(abs(inner.value), inner.dimension) if node.left == "|" else inner
            case Fraction():
                return self._row(node.numerator).times(self._row(node.denominator), -1)
            case Scripts() if not node.below:
                return self._value(node.base).raised(_pure(self._row(node.above)))
            case Number():
                return _number(node)
            case Styled(r"\sqrt", body):
                return self._row(body).raised(0.5)
            case Token(r"\pi"):
                return BaseValue(math.pi)
            case Token(r"\infty"):
                return BaseValue(math.inf)
        raise ValueError(f"not a number: {node}")

    def _call(self, name: str, node: Node) -> BaseValue:
        fenced = self.nodes.pop() if self.nodes else None
        if not isinstance(fenced, Fenced):
            raise ValueError(f"{name} has no arguments")
        arguments = [self._row(row) for row in _split_at_commas(fenced.body)]
        values = [argument.value for argument in arguments]
        if name in ("min", "max"):
            return BaseValue(min(values) if name == "min" else max(values), _common(arguments))
        if name == "arctan" and len(arguments) == 2:
            _common(arguments)
            return BaseValue(math.atan2(*values))
        if name == "round":
            return BaseValue(_rounded(*map(_pure, arguments)))
        if isinstance(node, Scripts):
            return BaseValue(math.log(_pure(arguments[0]), _pure(self._row(node.below))))
        return BaseValue(_FUNCTIONS[name](_pure(arguments[0])))

    def _row(self, row: Row) -> BaseValue:
        return _evaluated(row, self.units, self.cancelled)


def _rounded(value: float, places: float = 0) -> float:
    """A half goes away from zero."""
    scale = math.pow(10, places)
    return math.copysign(math.floor(whole_if_near(abs(value) * scale + 0.5)), value) / scale


def _sign_of(node: Node) -> str:
    return node.text if type(node) is Token else ""


def _function_name(node: Node) -> str:
    match node:
        case Token(text) if text[1:] in _FUNCTIONS or text[1:] in ("min", "max"):
            return text[1:]
        case Styled(r"\operatorname", body):
            name = "".join(letter.text for letter in body if isinstance(letter, Token))
            return name if name in _FUNCTIONS else ""
        case Scripts(Token(r"\log")):
            return "log"
    return ""


def _split_at_commas(row: Row) -> list[Row]:
    rows: list[Row] = [()]
    for node in row:
        if _sign_of(node) == ",":
            rows.append(())
        else:
            rows[-1] += (node,)
    return rows


def _common(readings: list[BaseValue]) -> Dimension:
    largest = max(readings, key=lambda reading: (abs(reading.value), any(reading.dimension)))
    if not all(reading.is_like(largest) for reading in readings):
        raise ValueError("unlike units are added or compared")
    return largest.dimension


def _pure(reading: BaseValue) -> float:
    if reading.dimension != DIMENSIONLESS and not reading.is_like(BaseValue(1)):
        raise ValueError("a pure number is needed")
    return reading.value


@cache
def _unit(row: Row) -> BaseValue:
    """A printed unit, such as kip-ft or in^2, looked up afresh from its letters."""
    unit, label, sign = BaseValue(1), "", 1
    power = 1.0
    for node in (*row, Token("/")):
        if isinstance(node, Scripts):
            power, node = read(node.above).value, node.base
        if node in (Token("/"), Text("-"), Styled("", (Token(r"\cdot"),))):
            key = ((NAMES_BY_LABEL.get(label) or registry.get_name(label), sign * power),)
            unit = unit.times(BaseValue(scale_of(key), dimension_of(key)))
            label, power, sign = "", 1.0, -1 if node == Token("/") else sign
        elif isinstance(node, Token | Text):
            label += node.text
    return unit
