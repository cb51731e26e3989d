"""Where a single angle in bending is checked: at which sections, and lying which way.

Its stresses can cancel, so the largest moments are not taken together as they are for other shapes.
"""

from collections.abc import Iterator
from contextlib import suppress
from itertools import product
from math import isclose
from typing import NamedTuple

from calcreport.base.errors import NotCoveredError
from calcreport.inputs.forces import Forces
from calcreport.loads.cases import AXES
from calcreport.loads.demands import Demand, bends
from calcreport.loads.loading import Loading
from calcreport.steel.design import Design
from calcreport.steel.shapes import ShapeKind
from calcreport.steel.stability.amplification import UnstableError
from calcreport.steel.stability.segments import (
    Segment,
    flange_signs,
    flanges_differ,
    longest_segment,
    unbraced_segments,
)
from calcreport.steel.strengths import angle_interaction
from calcreport.steel.strengths.angles import is_eccentric
from calcreport.steel.strengths.flexure_angles import Lie
from calcreport.steel.strengths.interaction import Place

_PARTS = 40  # of a segment: the peak of a parabola lies within 0.07% of one of their ends
_TOES = {"compression": (1,), "tension": (-1,), None: (1, -1)}
_NOISE = 1e-9


class Section(NamedTuple):
    at: float
    M_x: float
    M_y: float


def is_bent_angle(design: Design, demand: Demand, P: float) -> bool:
    return design.kind is ShapeKind.ANGLE and (bends(demand) or is_eccentric(design, P))


def angle_places(design: Design, demand: Demand, P: float) -> Iterator[tuple[Place, float, float]]:
    """Each with its first-order moments about x and y."""
    member = design.member
    _refuse_sway(design, demand)
    is_imported = isinstance(demand, Forces) and not demand.is_typed
    toes = [_TOES[None if is_imported else getattr(member, f"toe_{axis}")] for axis in AXES]
    turns = [member.vertical_leg == "short"]
    if member.vertical_leg is None and design.shape.has_equal_legs and is_eccentric(design, P):
        turns.append(True)  # either leg may be the connected one
    for segment, sections, gradient_axis in _segments(design, demand, P):
        is_held = _is_held_at_peak(design, demand, segment, sections)
        found: dict[tuple[Place, float, float], None] = {}
        for is_turned, up, across in product(turns, *toes):
            lies = [
                _lie(design, demand, P, Lie(bool(is_turned), up, across), M_x, M_y)
                for _, M_x, M_y in sections
            ]
            is_anywhere = is_imported or any(lie.w > 0 for lie in lies)
            for lie, (at, M_x, M_y) in zip(lies, sections, strict=True):
                lie = lie._replace(
                    is_long_toe_compressed=is_anywhere,
                    is_at_restraint=is_held,
                    gradient_axis=gradient_axis,
                )
                found[Place(segment, x=at, y=at, lie=lie), M_x, M_y] = None
        yield from found


def _sign(M: float) -> int:
    return (M > 0) - (M < 0)


def _lie(design: Design, demand: Demand, P: float, lie: Lie, M_x: float, M_y: float) -> Lie:
    """`lie` is that under positive moments."""
    lie = lie._replace(x=lie.x * _sign(M_x), y=lie.y * _sign(M_y))
    moments = {axis: ("", M) for axis, M in zip(AXES, (M_x, M_y), strict=True) if M}
    if not (moments or is_eccentric(design, P)):
        return lie
    with suppress(UnstableError):
        found = angle_interaction.principal_moments(design.plain, demand, lie, P, moments)
        return lie._replace(w=_sign(found["w"]) or 1, z=_sign(found["z"]) or 1)
    return lie._replace(w=1, z=1)


def _segments(
    design: Design, demand: Demand, P: float
) -> Iterator[tuple[Segment, list[Section], str]]:
    """Each with its sections, and the axis of a moment diagram that gives its Cb."""
    differ, is_offset = flanges_differ(design.member), is_eccentric(design, P)
    if isinstance(demand, Forces):
        keys = tuple(flange_signs(design.member))
        if differ and demand.is_typed and demand.M_x:
            keys = ("Lb_negative" if demand.M_x < 0 else "Lb",)
        sections = [Section(0.0, demand.M_x, demand.M_y)]
        if is_offset and demand.is_typed and bends(demand):  # at an end, nothing relieves it
            sections.append(Section(0.0, 0.0, 0.0))
        yield design.once(longest_segment, keys), sections, ""
        return
    for key, sign in flange_signs(design.member).items():
        for segment in design.once(unbraced_segments, key):
            if demand.worst_for and segment.stretch not in demand.worst_for:
                continue
            sections, gradient_axis = _sections(demand, segment)
            if sections := [each for each in sections if each.M_x * sign >= 0]:
                yield segment, sections, "" if is_offset else gradient_axis


def _sections(loading: Loading, segment: Segment) -> tuple[list[Section], str]:
    beams, (start, end, *_) = loading.first_order, segment
    bent = [axis for axis in AXES if beams[axis]]
    if not bent:
        return [Section(start, 0.0, 0.0)], ""

    def section_at(x: float) -> Section:
        return Section(x, *(beams[axis].moment(x) if beams[axis] else 0.0 for axis in AXES))

    peaks = [section_at(x) for a in bent for x, _ in beams[a].turning_points(start, end)]
    between = [section_at(start + (end - start) * n / _PARTS) for n in range(_PARTS) if bent[1:]]
    largest = max(peaks, key=lambda each: abs(each.M_x) + abs(each.M_y))
    size = abs(largest.M_x) + abs(largest.M_y)
    is_alike = all(
        abs(M_x * largest.M_y - M_y * largest.M_x) <= _NOISE * size**2
        for _, M_x, M_y in (*peaks, *between)
    )
    found = [
        Section(at, *(M if abs(M) > _NOISE * size else 0.0 for M in moments))
        for at, *moments in (peaks if is_alike else (*peaks, *between))
    ]
    return list(dict.fromkeys(found)), bent[0] if is_alike else ""


def _is_held_at_peak(
    design: Design, demand: Demand, segment: Segment, sections: list[Section]
) -> bool:
    """Where the loads and braces are placed, they must bear the key out."""
    if not design.member.restrained_at_peak:
        return False
    if isinstance(demand, Forces) or not segment.is_located:
        return True
    sizes = [(abs(M_x) + abs(M_y), at in segment[:2]) for at, M_x, M_y in sections]
    return any(is_end and isclose(size, max(sizes)[0]) for size, is_end in sizes)


def _refuse_sway(design: Design, demand: Demand) -> None:
    for axis in AXES:
        story = getattr(design.member, f"story_{axis}")
        sways = isinstance(demand, Loading) and (demand.sway[axis] or demand.P_lt)
        if sways or (story and not story.column_alone):
            case = "a single angle that bends in a story which sways"
            raise NotCoveredError(f"story_{axis}", case, "Appendix 8 about its principal axes")
