"""Draws a load path in rows, with each member under all that it carries."""

from collections.abc import Iterator, Mapping, Sequence
from graphlib import TopologicalSorter
from itertools import combinations, pairwise
from statistics import fmean
from typing import NamedTuple

from calcreport.document.blocks import Link, Sketch, Text
from calcreport.working.record.drawing import Point, Stroke

_WIDTH, _BOX, _DROP, _GAP, _PORT = 480.0, 20.0, 28.0, 10.0, 12.0
_MOST_ROWS, _MOST_ARROWS, _MOST_CROSSINGS, _SWEEPS = 12, 80, 16, 4


class Source(NamedTuple):
    name: str
    is_area: bool = False


class Bearing(NamedTuple):
    source: Source
    support: int  # 0 where none is named
    carrier: str


class _Bend(NamedTuple):
    """Where the arrows from one support pass through a row."""

    source: Source
    support: int
    row: int


_Node = Source | _Bend


class _Leg(NamedTuple):
    upper: _Node
    support: int
    lower: _Node


def figure_of(bearings: Sequence[Bearing], keys: Mapping[str, str]) -> Sketch | None:
    """None where it could not be read."""
    if len(bearings) > _MOST_ARROWS:
        return None
    layout = _Layout(bearings)
    is_too_wide = any(layout.width_of(row) > _WIDTH for row in layout.rows)
    if is_too_wide or len(layout.rows) > _MOST_ROWS:
        return None
    layout.arrange()
    return layout.sketch(keys) if layout.crossings() <= _MOST_CROSSINGS else None


class _Layout:
    def __init__(self, bearings: Sequence[Bearing]) -> None:
        self.bearings = bearings
        self.row_of: dict[_Node, int] = dict(_depths(bearings).items())
        legs = []
        for source, support, carrier in bearings:
            between = range(self.row_of[source] + 1, self.row_of[Source(carrier)])
            bends = [_Bend(source, support, row) for row in between]
            self.row_of |= {bend: bend.row for bend in bends}
            route: list[_Node] = [source, *bends, Source(carrier)]
            legs += [_Leg(upper, support, lower) for upper, lower in pairwise(route)]
        self.legs = list(dict.fromkeys(legs))
        self.rows: list[list[_Node]] = [[] for _ in range(max(self.row_of.values()) + 1)]
        self.ports: dict[_Node, list[int]] = {}
        for node, row in self.row_of.items():
            self.rows[row].append(node)
            self.ports[node] = sorted({leg.support for leg in self.legs if leg.upper == node})
        self.x: dict[_Node, float] = {}

    def width(self, node: _Node) -> float:
        if isinstance(node, _Bend):
            return 0.0
        letters = sum(4.4 if c.islower() or c.isdigit() or c == " " else 7.8 for c in node.name)
        return max(36.0, letters + 8, _PORT * len(self.ports[node]))

    def width_of(self, row: Sequence[_Node]) -> float:
        return sum(self.width(node) + _GAP for node in row)

    def arrange(self) -> None:
        """Sorts each row by where its arrows come from, then by where they go, and so on."""
        for row in self.rows:
            self._spread(row)
        tried = []
        for is_down in (True, False) * _SWEEPS:
            for row in self.rows if is_down else reversed(self.rows):
                row.sort(key={node: self._pull(node, is_down) for node in row}.__getitem__)
                self._spread(row)
            tried.append((self.crossings(), dict(self.x)))
        self.x = min(tried, key=lambda pair: pair[0])[1]

    def crossings(self) -> int:
        lines = [(self._start(leg), self.x[leg.lower]) for leg in self.legs]
        return sum(
            y == other_y and (x - other_x) * (end - other_end) < 0
            for ((x, y), end), ((other_x, other_y), other_end) in combinations(lines, 2)
        )

    def sketch(self, keys: Mapping[str, str]) -> Sketch:
        strokes = [stroke for leg in self.legs for stroke in self._arrow(leg)]
        labels: list[tuple[float, float, str, Text]] = []
        for node in (node for node in self.row_of if isinstance(node, Source)):
            x, top, half = self.x[node], self._top(node), self.width(node) / 2
            corners = ((-half, 0), (half, 0), (half, -_BOX), (-half, -_BOX))
            outline = tuple((x + dx, top + dy) for dx, dy in corners)
            strokes.append(Stroke(outline, 0.6, 0.88 if node.is_area else 1.0))
            numbers = list(filter(None, self.ports[node]))
            has_sheet = node.name in keys and not node.is_area
            name = Link(node.name, keys[node.name]) if has_sheet else node.name
            labels.append((x, top - (6 if numbers else _BOX / 2), "center", (name,)))
            labels += [(self._port(node, n), top - 15, "center", (str(n),)) for n in numbers]
        height = len(self.rows) * (_BOX + _DROP) - _DROP + 2
        return Sketch(_WIDTH, height, tuple(strokes), tuple(labels), self._in_words())

    def _in_words(self) -> str:
        sentences = ["The load path."]
        for source, support, carrier in self.bearings:
            name = f"Area load {source.name}" if source.is_area else source.name
            where = f", at its support {support}," if support else ""
            sentences.append(f"{name}{where} bears on {carrier}.")
        return " ".join(sentences)

    def _spread(self, row: Sequence[_Node]) -> None:
        spare = min((_WIDTH - self.width_of(row)) / len(row), 50.0)
        left = (_WIDTH - self.width_of(row) - spare * len(row)) / 2
        for node in row:
            share = self.width(node) + _GAP + spare
            self.x[node], left = left + share / 2, left + share

    def _pull(self, node: _Node, is_down: bool) -> float:
        above = [self._start(leg)[0] for leg in self.legs if leg.lower == node]
        below = [self.x[leg.lower] for leg in self.legs if leg.upper == node]
        return fmean((above if is_down else below) or [self.x[node]])

    def _top(self, node: _Node) -> float:
        return (len(self.rows) - self.row_of[node]) * (_BOX + _DROP) - _DROP + 1

    def _port(self, node: _Node, support: int) -> float:
        ports = self.ports[node]
        return self.x[node] + self.width(node) * ((ports.index(support) + 0.5) / len(ports) - 0.5)

    def _start(self, leg: _Leg) -> Point:
        return self._port(leg.upper, leg.support), self._top(leg.upper) - _BOX

    def _arrow(self, leg: _Leg) -> Iterator[Stroke]:
        """It lands on the top of a box, in the order that keeps it clear of the others there."""
        start, y = self._start(leg), self._top(leg.lower)
        starts = sorted(self._start(other) for other in self.legs if other.lower == leg.lower)
        share = (starts.index(start) + 0.5) / len(starts) - 0.5
        x = self.x[leg.lower] + self.width(leg.lower) * share
        if isinstance(leg.lower, _Bend):
            yield Stroke((start, (x, y), (x, y - _BOX)))
            return
        yield Stroke((start, (x, y + 6), (x, y + 4)))
        yield Stroke(((x, y + 0.6), (x - 1.5, y + 4.5), (x + 1.5, y + 4.5)), 0.3, 0.0)


def _depths(bearings: Sequence[Bearing]) -> dict[Source, int]:
    """Each is right under the lowest that it carries, or else right over its highest carrier."""
    sources: dict[Source, list[Source]] = {}
    for source, _, carrier in bearings:
        sources.setdefault(Source(carrier), []).append(source)
    depths: dict[Source, int] = {}
    for node in TopologicalSorter(sources).static_order():
        depths[node] = max((depths[each] + 1 for each in sources.get(node, ())), default=0)
    for node in depths.keys() - sources.keys():
        depths[node] = min(depths[c] for c, above in sources.items() if node in above) - 1
    return depths
