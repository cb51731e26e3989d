"""What a kind of calculation tells the rest of the program. `project/kinds.py` lists the kinds."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Mapping, Sequence
from dataclasses import field
from typing import Any, Generic

from calcreport.base.classes import dataclass
from calcreport.inputs.project import AnyMember, Placed, Project
from calcreport.results.model import MemberResult
from calcreport.working.record.drawing import Drawing
from calcreport.working.record.prose import Prose
from calcreport.working.running.recorder import Carry


@dataclass(frozen=True)
class Task(Generic[AnyMember]):
    """One member to check. `needed` has the results of those that it depends on, by id."""

    placed: Placed[AnyMember]
    project: Project
    needed: Mapping[str, MemberResult] = field(default_factory=dict)


class MemberKind(ABC, Generic[AnyMember]):
    """A kind must give `model` and `check`."""

    model: type[AnyMember]
    type_name = ""  # the value of the key `type` that chooses it
    telling_keys: tuple[str, ...] = ()  # any of these chooses it, where there is no `type`
    takes_defaults = takes_force_table = runs_users_python = False
    # Its work needs nothing of the project but its settings, area loads and defaults.
    # So a worker process may do it, and `watch` may keep it.
    is_self_contained = False
    usual_steps: tuple[str, ...] = ()  # for a rubric, where a problem has no `ask`
    known_slips = ""  # which list of teaching/slips.py its problems are tried against

    @abstractmethod
    def check(self, task: Task[AnyMember], selection: Any, carry: Carry | None) -> MemberResult:
        """`selection` is what `select` gave, or None where the member is on its own."""

    def depends_on(self, member: AnyMember) -> Mapping[str, str]:
        """The ids of the members whose results it needs, each with the key that names it."""
        return {}

    def rests_on(self, task: Task[AnyMember]) -> Sequence[tuple[str, str]]:
        """Each member that checks a part of it, by id, with that part. It may need this result."""
        return ()

    def selects(self, member: AnyMember) -> bool:
        """Whether its size is to be chosen. If so, all of its kind in its group get one size."""
        return False

    def select(self, tasks: Sequence[Task[AnyMember]]) -> Any:
        """One size for all of these members."""
        return None

    def misfit(self, task: Task[AnyMember], first: AnyMember) -> Exception | None:
        """Why the member cannot share a size with the first of its group."""
        return None

    def defaults_used(
        self, task: Task[AnyMember], result: MemberResult, keys: Collection[str]
    ) -> Collection[str]:
        """Those of the keys, taken from [defaults], that change something for this member."""
        return keys

    def should_have_forces(self, task: Task[AnyMember]) -> bool:
        """Whether `strict` objects if the member is unloaded."""
        return False

    def assumptions(self, results: Sequence[MemberResult]) -> Sequence[Prose]:
        """For the criteria sheet. It is given every result, since a calc can check any kind."""
        return ()

    def main_steps(self, member: AnyMember, names: Collection[str]) -> Sequence[str]:
        """`usual_steps`, and any more that this member's working calls for. It has `names`."""
        return self.usual_steps

    def step_subjects(
        self, task: Task[AnyMember], selection: Any, names: Collection[str]
    ) -> Mapping[str, str]:
        """What each of these steps is of, where several are printed with one symbol."""
        return {}

    def handout_sketch(
        self, task: Task[AnyMember], result: MemberResult, selection: Any
    ) -> Drawing | None:
        return result.sketch
