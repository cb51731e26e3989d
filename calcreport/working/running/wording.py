"""What a calc passes to `sheet.note` or `sheet.table`, as text with values in it."""

from collections.abc import Iterator
from typing import Any

from calcreport.working.printer.expression import Captured, Fields, Frame, Listing, Opaque
from calcreport.working.record.prose import Prose, Span, prose
from calcreport.working.running.capture import capture, only_counts_rows


def in_words(*parts: object) -> Prose:
    """As `prose`, with lists and records written out."""
    return prose(*(span for part in parts for span in _spans(part)))


def columns_and_rows(frame: Any) -> tuple[list[object], list[list[object]]]:
    """Of a DataFrame. Its index is a column, unless that only counts the rows."""
    first = 1 if only_counts_rows(frame.index) else 0
    filled = frame.astype(object).where(frame.notna(), "–")
    header = [frame.index.name or "", *frame.columns]
    return header[first:], [list(row[first:]) for row in filled.itertuples()]


def _spans(part: object) -> Iterator[object]:
    found = None if isinstance(part, Span) else capture(part)
    if isinstance(found, Frame) and isinstance(part, list | tuple):
        found = Listing(tuple(map(capture, part)), len(part))
    if isinstance(found, Frame):
        found = f"a table of {found.length} rows"  # sheet.table prints it whole
    if isinstance(found, Listing) and isinstance(part, list | tuple) and not found.is_whole:
        found = Listing(tuple(map(capture, part)), len(part))
    if isinstance(found, Opaque) and " at 0x" not in str(part):
        found = found.words or None
    yield from [part] if found is None else _written(found)


def _written(value: Captured) -> Iterator[object]:
    if isinstance(value, Listing | Fields):
        for number, item in enumerate(value.values):
            comma = ", " if number else ""
            is_gap = not value.is_whole and number == len(value.items) - 1
            yield f"{comma}…, " if is_gap else comma
            yield f"{value.items[number][0]}: " if isinstance(value, Fields) else ""
            is_nested = isinstance(item, Listing | Fields)
            yield from ("(", *_written(item), ")") if is_nested else _written(item)
    elif isinstance(value, Opaque | Frame):
        yield getattr(value, "words", "") or "an object"
    else:
        yield str(value).lower() if isinstance(value, bool) else value
