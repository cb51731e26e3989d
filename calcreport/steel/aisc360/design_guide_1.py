"""Base plates by AISC Design Guide 1 (3rd edition), and bearing plates by Part 14 of the Manual.

`P_c` is the concrete's available strength, and `F_c` the plate's available yield stress.
"""

from math import pi

from calcreport.working.measures.quantities import Value, sqrt
from calcreport.working.running.decorator import calc

FRICTION, MOST_FRICTION_KSI = "0.4", 0.8
# Unified coarse threads per inch, by diameter in inches.
THREADS = {
    **{0.5: 13, 0.625: 11, 0.75: 10, 0.875: 9, 1.0: 8, 1.125: 7, 1.25: 7, 1.375: 6, 1.5: 6},
    **{1.75: 5, 2.0: 4.5, 2.25: 4.5, 2.5: 4, 2.75: 4, 3.0: 4, 3.25: 4, 3.5: 4, 3.75: 4, 4.0: 4},
}

# Cantilevers


@calc
def beam_cantilever(B: Value, k: Value) -> Value:
    n = B / 2 - k  # AISC Manual Eq. 14-1
    return n


@calc
def i_shape_cantilevers(N: Value, B: Value, d: Value, b_f: Value) -> tuple[Value, Value, Value]:
    m = (N - 0.95 * d) / 2  # AISC Manual Eq. 14-2
    n = (B - 0.8 * b_f) / 2  # AISC Manual Eq. 14-3
    n_prime = sqrt(d * b_f) / 4  # AISC Manual Eq. 14-4
    return m, n, n_prime


@calc
def rectangular_cantilevers(N: Value, B: Value, d: Value, b: Value) -> tuple[Value, Value]:
    m = (N - 0.95 * d) / 2  # AISC Design Guide 1
    n = (B - 0.95 * b) / 2
    return m, n


@calc
def round_cantilevers(N: Value, B: Value, D: Value) -> tuple[Value, Value]:
    m = (N - 0.8 * D) / 2  # AISC Design Guide 1
    n = (B - 0.8 * D) / 2
    return m, n


@calc
def enclosed_cantilever(a: Value, b: Value) -> Value:
    """Not in the Guide: the cantilever as strong as a fixed-edged panel, a by b with b ≤ a."""
    n_i = b * (sqrt(3 + (b / a) ** 2) - b / a) / sqrt(24)  # yield lines inside the walls
    return n_i


@calc
def cantilever_between_flanges(
    d: Value, b_f: Value, n_prime: Value, P_r: Value, P_c: Value
) -> Value:
    X = 4 * d * b_f / (d + b_f) ** 2 * (P_r / P_c)  # AISC Manual Eq. 14-6
    if X < 0.64:  # lightly loaded
        lamb = 2 * sqrt(X) / (1 + sqrt(1 - X))  # AISC Manual Eq. 14-5
        n_i = lamb * n_prime
    else:  # `lambda` is at its limit of 1; AISC Manual Eq. 14-5
        n_i = n_prime
    return n_i


# Bearing


@calc(units={"f_p": "ksi"})
def uniform_pressure(P_r: Value, A_1: Value) -> Value:
    f_p = P_r / A_1
    return f_p


@calc(units={"f_p_max": "ksi"})
def greatest_pressure(P_c: Value, A_1: Value) -> Value:
    f_p_max = P_c / A_1
    return f_p_max


@calc(units={"q_max": "kip/in"})
def greatest_line_load(f_p_max: Value, B: Value) -> Value:
    q_max = f_p_max * B
    return q_max


@calc(units={"e": "in"})
def eccentricity(M_r: Value, P_r: Value) -> Value:
    e = M_r / P_r
    return e


@calc(units={"e_crit": "in"})
def is_small_moment(e: Value, N: Value, P_r: Value, q_max: Value) -> bool:
    e_crit = N / 2 - P_r / (2 * q_max)  # AISC Design Guide 1
    if e <= e_crit:  # a small moment, which bearing alone resists
        return True
    else:  # a large moment, which bearing alone cannot resist
        return False


@calc(units={"f_p": "ksi"})
def small_moment_bearing(P_r: Value, e: Value, N: Value, B: Value) -> tuple[Value, Value]:
    Y = N - 2 * e  # AISC Design Guide 1
    f_p = P_r / (B * Y)
    return Y, f_p


@calc(units={"f_p": "ksi"})
def two_way_pressure(P_r: Value, e_x: Value, e_y: Value, N: Value, B: Value) -> Value:
    """Not in the Guide: its uniform block, centred under the load in both directions."""
    f_p = P_r / ((N - 2 * e_x) * (B - 2 * e_y))
    return f_p


@calc(units={"M_rods": "kip*ft", "M_max": "kip*ft"})
def moments_about_rods(
    M_r: Value, P_r: Value, f: Value, N: Value, q_max: Value
) -> tuple[Value, Value]:
    """That of the loads, and the most that bearing can give."""
    M_rods = M_r + P_r * f  # about the rods
    M_max = q_max * (f + N / 2) ** 2 / 2  # with bearing up to the rods
    return M_rods, M_max


@calc(units={"Y": "in", "T": "kip"})
def large_moment_bearing(
    M_rods: Value, P_r: Value, f: Value, N: Value, q_max: Value
) -> tuple[Value, Value]:
    Y = f + N / 2 - sqrt((f + N / 2) ** 2 - 2 * M_rods / q_max)  # AISC Design Guide 1
    T = q_max * Y - P_r  # in one row
    return Y, T


# Rods


@calc
def lifts_clear(M_r: Value, P_r: Value, f: Value) -> bool:
    if M_r <= -P_r * f:  # the plate lifts clear, and both rows of rods pull
        return True
    else:  # one edge bears, and one row of rods pulls
        return False


@calc
def concentric_row_tension(P_r: Value) -> Value:
    T = -P_r / 2  # in each row
    return T


@calc(units={"T": "kip"})
def eccentric_row_tension(P_r: Value, M_r: Value, f: Value) -> Value:
    T = -P_r / 2 + M_r / (2 * f)  # in the worse row
    return T


@calc
def rod_tension(T: Value, n_r: Value) -> Value:
    T_rod = T / n_r
    return T_rod


@calc("AISC Design Guide 1")
def rod_strength(F_u: Value, d_r: Value, p: Value) -> Value:
    """Tensile rupture of an anchor rod, on the stress area of its threads of pitch `p`."""
    A_se = pi / 4 * (d_r - 0.9743 * p) ** 2
    R_n = F_u * A_se  # AISC Design Guide 1
    return R_n


@calc
def lever_from_flange(f: Value, d: Value, t_f: Value) -> Value:
    x = f - d / 2 + t_f / 2  # AISC Design Guide 1
    return x


@calc
def lever_from_bend_line(f: Value, N: Value, m: Value) -> Value:
    x = f - (N / 2 - m)
    return x


@calc
def lever_from_web(g: Value, t_w: Value) -> Value:
    x = (g - t_w) / 2  # AISC Design Guide 1
    return x


@calc
def spread_width(x: Value, s: Value, c: Value) -> Value:
    """At 45° each way, up to halfway to the next rod at `s`, and up to an edge at `c`."""
    b_eff = min(x, s / 2) + min(x, c)  # a spread of 45°
    return b_eff


@calc
def lever_across(
    g: Value, B: Value, n: Value, s_n: Value, c_n: Value, n_o: Value
) -> tuple[Value, Value]:
    """Not in the Guide: its spread, toward the line of `n`, shared by the `n_o` rods beyond it."""
    x_n = g / 2 - (B / 2 - n)
    b_n = (min(x_n, s_n / 2) + min(x_n, c_n)) / n_o  # a spread of 45°
    return x_n, b_n


@calc(units={"f_web": "ksi"})
def web_stress(T_rod: Value, b_eff: Value, t_w: Value) -> Value:
    f_web = 2 * T_rod / (b_eff * t_w)  # a rod on each side
    return f_web


# Thickness


@calc(units={"t_min": "in"})
def thickness_under_pressure(l: Value, f_p: Value, F_c: Value) -> Value:
    t_min = l * sqrt(2 * f_p / F_c)  # AISC Manual Eq. 14-7
    return t_min


@calc(units={"t_min": "in"})
def thickness_under_block(l: Value, Y: Value, f_p: Value, F_c: Value) -> Value:
    if Y >= l:  # the whole cantilever bears
        t_min = l * sqrt(2 * f_p / F_c)  # AISC Design Guide 1
    else:  # only its tip bears
        t_min = sqrt(4 * f_p * Y * (l - Y / 2) / F_c)  # AISC Design Guide 1
    return t_min


@calc(units={"M_pl": "kip*in", "t_min": "in"})
def thickness_under_rods(T: Value, x: Value, b: Value, F_c: Value) -> Value:
    M_pl = T * x
    t_min = sqrt(4 * M_pl / (b * F_c))  # AISC Design Guide 1
    return t_min


@calc
def bending_ratio(t_min: Value, t: Value) -> Value:
    ratio = (t_min / t) ** 2
    return ratio


# Shear


@calc(units={"V_n": "kip"})
def base_friction(mu: Value, P_r: Value, f_prime_c: Value, v_max: Value, A_1: Value) -> Value:
    V_n = min(mu * P_r, 0.2 * f_prime_c * A_1, v_max * A_1)  # AISC Design Guide 1
    return V_n
