"""HSS properties at the nominal wall, which Section B4.2 allows for A1085.

The shapes table is for 0.93 of that wall. Corners have an outside radius of twice the wall.
"""

from functools import cache
from math import pi, sqrt

from calcreport.steel.shapes import Shape, ShapeKind
from calcreport.working.measures.numbers import Tabulated, format_number


@cache
def with_nominal_wall(shape: Shape) -> Shape:
    table = shape.properties
    # Rounded as a table's values are, so that the sheet lists exactly what is used.
    computed = {
        name: Tabulated(format_number(value).replace(",", ""))
        for name, value in tube_properties(shape, table["t_nom"]).items()
    }
    kept = {name: value for name, value in table.items() if name != "C"}  # Section H3 works it out
    return Shape(shape.name, shape.family, kept | computed)


def tube_properties(shape: Shape, t: float) -> dict[str, float]:
    table = shape.properties
    if shape.kind is ShapeKind.ROUND:
        B = H = table["D"]
        radius, found = B / 2, {"t": t}
    else:
        B, H, radius = table["B"], table["H_t"], 2 * t
        found = {"t": t, "b": B - 3 * t, "h": H - 3 * t}  # flat widths, Section B4.1b(d)
    for axis, width, depth in (("x", B, H), ("y", H, B)):
        outer = _rounded_rectangle(width, depth, radius)
        inner = _rounded_rectangle(width - 2 * t, depth - 2 * t, radius - t)
        A, I, Z = (whole - hole for whole, hole in zip(outer, inner, strict=True))
        found |= {"A_g": A, f"I_{axis}": I, f"Z_{axis}": Z, f"S_{axis}": 2 * I / depth}
        found[f"r_{axis}"] = sqrt(I / A)
    enclosed = _rounded_rectangle(B - t, H - t, radius - t / 2)[0]
    return found | {"J": 4 * enclosed**2 * t**2 / found["A_g"]}


def _rounded_rectangle(width: float, depth: float, r: float) -> tuple[float, float, float]:
    """Area, moment of inertia and plastic modulus: a rectangle less four corner fillets."""
    fillet = (1 - pi / 4) * r**2
    inset = r * (10 - 3 * pi) / (12 - 3 * pi)  # of a fillet's centroid, from the edge
    own = (1 - 5 * pi / 16) * r**4 - fillet * inset**2
    arm = depth / 2 - inset
    return (
        width * depth - 4 * fillet,
        width * depth**3 / 12 - 4 * (own + fillet * arm**2),
        width * depth**2 / 4 - 4 * fillet * arm,
    )
