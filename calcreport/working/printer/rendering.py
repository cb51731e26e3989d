"""Puts handcalcs' forms together into one formula, with the brackets that its values need."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum, auto
from functools import lru_cache, reduce
from typing import NamedTuple

from calcreport.working.measures.numbers import MOST_FIGURES, format_number, number_latex
from calcreport.working.printer import forms
from calcreport.working.printer.expression import (
    Expression,
    Leaf,
    Literal,
    Operation,
)


class Binding(Enum):
    """How tightly a piece of maths holds together."""

    SYMBOL = auto()
    WORD = auto()  # a name of several letters, which needs a dot to read as one factor
    NUMBER = auto()
    MEASURE = auto()  # a number with its unit, or with a power of ten
    BRACKETED = auto()
    FUNCTION = auto()
    ROOT = auto()
    POWER = auto()
    FRACTION = auto()
    PRODUCT = auto()
    SLASHED = auto()  # a/b on one line
    SUM = auto()


class Piece(NamedTuple):
    latex: str
    kind: Binding
    factors: tuple["Piece", ...] = ()

    @property
    def is_negative(self) -> bool:
        return self.latex.startswith("-")

    def bracketed(self, needed: bool = True) -> "Piece":
        return Piece(forms.bracketed(self.latex), Binding.BRACKETED) if needed else self


_ATOMS = (Binding.SYMBOL, Binding.WORD, Binding.NUMBER)
_LOOSE = (Binding.SUM, Binding.SLASHED)


def render(expression: Expression, leaf: Callable[[Leaf], Piece], *, numeric: bool) -> Piece:
    """Render with `leaf` giving each operand's symbol or, if `numeric`, its value."""
    return _Renderer(leaf, numeric).piece(expression, depth=0)


@lru_cache(maxsize=4096)
def number_piece(latex: str) -> Piece:
    is_bare = r"\mathrm" not in latex and r"\times" not in latex
    return Piece(latex, Binding.NUMBER if is_bare else Binding.MEASURE)


def symbol_piece(latex: str) -> Piece:
    if latex.endswith((r"\right]", r"\right)")):  # an item of a list, or a phrase in brackets
        is_word = latex.startswith((r"\mathrm", r"\text"))
        return Piece(latex, Binding.WORD if is_word else Binding.SYMBOL)
    if any(sign in latex for sign in "+-") and not latex.startswith(r"\text"):
        return Piece(latex, Binding.SUM)
    if latex.startswith("("):
        return Piece(latex, Binding.POWER)
    if "/" in latex:
        return Piece(latex, Binding.SLASHED)
    if latex.startswith((r"\mathrm", r"\text")):
        return Piece(latex, Binding.WORD)
    if " " in latex:
        return Piece(latex, Binding.PRODUCT)
    return Piece(latex, Binding.POWER if "^" in latex else Binding.SYMBOL)


def product(factors: list[Piece], *, numeric: bool) -> Piece:
    """Factors side by side, as on paper: 0.877 Fe, or 0.877 (18.89 ksi)."""
    factors = _with_units_joined(
        [part for factor in factors for part in factor.factors or (factor,)]
    )
    if len(factors) == 1:
        return factors[0]
    previous = factors[0].bracketed(factors[0].kind in _LOOSE)
    latex = previous.latex
    for factor in factors[1:]:
        is_numeral = factor.latex[0].isdigit() or factor.latex.startswith(r"\infty")
        factor = factor.bracketed(
            factor.kind in _LOOSE or factor.is_negative or (numeric and is_numeral)
        )
        needs_dot = (
            factor.latex[0].isdigit()
            or Binding.WORD in (previous.kind, factor.kind)
            or previous.kind is Binding.FUNCTION
            # or 2 · ½ would read as a mixed number
            or (factor.kind is Binding.FRACTION and (numeric or previous.kind is Binding.NUMBER))
        )
        latex = forms.infix("*", latex, factor.latex) if needs_dot else rf"{latex}\,{factor.latex}"
        previous = factor
    return Piece(latex, Binding.PRODUCT, tuple(factors))


def _with_units_joined(factors: list[Piece]) -> list[Piece]:
    """12 times 1 in is 12 in."""
    joined = factors[:1]
    for factor in factors[1:]:
        is_unit = factor.kind is Binding.MEASURE and factor.latex.startswith(r"1\,")
        if is_unit and joined[-1].kind is Binding.NUMBER:
            joined[-1] = Piece(joined[-1].latex + factor.latex[1:], Binding.MEASURE)
        else:
            joined.append(factor)
    return joined


@dataclass(slots=True)
class _Renderer:
    leaf: Callable[[Leaf], Piece]
    numeric: bool

    def piece(self, expression: Expression, depth: int) -> Piece:
        """`depth` is 0 on the line, 1 inside a fraction, and 2 in an exponent."""
        if isinstance(expression, Leaf):
            return self.leaf(expression)
        if isinstance(expression, Literal):
            return number_piece(number_latex(format_number(expression.value, MOST_FIGURES)))
        assert isinstance(expression, Operation), "choices are resolved before rendering"
        operator, operands = expression.operator, expression.operands
        if operator == "/":
            return self._quotient(operands[0], operands[1], depth)
        if operator == "**":
            return self._power(operands[0], operands[1], depth)
        pieces = [self.piece(operand, depth) for operand in operands]
        if operator == "@":
            left, right = (
                piece.bracketed(piece.kind in _LOOSE or piece.is_negative).latex for piece in pieces
            )
            return Piece(forms.infix("*", left, right), Binding.SLASHED)
        if operator == "*":
            return product(pieces, numeric=self.numeric)
        if operator in ("+", "-"):
            return reduce(lambda left, right: _sum(operator, left, right), pieces)
        if operator == "neg":
            inner = pieces[0].bracketed(pieces[0].kind is Binding.SUM or pieces[0].is_negative)
            return Piece(
                "-" + inner.latex, Binding.SLASHED if inner.kind in _LOOSE else Binding.PRODUCT
            )
        if operator == "pi":
            return Piece(r"\pi", Binding.SYMBOL)
        if operator == "%":
            left, right = (piece.bracketed(not _is_tight(piece)).latex for piece in pieces)
            return Piece(forms.infix("%", left, right), Binding.SUM).bracketed()
        kind = {"sqrt": Binding.ROOT, "abs": Binding.BRACKETED}.get(operator, Binding.FUNCTION)
        return Piece(forms.function(operator, *(piece.latex for piece in pieces)), kind)

    def _quotient(self, above: Expression, below: Expression, depth: int) -> Piece:
        if isinstance(above, Operation) and above.operator == "/":
            return self._quotient(
                above.operands[0], Operation("*", (above.operands[1], below)), depth
            )
        top, bottom = self.piece(above, depth or 1), self.piece(below, depth or 1)
        if depth == 2 or (depth == 1 and top.kind in _ATOMS and bottom.kind in _ATOMS):
            top = top.bracketed(top.kind in _LOOSE)
            return Piece(
                f"{top.latex}/{bottom.bracketed(not _is_tight(bottom)).latex}", Binding.SLASHED
            )
        return Piece(forms.infix("/", top.latex, bottom.latex), Binding.FRACTION)

    def _power(self, base: Expression, exponent: Expression, depth: int) -> Piece:
        piece = self.piece(base, depth)
        piece = piece.bracketed(piece.kind not in (*_ATOMS, Binding.BRACKETED) or piece.is_negative)
        return Piece(forms.power(piece.latex, self.piece(exponent, 2).latex), Binding.POWER)


def _sum(operator: str, left: Piece, right: Piece) -> Piece:
    right = right.bracketed(right.is_negative or right.kind is Binding.SUM)
    return Piece(forms.infix(operator, left.latex, right.latex), Binding.SUM)


def _is_tight(piece: Piece) -> bool:
    if piece.is_negative or (piece.kind is Binding.MEASURE and r"\times" in piece.latex):
        return False
    return piece.kind in (*_ATOMS, Binding.MEASURE, Binding.BRACKETED)
