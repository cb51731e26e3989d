"""Chapter B: available strength, width-to-thickness ratios and their limits, and net area."""

from calcreport.working.measures.quantities import Value, sqrt
from calcreport.working.running.decorator import calc

# B3: design basis


@calc
def design_strength(phi: Value, R_n: Value) -> Value:
    phi_R_n = phi * R_n
    return phi_R_n


@calc
def allowable_strength(R_n: Value, Omega: Value) -> Value:
    R_n_over_Omega = R_n / Omega
    return R_n_over_Omega


@calc
def strength_ratio(R_r: Value, R_c: Value) -> Value:
    ratio = R_r / R_c
    return ratio


# B4.1: width-to-thickness ratios


@calc
def plate_ratio(b: Value, t: Value) -> Value:
    lamb = b / t
    return lamb


@calc
def half_flange_ratio(b_f: Value, t_f: Value) -> Value:
    lamb = b_f / (2 * t_f)
    return lamb


@calc
def web_ratio(d: Value, k: Value, t_w: Value) -> Value:
    lamb = (d - 2 * k) / t_w
    return lamb


@calc
def flange_coefficient(lambda_w: Value) -> Value:
    k_c = min(0.76, max(0.35, 4 / sqrt(lambda_w)))  # Table B4.1a, note a
    return k_c


# Table B4.1a: members in axial compression


@calc
def rolled_flange_in_compression(E: Value, F_y: Value) -> Value:
    lambda_r = 0.56 * sqrt(E / F_y)  # Table B4.1a, case 1
    return lambda_r


@calc
def built_up_flange_in_compression(E: Value, F_y: Value, k_c: Value) -> Value:
    lambda_r = 0.64 * sqrt(k_c * E / F_y)  # Table B4.1a, case 2
    return lambda_r


@calc
def angle_leg_in_compression(E: Value, F_y: Value) -> Value:
    lambda_r = 0.45 * sqrt(E / F_y)  # Table B4.1a, case 3
    return lambda_r


@calc
def tee_stem_in_compression(E: Value, F_y: Value) -> Value:
    lambda_r = 0.75 * sqrt(E / F_y)  # Table B4.1a, case 4
    return lambda_r


@calc
def web_in_compression(E: Value, F_y: Value) -> Value:
    lambda_r = 1.49 * sqrt(E / F_y)  # Table B4.1a, case 5
    return lambda_r


@calc
def hss_wall_in_compression(E: Value, F_y: Value) -> Value:
    lambda_r = 1.40 * sqrt(E / F_y)  # Table B4.1a, case 6
    return lambda_r


@calc
def cover_plate_in_compression(E: Value, F_y: Value) -> Value:
    lambda_r = 1.40 * sqrt(E / F_y)  # Table B4.1a, case 7
    return lambda_r


@calc
def round_hss_in_compression(E: Value, F_y: Value) -> Value:
    lambda_r = 0.11 * E / F_y  # Table B4.1a, case 9
    return lambda_r


# Table B4.1b: members in flexure


@calc
def rolled_flange_in_flexure(E: Value, F_y: Value) -> Value:
    lambda_p = 0.38 * sqrt(E / F_y)  # Table B4.1b, case 10
    lambda_r = 1.0 * sqrt(E / F_y)  # Table B4.1b, case 10
    return lambda_p, lambda_r


@calc
def built_up_flange_in_flexure(E: Value, F_y: Value, k_c: Value) -> Value:
    lambda_p = 0.38 * sqrt(E / F_y)  # Table B4.1b, case 11
    lambda_r = 0.95 * sqrt(k_c * E / (0.7 * F_y))  # Table B4.1b, case 11
    return lambda_p, lambda_r


@calc
def unequal_flange_in_flexure(E: Value, F_y: Value, k_c: Value, F_L: Value) -> Value:
    """Of a singly symmetric I whose web is not slender, where F_L may be under 0.7 F_y."""
    lambda_p = 0.38 * sqrt(E / F_y)  # Table B4.1b, case 11
    lambda_r = 0.95 * sqrt(k_c * E / F_L)  # Table B4.1b, case 11
    return lambda_p, lambda_r


@calc
def angle_leg_in_flexure(E: Value, F_y: Value) -> Value:
    lambda_p = 0.54 * sqrt(E / F_y)  # Table B4.1b, case 12
    lambda_r = 0.91 * sqrt(E / F_y)  # Table B4.1b, case 12
    return lambda_p, lambda_r


@calc
def minor_axis_flange_in_flexure(E: Value, F_y: Value) -> Value:
    lambda_p = 0.38 * sqrt(E / F_y)  # Table B4.1b, case 13
    lambda_r = 1.0 * sqrt(E / F_y)  # Table B4.1b, case 13
    return lambda_p, lambda_r


@calc
def tee_stem_in_flexure(E: Value, F_y: Value) -> Value:
    lambda_p = 0.84 * sqrt(E / F_y)  # Table B4.1b, case 14
    lambda_r = 1.52 * sqrt(E / F_y)  # Table B4.1b, case 14
    return lambda_p, lambda_r


@calc
def web_in_flexure(E: Value, F_y: Value) -> Value:
    lambda_p = 3.76 * sqrt(E / F_y)  # Table B4.1b, case 15
    lambda_r = 5.70 * sqrt(E / F_y)  # Table B4.1b, case 15
    return lambda_p, lambda_r


@calc
def singly_symmetric_web_in_flexure(
    E: Value, F_y: Value, h_c: Value, h_p: Value, Z_x: Value, S_x: Value
) -> Value:
    """Z_x/S_x is M_p/M_y, with the lesser elastic modulus."""
    lambda_p = min(
        h_c / h_p * sqrt(E / F_y) / (0.54 * Z_x / S_x - 0.09) ** 2, 5.70 * sqrt(E / F_y)
    )  # Table B4.1b, case 16
    lambda_r = 5.70 * sqrt(E / F_y)  # Table B4.1b, case 16
    return lambda_p, lambda_r


@calc
def web_in_tension(E: Value, F_y: Value) -> Value:
    """The same web once h_p has fallen to zero, with the plastic axis in the compression flange."""
    lambda_p = 5.70 * sqrt(E / F_y)  # Table B4.1b, case 16
    lambda_r = 5.70 * sqrt(E / F_y)  # Table B4.1b, case 16
    return lambda_p, lambda_r


@calc
def hss_flange_in_flexure(E: Value, F_y: Value) -> Value:
    lambda_p = 1.12 * sqrt(E / F_y)  # Table B4.1b, case 17
    lambda_r = 1.40 * sqrt(E / F_y)  # Table B4.1b, case 17
    return lambda_p, lambda_r


@calc
def hss_web_in_flexure(E: Value, F_y: Value) -> Value:
    lambda_p = 2.42 * sqrt(E / F_y)  # Table B4.1b, case 19
    lambda_r = 5.70 * sqrt(E / F_y)  # Table B4.1b, case 19
    return lambda_p, lambda_r


@calc
def round_hss_in_flexure(E: Value, F_y: Value) -> Value:
    lambda_p = 0.07 * E / F_y  # Table B4.1b, case 20
    lambda_r = 0.31 * E / F_y  # Table B4.1b, case 20
    return lambda_p, lambda_r


# B4.3b: net area. The allowance is the 1/16 in added to a hole or a slot.


@calc(units={"A_holes": "in**2"})
def area_of_holes(n: Value, d_h: Value, allowance: Value, t: Value) -> Value:
    A_holes = n * (d_h + allowance) * t  # Sec. B4.3b
    return A_holes


@calc(units={"A_s": "in**2"})
def area_for_stagger(s: Value, g: Value, t: Value) -> Value:
    A_s = s**2 / (4 * g) * t  # Sec. B4.3b
    return A_s
