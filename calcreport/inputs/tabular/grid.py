"""A CSV, TSV or xlsx file as rows of text. Nothing is guessed to be a number or a date."""

import csv
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import field
from functools import lru_cache
from pathlib import Path
from typing import TypeVar

from openpyxl.utils.cell import get_column_letter

from calcreport.base.classes import dataclass
from calcreport.base.errors import InputError
from calcreport.base.suggestions import did_you_mean
from calcreport.inputs.tabular.cells import MOST_CELLS, MOST_COLUMNS, MOST_ROWS, too_large, trimmed
from calcreport.inputs.tabular.cells import Row as Row
from calcreport.inputs.tabular.workbook import Tab, read_tabs
from calcreport.inputs.text_files import decode_text

_DELIMITERS = "\t;,|"
_HINT = re.compile(r'[(\[][^()\[\]"]*[)\]]')
_WORD = re.compile(r"\s*(?:\d+[.:] ?)?[^\W\d_]")  # 1.F_e is a header too
ROWS_ABOVE_HEADER = 50
_Header = TypeVar("_Header")
_shared = lru_cache(4096)(trimmed)  # labels, cases and stations repeat, and are kept once
_WIDEST_SHEET = 16_384  # a spreadsheet may save every column, filled or not


@dataclass(frozen=True)
class Grid:
    """`rows` has those that are filled, each up to its last filled cell."""

    place: str
    rows: list[Row]
    delimiter: str = ""  # empty for a workbook
    lengths: Mapping[int, int] = field(default_factory=dict)  # cells in each row of a text file
    unended_row: int | None = None  # the last, if no line end follows it
    is_hidden: bool = False  # a sheet that is hidden, and was not asked for by name

    @property
    def name(self) -> str:
        """The place without the file's folder, for a note that the package prints."""
        file, separator, sheet = self.place.partition(', sheet "')
        return f"{Path(file).name}{separator}{sheet}"

    def find_header(
        self, recognise: Callable[[list[str]], _Header | None]
    ) -> tuple[_Header, list[str], list[Row]] | None:
        """What `recognise` makes of the first row that it accepts, that row, and those below it.

        A header that is repeated further down, as on each printed page, is left out. All
        are given one width.
        """
        for index, (number, titles) in enumerate(self.rows[:ROWS_ABOVE_HEADER]):
            if recognise(titles):
                rows = [(number, titles), *(r for r in self.rows[index + 1 :] if r[1] != titles)]
                (_, titles), *rows = self.padded(rows, max(len(row) for _, row in rows))
                if header := recognise(titles):
                    return header, titles, rows
        return None

    def padded(self, rows: list[Row], width: int) -> list[Row]:
        if len(rows) * width > MOST_CELLS:
            raise too_large(self.place, f"{MOST_CELLS:,} cells")
        return [
            r if len(r[1]) >= width else (r[0], r[1] + [""] * (width - len(r[1]))) for r in rows
        ]

    def cell(self, row: int, column: int) -> str:
        return f"{self.place}: row {row}, cell {get_column_letter(column + 1)}{row}"


def read_grids(
    data: bytes,
    path: Path,
    sheet: str = "",
    with_hidden: bool = False,
    is_needed: Callable[[Grid, Tab], bool] = lambda top, tab: True,
    samples_others: bool = False,
) -> list[Grid]:
    """One grid for the sheet named, or else for each sheet that is needed, as its top shows.

    A sample of another sheet is enough to show rows that were pasted below its own.
    """
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{path}: this is an old or a protected workbook. Save it as plain .xlsx.")
    if not data.startswith(b"PK\x03\x04"):
        return [_delimited(decode_text(data, path), path)]
    tabs = read_tabs(data, path)
    names = [tab.name for tab in tabs]
    named = [tab for tab in tabs if tab.name.strip().casefold() == sheet.casefold()]
    if sheet and not named:
        remedy = did_you_mean(sheet, names, f"It has {', '.join(names)}.")
        raise InputError(f'{path}: there is no sheet "{sheet}". {remedy}')

    def grid_of(tab: Tab, rows: list[Row]) -> Grid:
        return Grid(f'{path}, sheet "{tab.name}"', rows, is_hidden=not (tab.is_visible or sheet))

    grids = []
    for tab in named or [tab for tab in tabs if with_hidden or tab.is_visible]:
        if named or is_needed(grid_of(tab, tab.top(ROWS_ABOVE_HEADER)), tab):
            grids.append(grid_of(tab, tab.rows()))
        elif samples_others:
            grids.append(grid_of(tab, tab.sample(ROWS_ABOVE_HEADER)))
    return grids


def _delimited(text: str, path: Path) -> Grid:
    if text.count("\n") > MOST_ROWS:
        end = text.find("\n", len(text.rstrip(f'{_DELIMITERS}" \n')))
        text = text[: end + 1 or None]  # empty rows, saved down to a formatted cell
        if text.count("\n") > MOST_ROWS:
            raise too_large(path, f"{MOST_ROWS:,} rows")
    if declared := re.match(r'"?sep=(.)"?\n', text):  # Excel's hint, which it does not show
        text = text[declared.end() :]
    delimiter = declared[1] if declared else _delimiter(text)
    if max(line.count(delimiter) for line in text.split("\n")) >= _WIDEST_SHEET:
        raise too_large(path, f"{MOST_COLUMNS:,} columns")
    rows, lengths = [], {}
    for number, record in enumerate(_records(text, delimiter, path), start=1):
        lengths[number] = len(record)
        if row := _filled(record):
            rows.append((number, row))
        if len(row) > MOST_COLUMNS:
            raise too_large(path, f"{MOST_COLUMNS:,} columns")
    return Grid(str(path), rows, delimiter, lengths, None if text.endswith("\n") else len(lengths))


def _records(text: str, delimiter: str, path: Path) -> Iterator[list[str]]:
    """A stray quotation mark, such as a ditto, would take the rows below it into its cell."""
    lines = [f"{line}\n" for line in text.removesuffix("\n").split("\n")]
    # Only a quotation that is still open takes in the extra line.
    reader = csv.reader([*lines, "\n"], delimiter=delimiter, skipinitialspace=True)
    separator = re.compile(re.escape(delimiter) + "(?! )")
    number = start = 0
    try:
        for row in reader:
            if start == len(lines):
                return
            taken, start = lines[start : reader.line_num], reader.line_num
            has_rows_in_a_cell = len(taken) > 1 and all(
                len(separator.findall(line)) >= max(len(row) - 1, 2)
                for line in (taken[0], taken[-1])
            )
            if has_rows_in_a_cell or start > len(lines):
                break
            number += 1
            yield row
    except csv.Error:  # a cell of over 128 kB
        pass
    raise InputError(f"{path}: a quotation mark near row {number + 1} is never closed. Mend it.")


def _delimiter(text: str) -> str:
    """The one that splits a row into the most words, which a header has and numbers do not."""

    lines = [line for line in text[:50_000].split("\n")[:ROWS_ABOVE_HEADER] if line.strip()]
    # What stands within a header's hint, as in "P [kips, not lb]", separates nothing.
    lines = [_HINT.sub("", line) for line in lines]

    def split(delimiter: str) -> list[list[str]]:
        return [next(csv.reader([line], delimiter=delimiter), []) for line in lines]

    def words(delimiter: str) -> int:
        rows = (row for row in split(delimiter) if len(row) > 1)
        counts = [sum(bool(_WORD.match(cell)) for cell in row) for row in rows]
        return len(counts) * max(counts, default=0)

    def splits_evenly(delimiter: str) -> bool:
        is_in_header = len(lines) > 1 and re.search(rf"{delimiter}[^\s;]", lines[0])
        return bool(is_in_header) and len({len(row) for row in split(delimiter)}) == 1

    # A header's own sentences may have more commas than there are columns.
    return next(filter(splits_evenly, "\t;"), "") or max(_DELIMITERS, key=words)


def _filled(record: Iterable[str]) -> list[str]:
    row = list(map(_shared, record))
    while row and not row[-1]:
        row.pop()
    return row[:]  # with no room to grow
