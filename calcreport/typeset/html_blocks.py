"""Blocks as HTML. Every str passes through `escape`, so users' text stays text."""

from base64 import b64encode
from collections.abc import Iterable, Mapping
from dataclasses import replace
from html import escape
from typing import assert_never

from calcreport.document import blocks as b
from calcreport.document.alternatives import alternative
from calcreport.inputs.images import Picture
from calcreport.typeset.html_lists import nested
from calcreport.typeset.line_breaking import EQUALS, split_row
from calcreport.typeset.mathml import mathml
from calcreport.typeset.page_pictures import page_picture
from calcreport.typeset.prose import as_text
from calcreport.working.notation.maths import parse
from calcreport.working.record.prose import Cited, Maths, Strong

_TAGS = {"strong": "strong", "emphasis": "em", "code": "code"}
_WIDEST = 380  # points; browsers do not break maths, so it goes in pieces


def tag(name: str, inner: str, style: str = "") -> str:
    return f'<{name} class="{style}">{inner}</{name}>' if style else f"<{name}>{inner}</{name}>"


def image(picture: Picture, words: str) -> str:
    kind, data = "png" if picture.suffix == ".png" else "jpeg", b64encode(picture.data).decode()
    return (
        f'<img alt="{escape(words)}" width="{picture.width}" src="data:image/{kind};base64,{data}">'
    )


class HtmlBlocks:
    def __init__(self, cited: Mapping[str, str]) -> None:
        self._cited = cited

    def body(self, content: Iterable[b.Block]) -> str:
        return "\n".join(nested(content, self._block))

    def _block(self, block: b.Block) -> str:
        match block:
            case b.Title(words):
                return tag("h2", escape(words))
            case b.Heading(words, reference, lead):
                head = tag("h3", escape(words)) if words else ""
                return _row(f"{head} {self._text(lead)}", reference, "head")
            case b.Subheading(text, level):
                return tag(f"h{min(level + 2, 6)}", self._text(text))
            case b.Paragraph(text, reference, small):
                return _row(self._text(text), reference, "small" if small else "")
            case b.Equation():
                return _row(self._text(block), block.reference)
            case b.Display(latex, _, reference):
                return _row(mathml(parse(latex), display=True), reference)
            case b.Item(text):
                return tag("p", self._text(text))
            case b.Data(caption, values):
                items = "\u2002 ".join(mathml(parse(value)) for value in values)
                return tag("p", f"<em>{escape(caption)}:</em> {items}", "data")
            case b.Table():
                return self._table(block)
            case b.Figure(content, caption):
                words = alternative(block)
                drawn = (
                    image(content, words)
                    if isinstance(content, Picture)
                    else self._sketch(content, words)
                )
                under = self._text(as_text(caption))
                return tag("figure", drawn + (tag("figcaption", under) if under else ""))
            case b.Beside(inner, sketch):
                drawn = self._sketch(sketch, sketch.about)
                return tag("div", tag("div", self.body(inner)) + drawn, "across")
            case b.Columns(columns):
                each = (tag("div", tag("u", escape(t)) + self.body(inner)) for t, inner in columns)
                return tag("div", "".join(each), "across")
            case b.Indented(inner):
                return tag("div", self.body(inner), "indented")
            case b.Verdict(text):
                return tag("p", self._text(text), "verdict")
            case b.SignOff(signers):  # with no lines to sign on
                named = "\u2003".join(escape(f"{s.title}: {s.name}") for s in signers if s.name)
                return tag("p", named, "small") if named else ""
            case b.Cover():  # with no seal, since this copy is not signed
                facts = (tag("dt", escape(k)) + tag("dd", escape(v)) for k, v in block.facts)
                head = self.body((b.Title(block.subtitle), b.Paragraph((block.description,))))
                rest = self.body((b.Paragraph(block.statement), block.revisions, block.sign_off))
                return head + tag("dl", "".join(facts), "facts") + rest
            case b.Rule():
                return "<hr>"
            case b.Space():
                return "<p></p>"
            case b.NewPage():
                return tag("div", "", "new")
            case b.OutsidePage(pdf, index, is_fitted):
                shown = image(page_picture(block), f"Page {pdf.numbers[index]} of a PDF by others")
                warning = (
                    "" if is_fitted else tag("p", "Fitted to this page: do not scale.", "small")
                )
                return warning + tag("figure", shown, "outside")
            case _:
                assert_never(block)

    def _text(self, text: b.Text | b.Equation) -> str:
        if not isinstance(text, b.Equation):
            return "".join(map(self._inline, text))
        parts = []
        for n, part in enumerate(text.parts):
            pieces = enumerate(split_row(parse(part), _WIDEST))
            written = [mathml(piece, display=True, continues=m > 0) for m, piece in pieces]
            if text.boxed and n == len(text.parts) - 1:
                written = [tag("span", "<wbr>".join(written), "answer")]
            if n:  # so that no line ends with the sign
                written[0] = tag("span", mathml((EQUALS,)) + written[0], "unbroken")
            parts += written
        maths = "<wbr>".join(parts)
        return f"{self._text(text.before)} {maths} {self._text(text.after)}"

    def _inline(self, inline: b.Inline) -> str:
        match inline:
            case Maths(latex):
                return mathml(parse(latex))
            case Strong(words):
                return tag("strong", escape(words))
            case b.Marked(words, styles):
                written = escape(words)
                for style in styles:
                    written = tag(_TAGS[style], written)
                return written
            case b.Link(words, key):
                return f'<a href="#{key}">{escape(words)}</a>'
            case b.SheetNumber(key):
                return self._inline(b.Link("Go to sheet", key))
            case Cited(words, member):
                return self._inline(
                    b.Link(words, self._cited[member]) if member in self._cited else words
                )
        return escape(inline)

    def _table(self, table: b.Table) -> str:
        table = _without_sheet_numbers(table)
        align = table.align or "l" * len(table.header)
        head = "".join(
            f'<th scope="col" class="{a}">{self._text(t)}</th>'
            for t, a in zip(table.header, align, strict=True)
        )
        rows = [
            "".join(tag("td", self._text(c), a) for c, a in zip(row, align, strict=True))
            for row in table.rows
        ]
        for index, title in reversed(table.bands):
            rows.insert(index, f'<th colspan="{len(align)}">{escape(title)}</th>')
        inner = tag("caption", escape(table.caption)) if table.caption else ""
        inner += tag("thead", tag("tr", head)) + "".join(tag("tr", row) for row in rows)
        return tag("div", tag("table", inner), "wide")

    def _sketch(self, sketch: b.Sketch, words: str) -> str:
        """A screen reader reads `words`, and not the scattered labels, unless they are links."""
        has_links = any(isinstance(span, b.Link) for *_, text in sketch.labels for span in text)
        role = "group" if has_links else "img"
        width, height, drawn = sketch.width, sketch.height, []
        for s in sketch.strokes:
            points = " ".join(f"{x:.1f},{height - y:.1f}" for x, y in s.points)
            shape, fill = (
                ("polyline", "none") if s.fill is None else ("polygon", f"hsl(0,0%,{s.fill:.0%})")
            )
            dashes = ' stroke-dasharray="3 2"' if s.dashed else ""
            drawn.append(
                f'<{shape} points="{points}" fill="{fill}" stroke="#000" '
                f'stroke-width="{s.width}"{dashes}/>'
            )
        for x, y, side, text in sketch.labels:
            left = x - {"left": 0, "center": 150, "right": 300}[side]
            drawn.append(
                f'<foreignObject x="{left:.1f}" y="{height - y - 5:.1f}" width="300" height="14">'
                f'<div class="label {side[0]}">{self._text(text)}</div></foreignObject>'
            )
        return (
            f'<svg role="{role}" aria-label="{escape(words)}" width="{width * 1.5:.0f}" '
            f'viewBox="0 0 {width:.1f} {height:.1f}">{"".join(drawn)}</svg>'
        )


def _without_sheet_numbers(table: b.Table) -> b.Table:
    """A last column of them goes, where each row starts with a link to the same sheet."""
    for row in table.rows:
        match row:
            case ((b.Link(_, key), *_), *_, (b.SheetNumber(same),)) if key == same:
                continue
        return table
    rows = tuple(row[:-1] for row in table.rows)
    return (
        replace(table, header=table.header[:-1], rows=rows, align=table.align[:-1])
        if rows
        else table
    )


def _row(inner: str, reference: str, style: str = "") -> str:
    clause = tag("span", escape(reference), "small") if reference else ""
    return tag("div", tag("div", inner, "wide") + clause, f"row {style}".strip())
