"""Running text with symbols and quantities in it."""

import re
from dataclasses import dataclass
from typing import TypeAlias

from calcreport.working.measures.quantities import Measure, measure_of
from calcreport.working.measures.systems import System
from calcreport.working.measures.unit_labels import measure_latex
from calcreport.working.notation.symbols import is_notation, notation_latex
from calcreport.working.running.printed_units import printed_measure


@dataclass(frozen=True)
class Maths:
    latex: str


@dataclass(frozen=True)
class Strong:
    text: str


@dataclass(frozen=True)
class Given:
    """An input, printed in full rather than to four figures."""

    measure: Measure


@dataclass(frozen=True)
class Cited:
    """Words that lead to another sheet: a member's by its id, or with none the design loads."""

    text: str
    member: str = ""


# A str is always plain text, whatever it holds.
Span: TypeAlias = str | Maths | Strong | Measure | Given | Cited
Prose: TypeAlias = tuple[Span, ...]


def prose(*parts: object) -> Prose:
    """Join text and values. In the text, `F_y` between backticks is a symbol."""
    spans: list[Span] = []
    for part in parts:
        if isinstance(part, Maths | Strong | Measure | Given | Cited):
            spans.append(part)
        elif (measure := printed_measure(part)) is not None:
            spans.append(measure)
        else:
            for piece in filter(None, re.split(r"(`[^`]+`)", str(part))):
                is_symbol = piece[0] == piece[-1] == "`" and is_notation(piece[1:-1])
                spans.append(Maths(notation_latex(piece[1:-1])) if is_symbol else piece)
    return tuple(spans)


def given(value: object) -> Given:
    measure = measure_of(value)
    if measure is None:
        raise TypeError(f"{value!r} is not a number or a quantity")
    return Given(measure)


def resolved(text: Prose, system: System) -> tuple[str | Maths | Strong | Cited, ...]:
    """The text with its quantities written out in a system's units."""

    def written(span: Span) -> str | Maths | Strong | Cited:
        if isinstance(span, Given):
            return Maths(measure_latex(system.shown(span.measure), given=True))
        return Maths(measure_latex(system.shown(span))) if isinstance(span, Measure) else span

    return tuple(map(written, text))
