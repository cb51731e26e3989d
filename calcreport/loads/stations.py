"""The moment between the stations of a force table, where they are enough to tell it."""

from collections.abc import Sequence
from itertools import pairwise

from calcreport.inputs.forces import Forces
from calcreport.loads.span import Span
from calcreport.loads.span_loads import Uniform
from calcreport.working.measures.noise import settled

_LEAST_COVERED, _CLOSE_ENOUGH = 0.85, 1 / 8  # of the length: programs stop at the column's face
_ROUNDING, _AT_A_STATION = 0.05, 1e-3
_Station = tuple[float, Forces]


def quarter_point_moments(rows: Sequence[Forces], L: float) -> list[float] | None:
    """M_x at the ends and quarter points, from one combination's rows. None if they do not tell."""
    if not (located := _in_order(rows, L)):
        return None
    within = _at_quarters(located, located[0][0], located[-1][0])
    return within and [located[0][1].M_x, *within, located[-1][1].M_x]


def segment_moments(
    rows: Sequence[Forces], L: float, start: float, end: float
) -> tuple[float, ...] | None:
    """M_max, M_A, M_B and M_C between two braces, as magnitudes. None if the rows do not tell."""
    located = _in_order(rows, L)
    if not (within := _at_quarters(located, start, end)):
        return None
    near = _AT_A_STATION * L
    checked = [abs(row.M_x) for x, row in located if start - near <= x <= end + near]
    # A peak between stations is not checked, so it earns no larger Cb either.
    if not (M_max := max(checked, default=None)) or settled(max(map(abs, within)), M_max) > M_max:
        return None
    return M_max, *map(abs, within)


def _in_order(rows: Sequence[Forces], L: float) -> list[_Station]:
    """Empty unless they are one diagram of the whole member: a case with steps has several."""
    located = [(row.distance, row) for row in rows if row.distance is not None]
    located.sort(key=lambda pair: pair[0])
    if len(located) < max(len(rows), 3):
        return []
    jump = _ROUNDING * max(abs(row.M_x) for row in rows)
    has_steps = any(a == b and abs(A.M_x - B.M_x) > jump for (a, A), (b, B) in pairwise(located))
    is_whole = _LEAST_COVERED * L <= located[-1][0] - located[0][0] <= L * (1 + _ROUNDING)
    return located if is_whole and not has_steps else []


def _at_quarters(located: Sequence[_Station], first: float, last: float) -> list[float] | None:
    moments, length = [], last - first
    for x in (first + length * quarter / 4 for quarter in (1, 2, 3)):
        around = (pair for pair in pairwise(located) if pair[0][0] < x <= pair[1][0])
        if (pair := next(around, None)) is None:
            return None
        (a, start), (b, end) = pair
        w = _uniform_load(start, end, b - a)
        is_at_station = min(x - a, b - x) <= _AT_A_STATION * length
        if w is None and b - a > _CLOSE_ENOUGH * length and not is_at_station:
            return None
        between = Span(b - a, start.M_x, end.M_x, (Uniform(w, 0.0, b - a),) if w else ())
        moments.append(between.moment(x - a))
    return moments


def _uniform_load(start: Forces, end: Forces, length: float) -> float | None:
    """The load between two stations, if their shears and moments agree that it is uniform."""
    slope, shear = (end.M_x - start.M_x) / length, (start.V_x + end.V_x) / 2
    if not slope or abs(abs(shear) - abs(slope)) > _ROUNDING * abs(slope):
        return None
    sign = 1 if shear * slope > 0 else -1  # programs differ in the sign of shear
    return sign * (start.V_x - end.V_x) / length
