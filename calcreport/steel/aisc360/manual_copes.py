"""Manual Part 9: flexure of a coped beam end. The fillets are left out of the coped section."""

from math import log

from calcreport.working.measures.quantities import Value, sqrt
from calcreport.working.running.decorator import calc


@calc
def depth_under_top_cope(d: Value, d_ct: Value) -> Value:
    h_c = d - d_ct
    return h_c


@calc
def depth_between_copes(d: Value, d_ct: Value, d_cb: Value) -> Value:
    h_c = d - d_ct - d_cb
    return h_c


@calc
def tee_moduli(h_c: Value, t_w: Value, b_f: Value, t_f: Value) -> Value:
    A_f = (b_f - t_w) * t_f  # the flange beside the web
    A_w = h_c * t_w
    y_bar = (A_f * t_f + A_w * h_c) / (2 * (A_f + A_w))  # from the flange's face
    I_c = (A_f * t_f**2 + A_w * h_c**2) / 3 - (A_f + A_w) * y_bar**2
    S_c = I_c / (h_c - y_bar)
    if A_f + A_w <= 2 * b_f * t_f:  # the plastic axis is in the flange
        y_p = (A_f + A_w) / (2 * b_f)
        Z_c = (A_f + A_w) * (y_bar - y_p / 2)
    else:  # the plastic axis is in the web
        y_p = (A_w - A_f) / (2 * t_w)
        Z_c = (A_f + A_w) * ((h_c + y_p) / 2 - y_bar)
    return S_c, Z_c


@calc
def plate_moduli(h_c: Value, t_w: Value) -> Value:
    S_c = t_w * h_c**2 / 6
    Z_c = t_w * h_c**2 / 4
    return S_c, Z_c


@calc
def plate_buckling_coefficient(c: Value, d: Value, h_c: Value) -> Value:
    if c / d <= 1.0:  # a cope no longer than the beam is deep
        f = 2 * (c / d)  # AISC Manual Eq. 9-20a
    else:  # a cope longer than the beam is deep
        f = min(1 + c / d, 3)  # AISC Manual Eq. 9-20b
    if c / h_c <= 1.0:  # a short coped web
        k = 2.2 * (h_c / c) ** 1.65  # AISC Manual Eq. 9-19a
    else:  # a long coped web
        k = 2.2 * h_c / c  # AISC Manual Eq. 9-19b
    k_1 = max(f * k, 1.61)  # AISC Manual Eq. 9-14
    return k_1


@calc
def coped_yield_moment(F_y: Value, S_c: Value) -> Value:
    M_y = F_y * S_c  # AISC Manual Eq. 9-16
    return M_y


@calc("AISC Manual, Part 9")
def top_cope_moment(
    h_c: Value, t_w: Value, k_1: Value, S_c: Value, Z_c: Value, E: Value, F_y: Value
) -> Value:
    """Yielding and local buckling of a web that is coped at its compression edge."""
    lamb = h_c / t_w  # AISC Manual Eq. 9-17
    lambda_p = 0.475 * sqrt(k_1 * E / F_y)  # AISC Manual Eq. 9-18
    if lamb <= lambda_p:  # the web yields
        M_n = F_y * Z_c  # AISC Manual Eq. 9-10
    elif lamb <= 2 * lambda_p:  # inelastic buckling
        M_p = F_y * Z_c  # AISC Manual Eq. 9-15
        M_y = coped_yield_moment(F_y, S_c)
        M_n = M_p - (M_p - M_y) * (lamb / lambda_p - 1)  # AISC Manual Eq. 9-11
    else:  # elastic buckling
        F_cr = 0.903 * E * k_1 / lamb**2  # AISC Manual Eq. 9-13
        M_n = F_cr * S_c  # AISC Manual Eq. 9-12
    return M_n


@calc
def double_cope_gradient(L_b: Value, d: Value, d_ct: Value) -> Value:
    C_b = max((3 + log(L_b / d)) * (1 - d_ct / d), 1.84)  # AISC Manual Eq. 9-21
    return C_b


@calc
def reaction_at_cope(M_n: Value, c: Value, setback: Value) -> Value:
    R_n = M_n / (c + setback)  # AISC Manual Eq. 9-9
    return R_n
