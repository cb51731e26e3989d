"""Chapter J: connecting elements, and the parts of members that they affect (Section J4)."""

from calcreport.working.measures.quantities import Value
from calcreport.working.running.decorator import calc


@calc
def gross_area(l: Value, t: Value) -> Value:
    A_g = l * t
    return A_g


@calc
def net_area(l: Value, n: Value, d_n: Value, t: Value) -> Value:
    A_n = (l - n * d_n) * t  # Sec. B4.3b
    return A_n


@calc
def net_hole(d_h: Value, allowance: Value) -> Value:
    d_n = d_h + allowance  # Sec. B4.3b
    return d_n


@calc("AISC 360-22, J4.1")
def tensile_yielding(F_y: Value, A_g: Value) -> Value:
    """Tensile yielding of a connecting element."""
    R_n = F_y * A_g  # Eq. J4-1
    return R_n


@calc("AISC 360-22, J4.1")
def tensile_rupture(F_u: Value, A_e: Value) -> Value:
    """Tensile rupture of a connecting element."""
    R_n = F_u * A_e  # Eq. J4-2
    return R_n


@calc("AISC 360-22, J4.2")
def shear_yielding(F_y: Value, A_gv: Value) -> Value:
    """Shear yielding of an element."""
    R_n = 0.60 * F_y * A_gv  # Eq. J4-3
    return R_n


@calc("AISC 360-22, J4.2")
def shear_rupture(F_u: Value, A_nv: Value) -> Value:
    """Shear rupture of an element."""
    R_n = 0.60 * F_u * A_nv  # Eq. J4-4
    return R_n


@calc("AISC 360-22, J4.3")
def block_shear(
    F_y: Value, F_u: Value, A_gv: Value, A_nv: Value, A_nt: Value, U_bs: Value
) -> Value:
    """Block shear rupture."""
    R_n = min(0.60 * F_u * A_nv, 0.60 * F_y * A_gv) + U_bs * F_u * A_nt  # Eq. J4-5
    return R_n
