"""A value of any kind as maths: a quantity, a list, a matrix, a record, text."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress

from calcreport.working.measures.numbers import FIGURES
from calcreport.working.measures.quantities import Measure
from calcreport.working.measures.systems import System
from calcreport.working.measures.unit_labels import measure_latex, unit_latex
from calcreport.working.notation.maths import matrix_latex, text_latex
from calcreport.working.notation.symbols import label_latex
from calcreport.working.notation.typed_maths import typed_rows
from calcreport.working.printer.expression import Captured, Fields, Frame, Listing, Opaque

MATRIX_ROWS, MATRIX_COLUMNS = 12, 8  # at most
_LATEX = re.compile(r"\\[A-Za-z]{2}|[_^]\{|^\$.+\$$", re.DOTALL)


def value_latex(
    value: Captured, system: System | None, figures: int = FIGURES, given: bool = False
) -> str:
    """With no system, a quantity keeps its unit."""
    if isinstance(value, Measure):
        return measure_latex(system.shown(value) if system else value, figures, given=given)

    def item(each: Captured) -> str:
        return value_latex(each, system, figures, given)

    match value:
        case Listing():
            units = {_shown_unit(each, system) for each in _scalars(value)}
            if len(units) > 1 or not all(units) or value.length < 2:
                return _listing_latex(value, item)
            (unit,) = units

            def number(each: Captured) -> str:
                assert isinstance(each, Measure)
                return measure_latex(Measure(each.to(unit).magnitude), figures, given=given)

            return rf"{_listing_latex(value, number)}\,{unit_latex(unit)}"
        case Fields() if is_tabular(value):
            return text_latex(f"a table of {value.length} entries")
        case Fields(items):
            pairs = (label_latex(key) + text_latex(": ") + item(each) for key, each in items)
            return r"\left(" + r",\ ".join(pairs) + r"\right)" if items else text_latex("empty")
        case Frame():
            return text_latex(f"a table of {value.length} {'row' if value.length == 1 else 'rows'}")
        case Opaque(_, words):
            return _text_or_maths(words or "an object")
        case bool():
            return text_latex(str(value).lower())
    return _text_or_maths(str(value))


def is_tabular(value: Captured) -> bool:
    """Whether it is set as a table of its own, below its line."""
    return isinstance(value, Frame) or (isinstance(value, Fields) and value.length > 8)


def is_printable(value: Captured) -> bool:
    """A plot, a function or a page of LaTeX is not."""
    if isinstance(value, Listing | Fields) and value.items:
        return any(map(is_printable, value.values))
    if isinstance(value, str):
        return r"\begin{" not in value
    return not isinstance(value, Opaque) or bool(value.words)


def list_latex(items: Sequence[str | Sequence[str]]) -> str:
    """Rows of one length are a matrix, if it is small."""
    widths = {-1 if isinstance(item, str) else len(item) for item in items}
    if len(widths) == 1 and 0 < min(widths) <= MATRIX_COLUMNS and len(items) <= MATRIX_ROWS:
        return matrix_latex(items)
    cells = (item if isinstance(item, str) else list_latex(item) for item in items)
    return r"\left[" + r",\ ".join(cells) + r"\right]"


def _listing_latex(value: Listing, item: Callable[[Captured], str]) -> str:
    def cell(each: Captured) -> str:
        return _listing_latex(each, item) if isinstance(each, Listing) else item(each)

    if value.is_whole:
        return list_latex(
            [
                list(map(cell, row.items))
                if isinstance(row, Listing) and row.is_whole
                else cell(row)
                for row in value.items
            ]
        )
    *first, last = map(cell, value.items)
    return list_latex([*first, r"\ldots ", last + text_latex(f" ({value.length} in all)")])


def _scalars(value: Captured) -> list[Captured]:
    if isinstance(value, Listing):
        return [scalar for item in value.items for scalar in _scalars(item)]
    return [value]


def _shown_unit(value: Captured, system: System | None) -> tuple[tuple[str, float], ...]:
    if not isinstance(value, Measure):
        return ()
    return (system.shown(value) if system else value).unit


def _text_or_maths(text: str) -> str:
    if _LATEX.search(text):
        with suppress(ValueError):  # a Windows path, perhaps
            return r"\quad ".join(typed_rows(text.strip("$ \n")))
    return text_latex(text)
