"""The unit that an engineer would write a result in: 150 pcf × 6 in is 75 psf."""

import math
import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import cache

from calcreport.working.measures.quantities import (
    Measure,
    UnitKey,
    combine,
    dimension_of,
    is_static,
    scale_of,
    unit_key,
)
from calcreport.working.measures.systems import SI, US, System, customary, system_of_unit

# The power of the foot or metre in each unit of a building's scale.
_LARGE = {"foot": 1, "meter": 1, "plf": -1, "klf": -1, "pcf": -3, "kcf": -3}
_LARGE |= dict.fromkeys(("psf", "ksf", "pascal", "kilopascal"), -2)
_SMALL = re.compile(r"inch|(?:milli|centi)meter|(?:mega|giga)pascal")
_STRESS = re.compile(r"per_square_inch|(?:mega|giga)pascal")
_POUNDS = re.compile(r"force_pound|pound_force|^p[slc]f$")
_LIGHT_PRESSURE = 5e4  # Pa, or about 1000 psf
_LEAST_MODULUS = 3e9  # Pa, above any strength
_HEAVY_PRESSURE = 2e6  # Pa, or about 42 ksf: more than soil bears
_FOOT = 0.3048  # m
_UNITS = {
    "area per width": ("in**2/ft", "mm**2/m"),
    "moment per width": ("kip*ft/ft", "kN*m/m"),
    "area load": ("psf", "kPa"),
    "small length": ("in", "mm"),
    "large length": ("ft", "m"),
}
# Other sets of units in which a line may be worked: a floor's loads are not in kips and inches.
_FOR_LOADS = {
    US: (System("US", "lbf", "ft", "psf"), System("US", "kip", "ft", "ksf")),
    SI: (System("SI", "kN", "m", "kPa"), System("SI", "N", "m", "Pa")),
}
_FOR_STRESSES = {US: (System("US", "lbf", "in", "psi"),), SI: ()}
# A slab's steel has the dimension of a length, and its moment that of a force.
_AREA_NAME = re.compile(r"A(?:_|[a-z]{0,2}\d?$)|As|a_?s")
_SECTION_NAME = re.compile(r"[ISWZ](?:_|[a-z]{0,2}$)")
_MOMENT_NAME = re.compile(r"(?:phi_?|φ_?)?(?:[Mm]_|M[a-zA-Z]{0,2}\d?$|m[uxyn]?$)")


@cache
def written_unit(text: str) -> UnitKey:
    """As `unit_key`, but kip*ft/ft stays so."""
    above, _, below = text.rpartition("/")
    with suppress(Exception):  # half of a unit may be none, and Pint fails in many ways
        if combine((unit := over(unit_key(above), unit_key(below)), 1)) == unit_key(text):
            return unit
    return unit_key(text)


def over(above: UnitKey, below: UnitKey) -> UnitKey:
    """Their quotient, in which a width does not cancel."""
    unit = combine((above, 1), (below, -1))
    is_width = len(below) == 1 and below[0][1] == 1 and _is_like(below, "m")
    if is_width and any(dimension_of(unit)) and dict(above).get(below[0][0], 0) > 0:
        return tuple(sorted((*above, (below[0][0], -1))))
    return unit


def is_per_width(unit: UnitKey) -> bool:
    if len(dict(unit)) < len(unit):
        return True
    is_geometric = len(unit) == 2 and all(_is_like(((name, 1),), "m") for name, _ in unit)
    powers = sorted(power for _, power in unit)
    return is_geometric and powers[1] > 1 and any((n, -1) in unit for n in ("foot", "meter"))


def spelt_like(unit: UnitKey, other: UnitKey) -> UnitKey:
    """On the way to in²/ft, an inch is in²/in; and on the way to kN·m/m, a newton is N·m/m."""
    if len(unit) != 1 or not is_per_width(other):
        return unit
    below = next(name for name, power in other if power < 0)
    width: UnitKey = ((below if dimension_of(unit)[1] else unit[0][0], 1),)
    return over(combine((unit, 1), (width, 1)), width)


def working_sets(system: System, units: Iterable[UnitKey]) -> tuple[System, ...]:
    """Those besides the system's own, for a line that has these units."""
    names = [name for unit in units for name, _ in unit]
    is_of_stress = any(map(_STRESS.search, names)) and "kilogram" not in names  # kg goes with m
    return (*(() if is_of_stress else _FOR_LOADS[system]), *_FOR_STRESSES[system])


def natural_unit(measure: Measure, system: System) -> UnitKey | None:
    """For a unit that arithmetic has left. None where the system's own choice is as good."""
    unit = measure.unit
    if is_per_width(unit):
        return _per_width(unit, system)
    if unit in customary(US) or unit in customary(SI) or not any(dimension_of(unit)):
        return None
    length, mass, *_ = dimension_of(unit)
    names, large = dict(unit), sum(_LARGE.get(name, 0) * power for name, power in unit)
    is_small = any(map(_SMALL.search, names))
    size = abs(measure.magnitude) * scale_of(unit)
    if not is_static(dimension_of(unit)):
        return _with_one_length(unit, system)
    if _is_like(unit, "Pa"):
        is_load = large <= -2 or (large < 0 and size < _LIGHT_PRESSURE)
        is_stress = system.shown(measure).unit == unit_key(system.stress)
        if is_load and is_stress and not any(map(_STRESS.search, names)):
            return _unit("area load", system)
        if system.shown(measure).unit == unit_key("GPa") and size < _LEAST_MODULUS:
            return unit_key("MPa")  # a load in kN on an area in mm²
    elif not mass and length in (1, 2, 3):
        is_volume = length == 3 and large >= 2 and not any(map(_STRESS.search, names))
        if large > 0 and (is_volume or not is_small):
            return combine((_unit("large length", system), length))
    elif _is_like(unit, "N/m") and is_small and not any(name in _LARGE for name in names):
        return _of_same_size(unit, system)
    elif system is US and any(map(_POUNDS.search, names)):
        for kips, pounds in (("kip", "lbf"), ("kip/ft", "plf"), ("kip*ft", "lbf*ft")):
            if _is_like(unit, kips) and 0 < size < scale_of(unit_key(kips)):
                return unit_key(pounds)
    return None


def result_unit(
    measure: Measure, system: System, name: str, operands: Sequence[UnitKey], has_square: bool
) -> UnitKey:
    """For the result of a formula, whose operands were printed in these units."""
    per_width = [unit for unit in operands if is_per_width(unit)]
    is_alike = all(dimension_of(unit) == dimension_of(measure.unit) for unit in operands)
    if _is_like(measure.unit, "m") and not (per_width and is_alike):
        has_area = per_width or any(_is_like(unit, "m**2") for unit in operands)
        if has_area and _AREA_NAME.match(name):
            return _unit("area per width", system)
        if is_per_width(measure.unit):  # a depth, as As fy / 0.85 fc is
            return _unit("small length", system)
    if _is_like(measure.unit, "N") and _MOMENT_NAME.match(name) and not is_alike:
        is_span = has_square and any(_is_like(unit, "Pa") for unit in operands)
        if per_width or is_span or any(_is_like(unit, "N*m") for unit in operands):
            return _unit("moment per width", system)
    if is_per_width(measure.unit) and not (per_width or _SECTION_NAME.match(name)):
        return system.shown(measure).unit  # the foot below is no width
    unit = natural_unit(measure, system) or system.shown(measure).unit
    size = abs(measure.magnitude) * scale_of(measure.unit)
    if _is_like(unit, "Pa") and size >= _HEAVY_PRESSURE and unit not in operands:
        return unit if any(_STRESS.search(name) for name, _ in unit) else unit_key(system.stress)
    if unit == _unit("large length", system):
        is_short = 0 < size < _FOOT * (1 - 1e-9)
        return _unit("small length", system) if is_short else unit
    return unit


def _per_width(unit: UnitKey, system: System) -> UnitKey | None:
    if system_of_unit(unit) is system:
        return unit
    if _is_like(unit, "N"):
        return _unit("moment per width", system)
    length, mass, *_ = dimension_of(unit)
    section = combine((_unit("small length", system), length + 1))
    return None if mass else over(section, _unit("large length", system))


def _with_one_length(unit: UnitKey, system: System) -> UnitKey | None:
    """kg/m³ times mm² is kg/m."""
    lengths = {name for name, _ in unit if _is_like(((name, 1),), "m")}
    large = _unit("large length", system)
    parts = ((large if name in lengths else ((name, 1),), power) for name, power in unit)
    is_mass = dimension_of(unit)[1] == 1 and not any(dimension_of(unit)[2:])
    return combine(*parts) if is_mass and len(lengths) > 1 else None


def _of_same_size(unit: UnitKey, system: System) -> UnitKey | None:
    alike = (own for own in customary(system) if dimension_of(own) == dimension_of(unit))
    small = (own for own in alike if any(_SMALL.search(name) for name, _ in own))
    return next((own for own in small if math.isclose(scale_of(own), scale_of(unit))), None)


def _unit(kind: str, system: System) -> UnitKey:
    return written_unit(_UNITS[kind][system is SI])


def _is_like(unit: UnitKey, text: str) -> bool:
    return dimension_of(unit) == dimension_of(unit_key(text))
