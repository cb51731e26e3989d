"""The parts of a Word file, put together."""

import datetime
import io
import zipfile
from html import unescape
from pathlib import Path

from docx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from docx.oxml.ns import nsdecls
from docx.package import Package

from calcreport.document.blocks import Document
from calcreport.files.storage import zip_bytes
from calcreport.typeset.page import PAPERS, Page, fitted
from calcreport.typeset.word.body import Body
from calcreport.typeset.word.markup import escaped, joined, paragraph, run, twips
from calcreport.typeset.word.pictures import Pictures
from calcreport.typeset.word.text import Words, bookmark_name
from calcreport.typeset.word.title_block import header

_NOTICE = "An editable copy, with its own sheet numbers. Only the PDF is signed."
_SETTINGS = (
    '<w:compat><w:compatSetting w:name="compatibilityMode" '
    'w:uri="http://schemas.microsoft.com/office/word" w:val="15"/></w:compat>'
    '<m:mathPr><m:mathFont m:val="Cambria Math"/><m:dispDef/><m:defJc m:val="left"/></m:mathPr>'
)
_HEAD, _FOOT, _FOOT_ROOM, _LONGEST_TITLE = 28.0, 22.0, 8.0, 255


class _XmlPart(Part):
    """A part whose content is given last, once it has been related to its pictures."""

    def fill(self, root: str, content: str) -> None:
        start = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
        self._blob = f"{start}<w:{root} {nsdecls('w', 'm', 'r')}>{content}</w:{root}>".encode()


class WordPackage:
    def __init__(self, document: Document) -> None:
        self._document, self._page = document, Page(*PAPERS[document.paper])
        self._package = Package()
        self._pictures = Pictures(document, self._package)
        name = PackURI("/word/document.xml")
        self._main = _XmlPart(name, CONTENT_TYPE.WML_DOCUMENT_MAIN, None, self._package)
        self._package.relate_to(self._main, RELATIONSHIP_TYPE.OFFICE_DOCUMENT)
        self._headers: dict[str, str] = {}  # the link to each, by member
        footer, self._footer = self._add("footer")
        footer.fill("ftr", paragraph(run(_NOTICE), "Footer"))

    def written(self, stamp: str) -> bytes:
        body = Body(Words(self._document), self._page, self._pictures, self._main)
        content, member = [], ""
        for number, sheet in enumerate(self._document.sheets):
            if number and not sheet.runs_on:
                content.append(paragraph("", "Gap", section=self._section(member)))
            member = member if sheet.runs_on else sheet.member
            start = f'<w:bookmarkStart w:id="{number}" w:name="{bookmark_name(sheet.key)}"/>'
            marked = f'</w:pPr>{start}<w:bookmarkEnd w:id="{number}"/>'
            content.append(body.sheet(sheet).replace("</w:pPr>", marked, 1))
        whole = joined([*content, paragraph("", "Gap"), self._section(member)])
        self._main.fill("document", f"<w:body>{whole}</w:body>")
        styles = Path(__file__).with_name("styles.xml").read_text(encoding="utf-8")
        self._add("styles")[0].fill("styles", styles)
        self._add("numbering")[0].fill("numbering", body.lists.definitions())
        # Word asks before it updates fields, so a file with no sheet to refer to does not.
        update = '<w:updateFields w:val="true"/>' if "<w:instrText" in whole else ""
        self._add("settings")[0].fill("settings", update + _SETTINGS)
        return self._zipped(stamp)

    def _add(self, kind: str, number: int | str = "") -> tuple[_XmlPart, str]:
        """A part, and the document's link to it."""
        content_type = getattr(CONTENT_TYPE, f"WML_{kind.upper()}")
        part = _XmlPart(PackURI(f"/word/{kind}{number}.xml"), content_type, None, self._package)
        return part, self._main.relate_to(part, getattr(RELATIONSHIP_TYPE, kind.upper()))

    def _section(self, member: str) -> str:
        page, block = self._page, self._document.title_block
        if member not in self._headers:
            part, self._headers[member] = self._add("header", len(self._headers) + 1)
            logo = ""
            if block.logo:
                size = fitted(block.logo.width, block.logo.height, page.logo - 10, 2 * page.row - 8)
                logo = self._pictures.run(part, block.logo, size, "Logo")
            part.fill("hdr", header(block, page, member, logo))
        margins = {"top": page.text_top, "right": page.right, "bottom": page.bottom + _FOOT_ROOM}
        margins |= {"left": page.left, "header": _HEAD, "footer": _FOOT, "gutter": 0}
        sides = " ".join(f'w:{side}="{twips(points)}"' for side, points in margins.items())
        return (
            f'<w:sectPr><w:headerReference w:type="default" r:id="{self._headers[member]}"/>'
            f'<w:footerReference w:type="default" r:id="{self._footer}"/>'
            f'<w:pgSz w:w="{twips(page.width)}" w:h="{twips(page.height)}"/>'
            f"<w:pgMar {sides}/></w:sectPr>"
        )

    def _zipped(self, stamp: str) -> bytes:
        """With the document's date wherever the time of day would be."""
        block, about = self._document.title_block, self._package.core_properties
        about.title = unescape(escaped(block.title))[:_LONGEST_TITLE]
        about.last_modified_by = "calcreport"
        about.created = about.modified = datetime.datetime.combine(block.date, datetime.time())
        self._package.save(saved := io.BytesIO())
        with zipfile.ZipFile(saved) as source:
            files = {name: source.read(name) for name in source.namelist()}
        dated = io.BytesIO(zip_bytes(files, block.date))
        with zipfile.ZipFile(dated, "a") as stamped:
            stamped.comment = stamp.encode()
        return dated.getvalue()
