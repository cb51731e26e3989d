"""A beam's factored reactions at one of its supports."""

from dataclasses import replace
from typing import Any

from calcreport.base.errors import KeyValueError
from calcreport.inputs.forces import Forces
from calcreport.inputs.loads import in_case_order
from calcreport.inputs.supporting import BeamSupport
from calcreport.kinds.member_kind import Task
from calcreport.loads.combinations import Combination, combinations_for
from calcreport.loads.reactions import beam_reactions
from calcreport.loads.support_forces import SupportForces, at_its_extremes
from calcreport.loads.supports import Support, Supports, supports_of
from calcreport.steel.supported.held import Held, given_member, named_member, with_forces
from calcreport.steel.traces import counted
from calcreport.working.pads.scratch import SCRATCH, in_kip_inches
from calcreport.working.record.entries import Note

_TYPED = {"LRFD": {"R": "Ru"}, "ASD": {"R": "Ra"}}
_AS_THE_SHEAR = (
    "the reaction is the beam's largest shear, acts downward, and has no load that bears right "
    "over the support to add to it."
)


def beam_end(task: Task[Any]) -> Held:
    """The task's member is a `BeamSupport`. With no `support`, it serves both ends of one span."""
    keys: BeamSupport = task.placed.member
    if keys.under is None:
        return given_member(task, "beam", _TYPED, {"R": "R"})
    held = named_member(task, ("beam", "beam_steel", "Ru", "Ra"))
    supports = supports_of(held.job.member, "x")
    chosen = _chosen(held.name, supports, keys.support)
    design = held.design(SCRATCH)
    rows = [demand for demand in design.demands if isinstance(demand, Forces)]
    # The shear is the reaction, however small beside the beam's strength.
    rows = [counted(design, row)._replace(V_x=row.V_x) for row in rows]
    forces = _of_shears(held.name, supports, rows)
    if rows:
        held = replace(held, remarks=(Note((_AS_THE_SHEAR,), is_assumption=True),))
    if (loads := design.loads).cases and supports.length:
        job, cases = held.job, in_case_order(loads.cases)
        found = combinations_for(job.combinations, job.methods, cases, job.seismic) if cases else []
        found += [Combination(m, ((m, 1.0),)) for m in job.methods if m in loads.cases]
        axial = {n: in_kip_inches(c.P) + in_kip_inches(c.Plt) for n, c in loads.cases.items()}
        reactions = beam_reactions(loads)
        for support in chosen:
            where = f", at support {support.number}" if chosen[1:] else ""
            for combination in found:
                reaction = reactions[support.number - 1]
                forces += at_its_extremes(combination, reaction, axial, where)
        held = replace(held, combinations=tuple(found))
    if not any(each["R"] for each in forces):
        problem = f'"{held.name}" has no reaction there. Give it loads across it, or its shear.'
        raise KeyValueError("under", problem)
    held = replace(
        held,
        from_end=min(chosen[0].at, supports.length - chosen[0].at),
        is_fixed=any(support.type != "pinned" for support in chosen),
    )
    where = ", at the worse of its ends" if chosen[1:] else f", at support {chosen[0].number}"
    return with_forces(held, keys, forces, where)


def _chosen(name: str, supports: Supports, number: int | None) -> tuple[Support, ...]:
    count = len(supports.held)
    if number is None and (count == 1 or not supports.stretches[1:]):
        return supports.held
    if number is None or number > count:
        problem = f'"{name}" has {count} support{"s" if count > 1 else ""}.'
        raise KeyValueError("support", f"{problem} Say which, counting from 1.")
    return (supports.held[number - 1],)


def _of_shears(name: str, supports: Supports, rows: list[Forces]) -> list[SupportForces]:
    """A model may run a beam either way, so the largest shear stands for each end."""
    if rows and supports.stretches[1:]:
        problem = f'"{name}" runs over a support, so its shear does not give its reaction.'
        raise KeyValueError("under", f"{problem} Give it loads, or give the reaction here.")
    return [
        SupportForces.combined(
            row.method,
            ", ".join(filter(None, (row.label, row.location))),
            R=abs(row.V_x),
            V_y=row.V_y,
            P=row.P,
        )
        for row in rows
    ]
