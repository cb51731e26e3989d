"""The forces of a table that are not checked: a model's traces, and what `axial_only` drops."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from calcreport.base.errors import KeyValueError
from calcreport.inputs.forces import TORSION_SHARE, TRACE_SHARE, Forces
from calcreport.loads.demands import Demand
from calcreport.steel.design import Design
from calcreport.steel.shapes import ShapeKind
from calcreport.steel.stability.segments import longest_segment
from calcreport.steel.strengths.angles import moment_for_traces
from calcreport.steel.strengths.compression import compressive_strength
from calcreport.steel.strengths.flexure import flexural_strength
from calcreport.steel.strengths.limit_states import Bending
from calcreport.steel.strengths.rough import at_yield, axial_at_buckling, torque_at_yield
from calcreport.steel.strengths.shear import shear_strength
from calcreport.steel.strengths.tension import tensile_strength

_MOMENT_OF = {"V_x": "M_x", "V_y": "M_y"}


class Neglected(NamedTuple):
    largest: float  # in kips and inches
    share: float  # of the strength
    is_checkable: bool


def neglected(design: Design) -> Mapping[str, Neglected]:
    """By the name of the force. `design` is on plain numbers."""
    return design.once(_neglected) if design.job.imported.rows else {}


def counted(design: Design, forces: Forces, every_checkable: bool = False) -> Forces:
    """A row without what is neglected."""
    if forces.is_typed or not (found := neglected(design)):
        return forces
    is_kept = every_checkable and not design.member.axial_only
    gone = {name: 0.0 for name, each in found.items() if not (is_kept and each.is_checkable)}
    return forces._replace(**gone)  # type: ignore[arg-type]


def never_counted(design: Design, screened: Iterable[Demand]) -> dict[str, float]:
    """The largest of each neglected force, but for those that a row near the limit counted."""
    if not (found := neglected(design)):
        return {}
    rows = [row for row in screened if isinstance(row, Forces) and not row.is_typed]
    return {
        name: each.largest
        for name, each in found.items()
        if name in _MOMENT_OF or not any(getattr(row, name) for row in rows)
    }


def torsion_is_trace(design: Design) -> bool:
    return design.job.imported.largest["T"] < TORSION_SHARE * torque_at_yield(design)


def _neglected(design: Design) -> dict[str, Neglected]:
    acting = {name: size for name, size in design.job.imported.largest.items() if size}
    acting.pop("T", None)
    if design.member.axial_only:
        return {name: _sized(design, name, size) for name, size in acting.items() if name != "P"}
    # No strength is four times the rough one, so most forces are told without finding theirs.
    small = {n: size for n, size in acting.items() if size < 4 * TRACE_SHARE * at_yield(design, n)}
    sized = {name: _sized(design, name, size) for name, size in small.items()}
    found = {name: each for name, each in sized.items() if each.share < TRACE_SHARE}
    for shear, moment in _MOMENT_OF.items():
        if moment in acting and moment not in found:
            found.pop(shear, None)
    if not acting.keys() & {"P", "M_x", "M_y"} - found.keys():
        # All of them are small, and the member is still owed a verdict.
        return {name: each for name, each in found.items() if not each.is_checkable}
    return found


def _sized(design: Design, name: str, size: float) -> Neglected:
    if design.kind is ShapeKind.ANGLE and name[0] == "M":
        # Were a trace counted, it would take the angle out of Section E5.
        return Neglected(size, size / moment_for_traces(design, name), design.member.axial_only)
    try:
        return Neglected(size, size / _strength(design, name), True)
    except KeyValueError:
        is_pushed = any(row.P > 0 for row in design.job.imported.rows)
        rough = axial_at_buckling(design, is_pushed) if name == "P" else at_yield(design, name)
        return Neglected(size, size / rough, False)


def _strength(design: Design, name: str) -> float:
    """The least that any row could draw on."""
    rows, axis = design.job.imported.rows, name[-1]
    method = rows[0].method
    if name == "P":
        pushed, pulled = (extreme(rows, key=lambda row: row.P) for extreme in (max, min))
        found = [tensile_strength(design)] if pulled.P < 0 else []
        found += [compressive_strength(design, (method, pushed.P), pushed)] if pushed.P > 0 else []
    elif name in _MOMENT_OF:
        found = [shear_strength(design, axis)]
    elif axis == "y":
        found = [flexural_strength(design, Bending("y"))]
    else:
        L_b = design.once(longest_segment, ("Lb", "Lb_negative")).L_b
        stems = ("tension", "compression")
        found = [flexural_strength(design, Bending("x", L_b, 1.0, stem)) for stem in stems]
    return min(capacity.available[method] for capacity in found)
