"""Writes plain tables as an Excel workbook, in which text stays text.

Every build writes one, and openpyxl takes four times as long to import as XlsxWriter.
"""

import datetime
import io
import math
import re
import zipfile
from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any

from calcreport.files.spreadsheets import FORMULA_START, Rows
from calcreport.files.storage import zip_bytes

_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")  # not kept in XML
_LONGEST_TEXT = 32_767  # that a cell can hold
_UNDATED = datetime.datetime(2000, 1, 1)  # so that equal tables give equal bytes


def xlsx_bytes(sheets: Mapping[str, Rows], text_columns: Sequence[str] = ()) -> bytes:
    """Columns with a header in `text_columns` are formatted so that typing in them stays text."""
    from xlsxwriter import Workbook

    book = Workbook(saved := io.BytesIO(), {"in_memory": True})
    book.set_properties({"author": "calcreport", "created": _UNDATED})

    @cache
    def style(is_bold: bool, is_text: bool, is_quoted: bool) -> Any:
        number_format = "@" if is_text else "General"
        return book.add_format(
            {"bold": is_bold, "num_format": number_format, "quote_prefix": is_quoted}
        )

    for title, rows in sheets.items():
        sheet = book.add_worksheet(title)
        sheet.freeze_panes(1, 0)
        for column, values in enumerate(zip(*rows, strict=True)):
            sheet.set_column(column, column, _width(values[:200]))
            for row, value in enumerate(values):
                is_quoted = isinstance(value, str) and bool(FORMULA_START.match(value))
                _write(
                    sheet, row, column, value, style(not row, values[0] in text_columns, is_quoted)
                )
    book.close()
    with zipfile.ZipFile(saved) as package:  # whose entries are marked with the system
        return zip_bytes({name: package.read(name) for name in package.namelist()}, _UNDATED)


def _write(sheet: Any, row: int, column: int, value: Any, style: Any) -> None:
    if isinstance(value, str) and value:
        text = _CONTROL.sub(" ", value[:_LONGEST_TEXT].replace("\r\n", "\n"))
        if text.startswith("<r>") and text.endswith("</r>"):  # which older versions write as markup
            sheet.write_rich_string(row, column, text[0], text[1], text[2:], style)
        else:
            sheet.write_string(row, column, text, style)
    elif value in (None, "") or not math.isfinite(value):
        sheet.write_blank(row, column, None, style)
    else:
        sheet.write_number(row, column, value, style)


def _width(values: Sequence[object]) -> int:
    widest = max(len(value) if isinstance(value, str) else 8 for value in values)
    return min(max(widest, 8) + 2, 60)
