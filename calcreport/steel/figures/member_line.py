"""A member's axis on a canvas, level or upright, with its supports and lengths."""

import math
from itertools import groupby

from calcreport.base.classes import dataclass
from calcreport.loads.supports import Support, Supports
from calcreport.steel.figures.canvas import TEXT_HEIGHT, Canvas, width_of
from calcreport.working.record.drawing import Point

RADIUS = 8.5  # of a moment's arrow


@dataclass(frozen=True)
class MemberLine:
    """Places along it are in inches, and offsets from it in points.

    An upright member is a beam stood on its left end, so what was above it is to its left.
    """

    canvas: Canvas
    start: Point
    size: float  # on the page
    supports: Supports
    is_upright: bool = False

    @property
    def scale(self) -> float:
        return self.size / self.supports.length

    def at(self, x: float, above: float = 0, onward: float = 0) -> Point:
        along = x * self.scale + onward
        dx, dy = (-above, along) if self.is_upright else (along, above)
        return self.start[0] + dx, self.start[1] + dy

    def note(
        self,
        x: float,
        above: float,
        *text: object,
        side: int = 0,
        rows: int = 1,
        slides: bool = True,
    ) -> bool:
        """A label just beyond an offset, if there is room. `side` is by default the offset's."""
        written = self.canvas.written(*text)
        along, across = (width_of(written), TEXT_HEIGHT)[:: -1 if self.is_upright else 1]
        side, aside = side or (1 if above > 0 else -1), along / 2 + 2.5
        clear = across / 2 + (2 if self.is_upright else 1)
        places = (
            self.at(x, above + side * (clear + row * (TEXT_HEIGHT + 0.5)), onward)
            for row in range(rows)
            for onward in (0, aside / 2, -aside / 2, aside, -aside)[: None if slides else 1]
        )
        return self.canvas.fit(written, places)

    def push(self, x: float, near: float, far: float, sense: float, width: float = 0.5) -> None:
        """An arrow between two offsets, from `far` to `near` if the sense is positive."""
        tail, tip = (self.at(x, far), self.at(x, near))[:: 1 if sense > 0 else -1]
        self.canvas.arrow(tail, tip, width)

    def press(self, end: float, near: float, far: float, sense: float, width: float = 0.5) -> None:
        """An axial arrow beyond an end, towards it if the sense is positive."""
        ends = [self.at(end, 0, beyond if end else -beyond) for beyond in (far, near)]
        tail, tip = ends[:: 1 if sense > 0 else -1]
        self.canvas.arrow(tail, tip, width)

    def turn(self, x: float, clockwise: float) -> None:
        """A moment's arrow: round the outside of an end, and elsewhere over the member."""
        middle = 180 if x == 0 else 0 if x == self.supports.length else 90
        degrees = range(middle - 75, middle + 76, 15)[:: -1 if clockwise > 0 else 1]
        angles = map(math.radians, degrees)
        arc = [self.at(x, RADIUS * math.sin(a), RADIUS * math.cos(a)) for a in angles]
        self.canvas.line(*arc[:-1])
        self.canvas.arrow(arc[-3], arc[-1])
        self.canvas.keep_clear(*arc)

    def place(self, x: float) -> str:
        """In words. An end goes by its name, since a member with no length is drawn with any."""
        first, last = ("bottom", "top") if self.is_upright else ("left end", "right end")
        if abs(x) < 1e-6:
            return f"the {first}"
        return f"the {last}" if abs(x - self.supports.length) < 1e-6 else self.canvas.words(x, "ft")

    def draw_member(self) -> None:
        ends = self.at(0), self.at(self.supports.length)
        self.canvas.line(*ends, width=1.6)
        self.canvas.keep_clear(*ends)

    def draw_support(self, node: Support) -> None:
        outward = -1 if node.at == 0 else 1 if node.at == self.supports.length else 0
        corners: tuple[Point, ...]  # (above, onward)
        if node.type != "pinned":
            near, far = (0, 3 * outward) if outward else (-1.5, 1.5)
            corners = ((6, near), (-6, near), (-6, far), (6, far))
        elif self.is_upright and node.at == 0:
            corners = ((0, 0), (4, -6), (-4, -6))
        else:
            corners = ((-1, 0), (-6.5, 3), (-6.5, -3))
        points = [self.at(node.at, *corner) for corner in corners]
        self.canvas.area(points, 0.4 if node.type == "fixed" else 1)
        self.canvas.keep_clear(*points)

    def draw_lengths(self, above: float) -> None:
        """Of each span and overhang. Equal ones that are too short for their own share one."""
        for _, alike in groupby(self.supports.stretches, lambda each: round(each.length, 2)):
            run = list(alike)
            length = self.canvas.value(run[0].length, "ft")
            room = TEXT_HEIGHT if self.is_upright else width_of((length,)) + 9
            if run[1:] and run[0].length * self.scale < room:
                middle = (run[0].first.at + run[-1].last.at) / 2
                self.note(middle, above, f"{len(run)} spans of ", length, rows=3)
                continue
            for each in run:
                self.note((each.first.at + each.last.at) / 2, above, length, rows=2)
