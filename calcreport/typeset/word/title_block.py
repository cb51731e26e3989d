"""The title block, as the header of Word's pages."""

from itertools import pairwise

from calcreport.document.blocks import TitleBlock
from calcreport.typeset.page import Cell, Page
from calcreport.typeset.word import markup
from calcreport.typeset.word.markup import BOLD, TAB, field, paragraph, run, type_size


def header(block: TitleBlock, page: Page, member: str, logo: str) -> str:
    """`logo` is a run that holds the picture, if there is one."""
    cells = page.cells(block)
    # The two rows are divided differently, so the grid has the edges of both.
    edges = sorted({0, round(page.text_width), *(round(cell.x) for cell in cells)})
    rows = []
    for y in sorted({cell.y for cell in cells}):
        own = [cell for cell in cells if cell.y == y]
        written = []
        if block.logo:
            picture = paragraph("" if y else logo, "TitleBlock", align="center")
            merge = "continue" if y else "restart"
            written.append(markup.cell(picture, edges[1], merge=merge, align="center"))
        ends = [*(round(cell.x) for cell in own[1:]), edges[-1]]
        for cell, end in zip(own, ends, strict=True):
            start, align = round(cell.x), "center" if cell.role == "sheet" else ""
            span = edges.index(end) - edges.index(start)
            written.append(markup.cell(_box(cell, member), end - start, span=span, align=align))
        rows.append(markup.row(written))
    above = run(block.purpose) + TAB + run(block.status, BOLD)
    widths = [end - start for start, end in pairwise(edges)]
    grid = markup.table(rows, widths, "TitleBlockGrid")
    return paragraph(above, "Header", tab=page.text_width) + grid + markup.GAP


def _box(cell: Cell, member: str) -> str:
    if cell.role == "sheet":
        number = run("Sheet ") + field("PAGE", "1") + run(" of ") + field("NUMPAGES", "1")
        return paragraph(number, "SheetNumber")
    text = run(member, BOLD) if cell.role == "member" else run(cell.text, type_size(cell.size))
    return paragraph(run(cell.label), "TitleBlockLabel") + paragraph(text, "TitleBlock")
