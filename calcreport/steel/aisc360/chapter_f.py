"""Chapter F: members in flexure."""

from math import pi

from calcreport.working.measures.quantities import Value, sqrt
from calcreport.working.running.decorator import calc

FEET = {"L_p": "ft", "L_r": "ft"}

# F1: general provisions


@calc("AISC 360-22, F1")
def moment_gradient_factor(M_max: Value, M_A: Value, M_B: Value, M_C: Value) -> Value:
    """Lateral-torsional buckling modification factor."""
    C_b = 12.5 * M_max / (2.5 * M_max + 3 * M_A + 4 * M_B + 3 * M_C)  # Eq. F1-1
    return C_b


# F2 and F3: I-shapes and channels about the major axis


@calc
def plastic_moment(F_y: Value, Z: Value) -> Value:
    M_p = F_y * Z
    return M_p


@calc
def effective_radius(I_y: Value, C_w: Value, S_x: Value) -> Value:
    r_ts = sqrt(sqrt(I_y * C_w) / S_x)  # Eq. F2-7
    return r_ts


@calc
def channel_coefficient(h_o: Value, I_y: Value, C_w: Value) -> Value:
    c = h_o / 2 * sqrt(I_y / C_w)  # Eq. F2-8b
    return c


@calc(units=FEET)
def yielding_length(r_y: Value, E: Value, F_y: Value) -> Value:
    L_p = 1.76 * r_y * sqrt(E / F_y)  # Eq. F2-5
    return L_p


@calc
def buckles_laterally(L_b: Value, L_p: Value) -> bool:
    if L_b <= L_p:  # lateral-torsional buckling does not apply
        return False
    else:  # lateral-torsional buckling applies
        return True


@calc("AISC 360-22, F2.2", units=FEET)
def lateral_torsional_buckling(
    L_b: Value,
    L_p: Value,
    C_b: Value,
    M_p: Value,
    E: Value,
    F_y: Value,
    S_x: Value,
    J: Value,
    c: Value,
    h_o: Value,
    r_ts: Value,
) -> Value:
    """Lateral-torsional buckling of an I-shape or channel, where L_b exceeds L_p."""
    rho = J * c / (S_x * h_o)
    L_r = (
        1.95 * r_ts * (E / (0.7 * F_y)) * sqrt(rho + sqrt(rho**2 + 6.76 * (0.7 * F_y / E) ** 2))
    )  # Eq. F2-6
    if L_b <= L_r:  # inelastic buckling
        M_n = C_b * (M_p - (M_p - 0.7 * F_y * S_x) * ((L_b - L_p) / (L_r - L_p)))  # Eq. F2-2
    else:  # elastic buckling
        F_cr = (
            C_b * pi**2 * E / (L_b / r_ts) ** 2 * sqrt(1 + 0.078 * rho * (L_b / r_ts) ** 2)
        )  # Eq. F2-4
        M_n = F_cr * S_x  # Eq. F2-3
    return M_n


@calc
def noncompact_flange(
    M_p: Value, F_y: Value, S: Value, lamb: Value, lambda_p: Value, lambda_r: Value
) -> Value:
    """Equations F3-1, F6-2 and F9-14 are this one line."""
    M_n = M_p - (M_p - 0.7 * F_y * S) * ((lamb - lambda_p) / (lambda_r - lambda_p))
    return M_n


@calc
def slender_flange(E: Value, k_c: Value, S_x: Value, lamb: Value) -> Value:
    M_n = 0.9 * E * k_c * S_x / lamb**2  # Eq. F3-2
    return M_n


# F6: I-shapes and channels about the minor axis


@calc
def minor_axis_plastic_moment(F_y: Value, Z_y: Value, S_y: Value) -> Value:
    M_p = min(F_y * Z_y, 1.6 * F_y * S_y)  # Eq. F6-1
    return M_p


@calc
def slender_minor_axis_flange(E: Value, lamb: Value, S_y: Value) -> Value:
    F_cr = 0.70 * E / lamb**2  # Eq. F6-4
    M_n = F_cr * S_y  # Eq. F6-3
    return M_n


# F7: square and rectangular HSS


@calc
def noncompact_hss_wall(
    M_p: Value, F_y: Value, S: Value, lamb: Value, lambda_p: Value, lambda_r: Value
) -> Value:
    """Equation F7-2 for a flange, and F7-6 for a web."""
    M_n = M_p - (M_p - F_y * S) * ((lamb - lambda_p) / (lambda_r - lambda_p))
    return M_n


@calc("AISC 360-22, F7.2(c)")
def slender_hss_flange(b: Value, t: Value, H: Value, I: Value, E: Value, F_y: Value) -> Value:
    """Local buckling of a slender HSS flange."""
    b_e = min(b, 1.92 * t * sqrt(E / F_y) * (1 - 0.38 / (b / t) * sqrt(E / F_y)))  # Eq. F7-4
    # The lost width is taken from both flanges, which is conservative.
    I_e = I - 2 * (b - b_e) * t * (t**2 / 12 + ((H - t) / 2) ** 2)
    S_e = I_e / (H / 2)
    M_n = F_y * S_e  # Eq. F7-3
    return M_n


@calc(units=FEET)
def hss_yielding_length(E: Value, r_y: Value, J: Value, A_g: Value, M_p: Value) -> Value:
    L_p = 0.13 * E * r_y * sqrt(J * A_g) / M_p  # Eq. F7-10
    return L_p


@calc("AISC 360-22, F7.4", units=FEET)
def hss_lateral_torsional_buckling(
    L_b: Value,
    L_p: Value,
    C_b: Value,
    M_p: Value,
    E: Value,
    F_y: Value,
    S_x: Value,
    J: Value,
    A_g: Value,
    r_y: Value,
) -> Value:
    """Lateral-torsional buckling of a rectangular HSS, where L_b exceeds L_p."""
    L_r = 2 * E * r_y * sqrt(J * A_g) / (0.7 * F_y * S_x)  # Eq. F7-11
    if L_b <= L_r:  # inelastic buckling
        M_n = C_b * (M_p - (M_p - 0.7 * F_y * S_x) * ((L_b - L_p) / (L_r - L_p)))  # Eq. F7-8
    else:  # elastic buckling
        M_n = 2 * E * C_b * sqrt(J * A_g) / (L_b / r_y)  # Eq. F7-9
    return M_n


# F8: round HSS


@calc(symbols={"lamb": "D/t"})
def noncompact_round_hss(E: Value, F_y: Value, lamb: Value, S: Value) -> Value:
    M_n = (0.021 * E / lamb + F_y) * S  # Eq. F8-2
    return M_n


@calc(symbols={"lamb": "D/t"})
def slender_round_hss(E: Value, lamb: Value, S: Value) -> Value:
    F_cr = 0.33 * E / lamb  # Eq. F8-4
    M_n = F_cr * S  # Eq. F8-3
    return M_n


# F9: tees and double angles in the plane of symmetry


@calc
def yield_moment(F_y: Value, S_x: Value) -> Value:
    M_y = F_y * S_x  # Eq. F9-3
    return M_y


@calc
def plastic_moment_with_stem_in_tension(F_y: Value, Z_x: Value, M_y: Value) -> Value:
    M_p = min(F_y * Z_x, 1.6 * M_y)  # Eq. F9-2
    return M_p


@calc
def plastic_moment_with_stem_in_compression(M_y: Value) -> Value:
    M_p = M_y  # Eq. F9-4
    return M_p


@calc
def plastic_moment_with_web_legs_in_compression(M_y: Value) -> Value:
    M_p = 1.5 * M_y  # Eq. F9-5
    return M_p


@calc
def tee_critical_moment(E: Value, L_b: Value, I_y: Value, J: Value, B: Value) -> Value:
    M_cr = 1.95 * E / L_b * sqrt(I_y * J) * (B + sqrt(1 + B**2))  # Eq. F9-10
    return M_cr


@calc("AISC 360-22, F9.2(a)", units=FEET)
def buckling_with_stem_in_tension(
    L_b: Value,
    L_p: Value,
    M_p: Value,
    M_y: Value,
    E: Value,
    F_y: Value,
    I_y: Value,
    J: Value,
    S_x: Value,
    d: Value,
) -> Value:
    """Lateral-torsional buckling of a tee or double angle, where L_b exceeds L_p."""
    L_r = (
        1.95 * (E / F_y) * (sqrt(I_y * J) / S_x) * sqrt(2.36 * (F_y / E) * (d * S_x / J) + 1)
    )  # Eq. F9-9
    if L_b <= L_r:  # inelastic buckling
        M_n = M_p - (M_p - M_y) * ((L_b - L_p) / (L_r - L_p))  # Eq. F9-6
    else:  # elastic buckling
        B = 2.3 * (d / L_b) * sqrt(I_y / J)  # Eq. F9-11
        M_cr = tee_critical_moment(E, L_b, I_y, J, B)
        M_n = M_cr  # Eq. F9-7
    return M_n


@calc("AISC 360-22, F9.2(b)")
def critical_moment_with_stem_in_compression(
    L_b: Value, E: Value, I_y: Value, J: Value, d: Value
) -> Value:
    """Elastic lateral-torsional buckling of a tee or double angle."""
    B = -2.3 * (d / L_b) * sqrt(I_y / J)  # Eq. F9-12
    M_cr = tee_critical_moment(E, L_b, I_y, J, B)
    return M_cr


@calc
def buckling_with_stem_in_compression(M_cr: Value, M_y: Value) -> Value:
    M_n = min(M_cr, M_y)  # Eq. F9-13
    return M_n


@calc
def modulus_to_flange(I_x: Value, y_bar: Value) -> Value:
    S_xc = I_x / y_bar
    return S_xc


@calc
def slender_tee_flange(E: Value, S_xc: Value, lamb: Value) -> Value:
    M_n = 0.7 * E * S_xc / lamb**2  # Eq. F9-15
    return M_n


@calc("AISC 360-22, F9.4(a)")
def stem_local_buckling(lamb: Value, lambda_r: Value, E: Value, F_y: Value, S_x: Value) -> Value:
    """Local buckling of a tee stem that is not compact."""
    if lamb <= lambda_r:  # noncompact
        F_cr = (1.43 - 0.515 * lamb * sqrt(F_y / E)) * F_y  # Eq. F9-18
    else:  # slender
        F_cr = 1.52 * E / lamb**2  # Eq. F9-19
    M_n = F_cr * S_x  # Eq. F9-16
    return M_n


# F10: the parts of it that F9 applies to double angles


@calc("AISC 360-22, F10.2")
def buckling_with_web_legs_in_compression(M_cr: Value, M_y: Value) -> Value:
    """Lateral-torsional buckling of a single or double angle."""
    if M_y / M_cr <= 1.0:  # inelastic buckling
        M_n = min((1.92 - 1.17 * sqrt(M_y / M_cr)) * M_y, 1.5 * M_y)  # Eq. F10-2
    else:  # elastic buckling
        M_n = (0.92 - 0.17 * M_cr / M_y) * M_cr  # Eq. F10-3
    return M_n


@calc("AISC 360-22, F10.3")
def leg_local_buckling(lamb: Value, lambda_r: Value, E: Value, F_y: Value, S_c: Value) -> Value:
    """Local buckling of an angle leg that is not compact."""
    if lamb <= lambda_r:  # noncompact
        M_n = F_y * S_c * (2.43 - 1.72 * lamb * sqrt(F_y / E))  # Eq. F10-6
    else:  # slender
        F_cr = 0.71 * E / lamb**2  # Eq. F10-8
        M_n = F_cr * S_c  # Eq. F10-7
    return M_n
