"""Pictures in a Word file. Sketches and pages by others become pictures too."""

from itertools import count

import typst
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from docx.oxml.shape import CT_Inline
from docx.package import Package
from docx.shared import Pt

from calcreport.document.blocks import Document, Sketch
from calcreport.inputs.images import Picture
from calcreport.typeset.page_pictures import MOST_PIXELS
from calcreport.typeset.typst_engine import QUANTITY, TypstTypesetter
from calcreport.typeset.word.markup import escaped

BLEED = 6.0  # around a sketch, whose labels may overhang it
_SKETCH_DPI = 288


class Pictures:
    def __init__(self, document: Document, package: Package) -> None:
        self._package, self._numbers = package, count(1)
        self._parts: dict[bytes, Part] = {}
        self._sketches: dict[Sketch, Picture] = {}
        self._typesetter = TypstTypesetter(document, {})
        self._style = f"#let sheet-numbers = (:)\n{QUANTITY}\n" + self._typesetter.template("style")
        self._compiler = typst.Compiler(ignore_system_fonts=True)

    def run(self, owner: Part, picture: Picture, size: tuple[float, float], about: str) -> str:
        """`about` is what a screen reader says of it."""
        # python-docx's own way hashes every earlier picture for each new one.
        if picture.data not in self._parts:
            name = PackURI(f"/word/media/image{len(self._parts) + 1}{picture.suffix}")
            kind = "image/png" if picture.suffix == ".png" else "image/jpeg"
            self._parts[picture.data] = Part(name, kind, picture.data, self._package)
        part = self._parts[picture.data]
        link = owner.relate_to(part, RELATIONSHIP_TYPE.IMAGE)
        width, height = (Pt(max(side, 1)) for side in size)
        shape = CT_Inline.new_pic_inline(
            next(self._numbers), link, part.partname.filename, width, height
        )
        shape.attrib.update(dict.fromkeys(("distT", "distB", "distL", "distR"), "0"))
        described = shape.xml.replace("<wp:docPr ", f'<wp:docPr descr="{escaped(about)}" ')
        return f"<w:r><w:drawing>{described}</w:drawing></w:r>"

    def of_sketch(self, sketch: Sketch) -> Picture:
        """Drawn by Typst, as in the PDF, since its labels hold maths. Its size is in points."""
        if sketch not in self._sketches:
            width, height = round(sketch.width + 2 * BLEED), round(sketch.height + 2 * BLEED)
            page = f"#set page(width: {width}pt, height: {height}pt, margin: 0pt)"
            drawn = f"#place(dx: {BLEED}pt, dy: {BLEED}pt)[{self._typesetter.sketch(sketch)}]"
            source = f"{self._style}\n{page}\n{drawn}".encode()
            dpi = min(_SKETCH_DPI, 72 * MOST_PIXELS / max(width, height))
            data = self._compiler.compile(input=source, format="png", ppi=dpi)
            assert isinstance(data, bytes)
            self._sketches[sketch] = Picture(data, ".png", width, height)
        return self._sketches[sketch]
