"""Checks a project's members, and gathers their results in the project's order."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import AbstractContextManager, closing, nullcontext
from dataclasses import replace
from typing import Any

from calcreport.base.errors import InputError
from calcreport.base.memory import Memory
from calcreport.base.suggestions import did_you_mean
from calcreport.inputs.project import Project
from calcreport.kinds.member_kind import Task
from calcreport.own.nested import counted_in_calc
from calcreport.project.kinds import kind_of, kinds_reached_by
from calcreport.project.order import Turn, turns_for
from calcreport.project.progress import Progress, silent
from calcreport.project.work import Checked, Work
from calcreport.project.workers import Sequel, Workers
from calcreport.results.model import MemberResult, ProjectResult
from calcreport.working.record.entries import Condition


@counted_in_calc
def calculate(
    project: Project,
    progress: Progress = silent,
    only: Sequence[str] = (),
    memory: Memory | None = None,
    on_result: Callable[[MemberResult], None] = lambda _: None,
    sequel: Sequel | None = None,
) -> ProjectResult:
    """Raises one InputError for all that is wrong with the project.

    `memory` keeps results for the next time. `on_result` is given each as soon as it is checked.
    """
    problems, wanted = project.problems, _chosen(project, only)
    with closing(Workers(sequel)) as workers, _own_modules(project):
        by_place = _run(Work(project, workers, memory), wanted, progress, on_result)
        relied_on = {name for task, _ in by_place.values() for name, _ in _rests_on(task)}
        if only and not problems and (others := relied_on - {*only}):
            work = Work(project, workers, memory)
            by_place |= _run(work, _chosen(project, sorted(others)), silent, on_result)
    problems.raise_if_any()
    by_id = {result.id: result for _, result in by_place.values()}
    checked = [_with_what_it_rests_on(*by_place[n], by_id) for n in wanted]
    results = tuple(result for _, result in checked)
    if not only:
        _note_unused_defaults(project, checked)
        _note_unused_area_loads(project)
    kinds = kinds_reached_by(placed.member for placed in project.members)
    return ProjectResult(
        project.settings.name,
        results,
        tuple(problems.warnings),
        (*(text for kind in kinds for text in kind.assumptions(results)), *project.criteria),
        project.settings.strict,
        tuple(problems.unused),
        tuple(
            result.id
            for task, result in checked
            if result.status == "unloaded" and kind_of(task.placed.member).should_have_forces(task)
        ),
        project.settings.units == "SI",
        not_checked=() if only else tuple(problems.not_checked),
    )


def _own_modules(project: Project) -> AbstractContextManager[None]:
    if not any(kind_of(placed.member).runs_users_python for placed in project.members):
        return nullcontext()
    from calcreport.own.loading import project_modules  # handcalcs is slow to import

    return project_modules(project.files)


def _chosen(project: Project, only: Sequence[str]) -> list[int]:
    ids = [placed.member.id for placed in project.members]
    for name in only:
        if name not in ids:
            project.problems.raise_if_any()
            raise InputError(
                f'{project.file}: there is no member "{name}". {did_you_mean(name, ids)}'
            )
    return [n for n, name in enumerate(ids) if name in only or not only]


def _run(
    work: Work, wanted: Sequence[int], progress: Progress, on_result: Callable[[MemberResult], None]
) -> dict[int, Checked]:
    """What waits on a turn that was refused is not run: only the cause is reported."""
    turns = {turn: set(awaited) for turn, awaited in turns_for(work.project, wanted)}
    total, begun = sum(len(turn.members) for turn in turns if turn.is_check), 0
    waiting: dict[Turn, list[Turn]] = {}
    for turn, awaited in turns.items():
        for each in awaited:
            waiting.setdefault(each, []).append(turn)
        if not awaited:
            work.offer(turn)
    for turn, awaited in turns.items():
        if awaited:
            continue
        if turn.is_check:
            progress("Checking members", begun, total)
            begun += len(turn.members)
        if not work.take(turn):
            continue
        for later in waiting.get(turn, ()):
            turns[later].remove(turn)
            if not turns[later]:
                work.offer(later)
        for n in turn.members if turn.is_check else ():
            on_result(work.checked[n][1])
    return work.checked


def _rests_on(task: Task[Any]) -> Sequence[tuple[str, str]]:
    return kind_of(task.placed.member).rests_on(task)


def _with_what_it_rests_on(
    task: Task[Any], result: MemberResult, results: Mapping[str, MemberResult]
) -> Checked:
    """A member settles another's condition only by a plain OK of its own."""
    for name, part in _rests_on(task):
        other = results[name]
        if other.status != "OK" or other.conditions:
            fault = {"NG": "is NG", "OK": "has conditions"}.get(other.status, "checks nothing")
            text = f"OK only if {part} is adequate: it is left to {name}, which {fault}."
            result = replace(result, entries=(*result.entries, Condition(text)))
    return task, result


def _note_unused_area_loads(project: Project) -> None:
    used = project.used_area_loads  # the members that calcs have checked are in it already
    used.update(a.load for placed in project.members for a in getattr(placed.member, "area", ()))
    for name in project.area_loads:
        if name not in used:
            project.problems.note_unused(f"[area_loads.{name}]", "no member names it in area.")


def _note_unused_defaults(project: Project, checked: Sequence[Checked]) -> None:
    used = project.used_defaults  # the members that calcs have checked are in it already
    unused = dict.fromkeys(key for key in project.tables.get("defaults", ()) if key not in used)
    for task, result in checked:
        if taken := unused.keys() & task.placed.inherited.keys:
            for key in kind_of(task.placed.member).defaults_used(task, result, taken):
                del unused[key]
                used.add(key)
    for key in unused:
        project.problems.note_unused(f"[defaults] {key}", "no member's checks depend on it.")
