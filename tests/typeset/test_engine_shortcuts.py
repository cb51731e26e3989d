"""What spares an engine work changes nothing on the page."""

import datetime
import json
import os
import re
import sys

import pypdfium2
import pytest
import typst

import calcreport
from calcreport.base.memory import Memory
from calcreport.document.package import Draft
from calcreport.project.reading import read_project
from calcreport.typeset import latex_pages, pdflatex, press, typst_engine, typst_pages, typst_text
from calcreport.typeset.typst_repeats import with_repeats_named
from calcreport.typeset.widths import row_width
from calcreport.working.notation.maths import parse
from tests.helpers import PROJECTS, needs_tex, page_texts, write_project

COLUMN = {"shape": "W10x49", "steel": "A992", "length": "12 ft", "Pu": "100 kip"}
COLUMN["description"] = 'Brackets ]); and "quotes" \\ stay text [('
LONG = COLUMN | {"Mux": "40 kip-ft", "Muy": "10 kip-ft", "Vu": "9 kip", "working": "full"}


@pytest.fixture
def project(tmp_path):
    members = COLUMN | {"id": "A"}, LONG | {"id": "B"}, COLUMN | {"id": "C"}
    return write_project(tmp_path / "project", *members, date="2030-01-31")


def pixels(path):
    return [page.render().to_pil().tobytes() for page in pypdfium2.PdfDocument(path)]


@needs_tex
def test_latex_sets_the_package_once_and_as_two_passes_would(project, tmp_path, monkeypatch):
    passes, run = [], pdflatex._run

    def counted(source, *more):
        passes.append("".join(n for n in "123" if f"% sheet member-{n}" in source.text))
        return run(source, *more)

    monkeypatch.setattr(latex_pages, "_BATCH", 2)
    monkeypatch.setattr(pdflatex, "_run", counted)
    foreseen = calcreport.build(project, tmp_path / "foreseen", "latex")
    # B takes more than the one page that was guessed, so its batch is set again.
    assert sorted(passes) == ["", "12", "12", "123", "3"]
    first, *later = page_texts(foreseen.folder / "members" / "B.pdf")
    assert f"Sheet 1 of {1 + len(later)}" in first
    assert later
    monkeypatch.setattr(latex_pages, "_is_foreseeable", lambda _: False)
    plain = calcreport.build(project, tmp_path / "plain", "latex")
    assert plain.pdf.read_bytes() == foreseen.pdf.read_bytes()  # which holds the members' digests


@needs_tex
def test_latex_mends_numbers_that_were_foreseen_wrongly(project, tmp_path, monkeypatch):
    monkeypatch.setattr(latex_pages, "_BATCH", 2)
    monkeypatch.setattr(latex_pages, "_lengths", lambda _: [7, 7])
    pages = page_texts(calcreport.build(project, tmp_path / "out", "latex").pdf)
    assert all(f"Sheet {n} of {len(pages)} " in text for n, text in enumerate(pages, start=1))
    assert f"C: W10X49, A992 {len(pages)}" in pages[1]


def test_typst_draws_the_same_with_repeated_lines_named(project, tmp_path, monkeypatch):
    named = calcreport.build(project, tmp_path / "named", "typst")
    monkeypatch.setattr(typst_engine, "with_repeats_named", lambda each: (("", b) for b in each))
    plain = calcreport.build(project, tmp_path / "plain", "typst")
    assert pixels(named.pdf) == pixels(plain.pdf)


def test_typst_draws_the_same_from_one_string_as_from_a_file(project, tmp_path, monkeypatch):
    evaluated = calcreport.build(project, tmp_path / "evaluated", "typst")
    monkeypatch.setattr(typst_engine, "_EVALUATED", b'#include "package.typ"')
    plain = calcreport.build(project, tmp_path / "plain", "typst")
    assert pixels(evaluated.pdf) == pixels(plain.pdf)


def test_typst_needs_no_second_try_for_a_sound_source(project, tmp_path, monkeypatch):
    names, compiled = set(), typst_engine._compiled
    monkeypatch.setattr(
        typst_engine, "_compiled", lambda path: names.add(path.name) or compiled(path)
    )
    calcreport.build(project, tmp_path / "out", "typst")
    assert names == {"evaluated.typ"}


def test_a_fault_in_typsts_source_is_traced_to_its_member(project, tmp_path):
    layout = '<% if member.id == "B" %>\n#nonsense()\n<% endif %>\n'
    layout += "<< show(working, verdict, scope, sign_off) >>"
    (project / "templates" / "typst").mkdir(parents=True)
    (project / "templates" / "typst" / "member.typ.j2").write_text(layout)
    with pytest.raises(calcreport.TypesetError, match='member "B": unknown variable: nonsense'):
        calcreport.build(project, tmp_path / "out", "typst")


@pytest.mark.parametrize("batch", [1, 2, 25])
def test_each_page_is_headed_by_its_own_member(batch, project, tmp_path, monkeypatch):
    def heads(path):
        return [re.search(r"Date (\w*) ?2030-01-31", text)[1] for text in page_texts(path)]

    monkeypatch.setattr(typst_pages, "_BATCH", batch)
    built = calcreport.build(project, tmp_path / "out", "typst")
    own = {name: heads(built.folder / "members" / f"{name}.pdf") for name in "ABC"}
    assert own == {"A": ["A"], "B": ["B"] * max(len(own["B"]), 2), "C": ["C"]}
    assert heads(built.pdf) == ["", "", "A", *own["B"], "C"]


@pytest.mark.skipif(sys.platform != "linux", reason="elsewhere a priority is the whole process's")
def test_only_typsts_threads_give_way():
    usual = os.nice(0)
    with press.engine_pool("typst", 1) as lowered, press.engine_pool("latex", 1) as other:
        assert lowered.submit(os.nice, 0).result() == min(usual + 5, 19)
        assert other.submit(os.nice, 0).result() == usual == os.nice(0)


@pytest.mark.parametrize("total", [179, 12_345])
def test_typst_sets_a_long_sheet_number_on_one_line_beside_a_logo(tmp_path, total):
    files = {"logo.png": (PROJECTS / "mezzanine" / "key-plan.png").read_bytes()}
    folder = write_project(tmp_path, COLUMN | {"id": "A"}, files=files, logo="logo.png", paper="A4")
    draft = Draft(read_project(folder), ["A"], datetime.date(2030, 1, 31), Memory())
    source = typst_engine.TypstTypesetter(draft.document, {}).source((), None, [(total, total)])
    page = pypdfium2.PdfDocument(typst_engine.compile_pdf(source))[0]
    assert f"Sheet {total} of {total}" in page.get_textpage().get_text_range().splitlines()


def test_only_a_whole_call_is_named():
    whole, opening = '#calc-para([#"]) \\" [(";$\\[$]);', "#calc-beside([#calc-a([]);"
    closing, between = "#calc-a([]);]);", "#calc-a([]);], [#calc-b([]);"
    body = "\n".join((whole, opening, between, closing))
    rest = f"#calc-line-0;\n{opening}\n{between}\n{closing}"
    definition = f"#let calc-line-0 = [{whole}]\n"
    assert list(with_repeats_named([body, body])) == [(definition, rest), ("", rest)]


@pytest.mark.parametrize(
    ("latex", "written"),
    [
        (r"29{,}000\,\mathrm{ksi}", '#calc-quantity("29,000 ksi");'),
        (r"a=2\,\mathrm{kip\text{-}ft}+b", 'a =#calc-quantity("2 kip-ft");+ b'),
        (r"3\,\mathrm{kip/in^{2}}", 'attach(#calc-quantity("3 kip/in");, tr: 2)'),
        (r"3\,\mathrm{in^{2}/s}", r'3 thin upright(i attach(n, tr: 2) class("normal", \/) s)'),
        (r"3\,\mathrm{k_{a}}", "3 thin upright(attach(k, br: a))"),
        (r"3\,\mathrm{\mu m}", "3 thin upright(μ m)"),
        (r"3\,x", "3 thin x"),
    ],
)
def test_a_number_with_a_plain_unit_is_one_run_of_text(latex, written):
    assert typst_text.maths(parse(latex)) == written


def test_a_row_that_typst_is_not_asked_to_measure_fits():
    steps = (
        step for each in calcreport.check(PROJECTS / "steel-design").members for step in each.steps
    )
    rows = {row for step in steps if row_width(row := parse(step.latex)) > 200}
    assert len(rows) > 100
    style = f'#set text(font: "New Computer Modern", size: 9.96pt)\n{typst_engine.QUANTITY}\n'
    style += (
        '#let words(body) = math.class("normal", box(text(font: "New Computer Modern", body)))\n'
    )
    probes = (
        f"#context metadata(measure($display({typst_text.maths(row)})$).width.pt())" for row in rows
    )
    source = style + "#let blank = none\n" + "\n".join(probes)
    widths = json.loads(
        typst.query(source.encode(), "metadata", field="value", ignore_system_fonts=True)
    )
    share = typst_engine.TypstTypesetter.fits_in_row
    assert all(share * width <= row_width(row) for row, width in zip(rows, widths, strict=True))
