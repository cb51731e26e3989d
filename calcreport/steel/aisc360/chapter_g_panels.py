"""Sections G2.2 to G2.4: tension field action in the panels of a web, and their stiffeners."""

from calcreport.working.measures.quantities import Value, sqrt
from calcreport.working.running.decorator import calc

ALPHA = {"LRFD": "1.0", "ASD": "1.6"}
INERTIA = {"I_st": "in**4", "I_st1": "in**4", "I_st2": "in**4", "I_req": "in**4"}

# G2.2: interior panels


@calc
def panel_can_anchor_a_field(a: Value, h: Value) -> bool:
    if a / h <= 3:  # tension field action may be used; Sec. G2.2
        return True
    else:  # the panel is too long for tension field action; Sec. G2.2
        return False


@calc
def flanges_develop_full_field(
    A_w: Value, h: Value, b_fc: Value, t_fc: Value, b_ft: Value, t_ft: Value
) -> bool:
    if (
        2 * A_w / (b_fc * t_fc + b_ft * t_ft) <= 2.5 and h / min(b_fc, b_ft) <= 6.0
    ):  # the flanges can develop the full field; Sec. G2.2(b)
        return True
    else:  # the flanges are too small for the full field; Sec. G2.2(b)
        return False


@calc
def full_tension_field(F_y: Value, A_w: Value, C_v2: Value, a: Value, h: Value) -> Value:
    """With C_v2 = 1.0, this and the next are Equation G2-6."""
    V_n = 0.6 * F_y * A_w * (C_v2 + (1 - C_v2) / (1.15 * sqrt(1 + (a / h) ** 2)))  # Eq. G2-7
    return V_n


@calc
def partial_tension_field(F_y: Value, A_w: Value, C_v2: Value, a: Value, h: Value) -> Value:
    V_n = (
        0.6 * F_y * A_w * (C_v2 + (1 - C_v2) / (1.15 * (a / h + sqrt(1 + (a / h) ** 2))))
    )  # Eq. G2-8
    return V_n


# G2.3: end panels


@calc
def end_flange_has_reserve(alpha: Value, M_r: Value, S_xt: Value, F_y: Value) -> bool:
    if alpha * M_r / S_xt <= 0.35 * F_y:  # the flange can anchor a tension field; Sec. G2.3
        return True
    else:  # the flange is too stressed to anchor a tension field; Sec. G2.3
        return False


@calc(units={"d_e": "in"})
def effective_web_depth(t_w: Value, C_v2: Value) -> Value:
    if C_v2 <= 0.8:  # some of the web acts with the flange and the stiffener
        d_e = 35 * t_w * (0.8 - C_v2) ** 2  # Eq. G2-14
    else:  # none of the web acts with the flange or the stiffener
        d_e = 0 * t_w  # Eq. G2-15
    return d_e


@calc(units={"l_e": "in"})
def web_beyond_stiffener(e: Value, t_st: Value, t_w: Value, E: Value, F_y: Value) -> Value:
    """`e` runs from the stiffener's inside face to the end of the beam."""
    l_e = max(min(e, 0.84 * t_w * sqrt(E / F_y)), t_st) - t_st  # Sec. G2.3
    return l_e


@calc
def end_panel_factor(
    M_pf: Value, M_pst: Value, h: Value, F_y: Value, t_w: Value, C_v2: Value
) -> Value:
    """For a web that buckles, so that C_v2 is under 1.0."""
    M_pm = min(M_pf, M_pst)
    beta_v = min(
        2.8 * (sqrt(M_pf + M_pm) + sqrt(M_pst + M_pm)) / (h * sqrt(F_y * t_w * (1 - C_v2))), 1.0
    )  # Eq. G2-13
    return beta_v


@calc
def end_tension_field(
    F_y: Value, A_w: Value, C_v2: Value, beta_v: Value, a: Value, h: Value
) -> Value:
    V_n = (
        0.6 * F_y * A_w * (C_v2 + beta_v * (1 - C_v2) / (1.15 * sqrt(1 + (a / h) ** 2)))
    )  # Eq. G2-12
    return V_n


# G2.4: transverse stiffeners


@calc
def stiffener_slenderness_limit(E: Value, F_yst: Value) -> Value:
    lambda_max = 0.56 * sqrt(E / F_yst)  # Eq. G2-16
    return lambda_max


@calc(symbols={"lamb": "(b/t)_st"})
def stiffener_is_stocky(lamb: Value, lambda_max: Value) -> bool:
    if lamb <= lambda_max:  # the stiffener is thick enough
        return True
    else:  # the stiffener is too thin
        return False


@calc(units=INERTIA)
def inertia_of_pair(b_st: Value, t_st: Value, t_w: Value) -> Value:
    I_st = t_st * ((2 * b_st + t_w) ** 3 - t_w**3) / 12  # about the web's center
    return I_st


@calc(units=INERTIA)
def inertia_of_single(b_st: Value, t_st: Value) -> Value:
    I_st = t_st * b_st**3 / 3  # about the web's face
    return I_st


@calc(units=INERTIA)
def inertia_for_post_buckling(h: Value, F_y: Value, F_yst: Value, E: Value) -> Value:
    rho_st = max(F_y / F_yst, 1.0)
    I_st1 = h**4 * rho_st**1.3 / 40 * (F_y / E) ** 1.5  # Eq. G2-18
    return I_st1


@calc(units=INERTIA | {"b_p": "in"})
def inertia_for_buckling(a: Value, h: Value, t_w: Value) -> Value:
    b_p = min(a, h)
    I_st2 = max(2.5 / (a / h) ** 2 - 2, 0.5) * b_p * t_w**3  # Eq. G2-19
    return I_st2


@calc
def shear_ratio(V_r: Value, V_c1: Value, V_c2: Value) -> Value:
    """V_c1 is the panel's available strength, and V_c2 that at which it buckles."""
    if V_r <= V_c2:  # the web does not buckle
        rho_w = 0  # Sec. G2.4
    elif V_r < V_c1:  # some of the strength after buckling is needed
        rho_w = (V_r - V_c2) / (V_c1 - V_c2)  # Sec. G2.4
    else:  # all of the strength after buckling is needed
        rho_w = 1
    return rho_w


@calc(units=INERTIA)
def required_inertia(I_st1: Value, I_st2: Value, rho_w: Value) -> Value:
    """More shear is not taken to need less stiffener, where I_st1 is the smaller."""
    I_req = max(I_st2 + (I_st1 - I_st2) * rho_w, I_st2)  # Eq. G2-17
    return I_req
