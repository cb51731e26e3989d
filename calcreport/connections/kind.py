"""The single plate and the double angle, as kinds of calculation."""

from collections.abc import Collection, Mapping, Sequence
from typing import Any

from calcreport.base.errors import CalcreportError, KeyValueError
from calcreport.connections.calculation import check_joint
from calcreport.connections.joint import joint_of
from calcreport.connections.keys import DoubleAngle, ShearConnection, SinglePlate
from calcreport.connections.layout import counts_that_fit
from calcreport.connections.selection import Selection, select_rows
from calcreport.connections.sketch import joint_sketch
from calcreport.connections.strengths import worked
from calcreport.kinds.member_kind import MemberKind, Task
from calcreport.results.model import MemberResult
from calcreport.working.pads.scratch import SCRATCH
from calcreport.working.record.drawing import Drawing
from calcreport.working.running.recorder import Carry


class _ShearConnectionKind(MemberKind[Any]):
    is_self_contained = True
    usual_steps = ("R_u", "R_a", "U_u", "U_a", "C")

    def check(
        self, task: Task[Any], selection: Selection | None, carry: Carry | None
    ) -> MemberResult:
        return check_joint(joint_of(task), selection, carry)

    def depends_on(self, member: ShearConnection) -> Mapping[str, str]:
        named = {"into.member": member.into and member.into.member, "under": member.under}
        return {name: key for key, name in named.items() if isinstance(name, str)}

    def selects(self, member: ShearConnection) -> bool:
        return member.rows is None

    def select(self, tasks: Sequence[Task[Any]]) -> Selection:
        return select_rows(list(map(joint_of, tasks)))

    def misfit(self, task: Task[Any], first: ShearConnection) -> Exception | None:
        if task.placed.member.rows:
            problem = f'group "{first.group}" has one number of bolts, which is chosen.'
            return KeyValueError("rows", f"{problem} Remove it, or give it to each member.")
        try:
            counts_that_fit(joint_of(task))
        except CalcreportError as error:
            return error
        return None

    def should_have_forces(self, task: Task[Any]) -> bool:
        return True

    def main_steps(self, member: ShearConnection, names: Collection[str]) -> Sequence[str]:
        """With the nominal strength of each limit state."""
        nominal = (n for n in names if n.startswith("R_n_") and not n.endswith("_over_Omega"))
        return (*self.usual_steps, *(name for name in nominal if not name.endswith("_branch")))

    def step_subjects(
        self, task: Task[Any], selection: Selection | None, names: Collection[str]
    ) -> Mapping[str, str]:
        rows = selection.rows if selection else task.placed.member.rows
        labels = {f"_{s.key}": s.label for s in worked(joint_of(task), rows, SCRATCH).states}
        labels["R_n_up"] = "In uplift"
        stems = {name: name.removesuffix("_over_Omega").removesuffix("_ASD") for name in names}
        return {
            name: label
            for name, stem in stems.items()
            for ending, label in sorted(labels.items(), key=lambda pair: len(pair[0]))
            if stem.endswith(ending)  # the longest is last, so support_bolts is not bolts
        }

    def handout_sketch(
        self, task: Task[Any], result: MemberResult, selection: Selection | None
    ) -> Drawing | None:
        rows = selection.rows if selection else task.placed.member.rows
        return joint_sketch(joint_of(task), rows, is_handout=True)


class SinglePlateKind(_ShearConnectionKind):
    model, type_name = SinglePlate, "single_plate"


class DoubleAngleKind(_ShearConnectionKind):
    model, type_name = DoubleAngle, "double_angle"
