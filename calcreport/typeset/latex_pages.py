"""A document through pdflatex: once whole, and once with each member's sheets numbered alone."""

import io
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import Executor
from functools import partial

import pikepdf

from calcreport.document.blocks import Document, Sheet
from calcreport.typeset import pdflatex
from calcreport.typeset.latex import LatexTypesetter
from calcreport.typeset.outside_pages import place_outside_pages
from calcreport.typeset.pages import Early, Excerpt, bookmark_sheets, excerpt_of, marked_pages
from calcreport.typeset.press import Run

_BATCH = 50


class LatexPages:
    def __init__(self, document: Document, overrides: Mapping[str, str], pool: Executor) -> None:
        typesetter = LatexTypesetter(document, overrides)
        members = [sheet for sheet in document.sheets if sheet.member and document.has_excerpts]
        batches = (members[start : start + _BATCH] for start in range(0, len(members), _BATCH))

        def start(alone: Sequence[Sheet] = ()) -> Run:
            return Run(pdflatex.compile_pdf, typesetter.source(alone), pool)

        self._document, self._whole = document, [start()] if document.has_whole else []
        self._batches = list(map(start, batches))

    @staticmethod
    def early(draft: Document, overrides: Mapping[str, str], pool: Executor) -> Early:
        source = LatexTypesetter(draft, overrides).source
        return Early(_BATCH, False, lambda batch: Run(pdflatex.compile_pdf, source(batch), pool))

    def wait(self) -> None:
        for run in (*self._whole, *self._batches):
            run.pdf()

    def whole(self) -> pikepdf.Pdf:
        pdf = pikepdf.open(io.BytesIO(self._whole[0].pdf()))
        sheets, named = self._document.sheets, pikepdf.NameTree(pdf.Root.Names.Dests)
        found = (named[sheet.key] for sheet in sheets)
        starts = [each.D if isinstance(each, pikepdf.Dictionary) else each for each in found]
        for sheet, start in zip(sheets, starts, strict=True):
            start[2] = None
            if not sheet.runs_on:
                start[3] = None  # the top, whatever size the page comes to have
        bookmark_sheets(pdf, sheets, [pikepdf.Array(start) for start in starts])
        place_outside_pages(pdf, self._document)
        return pdf

    def excerpts(self) -> Iterator[Excerpt]:
        for run in self._batches:
            with pikepdf.open(io.BytesIO(run.pdf())) as bundle:
                for n, mark in enumerate(marked_pages(bundle)):
                    yield Excerpt((run.key, n), partial(excerpt_of, *mark))
