"""What an engine gives back for a document, and the PDF surgery that both engines need."""

import io
import os
import sys
import warnings
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from contextlib import suppress
from typing import Any, BinaryIO, NamedTuple, Protocol

import pikepdf

from calcreport.document.blocks import Sheet
from calcreport.typeset.press import Run

# Pages are copied without their document's destinations on purpose.
warnings.filterwarnings("ignore", "Copying pages from another Pdf")

Mark = tuple[str, list[pikepdf.Page]]  # a bookmark's title, and the pages up to the next


class Early(NamedTuple):
    """How an engine begins on a batch of sheets, before the rest of the document is known."""

    size: int
    has_sections: bool  # whether the sections among the members count in its batches
    start: Callable[[Sequence[Sheet]], Run]


class Excerpt(NamedTuple):
    origin: Hashable  # stands for all that its pages are made from
    cut: Callable[[], pikepdf.Pdf]  # to be called before the next is asked for


class Pages(Protocol):
    def whole(self) -> pikepdf.Pdf: ...

    def excerpts(self) -> Iterator[Excerpt]:
        """One for each member's sheet, numbered from 1."""


def marked_pages(pdf: pikepdf.Pdf) -> list[Mark]:
    pages = list(pdf.pages)
    numbers = {page.obj.objgen: number for number, page in enumerate(pages)}
    # Not `open_outline`, whose model of each bookmark takes several times as long to make.
    marks, item = [], pdf.Root.get("/Outlines", pikepdf.Dictionary()).get("/First")
    while item is not None:
        page = (item.A.D if "/A" in item else item.Dest)[0]
        marks.append((str(item.Title), numbers[page.objgen]))
        item = item.get("/Next")
    ends = [start for _, start in marks[1:]] + [len(pages)]
    return [(title, pages[start:end]) for (title, start), end in zip(marks, ends, strict=False)]


def lengths_of(marks: Iterable[Mark]) -> list[int]:
    return [len(pages) for _, pages in marks]


def excerpt_of(title: str, pages: list[pikepdf.Page]) -> pikepdf.Pdf:
    part = pikepdf.new()
    part.pages.extend(pages)
    part.docinfo["/Title"] = title
    set_only_bookmark(part, title)
    return part


def set_only_bookmark(pdf: pikepdf.Pdf, title: str) -> None:
    outline = pdf.Root.Outlines = pdf.make_indirect(
        pikepdf.Dictionary(Type=pikepdf.Name.Outlines, Count=1)
    )
    item = pikepdf.Dictionary(Title=title, Dest=top_of(pdf.pages[0]), Parent=outline)
    outline.First = outline.Last = pdf.make_indirect(item)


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
    with _file_in_memory() as saved:
        pdf.save(saved, deterministic_id=True, min_version="1.7", fix_metadata_version=False)
        saved.seek(0)
        return saved.read()


def _file_in_memory() -> BinaryIO:
    """pikepdf is quicker with a real file, but aborts the process if a write to one fails."""
    if sys.platform == "linux":
        import resource

        if resource.getrlimit(resource.RLIMIT_FSIZE)[0] == resource.RLIM_INFINITY:
            with suppress(OSError, AttributeError):  # an old system lacks the call
                return os.fdopen(os.memfd_create("pdf"), "w+b")
    return io.BytesIO()


def destination_of(item: pikepdf.OutlineItem) -> pikepdf.Array:
    destination = item.destination if item.action is None else item.action.D
    assert isinstance(destination, pikepdf.Array)
    return destination


def link_of(annotation: Any) -> str:
    """The address that a link leads to; empty for any other annotation."""
    return str(annotation.get("/A", {}).get("/URI", ""))
