"""What an engine gives back for a document, and the PDF surgery that both engines need."""

import io
import warnings
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, NamedTuple, Protocol

import pikepdf

from calcreport.document.blocks import Sheet

# Pages are copied without their document's destinations on purpose.
warnings.filterwarnings("ignore", "Copying pages from another Pdf")

Mark = tuple[str, list[pikepdf.Page]]  # a bookmark's title, and the pages up to the next


class Early(NamedTuple):
    """How an engine begins on a batch of sheets, before the rest of the document is known."""

    size: int
    has_sections: bool  # whether the sections among the members count in its batches
    start: Callable[[Sequence[Sheet]], object]


class Pages(Protocol):
    def whole(self) -> pikepdf.Pdf: ...

    def excerpts(self) -> Iterator[pikepdf.Pdf]:
        """One for each member's sheet, numbered from 1."""


def marked_pages(pdf: pikepdf.Pdf) -> list[Mark]:
    pages = list(pdf.pages)
    numbers = {page.obj.objgen: number for number, page in enumerate(pages)}
    marks = [
        (item.title, numbers[destination_of(item)[0].objgen]) for item in pdf.open_outline().root
    ]
    ends = [start for _, start in marks[1:]] + [len(pages)]
    return [(title, pages[start:end]) for (title, start), end in zip(marks, ends, strict=False)]


def excerpt_of(title: str, pages: list[pikepdf.Page]) -> pikepdf.Pdf:
    part = pikepdf.new()
    part.pages.extend(pages)
    part.docinfo["/Title"] = title
    set_bookmarks(part, [(title, part.pages[0])])
    return part


def set_bookmarks(pdf: pikepdf.Pdf, marks: Iterable[tuple[str, pikepdf.Page]]) -> None:
    with pdf.open_outline() as outline:
        outline.root[:] = [pikepdf.OutlineItem(title, top_of(page)) for title, page in marks]


def bookmark_sheets(
    pdf: pikepdf.Pdf, sheets: Iterable[Sheet], starts: Iterable[pikepdf.Array]
) -> None:
    """Each division's sheets go under a bookmark of its own."""
    root: list[pikepdf.OutlineItem] = []
    division = ""
    for sheet, start in zip(sheets, starts, strict=True):
        if sheet.division not in ("", division):
            root.append(pikepdf.OutlineItem(sheet.division, start))
        division = sheet.division
        (root[-1].children if division else root).append(pikepdf.OutlineItem(sheet.title, start))
    with pdf.open_outline() as outline:
        outline.root[:] = root


def top_of(page: pikepdf.Page, height: object = None) -> pikepdf.Array:
    """With a height, of what starts there."""
    return pikepdf.Array([page.obj, pikepdf.Name.XYZ, None, height, None])


def pdf_bytes(pdf: pikepdf.Pdf) -> bytes:
    saved = io.BytesIO()
    pdf.save(saved, deterministic_id=True, min_version="1.7", fix_metadata_version=False)
    return saved.getvalue()


def destination_of(item: pikepdf.OutlineItem) -> pikepdf.Array:
    destination = item.destination if item.action is None else item.action.D
    assert isinstance(destination, pikepdf.Array)
    return destination


def link_of(annotation: Any) -> str:
    """The address that a link leads to; empty for any other annotation."""
    return str(annotation.get("/A", {}).get("/URI", ""))
