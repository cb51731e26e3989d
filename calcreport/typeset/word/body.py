"""Each kind of block, as Word's paragraphs and tables."""

from collections.abc import Iterator, Sequence
from itertools import takewhile
from typing import assert_never

from docx.opc.part import Part

from calcreport.document import blocks
from calcreport.document.alternatives import alternative
from calcreport.inputs.images import Picture
from calcreport.typeset import tables
from calcreport.typeset.line_breaking import MathsRow, break_at_signs, break_equation
from calcreport.typeset.page import Page, fitted, picture_room
from calcreport.typeset.page_pictures import page_picture
from calcreport.typeset.prose import as_text, leads_on
from calcreport.typeset.widths import row_width, string_width
from calcreport.typeset.word.lists import Lists
from calcreport.typeset.word.markup import (
    BOLD,
    GAP,
    ITALIC,
    TAB,
    cell,
    joined,
    paragraph,
    row,
    run,
    setting,
    table,
    type_size,
)
from calcreport.typeset.word.matrices import with_matrices_broken
from calcreport.typeset.word.pictures import BLEED, Pictures
from calcreport.typeset.word.text import WIDER, Words, is_displayed
from calcreport.working.notation.maths import parse
from calcreport.working.record.prose import Maths

_GUTTER, _LIST_STEP = 10.0, 17.0
_ABOUT_A_PICTURE, _WIDEST_CLAUSE, _LABEL = 110.0, 110.0, 100.0
_MOST_KEPT = 12  # rows of an equation or a table that stay on one page
_ALIGN = {"l": "left", "c": "center", "r": "right"}


class Body:
    """Each method sets blocks between `left` and `right`, measured from their container's edge."""

    def __init__(self, words: Words, page: Page, pictures: Pictures, part: Part) -> None:
        self._words, self._page, self._pictures, self._part = words, page, pictures, part
        self.lists = Lists()

    def sheet(self, sheet: blocks.Sheet) -> str:
        content, width = sheet.blocks, self._page.text_width
        parts = sheet.layout.parts if sheet.layout else ()
        if dict(parts).get("sketch"):
            at = sum(count for _, count in takewhile(lambda part: part[0] != "sketch", parts))
            match content[at]:
                case blocks.Figure(blocks.Sketch() as sketch):
                    content = (blocks.Beside(content[:at], sketch), *content[at + 1 :])
        return self._blocks(content, 0, width) or GAP

    def _blocks(self, content: Sequence[blocks.Block], left: float, right: float) -> str:
        return joined([part for block in content for part in self._block(block, left, right)])

    def _block(self, block: blocks.Block, left: float, right: float) -> Iterator[str]:
        room, text = right - left, self._words.text
        match block:
            case blocks.Title(words):
                yield paragraph(run(words), "Heading1")
            case blocks.Heading(words, reference, lead):
                if words:
                    yield _line(run(words), reference, left, right, "Heading2")
                if lead:
                    yield _line(
                        text(lead, room), "" if words else reference, left, right, is_kept=True
                    )
            case blocks.Subheading(words, level):
                yield paragraph(text(words, room), f"Heading{min(level + 1, 4)}", left=left)
            case blocks.Paragraph(words, reference, small):
                style = "FinePrint" if small else "Normal"
                yield _line(text(words, room), reference, left, right, style, leads_on(block))
            case blocks.Item(words, depth, marker):
                left += _LIST_STEP * depth
                yield paragraph(
                    text(words, right - left),
                    numbering=self.lists.numbering(block) if marker else "",
                    left=left,
                    hanging=_LIST_STEP if marker else 0,
                )
            case blocks.Equation(reference=reference):
                rows = break_equation(block, (room - _clause_width(reference)) / WIDER)
                yield from self._rows(rows, reference, left, right)
            case blocks.Display(latex, depth, reference):
                left += _LIST_STEP * (depth + 1)
                room = right - left - _clause_width(reference)
                yield from self._rows(
                    break_at_signs(parse(latex), room / WIDER), reference, left, right
                )
            case blocks.Data(caption, values):
                spans = (span for value in values for span in ("\u2003 ", Maths(value)))
                written = run(f"{caption}:", ITALIC) + text(tuple(spans), room - 12)
                yield paragraph(written, "Givens", left=left + 5, right=5)
            case blocks.Table():
                yield from self._table(block, left, right)
            case blocks.Figure():
                yield from self._figure(block, left, right)
            case blocks.Beside(inner, sketch):
                # Word's navigation pane leaves out a heading that is in a table.
                heads = list(takewhile(_is_heading, inner))
                yield self._blocks(heads, left, right)
                drawn = min(sketch.width + 2 * BLEED, room / 2)
                picture = paragraph(self._sketch(sketch, drawn), align="right")
                words_width = room - drawn
                beside = self._blocks(inner[len(heads) :], 0, words_width)
                cells = [cell(beside, words_width), cell(picture, drawn)]
                yield table([row(cells, may_split=True)], [words_width, drawn], left=left)
            case blocks.Columns(columns) if not any(title for title, _ in columns):
                yield from (self._blocks(inner, left, right) for _, inner in columns)
            case blocks.Columns(columns):
                each = room / len(columns)
                cells = [
                    cell(
                        paragraph(run(title), "ColumnHead")
                        + self._blocks(inner, 0, each - _GUTTER),
                        each,
                    )
                    for title, inner in columns
                ]
                yield table([row(cells, may_split=True)], [each] * len(columns), left=left)
            case blocks.Indented(inner):
                yield self._blocks(inner, left + self._page.indent, right)
            case blocks.Space(points):
                yield paragraph("", "Gap", above=points)
            case blocks.Verdict(words):
                yield paragraph(text(words, room - 12), "Verdict")
            case blocks.SignOff(signers):
                names = [(signer.title, signer.name) for signer in signers if signer.name]
                said = "".join(f"{title}: {name}.\u2003" for title, name in names)
                yield paragraph(run(f"{said}Signatures are on the PDF only."), "SignOff")
            case blocks.Cover():
                yield from self._cover(block, right)
            case blocks.Rule():
                yield paragraph("", "Rule")
            case blocks.NewPage():
                yield paragraph("", "NewPage")
            case blocks.OutsidePage(pdf, index, is_fitted):
                if not is_fitted:
                    yield paragraph(run("Fitted to this sheet: do not scale."), "FinePrint")
                width, height = pdf.sizes[index]
                tallest = self._page.text_height - _ABOUT_A_PICTURE
                size = fitted(width, height, min(width, room), tallest)
                about = f"Page {pdf.numbers[index]} of a PDF by others"
                picture = self._pictures.run(self._part, page_picture(block), size, about)
                yield paragraph(picture, "Figure")
            case _:
                assert_never(block)

    def _rows(
        self, rows: Sequence[MathsRow | blocks.Text], reference: str, left: float, right: float
    ) -> Iterator[str]:
        rows = list(with_matrices_broken(rows, (right - left - _clause_width(reference)) / WIDER))
        for index, each in enumerate(rows):
            is_kept = index < len(rows) - 1 and len(rows) < _MOST_KEPT
            clause = _clause_width(reference)
            hang = row_width(each.hang) if isinstance(each, MathsRow) else 0.0
            room = right - left - hang - clause
            if not isinstance(each, MathsRow):
                yield _line(self._words.text(each, room), reference, left, right, is_kept=is_kept)
            elif reference and is_displayed(each):  # which has to be alone in its paragraph
                maths = paragraph(self._words.row(each, room), "Equation", is_kept=is_kept)
                cited = paragraph(_clause(reference), "Equation", align="right")
                cells = [cell(maths, room, align="center"), cell(cited, clause, align="center")]
                yield table([row(cells)], [room, clause], left=left + hang)
            else:
                written = self._words.row(each, room)
                yield _line(written, reference, left + hang, right, "Equation", is_kept)
            reference = ""

    def _table(self, block: blocks.Table, left: float, right: float) -> Iterator[str]:
        widths = [
            WIDER * (width + 2 * tables.PADDING)
            for width in tables.column_widths(block, (right - left) / WIDER)
        ]
        sides = [_ALIGN[side] for side in block.align or "l" * len(widths)]
        if block.caption:
            yield paragraph(run(block.caption), "Caption", is_kept=True, left=left)
        rows = []
        for index, cells in enumerate((block.header, *block.rows)):
            for title in (title for at, title in block.bands if at == index - 1):
                band = paragraph(run(title, BOLD + ITALIC), "TableText", is_kept=True)
                rows.append(row([cell(band, sum(widths), span=len(widths))]))
            is_kept = index == 0 or index < len(block.rows) < _MOST_KEPT
            style = "TableText" if index else "TableHead"
            written = [
                cell(self._cell(content, width, side, style, is_kept), width, align="center")
                for content, width, side in zip(cells, widths, sides, strict=True)
            ]
            rows.append(row(written, is_header=index == 0))
        yield paragraph("", "Gap", is_kept=True) + table(rows, widths, "Results", left) + GAP

    def _cell(
        self,
        content: blocks.Text | blocks.Equation,
        width: float,
        side: str,
        style: str,
        is_kept: bool,
    ) -> str:
        room = max(width - 2 * tables.PADDING, 1.0) / tables.SCALE
        rows = [content] if isinstance(content, tuple) else break_equation(content, room / WIDER)
        written = (
            self._words.row(each, room, side)
            if isinstance(each, MathsRow)
            else self._words.text(each, room)
            for each in with_matrices_broken(rows, room / WIDER)
        )
        return "".join(paragraph(each, style, is_kept=is_kept, align=side) for each in written)

    def _figure(self, figure: blocks.Figure, left: float, right: float) -> Iterator[str]:
        content, room = figure.content, right - left
        words = self._words.text(as_text(figure.caption), room)
        if isinstance(content, Picture):
            tallest = self._page.text_height - _ABOUT_A_PICTURE
            most = picture_room(content, figure.is_large, room, tallest)
            size = fitted(content.width, content.height, *most)
            drawn = self._pictures.run(self._part, content, size, alternative(figure))
        else:
            drawn = self._sketch(content, room)
        yield paragraph(drawn, "Figure", is_kept=bool(words), left=left)
        if words:
            yield paragraph(words, "Caption", left=left, align="center")

    def _sketch(self, sketch: blocks.Sketch, room: float) -> str:
        picture = self._pictures.of_sketch(sketch)
        tallest = self._page.text_height - _ABOUT_A_PICTURE
        size = fitted(picture.width, picture.height, min(picture.width, room), tallest)
        return self._pictures.run(self._part, picture, size, sketch.about)

    def _cover(self, cover: blocks.Cover, width: float) -> Iterator[str]:
        """Without the seal, which has no place in a file that anyone can edit."""
        yield paragraph(run(cover.subtitle), "Subtitle") + paragraph(run(cover.title), "Title")
        if cover.description:
            yield paragraph(run(cover.description)) + paragraph("")
        rest = width - _LABEL
        facts = [
            row([cell(paragraph(run(label, BOLD)), _LABEL), cell(paragraph(run(fact)), rest)])
            for label, fact in cover.facts
        ]
        if facts:
            yield table(facts, [_LABEL, rest])
        yield paragraph(self._words.text(cover.statement, width), above=13) + paragraph("")
        yield self._blocks((cover.revisions, cover.sign_off), 0, width)
        yield paragraph(run("The engineer's seal is on the PDF only."), "FinePrint")


def _line(
    content: str,
    reference: str,
    left: float,
    right: float,
    style: str = "Normal",
    is_kept: bool = False,
) -> str:
    """A paragraph, with any clause at its right."""
    if not reference:
        return paragraph(content, style, is_kept=is_kept, left=left)
    content += TAB + _clause(reference)
    return paragraph(content, style, is_kept=is_kept, left=left, tab=right)


def _clause(reference: str) -> str:
    return run(reference, setting("b", 0) + type_size(8))


def _clause_width(reference: str) -> float:
    return min(0.85 * string_width(reference) + 8, _WIDEST_CLAUSE) if reference else 0.0


def _is_heading(block: blocks.Block) -> bool:
    return isinstance(block, blocks.Title | blocks.Heading)
