"""The equations that AISC 360-16 writes otherwise. `steel/editions.py` puts them in place."""

from math import pi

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
