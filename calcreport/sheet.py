"""What a calc function can put on its sheet besides equations.

In text, a name between backticks, such as `F_y`, is printed as a symbol.
"""

from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

from calcreport.working.measures.quantities import Value
from calcreport.working.record import entries as record
from calcreport.working.running.directives import (
    BoxedAnswer,
    Comparison,
    Request,
    Requirement,
    Search,
    directive,
    verdict,
)
from calcreport.working.running.wording import columns_and_rows, in_words

__all__ = [
    "answer",
    "assume",
    "check",
    "figure",
    "first_passing",
    "heading",
    "note",
    "require",
    "table",
]


@directive
def heading(text: str, reference: str = "") -> Request:
    """Start a part of the calculation."""
    return record.Heading(str(text), reference)


@directive
def note(*parts: object, reference: str = "") -> Request:
    """A paragraph, made of text and values."""
    return record.Note(in_words(*parts), reference)


@directive
def assume(*parts: object, reference: str = "") -> Request:
    """An assumption, made of text and values."""
    return record.Note(in_words(*parts), reference, is_assumption=True)


@directive
def table(header: Any, rows: Any = None, caption: str = "") -> Request:
    """A table of text and values, from a header and rows or from a DataFrame alone."""
    if hasattr(header, "itertuples") and isinstance(rows, str | None):
        header, rows, caption = *columns_and_rows(header), rows or caption
    elif hasattr(rows, "itertuples"):
        rows = columns_and_rows(rows.reset_index(drop=True))[1]
    elif rows is None:
        raise ValueError("a table needs its rows, unless it is a DataFrame")
    titles = tuple(map(in_words, header))
    cells = tuple(tuple(map(in_words, row)) for row in rows)
    if not titles:
        raise ValueError("a table needs a header")
    for number, row in enumerate(cells, start=1):
        if len(row) != len(titles):
            raise ValueError(f"row {number} has {len(row)} cells and the header {len(titles)}")
    return record.Table(titles, cells, str(caption))


@directive
def figure(image: Any, caption: str = "") -> Request:
    """A Matplotlib figure, or a PNG or JPEG file. A path starts at the calc's own folder."""
    if not hasattr(image, "savefig"):
        return record.Figure(Path(image), str(caption))
    return record.Figure(record.png_of(image), str(caption))


@verdict
def check(
    label: str, demand: Value, capacity: Value, method: str | None = None, reference: str = ""
) -> Request:
    """Demand against capacity. `method` is "LRFD" or "ASD" if the check is for only one."""
    if method not in (None, "LRFD", "ASD"):
        raise ValueError(f'method is "LRFD" or "ASD", not {method!r}')
    if not isinstance(reference, str | None):
        raise ValueError(f"reference is text, not {reference!r}")
    return Comparison(str(label), demand, capacity, method, reference)


@verdict
def require(label: str, condition: bool, reference: str = "") -> Request:
    """A condition without a ratio, such as a detailing rule. The member is NG if it is false."""
    return Requirement(str(label), condition, reference)


@verdict
def first_passing(
    function: Callable[..., Any], name: str, candidates: Iterable[Value], /, **inputs: Value
) -> Request:
    """Return the first candidate for the input `name` with which `function` passes its checks.

    Its working and checks go on the sheet. If none passes, those of the last do, and fail.
    """
    if not (callable(function) and isinstance(name, str)) or isinstance(candidates, str):
        raise TypeError('call it as sheet.first_passing(bolts, "n", range(1, 10), V=V)')
    if name in inputs:
        raise TypeError(f"{name} is what is being tried, so leave it out of the other inputs")
    return Search(function, name, candidates, inputs)


@directive
def answer(value: Value, *text: object) -> Request:
    """Box a value, and follow it with a sentence."""
    return BoxedAnswer(value, in_words(*text))
