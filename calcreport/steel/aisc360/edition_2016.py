"""The equations that AISC 360-16 writes otherwise. `steel/editions.py` puts them in place."""

from math import pi, sin

from calcreport.steel.aisc360.chapter_j_welds import refuse_other_angles
from calcreport.working.measures.quantities import Value, sqrt
from calcreport.working.running.decorator import calc

# Table D3.1: slotted HSS


@calc
def shear_lag_of_slotted_round_hss(D: Value, l: Value) -> Value:
    """For l of at least D."""
    if l >= 1.3 * D:  # the whole section is effective
        U = 1.0  # Table D3.1, case 5
    else:  # the connection is short
        x_bar = D / pi  # Table D3.1, case 5
        U = 1 - x_bar / l  # Table D3.1, case 5
    return U


@calc
def eccentricity_of_slotted_hss(B: Value, H: Value) -> Value:
    x_bar = (B**2 + 2 * B * H) / (4 * (B + H))  # Table D3.1, case 6
    return x_bar


@calc
def eccentricity_of_side_gussets(B: Value, H: Value) -> Value:
    x_bar = B**2 / (4 * (B + H))  # Table D3.1, case 6
    return x_bar


# Chapter F


@calc
def slender_minor_axis_flange(E: Value, lamb: Value, S_y: Value) -> Value:
    F_cr = 0.69 * E / lamb**2  # Eq. F6-4
    M_n = F_cr * S_y  # Eq. F6-3
    return M_n


@calc
def noncompact_hss_flange(M_p: Value, E: Value, F_y: Value, S: Value, lamb: Value) -> Value:
    M_n = M_p - (M_p - F_y * S) * (3.57 * lamb * sqrt(F_y / E) - 4.0)  # Eq. F7-2
    return M_n


@calc
def noncompact_hss_web(M_p: Value, E: Value, F_y: Value, S: Value, lamb: Value) -> Value:
    M_n = M_p - (M_p - F_y * S) * (0.305 * lamb * sqrt(F_y / E) - 0.738)  # Eq. F7-6
    return M_n


# H3.2 and J2.4


@calc(
    "AISC 360-16, H3.2",
    symbols={"axial": "P_r/P_c", "flexure": "M_r/M_c", "shear": "V_r/V_c", "torsion": "T_r/T_c"},
)
def torsion_interaction(axial: Value, flexure: Value, shear: Value, torsion: Value) -> Value:
    """Torsion, shear, flexure and axial force at one section."""
    ratio = (axial + flexure) + (shear + torsion) ** 2  # Eq. H3-6
    return ratio


@calc("AISC 360-16, J2.4")
def fillet_weld(F_EXX: Value, w: Value, l: Value, theta: Value) -> Value:
    """Rupture of a fillet weld with equal legs, loaded at `theta` to its length."""
    refuse_other_angles(theta)
    F_nw = 0.60 * F_EXX * (1.0 + 0.50 * sin(theta) ** 1.5)  # Eq. J2-5
    A_we = w / sqrt(2) * l  # Sec. J2.2a
    R_n = F_nw * A_we  # Eq. J2-4
    return R_n
