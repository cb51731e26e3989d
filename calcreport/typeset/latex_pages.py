"""A document through pdflatex: once whole, and once with each member's sheets numbered alone."""

import io
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import CancelledError, Executor, Future
from dataclasses import replace
from functools import partial

import pikepdf

from calcreport.base.errors import TypesetError
from calcreport.document.blocks import Document, Sheet
from calcreport.typeset import pdflatex
from calcreport.typeset.latex import LatexTypesetter
from calcreport.typeset.outside_pages import place_outside_pages
from calcreport.typeset.pages import Early, Excerpt, bookmark_sheets, excerpt_of, marked_pages
from calcreport.typeset.press import Run

_BATCH = 50
_END = "end-"  # and a sheet's key: the label of its last page


class LatexPages:
    def __init__(self, document: Document, overrides: Mapping[str, str], pool: Executor) -> None:
        typesetter = LatexTypesetter(document, overrides)
        members = [sheet for sheet in document.sheets if sheet.member and document.has_excerpts]
        batches = [members[start : start + _BATCH] for start in range(0, len(members), _BATCH)]
        self._document, self._whole = document, list[Run]()
        start = self.early(document, overrides, pool).start
        others = [sheet for sheet in document.sheets if not sheet.member]
        if document.has_whole and len(batches) > 1 and others and _is_foreseeable(overrides):
            labels = pool.submit(pdflatex.labels_of, typesetter.source(others))
            self._batches = list(map(start, batches))
            # It waits only for what is ahead of it in the pool, or in an earlier one.
            source = replace(typesetter.source(), foresee=partial(self._labels, labels))
            self._whole.append(Run(pdflatex.compile_pdf, source, pool))
            return
        if document.has_whole:
            self._whole.append(Run(pdflatex.compile_pdf, typesetter.source(), pool))
        self._batches = list(map(start, batches))

    @staticmethod
    def early(draft: Document, overrides: Mapping[str, str], pool: Executor) -> Early:
        typesetter = LatexTypesetter(draft, overrides)

        def start(batch: Sequence[Sheet]) -> Run:
            source = typesetter.source(batch, alone=True)
            if _is_foreseeable(overrides):  # as a page each
                labels = {key: 1 for sheet in batch for key in (sheet.key, _END + sheet.key)}
                source = replace(source, foresee=labels.copy)
            return Run(pdflatex.compile_pdf, source, pool)

        return Early(_BATCH, False, start)

    def _labels(self, of_others: Future[dict[str, int]]) -> dict[str, int]:
        """In the whole document, from the members and the other sheets as they were set apart."""
        try:
            found = of_others.result()
            lengths = iter([n for run in self._batches for n in _lengths(run.first_pdf())])
        except (TypesetError, CancelledError):
            return {}  # the whole document will meet the same fault, and explain it
        labels, last, inserted = dict[str, int](), 0, 0
        for sheet in self._document.sheets:
            if sheet.member:
                length = next(lengths)
                first, last, inserted = last + 1, last + length, inserted + length
            else:
                first, last = (found[key] + inserted for key in (sheet.key, _END + sheet.key))
            labels |= {sheet.key: first, _END + sheet.key: last}
        return labels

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


def _is_foreseeable(overrides: Mapping[str, str]) -> bool:
    """A project's own templates may need a second pass for reasons of their own."""
    return not any(path.startswith("latex/") for path in overrides)


def _lengths(data: bytes) -> list[int]:
    with pikepdf.open(io.BytesIO(data)) as bundle:
        return [len(pages) for _, pages in marked_pages(bundle)]
