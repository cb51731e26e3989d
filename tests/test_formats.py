"""An output format is a function that walks the document, and one line in the table."""

import zipfile

import pytest
from typer.testing import CliRunner

import calcreport
from calcreport.cli.app import app
from calcreport.document import blocks
from calcreport.typeset.formats import FORMATS
from tests.helpers import COLUMN, write_project


def text_files(document, stamp):
    lines = [line for sheet in document.sheets for line in lines_of(sheet.blocks)]
    return "\n".join([*lines, stamp]).encode()


def lines_of(content):
    for block in content:
        match block:
            case blocks.Title(text):
                yield text
            case blocks.Equation(parts, reference=reference):
                yield f"{' = '.join(parts)} [{reference}]"
            case blocks.Beside(inner) | blocks.Indented(inner):
                yield from lines_of(inner)


@pytest.fixture
def project(monkeypatch, tmp_path):
    monkeypatch.setitem(FORMATS, "txt", text_files)
    return write_project(tmp_path, COLUMN)


def test_a_build_writes_each_format_that_is_asked_for(project, tmp_path):
    built = calcreport.build(project, tmp_path / "out", formats="TXT")
    lines = (built.folder / "package.txt").read_text(encoding="utf-8").splitlines()
    assert lines[:3] == ["Contents", "Design criteria", "Summary of members"]
    assert lines[3].startswith("C1\u2003W14")
    assert any(line.startswith("F_") and line.endswith("E3-4]") for line in lines)
    assert built.documents == (built.folder / "package.txt",)
    assert not built.pdf.exists() and (built.folder / "results.json").is_file()


def test_a_member_alone_and_copies_of_other_inputs(project, tmp_path):
    out = tmp_path / "out"
    assert calcreport.build(project, out, formats=["txt"]).notes == ()
    assert calcreport.build(project, out, members=["C1"], formats=["txt"]).notes == ()
    assert (out / "members/C1.txt").read_text(encoding="utf-8").startswith("C1\u2003W14")
    write_project(tmp_path, COLUMN | {"description": "Changed"})
    (note,) = calcreport.build(project, out, members=["C1"], formats=["txt"]).notes
    assert note.endswith("built from other inputs: package.txt.")


@pytest.mark.parametrize("typed", ["pdf,rtf", "", []])
def test_an_unknown_format_is_refused(project, tmp_path, typed):
    with pytest.raises(calcreport.InputError, match=r"is not a format\. Use any of pdf, "):
        calcreport.build(project, tmp_path / "out", formats=typed)


def test_neither_the_package_nor_its_archive_depends_on_the_copies(project, tmp_path):
    built = calcreport.build(project, tmp_path / "out", "typst", formats="pdf, txt")
    frozen = calcreport.archive(project, tmp_path / "job.zip", engine="typst")
    with zipfile.ZipFile(frozen.path) as archive:
        assert archive.read("package.pdf") == built.pdf.read_bytes()
        assert "package.txt" not in archive.namelist()
    assert calcreport.verify(frozen.path, recompute=True).problems == ()


def test_the_help_names_every_format():
    shown = CliRunner().invoke(app, ["build", "--help"]).output
    assert [name for name in FORMATS if name not in shown] == []


def test_a_member_on_its_own_is_written_in_the_format_that_its_file_names(project, tmp_path):
    out = tmp_path / "column.TXT"
    CliRunner().invoke(app, ["member", "W14x109", "--length", "36ft", "--out", str(out)])
    assert out.read_text(encoding="utf-8").startswith("M1\u2003W14X109")


def test_students_files_in_another_format_are_noted(project, tmp_path):
    tables = [("[homework]", {"roster": "roster.csv"}), ("[[problem]]", COLUMN)]
    write_project(project, tables=tables, files={"roster.csv": "student\nstudent-01\n"})
    command = ["homework", str(project), "--out", str(tmp_path / "out"), "--format"]
    assert "Note" not in CliRunner().invoke(app, [*command, "html"]).output
    note = CliRunner().invoke(app, [*command, "txt"]).output.splitlines()[-1]
    left = set(note.removesuffix(".").rpartition(": ")[2].split(", "))
    assert left == {"handout.html", "solutions.html", "handouts/*.html", "keys/*.html"}


@pytest.mark.parametrize(("engine", "count"), [("latex", 1), (None, 0)])
def test_an_engine_that_sets_no_pdf_is_reported(engine, count, tmp_path):
    built = calcreport.build(
        write_project(tmp_path, COLUMN), tmp_path / "o", engine, formats="html"
    )
    assert built.notes == ("The engine latex is not used, since no PDF is written.",) * count
