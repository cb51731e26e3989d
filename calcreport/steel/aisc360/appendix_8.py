"""Appendix 8.1: approximate second-order analysis."""

from math import pi

from calcreport.working.measures.quantities import Value
from calcreport.working.running.decorator import calc

ALPHA = {"LRFD": "1.0", "ASD": "1.6"}


@calc
def required_moment(B_1: Value, M_nt: Value, B_2: Value, M_lt: Value) -> Value:
    M_r = abs(B_1 * M_nt + B_2 * M_lt)  # Eq. A-8-1
    return M_r


@calc
def required_braced_moment(B_1: Value, M_nt: Value) -> Value:
    M_r = B_1 * abs(M_nt)  # Eq. A-8-1
    return M_r


@calc
def amplified_moment(B_1: Value, M_nt: Value) -> Value:
    """With its sign, which Section H2 needs."""
    M_r = B_1 * M_nt  # Eq. A-8-1
    return M_r


@calc
def required_axial_force(P_nt: Value, B_2: Value, P_lt: Value) -> Value:
    P_r = P_nt + B_2 * P_lt  # Eq. A-8-2
    return P_r


@calc
def member_multiplier(C_m: Value, alpha: Value, P_r: Value, P_e1: Value) -> Value:
    B_1 = C_m / (1 - alpha * P_r / P_e1)  # Eq. A-8-3
    if B_1 < 1:  # take 1.0
        B_1 = 1.0
    return B_1


@calc
def equivalent_moment_factor(M_1: Value, M_2: Value) -> Value:
    """M_1/M_2 is positive in reverse curvature and negative in single curvature."""
    C_m = 0.6 - 0.4 * (M_1 / M_2)  # Eq. A-8-4
    return C_m


@calc
def member_buckling_load(E: Value, I: Value, L_c1: Value) -> Value:
    P_e1 = pi**2 * E * I / L_c1**2  # Eq. A-8-5
    return P_e1


@calc
def reduced_modulus(tau_b: Value, E: Value) -> Value:
    E_reduced = 0.8 * tau_b * E  # Sec. C2.3
    return E_reduced


@calc
def is_stable(alpha: Value, P_r: Value, P_e: Value) -> bool:
    if alpha * P_r < P_e:  # stable
        return True
    else:  # the load reaches the buckling load: unstable
        return False


@calc
def instability_ratio(alpha: Value, P_r: Value, P_e: Value) -> Value:
    ratio = alpha * P_r / P_e
    return ratio


@calc
def story_multiplier(alpha: Value, P_story: Value, P_e_story: Value) -> Value:
    B_2 = 1 / (1 - alpha * P_story / P_e_story)  # Eq. A-8-6
    return B_2


@calc
def story_buckling_load(P_mf: Value, P_story: Value, H: Value, L: Value, Delta_H: Value) -> Value:
    R_M = 1 - 0.15 * (P_mf / P_story)  # Eq. A-8-8
    P_e_story = R_M * (H * L / Delta_H)  # Eq. A-8-7
    return P_e_story
