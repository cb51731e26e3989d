"""Chapter J: bolts and threaded parts (Section J3). Each strength is nominal, and of one bolt."""

from math import pi

from calcreport.working.measures.quantities import Value
from calcreport.working.running.decorator import calc

# J3.4 to J3.6: spacing and edge distance


@calc
def least_spacing(d: Value) -> Value:
    s_min = 8 / 3 * d  # Sec. J3.4
    return s_min


@calc
def greatest_spacing(t: Value, cap: Value) -> Value:
    s_max = min(24 * t, cap)  # Sec. J3.6
    return s_max


@calc
def greatest_edge_distance(t: Value, cap: Value) -> Value:
    l_e_max = min(12 * t, cap)  # Sec. J3.6
    return l_e_max


# J3.7: tension and shear


@calc
def bolt_area(d: Value) -> Value:
    A_b = pi * d**2 / 4
    return A_b


@calc
def threaded_part_tensile_stress(F_u: Value) -> Value:
    F_nt = 0.75 * F_u  # Table J3.2
    return F_nt


@calc
def threaded_part_shear_stress(F_u: Value) -> Value:
    F_nv = 0.450 * F_u  # threads not excluded; Table J3.2
    return F_nv


@calc
def threaded_part_shank_shear_stress(F_u: Value) -> Value:
    F_nv = 0.563 * F_u  # threads excluded; Table J3.2
    return F_nv


@calc("AISC 360-22, J3.7")
def bolt_tension(F_nt: Value, A_b: Value) -> Value:
    """Tensile rupture of a bolt or threaded part."""
    R_n = F_nt * A_b  # Eq. J3-1
    return R_n


@calc("AISC 360-22, J3.7")
def bolt_shear(F_nv: Value, A_b: Value) -> Value:
    """Shear rupture of a bolt or threaded part, on one plane."""
    R_n = F_nv * A_b  # Eq. J3-1
    return R_n


# J3.8: tension with shear, in a bearing-type connection


@calc
def required_shear_stress(V_r: Value, A_b: Value) -> Value:
    f_rv = V_r / A_b
    return f_rv


@calc
def reduced_tensile_stress_lrfd(F_nt: Value, F_nv: Value, f_rv: Value, phi: Value) -> Value:
    F_prime_nt = min(1.3 * F_nt - F_nt / (phi * F_nv) * f_rv, F_nt)  # Eq. J3-3a
    return F_prime_nt


@calc
def reduced_tensile_stress_asd(F_nt: Value, F_nv: Value, f_rv: Value, Omega: Value) -> Value:
    F_prime_nt = min(1.3 * F_nt - Omega * F_nt / F_nv * f_rv, F_nt)  # Eq. J3-3b
    return F_prime_nt


@calc("AISC 360-22, J3.8")
def bolt_tension_with_shear(F_prime_nt: Value, A_b: Value) -> Value:
    """Tensile rupture of a bolt that has shear too. The shear needs its own check."""
    R_n = F_prime_nt * A_b  # Eq. J3-2
    return R_n


# J3.9 and J3.10: slip


@calc("AISC 360-22, J3.9")
def slip_resistance(mu: Value, D_u: Value, h_f: Value, T_b: Value, n_s: Value) -> Value:
    """Slip of a pretensioned bolt."""
    R_n = mu * D_u * h_f * T_b * n_s  # Eq. J3-4
    return R_n


@calc
def slip_factor_for_tension_lrfd(T_u: Value, D_u: Value, T_b: Value, n_b: Value) -> Value:
    k_sc = max(1 - T_u / (D_u * T_b * n_b), 0)  # Eq. J3-5a
    return k_sc


@calc
def slip_factor_for_tension_asd(T_a: Value, D_u: Value, T_b: Value, n_b: Value) -> Value:
    k_sc = max(1 - 1.5 * T_a / (D_u * T_b * n_b), 0)  # Eq. J3-5b
    return k_sc


# J3.11: bearing and tearout. The first pair holds where deformation at the hole matters.


@calc
def clear_distance_to_edge(l_e: Value, d_h: Value) -> Value:
    l_c = l_e - d_h / 2
    return l_c


@calc
def clear_distance_between_holes(s: Value, d_h: Value) -> Value:
    l_c = s - d_h
    return l_c


@calc("AISC 360-22, J3.11a")
def bearing(d: Value, t: Value, F_u: Value) -> Value:
    """Bearing at a bolt hole."""
    R_n = 2.4 * d * t * F_u  # Eq. J3-6a
    return R_n


@calc("AISC 360-22, J3.11a")
def tearout(l_c: Value, t: Value, F_u: Value) -> Value:
    """Tearout at a bolt hole."""
    R_n = 1.2 * l_c * t * F_u  # Eq. J3-6c
    return R_n


@calc("AISC 360-22, J3.11a")
def bearing_with_deformation(d: Value, t: Value, F_u: Value) -> Value:
    """Bearing at a bolt hole that may deform under service load."""
    R_n = 3.0 * d * t * F_u  # Eq. J3-6b
    return R_n


@calc("AISC 360-22, J3.11a")
def tearout_with_deformation(l_c: Value, t: Value, F_u: Value) -> Value:
    """Tearout at a bolt hole that may deform under service load."""
    R_n = 1.5 * l_c * t * F_u  # Eq. J3-6d
    return R_n


@calc("AISC 360-22, J3.11a")
def bearing_across_long_slot(d: Value, t: Value, F_u: Value) -> Value:
    """Bearing at a long slot that lies across the force."""
    R_n = 2.0 * d * t * F_u  # Eq. J3-6e
    return R_n


@calc("AISC 360-22, J3.11a")
def tearout_across_long_slot(l_c: Value, t: Value, F_u: Value) -> Value:
    """Tearout at a long slot that lies across the force."""
    R_n = 1.0 * l_c * t * F_u  # Eq. J3-6f
    return R_n
