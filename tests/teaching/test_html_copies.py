from typer.testing import CliRunner

import calcreport
from calcreport.cli.app import app
from calcreport.typeset.formats import FORMATS
from tests.helpers import write_project
from tests.teaching.classes import asking


def course(folder, *students):
    (folder / "roster.csv").write_text("\n".join(("student", *students)), encoding="utf-8")
    problem = asking("phi_P_n") | {"statement": "Is <b>this</b> adequate?"}
    tables = [("[homework]", {"roster": "roster.csv"}), ("[[problem]]", problem)]
    return write_project(folder, tables=tables)


def test_a_handout_has_the_question_and_only_a_key_has_the_answer(tmp_path):
    calcreport.homework(course(tmp_path, "s1", "s2"), tmp_path / "out", formats="html")
    for name in ("handout", "handouts/s1", "solutions", "keys/s1"):
        page = (tmp_path / f"out/{name}.html").read_text(encoding="utf-8")
        assert "Only the PDF is signed" in page and "<b>" not in page
        assert ("538.9" in page) != name.startswith("handout")
        if name.startswith("handout"):
            assert "Is &lt;b&gt;this" in page and 'aria-label="A column loaded' in page
        assert ("<dd>s1</dd>" in page) == name.endswith("s1") and "<dd>s2</dd>" not in page


def test_copies_of_a_student_who_left_go_and_others_are_noted(tmp_path, monkeypatch):
    out = tmp_path / "out"
    calcreport.homework(course(tmp_path, "s1", "s2"), out, formats="html")
    (out / "keys/mine.html").write_text("<p>Notes</p>", encoding="utf-8")
    monkeypatch.setitem(FORMATS, "txt", lambda _, stamp: stamp.encode())
    arguments = ["homework", str(course(tmp_path, "s1")), "--out", str(out), "--format", "txt"]
    left = "handout.html, solutions.html, handouts/*.html, keys/*.html"
    assert f"out of date: {left}." in CliRunner().invoke(app, arguments).output
    assert {path.name for path in out.glob("keys/*")} == {"mine.html", "s1.html", "s1.txt"}
