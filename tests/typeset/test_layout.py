"""What is decided before an engine runs."""

from dataclasses import replace

import pytest

from calcreport.document import blocks
from calcreport.typeset.source import EngineInput
from calcreport.typeset.tables import room_to_begin
from tests.typeset.test_word import document_of


def room_for(*counts, after=()):
    content = [blocks.Title("Summary")]
    for count in counts:
        content += [blocks.Heading("Table"), blocks.Table((("a",),), ((("b",),),) * count)]
    sheet = blocks.Sheet("summary", "Summary", tuple(content), runs_on=True)
    return room_to_begin(sheet, replace(document_of(), sheets=(sheet, *after)))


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
