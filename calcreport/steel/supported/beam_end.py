"""A beam's factored reactions at one of its supports."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

from calcreport.base.errors import KeyValueError
from calcreport.inputs.forces import TRACE_SHARE, Forces
from calcreport.inputs.loads import in_case_order
from calcreport.inputs.supporting import BeamSupport
from calcreport.kinds.member_kind import Task
from calcreport.loads.combinations import Combination, combinations_for
from calcreport.loads.loading import Loading
from calcreport.loads.reactions import beam_reactions
from calcreport.loads.support_forces import SupportForces, at_its_extremes
from calcreport.loads.supports import Support, Supports, supports_of
from calcreport.steel.design import Design
from calcreport.steel.phrases import force_text
from calcreport.steel.readings.sources import plain_with_numbered
from calcreport.steel.supported.beam_diagram import EITHER, NEGLIGIBLE, UP, Diagram
from calcreport.steel.supported.held import (
    SMALL_FORCE,
    Held,
    given_member,
    named_member,
    of_torque,
    other_readings,
    with_forces,
    without_traces,
)
from calcreport.steel.traces import neglected
from calcreport.working.pads.scratch import SCRATCH, in_kip_inches
from calcreport.working.record.entries import Condition, Note

_TYPED = {"LRFD": {"R": "Ru"}, "ASD": {"R": "Ra"}}
_AS_THE_SHEAR = (
    "the reaction is the beam's largest shear, acts downward{}, and has no load that bears right "
    "over the support to add to it. The end takes no moment."
)
# A trace is neglected at the end too if it is under a small force, or this share of the reaction.
_SMALL_SHARE = 0.25
GIVE_THE_REACTION = "Give the reaction here, in place of under."


def beam_end(task: Task[Any]) -> Held:
    """The task's member is a `BeamSupport`. With no `support`, it serves both ends of one span."""
    keys: BeamSupport = task.placed.member
    if keys.under is None:
        return given_member(task, "beam", _TYPED, {"R": "R"})
    held = named_member(task, ("beam", "beam_steel", "Ru", "Ra"))
    chosen = _chosen(held.name, supports_of(held.job.member, "x"), keys.support)
    held = _with_reactions(held, chosen)
    others = other_readings(held, [plain_with_numbered], partial(_with_reactions, chosen=chosen))
    R = max(abs(each["R"]) for each in held.forces)
    held = replace(
        held, others=tuple(others), remarks=(*held.remarks, *of_torque(held, lambda _: R))
    )
    where = ", at the worse of its ends" if chosen[1:] else f", at support {chosen[0].number}"
    return with_forces(held, keys, where)


def _with_reactions(held: Held, chosen: tuple[Support, ...]) -> Held:
    supports = supports_of(held.job.member, "x")
    design = held.design(SCRATCH)
    rows = [demand for demand in design.demands if isinstance(demand, Forces)]
    if rows:
        held = _with_shears(held, design, supports, rows)
    forces = list(held.forces)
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
    from_end = min(chosen[0].at, supports.length - chosen[0].at)
    if _has_moment(design, "y", chosen) and not from_end:
        held = replace(held, remarks=(*held.remarks, _bent_about_y(held.name)))
    return replace(
        held,
        forces=tuple(forces),
        from_end=from_end,
        has_end_moment=not from_end and _has_moment(design, "x", chosen),
        is_fixed=any(support.type != "pinned" for support in chosen),
    )


def _chosen(name: str, supports: Supports, number: int | None) -> tuple[Support, ...]:
    count = len(supports.held)
    if number is None and (count == 1 or not supports.stretches[1:]):
        return supports.held
    if number is None or number > count:
        problem = f'"{name}" has {count} support{"s" if count > 1 else ""}.'
        raise KeyValueError("support", f"{problem} Say which, counting from 1.")
    return (supports.held[number - 1],)


def _has_moment(design: Design, axis: str, chosen: tuple[Support, ...]) -> bool:
    """In any loading, as it has where the beam is given its end moments."""
    loadings = (demand for demand in design.demands if isinstance(demand, Loading))
    for beam in filter(None, (loading.first_order[axis] for loading in loadings)):
        most = abs(beam.peak_moment(0, beam.supports.length)[1])
        if any(abs(beam.moment(support.at)) > NEGLIGIBLE * most for support in chosen):
            return True
    return False


def _with_shears(held: Held, design: Design, supports: Supports, rows: list[Forces]) -> Held:
    """A model may run a beam either way, so the largest shear stands for each end."""
    if supports.stretches[1:]:
        problem = f'"{held.name}" runs over a support, so its shear does not give its reaction.'
        raise KeyValueError("under", f"{problem} Give it loads, or give the reaction here.")
    diagram = Diagram(rows, held.job.imported, supports.length)
    traces = _of_traces(held.name, design, rows)
    # The shear is the reaction, however small beside the beam's strength.
    rows = [without_traces(design, row)._replace(V_x=row.V_x) for row in rows]
    senses = [(row, diagram.sense_of(row)) for row in rows]
    lifts = any(sense == UP for _, sense in senses)
    text = _AS_THE_SHEAR.format(" unless the span hogs" if lifts else "")
    return replace(
        held,
        forces=tuple(_of_shear(row, is_up=sense == UP) for row, sense in senses),
        doubtful=tuple(_of_shear(row, is_up=True) for row, sense in senses if sense == EITHER),
        remarks=(Note((text,), is_assumption=True), *_doubts(held.name, diagram, rows), *traces),
    )


def _of_shear(row: Forces, is_up: bool) -> SupportForces:
    label = ", ".join(filter(None, (row.label, row.location)))
    R = -abs(row.V_x) if is_up else abs(row.V_x)
    return SupportForces.combined(row.method, label, R=R, V_y=row.V_y, P=row.P)


def _doubts(name: str, diagram: Diagram, rows: list[Forces]) -> Iterator[Condition]:
    if diagram.has_end_moment:
        yield Condition(
            f"OK only if this end of {name} takes no moment; the force table has one at an end. "
            f"{GIVE_THE_REACTION}"
        )
    elif diagram.may_have_end_moment:
        yield Condition(
            f"OK only if this end of {name} takes no moment and is not lifted; the beam has a "
            f"moment that may hog, and nothing shows its ends to be free of it. {GIVE_THE_REACTION}"
        )
    elif diagram.lacks_end_shear:
        yield Condition(
            f"OK only if the largest shear of {name} is its reaction; that shear is not at an "
            f"end, or is too small for its moment. {GIVE_THE_REACTION}"
        )
    V_x, V_y, M_y = (max(abs(getattr(row, n)) for row in rows) for n in ("V_x", "V_y", "M_y"))
    if M_y > diagram.least_moment and V_y <= NEGLIGIBLE * V_x:
        yield _bent_about_y(name)


def _of_traces(name: str, design: Design, rows: list[Forces]) -> Iterator[Condition]:
    """What is a trace for a heavy beam may be most of the load on its end."""
    least = max(SMALL_FORCE, _SMALL_SHARE * max(abs(row.V_x) for row in rows))
    for effect, way in (("P", "along"), ("V_y", "across")):
        trace = neglected(design).get(effect)
        if trace and trace.share < TRACE_SHARE and trace.largest > least:
            yield Condition(
                f"OK only if something else takes the {force_text(design, trace.largest)} that "
                f"acts {way} {name}: it is a trace for the beam, but not for its end. "
                + GIVE_THE_REACTION
            )


def _bent_about_y(name: str) -> Condition:
    return Condition(
        f"OK only if something else takes what bends {name} about y: none of that moment is "
        f"applied here. {GIVE_THE_REACTION}"
    )
