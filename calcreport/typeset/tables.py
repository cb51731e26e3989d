"""The room that a table takes: the widths of its columns, and its height."""

from calcreport.document import blocks
from calcreport.typeset.line_breaking import single_row
from calcreport.typeset.widths import text_width

PADDING = 5.0  # on each side of a cell
SCALE = 0.9  # tables are set in 9 pt
_BOLD, _SMALL_TYPE = 1.19, 1.03  # TeX's 9 pt letters are wider than its 10 pt ones scaled
_OPENING, _ROW = 60.0, 15.0  # heights
_FEW_ROWS, _MANY_ROWS = 4, 20


def column_widths(table: blocks.Table, available: float) -> list[float]:
    """Each column as wide as its content, with the widest narrowed until the table fits."""
    room = available - 2 * PADDING * len(table.header)
    natural = [
        SCALE * max([_BOLD * text_width(title), *(_cell_width(row[index]) for row in table.rows)])
        + 2
        for index, title in enumerate(table.header)
    ]
    if sum(natural) <= room:
        if table.fills_width:
            align = table.align or "l" * len(natural)
            spare = (room - sum(natural)) / max(align.count("l"), 1)
            return [
                width + spare * (side == "l") for width, side in zip(natural, align, strict=True)
            ]
        return natural
    cap = room / len(natural)
    for count, width in enumerate(sorted(natural)):
        cap = room / (len(natural) - count)
        if width > cap:
            break
        room -= width
    return [max(min(width, cap), 4.0) for width in natural]


def room_to_begin(sheet: blocks.Sheet, document: blocks.Document) -> float:
    """The height that a sheet needs to run on: its opening table whole, unless that is long.

    The last to run on needs room down to its last table, which could otherwise be alone on a page.
    """
    at = [n for n, block in enumerate(sheet.blocks) if isinstance(block, blocks.Table)]
    counts = [_rows_of(b) for b in sheet.blocks[at[0] : at[-1] + 1]] if at and at[0] < 3 else [0]
    is_last = sheet.key == [each.key for each in document.sheets if each.runs_on][-1]
    rows = sum(counts) if is_last and sum(counts) <= _MANY_ROWS else counts[0]
    return _OPENING + _ROW * (max(rows, _FEW_ROWS) if rows <= _MANY_ROWS else _FEW_ROWS)


def _rows_of(block: blocks.Block) -> int:
    return 1 + len(block.rows) + len(block.bands) if isinstance(block, blocks.Table) else 1


def _cell_width(cell: blocks.Text | blocks.Equation) -> float:
    return (
        single_row(cell).width
        if isinstance(cell, blocks.Equation)
        else _SMALL_TYPE * text_width(cell)
    )
