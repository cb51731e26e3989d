"""A value as it was when a statement saw it, so that a later change cannot alter the record."""

import dataclasses
import datetime
import math
import numbers
from collections.abc import Iterable, KeysView, Mapping, ValuesView
from enum import Enum
from itertools import islice
from pathlib import PurePath
from types import SimpleNamespace
from typing import Any

from calcreport.working.measures.quantities import Measure, is_physical
from calcreport.working.measures.shortcuts import REALS
from calcreport.working.measures.unit_labels import measure_text
from calcreport.working.printer.expression import Captured, Fields, Frame, Listing, Opaque
from calcreport.working.printer.values import MATRIX_COLUMNS, MATRIX_ROWS
from calcreport.working.running.printed_units import printed_measure
from calcreport.working.safeguards.library_guards import guard_forallpeople

_LONGEST, _SAMPLE = 40, 5  # of anything longer, only a sample is kept
_WIDEST, _DEEPEST = 10, 3
_LONGEST_TEXT = 200
_ALWAYS_VETTED = 12  # items of a list, among which a NaN is refused
_BLANK = Opaque(None, "–")
_READS_WELL = (numbers.Number, datetime.date, datetime.time, PurePath)


def capture(value: Any, depth: int = 0) -> Captured:
    if type(value) in REALS:
        return Measure(value)
    if isinstance(value, (bool, str)):
        return value
    if is_physical(value):  # perhaps imported inside the calc
        guard_forallpeople()
    if (measure := printed_measure(value)) is not None:
        return measure
    if type(value).__name__ in ("bool_", "bool"):  # NumPy's
        return bool(value)
    if type(value).__module__ == "calcreport.results.model":  # a member that a calc checked
        return str(getattr(value, "subject", None) or getattr(value, "name", value))
    if type(value) is tuple and len(value) == 2 and _is_working(value[0]):
        return capture(value[1], depth)
    if depth < _DEEPEST and (found := _collection(value, depth + 1)) is not None:
        return found
    return Opaque(_text(value, depth), _words(value))


def _is_working(value: object) -> bool:
    """The LaTeX that @handcalc returns before its value."""
    return isinstance(value, str) and r"\begin{" in value


def _collection(value: Any, depth: int) -> Captured | None:
    dimensions = getattr(value, "ndim", 0)
    is_array = isinstance(dimensions, int) and dimensions > 0
    if is_array and hasattr(value, "columns"):
        return _data_frame(value, depth)
    if is_array and hasattr(value, "iloc"):  # a column or a row of one
        if value.index.dtype.kind in "iu":
            return _listing(value.array, depth)
        return _fields(value.items(), len(value), None, depth)
    if isinstance(value, tuple) and hasattr(value, "_fields"):
        return _fields(zip(value._fields, value, strict=True), len(value), None, depth)
    if is_array or isinstance(value, list | tuple | range):
        return _listing(value.A if type(value).__name__ == "matrix" else value, depth)
    if isinstance(value, KeysView | ValuesView):
        return _listing(list(value), depth)
    if isinstance(value, set | frozenset):
        return _listing(sorted(value, key=str), depth)
    if (named := value if isinstance(value, Mapping) else _attributes(value)) is None:
        return None
    return _fields(named.items(), len(named), _text(value, depth - 1), depth)


def _attributes(value: object) -> dict[str, Any] | None:
    """Of a plain record. Those of any other object are its own business."""
    if dataclasses.is_dataclass(value) and not isinstance(value, type):
        names = [field.name for field in dataclasses.fields(value) if field.repr]
    elif isinstance(value, SimpleNamespace) or hasattr(type(value), "model_fields"):
        names = list(vars(value))
    else:
        return None
    return {name: getattr(value, name, None) for name in names if not name.startswith("_")}


def _listing(value: Any, depth: int) -> Listing | Frame:
    length = len(value)
    kept = value if length <= _LONGEST else [*islice(value, _SAMPLE), value[length - 1]]
    items = [capture(item, depth) for item in islice(kept, _ALWAYS_VETTED)]
    items += [_cell(item, depth) for item in islice(kept, _ALWAYS_VETTED, None)]
    if length > _LONGEST:
        items[-1] = _cell(kept[-1], depth)
    rows = [("", item) for item in (items if length <= _LONGEST else items[:-1])]
    return (
        _frame(rows, length, None) or _large_matrix(rows, length) or Listing(tuple(items), length)
    )


def _large_matrix(rows: list[tuple[str, Captured]], length: int) -> Frame | None:
    """It reads better as a table, with its rows and columns numbered as the code has them."""
    lists = [row for _, row in rows if isinstance(row, Listing)]
    if len(lists) < max(len(rows), 2) or len(widths := {row.length for row in lists}) > 1:
        return None
    if not (width := widths.pop()) or (length <= MATRIX_ROWS and width <= MATRIX_COLUMNS):
        return None
    cells = tuple(row.items[: _WIDEST if row.is_whole else _SAMPLE] for row in lists)
    header, labels = (tuple(map(str, range(len(each)))) for each in (cells[0], cells))
    return Frame(header, labels, cells, length, width)


def _fields(
    pairs: Iterable[tuple[Any, Any]], length: int, text: str | None, depth: int
) -> Fields | Frame:
    kept = islice(pairs, length if length <= _LONGEST else _SAMPLE)
    items = [(_label(key), _cell(item, depth)) for key, item in kept]
    return _frame(items, length, text) or Fields(tuple(items), length, text)


def _frame(rows: list[tuple[str, Captured]], length: int, text: str | None) -> Frame | None:
    """Records that have the same fields are the rows of a table."""
    records = [record for _, record in rows if isinstance(record, Fields)]
    headers = {tuple(key for key, _ in record.items) for record in records}
    if len(records) < max(len(rows), 2) or len(headers) > 1 or not records[0].items:
        return None
    cells = tuple(record.values[:_WIDEST] for record in records)
    labels = tuple(label for label, _ in rows)
    return Frame(headers.pop()[:_WIDEST], labels, cells, length, records[0].length, text)


def _data_frame(frame: Any, depth: int) -> Frame:
    length, width = frame.shape
    kept = frame.iloc[: length if length <= _LONGEST else _SAMPLE, :_WIDEST]
    rows = tuple(tuple(_cell(cell, depth) for cell in row) for _, *row in kept.itertuples())
    is_numbered = only_counts_rows(kept.index)
    labels = tuple("" if is_numbered else _label(key) for key in kept.index)
    header, corner = tuple(map(_label, kept.columns)), str(frame.index.name or "")
    return Frame(header, labels, rows, length, width, _text(frame, depth - 1), corner)


def only_counts_rows(index: Any) -> bool:
    return index.name is None and list(index) == list(range(len(index)))


def _cell(value: Any, depth: int) -> Captured:
    """A table may have gaps."""
    found = capture(value, depth)
    is_nan = isinstance(found, Measure) and math.isnan(found.magnitude)
    return _BLANK if is_nan or type(value).__name__ in ("NAType", "NaTType") else found


def _label(key: Any) -> str:
    if isinstance(key, tuple):
        return ", ".join(map(_label, key))
    found = _cell(key, _DEEPEST)
    if isinstance(found, Measure):
        return measure_text(found, given=True)
    return found.words if isinstance(found, Opaque) else str(found)


def _words(value: Any) -> str:
    if value is None:
        return "none"
    if isinstance(value, Enum):
        return value.value if isinstance(value.value, str) else value.name
    if type(value).__module__.startswith("sympy.") and hasattr(value, "_repr_latex_"):
        return str(value._repr_latex_())
    return str(value) if is_physical(value) or isinstance(value, _READS_WELL) else ""


def _text(value: object, depth: int) -> str | None:
    """What results.json has always held for it, and archives are compared by."""
    if depth:
        return None
    text = str(value)
    # The default text of an object holds its address, which differs from run to run.
    has_text = isinstance(value, Mapping) or " at 0x" not in text
    text = " ".join(text.split()) if has_text else type(value).__name__
    return text if len(text) <= _LONGEST_TEXT else text[: _LONGEST_TEXT - 3] + "..."
