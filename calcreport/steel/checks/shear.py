"""Shear against its strength. The axis is that of the bending which goes with the shear."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from calcreport.inputs.forces import Forces
from calcreport.loads.cases import SUBSCRIPT
from calcreport.loads.demands import Demand, shear_forces
from calcreport.loads.loading import Loading
from calcreport.steel.checks.interaction_working import magnitude
from calcreport.steel.checks.member_check import (
    Finding,
    MemberCheck,
    Solution,
    analysed,
    is_typed,
    title_of,
)
from calcreport.steel.design import Design
from calcreport.steel.sections import geometry
from calcreport.steel.shapes import ROUNDS
from calcreport.steel.strengths.capacity import Capacity, ratio_check
from calcreport.steel.strengths.shear import shear_strength
from calcreport.steel.traces import counted
from calcreport.working.measures.quantities import Value
from calcreport.working.record.concise import steps_named
from calcreport.working.record.entries import Entry, Heading

_NAMES = {"x": ("shear", "Shear"), "y": ("shear_minor", "Minor-axis shear")}


class ShearCheck(MemberCheck):
    """A round section has one ratio, for the resultant."""

    def __init__(self, axis: str) -> None:
        self.axis, (self.name, self.label) = axis, _NAMES[axis]
        self.strengths = {self.name: self.label}
        self.purposes = {
            "stiffener_spacing": "it is for the shear strength of a web that can buckle.",
            "Lv": "it is for the shear strength of a round section.",
        }

    def under(self, design: Design, demand: Demand) -> list[Finding]:
        forces = shears_of(design, demand)
        if design.kind in ROUNDS and forces:
            forces = {"x": geometry.resultant.plain(forces.get("x", 0), forces.get("y", 0))}
        if self.axis not in forces:
            return []
        V_c = shear_strength(design, self.axis).available[demand.method]
        return [Finding(forces[self.axis] / V_c, "shear")]

    def capacity(self, design: Design, strength: str) -> Capacity:
        return shear_strength(design, self.axis)

    def work(self, solution: Solution) -> None:
        design, worst = solution.design, self.worst_demands(solution.trial)
        if not worst and self.name not in design.member.checks:
            return
        ratio = max((self.under(solution.trial, demand)[0].ratio for demand in worst), default=1)
        with solution.briefly_if_far(ratio, partial(_in_brief, worst)):
            self._work(solution, worst)

    def _work(self, solution: Solution, worst: list[Demand]) -> None:
        design = solution.design
        capacity = shear_strength(design, self.axis)
        solution.strengths[self.name] = dict.fromkeys(design.job.methods, capacity)
        for demand in worst:
            method = demand.method
            with design.pad.owned_by(method):
                if not is_typed(demand):
                    design.pad.note(title_of(demand))
                V_r, V_c = self._force(solution, demand), capacity.side(method)
                ratio_check(design, self.label, method, V_r, V_c, f"ratio_{self.name}")

    def _force(self, solution: Solution, demand: Demand) -> tuple[str, Value]:
        design, trial = solution.design, solution.trial
        pad, forces = design.pad, shears_of(trial, demand)
        name, is_round, found = f"V_{SUBSCRIPT[demand.method]}", design.kind in ROUNDS, {}
        for axis in forces if is_round else (self.axis,):
            symbol = name + (axis if len(forces) > 1 and is_round else axis.strip("x"))
            if isinstance(demand, Forces):
                found[symbol] = pad.state(symbol, pad.make(forces[axis], "kip"))
                continue
            section = demand.first_order[axis].peak_shear
            found[symbol] = worked_shear(design, demand, axis, symbol, section)
        if len(found) == 1:
            return found.popitem()
        names = {"V_x": f"{name}x", "V_y": f"{name}y", "V": name}
        V_x, V_y = found.values()
        return name, pad.run(geometry.resultant, names, V_x=V_x, V_y=V_y)


def worked_shear(
    design: Design, loading: Loading, axis: str, symbol: str, section: tuple[float, bool]
) -> Value:
    """Prints its size at a section, which is as `Beam.shear` takes it."""
    is_negative = loading.first_order[axis].shear(*section) < 0
    V = analysed(design, loading, axis, "shear").shear("V" if is_negative else symbol, *section)
    return magnitude(design.pad, symbol, "V", V) if is_negative else V


def shears_of(trial: Design, demand: Demand) -> dict[str, float]:
    return shear_forces(counted(trial, demand) if isinstance(demand, Forces) else demand)


def _in_brief(worst: list[Demand], entries: list[Entry]) -> Iterator[Entry]:
    """The strength and the ratio, under a heading that says where the force comes from."""
    sources = "; ".join(title_of(demand) for demand in worst if not is_typed(demand))
    for entry in steps_named("V_n", "phi_V_n")(entries) or ():
        if sources and isinstance(entry, Heading):
            entry = replace(entry, lead=(f"It is largest under {sources}.",))
        yield entry
