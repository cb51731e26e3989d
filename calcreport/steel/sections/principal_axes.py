"""A single angle about its principal axes: w, the major, and z, the minor.

As in the shapes table, b is the long leg and lies along y, and d is the short leg. A is the short
leg's toe, B the heel and C the long leg's toe. A toe is taken at mid-thickness, as AISC takes it.
"""

from functools import cache
from itertools import product
from math import atan, cos, sin

from calcreport.steel.sections import geometry
from calcreport.steel.shapes import Shape
from calcreport.working.measures.quantities import Value
from calcreport.working.running.decorator import calc

_SIMPSON = ((0, 1 / 6), (0.5, 4 / 6), (1, 1 / 6))  # exact for a cubic


@calc
def inclination(tan_alpha: Value) -> Value:
    alpha = atan(tan_alpha)  # in radians
    return alpha


@calc
def distances(b: Value, d: Value, t: Value, x_bar: Value, y_bar: Value, alpha: Value) -> Value:
    z_A = (d - x_bar) * sin(alpha) + (y_bar - t / 2) * cos(alpha)
    z_C = (b - y_bar) * cos(alpha) + (x_bar - t / 2) * sin(alpha)
    w_A = (d - x_bar) * cos(alpha) - (y_bar - t / 2) * sin(alpha)
    w_B = x_bar * cos(alpha) + y_bar * sin(alpha)
    w_C = (b - y_bar) * sin(alpha) - (x_bar - t / 2) * cos(alpha)
    return z_A, z_C, w_A, w_B, w_C


@calc
def heel_from_major_axis(x_bar: Value, y_bar: Value, alpha: Value) -> Value:
    z_B = y_bar * cos(alpha) - x_bar * sin(alpha)
    return z_B


@calc(units={"S": "in**3"})
def section_modulus(I: Value, c: Value) -> Value:
    S = I / c
    return S


@calc
def components(M_x: Value, M_y: Value, alpha: Value) -> Value:
    """M_x and M_y are positive where they compress a toe, M_w that of the long leg, M_z both."""
    M_w = M_x * cos(alpha) - M_y * sin(alpha)
    M_z = M_x * sin(alpha) + M_y * cos(alpha)
    return M_w, M_z


@calc
def eccentricities(x_P: Value, y_P: Value, x_bar: Value, y_bar: Value, alpha: Value) -> Value:
    """Of a load at (x_P, y_P) from the heel: its lever arms about w and about z."""
    e_w = (y_P - y_bar) * cos(alpha) - (x_P - x_bar) * sin(alpha)
    e_z = (y_P - y_bar) * sin(alpha) + (x_P - x_bar) * cos(alpha)
    return e_w, e_z


@calc(units={"M": "kip*ft"})
def eccentric_moment(P: Value, e: Value) -> Value:
    M = P * e
    return M


@calc(units={"I": "in**4"})
def inertia_when_free(I_1: Value, I_2: Value, alpha: Value) -> Value:
    """For the deflection along a load, of an angle that is free to move sideways too."""
    I = I_1 * I_2 / (I_2 * cos(alpha) ** 2 + I_1 * sin(alpha) ** 2)
    return I


@calc(units={"I": "in**4"})
def inertia_across(I_w: Value, I_z: Value, alpha: Value) -> Value:
    """For the deflection square to a load, about either geometric axis."""
    I = I_w * I_z / ((I_w - I_z) * sin(alpha) * cos(alpha))
    return I


@cache
def monosymmetry(shape: Shape) -> float:
    """The size of beta_w in inches: the Commentary's integral, over two plain rectangles."""
    b, d, t = (float(shape.properties[name]) for name in "bdt")
    legs = ((0, 0, t, b), (t, 0, d - t, t))
    points = [
        (left + u * width, bottom + v * height, p * q * width * height)
        for left, bottom, width, height in legs
        for (u, p), (v, q) in product(_SIMPSON, _SIMPSON)
    ]
    A = sum(dA for *_, dA in points)
    x_bar, y_bar = (sum(point[n] * point[2] for point in points) / A for n in (0, 1))
    tan_alpha = shape.properties["tan_alpha"]
    about = [
        (*eccentricities.plain(x, y, x_bar, y_bar, atan(tan_alpha)), dA) for x, y, dA in points
    ]
    I_w = sum(z**2 * dA for z, _, dA in about)
    z_o = -geometry.angle_shear_center.plain(x_bar, y_bar, t, tan_alpha)[1]
    return abs(sum(z * (w**2 + z**2) * dA for z, w, dA in about) / I_w - 2 * z_o)
