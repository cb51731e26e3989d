"""The sheets of a [[section]]: text, an image, or pages by others."""

from collections.abc import Iterator
from pathlib import PureWindowsPath

from calcreport.document.blocks import Block, Figure, NewPage, OutsidePage, Paragraph, Sheet, Title
from calcreport.document.markdown_blocks import markdown_blocks
from calcreport.inputs.images import Picture
from calcreport.inputs.outside_pdf import OutsidePdf
from calcreport.inputs.package_sections import Section
from calcreport.working.record.prose import Strong

# Letter and A4, upright, can still be read when they are reduced to fit under the title block.
_WIDEST_REDUCED, _TALLEST_REDUCED = 630.0, 860.0


def section_sheet(section: Section, key: str) -> Sheet:
    keys, content = section.keys, section.content
    title = Title(f"{keys.id}\u2003{keys.title}")
    blocks: tuple[Block, ...]
    if isinstance(content, Picture):
        blocks = (title, Figure(content, is_large=True, about=keys.title))
    elif isinstance(content, OutsidePdf):
        blocks = tuple(_by_others(content, title, PureWindowsPath(keys.pdf).name))
    else:
        blocks = (title, *markdown_blocks(content.tree, keys.title))
    place = f'section "{keys.id}" ({keys.file})'
    return Sheet(key, f"{keys.id}: {keys.title}", blocks, place=place)


def _by_others(pdf: OutsidePdf, title: Title, name: str) -> Iterator[Block]:
    for index, (number, (width, height)) in enumerate(zip(pdf.numbers, pdf.sizes, strict=True)):
        is_fitted = width <= _WIDEST_REDUCED and height <= _TALLEST_REDUCED
        note = f" Page {number} of {pdf.page_count} of {name}."
        if is_fitted:
            note += " Fitted to this sheet: do not scale."
        if pdf.was_signed:
            note += " The original's digital signature is not carried over."
        if index:
            yield NewPage()
        yield title
        yield Paragraph((Strong("By others."), note), small=True)
        yield OutsidePage(pdf, index, is_fitted)
