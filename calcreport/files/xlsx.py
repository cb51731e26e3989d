"""Writes plain tables as an Excel workbook (ECMA-376), in which text stays text.

Every build writes one, and to import openpyxl takes many times as long as all of this.
"""

import datetime
import math
import re
from collections.abc import Iterator, Mapping, Sequence
from html import escape
from itertools import product
from typing import Any

from calcreport.files.spreadsheets import FORMULA_START, Rows
from calcreport.files.storage import zip_bytes

_CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")  # not XML
_LONGEST_TEXT = 32_767  # that a cell can hold
_UNDATED = datetime.date(2000, 1, 1)  # so that equal tables give equal bytes
_SCHEMAS = "http://schemas.openxmlformats.org"
_MAIN = f'xmlns="{_SCHEMAS}/spreadsheetml/2006/main"'
_RELATIONS = f"{_SCHEMAS}/officeDocument/2006/relationships"
_MEDIA_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml"
_FONT = '<sz val="11"/><name val="Calibri"/><family val="2"/>'
# A style's number, by whether a cell is bold, is formatted as text, and is kept from being run.
_STYLES = {style: n for n, style in enumerate(product((False, True), repeat=3))}
_STYLE_SHEET = (
    f'<styleSheet {_MAIN}><fonts count="2"><font>{_FONT}</font><font><b/>{_FONT}</font></fonts>'
    '<fills count="2"><fill><patternFill patternType="none"/></fill>'
    '<fill><patternFill patternType="gray125"/></fill></fills>'
    '<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>'
    '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>'
    f'<cellXfs count="{len(_STYLES)}">'
    + "".join(
        f'<xf numFmtId="{49 if is_text else 0}" fontId="{is_bold:d}" fillId="0" borderId="0" '
        f'xfId="0" quotePrefix="{is_quoted:d}"/>'
        for is_bold, is_text, is_quoted in _STYLES
    )
    + '</cellXfs><cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/>'
    "</cellStyles></styleSheet>"
)


def xlsx_bytes(sheets: Mapping[str, Rows], text_columns: Sequence[str] = ()) -> bytes:
    """Columns with a header in `text_columns` are formatted so that typing in them stays text."""
    tables = {f"xl/worksheets/sheet{n}.xml": rows for n, rows in enumerate(sheets.values(), 1)}
    kinds = dict.fromkeys(tables, "worksheet") | {"xl/styles.xml": "styles"}
    types = "".join(
        f'<Override PartName="/{name}" ContentType="{_MEDIA_TYPE}.{kind}+xml"/>'
        for name, kind in (kinds | {"xl/workbook.xml": "sheet.main"}).items()
    )
    tabs = "".join(
        f'<sheet name="{escape(title)}" sheetId="{n}" r:id="rId{n}"/>'
        for n, title in enumerate(sheets, 1)
    )
    parts = {
        "[Content_Types].xml": f'<Types xmlns="{_SCHEMAS}/package/2006/content-types">'
        '<Default Extension="rels" '
        'ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
        f'<Default Extension="xml" ContentType="application/xml"/>{types}</Types>',
        "_rels/.rels": _relationships({"xl/workbook.xml": "officeDocument"}),
        "xl/_rels/workbook.xml.rels": _relationships(kinds),
        "xl/workbook.xml": f'<workbook {_MAIN} xmlns:r="{_RELATIONS}">'
        f"<bookViews><workbookView/></bookViews><sheets>{tabs}</sheets></workbook>",
        "xl/styles.xml": _STYLE_SHEET,
        **{name: _worksheet(rows, text_columns) for name, rows in tables.items()},
    }
    return zip_bytes({name: xml.encode() for name, xml in parts.items()}, _UNDATED)


def _relationships(kinds: Mapping[str, str]) -> str:
    each = "".join(
        f'<Relationship Id="rId{n}" Type="{_RELATIONS}/{kind}" Target="/{name}"/>'
        for n, (name, kind) in enumerate(kinds.items(), 1)
    )
    return f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships">{each}</Relationships>'


def _worksheet(rows: Rows, text_columns: Sequence[str]) -> str:
    columns = [(_letters(n), title in text_columns) for n, title in enumerate(rows[0], 1)]
    widths = "".join(
        f'<col min="{n}" max="{n}" width="{_width(values)}" customWidth="1"/>'
        for n, values in enumerate(zip(*rows[:200], strict=True), 1)
    )
    cells = "".join(
        f'<row r="{n}">{"".join(_cells(n, row, columns))}</row>' for n, row in enumerate(rows, 1)
    )
    return (
        f'<worksheet {_MAIN}><dimension ref="A1:{columns[-1][0]}{len(rows)}"/>'
        '<sheetViews><sheetView workbookViewId="0">'
        '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>'
        f"</sheetView></sheetViews><cols>{widths}</cols><sheetData>{cells}</sheetData></worksheet>"
    )


def _cells(number: int, row: Sequence[Any], columns: list[tuple[str, bool]]) -> Iterator[str]:
    for value, (letters, is_text) in zip(row, columns, strict=True):
        is_quoted = isinstance(value, str) and bool(FORMULA_START.match(value))
        start = f'<c r="{letters}{number}" s="{_STYLES[number == 1, is_text, is_quoted]}"'
        if value is None or value == "":
            yield f"{start}/>"
        elif isinstance(value, str):
            text = escape(_CONTROL.sub(" ", value[:_LONGEST_TEXT])).replace("\r", "&#13;")
            yield f'{start} t="inlineStr"><is><t xml:space="preserve">{text}</t></is></c>'
        else:
            yield f"{start}><v>{value:.16g}</v></c>" if math.isfinite(value) else f"{start}/>"


def _width(values: Sequence[object]) -> int:
    widest = max(len(value) if isinstance(value, str) else 8 for value in values)
    return min(max(widest, 8) + 2, 60)


def _letters(column: int) -> str:
    """Column 1 is A, and 27 is AA."""
    before, last = divmod(column - 1, 26)
    return (_letters(before) if before else "") + chr(ord("A") + last)
