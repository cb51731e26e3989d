"""Has the engine set the first members' sheets while later members are still being calculated.

The package is made afterwards as it would be anyway, and finds in its
memory whatever was made from the same inputs.
"""

import datetime
from collections.abc import Callable, Iterable, Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from dataclasses import replace
from itertools import dropwhile
from typing import NamedTuple

from calcreport.base.errors import CalcreportError
from calcreport.base.memory import Memory
from calcreport.document.blocks import Sheet
from calcreport.document.order import order_of
from calcreport.document.package import Draft
from calcreport.inputs.files import InputFiles
from calcreport.inputs.project import Project
from calcreport.project.workers import worker_limit
from calcreport.results.model import MemberResult
from calcreport.signoff.revisions import FOLDER
from calcreport.typeset.engines import MOST_AT_ONCE, first_tried, start_early
from calcreport.typeset.latex import LatexTypesetter
from calcreport.typeset.pages import Early
from calcreport.typeset.press import engine_pool
from calcreport.typeset.templates import template_overrides
from calcreport.typeset.typesetter import Written
from calcreport.typeset.typst_engine import TypstTypesetter

_FEWEST_MEMBERS = 30


class SheetWriter:
    """Has a worker that checks a member write its sheet too, for the engine and for package.tex."""

    def __init__(self, draft: Draft, engine: str, overrides: Mapping[str, str]) -> None:
        self._given = self._draft, _, _ = draft, engine, overrides
        wanted = [LatexTypesetter, TypstTypesetter] if engine == "typst" else [LatexTypesetter]
        self._typesetters = [each(draft.document, overrides) for each in wanted]

    def __reduce__(self) -> tuple[type["SheetWriter"], tuple[object, ...]]:
        return SheetWriter, self._given

    def make(self, value: object) -> tuple[Sheet, list[Written]] | None:
        if not isinstance(value, MemberResult):  # a group's choice of size
            return None
        sheet = self._draft.sheet_of(value)
        sources = [each.member_source(sheet) for each in self._typesetters]
        self._draft.document.memory.forget_unused()
        return sheet, sources

    def adopt(self, value: MemberResult, made: tuple[Sheet, list[Written]]) -> None:
        sheet = self._draft.sheet_of(value, known=made[0])
        for typesetter, source in zip(self._typesetters, made[1], strict=True):
            typesetter.member_source(sheet, source)


class HeadStart(NamedTuple):
    on_result: Callable[[MemberResult], None] = lambda _: None
    writer: SheetWriter | None = None


@contextmanager
def head_start(
    project: Project, engine: str, memory: Memory, is_wanted: bool
) -> Iterator[HeadStart]:
    is_large = len(project.members) >= _FEWEST_MEMBERS and project.settings.detail == "full"
    # A sheet says what has changed since the last revision, which is known only at the end.
    is_revised = any((project.folder / FOLDER).glob("*.zip"))
    if not is_wanted or not is_large or is_revised:
        yield HeadStart()
        return
    engine = first_tried(engine)
    pool = engine_pool(engine, max(min(worker_limit(), MOST_AT_ONCE), 1))
    started = HeadStart()
    with suppress(CalcreportError):  # the build itself will meet it, and report it in its turn
        started = _start(project, engine, memory, pool)
    try:
        yield started
    finally:
        pool.shutdown(cancel_futures=True)


def _start(project: Project, engine: str, memory: Memory, pool: ThreadPoolExecutor) -> HeadStart:
    # Files of its own, since the order in which the project's are read names them in the archive.
    project = replace(project, files=InputFiles(project.folder))
    ids = [placed.member.id for placed in project.members]
    draft = Draft(project, ids, project.settings.date or datetime.date.today(), memory)
    overrides, results = template_overrides(project.files), dict[str, MemberResult]()
    early = start_early(draft.document, engine, overrides, pool)
    steps = _batches(draft, order_of(project).divisions, early, results)

    def take(result: MemberResult) -> None:
        results[result.id] = result
        if not project.problems:
            with suppress(CalcreportError):
                next(steps, None)

    return HeadStart(take, SheetWriter(draft, engine, overrides))


def _batches(
    draft: Draft, order: Iterable[str], early: Early, results: Mapping[str, MemberResult]
) -> Iterator[None]:
    """Pauses whenever it needs a result that is not there yet."""
    batch: list[Sheet] = []
    for name in dropwhile(draft.sections.__contains__, order):
        if name in draft.sections:
            batch += [draft.sections[name]] if early.has_sections else []
        else:
            while name not in results:
                yield
            batch.append(draft.sheet_of(results[name]))
        if len(batch) == early.size:
            early.start(batch)
            batch = []
