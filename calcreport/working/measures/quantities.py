"""The Pint registry, and quantities captured in a form that no longer depends on one."""

import math
import numbers
import sys
from dataclasses import dataclass, field
from functools import cache
from typing import Any, TypeAlias

import pint
from pint.registry import ApplicationRegistry

from calcreport.working.measures.noise import LEVEL
from calcreport.working.measures.numbers import Computed, Tabulated
from calcreport.working.measures.shortcuts import REALS, add_shortcuts


def _new_registry() -> Any:
    try:
        # Parsing Pint's definitions is a fifth of a cold start, so they are kept in its cache.
        return pint.UnitRegistry(cache_folder=":auto:")
    except Exception:  # a cache that cannot be written, or is damaged, fails in many ways
        return pint.UnitRegistry()


registry: Any = _new_registry()
for _definition in (
    "psf = force_pound / foot ** 2",
    "ksf = kip / foot ** 2",
    "plf = force_pound / foot",
    "klf = kip / foot",
    "pcf = force_pound / foot ** 3",
    "kcf = kip / foot ** 3",
):
    registry.define(_definition)
add_shortcuts(registry)

# A Pint quantity or a plain number. Pint's own types cannot follow a formula's arithmetic.
Value: TypeAlias = Any
UnitKey: TypeAlias = tuple[tuple[str, float], ...]
Dimension: TypeAlias = tuple[float, ...]

_OF_PINT = (pint.Quantity, pint.Unit)
_BASE_DIMENSIONS = ("length", "mass", "time", "temperature", "current", "substance", "luminosity")
DIMENSIONLESS: Dimension = (0.0,) * len(_BASE_DIMENSIONS)
_OFFSET_SCALES = {((f"degree_{name}", 1.0),) for name in ("Celsius", "Fahrenheit", "Reaumur")}
TEMPERATURE_SCALES = _OFFSET_SCALES | {((name, 1.0),) for name in ("kelvin", "degree_Rankine")}


@dataclass(frozen=True, slots=True)
class Measure:
    """A real number and its unit."""

    magnitude: float
    unit: UnitKey = ()
    # The systems that print it in this unit, and not in their own choice.
    kept_in: tuple[str, ...] = field(default=(), compare=False, repr=False)

    def to(self, unit: UnitKey) -> "Measure":
        if unit == self.unit:
            return self
        is_offset = self.unit in _OFFSET_SCALES or unit in _OFFSET_SCALES
        if is_offset and self.unit in TEMPERATURE_SCALES and unit in TEMPERATURE_SCALES:
            converted = value_of(self).m_as(pint_unit(unit))
            return Measure(Computed(round(converted, 11)), unit)  # or 32 °F is 6e-14 °C
        return Measure(Computed(self.magnitude * conversion_factor(self.unit, unit)), unit)

    @property
    def is_asked(self) -> bool:
        """Whether the user named its unit, so that every system keeps it."""
        return len(self.kept_in) > 1

    @property
    def has_offset(self) -> bool:
        return self.unit in _OFFSET_SCALES

    @property
    def has_root(self) -> bool:
        """Whether its unit has a fractional power, as the root of a stress has."""
        return not all(power.is_integer() for power in dimension_of(self.unit))


def sqrt(value: Value) -> Value:
    """A square root that keeps units, and never gives a complex number."""
    magnitude: Value = getattr(value, "magnitude", value)
    if magnitude < 0:
        raise ValueError(f"the square root of a negative number, {value:.4g}")
    return value**0.5


@cache
def unit_key(text: str) -> UnitKey:
    return tuple(sorted(registry.Quantity(1, text).unit_items()))


def combine(*parts: tuple[UnitKey, float]) -> UnitKey:
    """The product of units, each raised to its power."""
    powers: dict[str, float] = {}
    for unit, exponent in parts:
        for name, power in unit:
            powers[name] = powers.get(name, 0) + power * exponent
    return tuple(sorted((name, power) for name, power in powers.items() if abs(power) > 1e-9))


@cache
def pint_unit(unit: UnitKey, home: Any = registry) -> Any:
    return home.Unit(home.UnitsContainer(dict(combine((unit, 1)))))


@cache
def scale_of(unit: UnitKey) -> float:
    """The size of a unit in SI base units. A temperature counts as a difference."""
    return _scale_in(registry, unit)


@cache
def dimension_of(unit: UnitKey) -> Dimension:
    found = pint_unit(unit).dimensionality
    return tuple(round(float(found.get(f"[{name}]", 0)), 9) + 0.0 for name in _BASE_DIMENSIONS)


def is_static(dimension: Dimension) -> bool:
    """Whether it is made of forces and lengths alone."""
    _, mass, time, *others = dimension
    return time == -2 * mass and not any(others)


@cache
def conversion_factor(source: UnitKey, target: UnitKey) -> float:
    if dimension_of(source) != dimension_of(target):
        raise pint.DimensionalityError(pint_unit(source), pint_unit(target))
    return float(f"{scale_of(source) / scale_of(target):.15g}")


def measure_of(value: object) -> Measure | None:
    """A number, unit or scalar quantity of either library as a Measure; anything else as None."""
    found: Any = value
    if type(found) in REALS:
        return Measure(found)
    if type(found) is registry.Quantity and type(found._magnitude) in REALS:
        return Measure(found._magnitude, tuple(sorted(found._units.unit_items())))
    if is_physical(value):
        from calcreport.working.measures.physical import measure_of_physical  # it needs Measure

        return measure_of_physical(value)
    if isinstance(value, pint.Unit):
        value = value._REGISTRY.Quantity(1, value)
    if not isinstance(value, pint.Quantity):
        magnitude = _real(value)
        return None if magnitude is None else Measure(magnitude)
    magnitude = _real(value.magnitude)
    if magnitude is None:
        return None
    unit: Any = tuple(sorted(value.unit_items()))
    if not _means_the_same(value._REGISTRY, registry, unit):
        return measure_of(value.to_base_units())
    return Measure(magnitude, unit)


def is_physical(value: object) -> bool:
    """Whether it is a forallpeople quantity."""
    library = sys.modules.get("forallpeople")
    return library is not None and isinstance(value, getattr(library, "Physical", ()))


def is_quantity_constructor(function: object) -> bool:
    is_class = isinstance(function, type) and issubclass(function, pint.Quantity)
    return is_class or isinstance(function, pint.UnitRegistry)


def is_number(value: Value) -> bool:
    if is_physical(value):
        return True
    magnitude = getattr(value, "magnitude", value)
    return isinstance(magnitude, numbers.Real) and not isinstance(magnitude, bool)


def is_level(left: Value, right: Value) -> bool:
    """Whether two numbers or quantities differ only by noise. Whole numbers have none."""
    if isinstance(left, int) and isinstance(right, int):
        return False
    first, second = measure_of(left), measure_of(right)
    if first is None or second is None or dimension_of(first.unit) != dimension_of(second.unit):
        return False
    unit = unit_key("kelvin") if first.has_offset else first.unit
    return math.isclose(first.to(unit).magnitude, second.to(unit).magnitude, rel_tol=LEVEL)


def is_root_of(root: Measure, square: Measure) -> bool:
    squared = Measure(float(root.magnitude * abs(root.magnitude)), combine((root.unit, 2)))
    return square.magnitude >= 0 and is_level(value_of(squared), value_of(square))


def value_of(measure: Measure) -> Value:
    """The reverse of `measure_of`."""
    magnitude, unit = measure.magnitude, measure.unit
    return registry.Quantity(magnitude, pint_unit(unit)) if unit else magnitude


def as_result(value: Value) -> Value:
    """Marked as computed and, if its units cancel as in ft/in, a plain number."""
    measure = measure_of(value)
    if measure is None or isinstance(measure.magnitude, Tabulated):
        return value
    if dimension_of(measure.unit) == DIMENSIONLESS:
        return Computed(measure.to(()).magnitude)
    return registry.Quantity(Computed(measure.magnitude), pint_unit(measure.unit))


def adopt(value: Value, home: Any) -> Value:
    """Move a quantity into the registry `home`: Pint refuses arithmetic across registries."""
    if not isinstance(value, _OF_PINT) or value._REGISTRY is home:
        return value
    if isinstance(value, pint.Unit):
        value = 1 * value
    if not _means_the_same(value._REGISTRY, home, tuple(value.unit_items())):
        value = value.to_base_units()
    return home.Quantity(value.magnitude, pint_unit(tuple(value.unit_items()), home))


def registry_of(value: object) -> Any:
    """The registry that a value is or belongs to, if any."""
    if isinstance(value, _OF_PINT):
        return value._REGISTRY
    if isinstance(value, ApplicationRegistry):
        return value.get()  # type: ignore[no-untyped-call]
    return value if isinstance(value, pint.UnitRegistry) else None


def _real(value: object) -> float | None:
    if isinstance(value, Tabulated | Computed):
        return value
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        return None
    if isinstance(value, numbers.Integral):
        return int(value)
    return float(value)  # NumPy's floats print differently


def _scale_in(home: Any, unit: UnitKey) -> float:
    factor, _ = home.get_base_units(pint_unit(unit, home), check_nonmult=False, system="mks")
    return float(factor)


@cache
def _means_the_same(source: Any, target: Any, unit: UnitKey) -> bool:
    """Users define units of their own, under names that another registry may lack or reuse."""
    if source is target:
        return True
    if not all(name in target for name, _ in unit):
        return False
    return math.isclose(_scale_in(source, unit), _scale_in(target, unit))
