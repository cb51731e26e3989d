"""`forces_Cb`: the moments for Cb, from one combination's stations in a force table."""

from math import inf

from calcreport.inputs.forces import Forces
from calcreport.loads.stations import segment_moments
from calcreport.steel.design import Design
from calcreport.steel.stability.segments import Segment, unbraced_segments
from calcreport.working.pads.scratch import in_kip_inches

_SAME_PLACE = 1e-3  # of the member's length


def takes_gradient(design: Design, row: Forces) -> bool:
    is_asked = design.job.settings.forces_Cb and design.member.Cb is None
    return is_asked and row.distance is not None and design.member.length is not None


def segments_of(design: Design, row: Forces, key: str) -> list[Segment]:
    """Those that the row lies in. Where a brace has no station, the rows beside it serve both."""
    assert row.distance is not None
    near = _SAME_PLACE * in_kip_inches(design.member.length)
    places = [other.distance or 0.0 for other in design.job.imported.by_combination[row.label]]
    before = max((x for x in places if x < row.distance - near), default=-inf)
    after = min((x for x in places if x > row.distance + near), default=inf)
    segments = design.once(unbraced_segments, key)
    return [s for s in segments if before + near < s.end and s.start < after - near] or segments


def gradient_moments(design: Design, row: Forces, segment: Segment) -> tuple[float, ...] | None:
    """M_max, M_A, M_B and M_C, or None where the stations or the braces do not tell them."""
    if not (takes_gradient(design, row) and segment.is_located):
        return None
    return design.once(_moments, row.label, segment)


def _moments(design: Design, combination: str, segment: Segment) -> tuple[float, ...] | None:
    rows = design.job.imported.by_combination[combination]
    return segment_moments(rows, in_kip_inches(design.member.length), segment.start, segment.end)
