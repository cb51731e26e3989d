"""Where a member is held against bending about one axis, and the stretches between."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from calcreport.base.classes import cached_property, dataclass
from calcreport.base.errors import KeyValueError
from calcreport.inputs.members import SteelMember
from calcreport.working.pads.scratch import in_kip_inches

MOST_SPANS = 20
_SAME_PLACE = 0.03  # inches: 26 ft is 7.925 m


class Support(NamedTuple):
    """A free end is one too, with no number. Places are in inches from the bottom."""

    at: float
    type: str  # pinned, fixed, guided or free
    number: int = 0
    bearing: float | None = None


class Stretch(NamedTuple):
    """A span, or an overhang."""

    first: Support
    last: Support
    length: float
    name: str

    def support(self, side: int) -> Support:
        return self.last if side else self.first

    @property
    def is_overhang(self) -> bool:
        return "free" in (self.first.type, self.last.type)

    @property
    def has_tip(self) -> bool:
        """An end that moves."""
        return self.is_overhang or self.last.type == "guided"

    @property
    def tip(self) -> Support:
        """Of a stretch that has one."""
        return self.first if self.first.type == "free" else self.last

    @property
    def tip_or_middle(self) -> float:
        return self.tip.at if self.is_overhang else (self.first.at + self.last.at) / 2


@dataclass(frozen=True)
class Supports:
    nodes: tuple[Support, ...]  # with any free end, in order

    @cached_property
    def length(self) -> float:
        return self.nodes[-1].at

    @cached_property
    def held(self) -> tuple[Support, ...]:
        return tuple(node for node in self.nodes if node.type != "free")

    @cached_property
    def is_simple(self) -> bool:
        return [node.type for node in self.nodes] == ["pinned", "pinned"]

    @cached_property
    def is_indeterminate(self) -> bool:
        return len(self.held) + sum(node.type == "fixed" for node in self.held) > 2

    @cached_property
    def has_free_end(self) -> bool:
        return len(self.held) < len(self.nodes)

    @cached_property
    def stretches(self) -> tuple[Stretch, ...]:
        def name(first: Support, last: Support) -> str:
            if first.number and last.number:
                return f"span {first.number}" if self.held[2:] else "the span"
            side = "right" if first.number else "left"
            return f"the {side} overhang" if self.nodes[2:] else "the cantilever"

        return tuple(Stretch(a, b, b.at - a.at, name(a, b)) for a, b in pairwise(self.nodes))

    def name_of(self, indices: Sequence[int]) -> str:
        """Of some stretches, as "spans 1, 3 and the right overhang"."""
        chosen = [self.stretches[n] for n in indices]
        spans = [each for each in chosen if self.held[2:] and not each.is_overhang]
        names = [str(span.first.number) for span in spans]
        if spans:
            names[0] = f"{'spans' if spans[1:] else 'span'} {names[0]}"
        *others, last = (*names, *(each.name for each in chosen if each not in spans))
        return f"{', '.join(others)} and {last}" if others else last

    def place(self, inches: float) -> float:
        """At a support or an end, if it is within rounding of one."""
        near = (node.at for node in self.nodes if abs(node.at - inches) <= _SAME_PLACE)
        return next(near, round(inches, 9))

    def stretch_at(self, x: float, is_beyond: bool = True) -> int:
        for n, stretch in enumerate(self.stretches):
            if x < stretch.last.at or (x == stretch.last.at and not is_beyond):
                return n
        return len(self.stretches) - 1


def supports_of(member: SteelMember, axis: str) -> Supports:
    """`supports` serve both axes, unless ends_y is given."""
    L, ends = in_kip_inches(member.length), getattr(member, f"ends_{axis}")
    if not member.supports or (ends and axis == "y"):
        return end_supports(L, ends or "pinned-pinned")
    if ends:
        raise KeyValueError("ends_x", "supports says how the member is held. Give one of the two.")
    if not L:
        raise KeyValueError("length", 'supports needs it, from end to end. Add length = "26 ft".')
    stated = (
        (in_kip_inches(s.at), s.type, in_kip_inches(s.bearing) or None) for s in member.supports
    )
    return _stated_supports(L, tuple(stated))


@lru_cache(maxsize=1024)
def end_supports(L: float, ends: str = "pinned-pinned") -> Supports:
    bottom, top = ends.split("-")
    return Supports((Support(0.0, bottom, 1), Support(L, top, 0 if top == "free" else 2)))


def has_free_end(member: SteelMember, axes: str = "xy") -> bool:
    is_held = not (member.supports or member.ends_x or member.ends_y)
    return not is_held and any(supports_of(member, axis).has_free_end for axis in axes)


@lru_cache(maxsize=1024)
def _stated_supports(L: float, stated: tuple[tuple[float, str, float | None], ...]) -> Supports:
    ends = end_supports(L)
    held = [Support(ends.place(at), how, n, l_b) for n, (at, how, l_b) in enumerate(stated, 1)]
    if any(b.at - a.at <= 2 * _SAME_PLACE for a, b in pairwise(held)):
        problem = "list each once, in order from the left end: they are numbered in that order."
        raise KeyValueError("supports", problem)
    if held[-1].at > L:
        problem = f"support {len(held)} lies beyond the member's end. length is from end to end."
        raise KeyValueError("supports", problem)
    if len(held) == 1 and held[0].type == "pinned":
        problem = "on one pinned support the beam is unstable. Add another, or give"
        raise KeyValueError("supports", f'{problem} type = "fixed".')
    if len(held) > MOST_SPANS + 1:
        raise KeyValueError("supports", f"a beam may have at most {MOST_SPANS} spans. Split it.")
    before = [Support(0.0, "free")] if held[0].at > 0 else []
    return Supports((*before, *held, *([Support(L, "free")] if held[-1].at < L else [])))
