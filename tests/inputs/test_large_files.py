"""Time and memory follow the cells that are filled and needed. φPn of the column is 470.6 kip."""

import io
import tracemalloc
import zipfile
from pathlib import Path

import openpyxl.styles
import pytest

import calcreport
from calcreport.inputs.tabular import force_blocks, workbook
from calcreport.inputs.tabular.grid import read_grids
from calcreport.project.reading import read_project
from tests.helpers import write_project
from tests.inputs import test_nothing_dropped
from tests.inputs.test_nothing_dropped import C1
from tests.inputs.test_schedule import workbook_of

FORCES = "id,combination,P (kip)\nC1,U1,400\n"
JOINTS = "TABLE: Joint Displacements\nJoint,OutputCase,CaseType,U1\n" + "1,U1,Combination,2\n" * 60


def ratio(folder, content):
    result = calcreport.check(write_project(folder, C1, files={"f": content}, forces="f"))
    return pytest.approx(result["C1"].ratio["LRFD"] * 470.6, rel=1e-3)


def edited(book, old, new):
    source, saved = zipfile.ZipFile(io.BytesIO(book)), io.BytesIO()
    with zipfile.ZipFile(saved, "w", zipfile.ZIP_DEFLATED) as target:
        for name in source.namelist():
            data = source.read(name)
            target.writestr(name, data.replace(old, new) if "sheet2" in name else data)
    return saved.getvalue()


@pytest.mark.parametrize("last", ["", "x"])
def test_one_wide_line_widens_no_other(last):
    data = f"Title{',' * 990}{last}\n{FORCES}".encode() + b"C1,U1,400\n" * 5000
    tracemalloc.start()
    (grid,) = read_grids(data, Path("f.csv"))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert len(grid.rows) == 5003 and peak < 40 * len(data)


def test_a_formatted_cell_far_from_the_data_is_nothing(tmp_path):
    def change(sheet):
        sheet["XFD1048576"].font = openpyxl.styles.Font(bold=True)

    rows = [line.split(",") for line in FORCES.splitlines()]
    assert ratio(tmp_path, workbook_of(rows, change)) == 400
    assert ratio(tmp_path, FORCES + ",,\n" * 1_048_574) == 400


def test_a_sheet_of_other_results_is_parsed_only_if_forces_follow(tmp_path, monkeypatch):
    monkeypatch.setattr(force_blocks, "_LARGE_SHEET", 0)
    book = test_nothing_dropped.workbook(FORCES, JOINTS)
    damaged_below = edited(book, b'<row r="62"', b'<row r="6.2.0"')
    assert damaged_below != book and ratio(tmp_path, damaged_below) == 400
    book = test_nothing_dropped.workbook(FORCES, JOINTS + FORCES.replace("400", "450"))
    assert ratio(tmp_path, book) == 450


@pytest.mark.parametrize("is_numbered", [True, False])
def test_forces_pasted_with_no_header_below_other_results(tmp_path, monkeypatch, is_numbered):
    monkeypatch.setattr(force_blocks, "_LARGE_SHEET", 0)
    forces = "id,combination,P (kip),Mx (kip-ft),V (kip)\nC1,U1,400,0,0\n"
    book = test_nothing_dropped.workbook(forces, JOINTS + "C1,U2,540,0,0\n")
    if not is_numbered:
        book = edited(book, b'<row r="9">', b"<row>")
    with pytest.raises(calcreport.InputError, match="row 63: it has forces, but no header"):
        ratio(tmp_path, book)


def test_too_many_rows_are_counted_and_not_parsed(tmp_path, monkeypatch):
    monkeypatch.setattr(workbook, "MOST_ROWS", 60)
    book = test_nothing_dropped.workbook("", FORCES + "C1,U1,1\n" * 60)
    with pytest.raises(calcreport.InputError, match="limit of 60 rows"):
        ratio(tmp_path, edited(book, b'<row r="62"', b'<row r="never read"'))


def test_no_break_spaces_in_the_project_file_are_spaces(tmp_path):
    file = write_project(tmp_path, C1 | {"Pu": "400 kip"}) / "project.toml"
    file.write_text(file.read_text().replace(" ", "\xa0"), encoding="utf-8")
    assert calcreport.check(file)["C1"].ratio["LRFD"] == pytest.approx(400 / 470.6, rel=1e-3)


def test_a_repeated_row_is_checked_once(tmp_path):
    files = {"f": FORCES + "C1,U1,400\nC1,U1,450\n" * 9}
    (placed,) = read_project(write_project(tmp_path, C1, files=files, forces="f")).members
    assert [row.P for row in placed.imported.rows] == [400, 450]
