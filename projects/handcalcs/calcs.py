"""Plain handcalcs functions. Nothing here knows of calcreport."""

from handcalcs.decorator import handcalc


@handcalc()
def beam(w_D, w_L, L, S_x, F_y):
    """Floor beam"""
    w = w_D + w_L
    M = w * L**2 / 8
    f_b = M / S_x
    F_b = 0.6 * F_y  # first yield
    return f_b


@handcalc(precision=2)
def floor_load(t, gamma_c, q_finishes, s):
    """Dead load on one beam"""
    q_D = gamma_c * t + q_finishes
    w_D = q_D * s
    return w_D
