"""Sets text and equations to a width, once for both PDF engines."""

import re
import unicodedata
from abc import ABC, abstractmethod
from collections.abc import Iterator
from functools import cache

from calcreport.document import blocks
from calcreport.typeset import tables
from calcreport.typeset.line_breaking import MathsRow, break_equation, single_row
from calcreport.typeset.page import PAPERS, Page
from calcreport.typeset.pairing import GAP, Pair, clause_width
from calcreport.typeset.widths import is_tall, maths_width, string_width
from calcreport.working.notation.maths import Row, parse
from calcreport.working.record.prose import Cited, Maths, Strong

_SURELY_FITS = 0.8  # of the room, by the estimate
_BREAKING_SPACES = " \u2002\u2003"
_LINE_BREAK = re.compile(r"[\t\n\r]")


class LineSetter(ABC):
    # The share of a row or a cell, by the estimate, that needs no measuring.
    fits_in_row = fits_in_cell = _SURELY_FITS

    def __init__(self, document: blocks.Document) -> None:
        self.page = Page(*PAPERS[document.paper])
        self._cited = dict(document.cited)
        self._inline = cache(self._write_inline)

    @abstractmethod
    def call(self, macro: str, *arguments: str | float | bool) -> str:
        """A macro call. A str is already source, a float is a length in points."""

    @abstractmethod
    def escaped(self, text: str) -> str: ...

    @abstractmethod
    def padded(self, source: str, clause: str, width: float) -> str:
        """On the line, at that width, with the clause at its right."""

    @abstractmethod
    def maths(self, row: Row, *, display: bool = False) -> str: ...

    @abstractmethod
    def link(self, key: str, text: str | None) -> str:
        """To a sheet; with no text, its number."""

    @abstractmethod
    def citation(self, key: str, text: str) -> str:
        """In the whole document, a link with the sheet's number. In an excerpt, the text alone."""

    def text(self, text: blocks.Text, width: float, scale: float = 1.0) -> str:
        """`scale` is the size of the type, against the 10 pt that widths are estimated for."""
        return "".join([self._inline(inline, width, scale) for inline in text])

    def _write_inline(self, inline: blocks.Inline, width: float, scale: float) -> str:
        room = width / scale
        match inline:
            case str():
                return self._words(inline, room)
            case Maths(latex):
                written = self.maths(parse(latex))
                is_wide = maths_width(latex) > _SURELY_FITS * room
                return self.call("fit", width, written) if is_wide else written
            case Strong(text):
                return self.call("strong", self._words(text, room / 1.2))
            case blocks.Marked(text, styles):
                written = self._words(text, room / (1.9 if "code" in styles else 1.2))
                for style in styles:
                    written = self.call(style, written)
                return written
            case blocks.Link(text, key):
                return self.link(key, self._words(text, room))
            case blocks.SheetNumber(key):
                return self.link(key, None)
            case Cited(text, member):
                words = self._words(text, room)
                return self.citation(self._cited[member], words) if member in self._cited else words

    def _words(self, text: str, width: float) -> str:
        """Escaped text, in which a word too long for the width may break."""
        text = unicodedata.normalize("NFC", _LINE_BREAK.sub(" ", text))
        if string_width(text) <= 0.96 * width:
            return self.escaped(text)
        pieces, used = [""], 0.0
        for character in text:
            used = 0.0 if character in _BREAKING_SPACES else used + string_width(character)
            if used > 0.9 * width:  # small type is wider than its size suggests
                pieces.append("")
                used = string_width(character)
            pieces[-1] += character
        return self.call("gap").join(map(self.escaped, pieces if pieces[0] else [text]))

    def _reference(self, reference: str) -> str:
        return self._inline(reference, self.page.reference, 1.0)

    def _equation(
        self, equation: blocks.Equation, inset: float, room: float, whole: float
    ) -> Iterator[str]:
        """Only the first row has the clause beside it, and so only `room` of the `whole`."""
        rows = break_equation(equation, whole)
        if isinstance(rows[0], MathsRow) and rows[0].width > room:
            rows = break_equation(equation, room)
        reference = self._reference(equation.reference)
        for index, row in enumerate(rows):
            if isinstance(row, MathsRow):
                # A very long equation must be free to run over the foot of a page.
                is_kept = index < len(rows) - 1 and len(rows) < 12
                yield self.call("row", inset, self._fitted(row, room, room), reference, is_kept)
            else:
                yield self.call("para", inset, room, self.text(row, room), reference)
            reference, room = "", whole

    def _fitted(self, row: MathsRow, room: float, width: float, share: float | None = None) -> str:
        """Measuring is slow, so the engine is asked to only where the estimate leaves a doubt."""
        written, is_wide = self._row(row, room), row.width > (share or self.fits_in_row) * room
        return self.call("fit", width, written) if is_wide else written

    def _row(self, row: MathsRow, room: float) -> str:
        written = self.text(row.before, room) + self.escaped("\u2002") if row.before else ""
        if row.hang:
            written += self.call("blank", self.maths(row.hang, display=True))
        if row.maths:
            written += self.maths(row.maths, display=True)
        if row.boxed:
            written += self.call("answer", self.maths(row.boxed, display=True))
        if row.after:
            written += self.escaped(" ") if isinstance(row.after[0], Maths) else ""
            written += self.text(row.after, room)
        return written

    def _cell(self, cell: blocks.Text | blocks.Equation, width: float) -> str:
        room = width / tables.SCALE
        if not isinstance(cell, blocks.Equation):
            return self.text(cell, width - 1, tables.SCALE)
        written = [
            self.call(
                "tall" if is_tall(row.maths) else "unbroken",
                self._fitted(row, room, width, self.fits_in_cell),
            )
            if isinstance(row, MathsRow)
            else self.text(row, width, tables.SCALE)
            for row in break_equation(cell, room)
        ]
        return self.call("newline").join(written)

    def _pair(self, pair: Pair, inset: float, width: float) -> str:
        first, second, tab = pair

        def fitted(equation: blocks.Equation, room: float) -> str:
            room -= clause_width(equation.reference, self.page.reference)
            return self._fitted(single_row(equation), room, room)

        left = self.padded(fitted(first, tab - GAP), self._reference(first.reference), tab - GAP)
        line = left + self.padded("", "", GAP) + fitted(second, width - tab)
        return self.call("row", inset, line, self._reference(second.reference), False)
