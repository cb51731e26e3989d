"""US and SI: which unit a value is printed in, and which units a calculator can mix."""

import math
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache, lru_cache
from itertools import islice

from calcreport.working.measures.quantities import (
    DIMENSIONLESS,
    Measure,
    UnitKey,
    combine,
    dimension_of,
    is_static,
    scale_of,
    unit_key,
)

# Customary units, each with its counterpart. The first of a dimension is the preferred one.
_COUNTERPARTS = (
    ("in", "mm"),
    ("ft", "m"),
    ("in", "cm"),
    ("in**2", "mm**2"),
    ("ft**2", "m**2"),
    ("in**3", "mm**3"),
    ("ft**3", "m**3"),
    ("yd**3", "m**3"),
    ("in**4", "mm**4"),
    ("ft**4", "m**4"),
    ("in**6", "mm**6"),
    ("kip", "kN"),
    ("lbf", "N"),
    ("ksi", "MPa"),
    ("psi", "MPa"),
    ("ksi", "GPa"),
    ("psf", "kPa"),
    ("ksf", "kPa"),
    ("kip*ft", "kN*m"),
    ("kip*in", "kN*m"),
    ("lbf*ft", "N*m"),
    ("lbf*in", "N*mm"),
    ("kip/ft", "kN/m"),
    ("kip/in", "kN/mm"),
    ("lbf/in", "N/mm"),
    ("lbf/ft", "N/m"),
    ("plf", "N/m"),
    ("klf", "kN/m"),
    ("pcf", "kN/m**3"),
    ("kcf", "kN/m**3"),
)
_KEPT_RATIOS = ("degree", "radian", "percent")
_US_NAME = re.compile(r"inch|foot|yard|mile|kip|pound|slug|gallon|^[pk][slc]f$")
_SI_NAME = re.compile(r"meter|newton|pascal|gram|metric_ton|liter|bar$")


@dataclass(frozen=True, eq=False)
class System:
    """A system of units for print. Its force, length and stress need no factor between them."""

    name: str
    force: str
    length: str
    stress: str

    def shown(self, measure: Measure) -> Measure:
        if self.name in measure.kept_in:
            return measure
        return measure.to(_display_unit(self, measure.unit)) if measure.unit else measure

    def coherent_unit(self, unit: UnitKey) -> UnitKey:
        return _coherent_unit(self, unit)

    def unit_of_size(self, like: UnitKey, scale: float) -> UnitKey | None:
        """The customary unit that has the dimension of `like` and the size `scale`."""
        return _unit_of_size(self, like, scale)


US = System("US", "kip", "in", "ksi")
SI = System("SI", "N", "mm", "MPa")
SYSTEMS = {system.name: system for system in (US, SI)}


def system_of(values: Iterable[object]) -> System:
    """The system in which most of these values are stated; US where there is no telling."""
    return system_told(values) or US


def system_told(values: Iterable[object], on_a_tie: System = US) -> System | None:
    return _system_of_most(tuple(_units_in(values)), on_a_tie)


@lru_cache(maxsize=1024)
def _system_of_most(units: tuple[UnitKey, ...], on_a_tie: System) -> System | None:
    usual = {system: sum(unit in customary(system) for unit in units) for system in (US, SI)}
    others = {system: sum(system_of_unit(unit) is system for unit in units) for system in usual}
    counts = usual if any(usual.values()) else others
    return max((on_a_tie, *counts), key=counts.__getitem__) if any(counts.values()) else None


@cache
def system_of_unit(unit: UnitKey) -> System | None:
    """None for a unit of both, as the second is, and for a mixture."""
    is_us, is_si = (any(names.search(name) for name, _ in unit) for names in (_US_NAME, _SI_NAME))
    return None if is_us == is_si else US if is_us else SI


def _units_in(values: Iterable[object]) -> Iterator[UnitKey]:
    for value in values:
        if isinstance(value, Measure):
            yield value.unit
        elif isinstance(items := getattr(value, "items", None), tuple):  # a list counts once
            yield from islice(filter(None, _units_in(items)), 1)


@cache
def _pairs(system: System) -> tuple[tuple[UnitKey, UnitKey], ...]:
    """(this system's unit, the other's) for each customary unit."""
    pairs = ((unit_key(us), unit_key(si)) for us, si in _COUNTERPARTS)
    return tuple(pair if system.name == US.name else (pair[1], pair[0]) for pair in pairs)


@cache
def customary(system: System) -> tuple[UnitKey, ...]:
    return tuple(dict.fromkeys(own for own, _ in _pairs(system)))


@lru_cache(maxsize=1024)
def _unit_of_size(system: System, like: UnitKey, scale: float) -> UnitKey | None:
    for unit in (like, system.coherent_unit(like), *customary(system)):
        if dimension_of(unit) == dimension_of(like) and math.isclose(scale_of(unit), scale):
            return unit
    return None


@cache
def _display_unit(system: System, unit: UnitKey) -> UnitKey:
    dimension = dimension_of(unit)
    if dimension == DIMENSIONLESS:
        return unit if any(unit == unit_key(name) for name in _KEPT_RATIOS) else ()
    if unit in customary(system):
        return unit
    for own, other in _pairs(system):
        if unit == other:
            return own
    alike = [own for own in customary(system) if dimension_of(own) == dimension]
    if alike:
        # kip/ft² is a ksf, but nobody wants a column's strength in newtons.
        is_action = alike[0] in map(unit_key, ("kip", "kN", "kip*ft", "kN*m"))
        same_size = (own for own in alike if math.isclose(scale_of(own), scale_of(unit)))
        is_kept = not is_action and _is_plain(system, unit)
        return next(same_size, alike[0]) if is_kept else alike[0]
    return (
        system.coherent_unit(unit) if is_static(dimension) and not _is_plain(system, unit) else unit
    )


def _is_plain(system: System, unit: UnitKey) -> bool:
    """One unit, or one force with one length, as in kip-ft²."""
    parts = [((name, 1),) for name, _ in unit]
    dimensions = {dimension_of(part) for part in parts}
    allowed = {dimension_of(unit_key(name)) for name in (system.force, system.length)}
    is_own = all(part in customary(system) for part in parts)
    return is_own and len(dimensions) == len(parts) and (len(parts) == 1 or dimensions <= allowed)


@cache
def _coherent_unit(system: System, unit: UnitKey) -> UnitKey:
    length, mass, time, *others = dimension_of(unit)
    if any(others) or unit == unit_key("degree"):
        return unit
    if dimension_of(unit) == dimension_of(unit_key(system.stress)):
        return unit_key(system.stress)
    if system.length == "ft" and unit in (unit_key("pcf"), unit_key("kcf")):
        return unit_key("kcf" if system.force == "kip" else "pcf")
    return combine(
        (unit_key(system.force), mass),
        (unit_key(system.length), length - mass),
        (unit_key("second"), time + 2 * mass),
    )
