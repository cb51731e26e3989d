"""The LaTeX engine's source, assembled by PyLaTeX from the Jinja templates."""

from collections.abc import Mapping, Sequence
from itertools import chain

import pylatex
from pylatex import NoEscape

from calcreport.base.version import __version__
from calcreport.document import blocks
from calcreport.typeset import latex_text
from calcreport.typeset.outside_pages import PLACE_LINK
from calcreport.typeset.source import EngineInput
from calcreport.typeset.tables import room_to_begin
from calcreport.typeset.typesetter import Typesetter
from calcreport.working.notation.maths import Row, Token
from calcreport.working.record.drawing import Stroke

PACKAGES = (
    "lmodern",
    "textcomp",
    "amsmath",
    "amssymb",
    "graphicx",
    "array",
    "longtable",
    "geometry",
)
_ALIGN = {"l": r"\raggedright", "c": r"\centering", "r": r"\raggedleft"}
_CITATION = r"\calclink{#1}{#2} \calclink{#1}{(sheet~\calcsheetnumber{#1})}"
_LONGEST_UNBROKEN_TABLE = 3000  # characters of source, well under a page


class LatexTypesetter(Typesetter):
    engine, suffix = "latex", "tex"

    def source(self, sheets: Sequence[blocks.Sheet] = (), alone: bool = False) -> EngineInput:
        """Those sheets, or the whole document. `alone` numbers each from 1."""
        sheets = sheets or self.document.sheets
        document = pylatex.Document(
            document_options="10pt", lmodern=False, textcomp=False, page_numbers=None
        )
        for name in PACKAGES:
            document.packages.append(pylatex.Package(name))
        about = {"Title": self.document.title_block.title, "Creator": f"calcreport {__version__}"}
        info = " ".join(f"/{key} ({latex_text.pdf_string(text)})" for key, text in about.items())
        info += f" /CreationDate (D:{self.document.title_block.date:%Y%m%d}000000Z)"
        document.preamble.append(NoEscape(latex_text.VIETNAMESE_FONTS))
        document.preamble.append(NoEscape(self.template("style")))
        document.preamble.append(NoEscape(self.template("sections")))
        document.preamble.append(NoEscape(self.template("title_block")))
        citation = "#2" if alone else _CITATION
        document.preamble.append(NoEscape(rf"\newcommand{{\calccited}}[2]{{{citation}}}"))
        document.preamble.append(pylatex.Command("pdfinfo", NoEscape(info)))
        for sheet in sheets:
            start = self.call(
                "sheet",
                sheet.key,
                latex_text.pdf_string(sheet.title),
                self.escaped(sheet.member),
                sheet.key if alone else sheets[-1].key,
                alone,
            )
            if sheet.runs_on:
                start = self.call("runon", sheet.key, room_to_begin(sheet, self.document))
            body = self.sheet_body(sheet)
            end = self.call("endsheet", sheet.key)
            document.append(NoEscape(f"\n% sheet {sheet.key}\n{start}\n{body}\n{end}\n"))
        return EngineInput(document.dumps() + "\n", self.document, dict(self.files))

    def call(self, macro: str, *arguments: str | float | bool) -> str:
        return rf"\calc{macro}{{" + "}{".join(map(_argument, arguments)) + "}"

    def escaped(self, text: str) -> str:
        return latex_text.escaped(text)

    def padded(self, source: str, clause: str, width: float) -> str:
        return rf"\hbox to{width:.2f}bp{{{source}\hss\fontsize{{8}}{{8.5}}\selectfont {clause}}}"

    def unbolded(self, source: str) -> str:
        return rf"{{\mdseries {source}}}"

    def maths(self, row: Row, *, display: bool = False) -> str:
        written = latex_text.maths(row)
        if not display:
            return f"${written}$"
        # An empty group beside a sign at either end keeps its spacing.
        start = " " if row[0] == Token("-") else "{}"
        return rf"$\displaystyle{start}{written}{{}}$"

    def link(self, key: str, text: str | None) -> str:
        return self.call("link", key, self.call("sheetnumber", key) if text is None else text)

    def citation(self, key: str, text: str) -> str:
        return self.call("cited", key, text)

    def table(
        self, widths: list[float], align: str, header: list[str], rows: list[list[str]]
    ) -> str:
        columns = "".join(
            rf">{{{_ALIGN[side]}\arraybackslash}}p{{{_argument(width)}}}"
            for width, side in zip(widths, align, strict=True)
        )
        is_long = len(rows) > 12 or sum(map(len, chain(*rows))) > _LONGEST_UNBROKEN_TABLE
        table = (pylatex.LongTable if is_long else pylatex.Tabular)(
            NoEscape(columns), width=len(widths)
        )
        table.add_hline()
        table.add_row(header, escape=False)
        table.add_hline()
        if is_long:
            table.end_table_header()
        for row in rows:
            table.add_row(row, escape=False)
        table.add_hline()
        return f"\\begin{{calctable}}\n{table.dumps()}\n\\end{{calctable}}"

    def sketch(self, sketch: blocks.Sketch) -> str:
        labels = (
            self.call("label", x, y, side[0], self.text(text, sketch.width))
            for x, y, side, text in sketch.labels
        )
        strokes = "\n".join(map(_stroke, sketch.strokes))
        return self.call("sketch", sketch.width, sketch.height, strokes, "".join(labels))

    def image(self, file_name: str, width: float, height: float) -> str:
        return (
            rf"\includegraphics[width={_argument(width)},height={_argument(height)}]{{{file_name}}}"
        )

    def outside_page(self, block: blocks.OutsidePage) -> str:
        return self.call("outside", PLACE_LINK, "")


class _SelfContained(LatexTypesetter):
    """For a package.tex that is compiled by hand, where nothing fills the places afterwards."""

    def outside_page(self, block: blocks.OutsidePage) -> str:
        self.files[block.pdf.file_name] = block.pdf.data
        options = rf"page={block.index + 1},width=\hsize,height=\calcroom,keepaspectratio"
        return self.call("outside", "", rf"\includegraphics[{options}]{{{block.pdf.file_name}}}")


def latex_files(document: blocks.Document, overrides: Mapping[str, str]) -> dict[str, bytes]:
    source = _SelfContained(document, overrides).source()
    return {**source.files, "package.tex": source.text.encode()}


def _argument(given: str | float | bool) -> str:
    if isinstance(given, str):
        return given
    return str(int(given)) if isinstance(given, bool) else f"{given:.2f}bp"


def _stroke(stroke: Stroke) -> str:
    """PDF's own drawing operators, which cost TeX nothing."""
    steps = " ".join(["%.2f %.2f l"] * len(stroke.points)).replace("l", "m", 1)
    path = steps % tuple(chain(*stroke.points))
    dash = "[3 2]" if stroke.dashed else "[]"
    paint = "S" if stroke.fill is None else "b"
    fill = "" if stroke.fill is None else f"{stroke.fill:.2f} g "
    return f"{stroke.width:.2f} w {dash} 0 d {fill}{path} {paint}"
