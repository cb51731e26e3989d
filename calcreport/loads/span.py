"""Shear, moment and deflection along one stretch, on plain numbers: for searches and diagrams.

Between its loads' ends the moment is at most a cubic, which its value and slope at two places fix.
"""

import math
from collections.abc import Iterable
from itertools import pairwise
from typing import NamedTuple

from calcreport.base.classes import cached_property
from calcreport.loads.span_loads import Load
from calcreport.working.pads.derived import Addend
from calcreport.working.pads.scratch import SCRATCH

JUST_BEFORE = 1e-9  # inches: where the moment steps, its place gives the value beyond the step
_SAMPLES, _REFINEMENTS = 20, 3
_OUTWARD = sorted(range(-_SAMPLES, _SAMPLES + 1), key=abs)


class Piece(NamedTuple):
    """M + V t + c_2 t² + c_3 t³, where t runs from `start`."""

    start: float
    end: float
    M: float
    V: float
    c_2: float
    c_3: float
    M_end: float
    V_end: float

    def load(self, x: float) -> float:
        """Per inch, downward."""
        return -2 * self.c_2 - 6 * self.c_3 * (x - self.start)

    def sag(self, t: float) -> float:
        """The moment, integrated twice."""
        return t * t * (self.M / 2 + t * (self.V / 6 + t * (self.c_2 / 12 + t * self.c_3 / 20)))

    def turn(self, t: float) -> float:
        """The moment, integrated once."""
        return t * (self.M + t * (self.V / 2 + t * (self.c_2 / 3 + t * self.c_3 / 4)))

    def zero_shears(self) -> list[float]:
        a, b, c = 3 * self.c_3, 2 * self.c_2, self.V
        if (square := b * b - 4 * a * c) <= 0:
            return []
        q = -(b + math.copysign(math.sqrt(square), b)) / 2
        roots = (c / q, q / a) if a else (c / q,)
        h = self.end - self.start
        return [self.start + t for t in roots if JUST_BEFORE < t < h - JUST_BEFORE]


class Span:
    """Its end moments are known. Places are in inches from its start."""

    def __init__(self, length: float, M_a: float, M_b: float, loads: tuple[Load, ...] = ()) -> None:
        self.length, self.M_a, self.M_b, self.loads = length, M_a, M_b, loads
        V = (M_b - M_a) / length if length else 0.0
        if loads:
            V += _sum(load.reaction(length) for load in loads)
            self.end_forces = V, _sum(load.force() for load in loads) - V
            self.pieces = self._pieces(V)
        else:
            self.end_forces, self.pieces = (V, -V), [Piece(0.0, length, M_a, V, 0, 0, M_b, V)]

    def moment(self, x: float) -> float:
        start, end, M, V, c_2, c_3, M_end, _ = self.piece_at(x)
        t = x - start
        return M_end if t and x >= end else M + t * (V + t * (c_2 + t * c_3))

    def shear(self, x: float, is_beyond: bool) -> float:
        start, _, _, V, c_2, c_3, *_ = self.piece_at(x, is_beyond)
        return V + (x - start) * (2 * c_2 + 3 * c_3 * (x - start))

    def deflection(self, x: float) -> float:
        """Below its chord, times EI."""
        return self._sag(self.length) * x / self.length - self._sag(x)

    @property
    def end_rotations(self) -> tuple[float, float]:
        """From its chord, times EI. Both are positive where it sags."""
        (_, sag, turn), L = self._integrals[-1], self.length
        return sag / L, turn - sag / L

    def piece_at(self, x: float, is_beyond: bool = True) -> Piece:
        for piece in self.pieces:
            if x < piece.end or (x == piece.end and not is_beyond):
                return piece
        return self.pieces[-1]

    @cached_property
    def turning_points(self) -> list[float]:
        """Every place within it at which the moment can be greatest or least."""
        places = [x for piece in self.pieces for x in piece.zero_shears()]
        for first, second in pairwise(self.pieces):
            steps = first.M_end != second.M
            places += [second.start - JUST_BEFORE, second.start] if steps else [second.start]
        return sorted(places)

    @cached_property
    def shear_sections(self) -> list[tuple[float, bool]]:
        """Every section at which the shear can be greatest or least, as `shear` takes them."""
        found = []
        for piece in self.pieces:
            found += [(piece.start, True), (piece.end, False)]
            if piece.load(piece.start) * piece.load(piece.end) < 0:
                found.append((piece.start - piece.c_2 / (3 * piece.c_3), True))
        return found

    @cached_property
    def peak_deflection(self) -> tuple[float, float]:
        """Where it is largest, and its value there."""
        L, sag = self.length, self._sag
        x, step, chord = L / 2, L / 2, sag(L) / L
        for _ in range(_REFINEMENTS):
            step /= _SAMPLES
            nearby = (x + n * step for n in _OUTWARD)
            x = max(nearby, key=lambda place: abs(chord * place - sag(place)))
        return x, self.deflection(x)

    def _pieces(self, V: float) -> list[Piece]:
        """From the start onward, each piece as a free body."""
        places = {0.0, self.length, *(x for load in self.loads for x in (load.start, load.end))}
        spread = [load for load in self.loads if load.start < load.end]
        M, pieces = self.M_a, []
        for start, end in pairwise(sorted(places)):
            if here := [load for load in self.loads if load.start == start == load.end]:
                V -= _sum(load.force() for load in here)
                M -= _sum(load.moment_about(start) for load in here)
            h, touching = end - start, (each for each in spread if each.start < end)
            parts = [
                part for each in touching if each.end > start for part in each.within(start, end)
            ]
            W, about = _sum(p.force() for p in parts), _sum(p.moment_about(h) for p in parts)
            c_2, c_3 = (W - 3 * about / h) / h, (2 * about / h - W) / (h * h)
            pieces.append(Piece(start, end, M, V, c_2, c_3, M + V * h - about, V - W))
            M, V = pieces[-1].M_end, V - W
        at_end = (
            load.moment_about(self.length) for load in self.loads if load.start == self.length
        )
        pieces[-1] = pieces[-1]._replace(M_end=self.M_b + _sum(at_end))
        return pieces

    @cached_property
    def _integrals(self) -> list[tuple[float, float, float]]:
        """The moment integrated twice and once, up to each piece's start, and to the end."""
        found = [(0.0, 0.0, 0.0)]
        for piece in self.pieces:
            (_, sag, turn), h = found[-1], piece.end - piece.start
            found.append((piece.end, sag + turn * h + piece.sag(h), turn + piece.turn(h)))
        return found

    def _sag(self, x: float) -> float:
        for piece, (start, sag, turn) in zip(self.pieces, self._integrals, strict=False):  # noqa: B007
            if x <= piece.end:
                break
        return sag + turn * (x - start) + piece.sag(x - start)


def _sum(addends: Iterable[Addend | None]) -> float:
    return SCRATCH.sum_of("", [addend for addend in addends if addend])
