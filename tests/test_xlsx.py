"""Our workbooks, as another program reads them."""

import io
import math

import openpyxl

from calcreport.files.xlsx import xlsx_bytes


def read(sheets, **options):
    return openpyxl.load_workbook(io.BytesIO(xlsx_bytes(sheets, **options)))


def test_text_and_numbers_come_back_as_they_were():
    texts = ("007", " a ", "<r>&amp;\"'</r>", "two\nlines", "_x0041_", "Đề 🙂", "#REF!", "TRUE")
    numbers = (0, 1, -12, 0.4325, 1.5e-9, 2.5e20, 123456789012, None)
    book = read({'A & "B"': [texts, numbers], "Second": [("only",)]})
    assert book.sheetnames == ['A & "B"', "Second"]
    assert list(book.worksheets[0].values) == [texts, numbers]
    assert {cell.data_type for cell in book.worksheets[0][1]} == {"s"}
    assert list(book["Second"].values) == [("only",)]


def test_what_a_cell_cannot_hold_leaves_the_workbook_readable():
    row = ("a\x00b\ud800\r\n", "&" * 40_000, math.inf, math.nan, "")
    _, found = read({"A": [tuple("abcde"), row]})["A"].values
    assert found == ("a b \n", "&" * 32_767, None, None, None)


def test_a_formula_stays_text_and_so_does_what_is_typed_in_a_text_column():
    sheet = read({"A": [("id", "answer"), ("=1+1", None)]}, text_columns=["answer"])["A"]
    formula, answer = sheet[2]
    assert (formula.value, formula.data_type, formula.quotePrefix) == ("=1+1", "s", True)
    assert (formula.number_format, answer.number_format) == ("General", "@")
    assert not answer.quotePrefix


def test_the_header_is_bold_and_frozen_over_columns_that_fit():
    sheet = read({"A": [[f"c{n}" for n in range(703)], ["x" * 20, "x" * 99, *range(701)]]})["A"]
    assert [sheet[f"{column}1"].value for column in ("Z", "AA", "AAA")] == ["c25", "c26", "c702"]
    assert (sheet["A1"].font.b, sheet["A2"].font.b, sheet.freeze_panes) == (True, False, "A2")
    assert [int(sheet.column_dimensions[column].width) for column in "ABC"] == [22, 60, 10]


def test_text_that_looks_like_the_files_own_markup_stays_text():
    texts = ["<r><t>a</t></r>", "<r>&</r>", "{=A1}", "http://example.com"]
    sheet = read({"Texts": [texts]})["Texts"]
    assert [cell.value for cell in sheet[1]] == texts
