"""The thicknesses that plates come in, and their names."""

import math

from calcreport.steel.bar_sizes import in_fractions
from calcreport.working.measures.quantities import Value
from calcreport.working.pads.printed import quantity

_MILLIMETERS = (6, 8, 10, 12, 16, 20, 22, 25, 28, 30, 32, 35)  # and then every 5
_NOISE = 1e-9


def next_thickness(inches: float, is_metric: bool) -> Value:
    """The thinnest that is no less."""
    if not is_metric:
        return quantity(math.ceil(8 * inches - _NOISE) / 8, "in")
    least = 25.4 * inches - _NOISE
    return quantity(next((t for t in _MILLIMETERS if t >= least), 5 * math.ceil(least / 5)), "mm")


def size_text(inches: float, is_metric: bool) -> str:
    """As 1-1/2, or in millimeters."""
    if is_metric or abs(16 * inches - round(16 * inches)) > _NOISE:
        return f"{inches * (25.4 if is_metric else 1):.4g}"
    return in_fractions(inches)
