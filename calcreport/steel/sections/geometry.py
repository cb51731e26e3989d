"""The mechanics of built-up sections."""

from math import atan, cos, sin

from calcreport.working.measures.quantities import Value, sqrt
from calcreport.working.running.decorator import calc


@calc(units={"A": "in**2"})
def plate_area(b: Value, h: Value) -> Value:
    A = b * h
    return A


@calc(units={"I": "in**4"})
def plate_inertia(b: Value, h: Value) -> Value:
    I = b * h**3 / 12
    return I


@calc(units={"J": "in**4"})
def plate_torsion(b: Value, t: Value) -> Value:
    J = b * t**3 / 3
    return J


@calc(units={"C_w": "in**6"})
def warping_about(C_wo: Value, I_xo: Value, x_s: Value, I_yo: Value, y_s: Value) -> Value:
    """Of one part, twisted about an axis that lies x_s and y_s from its shear center."""
    C_w = C_wo + I_xo * x_s**2 + I_yo * y_s**2
    return C_w


@calc(units={"Q": "in**3"})
def first_moment(A: Value, y: Value) -> Value:
    Q = A * y
    return Q


@calc(units={"c": "in"})
def half(b: Value) -> Value:
    c = b / 2
    return c


@calc
def centroid(Q: Value, A_g: Value) -> Value:
    y_bar = Q / A_g
    return y_bar


@calc(units={"I": "in**4"})
def parallel_axis(I_o: Value, A: Value, d: Value) -> Value:
    I = I_o + A * d**2
    return I


@calc
def radius_of_gyration(I: Value, A_g: Value) -> Value:
    r = sqrt(I / A_g)
    return r


@calc(units={"d": "in", "h_o": "in", "J": "in**4"})
def welded_depth_and_torsion(
    h: Value, t_w: Value, b_f: Value, t_f: Value, b_fb: Value, t_fb: Value
) -> Value:
    """The subscript b marks the bottom flange."""
    d = h + t_f + t_fb
    h_o = h + (t_f + t_fb) / 2
    J = (b_f * t_f**3 + b_fb * t_fb**3 + h * t_w**3) / 3
    return d, h_o, J


@calc(units={"C_w": "in**6"})
def welded_warping(I_top: Value, I_bottom: Value, h_o: Value) -> Value:
    C_w = h_o**2 * I_top * I_bottom / (I_top + I_bottom)
    return C_w


@calc(units={"y_o": "in"})
def welded_shear_center(
    I_top: Value, I_bottom: Value, h_o: Value, t_fb: Value, y_bar: Value
) -> Value:
    y_o = t_fb / 2 + h_o * I_top / (I_top + I_bottom) - y_bar
    return y_o


@calc(units=dict.fromkeys(("S_x", "Z_x", "S_y", "Z_y"), "in**3"))
def welded_moduli(
    I_x: Value, I_y: Value, d: Value, h: Value, h_o: Value, t_w: Value, b_f: Value, t_f: Value
) -> Value:
    S_x = I_x / (d / 2)
    Z_x = b_f * t_f * h_o + t_w * h**2 / 4
    S_y = I_y / (b_f / 2)
    Z_y = t_f * b_f**2 / 2 + h * t_w**2 / 4
    return S_x, Z_x, S_y, Z_y


@calc(units={"S_x_top": "in**3", "S_x_bottom": "in**3", "S_x": "in**3"})
def moduli_to_each_face(I_x: Value, d: Value, y_bar: Value) -> Value:
    S_x_top = I_x / (d - y_bar)
    S_x_bottom = I_x / y_bar
    S_x = min(S_x_top, S_x_bottom)
    return S_x_top, S_x_bottom, S_x


@calc(units={"S_y": "in**3", "Z_y": "in**3"})
def minor_moduli(
    I_y: Value, h: Value, t_w: Value, b_f: Value, t_f: Value, b_fb: Value, t_fb: Value
) -> Value:
    S_y = I_y / (max(b_f, b_fb) / 2)
    Z_y = (t_f * b_f**2 + t_fb * b_fb**2 + h * t_w**2) / 4
    return S_y, Z_y


@calc(units={"y_p": "in", "Z": "in**3"})
def plastic_modulus_of_stack(
    A: Value, b_1: Value, t_1: Value, b_2: Value, t_2: Value, b_3: Value, t_3: Value
) -> Value:
    """Three rectangles, each on the last. y_p is from the outer face of the first."""
    if b_1 * t_1 >= A / 2:  # the plastic axis is in the first plate
        y_p = A / (2 * b_1)
        Z = (
            b_1 * (y_p**2 + (t_1 - y_p) ** 2) / 2
            + b_2 * t_2 * (t_1 + t_2 / 2 - y_p)
            + b_3 * t_3 * (t_1 + t_2 + t_3 / 2 - y_p)
        )
    elif b_3 * t_3 <= A / 2:  # the plastic axis is in the middle plate
        y_p = t_1 + (A / 2 - b_1 * t_1) / b_2
        Z = (
            b_1 * t_1 * (y_p - t_1 / 2)
            + b_2 * ((y_p - t_1) ** 2 + (t_1 + t_2 - y_p) ** 2) / 2
            + b_3 * t_3 * (t_1 + t_2 + t_3 / 2 - y_p)
        )
    else:  # the plastic axis is in the last plate
        y_p = t_1 + t_2 + t_3 - A / (2 * b_3)
        Z = (
            b_1 * t_1 * (y_p - t_1 / 2)
            + b_2 * t_2 * (y_p - t_1 - t_2 / 2)
            + b_3 * ((y_p - t_1 - t_2) ** 2 + (t_1 + t_2 + t_3 - y_p) ** 2) / 2
        )
    return y_p, Z


@calc(units={"A_T": "in**2", "y_p": "in", "Z": "in**3"})
def plastic_modulus_of_tee(b_f: Value, t_f: Value, t_w: Value, d_e: Value) -> Value:
    """A flange, with a stem of depth d_e."""
    A_T = b_f * t_f + t_w * d_e
    if b_f * t_f >= A_T / 2:  # the plastic axis is in the flange
        y_p = A_T / (2 * b_f)
        Z = b_f * (y_p**2 + (t_f - y_p) ** 2) / 2 + t_w * d_e * (t_f + d_e / 2 - y_p)
    else:  # the plastic axis is in the web
        y_p = t_f + d_e - A_T / (2 * t_w)
        Z = b_f * t_f * (y_p - t_f / 2) + t_w * ((y_p - t_f) ** 2 + (t_f + d_e - y_p) ** 2) / 2
    return y_p, Z


@calc(units={"b_e": "in", "A_st": "in**2"})
def stiffener_with_web(b_st: Value, t_st: Value, t_w: Value, d_e: Value, l_e: Value) -> Value:
    b_e = 2 * b_st + t_w
    A_st = b_e * t_st + t_w * (d_e + l_e)
    return b_e, A_st


@calc(units={"h_c": "in", "h_p": "in"})
def web_depths_from_top(d: Value, t_f: Value, y_bar: Value, y_p: Value) -> Value:
    """Twice the distance from each neutral axis to the compression flange."""
    h_c = 2 * (d - t_f - y_bar)
    h_p = 2 * (d - t_f - y_p)
    return h_c, h_p


@calc(units={"h_c": "in", "h_p": "in"})
def web_depths_from_below(t_fb: Value, y_bar: Value, y_p: Value) -> Value:
    h_c = 2 * (y_bar - t_fb)
    h_p = 2 * (y_p - t_fb)
    return h_c, h_p


@calc
def angle_shear_center(x_bar: Value, y_bar: Value, t: Value, tan_alpha: Value) -> Value:
    """From the centroid to where the legs meet, along the principal axes w and z."""
    alpha = atan(tan_alpha)  # in radians
    w_o = (x_bar - t / 2) * cos(alpha) + (y_bar - t / 2) * sin(alpha)
    z_o = (y_bar - t / 2) * cos(alpha) - (x_bar - t / 2) * sin(alpha)
    return w_o, z_o


@calc
def resultant(V_x: Value, V_y: Value) -> Value:
    V = sqrt(V_x**2 + V_y**2)
    return V
