"""A document through pdflatex: once whole, and once with each member's sheets numbered alone.

Each run is told the sheet numbers to expect, and is run again only if they prove wrong.
"""

import io
from collections.abc import Iterable, Iterator, Mapping, Sequence
from concurrent.futures import CancelledError, Executor, Future
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import repeat

import pikepdf

from calcreport.base.errors import TypesetError
from calcreport.document.blocks import Document, Sheet
from calcreport.typeset import pdflatex
from calcreport.typeset.latex import LatexTypesetter
from calcreport.typeset.outside_pages import place_outside_pages
from calcreport.typeset.pages import (
    Early,
    Excerpt,
    bookmark_sheets,
    excerpt_of,
    lengths_of,
    marked_pages,
)
from calcreport.typeset.press import Run

_BATCH = 50
_END = "end-"  # and a sheet's key: the label of its last page


class LatexPages:
    def __init__(self, document: Document, overrides: Mapping[str, str], pool: Executor) -> None:
        typesetter = LatexTypesetter(document, overrides)
        members = [sheet for sheet in document.sheets if sheet.member and document.has_excerpts]
        batches = [members[start : start + _BATCH] for start in range(0, len(members), _BATCH)]
        others = [sheet for sheet in document.sheets if not sheet.member]
        runs = map(self.early(document, overrides, pool).start, batches)
        self._document, self._whole, self._batches = document, list[Run](), list[Run]()
        if document.has_whole:
            source = typesetter.source()
            if len(batches) > 1 and others and _is_foreseeable(overrides):
                apart = pool.submit(pdflatex.labels_of, typesetter.source(others))
                lengths = self._foresee_lengths(runs)
                source = replace(source, foresee=partial(_labels, document, apart, lengths))
            self._whole.append(Run(pdflatex.compile_pdf, source, pool))
        self._batches += runs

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

    def _foresee_lengths(self, runs: Iterator[Run]) -> Iterable[int]:
        """Of the members, in pages. Starts each run that they wait for, so that it is ahead.

        If a head start found all to be of one length, the rest are taken to be too.
        """
        for run in runs:
            self._batches.append(run)
            if not run.is_done():
                break
        with suppress(TypesetError):
            found = {n for run in self._batches if run.is_done() for n in _lengths(run)}
            if len(found) == 1:
                return repeat(*found)
        self._batches += runs
        return (n for run in self._batches for n in _lengths(run))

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


def _labels(
    document: Document, apart: Future[dict[str, int]], lengths: Iterable[int]
) -> dict[str, int]:
    """In the whole document, from those of the other sheets when set apart from the members."""
    labels, last, inserted, pages = dict[str, int](), 0, 0, iter(lengths)
    try:
        for sheet in document.sheets:
            if sheet.member:
                length = next(pages)
                first, last, inserted = last + 1, last + length, inserted + length
            else:
                first, last = (apart.result()[k] + inserted for k in (sheet.key, _END + sheet.key))
            labels |= {sheet.key: first, _END + sheet.key: last}
    except (TypesetError, CancelledError):
        return {}  # the whole document will meet the same fault, and explain it
    return labels


def _lengths(run: Run) -> list[int]:
    with pikepdf.open(io.BytesIO(run.first_pdf())) as bundle:
        return lengths_of(marked_pages(bundle))
