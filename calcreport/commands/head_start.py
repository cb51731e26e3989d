"""Has the engine set the first members' sheets while later members are still being calculated.

Nothing here reaches the output directly. The package is made afterwards as it would be anyway,
and finds in its memory whatever was guessed rightly.
"""

import datetime
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import replace
from itertools import dropwhile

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
from calcreport.typeset.engines import MOST_AT_ONCE, start_early, template_overrides

_FEWEST_MEMBERS = 30


@contextmanager
def head_start(
    project: Project, engine: str, memory: Memory, is_wanted: bool
) -> Iterator[Callable[[MemberResult], None]]:
    """Gives what is to be called with each result."""
    is_large = len(project.members) >= _FEWEST_MEMBERS and project.settings.detail == "full"
    # A sheet says what has changed since the last revision, which is known only at the end.
    is_revised = any((project.folder / FOLDER).glob("*.zip"))
    if not (is_wanted and is_large) or is_revised:
        yield lambda _: None
        return
    pool = ThreadPoolExecutor(max(min(worker_limit(), MOST_AT_ONCE), 1))
    results: dict[str, MemberResult] = {}
    steps = _batches(project, engine, memory, pool, results)

    def take(result: MemberResult) -> None:
        results[result.id] = result
        if not project.problems:
            next(steps, None)

    try:
        yield take
    finally:
        pool.shutdown(cancel_futures=True)


def _batches(
    project: Project,
    engine: str,
    memory: Memory,
    pool: ThreadPoolExecutor,
    results: dict[str, MemberResult],
) -> Iterator[None]:
    """Pauses whenever it needs a result that is not there yet."""
    # Files of its own, since the order in which the project's are read names them in the archive.
    project = replace(project, files=InputFiles(project.folder))
    ids = [placed.member.id for placed in project.members]
    try:
        draft = Draft(project, ids, project.settings.date or datetime.date.today(), memory)
        early = start_early(draft.document, engine, template_overrides(project.files), pool)
        names = dropwhile(draft.sections.__contains__, order_of(project).divisions)
        batch: list[Sheet] = []
        for name in names:
            if name in draft.sections:
                batch += [draft.sections[name]] if early.has_sections else []
            else:
                while name not in results:
                    yield
                batch.append(draft.sheet_of(results[name]))
            if len(batch) == early.size:
                early.start(batch)
                batch = []
    except CalcreportError:  # the build itself will meet it, and report it in its turn
        return
