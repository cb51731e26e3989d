"""The embedded engine: Typst source from the Jinja templates, and its compiler from PyPI."""

import ctypes
import re
import sys
import tempfile
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

import typst

from calcreport.base.classes import cached_property
from calcreport.base.errors import TypesetError
from calcreport.document import blocks
from calcreport.typeset import typst_text
from calcreport.typeset.outside_pages import PLACE_LINK
from calcreport.typeset.source import EngineInput
from calcreport.typeset.tables import room_to_begin
from calcreport.typeset.typesetter import Typesetter
from calcreport.typeset.typst_repeats import with_repeats_named
from calcreport.working.notation.maths import Row, Token
from calcreport.working.record.drawing import Stroke

SHEET_LINK = "calcreport:sheet/"  # and its key: a link to a page that another part holds
_SPACED_SIGNS = tuple(map(Token, ("=", "+", r"\times", r"\div", "<", ">", r"\leq", r"\geq")))
_CITATION = """#let calc-cited(key, body) = if key in sheet-numbers {
  calc-link(key, [#body (sheet~#sheet-numbers.at(key))])
} else { body }"""
QUANTITY = "#let calc-quantity = text.with(spacing: 1em / 6, kerning: false, ligatures: false)"
_STRUT = "#let calc-strut = box(width: 0pt, height: 1.2em, baseline: 0.36em)"
_STARTS_WITH_MATHS = re.compile(r"(#calc-strong\(\[)?(\$|#calc-fit\()")
_OWN_HEADING = "#show heading: it => calc-heading(it.body, [])"
_OF_BLOCKS = ("beside", "indented", "sketch")
# Typst's cache knows content by its place in the source too. All that `eval` makes has one place,
# so equal content is laid out once, wherever it stands and in whichever batch.
_EVALUATED = b'#eval(read("package.typ"), mode: "markup")'
_RUNS_KEPT = 10
_ALIGN = {"l": "left", "c": "center", "r": "right"}
_LONGEST_UNBROKEN_TABLE = 1500  # characters of source, well under a page


class TypstTypesetter(Typesetter):
    engine, suffix = "typst", "typ"
    fits_in_row, fits_in_cell = 0.95, 1.0  # a slight overrun falls in the margin or the padding

    def source(
        self,
        sheets: Sequence[blocks.Sheet],
        numbers: Mapping[str, int] | None = None,
        stamps: Sequence[tuple[int, int]] = (),
    ) -> EngineInput:
        """`numbers` is each sheet's first page. `stamps` adds a page for each "Sheet n of N"."""
        known = "".join(f"{typst_text.string(key)}: {n}, " for key, n in (numbers or {}).items())
        parts = [f"#let sheet-numbers = ({known or ':'})", self._preamble]
        for sheet, (definitions, body) in zip(sheets, self._bodies(sheets), strict=True):
            arguments = ", ".join(map(typst_text.string, (sheet.title, sheet.member)))
            start = f"#calc-sheet({arguments})["
            if sheet.runs_on:
                parts.pop()  # the end of the sheet before
                room = room_to_begin(sheet, self.document)
                start = f"#calc-runon({typst_text.string(sheet.title)}, {room}pt);"
            parts += [f"// sheet {sheet.key}\n{definitions}{start}\n{body}", "]"]
        if stamps:
            parts.append(f"#calc-stamps(({''.join(f'{stamp}, ' for stamp in stamps)}))")
        return EngineInput("\n".join(parts) + "\n", self.document, dict(self.files))

    def _bodies(self, sheets: Sequence[blocks.Sheet]) -> Iterable[tuple[str, str]]:
        """Each with its definitions. A project's own source may mean something else if moved."""
        bodies = list(map(self.sheet_body, sheets))
        is_ours = "typst/member.typ.j2" not in self._overrides
        if is_ours and all(sheet.member and not sheet.runs_on for sheet in sheets):
            key = (with_repeats_named, *bodies)
            return self.document.memory.recall(key, lambda: list(with_repeats_named(bodies)))
        return (("", body) for body in bodies)

    def template(self, name: str, **values: Any) -> str:
        """Sheets are found by their headings, so a project's own must be unlike them."""
        source = super().template(name, **values)
        if name not in ("member", "cover") or f"typst/{name}.typ.j2" not in self._overrides:
            return source
        shown = "" if "typst/style.typ.j2" in self._overrides else _OWN_HEADING
        return f"#[#set heading(bookmarked: false)\n{shown}\n{source}\n]"

    @cached_property
    def _preamble(self) -> str:
        block = self.document.title_block
        date = (
            f"datetime(year: {block.date.year}, month: {block.date.month}, day: {block.date.day})"
        )
        about = f"#set document(title: {typst_text.string(block.title)}, date: {date})"
        templates = map(self.template, ("style", "sections", "title_block"))
        return "\n".join((*templates, _CITATION, QUANTITY, _STRUT, about))

    def call(self, macro: str, *arguments: str | float | bool) -> str:
        if macro in _OF_BLOCKS:  # each on a line of its own, so that a repeat is found
            arguments = tuple(f"\n{a}\n" if isinstance(a, str) else a for a in arguments)
        return f"#calc-{macro}({', '.join(map(_argument, arguments))});"

    def escaped(self, text: str) -> str:
        if "--" in text:  # the font would make a dash of it
            return f"#text(ligatures: false, {typst_text.string(text)});"
        return f"#{typst_text.string(text)};" if text else ""

    def padded(self, source: str, clause: str, width: float) -> str:
        if not source:
            return f"#h({width - 0.01:.2f}pt);"
        cited = clause and f"#h(1fr);#text(size: 8pt)[{clause}];"
        return f"#box(width: {width - 0.01:.2f}pt)[{source}{cited}];"

    def unbolded(self, source: str) -> str:
        return f"#strong(delta: -300)[{source}];"

    def maths(self, row: Row, *, display: bool = False) -> str:
        written = typst_text.maths(row)
        if not display:
            return f"${written}$"
        # An empty operand beside a sign at either end keeps its spacing.
        start, end = ("blank" if node in _SPACED_SIGNS else "" for node in (row[0], row[-1]))
        return f"$display({start} {written} {end})$"

    def link(self, key: str, text: str | None) -> str:
        name = typst_text.string(key)
        return f"#calc-sheetnumber({name});" if text is None else f"#calc-link({name}, [{text}]);"

    def citation(self, key: str, text: str) -> str:
        return f"#calc-cited({typst_text.string(key)}, [{text}]);"

    def table(
        self, widths: list[float], align: str, header: list[str], rows: list[list[str]]
    ) -> str:
        columns = "".join(f"{_argument(width)}, " for width in widths)
        sides = "".join(f"{_ALIGN[side]}, " for side in align)
        cells = "\n".join("".join(f"[{_full_height(c)}], " for c in row) for row in (header, *rows))
        table = f"#calc-table(({columns}), ({sides}),\n{cells});"
        is_short = len(rows) <= 6 and len(cells) < _LONGEST_UNBROKEN_TABLE
        return f"#block(above: 4pt, breakable: false)[{table}];" if is_short else table

    def sketch(self, sketch: blocks.Sketch) -> str:
        labels = (
            f"#calc-label({x:.2f}pt, {sketch.height - y:.2f}pt, {side}, "
            f"[{self.text(text, sketch.width)}]);"
            for x, y, side, text in sketch.labels
        )
        strokes = "\n".join(_stroke(stroke, sketch.height) for stroke in sketch.strokes)
        return self.call("sketch", sketch.width, sketch.height, strokes, "\n".join(labels))

    def image(self, file_name: str, width: float, height: float) -> str:
        return f'#box(image("{file_name}", width: {width:.2f}pt, height: {height:.2f}pt));'

    def outside_page(self, block: blocks.OutsidePage) -> str:
        return f"#calc-outside({typst_text.string(PLACE_LINK)});"


def cited_keys(source: EngineInput) -> list[str]:
    return re.findall(r'#calc-cited\("([\w-]+)"', source.text)


def compile_pdf(source: EngineInput) -> bytes:
    with tempfile.TemporaryDirectory(prefix="calcreport-") as name:
        folder = Path(name)
        source.save(folder / "package.typ")
        (folder / "evaluated.typ").write_bytes(_EVALUATED)
        with suppress(typst.TypstError):
            return _compiled(folder / "evaluated.typ")
        try:
            return _compiled(folder / "package.typ")  # for the line of the fault
        except typst.TypstError as error:
            raise _explained(error, source) from error


def _compiled(path: Path) -> bytes:
    compiler = typst.Compiler(str(path), root=str(path.parent), ignore_system_fonts=True)
    # Under PDF/A a character that no font has is an error, and not an empty box.
    pdf = compiler.compile(format="pdf", pdf_standards="a-3b", pdf_tags=False)
    assert isinstance(pdf, bytes)
    return pdf


def make_room() -> None:
    """Typst keeps the layouts of its last ten runs, and glibc what other threads have freed."""
    for _ in range(_RUNS_KEPT + 1):
        typst.compile(b" ", format="pdf", ignore_system_fonts=True)
    if sys.platform == "linux" and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
        trim(0)


def stamp_pdf(lines: tuple[str, str], width: float, height: float) -> bytes:
    """The visible part of a digital signature: a name over a line of small print."""
    name, detail = map(typst_text.string, lines)
    source = (
        f"#set page(width: {width:.2f}pt, height: {height:.2f}pt, margin: 1pt)\n"
        '#set text(font: "New Computer Modern", fill: rgb("#103070"))\n'
        f"#let name = box(text(9pt, strong({name})))\n"
        f"#align(bottom, stack(spacing: 3pt, context scale(calc.min(1, {width - 4:.2f}pt / "
        "measure(name).width) * 100%, reflow: true, box(width: measure(name).width + 1pt, "
        f"name)), text(7pt, {detail}), v(1pt)))"
    )
    pdf = typst.compile(source.encode(), format="pdf", pdf_tags=False)
    assert isinstance(pdf, bytes)
    return pdf


def _explained(error: typst.TypstError, source: EngineInput) -> TypesetError:
    if found := re.search(r'the text `?"(.+?)"`? could not be displayed', error.message):
        code = re.match(r"\\u\{(\w+)\}", found[1])
        return source.missing_character(chr(int(code[1], 16)) if code else found[1][0], "Typst")
    lines = [int(line) for line in re.findall(r"package\.typ:(\d+)", error.diagnostic)]
    cause = error.message.splitlines()[0]
    return TypesetError(
        f"Typst could not typeset {source.place_of(max(lines, default=None))}: {cause}."
    )


def _full_height(cell: str) -> str:
    """Maths is only as high as its ink, so a row with no words would be cramped."""
    return f"#calc-strut;{cell}" if _STARTS_WITH_MATHS.match(cell) else cell


def _argument(given: str | float | bool) -> str:
    if isinstance(given, bool):
        return str(given).lower()
    return f"[{given}]" if isinstance(given, str) else f"{given:.2f}pt"


def _stroke(stroke: Stroke, height: float) -> str:
    places = [each for x, y in stroke.points for each in (x, height - y)]
    points = "(%.2f, %.2f), " * len(stroke.points) % tuple(places)
    fill = "none" if stroke.fill is None else f"{stroke.fill:.2f}"
    return f"#calc-stroke({stroke.width:.2f}pt, {fill}, {_argument(stroke.dashed)}, ({points}));"
