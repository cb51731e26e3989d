"""Shear, moment and deflection drawn along a member, with their peak values."""

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from calcreport.loads.beam import Beam
from calcreport.loads.span import Piece
from calcreport.steel.figures.member_line import MemberLine
from calcreport.working.record.drawing import Point

_STEP, _NEAR = 4, 14  # points: between samples, and between two peaks that share a label
_NOISE = 1e-6  # of the largest value


class Effect(NamedTuple):
    symbol: str
    unit: str
    value: Callable[[Piece, float], float]  # at a distance from the piece's start
    turning_points: Callable[[Piece], list[float]]
    name: str


def _zero_loads(piece: Piece) -> list[float]:
    changes_sign = piece.load(piece.start) * piece.load(piece.end) < 0
    return [piece.start - piece.c_2 / (3 * piece.c_3)] if changes_sign else []


SHEAR = Effect("V", "kip", lambda p, t: p.V + t * (2 * p.c_2 + 3 * p.c_3 * t), _zero_loads, "Shear")
MOMENT = Effect(
    "M",
    "kip*ft",
    lambda p, t: p.M + t * (p.V + t * (p.c_2 + t * p.c_3)),
    Piece.zero_shears,
    "Moment",
)


def has_both_signs(beams: Sequence[Beam]) -> bool:
    moments = [M for beam in beams for _, M in beam.turning_points(0, beam.length)]
    return min(max(moments), -min(moments)) > _NOISE * max(map(abs, moments))


def draw_effect(
    line: MemberLine, depth: float, effect: Effect, beam: Beam, others: Sequence[Beam]
) -> None:
    """`line` runs down the middle of a band of that depth. `others` make the envelope."""
    beams, count = [beam, *others], len(beam.spans)
    peaks = [
        (sign, _peak([beam], n, effect, sign), _peak(beams, n, effect, sign))
        for n in range(count)
        for sign in (1, -1)
    ]
    extremes = [outer[1] for *_, outer in peaks]
    offset, noise = _offsets(extremes, depth), _NOISE * max(map(abs, extremes))
    _say_extremes(line, f"{effect.name} diagram", effect, [own for _, own, _ in peaks], noise)
    if others:
        _say_extremes(line, "Its envelope", effect, [outer for *_, outer in peaks], noise)
    rows = list(_samples(beams, effect, _STEP / line.scale))

    def outline(pick: Callable[[list[float]], float]) -> list[Point]:
        points = [(0.0, 0.0), *((x, pick(values)) for x, values in rows), (beam.length, 0.0)]
        return [line.at(x, offset(value)) for x, value in points]

    line.canvas.area(outline(lambda values: values[0]), 0.88)
    for sign in (1, -1) if others else ():
        if any(max(sign * v for v in row) > max(sign * row[0], 0) + noise for _, row in rows):
            bound = max if sign > 0 else min
            points = outline(lambda values: bound(0, *values))  # noqa: B023
            line.canvas.line(*points, width=0.4, dashed=True)
    for (x, values), (next_x, next_values) in pairwise(rows):
        both = (0, *values, *next_values)
        line.canvas.keep_clear(line.at(x, offset(min(both))), line.at(next_x, offset(max(both))))
    _mark_supports(line, offset(0))
    labels: dict[tuple[float, tuple[object, ...]], tuple[float, int]] = {}
    for sign, (x, value), (outer_x, outer) in peaks:
        own, enveloping = (line.canvas.value(v, effect.unit, False) for v in (value, outer))
        text: tuple[object, ...] = (own,) if sign * value > noise else ()
        if sign * outer > noise and own != enveloping:
            if text and abs(x - outer_x) * line.scale > _NEAR:
                labels[round(x, 6), text], text = (value, sign), ()
            x, value, text = outer_x, outer, (*text, " (" if text else "(", enveloping, ")")
        if text:
            labels[round(x, 6), text] = value, sign
    for (x, text), (value, sign) in sorted(labels.items(), key=lambda item: -abs(item[1][0])):
        line.note(x, offset(value), *text, side=sign, rows=3)


def draw_deflection(line: MemberLine, depth: float, beam: Beam, EI: float) -> None:
    peaks = [beam.peak_deflection(n) for n in range(len(beam.spans))]
    count = math.ceil(line.size / _STEP * 2)
    places = {beam.length * n / count for n in range(count)} | {n.at for n in beam.supports.nodes}
    shape = [(x, beam.deflection(x)) for x in sorted(places)]
    offset = _offsets([-value for _, value in (*shape, *peaks)], depth)
    line.canvas.line(line.at(0, offset(0)), line.at(beam.length, offset(0)), width=0.3)
    line.canvas.line(*(line.at(x, offset(-value)) for x, value in shape), width=0.9)
    _mark_supports(line, offset(0))
    peaks.sort(key=lambda peak: -abs(peak[1]))
    x, value = peaks[0]
    largest = line.canvas.words(abs(value) / EI, "in")
    line.canvas.say(f"Deflected shape: at most {largest}, at {line.place(x)}")
    for x, value in peaks:
        if abs(value) > _NOISE * abs(peaks[0][1]):
            text = line.canvas.value(value / EI, "in", False)
            line.note(x, offset(-value), text, side=-1 if value > 0 else 1)


def _say_extremes(
    line: MemberLine, name: str, effect: Effect, peaks: list[Point], noise: float
) -> None:
    said = []
    for word, sign in (("positive", 1), ("negative", -1)):
        size, x = max((sign * value, x) for x, value in peaks)
        if size > noise:
            said.append(f"{word} peak {line.canvas.words(size, effect.unit)} at {line.place(x)}")
    line.canvas.say(f"{name}: {'; '.join(said) or 'zero throughout'}")


def _mark_supports(line: MemberLine, zero: float) -> None:
    for node in line.supports.held:
        line.canvas.dot(line.at(node.at, zero), fill=1, radius=1.2)


def _offsets(values: list[float], depth: float) -> Callable[[float], float]:
    high, low = max(0, *values), min(0, *values)
    return lambda value: (value - (high + low) / 2) * depth / (high - low or 1)


def _peak(beams: Sequence[Beam], n: int, effect: Effect, sign: int) -> Point:
    """The place and value of the greatest in one stretch, or with a sign of -1 the least."""
    start = beams[0].supports.stretches[n].first.at
    found = [
        (start + x, effect.value(piece, x - piece.start))
        for beam in beams
        for piece in beam.spans[n].pieces
        for x in (piece.start, *effect.turning_points(piece), piece.end)
    ]
    return max(found, key=lambda pair: round(sign * pair[1], 9))


def _samples(
    beams: Sequence[Beam], effect: Effect, step: float
) -> Iterator[tuple[float, list[float]]]:
    """Each beam's value at places along them all. Where one can step, the place comes twice."""
    for n, stretch in enumerate(beams[0].supports.stretches):
        spans = [beam.spans[n] for beam in beams]
        breaks = {x for span in spans for piece in span.pieces for x in piece[:2]}
        for start, end in pairwise(sorted(breaks)):
            pieces = [span.piece_at((start + end) / 2) for span in spans]
            count = math.ceil((end - start) / step)
            for x in (start + (end - start) * i / count for i in range(count + 1)):
                yield stretch.first.at + x, [effect.value(p, x - p.start) for p in pieces]
