"""Lays blocks out on pages, once for both PDF engines. Other formats start in `formats.py`."""

from abc import abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from functools import cache, partial
from itertools import takewhile
from typing import Any

from calcreport.base.classes import cached_property
from calcreport.base.errors import TemplateError
from calcreport.base.memory import Same
from calcreport.document import blocks
from calcreport.inputs.images import Picture
from calcreport.typeset import tables
from calcreport.typeset.line_breaking import break_at_signs
from calcreport.typeset.line_setter import LineSetter
from calcreport.typeset.member_layout import Parts
from calcreport.typeset.page import fitted, picture_room
from calcreport.typeset.pairing import Pair, clause_width, paired
from calcreport.typeset.prose import as_text, leads_on
from calcreport.typeset.source import files_named_in
from calcreport.typeset.templates import Templates
from calcreport.working.notation.maths import parse
from calcreport.working.record.prose import Maths

_GUTTER, _SEAL = 14.0, 144.0
_LIST_STEP, _ABOUT_A_PICTURE = 17.0, 80.0  # the second is room for its title and caption

_KEPT_WITH_VERDICT = 3  # rows
_SHORT = (Pair, blocks.Equation, blocks.Columns, blocks.Paragraph, blocks.Figure)
# Members have many lines in common, but seldom one of these, which are slow to compare.
_NESTING = (blocks.Beside, blocks.Indented, blocks.Table, blocks.Figure)
Written = tuple[str, dict[str, bytes]]  # source, and the images that it names


class Typesetter(LineSetter):
    """Each block becomes a call of a macro that the engine's style template defines."""

    engine: str
    suffix: str

    def __init__(self, document: blocks.Document, overrides: Mapping[str, str]) -> None:
        super().__init__(document)
        self.document = document
        self.files: dict[str, bytes] = {}
        self._overrides = overrides
        self._shared_block = cache(lambda *given: tuple(self._block(*given)))
        self._templates = Templates(
            overrides,
            document.memory,
            lambda text, width=200: self.text(as_text(text), width),
        )

    @abstractmethod
    def unbolded(self, source: str) -> str:
        """Within a heading."""

    @abstractmethod
    def table(
        self, widths: list[float], align: str, header: list[str], rows: list[list[str]]
    ) -> str: ...

    @abstractmethod
    def sketch(self, sketch: blocks.Sketch) -> str: ...

    @abstractmethod
    def image(self, file_name: str, width: float, height: float) -> str: ...

    @abstractmethod
    def outside_page(self, block: blocks.OutsidePage) -> str:
        """The place that `outside_pages.py` fills."""

    def template(self, name: str, **values: Any) -> str:
        path = f"{self.engine}/{name}.{self.suffix}.j2"
        return self._templates.render(path, self._for_every_template | values)

    @cached_property
    def _for_every_template(self) -> dict[str, Any]:
        block = self.document.title_block
        logo = block.logo and self.picture(block.logo, self.page.logo - 8, 2 * self.page.row - 8)
        return {"page": self.page, "block": block, "cells": self.page.cells(block), "logo": logo}

    def picture(self, picture: Picture, most_wide: float, most_high: float) -> str:
        self.files[picture.file_name] = picture.data
        return self.image(
            picture.file_name, *fitted(picture.width, picture.height, most_wide, most_high)
        )

    def sheet_body(self, sheet: blocks.Sheet) -> str:
        if sheet.layout is None:
            return self._sheet_body(sheet)
        body, files = self.member_source(sheet)
        self.files.update(files)
        return body

    def member_source(self, sheet: blocks.Sheet, known: Written | None = None) -> Written:
        """`known` is what a worker process wrote for this sheet."""
        key = (self._setting, Same(sheet.blocks), sheet.layout)
        return self.document.memory.recall(key, lambda: known or self._with_files(sheet))

    @cached_property
    def _setting(self) -> object:
        """Stands for all that a member's source depends on, beside its sheet."""
        document, overrides = self.document, tuple(self._overrides.items())
        key = (self.engine, overrides, document.paper, document.title_block, document.cited)
        return document.memory.recall(key, object)

    def _with_files(self, sheet: blocks.Sheet) -> Written:
        body = self._sheet_body(sheet)
        return body, files_named_in(body, self.files)

    def _sheet_body(self, sheet: blocks.Sheet) -> str:
        write = partial(self.body, width=self.page.text_width)
        if sheet.layout is None:
            return write(sheet.blocks)
        parts = Parts(sheet, write)
        source = self.template("member", **parts.values())
        if missing := parts.left_out():
            raise TemplateError(
                f"templates/{self.engine}/member.{self.suffix}.j2 leaves out {', '.join(missing)}, "
                "which every member's sheet must show."
            )
        return source

    def body(self, content: Sequence[blocks.Block], width: float, has_margin: bool = True) -> str:
        lines: list[str] = []
        inset = self.page.indent if has_margin else 0.0
        rows = paired(content, width - inset, self.page.reference)
        for n, block in enumerate(rows):
            if isinstance(block, blocks.Verdict):  # so that no verdict is alone on a page
                last = takewhile(lambda before: isinstance(before, _SHORT), reversed(rows[:n]))
                for back in range(1, min(len(list(last)), _KEPT_WITH_VERDICT) + 1):
                    lines[-back] = self.call("kept", lines[-back])
            # `room_to_begin` counts a row as one line, and so falls short where cells wrap.
            if isinstance(block, blocks.Table):
                match rows[max(n - 2, 0) : n]:
                    case [blocks.Title(), blocks.Paragraph()]:
                        lines[-1] = self.call("kept", lines[-1])
            write = self._block if isinstance(block, _NESTING) else self._shared_block
            lines += write(block, width, has_margin)
        return "\n".join(lines)

    def _block(self, block: blocks.Block | Pair, width: float, has_margin: bool) -> Iterator[str]:
        inset = self.page.indent if has_margin else 0.0
        room = width - inset - (self.page.reference if has_margin else 0.0)
        match block:
            case blocks.Title(text):
                yield self.call("title", self.text((text,), width / 1.6))
            case blocks.Heading(text, reference, lead):
                words = self.text((f"{text}.\u2002" if text and lead else text,), room / 1.3)
                words += self.unbolded(self.text(lead, room)) if lead else ""
                yield self.call("heading", words, self._reference(reference))
            case blocks.Paragraph(text, _, True):
                yield self.call("fineprint", self.text(text, width))
            case blocks.Paragraph(text, reference):
                room = room if reference else width - inset
                words = self.text(text, room)
                written = self.call("para", inset, room, words, self._reference(reference))
                yield self.call("kept", written) if leads_on(block) else written
            case blocks.Equation():
                clause = clause_width(block.reference, self.page.reference)
                yield from self._equation(block, inset, width - inset - clause, width - inset)
            case blocks.Data(caption, values):
                items = (self.call("datum", self.text((Maths(v),), width - 24)) for v in values)
                yield self.call("data", width, self.text((caption,), width), " ".join(items))
            case blocks.Table():
                yield from self._table(block, width)
            case blocks.Figure(content, caption, is_large):
                if isinstance(content, Picture):
                    tallest = self.page.text_height - _ABOUT_A_PICTURE
                    drawn = self.picture(
                        content, *picture_room(content, is_large, width - 2, tallest)
                    )
                else:
                    drawn = self.call("fit", width, self.sketch(content))
                yield self.call("figure", drawn, self.text(as_text(caption), width))
            case blocks.Beside(inner, sketch, is_indented):
                left = width - sketch.width - _GUTTER
                words = self.body((blocks.Indented(inner),) if is_indented else inner, left, False)
                yield self.call("beside", left, words, self.sketch(sketch))
            case Pair():
                yield self._pair(block, inset, width - inset)
            case blocks.Columns():
                yield self._columns(block, width - inset, inset)
            case blocks.Indented(inner):
                yield self.call("indented", self.body(inner, width - self.page.indent, has_margin))
            case blocks.Space(points):
                yield self.call("skip", points)
            case blocks.Verdict(text):
                yield self.call("verdict", self.text(text, width - 20))
            case blocks.SignOff():
                yield self._sign_off(block)
            case blocks.Cover():
                yield self.template(
                    "cover",
                    cover=block,
                    revisions=self.body([block.revisions], width),
                    seal=block.seal and self.picture(block.seal, _SEAL, _SEAL),
                    sign_off=self._sign_off(block.sign_off),
                )
            case _:
                yield from self._section_block(block, inset, width)

    def _section_block(self, block: blocks.Block, inset: float, width: float) -> Iterator[str]:
        inset += _LIST_STEP * getattr(block, "depth", 0)
        room = width - inset
        match block:
            case blocks.Subheading(text, 1):
                yield self.call("beforeheading")
                yield self.call("heading", self.text(text, (room - self.page.reference) / 1.3), "")
            case blocks.Subheading(text, level):
                words = self.call(
                    "strong" if level == 2 else "emphasis", self.text(text, room / 1.2)
                )
                yield self.call("kept", self.call("para", inset, room, words, ""))
            case blocks.Item(text, _, marker):
                lead = self.call("marker", self.escaped(marker)) if marker else ""
                yield self.call("para", inset, room, lead + self.text(text, room), "")
            case blocks.Display(latex, _, reference):
                inset, room = inset + _LIST_STEP, room - _LIST_STEP - self.page.reference
                for row in break_at_signs(parse(latex), room):
                    written = self.call("fit", room, self._row(row, room))
                    yield self.call("row", inset, written, self._reference(reference), False)
                    reference = ""
            case blocks.Rule():
                yield self.call("rule")
            case blocks.NewPage():
                yield self.call("newpage")
            case blocks.OutsidePage():
                yield self.outside_page(block)

    def _table(self, table: blocks.Table, width: float) -> Iterator[str]:
        widths = tables.column_widths(table, width - 1)
        if table.caption:
            yield self.call("caption", self.text((table.caption,), width / 1.2))
        header = [
            self.call("strong", self.text(title, column))
            for title, column in zip(table.header, widths, strict=True)
        ]
        rows = [[self._cell(*pair) for pair in zip(row, widths, strict=True)] for row in table.rows]
        for index, title in reversed(table.bands):
            words = self.call("fit", sum(widths), self.escaped(title))
            rows.insert(index, [self.call("band", words), *[""] * (len(widths) - 1)])
        yield self.table(widths, table.align or "l" * len(widths), header, rows)

    def _columns(self, block: blocks.Columns, width: float, inset: float) -> str:
        each = _share(width, len(block.columns))
        written = []
        for title, inner in block.columns:
            head = self.call("columnhead", self.text((title,), each)) + "\n" if title else ""
            written.append(self.call("column", each, head + self.body(inner, each, False)))
        return self.call("columns", inset, self.call("gutter").join(written))

    def _sign_off(self, block: blocks.SignOff) -> str:
        each = _share(self.page.text_width, len(block.signers)) - 0.1
        lines = (
            self.call(
                "signer",
                each,
                block.height,
                s.role,
                self.escaped(s.title),
                self.text((s.name,), each / 2),
            )
            for s in block.signers
        )
        return self.call("signoff", self.call("gutter").join(lines))


def _share(width: float, count: int) -> float:
    """Of each of that many columns, with gutters between."""
    return (width - _GUTTER * (count - 1)) / count
