"""forallpeople's quantities, read and made. That library is optional, and never imported here.

A Physical holds its value in SI base units, and a factor by which it prints in other units. It
does not remember whether it was typed in mm or in m.
"""

import builtins
import inspect
import math
import re
import sys
from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from typing import Any

from calcreport.working.measures.quantities import (
    Dimension,
    Measure,
    UnitKey,
    Value,
    dimension_of,
    is_physical,
    is_static,
    registry,
    scale_of,
    unit_key,
)
from calcreport.working.measures.systems import SI, US, customary, system_of_unit
from calcreport.working.measures.unit_labels import unit_text

_BASE = ("meter", "kilogram", "second", "kelvin", "ampere", "mole", "candela")
# SI units that take a prefix. Of two with one dimension, the first is printed.
_PREFIXED = (
    *("m", "m**2", "m**3", "m**4", "m**6", "N", "Pa", "N*m", "N/m", "N/m**3", "N*m**2"),
    *("g", "s", "W", "J", "A", "V", "ohm", "F", "C", "H", "T"),
)
_PREFIXES = ("", "k", "M", "G", "m", "c", "u", "n", "p")
_OTHERS = (
    *("kip*in**2", "kip*ft**2", "lbf*in**2", "lbf*ft**2", "lbf/in**3", "kip/in**3", "yd", "mile"),
    *("lb", "minute", "hour", "day", "bar", "ft/s", "ft/s**2", "lb/ft**3", "kg/hour"),
)
# The names in its environments that Pint lacks, or takes for something else.
_NAMES = {"Celsius": "delta_degC", "dC": "delta_degC", "Ohm": "ohm", "kft2": "kip*ft**2"}
_NAMES |= {"pci": "lbf/in**3", "kci": "kip/in**3", "kg_m3": "kg/m**3", "kg_s": "kg/s"}
# A value's unit is the last whose bound, in SI base units, it reaches.
_BY_SIZE = (
    (("mm", 0), ("m", 1)),
    (("mm**2", 0), ("m**2", 1)),
    (("mm**3", 0), ("m**3", 0.1)),
    (("mm**4", 0), ("m**4", 1)),
    (("mm**6", 0),),
    (("kN", 0), ("N", 1e-9), ("kN", 1e2)),
    (("MPa", 0), ("kPa", 1e-9), ("MPa", 1e6)),
    (("kN*m", 0), ("N*m", 1e-9), ("kN*m", 1e2)),
    (("kN/m", 0),),
    (("kN/m**3", 0),),
    (("kN*m**2", 0),),
)


def library() -> Any:
    """The module, if a user has imported it."""
    return sys.modules.get("forallpeople")


def measure_of_physical(value: Value) -> Measure:
    return in_unit(value, _unit_for(value))


def in_unit(value: Value, unit: UnitKey) -> Measure:
    return Measure(float(f"{value.value / scale_of(unit):.15g}"), unit)


def physical_of(measure: Measure) -> Value:
    length, mass, time, kelvin, current, mole, candela = (
        int(power) if power.is_integer() else power for power in dimension_of(measure.unit)
    )
    dimensions = library().Dimensions(mass, length, time, current, candela, kelvin, mole)
    scale = scale_of(measure.unit)
    is_si = system_of_unit(measure.unit) is SI or _is_decimal(scale)
    factor = 1 if is_si else 1 / Fraction(f"{scale:.15g}")
    return library().Physical(measure.magnitude * scale, dimensions, factor)


def base_unit(value: Value) -> UnitKey:
    """The unit of `.value`: Pa, N·m, kg/m³."""
    dimension = _dimension(value)
    parts = ((name, power) for name, power in zip(_BASE, dimension, strict=True) if power)
    return _unit_of_size(dimension, 1) or tuple(sorted(parts))


def float_unit(value: Value) -> UnitKey | None:
    """The unit whose number float() gives: MN for 1500 kN. None if it has no name."""
    if not value.value and not has_set_unit(value):
        return _unit_for(value)
    sized = value if value.value else library().Physical(1, *_settings(value))
    return _unit_of_size(_dimension(value), sized.value / as_float(sized))


def as_float(value: Value) -> float:
    """Past the guard on float()."""
    return inspect.unwrap(library().Physical.__float__)(value)


def has_set_unit(value: Value) -> bool:
    """Otherwise its prefix changes with its size."""
    return bool(value.prefixed) or value.factor != 1


def unit_named(name: str, value: object) -> UnitKey | None:
    """If the value is one of what its name says: `kN`, `kip_ft`, or a user's `cm = m / 100`."""
    if not is_physical(value):
        return None
    one: Value = value
    units = _units_named(name, _dimension(one))
    return next((unit for unit in units if math.isclose(scale_of(unit), one.value)), None)


def times_too_large(name: str, value: object) -> float | None:
    """Some of its environments define a unit wrongly: `ksi` of "us_customary" is 10.76 ksi."""
    homes = (library(), builtins)  # the second under top_level=True
    own = (getattr(home, name, None) for home in homes) if is_physical(value) else ()
    one: Value = value
    if not any(is_physical(unit) and getattr(unit, "value", None) == one.value for unit in own):
        return None
    ratios = [one.value / scale_of(unit) for unit in _units_named(name, _dimension(one))]
    return ratios[0] if ratios and all(abs(ratio - 1) > 1e-3 for ratio in ratios) else None


def unit_asked(value: Value, name: str) -> UnitKey | None:
    """Of the result of `.to(name)` or `.prefix(name)`."""
    if has_set_unit(value):
        return float_unit(value)
    # To forallpeople, .to("N") means only SI, with any prefix.
    units = _units_named(name, _dimension(value))
    return next((unit for unit in units if not math.isclose(scale_of(unit), 1)), None)


@cache
def _units_named(name: str, dimension: Dimension) -> tuple[UnitKey, ...]:
    text = _NAMES.get(name) or (name if name.isidentifier() and _is_pints(name) else "")
    spelt = (unit for unit in _units(dimension) if _letters(unit) == re.sub(r"[\W_]", "", name))
    units = (*([unit_key(text)] if text else []), *spelt)
    return tuple(unit for unit in units if dimension_of(unit) == dimension)


def _is_pints(name: str) -> bool:
    return (
        not name.startswith("_") and not name.endswith("_") and bool(registry.parse_unit_name(name))
    )


def _unit_for(value: Value) -> UnitKey:
    dimension, factor = _dimension(value), float(value.factor)
    if value.prefixed and (unit := float_unit(value)):
        return unit
    if not _is_decimal(factor):
        if unit := _unit_of_size(dimension, 1 / factor):
            return unit
        if is_static(dimension):
            return US.shown(Measure(1, US.coherent_unit(base_unit(value)))).unit
    for sizes in _BY_SIZE:
        if dimension_of(unit_key(sizes[0][0])) == dimension:
            size = abs(value.value) * (1 + 1e-12)
            return unit_key(next((n for n, least in sizes[::-1] if size >= least), sizes[0][0]))
    return base_unit(value)


def _settings(value: Value) -> tuple[Any, ...]:
    return value.dimensions, value.factor, value.precision, value.prefixed


def _dimension(value: Value) -> Dimension:
    mass, length, time, current, candela, kelvin, mole = value.dimensions
    powers = (length, mass, time, kelvin, current, mole, candela)
    return tuple(round(float(power), 9) + 0.0 for power in powers)


def _is_decimal(factor: float) -> bool:
    return math.isclose(exponent := math.log10(factor), round(exponent), abs_tol=1e-9)


def _letters(unit: UnitKey) -> str:
    return re.sub(r"\W", "", unit_text(unit))


def _unit_of_size(dimension: Dimension, scale: float) -> UnitKey | None:
    return next((unit for unit in _units(dimension) if math.isclose(scale_of(unit), scale)), None)


@cache
def _units(dimension: Dimension) -> tuple[UnitKey, ...]:
    def named() -> Iterator[UnitKey]:
        yield from (*customary(SI), *customary(US), *map(unit_key, _OTHERS))
        for text in _PREFIXED:
            if dimension_of(unit_key(text)) == dimension:
                yield from (unit_key(prefix + text) for prefix in _PREFIXES)

    return tuple(unit for unit in named() if dimension_of(unit) == dimension)
