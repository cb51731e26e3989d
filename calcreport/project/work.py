"""Takes each turn of a project: a check, a group's choice of size, or both until they agree."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, cast

from calcreport.base.classes import dataclass
from calcreport.base.errors import KeyValueError
from calcreport.base.memory import Memory, Same
from calcreport.inputs.area_loads import AreaLoad
from calcreport.inputs.project import Project
from calcreport.inputs.settings import Settings
from calcreport.kinds.member_kind import MemberKind, Task
from calcreport.project.kinds import kind_of
from calcreport.project.order import Turn
from calcreport.project.packing import fingerprint
from calcreport.project.workers import Call, Workers
from calcreport.results.model import MemberResult

Checked = tuple[Task[Any], MemberResult]


@dataclass(frozen=True)
class _Bare:
    """All of the project that a self-contained kind is given, so no key can miss what it reads."""

    settings: Settings
    area_loads: Mapping[str, AreaLoad]
    tables: Mapping[str, Any]

    is_concise = Project.is_concise


class Work:
    """A method that returns False has failed, and has reported why."""

    def __init__(self, project: Project, workers: Workers, memory: Memory | None) -> None:
        self.project, self._workers, self._memory = project, workers, memory
        defaults = {"defaults": project.tables.get("defaults", {})}
        self._bare = cast(Project, _Bare(project.settings, project.area_loads, defaults))
        self._shared = fingerprint(self._bare) if memory else b""
        self._fingerprints: dict[int, bytes] = {}
        members = (placed.member for placed in project.members)
        self._opaque = {each.id for each in members if not kind_of(each).is_self_contained}
        self._offered: dict[Turn, Call] = {}
        self.checked: dict[int, Checked] = {}
        self._results: dict[str, MemberResult] = {}
        self._selections: dict[int, Any] = {}

    def offer(self, turn: Turn) -> None:
        """All that the turn waits for is done, so a worker may begin it."""
        if turn.groups or not self._is_portable(turn):
            return
        if not self._memory or self._key(turn) not in self._memory:
            self._offered[turn] = self._workers.offer(self._work(turn))

    def take(self, turn: Turn) -> bool:
        if turn.groups:
            return self._settle(turn)
        return self._check(*turn.members) if turn.is_check else self._select(turn.members)

    def _settle(self, turn: Turn) -> bool:
        """Sizes start from those that the first members need, and grow with the weight on them.

        So the first that a round gives again are the lightest that pass under their own weight.
        """
        for n in turn.members:
            for group in (group for group in turn.groups if n in group):
                ready = [m for m in group if self._can_start(m)]
                # A member that does not select is refused once all of its group can start.
                members = [self.project.members[m].member for m in ready]
                if any(kind_of(m).selects(m) for m in members) and not self._select(ready):
                    return False
            if not self._check(n):
                return False
        rounds: list[list[str]] = []
        while (sizes := [self.checked[n][1].subject for n in turn.members]) not in rounds:
            rounds.append(sizes)
            if not (all(map(self._select, turn.groups)) and all(map(self._check, turn.members))):
                return False
        if sizes == rounds[-1]:
            return True
        n, one, other = next(
            found
            for found in zip(turn.members, sizes, rounds[-1], strict=True)
            if len({*found}) > 2
        )
        problem = (
            f"the size does not settle: with the weight of {one} the lightest is {other}, and the "
            "other way about. Give its group one shape."
        )
        self.project.problems.add(self.project.members[n].place, KeyValueError("select", problem))
        return False

    def _check(self, n: int) -> bool:
        task = self._task(n)
        with self.project.problems.gathering(task.placed.place):
            result = self._outcome(Turn(True, (n,)))
            self.checked[n], self._results[result.id] = (task, result), result
            return True
        return False

    def _select(self, group: Sequence[int]) -> bool:
        tasks, problems = list(map(self._task, group)), self.project.problems
        first = tasks[0].placed.member
        kind = kind_of(first)
        for task in tasks:
            if misfit := kind.misfit(task, first):
                problems.add(task.placed.place, misfit)
                return False
        with problems.gathering(f'{self.project.file}: group "{first.group}"'):
            self._selections |= dict.fromkeys(group, self._outcome(Turn(False, tuple(group))))
            return True
        return False

    def _outcome(self, turn: Turn) -> Any:
        call = self._offered.pop(turn, None)
        make = partial(self._workers.result, call) if call else self._work(turn)
        if self._memory and self._is_portable(turn):
            return self._memory.recall(self._key(turn), make)
        return make()

    def _work(self, turn: Turn) -> Callable[[], Any]:
        tasks = list(map(self._task, turn.members))
        if self._is_portable(turn):
            tasks = [replace(task, project=self._bare) for task in tasks]
        kind = kind_of(tasks[0].placed.member)
        if turn.is_check:
            return partial(_checked, kind, tasks[0], self._selections.get(turn.members[0]))
        return partial(kind.select, tasks)

    def _is_portable(self, turn: Turn) -> bool:
        """Nothing that runs a user's Python is, nor what takes a result directly from that."""
        kind = kind_of(self.project.members[turn.members[0]].member)
        needs = (name for n in turn.members for name in self._needs(n))
        return kind.is_self_contained and all(name not in self._opaque for name in needs)

    def _key(self, turn: Turn) -> tuple[object, ...]:
        """What was recalled is the same object, so all that rests on a new result is made anew."""
        for n in turn.members:
            if n not in self._fingerprints:
                self._fingerprints[n] = fingerprint(self.project.members[n])
        needed = (Same(self._results[name]) for n in turn.members for name in self._needs(n))
        selection = self._selections.get(turn.members[0]) if turn.is_check else None
        own = (self._fingerprints[n] for n in turn.members)
        return turn.is_check, self._shared, Same(selection), *own, *needed

    def _needs(self, n: int) -> list[str]:
        member = self.project.members[n].member
        return list(kind_of(member).depends_on(member))

    def _can_start(self, n: int) -> bool:
        return all(name in self._results for name in self._needs(n))

    def _task(self, n: int) -> Task[Any]:
        needed = {name: self._results[name] for name in self._needs(n)}
        return Task(self.project.members[n], self.project, needed)


def _checked(kind: MemberKind[Any], task: Task[Any], selection: Any) -> MemberResult:
    result = kind.check(task, selection, None)
    if not task.project.is_concise(task.placed.member):
        result = replace(result, is_concise=False)
    result.to_dict()  # prints each line, which refuses any that is not true
    return result
