"""A member with the user's own function or notebook, as a kind of calculation."""

from collections.abc import Mapping

from calcreport.inputs.calc_keys import borrowed_in
from calcreport.inputs.members import CalcMember
from calcreport.kinds.member_kind import MemberKind, Task
from calcreport.own.calculation import check_member
from calcreport.results.model import MemberResult
from calcreport.working.running.recorder import Carry


class OwnKind(MemberKind[CalcMember]):
    model = CalcMember
    telling_keys = ("calc", "inputs")
    runs_users_python = True

    def check(self, task: Task[CalcMember], selection: None, carry: Carry | None) -> MemberResult:
        return check_member(task, carry)

    def depends_on(self, member: CalcMember) -> Mapping[str, str]:
        return {borrowed.member: key for key, borrowed in borrowed_in(member.inputs)}
