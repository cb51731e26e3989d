"""A bolt group at its instantaneous center, with units: enough for a reader to check it."""

from math import pi

from calcreport.steel.instantaneous_center import (
    GREATEST_DEFORMATION,
    Point,
    Turning,
    grid,
    turning_under,
)
from calcreport.working.measures.numbers import Computed
from calcreport.working.measures.quantities import Value, as_result
from calcreport.working.pads.printed import quantity
from calcreport.working.record.prose import Maths

HEADER = ("`x`", "`y`", "`r`", "`Delta`", "`rho`", "`rho r`", "`rho_P`", "`rho_N`")
FORCES = (
    *("A bolt at `r` from the center deforms by `Delta` = (", quantity(GREATEST_DEFORMATION, "in")),
    ") `r/r_max`, and takes ",
    Maths(r"\rho = \left(1 - \exp\left(-10\Delta\right)\right)^{0.55}"),
    " of its strength, with `Delta` in inches. ",
)
BALANCE = (
    "That acts square to `r`, with `rho_P` along the load and `rho_N` across it. The center is "
    "right if `rho_P` sums to `C`, and `rho_N` to zero."
)
_NOISE_DECIMALS = 8


def by_trial(
    rows: int, s: Value, e_x: Value, theta: Value = 0, columns: int = 1, gage: Value = 0
) -> tuple[Value, Value, Value]:
    """The center's x and y from the centroid, and the bolts' moment about it over R_ult."""
    turning = _turning(rows, s, e_x, theta, columns, gage)
    x_0, y_0 = turning.center
    return _times(x_0, s), _times(y_0, s), _times(turning.moment, s)


def pure_moment(rows: int, s: Value, columns: int, gage: Value) -> Value:
    return _times(_turning(rows, s, None, 0, columns, gage).moment, s)


def bolt_forces(
    rows: int, s: Value, e_x: Value, theta: Value = 0, columns: int = 1, gage: Value = 0
) -> list[list[Value]]:
    """The rows under HEADER, then their sums. With no `e_x` there is no load to resolve along."""
    turning = _turning(rows, s, e_x, theta, columns, gage)
    components = turning.components(float(theta))
    table = [
        [
            *(_times(length, s) for length in (*bolt, r)),
            *(_times(Delta, quantity(1, "in")), _times(rho), _times(rho * r, s)),
            *map(_times, parts),
        ]
        for bolt, r, Delta, rho, parts in zip(
            turning.bolts, turning.radii, turning.deformations, turning.forces, components,
            strict=True,
        )
    ]  # fmt: skip
    sums = (_times(sum(parts)) for parts in zip(*components, strict=True))
    table.append(["Sum", *[""] * 4, _times(turning.moment, s), *sums])
    return [row[:-2] for row in table] if e_x is None else table


def refuse_other_groups(rows: int, s: Value, theta: Value, columns: int, gage: Value) -> None:
    if not s > 0 * s:
        raise ValueError("the rows' spacing s must be more than zero")
    if abs(float(theta)) > pi:  # a bare 30 would be taken as radians
        raise ValueError("theta is over 180°. Give it a unit, as 30 * deg")
    _grid(rows, s, columns, gage)


def _grid(rows: int, s: Value, columns: int, gage: Value) -> tuple[Point, ...]:
    return grid(rows, columns, float(gage / s) if gage else 0.0)


def _turning(rows: int, s: Value, e_x: Value, theta: Value, columns: int, gage: Value) -> Turning:
    bolts = _grid(rows, s, columns, gage)
    if e_x is None:
        return Turning(bolts, (0.0, 0.0))
    return turning_under(bolts, float(e_x / s), float(theta))


def _times(number: float, unit: Value = 1) -> Value:
    return as_result(Computed(round(number, _NOISE_DECIMALS) + 0.0) * unit)
