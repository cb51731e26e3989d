"""The steel member, as a kind of calculation."""

import re
from collections.abc import Collection, Mapping, Sequence

from calcreport.base.errors import CalcreportError, KeyValueError
from calcreport.inputs.members import LOAD_KEYS, SteelMember
from calcreport.kinds.member_kind import MemberKind, Task
from calcreport.loads.sources import Sources
from calcreport.loads.supports import supports_of
from calcreport.results.model import MemberResult
from calcreport.steel.calculation import check_member, defaults_used
from calcreport.steel.criteria import assumptions_for
from calcreport.steel.figures.sketch import member_sketch
from calcreport.steel.job import Job
from calcreport.steel.screening import design_of
from calcreport.steel.selection import Selection, select_shape
from calcreport.working.record.drawing import Drawing
from calcreport.working.record.prose import Prose
from calcreport.working.running.recorder import Carry

SteelTask = Task[SteelMember]
_OF_STATICS = re.compile(r"w_[ua]|R_\d+|M_\d+(_left|_right)?")


class SteelKind(MemberKind[SteelMember]):
    model = SteelMember
    takes_defaults = takes_force_table = is_self_contained = True
    usual_steps = (
        *("shape", "P_u", "P_a", "K_x", "K_y", "slenderness", "F_e", "buckling", "F_n", "C_b"),
        *("B_1x", "B_2x", "B_1y", "B_2y", "M_ux", "M_ax", "M_uy", "M_ay", "equation", "ratio"),
        *("M_uw", "M_aw", "M_uz", "M_az", "T_r", "ratio_torsion", "ratio_combined"),
    )
    known_slips = "steel"

    def check(
        self, task: SteelTask, selection: Selection | None, carry: Carry | None
    ) -> MemberResult:
        return check_member(_job_of(task), selection, carry)

    def depends_on(self, member: SteelMember) -> Mapping[str, str]:
        return {carried.member: "carries" for carried in member.carries}

    def selects(self, member: SteelMember) -> bool:
        return bool(member.select)

    def select(self, tasks: Sequence[SteelTask]) -> Selection:
        return select_shape(list(map(_job_of, tasks)))

    def misfit(self, task: SteelTask, first: SteelMember) -> Exception | None:
        if (task.placed.member.select or "").casefold() != (first.select or "").casefold():
            remedy = f'give it the same select as "{first.id}".'
            return KeyValueError("select", f'group "{first.group}" has one size, so {remedy}')
        try:
            _job_of(task)
        except CalcreportError as error:
            return error
        return None

    def defaults_used(
        self, task: SteelTask, result: MemberResult, keys: Collection[str]
    ) -> Collection[str]:
        return defaults_used(_job_of(task), result, keys)

    def should_have_forces(self, task: SteelTask) -> bool:
        """A member with no loads may be a question about its strength, unless it is scheduled."""
        placed, settings = task.placed, task.project.settings
        has_load_keys = any(key.partition(".")[0] in LOAD_KEYS for key in placed.typed)
        is_expected = bool(settings.forces or settings.schedule or has_load_keys)
        return is_expected and not placed.member.checks

    def assumptions(self, results: Sequence[MemberResult]) -> Sequence[Prose]:
        return assumptions_for(results)

    def main_steps(self, member: SteelMember, names: Collection[str]) -> Sequence[str]:
        """With the statics of a beam that has a moment at a support."""
        statics = list(filter(_OF_STATICS.fullmatch, names))
        has_moment = any(name.startswith("M_") for name in statics)
        is_asked = has_moment and not supports_of(member, "x").is_simple
        return (*self.usual_steps, *(statics if is_asked else ()))

    def handout_sketch(
        self, task: SteelTask, result: MemberResult, selection: Selection | None
    ) -> Drawing | None:
        """The section of a selection would show the answer."""
        if selection is None:
            return result.sketch
        design = design_of(_job_of(task), selection.shape)
        return member_sketch(design, result.strengths, has_section=False)


def _job_of(task: SteelTask) -> Job:
    placed = task.placed
    reactions = {name: result.reactions for name, result in task.needed.items()}
    sources = Sources(task.project.area_loads, reactions)
    return Job(placed.member, task.project.settings, placed.imported, placed.inherited, sources)
