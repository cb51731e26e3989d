"""Chapter E: members in compression."""

from math import pi

from calcreport.working.measures.quantities import Value, sqrt
from calcreport.working.running.decorator import calc

SLENDERNESS = {"slenderness": "L_c/r"}

# E2: effective length


@calc
def effective_length(K: Value, L: Value) -> Value:
    L_c = K * L  # Sec. E2
    return L_c


@calc(symbols=SLENDERNESS)
def slenderness_ratio(L_c: Value, r: Value) -> Value:
    slenderness = L_c / r
    return slenderness


@calc(symbols=SLENDERNESS)
def within_preferred_slenderness(slenderness: Value) -> bool:
    if slenderness <= 200:  # within the preferred limit; Sec. E2
        return True
    else:  # over the preferred limit, which is advisory; Sec. E2
        return False


# E3: flexural buckling


@calc
def inelastic_stress(F_y: Value, F_e: Value) -> Value:
    F_n = 0.658 ** (F_y / F_e) * F_y  # Eq. E3-2
    return F_n


@calc
def elastic_stress(F_e: Value) -> Value:
    F_n = 0.877 * F_e  # Eq. E3-3
    return F_n


@calc("AISC 360-22, E3", symbols=SLENDERNESS)
def flexural_buckling_stress(slenderness: Value, E: Value, F_y: Value) -> Value:
    """Nominal stress for flexural buckling."""
    F_e = pi**2 * E / slenderness**2  # Eq. E3-4
    if slenderness <= 4.71 * sqrt(E / F_y):  # inelastic buckling
        F_n = inelastic_stress(F_y, F_e)
    else:  # elastic buckling
        F_n = elastic_stress(F_e)
    return F_n


@calc
def nominal_strength(F_n: Value, A_g: Value) -> Value:
    P_n = F_n * A_g  # Eq. E3-1
    return P_n


@calc("AISC LRFD 1999, E2", symbols=SLENDERNESS)
def stress_by_slenderness_parameter(slenderness: Value, E: Value, F_y: Value) -> Value:
    """The same column curve in the form of older editions."""
    lambda_c = slenderness / pi * sqrt(F_y / E)
    if lambda_c <= 1.5:  # inelastic buckling
        F_cr = 0.658 ** (lambda_c**2) * F_y
    else:  # elastic buckling
        F_cr = 0.877 / lambda_c**2 * F_y
    return F_cr


# E4: torsional and flexural-torsional buckling


@calc("AISC 360-22, E4")
def torsional_buckling_stress(F_y: Value, F_e: Value) -> Value:
    """Nominal stress for torsional or flexural-torsional buckling."""
    if F_y / F_e <= 2.25:  # inelastic buckling
        F_n = inelastic_stress(F_y, F_e)
    else:  # elastic buckling
        F_n = elastic_stress(F_e)
    return F_n


@calc
def doubly_symmetric(
    E: Value, G: Value, C_w: Value, J: Value, L_cz: Value, I_x: Value, I_y: Value
) -> Value:
    F_e = (pi**2 * E * C_w / L_cz**2 + G * J) / (I_x + I_y)  # Eq. E4-2
    return F_e


@calc
def singly_symmetric(F_ey: Value, F_ez: Value, H: Value) -> Value:
    F_e = (
        (F_ey + F_ez) / (2 * H) * (1 - sqrt(1 - 4 * F_ey * F_ez * H / (F_ey + F_ez) ** 2))
    )  # Eq. E4-3
    return F_e


@calc
def unsymmetric(
    F: Value, F_ew: Value, F_ez: Value, F_et: Value, w_o: Value, z_o: Value, r_bar_o: Value
) -> Value:
    """The cubic, solved for its first F_e: a trial stress F is a root if it comes back.

    w and z are the principal axes, and t is twist.
    """
    F_e = F_et - (F / r_bar_o) ** 2 * (w_o**2 / (F_ew - F) + z_o**2 / (F_ez - F))  # Eq. E4-4
    return F_e


@calc(symbols={"slenderness": "L_c/r"})
def flexural_mode_stress(slenderness: Value, E: Value) -> Value:
    F_ey = pi**2 * E / slenderness**2  # Eq. E4-5, E4-6
    return F_ey


@calc
def torsional_mode_stress(
    E: Value, G: Value, C_w: Value, J: Value, L_cz: Value, A_g: Value, r_bar_o: Value
) -> Value:
    F_ez = (pi**2 * E * C_w / L_cz**2 + G * J) / (A_g * r_bar_o**2)  # Eq. E4-7
    return F_ez


@calc
def shear_center_constants(y_o: Value, I_x: Value, I_y: Value, A_g: Value) -> Value:
    r_bar_o = sqrt(y_o**2 + (I_x + I_y) / A_g)  # Eq. E4-9
    H = 1 - y_o**2 / r_bar_o**2  # Eq. E4-8
    return r_bar_o, H


@calc(units={"r_o": "in"})
def radius_about_braces(r_x: Value, r_y: Value, offset: Value) -> Value:
    """Of x_a and y_a, one is zero and the other is `offset`."""
    r_o = sqrt(r_x**2 + r_y**2 + offset**2)  # Eq. E4-11
    return r_o


@calc
def minor_axis_braces_offset(
    E: Value,
    G: Value,
    I_y: Value,
    J: Value,
    L_cz: Value,
    h_o: Value,
    y_a: Value,
    A_g: Value,
    r_o: Value,
) -> Value:
    F_e = (pi**2 * E * I_y / L_cz**2 * (h_o**2 / 4 + y_a**2) + G * J) / (A_g * r_o**2)  # Eq. E4-10
    return F_e


@calc
def major_axis_braces_offset(
    E: Value,
    G: Value,
    I_x: Value,
    I_y: Value,
    J: Value,
    L_cz: Value,
    h_o: Value,
    x_a: Value,
    A_g: Value,
    r_o: Value,
) -> Value:
    F_e = (pi**2 * E * I_y / L_cz**2 * (h_o**2 / 4 + I_x / I_y * x_a**2) + G * J) / (
        A_g * r_o**2
    )  # Eq. E4-12
    return F_e


@calc
def torsional_strength(F_n: Value, A_g: Value) -> Value:
    P_n = F_n * A_g  # Eq. E4-1
    return P_n


# E5: single angles


@calc("AISC 360-22, E5(a)", symbols=SLENDERNESS)
def angle_in_planar_truss(L: Value, r_a: Value) -> Value:
    """Effective slenderness of an individual angle, or a web member of a planar truss."""
    if L / r_a <= 80:  # the shorter range
        slenderness = 72 + 0.75 * L / r_a  # Eq. E5-1
    else:  # the longer range
        slenderness = 32 + 1.25 * L / r_a  # Eq. E5-2
    return slenderness


@calc("AISC 360-22, E5(b)", symbols=SLENDERNESS)
def angle_in_space_truss(L: Value, r_a: Value) -> Value:
    """Effective slenderness of a web member of a box or space truss."""
    if L / r_a <= 75:  # the shorter range
        slenderness = 60 + 0.8 * L / r_a  # Eq. E5-3
    else:  # the longer range
        slenderness = 45 + L / r_a  # Eq. E5-4
    return slenderness


@calc(symbols=SLENDERNESS)
def short_leg_in_planar_truss(
    slenderness: Value, b_l: Value, b_s: Value, L: Value, r_z: Value
) -> Value:
    slenderness = max(slenderness + 4 * ((b_l / b_s) ** 2 - 1), 0.95 * L / r_z)  # Sec. E5(a)(2)
    return slenderness


@calc(symbols=SLENDERNESS)
def short_leg_in_space_truss(
    slenderness: Value, b_l: Value, b_s: Value, L: Value, r_z: Value
) -> Value:
    slenderness = max(slenderness + 6 * ((b_l / b_s) ** 2 - 1), 0.82 * L / r_z)  # Sec. E5(b)(2)
    return slenderness


@calc
def angle_may_twist(b: Value, t: Value, E: Value, F_y: Value) -> bool:
    if b / t <= 0.71 * sqrt(E / F_y):  # flexural-torsional buckling need not be checked; Sec. E5
        return False
    else:  # flexural-torsional buckling must be checked; Sec. E5
        return True


# E6: built-up members

BUILT_UP = {"slenderness_o": "(L_c/r)_o", "slenderness_m": "(L_c/r)_m", **SLENDERNESS}


@calc(symbols=BUILT_UP)
def snug_tight_connectors(slenderness_o: Value, a: Value, r_i: Value) -> Value:
    slenderness_m = sqrt(slenderness_o**2 + (a / r_i) ** 2)  # Eq. E6-1
    return slenderness_m


@calc(symbols=BUILT_UP)
def welded_connectors(slenderness_o: Value, a: Value, r_i: Value, K_i: Value) -> Value:
    if a / r_i <= 40:  # the parts act as one
        slenderness_m = slenderness_o  # Eq. E6-2a
    else:  # the parts slip between connectors
        slenderness_m = sqrt(slenderness_o**2 + (K_i * a / r_i) ** 2)  # Eq. E6-2b
    return slenderness_m


@calc(symbols=SLENDERNESS, units={"a_max": "in"})
def largest_connector_spacing(r_i: Value, slenderness: Value) -> Value:
    a_max = 3 / 4 * slenderness * r_i  # Sec. E6.2
    return a_max


# E7: members with slender elements


@calc("AISC 360-22, E7.1")
def ineffective_area(
    lamb: Value, lambda_r: Value, t: Value, F_y: Value, F_n: Value, c_1: Value, c_2: Value
) -> Value:
    """The area that one slender element loses."""
    b = lamb * t
    if lamb <= lambda_r * sqrt(F_y / F_n):  # fully effective at this stress
        b_e = b  # Eq. E7-2
    else:  # local buckling reduces the width
        F_el = (c_2 * lambda_r / lamb) ** 2 * F_y  # Eq. E7-5
        b_e = b * min(1, (1 - c_1 * sqrt(F_el / F_n)) * sqrt(F_el / F_n))  # Eq. E7-3
    A_lost = (b - b_e) * t
    return A_lost


@calc(symbols={"lamb": "D/t"})
def effective_area_of_round_hss(lamb: Value, E: Value, F_y: Value, A_g: Value) -> Value:
    A_e = min(1, 0.038 * E / (F_y * lamb) + 2 / 3) * A_g  # Eq. E7-7
    return A_e


@calc(symbols={"lamb": "D/t"})
def round_hss_is_covered(lamb: Value, E: Value, F_y: Value) -> bool:
    if lamb < 0.45 * E / F_y:  # within the Specification's range; Sec. E7.2, F8
        return True
    else:  # beyond the Specification's range
        return False


@calc
def slender_strength(F_n: Value, A_e: Value) -> Value:
    P_n = F_n * A_e  # Eq. E7-1
    return P_n


# The route through a column table, which is entered with the length about y


@calc
def equivalent_length(L_cx: Value, r_x: Value, r_y: Value) -> Value:
    L_cy_eq = L_cx / (r_x / r_y)
    return L_cy_eq


@calc
def between_rows(L_c: Value, L_1: Value, L_2: Value, P_1: Value, P_2: Value) -> Value:
    P = P_1 + (P_2 - P_1) * ((L_c - L_1) / (L_2 - L_1))
    return P
