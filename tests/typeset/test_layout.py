"""What is decided before an engine runs."""

from dataclasses import replace

import pypdfium2
import pytest

from calcreport.document import blocks
from calcreport.typeset.source import EngineInput
from calcreport.typeset.tables import room_to_begin
from calcreport.typeset.typst_engine import TypstTypesetter, compile_pdf
from calcreport.working.record.prose import Maths
from tests.typeset.test_word import document_of


def room_for(*counts, after=()):
    content = [blocks.Title("Summary")]
    for count in counts:
        content += [blocks.Heading("Table"), blocks.Table((("a",),), ((("b",),),) * count)]
    sheet = blocks.Sheet("summary", "Summary", tuple(content), runs_on=True)
    return room_to_begin(sheet, replace(document_of(), sheets=(sheet, *after)))


@pytest.mark.parametrize("cell", [Maths("a"), Maths("12345.678")])
def test_in_typst_a_row_of_maths_is_as_high_as_a_row_of_words(cell):
    def height_of_what_follows(cell):
        table = blocks.Table(((cell,),), (((cell,),),) * 4)
        sheet = blocks.Sheet("a", "A", (table, blocks.Paragraph(("End",))))
        source = TypstTypesetter(replace(document_of(), sheets=(sheet,)), {}).source([sheet])
        text = pypdfium2.PdfDocument(compile_pdf(source))[0].get_textpage()
        return text.get_charbox(text.search("End").get_next()[0])[1]

    assert height_of_what_follows(cell) == pytest.approx(height_of_what_follows("a"), abs=0.1)


def test_a_short_sheet_runs_on_only_if_all_its_tables_fit():
    assert room_for(6, 7) == room_for(6 + 1 + 1 + 7) > room_for(6)  # with a heading and a header


def test_a_sheet_that_another_follows_needs_only_its_first_table():
    assert room_for(6, 7, after=[blocks.Sheet("next", "Next", (), runs_on=True)]) == room_for(6)


def test_a_long_table_may_be_divided():
    assert room_for(6, 30) == room_for(6)
    assert room_for(30, 7) == room_for(30) == room_for()


@pytest.mark.parametrize(
    ("character", "named"), [("\x1b", "(U+001B, unnamed)"), ("☃", '"☃" (U+2603, snowman)')]
)
def test_a_missing_character_is_shown_unless_it_is_a_control(character, named):
    error = EngineInput("", document_of()).missing_character(character, "Typst")
    assert str(error).endswith(f"has the character {named}. Replace it.")
