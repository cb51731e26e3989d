"""Section F11: rectangular bars and rounds in flexure."""

from calcreport.working.measures.quantities import Value
from calcreport.working.running.decorator import calc

SLENDERNESS = {"lamb": "lambda_b"}


@calc
def plastic_moment_of_bar(F_y: Value, Z: Value, S: Value) -> Value:
    M_p = min(F_y * Z, 1.5 * F_y * S)  # Eq. F11-1
    return M_p


@calc
def plastic_moment_of_round(F_y: Value, Z: Value, S: Value) -> Value:
    M_p = min(F_y * Z, 1.6 * F_y * S)  # Eq. F11-2
    return M_p


@calc(symbols=SLENDERNESS)
def slenderness(L_b: Value, d: Value, t: Value) -> Value:
    lamb = L_b * d / t**2
    return lamb


@calc(symbols=SLENDERNESS)
def buckles_laterally(lamb: Value, E: Value, F_y: Value) -> bool:
    if lamb <= 0.08 * E / F_y:  # lateral-torsional buckling does not apply; Sec. F11.2(a)
        return False
    else:  # lateral-torsional buckling applies
        return True


@calc("AISC 360-22, F11.2", symbols=SLENDERNESS)
def lateral_torsional_buckling(
    lamb: Value, C_b: Value, M_p: Value, E: Value, F_y: Value, S: Value
) -> Value:
    """Lateral-torsional buckling of a rectangular bar that is bent about its major axis."""
    if lamb <= 1.9 * E / F_y:  # inelastic buckling
        M_y = F_y * S
        M_n = min(C_b * (1.52 - 0.274 * lamb * (F_y / E)) * M_y, M_p)  # Eq. F11-3
    else:  # elastic buckling
        F_cr = 1.9 * E * C_b / lamb  # Eq. F11-5
        M_n = min(F_cr * S, M_p)  # Eq. F11-4
    return M_n
