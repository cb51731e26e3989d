"""A column's factored forces at its base, with the second-order effects that it was checked for."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from math import hypot
from typing import Any

from calcreport.base.errors import KeyValueError
from calcreport.inputs.forces import Forces
from calcreport.inputs.members import SteelMember
from calcreport.inputs.supporting import ColumnSupport
from calcreport.inputs.tabular.force_cases import is_named_seismic
from calcreport.kinds.member_kind import Task
from calcreport.loads.beam import Beam
from calcreport.loads.cases import AXES
from calcreport.loads.combinations import Combination
from calcreport.loads.demands import REQUIRED_KEYS, Demand
from calcreport.loads.loading import Loading
from calcreport.loads.support_forces import SupportForces, from_cases
from calcreport.loads.supports import supports_of
from calcreport.steel.design import Design
from calcreport.steel.readings import cantilever, sources, sway
from calcreport.steel.stability.amplification import UnstableError, amplify, amplify_forces
from calcreport.steel.supported.held import (
    SMALL_FORCE,
    Held,
    OtherForces,
    given_member,
    named_member,
    of_torque,
    other_readings,
    with_forces,
    without_traces,
)
from calcreport.steel.traces import counted, neglected
from calcreport.working.pads.scratch import SCRATCH
from calcreport.working.record.entries import Condition, Entry, Note

_TYPED = {
    "LRFD": {"P": "Pu", "M_x": "Mux", "M_y": "Muy", "V_x": "Vu"},
    "ASD": {"P": "Pa", "M_x": "Max", "M_y": "May", "V_x": "Va"},
}
_OWN_WEIGHT = 1.02  # of the load: a column's weight adds about this much at its base
_MORE_TENSION = 0.1  # likewise: its weight leaves the top of any column with a little more
# In kips and inches. The eccentricity adds about 0.5% to the pressure under a 20 in plate.
_SMALL_MOMENT, _SMALL_ECCENTRICITY = 6.0, 0.05
_STRAY_SHEAR = 0.01  # of the compression
# Those that change what reaches the base.
_READINGS = (
    sources.plain_with_numbered,
    cantilever.cantilever,
    cantilever.loaded_at_its_top,
    sway.moments_from_sway,
    sway.rows_from_sway,
    sway.first_order_strengths,
)
_ONE_COMBINATION = (
    "no combination is worse than that given: none lifts it more, or presses it less."
)


def column_base(task: Task[Any]) -> Held:
    """The task's member is a `ColumnSupport`."""
    keys: ColumnSupport = task.placed.member
    if keys.under is None:
        return given_member(
            task, "column", _TYPED, {"P": "P", "M_x": "Mx", "M_y": "My", "V_x": "V"}
        )
    typed = (key for names in _TYPED.values() for key in names.values())
    held = named_member(task, ("column", "column_steel", *typed))
    rows = [demand for demand in held.design(SCRATCH).demands if isinstance(demand, Forces)]
    _require_a_base(held, keys.support, task.needed[held.name].reactions, rows)
    at_base = partial(_with_base_forces, support=keys.support)
    held, readers = at_base(held), [*_READINGS]
    # Sway takes a typed moment as uniform, which it is not over a pinned base.
    bent = (axis for axis in AXES if any(getattr(row, f"M_{axis}") for row in rows))
    if any(_base_of(held.job.member, axis) == "pinned" for axis in bent):
        readers.remove(sway.moments_from_sway)
    dropped = _with_what_is_neglected(held, rows, keys.support)
    others = (*dropped, *other_readings(held, readers, at_base))
    remarks = (*held.remarks, *of_torque(held, lambda row: max(row.P, 0.0)))
    return with_forces(replace(held, others=others, remarks=remarks), keys, ", at its base")


def _with_base_forces(held: Held, support: int | None) -> Held:
    design, name = held.design(SCRATCH), held.name
    loadings = [demand for demand in design.demands if isinstance(demand, Loading)]
    rows = [demand for demand in design.demands if isinstance(demand, Forces)]
    remarks: list[Entry] = [*_of_fixity(name, design, loadings)]
    forces = []
    demands: list[Demand] = [*loadings]
    if neglected(design).keys() - {"P"}:
        text = f"The moments and shears that {name} neglects are neglected here too."
        remarks.append(Note((text,)))
        rows = _as_counted(design, rows)
    demands += _at_the_base(name, design.member, rows, support, remarks)
    for demand in demands:
        found = _of_loading(demand) if isinstance(demand, Loading) else _of_row(demand)
        try:
            found = replace(found, multipliers=dict(_multipliers(design, demand)))
        except UnstableError:
            text = f"OK only for first-order forces: {name} is unstable, and has no others."
            remarks.append(Condition(text))
        forces.append(found)
    combinations = tuple(dict.fromkeys(loading.combination for loading in loadings))
    return replace(
        held, forces=tuple(forces), combinations=combinations, remarks=tuple(dict.fromkeys(remarks))
    )


def _as_counted(design: Design, rows: list[Forces]) -> list[Forces]:
    """An axial force that is a trace for a heavy column may not be one for its rods."""
    return [counted(design, row)._replace(P=row.P) for row in rows]


def _with_what_is_neglected(
    held: Held, rows: list[Forces], support: int | None
) -> Iterator[OtherForces]:
    """What `axial_only` drops, and what is a trace for a heavy column but not for its plate."""
    design, name = held.design(SCRATCH), held.name
    whole = [_felt_by_a_base(design, row) for row in rows]
    if whole == _as_counted(design, rows):
        return
    ends, dropped = [support], f"are traces for {name}"
    remedy = "Give the forces in place of under."
    if design.member.axial_only:
        dropped = f"axial_only drops from {name}"
        remedy = "Remove axial_only, or give the forces in place of under."
        stations = [row.distance for row in rows if row.distance is not None]
        if stations and not support and _more_at(whole, max(stations), min(stations)):
            ends.append(2)
            remedy += " If the table's first station is the base, support = 1 may settle it."
    at_base = (row for end in ends for row in _at_the_base(name, design.member, whole, end, []))
    lead = f"OK only if the base takes none of the moments and shears that {dropped}; with them"
    yield OtherForces(tuple(map(_of_row, at_base)), lead, remedy)


def _felt_by_a_base(design: Design, row: Forces) -> Forces:
    """Without the column's traces, but for those that are large beside its axial force."""
    least = {"M": max(_SMALL_MOMENT, _SMALL_ECCENTRICITY * abs(row.P)), "V": SMALL_FORCE}
    effects = (effect for effect in neglected(design) if effect != "P")
    felt = {e: getattr(row, e) for e in effects if abs(getattr(row, e)) > least[e[0]]}
    return without_traces(design, row)._replace(P=row.P, **felt)


def _require_a_base(held: Held, support: int | None, reactions: Any, rows: list[Forces]) -> None:
    name, supports = held.name, supports_of(held.job.member, "x")
    is_beam = reactions and not (reactions[0].is_axial or reactions[0].axial)
    if is_beam and any(reaction.is_from_gravity for reaction in reactions):
        problem = f'"{name}" is a beam: it has no axial load. Give type = "bearing_plate".'
        raise KeyValueError("under", problem)
    if supports.nodes[0].type == "free":
        raise KeyValueError("under", f'"{name}" has no support at its bottom, so it has no base.')
    if (support or 1) > (2 if any(not row.is_typed for row in rows) else 1):
        problem = "a column's base is its support 1, or 2 if a force table runs it downward."
        raise KeyValueError("support", problem)


def _of_loading(loading: Loading) -> SupportForces:
    """Case by case, in the same pattern."""
    cases: dict[str, dict[str, float]] = {}
    for case, _ in loading.combination.factors:
        alone = Loading(Combination.of_one_case(case), loading.loads, loading.pattern)
        values = {"P": alone.P_nt, "P_lt": alone.P_lt}
        for axis in AXES:
            beam = alone.first_order[axis]
            values[f"M_{axis}"] = _base_moment(alone.braced[axis])
            values[f"M_lt{axis}"] = _base_moment(alone.sway[axis])
            values[f"V_{axis}"] = beam.reactions[0][0] if beam else 0.0
        for effect, value in values.items():
            cases.setdefault(effect, {})[case] = value
    return replace(from_cases(loading.combination, cases), label=loading.label)


def _base_moment(beam: Beam) -> float:
    is_found = beam and beam.supports.nodes[0].type == "fixed"
    return float(-beam.reactions[0][1] if is_found else beam.ends[0])


def _of_row(row: Forces) -> SupportForces:
    label = ", ".join(filter(None, (row.label, row.location)))
    forces = {effect: getattr(row, effect) for effect in ("P", "M_x", "M_y", "V_x", "V_y")}
    found = SupportForces.combined(row.method, label, **forces)
    # Every column of a model has some shear in every combination, though it only bears weight.
    is_stray = hypot(row.V_x, row.V_y) <= min(SMALL_FORCE, _STRAY_SHEAR * row.P)
    return replace(found, is_named_seismic=not is_stray and is_named_seismic(row.label))


def _multipliers(design: Design, demand: Demand) -> Iterator[tuple[str, tuple[str, float]]]:
    if isinstance(demand, Forces):
        found = amplify_forces(design, demand, demand.P)
    else:
        found = amplify(design, demand)
    for axis, B_1 in found.B_1.items():
        yield f"M_{axis}", (found.symbols.get(axis, f"B_1{axis}"), B_1)
    for axis, B_2 in sorted(found.B_2.items(), key=lambda pair: pair[1]):
        yield f"M_lt{axis}", (f"B_2{axis}", B_2)
        yield "P_lt", ("B_2", B_2)  # the larger is last


def _at_the_base(
    name: str, member: SteelMember, rows: list[Forces], support: int | None, remarks: list[Entry]
) -> Iterator[Forces]:
    """Typed forces, the bounds of an envelope, and a combination's rows at one end, or else all."""
    stations = [row.distance for row in rows if row.distance is not None]
    first, last = min(stations, default=0), max(stations, default=0)
    base = last if support == 2 else first
    if first != last:
        text = f"the force table's {'last' if support == 2 else 'first'} station is the base."
        remarks.append(Note((text,), is_assumption=True))
        if not support and (more := _more_at(rows, last, first)):
            text = (
                f"OK only if the force table runs {name} upward: its last station has more {more}."
            )
            remarks.append(Condition(f"{text} Give support = 1 if it does, or 2."))
    elif any(not row.is_typed for row in rows):
        text = "the forces at the base are no worse than those of the table's rows."
        remarks.append(Note((text,), is_assumption=True))
    shown_there = {row.label for row in rows if row.distance == base}
    for row in rows:
        if row.is_typed:
            remarks.append(Note((_ONE_COMBINATION,), is_assumption=True))
            remarks.extend(_of_unbent_base(name, member, row))
            for axis in (axis for axis in AXES if getattr(row, f"M_{axis}")):
                if _base_of(member, axis) == "pinned":
                    row = row._replace(**{f"M_{axis}": 0.0})  # type: ignore[arg-type]
                    text = f"its base is pinned about {axis}, so the moment given is not there."
                else:
                    text = f"the moment about {axis} that is given for {name} acts at its base."
                remarks.append(Note((text,), is_assumption=True))
        if row.distance in (None, base) or row.label not in shown_there:
            yield row


def _of_unbent_base(name: str, member: SteelMember, row: Forces) -> Iterator[Condition]:
    """A shear bends a fixed base, though the column was given no moment."""
    for axis, key in zip(AXES, REQUIRED_KEYS[row.method][1:3], strict=True):
        is_sheared = getattr(row, f"V_{axis}") and _base_of(member, axis) == "fixed"
        if is_sheared and getattr(member, key) is None:
            yield Condition(
                f"OK only if the base of {name} takes no moment about {axis}, though it is fixed "
                f"and has a shear. Give its {key}, even if zero."
            )


def _more_at(rows: list[Forces], top: float, base: float) -> str:
    """What there is more of at the top, which suggests that it is the base."""
    ends = [[row for row in rows if row.distance == at] for at in (top, base)]
    M_top, M_base = (max(abs(row.M_x) + abs(row.M_y) for row in end) for end in ends)
    P_top, P_base = (max(0, *(row.P for row in end)) for end in ends)
    if M_top > M_base:
        return "moment"
    if P_top > _OWN_WEIGHT * P_base:
        return "compression"
    T_top, T_base = (max(0, *(-row.P for row in end)) for end in ends)
    return "tension" if T_top - T_base > _MORE_TENSION * max(P_base, T_top) else ""


def _base_of(member: SteelMember, axis: str) -> str | None:
    """Pinned or fixed, if the member says."""
    if frame := getattr(member, f"frame_{axis}"):
        return frame.bottom.support
    is_stated = member.supports or getattr(member, f"ends_{axis}")
    return supports_of(member, axis).nodes[0].type if is_stated else None


def _of_fixity(name: str, design: Design, loadings: list[Loading]) -> Iterator[Condition]:
    """A column that is bent only by its end moments is not analysed for the one left out."""
    for axis in AXES if loadings else ():
        loads, key = design.loads, f"M{axis}_bottom"
        stated = (getattr(c, k) for c in loads.cases.values() for k in (key, f"Mlt{axis}_bottom"))
        is_left_out = loads.supports[axis].nodes[0].type != "fixed" and {*stated} == {None}
        is_bent = any(loading.first_order[axis] for loading in loadings)
        if _base_of(design.member, axis) == "fixed" and is_left_out and is_bent:
            yield Condition(
                f"OK only if the base of {name} takes no moment about {axis}, though it is fixed "
                f"and the column is bent. Give its {key}, even if zero."
            )
