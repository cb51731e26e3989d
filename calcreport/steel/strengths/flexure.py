"""Flexural strength (Chapter F): which section applies, and the least of its limit states."""

from calcreport.base.errors import NotCoveredError
from calcreport.steel.design import Design
from calcreport.steel.shapes import SOLIDS, TUBES, ShapeKind
from calcreport.steel.strengths import (
    flange_holes,
    flexure_bars,
    flexure_hss,
    flexure_open,
    flexure_tees,
)
from calcreport.steel.strengths.capacity import FLEXURE, Capacity, available, least_of
from calcreport.steel.strengths.limit_states import Bending


def flexural_strength(design: Design, bending: Bending) -> Capacity:
    return design.once(_strength, bending)


def _strength(design: Design, bending: Bending) -> Capacity:
    kind, axis, pad = design.kind, bending.axis, design.pad
    if kind is ShapeKind.BUILT_UP:
        case = "a section built up of parts in flexure"
        raise NotCoveredError("parts", case, "Section F4 or F12")
    if kind in (ShapeKind.TEE, ShapeKind.DOUBLE_ANGLE):
        states = flexure_tees.limit_states(design, bending)
    elif kind in TUBES:
        states = flexure_hss.limit_states(design, bending)
    elif kind in SOLIDS:
        states = flexure_bars.limit_states(design, bending)
    else:
        states = flexure_open.limit_states(design, bending)
    states += flange_holes.limit_states(design, bending)
    M_n = least_of(pad, f"M_n{axis}", states)
    return available(design, f"M_n{axis}", M_n, FLEXURE)
