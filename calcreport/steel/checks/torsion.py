"""Torsion in a force table, which is reported unless it is a trace."""

from collections.abc import Collection, Iterator

from calcreport.steel.checks.member_check import MemberCheck, Solution
from calcreport.steel.design import Design
from calcreport.steel.traces import torsion_is_trace
from calcreport.working.pads.printed import from_kip_inches


class TorsionCheck(MemberCheck):
    def work(self, solution: Solution) -> None:
        trial, pad = solution.trial, solution.design.pad
        T = trial.job.imported.largest["T"]
        if T and not trial.member.axial_only and not torsion_is_trace(trial):
            pad.note("Torsion of up to ", from_kip_inches(T, "kip*ft"), " is not checked.")
            pad.warn("The force table has torsion, which is not checked (Section H3).")

    def omitted(self, design: Design, strengths: Collection[str]) -> Iterator[str]:
        yield "torsion"
