"""The sheets of an xlsx file as text, each parsed only when it is asked for.

openpyxl reads the names, strings and formats. Its reader of cells is several times slower than
this one, and makes a cell of every gap.
"""

import datetime
import io
import re
import warnings
import zipfile
from bisect import bisect_right
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import cache
from html import unescape
from itertools import islice
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import Element, XMLPullParser, iterparse

from openpyxl.reader.excel import ExcelReader
from openpyxl.styles import numbers, stylesheet
from openpyxl.utils.cell import column_index_from_string, range_boundaries
from openpyxl.utils.datetime import from_excel, from_ISO8601

from calcreport.base.errors import InputError
from calcreport.inputs.tabular.cells import (
    MOST_CELLS,
    MOST_COLUMNS,
    MOST_ROWS,
    Dated,
    Row,
    Stored,
    Unreadable,
    too_large,
    trimmed,
)

LARGEST_UNPACKED = 500_000_000
_MAIN = "{http://schemas.openxmlformats.org/spreadsheetml/2006/main}"
_ROW, _MERGE, _VALUE, _FORMULA = (_MAIN + tag for tag in ("row", "mergeCell", "v", "f"))
_INLINE, _RUN, _TEXT = (_MAIN + tag for tag in ("is", "r", "t"))
_SHORTEST_ROW = len("<row><c><v>1</v></c></row>")
_SHARED_STRING = re.compile(rb"""t=["']s["'][^>]*>\s*<(?:\w+:)?v>(\d+)""")
_ENDS_ROW = re.compile(rb"</(?:\w+:)?$")
_OWN_STRING = re.compile(rb">([^<>]+)</(?:\w+:)?t>")
_NO_VALUE = "its formula has no stored value. Open the workbook in a spreadsheet and save it."
_DATE = "the spreadsheet has made a date of it. Format it as text, and retype it."
_column_number = cache(column_index_from_string)


@contextmanager
def _reading(path: Path) -> Iterator[None]:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which are not read
            yield
    except InputError:
        raise
    except Exception as error:  # a damaged workbook fails in many ways
        raise InputError(f"{path}: this is not a readable workbook. Save it as .xlsx.") from error


def read_tabs(data: bytes, path: Path) -> list["Tab"]:
    with _reading(path):
        reader: Any = ExcelReader(io.BytesIO(data), read_only=True, keep_links=False)
        if sum(entry.file_size for entry in reader.archive.infolist()) > LARGEST_UNPACKED:
            raise too_large(path, f"{LARGEST_UNPACKED // 10**6} MB unpacked")
        reader.read_manifest()
        reader.read_strings()
        reader.read_workbook()
        stylesheet.apply_stylesheet(reader.archive, reader.wb)
        return [
            Tab(sheet.name, sheet.state == "visible", part.target, reader, path)
            for sheet, part in reader.parser.find_sheets()
            if "chartsheet" not in part.Type and part.target in reader.valid_files
        ]


class Tab:
    def __init__(self, name: str, is_visible: bool, part: str, reader: Any, path: Path) -> None:
        self.name, self.is_visible = name, is_visible
        self._package: zipfile.ZipFile = reader.archive
        self._part, self._path = part, path
        self._book, self._strings = reader.wb, reader.shared_strings
        self._format = cache(self._number_format)
        self.size = self._package.getinfo(part).file_size

    def top(self, count: int) -> list[Row]:
        with _reading(self._path):
            return list(islice(self._parse([]), count))

    def rows(self) -> list[Row]:
        merges: list[str] = []
        with _reading(self._path):
            if self.size > MOST_ROWS * _SHORTEST_ROW and self._count_rows() > MOST_ROWS:
                raise too_large(self._path, f"{MOST_ROWS:,} rows")
            rows = list(self._parse(merges))
            _spread(rows, merges)
        return rows

    def sample(self, count: int) -> list[Row]:
        """The first rows of each pattern of numbers and words. The others are not parsed."""
        seen: Counter[bytes] = Counter()
        parser: Any = XMLPullParser()
        with _reading(self._path):
            for row in (row for piece in self._pieces() for row in piece.split(b"row>") if row):
                pattern = row.translate(None, b"0123456789.+-Ee")
                seen[pattern] += 1
                if seen[pattern] <= count:
                    if not _ENDS_ROW.search(row[-40:]):  # a row with no number is cut at its start
                        return self.rows()
                    parser.feed(row + b"row>")
            return list(self._rows_in(parser.read_events(), []))

    def words(self) -> Counter[str]:
        """How many cells hold each text, found without parsing."""
        found: Counter[str] = Counter()
        with _reading(self._path):
            for piece in self._pieces():
                for index, count in Counter(_SHARED_STRING.findall(piece)).items():
                    found[self._strings[int(index)]] += count
                for text, count in Counter(_OWN_STRING.findall(piece)).items():
                    found[unescape(text.decode(errors="replace"))] += count
        return found

    def _count_rows(self) -> int:
        rows = (row for piece in self._pieces() for row in piece.split(b"row>"))
        return sum(b"v>" in row or b"is>" in row for row in rows)

    def _pieces(self) -> Iterator[bytes]:
        """Of whole rows."""
        rest = b""
        with self._package.open(self._part) as file:
            while more := file.read(max(1 << 22, len(rest))):
                piece, _, rest = (rest + more).rpartition(b"row>")
                yield piece

    def _parse(self, merges: list[str]) -> Iterator[Row]:
        with self._package.open(self._part) as file:
            yield from self._rows_in(iterparse(file), merges)

    def _rows_in(self, events: Iterable[tuple[str, Element]], merges: list[str]) -> Iterator[Row]:
        number = count = 0
        for _, element in events:
            if element.tag == _MERGE:
                merges.append(element.attrib["ref"])
            elif element.tag == _ROW:
                number = int(float(element.get("r", number + 1)))
                row = self._cells(element)
                element.clear()
                if (count := count + len(row)) > MOST_CELLS:
                    raise too_large(self._path, f"{MOST_CELLS:,} cells")
                if row:
                    yield number, row

    def _cells(self, element: Element) -> list[str]:
        row: list[str] = []
        column = 0
        for cell in element:
            place = cell.get("r")
            column = _column_number(place.rstrip("0123456789")) if place else column + 1
            if len(cell) and (text := self._text(cell)):
                if column > MOST_COLUMNS:
                    raise too_large(self._path, f"{MOST_COLUMNS:,} columns")
                if column == len(row) + 1:
                    row.append(text)
                else:
                    _put(row, column, text)
        return row

    def _text(self, cell: Element) -> str:
        kind, value = cell.get("t", "n"), cell.findtext(_VALUE)
        if kind == "inlineStr" and (inline := cell.find(_INLINE)) is not None:
            return trimmed("".join(p.findtext(_TEXT, "") for p in (inline, *inline.findall(_RUN))))
        if not value:
            is_lost = kind != "str" and cell.find(_FORMULA) is not None
            return Unreadable(_NO_VALUE) if is_lost else ""
        if kind == "n":
            return self._number(float(value), cell.get("s") or "0")
        if kind == "e":
            return Unreadable(f"it holds the error {value}. Mend its formula.")
        if kind == "d":
            return _dated(from_ISO8601(value))
        if kind == "b":
            return str(bool(int(value)))
        return trimmed(self._strings[int(value)] if kind == "s" else value)

    def _number(self, value: float, style: str) -> str:
        form = self._format(style)
        if form == "General":
            return Stored(f"{value:.15g}")
        if numbers.is_date_format(form):
            try:
                return _dated(
                    from_excel(value, self._book.epoch, numbers.is_timedelta_format(form))
                )
            except (OverflowError, ValueError):
                return Unreadable(_DATE)
        if "%" in form:
            return Stored(f"{value * 100:.15g}%")
        if value == int(value) and re.fullmatch(r"0+", form):
            return Stored(str(int(value)).zfill(len(form)))
        if re.fullmatch(r"0\.0+", form) and float(shown := f"{value:.{len(form) - 2}f}") == value:
            return Stored(shown)  # an id such as 1.10
        return Stored(f"{value:.15g}")

    def _number_format(self, style: str) -> str:
        """General, unless it changes how a number is read."""
        code = self._book._cell_styles[int(style)].numFmtId
        if code < numbers.BUILTIN_FORMATS_MAX_SIZE:
            form = numbers.BUILTIN_FORMATS.get(code, "General")
        else:
            form = self._book._number_formats[code - numbers.BUILTIN_FORMATS_MAX_SIZE]
        matters = numbers.is_date_format(form) or "%" in form or re.fullmatch(r"0+|0\.0+", form)
        return form if matters else "General"


def _dated(value: object) -> str:
    if not isinstance(value, datetime.datetime):
        return Unreadable(_DATE)
    dated = Dated(_DATE)
    dated.time = value
    return dated


def _put(row: list[str], column: int, text: str) -> None:
    row += [""] * (column - len(row))
    row[column - 1] = text


def _spread(rows: list[Row], merges: list[str]) -> None:
    """A cell merged down several rows stands for each of them."""
    filled = [number for number, _ in rows]
    for left, top, _, bottom in map(range_boundaries, merges):
        if left and top and bottom and (below := bisect_right(filled, top)):
            number, first = rows[below - 1]
            if number == top and any(first[left - 1 : left]):
                for _, row in rows[below : bisect_right(filled, bottom)]:
                    _put(row, left, first[left - 1])
