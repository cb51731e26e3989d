"""A member's loads about one axis, on its supports. Places are in inches from the bottom.

The sizes of the loads are as their pad has them. All that searches along the beam needs numbers.
"""

from collections.abc import Iterator

from calcreport.base.classes import cached_property
from calcreport.loads import statics
from calcreport.loads.span import JUST_BEFORE, Span
from calcreport.loads.span_loads import Load
from calcreport.loads.support_moments import SupportMoments
from calcreport.loads.supports import Supports
from calcreport.working.measures.quantities import Value
from calcreport.working.pads.scratch import SCRATCH

_NOISE = 1e-11  # of the largest force


class Beam:
    def __init__(
        self, supports: Supports, ends: tuple[Value, Value], loads: tuple[tuple[Load, ...], ...]
    ) -> None:
        """`ends` are moments that are given at its two ends. `loads` are those of each stretch."""
        self.supports, self.ends, self.loads, self.length = supports, ends, loads, supports.length
        self.is_loaded_between_ends = any(loads) and any(x.size for each in loads for x in each)
        self._is_straight = supports.is_simple and not loads[0]
        self._extremes: dict[tuple[float, float], list[tuple[float, float]]] = {}
        self._gradients: dict[tuple[float, float], tuple[float, ...]] = {}
        self._acts = self.is_loaded_between_ends or any(ends)

    def __bool__(self) -> bool:
        return self._acts

    def plus(self, factor: float, sway: "Beam", sway_factor: float) -> "Beam":
        """This beam's loads amplified, with the amplified end moments of another."""
        if not sway and (factor == 1 or not self):
            return self
        (bottom, top), (sway_bottom, sway_top) = self.ends, sway.ends
        ends = factor * bottom + sway_factor * sway_bottom, factor * top + sway_factor * sway_top
        loads = self.loads
        if self.is_loaded_between_ends:
            loads = tuple(tuple(load.times(factor) for load in each) for each in loads)
        return Beam(self.supports, ends, loads)

    @cached_property
    def spans(self) -> list[Span]:
        if self.supports.is_simple:
            return [Span(self.length, *self.ends, self.loads[0])]
        M = SupportMoments(SCRATCH, self.supports, self.loads, self.ends).at
        return [
            Span(stretch.length, M[n, 0].value, M[n, 1].value, self.loads[n])
            for n, stretch in enumerate(self.supports.stretches)
        ]

    def moment(self, x: float) -> float:
        if self._is_straight:
            return (
                self.ends[1]
                if x == self.length
                else statics.moment_from_ends.plain(*self.ends, x, self.length)
            )
        n, along = self.locate(x)
        return self.spans[n].moment(along)

    def shear(self, x: float, is_beyond: bool) -> float:
        n, along = self.locate(x, is_beyond)
        return self.spans[n].shear(along, is_beyond)

    def deflection(self, x: float) -> float:
        """Downward, times EI."""
        n, along = self.locate(x)
        stretch, bent = self.supports.stretches[n], self.spans[n].deflection(along)
        share = along / stretch.length
        return bent + self._tip(n) * (1 - share if stretch.first.type == "free" else share)

    def locate(self, x: float, is_beyond: bool = True) -> tuple[int, float]:
        """The stretch, and the place within it."""
        if len(self.loads) == 1:
            return 0, x
        n = self.supports.stretch_at(x, is_beyond)
        stretch = self.supports.stretches[n]
        along = x - stretch.first.at
        # Exactly at a load, where it is meant to be.
        for load in self.loads[n]:
            if abs(load.start - along) < JUST_BEFORE / 4:
                return n, load.start
        return n, along

    def turning_points(self, start: float, end: float) -> list[tuple[float, float]]:
        """Every place between two at which the moment can be greatest or least, with the moment."""
        if (start, end) not in self._extremes:  # a search asks the same for every shape
            within = (
                [] if self._is_straight else [x for x in self._turning_points if start < x < end]
            )
            steps = end < self.length and end - JUST_BEFORE in within
            places = (start, *within) if steps else (start, end, *within)
            self._extremes[start, end] = [(x, self.moment(x)) for x in places]
        return self._extremes[start, end]

    def peak_moment(self, start: float, end: float) -> tuple[float, float]:
        """Where the moment is largest in magnitude, and its value."""
        return max(self.turning_points(start, end), key=lambda pair: abs(pair[1]))

    def gradient(self, start: float, end: float) -> tuple[float, ...]:
        """The magnitude of the moment at its largest, and at the quarter points."""
        if (start, end) not in self._gradients:
            quarters = (self.moment(start + (end - start) * n / 4) for n in (1, 2, 3))
            moments = (self.peak_moment(start, end)[1], *quarters)
            self._gradients[start, end] = tuple(round(abs(M), 9) for M in moments)
        return self._gradients[start, end]

    @cached_property
    def peak_shear(self) -> tuple[float, bool]:
        """Where the shear is largest in magnitude, as the arguments of `shear`."""
        return max(self._shear_sections(), key=lambda section: section[0])[1:]

    def peak_shear_between(self, start: float, end: float) -> tuple[float, bool]:
        within = (section[1:] for section in self._shear_sections() if start < section[1] < end)
        sections = ((start, True), *within, (end, False))
        return max(sections, key=lambda section: round(abs(self.shear(*section)), 9))

    def _shear_sections(self) -> Iterator[tuple[float, float, bool]]:
        for n, span in enumerate(self.spans):
            for x, is_beyond in span.shear_sections:
                yield round(abs(span.shear(x, is_beyond)), 9), self._along(n, x), is_beyond

    @cached_property
    def largest_shear(self) -> float:
        return self.shear(*self.peak_shear)

    def peak_deflection(self, n: int) -> tuple[float, float]:
        """Where a span's is largest, or the place of a tip; and its value times EI."""
        stretch = self.supports.stretches[n]
        if stretch.has_tip:
            return stretch.tip.at, self._tip(n)
        x, deflection = self.spans[n].peak_deflection
        return stretch.first.at + x, deflection

    @cached_property
    def reactions(self) -> list[tuple[float, float]]:
        """Each support's force, upward, and its moment on the beam, anticlockwise."""
        found, spans = [], self.spans
        noise = _NOISE * max(abs(force) for span in spans for force in span.end_forces)
        for n, node in enumerate(self.supports.nodes):
            left, right = spans[n - 1 : n] if n else [], spans[n : n + 1]
            R = sum(s.end_forces[1] for s in left) + sum(s.end_forces[0] for s in right)
            M = sum(s.M_b for s in left) - sum(s.M_a for s in right)
            if node.number:
                found.append((R if abs(R) > noise else 0.0, M if node.type != "pinned" else 0.0))
        return found

    def _along(self, n: int, x: float) -> float:
        stretch = self.supports.stretches[n]
        return stretch.last.at if x == stretch.length else stretch.first.at + x

    @cached_property
    def _turning_points(self) -> list[float]:
        def of(n: int, span: Span) -> Iterator[float]:
            start = self._along(n, 0.0)
            if n and self.spans[n - 1].pieces[-1].M_end != span.pieces[0].M:
                yield start - JUST_BEFORE
            yield from (start + x for x in (0.0, *span.turning_points))

        return [x for n, span in enumerate(self.spans) for x in of(n, span)]

    def _tip(self, n: int) -> float:
        """The deflection of a stretch's end that is not held, from the slope where it is known."""
        stretch, turns = self.supports.stretches[n], self.spans[n].end_rotations
        if not stretch.is_overhang:
            return stretch.length * turns[1] if stretch.has_tip else 0.0
        root = int(stretch.first.type == "free")
        turn = turns[root]
        if stretch.support(root).type == "pinned":
            turn += self.spans[n + 2 * root - 1].end_rotations[1 - root]
        return -stretch.length * turn
