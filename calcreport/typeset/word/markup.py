"""WordprocessingML, as strings. Lengths are given in points. Text enters only by `escaped`."""

import re
from collections.abc import Sequence
from html import escape

from calcreport.typeset.marks import TYPED_MINUS

# What XML cannot hold, and what would reorder the text around it.
_CONTROL = re.compile(
    "[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufdd0-\ufdef\ufffe\uffff]"
)
BOLD, ITALIC, TAB = "<w:b/>", "<w:i/>", "<w:r><w:tab/></w:r>"
_TABLE_END = "</w:tbl>"


def escaped(text: str) -> str:
    return escape(_CONTROL.sub(lambda found: " " if found[0].isspace() else "\ufffd", text))


def twips(points: float) -> int:
    return round(20 * points)


def setting(name: str, value: str | int) -> str:
    return f'<w:{name} w:val="{value}"/>'


def type_size(points: float) -> str:
    return setting("sz", max(int(2 * points), 2))


def run(text: str, looks: str = "") -> str:
    properties = f"<w:rPr>{looks}</w:rPr>" if looks else ""
    pieces = (f'<w:t xml:space="preserve">{escaped(p)}</w:t>' for p in TYPED_MINUS.split(text))
    return f"<w:r>{properties}{'<w:noBreakHyphen/>'.join(pieces)}</w:r>" if text else ""


def field(code: str, shown: str) -> str:
    """`shown` stands until the fields are updated."""
    begin, separate, end = (
        f'<w:r><w:fldChar w:fldCharType="{mark}"/></w:r>' for mark in ("begin", "separate", "end")
    )
    instruction = f'<w:r><w:instrText xml:space="preserve"> {code} </w:instrText></w:r>'
    return begin + instruction + separate + run(shown) + end


def paragraph(
    content: str,
    style: str = "Normal",
    *,
    is_kept: bool = False,
    numbering: str = "",
    tab: float = 0,
    above: float = 0,
    left: float = 0,
    right: float = 0,
    hanging: float = 0,
    align: str = "",
    section: str = "",
) -> str:
    """`is_kept` keeps it with the next, and `tab` is a stop for text that is set to the right."""
    properties = setting("pStyle", style) + ("<w:keepNext/>" if is_kept else "") + numbering
    if tab:
        properties += f'<w:tabs><w:tab w:val="right" w:pos="{twips(tab)}"/></w:tabs>'
    if above:
        properties += f'<w:spacing w:before="{twips(above)}"/>'
    if left or right:
        hang = f' w:hanging="{twips(hanging)}"' if hanging else ""
        properties += f'<w:ind w:left="{twips(left)}" w:right="{twips(right)}"{hang}/>'
    if align:
        properties += setting("jc", align)
    return f"<w:p><w:pPr>{properties}{section}</w:pPr>{content}</w:p>"


GAP = paragraph("", "Gap")


def joined(parts: Sequence[str]) -> str:
    """Word makes one table of two that touch."""
    return "".join(parts).replace(f"{_TABLE_END}<w:tbl>", f"{_TABLE_END}{GAP}<w:tbl>")


def cell(content: str, width: float, *, span: int = 1, merge: str = "", align: str = "") -> str:
    properties = f'<w:tcW w:w="{twips(width)}" w:type="dxa"/>'
    properties += setting("gridSpan", span) if span > 1 else ""
    properties += setting("vMerge", merge) if merge else ""
    properties += setting("vAlign", align) if align else ""
    ending = "" if content.endswith("</w:p>") else GAP  # a cell must end with a paragraph
    return f"<w:tc><w:tcPr>{properties}</w:tcPr>{content}{ending}</w:tc>"


def row(cells: Sequence[str], *, is_header: bool = False, may_split: bool = False) -> str:
    properties = ("" if may_split else "<w:cantSplit/>") + ("<w:tblHeader/>" if is_header else "")
    return f"<w:tr><w:trPr>{properties}</w:trPr>{''.join(cells)}</w:tr>"


def table(
    rows: Sequence[str], widths: Sequence[float], style: str = "Layout", left: float = 0
) -> str:
    grid = "".join(f'<w:gridCol w:w="{twips(width)}"/>' for width in widths)
    return (
        f"<w:tbl><w:tblPr>{setting('tblStyle', style)}"
        f'<w:tblW w:w="{twips(sum(widths))}" w:type="dxa"/>'
        f'<w:tblInd w:w="{twips(left)}" w:type="dxa"/><w:tblLayout w:type="fixed"/>'
        f"{setting('tblLook', '0620')}</w:tblPr>"  # the first row has its own style; no banding
        f"<w:tblGrid>{grid}</w:tblGrid>{''.join(rows)}{_TABLE_END}"
    )
