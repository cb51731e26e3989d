"""Running text with symbols and quantities in it."""

import re
from contextlib import suppress
from typing import TypeAlias

from calcreport.base.classes import dataclass
from calcreport.working.measures.quantities import Measure, measure_of
from calcreport.working.measures.systems import System
from calcreport.working.measures.unit_labels import measure_latex
from calcreport.working.notation.symbols import GREEK, SIGNS, is_notation, notation_latex
from calcreport.working.notation.typed_maths import typed_rows
from calcreport.working.running.printed_units import printed_measure

# The dollars of "$5 to $10" are not maths, nor the stars of x**2 + y**2 bold.
_MARKED = re.compile(r"(?<![\w)$])(\$(?! )[^$]+(?<! )\$(?!\d)|\*\*(?! )[^*]+(?<! )\*\*(?!\w))")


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


def worded(text: str) -> Prose:
    """A comment, in which $maths$ and **bold** are set too."""
    spans: list[Span] = []
    for number, piece in enumerate(_MARKED.split(text)):
        marked: Prose = ()
        if number % 2 and piece[0] == "*":
            marked = (Strong(piece[2:-2]),)
        elif number % 2:
            with suppress(ValueError):
                marked = (Maths(r"\quad ".join(typed_rows(piece[1:-1]))),)
        spans += marked or prose(piece)
    return tuple(spans)


def plain_words(text: str) -> str:
    """For a title, which can hold no maths."""

    def plain(found: re.Match[str]) -> str:
        words = re.sub(r"\\([A-Za-z]+)", lambda m: (GREEK | SIGNS).get(m[1], ""), found[0])
        return re.sub(r"[${}]|\*\*|\\.", "", words)

    return re.sub(r"`([^`]+)`", r"\1", _MARKED.sub(plain, text))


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
