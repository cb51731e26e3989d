"""Running text and rows of working, as the content of Word's paragraphs."""

from typing import assert_never

from calcreport.document import blocks
from calcreport.typeset.line_breaking import MathsRow
from calcreport.typeset.widths import is_tall, row_width
from calcreport.typeset.word.equations import Equations, displayed, inline
from calcreport.typeset.word.markup import BOLD, ITALIC, field, run, setting
from calcreport.working.notation.maths import parse
from calcreport.working.record.prose import Cited, Maths, Strong

# Widths are estimated for the PDF's type. Word's is wider, and LibreOffice's equations wider still.
WIDER = 1.2
_LOOKS = {"code": setting("rStyle", "Code"), "strong": BOLD, "emphasis": ITALIC}  # in this order
_UNKNOWN = "…"  # only the program that lays out the pages knows their numbers


def bookmark_name(key: str) -> str:
    return "sheet_" + key.replace("-", "_")


class Words:
    def __init__(self, document: blocks.Document) -> None:
        self._keys, self._cited = {sheet.key for sheet in document.sheets}, dict(document.cited)

    def text(self, text: blocks.Text, room: float) -> str:
        return _on_the_line("".join(self._inline(each, room) for each in text))

    def row(self, row: MathsRow, room: float, align: str = "left") -> str:
        """Without its hang, which is the paragraph's indent."""
        equations = _fitting(row.width - row_width(row.hang), room)
        maths = equations.row(row.maths) if row.maths else ""
        maths += equations.boxed(row.boxed) if row.boxed else ""
        before = (*row.before, "\u2002") if row.before else ()
        after = (" ", *row.after) if row.after and isinstance(row.after[0], Maths) else row.after
        if is_displayed(row):
            return displayed(_within(before, equations) + maths + _within(after, equations), align)
        written = self.text(before, room) + (inline(maths) if maths else "")
        return _on_the_line(written + self.text(after, room))

    def _inline(self, span: blocks.Inline, room: float) -> str:
        match span:
            case str():
                return run(span)
            case Maths(latex):
                row = parse(latex)
                return inline(_fitting(row_width(row), room).row(row))
            case Strong(text):
                return run(text, BOLD)
            case blocks.Marked(text, styles):
                return run(text, "".join(_LOOKS[style] for style in _LOOKS if style in styles))
            case blocks.Link(text, key):
                return self._link(key, text)
            case blocks.SheetNumber(key):
                return self._number(key)
            case Cited(text, member):
                if (key := self._cited.get(member, "")) not in self._keys:
                    return run(text)
                return self._link(key, text) + run(" (sheet\xa0") + self._number(key) + run(")")
            case _:
                assert_never(span)

    def _link(self, key: str, text: str) -> str:
        if key not in self._keys:
            return run(text)
        words = run(text, setting("rStyle", "Hyperlink"))
        return f'<w:hyperlink w:anchor="{bookmark_name(key)}">{words}</w:hyperlink>'

    def _number(self, key: str) -> str:
        code = f"PAGEREF {bookmark_name(key)} \\h"
        return field(code, _UNKNOWN) if key in self._keys else run("–")


def is_displayed(row: MathsRow) -> bool:
    """A row with a fraction is one equation, words and all, unless its words hold a link."""
    words = (*row.before, *row.after)
    return is_tall(row.maths + row.boxed) and all(
        isinstance(span, str | Strong | Maths) for span in words
    )


def _on_the_line(content: str) -> str:
    """Word would display an equation that has no text beside it, whatever its alignment."""
    return content + run("\u200b") if content and "<w:t " not in content else content


def _within(text: blocks.Text, equations: Equations) -> str:
    written = ""
    for span in text:
        match span:
            case Maths(latex):
                written += equations.row(parse(latex))
            case Strong(words):
                written += equations.words(words, BOLD)
            case str():
                written += equations.words(span)
    return written


def _fitting(width: float, room: float) -> Equations:
    """What could not be broken is set smaller."""
    return Equations(10 * room / (WIDER * width)) if WIDER * width > 1.05 * room else Equations()
