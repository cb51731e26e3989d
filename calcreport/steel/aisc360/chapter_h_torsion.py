"""Section H3: round and rectangular HSS in torsion."""

from math import pi

from calcreport.working.measures.quantities import Value, sqrt
from calcreport.working.running.decorator import calc

ROUND = {"lamb": "D/t"}
SHARES = {
    **{"axial": "P_r/P_c", "major": "M_rx/M_cx", "minor": "M_ry/M_cy"},
    **{"shear": "V_r/V_c", "torsion": "T_r/T_c"},
}
NEGLIGIBLE = 0.2  # of the available torque, Section H3.2


@calc(units={"C": "in**3"})
def constant_of_rectangle(B: Value, H: Value, t: Value) -> Value:
    C = 2 * (B - t) * (H - t) * t - 4.5 * (4 - pi) * t**3  # Sec. H3.1
    return C


@calc(units={"C": "in**3"})
def constant_of_round(J: Value, D: Value) -> Value:
    """As AISC tabulates it. The User Note's formula gives a little more."""
    C = 2 * J / D
    return C


@calc(symbols=ROUND)
def short_round_buckling_stress(E: Value, L: Value, D: Value, lamb: Value) -> Value:
    F_cr_a = 1.23 * E / (sqrt(L / D) * lamb ** (5 / 4))  # Eq. H3-2a
    return F_cr_a


@calc(symbols=ROUND)
def long_round_buckling_stress(E: Value, lamb: Value) -> Value:
    F_cr_b = 0.60 * E / lamb ** (3 / 2)  # Eq. H3-2b
    return F_cr_b


@calc
def round_critical_stress(F_cr: Value, F_y: Value) -> Value:
    F_cr = min(F_cr, 0.6 * F_y)  # Sec. H3.1(a)
    return F_cr


@calc("AISC 360-22, H3.1(b)", symbols={"lamb": "h/t"})
def rectangular_critical_stress(lamb: Value, E: Value, F_y: Value) -> Value:
    """Critical stress of a rectangular HSS whose h/t is at most 260."""
    if lamb <= 2.45 * sqrt(E / F_y):  # torsional yielding
        F_cr = 0.6 * F_y  # Eq. H3-3
    elif lamb <= 3.07 * sqrt(E / F_y):  # inelastic buckling
        F_cr = 0.6 * F_y * (2.45 * sqrt(E / F_y)) / lamb  # Eq. H3-4
    else:  # elastic buckling
        F_cr = 0.458 * pi**2 * E / lamb**2  # Eq. H3-5
    return F_cr


@calc(units={"T_n": "kip*ft"})
def torsional_strength(F_cr: Value, C: Value) -> Value:
    T_n = F_cr * C  # Eq. H3-1
    return T_n


@calc("AISC 360-22, H3.2", symbols=SHARES)
def interaction(axial: Value, major: Value, minor: Value, shear: Value, torsion: Value) -> Value:
    """Torsion, shear, flexure and axial force at one section."""
    ratio = (axial + major + minor) + (shear + torsion) ** 2  # Eq. H3-6
    return ratio
