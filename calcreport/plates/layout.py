"""Where a column and its rods stand on a base plate, in inches about its centre."""

import math

from calcreport.base.classes import dataclass
from calcreport.base.errors import KeyValueError, NotCoveredError
from calcreport.plates.keys import BasePlate
from calcreport.steel.shapes import Shape, ShapeKind
from calcreport.working.pads.scratch import in_kip_inches

_SIZES = {
    ShapeKind.I_SHAPE: ("d", "b_f"),
    ShapeKind.RECTANGULAR_HSS: ("H_t", "B"),
    ShapeKind.ROUND: ("D", "D"),
}
_LEAST_EDGE = {False: 1.5, True: 40 / 25.4}  # where none is given, by whether it is metric
_NOISE = 1e-9


@dataclass(frozen=True)
class Layout:
    N: float
    B: float
    depth: float  # of the column, along N
    width: float
    diameter: float = 0.0  # of a rod
    in_a_row: int = 0
    spacing: float = 0.0
    gage: float = 0.0

    @property
    def pitch(self) -> float:
        """Between the rods of a row."""
        return self.gage / (self.in_a_row - 1)

    @property
    def rods(self) -> list[tuple[float, float]]:
        across = [n * self.pitch - self.gage / 2 for n in range(self.in_a_row)]
        return [(side * self.spacing / 2, y) for side in (-1, 1) for y in across]

    @property
    def are_rods_outside(self) -> bool:
        return self.spacing > self.depth


def layout_of(keys: BasePlate, shape: Shape, key: str, is_metric: bool) -> Layout:
    """`key` is the one that names the column."""
    if shape.kind not in _SIZES:
        case = "a base plate under a section other than a rolled I-shape, an HSS or a pipe"
        raise NotCoveredError(key, case, "an analysis beyond Design Guide 1, for Section J8")
    N, B = in_kip_inches(keys.N), in_kip_inches(keys.B)
    depth, width = (float(shape.properties[name]) for name in _SIZES[shape.kind])
    for name, own, column in (("N", N, depth), ("B", B, width)):
        if own < column - _NOISE:
            problem = f"the {shape.name} overhangs the plate. N is along its depth, and B across."
            raise KeyValueError(name, problem)
    if (rods := keys.rods) is None:
        return Layout(N, B, depth, width)
    d = in_kip_inches(rods.diameter)
    edges = 2 * max(_LEAST_EDGE[is_metric], 2 * d)
    spacing, gage = in_kip_inches(rods.spacing) or N - edges, in_kip_inches(rods.gage) or B - edges
    layout = Layout(N, B, depth, width, d, rods.count // 2, spacing, gage)
    if min(N - spacing, B - gage) < 2 * d - _NOISE:
        problem = "a rod is less than its diameter from the plate's edge."
    elif min(spacing, layout.pitch) < 2 * d - _NOISE:
        problem = "the rods are less than two diameters apart."
    elif any(_clearance(shape, layout, abs(x), abs(y)) < d / 2 for x, y in layout.rods):
        problem = f"a rod runs into the {shape.name}."
    else:
        return layout
    raise KeyValueError("rods", f"{problem} Change the plate, or rods.spacing and rods.gage.")


def _clearance(shape: Shape, layout: Layout, x: float, y: float) -> float:
    """From a point to the column's steel. The inside of a tube has none."""
    a, b = layout.depth / 2, layout.width / 2
    if shape.kind is ShapeKind.ROUND:
        return math.hypot(x, y) - a
    if shape.kind is ShapeKind.RECTANGULAR_HSS:
        return math.hypot(max(x - a, 0), max(y - b, 0))
    t_f, t_w = shape.properties["t_f"], shape.properties["t_w"]
    to_flange = math.hypot(max(x - a, a - t_f - x, 0), max(y - b, 0))
    return min(to_flange, math.hypot(max(x - a, 0), max(y - t_w / 2, 0)))
