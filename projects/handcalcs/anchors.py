"""A plain handcalcs function with forallpeople's units: pip install forallpeople."""

import forallpeople as si
from handcalcs.decorator import handcalc

si.environment("structural")


@handcalc()
def anchor_rod(A_s=157 * si.mm**2, f_ub=400 * si.MPa):
    """Anchor rod in tension"""
    k_2 = 0.9
    gamma_M2 = 1.25
    F_t_Rd = k_2 * f_ub * A_s / gamma_M2  # EN 1993-1-8, Table 3.4
    return F_t_Rd
