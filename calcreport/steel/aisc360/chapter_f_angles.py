"""Section F10: single angles in flexure.

Equations F10-2, F10-3 and F10-6 to F10-8 serve double angles too, and are in `chapter_f`.
"""

from calcreport.working.measures.quantities import Value, sqrt
from calcreport.working.running.decorator import calc


@calc
def yielding(M_y: Value) -> Value:
    M_n = 1.5 * M_y  # Eq. F10-1
    return M_n


@calc
def limited_gradient_factor(C_b: Value) -> Value:
    C_b = min(C_b, 1.5)  # Sec. F10.2
    return C_b


@calc
def unrestrained_modulus(S: Value) -> Value:
    """For M_y and S_c of an equal-leg angle that is bent about a geometric axis."""
    S_c = 0.80 * S  # Sec. F10.2, F10.3
    return S_c


@calc("AISC 360-22, F10.2")
def critical_moment_about_major_axis(
    E: Value, A_g: Value, r_z: Value, t: Value, C_b: Value, L_b: Value, beta_w: Value
) -> Value:
    """Elastic lateral-torsional buckling about the major principal axis."""
    B = 4.4 * (beta_w * r_z / (L_b * t))
    M_cr = 9 * E * A_g * r_z * t * C_b / (8 * L_b) * (sqrt(1 + B**2) + B)  # Eq. F10-4
    return M_cr


@calc("AISC 360-22, F10.2")
def critical_moment_with_toe_in_compression(
    E: Value, b: Value, t: Value, C_b: Value, L_b: Value
) -> Value:
    """Elastic lateral-torsional buckling of an equal-leg angle about a geometric axis."""
    M_cr = (
        0.58 * E * b**4 * t * C_b / L_b**2 * (sqrt(1 + 0.88 * (L_b * t / b**2) ** 2) - 1)
    )  # Eq. F10-5a
    return M_cr


@calc("AISC 360-22, F10.2")
def critical_moment_with_toe_in_tension(
    E: Value, b: Value, t: Value, C_b: Value, L_b: Value
) -> Value:
    """Elastic lateral-torsional buckling of an equal-leg angle about a geometric axis."""
    M_cr = (
        0.58 * E * b**4 * t * C_b / L_b**2 * (sqrt(1 + 0.88 * (L_b * t / b**2) ** 2) + 1)
    )  # Eq. F10-5b
    return M_cr


@calc
def restrained_at_largest_moment(M_cr: Value) -> Value:
    M_cr = 1.25 * M_cr  # Sec. F10.2(2)(ii)
    return M_cr
