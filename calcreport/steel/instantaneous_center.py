"""Finds the point about which an eccentrically loaded bolt group turns (AISC Manual, Part 7).

Each round solves the group as elastic, with each bolt's secant stiffness from the last round. So
every round is in equilibrium with the load, and the center cannot run off to infinity, as it can
in a search on the unbalanced force.
"""

from functools import lru_cache
from math import cos, dist, exp, sin

from calcreport.base.classes import dataclass

Point = tuple[float, float]
GREATEST_DEFORMATION = 0.34  # in inches, of the bolt farthest from the center
_MOST_ROUNDS, _SETTLED, _AT_CENTER = 5000, 1e-11, 1e-30


@dataclass(frozen=True)
class Turning:
    """Lengths are in the unit of the bolts' places, and forces are fractions of R_ult."""

    bolts: tuple[Point, ...]
    center: Point

    @property
    def radii(self) -> list[float]:
        return [dist(bolt, self.center) for bolt in self.bolts]

    @property
    def deformations(self) -> list[float]:
        radii = self.radii
        farthest = max(radii)
        return [GREATEST_DEFORMATION * r / farthest for r in radii]

    @property
    def forces(self) -> list[float]:
        return [(1 - exp(-10 * Delta)) ** 0.55 for Delta in self.deformations]

    @property
    def moment(self) -> float:
        return sum(R * r for R, r in zip(self.forces, self.radii, strict=True))

    @property
    def stiffnesses(self) -> list[float]:
        """Force for each unit of radius. A bolt at the center has neither."""
        return [R / max(r, _AT_CENTER) for R, r in zip(self.forces, self.radii, strict=True)]

    def components(self, theta: float) -> list[Point]:
        """Each bolt's force along a load at `theta` from the vertical, and across it."""
        x_0, y_0 = self.center
        return [
            (
                k * ((x - x_0) * cos(theta) + (y - y_0) * sin(theta)),
                k * ((y - y_0) * cos(theta) - (x - x_0) * sin(theta)),
            )
            for k, (x, y) in zip(self.stiffnesses, self.bolts, strict=True)
        ]


def grid(rows: int, columns: int, gage: float) -> tuple[Point, ...]:
    """From the top, about the centroid, with the rows one unit apart."""
    if rows < 1 or columns < 1 or rows * columns < 2 or rows % 1 or columns % 1:
        raise ValueError("a bolt group has whole rows and columns, and at least two bolts")
    if columns > 1 and gage <= 0:
        raise ValueError("several columns of bolts need a gage")
    return tuple(
        ((column - (columns - 1) / 2) * gage, (rows - 1) / 2 - row)
        for column in range(int(columns))
        for row in range(int(rows))
    )


@lru_cache(maxsize=256)
def turning_under(bolts: tuple[Point, ...], e_x: float, theta: float) -> Turning:
    """The load passes through (e_x, 0), and points down and, at `theta`, to the right."""
    normal = cos(theta), sin(theta)
    if e_x * normal[0] < 1e-9:
        raise ValueError("the load passes through the centroid, or e_x is negative")
    weights = [1.0] * len(bolts)
    for _ in range(_MOST_ROUNDS):
        turning = Turning(bolts, _elastic_center(bolts, weights, e_x, normal))
        along, across = map(sum, zip(*turning.components(theta), strict=True))
        arm = (e_x - turning.center[0]) * normal[0] - turning.center[1] * normal[1]
        if abs(across) + abs(along - turning.moment / arm) < _SETTLED * len(bolts):
            return turning
        weights = [k or max(turning.stiffnesses) for k in turning.stiffnesses]
    raise ValueError("no instantaneous center was found at which the bolts balance the load")


def _elastic_center(
    bolts: tuple[Point, ...], weights: list[float], e_x: float, normal: Point
) -> Point:
    total, weighted = sum(weights), list(zip(weights, bolts, strict=True))
    x, y = (sum(k * bolt[axis] for k, bolt in weighted) / total for axis in (0, 1))
    polar = sum(k * dist(bolt, (x, y)) ** 2 for k, bolt in weighted)
    distance = polar / total / ((e_x - x) * normal[0] - y * normal[1])
    return x - distance * normal[0], y - distance * normal[1]
