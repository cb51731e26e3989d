"""The Word file, read back as XML and through python-docx."""

import datetime
import io
import subprocess
import sys
import time
import zipfile
from dataclasses import replace
from typing import get_args
from xml.etree import ElementTree

import docx
import pikepdf
import pytest
from docx.oxml.ns import nsmap, qn
from PIL import Image

import calcreport
from calcreport.document import blocks
from calcreport.inputs.images import Picture
from calcreport.inputs.outside_pdf import OutsidePdf
from calcreport.typeset.formats import docx_file, stamped_digest
from calcreport.working.notation.maths import ACCENTS, matrix_latex, text_latex
from calcreport.working.notation.symbols import FUNCTIONS, GREEK, SIGNS
from calcreport.working.notation.typed_maths import typed_rows
from calcreport.working.record.drawing import Stroke
from calcreport.working.record.prose import Cited, Maths, Strong
from tests.helpers import COLUMN, ROOT, write_project

# The order of children in ECMA-376, for the elements that we write.
ORDER = {
    "w:pPr": "pStyle keepNext keepLines pageBreakBefore widowControl numPr pBdr tabs spacing ind "
    "jc outlineLvl sectPr",
    "w:rPr": "rStyle rFonts b i color sz u lang",
    "w:tblPr": "tblStyle tblW tblInd tblBorders tblLayout tblCellMar tblLook",
    "w:tcPr": "tcW gridSpan vMerge tcBorders vAlign",
    "w:tbl": "tblPr tblGrid tr",
    "w:sectPr": "headerReference footerReference pgSz pgMar",
    "w:style": "name basedOn next qFormat pPr rPr tblPr tblStylePr",
    "w:settings": "updateFields compat mathPr",
    "w:numbering": "abstractNum num",
    "w:lvl": "start numFmt lvlText",
    "m:rPr": "lit nor sty",
    "m:rad": "radPr deg e",
    "m:sSubSup": "e sub sup",
}


def picture(colour):
    Image.new("RGB", (40, 20), colour).save(saved := io.BytesIO(), "PNG")
    return Picture(saved.getvalue(), ".png", 40, 20)


def red_drawing():
    pdf = pikepdf.new()
    pdf.add_blank_page(page_size=(1224, 792)).Contents = pdf.make_stream(
        b"1 0 0 rg 0 0 1224 792 re f"
    )
    pdf.save(saved := io.BytesIO(), deterministic_id=True)
    return OutsidePdf(saved.getvalue(), (3,), ((1224.0, 792.0),), 5, False)


SKETCH = blocks.Sketch(
    60, 30, (Stroke(((0, 0), (60, 30)), 2),), ((30, 5, "center", (Maths("L"),)),)
)
SEAL, DRAWING = picture("blue"), red_drawing()


def every_block(words):
    text, line = (words,), blocks.Paragraph((words,))
    equation = blocks.Equation((text_latex(words), r"\frac{a}{2}"), text, text, words, True)
    table = blocks.Table((text, text), ((text, equation),), "lr", words, bands=((0, words),))
    lines = blocks.SignOff((blocks.Signer("preparer", "Prepared by", words),), 22)
    marked = blocks.Marked(words, ("emphasis", "strong", "code"))
    return [
        blocks.Title(words),
        blocks.Heading(words, words, text),
        blocks.Paragraph((Strong(words), marked, blocks.Link(words, "one"), Cited(words, "B1"))),
        equation,
        blocks.Data(words, ("a = 1",)),
        table,
        blocks.Figure(picture("green"), words),
        blocks.Beside((equation, table), SKETCH),
        blocks.Columns(((words, (equation, equation)), (words, ()))),
        blocks.Indented((line,)),
        blocks.Space(6),
        blocks.Verdict(text),
        lines,
        blocks.Cover(words, words, words, ((words, words),), text, table, SEAL, words, lines),
        blocks.Subheading(text, 2),
        blocks.Item(text, 1, "3."),
        blocks.Display(text_latex(words), 0, words),
        blocks.Rule(),
        blocks.NewPage(),
        blocks.OutsidePage(DRAWING, 0, False),
    ]


def document_of(*content, words="Job"):
    rows = (
        (blocks.Field(0.7, "Project", words), blocks.Field(0.3, role="sheet")),
        (blocks.Field(0.4, "Member", role="member"), blocks.Field(0.6, "Date", "2030-01-31")),
    )
    head = blocks.TitleBlock(words, datetime.date(2030, 1, 31), rows, words, words, picture("gray"))
    sheet = blocks.Sheet("one", "One", content, words)
    return blocks.Document(head, "letter", (sheet,), cited=(("B1", "one"),))


def files_in(data):
    with zipfile.ZipFile(io.BytesIO(data)) as file:
        return {name: file.read(name) for name in file.namelist()}


def parts_of(document):
    files = files_in(docx_file(document, ""))
    return {name: ElementTree.fromstring(files[name]) for name in files if name.endswith(".xml")}


def body_of(*content):
    return parts_of(document_of(*content))["word/document.xml"]


def found(element, name):
    return element.findall(f".//{name}", nsmap)


def name_of(element):
    return element.tag.partition("}")[2]


def said(element):
    return "".join(each.text for each in element.iter() if name_of(each) == "t").replace(
        "\u200b", ""
    )


def shape(element):
    """An equation's structure, as f(num(a)den(b))."""
    if name_of(element) == "r":
        return said(element)
    inner = "".join(shape(child) for child in element if not child.tag.endswith("Pr"))
    return inner if name_of(element) == "oMath" else f"{name_of(element)}({inner})"


def test_every_kind_of_block_has_a_word_form():
    content = every_block("words")
    assert {type(block) for block in content} == set(get_args(blocks.Block))
    empty = ElementTree.tostring(body_of())
    for block in content:
        body = body_of(block)
        assert ElementTree.tostring(body) != empty
        if "'words'" in repr(block):
            assert "words" in said(body)


def test_the_xml_is_as_strict_as_word():
    parts = parts_of(document_of(*every_block("words")))
    for part in parts.values():
        for name, order in ORDER.items():
            for element in part.iter(qn(name)):
                ranks = [order.split().index(name_of(child)) for child in element]
                assert ranks == sorted(ranks), name
        assert all(name_of(cell[-1]) == "p" for cell in found(part, "w:tc"))
        for table in found(part, "w:tbl"):
            for row in table.findall("w:tr", nsmap):
                spans = [cell.find("w:tcPr/w:gridSpan", nsmap) for cell in row[1:]]
                count = sum(1 if span is None else int(span.get(qn("w:val"))) for span in spans)
                assert count == len(table.find("w:tblGrid", nsmap))
    used = {
        each.get(qn("w:val"))
        for part in parts.values()
        for each in part.iter()
        if name_of(each) in ("pStyle", "rStyle", "tblStyle")
    }
    assert used <= {style.get(qn("w:styleId")) for style in parts["word/styles.xml"]}
    ids = [each.get("id") for part in parts.values() for each in found(part, "wp:docPr")]
    assert len(set(ids)) == len(ids) == 4


@pytest.mark.parametrize(
    ("latex", "expected"),
    [
        (r"\frac{\pi^{2} E}{1{,}200}", "f(num(sSup(e(π)sup(2))E)den(1,200))"),
        (r"\sqrt{F_{y}} - \sqrt[3]{x}", "rad(deg()e(sSub(e(F)sub(y))))−rad(deg(3)e(x))"),
        (r"\left(a\right)_{i}^{2}", "sSubSup(e(d(e(a)))sub(i)sup(2))"),
        (r"3\,\mathrm{in^{4}}", "3\u2009sSup(e(in)sup(4))"),
        (r"\bar{x} \leq \overline{y}", "acc(e(x))≤bar(e(y))"),
        (r"\begin{bmatrix}1 & 2 \\ 3\end{bmatrix}", "d(e(m(mr(e(1)e(2))mr(e(3)e()))))"),
    ],
)
def test_maths_is_a_native_equation(latex, expected):
    (equation,) = found(body_of(blocks.Display(latex)), "m:oMath")
    assert shape(equation) == expected


def test_no_command_is_left_as_latex():
    typed = ["\\" + name for name in (*GREEK, *SIGNS, *FUNCTIONS, "bmod", "quad", "qquad")]
    typed += [f"{command}{{x}}" for command in (*ACCENTS, r"\operatorname", r"\mathrm")]
    typed += [r"\left\lceil x' \right. \{ \, \; \! \ \}"]
    body = body_of(*(blocks.Display(typed_rows(each)[0]) for each in typed))
    assert len(found(body, "m:oMath")) == len(typed) and "\\" not in said(body)


def test_long_maths_is_broken_or_made_smaller():
    terms = [str(1000 + n) for n in range(60)]
    rows = found(body_of(blocks.Equation(("x", " + ".join(terms)))), "m:oMath")
    assert "".join(map(said, rows)) == "x=" + "+".join(terms)
    assert max(len(said(row)) for row in rows) * 6 < 508  # a digit is under 6 pt wide
    fraction = body_of(blocks.Display(rf"\frac{{{' + '.join(terms[:30])}}}{{2}}"))
    (size,) = {int(each.get(qn("w:val"))) / 2 for each in found(fraction, "w:sz")}
    assert 30 * (4 * 0.56 + 1.2) * size < 508


def test_a_wide_matrix_is_set_in_runs_of_named_columns():
    cells = [str(1000 + n) for n in range(30)]
    body = body_of(blocks.Equation(("K", matrix_latex([cells]))))
    runs = [[said(cell) for cell in row] for row in found(body, "m:mr")]
    assert [cell for run in runs for cell in run] == cells
    assert all(len(run) * (4 * 5.6 + 10) < 508 for run in runs)
    assert len(found(body, "m:oMath")) == len(runs)
    assert [said(each) for each in found(body, "m:sub")] == [
        f"columns {int(run[0]) - 999} to {int(run[-1]) - 999}" for run in runs
    ]


def test_users_text_stays_text():
    typed = '</w:t><w:fldSimple w:instr="DATE"/> & { PAGE } \x13DATE\x15 \x00\u202e\ud800'
    plain, odd = (parts_of(document_of(*every_block(w), words=w)) for w in ("words", typed))
    for name, part in odd.items():
        assert {each.tag for each in part.iter()} - {qn("w:sz")} <= {
            each.tag for each in plain[name].iter()
        }
        codes = [[each.text for each in found(p, "w:instrText")] for p in (part, plain[name])]
        assert codes[0] == codes[1]
    shown = '</w:t><w:fldSimple w:instr="DATE"/> & { PAGE } �DATE� ���'
    assert shown in said(odd["word/document.xml"]) and shown in said(odd["word/header1.xml"])


def test_pages_by_others_are_shown_and_the_seal_is_not():
    files = files_in(docx_file(document_of(*every_block("words")), ""))
    images = [data for name, data in files.items() if "media" in name]
    assert SEAL.data not in images and picture("green").data in images
    corners = [Image.open(io.BytesIO(data)).convert("RGB").getpixel((5, 5)) for data in images]
    assert (255, 0, 0) in corners and b"do not scale" in files["word/document.xml"]


def test_a_list_keeps_its_numbers():
    items = (blocks.Item(("x",), 1, marker) for marker in ("3.", "4.", "1.", "•"))
    parts = parts_of(document_of(*items))
    lists = [each.get(qn("w:val")) for each in found(parts["word/document.xml"], "w:numId")]
    levels = [
        [each.get(qn("w:val")) for each in level]
        for level in found(parts["word/numbering.xml"], "w:lvl")
    ]
    assert lists == ["1", "1", "2", "3"]
    assert levels == [["3", "decimal", "%1."], ["1", "decimal", "%1."], ["1", "bullet", "•"]]


def test_a_citation_is_a_link_only_where_its_sheet_is():
    document = document_of(blocks.Paragraph((Cited("From B1", "B1"),)))
    whole, alone = (
        parts_of(each)["word/document.xml"] for each in (document, replace(document, cited=()))
    )
    (link,), (mark,) = found(whole, "w:hyperlink"), found(whole, "w:bookmarkStart")
    assert link.get(qn("w:anchor")) == mark.get(qn("w:name"))
    assert said(alone) == "From B1" and not found(alone, "w:hyperlink")


def test_the_same_input_gives_the_same_bytes(monkeypatch):
    document = document_of(*every_block("words"))
    first = docx_file(document, "stamp")
    monkeypatch.setattr(time, "time", lambda: 2e9)
    assert docx_file(document, "stamp") == first
    assert files_in(first)["docProps/core.xml"].count(b"2030-01-31T00:00:00Z") == 2


def test_a_package_in_word(tmp_path):
    calcreport.build(write_project(tmp_path, COLUMN), tmp_path / "out", "typst", formats="docx")
    path = tmp_path / "out" / "package.docx"
    opened = docx.Document(path)
    titles = [each.text for each in opened.paragraphs if each.style.name == "Heading 1"]
    assert titles[:3] == ["Contents", "Design criteria", "Summary of members"]
    body = opened.element
    marks = {
        mark.get(qn("w:name")): mark.getparent().text for mark in found(body, "w:bookmarkStart")
    }
    (link,) = (each for each in found(body, "w:hyperlink") if each.text == "C1")
    assert marks[link.get(qn("w:anchor"))].startswith("C1\u2003W14")
    last = opened.sections[-1]
    (block,) = last.header.tables
    assert "Member\nC1" in [cell.text for cell in block.rows[1].cells]
    assert [each.text.strip() for each in found(block._tbl, "w:instrText")] == ["PAGE", "NUMPAGES"]
    assert all("Only the PDF is signed" in s.footer.paragraphs[0].text for s in opened.sections)
    assert stamped_digest(path)


def test_homework_in_word(tmp_path):
    calcreport.homework(ROOT / "projects" / "course", tmp_path, "typst", formats="docx")
    handout, solutions = (
        ElementTree.fromstring(files_in((tmp_path / name).read_bytes())["word/document.xml"])
        for name in ("handout.docx", "solutions.docx")
    )
    assert "Find the design strength" in said(handout) and "Eq. E3-4" not in said(handout)
    assert "Eq. E3-4" in said(solutions) and found(solutions, "m:borderBox")
    assert list(tmp_path.glob("handouts/*.docx")) and list(tmp_path.glob("keys/*.docx"))


def test_python_docx_is_imported_only_when_asked_for():
    code = "import sys, calcreport.typeset.formats; sys.exit('docx' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], cwd=ROOT).returncode == 0


def test_a_brace_in_an_equation_is_plain_maths():
    """LibreOffice prints a backslash before any other."""
    body = body_of(blocks.Equation((text_latex("a {b} c"), r"\{x\}")))
    braces = [run for run in found(body, "m:r") if set(said(run)) & set("{}")]
    assert [said(run) for run in braces] == list("{}{}")
    assert not any(found(run, "m:rPr") for run in braces)
    assert "a {b} c={x}" in said(body)
