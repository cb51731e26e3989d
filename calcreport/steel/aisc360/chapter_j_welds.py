"""Chapter J: fillet welds (Section J2)."""

from math import inf, pi, sin

from calcreport.working.measures.quantities import Value, registry, sqrt
from calcreport.working.running.decorator import calc

# Table J2.4: the least size, by the greatest thickness that it serves.
_LEAST_FILLETS: dict[str, dict[float, float]] = {
    "in": {1 / 4: 1 / 8, 1 / 2: 3 / 16, 3 / 4: 1 / 4, inf: 5 / 16},
    "mm": {6: 3, 13: 5, 19: 6, inf: 8},
}


def least_fillet(t: Value, is_metric: bool = False) -> Value:
    """Table J2.4, where `t` is the thickness of the thinner part."""
    unit = "mm" if is_metric else "in"
    sizes = (w for most, w in _LEAST_FILLETS[unit].items() if t.m_as(unit) <= most + 1e-9)
    return registry.Quantity(next(sizes), unit)


@calc("AISC 360-22, J2.2b(d)")
def end_loaded_length(l: Value, w: Value) -> Value:
    """Effective length of an end-loaded fillet weld."""
    if l / w <= 100:  # the whole length is effective; Sec. J2.2b(d)
        l_e = l
    elif l / w <= 300:  # a long weld
        beta = 1.2 - 0.002 * (l / w)  # Eq. J2-1
        l_e = beta * l
    else:  # a very long weld
        l_e = 180 * w  # Sec. J2.2b(d)
    return l_e


def refuse_other_angles(theta: Value) -> None:
    if not 0 <= float(theta) <= pi:  # a bare 45 would be taken as radians
        raise ValueError("theta must be from 0° to 180°. Give it a unit, as 45 * deg")


@calc
def directional_factor(theta: Value) -> Value:
    refuse_other_angles(theta)
    k_ds = 1.0 + 0.50 * sin(theta) ** 1.5  # Eq. J2-5
    return k_ds


@calc("AISC 360-22, J2.4")
def fillet_weld(F_EXX: Value, w: Value, l: Value, k_ds: Value) -> Value:
    """Rupture of a fillet weld with equal legs."""
    F_nw = 0.60 * F_EXX  # Table J2.5
    A_we = w / sqrt(2) * l  # Sec. J2.2a
    R_n = F_nw * A_we * k_ds  # Eq. J2-4
    return R_n


@calc("AISC 360-22, J2.4")
def base_metal_in_shear(F_u: Value, t: Value, l: Value) -> Value:
    """Shear rupture of the base metal along a weld."""
    R_n = 0.60 * F_u * t * l  # Eq. J2-2
    return R_n
