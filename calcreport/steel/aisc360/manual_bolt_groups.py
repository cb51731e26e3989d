"""Manual Part 7: rectangular bolt groups under an eccentric load in their plane.

`C` times the strength of one bolt is the group's. The load crosses the level of the centroid at
`e_x` from it, at `theta` from the vertical. Rows are `s` apart, and columns `gage` apart.
"""

from math import cos, sin

from calcreport import sheet
from calcreport.steel.bolt_forces import (
    BALANCE,
    FORCES,
    HEADER,
    bolt_forces,
    by_trial,
    pure_moment,
    refuse_other_groups,
)
from calcreport.working.measures.quantities import Value, sqrt
from calcreport.working.running.decorator import calc

SUM = {"sum_rho_r": "Sigma(rho r)"}


@calc(symbols=SUM)
def coefficient_for_vertical_load(sum_rho_r: Value, e_x: Value, x_0: Value) -> Value:
    C = sum_rho_r / (e_x - x_0)  # moments about the center
    return C


@calc(symbols=SUM)
def coefficient_for_inclined_load(
    sum_rho_r: Value, e_x: Value, x_0: Value, y_0: Value, theta: Value
) -> Value:
    C = sum_rho_r / ((e_x - x_0) * cos(theta) - y_0 * sin(theta))  # moments about the center
    return C


@calc("AISC Manual, Part 7", symbols=SUM)
def instantaneous_center(
    rows: Value, s: Value, e_x: Value, theta: Value = 0, columns: Value = 1, gage: Value = 0
) -> Value:
    """Coefficient of an eccentrically loaded bolt group, by the instantaneous center."""
    refuse_other_groups(rows, s, theta, columns, gage)
    if e_x == 0:  # the load is concentric
        C = rows * columns
    else:  # the load is eccentric
        x_0, y_0, sum_rho_r = by_trial(rows, s, e_x, theta, columns, gage)
        sheet.note(*FORCES, BALANCE)
        sheet.table(HEADER, bolt_forces(rows, s, e_x, theta, columns, gage))
        C = coefficient_for_inclined_load(sum_rho_r, e_x, x_0, y_0, theta)
    return C


@calc("AISC Manual, Part 7")
def moment_coefficient(rows: int, s: Value, columns: int = 1, gage: Value = 0) -> Value:
    """Coefficient of a bolt group under moment alone, which turns it about its centroid."""
    sheet.note(*FORCES, "`C_prime` is the sum of `rho r`.")
    sheet.table(HEADER[:-2], bolt_forces(rows, s, None, 0, columns, gage))
    C_prime = pure_moment(rows, s, columns, gage)
    return C_prime


@calc("AISC Manual, Part 7")
def elastic_method(
    rows: Value, s: Value, e_x: Value, theta: Value = 0, columns: Value = 1, gage: Value = 0
) -> Value:
    """Coefficient of an eccentrically loaded bolt group, by the elastic method."""
    refuse_other_groups(rows, s, theta, columns, gage)
    n = rows * columns
    if columns > 1:  # several columns
        I_p = n * (s**2 * (rows**2 - 1) + gage**2 * (columns**2 - 1)) / 12
        c_x = gage * (columns - 1) / 2
        rho_y = abs(cos(theta)) * (1 / n + abs(e_x) * c_x / I_p)
    else:  # one column
        I_p = n * s**2 * (rows**2 - 1) / 12
        rho_y = abs(cos(theta)) / n
    c_y = s * (rows - 1) / 2
    rho_x = abs(sin(theta)) / n + abs(e_x * cos(theta)) * c_y / I_p
    C = 1 / sqrt(rho_x**2 + rho_y**2)  # the corner bolt's share of the load is 1/C
    return C
