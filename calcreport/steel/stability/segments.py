"""The segments between lateral braces, flange by flange. Supports brace both flanges."""

from itertools import pairwise
from math import isclose
from typing import NamedTuple

from calcreport.base.errors import KeyValueError
from calcreport.inputs.members import SteelMember
from calcreport.loads.supports import Stretch, has_free_end, supports_of
from calcreport.steel.design import Design
from calcreport.working.pads.scratch import in_kip_inches

_WHOLE = 0.02  # 11.7 ft is a third of 35 ft
_BRACES_OF = {"Lb": "top", "Lb_negative": "bottom"}


class Segment(NamedTuple):
    """A length between lateral braces, in inches. Without a known place it has no Cb."""

    start: float
    end: float
    L_b: float | None
    is_located: bool
    is_cantilever: bool = False
    stretch: int = 0


def flanges_differ(member: SteelMember) -> bool:
    """Otherwise Lb serves both."""
    keys = (member.Lb_negative, member.braces_top, member.braces_bottom)
    return any(value is not None for value in keys)


def flange_signs(member: SteelMember) -> dict[str, int]:
    """Each key of an unbraced length, with the sign of the moments that it is for, or 0 for all."""
    return {"Lb": 1, "Lb_negative": -1} if flanges_differ(member) else {"Lb": 0}


def brace_positions(member: SteelMember, which: str) -> list[float]:
    """In inches from the bottom. A count is of each span. `which` is x, y, top or bottom."""
    key, supports = f"braces_{which}", supports_of(member, "x")
    braces = getattr(member, key)
    if braces and not supports.length:
        raise KeyValueError("length", f'{key} needs it. Add length = "14 ft".')
    if isinstance(braces, int):
        spans = [s for s in supports.stretches if not s.is_overhang] or supports.stretches
        return [
            s.first.at + s.length * n / (braces + 1) for s in spans for n in range(1, braces + 1)
        ]
    positions = sorted(set(map(in_kip_inches, braces or ())))
    if positions and positions[-1] >= supports.length:
        raise KeyValueError(key, "a brace lies at or beyond the top, or far end. Check it.")
    return positions


def unbraced_segments(design: Design, key: str = "Lb") -> list[Segment]:
    """`key` is Lb, or Lb_negative for the other flange."""
    member, flange = design.member, _BRACES_OF[key]
    stretches, given = supports_of(member, "x").stretches, getattr(member, key)
    if given is not None and getattr(member, f"braces_{flange}") is not None:
        raise KeyValueError(
            f"braces_{flange}", f"{key} braces that flange already. Give one of the two."
        )
    braces = brace_positions(member, "y") if member.length or member.braces_stop_twist else []
    longest, found = max(stretch.length for stretch in stretches), list[Segment]()
    for n, stretch in enumerate(stretches):
        start, end = stretch.first.at, stretch.last.at
        if given is None:
            held = {*brace_positions(member, flange), *(braces if member.braces_stop_twist else ())}
            places = pairwise([start, *sorted(x for x in held if start < x < end), end])
            segments = [Segment(a, b, b - a if end else None, True) for a, b in places]
        else:
            L_b = in_kip_inches(given)
            L_b = (
                min(L_b, stretch.length) if stretches[1:] and L_b <= longest * (1 + _WHOLE) else L_b
            )
            segments = _evenly(member, stretch, L_b, [x - start for x in braces if start < x < end])
        if stretch.is_overhang or (not member.supports and has_free_end(member)):
            whole = [Segment(start, end, segments[0].L_b, False)] if given is not None else segments
            segments = [s._replace(is_located=False, is_cantilever=True) for s in whole]
        found += (segment._replace(stretch=n) for segment in segments) if n else segments
    return found


def unbraced_length_at(design: Design, x: float) -> float:
    """The longer of the two flanges'. With no Lb_negative, Lb does not hold the bottom one."""
    member = design.member
    held = [support.at for support in supports_of(member, "x").held]
    held += brace_positions(member, "y") if member.braces_stop_twist else []
    if any(isclose(x, at) for at in held):
        return 0.0
    segments = (s for key in _BRACES_OF for s in design.once(unbraced_segments, key))
    return max(segment.L_b or 0 for segment in segments if segment.start <= x <= segment.end)


def longest_segment(design: Design, keys: tuple[str, ...] = ("Lb",)) -> Segment:
    """It stands for them all, so it is a cantilever if any of them is."""
    segments = [segment for key in keys for segment in unbraced_segments(design, key)]
    longest = max(segments, key=lambda segment: segment.L_b or 0)
    return longest._replace(is_cantilever=any(segment.is_cantilever for segment in segments))


def _evenly(
    member: SteelMember, stretch: Stretch, L_b: float, braces: list[float]
) -> list[Segment]:
    """`braces` are measured from the start of the stretch."""
    start, L = stretch.first.at, stretch.length
    count = round(L / L_b) if L_b else 0
    is_even = 0 < count <= 50 and abs(count * L_b / L - 1) <= _WHOLE
    ends = [*(L * n / count for n in range(count)), L] if is_even else []
    if not is_even or not _agree(member, ends, braces):
        return [Segment(start, stretch.last.at, L_b, is_located=False)]
    places = [*(start + x for x in ends[:-1]), stretch.last.at]
    return [Segment(a, b, L_b, is_located=True) for a, b in pairwise(places)]


def _agree(member: SteelMember, ends: list[float], braces: list[float]) -> bool:
    """Whether `braces_y` bear out the ends of the equal segments that Lb suggests."""
    tolerance = _WHOLE * min(ends[-1], 5 * ends[1])

    def lie_among(places: list[float], others: list[float]) -> bool:
        return all(any(abs(at - other) <= tolerance for other in others) for at in places)

    has_more_braces = not member.braces_stop_twist and lie_among(ends[1:-1], braces)
    return has_more_braces or lie_among(braces, ends)
