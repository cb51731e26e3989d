"""Plain handcalcs functions. Nothing here knows of calcreport."""

from handcalcs.decorator import handcalc


@handcalc()
def joist(w_D, w_L, L, b, d, E):
    """Timber joist"""
    w = w_D + w_L
    M = w * L**2 / 8
    S = b * d**2 / 6
    f_b = M / S  # NDS 3.3.2
    I = b * d**3 / 12
    Delta = 5 * w_L * L**4 / (384 * E * I)  # under live load
    return f_b, Delta


@handcalc(precision=2)
def floor_load(t, gamma, q_finishes, s):
    """Dead load on one joist"""
    q_D = t * gamma + q_finishes
    w_D = q_D * s
    return w_D
