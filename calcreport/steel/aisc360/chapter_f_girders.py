"""Sections F4, F5 and F13: I-shapes with thin webs or unequal flanges, and their proportions.

The subscripts c and t mark the flanges in compression and in tension. `share` is I_yc/I_y.
"""

from math import pi

from calcreport.working.measures.quantities import Value, sqrt
from calcreport.working.running.decorator import calc

FEET = {"L_p": "ft", "L_r": "ft"}
SHARE = {"share": "I_yc/I_y"}
WEB = {"lamb": "h_c/t_w", "lambda_p": "lambda_pw", "lambda_r": "lambda_rw"}
FLANGE = {"lambda_p": "lambda_pf", "lambda_r": "lambda_rf"}

# F4: compact and noncompact webs


@calc(symbols=SHARE, units={"I_yc": "in**4"})
def compression_flange_share(b_fc: Value, t_fc: Value, I_y: Value) -> Value:
    I_yc = t_fc * b_fc**3 / 12
    share = I_yc / I_y
    return share


@calc
def limited_plastic_moment(F_y: Value, Z_x: Value, S_x: Value) -> Value:
    M_p = min(F_y * Z_x, 1.6 * F_y * S_x)  # Sec. F4.2
    return M_p


@calc(symbols=SHARE | WEB)
def compression_plastification_factor(
    share: Value, lamb: Value, lambda_p: Value, lambda_r: Value, M_p: Value, M_yc: Value
) -> Value:
    if share <= 0.23:  # the compression flange is small
        R_pc = 1.0  # Eq. F4-10
    elif lamb <= lambda_p:  # the web is compact
        R_pc = M_p / M_yc  # Eq. F4-9a
    else:  # the web is noncompact
        R_pc = min(
            M_p / M_yc - (M_p / M_yc - 1) * ((lamb - lambda_p) / (lambda_r - lambda_p)), M_p / M_yc
        )  # Eq. F4-9b
    return R_pc


@calc
def compression_flange_yielding(R_pc: Value, M_yc: Value) -> Value:
    M_n = R_pc * M_yc  # Eq. F4-1
    return M_n


@calc
def inelastic_buckling_threshold(F_y: Value, S_xt: Value, S_xc: Value) -> Value:
    if S_xt / S_xc >= 0.7:  # residual stress sets the elastic limit
        F_L = 0.7 * F_y  # Eq. F4-6a
    else:  # the tension flange yields early
        F_L = max(F_y * S_xt / S_xc, 0.5 * F_y)  # Eq. F4-6b
    return F_L


@calc
def web_to_flange_area(h_c: Value, t_w: Value, b_fc: Value, t_fc: Value) -> Value:
    a_w = h_c * t_w / (b_fc * t_fc)  # Eq. F4-12
    return a_w


@calc(units={"r_t": "in"})
def flange_radius(b_fc: Value, a_w: Value) -> Value:
    r_t = b_fc / sqrt(12 * (1 + a_w / 6))  # Eq. F4-11
    return r_t


@calc(units=FEET)
def yielding_length(r_t: Value, E: Value, F_y: Value) -> Value:
    L_p = 1.1 * r_t * sqrt(E / F_y)  # Eq. F4-7
    return L_p


@calc(symbols=SHARE)
def torsion_ratio(share: Value, J: Value, S_xc: Value, h_o: Value) -> Value:
    if share > 0.23:  # the torsional stiffness counts
        rho = J / (S_xc * h_o)
    else:  # `J` is taken as zero
        rho = 0  # Sec. F4.2
    return rho


@calc("AISC 360-22, F4.2", units=FEET, symbols={"M_max": "M_CFY"})
def lateral_torsional_buckling(
    L_b: Value,
    L_p: Value,
    C_b: Value,
    M_max: Value,
    E: Value,
    F_L: Value,
    S_xc: Value,
    rho: Value,
    r_t: Value,
) -> Value:
    """Where L_b exceeds L_p. `M_max` is R_pc M_yc, and `rho` is J/(S_xc h_o)."""
    L_r = 1.95 * r_t * (E / F_L) * sqrt(rho + sqrt(rho**2 + 6.76 * (F_L / E) ** 2))  # Eq. F4-8
    if L_b <= L_r:  # inelastic buckling
        M_n = C_b * (M_max - (M_max - F_L * S_xc) * ((L_b - L_p) / (L_r - L_p)))  # Eq. F4-2
    else:  # elastic buckling
        F_cr = (
            C_b * pi**2 * E / (L_b / r_t) ** 2 * sqrt(1 + 0.078 * rho * (L_b / r_t) ** 2)
        )  # Eq. F4-5
        M_n = F_cr * S_xc  # Eq. F4-3
    return M_n


@calc(symbols=FLANGE | {"M_max": "M_CFY"})
def noncompact_flange(
    M_max: Value, F_L: Value, S_xc: Value, lamb: Value, lambda_p: Value, lambda_r: Value
) -> Value:
    """`M_max` is R_pc M_yc. For a slender flange, Equation F4-14 is F3-2 with S_xc."""
    M_n = M_max - (M_max - F_L * S_xc) * ((lamb - lambda_p) / (lambda_r - lambda_p))  # Eq. F4-13
    return M_n


@calc
def tension_flange_yields_first(S_xt: Value, S_xc: Value) -> bool:
    if S_xt >= S_xc:  # tension flange yielding does not apply
        return False
    else:  # tension flange yielding applies
        return True


@calc(symbols=SHARE | WEB)
def tension_plastification_factor(
    share: Value, lamb: Value, lambda_p: Value, lambda_r: Value, M_p: Value, M_yt: Value
) -> Value:
    if share <= 0.23:  # the compression flange is small
        R_pt = 1.0  # Eq. F4-17
    elif lamb <= lambda_p:  # the web is compact
        R_pt = M_p / M_yt  # Eq. F4-16a
    else:  # the web is noncompact
        R_pt = min(
            M_p / M_yt - (M_p / M_yt - 1) * ((lamb - lambda_p) / (lambda_r - lambda_p)), M_p / M_yt
        )  # Eq. F4-16b
    return R_pt


@calc
def tension_flange_yielding(R_pt: Value, M_yt: Value) -> Value:
    M_n = R_pt * M_yt  # Eq. F4-15
    return M_n


# F5: slender webs


@calc(symbols={"lamb": "h_c/t_w"})
def bending_strength_reduction(a_w: Value, lamb: Value, E: Value, F_y: Value) -> Value:
    """`a_w` is at most 10, by Section F13.2."""
    R_pg = min(1 - a_w / (1200 + 300 * a_w) * (lamb - 5.7 * sqrt(E / F_y)), 1.0)  # Eq. F5-6
    return R_pg


@calc
def slender_web_moment(R_pg: Value, F_cr: Value, S_xc: Value) -> Value:
    """Equations F5-2 and F5-7 are this line, and so is F5-1 at F_y."""
    M_n = R_pg * F_cr * S_xc
    return M_n


@calc("AISC 360-22, F5.2", units=FEET)
def lateral_buckling_stress(
    L_b: Value, L_p: Value, C_b: Value, r_t: Value, E: Value, F_y: Value
) -> Value:
    """Lateral-torsional buckling with a slender web, where L_b exceeds L_p."""
    L_r = pi * r_t * sqrt(E / (0.7 * F_y))  # Eq. F5-5
    if L_b <= L_r:  # inelastic buckling
        F_cr = min(C_b * (F_y - 0.3 * F_y * ((L_b - L_p) / (L_r - L_p))), F_y)  # Eq. F5-3
    else:  # elastic buckling
        F_cr = min(C_b * pi**2 * E / (L_b / r_t) ** 2, F_y)  # Eq. F5-4
    return F_cr


@calc(symbols=FLANGE)
def noncompact_flange_stress(F_y: Value, lamb: Value, lambda_p: Value, lambda_r: Value) -> Value:
    F_cr = F_y - 0.3 * F_y * ((lamb - lambda_p) / (lambda_r - lambda_p))  # Eq. F5-8
    return F_cr


@calc
def slender_flange_stress(E: Value, k_c: Value, lamb: Value) -> Value:
    F_cr = 0.9 * E * k_c / lamb**2  # Eq. F5-9
    return F_cr


# F13.1: bolt holes in the tension flange


@calc(units={"A_fg": "in**2", "A_fn": "in**2"})
def flange_areas(b_f: Value, t_f: Value, A_holes: Value) -> Value:
    A_fg = b_f * t_f  # Sec. B4.3a
    A_fn = A_fg - A_holes  # Sec. B4.3b
    return A_fg, A_fn


@calc
def hole_coefficient(F_y: Value, F_u: Value) -> Value:
    if F_y / F_u <= 0.8:  # the steel has a good reserve beyond yield
        Y_t = 1.0  # Sec. F13.1
    else:  # the steel has little reserve beyond yield
        Y_t = 1.1  # Sec. F13.1
    return Y_t


@calc
def flange_can_rupture(F_u: Value, A_fn: Value, Y_t: Value, F_y: Value, A_fg: Value) -> bool:
    if F_u * A_fn >= Y_t * F_y * A_fg:  # rupture does not apply; Sec. F13.1(a)
        return False
    else:  # rupture applies; Sec. F13.1(b)
        return True


@calc
def flange_rupture(F_u: Value, A_fn: Value, A_fg: Value, S_x: Value) -> Value:
    M_n = F_u * A_fn / A_fg * S_x  # Eq. F13-1
    return M_n


# F13.2: proportioning limits


@calc(symbols=SHARE)
def flanges_are_in_proportion(share: Value) -> bool:
    if 0.1 <= share <= 0.9:  # the flanges are in proportion; Eq. F13-2
        return True
    else:  # the flanges are out of proportion; Eq. F13-2
        return False


@calc
def web_area_is_in_proportion(a_w: Value) -> bool:
    if a_w <= 10:  # the web's area is within its limit; Sec. F13.2
        return True
    else:  # the web's area is over its limit; Sec. F13.2
        return False


@calc
def stiffened_web_limit(a: Value, h: Value, E: Value, F_y: Value) -> Value:
    if a / h <= 1.5:  # the stiffeners are close
        lambda_max = 12.0 * sqrt(E / F_y)  # Eq. F13-3
    else:  # the stiffeners are far apart
        lambda_max = 0.40 * E / F_y  # Eq. F13-4
    return lambda_max


@calc
def unstiffened_web_limit(E: Value, F_y: Value) -> Value:
    lambda_max = min(0.40 * E / F_y, 260)  # Eq. F13-4
    return lambda_max


@calc(symbols={"lamb": "h/t_w"})
def web_is_in_proportion(lamb: Value, lambda_max: Value) -> bool:
    if lamb <= lambda_max:  # the web is within its limit; Sec. F13.2
        return True
    else:  # the web is too slender; Sec. F13.2
        return False
