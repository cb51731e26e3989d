"""A document through Typst, in parts that are then joined and numbered.

Typst holds a whole document in memory, so members go through it in batches, each sheet once.
"Sheet n of N" is set on pages of its own and laid over the title blocks: the same pages then
serve the package and each member's own PDF. A batch that cites other sheets is set again for the
package, once their numbers are known.
"""

import io
from collections.abc import Iterable, Iterator, Mapping
from concurrent.futures import Executor
from copy import copy
from functools import partial
from itertools import accumulate, pairwise, takewhile

import pikepdf
from pikepdf import Array, Dictionary, Name

from calcreport.base.errors import TypesetError
from calcreport.document.blocks import Document, Sheet, Table
from calcreport.typeset.outside_pages import place_outside_pages
from calcreport.typeset.pages import (
    Early,
    Excerpt,
    Mark,
    bookmark_sheets,
    destination_of,
    excerpt_of,
    lengths_of,
    link_of,
    marked_pages,
    top_of,
)
from calcreport.typeset.press import Run
from calcreport.typeset.tables import room_to_begin
from calcreport.typeset.typst_engine import (
    SHEET_LINK,
    TypstTypesetter,
    cited_keys,
    compile_pdf,
    make_room,
)

_BATCH, _MOST_PASSES = 25, 8
_ROW, _ROWS_A_PAGE = 13.8, 46  # of a table: points, and how many fit under its header
_MANY_SHEETS = 500  # from which the contents and the summary set the peak of memory


class TypstPages:
    def __init__(self, document: Document, overrides: Mapping[str, str], pool: Executor) -> None:
        self._document, self._typesetter = document, TypstTypesetter(document, overrides)
        self._front = list(takewhile(lambda sheet: not sheet.member, document.sheets))
        rest = self._rest = document.sheets[len(self._front) :]
        self._batches = [rest[start : start + _BATCH] for start in range(0, len(rest), _BATCH)]
        self._pool, self._cited = pool, list[list[str]]()
        self._jobs: dict[tuple[int, ...], Run] = {}  # by batch, and the numbers it cites
        for n, batch in enumerate(self._batches):
            source = self._typesetter.source(batch)
            self._jobs[n,] = Run(compile_pdf, source, pool)
            self._cited.append(cited_keys(source) if document.has_whole else [])
        if not document.has_whole:
            self._front = []
        self._parts: dict[tuple[int, ...], tuple[pikepdf.Pdf, list[Mark]]] = {}
        self._members: list[Mark] = []
        self._guess: tuple[dict[str, int], Run] | None = None
        self._stamps: dict[int, tuple[pikepdf.Pdf, list[pikepdf.Object]]] = {}  # by total
        if document.has_whole and len(rest) < _MANY_SHEETS:
            self._first_guess()

    @staticmethod
    def early(draft: Document, overrides: Mapping[str, str], pool: Executor) -> Early:
        typesetter = TypstTypesetter(draft, overrides)
        return Early(_BATCH, True, lambda batch: Run(compile_pdf, typesetter.source(batch), pool))

    def wait(self) -> None:
        self._members = self._marks(list(self._jobs))
        if not self._document.has_whole:
            return
        # The front's length sets the numbers that it prints, so a guess is tried until it holds.
        numbers, run = self._first_guess()
        for attempt in range(_MOST_PASSES):
            lengths = self._read_front(self._start_front(numbers) if attempt else run)
            if numbers == self._numbers(lengths + lengths_of(self._members)):
                self._members = self._typeset_citing(numbers)
            if numbers == (numbers := self._numbers(lengths + lengths_of(self._members))):
                return
        raise TypesetError("Typst could not settle the sheet numbers. Try --engine latex.")

    def whole(self) -> pikepdf.Pdf:
        pdf = self._base  # whose metadata and colour profile make it PDF/A
        marks = [*self._front_marks, *self._members]
        fronts = zip(self._front, pdf.open_outline().root, strict=False)
        heights = {sheet.key: destination_of(mark)[3] for sheet, mark in fronts if sheet.runs_on}
        del pdf.pages[sum(lengths_of(self._front_marks)) :]
        pdf.pages.extend([page for _, pages in self._members for page in pages])
        pages = list(pdf.pages)
        starts = [pages[n] for n in accumulate(lengths_of(marks[:-1]), initial=0)]
        targets = {
            SHEET_LINK + sheet.key: top_of(page, heights.get(sheet.key))
            for sheet, page in zip(self._document.sheets, starts, strict=True)
        }
        bookmark_sheets(pdf, self._document.sheets, list(targets.values()))
        for annotation in (found for page in pages for found in page.get("/Annots", [])):
            if (target := targets.get(link_of(annotation))) is not None:
                annotation.A = Dictionary(S=Name.GoTo, D=target)
        pdf.Root.PageMode = Name.UseOutlines
        _number(pdf, pages, self._whole_stamps)
        place_outside_pages(pdf, self._document)
        return pdf

    def excerpts(self) -> Iterator[Excerpt]:
        """Each batch's are cut out while later batches, and the front, are being set."""
        for n, batch in enumerate(self._batches if self._document.has_excerpts else ()):
            for sheet, mark in zip(batch, self._marks([(n,)]), strict=True):
                if self._document.has_whole and all(run.is_done() for run in self._jobs.values()):
                    self._first_guess()
                if sheet.member:
                    # The batch's source holds the preamble, from which the stamps are made.
                    yield Excerpt((self._jobs[n,].key, sheet.key), partial(self._cut, *mark))

    def _cut(self, title: str, pages: list[pikepdf.Page]) -> pikepdf.Pdf:
        part = excerpt_of(title, pages)
        _number(part, list(part.pages), map(part.copy_foreign, self._alone(len(pages))))
        return part

    def _alone(self, total: int) -> list[pikepdf.Object]:
        """The stamps of an excerpt with this many pages."""
        if total not in self._stamps:
            source = self._typesetter.source((), None, _numbers_to(total))
            # Not on the pool, where it would wait behind every batch.
            data = self._document.memory.recall(source.text, lambda: compile_pdf(source))
            pdf = pikepdf.open(io.BytesIO(data))
            self._stamps[total] = pdf, [_as_form(page) for page in marked_pages(pdf)[-1][1]]
        return self._stamps[total][1]

    def _marks(self, jobs: list[tuple[int, ...]]) -> list[Mark]:
        for job in jobs:
            if job not in self._parts:
                pdf = pikepdf.open(io.BytesIO(self._jobs[job].pdf()))
                self._parts[job] = pdf, _sheets_in(pdf, len(self._batches[job[0]]))
        return [mark for job in jobs for mark in self._parts[job][1]]

    def _typeset_citing(self, numbers: Mapping[str, int]) -> list[Mark]:
        jobs = [(n, *(numbers[key] for key in keys)) for n, keys in enumerate(self._cited)]
        for job, batch in zip(jobs, self._batches, strict=True):
            if job not in self._jobs:
                source = self._typesetter.source(batch, numbers)
                self._jobs[job] = Run(compile_pdf, source, self._pool)
        return self._marks(jobs)

    def _numbers(self, lengths: list[int]) -> dict[str, int]:
        """Each sheet's first page. Under "" is the one after the last."""
        keys = (*(sheet.key for sheet in self._document.sheets), "")
        return dict(zip(keys, accumulate(lengths, initial=1), strict=True))

    def _first_guess(self) -> tuple[dict[str, int], Run]:
        """A sheet that is not yet set is taken as one page. To mend a guess costs Typst little."""
        if self._guess is None:
            lengths = _guessed_lengths(self._front, self._document)
            for n, batch in enumerate(self._batches):
                is_set = self._jobs[n,].is_done()
                lengths += lengths_of(self._marks([(n,)])) if is_set else [1] * len(batch)
            numbers = self._numbers(lengths)
            self._guess = numbers, self._start_front(numbers)
        return self._guess

    def _start_front(self, numbers: Mapping[str, int]) -> Run:
        if len(self._rest) >= _MANY_SHEETS:
            make_room()
        source = self._typesetter.source(self._front, numbers, _numbers_to(numbers[""] - 1))
        return Run(compile_pdf, source, self._pool)

    def _read_front(self, run: Run) -> list[int]:
        """Returns the pages that each front sheet did need."""
        self._base = pikepdf.open(io.BytesIO(run.pdf()))
        *self._front_marks, (_, stamps) = _sheets_in(self._base, len(self._front) + 1)
        self._whole_stamps = [_as_form(page) for page in stamps]
        return lengths_of(self._front_marks)


def _sheets_in(pdf: pikepdf.Pdf, count: int) -> list[Mark]:
    if len(marks := marked_pages(pdf)) != count:
        raise TypesetError("Each sheet must have one top-level heading that is bookmarked.")
    return marks


def _numbers_to(total: int) -> list[tuple[int, int]]:
    return [(n, total) for n in range(1, total + 1)]


def _number(pdf: pikepdf.Pdf, pages: list[pikepdf.Page], stamps: Iterable[pikepdf.Object]) -> None:
    draw = pdf.make_stream(b"q /SheetNumber Do Q\n")
    for page, stamp in zip(pages, stamps, strict=True):
        # A page may share its resources with others, which need other stamps.
        resources = copy(page.Resources)
        resources.XObject = copy(resources.get("/XObject", Dictionary()))
        resources.XObject.SheetNumber = stamp
        page.Resources, page.Contents = resources, Array([draw, page.Contents])


def _guessed_lengths(sheets: list[Sheet], document: Document) -> list[int]:
    """The pages from each sheet's start to the next one's: none, if they start on the same."""
    starts, rows = [], 0
    for sheet in sheets:
        left = -rows % _ROWS_A_PAGE
        runs_on = sheet.runs_on and left * _ROW > room_to_begin(sheet, document)
        rows += 1 if runs_on else left
        starts.append(rows // _ROWS_A_PAGE)
        rows += sum(len(b.rows) + 1 if isinstance(b, Table) else 1 for b in sheet.blocks)
    return [end - start for start, end in pairwise((*starts, -(-rows // _ROWS_A_PAGE)))]


def _as_form(page: pikepdf.Page) -> pikepdf.Object:
    """Its own stream, which so stays compressed. The page is of no more use."""
    form = page.obj.Contents
    form.Type, form.Subtype = Name.XObject, Name.Form
    form.BBox, form.Resources = page.obj.MediaBox, page.obj.Resources
    return form
