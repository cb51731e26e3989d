"""The outlines of sections, in inches about their centroids."""

from math import cos, pi, sin

from calcreport.base.classes import dataclass
from calcreport.steel.shapes import Shape, ShapeKind, angle_of_pair, gap_of_pair
from calcreport.working.record.drawing import Point

_CIRCLE_POINTS = 32


@dataclass(frozen=True)
class Outline:
    points: tuple[Point, ...]
    is_hole: bool = False

    def placed(self, x: float, y: float, turn: int = 0) -> "Outline":
        points = self.points
        for _ in range(turn // 90):
            points = tuple((-v, u) for u, v in points)
        return Outline(tuple((x + u, y + v) for u, v in points), self.is_hole)


def rectangle(width: float, height: float, is_hole: bool = False) -> Outline:
    x, y = width / 2, height / 2
    return Outline(((-x, -y), (x, -y), (x, y), (-x, y)), is_hole)


def circle(diameter: float, is_hole: bool = False) -> Outline:
    angles = (2 * pi * n / _CIRCLE_POINTS for n in range(_CIRCLE_POINTS))
    return Outline(tuple((diameter / 2 * cos(a), diameter / 2 * sin(a)) for a in angles), is_hole)


def outlines_of(shape: Shape) -> list[Outline]:
    """A channel's toes point right, a tee's flange is on top, an angle's heel is lower left."""
    p = shape.properties
    if shape.kind is ShapeKind.ROD:
        return [circle(p["D"])]
    if shape.kind is ShapeKind.BAR:
        return [rectangle(p["b"], p["d"])]
    if shape.kind is ShapeKind.ROUND:
        return [circle(p["D"]), circle(p["D"] - 2 * p["t"], is_hole=True)]
    if shape.kind is ShapeKind.RECTANGULAR_HSS:
        hole = rectangle(p["B"] - 2 * p["t"], p["H_t"] - 2 * p["t"], is_hole=True)
        return [rectangle(p["B"], p["H_t"]), hole]
    if shape.kind is ShapeKind.ANGLE:
        return [_angle(p["d"], p["b"], p["t"]).placed(-p["x_bar"], -p["y_bar"])]
    if shape.kind is ShapeKind.DOUBLE_ANGLE:
        one = _angle(p["b"], p["d"], angle_of_pair(shape).properties["t"]).points
        half_gap = gap_of_pair(shape) / 2
        sides = (tuple((s * (x + half_gap), p["y_bar"] - y) for x, y in one) for s in (1, -1))
        return list(map(Outline, sides))
    d, b, t_f, t_w = p["d"], p["b_f"], p["t_f"], p["t_w"]
    if shape.kind is ShapeKind.CHANNEL:
        top = [(0, d / 2), (b, d / 2), (b, d / 2 - t_f), (t_w, d / 2 - t_f)]
        return [Outline((*top, *((x, -y) for x, y in reversed(top)))).placed(-p["x_bar"], 0)]
    right = [(b / 2, 0.0), (b / 2, -t_f), (t_w / 2, -t_f)]
    if shape.kind is ShapeKind.TEE:
        right.append((t_w / 2, -d))
    else:
        right += [(t_w / 2, t_f - d), (b / 2, t_f - d), (b / 2, -d)]
    whole = Outline((*right, *((-x, y) for x, y in reversed(right))))
    return [whole.placed(0, p["y_bar"] if shape.kind is ShapeKind.TEE else d / 2)]


def _angle(width: float, height: float, t: float) -> Outline:
    return Outline(((0, 0), (width, 0), (width, t), (t, t), (t, height), (0, height)))
