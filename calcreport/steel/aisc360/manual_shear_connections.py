"""Manual Parts 9 and 10: the bolts, welds and supports of simple shear connections."""

from calcreport.working.measures.quantities import Value, sqrt
from calcreport.working.running.decorator import calc


@calc
def connection_length(n: Value, s: Value, l_ev: Value) -> Value:
    l = (n - 1) * s + 2 * l_ev
    return l


@calc
def shear_path(n: Value, s: Value, l_ev: Value) -> Value:
    l_v = (n - 1) * s + l_ev
    return l_v


@calc
def net_shear_area(l_v: Value, n: Value, d_n: Value, t: Value) -> Value:
    A_nv = (l_v - (n - 0.5) * d_n) * t
    return A_nv


@calc
def net_tension_area(l_eh: Value, d_n: Value, t: Value) -> Value:
    A_nt = (l_eh - 0.5 * d_n) * t
    return A_nt


@calc
def end_distance(a: Value, setback: Value, underrun: Value) -> Value:
    l_eh = a - setback - underrun  # the beam may be cut short
    return l_eh


@calc
def half_eccentricity(a: Value) -> Value:
    e = a / 2  # AISC Manual Table 10-9
    return e


@calc
def line_of_bolts(r_top: Value, r_mid: Value, r_bot: Value, n: Value) -> Value:
    R_n = r_top + (n - 2) * r_mid + r_bot  # Sec. J3.7
    return R_n


@calc
def eccentric_line_of_bolts(r_top: Value, r_mid: Value, r_bot: Value, n: Value, C: Value) -> Value:
    R_n = C / n * (r_top + (n - 2) * r_mid + r_bot)  # AISC Manual Part 10
    return R_n


@calc
def group_strength(C: Value, r_n: Value) -> Value:
    R_n = C * r_n
    return R_n


@calc
def weld_to_develop_plate(t: Value) -> Value:
    w_req = 5 / 8 * t  # AISC Manual Part 10
    return w_req


@calc
def thickness_to_match_weld(F_EXX: Value, w: Value, F_u: Value) -> Value:
    t_min = F_EXX * w / (sqrt(2) * F_u)  # AISC Manual Eq. 9-6
    return t_min


@calc("AISC Manual, Part 10")
def hss_wall_punching(F_u: Value, t: Value, l: Value, a: Value) -> Value:
    """Punching shear of an HSS wall at a single plate."""
    R_n = F_u * t * l**2 / (5 * a)  # AISC Manual Eq. 10-10
    return R_n
